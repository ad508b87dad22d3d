dnl What the compiler must do, and the instruments that it can add.

dnl TSW_TRY_FLAGS(FLAGS, [IF-REFUSED]): appends FLAGS to TSW_CFLAGS if a program links with them.
AC_DEFUN([TSW_TRY_FLAGS], [
AC_MSG_CHECKING([whether $CC accepts $1])
tsw_saved=$CFLAGS
CFLAGS="$CFLAGS -Werror $1"
AC_LINK_IFELSE([AC_LANG_SOURCE([[int main(void) { return 0; }]])], [tsw_ok=yes], [tsw_ok=no])
CFLAGS=$tsw_saved
AC_MSG_RESULT([$tsw_ok])
AS_IF([test $tsw_ok = yes], [TSW_CFLAGS="$TSW_CFLAGS $1"], [$2])
])

AC_DEFUN([TSW_NEED_FLAGS], [TSW_TRY_FLAGS([$1], [AC_MSG_ERROR([$CC does not support $1])])])

dnl C11, POSIX 2008 and MAP_ANONYMOUS, with large files on 32-bit systems. The BSDs show all of that
dnl by default, but hide whatever POSIX lacks once _XOPEN_SOURCE is defined.
AC_DEFUN([TSW_LANGUAGE], [
TSW_NEED_FLAGS([-std=c11 -pthread -fvisibility=hidden -ffp-contract=off])
AC_MSG_CHECKING([for the macros that show MAP_ANONYMOUS])
tsw_saved=$CFLAGS
for tsw_posix in -D_XOPEN_SOURCE=700 -U_XOPEN_SOURCE none; do
    AS_IF([test "x$tsw_posix" = xnone], [AC_MSG_ERROR([sys/mman.h has no MAP_ANONYMOUS])])
    TSW_CPPFLAGS="$tsw_posix -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE -D_FILE_OFFSET_BITS=64"
    CFLAGS="$TSW_CPPFLAGS $TSW_CFLAGS $tsw_saved"
    AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[
#ifdef _WIN32
#define MAP_ANONYMOUS 0
#else
#include <sys/mman.h>
#endif]], [[return MAP_ANONYMOUS;]])], [break])
done
CFLAGS=$tsw_saved
AC_MSG_RESULT([$TSW_CPPFLAGS])
AS_CASE([$host_os], [mingw*], [on_windows=yes with_gdal=${with_gdal-no}], [on_windows=no])
dnl There gcc may store a vector on a stack that it has not aligned (its bug 54412).
AS_IF([test $on_windows = yes], [TSW_TRY_FLAGS([-Wa,-muse-unaligned-vector-move])])
AM_CONDITIONAL([WINDOWS], [test $on_windows = yes])
])

dnl TSW_REFUSE(WHAT, PREPROCESSOR-CONDITION, MESSAGE)
AC_DEFUN([TSW_REFUSE], [
AC_MSG_CHECKING([$1])
tsw_saved=$CFLAGS
CFLAGS="$TSW_CFLAGS $CFLAGS"
AC_COMPILE_IFELSE([AC_LANG_SOURCE([[
#include <float.h>
#if $2
#error refused
#endif
int accepted;
]])], [AC_MSG_RESULT([yes])], [AC_MSG_RESULT([no]); AC_MSG_ERROR([$3])])
CFLAGS=$tsw_saved
])

dnl The error bounds assume that each operation on doubles is rounded once, as written.
AC_DEFUN([TSW_ARITHMETIC], [
for tsw_flag in $CC $CPPFLAGS $CFLAGS; do
    AS_CASE([$tsw_flag],
        [-ffast-math | -Ofast | -funsafe-math-optimizations | -fassociative-math | \
         -freciprocal-math | -ffinite-math-only | -fno-honor-* | -ffp-model=fast | \
         -ffp-contract=fast | -ffp-contract=on | -fsingle-precision-constant],
        [AC_MSG_ERROR([$tsw_flag would make exact answers wrong; remove it])])
done
TSW_REFUSE([that fast-math is off], [defined __FAST_MATH__ || __FINITE_MATH_ONLY__],
    [fast-math would make exact answers wrong; add -fno-fast-math to CFLAGS])
TSW_REFUSE([that doubles are evaluated as doubles],
    [DBL_MANT_DIG != 53 || (FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 1 && FLT_EVAL_METHOD != 16)],
    [x87 arithmetic would make exact answers wrong; add -msse2 -mfpmath=sse to CFLAGS])
])

AC_DEFUN([TSW_WARNINGS], [
TSW_TRY_FLAGS([m4_normalize([-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes
    -Wmissing-prototypes -Wold-style-definition -Wcast-qual -Wwrite-strings -Wpointer-arith
    -Wformat=2 -Wundef -Wvla -Wimplicit-fallthrough])])
dnl MinGW's isnan and isfinite draw this warning by themselves.
AS_IF([test $on_windows = yes], [TSW_TRY_FLAGS([-Wno-float-conversion])])
AS_IF([test "x$enable_werror" = xyes], [TSW_CFLAGS="$TSW_CFLAGS -Werror"])
])

AC_DEFUN([TSW_INSTRUMENTS], [
AS_IF([test "x$enable_verify" = xyes], [TSW_CPPFLAGS="$TSW_CPPFLAGS -DTSI_VERIFY"])
AS_CASE([${enable_sanitizers-no}],
    [yes | address], [SANITIZER=address
        TSW_NEED_FLAGS([-fsanitize=address,undefined,float-cast-overflow])
        TSW_NEED_FLAGS([-fno-sanitize-recover=all -fno-omit-frame-pointer])],
    [thread], [SANITIZER=thread
        TSW_NEED_FLAGS([-fsanitize=thread])],
    [no], [SANITIZER=],
    [AC_MSG_ERROR([--enable-sanitizers takes address or thread])])
AC_SUBST([SANITIZER])
AS_IF([test "x$enable_fuzzers" = xyes], [TSW_NEED_FLAGS([-fsanitize=fuzzer-no-link])])
AS_IF([test "x$enable_coverage" = xyes], [TSW_NEED_FLAGS([--coverage])])
AM_CONDITIONAL([FUZZERS], [test "x$enable_fuzzers" = xyes])
AM_CONDITIONAL([COVERAGE], [test "x$enable_coverage" = xyes])
AM_CONDITIONAL([SANITIZED], [test -n "$SANITIZER"])
])
