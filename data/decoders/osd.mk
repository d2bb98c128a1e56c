# make osd-results measures the near-maximum-likelihood curves of two short codes again, in about six
# core-minutes, and renews them here.
OSD_DIR := $(BUILD)/decoders
OSD_RESULTS := $(addprefix $(OSD_DIR)/,osd-ccsds.tsv osd-tanner.tsv osd.svg)
osd_sim = $(BIN)/ldpc-sim --schedule layered --iterations 15 --osd 5 --ebn0 1:0.5:3.5 --frame-errors 200 \
	--max-frames 1e8 --seed 2002

.PHONY: osd-results

osd-results: $(OSD_RESULTS)
	cp $^ data/decoders

$(OSD_DIR)/osd-ccsds.tsv: $(BIN)/ldpc-sim $(BIN)/ldpc-standard
	@mkdir -p $(@D)
	$(BIN)/ldpc-standard ccsds-tc -n 128 | $(osd_sim) > $@

$(OSD_DIR)/osd-tanner.tsv: data/decoders/tanner.qc $(BIN)/ldpc-sim
	@mkdir -p $(@D)
	$(osd_sim) < $< > $@

$(OSD_DIR)/osd.svg: $(OSD_DIR)/osd-ccsds.tsv $(OSD_DIR)/osd-tanner.tsv $(BIN)/ldpc-plot
	$(BIN)/ldpc-plot --title 'Ordered statistics of order 5, after 15 layered iterations' \
		'CCSDS (128,64)=$<' 'Tanner (155,64)=$(word 2,$^)' > $@
