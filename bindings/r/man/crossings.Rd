\name{crossings}
\alias{crossings}
\title{Count the Crossings of a Drawing}
\description{
  Counts how often different shapes cross. A shared end is no crossing, a crossing at a bend
  counts once, and a graze does not count. A missing value is an error.
}
\usage{
crossings(shapes, other = NULL, list = FALSE, exact = TRUE, numbers = "binary",
  threads = 1, layout = NULL)
}
\arguments{
  \item{shapes}{A table with a segment x1, y1, x2, y2 in each row, whose columns are matched by
  name if they have such names; a list of chains, each a table of corners x, y; an \code{sf},
  \code{sfc} or \code{sfg} object, or its \code{st_coordinates}; or an \code{igraph} graph.}
  \item{other}{A second layer. Then only crossings between the layers count.}
  \item{list}{Whether to list the crossings too.}
  \item{exact}{Whether to give the points as fractions too, in the attribute \code{"exact"} of
  their matrix. They can be long.}
  \item{numbers}{\code{"decimal"} takes a double as the shortest decimal that reads back, so 0.1
  is a tenth. \code{"binary"} takes it as the double that it is.}
  \item{layout}{For an \code{igraph} graph, a table with the x and y of each node. The default is
  the nodes' attributes \code{x} and \code{y}, or else the graph's attribute \code{layout}.}
  \item{threads}{The most threads to use; 0 for all cores.}
}
\value{
  A list with the \code{total}, the \code{maximum} on one shape, the pairs of shapes that have
  \code{overlaps}, such as the border of two polygons, and the crossings \code{by_shape} and
  \code{by_other}. One graph also gets \code{coincident_nodes}, the nodes that lie where another
  does, and \code{nodes_on_edges}, those that lie on an edge that does not end at them. With \code{list}, the
  matrices \code{pairs} and \code{points} have a row for each crossing, in no set order. It has a
  \code{plot} method. \code{as.data.frame} gives a row for each crossing if they were listed, and
  otherwise for each shape.
}
\examples{
wave <- cbind(0:6, c(1, -1, 1, 0, 1, -1, 1))
axis <- cbind(c(0, 6), c(0, 0))
found <- crossings(list(wave, axis), list = TRUE)
found$total
plot(found)
}
