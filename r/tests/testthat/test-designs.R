biomarker_design <- function() {
  list(
    patients = 300, accrual = data.frame(patients_per_time = 30),
    arms = list(
      list(name = "control", h01 = "exponential(rate=0.09)", h02 = "exponential(rate=0.01)",
           h12 = "exponential(rate=0.065)"),
      list(name = "new", effects = c(pfs = 0.7, os = 0.8, until = 36))
    ),
    strata = list(list(name = "01", share = 0.4, arms = list(new = c(h01 = 0.8))), list(name = "02", share = 0.6)),
    looks = data.frame(pfs_events = 80, strata = "01"),
    hypotheses = list(
      list(name = "few", endpoint = "pfs", arm = "new", strata = "01", alpha = 0.025, passes = c(many = 1)),
      list(name = "many", endpoint = "pfs", arm = "new", alpha = 0)
    )
  )
}

test_that("a design takes strata, effects and a graph as lists and named vectors", {
  needs_program()
  rows <- as.data.frame(idm_power(biomarker_design(), trials = 50))
  estimate <- function(name) rows$estimate[rows$quantity == name]
  expect_equal(estimate("events[few,1]"), 80)
  expect_equal(estimate("passed_boundary_z[many,1]"), qnorm(0.975), tolerance = 1e-7)
  # The hazard of PFS is 0.7 * (0.8 * 0.09 + 0.01) against 0.1.
  expect_equal(estimate("average_hr[few]"), 0.574, tolerance = 1e-7)
})

test_that("a simulated stratum keeps its name as text", {
  needs_program()
  expect_setequal(idm_simulate(biomarker_design())$stratum, c("01", "02"))
})
