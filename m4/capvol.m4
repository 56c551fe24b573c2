dnl CAPVOL_CXX20: makes the compiler accept C++20.
AC_DEFUN([CAPVOL_CXX20], [
  CXX="$CXX -std=c++20"
  AC_MSG_CHECKING([whether $CXX supports C++20])
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([[#include <concepts>
    #include <span>
    template <std::integral T> auto order(std::span<T> s) { return s.front() <=> s.back(); }]])],
    [AC_MSG_RESULT([yes])],
    [AC_MSG_RESULT([no])
     AC_MSG_ERROR([a C++20 compiler is needed, such as GCC 11 or Clang 14 (Debian: g++)])])
  dnl GCC sees an overread in the move constructor of Boost's small_vector, where there is none.
  WARNING_FLAGS="-Wall -Wextra"
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([[#ifdef __clang__
    #error
    #endif]])], [WARNING_FLAGS="$WARNING_FLAGS -Wno-stringop-overread"])
  AC_SUBST([WARNING_FLAGS])
])

dnl CAPVOL_MISSING(name, Debian package): notes a dependency, so that one message can name them all.
AC_DEFUN([CAPVOL_MISSING], [capvol_missing="$capvol_missing
  $1 (Debian: $2)"])

dnl CAPVOL_TRY(name, header, libraries, code, if-found, if-not): whether a program with them links.
AC_DEFUN([CAPVOL_TRY], [
  AC_MSG_CHECKING([for $1])
  capvol_saved_LIBS=$LIBS
  LIBS="$3 $LIBS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <$2>]], [[$4]])], [capvol_found=yes], [capvol_found=no])
  LIBS=$capvol_saved_LIBS
  AC_MSG_RESULT([$capvol_found])
  AS_IF([test $capvol_found = yes], [$5], [$6])
])

dnl CAPVOL_NEED(name, Debian package, header, libraries, code)
AC_DEFUN([CAPVOL_NEED], [CAPVOL_TRY([$1], [$3], [$4], [$5], [], [CAPVOL_MISSING([$1], [$2])])])

dnl CAPVOL_PACKAGE(variable, name, Debian package, pkg-config module): its headers count as system headers.
AC_DEFUN([CAPVOL_PACKAGE], [
  PKG_CHECK_MODULES([$1], [$4], [], [CAPVOL_MISSING([$2], [$3])])
  $1_CFLAGS=`echo " $$1_CFLAGS" | sed 's/ -I/ -isystem /g'`
])

AC_DEFUN([CAPVOL_DEPENDENCIES], [
  capvol_missing=
  CAPVOL_NEED([GMP], [libgmp-dev], [gmp.h], [-lgmp], [mpz_t x; mpz_init(x);])
  CAPVOL_NEED([MPFR], [libmpfr-dev], [mpfr.h], [-lmpfr -lgmp], [mpfr_free_cache();])
  FLINT_LIBS="-lflint -lmpfr -lgmp"
  CAPVOL_NEED([FLINT], [libflint-dev], [flint/fmpz.h], [$FLINT_LIBS], [flint_cleanup();])

  dnl Arb is part of FLINT 3. Before that it is a library of its own, which Debian calls flint-arb.
  CAPVOL_TRY([Arb in FLINT], [flint/arb.h], [$FLINT_LIBS], [arb_t x; arb_init(x); arb_const_pi(x, 64);], [], [
    CAPVOL_TRY([Arb as flint-arb], [arb.h], [-lflint-arb $FLINT_LIBS], [arb_t x; arb_init(x); arb_const_pi(x, 64);],
      [FLINT_LIBS="-lflint-arb $FLINT_LIBS"], [
      FLINT_LIBS="-larb $FLINT_LIBS"
      CAPVOL_NEED([Arb], [libflint-arb-dev], [arb.h], [$FLINT_LIBS], [arb_t x; arb_init(x); arb_const_pi(x, 64);])])])
  AC_SUBST([FLINT_LIBS])

  CAPVOL_NEED([NTL], [libntl-dev], [NTL/ZZ.h], [-lntl -lgmp -pthread], [return NTL::ProbPrime(NTL::ZZ(7));])
  CAPVOL_PACKAGE([SINGULAR], [libsingular], [libsingular4-dev], [Singular])
  dnl libsingular finds its procedures from the place of the program.
  AC_PATH_PROG([SINGULAR], [Singular])
  AS_IF([test -z "$SINGULAR"], [CAPVOL_MISSING([Singular], [singular])])
  AC_DEFINE_UNQUOTED([SINGULAR_PROGRAM], ["$SINGULAR"], [The path of the Singular program.])

  CAPVOL_NEED([Boost's headers], [libboost-dev], [boost/container/small_vector.hpp], [], [])
  CAPVOL_NEED([CGAL], [libcgal-dev], [CGAL/version.h], [], [])
  CAPVOL_PACKAGE([EIGEN], [Eigen], [libeigen3-dev], [eigen3])
  CAPVOL_NEED([nlohmann-json], [nlohmann-json3-dev], [nlohmann/json_fwd.hpp], [], [])
  CAPVOL_NEED([CLI11], [libcli11-dev], [CLI/Version.hpp], [], [])
  CAPVOL_TRY([Boost.Test], [boost/test/unit_test_log.hpp], [-lboost_unit_test_framework],
    [boost::unit_test::unit_test_log.set_threshold_level(boost::unit_test::log_nothing);],
    [have_boost_test=yes], [have_boost_test=no])

  AS_IF([test -n "$capvol_missing"], [AC_MSG_ERROR([these dependencies are missing:$capvol_missing
On Debian and Ubuntu, ./bootstrap build installs them.])])
])
