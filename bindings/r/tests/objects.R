# Columns of every type, and the objects of other packages. The answers can be seen by eye.
library(topsweep)
pdf(NULL)
has <- function(package) requireNamespace(package, quietly = TRUE)
says <- function(expression, cause) {
  said <- tryCatch(is.null(expression) && FALSE, condition = conditionMessage)
  if (!grepl(cause, said, fixed = TRUE)) stop("expected '", cause, "', and got: ", said)
}

# Python's repr gives 5.960464477539063e-08 for 2^-24, although ...062e-08 is as near.
stopifnot(tukey_median(c(2^-24, 0))$exact[["x"]] == "5960464477539063/100000000000000000000000")

line <- data.frame(x = c(0.5, 1.5, 2.5, 10.5), y = c(1, 3, 5, 0))
fit <- lms(y ~ x, line, h = 3)
texts <- lms(y ~ x, list(x = c("1/3", "2/3", "1", "7"), y = c("1", "2", "3", "0")), h = 3)
days <- data.frame(day = as.Date("1970-01-02") + 0:2, y = c(2, 4, 6))
stopifnot(
  all(predict(fit, data.frame(x = c("10", "1/2"))) == c(20, 1)),
  identical(unname(texts$exact), c("0", "3", "0")),
  lms(y ~ x, list(x = c("10", "20"), y = 1:2), h = 2)$exact[["slope"]] == "1/10",
  predict(lms(y ~ day, days, h = 3), list(day = as.Date("1970-01-11"))) == 20,
  lms(y ~ f, list(f = factor(c("a", "b")), y = c(1, 4)), h = 2)$slope == 3,
  tukey_median(days)$x == 2,
  tukey_depth(faithful, c(waiting = 75, eruptions = 3.8)) == tukey_depth(faithful, c(3.8, 75))
)
says(lms(y ~ x, list(x = c("low", "high"), y = 1:2)), "does not hold numbers")
says(predict(fit, data.frame(x = c("a", "b"))), "does not hold numbers")
says(predict(fit, data.frame(x = factor(c(10, 20)))), "is a factor")
says(predict(lms(y ~ day, days), list(day = as.POSIXct("1970-01-11"))), "is a time")
says(tukey_depth(factor(c(10, 2, 30))), "does not hold numbers")
says(tukey_depth(cars, factor(c(10, 2))), "does not hold numbers")
says(bagplot(cars, factor = factor(5)), "does not hold numbers")
says(predict(fit, data = line), "disregarded")
says(summary(fit, level = 0.9), "disregarded")
says(lms(y ~ x, line, weights = 1:4), "cannot be weighted")
says(crossings(diag(4), list = "yes"), "TRUE or FALSE")
says(crossings(diag(4), layout = diag(2)), "only for an igraph")
says(arrangement_counts(diag(4)), "segments")

cross <- rbind(c(0, 0, 2, 2), c(0, 2, 2, 0))
square <- expand.grid(x = 0:2, y = 0:2)
stopifnot(
  identical(as.data.frame(fit), data.frame(intercept = 0, slope = 2, residual = 0, h = 3L)),
  as.data.frame(summary(fit))$outliers == 1,
  identical(as.data.frame(tukey_depth(1:3)), data.frame(depth = c(1, 2, 1))),
  identical(as.data.frame(tukey_median(square)), data.frame(x = 1, y = 1, depth = 5)),
  identical(as.data.frame(depth_contours(square, 5:6)), data.frame(depth = 5L, x = 1, y = 1)),
  subset(as.data.frame(bagplot(rbind(square, c(50, 1)))), part == "outlier")$x == 50,
  as.data.frame(arrangement_counts(6, "ngon"))$multiplicity_3 == 1,
  as.data.frame(arrangement_counts(cbind(diag(2), 0), "planes"))$faces_by_dimension_1 == 4,
  as.data.frame(arrangement_counts(cbind(1, 1)))$faces == 2,
  identical(as.data.frame(crossings(cross))$crossings, c(1, 1)),
  all(as.data.frame(crossings(cross, list = TRUE)) == c(1, 1, 1, 2))
)

if (has("bit64")) {
  big <- bit64::as.integer64("9007199254740993") + 0:2
  rising <- lms(y ~ x, data.frame(x = c(0.5, 1.5, 2.5), y = big), h = 3)
  stopifnot(
    identical(unname(rising$exact), c("18014398509481985/2", "1", "0")),
    lms(y ~ x, data.frame(x = big, y = 2 * 1:3), h = 3)$slope == 2,
    predict(fit, data.frame(x = bit64::as.integer64(4))) == 8,
    all(tukey_depth(big) == c(1, 2, 1)), all(tukey_depth(cbind(big, big)) == c(1, 2, 1))
  )
}

if (has("sf")) {
  wkt <- function(...) sf::st_as_sfc(c(...))
  frames <- wkt(
    "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 9, 0 0), (3 3, 6 3, 6 6, 3 3)), ((20 0, 21 0, 21 9, 20 0)))",
    "MULTIPOLYGON (((40 0, 41 0, 41 9, 40 0)))"
  )
  road <- wkt("LINESTRING Z (-1 4 7, 50 4 7)")
  lines <- wkt("MULTILINESTRING ((0 0, 2 2), (0 1, 2 1.5))", "MULTILINESTRING ((0 2, 2 0))")
  mixed <- wkt(
    "LINESTRING EMPTY", "GEOMETRYCOLLECTION (POINT (1 1), LINESTRING (0 0, 0 9))",
    "CURVEPOLYGON (COMPOUNDCURVE ((0 0, 4 0), (4 0, 4 8, 0 0)))"
  )
  points <- sf::st_as_sf(square, coords = 1:2)
  stopifnot(
    identical(crossings(frames, road)$by_shape, c(6, 2)),
    identical(crossings(sf::st_sf(id = 1:2, shape = frames), road[[1]])$by_shape, c(6, 2)),
    identical(crossings(sf::st_coordinates(frames), sf::st_coordinates(road))$by_shape, c(6, 2)),
    identical(crossings(sf::st_coordinates(lines))$by_shape, c(2, 2)),
    identical(crossings(mixed, road)$by_shape, c(0, 1, 2)),
    arrangement_counts(frames, "segments")$bounded_faces == 4,
    tukey_depth(points, wkt("POINT (1 1)")) == 5, tukey_median(sf::st_union(points))$depth == 5,
    tukey_median(sf::st_coordinates(sf::st_union(points)))$depth == 5
  )
  says(tukey_depth(frames), "must be one point")
  says(crossings(wkt("CIRCULARSTRING (0 0, 1 1, 2 0)")), "not straight")
}

if (has("igraph")) {
  graph <- igraph::make_full_graph(6)
  circle <- igraph::layout_in_circle(graph)
  stopifnot(
    crossings(graph, layout = circle)$total == choose(6, 4),
    arrangement_counts(igraph::set_graph_attr(graph, "layout", circle), "segments")$pairs == 15
  )
  says(crossings(graph), "no positions")
  says(crossings(graph, layout = circle[-1, ]), "a row for each node")
  says(crossings(igraph::set_edge_attr(graph, "bends", 1, "0 0 1 1"), layout = circle), "directed")
}

if (has("dplyr")) {
  groups <- dplyr::group_by(rbind(cbind(square, g = 1), cbind(square[1:3, ], g = 2)), g)
  found <- dplyr::mutate(groups, d = tukey_depth(cbind(x, y)), share = d / dplyr::n())
  whole <- dplyr::mutate(square, d = tukey_depth(cbind(x, y)))
  stopifnot(
    identical(found$d, c(1, 2, 1, 2, 5, 2, 1, 2, 1, 1, 2, 1)), found$share[11] == 2 / 3,
    dplyr::filter(whole, d > 2)$d == 5, nrow(dplyr::bind_rows(whole, found)) == 21
  )
}

if (has("ggplot2")) {
  smooth <- ggplot2::geom_smooth(method = lms, formula = y ~ x, method.args = list(h = 3))
  drawn <- ggplot2::layer_data(ggplot2::ggplot(line, ggplot2::aes(x, y)) + smooth)
  stopifnot(nrow(drawn) > 2, drawn$y == 2 * drawn$x)
}

# A column of one type is read without a loop, and gives what its geometries give one by one.
if (requireNamespace("sf", quietly = TRUE)) {
  ring <- function(x, size) sprintf("(%d 0,%d 0,%d %d,%d 0)", x, x + size, x, size, x)
  framed <- sprintf("(%s,%s)", ring(0, 9), ring(1, 2))
  for (texts in list(
    c("LINESTRING Z (0 0 1,1 1 1)", "LINESTRING Z (0 1 1,1 0 1,5 5 1)"),
    c(paste("MULTILINESTRING", framed), "MULTILINESTRING EMPTY"),
    c("POLYGON EMPTY", paste("POLYGON", framed), sprintf("POLYGON (%s)", ring(3, 1))),
    c(sprintf("MULTIPOLYGON (%s,(%s))", framed, ring(20, 1)), "MULTIPOLYGON EMPTY")
  )) {
    column <- sf::st_as_sfc(texts)
    one_by_one <- topsweep:::as_shapes(lapply(column, identity), "shapes")
    stopifnot(identical(topsweep:::as_shapes(column, "shapes"), one_by_one))
  }
}
stopifnot(crossings(list(cbind(0:1, 0:1), cbind(c(0, 1), c(1, 0))))$total == 1)
