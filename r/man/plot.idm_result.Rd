\name{plot.idm_result}
\alias{plot.idm_result}
\title{Fitted curves over Kaplan-Meier}
\description{
Draws the fitted PFS and OS over the Kaplan-Meier curves, with a colour for each group and a type of line for each model.
The program runs again without resamples, and gives all curves at 401 times. Kaplan-Meier is of the whole group, also where the fit is for one patient.
It is of the times as recorded, so curves with \code{waning} or without switching need not follow it; the legend marks them.
}
\usage{
\method{plot}{idm_result}(x, ..., group = NULL, model = NULL, endpoint = c("pfs", "os"),
     xlim = NULL, ylim = c(0, 1), col = NULL, lwd = 2, main = NULL,
     xlab = NULL, ylab = "Survival", legend = "bottomleft", lty = NULL)
}
\arguments{
\item{x}{A result of \code{\link{idm_analyze}}, or of \code{\link{idm_model}} or \code{\link{idm_calibrate}}, which have no data to draw.}
\item{group, model}{Any number of each; by default all groups and parametric models.}
\item{endpoint}{Both make two panels. One leaves the device's layout as it is.}
\item{xlim}{By default the follow-up. A longer range shows the extrapolation.}
\item{col}{A colour for each group.}
\item{lty}{A type of line for each model.}
\item{main}{A title for each panel.}
\item{ylim, lwd, xlab, ylab}{As in \code{\link[graphics]{plot.default}}.}
\item{legend}{Its place, or \code{FALSE} for none.}
\item{\dots}{Any further argument is an error.}
}
\value{
Invisibly, the points that were drawn, with the columns \code{group}, \code{model}, \code{quantity}, \code{t} and \code{estimate}.
}
\examples{
if (idm_available()) {
  fit <- idm_analyze(idm_example("colon-adtte.csv"), by = "TRTP",
                     model = "weibull", ci = "delta")
  plot(fit)
}
}
