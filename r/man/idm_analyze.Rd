\name{idm_analyze}
\alias{idm_analyze}
\title{Analyse a trial}
\description{
Fits illness-death models to a trial. It gives the dependence of progression-free and overall survival, comparisons of groups, and extrapolations.
}
\usage{
idm_analyze(data, ..., by = NULL, model = NULL, horizon = NULL,
            bootstrap = NULL, report = NULL)
}
\arguments{
\item{data}{A data frame, or the path of a file in any format that idm reads. With one row for each patient, its columns are \code{pfs}, \code{pfs_event}, \code{os} and \code{os_event}, where 1 or \code{TRUE} is an event. Arguments of those names choose other columns.}
\item{\dots}{Any other option of \code{idm analyze}, with \code{_} for \code{-}, such as \code{covariates = c("age", "sex")} or \code{ci = "delta"}. See \link{idmr} for how values are passed.}
\item{by}{The name of a column of groups.}
\item{model}{Models, such as \code{"weibull/reset"} or \code{"auto"}. By default three parametric ones, and estimates within follow-up.}
\item{horizon}{A time up to which the measures and means are also given, or \code{"auto"}.}
\item{bootstrap}{The number of resamples; by default 1000.}
\item{report}{The path of an HTML report to write.}
}
\value{
An \code{\link{idm_result}}.
}
\examples{
if (idm_available()) {
  colon <- read.csv(idm_example("colon.csv"))
  colon$arm <- factor(colon$arm, c("Obs", "Lev", "Lev+5FU"))
  idm_analyze(colon, by = "arm", time_unit = "days", bootstrap = 50)
}
}
