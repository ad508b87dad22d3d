# Reads the drawing of an igraph graph as shapes, one for each edge.

node_positions <- function(graph, name, layout) {
  nodes <- igraph::vertex_attr(graph)
  if (is.null(layout) && all(c("x", "y") %in% names(nodes))) layout <- list2DF(nodes[c("x", "y")])
  if (is.null(layout)) layout <- igraph::graph_attr(graph, "layout")
  if (is.null(layout)) layout <- Find(is_spatial, nodes)
  if (is.null(layout) || is.function(layout)) {
    stop(sprintf("the nodes of '%s' have no positions; give a 'layout'", name), call. = FALSE)
  }
  positions <- as_columns(as_points(layout, "layout"), "layout", 2)
  if (length(positions[[1]]) != igraph::vcount(graph)) {
    stop(sprintf("'layout' must have a row for each node of '%s'", name), call. = FALSE)
  }
  positions
}

# A matrix of corners: from a matrix, from a LINESTRING or its text, or from the text "x y x y ...".
edge_corners <- function(value, name) {
  if (length(value) == 0 || (length(value) == 1 && is.na(value))) {
    return(matrix(0, 0, 2))
  }
  if (!is.character(value)) {
    value <- if (inherits(value, "LINESTRING")) unclass(value)[, 1:2, drop = FALSE] else value
    return(unname(as_doubles(as_columns(value, name, 2))))
  }
  text <- sub("^\\s*(SRID=\\d+;)?LINESTRING[ ZM]*(EMPTY)?", "", value, ignore.case = TRUE)
  numbers_in <- function(text) scan(text = gsub("[][(),;]", " ", text), quiet = TRUE)
  width <- if (text == value) 2 else max(2, length(numbers_in(sub(",.*", "", text))))
  numbers <- numbers_in(text)
  if (length(numbers) %% width != 0) {
    stop(sprintf("a bend of '%s' needs an x and a y", name), call. = FALSE)
  }
  matrix(numbers, ncol = width, byrow = TRUE)[, 1:2, drop = FALSE]
}

# igraph does not keep the order of an undirected edge's ends, so that of its bends is not known.
bent_edge <- function(ends, bends, directed, name) {
  if (!directed && nrow(bends) > 1) {
    stop(sprintf(paste(
      "an edge of '%s' has several bends but no direction, so they may run either way;",
      "use a directed graph"
    ), name), call. = FALSE)
  }
  rbind(ends[1, ], bends, ends[2, ])
}

# An edge follows its attribute "geometry", unless a layout is given; or else its "bends".
graph_shapes <- function(graph, name, layout) {
  if (!requireNamespace("igraph", quietly = TRUE)) {
    stop(sprintf("'%s' needs the package igraph", name), call. = FALSE)
  }
  positions <- node_positions(graph, name, layout)
  ends <- t(igraph::as_edgelist(graph, names = FALSE))
  edges <- igraph::edge_attr(graph)
  courses <- if (is.null(layout)) edges[["geometry"]]
  if (is.null(courses) && is.null(edges[["bends"]])) {
    return(corners(positions[[1]][ends], positions[[2]][ends], rep.int(2L, ncol(ends))))
  }
  positions <- as_doubles(positions)
  directed <- igraph::is_directed(graph)
  join_chains(lapply(seq_len(ncol(ends)), function(k) {
    course <- edge_corners(courses[[k]], name)
    if (nrow(course) > 0) {
      return(course)
    }
    bent_edge(positions[ends[, k], ], edge_corners(edges[["bends"]][[k]], name), directed, name)
  }), name)
}

# How many nodes coincide with another, and how many lie on an edge that is not theirs. A node
# without edges needs no position.
check_nodes <- function(graph, shapes, layout, numbers, threads) {
  positions <- node_positions(graph, "shapes", layout)
  placed <- which(is.finite(rowSums(as_doubles(positions))))
  segments <- as_segments(shapes)
  edges <- findInterval(attr(segments, "rows") - 1, attr(shapes, "starts"))
  ends <- t(igraph::as_edgelist(graph, names = FALSE))[, edges]
  found <- run(
    "nodes", numbers, threads,
    layout = structure(lapply(c(positions, positions), `[`, placed), rows = placed),
    segments = segments, ends = match(ends, placed, 0L) - 1L
  )
  if (found[1] + found[2] > 0) {
    warning(sprintf(paste(
      "crossings may be hidden: %d nodes coincide with another, and %d lie on an edge that is not",
      "theirs; the first is node %d"
    ), found[1], found[2], placed[found[3]]), call. = FALSE)
  }
  list(coincident_nodes = found[1], nodes_on_edges = found[2])
}
