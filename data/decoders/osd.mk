# make osd-results measures the near-maximum-likelihood curves of two short codes again, in about 15
# core-minutes, and renews them here.
OSD_DIR := $(BUILD)/decoders
OSD_RESULTS := $(addprefix $(OSD_DIR)/,osd-ccsds.tsv osd-tanner.tsv)
osd_sim = $(BIN)/ldpc-sim --schedule layered --iterations 15 --osd 5 --ebn0 1:0.5:3.5 --frame-errors 200 \
	--max-frames 1e8 --seed 2002

.PHONY: osd-results redraw-decoders redraw-osd

osd-results: $(OSD_RESULTS)
	mv $^ data/decoders
	$(MAKE) redraw-osd

$(OSD_DIR)/osd-ccsds.tsv: $(BIN)/ldpc-sim $(BIN)/ldpc-standard
	@mkdir -p $(@D)
	$(BIN)/ldpc-standard ccsds-tc -n 128 | $(osd_sim) > $@

$(OSD_DIR)/osd-tanner.tsv: data/decoders/tanner.qc $(BIN)/ldpc-sim
	@mkdir -p $(@D)
	$(osd_sim) < $< > $@

DECODERS_REDRAWN ?= data/decoders
redraw-decoders: redraw-osd redraw-search

osd_panel = --exact-labels --limit --y fer,ml_fer --x-range 0.75:3.75 --y-range 1e-6:0.3 < data/decoders/osd-$(1).tsv
osd_name.ccsds := CCSDS (128,64)
osd_name.tanner := Tanner (155,64)
osd_panel_name = $(osd_name.$(1))

redraw-osd: $(BIN)/ldpc-plot
	$(QUIET)$(call figure_panels,osd_panel,ccsds tanner,osd_panel_name,2) $(call figure_into,$(DECODERS_REDRAWN)/osd.svg)
