# The rate tables of the survival package as life tables that the program reads.

days_in_year <- 365.25

# All years go along, so that the program picks one and refuses as it does for any file.
as_life_table <- function(rates) {
  levels <- dimnames(rates)
  if (is.null(names(levels))) {
    names(levels) <- attr(rates, "dimid")
  }
  if (!"age" %in% names(levels)) {
    refuse("The rate table has no dimension 'age'.")
  }
  for (name in setdiff(names(levels)[lengths(levels) > 1], c("age", "sex", "year"))) {
    subscripts <- ifelse(names(levels) == name, quoted(levels[[name]][1]), "")
    refuse("The rate table has the dimension '", name, "', with ", listed(levels[[name]]),
           ". Keep one, as in table[", paste(subscripts, collapse = ", "), "].")
  }
  levels$age <- whole_years(attr(rates, "cutpoints")[[match("age", names(levels))]])
  table <- expand.grid(levels, stringsAsFactors = FALSE)
  cbind(table[intersect(c("year", "sex", "age"), names(table))], mx = as.vector(rates) * days_in_year)
}

# The labels of the ages are free text; the cut points, in days, say what they are.
whole_years <- function(days) {
  years <- as.numeric(days) / days_in_year
  if (length(years) == 0 || !isTRUE(all(abs(years - round(years)) < 0.01, diff(round(years)) == 1))) {
    refuse("The ages of the rate table must be single years, with cut points in days. ",
           "Give any other table as a data frame.")
  }
  round(years)
}
