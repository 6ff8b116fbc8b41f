\name{idm_calibrate}
\alias{idm_calibrate}
\title{Hazards from medians and a dependence}
\description{
Finds three hazards that give two medians and one value of a dependence measure.
}
\usage{
idm_calibrate(median_pfs = NULL, median_os = NULL, target = NULL, ...,
              shapes = NULL, report = NULL)
}
\arguments{
\item{median_pfs, median_os}{The medians.}
\item{target}{One measure and its value, such as \code{c(pearson = 0.6)}.}
\item{\dots}{Any other option of \code{idm calibrate}, such as \code{clock = "reset"}.}
\item{shapes}{Three Weibull shapes; by default the hazards are constant.}
\item{report}{The path of an HTML report to write.}
}
\value{
An \code{\link{idm_result}}, which serves as \code{hazards} in other functions and in a design.
}
\examples{
if (idm_available()) {
  law <- idm_calibrate(5, 12, c(pearson = 0.6))
  head(idm_simulate(hazards = law, patients = 100))
}
}
