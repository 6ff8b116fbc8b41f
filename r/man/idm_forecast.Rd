\name{idm_forecast}
\alias{idm_forecast}
\title{Forecast a running trial}
\description{
Says when a running trial will reach a number of events. The printed summary gives dates, and the rows give times from the cut.
}
\usage{
idm_forecast(data, ..., enrolled = NULL, os_events = NULL,
             pfs_events = NULL, design = NULL, report = NULL)
}
\arguments{
\item{data}{A data frame, or the path of a file in any format that idm reads. With one row for each patient, its columns are \code{pfs}, \code{pfs_event}, \code{os} and \code{os_event}, where 1 or \code{TRUE} is an event. Arguments of those names choose other columns.}
\item{\dots}{Any other option of \code{idm forecast}, with \code{_} for \code{-}, such as \code{cut = as.Date("2026-01-01")}. See \link{idmr} for how values are passed.}
\item{enrolled}{The name of the column with each patient's first day.}
\item{os_events, pfs_events}{The numbers of deaths and of PFS events to forecast.}
\item{design}{The trial's design, as for \code{\link{idm_power}}. It gives the final size and the targets.}
\item{report}{The path of an HTML report to write.}
}
\value{
An \code{\link{idm_result}}.
}
\examples{
if (idm_available()) {
  trial <- read.csv(idm_example("running-trial.csv"))
  trial$enrolled <- as.Date(trial$enrolled)
  idm_forecast(trial, enrolled = "enrolled", os_events = 300, bootstrap = 100)
}
}
