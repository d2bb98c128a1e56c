# make width-results measures the loss of fixed point again, and make amin-results that of A-min* in bytes.
# Each takes a few core-minutes, and renews its table here. No step was fitted on the noise of this seed.
ARITHMETIC_DIR := $(BUILD)/decoders
WIDTH_CASES := float 3,3,5 4,4,6 5,5,7 6,6,8 3,3,3 4,4,4 5,5,5 6,6,6 7,7,7 8,8,8
AMIN_LENGTHS := 556 667 1000 1500 2500
arithmetic_sim = $(BIN)/ldpc-sim --target-fer 1e-3 --seed 2002
arithmetic_loss = awk -f data/decoders/loss.awk

.PHONY: width-results amin-results redraw-widths

width-results: $(WIDTH_CASES:%=$(ARITHMETIC_DIR)/widths@%.tsv)
	$(arithmetic_loss) $^ $(call figure_into,data/decoders/widths.tsv)
	$(MAKE) redraw-widths

amin-results: $(foreach n,$(AMIN_LENGTHS),$(ARITHMETIC_DIR)/spa@$(n).tsv $(ARITHMETIC_DIR)/amin@$(n).tsv)
	$(arithmetic_loss) $^ $(call figure_into,data/decoders/amin.tsv)

$(ARITHMETIC_DIR)/widths@%.tsv: data/decoders/radio.code | $(BIN)/ldpc-sim
	@mkdir -p $(@D)
	$(arithmetic_sim) --as-designed --rate 1/2 --frame-errors 1500 \
		$(if $(filter float,$*),--precision float,--widths $*) < $< > $@

amin_sim = $(arithmetic_sim) --schedule layered --iterations 25 --frame-errors 600

$(ARITHMETIC_DIR)/spa@%.tsv: data/families/k500.code | $(BIN)/ldpc-sim
	@mkdir -p $(@D)
	$(amin_sim) --length $* < $< > $@

$(ARITHMETIC_DIR)/amin@%.tsv: data/families/k500.code | $(BIN)/ldpc-sim
	@mkdir -p $(@D)
	$(amin_sim) --length $* --decoder amin --precision int8 < $< > $@

redraw-decoders: redraw-widths

redraw-widths: $(BIN)/ldpc-plot
	$(QUIET)awk '$$1 != "float"' data/decoders/widths.tsv | $(figure_plot) --exact-labels --x bits --y loss_db --by beliefs \
		--x-range 2:9 --x-label 'bits of a channel value and of a message' --y-label 'loss against floats (dB)' \
		$(call figure_into,$(DECODERS_REDRAWN)/widths.svg)
