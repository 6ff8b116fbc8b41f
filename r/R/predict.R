# Survival and the shares of the states at given times, from the program.

curves <- c("surv_pfs", "surv_os")
shares <- c("p_00", "p_01", "p_02")
covariate_options <- c("covariates", "covariates-01", "covariates-02", "covariates-12")

predict.idm_result <- function(object, newdata = NULL, times = NULL, ..., group = NULL, model = NULL) {
  refuse_further("predict()", list(...), if ("level" %in% ...names()) "; the intervals have the `level` of the fit")
  require_inputs(object, "predict()")
  if (!is.null(newdata) && !(is.data.frame(newdata) && nrow(newdata) > 0)) {
    refuse("`newdata` must be a data frame with a row for each patient. ",
           "Name the times, as in predict(fit, times = 365).")
  }
  times <- times_for(object, times)
  rows <- rows_of(object)
  what <- if (is.null(newdata)) "curves" else "curves of single patients"
  fits <- fits_of(object, differences = !is.null(group))
  fits <- fits[is.null(newdata) | fits$model %in% adjustable_models(object), ]
  require_some(fits, object, "predict()", what)
  fits <- chosen_rows(fits, list(model = model, group = group), "predict()", what)
  found <- if (!is.null(newdata)) {
    patients_curves(object, newdata, times, fits)
  } else {
    if (!all(with_later_time(times) %in% own_times(object))) {
      rows <- rows_again(object, list(times = with_later_time(times)))
    }
    curves_at(rows, times, list(group = fits$group, model = models_of(object)))
  }
  require_some(found, object, "predict()", what)
  with_groups_of(object, among(found, "model", model, "predict()", what))
}

# Each group under each model that may have curves, which a test between groups has not.
fits_of <- function(result, differences = FALSE) {
  groups <- levels(result$results$group)
  if (!differences && command_of(result) == "analyze") {
    groups <- groups[!is.na(count_of(result, "patients", groups))]
  }
  models <- models_of(result)
  expand.grid(group = groups, model = models[!is_comparison(models)], stringsAsFactors = FALSE)
}

is_comparison <- function(models) {
  grepl("^(cox|logrank|maxcombo)($|[(/])", models)
}

own_times <- function(result) {
  unique(result$results$t[result$results$quantity %in% c(curves, shares)])
}

times_for <- function(result, times) {
  require_days(list(times), result$provenance$settings[["time_unit"]])
  if (inherits(times, "difftime")) {
    times <- as.numeric(times, units = "days")
  }
  times <- if (is.null(times)) own_times(result) else times
  if (!is.numeric(times) || length(times) == 0 || !all(is.finite(times) & times >= 0)) {
    refuse("predict() needs `times`, as finite numbers from 0 on in the unit of the fit.")
  }
  sort(unique(as.numeric(times)))
}

# Only a time after 0 shows which models have shares.
with_later_time <- function(times) {
  if (any(times > 0)) times else c(0, 1)
}

curves_at <- function(rows, times, fits) {
  wanted <- rows$quantity %in% c(curves, shares) & rows$s %in% c(0, NA)
  rows <- rows[wanted & rows$group %in% fits$group & rows$model %in% fits$model, ]
  rows <- rbind(rows, shares_at_start(rows))
  rows <- rows[rows$t %in% times, ]
  rows <- rows[order(match(rows$group, fits$group), match(rows$model, fits$model),
                     match(rows$quantity, c(curves, shares)), rows$t), ]
  rows[c("group", "model", "quantity", "t", "estimate", "se", "lower", "upper", "note")]
}

# The program gives no transitions from 0 to 0. Where PFS is 1 then, all are in the first state.
shares_at_start <- function(rows) {
  start <- rows[rows$quantity == "surv_pfs" & rows$t == 0 & rows$estimate %in% 1, ]
  has_shares <- vapply(seq_len(nrow(start)), function(i) {
    any(rows$quantity == "p_00" & rows$group == start$group[i] & rows$model == start$model[i])
  }, NA)
  start <- start[rep(which(has_shares), each = 3), ]
  start$quantity <- rep_len(shares, nrow(start))
  limited <- c("estimate", "lower", "upper")
  start[limited] <- lapply(start[limited], `*`, start$quantity == "p_00")
  start
}

adjustable_models <- function(result) {
  if (command_of(result) == "analyze") likelihoods_of(result)$model else result$results$model
}

# The program describes one patient in a run.
patients_curves <- function(result, newdata, times, fits) {
  patients <- newdata[patient_columns(result, newdata)]
  groups <- patient_groups(result, newdata, unique(fits$group))
  options <- c(list(times = with_later_time(times)), without_unadjustable(result))
  do.call(rbind, lapply(seq_len(nrow(newdata)), function(row) {
    rows <- tryCatch(
      rows_again(result, c(options, list(at = as.list(patients[row, , drop = FALSE])))),
      idm_refusal = function(problem) {
        refuse("For row ", row, ": ", gsub("`at`", "`newdata`", conditionMessage(problem), fixed = TRUE))
      }
    )
    rows <- curves_at(rows, times, fits[fits$group %in% groups[[row]], ])
    cbind(row = rep(row, nrow(rows)), rows)
  }))
}

# A nonparametric curve refuses a patient. Tests between groups stay, as options may belong to them.
without_unadjustable <- function(result) {
  named <- values_of(result$inputs$arguments, "model")
  kept <- named %in% adjustable_models(result) | is_comparison(named)
  list(model = named[kept], subgroups = NULL)
}

# As the program finds a column: by its exact name, and else in any case and without punctuation.
column_in <- function(data, name) {
  found <- if (name %in% names(data)) name else names(data)[name_key(names(data)) == name_key(name)]
  if (length(found) == 1) found else NA_character_
}

# One that is left out would be averaged over the group, unseen.
patient_columns <- function(result, newdata) {
  arguments <- result$inputs$arguments
  needed <- if (command_of(result) == "analyze") {
    named <- values_of(arguments, covariate_options)
    c(setdiff(trimws(unlist(strsplit(named, ",", fixed = TRUE))), "none"), values_of(arguments, c("age", "sex")))
  } else {
    trimws(sub("=.*", "", unlist(strsplit(values_of(arguments, "at"), ",", fixed = TRUE))))
  }
  if (length(needed) == 0) {
    refuse("predict() cannot honour `newdata`, as this result was made without `covariates` or a `life_table`. ",
           "To choose a group, give `group`.")
  }
  columns <- vapply(needed, column_in, "", data = newdata, USE.NAMES = FALSE)
  if (anyNA(columns)) {
    refuse("`newdata` needs the columns ", listed(needed), ", and lacks ", listed(needed[is.na(columns)]), ".")
  }
  for (column in Filter(function(column) anyNA(newdata[[column]]), columns)) {
    refuse("`newdata` has a missing value for '", column, "' in row ", which(is.na(newdata[[column]]))[1], ".")
  }
  unique(columns)
}

# A patient whose group is given is of that group, and any other of each in turn.
patient_groups <- function(result, newdata, groups) {
  by <- values_of(result$inputs$arguments, "by")
  column <- if (length(by) == 1) column_in(newdata, by) else NA
  if (is.na(column)) {
    return(rep(list(groups), nrow(newdata)))
  }
  given <- as_text(newdata[[column]])
  if (!all(given %in% groups)) {
    refuse("`newdata` has ", listed(setdiff(given, groups)), " for '", column, "', but the choices are ",
           listed(groups), ". Leave that column out to predict under each `group`.")
  }
  as.list(given)
}
