# make harq-figure measures the throughput of hybrid ARQ over block fading, renews the tables here, and draws them.
# make redraw-harq only draws.
HARQ_DIR := $(BUILD)/harq
HARQ_TABLES := incremental chase nr

# No design has met the noise of this seed.
HARQ_SEED := 2024
HARQ_FRAMES := 20000
HARQ_POINTS := -8 -6 -4 -2 0 2 4 6 8 10
# About as strong as the 100 flooding iterations for which k500.code is designed.
harq_decoder := --decoder spa --schedule layered --iterations 50

.PHONY: harq-figure redraw-harq
redraw: redraw-harq

harq-figure: $(HARQ_TABLES:%=$(HARQ_DIR)/%.tsv)
	cp $^ data/harq
	$(MAKE) redraw-harq

$(HARQ_DIR)/incremental.tsv $(HARQ_DIR)/chase.tsv: $(HARQ_DIR)/%.tsv: $(BIN)/ldpc-sim data/families/k500.code
	@mkdir -p $(@D)
	$< --harq 625:625:2500 --combining $* --crc 16 --channel rayleigh --coherence frame $(harq_decoder) --seed $(HARQ_SEED) \
		--esn0 $$(echo $(HARQ_POINTS) | tr ' ' ,) --max-frames $(HARQ_FRAMES) data/families/k500.code > $@.part
	mv $@.part $@

$(HARQ_DIR)/nr.tsv: data/harq/nr.sh $(BIN)/ldpc-nr $(BIN)/ldpc-channel
	@mkdir -p $(@D)
	PATH='$(abspath $(BIN))':"$$PATH" sh $< $(HARQ_SEED) $(HARQ_FRAMES) '$(HARQ_POINTS)' $(harq_decoder) > $@.part
	mv $@.part $@

HARQ_REDRAWN ?= data/harq
redraw-harq: $(BIN)/ldpc-plot
	$(figure_plot) --limit --exact-labels k500.code=data/harq/incremental.tsv '5G NR, versions 0,2,3,1=data/harq/nr.tsv' \
		'k500.code, Chase=data/harq/chase.tsv' $(call figure_into,$(HARQ_REDRAWN)/fading.svg)
