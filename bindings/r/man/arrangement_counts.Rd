\name{arrangement_counts}
\alias{arrangement_counts}
\title{Count the Faces of an Arrangement}
\description{
  Counts vertices, edges and faces exactly. Parallel, repeated and concurrent rows are ordinary
  input.
}
\usage{
arrangement_counts(rows, kind = "lines", within = NULL, na.action = na.fail,
  numbers = "binary", threads = 1, layout = NULL, projective = FALSE)
}
\arguments{
  \item{rows}{A matrix or a data frame, of numbers or of text such as \code{"1/3"}. In the
  plane, text may be an expression such as \code{"(1+sqrt(5))/2"} or \code{"cos(2*pi/7)"}. For
  \code{"ngon"}, the number of corners.}
  \item{kind}{What a row is. \code{"lines"}: a, b for y = ax + b, or a, b, c for ax + by = c.
  \code{"graph"}: a point, joined to all others. \code{"segments"}: x1, y1, x2, y2. \code{"ngon"}:
  the regular polygon with its diagonals. \code{"planes"}: a vector a and a number c, for the
  hyperplane ax = c. \code{"solid"}: a point; all hyperplanes that the points span cut their
  convex hull.}
  \item{within}{For planes: count only where ax < c for all these rows.}
  \item{na.action}{What to do with rows that have missing values: see
  \code{\link[stats]{na.omit}}.}
  \item{numbers}{\code{"decimal"} takes a double as the shortest decimal that reads back, so 0.1
  is a tenth. \code{"binary"} takes it as the double that it is.}
  \item{layout}{For an \code{igraph} graph, a table with the x and y of each node. The default is
  the nodes' attributes \code{x} and \code{y}, or else the graph's attribute \code{layout}.}
  \item{projective}{For lines: count in the projective plane, where parallel lines meet and the
  row 0, 0, 1 is the line at infinity. There are then no \code{crossings} and \code{bounded_faces}.}
  \item{threads}{The most threads to use; 0 for all cores.}
}
\value{
  A list. In the plane it has \code{inputs}, \code{distinct}, \code{vertices}, \code{crossings},
  \code{edges}, \code{faces}, \code{bounded_faces}, \code{pairs} and \code{multiplicity}, the
  crossings by their number of lines. In space it has \code{dimension}, \code{faces_by_dimension}
  and \code{cells}; and for all of space \code{bounded_by_dimension}, \code{bounded_cells} and the
  \code{characteristic} polynomial, from its highest power. A count above 2^53 has its digits in
  the attribute \code{"exact"}.
}
\examples{
arrangement_counts(30, "ngon")
arrangement_counts(cbind(c("sqrt(2)", "2/sqrt(2)"), 0:1), projective = TRUE)$vertices
arrangement_counts(expand.grid(0:1, 0:1, 0:1), "solid")$cells
}
