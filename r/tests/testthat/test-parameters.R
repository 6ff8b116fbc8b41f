test_that("constant hazards have the parameters and likelihood of the closed form", {
  colon <- read_colon()
  fit <- quiet_fit(colon, by = "arm", model = c("exponential", "cox"), ci = "delta", level = 0.9)
  known <- constant_hazards(colon[colon$arm == "Obs", ])
  names <- c("log(01.rate)", "log(02.rate)", "log(12.rate)")
  expect_equal(coef(fit, group = "Obs"), setNames(log(known$rates), names), tolerance = 1e-7)
  expect_equal(vcov(fit, group = "Obs"), matrix(diag(1 / known$events), 3, dimnames = list(names, names)),
               tolerance = 1e-5)
  limits <- log(known$rates) + outer(1 / sqrt(known$events), qnorm(c(0.05, 0.95)))
  expect_equal(confint(fit, group = "Obs"), matrix(limits, 3, dimnames = list(names, c("5 %", "95 %"))),
               tolerance = 1e-6)
  expect_identical(confint(fit, 2, 0.9, group = "Obs"), confint(fit, "log(02.rate)", group = "Obs"))
  likelihood <- logLik(fit, group = "Obs")
  expect_equal(c(likelihood), sum(known$events * (log(known$rates) - 1)))
  expect_identical(attributes(likelihood), list(df = 3, nobs = 315, class = "logLik"))
  expect_equal(AIC(fit, group = "Obs", k = log(315)), BIC(fit, group = "Obs"))
  expect_identical(nobs(fit, group = "Lev"), 310)

  expect_refusal(coef(fit), "one `group` of \"Lev\", \"Lev\\+5FU\", \"Obs\"")
  expect_refusal(coef(fit, model = "cox"), "choices are \"exponential\"")
  expect_refusal(nobs(fit), "one `group`")
  expect_refusal(logLik(fit, group = "Obs", endpoint = "os"), "no partitioned model")
  expect_refusal(confint(fit, level = 0.95, group = "Obs"), "run again with level = 0.95")
  expect_refusal(confint(fit, "01.rate", group = "Obs"), "log\\(01.rate\\)")
  for (method in list(coef, vcov, confint, logLik, AIC, BIC, nobs, glance, predict, plot)) {
    expect_refusal(method(fit, arm = "Obs"), "cannot honour `arm`")
  }
})

test_that("covariates and partitioned curves agree with survival::survreg", {
  skip_if_not_installed("survival")
  colon <- read_colon()
  colon$ill <- colon$pfs_event == 1 & !(colon$os_event == 1 & colon$pfs == colon$os)
  fit <- quick_fit(colon, covariates = "node4")
  known <- survival::survreg(survival::Surv(pfs, ill) ~ node4, colon, dist = "exponential")
  names <- c("log(01.rate)", "01.beta[node4]")
  expect_equal(unname(coef(fit)[names]), -unname(coef(known)), tolerance = 1e-6)
  expect_equal(unname(vcov(fit)[names, names]), unname(vcov(known)), tolerance = 1e-5)
  expect_refusal(confint(fit), "no intervals")

  fit <- quiet_fit(colon, model = "partitioned:lognormal", bootstrap = 0)
  known <- survival::survreg(survival::Surv(os, os_event) ~ 1, colon, dist = "lognormal")
  expect_equal(coef(fit, endpoint = "os"), c(os.meanlog = coef(known)[[1]], "log(os.sdlog)" = log(known$scale)),
               tolerance = 1e-6)
  expect_equal(unname(vcov(fit, endpoint = "os")), unname(vcov(known)), tolerance = 1e-5)
  expect_equal(AIC(fit, endpoint = "os"), AIC(known))
  expect_length(coef(fit), 4)
  expect_identical(glance(fit)$endpoint, c("pfs", "os"))
  expect_refusal(vcov(fit), "one `endpoint` of \"pfs\", \"os\"")
  expect_refusal(logLik(fit), "one `endpoint`")
})

test_that("the methods agree with one another and with the program", {
  colon <- read_colon()
  models <- c("weibull/reset/shared=shape", "cure:lognormal,exponential,piecewise/entry", "exponential/frailty")
  fit <- quiet_fit(colon[colon$arm == "Obs", ], model = models, ci = "delta", measure = "pearson")
  for (model in models) {
    wald <- coef(fit, model = model) + outer(sqrt(diag(vcov(fit, model = model))), qnorm(c(0.025, 0.975)))
    expect_equal(confint(fit, model = model), structure(wald, dimnames = list(rownames(wald), c("2.5 %", "97.5 %"))),
                 tolerance = 1e-5)
    expect_identical(names(coef(fit, model = model)), rownames(wald))
  }
  expect_identical(names(coef(fit, model = models[2]))[1:2], c("logit(01.cured)", "01.meanlog"))
  likelihoods <- lapply(models, function(model) logLik(fit, model = model))
  expect_equal(vapply(likelihoods, AIC, 0), value_of(fit, "aic"))
  expect_equal(vapply(likelihoods, BIC, 0), value_of(fit, "bic"))
  expect_identical(glance(fit)[c("model", "df", "AIC")],
                   data.frame(model = models, df = c(4, 8, 4), AIC = value_of(fit, "aic")))
})

test_that("several results are compared as in stats", {
  colon <- read_colon()
  plain <- quick_fit(colon)
  adjusted <- quick_fit(colon, covariates = "node4")
  expect_identical(AIC(plain, adjusted), data.frame(df = c(3, 6), row.names = c("plain", "adjusted"),
                                                    AIC = c(value_of(plain, "aic"), value_of(adjusted, "aic"))))
  expect_warning(BIC(plain, quick_fit(colon[1:300, ])), "same number of patients", class = "idm_warning")
})

test_that("a parameter without an estimate is NA", {
  colon <- read_colon()
  colon <- colon[!(colon$os_event == 1 & colon$pfs == colon$os & colon$node4 == 1), ]
  fit <- quiet_fit(colon, model = "exponential", covariates = "node4", ci = "delta", measure = "pearson")
  expect_identical(names(which(is.na(coef(fit)))), "02.beta[node4]")
  expect_identical(is.na(diag(vcov(fit))), is.na(coef(fit)))
  expect_identical(rownames(vcov(fit, complete = FALSE)), names(na.omit(coef(fit))))
  expect_warning(confint(fit), "02.beta\\[node4\\]: no patient", class = "idm_warning")
})

test_that("what a result lacks is refused", {
  observed <- quiet_fit(read_colon(), model = "kaplan-meier", bootstrap = 0)
  expect_refusal(coef(observed), "no parameters under \"kaplan-meier\"")
  expect_refusal(glance(observed), "no likelihood")
  power <- idm_power(idm_example("design.json"), trials = 10)
  for (method in list(coef, logLik, glance, predict, plot)) {
    expect_refusal(method(power), "one of idm_power")
  }
  patients <- idm_reconstruct(idm_example("colon-curves.csv"), idm_example("colon-at-risk.csv"))
  unlinked <- quick_fit(patients[patients$arm == "Obs", ], unlinked = TRUE, direct_deaths = 15)
  expect_identical(coef(unlinked)[["01.rate"]], value_of(unlinked, "01.rate"))
  expect_refusal(vcov(unlinked), "no covariance")
  expect_refusal(AIC(unlinked), "unlinked")
})

test_that("a fit that failed gives its reason, and the other group is not troubled", {
  colon <- read_colon()
  colon <- colon[colon$arm == "Obs" | (colon$arm == "Lev" & !(colon$os_event == 1 & colon$pfs == colon$os)), ]
  fit <- quiet_fit(colon, by = "arm", model = "exponential,none,exponential", bootstrap = 0)
  reason <- "in the group \"Obs\": the fit failed.*15 patients"
  expect_warning(failed <- coef(fit, group = "Obs"), reason, class = "idm_warning")
  expect_identical(unname(failed), c(NA_real_, NA_real_))
  expect_refusal(vcov(fit, group = "Obs"), reason)
  expect_no_warning(found <- coef(fit, group = "Lev"))
  expect_equal(unname(found), log(constant_hazards(colon[colon$arm == "Lev", ])$rates[-2]), tolerance = 1e-7)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_warning(plot(fit), reason, class = "idm_warning")
})
