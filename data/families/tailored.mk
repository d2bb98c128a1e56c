# The families of K=500 that are tailored to a decoder, and the default design of K=100.
# make tailored-families designs the shipped ones again and compares them.
# make tailored-results measures them and 5G NR, renews the results here, and prints the tables of tailored.md.
# make headline-results measures all that the table of the main README rests on, and prints it.
tailored_flags.k500-fast := --decoder oms --schedule layered --precision int8 --iterations 6
tailored_flags.k500-search := --search 4096
tailored_order.k500-fast := --layer-order best
tailored_effort.k500-search := --effort 2

tailored_lengths.k100 := 111 125 160 200 400
tailored_lengths.k500-fast := $(family_lengths.k500)
tailored_lengths.k500-search := 556 625 714 800 1000 1200 1400 2000

# LENGTH-BASE GRAPH-EB/N0, where 5G NR has a FER near 1e-8. The search would make ldpc-floor too slow, so that
# family gets a union estimate.
fast_floors := 625-1-6.4 1000-2-4.15 2000-2-3.55
fast_floor_flags := $(tailored_flags.k500-fast) $(tailored_order.k500-fast)
union_lengths.k500-search := 625 1000 2000

TAILORED := k500-fast k500-search
TAILORED_TABLES := $(foreach table,k100 $(TAILORED) k500-fast-floor,$(table).tsv nr-$(table).tsv) k500-search-union.tsv
tailored_code_of = $(if $(filter k100,$(1)),$(FAMILY_DIR),data/families)/$(1).code
fast_floor = $(BIN)/ldpc-floor $(family_noise) --effort 0.25 --length $(word 1,$(1)) --ebn0 $(word 3,$(1)) $(fast_floor_flags)

.PHONY: tailored-families tailored-results headline-results

tailored-families: $(TAILORED:%=$(FAMILY_DIR)/%.code)
	for code in $^; do cmp $$code data/families/$${code##*/} || exit 1; done

tailored-results: $(TAILORED_TABLES:%=$(FAMILY_DIR)/%)
	$(family_store)
	sh data/families/tailored_tables.sh

headline-results: family-results tailored-results short-results
	sh data/families/summary.sh

$(patsubst %,$(FAMILY_DIR)/%.code,k100 $(TAILORED)): $(FAMILY_DIR)/k%.code: $(BIN)/ldpc-peg
	@mkdir -p $(@D)
	$< -k $(firstword $(subst -, ,$*)) $(tailored_flags.k$*) $(tailored_effort.k$*) $(family_finish)

# The name of a table, its side, and its family.
define tailored_curve_rules
$(FAMILY_DIR)/$(1).tsv: $(tailored_lengths.$(3):%=$(FAMILY_DIR)/$(1)@%.tsv)
	cat $$^ $$(family_finish)

$(FAMILY_DIR)/$(1)@%.tsv: $(call tailored_code_of,$(3)) $(PROGRAMS)
	@mkdir -p $$(@D)
	$$(family_measure) $(2) $$< 1e-3 400 $$* $(family_noise) $(tailored_flags.$(3)) $(tailored_order.$(3)) $$(family_finish)
endef
$(foreach family,k100 $(TAILORED),$(eval $(call tailored_curve_rules,$(family),ours,$(family))))
$(foreach family,k100 $(TAILORED),$(eval $(call tailored_curve_rules,nr-$(family),nr,$(family))))

$(FAMILY_DIR)/k500-fast-floor.tsv: $(fast_floors:%=$(FAMILY_DIR)/k500-fast-floor@%.tsv)
$(FAMILY_DIR)/nr-k500-fast-floor.tsv: $(fast_floors:%=$(FAMILY_DIR)/nr-k500-fast-floor@%.tsv)
$(FAMILY_DIR)/k500-fast-floor.tsv $(FAMILY_DIR)/nr-k500-fast-floor.tsv:
	cat $^ $(family_finish)

$(FAMILY_DIR)/k500-fast-floor@%.tsv: data/families/k500-fast.code $(PROGRAMS)
	@mkdir -p $(@D)
	$(call fast_floor,$(subst -, ,$*)) < $< $(family_finish)

$(FAMILY_DIR)/nr-k500-fast-floor@%.tsv: $(PROGRAMS)
	@mkdir -p $(@D)
	$(BIN)/ldpc-standard nr -k 500 --length $(word 1,$(subst -, ,$*)) --base-graph $(word 2,$(subst -, ,$*)) | \
		$(BIN)/ldpc-convert --trim | $(call fast_floor,$(subst -, ,$*)) $(family_finish)
