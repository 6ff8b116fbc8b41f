test_that("every command of the program has its function", {
  needs_program()
  help <- start(program(), "--help")$out
  commands <- sub("^  ([a-z]+) .*", "\\1", grep("^  [a-z]+  ", help, value = TRUE))
  expect_true("calibrate" %in% commands)
  expect_identical(setdiff(paste0("idm_", commands), getNamespaceExports("idmr")), character())
})

test_that("a self-check passes, or fails with its misses", {
  needs_program()
  cases <- function(expected) {
    write_text(c("@ The closed form, 2 / sqrt(5)",
                 "$ model --h01 exponential(rate=1) --h02 none --h12 exponential(rate=2)",
                 paste0("||pearson|||estimate|", expected, "|1e-8")), tempfile())
  }
  expect_message(record <- idm_validate(cases("0.894427191")), "^PASSED: 1 case")
  expect_match(record, "ok +pearson", all = FALSE)
  page <- tempfile(fileext = ".html")
  expect_error(idm_validate(cases("0.8"), page), "FAILED.*pearson: expected 0.8", class = "idm_failure")
  expect_true(file.exists(page))
  expect_refusal(idm_validate(tempfile()), "`cases`")
})

test_that("the plugins and the completion script are listed", {
  needs_program()
  found <- idm_plugins()
  expect_identical(found$parameters[found$name == "gamma"], "shape > 0, rate > 0")
  expect_identical(found$kind[found$name == "kendall"], "measure")
  expect_match(idm_completion(), "--median-pfs", all = FALSE)
})
