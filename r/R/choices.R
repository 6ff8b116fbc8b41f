# Which group, model and curve of a result a method is about.

command_of <- function(result) {
  result$provenance$settings$command
}

require_command <- function(result, method, commands) {
  if (!any(command_of(result) %in% commands)) {
    refuse(method, " needs a result of ", paste0("idm_", commands, "()", collapse = " or "),
           ", but this is one of idm_", command_of(result), "(); see tidy() for its rows.")
  }
}

rows_of <- function(result) {
  rows <- result$results
  rows$group <- as.character(rows$group)
  rows
}

# A model that gives only curves has no rows without `times`.
models_of <- function(result) {
  described <- grep("^model ", names(result$provenance$settings), value = TRUE)
  setdiff(c(result$results$model, sub("^model ", "", described)), NA)
}

with_groups_of <- function(result, rows) {
  rows$group <- factor(rows$group, intersect(levels(result$results$group), rows$group))
  rownames(rows) <- NULL
  rows
}

# The rows of some of the groups or models that have `what`; all of them where none is named.
among <- function(rows, column, wanted, method, what) {
  if (is.null(wanted)) {
    return(rows)
  }
  wanted <- if (is.atomic(wanted)) as_text(wanted)
  unknown <- setdiff(wanted, rows[[column]])
  if (length(wanted) == 0 || length(unknown) > 0) {
    refuse(method, " has no ", what, " for that `", column, "`", if (length(unknown) > 0) paste0(", ", listed(unknown)),
           ". The choices are ", listed(rows[[column]]), ".")
  }
  rows[rows[[column]] %in% wanted, ]
}

chosen_rows <- function(rows, choices, method, what) {
  for (column in names(choices)) {
    rows <- among(rows, column, choices[[column]], method, what)
  }
  rows
}

# One message names all that is left to choose.
require_one <- function(rows, columns, method) {
  open <- Filter(function(column) length(unique(rows[[column]])) > 1, columns)
  if (length(open) > 0) {
    asked <- vapply(open, function(column) paste0("one `", column, "` of ", listed(rows[[column]])), "")
    refuse(method, " needs ", paste(asked, collapse = "; and "), ".")
  }
}

require_some <- function(rows, result, method, what) {
  if (nrow(rows) == 0) {
    refuse(method, " finds no ", what, " under ", listed(models_of(result)),
           ". It needs a parametric model that could be fitted, such as model = \"weibull\"; see tidy() for the rows.")
  }
}

# The rows of one fit, among those that have `what`. Only a partitioned model has an `endpoint`, and may need one.
one_fit <- function(result, rows, group, model, endpoint, method, what, one_curve) {
  require_some(rows, result, method, what)
  rows <- chosen_rows(rows, list(model = model, group = group), method, what)
  require_one(rows, c("group", "model"), method)
  if (anyNA(rows$endpoint) && !is.null(endpoint)) {
    refuse(method, " cannot honour `endpoint`, as ", quoted(rows$model[1]), " is no partitioned model.")
  }
  rows <- among(rows, "endpoint", endpoint, method, what)
  if (one_curve) {
    require_one(rows, "endpoint", paste("A partitioned model fits each curve alone, so", method))
  }
  rows
}

# Why each of these fits failed, where it did.
failures_of <- function(result, groups, models) {
  notes <- result$notes
  notes <- notes[notes$code == "fit-failed" & notes$group %in% groups & notes$model %in% models, ]
  sprintf("%s in the group %s: %s", sprintf("\"%s\"", notes$model), sprintf("\"%s\"", notes$group), notes$message)
}

warn_of_rows <- function(notes) {
  for (note in unique(notes[!is.na(notes)])) {
    warning(warningCondition(note, class = "idm_warning"))
  }
}
