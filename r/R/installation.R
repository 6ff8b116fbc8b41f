# The commands that tell of the installation, and not of a trial.

idm_validate <- function(cases = NULL, report = NULL) {
  in_folder(function(folder) {
    said <- start(program(), c("validate", "--stdin-arguments"),
                  as_arguments(list(cases = cases, report = report), folder))
    verdict <- utils::tail(said$out, 1)
    if (any(startsWith(verdict, "FAILED"))) {
      stop(errorCondition(paste(c(verdict, grep("^ +MISS ", said$out, value = TRUE)), collapse = "\n"),
                          record = said$out, class = c("idm_failure", "idm_error")))
    }
    require_success(said, folder)
    message(verdict)
    invisible(said$out)
  })
}

idm_plugins <- function(plugins = NULL) {
  found <- in_folder(function(folder) results_of("plugins", as_arguments(list(plugins = plugins), folder), folder))
  joined <- function(item) if (is.list(item)) paste(unlist(item), collapse = ", ") else item
  as_table(lapply(found$provenance$plugins, lapply, joined),
           list(kind = "", name = "", parameters = "", settings = "", description = "", origin = ""))
}

idm_completion <- function() {
  in_folder(function(folder) run("completion", character(), folder)$out)
}
