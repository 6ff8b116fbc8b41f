\name{idm_model}
\alias{idm_model}
\title{Quantities of given hazards}
\description{
Computes the dependence, means and probabilities that follow from three hazards.
}
\usage{
idm_model(h01 = NULL, h02 = NULL, h12 = NULL, ..., report = NULL)
}
\arguments{
\item{h01, h02, h12}{The hazards of progression, of death without it and of death after it, such as \code{"weibull(rate=0.57,shape=1.5)"}.}
\item{\dots}{Any other option of \code{idm model}, with \code{_} for \code{-}, such as \code{clock = "reset"}, or an earlier result as \code{hazards}. See \link{idmr} for how values are passed.}
\item{report}{The path of an HTML report to write.}
}
\value{
An \code{\link{idm_result}}.
}
\examples{
if (idm_available()) {
  idm_model("exponential(rate=0.6)", "none", "exponential(rate=0.9)", times = 1:2)
}
}
