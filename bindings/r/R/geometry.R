# Counts of arrangements, and the crossings of segments and chains.

# For each kind, its tsw_kind and the columns that a row can have.
kinds <- list(
  lines = list(1L, 2:3), graph = list(2L, 2), segments = list(3L, 4), ngon = list(4L),
  planes = list(7L, 2:9), solid = list(8L, 1:8)
)

with_signs <- function(coefficients) {
  negative <- seq_along(coefficients) %% 2 == 0 & coefficients != 0
  exact <- attr(coefficients, "exact")
  if (!is.null(exact)) exact <- paste0(ifelse(negative, "-", ""), exact)
  structure(ifelse(negative, -coefficients, coefficients), exact = exact)
}

# The library gives a count for each number of lines from 1. Those that are 0 are dropped.
by_degree <- function(counts) {
  some <- which(counts > 0)
  structure(counts[some], names = some, exact = attr(counts, "exact")[some])
}

is_shapes <- function(rows) {
  is_spatial(rows) || (is.list(rows) && !is.data.frame(rows)) || length(part_columns(rows)) > 0
}

refuse_segments <- function(rows, kind) {
  if (is_shapes(rows)) {
    stop("geometries, graphs and chains are read with kind = \"segments\"", call. = FALSE)
  }
  if (kind == "lines" && NCOL(rows) == 4 && is.null(colnames(rows))) {
    stop("'rows' has 4 columns, and needs 2 to 3; or give kind = \"segments\"", call. = FALSE)
  }
}

arrangement_rows <- function(rows, kind, na.action, layout) {
  if (kind == "ngon") {
    return(whole_number(rows, "rows", 1, 2000))
  }
  if (kind == "segments" && is_shapes(rows)) {
    return(as_segments(as_shapes(rows, "rows", layout)))
  }
  of_points <- kind %in% c("graph", "solid")
  if (!of_points || inherits(rows, "igraph")) refuse_segments(rows, kind)
  role <- if (!of_points) kinds[[kind]][[1]]
  columns <- as_columns(as_points(rows, "rows"), "rows", kinds[[kind]][[2]], na.action, role)
  if (length(columns[[1]]) == 0) warning("'rows' is empty", call. = FALSE)
  columns
}

check_layout <- function(layout, ...) {
  if (!is.null(layout) && !any(vapply(list(...), inherits, NA, "igraph"))) {
    stop("'layout' is only for an igraph graph", call. = FALSE)
  }
}

arrangement_counts <- function(rows, kind = "lines", within = NULL, na.action = na.fail,
                               numbers = "binary", threads = 1, layout = NULL, projective = FALSE) {
  check_layout(layout, rows)
  kind <- match.arg(kind, names(kinds))
  if (!is.null(within) && kind != "planes") stop("'within' is only for planes", call. = FALSE)
  if (flag(projective, "projective") && kind != "lines") {
    stop("'projective' is only for lines", call. = FALSE)
  }
  rows <- arrangement_rows(rows, kind, na.action, layout)
  if (!is.null(within)) {
    within <- as_columns(within, "within", length(rows), na.action, kinds$planes[[1]])
  }
  found <- run(
    "counts", numbers, threads,
    rows = rows, within = within, kind = kinds[[kind]][[1]], expressions = TRUE,
    projective = projective
  )
  if (projective) found[c("crossings", "bounded_faces")] <- NULL
  if (!is.null(found$multiplicity)) found$multiplicity <- by_degree(found$multiplicity)
  if (!is.null(found$characteristic)) found$characteristic <- with_signs(found$characteristic)
  structure(found, class = "topsweep_counts")
}

crossings <- function(shapes, other = NULL, list = FALSE, exact = TRUE, numbers = "binary",
                      threads = 1, layout = NULL) {
  check_layout(layout, shapes, other)
  compare_systems(shapes, other)
  graph <- if (inherits(shapes, "igraph") && is.null(other)) shapes
  shapes <- as_shapes(shapes, "shapes", layout)
  other <- if (!is.null(other)) as_shapes(other, "other", layout)
  found <- run(
    "crossings", numbers, threads,
    shapes = shapes, other = other, list = flag(list, "list"), exact = flag(exact, "exact")
  )
  if (!is.null(graph)) found <- c(found, check_nodes(graph, shapes, layout, numbers, threads))
  found$segments <- as_doubles(as_segments(shapes))
  found$other_segments <- if (!is.null(other)) as_doubles(as_segments(other))
  structure(Filter(Negate(is.null), found), class = "topsweep_crossings")
}
