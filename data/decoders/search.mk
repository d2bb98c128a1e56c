# make search-results measures the search on k500.code and on 5G NR again, in about twelve core-minutes, and renews
# the results here, with those for the order of layers. A case is CODE-LENGTH-ATTEMPTS.
SEARCH_DIR := $(BUILD)/decoders
search_cases = $(1)-556-0 $(1)-556-256 $(1)-625-0 $(1)-625-1024 $(addprefix $(1)-1000-,0 $(2)) $(1)-2000-0 $(1)-2000-1024
SEARCH_CASES := $(call search_cases,ours,16 64 256 1024 4096 16384) $(call search_cases,nr,256 4096)

.PHONY: search-results redraw-search

search-results: $(addprefix $(SEARCH_DIR)/,search-runs.tsv search.tsv layers.tsv)
	mv $^ data/decoders && rm $(SEARCH_DIR)/search@*.tsv
	$(MAKE) redraw-search

$(SEARCH_DIR)/search@%.tsv: data/families/k500.code $(PROGRAMS)
	@mkdir -p $(@D)
	PATH='$(abspath $(BIN))':"$$PATH" sh data/decoders/search.sh $(subst -, ,$*) > $@

$(SEARCH_DIR)/search-runs.tsv: $(SEARCH_CASES:%=$(SEARCH_DIR)/search@%.tsv)
	cat $^ > $@

$(SEARCH_DIR)/search.tsv: $(SEARCH_DIR)/search-runs.tsv data/decoders/search.awk
	awk -f data/decoders/search.awk $< > $@

redraw-search: $(BIN)/ldpc-plot
	$(QUIET)awk -F'\t' 'NR == 1 || $$2 == 1000' data/decoders/search.tsv | \
		$(figure_plot) --x time --x-scale log --y gain_db --by code --x-range 0.9:28 --y-range -0.02:0.52 \
		--x-label 'Mean decoding time, relative to plain decoding' --y-label 'Gain over plain decoding (dB)' \
		$(call figure_into,$(DECODERS_REDRAWN)/search.svg)

$(SEARCH_DIR)/layers.tsv: data/families/k500.code $(PROGRAMS)
	@mkdir -p $(@D)
	for order in given best; do \
		$(BIN)/ldpc-sim --decoder oms --precision int8 --schedule layered --iterations 6 --layer-order $$order \
			--length 556,1000,2000 --target-fer 1e-3 --frame-errors 400 --seed 1500 < $< || exit 1; \
	done > $@
