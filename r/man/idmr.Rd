\name{idmr}
\alias{idmr}
\alias{idmr-package}
\title{The illness-death model from R}
\description{
idmr runs the program idm, and computes nothing itself. Its functions are \code{\link{idm_analyze}},
\code{\link{idm_model}}, \code{\link{idm_forecast}}, \code{\link{idm_simulate}}, \code{\link{idm_reconstruct}}, \code{\link{idm_power}},
\code{\link{idm_study}} and \code{\link{idm_calibrate}}, and for the installation \code{\link{idm_validate}}, \code{\link{idm_plugins}} and \code{\link{idm_completion}}.
A fit answers to \code{\link[=coef.idm_result]{coef}}, \code{\link[=logLik.idm_result]{logLik}}, \code{\link[=predict.idm_result]{predict}}, \code{\link[=plot.idm_result]{plot}} and their kin.
The program's manual, in the folder \file{docs} beside it, describes every option and result.
}
\section{Arguments}{
An option such as \code{--time-unit days} is the argument \code{time_unit = "days"}. \code{TRUE} gives a switch, a vector repeats the
option, and a named list gives pairs, as in \code{at = list(age = 60, sex = "F")}. \code{hazards} also takes an earlier result.
An appraisal takes \code{waning = c(730, 1825)} and \code{utilities = c(pfs = 0.8, progressed = 0.6)}. \code{draws} and \code{traces} take a path, or
\code{TRUE} for a table in the result; \code{workbook} takes the path of an Excel file.

The first level of a factor is the reference, for groups and for covariates. Plain text is sorted as in the C locale, and blank text is missing.
Columns with value labels must first become factors or numbers, and a \code{Surv} column two plain ones.
No value passes through a shell. The options \code{format}, \code{output}, \code{summary} and \code{label} are set by idmr itself.
}
\section{Life tables}{
\code{life_table} takes a path, a data frame with \code{age}, \code{mx} or \code{qx} and perhaps \code{sex}, or a rate table such as \code{survival::survexp.us}.
A rate table's daily hazards are multiplied by 365.25, and its ages must be single years. \code{life_table_year} picks the one year whose mortality holds for life.
Any dimension but age, sex and year must be chosen first, as in \code{survexp.usr[, , "white", ]}.
The sexes \code{M} and \code{F} match \code{male} and \code{female}; other codes need \code{life_table_sexes = c("1" = "male", "0" = "female")}.
In a design, the table is the \code{file} of \code{life_table = list(file = , year = , time_unit = , people = )}.
}
\section{Selecting rows}{
In \code{where}, a named value selects the rows that equal it, whatever signs it holds, and text without a name is a condition with
\code{==}, \code{!=}, \code{<}, \code{<=}, \code{>} or \code{>=}: \code{where = list(site = c("A", "B"), "age>=65")}.
A factor or text that serves as group, covariate or sex cannot be selected by; take a subset instead.
}
\section{Dates and times}{
Between two \code{POSIXct} or \code{POSIXlt} columns lies the time that has passed, whatever their time zones. If all are midnights of one zone, they are dates.
A \code{Date} beside them begins at midnight in their zone, and is refused if they have several.
A \code{difftime} is passed in days. Beside one in another unit, a column of plain times needs \code{time_unit = "days"}.
In a design it is converted to the \code{time_unit}, or to that of a result that gives the hazards.
}
\section{Conditions}{
A note that calls for action is a warning with the classes \code{idm_warning} and that of its code, such as \code{idm_poor_fit}.
Errors have the class \code{idm_error}, and one of \code{idm_refusal} (bad input), \code{idm_not_installed} and \code{idm_failure}.
}
