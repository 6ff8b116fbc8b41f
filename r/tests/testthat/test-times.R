test_that("times in different zones differ by the time that has passed", {
  tokyo <- as.POSIXct("2021-01-10 09:00", tz = "Asia/Tokyo")
  new_york <- as.POSIXct("2021-01-12 09:00", tz = "America/New_York")
  # New York is 14 hours behind Tokyo in winter.
  expect_equal(days_between(tokyo, new_york), 2 + 14 / 24)
  expect_equal(days_between(as.POSIXlt(tokyo), as.POSIXlt(new_york)), 2 + 14 / 24)
  expect_equal(days_between(tokyo - 9 * 3600, new_york - 9 * 3600), 2 + 14 / 24)
})

test_that("a change of the clocks counts between times, but not between dates", {
  berlin <- function(text) as.POSIXct(text, tz = "Europe/Berlin")
  # The clocks went forward on 28 March 2021.
  expect_equal(days_between(berlin("2021-03-27 12:00"), berlin("2021-03-29 12:00")), 2 - 1 / 24)
  expect_equal(days_between(berlin("2021-03-27"), berlin("2021-03-29"), exported = Sys.time()), 2)
  expect_equal(days_between(as.Date("2021-03-27"), berlin("2021-03-29")), 2)
  expect_equal(days_between(as.Date("2021-06-01"), berlin("2021-06-03 06:00")), 2.25)
  # That day had no midnight in Sao Paulo.
  expect_equal(days_between(as.Date("2017-10-15"), as.POSIXct("2017-10-16 13:00", tz = "America/Sao_Paulo")), 1.5)
})

test_that("a date beside times of several zones is refused", {
  trial <- data.frame(start = as.Date("2021-01-01"), pfs = as.POSIXct("2021-02-01 10:00", tz = "Asia/Tokyo"),
                      os = as.POSIXct("2021-03-01 10:00", tz = "UTC"), pfs_event = 1, os_event = 1)
  expect_error(quick_fit(trial, start = "start"), "different time zones", class = "idm_refusal")
})

test_that("durations in different units are days", {
  needs_program()
  trial <- data.frame(pfs = as.difftime(2, units = "weeks"), pfs_event = 1, os = as.difftime(480, units = "hours"),
                      os_event = 1)
  fit <- quick_fit(trial)
  expect_equal(c(value_of(fit, "01.rate"), value_of(fit, "12.rate")), 1 / c(14, 6))
  trial$os <- 20
  expect_error(quick_fit(trial), "'os' has plain numbers", class = "idm_refusal")
  expect_equal(value_of(quick_fit(trial, time_unit = "days"), "12.rate"), 1 / 6)
  expect_error(idm_model("exponential(rate=1)", "none", "none", horizon = trial$pfs, time_unit = "years"), "difftime")
  expect_error(idm_simulate(list(accrual = trial$pfs)), "difftime in weeks")
})

test_that("a condition sees the clock of the data", {
  needs_program()
  # In summer, half past midnight is still the day before by the clock of winter.
  start <- as.POSIXct(paste(c("2015-01-01", "2015-06-30", "2015-07-01"), "00:30"), tz = "Europe/Berlin")
  trial <- data.frame(start = start, pfs = start + 86400, pfs_event = 1, os = start + 86400 * 2:4, os_event = 1)
  expect_equal(value_of(quick_fit(trial, start = "start", where = "start<2015-07-01"), "patients"), 2)
  expect_equal(value_of(quick_fit(trial, start = "start", where = list(start = start[3])), "patients"), 1)
})

test_that("a difftime in a design is converted to its unit", {
  needs_program()
  arms <- list(list(name = "a", h01 = "exponential(rate=1e-9)", h02 = "none", h12 = "exponential(rate=1)"))
  design <- list(patients = 2, arms = arms, cut = list(time = as.difftime(1461, units = "days")))
  # Nobody has an event, so every time is that of the cut.
  followed <- function(design) {
    expect_warning(trial <- idm_simulate(design), "^a: nobody is seen to progress", class = "idm_no_events")
    trial$os
  }
  expect_equal(followed(design), c(1461, 1461))
  expect_equal(followed(c(design, time_unit = "months")), c(48, 48))
  design$cut$time <- as.difftime(2, units = "weeks")
  expect_equal(followed(c(design, time_unit = "days")), c(14, 14))
  saved <- idm_model("exponential(rate=1e-9)", "none", "exponential(rate=1)", time_unit = "weeks")
  design$arms <- list(list(name = "a", hazards = saved))
  expect_equal(followed(design), c(2, 2))
})
