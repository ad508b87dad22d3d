# Areas: overlay and repair, validity, and point in polygon.

# Each is in the order of its enum in the library.
operations <- c(
  "union", "intersection", "difference", "xor", "pieces", "overlaps", "gaps", "repair", "edges"
)
fills <- c("even-odd", "nonzero", "positive")
fault_kinds <- c(
  "cross", "touch", "overlap", "hole-outside", "nested-holes", "nested-shells", "disconnected",
  "too-few-points"
)

is_corners <- function(shapes) {
  (is.matrix(shapes) || is.data.frame(shapes)) && !is_spatial(shapes) && ncol(shapes) == 2
}

# The rings of sf::st_coordinates of polygons. L1 is 1 for a shell.
numbered_kinds <- function(table, starts) {
  rings <- as.matrix(table)[starts[-length(starts)] + 1, "L1"]
  unname(chain_kinds[ifelse(rings == 1, "shell", "hole")])
}

# Bare chains are polygons.
bare_kinds <- function(data, shapes) {
  parts <- length(part_columns(data))
  if (length(shapes) != 2 || inherits(data, "igraph") || parts == 1) {
    return(NULL)
  }
  starts <- attr(shapes, "starts")
  if (parts > 1) numbered_kinds(data, starts) else rep(chain_kinds[["shell"]], length(starts) - 1)
}

# A table of two columns is one chain.
as_chains <- function(data, name) {
  as_shapes(if (is_corners(data)) list(data) else data, name)
}

# Shapes with the attributes that tell the library what they cover. Where lines count too, only the
# bare chains that are closed are rings.
as_areas <- function(data, name, fill = NULL, lines_count = FALSE) {
  shapes <- as_chains(data, name)
  kinds <- attr(shapes, "kinds")
  if (!lines_count) {
    if (is.null(kinds)) kinds <- bare_kinds(data, shapes)
    if (!any(kinds != chain_kinds[["path"]]) && length(shapes[[1]]) > 0) {
      warning(sprintf("'%s' has no polygons, and lines cover nothing", name), call. = FALSE)
    }
  }
  structure(shapes,
    rings = if (!is.null(kinds)) as.raw(kinds),
    fill = if (is.null(fill)) 0L else match(match.arg(fill, fills), fills)
  )
}

names_a_column <- function(by, layer) {
  is.character(by) && length(by) == 1 && is.data.frame(layer)
}

shape_count <- function(shapes) {
  starts <- attr(shapes, if (is.null(attr(shapes, "shape_starts"))) "starts" else "shape_starts")
  if (is.null(starts)) length(shapes[[1]]) else length(starts) - 1
}

# A value for each shape: `by` itself, or the column of that name in each layer.
group_values <- function(by, given, count) {
  if (names_a_column(by, given[[1]])) {
    columns <- lapply(given, function(layer) if (is.data.frame(layer)) .subset2(layer, by))
    if (any(vapply(columns, is.null, NA))) {
      stop(sprintf("no column is named '%s'", by), call. = FALSE)
    }
    by <- do.call(c, columns)
  }
  if (length(by) != count) {
    stop(sprintf("'by' has %d values for %d shapes", length(by), count), call. = FALSE)
  }
  by
}

check_overlay <- function(operation, other, by, grid) {
  if (is.null(other) && operation %in% operations[2:4]) {
    stop(operation, " needs two layers; for the shapes of one, see \"pieces\"", call. = FALSE)
  }
  if (!is.null(by) && operation != "union") stop("'by' is only for the union", call. = FALSE)
  if (!is.null(grid) && (length(grid) != 1 || !(is.character(grid) || is.numeric(grid)))) {
    stop("'grid' must be one positive number", call. = FALSE)
  }
}

# The classes are those of sf. Areas are all multipolygons if one is, so that they share a type.
as_geometries <- function(features, lines) {
  type <- if (lines) "LINESTRING" else if (any(lengths(features) > 1)) "MULTIPOLYGON" else "POLYGON"
  lapply(features, function(parts) {
    if (type != "MULTIPOLYGON" && length(parts) > 0) parts <- parts[[1]]
    structure(if (lines) parts[[1]] else parts, class = c("XY", type, "sfg"))
  })
}

note_rounding <- function(found, operation) {
  if (found$repairs > 0) {
    warning(sprintf(paste(
      "the nearest doubles would not be valid, so the rounding was repaired at %d places;",
      "no coordinate moved by more than half an ulp of the greatest one"
    ), found$repairs), call. = FALSE)
  }
  collapsed <- sum(lengths(found$geometry) == 0 & (found$area > 0 | operation %in% operations[5:7]))
  if (collapsed > 0) {
    warning("some areas collapsed in the rounding, and are empty: ", collapsed, call. = FALSE)
  }
}

frame_of <- function(columns, rows) {
  structure(Filter(Negate(is.null), columns), class = "data.frame", row.names = seq_len(rows))
}

# The columns of the input that the result keeps.
kept_columns <- function(operation, given, by, values) {
  layer <- given[[1]]
  if (!is.null(by)) {
    setNames(list(unique(values)), if (names_a_column(by, layer)) by else "name")
  } else if (operation == "repair" && inherits(layer, "sf") && length(given) == 1) {
    unclass(layer)[setdiff(names(layer), attr(layer, "sf_column"))]
  }
}

# An sf object in the layers' reference system, if one of them is of sf.
like_input <- function(frame, given) {
  spatial <- Filter(is_spatial, given)
  if (length(spatial) == 0 || !requireNamespace("sf", quietly = TRUE)) {
    return(frame)
  }
  system <- c(Filter(Negate(is.null), lapply(spatial, system_of)), list(sf::NA_crs_))[[1]]
  frame$geometry <- sf::st_sfc(frame$geometry, crs = system)
  sf::st_sf(frame, sf_column_name = "geometry")
}

overlay <- function(operation, shapes, other = NULL, grid = NULL, by = NULL, fill = NULL,
                    exact = FALSE, numbers = "binary", threads = 1) {
  operation <- match.arg(operation, operations)
  check_overlay(operation, other, by, grid)
  compare_systems(shapes, other)
  given <- Filter(Negate(is.null), list(shapes = shapes, other = other))
  layers <- Map(as_areas, given, names(given), list(fill), operation == "edges")
  values <- if (!is.null(by)) group_values(by, unname(given), sum(vapply(layers, shape_count, 0)))
  found <- run("overlay", numbers, threads,
    shapes = layers$shapes, other = layers$other, operation = match(operation, operations),
    groups = if (!is.null(by)) match(values, unique(values)) - 1L, grid = grid,
    exact = flag(exact, "exact")
  )
  note_rounding(found, operation)
  if (!is.null(found$exact)) attr(found$area, "exact") <- found$exact
  own <- Filter(Negate(is.null), found[c("area", names(found)[1:6])])
  own$geometry <- as_geometries(found$geometry, operation == "edges")
  columns <- c(kept_columns(operation, given, by, values), own)
  names(columns) <- rev(make.unique(rev(names(columns))))
  like_input(frame_of(columns, length(found$geometry)), given)
}

find_faults <- function(shapes, verdict, numbers, threads) {
  found <- run("faults", numbers, threads,
    shapes = shapes, validity = verdict == "valid", exact = TRUE
  )
  coordinate <- function(k) {
    structure(unname(found$points[, k]), exact = unname(attr(found$points, "exact")[, k]))
  }
  faults <- frame_of(
    list(shape = found$shape, kind = fault_kinds[found$kind], x = coordinate(1), y = coordinate(2)),
    length(found$shape)
  )
  structure(setNames(list(found$shapes, nrow(faults) == 0, faults), c("shapes", verdict, "faults")),
    segments = as_doubles(as_segments(shapes)), class = "topsweep_faults"
  )
}

valid <- function(shapes, numbers = "binary", threads = 1) {
  find_faults(as_areas(shapes, "shapes"), "valid", numbers, threads)
}

simple <- function(shapes, numbers = "binary", threads = 1) {
  find_faults(as_chains(shapes, "shapes"), "simple", numbers, threads)
}

print.topsweep_faults <- function(x, ...) {
  faulty <- length(unique(x$faults$shape))
  cat(sprintf("%d of %d shapes are %s\n", x$shapes - faulty, x$shapes, names(x)[2]))
  if (faulty > 0) print(x$faults, row.names = FALSE, ...)
  invisible(x)
}

as.data.frame.topsweep_faults <- function(x, ...) {
  as.data.frame(x$faults, ...)
}

plot.topsweep_faults <- function(x, ...) {
  points <- cbind(x$faults$x, x$faults$y)
  plot.topsweep_crossings(list(segments = attr(x, "segments"), points = points), ...)
  invisible(x)
}

inside <- function(shapes, at, fill = NULL, numbers = "binary", threads = 1) {
  compare_systems(shapes, at)
  found <- run("inside", numbers, threads,
    shapes = as_areas(shapes, "shapes", fill),
    at = as_columns(as_points(at, "at"), "at", 2, na.fail, like = c("x", "y"))
  )
  frame_of(c(list(query = seq_along(found$shapes)), found), length(found$shapes))
}
