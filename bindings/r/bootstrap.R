# A tarball must hold the library's sources. "R CMD build" copies them through the links in
# tools/library. Where the clone has no symbolic links, as on Windows, run this first, in its own
# folder. The package pkgbuild runs it by itself.
if (!dir.exists("tools/library/include") && dir.exists("../../include/topsweep")) {
  unlink("tools/copy", recursive = TRUE)
  dir.create("tools/copy/bindings", recursive = TRUE)
  stopifnot(
    file.copy(file.path("../..", c("common", "include", "src")), "tools/copy", recursive = TRUE),
    file.copy("../common", "tools/copy/bindings", recursive = TRUE)
  )
}
