# Measures the methods rather than the shipped codes: the default extension, and the default design over a grid.

# make extension-results: standard codes at their own rate of 1/2, and extended to 1/3 and 1/4.
EXTENDED := extended-ar4ja extended-ccsds-tc extended-wifi
family_mother.ar4ja := -k 1024 --rate 1/2
family_mother.ccsds-tc := -n 512
family_mother.wifi := -n 648 --rate 1/2
family_lengths.extended-ar4ja := 2048 3072 4096
family_lengths.extended-ccsds-tc := 512 768 1024
family_lengths.extended-wifi := 648 972 1296
family_errors.extended-ar4ja := 100
family_errors.extended-ar4ja@2048 := 200
family_errors.extended-ccsds-tc := 200
family_errors.extended-wifi := 200
$(foreach code,$(EXTENDED),$(call family_comparison_rules,$(code)))

$(FAMILY_DIR)/extended-%.code: $(PROGRAMS)
	@mkdir -p $(@D)
	$(BIN)/ldpc-standard $* $(family_mother.$*) | $(BIN)/ldpc-extend --rate 1/4 $(family_finish)

# make family-grid: a design from rate 5/6 to 1/3 for each K and decoder. GRID=k336-nms10 measures one cell.
grid_8_bit = --decoder $(1) --schedule layered --precision int8 --iterations $(2)
grid_decoder.oms4 := $(call grid_8_bit,oms,4)
grid_decoder.nms10 := $(call grid_8_bit,nms,10)
grid_decoder.oms15 := $(call grid_8_bit,oms,15)
grid_decoder.amin25 := $(call grid_8_bit,amin,25)
grid_decoder.spa100 :=
grid_lengths.k160 := 192 240 320 480
grid_lengths.k336 := 403 504 672 1008
grid_lengths.k768 := 922 1152 1536 2304
grid_lengths.k1500 := 1800 2250 3000 4500
GRID := $(foreach decoder,oms4 nms10 oms15 amin25 spa100,$(foreach k,160 336 768 1500,k$(k)-$(decoder)))

# A cell, its K as in k336, and its decoder.
define grid_cell
family_design.$(1) := -k $(2:k%=%) --highest-rate 5/6 --lowest-rate 1/3 $(grid_decoder.$(3))
family_lengths.$(1) := $(grid_lengths.$(2))
family_decoder.$(1) := $(grid_decoder.$(3)) $(if $(grid_decoder.$(3)),--layer-order best)
family_errors.$(1) := 200
endef
$(foreach cell,$(GRID),$(eval $(call grid_cell,$(cell),$(firstword $(subst -, ,$(cell))),$(lastword $(subst -, ,$(cell))))) \
	$(call family_comparison_rules,$(cell)))

$(FAMILY_DIR)/grid.tsv: $(call family_tables_of,$(GRID))
	sh data/families/grid.sh $(FAMILY_DIR) $(GRID) $(family_finish)

.PHONY: extension-results family-grid family-weights

extension-results: $(call family_tables_of,$(EXTENDED))
	$(family_store)
	sh data/families/tables.sh

family-grid: $(FAMILY_DIR)/grid.tsv
	$(family_store) $(patsubst %.tsv,%[.@]*tsv,$(call family_tables_of,$(GRID)))
	$(MAKE) redraw-family-grid
	sh data/families/tables.sh

redraw-family-grid: $(BIN)/ldpc-plot
	$(QUIET)awk -f data/families/grid_means.awk data/families/grid.tsv | \
		$(figure_plot) --x rate --y gain_db --by decoder --x-label Rate --y-label 'Gain over 5G NR (dB)' \
		$(call figure_into,$(FAMILY_REDRAWN)/grid.svg)

# Prints the weights that designs tune for themselves, to renew the profiles of src/design/family/profile.c.
family-weights: $(BUILD)/tests/programs/tune_weights
	$<
