\name{overlay}
\alias{overlay}
\alias{valid}
\alias{simple}
\alias{inside}
\title{Exact Overlay, Validity and Point in Polygon}
\description{
  \code{overlay} unites, intersects, cuts and repairs polygons exactly, and rounds the result so that
  it is valid. \code{valid} finds where polygons are not valid as the OGC's Simple Features define
  it, and \code{simple} where any shapes meet themselves. \code{inside} finds the polygons that hold
  each of some points.

  A ring holds the points that it winds around, a polygon is its first ring less the others, and a
  shape is the union of its polygons. So orientation never matters, and invalid input has a meaning.
  Lines cover nothing. Coordinates are plane, even if they are longitudes and latitudes.
}
\usage{
overlay(operation, shapes, other = NULL, grid = NULL, by = NULL, fill = NULL,
  exact = FALSE, numbers = "binary", threads = 1)
valid(shapes, numbers = "binary", threads = 1)
simple(shapes, numbers = "binary", threads = 1)
inside(shapes, at, fill = NULL, numbers = "binary", threads = 1)
}
\arguments{
  \item{operation}{\code{"union"} gives all that is covered. \code{"intersection"},
  \code{"difference"} and \code{"xor"} take the union of each layer. \code{"pieces"} gives a feature
  for each set of shapes that alone cover some area, and \code{"overlaps"} those of two or more.
  \code{"gaps"} gives each bounded region that nothing covers. \code{"repair"} gives a valid feature
  for each shape. \code{"edges"} gives the lines between nodes.}
  \item{shapes}{An \code{sf}, \code{sfc} or \code{sfg} object, or its \code{st_coordinates}; or a
  table of the corners x, y of a ring, or a list of such tables.}
  \item{other}{A second layer.}
  \item{grid}{Snap-round all corners to multiples of this number. It may be text, such as
  \code{"1/3"}.}
  \item{by}{For a union of each group: the name of a column, or a value for each shape.}
  \item{fill}{\code{"even-odd"}, \code{"nonzero"} or \code{"positive"}: a rule to apply to all
  rings of a shape together.}
  \item{exact}{Whether to give the areas as fractions too, in their attribute \code{"exact"}.}
  \item{at}{A table of points x, y, or geometries that are points.}
  \item{numbers}{\code{"decimal"} takes a double as the shortest decimal that reads back, so 0.1
  is a tenth. \code{"binary"} takes it as the double that it is.}
  \item{threads}{The most threads to use; 0 for all cores.}
}
\value{
  \code{overlay} gives a data frame with a row for each feature. It is an \code{sf} object in the
  input's reference system if the input was one. \code{area} is that of the exact region, or on a
  grid that of the rounded one. \code{shapes} and \code{others} list the rows of the two layers that
  make the feature, lie around a gap, or run along a line. \code{left}, \code{right},
  \code{other_left} and \code{other_right} list those beside a line. The repair of one layer keeps
  its columns. What is thinner than the rounding may collapse, with a warning.

  \code{valid} and \code{simple} give a list with the number of \code{shapes}, the verdict
  \code{valid} or \code{simple}, and a data frame of \code{faults}, with their \code{shape},
  \code{kind}, \code{x} and \code{y}. It has a \code{plot} method.

  \code{inside} gives a data frame that lists for each \code{query} the \code{shapes} that have it in
  their interior, and those that have it on their \code{boundary}.
}
\examples{
square <- cbind(c(0, 4, 4, 0), c(0, 0, 4, 4))
overlay("pieces", list(square, square + 2))[c("area", "shapes")]
valid(square[c(1, 3, 2, 4), ])
inside(list(square, square + 2), rbind(c(3, 3), c(4, 3)))
}
