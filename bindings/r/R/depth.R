# Depths, medians, contours and the bagplot. Each result keeps its data, for its plot.

depths_of <- function(data, at, widths, simplicial, na.action, numbers, threads) {
  compare_systems(data, at)
  points <- as_columns(as_points(data, "data"), "data", widths, na.action)
  queries <- if (!is.null(at)) {
    as_columns(as_points(at, "at"), "at", length(points), na.action, like = attr(points, "labels"))
  }
  found <- run("depths", numbers, threads, data = points, at = queries, simplicial = simplicial)
  asked <- if (is.null(at)) points else queries
  pad <- function(values) if (!is.null(values)) unname(naresid(attr(asked, "na.action"), values))
  structure(
    pad(as.vector(found)),
    exact = pad(attr(found, "exact")), points = pad(as_doubles(asked)), labels = names(points),
    class = c("topsweep_depth", "numeric")
  )
}

tukey_depth <- function(data, at = NULL, na.action = getOption("na.action"), numbers = "decimal",
                        threads = 1) {
  depths_of(data, at, 1:5, FALSE, na.action, numbers, threads)
}

simplicial_depth <- function(data, at = NULL, na.action = getOption("na.action"),
                             numbers = "decimal", threads = 1) {
  depths_of(data, at, 2, TRUE, na.action, numbers, threads)
}

some_points <- function(data, na.action) {
  points <- as_columns(as_points(data, "data"), "data", 2, na.action)
  if (length(points[[1]]) == 0) stop("'data' has no complete rows", call. = FALSE)
  points
}

median_of <- function(data, kind, na.action, numbers, threads) {
  points <- some_points(data, na.action)
  found <- run("median", numbers, threads, data = points, simplicial = kind == "Simplicial")
  structure(list(
    x = found$point[1], y = found$point[2], depth = found$depth,
    exact = setNames(attr(found$point, "exact"), c("x", "y")),
    kind = kind, data = as_doubles(points)
  ), class = "topsweep_median")
}

tukey_median <- function(data, na.action = getOption("na.action"), numbers = "decimal",
                         threads = 1) {
  median_of(data, "Tukey", na.action, numbers, threads)
}

simplicial_median <- function(data, na.action = getOption("na.action"), numbers = "decimal",
                              threads = 1) {
  median_of(data, "Simplicial", na.action, numbers, threads)
}

depth_contours <- function(data, depths = NULL, exact = TRUE, na.action = getOption("na.action"),
                           numbers = "decimal", threads = 1) {
  if (!is.null(depths) && (length(depths) == 0 || !is_whole(depths, 1, .Machine$integer.max))) {
    stop("'depths' must be whole numbers from 1", call. = FALSE)
  }
  points <- some_points(data, na.action)
  asked <- if (!is.null(depths)) as.integer(depths)
  exact <- flag(exact, "exact")
  regions <- run("contours", numbers, threads, data = points, depths = asked, exact = exact)
  structure(list(
    depths = if (is.null(asked)) seq_along(regions) else asked,
    corners = regions, data = as_doubles(points)
  ), class = "topsweep_contours")
}

bagplot <- function(data, factor = 3, exact = TRUE, na.action = getOption("na.action"),
                    numbers = "decimal", threads = 1) {
  if (length(factor) != 1) stop("'factor' must be one number", call. = FALSE)
  points <- some_points(data, na.action)
  found <- run(
    "bagplot", numbers, threads,
    data = points, factor = as_columns(factor, "factor", 1), exact = flag(exact, "exact")
  )
  found$data <- as_doubles(points)
  found$is_outlier <- seq_len(nrow(found$data)) %in% (found$outliers + 1L)
  found$outliers <- attr(points, "rows")[found$is_outlier]
  structure(found, class = "topsweep_bagplot")
}
