# The one Makefile. Each folder's local.am adds to the lists that start here.
ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -I$(srcdir)/include -I$(srcdir)/src -I$(srcdir) $(TSW_CPPFLAGS)
AM_CFLAGS = $(TSW_CFLAGS)
ARFLAGS = cr

# libinternal.la holds the whole library with its hidden symbols still linkable, for the tests.
noinst_LTLIBRARIES = libinternal.la
libinternal_la_SOURCES =

lib_LTLIBRARIES = libtopsweep.la
libtopsweep_la_SOURCES =
libtopsweep_la_LIBADD = libinternal.la
libtopsweep_la_LDFLAGS = -version-info $(LIBRARY_VERSION) -no-undefined
if WINDOWS
libtopsweep_la_LDFLAGS += -export-symbols-regex '^tsw_'
endif

include_HEADERS = include/topsweep.h
apidir = $(includedir)/topsweep
api_HEADERS = \
	include/topsweep/base.h \
	include/topsweep/count.h \
	include/topsweep/input.h \
	include/topsweep/number.h \
	include/topsweep/options.h \
	include/topsweep/point.h \
	include/topsweep/predicates.h \
	include/topsweep/segments.h \
	include/topsweep/shapes.h \
	include/topsweep/sweep.h

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = topsweep.pc
cmakedir = $(libdir)/cmake/topsweep
cmake_DATA = cmake/topsweep-config.cmake cmake/topsweep-config-version.cmake

bin_PROGRAMS =
noinst_PROGRAMS =
check_PROGRAMS =
EXTRA_PROGRAMS =
noinst_LIBRARIES =
check_LIBRARIES =
check_LTLIBRARIES =
dist_man_MANS =
TESTS =
CLEANFILES = $(EXTRA_PROGRAMS)
EXTRA_DIST = .ci .clang-format .clang-tidy LICENSE NEWS.md docs examples proofs scripts

# Tests run in the build directory.
TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = bash
EXTRA_DIST += tests/environment.sh
AM_TESTS_ENVIRONMENT = . '$(abs_top_srcdir)/tests/environment.sh'; \
	export top_srcdir='$(abs_top_srcdir)' top_builddir='$(abs_top_builddir)' \
		TOPSWEEP='$(abs_top_builddir)/topsweep' SANITIZER='$(SANITIZER)' READERS='$(READERS)' \
		CC='$(CC)' CFLAGS='$(TSW_CFLAGS) $(CFLAGS)' CPPFLAGS='$(CPPFLAGS)' LDFLAGS='$(LDFLAGS)' \
		TOPSWEEP_REFERENCE="$${TOPSWEEP_REFERENCE:-$(abs_top_srcdir)/../shared/reference}";

include src/base/local.am
include src/number/local.am
include src/predicates/local.am
include src/input/local.am
include src/sweep/local.am
include src/graph/local.am
include src/segments/local.am
include src/sweep/iterator/local.am
include src/count/local.am
include src/shapes/local.am
include src/subdivision/local.am
include src/overlay/local.am
include src/classics/local.am
include src/space/local.am
include src/stats/local.am
include src/wrappers/local.am
include common/local.am
include command/io/local.am
include command/write/local.am
include command/read/local.am
include command/picture/local.am
include command/cli/local.am
include command/draw/local.am
include command/commands/local.am
include command/mpi/local.am
include tests/local.am
include fuzz/local.am
include bench/local.am
include tests/install/local.am
include tests/docs/local.am
include man/local.am
include abi/local.am
include bindings/local.am

.PHONY: test-programs coverage
test-programs: $(check_PROGRAMS)

if COVERAGE
coverage:
	find . -name '*.gcda' -delete
	$(MAKE) $(AM_MAKEFLAGS) check
	gcovr --root $(srcdir) --filter "$$(cd $(srcdir) && pwd -P)/(src|common|command)/" --object-directory . \
		--gcov-ignore-parse-errors --print-summary --fail-under-line 95 src common command
else
coverage:
	$(MKDIR_P) build-coverage
	cd build-coverage && { test -f Makefile || '$(abs_srcdir)/configure' --quiet \
		--enable-coverage --disable-shared --without-peers CC=gcc CFLAGS=-Og; }
	$(MAKE) $(AM_MAKEFLAGS) -C build-coverage coverage
endif

distclean-local:
	rm -rf build-coverage
