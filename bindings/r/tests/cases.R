# The table of cases that the command and the Python package pass too. It lies outside this package,
# in the folder that TOPSWEEP_CASES names.
library(topsweep)
folder <- Sys.getenv("TOPSWEEP_CASES")
readers <- c(csv = "base", geojson = "sf", graphml = "igraph")

load_file <- function(name) {
  path <- file.path(folder, name)
  switch(tools::file_ext(name),
    csv = read.csv(path),
    geojson = suppressWarnings(sf::st_read(path, quiet = TRUE)),
    graphml = suppressWarnings(igraph::read_graph(path, "graphml"))
  )
}

answer <- function(case, first, second) {
  switch(case$job,
    depth = tukey_depth(first, second)[1],
    crossings = crossings(first, second)[[case$key]],
    arrangement_counts(first, case$job)[[case$key]]
  )
}

passes <- function(case) {
  first <- load_file(case$file)
  second <- load_file(case$other)
  notes <- ""
  found <- withCallingHandlers(
    tryCatch(answer(case, first, second), error = identity),
    warning = function(note) {
      notes <<- paste0(notes, conditionMessage(note))
      invokeRestart("muffleWarning")
    }
  )
  if (inherits(found, "error")) {
    return(case$key == "refused" && grepl(case$value, conditionMessage(found)))
  }
  noted <- switch(case$note, any = TRUE, none = notes == "", grepl(case$note, notes))
  identical(tolower(found), case$value) && noted
}

if (nzchar(folder)) {
  cases <- read.delim(file.path(folder, "expected.tsv"), colClasses = "character")
  cases <- cases[grepl("R", cases$who), ]
  cases <- cases[vapply(readers[tools::file_ext(cases$file)], requireNamespace, NA), ]
  failed <- cases[!vapply(split(cases, seq_len(nrow(cases))), passes, NA), ]
  print(failed)
  stopifnot(nrow(cases) > 0, nrow(failed) == 0)
}
