#!/bin/bash
# Failed writes, signals, limits, locales and the progress line.
# shellcheck source=tests/cli/helper.sh
source "${top_srcdir:?}/tests/cli/helper.sh"

# The folder out holds the file kept, as it was, and nothing else.
untouched() {
    [[ $(ls -A out) == kept && $(<out/kept) == before ]] || fail 'expected out/kept unharmed'
}
mkdir out
echo before >out/kept
chmod 640 out/kept

refuses 1 '"x"' topsweep count lines - -o out/kept <<<'1 x'
refuses 1 '"x"' topsweep count lines - -o out/new <<<'1 x'
refuses 2 'would replace the input' topsweep count lines out/kept -o out/kept
refuses 1 'cannot write to out/no/file: No such' topsweep count ngon 5 -o out/no/file
refuses 1 'cannot write to out: Is a directory' topsweep count ngon 5 -o out
refuses 1 'cannot write to out/kept: File too large' \
    bash -c 'ulimit -f 8; topsweep generate random 10000 -o out/kept'
untouched
if [[ -w /dev/full ]]; then
    refuses 1 'standard output: No space left' bash -c 'topsweep count ngon 5 >/dev/full'
    refuses 1 'standard output: No space left' bash -c 'topsweep --help >/dev/full'
fi
refuses 1 'cannot write to standard output' bash -c 'topsweep count ngon 5 >&-'

# A closed pipe ends at once, and quietly, a job that would otherwise run for minutes.
first_line() {
    topsweep "$@" | head -n 1
    echo "${PIPESTATUS[0]}"
}
topsweep generate random 30000 >many.txt
prints $'x\ty\trows\n1' first_line vertices lines many.txt
[[ -z $stderr ]] || fail 'expected no message'

# Job control lets a background job see Ctrl-C.
set -m
for signal in INT TERM HUP; do
    topsweep vertices lines many.txt -o out/kept &
    until [[ -n $(find out -name '.topsweep-*' -size +0) ]]; do sleep 0.01; done
    kill -s "$signal" $!
    sleep 0.1
    kill -s TERM $! 2>/dev/null # in case this test began with the signal ignored
    wait $! && fail "expected death by $signal"
    untouched
done
set +m

# A file that is replaced keeps its mode and the links to it.
ln -s out/kept link
prints '' topsweep generate grid 1 -olink
[[ -L link && $(<out/kept) == '0 0' && -n $(find out/kept -perm 640) ]] || fail 'expected the link'
prints '0 0' topsweep generate grid 1 -o /dev/stdout
prints '0 0' topsweep generate grid 1 --output=-

# Past a limit comes a refusal, within 1 GB.
capped() (
    ! can_cap_memory || ulimit -v 1000000
    topsweep "$@"
)
refuses 1 ':1: "1e999999999" is past the limit' capped count lines - <<<'1e999999999 1'
refuses 1 ':1: "1000*..." is past the limit' capped count lines - < <(printf '1%030000d 1' 0)
shows '"vertices": 1,' capped count lines - --json < <(printf '1%010000d 1e-10000\n1e10001 0' 0)
refuses 1 ':1: "1111*limit on a row is 64 MiB' capped count lines - < <(tr '\0' 1 </dev/zero)
refuses 1 ':1:*too many columns' capped count lines - < <(printf '1 %.0s' {1..17000})
refuses 1 ':1: feature 1: the nesting is past the limit' capped count segments - \
    < <(printf 'GEOMETRYCOLLECTION(%.0s' {1..1000} && printf 'POINT(0 0)' && printf ')%.0s' {1..1000})
refuses 1 'many.txt: job too large*10000 distinct points' capped count graph many.txt

if localedef -i de_DE -f ISO-8859-1 ./de_DE 2>/dev/null; then
    german() {
        LOCPATH=$PWD LC_ALL=de_DE "$@"
    }
    prints '0,5' german env printf %.1f 0.5
    shows $'0.25\t0.125\t' german topsweep vertices lines - <<<$'0.5 0\n-0.5 0.25'
    shows $'0.25\t0.12\t' german topsweep vertices lines - --digits 2 <<<$'0.5 0\n-0.5 0.25'
fi

# On a terminal, progress appears; the job is then stopped.
if command -v python3 >/dev/null; then
    shows 'left' python3 - topsweep count lines many.txt --method sweep --threads 1 <<'END'
import os, pty, subprocess, sys
reader, terminal = pty.openpty()
job = subprocess.Popen(sys.argv[1:], stderr=terminal)
os.close(terminal)
seen = b""
while b"left" not in seen:
    seen += os.read(reader, 100)
job.terminate()
job.wait()
print(seen.decode())
END
fi

finish
