arms <- data.frame(name = c("-usual", "H\u00f6he"), h01 = "exponential(rate=0.1)",
                   h02 = c("exponential(rate=0.05)", "exponential(rate=0.03)"),
                   h12 = c("exponential(rate=0.05)", "exponential(rate=0.03)"))

test_that("given hazards have the correlation of the closed form", {
  needs_program()
  law <- tidy(idm_model("exponential(rate=1)", "none", "exponential(rate=2)"))
  expect_equal(law$estimate[law$term == "pearson"], 2 / sqrt(5), tolerance = 1e-8)
})

test_that("a simulated trial has its arms and dates, and can be forecast", {
  needs_program()
  trial <- idm_simulate(list(patients = 200, accrual = 6, cut = list(time = 12), arms = arms),
                        first_date = as.Date("2025-01-01"), time_unit = "months")
  expect_identical(levels(trial$arm), arms$name)
  expect_s3_class(trial$enrolled, "Date")
  expect_identical(class(tidy(trial)), "data.frame")
  forecast <- suppressWarnings(idm_forecast(trial, os_events = 150, cut = as.Date("2026-01-01"), bootstrap = 0))
  expect_equal(value_of(forecast, "os_events"), sum(trial$os_event))
  trial$left <- seq_len(200) <= 20
  design <- list(patients = 200, arms = arms, looks = list(list(os_events = 140)),
                 tests = list(os = list(alpha = 0.025, looks = 1)))
  planned <- suppressWarnings(idm_forecast(trial, design = design, ended = "left", deaths_known = "at-once",
                                           bootstrap = 0, trials = 200))
  expect_equal(value_of(planned, "patients_lost"), sum(trial$left & !trial$os_event))
  expect_length(value_of(planned, "prob_os_events[140]"), 1)
})

test_that("a design is sized near Schoenfeld's count", {
  needs_program()
  design <- list(patients = 300, arms = arms, looks = list(list(os_events = 100)),
                 tests = list(os = list(alpha = 0.025, looks = 1)))
  sized <- idm_power(design, trials = 1000, solve = "os_events", target_power = 0.8)
  expect_equal(value_of(sized, "required_os_events"), 4 * (qnorm(0.975) + qnorm(0.8))^2 / log(0.6)^2, tolerance = 0.12)
  design$tests$os$alpha <- 0.7
  expect_error(idm_power(design), "`design`.*alpha", class = "idm_refusal")
})

test_that("a missing or old program is refused with the way to install it", {
  before <- options(idmr.command = tempfile())
  on.exit(options(before))
  expect_false(idm_available())
  expect_error(idm_model(), "IDM_COMMAND", class = "idm_not_installed")
  skip_on_os("windows")
  writeLines(c("#!/bin/sh", "echo idm 1.0.0"), getOption("idmr.command"))
  Sys.chmod(getOption("idmr.command"))
  expect_error(idm_model(), "is idm 1.0.0, but idmr needs 1.2.0", class = "idm_not_installed")
})

test_that("a curve and its table give their patients back", {
  needs_program()
  curve <- data.frame(time = c(0, 1, 3, 6), survival = c(1, 0.9, 0.675, 0.675))
  patients <- idm_reconstruct(curve, data.frame(time = c(0, 4), number = c(10, 6)))
  expect_equal(patients$time[patients$event == 1], c(1, 3, 3))
  expect_equal(sum(patients$time >= 4), 6)
  expect_warning(idm_reconstruct(curve, patients = 10), "`at_risk`", class = "idm_warning")
  curve$survival[2] <- NA
  expect_error(idm_reconstruct(curve, patients = 10), "`curve`: row 2", class = "idm_refusal")
})

test_that("reconstructed patients are analysed unlinked", {
  needs_program()
  patients <- idm_reconstruct(idm_example("colon-curves.csv"), idm_example("colon-at-risk.csv"))
  fit <- suppressWarnings(idm_analyze(patients, by = "arm", unlinked = TRUE, model = "exponential", bootstrap = 0,
                                      direct_deaths = c(Obs = 15, "Lev+5FU" = 18)))
  rows <- as.data.frame(fit)
  expect_equal(rows$estimate[rows$group == "Lev+5FU" & rows$quantity == "direct_deaths"], 18)
  expect_error(idm_analyze(patients, unlinked = TRUE, model = "landmark"), "landmark", class = "idm_refusal")
})

test_that("a trial is adjusted for switching", {
  needs_program()
  trial <- idm_simulate(design = idm_example("switching-design.json"), patients = 400)
  fit <- quiet_fit(trial, by = "arm", switch = "switch", potential_follow_up = "potential",
                   model = c("cox", "exponential/reset/on-switch"), bootstrap = 0)
  rows <- as.data.frame(fit)
  expect_equal(rows$estimate[rows$group == "control" & rows$quantity == "switched"], sum(!is.na(trial$switch)))
  # With constant hazards the effect is a ratio of deaths per time.
  ill <- trial[trial$arm == "control" & trial$pfs < trial$os, ]
  rate <- tapply(ill$os_event, !is.na(ill$switch), sum) / tapply(ill$os - ill$pfs, !is.na(ill$switch), sum)
  expect_equal(rows$estimate[rows$quantity == "12.hr[switch]"], rate[["TRUE"]] / rate[["FALSE"]], tolerance = 1e-6)
  expect_error(idm_analyze(trial, by = "arm", model = "cox/rpsft"), "`switch`", class = "idm_refusal")
})

test_that("calibrated hazards have their medians by the closed form", {
  needs_program()
  law <- idm_calibrate(5, 12, c(pearson = 0.6))
  rates <- vapply(c("01.rate", "02.rate", "12.rate"), value_of, 0, result = law, USE.NAMES = FALSE)
  expect_equal(c(constant_curves(rates, 5)[1], constant_curves(rates, 12)[2]), c(0.5, 0.5), tolerance = 1e-7)
  expect_equal(predict(law, times = 8)$estimate, constant_curves(rates, 8), tolerance = 1e-7)
  printed <- eval(str2lang(paste0("idm_model(", law$summary[1], ")")))
  expect_equal(value_of(printed, "pearson"), 0.6, tolerance = 1e-7)
  expect_refusal(idm_calibrate(5, 12, 0.6), "needs names")
  expect_refusal(idm_calibrate(5, as.difftime(12, units = "weeks"), c(pearson = 0.6)), "two difftimes")
})

test_that("a study holds its estimates to the closed form", {
  needs_program()
  study <- idm_study(h01 = "exponential(rate=1)", h02 = "none", h12 = "exponential(rate=2)", patients = 200,
                     trials = 20, model = "exponential", measure = "pearson")
  rows <- as.data.frame(study)
  expect_equal(rows$estimate[rows$quantity == "pearson.truth"], 2 / sqrt(5), tolerance = 1e-8)
  bias <- rows[rows$quantity == "pearson.bias", ]
  expect_lt(abs(bias$estimate), 3 * bias$se)
})
