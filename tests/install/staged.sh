#!/usr/bin/env bash
# This build, installed under DESTDIR, serves C and C++ programs, and uninstalls without a trace.
# shellcheck source=common.sh
. "${top_srcdir:?}/tests/install/common.sh"

[[ -z $SANITIZER && $CC$CFLAGS != *@(--coverage|-fsanitize|-m32)* ]] ||
    skip "an ordinary program cannot link with this build"
[[ -f .libs/libtopsweep.so && -f .libs/libtopsweep.a ]] || skip "needs both kinds of library"
for tool in cc c++ pkg-config readelf; do
    command -v $tool || skip "needs $tool"
done
prefix=$(sed -n 's/^prefix=//p' topsweep.pc)
grep -x 'libdir=.{exec_prefix}/lib' topsweep.pc || skip "needs the default libdir"

make install DESTDIR="$scratch/stage"
diff -r "$top_srcdir/include" "$scratch/stage$prefix/include"
PKG_CONFIG_SYSROOT_DIR=$scratch/stage try_installation "$scratch/stage$prefix"
make uninstall DESTDIR="$scratch/stage"
expect_no_files "$scratch/stage"
