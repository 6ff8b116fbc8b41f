\name{idm_reconstruct}
\alias{idm_reconstruct}
\title{Reconstruct patients from published curves}
\description{
Finds patients whose Kaplan-Meier curve is a digitised one, after Guyot, Ades, Ouwens and Welton (2012).
}
\usage{
idm_reconstruct(curve, at_risk = NULL, patients = NULL, events = NULL, ..., report = NULL)
}
\arguments{
\item{curve}{A data frame or the path of a file, with time and survival. The columns \code{arm} and \code{endpoint} tell several curves apart.}
\item{at_risk}{The table under the figure, likewise: time and number.}
\item{patients}{For one curve, the number at the start, if no table gives it.}
\item{events}{For one curve, the published total of events.}
\item{\dots}{Any other option of \code{idm reconstruct}, with \code{_} for \code{-}.}
\item{report}{The path of a page to write, which lays each curve over its points.}
}
\value{
A data frame with the columns \code{arm}, \code{endpoint}, \code{time} and \code{event}. Nothing links a patient's PFS and OS,
so \code{\link{idm_analyze}} takes it with \code{unlinked = TRUE}, and with \code{direct_deaths} if that count is known.
}
\examples{
if (idm_available()) {
  head(idm_reconstruct(idm_example("colon-curves.csv"), idm_example("colon-at-risk.csv")))
}
}
