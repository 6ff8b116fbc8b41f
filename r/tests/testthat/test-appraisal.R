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
  expect_equal(fit$draws$qaly, (0.8 * fit$draws$restricted_mean_pfs + 0.6 * fit$draws$restricted_mean_progressed) / 365.25)
  rate <- function(group) fit$draws$os.rate[fit$draws$group == group]
  late <- subset(fit$traces, group == "Lev" & t == 1000 & resample > 0)
  expect_equal(late$p_02, 1 - exp(-730 * rate("Lev") - 270 * rate("-usual")))
  expect_true("xl/worksheets/sheet6.xml" %in% utils::unzip(book, list = TRUE)$Name)
})
