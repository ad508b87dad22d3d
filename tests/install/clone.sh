#!/usr/bin/env bash
# From a fresh clone, scripts/topsweep builds itself and behaves as the command does.
# shellcheck source=common.sh
. "${top_srcdir:?}/tests/install/common.sh"
unset CC CFLAGS CPPFLAGS LDFLAGS

clone="$scratch/a clone"
git clone --quiet "file://$top_srcdir" "$clone"
script=$clone/scripts/topsweep
mkdir "$scratch/elsewhere" && cd "$scratch/elsewhere"

# Without apt-get, what is missing is named.
mkdir bin
ln -s "$(type -P bash)" "$(type -P dirname)" "$(type -P flock)" "$(type -P getconf)" bin
if PATH=$PWD/bin "$script" --version >output 2>errors; then
    fail "it ran without a compiler"
fi
[[ ! -s output ]] || fail "an error went to standard output"
grep 'please install.* automake .*libmpfr-dev' errors

# The first use is by both ends of a pipeline at once.
"$script" generate random 10 | "$script" count lines - --json >counts
grep -E '"inputs": ?10,' counts

expect_grid_count "$script"
printf '0 0\n1 0\n' >here.txt
"$script" count lines here.txt >/dev/null 2>errors
[[ ! -s errors ]] || fail "an up-to-date build said: $(<errors)"
status=0
"$script" --no-such-flag || status=$?
((status == 2)) || fail "bad usage gave status $status"

cd "$clone"
commands=$(sed -n 's/^\(\$ \)\{0,1\}\(scripts\/topsweep .*\)/\2/p' README.md)
[[ -n $commands ]] || fail "the README does not show scripts/topsweep"
bash -ec "$commands"
[[ -z $(git status --porcelain) ]] || fail "the build left files that git does not ignore"

echo '#error edited' >>src/base/memory.c
if "$script" --version 2>"$scratch/errors"; then
    fail "a changed source was not compiled"
fi
grep edited "$scratch/errors"
git checkout --quiet src/base/memory.c
expect_grid_count "$script"
