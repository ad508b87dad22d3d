# Checks the user's arguments, and brings tables into the form that the C code reads: a list of
# columns of doubles or of text, whose attribute "rows" has the number of each row in the table.

is_whole <- function(value, least, most) {
  is.numeric(value) && !anyNA(value) && all(value == round(value) & value >= least & value <= most)
}

whole_number <- function(value, name, least, most) {
  if (length(value) != 1 || !is_whole(value, least, most)) {
    stop(sprintf("'%s' must be a whole number from %d to %d", name, least, most), call. = FALSE)
  }
  as.integer(value)
}

flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) {
    stop(sprintf("'%s' must be TRUE or FALSE", name), call. = FALSE)
  }
  isTRUE(value)
}

run <- function(job, numbers, threads, ...) {
  arguments <- list(
    decimal = match.arg(numbers, c("decimal", "binary")) == "decimal",
    threads = whole_number(threads, "threads", 0, 1024), ...
  )
  tryCatch(.Call(c_run, job, arguments), error = function(failure) {
    failure$call <- NULL
    stop(failure)
  })
}

# Can a double not hold its values? Such a column goes to the library as text.
is_exact <- function(column) {
  is.character(column) || inherits(column, c("integer64", "bigz", "bigq"))
}

is_time <- function(column) {
  inherits(column, c("Date", "POSIXt", "difftime"))
}

# A date counts days and a time counts seconds, as for lm. A factor is refused, since its codes are
# not its values.
as_column <- function(column, label, name) {
  if (inherits(column, "integer64") && !requireNamespace("bit64", quietly = TRUE)) {
    stop(sprintf("column '%s' of '%s' needs the package bit64", label, name), call. = FALSE)
  }
  if (NCOL(column) != 1 ||
        !any(is_exact(column), is.numeric(column), is.logical(column), is_time(column))) {
    stop(sprintf("column '%s' of '%s' does not hold numbers", label, name), call. = FALSE)
  }
  if (is_exact(column)) as.character(column) else as.double(column)
}

# A vector is one row, unless a single column is allowed.
as_frame <- function(table, name, widths) {
  if (is.atomic(table) && is.null(dim(table)) && length(table) > 0) {
    values <- setNames(as_column(table, "1", name), names(table))
    table <- if (1 %in% widths) cbind(table = values) else rbind(values, deparse.level = 0)
  }
  if (is.data.frame(table)) {
    return(as.data.frame(table))
  }
  if (!is.matrix(table)) stop(sprintf("'%s' must be a matrix or a data frame", name), call. = FALSE)
  if (is.object(table) && is_exact(table)) {
    values <- as_column(structure(table, dim = NULL), "1", name)
    table <- matrix(values, nrow(table), dimnames = dimnames(table))
  }
  labels <- if (is.null(colnames(table))) character(ncol(table)) else colnames(table)
  structure(as.data.frame(table, stringsAsFactors = FALSE), labels = labels)
}

# The names that the user gave: as.data.frame makes up others for a matrix.
labels_of <- function(frame) {
  if (is.null(attr(frame, "labels"))) names(frame) else attr(frame, "labels")
}

# The columns for rows of a tsw_kind, or for queries among data that have the labels `like`.
choose_columns <- function(frame, name, kind, like) {
  verdict <- run("judge_frame", "binary", 1, labels = labels_of(frame), kind = kind, like = like)
  if (verdict$refused) stop(sprintf("'%s': %s", name, verdict$message), call. = FALSE)
  if (nzchar(verdict$message)) warning(sprintf("'%s': %s", name, verdict$message), call. = FALSE)
  if (length(verdict$columns) > 0) frame[verdict$columns] else frame
}

# Columns keep their order unless `kind` or `like` is given. The attribute "na.action" of the result
# tells which rows were left out.
as_columns <- function(table, name, widths, na.action = na.pass, kind = NULL, like = NULL) {
  frame <- as_frame(table, name, widths)
  labels <- labels_of(frame)
  if (!is.null(c(kind, like)) && any(nzchar(labels))) {
    frame <- choose_columns(frame, name, kind, like)
  }
  if (!ncol(frame) %in% widths) {
    allowed <- paste(unique(range(widths)), collapse = " to ")
    stop(sprintf("'%s' has %d columns, and needs %s", name, ncol(frame), allowed), call. = FALSE)
  }
  kept <- match.fun(na.action)(frame)
  omitted <- attr(kept, "na.action")
  rows <- seq_len(nrow(frame))
  structure(
    Map(as_column, kept, names(kept), name),
    rows = if (is.null(omitted)) rows else rows[-omitted], na.action = omitted, labels = labels
  )
}

# Text that R cannot read, such as a fraction, is divided out.
as_double <- function(column) {
  if (!is.character(column)) {
    return(column)
  }
  parts <- strsplit(column, "/", fixed = TRUE)
  vapply(parts, function(part) Reduce(`/`, as.double(part[seq_len(max(1, length(part)))])), 0)
}

# A matrix of doubles, for plots.
as_doubles <- function(columns) {
  do.call(cbind, lapply(columns, as_double))
}
