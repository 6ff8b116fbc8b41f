\name{idm_available}
\alias{idm_available}
\alias{idm_example}
\title{The program and its examples}
\description{
idmr takes the program from the option \code{idmr.command}, else from the variable \env{IDM_COMMAND}, and else \command{idm} on the path.
It must be release 1.2.0 or later.
}
\usage{
idm_available()
idm_example(name)
}
\arguments{
\item{name}{The name of a file among the examples, such as \code{"colon.csv"}.}
}
\value{
Whether the program was found and starts; the path of the example.
}
\examples{
if (idm_available()) {
  idm_example("colon.csv")
}
}
