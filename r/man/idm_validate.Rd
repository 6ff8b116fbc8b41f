\name{idm_validate}
\alias{idm_validate}
\alias{idm_plugins}
\alias{idm_completion}
\title{The installation}
\description{
\code{idm_validate} checks the program against reference values, which takes about half a minute. \code{idm_plugins} lists the hazard families and dependence measures.
\code{idm_completion} gives the program's completion script for bash and zsh.
}
\usage{
idm_validate(cases = NULL, report = NULL)
idm_plugins(plugins = NULL)
idm_completion()
}
\arguments{
\item{cases}{The path of a file of cases to run in place of those that ship.}
\item{report}{The path of an HTML report to write.}
\item{plugins}{The path of a folder of plugin jars.}
}
\value{
\code{idm_validate} tells its verdict in a message, and gives the lines of its record invisibly. A miss is an error of the class \code{idm_failure}, which holds them as \code{record}; the report is still written.
\code{idm_plugins} gives a data frame with the columns \code{kind}, \code{name}, \code{parameters}, \code{settings}, \code{description} and \code{origin}. \code{idm_completion} gives lines of text.
}
\examples{
if (idm_available()) {
  idm_plugins()[c("kind", "name", "parameters")]
}
}
