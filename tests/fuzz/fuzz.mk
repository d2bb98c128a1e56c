# make fuzz runs libFuzzer on each parser for FUZZ_SECONDS; make fuzz-code runs one. Findings land in $(BUILD)/fuzz.
# make fuzz-fixed gives each a fixed number of inputs, from FUZZ_SEED and the stored seeds alone, so that a finding repeats.
FUZZ_SECONDS ?= 600
FUZZ_SEED ?= 1
# About 40 processor seconds in all.
FUZZ_RUNS := 20000
fuzz_runs.code := 50000
fuzz_runs.values := 300000
FUZZERS := $(basename $(notdir $(wildcard tests/fuzz/*.c)))
FUZZ_FLAGS := -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all

fuzz_command = $(BUILD)/fuzz/tests/fuzz/$* -max_len=2048 -timeout=60 -rss_limit_mb=4096 -print_final_stats=1 \
	-artifact_prefix=$(BUILD)/fuzz/$*-

.PHONY: fuzz fuzz-fixed fuzzers $(FUZZERS:%=fuzz-%) $(FUZZERS:%=fuzz-fixed-%)

fuzz: $(FUZZERS:%=fuzz-%)

fuzz-fixed: $(FUZZERS:%=fuzz-fixed-%)

fuzzers:
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_FLAGS)' $(FUZZERS:%=$(BUILD)/fuzz/tests/fuzz/%)

# No parser runs the vector kernels, which would take minutes to compile with those flags.
ifeq ($(CFLAGS),$(FUZZ_FLAGS))
%_portable.o %_avx2.o %_avx512.o: override CFLAGS := -O0
endif

$(FUZZERS:%=fuzz-%): fuzz-%: fuzzers
	@mkdir -p $(BUILD)/fuzz/corpus/$*
	$(fuzz_command) -max_total_time=$(FUZZ_SECONDS) $(BUILD)/fuzz/corpus/$* tests/fuzz/seeds/$*

# Traced comparisons hold addresses, which differ from run to run.
$(FUZZERS:%=fuzz-fixed-%): fuzz-fixed-%: fuzzers
	@rm -rf $(BUILD)/fuzz/fixed/$* && mkdir -p $(BUILD)/fuzz/fixed/$*
	$(fuzz_command) -seed=$(FUZZ_SEED) -runs=$(or $(fuzz_runs.$*),$(FUZZ_RUNS)) -reload=0 -use_cmp=0 -verbosity=0 -print_funcs=0 \
		$(BUILD)/fuzz/fixed/$* tests/fuzz/seeds/$*

$(BUILD)/tests/fuzz/%: EXTRA_LINK_FLAGS := -fsanitize=fuzzer
$(BUILD)/tests/fuzz/%: $(BUILD)/obj/tests/fuzz/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK)
