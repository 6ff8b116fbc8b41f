# What a result keeps of its run, and running that again.

# These ask for further rows or files, and leave the fit as it is.
further_options <- c("report", "figures", "draws", "traces", "workbook", "counterfactual", "times", "from", "horizon",
                     "discount", "utilities", "pathways", "measure")

is_option <- function(arguments, names) {
  sub("=.*", "", arguments) %in% paste0("--", names)
}

values_of <- function(arguments, names) {
  sub("^[^=]*=", "", arguments[is_option(arguments, names)])
}

# The files are kept whole, as they may be gone or changed when the result is read again.
kept_inputs <- function(command, arguments, json) {
  if (!command %in% c("analyze", "model", "calibrate")) {
    return(NULL)
  }
  plugins <- sprintf("--plugins=%s", normalizePath(values_of(arguments, "plugins"), mustWork = FALSE))
  if (command == "calibrate") {
    hazards <- packed_file("--hazards=", "hazards.json", charToRaw(paste(json, collapse = "\n")))
    return(list(command = "model", arguments = plugins, files = list(hazards)))
  }
  is_file <- is_option(arguments, c("life-table", "hazards")) | (command == "analyze" & seq_along(arguments) == 1)
  list(command = command, files = lapply(arguments[is_file], kept_file),
       arguments = c(arguments[!is_file & !is_option(arguments, c(further_options, "plugins"))], plugins))
}

kept_file <- function(argument) {
  path <- sub("^--(life-table|hazards)=", "", argument)
  if (is_option(argument, "life-table") && !file.exists(native(path))) {
    path <- sub("^[^=]*=", "", path)
  }
  # A pipe has no size, and nothing left to read.
  size <- file.size(native(path))
  packed_file(substring(argument, 1, nchar(argument) - nchar(path)), sub(".*[/\\\\]", "", path),
              if (isTRUE(size > 0)) bytes_of(native(path), size) else raw())
}

# Under the C locale, R cannot translate a path that is marked as UTF-8, but passes its bytes on.
native <- function(path) {
  if (.Platform$OS.type == "unix" && !isTRUE(l10n_info()[["Latin-1"]])) {
    Encoding(path) <- "unknown"
  }
  path
}

bytes_of <- function(path, size) {
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  readBin(connection, "raw", size)
}

packed_file <- function(prefix, name, bytes) {
  list(prefix = prefix, name = name, bytes = memCompress(bytes, "gzip"))
}

restored_file <- function(kept, folder) {
  own <- tempfile("input", folder)
  dir.create(own)
  path <- paste0(own, "/", kept$name)
  writeBin(memDecompress(kept$bytes, "gzip"), native(path))
  paste0(kept$prefix, path)
}

require_inputs <- function(result, method) {
  require_command(result, method, c("analyze", "model", "calibrate"))
  if (is.null(result$inputs)) {
    refuse(method, " runs the program again, but this result does not hold its inputs; make it anew.")
  }
}

# The rows of the same run with other options. An option that is NULL is taken away.
rows_again <- function(result, options) {
  inputs <- result$inputs
  kept <- inputs$arguments[!is_option(inputs$arguments, names(options))]
  # The fit has given its warnings already.
  known <- class_of_note(result$notes$code[result$notes$calls_for_action])
  again <- in_folder(function(folder) {
    arguments <- c(vapply(inputs$files, restored_file, "", folder), kept, as_arguments(options, folder))
    suppressWarnings(results_of(inputs$command, arguments, folder), classes = known)
  })
  require_same_fit(result, again)
  rows <- rows_of(again)
  if (command_of(result) == "calibrate") {
    rows$model <- result$results$model[1]
  }
  rows
}

# Another release of the program or of a plugin could answer for a fit that is not the one in hand.
require_same_fit <- function(result, again) {
  marks <- function(rows) {
    rows[rows$quantity %in% c("patients", "log_lik", "log_lik_pfs", "log_lik_os"),
         c("group", "model", "quantity", "estimate")]
  }
  both <- merge(marks(rows_of(result)), marks(rows_of(again)), by = c("group", "model", "quantity"))
  differs <- is.na(both$estimate.x) != is.na(both$estimate.y) | abs(both$estimate.x - both$estimate.y) > 1e-4
  if (any(differs, na.rm = TRUE)) {
    refuse("Run again, the program gives another fit than this result holds, which is of idm ",
           result$provenance$version, "; make it anew.", class = "idm_failure")
  }
}
