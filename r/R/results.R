# What the program wrote, as R objects.

results_of <- function(name, arguments, folder, groups = NULL) {
  files <- file.path(folder, c("results.json", "summary.txt"))
  run(name, c(arguments, "--format=json", paste0(c("--output=", "--summary="), files)), folder)
  json <- read_text(files[1])
  saved <- jsonlite::parse_json(paste(json, collapse = "\n"))
  notes <- as_table(saved$notes, list(code = "", group = "", model = "", message = "", calls_for_action = TRUE))
  notes$message <- in_r_words(notes$message, folder)
  of_rows <- notes$code %in% c("rows-dropped", "rows-skipped")
  notes$message[of_rows] <- with_rows(notes$message[of_rows], folder)
  rows <- as_table(saved$results, list(
    group = "", model = "", quantity = "", s = 0, t = 0, estimate = 0, se = 0, lower = 0, upper = 0, note = "",
    reason = ""
  ))
  noted <- !is.na(rows$note)
  rows$note[noted] <- in_r_words(rows$note[noted], folder)
  warn_of(notes[notes$calls_for_action, ])
  structure(
    c(list(results = in_order(rows, groups), notes = notes, provenance = saved$provenance,
           summary = summary_of(files[2], folder), json = json,
           inputs = kept_inputs(name, arguments, json)),
      tables_of(folder, unique(rows$group), groups)),
    class = "idm_result"
  )
}

summary_of <- function(file, folder) {
  strsplit(in_r_words(paste0(read_text(file), "\n", collapse = ""), folder), "\n", fixed = TRUE)[[1]]
}

saved_of <- function(result) {
  jsonlite::parse_json(paste(result$json, collapse = "\n"))
}

table_file <- function(folder, name) {
  file.path(folder, paste0(name, ".csv"))
}

# The draws and traces, as far as they were asked for with TRUE.
tables_of <- function(folder, names, groups) {
  written <- Filter(function(name) file.exists(table_file(folder, name)), resampled_tables)
  sapply(written, simplify = FALSE, function(name) {
    table <- read_cells(read_text(table_file(folder, name)), c("group", "model", "note"))
    guarded <- !table$group %in% names
    table$group[guarded] <- substring(table$group[guarded], 2)
    in_order(table, groups)
  })
}

# Numbers go through a parser that rounds correctly, which R's own does not.
read_cells <- function(lines, texts) {
  table <- utils::read.csv(text = lines, colClasses = "character", na.strings = "", encoding = "UTF-8",
                           check.names = FALSE)
  for (name in setdiff(names(table), texts)) {
    table[[name]] <- as_numbers(table[[name]])
  }
  table
}

as_numbers <- function(cells) {
  items <- paste(replace(cells, is.na(cells), "null"), collapse = ",")
  as.numeric(jsonlite::parse_json(paste0("[", items, "]"), simplifyVector = TRUE))
}

# Each column has the type of its example, also where all its values are missing.
as_table <- function(items, examples) {
  as.data.frame(Map(function(name, example) {
    vapply(items, function(item) if (is.null(item[[name]])) example[NA_integer_] else item[[name]], example)
  }, names(examples), examples))
}

in_order <- function(rows, groups) {
  differences <- outer(groups, groups, paste, sep = " - ")
  rows$group <- factor(rows$group, intersect(c(groups, differences, rows$group), rows$group))
  rows <- rows[order(rows$group), ]
  rownames(rows) <- NULL
  rows
}

# One warning for each kind of note, however many groups and models have it.
warn_of <- function(notes) {
  for (code in unique(notes$code)) {
    noted <- notes[notes$code == code, ]
    about <- paste0(ifelse(is.na(noted$group), "", paste0(noted$group, ": ")),
                    ifelse(is.na(noted$model), "", paste0(noted$model, ": ")))
    more <- if (nrow(noted) > 1) sprintf(" (and %d more such; see $notes)", nrow(noted) - 1) else ""
    warning(warningCondition(paste0(about[1], noted$message[1], more),
                             class = c(class_of_note(code), "idm_warning")))
  }
}

class_of_note <- function(code) {
  sprintf("idm_%s", chartr("-", "_", code))
}

as_trial <- function(lines, design) {
  trial <- read_cells(lines, c("arm", "sex", "stratum", "endpoint", "enrolled"))
  if (!is.null(trial$enrolled)) {
    dated <- all(grepl("^\\d+-\\d\\d-\\d\\d$", trial$enrolled))
    trial$enrolled <- if (dated) as.Date(trial$enrolled) else as_numbers(trial$enrolled)
  }
  # Arms come in the design's order, and the file guards a name that a spreadsheet would run as a formula.
  written <- unique(trial$arm)
  arms <- if (is.list(design)) design[["arms"]]
  given <- if (is.data.frame(arms)) arms[["name"]] else unlist(lapply(arms, `[[`, "name"))
  trial$arm <- factor(trial$arm, written,
                      if (length(given) == length(written)) as_text(given) else sub("^'(\\s*[-+=@])", "\\1", written))
  class(trial) <- c("idm_trial", "data.frame")
  trial
}
