\name{predict.idm_result}
\alias{predict.idm_result}
\title{Survival and the shares of the states}
\description{
Gives PFS, OS and the share of patients in each state at some times, with intervals of the kind and level that the fit has.
}
\usage{
\method{predict}{idm_result}(object, newdata = NULL, times = NULL, ..., group = NULL,
        model = NULL)
}
\arguments{
\item{object}{A result of \code{\link{idm_analyze}}, \code{\link{idm_model}} or \code{\link{idm_calibrate}}.}
\item{newdata}{A data frame of patients, with every covariate and a life table's age and sex. It takes the place of the fit's \code{at}. With the column of \code{by}, a patient is of that group, and without it of each in turn. Other columns are not used. By default, the curves are of those whom the fit describes.}
\item{times}{In the unit of the fit; by default its own \code{times}.}
\item{group, model}{Any number of each; by default all that have curves. A difference such as \code{"B - A"} comes only if it is named.}
\item{\dots}{Any further argument is an error.}
}
\details{
Unless the result has those times already, the program runs again on the inputs that the result keeps, with the same seed. That takes about as long as the fit did, and so does each row of \code{newdata}.
It works after \code{readRDS}, also if the files are gone; only a folder of \code{plugins} must still be in its place.
}
\value{
A data frame with the columns \code{group}, \code{model}, \code{quantity}, \code{t}, \code{estimate}, \code{se}, \code{lower}, \code{upper} and \code{note}, and with \code{newdata} first its \code{row}.
The quantities are \code{surv_pfs}, \code{surv_os}, and where the model has them the shares \code{p_00} (progression-free), \code{p_01} (progressed) and \code{p_02} (dead). Each time comes once, in rising order.
}
\examples{
if (idm_available()) {
  fit <- idm_analyze(idm_example("colon-adtte.csv"), by = "TRTP",
                     model = "weibull", ci = "delta")
  predict(fit, times = c(365, 1825), group = "Obs")
}
}
