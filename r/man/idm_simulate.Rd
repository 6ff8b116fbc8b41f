\name{idm_simulate}
\alias{idm_simulate}
\title{Simulate a trial}
\description{
Draws the patients of one trial.
}
\usage{
idm_simulate(design = NULL, ..., patients = NULL, seed = NULL)
}
\arguments{
\item{design}{The path of a design file, or a list with its keys. A data frame serves for a list of arms, looks or periods. The \code{hazards} of an arm may be an \code{\link{idm_result}}, or \code{list(file = result, group = , model = )}.}
\item{\dots}{Any other option of \code{idm simulate}, with \code{_} for \code{-}, such as \code{h01}, \code{h02} and \code{h12} in place of a design. See \link{idmr} for how values are passed.}
\item{patients}{Their number.}
\item{seed}{A whole number; by default 1. R's own seed has no effect.}
}
\value{
A data frame that \code{\link{idm_analyze}} takes, with the further class \code{idm_trial}.
}
\examples{
if (idm_available()) {
  head(idm_simulate(idm_example("design.json"), seed = 2))
}
}
