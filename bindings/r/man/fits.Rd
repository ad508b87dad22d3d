\name{theil_sen}
\alias{theil_sen}
\alias{repeated_median}
\alias{passing_bablok}
\alias{lms}
\alias{confint.topsweep_fit}
\alias{nobs.topsweep_fit}
\alias{plot.topsweep_fit}
\alias{predict.topsweep_fit}
\alias{summary.topsweep_fit}
\alias{vcov.topsweep_fit}
\alias{plot.topsweep_lms}
\alias{predict.topsweep_lms}
\alias{summary.topsweep_lms}
\title{Exact Robust Lines}
\description{
  \code{theil_sen} takes the median slope of all pairs of rows, and tests for a trend.
  \code{repeated_median} takes the median of each row's median slope. \code{passing_bablok}
  compares two methods of measuring. \code{lms} fits the line whose \code{h}-th smallest absolute
  residual is least. All are exact, and take seconds for a million rows.
}
\usage{
theil_sen(formula, data, subset, na.action, confidence = 0.95, numbers = "decimal",
  threads = 1, weights)
repeated_median(formula, data, subset, na.action, numbers = "decimal", threads = 1,
  weights)
passing_bablok(formula, data, subset, na.action, confidence = 0.95,
  numbers = "decimal", threads = 1, weights)
lms(formula, data, subset, na.action, h = NULL, numbers = "decimal", threads = 1,
  weights)
\method{confint}{topsweep_fit}(object, parm, level = object$confidence, ...)
\method{nobs}{topsweep_fit}(object, ...)
\method{vcov}{topsweep_fit}(object, ...)
\method{predict}{topsweep_fit}(object, newdata = NULL, na.action = na.pass, ...)
\method{summary}{topsweep_fit}(object, ...)
\method{plot}{topsweep_fit}(x, xlab = names(x$coefficients)[2],
  ylab = deparse1(x$terms[[2]]), ...)
}
\arguments{
  \item{formula}{A response, an intercept and one predictor.}
  \item{data, subset}{As for \code{\link[stats]{lm}}.}
  \item{na.action}{What to do with rows that have missing values: see
  \code{\link[stats]{na.omit}}.}
  \item{confidence, level}{Of the intervals, between 0 and 1. The default level is that of the fit,
  or else 0.95.}
  \item{parm}{The coefficients whose intervals are wanted, by name or number.}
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
\details{
  All four have the same methods. \code{coef}, \code{residuals} and \code{fitted} work as for
  \code{lm}; the last two are computed in doubles.

  \code{confint} gives Sen's interval for the slope of \code{theil_sen} and of
  \code{repeated_median}, and \code{NA} for their intercept. For \code{passing_bablok} it gives the
  intervals of that paper. For \code{lms}, \code{confint} and \code{vcov} are those of the reweighted
  fit; the others have no \code{vcov}. Where the rows are too few for an interval, it is \code{NA},
  with a warning. \code{summary}, \code{confint} and \code{vcov} warn if ties make the scale of
  \code{lms} zero.

  \code{plot} adds dashed lines for the ends of \code{slope_interval}, or for the strip of \code{lms}
  that holds \code{h} rows. For \code{passing_bablok}, the dotted line is y = x.
}
\value{
  A fit with \code{slope} and \code{intercept} as the nearest doubles, and as fractions in
  \code{exact}. It may also have:
  \item{slope_interval}{From \code{theil_sen} and \code{passing_bablok}.}
  \item{intercept_interval}{From \code{passing_bablok}.}
  \item{s, tau, p}{From \code{theil_sen}: Kendall's S and tau-b, and the p-value of Mann and
  Kendall, with corrections for ties and for continuity.}
  \item{h, residual}{From \code{lms}.}
  \item{scale, outliers}{From \code{lms}: Rousseeuw's robust scale, and the names of the rows whose
  residuals are above 2.5 times it.}
  \item{reweighted}{From \code{lms}: least squares on the other rows, with standard errors.}
}
\references{
  P. K. Sen, \emph{Estimates of the regression coefficient based on Kendall's tau} (1968).

  A. F. Siegel, \emph{Robust regression using repeated medians} (1982).

  H. Passing and W. Bablok, \emph{A new biometrical procedure for testing the equality of
  measurements from two different analytical methods} (1983).

  P. J. Rousseeuw and A. M. Leroy, \emph{Robust Regression and Outlier Detection} (1987).
}
\examples{
fit <- theil_sen(dist ~ speed, cars)
summary(fit)
confint(fit, level = 0.9)
predict(fit, data.frame(speed = 30))
plot(fit)

summary(lms(dist ~ speed, cars))
}
