# R's arguments as the program's options, and the program's messages in R's words.

# R writes the placeholder 0001-01-01 as 1-01-01, which the program would take for another day.
with_full_year <- function(dates) {
  sub("^0*([0-9]{4,}-)", "\\1", paste0("000", dates))
}

as_text <- function(values) {
  if (inherits(values, "difftime")) {
    values <- as.numeric(values, units = "days")
  }
  if (inherits(values, "integer64") && !isNamespaceLoaded("bit64")) {
    refuse("A value of the class integer64 cannot be read without library(bit64).")
  }
  text <- if (inherits(values, "Date")) {
    with_full_year(format(values, "%Y-%m-%d"))
  } else if (inherits(values, "POSIXt")) {
    sub("T00:00:00$", "", with_full_year(format(values, "%Y-%m-%dT%H:%M:%S")))
  } else if (is.numeric(values)) {
    exact_text(as.double(values))
  } else {
    as.character(values)
  }
  as_utf8(replace(text, is.na(values), NA))
}

# The short form where a correctly rounding parser reads it back, as the program's does.
exact_text <- function(numbers) {
  finite <- is.finite(numbers)
  text <- sprintf("%.15g", numbers)
  back <- jsonlite::parse_json(paste0("[", paste(text[finite], collapse = ","), "]"), simplifyVector = TRUE)
  inexact <- which(finite)[unlist(back) != numbers[finite]]
  replace(text, inexact, sprintf("%.17g", numbers[inexact]))
}

as_arguments <- function(options, folder) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    refuse("Every further argument needs a name, such as by = \"arm\".")
  }
  for (name in intersect(names(options), c("format", "output", "summary", "label"))) {
    refuse("`", name, "` is set by idmr itself; leave it out.")
  }
  require_days(options, options[["time_unit"]])
  unlist(Map(as_option, names(options), options, list(folder)), use.names = FALSE)
}

paired_options <- c("at", "where", "life_table", "life_table_sexes", "direct_deaths", "utilities", "target")
path_options <- c("report", "figures", "draws", "patient_output", "counterfactual", "plugins",
                  "hazards", "life_table", "at_risk", "traces", "workbook", "cases")
resampled_tables <- c("draws", "traces")
switches <- c("drop_invalid", "pathways", "unlinked", "no_recensoring", "with_enrolment", "debug")

as_option <- function(name, value, folder) {
  option <- paste0("--", chartr("_", "-", name))
  value <- in_program_form(name, value, folder)
  if ((isTRUE(value) || isFALSE(value)) && !name %in% c(paired_options, "event_value", "reference")) {
    if (!value && !chartr("-", "_", name) %in% c(switches, path_options)) {
      refuse("`", name, "` is no switch of idm, so it cannot be FALSE; give it a value, or leave it out.")
    }
    return(option[value])
  }
  if (length(value) > 0) paste0(option, "=", option_values(name, value))
}

in_program_form <- function(name, value, folder) {
  value <- stored(value, folder, name)
  if (name %in% resampled_tables && isTRUE(value)) {
    value <- table_file(folder, name)
  }
  if (name == "life_table" && is.numeric(unlist(value))) {
    refuse("`life_table` must be a data frame, a rate table or the path of a file.")
  }
  require_names(name, value)
  if (name == "waning") {
    value <- as_window(value)
  }
  if (is.character(value) && name %in% path_options) {
    value[] <- path.expand(value)
  }
  value
}

require_names <- function(name, value) {
  example <- c(utilities = "c(pfs = 0.8, progressed = 0.6)", target = "c(pearson = 0.6)")[name]
  if (!is.na(example) && is.numeric(unlist(value)) && is.null(names(value))) {
    refuse("`", name, "` needs names, as in ", example, ".")
  }
}

as_window <- function(times) {
  if (is.null(times) || (is.character(times) && length(times) == 1)) {
    return(times)
  }
  ends <- option_values("waning", times)
  if (length(ends) != 2) {
    refuse("`waning` takes the times at which it begins and ends, as in c(730, 1825).")
  }
  paste(ends, collapse = ":")
}

option_values <- function(name, value) {
  text <- lapply(if (is.list(value)) value else split(value, seq_along(value)), as_text)
  if (anyNA(unlist(text))) {
    refuse("`", name, "` has a missing value.")
  }
  if (is.null(names(value)) || !name %in% paired_options) {
    return(unlist(text))
  }
  keys <- rep(as_utf8(names(value)), lengths(text))
  text <- unlist(text)
  paste0(keys, ifelse(nzchar(keys), if (name == "where") equals_signs(keys, text) else "=", ""), text)
}

# The program cuts a condition at its first operator, so none may arise from a name or a value.
equals_signs <- function(columns, values) {
  for (column in grep("[=<>]|!$", columns, value = TRUE)) {
    refuse("In `where`, the name '", column, "' has an operator. Write a comparison without a name, ",
           "as in where = \"age>=65\", or rename the column.")
  }
  ifelse(startsWith(values, "="), "==", "=")
}

where_columns <- function(where) {
  keys <- if (is.null(names(where))) character(length(where)) else names(where)
  c(keys[nzchar(keys)], sub("(!=|[=<>]).*", "", as.character(unlist(where[!nzchar(keys)]))))
}

with_column_renamed <- function(where, old, new) {
  where <- as.list(where)
  keys <- if (is.null(names(where))) character(length(where)) else names(where)
  where[!nzchar(keys)] <- lapply(where[!nzchar(keys)], function(conditions) {
    conditions <- as.character(unlist(conditions))
    columns <- where_columns(conditions)
    ifelse(name_key(columns) == name_key(old), paste0(new, substring(conditions, nchar(columns) + 1)), conditions)
  })
  structure(where, names = replace(keys, nzchar(keys) & name_key(keys) == name_key(old), new))
}

advised <- paste0("--(horizon|model|ci|solve|after-pfs-censoring)(\\s+)",
                  "(auto(?:/common)?|percentile|delta|patients|unknown|no-progression|aalen-johansen|",
                  "weibull(?:/(?:entry|reset|forward|frailty))+)(?![\\w/+])")

# Advice that can be pasted into a call. In a summary, a line may end anywhere within it.
advice_in_r <- function(text) {
  text <- gsub(advised, "--\\1 =\\2\"\\3\"", text, perl = TRUE)
  text <- gsub("(--[a-z-]+ =\\s+\"[^\"]+\")(?=\\s+--[a-z-]+ =)", "\\1,", text, perl = TRUE)
  gsub("(--model =\\s+)(\"[^\"]+\",\\s+)--model = ?(\\s*\"[^\"]+\")", "\\1c(\\2\\3)", text, perl = TRUE)
}

in_r_words <- function(text, folder) {
  text <- gsub(paste0(folder, .Platform$file.sep), "", text, fixed = TRUE)
  text <- gsub("\\.? ?See 'idm [a-z]+ --help'", "", text)
  text <- gsub("\\b(data|design|life_table|hazards|file)(-[0-9a-f]+)?\\.(csv|json)\\b", "`\\1`", text)
  text <- gsub("\\b(curve|at_risk)-[0-9a-f]+\\.csv\\b", "`\\1`", text)
  text <- gsub("'(--[a-z][a-z0-9-]*)(=[^']*)?'", "\\1", text)
  text <- gsub("--life-table-sexes ([^ =,]+)=(\\w+)$", "--life-table-sexes = c(\"\\1\" = \"\\2\")", text)
  text <- advice_in_r(text)
  options <- gregexpr("(?<![\\w-])--[a-z][a-z0-9-]*", text, perl = TRUE)
  regmatches(text, options) <- lapply(regmatches(text, options), function(found) {
    sprintf("`%s`", chartr("-", "_", substring(found, 3)))
  })
  text
}

# Only for a message about the records of a data frame, as "line 2" may also be a line of therapy.
with_rows <- function(text, folder) {
  if (file.exists(file.path(folder, "data.csv"))) {
    text <- sub("Correct the file, or leave such patients", "Correct `data`, or leave such patients", text)
  }
  if (file.exists(file.path(folder, "data.csv")) || any(grepl("`(life_table|curve|at_risk)`", text))) {
    lines <- gregexpr("(?<!')\\bline \\d+", text, perl = TRUE)
    regmatches(text, lines) <- lapply(regmatches(text, lines), function(found) {
      sprintf("row %d", as.integer(substring(found, 6)) - 1L)
    })
  }
  text
}
