#!/bin/bash
# topsweep-mpi on three ranks: the answers of topsweep, and each error once.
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

# This input is too large for one message.
topsweep generate short 15000 >wide.txt
expected=$(topsweep count segments wide.txt --json)
prints "$expected" ranks count segments - --json --parts 3 <wide.txt
prints "$(topsweep count ngon 30)" ranks count ngon 30 --parts 2 --method sweep </dev/null
example=$(ranks count --help </dev/null | tail -n 1)
prints "$(topsweep count graph examples/points.txt)" timeout 60 bash -c "$example" </dev/null

once() {
    [[ $(grep -c '^topsweep-mpi:' <<<"$stderr") == 1 ]] || fail 'expected one message'
}
refuses 1 'standard input:2: "x"' ranks count lines - <<<$'1 2\n3 x'
once
topsweep generate random 20000 >many.txt
refuses 1 'many.txt: job too large' ranks count graph many.txt </dev/null
once

finish
