\name{idm_result}
\alias{idm_result}
\alias{print.idm_result}
\alias{summary.idm_result}
\alias{as.data.frame.idm_result}
\alias{tidy.idm_result}
\alias{tidy.idm_trial}
\alias{tidy}
\title{Results}
\description{
A list with the table \code{results}, the table \code{notes}, the \code{provenance}, the printed \code{summary}, and the
\code{json} that the program wrote. With \code{draws = TRUE} or \code{traces = TRUE}, it has those tables too. A number that does not exist is \code{NA}, and the \code{note} of its row says why.
A result of \code{idm_analyze}, \code{idm_model} or \code{idm_calibrate} also keeps its \code{inputs}, for \code{\link[=predict.idm_result]{predict}} and \code{\link[=plot.idm_result]{plot}}.
They hold all columns of the data, so set \code{fit$inputs <- NULL} before sharing a fit with someone who may not see the patients.
}
\seealso{
\code{\link{coef.idm_result}}, \code{\link{logLik.idm_result}}
}
\usage{
\method{print}{idm_result}(x, ...)
\method{summary}{idm_result}(object, ...)
\method{as.data.frame}{idm_result}(x, row.names = NULL, optional = FALSE, ...,
              stringsAsFactors = FALSE)
\method{tidy}{idm_result}(x, conf.int = TRUE, conf.level = NULL, ...)
\method{tidy}{idm_trial}(x, ...)
}
\arguments{
\item{x, object}{A result, or a simulated trial.}
\item{row.names, optional, stringsAsFactors}{As for \code{\link{as.data.frame}}.}
\item{conf.int}{Whether to give the columns \code{conf.low} and \code{conf.high}.}
\item{conf.level}{If given, it must be the level at which the result was computed. For another, run again with \code{level}.}
\item{\dots}{Any further argument is an error, or for \code{print} a warning.}
}
\value{
\code{as.data.frame} gives every row, with the columns \code{group}, \code{model}, \code{quantity}, the times \code{s} and \code{t},
\code{estimate}, \code{se}, \code{lower}, \code{upper}, \code{note} and \code{reason}. \code{tidy} gives them under the names that broom uses,
and a trial as a plain data frame. \code{summary} gives the result itself, which prints as its summary.
}
\examples{
if (idm_available()) {
  law <- idm_model("exponential(rate=1)", "none", "exponential(rate=2)")
  subset(tidy(law), term == "pearson")
}
}
