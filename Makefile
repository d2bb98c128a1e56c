# Builds the library and the programs. CC, CFLAGS, LDFLAGS, PREFIX and DESTDIR are honoured; BUILD moves the output.
# V=1 shows the compiler's command lines.
BUILD ?= build
CFLAGS ?= -O2 -g
BIN := $(BUILD)/bin
LIBRARY := $(BUILD)/libldpc.a
VERSION := $(shell sed -n 's/.*define LDPC_VERSION "\(.*\)"/\1/p' include/ldpc/context.h)

QUIET := $(if $(filter 1,$(V)),,@)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes \
	-Wold-style-definition -Wcast-qual -Wformat=2 -Wundef -Wvla -Wwrite-strings
# Without contraction the same seed gives the same code and the same noise on every processor.
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -ffp-contract=off -fno-math-errno -pthread -Iinclude -Isrc
# Position-independent, so that the library links into an extension of Python or MATLAB.
COMPILE = $(QUIET)$(CC) $(LANGUAGE) $(WARNINGS) -fPIC -fno-semantic-interposition $(EXTRA_FLAGS) $(CPPFLAGS) $(CFLAGS)
LINK = $(QUIET)$(CC) $(CFLAGS) $(LDFLAGS) $(EXTRA_LINK_FLAGS) -o $@ $^ -pthread -lm

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIBRARY_SOURCES := $(sort $(filter-out src/export/firmware/%,$(wildcard src/*/*.c src/*/*/*.c src/*/*/*/*.c)))
TOOL_SHARED_SOURCES := $(sort $(wildcard tools/*/*.c))
PROGRAMS := $(patsubst tools/%.c,$(BIN)/%,$(sort $(wildcard tools/ldpc-*.c)))

.PHONY: all demo clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(LIBRARY) $(PROGRAMS)

demo: all
	$(BIN)/ldpc-peg -n 1000 -m 500 | $(BIN)/ldpc-puncture --rate 5/8 | $(BIN)/ldpc-sim --ebn0 2:0.25:3

clean:
	rm -rf $(BUILD)

# Only these files hold vector instructions, and they run only where the processor has them.
# The compiler is asked as the source asks it, since systems give this processor different names.
ifneq ($(filter __x86_64__,$(shell $(CC) $(CPPFLAGS) $(CFLAGS) -dM -E -x c /dev/null)),)
%_avx2.o %_avx2.tidy: EXTRA_FLAGS += -mavx2 -mfma -mbmi2
%_avx512.o %_avx512.tidy: EXTRA_FLAGS += -mavx512f -mavx512bw -mavx512dq -mavx512vl -mfma -mbmi2
endif
$(BUILD)/obj/tools/%: EXTRA_FLAGS += -Itools

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(LIBRARY): $(call objects,$(LIBRARY_SOURCES))
$(BUILD)/libtools.a: $(call objects,$(TOOL_SHARED_SOURCES))
$(BUILD)/%.a:
	@rm -f $@
	$(QUIET)$(AR) rcs $@ $^

$(BIN)/%: $(BUILD)/obj/tools/%.o $(BUILD)/libtools.a $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK)

include src/export/firmware/firmware.mk tools/shared_library.mk tools/install.mk
include tests/tests.mk tests/bench/bench.mk tests/cluster/cluster.mk tests/fuzz/fuzz.mk tests/install/install.mk
include data/figures.mk
include data/paper/codes.mk data/paper/figures.mk data/paper/verdicts.mk data/families/families.mk
include data/decoders/osd.mk data/decoders/search.mk data/decoders/arithmetic.mk
include data/harq/harq.mk
include data/floors/floors.mk data/paper/floors.mk
-include $(patsubst %.c,$(BUILD)/obj/%.d,$(filter %.c,$(C_FILES)))
