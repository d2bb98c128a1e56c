# make bench runs every benchmark, one after the other; make bench ONLY=cycles runs those with that in their name.
BENCHMARKS := $(sort $(patsubst tests/%.c,$(BUILD)/tests/%,$(wildcard tests/bench/*.c)) $(wildcard tests/bench/*.sh))
SELECTED_BENCHMARKS := $(foreach b,$(BENCHMARKS),$(if $(findstring $(or $(ONLY),_),_$(notdir $(b))),$(b)))

.PHONY: bench

bench: all $(SELECTED_BENCHMARKS)
	@for benchmark in $(SELECTED_BENCHMARKS); do PATH="$(abspath $(BIN)):$$PATH" $$benchmark || exit 1; echo; done

$(BUILD)/tests/bench/%: $(BUILD)/obj/tests/bench/%.o $(BUILD)/libsupport.a $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK)
