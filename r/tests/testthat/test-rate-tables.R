test_that("survexp.us of 1990 is the example's life table", {
  skip_if_not_installed("survival")
  colon <- read_colon()[1:200, ]
  file <- idm_example("life-table.csv")
  table <- as_life_table(survival::survexp.us)
  table <- table[table$year == "1990", ]
  table$sex <- as.integer(table$sex == "male")
  both <- merge(read.csv(file), table, by = c("age", "sex"))
  expect_identical(nrow(both), 220L)
  # The file has six digits.
  expect_lt(max(abs(both$mx.x / both$mx.y - 1)), 5e-6)

  life <- function(...) {
    value_of(quick_fit(colon, age = "age", sex = "sex", time_unit = "days", measure = "pearson", ...), "mean_os")
  }
  expected <- life(life_table = file)
  expect_identical(life(life_table = read.csv(file)), expected)
  expect_equal(life(life_table = survival::survexp.us, life_table_year = 1990,
                    life_table_sexes = c("1" = "male", "0" = "female")), expected, tolerance = 5e-6)
  expect_refusal(life(life_table = survival::survexp.us), "`life_table_year`.*1940 to")
  expect_refusal(life(life_table = survival::survexp.us[, , "1990"]), "`life_table_sexes` = c\\(")
  colon$sex <- factor(colon$sex, 0:1, c("F", "M"))
  expect_equal(life(life_table = survival::survexp.us[, , "1990"]), expected, tolerance = 5e-6)
})

test_that("other rate tables give their own daily hazards", {
  skip_if_not_installed("survival")
  needs_program()
  survivors <- function(table) {
    value_of(idm_model("exponential(rate=0.001)", "none", "none", life_table = table, life_table_year = 2000,
                       at = list(age = 70, sex = "F"), time_unit = "days", times = 300), "surv_os")
  }
  expect_equal(survivors(survival::survexp.mn), exp(-300 * c(survival::survexp.mn["70", "female", "2000"])))
  by_race <- survival::survexp.usr
  expect_equal(survivors(by_race[, , "black", ]), exp(-300 * c(by_race["70", "female", "black", "2000"])))
  expect_refusal(survivors(by_race), "table\\[, , \"white\", \\]")
  expect_refusal(survivors(survival::survexp.us[c(1, 6, 11), , ]), "single years")
  expect_refusal(survivors(c(0.01, 0.02)), "a data frame, a rate table")
})

test_that("a design takes a rate table or a data frame", {
  skip_if_not_installed("survival")
  needs_program()
  design <- list(patients = 50, arms = data.frame(name = "a", h01 = "exponential(rate=1)", h02 = "none", h12 = "none"))
  deaths <- function(sex, ...) {
    people <- data.frame(age = 60, sex = sex)
    idm_simulate(c(design, list(life_table = list(..., time_unit = "years", people = people))))$os
  }
  expect_equal(deaths("M", file = survival::survexp.us, year = 1990),
               deaths("1", file = read.csv(idm_example("life-table.csv"))), tolerance = 5e-6)
  expect_refusal(idm_simulate(c(design, list(life_table = survival::survexp.us))), "list\\(file = table")
})
