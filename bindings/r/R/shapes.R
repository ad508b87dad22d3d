# Reads shapes: tables of segments, lists of chains, and the objects of sf and igraph. The result is
# a list of columns as in input.R. Four columns are segments. Two are corners, with attributes:
#
#   starts        the corners before each chain, and then their number
#   shape_starts  likewise the chains before each shape; NULL if each chain is a shape
#   kinds         for each chain, one of chain_kinds; NULL if the data tell only corners

# As in common/rings.h.
chain_kinds <- c(path = 0L, shell = 1L, hole = 2L)

is_spatial <- function(object) {
  inherits(object, c("sf", "sfc", "sfg"))
}

# A missing value would change the numbers of the shapes, so it is always an error.
as_shapes <- function(shapes, name, layout = NULL) {
  shapes <- if (inherits(shapes, "igraph")) {
    graph_shapes(shapes, name, layout)
  } else if (is_spatial(shapes)) {
    spatial_shapes(shapes, name)
  } else if (is.list(shapes) && !is.data.frame(shapes)) {
    join_chains(shapes, name)
  } else if (length(part_columns(shapes)) > 0) {
    numbered_shapes(shapes, name)
  } else {
    as_columns(shapes, name, 4, kind = kinds$segments[[1]])
  }
  if (length(shapes[[1]]) == 0) warning(sprintf("'%s' is empty", name), call. = FALSE)
  shapes
}

# --- Lists of chains ---

corners <- function(x, y, sizes) {
  structure(list(x, y), rows = seq_along(x), starts = c(0L, cumsum(as.integer(sizes))))
}

# NULL unless all are plain matrices of numbers. Of those of sf, any further columns are left out.
join_matrices <- function(matrices, of_sf) {
  joined <- run("join_matrices", "binary", 1, chains = as.list(matrices), of_sf = of_sf)
  if (!is.null(joined)) structure(joined[1:2], rows = seq_along(joined[[1]]), starts = joined[[3]])
}

join_chains <- function(chains, name) {
  chains <- unclass(chains)
  joined <- join_matrices(chains, FALSE)
  if (!is.null(joined)) {
    return(joined)
  }
  if (any(vapply(chains, inherits, NA, "sfg"))) {
    return(spatial_shapes(chains, name))
  }
  chains <- lapply(chains, as_columns, name, 2)
  join <- function(k) {
    parts <- lapply(chains, `[[`, k)
    text <- vapply(parts, is.character, NA)
    if (any(text) && !all(text)) stop(sprintf("'%s' mixes text and numbers", name), call. = FALSE)
    c(if (!any(text)) double(), unlist(parts, use.names = FALSE))
  }
  corners(join(1), join(2), vapply(chains, function(chain) length(chain[[1]]), 0L))
}

# --- The matrices of sf::st_coordinates ---

# The columns L1, L2 and L3 that number the parts, from the smallest part up to the feature.
part_columns <- function(table) {
  if (identical(colnames(table)[1:2], c("X", "Y"))) grep("^L[123]$", colnames(table))
}

numbered_shapes <- function(table, name) {
  parts <- as.matrix(table[, part_columns(table), drop = FALSE])
  if (!is_whole(parts, 1, .Machine$integer.max) || is.unsorted(parts[, ncol(parts)])) {
    stop(sprintf("L1 to L3 of '%s' must number its parts in order", name), call. = FALSE)
  }
  later <- seq_len(nrow(parts))[-1]
  changes <- rowSums(parts[later, , drop = FALSE] != parts[later - 1, , drop = FALSE]) > 0
  firsts <- c(seq_len(min(1, nrow(parts))), later[changes])
  features <- parts[firsts, ncol(parts)]
  structure(
    as_columns(table[, 1:2, drop = FALSE], name, 2),
    starts = c(firsts - 1L, nrow(parts)),
    shape_starts = c(0L, cumsum(tabulate(features, max(0, features))))
  )
}

# --- The objects of sf, which are plain lists and matrices underneath ---

geometries_of <- function(object) {
  if (inherits(object, "sf")) object <- .subset2(object, attr(object, "sf_column"))
  if (inherits(object, "sfg")) list(object) else object
}

# The matrices of a geometry's chains, each named by its kind.
geometry_chains <- function(geometry, name) {
  type <- c(class(geometry), "")[2]
  parts <- unclass(geometry)
  named <- function(chains, kind) setNames(chains, rep_len(kind, length(chains)))
  rings <- function(polygon) named(polygon, c("shell", rep("hole", length(polygon))))
  points <- function(xy) named(lapply(seq_len(nrow(xy)), function(i) rbind(xy[i, ])), "path")
  switch(type,
    LINESTRING = list(path = parts),
    MULTILINESTRING = named(parts, "path"),
    POLYGON = ,
    TRIANGLE = rings(parts),
    MULTIPOLYGON = ,
    POLYHEDRALSURFACE = ,
    TIN = do.call(c, lapply(parts, rings)),
    POINT = if (!all(is.na(parts))) points(rbind(parts)),
    MULTIPOINT = points(parts),
    GEOMETRYCOLLECTION = ,
    COMPOUNDCURVE = ,
    MULTICURVE = ,
    MULTISURFACE = do.call(c, lapply(parts, geometry_chains, name)),
    CURVEPOLYGON = rings(lapply(parts, function(ring) do.call(rbind, geometry_chains(ring, name)))),
    stop(sprintf(
      "'%s' holds a %s, which is not straight lines; convert it with sf::st_cast",
      name, toString(class(geometry))
    ), call. = FALSE)
  )
}

close_rings <- function(shapes, name) {
  starts <- attr(shapes, "starts")
  rings <- which(attr(shapes, "kinds") != chain_kinds[["path"]] & diff(starts) > 1)
  first <- starts[rings] + 1L
  last <- starts[rings + 1]
  ends <- structure(c(lapply(shapes, `[`, first), lapply(shapes, `[`, last)), rows = first)
  open <- run("open_rings", "binary", 1, shapes = ends)
  if (!any(open)) {
    return(shapes)
  }
  warning(sprintf(
    "'%s': rings that do not end where they start were closed: %d", name, sum(open)
  ), call. = FALSE)
  all <- seq_along(shapes[[1]])
  closed <- c(all, first[open])[order(c(all, last[open]))]
  shapes[] <- lapply(shapes, `[`, closed)
  added <- cumsum(tabulate(rings[open] + 1, length(starts)))
  structure(shapes, rows = seq_along(closed), starts = starts + added)
}

# The chains of a column of one usual type, without a loop over its geometries; or NULL.
chains_of_column <- function(geometries) {
  levels <- c(sfc_LINESTRING = 0, sfc_MULTILINESTRING = 1, sfc_POLYGON = 1, sfc_MULTIPOLYGON = 2)
  type <- class(geometries)[1]
  if (!type %in% names(levels)) {
    return(NULL)
  }
  chains <- unclass(geometries)
  starts <- c(0L, seq_along(chains))
  sizes <- rep.int(1L, length(chains))
  for (level in seq_len(levels[[type]])) {
    sizes <- lengths(lapply(chains, unclass), use.names = FALSE)
    starts <- c(0L, cumsum(sizes))[starts + 1L]
    chains <- as.list(unlist(chains, recursive = FALSE, use.names = FALSE))
  }
  kinds <- if (endsWith(type, "POLYGON")) c("hole", "shell") else c("path", "path")
  list(chains = chains, starts = starts, kinds = kinds[1 + (sequence(sizes) == 1)])
}

chains_of_geometries <- function(geometries, name) {
  by_shape <- lapply(unname(unclass(geometries)), geometry_chains, name)
  chains <- c(list(), unlist(by_shape, recursive = FALSE))
  list(chains = chains, starts = c(0L, cumsum(lengths(by_shape))), kinds = names(chains))
}

spatial_shapes <- function(object, name) {
  found <- chains_of_column(geometries_of(object))
  if (is.null(found)) found <- chains_of_geometries(geometries_of(object), name)
  shapes <- join_matrices(found$chains, TRUE)
  if (is.null(shapes)) stop(sprintf("a geometry of '%s' is damaged", name), call. = FALSE)
  close_rings(
    structure(shapes, shape_starts = found$starts, kinds = unname(chain_kinds[found$kinds])), name
  )
}

# A table of points as it is; or the coordinates of geometries that are each one point. An empty
# one gives missing values.
as_points <- function(data, name) {
  if (!is_spatial(data)) {
    parts <- part_columns(data)
    return(if (length(parts) > 0) data[, -parts, drop = FALSE] else data)
  }
  shapes <- spatial_shapes(data, name)
  sizes <- diff(attr(shapes, "shape_starts"))
  if (any(diff(attr(shapes, "starts")) != 1) || (length(sizes) > 1 && max(sizes) > 1)) {
    stop(sprintf("each geometry of '%s' must be one point", name), call. = FALSE)
  }
  points <- cbind(x = shapes[[1]], y = shapes[[2]])
  if (length(sizes) == 1) points else points[ifelse(sizes > 0, cumsum(sizes), NA), , drop = FALSE]
}

system_of <- function(object) {
  system <- if (is_spatial(object)) attr(geometries_of(object), "crs")
  if (isTRUE(nzchar(system$wkt, keepNA = TRUE))) system
}

compare_systems <- function(first, second) {
  one <- system_of(first)
  other <- system_of(second)
  if (length(unique(c(one$wkt, other$wkt))) == 2 && !(isNamespaceLoaded("sf") && one == other)) {
    warning(sprintf(paste(
      "the reference systems differ: %.80s and %.80s; coordinates are taken as they are,",
      "so convert one with sf::st_transform"
    ), one$input, other$input), call. = FALSE)
  }
}

# --- Segments ---

# The columns x1, y1, x2, y2. A chain of one corner makes a segment of no length.
as_segments <- function(shapes) {
  if (length(shapes) == 4) {
    return(shapes)
  }
  starts <- attr(shapes, "starts")
  sizes <- diff(starts)
  counts <- sizes - (sizes > 1)
  first <- sequence(counts, from = starts[seq_along(sizes)] + 1L)
  second <- first + rep.int(sizes > 1, counts)
  structure(c(lapply(shapes, `[`, first), lapply(shapes, `[`, second)), rows = first)
}
