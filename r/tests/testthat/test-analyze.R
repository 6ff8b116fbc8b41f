test_that("any text survives, and the first level is the reference", {
  colon <- read_colon()
  marker <- tempfile()
  names <- c("NA", paste0("=H\u00f6he \"\u65e5\", $(touch ", marker, ") %PATH%\n--x"), " 01")
  colon$arm <- factor(colon$arm, c("Obs", "Lev+5FU", "Lev"), names)
  fit <- quick_fit(colon, by = "arm")
  expect_identical(levels(as.data.frame(fit)$group), c(names, paste(names[-1], "- NA")))
  expect_identical(value_of(fit, "patients", "NA"), 315)
  expect_false(file.exists(marker))
})

test_that("a factor with numbers for levels is categorical, in its own order", {
  colon <- read_colon()
  colon$nodes <- factor(colon$node4, c(1, 0), c("4,5", "0"))
  fit <- quick_fit(colon, covariates = "nodes", at = list(nodes = "4,5"))
  progressed <- colon$pfs_event == 1 & !(colon$os_event == 1 & colon$pfs == colon$os)
  # Under constant hazards, each level's rate is its events over its time at risk.
  rates <- tapply(progressed, colon$nodes, sum) / tapply(colon$pfs, colon$nodes, sum)
  expect_equal(value_of(fit, "01.hr[nodes=0]"), rates[["0"]] / rates[["4,5"]], tolerance = 1e-7)
})

test_that("numbers keep every digit, and logical flags are events", {
  needs_program()
  trial <- data.frame(pfs = c(1, 2, 0.5), pfs_event = TRUE, os = c(10 / 3, 2, 3), os_event = c(FALSE, TRUE, TRUE))
  fit <- quick_fit(trial, times = 0.1 + 0.2)
  expect_identical(value_of(fit, "follow_up"), 10 / 3)
  expect_true((0.1 + 0.2) %in% tidy(fit)$t)
  expect_identical(value_of(fit, "events_12"), 1)
})

test_that("dates give days, and NA is no progression", {
  needs_program()
  start <- as.Date("2020-02-28")
  trial <- data.frame(start = start, seen = start + c(2, NA, 5), os = start + c(4, 8, 9), os_event = c(1, 1, 0))
  expect_equal(value_of(quick_fit(trial, start = "start", progression = "seen"), "01.rate"), 2 / 15)
})

test_that("a refusal names R's arguments and rows", {
  colon <- read_colon()
  expect_error(quick_fit(colon, time_unt = "days"), "`time_unt`.*`time_unit`", class = "idm_refusal")
  expect_error(quick_fit(colon, "arm"), "needs a name")
  colon$os[7] <- NA
  expect_error(quick_fit(colon), "row 7.*`drop_invalid`", class = "idm_refusal")
  expect_identical(value_of(quick_fit(colon, drop_invalid = TRUE), "patients"), 928)
})

test_that("notes that call for action are warnings, and the report is written", {
  colon <- read_colon()
  page <- tempfile(fileext = ".html")
  classes <- character()
  fit <- withCallingHandlers(
    idm_analyze(colon, by = "arm", model = "exponential", bootstrap = 5, report = page),
    warning = function(condition) {
      classes <<- c(classes, class(condition)[1])
      invokeRestart("muffleWarning")
    }
  )
  expect_identical(classes, c("idm_extrapolation", "idm_poor_fit", "idm_clock_rejected"))
  expect_output(print(fit), "Lev\\+5FU: 304 patients")
  expect_match(readLines(page, n = 1), "html")
  saved <- idm_model(hazards = fit, hazards_group = "Obs")
  expect_equal(value_of(saved, "kendall"), value_of(fit, "kendall", "Obs"))
})

test_that("nothing is changed or dropped unannounced", {
  colon <- read_colon()
  colon$therapy <- factor(colon$node4, 0:1, c("line 1", "line 2"))
  colon$late <- colon$id > 100
  expect_output(print(quick_fit(colon, by = "therapy")), "line 2: 255 patients")
  expect_identical(value_of(quick_fit(colon, where = c(late = FALSE)), "patients"), 100)
  expect_error(quick_fit(colon, covariates = "age,therapy"), "exact names")
  expect_error(quick_fit(cbind(colon, os = 1)), "os", class = "idm_refusal")
  expect_error(quick_fit(colon[c(1, NA, 3), ]), "row 2")
  colon$os <- as.difftime(colon$os, units = "days")
  expect_error(quick_fit(colon, time_unit = "weeks"), "difftime")
})

test_that("missing names the values of the data, and not the codes of their levels", {
  colon <- read_colon()
  colon$site <- rep_len(c("A", "B", "unk"), nrow(colon))
  groups <- function(...) {
    rows <- as.data.frame(quick_fit(colon, by = "site", drop_invalid = TRUE, ...))
    as.character(rows$group[rows$quantity == "patients"])
  }
  expect_equal(groups(missing = 2:3), c("A", "B", "unk"))
  expect_equal(groups(missing = c("1", "unk")), c("A", "B"))
  fit <- quick_fit(colon, covariates = "site", missing = "unk", drop_invalid = TRUE)
  expect_equal(value_of(fit, "patients"), sum(colon$site != "unk"))
})

test_that("the spacing of scans may be a duration, and a frailty has its rows", {
  colon <- read_colon()
  in_weeks <- quick_fit(colon, assessments_every = as.difftime(6, units = "weeks"))
  expect_identical(value_of(in_weeks, "01.rate"), value_of(quick_fit(colon, assessments_every = 42), "01.rate"))
  expect_identical(value_of(in_weeks, "events_02"), 0)
  frail <- idm_analyze(colon, model = "weibull/reset/frailty", bootstrap = 0) |>
    warning_of(c("idm_extrapolation", "idm_poor_fit"))
  # The likelihood of the manual, maximised by SciPy.
  expect_equal(value_of(frail, "frailty.variance"), 4.27414, tolerance = 1e-5)
})

test_that("strata, subgroups and pathways take factors", {
  colon <- read_colon()
  colon$sex <- factor(colon$sex, labels = c("female", "male"))
  colon <- colon[colon$arm != "Lev", ]
  fit <- idm_analyze(colon, by = "arm", reference = "Obs", model = c("cox", "aalen-johansen"), bootstrap = 0,
                     strata = c("sex", "node4"), adjust = "age", subgroups = "sex", pathways = TRUE, horizon = 1825) |>
    warning_of(c("idm_small_risk_set", "idm_clock_rejected"))
  # The value is that of survival's coxph, adjusted for age and stratified by sex and node4.
  expect_equal(value_of(fit, "hr_os", "Lev+5FU - Obs"), 0.678830193677)
  expect_true("Lev+5FU - Obs | sex=male" %in% tidy(fit)$group)
  expect_length(value_of(fit, "mean_os.via_01", "Lev+5FU - Obs"), 1)
})
