#!/bin/sh
# Tells a package how to compile the library into itself, without configure.
#
#   sources.sh files   the C files of the library and of common/, from the top of the tree, one a line
#   sources.sh flags   the flags that they need; give these last, so that they prevail
#
# The files are those that the local.am files list, so the two builds cannot drift apart. CC and
# CFLAGS tell which processor is meant.
set -eu
cd "$(dirname "$0")/../.."

case ${1-} in
files)
    awk '/^[A-Za-z]/ { listing = $1 == "libinternal_la_SOURCES" }
        listing { for (i = 1; i <= NF; i++) if ($i ~ /^src\/.*\.c$/) print $i }' src/*/local.am src/*/*/local.am
    printf '%s\n' common/*.c
    ;;
flags)
    # The error bounds assume that each operation on doubles is rounded once, as written.
    flags='-std=c11 -pthread -fvisibility=hidden -fno-fast-math -ffp-contract=off'
    # shellcheck disable=SC2086 # both may hold several words
    if ${CC:-cc} ${CFLAGS-} -dM -E - </dev/null | grep -q '__i386__'; then
        flags="$flags -msse2 -mfpmath=sse"
    fi
    # The BSDs hide MAP_ANONYMOUS once _XOPEN_SOURCE is defined.
    case $(uname -s) in
    *BSD | DragonFly) ;;
    *) flags="$flags -D_XOPEN_SOURCE=700" ;;
    esac
    echo "$flags -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE -D_FILE_OFFSET_BITS=64"
    ;;
*)
    echo "usage: sources.sh files|flags" >&2
    exit 2
    ;;
esac
