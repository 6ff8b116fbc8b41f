# The methods of results and trials. Each honours an argument or refuses it.

refuse_further <- function(method, further, advice = "") {
  if (length(further) > 0) {
    name <- c(names(further), "")[1]
    if (!nzchar(name) && !nzchar(advice)) {
      advice <- "; give it with its name"
    }
    refuse(method, " cannot honour ", if (nzchar(name)) paste0("`", name, "`") else "an unnamed argument", advice, ".")
  }
}

require_flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) {
    refuse("`", name, "` must be TRUE or FALSE.")
  }
}

# An error would break the printing of a list, which hands its own arguments to each element.
print.idm_result <- function(x, ...) {
  if (...length() > 0) {
    warning(warningCondition("The summary is fixed text, which no argument of print() changes; see as.data.frame().",
                             class = "idm_warning"))
  }
  writeLines(x$summary)
  invisible(x)
}

# What print() shows is the summary already. The default would list the members of the list.
summary.idm_result <- function(object, ...) {
  refuse_further("summary()", list(...), "; see tidy() for the rows of one group or model")
  object
}

# nolint start: object_name_linter. The generics and broom name these arguments.

# data.frame() passes `optional` and `stringsAsFactors` to every method. The columns' names are syntactic either way.
as.data.frame.idm_result <- function(x, row.names = NULL, optional = FALSE, ..., stringsAsFactors = FALSE) {
  refuse_further("as.data.frame()", list(...))
  rows <- x$results
  if (stringsAsFactors) {
    rows[] <- lapply(rows, function(column) if (is.character(column)) factor(column) else column)
  }
  as.data.frame(rows, row.names = row.names)
}

tidy.idm_result <- function(x, conf.int = TRUE, conf.level = NULL, ...) {
  refuse_further("tidy()", list(...))
  require_flag(conf.int, "conf.int")
  rows <- x$results
  if (conf.int && !is.null(conf.level)) {
    require_level(x, conf.level, "tidy()", "conf.level")
  }
  all <- data.frame(group = rows$group, model = rows$model, term = rows$quantity, s = rows$s, t = rows$t,
                    estimate = rows$estimate, std.error = rows$se, conf.low = rows$lower, conf.high = rows$upper,
                    note = rows$note)
  if (conf.int) all else all[setdiff(names(all), c("conf.low", "conf.high"))]
}

# nolint end

# Limits from resamples cannot be moved to another level afterwards.
require_level <- function(result, wanted, method, name) {
  if (!is.numeric(wanted) || length(wanted) != 1 || !isTRUE(wanted > 0 && wanted < 1)) {
    refuse("`", name, "` must be one number between 0 and 1.")
  }
  level <- result$provenance$settings[["level"]]
  if (is.null(level)) {
    refuse(method, " cannot honour `", name, "`, as this result has no level to choose.")
  }
  if (!isTRUE(all.equal(wanted, as.numeric(level)))) {
    refuse(method, " cannot honour `", name, "`, as the intervals were computed at the level ", level,
           "; run again with level = ", as_text(wanted), ".")
  }
}

tidy.idm_trial <- function(x, ...) {
  refuse_further("tidy()", list(...))
  as.data.frame(x)
}
