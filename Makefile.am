ACLOCAL_AMFLAGS = -I m4

# The rounding bounds count each operation once, and results must not depend on the processor: no fused multiply-add.
AM_CXXFLAGS = $(WARNING_FLAGS) -pthread -ffp-contract=off -fvisibility=hidden -fvisibility-inlines-hidden
AM_CPPFLAGS = -I$(srcdir)/libcapvol -I$(srcdir)/libcapvol/src $(EIGEN_CFLAGS) -DCGAL_EIGEN3_ENABLED -DCGAL_NDEBUG \
	-DBOOST_TEST_DYN_LINK $(SINGULAR_CFLAGS)
AM_LDFLAGS = -pthread

EXTRA_DIST = README.md bootstrap docs examples
noinst_SCRIPTS = pre-inst-env
TESTS =

include libcapvol/local.mk
include sage/local.mk
include singular_lib/local.mk
include tests/local.mk

# For tools that parse the sources, such as clang-tidy.
.PHONY: print-compile-flags
print-compile-flags:
	@echo -std=c++20 $(DEFS) $(DEFAULT_INCLUDES) $(AM_CPPFLAGS) $(CPPFLAGS)
