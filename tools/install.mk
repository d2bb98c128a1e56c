# make install, uninstall and dist.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
COMPLETIONDIR ?= $(DATADIR)/bash-completion/completions

PROGRAM_NAMES := $(notdir $(PROGRAMS))
HEADERS := $(sort $(wildcard include/ldpc/*.h))
FAMILIES := $(sort $(wildcard data/families/*.code))
MAN_SECTIONS := 1 3 5 7
ARCHIVE := ldpc-$(VERSION)
DISTRIBUTED := $(wildcard Makefile README.md LICENSE src include tools tests data man .ci .clang-* .gitignore)

# The one list of what goes where. It calls $(1) with a mode, files and a directory.
define for_installed_files
$(call $(1),755,$(PROGRAMS),$(BINDIR))
$(call $(1),644,$(LIBRARY),$(LIBDIR))
$(call $(1),755,$(SHARED_LIBRARY),$(LIBDIR))
$(call $(1),644,$(BUILD)/ldpc.pc,$(LIBDIR)/pkgconfig)
$(call $(1),644,$(HEADERS),$(INCLUDEDIR)/ldpc)
$(call $(1),644,$(FAMILIES) data/families/README.md,$(DATADIR)/ldpc)
$(call $(1),644,$(addprefix $(BUILD)/completions/,$(PROGRAM_NAMES)),$(COMPLETIONDIR))
$(call $(1),644,$(BUILD)/ldpc.1,$(MANDIR)/man1)
$(foreach n,$(MAN_SECTIONS),$(call $(1),644,$(wildcard man/*.$(n)),$(MANDIR)/man$(n))$(newline))
endef

define newline


endef

install_files = $(if $(2),install -d "$(DESTDIR)$(3)" && install -m $(1) $(2) "$(DESTDIR)$(3)")
remove_files = $(if $(2),for file in $(notdir $(2)); do rm -f "$(DESTDIR)$(3)/$$file" || exit 1; done)

# ldpc.pc holds the directories, which may differ from one run to the next.
.PHONY: install uninstall dist $(BUILD)/ldpc.pc

install: all $(BUILD)/ldpc.pc $(BUILD)/ldpc.1 $(addprefix $(BUILD)/completions/,$(PROGRAM_NAMES))
	$(call for_installed_files,install_files)
	$(if $(SONAME),ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libldpc.so")

uninstall:
	$(call for_installed_files,remove_files)
	rm -f "$(DESTDIR)$(LIBDIR)/libldpc.so"
	rmdir "$(DESTDIR)$(INCLUDEDIR)/ldpc" "$(DESTDIR)$(DATADIR)/ldpc" 2>/dev/null || true

$(BUILD)/ldpc.pc:
	@mkdir -p $(@D) && rm -f $@
	printf '%s\n' "prefix=$(PREFIX)" "libdir=$(LIBDIR)" "includedir=$(INCLUDEDIR)" '' 'Name: ldpc' \
		'Description: Design, analysis and simulation of rate-compatible LDPC codes' 'Version: $(VERSION)' \
		'Cflags: -I"$${includedir}"' 'Libs: -L"$${libdir}" -Wl,-rpath,"$${libdir}" -lldpc -lm -pthread' >$@

# man looks in section 3 before 7, and would show a newcomer the library's page instead of the overview.
$(BUILD)/ldpc.1:
	@mkdir -p $(@D)
	echo '.so man7/ldpc.7' >$@

# bash-completion loads the file that is named after the command.
$(BUILD)/completions/%: tools/completion.bash
	@mkdir -p $(@D)
	$(QUIET){ cat $<; echo 'complete -o default -F _ldpc_complete $*'; } >$@

# In a clone, files that git does not track stay out.
dist:
	rm -rf $(BUILD)/$(ARCHIVE) && mkdir -p $(BUILD)/$(ARCHIVE)
	$(if $(wildcard .git),git ls-files $(DISTRIBUTED),find $(DISTRIBUTED) -type f) >$(BUILD)/$(ARCHIVE).list
	tar -cf $(BUILD)/$(ARCHIVE).tar -T $(BUILD)/$(ARCHIVE).list
	cd $(BUILD) && tar -xf $(ARCHIVE).tar -C $(ARCHIVE) && tar -czf $(ARCHIVE).tar.gz $(ARCHIVE)
	cd $(BUILD) && rm -rf $(ARCHIVE) $(ARCHIVE).list $(ARCHIVE).tar
	@echo "wrote $(BUILD)/$(ARCHIVE).tar.gz"
