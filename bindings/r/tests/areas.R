# Overlay, validity and point in polygon, on shapes that can be worked out on paper.
library(topsweep)

said <- function(pattern, call) {
  grepl(pattern, tryCatch(call, condition = conditionMessage)[1])
}

a <- cbind(c(0, 4, 4, 0), c(0, 0, 4, 4))
b <- a + 2
area_of <- function(operation) overlay(operation, a, b)$area
pieces <- overlay("pieces", list(a, b))
edges <- overlay("edges", list(rbind(a, a[1, ]), cbind(c(-1, 1), 1)))
wedge <- cbind(c(0, 3, 0), c(0, 0, 1))
stopifnot(
  vapply(c("union", "intersection", "difference", "xor"), area_of, 0) == c(28, 4, 12, 24),
  pieces$area == c(12, 12, 4), identical(pieces$shapes, list(1L, 2L, 1:2)),
  pieces$geometry[[3]][[1]] == cbind(c(4, 2, 2, 4, 4), c(4, 4, 2, 2, 4)),
  identical(edges$shapes, list(2L, 1L, 2L)), identical(edges$right, list(integer(), integer(), 1L)),
  identical(overlay("union", list(a, b, a), by = c("p", NA, "p"))$name, c("p", NA)),
  overlay("union", a[4:1, ], fill = "positive")$area == 0,
  attr(overlay("intersection", wedge, a / 4, exact = TRUE)$area, "exact") == "5/6",
  attr(overlay("intersection", wedge, a / 4, grid = 0.1, exact = TRUE)$area, "exact") == "17/20",
  overlay("union", wedge * 1e-9, grid = 2^-30)$area == 3 * 2^-61,
  nrow(overlay("gaps", a)) == 0,
  said("collapsed", overlay("pieces", wedge, grid = "5")),
  said("repaired",
       overlay("repair", cbind(c(0, 3, 3, 1, 0), c(0, 1, 3, "0.33333333333333333334", 3)))),
  said("not positive", overlay("union", a, grid = 0)),
  said("one positive", overlay("union", a, grid = 1:2)),
  said("two layers", overlay("xor", a)),
  said("only for the union", overlay("gaps", a, by = 1)),
  said("2 values for 1", overlay("union", a, by = 1:2)),
  said("no polygons", overlay("union", cbind(0, 0, 1, 1)))
)

bow_tie <- a[c(1, 3, 2, 4), ]
found <- inside(list(a, b), data.frame(y = c(3, 3, 9), x = c(3, 4, 1)))
stopifnot(
  valid(a)$valid, !valid(bow_tie)$valid, valid(bow_tie)$faults$kind == "cross",
  as.data.frame(valid(list(a, bow_tie)))[c("shape", "x", "y")] == 2,
  !simple(bow_tie)$simple, simple(bow_tie[1:3, ])$simple,
  capture.output(valid(list(a, bow_tie)))[1] == "1 of 2 shapes are valid",
  identical(found$shapes, list(1:2, 2L, integer())),
  identical(found$boundary, list(integer(), 1L, integer()))
)
pdf(NULL)
plot(valid(bow_tie))

if (requireNamespace("sf", quietly = TRUE)) {
  layer <- sf::st_sf(owner = c("x", "y", "x"), area = 1:3, geom = sf::st_as_sfc(c(
    "POLYGON((0 0,4 0,4 4,0 4,0 0),(1 1,1 2,2 1,1 1))",
    "MULTIPOLYGON(((2 2,6 2,6 6,2 6,2 2)),((3 3,4 3,4 4,3 3)),((8 0,9 0,9 1,8 0)))", "POLYGON EMPTY"
  ), crs = 3857))
  pieces <- overlay("pieces", layer)
  repaired <- overlay("repair", layer)
  path <- tempfile(fileext = ".gpkg")
  sf::st_write(repaired["owner"], path, quiet = TRUE)
  stopifnot(
    inherits(pieces, "sf"), sf::st_crs(pieces) == sf::st_crs(layer),
    pieces$area == c(11.5, 12.5, 4), as.numeric(sf::st_area(pieces)) == pieces$area,
    sf::st_is_valid(repaired), repaired$owner == layer$owner, repaired$area.1 == 1:3,
    sf::st_read(path, quiet = TRUE)$owner == layer$owner,
    overlay("union", layer, by = "owner")$owner == c("x", "y"),
    overlay("union", sf::st_coordinates(layer[1, ]))$area == 15.5,
    sf::st_geometry_type(overlay("edges", layer)) == "LINESTRING",
    nrow(overlay("overlaps", layer[1, ])) == 0,
    valid(layer)$faults$kind == "nested-shells", simple(layer)$simple,
    identical(inside(layer, sf::st_as_sfc("POINT(3 3)", crs = 3857))$shapes, list(1:2)),
    said("no column", overlay("union", layer, by = "tenant")),
    said("systems differ", inside(layer, sf::st_as_sfc("POINT(3 3)", crs = 4326)))
  )
}
