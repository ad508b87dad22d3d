# The robust lines against their definitions, cor.test and lm, and the methods that they share.
library(topsweep)
pdf(NULL)
near <- function(a, b) isTRUE(all.equal(as.vector(a), as.vector(b)))
said <- function(expression) tryCatch(expression, condition = conditionMessage)

x <- cars$speed
y <- cars$dist
slopes <- outer(y, y, "-") / outer(x, x, "-")
finite <- sort(slopes[upper.tri(slopes) & is.finite(slopes)])
cubes <- function(t) sum(t * (t - 1) * (2 * t + 5))
sen <- function(level) {
  width <- qnorm((1 + level) / 2) * sqrt((cubes(50) - cubes(table(x)) - cubes(table(y))) / 18)
  finite[c(round((length(finite) - width) / 2), round((length(finite) + width) / 2) + 1)]
}

fit <- theil_sen(dist ~ speed, cars)
test <- cor.test(x, y, method = "kendall", exact = FALSE, continuity = TRUE)
stopifnot(
  near(coef(fit), c(median(y - median(finite) * x), median(finite))),
  near(confint(fit)["speed", ], sen(0.95)), near(confint(fit, 2, 0.8), sen(0.8)),
  identical(dimnames(confint(fit)), dimnames(confint(lm(dist ~ speed, cars)))),
  near(fit$tau, test$estimate), near(log(fit$p), log(test$p.value)),
  near(unlist(as.data.frame(fit)[c("slope_low", "slope_high")]), sen(0.95)),
  grepl("no covariance", said(vcov(fit)))
)

fit <- repeated_median(dist ~ speed, cars)
stopifnot(
  near(fit$slope, median(apply(slopes, 1, function(own) median(own[is.finite(own)])))),
  near(confint(fit, "speed"), sen(0.95))
)

fit <- passing_bablok(dist ~ speed, cars)
kept <- sort(slopes[upper.tri(slopes) & !is.nan(slopes) & slopes != -1])
first <- round((length(kept) - qnorm(0.975) * sqrt(cubes(50) / 18)) / 2)
ends <- kept[sum(kept < -1) + c(first, length(kept) - first + 1)]
stopifnot(near(confint(fit), rbind(c(median(y - ends[2] * x), median(y - ends[1] * x)), ends)))

fit <- lms(dist ~ speed, cars)
peer <- lm(dist ~ speed, cars, subset = abs(resid(fit)) <= 2.5 * fit$scale)
stopifnot(
  near(fit$scale, (1 + 5 / 48) * fit$residual / qnorm(0.75)),
  identical(fit$outliers, setdiff(rownames(cars), names(resid(peer)))),
  near(vcov(fit), vcov(peer)), near(confint(fit, level = 0.9), confint(peer, level = 0.9))
)

for (method in list(theil_sen, repeated_median, passing_bablok, lms)) {
  fit <- method(Ozone ~ Temp, airquality)
  stopifnot(
    nobs(fit) == 116, near(predict(fit, list(Temp = 1)), sum(coef(fit))),
    identical(coef(summary(fit))[, "Estimate"], coef(fit)), nrow(as.data.frame(summary(fit))) == 1
  )
  print(fit)
  print(summary(fit))
  plot(fit)
}

stopifnot(
  grepl("the scale is 0", said(summary(lms(Petal.Width ~ Petal.Length, iris[1:50, ])))),
  grepl("too few rows", said(theil_sen(dist ~ speed, cars[2:4, ]))),
  grepl("all x are equal", said(theil_sen(dist ~ speed, cars[1:2, ]))),
  grepl("between 0 and 1", said(theil_sen(dist ~ speed, cars, confidence = 95)))
)

# A fit as release 1.1 saved it.
fit <- lms(dist ~ speed, cars)
saved <- fit
saved[c("estimator", "scale", "outliers", "reweighted", "note", "job", "scales")] <- NULL
stopifnot(
  identical(capture.output(summary(saved), saved), capture.output(summary(fit), fit)),
  identical(vcov(saved), vcov(fit)), near(predict(saved, cars), fitted(fit))
)
plot(saved)
