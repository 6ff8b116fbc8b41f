test_that("an appraisal gives its draws, traces and workbook", {
  needs_program()
  colon <- read.csv(idm_example("colon.csv"))
  colon$arm <- factor(colon$arm, c("Obs", "Lev", "Lev+5FU"), c("-usual", "Lev", "Lev+5FU"))
  book <- tempfile(fileext = ".xlsx")
  fit <- suppressWarnings(idm_analyze(
    colon, by = "arm", model = "partitioned:exponential", time_unit = "days", horizon = 3650, times = c(0, 1000),
    waning = c(730, 730), utilities = c(pfs = 0.8, progressed = 0.6), bootstrap = 5, draws = TRUE, traces = TRUE,
    workbook = book
  ))
  expect_identical(levels(fit$draws$group), levels(colon$arm))
  weighted_days <- 0.8 * fit$draws$restricted_mean_pfs + 0.6 * fit$draws$restricted_mean_progressed
  expect_equal(fit$draws$qaly, weighted_days / 365.25)
  rate <- function(group) fit$draws$os.rate[fit$draws$group == group]
  late <- subset(fit$traces, group == "Lev" & t == 1000 & resample > 0)
  expect_equal(late$p_02, 1 - exp(-730 * rate("Lev") - 270 * rate("-usual")))
  expect_true("xl/worksheets/sheet6.xml" %in% utils::unzip(book, list = TRUE)$Name)
})

test_that("waning takes two times, and utilities take names", {
  given <- function(...) as_arguments(list(...), tempdir())
  for (window in list(c(7, 14), list(7, 14), "7:14", c("7", "14"), as.difftime(1:2, units = "weeks"))) {
    expect_identical(given(waning = window), "--waning=7:14")
  }
  expect_error(given(waning = 730), "begins and ends", class = "idm_refusal")
  expect_error(given(waning = c(730, NA)), "missing value", class = "idm_refusal")
  expect_identical(given(utilities = list(pfs = 0.8, progressed = 0)),
                   c("--utilities=pfs=0.8", "--utilities=progressed=0"))
  expect_error(given(utilities = list(0.8, 0.6)), "needs names", class = "idm_refusal")
})
