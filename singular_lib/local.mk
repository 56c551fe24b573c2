# All files go into one folder, which SINGULARPATH must name.
singulardir = $(pkglibdir)/singular
singular_DATA = singular_lib/capvol.lib
dist_singular_DATA = singular_lib/capvolsolve.lib
singular_LTLIBRARIES = singular_lib/capvol.la
singular_lib_capvol_la_SOURCES = singular_lib/depth.cpp singular_lib/depth.hpp singular_lib/module.cpp \
	singular_lib/values.cpp singular_lib/values.hpp
singular_lib_capvol_la_LIBADD = libcapvol/libcapvol.la $(SINGULAR_LIBS) $(FLINT_LIBS)
singular_lib_capvol_la_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -shared

# Singular names a package after its file and shares static procedures only within it, so the parts are joined.
capvol_lib_parts = singular_lib/parts/header.sing singular_lib/parts/arguments.sing singular_lib/parts/cuts.sing \
	singular_lib/parts/depth.sing
EXTRA_DIST += $(capvol_lib_parts)
CLEANFILES += singular_lib/capvol.lib

singular_lib/capvol.lib: $(capvol_lib_parts)
	$(AM_V_GEN)$(MKDIR_P) singular_lib && (cd $(srcdir) && cat $(capvol_lib_parts)) >$@.tmp && mv $@.tmp $@

# The module is linked again when it is installed, against the installed library.
capvol_install_module = install-singularLTLIBRARIES
$(capvol_install_module): install-libLTLIBRARIES
