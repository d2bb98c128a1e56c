# libldpc.so, on systems that use ELF. It exports only what the public headers declare.
# Callers allocate the structs of settings, which grow from one release to the next. So the soname has the minor version.
ifneq ($(filter __ELF__,$(shell $(CC) $(CPPFLAGS) $(CFLAGS) -dM -E -x c /dev/null)),)
NM ?= nm
SONAME := libldpc.so.$(basename $(VERSION))
SHARED_LIBRARY := $(BUILD)/$(SONAME)

all: $(BUILD)/libldpc.so

$(BUILD)/exports.map: $(LIBRARY) $(wildcard include/ldpc/*.h)
	$(QUIET)$(CC) $(LANGUAGE) -E include/ldpc/ldpc.h | tr -cs 'a-z0-9_' '\n' | grep '^ldpc_' >$@.public
	$(QUIET){ echo '{ global:'; $(NM) -Pg $(LIBRARY) | awk '$$2 != "U" { print $$1 }' | grep -Fxf $@.public | \
		sed 's/$$/;/'; echo 'local: *; };'; } >$@

$(SHARED_LIBRARY): $(call objects,$(LIBRARY_SOURCES)) $(BUILD)/exports.map
	$(QUIET)$(CC) $(CFLAGS) $(filter-out -static,$(LDFLAGS)) -shared -Wl,-soname,$(SONAME) \
		-Wl,--version-script,$(BUILD)/exports.map -o $@ $(filter %.o,$^) -pthread -lm

$(BUILD)/libldpc.so: $(SHARED_LIBRARY)
	$(QUIET)ln -sf $(SONAME) $@
endif
