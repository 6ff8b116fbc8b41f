\name{idm_study}
\alias{idm_study}
\title{Bias, spread and coverage of estimators}
\description{
Simulates trials, fits models to each, and compares their estimates with the truth.
}
\usage{
idm_study(design = NULL, ..., trials = NULL, model = NULL, report = NULL)
}
\arguments{
\item{design}{A design, as for \code{\link{idm_power}}.}
\item{\dots}{Any other option of \code{idm study}, with \code{_} for \code{-}, such as \code{hazards} and \code{patients} in place of a design. See \link{idmr} for how values are passed.}
\item{trials}{The number of simulated trials; by default 1000.}
\item{model}{Models, as for \code{\link{idm_analyze}}.}
\item{report}{The path of an HTML report to write.}
}
\value{
An \code{\link{idm_result}}.
}
\examples{
if (idm_available()) {
  idm_study(idm_example("design.json"), trials = 10, model = "exponential")
}
}
