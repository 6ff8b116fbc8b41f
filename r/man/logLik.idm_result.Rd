\name{logLik.idm_result}
\alias{logLik.idm_result}
\alias{AIC.idm_result}
\alias{BIC.idm_result}
\alias{nobs.idm_result}
\alias{glance.idm_result}
\alias{glance}
\title{Likelihood and information criteria of a fit}
\description{
Gives the program's log-likelihood and criteria. Each group is fitted alone, and so has its own. The observations are patients.
}
\usage{
\method{logLik}{idm_result}(object, ..., group = NULL, model = NULL, endpoint = NULL)
\method{AIC}{idm_result}(object, ..., k = 2, group = NULL, model = NULL, endpoint = NULL)
\method{BIC}{idm_result}(object, ..., group = NULL, model = NULL, endpoint = NULL)
\method{nobs}{idm_result}(object, ..., group = NULL)
\method{glance}{idm_result}(x, ..., group = NULL, model = NULL)
}
\arguments{
\item{object, x}{A result of \code{\link{idm_analyze}}.}
\item{group, model}{Which fit, where the result has several. \code{glance} takes any number, and by default all.}
\item{endpoint}{\code{"pfs"} or \code{"os"}, for a partitioned model. Its criteria cannot be compared with those of three hazards.}
\item{k}{The penalty for each parameter.}
\item{\dots}{For \code{AIC} and \code{BIC}, further results to compare. Anything else is an error.}
}
\value{
\code{logLik} gives an object of that class, whose \code{df} is the number of parameters that the program's AIC counts. \code{AIC} and \code{BIC} give a number, or for several results a data frame.
\code{glance} gives a row for each parametric fit, with the columns \code{group}, \code{model}, \code{endpoint}, \code{nobs}, \code{df}, \code{logLik}, \code{AIC}, \code{BIC} and \code{note}.
}
\examples{
if (idm_available()) {
  fit <- idm_analyze(idm_example("colon-adtte.csv"), by = "TRTP",
                     model = "weibull", ci = "delta")
  glance(fit)
  AIC(fit, group = "Obs")
}
}
