# Counts against published values, and crossings that can be seen by eye.
library(topsweep)
pdf(NULL)

# Poonen and Rubinstein's table; OEIS A333539; a tetrahedron; lines through (0.1, 0.3).
polygon <- print(arrangement_counts(12, "ngon"))
tetrahedron <- rbind(cbind(diag(3), 0), 1)
pencil <- rbind(c(1, 0.2), c(3, 0), c(6, -0.3))
stopifnot(
  polygon$crossings == 301, polygon$bounded_faces == 444,
  identical(polygon$multiplicity, c("2" = 228, "3" = 60, "4" = 12, "6" = 1)),
  arrangement_counts(expand.grid(0:1, 0:1, 0:1), "solid")$cells == 96,
  identical(arrangement_counts(tetrahedron, "planes")$characteristic, c(1, -4, 6, -4)),
  arrangement_counts(tetrahedron, "planes", within = rbind(c(1, 0, 0, 0)))$cells == 7,
  arrangement_counts(pencil)$vertices == 3,
  arrangement_counts(pencil, numbers = "decimal")$vertices == 1,
  arrangement_counts(expand.grid(0:1, 0:1), "graph")$pairs == 1,
  arrangement_counts(pencil[0, ])$faces == 1
)

# The wave crosses the axis four times, and grazes it once.
wave <- cbind(0:6, c(1, -1, 1, 0, 1, -2, 1))
found <- print(crossings(list(wave, cbind(c(0, 6), 0)), list = TRUE))
layers <- crossings(rbind(c(0, 0, 6, 0), c(0, 5, 6, 5)), list(wave))
stopifnot(
  found$total == 4, all(found$pairs[, 1] == 1), all(found$pairs[, 2] == 2),
  setequal(attr(found$points, "exact")[, "x"], c("1/2", "3/2", "13/3", "17/3")),
  setequal(found$points[, "x"], c(1 / 2, 3 / 2, 13 / 3, 17 / 3)), nrow(found$segments) == 7,
  identical(layers$by_shape, c(4, 0)), identical(layers$by_other, 4),
  crossings(list())$total == 0
)
plot(found)
plot(layers)

turn <- sprintf("(%d*pi/6)", 0:11)
projective <- arrangement_counts(rbind(c(1, 0, 0), c(2, 0, 1), c(0, 1, 0), c(0, 0, 1)),
  projective = TRUE
)
stopifnot(
  arrangement_counts(cbind(paste0("cos", turn), paste0("sin", turn)), "graph")$crossings == 301,
  projective$faces == 6, is.null(projective$bounded_faces),
  inherits(try(tukey_median(cbind(c("0", "sqrt(2)"), "1")), silent = TRUE), "try-error")
)
