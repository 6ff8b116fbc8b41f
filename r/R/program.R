# Finding the program, and starting it.

needed_version <- package_version("1.2.0")
checked <- new.env()

how_to_install <- paste0(
  "Unpack idm-", needed_version, ".tar.gz or .zip, which needs Java 17 or later, or take a checkout. ",
  "Then name its bin/idm (bin/idm.cmd on Windows) with options(idmr.command = ), ",
  "set IDM_COMMAND to it, or put it on the path."
)

refuse <- function(..., class = "idm_refusal") {
  stop(errorCondition(paste0(...), class = c(class, "idm_error")))
}

quoted <- function(text) {
  paste0("\"", text, "\"")
}

listed <- function(choices) {
  paste(quoted(unique(choices)), collapse = ", ")
}

find_program <- function() {
  named <- getOption("idmr.command", Sys.getenv("IDM_COMMAND"))
  wanted <- if (nzchar(named)) path.expand(named) else "idm"
  found <- if (file.exists(wanted) && basename(wanted) != wanted) wanted else unname(Sys.which(wanted))
  if (!nzchar(found) || dir.exists(found)) {
    refuse("The program '", wanted, "' was not found. ", how_to_install, class = "idm_not_installed")
  }
  normalizePath(found)
}

program <- function() {
  command <- find_program()
  if (is.null(checked[[command]])) {
    said <- start(command, "--version")
    version <- sub("^idm (\\d+\\.\\d+\\.\\d+).*", "\\1", grep("^idm \\d+\\.\\d+\\.\\d+", said$out, value = TRUE))
    if (length(version) != 1) {
      refuse(command, " did not start as idm. ", paste(said$err, collapse = " "), " ", how_to_install,
             class = "idm_not_installed")
    }
    if (package_version(version) < needed_version) {
      refuse(command, " is idm ", version, ", but idmr needs ", format(needed_version), " or later. ", how_to_install,
             class = "idm_not_installed")
    }
    checked[[command]] <- version
  }
  command
}

# Only fixed words go on the command line. Everything of the user's goes in through standard input, as UTF-8.
start <- function(command, words, arguments = character()) {
  files <- tempfile(c("in", "out", "err"))
  on.exit(unlink(files))
  writeBin(as.raw(unlist(lapply(as_utf8(arguments), function(text) c(charToRaw(text), as.raw(0))))), files[1])
  status <- suppressWarnings(system2(command, words, stdin = files[1], stdout = files[2], stderr = files[3]))
  list(status = status, out = read_text(files[2]), err = read_text(files[3]))
}

read_text <- function(file) {
  if (file.exists(file)) readLines(file, encoding = "UTF-8", warn = FALSE) else character()
}

# Under the C locale, enc2utf8 would spell out the bytes of text that is UTF-8 already.
as_utf8 <- function(text) {
  unmarked <- Encoding(text) == "unknown" & validUTF8(text) & !isTRUE(l10n_info()[["Latin-1"]])
  if (any(unmarked)) {
    Encoding(text[unmarked]) <- "UTF-8"
  }
  enc2utf8(text)
}

run <- function(name, arguments, folder) {
  require_success(start(program(), c(name, "--stdin-arguments"), arguments), folder)
}

require_success <- function(said, folder) {
  if (said$status != 0) {
    refuse(with_rows(in_r_words(paste(sub("^idm: ", "", said$err), collapse = "\n"), folder), folder),
           class = if (said$status == 2) "idm_refusal" else "idm_failure")
  }
  said
}

idm_available <- function() {
  tryCatch(nzchar(program()), idm_not_installed = function(problem) FALSE)
}

idm_example <- function(name) {
  folder <- dirname(program())
  found <- Filter(file.exists, file.path(c(folder, dirname(folder)), "examples", name))
  if (length(found) == 0) {
    refuse("There is no example '", name, "' beside ", program(), ".")
  }
  found[[1]]
}
