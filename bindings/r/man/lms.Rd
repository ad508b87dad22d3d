\name{lms}
\alias{lms}
\alias{predict.topsweep_lms}
\alias{summary.topsweep_lms}
\alias{plot.topsweep_lms}
\title{Exact Least Median of Squares}
\description{
  Fits the line whose \code{h}-th smallest absolute residual is least. Nearly half of the rows can
  be outliers without moving it far.
}
\usage{
lms(formula, data, subset, na.action, h = NULL, numbers = "decimal", threads = 1,
  weights)
\method{predict}{topsweep_lms}(object, newdata = NULL, na.action = na.pass, ...)
\method{summary}{topsweep_lms}(object, ...)
\method{plot}{topsweep_lms}(x, xlab = names(x$coefficients)[2],
  ylab = deparse1(x$terms[[2]]), ...)
}
\arguments{
  \item{formula}{A response, an intercept and one predictor.}
  \item{data, subset}{As for \code{\link[stats]{lm}}.}
  \item{na.action}{What to do with rows that have missing values: see
  \code{\link[stats]{na.omit}}.}
  \item{h}{From 1 to the number of rows n. The default is (n + 1) / 2, rounded down.}
  \item{numbers}{\code{"decimal"} takes a double as the shortest decimal that reads back, so 0.1
  is a tenth. \code{"binary"} takes it as the double that it is.}
  \item{weights}{Accepted for the sake of \code{ggplot2::geom_smooth}. They must all be equal.}
  \item{threads}{The most threads to use; 0 for all cores.}
  \item{object, x}{A fit.}
  \item{newdata}{The predictors at which to predict.}
  \item{xlab, ylab}{The labels of the axes.}
  \item{...}{For \code{plot}, passed to \code{\link[graphics]{plot.default}}.}
}
\value{
  A fit with \code{slope}, \code{intercept} and \code{residual} as the nearest doubles, and as
  fractions in \code{exact}. \code{coef}, \code{residuals} and \code{fitted} work as for
  \code{lm}; the last two are computed in doubles. \code{summary} adds Rousseeuw's robust
  \code{scale}, and the names of the \code{outliers}, whose residuals are above 2.5 times it.
  \code{plot} draws the line and the strip that holds \code{h} rows.
}
\references{
  P. J. Rousseeuw, \emph{Least median of squares regression} (1984).
}
\examples{
fit <- lms(dist ~ speed, cars)
coef(fit)
summary(fit)
predict(fit, data.frame(speed = 30))
plot(fit)
}
