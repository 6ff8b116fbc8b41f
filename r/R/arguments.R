# R's arguments as the program's options, and the program's messages in R's words.

as_text <- function(values) {
  if (inherits(values, "difftime")) {
    values <- as.numeric(values, units = "days")
  }
  text <- if (inherits(values, "Date")) {
    format(values, "%Y-%m-%d")
  } else if (inherits(values, "POSIXt")) {
    sub("T00:00:00$", "", format(values, "%Y-%m-%dT%H:%M:%S"))
  } else if (is.numeric(values)) {
    exact_text(as.double(unclass(values)))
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
  for (own in intersect(names(options), c("format", "output", "summary", "label"))) {
    refuse("`", own, "` is set by idmr itself; leave it out.")
  }
  unlist(Map(as_option, names(options), options, list(folder)), use.names = FALSE)
}

path_options <- c("report", "figures", "draws", "patient_output", "plugins", "hazards", "life_table")

as_option <- function(name, value, folder) {
  option <- paste0("--", chartr("_", "-", name))
  value <- stored(value, folder)
  if (is.character(value) && name %in% path_options) {
    value[] <- path.expand(value)
  }
  # A flag of FALSE may be the event, so there it is a value and no switch.
  if (is.logical(value) && name != "event_value" && !anyNA(value)) {
    return(option[any(value)])
  }
  if (length(value) > 0) paste0(option, "=", option_values(name, value))
}

option_values <- function(name, value) {
  text <- lapply(if (is.list(value)) value else split(value, seq_along(value)), as_text)
  if (anyNA(unlist(text))) {
    refuse("`", name, "` has a missing value.")
  }
  paired <- !is.null(names(value)) && name %in% c("at", "where", "life_table", "life_table_sexes")
  keys <- if (paired) paste0(rep(as_utf8(names(value)), lengths(text)), "=") else ""
  paste0(keys, unlist(text))
}

in_r_words <- function(text, folder) {
  text <- gsub(paste0(folder, .Platform$file.sep), "", text, fixed = TRUE)
  text <- gsub("\\.? ?See 'idm [a-z]+ --help'", "", text)
  text <- gsub("\\b(data|design)\\.(csv|json)\\b", "`\\1`", text)
  text <- gsub("'(--[a-z][a-z0-9-]*)(=[^']*)?'", "\\1", text)
  options <- gregexpr("(?<![\\w-])--[a-z][a-z0-9-]*", text, perl = TRUE)
  regmatches(text, options) <- lapply(regmatches(text, options), function(found) {
    sprintf("`%s`", chartr("-", "_", substring(found, 3)))
  })
  if (file.exists(file.path(folder, "data.csv"))) {
    # The file's first line is its header.
    lines <- gregexpr("\\bline \\d+", text)
    regmatches(text, lines) <- lapply(regmatches(text, lines), function(found) {
      sprintf("row %d", as.integer(substring(found, 6)) - 1L)
    })
  }
  text
}
