# The four robust lines and their methods. coef, residuals and fitted are the default ones, as for
# lm. The class is "topsweep_lms" for LMS and "topsweep_fit" for the others, with the same methods.

# In the order of tsw_estimator, and of tsw_fit_quantity.
titles <- c(
  "theil-sen" = "Theil-Sen line", "repeated-median" = "Repeated median",
  "passing-bablok" = "Passing-Bablok regression", lms = "Least median of squares"
)
quantities <- c(
  "slope", "intercept", "slope_low", "slope_high", "intercept_at_low", "intercept_at_high",
  "intercept_low", "intercept_high", "s", "tau", "p", "h", "residual", "scale", "reweighted_slope",
  "reweighted_intercept", "slope_error", "intercept_error", "covariance", "reweighted_scale"
)

check_confidence <- function(level) {
  if (!is.numeric(level) || !isTRUE(level > 0 & level < 1)) {
    stop("the confidence must be a number between 0 and 1", call. = FALSE)
  }
  as.double(level)
}

# The library's answer: each quantity's `value`, or NA; those that it has as `exact` text; the
# `outliers`, counted from 0; and a `note` or NULL.
run_fit <- function(estimator, job, confidence, h = 0L) {
  found <- run("fit", job$numbers, job$threads,
    data = job$points, estimator = match(estimator, names(titles)), h = h,
    confidence = structure(list(check_confidence(confidence)), rows = 1L)
  )
  known <- setNames(lengths(found$values) > 0, quantities)
  if (!known[["slope"]]) stop(found$note, call. = FALSE)
  found$value <- replace(known * NA_real_, known, unlist(found$values))
  found$exact <- setNames(vapply(found$values[known], attr, "", "exact"), quantities[known])
  found
}

interval_of <- function(value, name) {
  unname(value[paste0(name, c("_low", "_high"))])
}

reweighted_of <- function(value, rows) {
  list(
    intercept = value[["reweighted_intercept"]], slope = value[["reweighted_slope"]],
    intercept_error = value[["intercept_error"]], slope_error = value[["slope_error"]],
    covariance = value[["covariance"]], scale = value[["reweighted_scale"]], n = rows
  )
}

new_fit <- function(estimator, data, numbers, threads, confidence = 0.95, h = 0L) {
  job <- list(points = data$points, numbers = numbers, threads = threads)
  found <- run_fit(estimator, job, confidence, h)
  value <- found$value
  interval <- list(
    slope_interval = interval_of(value, "slope"), confidence = confidence,
    limiting_intercepts = interval_of(value, "intercept_at")
  )
  own <- switch(estimator,
    "theil-sen" = c(interval, as.list(value[c("s", "tau", "p")])),
    "passing-bablok" = c(interval, list(intercept_interval = interval_of(value, "intercept"))),
    lms = list(
      residual = value[["residual"]], h = h, scale = value[["scale"]],
      outliers = names(data$model$y)[found$outliers + 1],
      reweighted = reweighted_of(value, length(data$model$y) - length(found$outliers))
    )
  )
  exact <- c("intercept", "slope", "residual", grep("^[a-z]+_(low|high)", quantities, value = TRUE))
  fitted <- value[["intercept"]] + value[["slope"]] * data$model$x
  # The note of LMS is about its outliers, so it waits for the methods that use those.
  if (!is.null(found$note) && estimator != "lms") warning(found$note, call. = FALSE)
  structure(c(list(
    coefficients = setNames(value[c("intercept", "slope")], data$labels),
    intercept = value[["intercept"]], slope = value[["slope"]]
  ), own, list(
    exact = found$exact[intersect(exact, names(found$exact))], fitted.values = fitted,
    residuals = data$model$y - fitted, estimator = estimator, note = found$note, job = job
  ), data$model), class = if (estimator == "lms") "topsweep_lms" else "topsweep_fit")
}

theil_sen <- function(formula, data, subset, na.action, confidence = 0.95, numbers = "decimal",
                      threads = 1, weights) {
  new_fit("theil-sen", line_data(match.call(), parent.frame()), numbers, threads, confidence)
}

repeated_median <- function(formula, data, subset, na.action, numbers = "decimal", threads = 1,
                            weights) {
  new_fit("repeated-median", line_data(match.call(), parent.frame()), numbers, threads)
}

passing_bablok <- function(formula, data, subset, na.action, confidence = 0.95, numbers = "decimal",
                           threads = 1, weights) {
  new_fit("passing-bablok", line_data(match.call(), parent.frame()), numbers, threads, confidence)
}

lms <- function(formula, data, subset, na.action, h = NULL, numbers = "decimal", threads = 1,
                weights) {
  data <- line_data(match.call(), parent.frame())
  n <- length(data$model$y)
  h <- if (is.null(h)) (n + 1L) %/% 2L else whole_number(h, "h", 1, n)
  new_fit("lms", data, numbers, threads, h = h)
}

# A fit that release 1.1 has saved lacks the later entries. They come from fitting it again.
completed <- function(fit) {
  if (!is.null(fit$estimator)) {
    return(fit)
  }
  points <- structure(list(as.double(fit$x), as.double(fit$y)), rows = seq_along(fit$y))
  data <- list(points = points, labels = names(fit$coefficients), model = fit[c("x", "y")])
  replace(new_fit("lms", data, "decimal", 1, h = fit$h), names(fit), fit)
}

# --- Inference ---

warn_of_note <- function(fit) {
  if (fit$estimator == "lms" && !is.null(fit$note)) warning(fit$note, call. = FALSE)
}

nobs.topsweep_fit <- function(object, ...) {
  length(object$y)
}

vcov.topsweep_fit <- function(object, ...) {
  object <- completed(object)
  if (object$estimator != "lms") {
    stop("this fit rests on ranks, and has no covariance matrix; see confint", call. = FALSE)
  }
  warn_of_note(object)
  labels <- names(object$coefficients)
  fit <- object$reweighted
  entries <- c(fit$intercept_error^2, fit$covariance, fit$covariance, fit$slope_error^2)
  matrix(entries, 2, dimnames = list(labels, labels))
}

# A row for the intercept and one for the slope. Sen's interval holds for the true slope, whichever
# line estimates it, so it serves the repeated median too.
interval_ends <- function(fit, level) {
  if (fit$estimator == "lms") {
    own <- fit$reweighted
    t <- if (own$n > 2) qt((1 + level) / 2, own$n - 2) else NA
    return(c(own$intercept, own$slope) + outer(sqrt(diag(vcov(fit))), c(-t, t)))
  }
  if (identical(level, fit$confidence)) {
    return(rbind(c(fit$intercept_interval, NA, NA)[1:2], fit$slope_interval))
  }
  found <- run_fit(sub("repeated-median", "theil-sen", fit$estimator), fit$job, level)
  if (!is.null(found$note)) warning(found$note, call. = FALSE)
  rbind(interval_of(found$value, "intercept"), interval_of(found$value, "slope"))
}

confint.topsweep_fit <- function(object, parm, level = object$confidence, ...) {
  chkDots(...)
  level <- if (is.null(level)) 0.95 else check_confidence(level)
  ends <- interval_ends(completed(object), level)
  percents <- format(50 * c(1 - level, 1 + level), trim = TRUE, scientific = FALSE, digits = 3)
  dimnames(ends) <- list(names(object$coefficients), paste(percents, "%"))
  if (missing(parm)) ends else ends[parm, , drop = FALSE]
}

summary.topsweep_fit <- function(object, ...) {
  chkDots(...)
  object <- completed(object)
  table <- cbind(Estimate = object$coefficients, confint(object))
  if (object$estimator != "lms") {
    return(structure(list(fit = object, coefficients = table), class = "summary_topsweep_fit"))
  }
  own <- object$reweighted
  table <- cbind(
    table[, 1, drop = FALSE],
    Reweighted = c(own$intercept, own$slope),
    "Std. Error" = c(own$intercept_error, own$slope_error), table[, -1]
  )
  structure(
    list(fit = object, scale = object$scale, outliers = object$outliers, coefficients = table),
    class = "summary_topsweep_lms"
  )
}

# --- Tables, text and pictures ---

as.data.frame.topsweep_fit <- function(x, ...) {
  columns <- x[intersect(c("intercept", "slope", "residual", "h", "s", "tau", "p"), names(x))]
  for (name in c("slope", "intercept")) {
    ends <- x[[paste0(name, "_interval")]]
    if (!is.null(ends)) columns[paste0(name, c("_low", "_high"))] <- as.list(ends)
  }
  as.data.frame(columns, ...)
}

as.data.frame.summary_topsweep_fit <- function(x, ...) {
  table <- as.data.frame(x$fit, ...)
  if (is.null(x$outliers)) table else cbind(table, scale = x$scale, outliers = length(x$outliers))
}

print_fit <- function(fit, coefficients, digits) {
  cat(titles[[fit$estimator]], "\n\nCall:\n", paste(deparse(fit$call), collapse = "\n"), sep = "")
  cat("\n\nCoefficients:\n")
  print(coefficients, digits = digits, na.print = "")
  if (fit$estimator == "lms") {
    cat(sprintf(
      "\nAt least %d of %d rows lie within %s of the line.\n",
      fit$h, nobs(fit), format(fit$residual, digits = digits)
    ))
  }
}

print.topsweep_fit <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  print_fit(completed(x), x$coefficients, digits)
  invisible(x)
}

print.summary_topsweep_fit <- function(x, digits = max(3, getOption("digits") - 3), ...) {
  fit <- completed(x$fit)
  print_fit(fit, if (is.null(x$coefficients)) fit$coefficients else x$coefficients, digits)
  cat("\nExactly:\n")
  print(fit$exact, quote = FALSE)
  cat("\nResiduals of ", nobs(fit), " rows:\n", sep = "")
  print(quantile(fit$residuals), digits = digits)
  if (fit$estimator == "theil-sen") {
    cat(sprintf(
      "\nMann-Kendall test: S = %.0f, tau = %s, p-value: %s\n",
      fit$s, format(fit$tau, digits = digits), format.pval(fit$p, digits = digits)
    ))
  }
  if (fit$estimator == "lms") {
    cat("\nScale: ", format(x$scale, digits = digits), "\n", sep = "")
    cat("Rows beyond 2.5 times the scale: ")
    cat(if (length(x$outliers) > 0) toString(x$outliers, width = 200) else "none", "\n", sep = "")
  }
  if (!is.null(fit$note)) writeLines(strwrap(paste0("Note: ", fit$note, ".")))
  if (!is.null(fit$na.action)) cat("(", naprint(fit$na.action), ")\n", sep = "")
  invisible(x)
}

plot.topsweep_fit <- function(x, xlab = names(x$coefficients)[2], ylab = deparse1(x$terms[[2]]),
                              ...) {
  x <- completed(x)
  plot(x$x, x$y, xlab = xlab, ylab = ylab, ...)
  abline(x$intercept, x$slope, col = accent, lwd = 2)
  strip <- x$estimator == "lms"
  slopes <- if (strip) rep(x$slope, 2) else x$slope_interval
  intercepts <- if (strip) x$intercept + c(-1, 1) * x$residual else x$limiting_intercepts
  for (k in which(is.finite(slopes))) abline(intercepts[k], slopes[k], col = accent, lty = 2)
  if (x$estimator == "passing-bablok") abline(0, 1, col = "grey50", lty = 3)
  invisible(x)
}
