# From a formula to x and y, for a fit of a line and for its predictions.

# model.matrix would take text for a factor, and the bits of an integer64 for a double.
with_doubles <- function(frame, name) {
  for (label in names(Filter(is_exact, frame))) {
    text <- as_column(frame[[label]], label, name)
    frame[[label]] <- suppressWarnings(as_double(text))
    bad <- which(is.na(frame[[label]]) & !is.na(text))
    if (length(bad) > 0) {
      stop(sprintf(
        "column '%s' of '%s' does not hold numbers: \"%.40s\"", label, name, text[bad[1]]
      ), call. = FALSE)
    }
  }
  frame
}

predictor_of <- function(terms, frame, contrasts = NULL) {
  design <- model.matrix(terms, frame, contrasts)
  if (attr(terms, "intercept") != 1 || ncol(design) != 2 || !is.null(attr(terms, "offset"))) {
    stop("the formula must have an intercept, one predictor and no offset", call. = FALSE)
  }
  design
}

# What a predictor's numbers count. A fit to dates cannot predict from times or from a factor.
scale_of <- function(column) {
  if (is.factor(column)) {
    return("a factor")
  }
  if (inherits(column, "difftime")) {
    return(paste("a difference in", units(column)))
  }
  if (!is_time(column)) "a number" else if (inherits(column, "Date")) "a date" else "a time"
}

# Evaluates the model frame of a fit's call. Returns the exact `points` for the library, and the
# `model`: the entries that a fit needs for its methods.
line_data <- function(call, environment) {
  wanted <- c("formula", "data", "subset", "weights", "na.action")
  framing <- call[c(1, match(wanted, names(call), 0))]
  framing[[1]] <- quote(stats::model.frame)
  framing$drop.unused.levels <- TRUE
  given <- eval(framing, environment)
  weights <- model.weights(given)
  if (length(unique(weights)) > 1 || !all(weights > 0)) {
    stop("'weights' must all be equal and positive, as rows cannot be weighted", call. = FALSE)
  }
  terms <- attr(given, "terms")
  frame <- with_doubles(given, "data")
  design <- predictor_of(terms, frame)
  if (attr(terms, "response") != 1 || !is.numeric(frame[[1]]) || NCOL(frame[[1]]) != 1) {
    stop("the formula must have one numeric response", call. = FALSE)
  }
  variables <- which(attr(terms, "factors")[, 1] > 0)
  as_given <- length(variables) == 1 && is_exact(given[[variables]])
  x <- as_column(if (as_given) given[[variables]] else design[, 2], "x", "data")
  omitted <- attr(given, "na.action")
  rows <- setdiff(seq_len(length(x) + length(omitted)), omitted)
  list(
    points = structure(list(x, as_column(given[[1]], "y", "data")), rows = rows),
    labels = colnames(design),
    model = list(
      x = setNames(design[, 2], rownames(design)),
      y = setNames(as.double(frame[[1]]), rownames(design)),
      call = call, terms = terms, na.action = omitted, scales = lapply(frame[variables], scale_of),
      xlevels = .getXlevels(terms, frame), contrasts = attr(design, "contrasts")
    )
  )
}

predict.topsweep_fit <- function(object, newdata = NULL, na.action = na.pass, ...) {
  chkDots(...)
  if (is.null(newdata)) {
    return(fitted(object))
  }
  terms <- delete.response(object$terms)
  frame <- model.frame(terms, newdata, na.action = na.action, xlev = object$xlevels)
  frame <- with_doubles(frame, "newdata")
  for (label in names(object$scales)) {
    if (is.logical(frame[[label]]) && is.null(object$contrasts)) {
      frame[[label]] <- as.double(frame[[label]])
    }
    given <- scale_of(frame[[label]])
    if (given != "a number" && given != object$scales[[label]]) {
      stop(sprintf(
        "'%s' was fitted as %s, but is %s in 'newdata'", label, object$scales[[label]], given
      ), call. = FALSE)
    }
  }
  design <- predictor_of(terms, frame, object$contrasts)
  predicted <- setNames(object$intercept + object$slope * design[, 2], rownames(design))
  napredict(attr(frame, "na.action"), predicted)
}

# The line that ggplot2's geom_smooth draws. It has no band of confidence.
smooth_line <- function(model, xseq, se, level) {
  data.frame(x = xseq, y = unname(predict(model, data.frame(x = xseq))))
}
