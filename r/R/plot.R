# The fitted curves of PFS and OS over those of Kaplan and Meier.

# The program gives curves at times, not their jumps. At this many, a step is drawn within a hair of its place.
plotted_times <- 400

plot.idm_result <- function(x, ..., group = NULL, model = NULL, endpoint = c("pfs", "os"), xlim = NULL, ylim = c(0, 1),
                            col = NULL, lwd = 2, main = NULL, xlab = NULL, ylab = "Survival", legend = "bottomleft",
                            lty = NULL) {
  refuse_further("plot()", list(...), "; set it with par(), or draw the rows of predict()")
  require_inputs(x, "plot()")
  endpoint <- among(data.frame(endpoint = c("pfs", "os"), title = c("Progression-free survival", "Overall survival")),
                    "endpoint", endpoint, "plot()", "curve")
  xlim <- plotted_range(x, xlim)
  rows <- plotted_rows(x, group, model, seq(xlim[1], xlim[2], length.out = plotted_times + 1))
  rows <- with_groups_of(x, rows[rows$quantity %in% paste0("surv_", endpoint$endpoint), ])
  warn_of_rows(failures_of(x, rows$group, rows$model))
  col <- rep_len(if (is.null(col)) grDevices::hcl.colors(nlevels(rows$group), "Dark 3") else col, nlevels(rows$group))
  main <- rep(if (is.null(main)) endpoint$title else main, length.out = nrow(endpoint))
  types <- line_types(rows, lty)
  if (nrow(endpoint) > 1) {
    # A new layout resets the sizes of text and margins.
    before <- graphics::par(c("mfrow", "cex", "mex"))
    on.exit(graphics::par(before))
    graphics::par(mfrow = c(1, 2))
    if (all(before$mfrow == 1)) {
      graphics::par(before[c("cex", "mex")])
    }
  }
  for (i in seq_len(nrow(endpoint))) {
    plot(NULL, xlim = xlim, ylim = ylim, main = main[i], xlab = if (is.null(xlab)) time_label(x) else xlab, ylab = ylab)
    draw_curves(rows[rows$quantity == paste0("surv_", endpoint$endpoint[i]), ], col, lwd, types)
  }
  if (!is.null(legend) && !isFALSE(legend)) {
    draw_legend(rows, if (isTRUE(legend)) "bottomleft" else legend, col, lwd, types, x)
  }
  invisible(rows)
}

time_label <- function(result) {
  paste(c("Time", result$provenance$settings[["time_unit"]]), collapse = " in ")
}

# Follow-up for a trial. Given hazards have none, so their horizon, their times or three median lives serve.
plotted_range <- function(result, xlim) {
  rows <- result$results
  if (is.null(xlim)) {
    ends <- list(rows$estimate[rows$quantity == "follow_up"], rows$t, 3 * rows$estimate[rows$quantity == "median_os"])
    xlim <- c(0, Find(function(end) end > 0, lapply(ends, max, 0, na.rm = TRUE)))
  }
  if (!is.numeric(xlim) || length(xlim) != 2 || !isTRUE(xlim[1] >= 0 && xlim[1] < xlim[2] && is.finite(xlim[2]))) {
    refuse("plot() needs `xlim`, as two rising times from 0 on.")
  }
  xlim
}

plotted_rows <- function(result, group, model, times) {
  fits <- fits_of(result)
  require_some(fits, result, "plot()", "curves")
  if (is.null(model) && any(fits$model %in% adjustable_models(result))) {
    fits <- fits[fits$model %in% adjustable_models(result), ]
  }
  fits <- chosen_rows(fits, list(model = model, group = group), "plot()", "curves")
  found <- if (command_of(result) == "analyze") {
    beside_kaplan_meier(result, times)
  } else {
    rows_again(result, list(times = times))
  }
  found <- found[found$quantity %in% curves, ]
  fitted <- among(found, "model", model, "plot()", "curves")$model
  fitted <- intersect(fits$model, fitted)
  require_some(found[found$model %in% fitted & found$group %in% fits$group, ], result, "plot()", "curves")
  # Subgroups have no fitted curves.
  groups <- if (is.null(group)) found$group[found$model %in% fitted] else fits$group
  shown <- list(group = intersect(fits$group, groups), model = c(fitted, "kaplan-meier"))
  curves_at(found, times, shown)[c("group", "model", "quantity", "t", "estimate")]
}

# The program gives Kaplan-Meier for no single patient, and beside covariates only among its default models.
# Leaving the covariates out instead could bring back patients who lack them.
beside_kaplan_meier <- function(result, times) {
  arguments <- result$inputs$arguments
  named <- values_of(arguments, "model")
  options <- list(times = times, bootstrap = 0, ci = NULL)
  apart <- any(is_option(arguments, "at")) || (length(named) > 0 && any(is_option(arguments, covariate_options)))
  if (!apart) {
    return(rows_again(result, c(options, if (length(named) > 0) list(model = union(named, "kaplan-meier")))))
  }
  observed <- suppressWarnings(rows_again(result, c(options, list(at = NULL, model = NULL))), classes = "idm_warning")
  rbind(observed[observed$model %in% "kaplan-meier", ], rows_again(result, options))
}

# With one model the lines are solid. With several, each has a dash of its own.
line_types <- function(rows, lty) {
  models <- setdiff(rows$model, "kaplan-meier")
  lty <- rep_len(if (length(lty) == 0) 1:6 else lty, length(models))
  # As names, since the legend sets them beside "solid".
  names <- c("blank", "solid", "dashed", "dotted", "dotdash", "longdash", "twodash")
  structure(if (is.numeric(lty)) names[ifelse(lty == 0, 1, (lty - 1) %% 6 + 2)] else lty, names = models)
}

draw_curves <- function(rows, col, lwd, types) {
  for (curve in split(rows, list(rows$group, match(rows$model, rows$model)), drop = TRUE)) {
    colour <- col[as.integer(curve$group[1])]
    if (curve$model[1] == "kaplan-meier") {
      graphics::lines(curve$t, curve$estimate, type = "s", col = colour, lwd = lwd / 2, lty = "solid")
    } else {
      graphics::lines(curve$t, curve$estimate, col = colour, lwd = lwd, lty = types[[curve$model[1]]])
    }
  }
}

# A curve for one patient, with a waning effect or without switching is not meant to follow Kaplan-Meier.
draw_legend <- function(rows, place, col, lwd, types, result) {
  settings <- result$provenance$settings
  groups <- if (nlevels(rows$group) > 1) levels(rows$group)
  adjusted <- grepl("/(rpsft|two-stage|on-switch)", names(types))
  observed <- if ("kaplan-meier" %in% rows$model) paste0("Kaplan-Meier", if (any(adjusted)) ", as recorded")
  remarks <- paste(c(sprintf(" at %s", settings[["at"]]), if (!is.null(settings[["waning"]])) ", with waning"),
                   collapse = "")
  models <- sprintf("%s%s%s", names(types), ifelse(names(types) %in% adjustable_models(result), remarks, ""),
                    ifelse(adjusted, ", without switching", ""))
  keys <- length(models) + length(observed)
  graphics::legend(place, legend = c(groups, models, observed), bty = "n", cex = 0.8,
                   col = c(col[seq_along(groups)], rep(if (is.null(groups)) col[1] else "grey30", keys)),
                   lty = c(rep("solid", length(groups)), types, rep("solid", length(observed))),
                   lwd = c(rep(lwd, length(groups) + length(models)), rep(lwd / 2, length(observed))))
}
