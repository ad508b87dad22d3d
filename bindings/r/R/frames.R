# Results as data frames, and depths as columns of the tidyverse's tables.

# data.frame(d = depths) asks for a column without a name.
as.data.frame.topsweep_depth <- function(x, row.names = NULL, optional = FALSE, ...) {
  as.data.frame(as.vector(x), row.names, optional, ..., nm = "depth")
}

as.data.frame.topsweep_median <- function(x, ...) {
  as.data.frame(list(x = x$x, y = x$y, depth = as.vector(x$depth)), ...)
}

# A row for each corner of each polygon, with the polygon's label in the first column.
corner_frame <- function(polygons, name, labels, ...) {
  all <- do.call(rbind, c(list(cbind(x = 0, y = 0)[0, ]), polygons))
  label <- setNames(list(rep(labels, vapply(polygons, nrow, 0L))), name)
  as.data.frame(c(label, list(x = unname(all[, 1]), y = unname(all[, 2]))), ...)
}

as.data.frame.topsweep_contours <- function(x, ...) {
  corner_frame(x$corners, "depth", x$depths, ...)
}

as.data.frame.topsweep_bagplot <- function(x, ...) {
  parts <- c(x[c("median", "bag", "fence", "loop")], list(x$data[x$is_outlier, , drop = FALSE]))
  corner_frame(parts, "part", c("median", "bag", "fence", "loop", "outlier"), ...)
}

# One row. A list of counts gives a column for each, such as multiplicity_2 or faces_by_dimension_0.
as.data.frame.topsweep_counts <- function(x, ...) {
  columns_of <- function(counts, name) {
    places <- switch(name,
      multiplicity = names(counts),
      characteristic = rev(seq_along(counts)) - 1,
      if (endsWith(name, "by_dimension")) seq_along(counts) - 1
    )
    labels <- if (is.null(places)) name else paste(name, places, sep = "_")
    setNames(as.list(as.vector(counts)), labels[seq_along(counts)])
  }
  as.data.frame(do.call(c, unname(Map(columns_of, unclass(x), names(x)))), ...)
}

# A row for each crossing if they were listed, and otherwise for each shape.
as.data.frame.topsweep_crossings <- function(x, ...) {
  if (is.null(x$points)) {
    return(as.data.frame(list(shape = seq_along(x$by_shape), crossings = x$by_shape), ...))
  }
  xy <- unname(x$points)
  as.data.frame(list(x = xy[, 1], y = xy[, 2], shape1 = x$pairs[, 1], shape2 = x$pairs[, 2]), ...)
}

# Depths carry their points, for a plot. When vctrs joins those of several groups, or takes some of
# them, the result is plain numbers.
plain_type <- function(x, y, ...) double()
plain_depths <- function(x, to, ...) as.double(x)
