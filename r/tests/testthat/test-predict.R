test_that("predictions are those of the closed form, with the fit's intervals", {
  colon <- read_colon()
  colon$arm <- factor(colon$arm, c("Obs", "Lev", "Lev+5FU"), c("NA", "=H\u00f6he", "01"))
  page <- tempfile(fileext = ".html")
  fit <- quiet_fit(colon, by = "arm", model = "exponential", ci = "delta", level = 0.8, time_unit = "days",
                   horizon = 900, discount = 0.03, report = page)
  unlink(page)
  expect_no_warning(found <- predict(fit, times = c(700, 0, 700)))
  expect_false(file.exists(page))
  expect_identical(levels(found$group), levels(colon$arm))
  known <- constant_hazards(colon[colon$arm == "NA", ])
  own <- found[found$group == "NA", ]
  expect_identical(own$quantity, rep(c("surv_pfs", "surv_os", "p_00", "p_01", "p_02"), each = 2))
  expect_equal(own$estimate, constant_curves(known$rates, c(0, 700)), tolerance = 1e-7)
  # The limits of PFS are found on the log of its cumulative hazard, whose variance is 1 / events.
  expect_equal(own$lower[2], own$estimate[2]^exp(qnorm(0.9) / sqrt(sum(known$events[1:2]))), tolerance = 1e-6)
  gain <- predict(fit, times = as.difftime(100, units = "weeks"), group = "01 - NA")
  expect_equal(gain$estimate, found$estimate[found$group == "01"][c(2, 4)] - own$estimate[c(2, 4)])
  expect_equal(predict(fit, times = 0, group = "NA")$estimate, c(1, 1, 1, 0, 0))
  expect_refusal(predict(fit), "needs `times`")
  expect_refusal(predict(fit, times = -1), "needs `times`")
  expect_refusal(predict(fit, 365), "Name the times")
  expect_refusal(predict(fit, times = 1, group = "Obs"), "choices are \"NA\"")
  expect_refusal(predict(fit, times = 1, level = 0.9), "`level` of the fit")
  expect_refusal(predict(fit, colon[1, ], times = 1), "without `covariates`")
})

test_that("a result that is read back needs none of its files, and repeats its resamples", {
  needs_program()
  folder <- tempfile()
  dir.create(folder)
  files <- file.path(folder, c("colon.csv", "a=b.csv"))
  file.copy(c(idm_example("colon.csv"), idm_example("life-table.csv")), files)
  fit <- quiet_fit(files[1], where = "id<=150", model = "exponential", bootstrap = 5, seed = 7, times = 365,
                   life_table = files[2], age = "age", sex = "sex", time_unit = "days", measure = "pearson")
  saved <- tempfile()
  saveRDS(fit, saved)
  unlink(folder, recursive = TRUE)
  again <- predict(readRDS(saved), times = c(100, 365))
  expect_false(anyNA(again$se))
  expect_equal(again[again$t == 365, ], predict(fit), ignore_attr = "row.names")
  fit$results$estimate[fit$results$quantity == "log_lik"] <- 0
  expect_error(predict(fit, times = 1), "another fit", class = "idm_failure")
  fit$inputs <- NULL
  expect_refusal(predict(fit, times = 1), "does not hold its inputs")
})

test_that("newdata describes patients by their covariates and group", {
  colon <- read_colon()
  colon$nodes <- factor(colon$node4, 1:0, c("4,5", "few"))
  fit <- quick_fit(colon, by = "arm", covariates = "nodes", at = list(nodes = "few"))
  found <- predict(fit, data.frame(nodes = c("4,5", "few"), arm = c("Obs", "Lev"), id = 1:2), times = 500)
  expect_identical(found$row, rep(1:2, each = 5))
  # With one factor, each level has constant hazards of its own.
  known <- function(arm, node4) {
    constant_curves(constant_hazards(colon[colon$arm == arm & colon$node4 == node4, ])$rates, 500)
  }
  expect_equal(found$estimate, c(known("Obs", 1), known("Lev", 0)), tolerance = 1e-6)
  expect_equal(predict(fit, data.frame(nodes = "few", arm = "Obs"), times = 0)$estimate, c(1, 1, 1, 0, 0))
  expect_refusal(predict(fit, data.frame(age = 60), times = 1), "lacks \"nodes\"")
  expect_refusal(predict(fit, data.frame(nodes = c("few", NA)), times = 1), "row 2")
  expect_refusal(predict(fit, data.frame(nodes = "many"), times = 1), "row 1.*`newdata` needs one of the levels")
  expect_refusal(predict(fit, data.frame(nodes = "few", arm = "Obs"), times = 1, group = "Lev"), "choices are \"Lev\"")
})

test_that("given hazards predict too, also for another person of a life table", {
  needs_program()
  law <- idm_model("exponential(rate=0.3)", "exponential(rate=0.1)", "exponential(rate=0.7)")
  expect_equal(predict(law, times = 2)$estimate, constant_curves(c(0.3, 0.1, 0.7), 2), tolerance = 1e-7)
  table <- data.frame(age = 60:100, mx = 0.01 * 1.1^(0:40))
  law <- idm_model("exponential(rate=0.3)", "none", "exponential(rate=0.7)", life_table = table, at = c(age = 60),
                   time_unit = "years")
  expect_equal(predict(law, data.frame(age = 70), times = 1)$estimate,
               constant_curves(c(0.3, 0, 0.7) + c(0, 1, 1) * table$mx[11], 1), tolerance = 1e-7)
})

test_that("a plot has the fitted curves over those of survival::survfit", {
  skip_if_not_installed("survival")
  colon <- read_colon()
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  own <- colon[colon$arm == "Obs", ]
  observed <- survival::survfit(survival::Surv(os, os_event) ~ 1, own)
  check <- function(fit, patients) {
    drawn <- plot(fit, group = "Obs", xlim = c(0, 2000))
    expect_identical(par("mfrow"), c(1L, 1L))
    os <- split(drawn[drawn$quantity == "surv_os", ], ~model)
    expect_equal(os[["kaplan-meier"]]$estimate, summary(observed, times = 5 * 0:400)$surv)
    expect_equal(os$exponential$estimate[401], constant_curves(constant_hazards(patients)$rates, 2000)[2],
                 tolerance = 1e-6)
  }
  fit <- quick_fit(colon, by = "arm")
  check(fit, own)
  check(quick_fit(own, by = "arm", covariates = "node4", at = c(node4 = 1)), own[own$node4 == 1, ])
  expect_refusal(plot(fit, endpoint = "ttp"), "choices are \"pfs\", \"os\"")
  expect_refusal(plot(fit, xlim = c(5, 1)), "`xlim`")
})

# The PDF that a plot makes, which holds its words and dashes as plain text.
drawing_of <- function(...) {
  file <- tempfile(fileext = ".pdf")
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  tryCatch(plot(...), finally = grDevices::dev.off())
  iconv(readLines(file, warn = FALSE), "latin1", "UTF-8")
}

test_that("a plot marks the curves that need not follow Kaplan-Meier", {
  waning <- quick_fit(read_colon(), by = "arm", waning = c(300, 700), horizon = 900)
  expect_match(drawing_of(waning, legend = TRUE), "(exponential, with waning)", fixed = TRUE, all = FALSE)
  fit <- quiet_fit(idm_simulate(idm_example("switching-design.json")), by = "arm", switch = "switch",
                   model = c("exponential", "exponential/on-switch"), bootstrap = 0)
  drawn <- drawing_of(fit)
  for (words in c("exponential", "exponential/on.switch, without switching", "Kaplan.Meier, as recorded")) {
    expect_match(drawn, paste0("\\(", words, "\\)"), all = FALSE)
  }
})

test_that("a plot takes types of line, and leaves the device as it was", {
  fit <- quick_fit(read_colon())
  is_dashed <- function(...) any(grepl("^\\[ [0-9. ]+\\] 0 d$", drawing_of(fit, ...)))
  expect_identical(c(is_dashed(), is_dashed(lty = 2), is_dashed(lty = "dotted")), c(FALSE, TRUE, TRUE))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  par(mfrow = c(2, 2))
  par(cex = 1.1)
  plot(fit)
  expect_identical(par(c("mfrow", "cex")), list(mfrow = c(2L, 2L), cex = 1.1))
})
