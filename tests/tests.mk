# make test runs everything; make test ONLY='peg lift' runs the test files with either word in their name.
UNIT_TESTS := $(patsubst tests/%.c,$(BUILD)/tests/%,$(sort $(wildcard tests/unit/*.c)))
TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/programs/*.c))
CLI_TESTS := $(sort $(wildcard tests/cli/*.sh))
is_selected = $(strip $(foreach word,$(or $(ONLY),_),$(findstring $(word),_$(notdir $(1)))))
SELECTED_TESTS := $(foreach test,$(CLI_TESTS) $(UNIT_TESTS),$(if $(call is_selected,$(test)),$(test)))
SELECTED_TESTS := $(strip $(SELECTED_TESTS))
C_FILES := $(sort $(shell find include src tools tests -name '*.[ch]'))

.PHONY: test test-can-fail programs-and-tests format check-format tidy

programs-and-tests: all $(TEST_PROGRAMS) $(SELECTED_TESTS)

test: programs-and-tests
	$(if $(SELECTED_TESTS),,$(error no test file has "$(ONLY)" in its name))
	@BUILD=$(abspath $(BUILD)) CC='$(CC)' sh tests/run.sh $(SELECTED_TESTS)

test-can-fail: all
	@BUILD=$(abspath $(BUILD)) CC='$(CC)' sh tests/can_fail.sh $(filter %.sh,$(SELECTED_TESTS))

$(BUILD)/obj/tests/%: EXTRA_FLAGS += -Itests
$(BUILD)/libsupport.a: $(call objects,$(sort $(wildcard tests/support/*.c)))

# The wrapped allocators let a test fail each allocation in turn.
$(BUILD)/tests/unit/%: EXTRA_LINK_FLAGS := -Wl,--wrap=calloc,--wrap=realloc
$(BUILD)/tests/unit/codec_calls: EXTRA_LINK_FLAGS += \
	-Wl,--wrap=malloc,--wrap=free,--wrap=qsort,--wrap=pthread_mutex_lock,--wrap=pthread_create
$(BUILD)/tests/unit/%: $(BUILD)/obj/tests/unit/%.o $(BUILD)/obj/tests/support/allocation.o $(BUILD)/libsupport.a $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK)

$(BUILD)/tests/programs/%: $(BUILD)/obj/tests/programs/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK)

format:
	clang-format -i $(C_FILES)

check-format:
	clang-format --dry-run --Werror $(C_FILES)

tidy: $(patsubst %.c,$(BUILD)/obj/%.tidy,$(filter %.c,$(C_FILES)))

# The paths that the analyser follows in one function. Clang's own 225000 takes four times as long.
ANALYSER_NODES = 25000

# The object stands for the source and every header that it includes.
$(BUILD)/obj/%.tidy: %.c $(BUILD)/obj/%.o .clang-tidy
	clang-tidy --quiet $< -- $(LANGUAGE) $(EXTRA_FLAGS) -Xclang -analyzer-config -Xclang max-nodes=$(ANALYSER_NODES)
	@touch $@
