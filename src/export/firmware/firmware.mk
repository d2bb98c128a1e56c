# ldpc-export copies these files. They are no part of the library, but every build compiles them, with the
# example in sizes.h and tables.h, and turns each of their lines into a C string.
FIRMWARE_LINES := $(patsubst %,$(BUILD)/obj/src/export/firmware/%.lines,codec.c codec.h test_frame.h)

$(BUILD)/obj/src/export/firmware/%.lines: src/export/firmware/% | $(BUILD)/obj/src/export/firmware/codec.o
	$(QUIET)sed 's/[\\"]/\\&/g; s/.*/"&",/' $< >$@

$(BUILD)/obj/src/export/write_c.o: $(FIRMWARE_LINES)
$(BUILD)/obj/src/export/write_c.%: EXTRA_FLAGS += -I$(BUILD)/obj/src
$(BUILD)/obj/tests/firmware/%: EXTRA_FLAGS += -Isrc/export/firmware
