AC_PREREQ([2.69])
AC_INIT([capvol], [0.1.0])
AC_CONFIG_SRCDIR([libcapvol/capvol/capvol.hpp])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
dnl no-define: Singular has its own PACKAGE and VERSION.
AM_INIT_AUTOMAKE([1.15 foreign no-define subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

dnl Debug information for CGAL's templates would double the time of a build.
: ${CXXFLAGS="-O2"}
AC_PROG_CXX
AM_PROG_AR
AC_LANG([C++])
LT_INIT([disable-static])
m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is needed to make configure: please install it])])
PKG_PROG_PKG_CONFIG

dnl current:revision:age, by libtool's rules.
AC_SUBST([LIBCAPVOL_VERSION_INFO], [0:0:0])

CAPVOL_CXX20
CAPVOL_DEPENDENCIES

AC_ARG_WITH([sage],
  [AS_HELP_STRING([--with-sage=PROGRAM], [the Sage that runs the package's tests (default: sage, if there is one)])],
  [], [with_sage=check])
AS_CASE([$with_sage],
  [no], [SAGE=],
  [yes|check], [AC_PATH_PROG([SAGE], [sage])],
  [AC_PATH_PROG([SAGE], [$with_sage])])
AS_IF([test -z "$SAGE" && test "$with_sage" != no && test "$with_sage" != check],
  [AC_MSG_ERROR([Sage was asked for but not found (Debian: sagemath)])])
AM_PATH_PYTHON([3.9], [], [:])
AM_CONDITIONAL([HAVE_PYTHON], [test "$PYTHON" != :])

AC_CONFIG_FILES([Makefile libcapvol/capvol.pc])
AC_CONFIG_FILES([pre-inst-env], [chmod +x pre-inst-env])
AC_OUTPUT

AS_IF([test -z "$SAGE"], [AC_MSG_NOTICE([Without Sage: the library and the program are built, and Sage's tests are skipped.])])
AS_IF([test "$have_boost_test" != yes], [AC_MSG_NOTICE([Without Boost.Test (Debian: libboost-test-dev): make check needs it.])])
