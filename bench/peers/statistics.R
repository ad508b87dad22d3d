# Usage: Rscript statistics.R lms|sampled|tukey|query|bagplot|ESTIMATOR < points
# Prints the seconds of one method and a count to compare: the h-th smallest absolute residual in
# billionths, the sum of the depths, the outliers, or the slope in millionths. Exits with 77 without
# the package.
task <- commandArgs(trailingOnly = TRUE)[1]
slopes <- c(
  "theil-sen" = "TheilSen", "repeated-median" = "RepeatedMedian", "passing-bablok" = "PassingBablok"
)
package <- switch(task,
  lms = ,
  sampled = "MASS",
  tukey = ,
  query = "ddalpha",
  bagplot = "aplpack",
  "robslopes"
)
if (!suppressWarnings(requireNamespace(package, quietly = TRUE))) quit(status = 77)
set.seed(1)
input <- file("stdin")
points <- matrix(as.numeric(scan(input, "", quiet = TRUE)), ncol = 2, byrow = TRUE)
close(input)
n <- nrow(points)

if (package == "MASS") {
  trials <- if (task == "lms") "exact" else "best"
  time <- system.time(fit <- MASS::lqs(points[, 1], points[, 2], method = "lms", nsamp = trials))
  count <- sort(abs(fit$residuals))[(n + 1) %/% 2] * 1e9
} else if (task == "bagplot") {
  time <- system.time(bag <- aplpack::compute.bagplot(points))
  count <- NROW(bag$pxy.outlier)
} else if (package == "robslopes") {
  estimator <- getExportedValue(package, slopes[[task]])
  time <- system.time(fit <- estimator(points[, 1], points[, 2], verbose = FALSE))
  count <- fit$slope * 1e6
} else {
  queries <- if (task == "query") cbind(0.3, 0.6) else points
  time <- system.time(depths <- ddalpha::depth.halfspace(queries, points, exact = TRUE))
  count <- sum(round(depths * n))
}
clock <- if (Sys.getenv("CLOCK") == "cpu") "user.self" else "elapsed"
cat(sprintf("%.3f %.0f\n", time[[clock]], count))
