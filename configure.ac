AC_PREREQ([2.69])
AC_INIT([libtopsweep], [1.1.0])
AC_CONFIG_SRCDIR([include/topsweep.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects no-define tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

dnl libtool's current:revision:age. A release that only adds functions raises current and age,
dnl which keeps the soname.
AC_SUBST([LIBRARY_VERSION], [2:0:1])

AC_ARG_ENABLE([verify], [AS_HELP_STRING([--enable-verify],
    [recheck filtered answers and invariants at run time (slow)])])
AC_ARG_ENABLE([sanitizers], [AS_HELP_STRING([--enable-sanitizers@<:@=address|thread@:>@],
    [build with ASan and UBSan, or with TSan; every finding is fatal])])
AC_ARG_ENABLE([fuzzers], [AS_HELP_STRING([--enable-fuzzers],
    [link the targets in fuzz/ with libFuzzer (needs CC=clang)])])
AC_ARG_ENABLE([coverage], [AS_HELP_STRING([--enable-coverage],
    [instrument the code for "make coverage"])])
AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make warnings errors])])
AC_ARG_WITH([check], [AS_HELP_STRING([--without-check], [do not build the Check suites])])
AC_ARG_WITH([mpi], [AS_HELP_STRING([--without-mpi], [do not build topsweep-mpi])])
AC_ARG_WITH([peers], [AS_HELP_STRING([--without-peers], [leave CGAL and GEOS out of "make bench"])])
AC_ARG_WITH([yajl], [AS_HELP_STRING([--without-yajl], [do not read GeoJSON and graphs in JSON])])
AC_ARG_WITH([expat], [AS_HELP_STRING([--without-expat], [do not read GraphML, GEXF and XGMML])])
AC_ARG_WITH([cgraph], [AS_HELP_STRING([--without-cgraph], [do not read DOT])])
AC_ARG_WITH([gdal], [AS_HELP_STRING([--without-gdal],
    [do not read Shapefile, GeoPackage and FlatGeobuf])])

: "${CFLAGS=-O2 -g}"
: "${CXXFLAGS=-O2}"
AC_PROG_CC
AC_PROG_AWK
AM_PROG_AR
LT_INIT
AS_IF([test "x$enable_shared" = xyes], [PIC_FLAGS=$lt_prog_compiler_pic])
AC_SUBST([PIC_FLAGS])
AC_SUBST([LTCOMPILE], ['/bin/sh $(srcdir)/scripts/lib/compile-lo $@ $(COMPILE) $(PIC_FLAGS)'])
dnl Only the CGAL peers of the benchmarks are C++.
AS_IF([test "x$with_peers" = xno], [CXX=no])
AC_PROG_CXX
AC_CHECK_TOOL([PKG_CONFIG], [pkg-config], [false])

TSW_LANGUAGE
TSW_ARITHMETIC
TSW_WARNINGS
TSW_REQUIRED_LIBRARIES
TSW_INSTRUMENTS
TSW_TEST_TOOLS
TSW_MPI
TSW_FORMATS
TSW_PEERS

AC_SUBST([TSW_CPPFLAGS])
AC_SUBST([TSW_CFLAGS])
AC_CONFIG_FILES([Makefile topsweep.pc cmake/topsweep-config.cmake cmake/topsweep-config-version.cmake])
AC_OUTPUT

AC_MSG_NOTICE([$PACKAGE_STRING
  compiler      $CC $CFLAGS
  libraries     shared: $enable_shared, static: $enable_static
  topsweep-mpi  $have_mpi
  file readers  yajl: $have_yajl, expat: $have_expat, cgraph: $have_cgraph, GDAL: $have_gdal
  Check suites  $have_check
  bench peers   CGAL: $have_cgal, GEOS: $have_geos])
