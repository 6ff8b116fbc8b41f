\name{coef.idm_result}
\alias{coef.idm_result}
\alias{vcov.idm_result}
\alias{confint.idm_result}
\title{Parameters of a fit}
\description{
Gives the estimates, covariance and intervals of one parametric model in one group.
}
\usage{
\method{coef}{idm_result}(object, ..., group = NULL, model = NULL, endpoint = NULL,
     complete = TRUE)
\method{vcov}{idm_result}(object, ..., group = NULL, model = NULL, endpoint = NULL,
     complete = TRUE)
\method{confint}{idm_result}(object, parm = NULL, level = NULL, ..., group = NULL,
        model = NULL, endpoint = NULL)
}
\arguments{
\item{object}{A result of \code{\link{idm_analyze}}.}
\item{group, model}{Which fit, where the result has several.}
\item{endpoint}{\code{"pfs"} or \code{"os"}, for one curve of a partitioned model. \code{vcov} needs it, as the two curves have no joint covariance.}
\item{complete}{Whether to keep parameters that have no estimate, as \code{NA}.}
\item{parm}{Names or positions, as in \code{coef}.}
\item{level}{If given, it must be the level at which the result was computed.}
\item{\dots}{Any further argument is an error.}
}
\details{
All three use the scales of the program's covariance, on which the estimates are about normal. The names state them, as in \code{log(01.rate)}, \code{logit(01.cured)} and \code{01.beta[age]}.
\code{tidy} has the parameters themselves, and notes on them, such as that one holds at the mean covariates.
A shared parameter comes once. One that is estimated as 0 stays untransformed, with a variance of 0.
Where the fit failed, \code{coef} gives \code{NA} with a warning and \code{vcov} is an error; both say why.

The covariance is the inverse of the observed information. The limits are those of the run, so they are Wald's only under \code{ci = "delta"}.
A flat likelihood, three hazards from unlinked curves and times that are adjusted for switching have no covariance; their parameters stay untransformed.
}
\value{
A named vector, a square matrix, and a matrix of lower and upper limits.
}
\examples{
if (idm_available()) {
  fit <- idm_analyze(idm_example("colon-adtte.csv"), by = "TRTP",
                     model = "weibull", ci = "delta")
  coef(fit, group = "Obs")
  exp(confint(fit, "log(01.shape)", group = "Obs"))
}
}
