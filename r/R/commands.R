# The commands. Each works in a folder of its own, which is gone when it returns.

in_folder <- function(work) {
  folder <- tempfile("idm")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  work(folder)
}

on_trial <- function(name, data, options) {
  in_folder(function(folder) {
    trial <- trial_arguments(data, options, folder)
    results_of(name, c(trial$arguments, as_arguments(trial$options, folder)), folder, trial$groups)
  })
}

idm_analyze <- function(data, ..., by = NULL, model = NULL, horizon = NULL, bootstrap = NULL, report = NULL) {
  on_trial("analyze", data,
           list(..., by = by, model = model, horizon = horizon, bootstrap = bootstrap, report = report))
}

idm_forecast <- function(data, ..., enrolled = NULL, os_events = NULL, pfs_events = NULL, design = NULL,
                         report = NULL) {
  options <- list(..., enrolled = enrolled, os_events = os_events, pfs_events = pfs_events, report = report)
  in_folder(function(folder) {
    on_trial("forecast", data, c(options, list(design = design_arguments(design, list(), folder))))
  })
}

idm_model <- function(h01 = NULL, h02 = NULL, h12 = NULL, ..., report = NULL) {
  options <- list(..., h01 = h01, h02 = h02, h12 = h12, report = report)
  in_folder(function(folder) results_of("model", as_arguments(options, folder), folder))
}

idm_power <- function(design, ..., trials = NULL, solve = NULL, target_power = NULL, report = NULL) {
  if (!is.null(solve)) {
    solve <- chartr("_", "-", solve)
  }
  options <- list(..., trials = trials, solve = solve, target_power = target_power, report = report)
  in_folder(function(folder) {
    results_of("power", c(design_arguments(design, options, folder), as_arguments(options, folder)), folder)
  })
}

idm_study <- function(design = NULL, ..., trials = NULL, model = NULL, report = NULL) {
  options <- list(..., trials = trials, model = model, report = report)
  in_folder(function(folder) {
    results_of("study", c(design_arguments(design, options, folder), as_arguments(options, folder)), folder)
  })
}

idm_calibrate <- function(median_pfs = NULL, median_os = NULL, target = NULL, ..., shapes = NULL, report = NULL) {
  options <- list(..., median_pfs = median_pfs, median_os = median_os, target = target, shapes = shapes,
                  report = report)
  if (inherits(median_pfs, "difftime") != inherits(median_os, "difftime")) {
    refuse("Give both `median_pfs` and `median_os`, as two numbers or as two difftimes.")
  }
  found <- in_folder(function(folder) results_of("calibrate", as_arguments(options, folder), folder))
  # The first line gives the hazards as options, which here are the arguments of idm_model().
  found$summary[1] <- sub(",$", "", gsub("`(\\w+)` '?([^ ']+)'?", "\\1 = \"\\2\",", found$summary[1]))
  found
}

idm_simulate <- function(design = NULL, ..., patients = NULL, seed = NULL) {
  options <- list(..., patients = patients, seed = seed)
  in_folder(function(folder) {
    patients_of("simulate", c(design_arguments(design, options, folder), as_arguments(options, folder)), folder, design)
  })
}

idm_reconstruct <- function(curve, at_risk = NULL, patients = NULL, events = NULL, ..., report = NULL) {
  options <- list(..., at_risk = at_risk, patients = patients, events = events, report = report)
  in_folder(function(folder) {
    file <- as_path(stored(curve, folder, "curve"), "curve", "a data frame")
    as.data.frame(patients_of("reconstruct", c(file, as_arguments(options, folder)), folder))
  })
}

patients_of <- function(name, arguments, folder, design = NULL) {
  said <- run(name, arguments, folder)
  for (note in grep("^idm: note ", said$err, value = TRUE)) {
    code <- sub("^idm: note ([^:]+): .*", "\\1", note)
    warning(warningCondition(in_r_words(sub("^idm: note [^:]+: ", "", note), folder),
                             class = c(class_of_note(code), "idm_warning")))
  }
  as_trial(said$out, design)
}
