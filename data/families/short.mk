# make short-families designs the shipped short families again and compares them.
# make short-results measures them and 5G NR, renews the results here, and prints the tables of short.md.
SHORT_FAMILIES := k64-osd k128-osd
short_iterations := --schedule layered --iterations 30

# The decoders that they are designed for, and that their lowest rates need.
short_decoder.k64-osd := --search 256 --osd 6
short_decoder.k128-osd := --search 1024 --osd 5

# At a higher rate a cheaper decoder comes as near to maximum likelihood.
short_decoder.k64-osd@80 := --osd 2
short_decoder.k64-osd@96 := --osd 3
short_decoder.k64-osd@128 := --osd 4
short_decoder.k128-osd@160 := --osd 3
short_decoder.k128-osd@192 := --osd 4
short_decoder.k128-osd@256 := --osd 5

short_lengths.k64-osd := 80 96 128 256
short_lengths.k128-osd := 160 192 256 512
union_lengths.k64-osd := 80 128 256
union_lengths.k128-osd := 160 256 512

short_flags = $(short_iterations) --layer-order best $(or $(short_decoder.$(1)@$(2)),$(short_decoder.$(1)))

SHORT_CODES := $(SHORT_FAMILIES:%=$(FAMILY_DIR)/%.code)
SHORT_TABLES := $(SHORT_FAMILIES) $(SHORT_FAMILIES:%=nr-%) $(SHORT_FAMILIES:=-union)
SHORT_RESULTS := $(SHORT_TABLES:%=$(FAMILY_DIR)/%.tsv)

.PHONY: short-families short-results

short-families: $(SHORT_CODES)
	for code in $^; do cmp $$code data/families/$${code##*/} || exit 1; done

short-results: $(SHORT_RESULTS)
	$(family_store)
	sh data/families/short_tables.sh

$(SHORT_CODES): $(FAMILY_DIR)/k%-osd.code: $(BIN)/ldpc-peg
	@mkdir -p $(@D)
	$< -k $* $(short_iterations) $(short_decoder.k$*-osd) $(family_finish)

$(FAMILY_DIR)/%-union.tsv: data/families/%.code $(PROGRAMS)
	@mkdir -p $(@D)
	PATH='$(abspath $(BIN))':"$$PATH" sh data/families/union.sh $< $(union_lengths.$*) $(family_finish)

# The name of a table, its side, and its family.
define short_curve_rules
$(FAMILY_DIR)/$(1).tsv: $(short_lengths.$(3):%=$(FAMILY_DIR)/$(1)@%.tsv)
	cat $$^ $$(family_finish)

$(FAMILY_DIR)/$(1)@%.tsv: data/families/$(3).code $(PROGRAMS)
	@mkdir -p $$(@D)
	$$(family_measure) $(2) $$< 1e-3 400 $$* $(family_noise) $$(call short_flags,$(3),$$*) $$(family_finish)
endef
$(foreach family,$(SHORT_FAMILIES),$(eval $(call short_curve_rules,$(family),ours,$(family))))
$(foreach family,$(SHORT_FAMILIES),$(eval $(call short_curve_rules,nr-$(family),nr,$(family))))
