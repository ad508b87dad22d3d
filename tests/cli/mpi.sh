#!/bin/bash
# topsweep-mpi on three ranks: known answers, and each error once.
# shellcheck source=tests/cli/helper.sh
source "${top_srcdir:?}/tests/cli/helper.sh"
# shellcheck source=scripts/lib/mpi.sh
source "$top_srcdir/scripts/lib/mpi.sh"

[[ -x $TOPSWEEP-mpi ]] || skip 'topsweep-mpi is not built'
command -v mpirun >/dev/null || skip 'mpirun is not installed'
export ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_leaks=0 # Open MPI keeps memory to the end
export OMPI_MCA_odls_base_sigkill_timeout=0 OMPI_MCA_mpi_yield_when_idle=1

ranks() {
    timeout 60 mpirun -n 3 topsweep-mpi "$@"
}

# 6,000 crosses side by side, in numbers so long that they take more than one message.
awk 'BEGIN { for (i = 0; i < 6000; i++) {
    left = i ".00000000000000000000000000001"; right = i ".50000000000000000000000000001"
    print left, "1e-60", right, 1; print left, 1, right, "1e-60" } }' >wide.txt
crosses='{"inputs": 12000, "distinct": 12000, "vertices": 30000, "crossings": 6000, "edges": 24000, '
crosses+='"faces": 1, "bounded_faces": 0, "pairs": 6000, "multiplicity": {"2": 6000}}'
prints "$crosses" ranks count segments - --json --parts 3 <wide.txt

# By Poonen and Rubinstein's formulas.
shows '"crossings": 16801, "edges": 38310, "faces": 21481,' \
    ranks count ngon 30 --json --parts 2 --method sweep --threads 2 </dev/null

# The complete graph on the 3 by 3 grid.
example=$(ranks count --help </dev/null | tail -n 1)
shows $'vertices       37\ncrossings      28\nedges          92' timeout 60 bash -c "$example" </dev/null

shows '"faces": 60,' ranks count lines examples/icosahedron.txt --projective --json </dev/null

# The cube's 96 pieces, and the two parts of an octant.
shows '"cells": 96}' ranks count solid - --json < <(topsweep generate grid 2 --kind solid)
printf '%s\n' '-1 0 0 0' '0 -1 0 0' '0 0 -1 0' >octant.txt
shows '[0, 0, 1, 2]' ranks count planes examples/planes.txt --within octant.txt --json </dev/null

once() {
    [[ $(grep -c '^topsweep-mpi:' <<<"$stderr") == 1 ]] || fail 'expected one message'
}
refuses 1 'standard input:2: "x"' ranks count lines - <<<$'1 2\n3 x'
once
topsweep generate random 20000 >many.txt
refuses 1 'many.txt:*job too large' ranks count graph many.txt </dev/null
once

# One rank is short of memory. The other would count for hours, and must stop.
if can_cap_memory; then
    job=(topsweep-mpi count ngon 2000 --method sweep --parts 2)
    refuses 1 'on rank 1: job too large' timeout 60 mpirun -n 1 "${job[@]}" : \
        -n 1 bash -c 'ulimit -d 100000; exec "$@"' - "${job[@]}" </dev/null
    once
fi

finish
