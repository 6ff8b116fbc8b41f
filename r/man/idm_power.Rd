\name{idm_power}
\alias{idm_power}
\title{Power and size of a design}
\description{
Simulates a design with its looks and its tests or graph of hypotheses, and can find the size that gives a power.
}
\usage{
idm_power(design, ..., trials = NULL, solve = NULL,
          target_power = NULL, report = NULL)
}
\arguments{
\item{design}{The path of a design file, or a list with its keys. A data frame serves for a list of arms, strata, looks, hypotheses or periods, and a named vector for \code{effects}, \code{passes} or hazard ratios. The \code{hazards} of an arm may be an \code{\link{idm_result}}, or \code{list(file = result, group = , model = )}.}
\item{\dots}{Any other option of \code{idm power}, with \code{_} for \code{-}, such as \code{power_of = "both"}. See \link{idmr} for how values are passed.}
\item{trials}{The number of simulated trials; by default 10,000.}
\item{solve}{What to find: \code{"os_events"}, \code{"pfs_events"} or \code{"patients"}.}
\item{target_power}{The power to find it for, such as 0.9.}
\item{report}{The path of an HTML report to write.}
}
\value{
An \code{\link{idm_result}}.
}
\examples{
if (idm_available()) {
  design <- list(
    patients = 400, accrual = 12,
    arms = data.frame(name = c("control", "new"), median_pfs = c(6, 9),
                      median_os = c(15, 22), target = "pearson=0.6"),
    looks = data.frame(os_events = c(150, 250)),
    tests = list(os = list(alpha = 0.025))
  )
  idm_power(design, trials = 500, solve = "os_events", target_power = 0.8)
}
}
