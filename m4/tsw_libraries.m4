dnl The libraries: GMP and MPFR are required, and the rest serve the command's readers, tests,
dnl topsweep-mpi or benchmarks.

AC_DEFUN([TSW_REQUIRED_LIBRARIES], [
AC_SEARCH_LIBS([nextafter], [m])
AC_CHECK_HEADER([gmp.h], [], [AC_MSG_ERROR([GMP's header is missing (Debian: libgmp-dev)])])
AC_CHECK_HEADER([mpfr.h], [], [AC_MSG_ERROR([MPFR's header is missing (Debian: libmpfr-dev)])])
AC_SEARCH_LIBS([__gmpq_init], [gmp], [], [AC_MSG_ERROR([GMP is missing (Debian: libgmp-dev)])])
AC_SEARCH_LIBS([mpfr_rint_roundeven], [mpfr], [],
    [AC_MSG_ERROR([MPFR 4.0 or later is missing (Debian: libmpfr-dev)])])
])

dnl TSW_OPTIONAL(name, NAME, WANTED, HEADER, STATEMENT)
dnl Sets have_name and HAVE_NAME if STATEMENT links with NAME_CFLAGS and NAME_LIBS. The headers
dnl become system headers, so that our warnings do not apply to them.
AC_DEFUN([TSW_OPTIONAL], [
AC_ARG_VAR([$2_CFLAGS], [compiler flags for $2])
AC_ARG_VAR([$2_LIBS], [linker flags for $2])
$2_CFLAGS=`echo " $$2_CFLAGS" | sed 's| -I/usr/include | |g; s/ -I/ -isystem /g'`
have_$1=no
AC_MSG_CHECKING([for $2])
AS_IF([test "x$3" != xno], [
    tsw_saved=$CPPFLAGS tsw_saved_libs=$LIBS
    CPPFLAGS="$CPPFLAGS $$2_CFLAGS" LIBS="$$2_LIBS $LIBS"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <$4>]], [[$5;]])], [have_$1=yes])
    CPPFLAGS=$tsw_saved LIBS=$tsw_saved_libs])
AC_MSG_RESULT([$have_$1])
AS_IF([test "x$3" = xyes && test $have_$1 = no], [AC_MSG_ERROR([$2 was asked for but is missing])])
AS_IF([test $have_$1 = no], [$2_CFLAGS= $2_LIBS=])
AM_CONDITIONAL([HAVE_$2], [test $have_$1 = yes])
])

dnl TSW_ASK_PKG_CONFIG(NAME, MODULE, FALLBACK-LIBS)
AC_DEFUN([TSW_ASK_PKG_CONFIG], [
: "${$1_CFLAGS=`$PKG_CONFIG --cflags $2 2>/dev/null`}"
: "${$1_LIBS=`$PKG_CONFIG --libs $2 2>/dev/null || echo $3`}"
])

AC_DEFUN([TSW_TEST_TOOLS], [
TSW_ASK_PKG_CONFIG([CHECK], [check], [-lcheck])
TSW_OPTIONAL([check], [CHECK], [$with_check], [check.h], [suite_create("")])

AC_MSG_CHECKING([whether the linker can wrap the allocator])
tsw_saved=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,--wrap=malloc"
AC_LINK_IFELSE([AC_LANG_PROGRAM], [have_wrap=yes], [have_wrap=no])
LDFLAGS=$tsw_saved
AC_MSG_RESULT([$have_wrap])
AM_CONDITIONAL([HAVE_WRAP], [test $have_wrap = yes])
])

dnl Only flags are taken from MPI, so that one compiler builds everything.
AC_DEFUN([TSW_MPI], [
TSW_ASK_PKG_CONFIG([MPI], [mpi-c], [-lmpi])
TSW_OPTIONAL([mpi], [MPI], [$with_mpi], [mpi.h], [MPI_Finalize()])
])

dnl TSW_READER(name, NAME, MODULE, FALLBACK-LIBS, HEADER, STATEMENT)
AC_DEFUN([TSW_READER], [
TSW_ASK_PKG_CONFIG([$2], [$3], [$4])
TSW_OPTIONAL([$1], [$2], [$with_$1], [$5], [$6])
AS_IF([test $have_$1 = yes], [
    TSW_CPPFLAGS="$TSW_CPPFLAGS $$2_CFLAGS -DTSI_HAVE_$2"
    READERS="$READERS $1"])
])

dnl The libraries of the command's readers. libtopsweep links to none of them. GDAL is not linked at
dnl all, but loaded at run time under the name that a program linked to it would ask for.
AC_DEFUN([TSW_FORMATS], [
READERS=
TSW_READER([yajl], [YAJL], [yajl], [-lyajl], [yajl/yajl_parse.h], [yajl_complete_parse(0)])
TSW_READER([expat], [EXPAT], [expat], [-lexpat], [expat.h], [XML_ParserCreate(0)])
TSW_READER([cgraph], [CGRAPH], [libcgraph], [-lcgraph], [graphviz/cgraph.h], [agread(0, 0)])
AS_IF([test -f /usr/include/gdal/gdal.h], [: "${GDAL_CFLAGS=-I/usr/include/gdal}"])
TSW_READER([gdal], [GDAL], [gdal], [-lgdal], [gdal.h], [GDALOpenEx(0, 0, 0, 0, 0)])
FORMAT_LIBS="$YAJL_LIBS $EXPAT_LIBS $CGRAPH_LIBS"

AC_ARG_VAR([GDAL_LIBRARY], [the file to load for GDAL, such as libgdal.so.32])
AS_IF([test $have_gdal = yes], [
    tsw_saved_libs=$LIBS
    AC_SEARCH_LIBS([dlopen], [dl])
    AS_CASE([$ac_cv_search_dlopen], [-l*], [FORMAT_LIBS="$FORMAT_LIBS $ac_cv_search_dlopen"])
    LIBS="$GDAL_LIBS $tsw_saved_libs"
    AC_LINK_IFELSE([AC_LANG_CALL([], [GDALAllRegister])],
        [: "${GDAL_LIBRARY:=`$OBJDUMP -p conftest$EXEEXT 2>/dev/null |
            sed -n 's/^ *NEEDED *\(libgdal.*\)/\1/p'`}"])
    LIBS=$tsw_saved_libs
    AS_CASE([$host_os], [darwin*], [: "${GDAL_LIBRARY:=libgdal.dylib}"],
        [: "${GDAL_LIBRARY:=libgdal.so}"])
    AC_DEFINE_UNQUOTED([TSI_GDAL_LIBRARY], ["$GDAL_LIBRARY"])])
AC_SUBST([FORMAT_LIBS])
AC_SUBST([READERS])
])

AC_DEFUN([TSW_PEERS], [
TSW_ASK_PKG_CONFIG([GEOS], [geos], [-lgeos_c])
TSW_OPTIONAL([geos], [GEOS], [$with_peers], [geos_c.h], [GEOS_init_r()])

AC_LANG_PUSH([C++])
: "${CGAL_LIBS=}"
TSW_OPTIONAL([cgal], [CGAL], [$with_peers], [CGAL/version_macros.h], [return CGAL_VERSION_NR < 0])
: "${CLIPPER_LIBS=-lpolyclipping}"
TSW_OPTIONAL([clipper], [CLIPPER], [$with_peers], [polyclipping/clipper.hpp], [ClipperLib::Clipper clipper])
: "${FAST_FLOAT_LIBS=}"
TSW_OPTIONAL([fast_float], [FAST_FLOAT], [$with_peers], [fast_float/fast_float.h], [return 0])
AC_LANG_POP([C++])
])
