test_that("a method honours an argument or refuses it", {
  fit <- quick_fit(read_colon(), level = 0.9, ci = "delta")
  expect_identical(tidy(fit, conf.int = TRUE, conf.level = 0.9), tidy(fit))
  expect_error(tidy(fit, conf.level = 0.5), "level 0.9; run again with level = 0.5", class = "idm_refusal")
  expect_identical(setdiff(names(tidy(fit)), names(tidy(fit, conf.int = FALSE))), c("conf.low", "conf.high"))
  expect_error(tidy(fit, exponentiate = TRUE), "`exponentiate`", class = "idm_refusal")
  expect_error(as.data.frame(fit, digits = 2), "`digits`", class = "idm_refusal")
  expect_identical(data.frame(fit), as.data.frame(fit))
  expect_s3_class(as.data.frame(fit, stringsAsFactors = TRUE)$quantity, "factor")
  labels <- paste0("r", seq_len(nrow(fit$results)))
  expect_identical(rownames(as.data.frame(fit, row.names = labels)), labels)
  expect_warning(expect_output(print(fit, digits = 2), "929 patients"), "fixed text", class = "idm_warning")
})

test_that("only a switch can be FALSE", {
  colon <- read_colon()
  expect_error(idm_analyze(colon, bootstrap = FALSE), "`bootstrap` is no switch", class = "idm_refusal")
  expect_error(quick_fit(colon, conf.int = FALSE), "`conf.int` is no switch", class = "idm_refusal")
  expect_identical(value_of(quick_fit(colon, drop_invalid = FALSE, report = FALSE), "patients"), 929)
})

test_that("a condition cannot be misread", {
  expect_identical(as_option("where", list(site = c("=A", "<5"), "age>=65"), tempdir()),
                   c("--where=site===A", "--where=site=<5", "--where=age>=65"))
  expect_error(as_option("where", list("age>" = 65), tempdir()), "has an operator", class = "idm_refusal")
  colon <- read_colon()
  expect_identical(value_of(quick_fit(colon, where = list("arm=Obs", node4 = 1)), "patients"),
                   as.numeric(sum(colon$arm == "Obs" & colon$node4 == 1)))
  # The program sees only the codes of such a column.
  expect_error(quick_fit(colon, by = "arm", where = "ARM != Obs"), "take a subset", class = "idm_refusal")
})

test_that("summary shows what print does, and advice is in R's terms", {
  colon <- read_colon()
  fit <- quick_fit(colon, by = "arm")
  expect_output(print(summary(fit)), "Obs: 315 patients")
  expect_match(gsub(" +", " ", paste(fit$summary, collapse = " ")),
               "try `model` = c(\"weibull/reset/frailty\", \"weibull/entry\"), `horizon` = \"auto\"", fixed = TRUE)
  expect_refusal(summary(fit, group = "Obs"), "see tidy")
  expect_refusal(coef(fit, "Obs"), "give it with its name")
  expect_identical(in_r_words("try --model auto --horizon auto", tempdir()),
                   "try `model` = \"auto\", `horizon` = \"auto\"")
  colon$os[2] <- NA
  expect_refusal(quick_fit(colon), "row 2.*Correct `data`")
})
