\name{tukey_depth}
\alias{tukey_depth}
\alias{simplicial_depth}
\title{Exact Tukey and Simplicial Depth}
\description{
  The Tukey depth of a point is the fewest rows in a closed half-space through it, in 1 to 5
  dimensions. Its simplicial depth, in 2 dimensions, is the number of triples of rows whose closed
  convex hull holds it.
}
\usage{
tukey_depth(data, at = NULL, na.action = getOption("na.action"),
  numbers = "decimal", threads = 1)
simplicial_depth(data, at = NULL, na.action = getOption("na.action"),
  numbers = "decimal", threads = 1)
}
\arguments{
  \item{data}{A matrix or a data frame with a row for each observation, or points of \code{sf}.
  Columns of text are exact numbers, such as \code{"0.1"} or \code{"1/3"}.}
  \item{at}{The points whose depths are wanted, in the same form. Columns that are named as those
  of \code{data} are matched by name. The default is the rows of \code{data}.}
  \item{na.action}{What to do with rows that have missing values: see
  \code{\link[stats]{na.omit}}.}
  \item{numbers}{\code{"decimal"} takes a double as the shortest decimal that reads back, so 0.1
  is a tenth. \code{"binary"} takes it as the double that it is.}
  \item{threads}{The most threads to use; 0 for all cores.}
}
\value{
  A vector of counts. Divide Tukey depths by the number of rows to get proportions. If a count is
  above 2^53, the attribute \code{"exact"} has all as text. \code{plot} shades the points by
  depth, in their first two coordinates.
}
\examples{
tukey_depth(trees)
tukey_depth(faithful, at = c(3.5, 70))
plot(simplicial_depth(faithful))
}
