# Bad input gets an error that names its cause. Errors and interrupts leave no memory behind.
library(topsweep)
set.seed(2)

refuses <- function(expression, cause) {
  said <- tryCatch(is.null(expression) && FALSE, error = conditionMessage)
  if (!grepl(cause, said, fixed = TRUE)) stop("expected '", cause, "', and got: ", said)
}
refuses(tukey_depth(cbind(c(NA, 1, Inf), 1)), "row 3 of 'data'")
refuses(tukey_depth(cbind(c(NA, 1), 1), na.action = na.fail), "missing values")
refuses(tukey_depth(cbind(c(NA, 1), 1), na.action = na.pass), "row 1 of 'data'")
refuses(tukey_depth(cbind(c("1", "one"), "2")), "row 2 of 'data'")
refuses(tukey_depth(iris), "column 'Species' of 'data' does not hold numbers")
refuses(tukey_depth(mtcars), "11 columns, and needs 1 to 5")
refuses(tukey_depth(trees, at = cars), "'at' has 2 columns, and needs 3")
refuses(tukey_depth(sum), "must be a matrix or a data frame")
refuses(tukey_depth(cars, threads = -1), "'threads' must be a whole number")
refuses(tukey_median(cars[0, ]), "no complete rows")
refuses(depth_contours(cars, depths = 0.5), "'depths' must be whole numbers")
refuses(bagplot(cars, factor = 0.5), "at least 1")
refuses(lms(mpg ~ wt + hp, mtcars), "one predictor")
refuses(lms(dist ~ speed, cars, h = 51), "from 1 to 50")
refuses(lms(y ~ x, list(x = c(1, 1), y = 1:2)), "all x are equal")
refuses(lms(y ~ x, list(x = c(NA, 1, Inf), y = 1:3)), "row 3 of 'data'")
refuses(arrangement_counts(rbind(c(1, 1, 1), c(0, 0, 1))), "row 2 of 'rows'")
refuses(arrangement_counts(cbind(1:3, 1:3), "solid"), "one hyperplane")
refuses(arrangement_counts(cbind(1:10001, 0), "graph"), "10001")
refuses(crossings(rbind(c(0, 0, 1, NA))), "row 1 of 'shapes'")

# A time limit arrives by the same way as an interrupt. The whole job would take many minutes.
lines <- matrix(runif(6e5), ncol = 2)
stop_early <- function(threads) {
  setTimeLimit(elapsed = 0.3, transient = TRUE)
  on.exit(setTimeLimit())
  arrangement_counts(lines, threads = threads)
}
bad_at_the_end <- rbind(lines, Inf)
megabytes <- function() {
  gc()
  status <- readLines("/proc/self/status")
  as.numeric(gsub("\\D", "", grep("^VmRSS", status, value = TRUE))) / 1024
}
fail_often <- function(times) {
  for (round in seq_len(times)) {
    refuses(stop_early(1 + round %% 2), "time limit")
    for (again in 1:3) refuses(arrangement_counts(bad_at_the_end), "row 300001")
  }
}
fail_often(2)
if (file.exists("/proc/self/status")) {
  before <- megabytes()
  fail_often(6) # Each leaked input would hold 10 MB or more.
  stopifnot(megabytes() - before < 100)
}
