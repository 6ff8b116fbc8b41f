# Dates, times and durations, brought to the one clock and unit that the program takes them in.

name_key <- function(names) {
  gsub("[^[:alnum:]]", "", tolower(names))
}

# The columns that an argument names as times, and those that the program would find by their names.
is_time_column <- function(data, options) {
  timed <- c("start", "enrolled", "pfs", "os", "progression", "entry", "last_clear", "switch", "potential_follow_up")
  named <- options[intersect(names(options), timed)]
  usual <- c(pfs = "pfs|progressionfreesurvival", os = "os|overallsurvival")
  usual <- paste(usual[setdiff(names(usual), names(unlist(named)))], collapse = "|")
  keys <- name_key(names(data))
  unit <- "(day|week|month|year|hour|second|wk|mo|mth|yr)s?|[dwmy]"
  found <- nzchar(usual) & grepl(sprintf("^(time|t)?(%s)(time|durn?|duration|t)?(in)?(%s)?$", usual, unit), keys)
  found | keys %in% name_key(unlist(named))
}

clock <- function(times, zone = attr(times, "tzone")[1]) {
  format(times, "%Y-%m-%d %H:%M:%S", tz = if (is.null(zone)) "" else zone)
}

in_zone <- function(times, zone) {
  .POSIXct(as.numeric(as.POSIXct(times)), zone)
}

# The program subtracts clock readings. Those of one offset from UTC differ by the time that has passed.
on_one_clock <- function(data, options) {
  is_moment <- vapply(data, inherits, NA, c("POSIXt", "Date")) & is_time_column(data, options)
  is_date <- is_moment & vapply(data, inherits, NA, "Date")
  times <- lapply(data[is_moment & !is_date], as.POSIXct)
  if (length(times) == 0) {
    return(list(data = data, options = options))
  }
  zone <- c(attr(times[[1]], "tzone"), "")[1]
  one_zone <- all(vapply(times, function(column) identical(clock(column), clock(column, zone)), NA))
  if (!one_zone && any(is_date)) {
    refuse("The column '", names(data)[is_date][1], "' has dates, beside times in different time zones, ",
           "so it is unclear when its days begin. Convert all with as.Date() or as.POSIXct().")
  }
  readings <- unlist(lapply(times, clock, zone))
  # Midnights of one zone are dates, and a day on which the clocks change counts as a whole one.
  as_dates <- one_zone && all(endsWith(readings, " 00:00:00"), na.rm = TRUE)
  if (sum(is_moment) > 1 && !as_dates && !all(is.na(readings))) {
    seconds <- floor(unlist(lapply(times, as.numeric)))
    offset <- min(as.numeric(as.POSIXct(readings, tz = "UTC")) - seconds, na.rm = TRUE)
    given <- data[is_moment & name_key(names(data)) %in% name_key(where_columns(options[["where"]]))]
    data[is_date] <- lapply(data[is_date], start_of_day, zone)
    data[is_moment] <- lapply(data[is_moment], function(column) in_zone(column, "UTC") + offset)
    # A condition is about the clock that the user sees, so it gets a column that is not shifted.
    for (name in names(given)) {
      data[[paste(name, "as given")]] <- given[[name]]
      options[["where"]] <- with_column_renamed(options[["where"]], name, paste(name, "as given"))
    }
  }
  is_time <- vapply(options, inherits, NA, "POSIXt")
  options[is_time] <- lapply(options[is_time], in_zone, zone)
  list(data = data, options = options)
}

# Where the clocks go forward at midnight, that day begins at one.
start_of_day <- function(dates, zone) {
  days <- format(dates, "%Y-%m-%d")
  at <- function(hour) as.numeric(as.POSIXct(paste(days, hour), tz = zone, format = "%Y-%m-%d %H"))
  exists <- substr(clock(.POSIXct(at(0), zone)), 1, 10) == days
  .POSIXct(ifelse(exists %in% TRUE, at(0), at(1)), zone)
}

require_days <- function(values, unit) {
  if (!is.null(unit) && any(vapply(values, inherits, NA, "difftime")) && !grepl("^(d|days?)$", tolower(unit))) {
    refuse("A difftime is passed in days, but `time_unit` is \"", unit, "\"; give plain numbers in that unit.")
  }
}

# Plain numbers beside a difftime in weeks may well be weeks too.
require_one_unit <- function(data, options) {
  times <- data[is_time_column(data, options)]
  other <- Filter(function(column) inherits(column, "difftime") && units(column) != "days", times)
  plain <- Filter(is.numeric, times)
  if (length(other) > 0 && length(plain) > 0 && is.null(options[["time_unit"]])) {
    refuse("The column '", names(other)[1], "' is a difftime in ", units(other[[1]]), " and is passed in days, but '",
           names(plain)[1], "' has plain numbers. Make both difftimes, or give time_unit = \"days\" if those are days.")
  }
  require_days(data, options[["time_unit"]])
}

# The unit of a design's times, in the order in which the program looks for it; NULL if nothing names one.
design_unit <- function(design, options) {
  table <- design[["life_table"]]
  c(design[["time_unit"]], if (is.list(table)) table[["time_unit"]], options[["time_unit"]], saved_units(design))[1]
}

saved_units <- function(value) {
  if (inherits(value, "idm_result")) {
    value$provenance$settings$time_unit
  } else if (is.list(value) && !inherits(value, "POSIXt")) {
    unlist(lapply(value, saved_units), use.names = FALSE)
  }
}

without_difftimes <- function(value, key, unit) {
  if (inherits(value, "difftime")) {
    return(in_unit(value, key, unit))
  }
  if (is.list(value) && length(value) > 0 && !inherits(value, c("idm_result", "POSIXt"))) {
    value[] <- Map(without_difftimes, value, if (is.null(names(value))) list(key) else names(value), list(unit))
  }
  value
}

# Without a unit, nothing could tell whether a converted time suits the hazards.
in_unit <- function(duration, key, unit) {
  days <- c(day = 1, week = 7, month = 365.25 / 12, year = 365.25)
  name <- c(unit, if (units(duration) == "days") "days" else "")[1]
  per_unit <- unname(days[sub("s$", "", tolower(trimws(name)))])
  if (is.na(per_unit)) {
    refuse("`design` has a difftime in ", units(duration), " for '", key, "'; give it a `time_unit` of days, weeks, ",
           "months or years, or give plain numbers in the hazards' unit.")
  }
  as.numeric(duration, units = "days") / per_unit
}
