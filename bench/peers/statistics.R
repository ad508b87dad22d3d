# Usage: Rscript statistics.R lms|tukey < points
# Prints the seconds of one exact method and a count to compare: the h-th smallest absolute residual
# in billionths, or the sum of the depths. Exits with 77 without the package.
task <- commandArgs(trailingOnly = TRUE)[1]
if (!requireNamespace(c(lms = "MASS", tukey = "ddalpha")[[task]], quietly = TRUE)) quit(status = 77)
input <- file("stdin")
points <- matrix(as.numeric(scan(input, "", quiet = TRUE)), ncol = 2, byrow = TRUE)
close(input)
n <- nrow(points)

if (task == "lms") {
  time <- system.time(fit <- MASS::lqs(points[, 1], points[, 2], method = "lms", nsamp = "exact"))
  count <- sort(abs(fit$residuals))[(n + 1) %/% 2] * 1e9
} else {
  time <- system.time(depths <- ddalpha::depth.halfspace(points, points, exact = TRUE))
  count <- sum(round(depths * n))
}
clock <- if (Sys.getenv("CLOCK") == "cpu") "user.self" else "elapsed"
cat(sprintf("%.3f %.0f\n", time[[clock]], count))
