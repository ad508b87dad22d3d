# Usage: Rscript shapes.R matrix|list < segments
# The R side of python.c. Prints the seconds that the package takes, and the crossings.
if (!requireNamespace("topsweep", quietly = TRUE)) quit(status = 77)
input <- file("stdin")
shapes <- matrix(as.numeric(scan(input, "", quiet = TRUE)), ncol = 4, byrow = TRUE)
close(input)
if (commandArgs(trailingOnly = TRUE)[1] == "list") {
  shapes <- lapply(seq_len(nrow(shapes)), function(i) matrix(shapes[i, ], 2, byrow = TRUE))
}
time <- system.time(found <- topsweep::crossings(shapes))
cat(time[["elapsed"]], sprintf("%.0f\n", found$total))
