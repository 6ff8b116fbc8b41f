# A fit's parameters, on the scales of the covariance that the program saved, which their names state.

parameter_rows <- function(result) {
  rows <- rows_of(result)
  is_parameter <- grepl("^(01|02|12|pfs|os)\\.|^frailty\\.variance$", rows$quantity) &
    !grepl("^\\w+\\.(hr\\[|aic\\[|chosen\\.)|\\.(recorded|not_recensored|low|high)$", rows$quantity)
  rows <- rows[is_parameter, ]
  rows$endpoint <- c("pfs", "os")[match(sub("\\..*", "", rows$quantity), c("pfs", "os"))]
  rows
}

# One for three hazards, and one for each curve of a partitioned model.
covariances_of <- function(result, group, model) {
  saved <- saved_of(result)
  entries <- Filter(function(entry) entry$group == group && entry$model == model, c(saved$models, saved$mixes))
  unlist(lapply(entries, function(entry) entry[startsWith(names(entry), "covariance")]), recursive = FALSE)
}

parameters_of <- function(result, group, model, endpoint, method, one_curve = FALSE, complete = TRUE) {
  require_command(result, method, "analyze")
  require_flag(complete, "complete")
  rows <- one_fit(result, parameter_rows(result), group, model, endpoint, method, "parameters", one_curve)
  covariances <- covariances_of(result, rows$group[1], rows$model[1])
  failure <- failures_of(result, rows$group[1], rows$model[1])
  member <- function(name) as.character(unlist(lapply(covariances, `[[`, name)))
  rows$scale <- member("scales")[match(rows$quantity, member("parameters"))]
  # A shared parameter has a row for each transition, but is in the covariance once.
  repeated <- is.na(rows$scale) & !rows$estimate %in% c(0, NA) & "covariance" %in% names(covariances)
  rows <- rows[!repeated & (complete | !is.na(rows$estimate)), ]
  rows$scale[is.na(rows$scale)] <- "identity"
  rows$name <- ifelse(rows$scale == "identity", rows$quantity, paste0(rows$scale, "(", rows$quantity, ")"))
  list(rows = rows, covariances = covariances, failure = failure)
}

on_scales <- function(values, scales) {
  functions <- list(identity = identity, log = log, logit = stats::qlogis)
  vapply(seq_along(values), function(i) functions[[scales[i]]](values[i]), 0)
}

coef.idm_result <- function(object, ..., group = NULL, model = NULL, endpoint = NULL, complete = TRUE) {
  refuse_further("coef()", list(...))
  fit <- parameters_of(object, group, model, endpoint, "coef()", complete = complete)
  warn_of_rows(fit$failure)
  rows <- fit$rows
  structure(on_scales(rows$estimate, rows$scale), names = rows$name)
}

vcov.idm_result <- function(object, ..., group = NULL, model = NULL, endpoint = NULL, complete = TRUE) {
  refuse_further("vcov()", list(...))
  fit <- parameters_of(object, group, model, endpoint, "vcov()", one_curve = TRUE, complete = complete)
  rows <- fit$rows
  saved <- fit$covariances[[paste(c("covariance", stats::na.omit(rows$endpoint[1])), collapse = "_")]]
  if (is.null(saved) && length(fit$failure) > 0) {
    refuse("vcov() has no answer for ", fit$failure[1], ".")
  }
  if (is.null(saved)) {
    refuse("vcov() finds no covariance of ", quoted(rows$model[1]), " in the group ", quoted(rows$group[1]),
           ". There is none for a flat likelihood, for three hazards from unlinked curves, or for times that are ",
           "adjusted for switching. For the parameters of resamples, run again with draws = TRUE.")
  }
  # A hazard without events is held at 0, like any other at the edge of its range.
  all <- ifelse(is.na(outer(rows$estimate, rows$estimate)), NA_real_, 0)
  free <- match(unlist(saved$parameters), rows$quantity)
  all[free, free] <- do.call(rbind, lapply(saved$matrix, unlist))
  structure(all, dimnames = list(rows$name, rows$name))
}

confint.idm_result <- function(object, parm = NULL, level = NULL, ..., group = NULL, model = NULL, endpoint = NULL) {
  refuse_further("confint()", list(...))
  rows <- parameters_of(object, group, model, endpoint, "confint()")$rows
  if (!is.null(level)) {
    require_level(object, level, "confint()", "level")
  }
  if (!is.null(parm)) {
    rows <- rows[positions_of(parm, rows$name), ]
  }
  if (identical(object$provenance$settings[["ci"]], "none")) {
    refuse("confint() finds no intervals; run again with ci = \"delta\", or with resamples in `bootstrap`.")
  }
  warn_of_rows(ifelse(is.na(rows$note), NA, paste0(rows$name, ": ", rows$note))[is.na(rows$lower + rows$upper)])
  tail <- (1 - as.numeric(object$provenance$settings[["level"]])) / 2
  percent <- paste(format(100 * c(tail, 1 - tail), trim = TRUE, scientific = FALSE, digits = 3), "%")
  matrix(c(on_scales(rows$lower, rows$scale), on_scales(rows$upper, rows$scale)), ncol = 2,
         dimnames = list(rows$name, percent))
}

positions_of <- function(parm, names) {
  positions <- if (is.numeric(parm)) match(parm, seq_along(names)) else match(as_utf8(as.character(parm)), names)
  if (anyNA(positions)) {
    refuse("`parm` takes the positions or names of ", listed(names), ".")
  }
  positions
}
