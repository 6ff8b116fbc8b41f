# The likelihoods and information criteria that the program gave.

# A row for each fit, which under a partitioned model is one curve.
likelihoods_of <- function(result) {
  rows <- rows_of(result)
  fits <- rows[rows$quantity %in% c("log_lik", "log_lik_pfs", "log_lik_os"), ]
  suffix <- sub("log_lik", "", fits$quantity)
  beside <- function(name) {
    vapply(seq_along(suffix), function(i) {
      rows$estimate[rows$group == fits$group[i] & rows$model %in% fits$model[i] &
                      rows$quantity == paste0(name, suffix[i])][1]
    }, 0)
  }
  # Only the AIC tells how many parameters count: also one at the edge of its range, which has no estimate.
  data.frame(group = fits$group, model = fits$model, endpoint = c("pfs", "os")[match(suffix, c("_pfs", "_os"))],
             nobs = count_of(result, "patients", fits$group), df = round(beside("aic") / 2 + fits$estimate),
             logLik = fits$estimate, AIC = beside("aic"), BIC = beside("bic"), note = fits$note)
}

count_of <- function(result, quantity, groups) {
  rows <- rows_of(result)
  rows <- rows[rows$quantity == quantity & is.na(rows$model), ]
  rows$estimate[match(groups, rows$group)]
}

one_likelihood <- function(result, group, model, endpoint, method) {
  require_command(result, method, "analyze")
  fit <- one_fit(result, likelihoods_of(result), group, model, endpoint, method, "likelihood", one_curve = TRUE)
  if (is.na(fit$df)) {
    reason <- if (is.na(fit$note)) "three hazards from unlinked curves have no likelihood of both" else fit$note
    refuse(method, " has no answer for ", quoted(fit$model), " in the group ", quoted(fit$group), ": ", reason, ".")
  }
  warn_of_rows(fit$note)
  fit
}

logLik.idm_result <- function(object, ..., group = NULL, model = NULL, endpoint = NULL) {
  refuse_further("logLik()", list(...))
  fit <- one_likelihood(object, group, model, endpoint, "logLik()")
  structure(fit$logLik, df = fit$df, nobs = fit$nobs, class = "logLik")
}

AIC.idm_result <- function(object, ..., k = 2, group = NULL, model = NULL, endpoint = NULL) {
  if (!is.numeric(k) || length(k) != 1 || !isTRUE(k >= 0)) {
    refuse("`k` must be one number, 0 or more.")
  }
  fits <- compared(list(object, ...), group, model, endpoint, "AIC()")
  fits$AIC <- fits$AIC + (k - 2) * fits$df
  criterion_of(fits, "AIC", substitute(list(object, ...)))
}

BIC.idm_result <- function(object, ..., group = NULL, model = NULL, endpoint = NULL) {
  criterion_of(compared(list(object, ...), group, model, endpoint, "BIC()"), "BIC", substitute(list(object, ...)))
}

compared <- function(results, group, model, endpoint, method) {
  refuse_further(method, Filter(function(result) !inherits(result, "idm_result"), results),
                 ", as it compares results of idm_analyze() alone")
  fits <- do.call(rbind, lapply(results, one_likelihood, group, model, endpoint, method))
  if (length(unique(fits$nobs)) > 1) {
    warn_of_rows("The models are not all fitted to the same number of patients.")
  }
  fits
}

# As in stats: a number for one fit, and a table for several.
criterion_of <- function(fits, name, call) {
  if (nrow(fits) == 1) {
    return(fits[[name]])
  }
  labels <- vapply(as.list(call)[-1], function(written) if (is.language(written)) deparse1(written) else "fit", "")
  data.frame(fits[c("df", name)], row.names = make.unique(labels))
}

nobs.idm_result <- function(object, ..., group = NULL) {
  refuse_further("nobs()", list(...))
  require_command(object, "nobs()", "analyze")
  rows <- rows_of(object)
  rows <- among(rows[rows$quantity == "patients", ], "group", group, "nobs()", "patients")
  require_one(rows, "group", "nobs()")
  rows$estimate
}

glance.idm_result <- function(x, ..., group = NULL, model = NULL) {
  refuse_further("glance()", list(...))
  require_command(x, "glance()", "analyze")
  fits <- likelihoods_of(x)
  require_some(fits, x, "glance()", "likelihood")
  fits <- chosen_rows(fits, list(model = model, group = group), "glance()", "likelihood")
  with_groups_of(x, fits)
}
