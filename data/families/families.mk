# make families designs the shipped families again and compares them; make publish-families replaces them.
# make family-results measures the shipped ones and 5G NR, renews the results here, and prints the tables of README.md.
# make family-floors does so for the points near a FER of 1e-5, and make redraw-families only draws the figures.
# make compare-nr FAMILY=my.code compares any family with 5G NR at its own K.
FAMILY_DIR := $(BUILD)/families
FAMILY_CODES := $(foreach k,256 500 1024,$(FAMILY_DIR)/k$(k).code)
family_effort.500 := --effort 10

family_lengths.k500 := 556 625 714 800 1000 1200 1400 2000 2500 5000
family_lengths.k256 := 284 384 512 1024
family_lengths.k1024 := 1138 1536 2048 4096
family_lengths.paper-cc := $(family_lengths.k500)
family_lengths.paper-ace := $(family_lengths.k500)

# Frame errors for each target, on both sides. The long members cost most, and get fewer.
family_errors.k500 := 800
family_errors.k500@2000 := 400
family_errors.k500@2500 := 400
family_errors.k500@5000 := 100
family_errors.k256 := 400
family_errors.k1024 := 200
family_errors.k1024@4096 := 100
family_errors.paper-cc := 25
family_errors.paper-ace := 25
family_errors = $(or $(family_errors.$(1)@$(2)),$(family_errors.$(1)))

# Where 5G NR has a FER near 1e-5, with its better base graph. The closest contest gets the most errors.
FAMILY_FLOOR_LENGTHS := 625 1000 2000
family_floor.625 := --ebn0 4.575 --frame-errors 100 --max-frames 1e8
family_floor.1000 := --ebn0 2.428 --frame-errors 500 --max-frames 1e8
family_floor.2000 := --ebn0 1.552 --frame-errors 100 --max-frames 1e8
family_floor_nr.625 := $(family_floor.625)
family_floor_nr.1000 := $(family_floor.1000)
family_floor_nr.2000 := --ebn0 1.552 --frame-errors 50 --max-frames 1e8
family_floor_graph.625 := 1
family_floor_graph.1000 := 2
family_floor_graph.2000 := 2

family_harq := --harq 556,625,714,800,1000,1200,1400,2000,2500,3000,4000,5000 --esn0 -10:5 --max-frames 1024

# No design has met the noise of this seed.
family_noise := --seed 2002
family_sim = $(BIN)/ldpc-sim $(family_noise)
family_measure = PATH='$(abspath $(BIN))':"$$PATH" sh data/families/measure.sh
family_finish = > $@.part && mv $@.part $@
# An interrupted run goes on from its pieces, unless the programs have changed. A finished one leaves none behind,
# so that the next measures again.
family_store = cp $^ data/families && rm -f $^ $(^:.tsv=@*)
family_drop_old_state = @[ -z "$$(find $(PROGRAMS) -newer $@.state 2>/dev/null)" ] || rm -f $@.state
family_code_of = $(if $(filter paper-%,$(1)),$(FAMILY_DIR),data/families)/$(1).code

FAMILY_CURVES := k256 k500 k1024 paper-cc paper-ace
FAMILY_RIVALS := k256 k500 k1024
FAMILY_TABLES := $(FAMILY_CURVES) $(FAMILY_RIVALS:%=nr-%) k500-harq nr-harq-bg1 nr-harq-bg2

.PHONY: families publish-families family-results family-floors redraw-families compare-nr

families: $(FAMILY_CODES)
	for code in $^; do cmp $$code data/families/$${code##*/} || exit 1; done

publish-families: $(FAMILY_CODES)
	cp $^ data/families

family-results: $(FAMILY_TABLES:%=$(FAMILY_DIR)/%.tsv)
	$(family_store)
	$(MAKE) redraw-families
	sh data/families/tables.sh

family-floors: $(FAMILY_DIR)/k500-floor.tsv $(FAMILY_DIR)/nr-k500-floor.tsv
	$(family_store)
	sh data/families/tables.sh

$(FAMILY_CODES): $(FAMILY_DIR)/k%.code: $(BIN)/ldpc-peg
	@mkdir -p $(@D)
	$< -k $* $(family_effort.$*) $(family_finish)

# The paper's code C, punctured and extended by the paper's methods of that name.
$(FAMILY_DIR)/paper-%.code: $(PROGRAMS)
	@mkdir -p $(@D)
	$(BIN)/ldpc-peg $(paper_mother.C) | $(BIN)/ldpc-puncture --method $* --rate 0.9 | \
		$(BIN)/ldpc-extend --method $* --block 100 --rate 0.1 $(family_finish)

# The name of a table, its side, and its family.
define family_curve_rules
$(FAMILY_DIR)/$(1).tsv: $(family_lengths.$(3):%=$(FAMILY_DIR)/$(1)@%.tsv)
	cat $$^ $$(family_finish)

$(FAMILY_DIR)/$(1)@%.tsv: $(call family_code_of,$(3)) $(PROGRAMS)
	@mkdir -p $$(@D)
	$$(family_measure) $(2) $$< 1e-3 $$(call family_errors,$(3),$$*) $$* $(family_noise) $$(family_finish)
endef
$(foreach family,$(FAMILY_CURVES),$(eval $(call family_curve_rules,$(family),ours,$(family))))
$(foreach family,$(FAMILY_RIVALS),$(eval $(call family_curve_rules,nr-$(family),nr,$(family))))

$(FAMILY_DIR)/k500-floor.tsv: $(FAMILY_FLOOR_LENGTHS:%=$(FAMILY_DIR)/k500-floor@%.tsv)
	cat $^ $(family_finish)

$(FAMILY_DIR)/nr-k500-floor.tsv: $(FAMILY_FLOOR_LENGTHS:%=$(FAMILY_DIR)/nr-k500-floor@%.tsv)
	cat $^ $(family_finish)

$(FAMILY_DIR)/k500-floor@%.tsv: data/families/k500.code $(PROGRAMS)
	@mkdir -p $(@D)
	$(family_drop_old_state)
	$(family_sim) --length $* $(family_floor.$*) --checkpoint $@.state < $< $(family_finish)

$(FAMILY_DIR)/nr-k500-floor@%.tsv: $(PROGRAMS)
	@mkdir -p $(@D)
	$(family_drop_old_state)
	{ echo '# base graph: $(family_floor_graph.$*)'; \
	$(BIN)/ldpc-standard nr -k 500 --length $* --base-graph $(family_floor_graph.$*) | $(BIN)/ldpc-convert --trim | \
		$(family_sim) $(family_floor_nr.$*) --checkpoint $@.state; } $(family_finish)

$(FAMILY_DIR)/k500-harq.tsv: data/families/k500.code $(PROGRAMS)
	@mkdir -p $(@D)
	$(family_sim) $(family_harq) < $< $(family_finish)

$(FAMILY_DIR)/nr-harq-bg%.tsv: $(PROGRAMS)
	@mkdir -p $(@D)
	$(BIN)/ldpc-standard nr -k 500 --length 5000 --base-graph $* | $(family_sim) $(family_harq) $(family_finish)

family_stored = data/families/$(1).tsv
family_figure.rates := --reference '5G NR' --gain --x-range 0.05:0.95 \
	'5G NR=$(call family_stored,nr-k500)' k500.code=$(call family_stored,k500)
family_figure.limit := --limit --x-range 0.05:0.95 k500.code=$(call family_stored,k500) '5G NR=$(call family_stored,nr-k500)' \
	'cc (paper)=$(call family_stored,paper-cc)' 'ace (paper)=$(call family_stored,paper-ace)'
family_figure.harq := --x-range -10.5:5.5 k500.code=$(call family_stored,k500-harq) \
	'5G NR base graph 1=$(call family_stored,nr-harq-bg1)' '5G NR base graph 2=$(call family_stored,nr-harq-bg2)'

FAMILY_REDRAWN ?= data/families
redraw-families: redraw-family-rates redraw-family-limit redraw-family-harq

# The paper's methods look as they do in its figures.
redraw-family-%: $(BIN)/ldpc-plot
	$(QUIET)$(figure_plot) --exact-labels --methods 'cc,ace,k500.code,5G NR base graph 1,5G NR' $(family_figure.$*) \
		$(call figure_into,$(FAMILY_REDRAWN)/$*.svg)

# What make compare-nr takes from its command line. DECODER holds flags of ldpc-sim, for both sides.
FAMILY = data/families/k500.code
DECODER =
LENGTHS =
FER = 1e-3
ERRORS = 400
COMPARISON = $(BUILD)/compare-nr/$(basename $(notdir $(FAMILY)))
family_compare = $(family_measure) $(1) '$(FAMILY)' $(FER) $(ERRORS) '$(LENGTHS)' $(family_noise) $(DECODER)

# It always measures anew: a file's date cannot tell which flags made it.
compare-nr: $(PROGRAMS)
	@mkdir -p '$(COMPARISON)'
	@cd '$(COMPARISON)' && rm -f ours.tsv nr.tsv table.md gain.svg
	$(call family_compare,ours) > '$(COMPARISON)/ours.tsv'
	$(call family_compare,nr) > '$(COMPARISON)/nr.tsv'
	@awk -f data/families/compare.awk '$(COMPARISON)/ours.tsv' '$(COMPARISON)/nr.tsv' > '$(COMPARISON)/table.md'
	@$(BIN)/ldpc-plot --methods '$(notdir $(FAMILY)),5G' --reference '5G NR' --gain \
		'5G NR=$(COMPARISON)/nr.tsv' '$(notdir $(FAMILY))=$(COMPARISON)/ours.tsv' > '$(COMPARISON)/gain.svg'
	@cat '$(COMPARISON)/table.md'
	@echo 'The plot is $(COMPARISON)/gain.svg.'
