# Where IDM_COMMAND is set, a program that does not start must fail the tests and not skip them.
needs_program <- function() {
  testthat::skip_if_not(nzchar(Sys.getenv("IDM_COMMAND")) || idmr::idm_available(), "idm is not installed")
}

value_of <- function(result, name, group = "all") {
  rows <- as.data.frame(result)
  rows$estimate[rows$quantity == name & rows$group == group]
}

read_colon <- function() {
  needs_program()
  utils::read.csv(idmr::idm_example("colon.csv"))
}

quick_fit <- function(data, ...) {
  suppressWarnings(idmr::idm_analyze(data, ..., model = "exponential", bootstrap = 0), classes = "idm_warning")
}

# With one death and no progression, the longest follow-up is the time from the start to that death.
days_between <- function(start, end, ...) {
  needs_program()
  trial <- data.frame(os_event = 1, pfs_event = 1, ...)
  trial$start <- start
  trial$pfs <- trial$os <- end
  value_of(quick_fit(trial, start = "start"), "follow_up")
}

quiet_fit <- function(data, ...) {
  suppressWarnings(idmr::idm_analyze(data, ...), classes = "idm_warning")
}

# Under constant hazards each rate is its events over its time at risk, with the variance 1 / events of its log.
constant_hazards <- function(trial) {
  direct <- trial$os_event == 1 & trial$pfs == trial$os
  ill <- trial$pfs_event == 1 & !direct
  events <- c(sum(ill), sum(direct), sum(trial$os_event[ill]))
  list(events = events, rates = events / c(sum(trial$pfs), sum(trial$pfs), sum((trial$os - trial$pfs)[ill])))
}

# The solution of Kolmogorov's equations for constant hazards, in the order of predict().
constant_curves <- function(rates, t) {
  free <- exp(-(rates[1] + rates[2]) * t)
  ill <- rates[1] / (rates[1] + rates[2] - rates[3]) * (exp(-rates[3] * t) - free)
  c(free, free + ill, free, ill, 1 - free - ill)
}

expect_refusal <- function(call, words) {
  testthat::expect_error(call, words, class = "idm_refusal")
}

# The value of a call that must give these warnings and no others.
warning_of <- function(call, classes) {
  given <- character()
  value <- withCallingHandlers(call, warning = function(condition) {
    given <<- c(given, class(condition)[1])
    invokeRestart("muffleWarning")
  })
  testthat::expect_setequal(given, classes)
  value
}
