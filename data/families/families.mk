# make families designs the shipped families again and compares them; make publish-families replaces them.
# make family-results measures the shipped ones, renews the results here, and prints the tables of README.md.
FAMILY_DIR := $(BUILD)/families
FAMILY_CODES := $(foreach k,256 500 1024,$(FAMILY_DIR)/k$(k).code)
family_effort.500 := --effort 10

family_lengths.k500 := 556 625 714 800 1000 1200 1400 2000 2500 5000
family_lengths.k256 := 284 384 512 1024
family_lengths.k1024 := 1138 1536 2048 4096
family_lengths.paper-cc := $(family_lengths.k500)
family_lengths.paper-ace := $(family_lengths.k500)

family_errors.k500 := 1600
family_errors.k256 := 400
family_errors.k1024 := 400
family_errors.paper-cc := 50
family_errors.paper-ace := 50

# Where 5G NR has a FER of 1e-5. The closest contest gets the most errors.
family_floor.625 := --ebn0 4.575 --frame-errors 100
family_floor.1000 := --ebn0 2.428 --frame-errors 500
family_floor.2000 := --ebn0 1.552 --frame-errors 100

# No design has met the noise of this seed.
family_sim = $(BIN)/ldpc-sim --seed 2002
family_finish = > $@.part && mv $@.part $@
family_code_of = $(if $(filter paper-%,$(1)),$(FAMILY_DIR),data/families)/$(1).code

FAMILY_CURVES := k256 k500 k1024 paper-cc paper-ace
FAMILY_RESULTS := $(addprefix $(FAMILY_DIR)/,$(FAMILY_CURVES:=.tsv) k500-floor.tsv k500-harq.tsv rates.svg harq.svg)

.PHONY: families publish-families family-results

families: $(FAMILY_CODES)
	for code in $^; do cmp $$code data/families/$${code##*/} || exit 1; done

publish-families: $(FAMILY_CODES)
	cp $^ data/families

family-results: $(FAMILY_RESULTS)
	cp $^ data/families
	sh data/families/tables.sh

$(FAMILY_CODES): $(FAMILY_DIR)/k%.code: $(BIN)/ldpc-peg
	@mkdir -p $(@D)
	$< -k $* $(family_effort.$*) $(family_finish)

# The paper's code C, punctured and extended by the paper's methods of that name.
$(FAMILY_DIR)/paper-%.code: | $(PROGRAMS)
	@mkdir -p $(@D)
	$(BIN)/ldpc-peg $(paper_mother.C) | $(BIN)/ldpc-puncture --method $* --rate 0.9 | \
		$(BIN)/ldpc-extend --method $* --block 100 --rate 0.1 $(family_finish)

define family_curve_rules
$(FAMILY_DIR)/$(1).tsv: $(family_lengths.$(1):%=$(FAMILY_DIR)/$(1)@%.tsv)
	cat $$^ $$(family_finish)

$(FAMILY_DIR)/$(1)@%.tsv: $(call family_code_of,$(1)) | $(PROGRAMS)
	@mkdir -p $$(@D)
	$$(family_sim) --length $$* --target-fer 1e-3 --frame-errors $(family_errors.$(1)) < $$< $$(family_finish)
endef
$(foreach curve,$(FAMILY_CURVES),$(eval $(call family_curve_rules,$(curve))))

$(FAMILY_DIR)/k500-floor.tsv: $(foreach length,625 1000 2000,$(FAMILY_DIR)/k500-floor@$(length).tsv)
	cat $^ $(family_finish)

$(FAMILY_DIR)/k500-floor@%.tsv: data/families/k500.code | $(PROGRAMS)
	@mkdir -p $(@D)
	$(family_sim) --length $* $(family_floor.$*) --max-frames 1e8 < $< $(family_finish)

$(FAMILY_DIR)/k500-harq.tsv: data/families/k500.code | $(PROGRAMS)
	@mkdir -p $(@D)
	$(family_sim) --harq 556,625,714,800,1000,1200,1400,2000,2500,3000,4000,5000 --esn0 -10:5 --max-frames 512 \
		< $< $(family_finish)

$(FAMILY_DIR)/rates.svg: $(addprefix $(FAMILY_DIR)/,k500.tsv paper-cc.tsv paper-ace.tsv) $(BIN)/ldpc-plot
	$(BIN)/ldpc-plot --limit --title 'K=500: Eb/N0 for a FER of 1e-3' k500.code=$< '5G NR=data/families/nr-k500.tsv' \
		'paper: cc=$(word 2,$^)' 'paper: ace=$(word 3,$^)' $(family_finish)

$(FAMILY_DIR)/harq.svg: $(FAMILY_DIR)/k500-harq.tsv $(BIN)/ldpc-plot
	$(BIN)/ldpc-plot --title 'K=500: hybrid ARQ' k500.code=$< '5G base graph 1=data/families/nr-harq-bg1.tsv' \
		'5G base graph 2=data/families/nr-harq-bg2.tsv' $(family_finish)
