# Data frames and lists as the files that the program reads.

write_text <- function(lines, file) {
  writeLines(as_utf8(as.character(lines)), file, useBytes = TRUE)
  file
}

# A line break would move the lines of a message away from the rows. Text that reaches a result goes as labels.
write_table <- function(data, file) {
  as_cell <- function(text) {
    ifelse(is.na(text), "", paste0("\"", gsub("\"", "\"\"", gsub("[\r\n]", " ", text)), "\""))
  }
  is_plain <- function(column) is.null(dim(column)) && (is.atomic(column) || inherits(column, "POSIXt"))
  columns <- Filter(is_plain, as.list(data))
  rows <- do.call(paste, c(unname(lapply(columns, function(column) as_cell(as_text(column)))), sep = ","))
  write_text(c(paste(as_cell(as_text(names(columns))), collapse = ","), rows), file)
}

# Tables and earlier results, at any depth of an argument, give way to the paths of files that hold them.
stored <- function(value, folder, name = "file") {
  if (inherits(value, "idm_result")) {
    write_text(value$json, tempfile(paste0(name, "-"), folder, ".json"))
  } else if (inherits(value, "ratetable")) {
    stored(as_life_table(value), folder, name)
  } else if (is.data.frame(value)) {
    write_table(value, tempfile(paste0(name, "-"), folder, ".csv"))
  } else if (is.list(value) && !inherits(value, "POSIXt")) {
    lapply(value, stored, folder, name)
  } else {
    value
  }
}

as_path <- function(value, name, other) {
  if (!is.character(value) || length(value) != 1 || is.na(value)) {
    refuse("`", name, "` must be ", other, " or the path of a file.")
  }
  normalizePath(value, mustWork = FALSE)
}

# Groups and levels go as codes with labels, so that their order holds and "NA" or "1" stays a level.
trial_arguments <- function(data, options, folder) {
  if (!is.data.frame(data)) {
    return(list(arguments = as_path(data, "data", "a data frame"), options = options))
  }
  data <- as.list(data)
  require_one_unit(data, options)
  timed <- on_one_clock(data, options)
  data <- timed$data
  named <- sorting_columns(data, options)
  coded <- Filter(function(name) is.factor(data[[name]]) || is.character(data[[name]]), named)
  for (name in coded[name_key(coded) %in% name_key(where_columns(options[["where"]]))]) {
    refuse("`where` cannot select by '", name, "', which the analysis uses; take a subset of `data` instead.")
  }
  missing <- missing_texts(options[["missing"]])
  labels <- lapply(data[coded], function(column) Filter(function(level) !is_among(level, missing), levels_of(column)))
  for (name in coded) {
    data[[name]] <- as_codes(as_text(data[[name]]), labels[[name]], missing)
  }
  list(
    arguments = c(
      # The number of each row keeps one that is empty, or begins with "Total", from being passed over.
      write_table(c(list(.row = seq_along(data[[1]])), data), file.path(folder, "data.csv")),
      sprintf("--label=%s=%s", rep(as_utf8(as.character(coded)), lengths(labels)), unlist(labels))
    ),
    options = timed$options,
    groups = unlist(labels[intersect(coded, options[["by"]])], use.names = FALSE)
  )
}

missing_texts <- function(given) {
  trimws(unlist(strsplit(as.character(unlist(lapply(given, as_text))), ",", fixed = TRUE)))
}

# As the program compares them, to which -99.0 is -99.
is_among <- function(text, missing) {
  spelling <- function(value) sub("^(-?[0-9]+)[.,]0+$", "\\1", trimws(value))
  spelling(text) %in% spelling(missing)
}

# A value that `missing` names stays as it is, for the program to count. Leading zeros keep the codes apart from those.
as_codes <- function(text, labels, missing) {
  zeros <- strrep("0", max(0, nchar(grep("^[0-9]", missing, value = TRUE))))
  codes <- match(text, labels)
  ifelse(is.na(codes), ifelse(is_among(text, missing), text, NA), paste0(zeros, codes))
}

# The program would also find "ARM" or "a,b", and then read a factor without its levels.
sorting_columns <- function(data, options) {
  sorting <- grep("^(by|sex|strata|adjust|subgroups|switch_covariates|covariates(_\\d\\d)?)$", names(options))
  named <- unique(unlist(options[sorting], use.names = FALSE))
  for (name in setdiff(named, "none")) {
    if (!name %in% names(data)) {
      refuse("`data` has no column '", name, "'. Give exact names, and several as a vector.")
    }
    if (grepl("[,=]", name)) {
      refuse("The name of the column '", name, "' has a comma or an equals sign; rename it.")
    }
    if (inherits(data[[name]], "haven_labelled")) {
      refuse("The column '", name, "' has value labels; say what it is with haven::as_factor() or as.numeric().")
    }
  }
  intersect(named, names(data))
}

# Plain text is sorted without regard to the locale, so that a script gives one result everywhere.
levels_of <- function(column) {
  all <- if (is.factor(column)) as_text(levels(droplevels(column))) else sort(unique(as_text(column)), method = "radix")
  all[!is.na(all) & nzchar(trimws(all))]
}

design_arguments <- function(design, options, folder) {
  if (is.null(design) || !is.list(design)) {
    return(if (!is.null(design)) as_path(design, "design", "a list"))
  }
  if (inherits(design[["life_table"]], c("data.frame", "ratetable"))) {
    refuse("A design's `life_table` is a list, as in list(file = table, time_unit = \"days\", ",
           "people = data.frame(age = 60, sex = \"F\")).")
  }
  unit <- design_unit(design, options)
  require_days(options, unit)
  design <- without_difftimes(design, "", unit)
  json <- jsonlite::toJSON(as_design(design, "", folder), auto_unbox = TRUE, json_verbatim = TRUE, null = "null")
  write_text(json, file.path(folder, "design.json"))
}

as_design <- function(value, key, folder) {
  if (inherits(value, "idm_result")) {
    if (key == "hazards") list(file = stored(value, folder)) else stored(value, folder)
  } else if (key == "file") {
    as_utf8(as_path(stored(value, folder), "file", "a data frame, a rate table, a result"))
  } else if (is.data.frame(value)) {
    lapply(seq_len(nrow(value)), function(row) {
      as_design(Filter(Negate(anyNA), as.list(value[row, , drop = FALSE])), "", folder)
    })
  } else if (is.list(value) || is_object(value, key)) {
    keys <- if (is.null(names(value))) character(length(value)) else names(value)
    structure(Map(as_design, unname(as.list(value)), keys, list(folder)), names = names(value))
  } else {
    design_values(value, key)
  }
}

# A named vector may stand for a list where a design has numbers by name. Elsewhere its names are an accident.
is_object <- function(value, key) {
  !is.null(names(value)) &&
    (key %in% c("hazard_ratios", "effects", "passes") ||
       (is.numeric(value) && all(names(value) %in% c("h01", "h02", "h12"))))
}

design_values <- function(value, key) {
  if (anyNA(value) || any(is.infinite(value))) {
    refuse("`design` has a missing or infinite value for '", key, "'.")
  }
  if (is.numeric(value)) {
    text <- paste(as_text(value), collapse = ",")
    structure(if (length(value) != 1 || key == "looks") paste0("[", text, "]") else text, class = "json")
  } else if (is.factor(value) || is.character(value)) {
    if (key %in% c("arms", "strata")) I(as_text(value)) else as_text(value)
  } else {
    value
  }
}
