# The shipped families, and their comparison with 5G NR. README.md and results.md say what each target is for.
FAMILY_DIR := $(BUILD)/families

# No design has met the noise of this seed.
family_noise := --seed 2002
family_sim = $(BIN)/ldpc-sim $(family_noise)
family_path = PATH='$(abspath $(BIN))':"$$PATH"
family_measure = $(family_path) sh data/families/measure.sh
family_finish = > $@.part && mv $@.part $@
# An interrupted run goes on from its pieces, unless the programs have changed. A finished one leaves none behind,
# so that the next measures again.
family_store = cp $^ data/families && rm -f $^ $(^:.tsv=@*)

# Each code that is measured has its lengths, the flags of its decoder, and the frame errors for each point (400
# unless given). NAME@LENGTH gives one length its own.
family_setting = $(or $(family_$(1).$(2)@$(3)),$(family_$(1).$(2)),$(4))

family_lengths.k256 := 284 384 512 1024

family_lengths.k500 := 556 625 714 800 1000 1200 1400 2000 2500 5000
family_errors.k500 := 800
family_errors.k500@2000 := 400
family_errors.k500@2500 := 400
family_errors.k500@5000 := 100

family_lengths.k1024 := 1138 1536 2048 4096
family_errors.k1024 := 200
family_errors.k1024@4096 := 100

family_lengths.k500-fast := $(family_lengths.k500)
family_decoder.k500-fast := --decoder oms --schedule layered --precision int8 --iterations 6 --layer-order best

family_lengths.k500-search := 556 625 714 800 1000 1200 1400 2000
family_decoder.k500-search := --search 4096

# At a higher rate, a cheaper decoder than that of the design comes as near to maximum likelihood.
short_iterations := --schedule layered --iterations 30
short_decoder = $(short_iterations) --layer-order best $(1)

family_design.k64-osd := -k 64 $(short_iterations) --search 256 --osd 6
family_lengths.k64-osd := 80 96 128 256
family_decoder.k64-osd@80 := $(call short_decoder,--osd 2)
family_decoder.k64-osd@96 := $(call short_decoder,--osd 3)
family_decoder.k64-osd@128 := $(call short_decoder,--osd 4)
family_decoder.k64-osd@256 := $(call short_decoder,--search 256 --osd 6)

family_design.k128-osd := -k 128 $(short_iterations) --search 1024 --osd 5
family_lengths.k128-osd := 160 192 256 512
family_decoder.k128-osd@160 := $(call short_decoder,--osd 3)
family_decoder.k128-osd@192 := $(call short_decoder,--osd 4)
family_decoder.k128-osd@256 := $(call short_decoder,--osd 5)
family_decoder.k128-osd@512 := $(call short_decoder,--search 1024 --osd 5)

family_lengths.paper-cc := $(family_lengths.k500)
family_lengths.paper-ace := $(family_lengths.k500)
family_errors.paper-cc := 25
family_errors.paper-ace := 25

# A code that is not shipped is built.
family_code_of = $(or $(wildcard data/families/$(1).code),$(FAMILY_DIR)/$(1).code)

$(FAMILY_DIR)/k%.code: $(BIN)/ldpc-peg
	@mkdir -p $(@D)
	$< $(family_design.k$*) $(family_finish)

# The paper's code C, punctured and extended by the paper's methods of that name.
$(FAMILY_DIR)/paper-%.code: $(PROGRAMS)
	@mkdir -p $(@D)
	$(BIN)/ldpc-peg $(paper_mother.C) | $(BIN)/ldpc-puncture --method $* --rate 0.9 | \
		$(BIN)/ldpc-extend --method $* --block 100 --rate 0.1 $(family_finish)

# The name of a table, its side (ours or nr), and its code.
define family_curve_rules
$(FAMILY_DIR)/$(1).tsv: $(family_lengths.$(3):%=$(FAMILY_DIR)/$(1)@%.tsv)
	cat $$^ $$(family_finish)

$(FAMILY_DIR)/$(1)@%.tsv: $(call family_code_of,$(3)) $(PROGRAMS)
	@mkdir -p $$(@D)
	$$(family_measure) $(2) $$< 1e-3 $$(call family_setting,errors,$(3),$$*,400) $$* $(family_noise) \
		$$(call family_setting,decoder,$(3),$$*) $$(family_finish)
endef
family_comparison_rules = $(eval $(call family_curve_rules,$(1),ours,$(1)))$(eval $(call family_curve_rules,nr-$(1),nr,$(1)))
family_tables_of = $(foreach code,$(1),$(FAMILY_DIR)/$(code).tsv $(FAMILY_DIR)/nr-$(code).tsv)

SHORT_FAMILIES := k64-osd k128-osd
FAMILY_CODES := k256 k500 k1024 k500-fast k500-search k64-osd k128-osd
$(foreach code,$(FAMILY_CODES) paper-cc paper-ace,$(call family_comparison_rules,$(code)))

family_harq := --harq 556,625,714,800,1000,1200,1400,2000,2500,3000,4000,5000 --esn0 -10:5 --max-frames 1024

$(FAMILY_DIR)/k500-harq.tsv: data/families/k500.code $(PROGRAMS)
	@mkdir -p $(@D)
	$(family_sim) $(family_harq) < $< $(family_finish)

$(FAMILY_DIR)/nr-harq-bg%.tsv: $(PROGRAMS)
	@mkdir -p $(@D)
	$(BIN)/ldpc-standard nr -k 500 --length 5000 --base-graph $* | $(family_sim) $(family_harq) $(family_finish)

.PHONY: short-families family-results headline-results redraw-families compare-nr

short-families: $(SHORT_FAMILIES:%=$(FAMILY_DIR)/%.code)
	for code in $^; do cmp $$code data/families/$${code##*/} || exit 1; done

# make family-results MEASURED=k256 renews the tables of one code. The figures of k500 need five more.
MEASURED := $(FAMILY_CODES)
family_figure_tables := $(patsubst %,$(FAMILY_DIR)/%.tsv,paper-cc paper-ace k500-harq nr-harq-bg1 nr-harq-bg2)

family-results: $(call family_tables_of,$(MEASURED)) $(if $(filter k500,$(MEASURED)),$(family_figure_tables))
	$(family_store)
	$(MAKE) redraw-families
	sh data/families/tables.sh

# The first table of results.md.
headline-results: family-results
	sh data/families/summary.sh

family_stored = data/families/$(1).tsv
family_figure.rates := --reference '5G NR' --gain --x-range 0.05:0.95 \
	'5G NR=$(call family_stored,nr-k500)' k500.code=$(call family_stored,k500)
family_figure.limit := --limit --x-range 0.05:0.95 k500.code=$(call family_stored,k500) '5G NR=$(call family_stored,nr-k500)' \
	'cc (paper)=$(call family_stored,paper-cc)' 'ace (paper)=$(call family_stored,paper-ace)'
family_figure.harq := --x-range -10.5:5.5 k500.code=$(call family_stored,k500-harq) \
	'5G NR base graph 1=$(call family_stored,nr-harq-bg1)' '5G NR base graph 2=$(call family_stored,nr-harq-bg2)'

FAMILY_REDRAWN ?= data/families
redraw-families: redraw-family-rates redraw-family-limit redraw-family-harq redraw-family-grid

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

include data/families/floors.mk data/families/methods.mk
