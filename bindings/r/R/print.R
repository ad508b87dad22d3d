# How depths, medians, contours, bagplots, counts and crossings are printed.

counts_text <- function(counts) {
  exact <- attr(counts, "exact")
  if (is.null(exact)) sprintf("%.0f", counts) else exact
}

print_counts <- function(counts) {
  for (name in names(counts)) {
    labels <- if (!is.null(names(counts[[name]]))) paste0(names(counts[[name]]), ":")
    text <- paste0(labels, counts_text(counts[[name]]), collapse = " ")
    cat(formatC(name, width = -max(nchar(names(counts)))), " ", text, "\n", sep = "")
  }
}

print.topsweep_counts <- function(x, ...) {
  print_counts(unclass(x))
  invisible(x)
}

print.topsweep_crossings <- function(x, ...) {
  print_counts(x[intersect(
    c("total", "maximum", "overlaps", "coincident_nodes", "nodes_on_edges"), names(x)
  )])
  invisible(x)
}

print.topsweep_depth <- function(x, ...) {
  print(as.vector(x), ...)
  invisible(x)
}

point_text <- function(point, ...) {
  sprintf("(%s, %s)", format(point[1], ...), format(point[2], ...))
}

print.topsweep_median <- function(x, ...) {
  cat(sprintf(
    "%s median of %d rows: %s, with depth %s\n",
    x$kind, nrow(x$data), point_text(c(x$x, x$y), ...), counts_text(x$depth)
  ))
  invisible(x)
}

print.topsweep_contours <- function(x, ...) {
  cat(sprintf("Tukey depth contours of %d rows\n", nrow(x$data)))
  print(data.frame(depth = x$depths, corners = vapply(x$corners, nrow, 0L)), row.names = FALSE)
  invisible(x)
}

print.topsweep_bagplot <- function(x, ...) {
  cat(sprintf("Bagplot of %d rows\n", nrow(x$data)))
  cat(sprintf("Median: %s, with depth %s\n", point_text(x$median, ...), counts_text(x$depth)))
  outliers <- if (length(x$outliers) > 0) toString(x$outliers, width = 200) else "none"
  cat("Outliers: ", outliers, "\n", sep = "")
  invisible(x)
}
