# make floor-checks compares ldpc-floor with direct simulation, and with independent methods near 1e-9.
# make floor-curves estimates the floors of the shipped families and of 5G NR.
# make floor-raptor compares ldpc-extend with and without --low-floor. Each renews its results here.
# An interrupted target goes on from its pieces. A finished one removes them, so that the next measures again.
FLOOR_DIR := $(BUILD)/floors
floor_finish = > $@.part && mv $@.part $@
floor_estimate = sh data/floors/timed.sh $(BIN)/ldpc-floor --threads 1

# A case has a code, and flags for both ldpc-sim and ldpc-floor. These four helped to shape the method.
FLOOR_EARLY_CASES := peg punctured raptor bytes
floor_code.peg := ldpc-peg -n 128 -m 64
floor_flags.peg := --ebn0 5.4
floor_code.punctured := ldpc-peg -n 160 -m 80 | ldpc-puncture --rate 2/3
floor_flags.punctured := --ebn0 6.25
floor_code.raptor := ldpc-peg -n 84 -m 28 --dv 3 | ldpc-extend --method raptor --rate 0.4
floor_flags.raptor := --ebn0 5.4
floor_code.bytes := ldpc-standard ccsds-tc -n 128
floor_flags.bytes := --ebn0 6.2 --decoder ms --precision int8 --schedule layered --iterations 10

# These had no part in it.
FLOOR_LATE_CASES := nr nr-bytes family osd search
floor_code.nr := ldpc-standard nr -k 64 --rate 1/2
floor_flags.nr := --ebn0 5.1
floor_code.nr-bytes := ldpc-standard nr -k 120 --rate 3/4
floor_flags.nr-bytes := --ebn0 6.8 --decoder oms --precision int8 --schedule layered --iterations 6
floor_code.family := cat data/families/k256.code
floor_flags.family := --ebn0 5.5 --rate 0.8
floor_code.osd := ldpc-standard nr -k 54 --rate 1/2
floor_flags.osd := --ebn0 4.9 --crc 6 --osd 1 --schedule layered --iterations 20
floor_code.search := ldpc-peg -n 96 -m 48 --dv 3
floor_flags.search := --ebn0 5.7 --search 16 --iterations 20

# These are in the corpus, with their simulations.
floor_reference := $(wildcard $(LDPC_CORPUS)/reference/floors.tsv)
FLOOR_REFERENCES := $(if $(floor_reference),$(shell awk 'NR > 1 { print $$1 }' '$(floor_reference)'))
$(foreach case,$(FLOOR_REFERENCES),$(eval floor_code.$(case) = cat '$(LDPC_CORPUS)/matrices/$(case)') \
	$(eval floor_flags.$(case) = --ebn0 $$(shell awk '$$$$1 == "$(case)" { print $$$$2 }' '$(floor_reference)')))

# Near 1e-9. The first is checked by tests/programs/scattered_noise.c. The second is checked against the union bound,
# and by tests/programs/shifted_noise.c.
FLOOR_DEEP_CASES := scattered union shifted
floor_code.scattered := ldpc-peg -n 32 -m 16 --dv 3
floor_flags.scattered := --ebn0 9.55
floor_code.union := ldpc-standard ccsds-tc -n 128
floor_flags.union := --ebn0 5 --schedule layered --iterations 10 --osd 5
floor_code.shifted := $(floor_code.union)

FLOOR_CASES := $(FLOOR_REFERENCES) $(FLOOR_EARLY_CASES) $(FLOOR_LATE_CASES) $(FLOOR_DEEP_CASES)

# A curve is K@bits sent.
FLOOR_CURVES := 256@320 256@512 500@625 500@1000 1024@1280 1024@2048
floor_curve.256@320 := --ebn0 5:0.5:7.5
floor_curve.256@512 := --ebn0 3:0.5:6
floor_curve.500@625 := --ebn0 4.25:0.5:7.25
floor_curve.500@1000 := --ebn0 2.25:0.5:5.25
floor_curve.1024@1280 := --ebn0 3.75:0.5:6.75
floor_curve.1024@2048 := --ebn0 1.75:0.5:4.75
floor_effort = --effort 0.3
$(FLOOR_DIR)/families-500@1000.tsv: floor_effort =
floor_k = $(firstword $(subst @, ,$*))
floor_sent = $(lastword $(subst @, ,$*))

.PHONY: redraw-floors floor-checks floor-curves floor-raptor

floor-checks: $(FLOOR_DIR)/checks.tsv
	cp $^ data/floors && rm $^ $(FLOOR_DIR)/*.expected $(FLOOR_DIR)/*.estimated

floor-curves: $(addprefix $(FLOOR_DIR)/,families.tsv nr.tsv)
	cp $^ data/floors && rm $^ $(FLOOR_DIR)/*@*.tsv
	$(MAKE) redraw-floors
	awk -v fer=1e-10 -f data/floors/crossing.awk data/floors/families.tsv data/floors/nr.tsv

$(FLOOR_CASES:%=$(FLOOR_DIR)/%.code): $(FLOOR_DIR)/%.code: $(PROGRAMS)
	@mkdir -p $(@D)
	export PATH='$(abspath $(BIN))':"$$PATH"; $(floor_code.$*) $(floor_finish)

$(FLOOR_DIR)/%.estimated: $(FLOOR_DIR)/%.code
	$(floor_estimate) $(floor_flags.$*) < $< $(floor_finish)

$(FLOOR_DIR)/%.expected: $(FLOOR_DIR)/%.code
	$(BIN)/ldpc-sim --threads 1 --frame-errors 100 --max-frames 1e9 $(floor_flags.$*) < $< $(floor_finish)

$(FLOOR_REFERENCES:%=$(FLOOR_DIR)/%.expected): $(FLOOR_DIR)/%.expected: $(floor_reference)
	@mkdir -p $(@D)
	awk 'NR == 1 || $$1 == "$*"' $< $(floor_finish)

$(FLOOR_DIR)/scattered.expected: $(FLOOR_DIR)/scattered.code | $(BUILD)/tests/programs/scattered_noise
	$| $(word 2,$(floor_flags.scattered)) 10000000 < $< $(floor_finish)

$(FLOOR_DIR)/union.expected: $(FLOOR_DIR)/union.code
	$(BIN)/ldpc-distance --threads 1 --max-weight 18 $< > $@.weights
	awk -v rate=0.5 -v ebn0_db=$(word 2,$(floor_flags.union)) -f data/floors/union.awk $@.weights $(floor_finish)

$(FLOOR_DIR)/shifted.expected: $(FLOOR_DIR)/shifted.code | $(BUILD)/tests/programs/shifted_noise
	$| 5 40000 18 10 5 0 < $< $(floor_finish)

$(FLOOR_DIR)/shifted.estimated: $(FLOOR_DIR)/union.estimated
	cp $< $@

$(FLOOR_DIR)/checks.tsv: data/floors/checks.awk $(foreach case,$(FLOOR_CASES),$(FLOOR_DIR)/$(case).expected $(FLOOR_DIR)/$(case).estimated)
	awk -f $^ $(floor_finish)

$(FLOOR_DIR)/families-%.tsv: $(PROGRAMS)
	@mkdir -p $(@D)
	$(floor_estimate) --length $(floor_sent) $(floor_curve.$*) $(floor_effort) data/families/k$(floor_k).code $(floor_finish)

$(FLOOR_DIR)/nr-%.tsv: $(PROGRAMS)
	@mkdir -p $(@D)
	$(BIN)/ldpc-standard nr -k $(floor_k) --length $(floor_sent) | $(floor_estimate) $(floor_curve.$*) $(floor_effort) $(floor_finish)

$(FLOOR_DIR)/families.tsv: $(FLOOR_CURVES:%=$(FLOOR_DIR)/families-%.tsv)
$(FLOOR_DIR)/nr.tsv: $(FLOOR_CURVES:%=$(FLOOR_DIR)/nr-%.tsv)
$(FLOOR_DIR)/families.tsv $(FLOOR_DIR)/nr.tsv:
	cat $^ $(floor_finish)

# The figure has a panel for each curve, which is cut out of the stored tables.
FLOORS_REDRAWN ?= data/floors
floor_panels := 256@512 500@1000 1024@2048 256@320 500@625 1024@1280
floor_panel = --exact-labels --methods 'cc,ace,ours,raptor,5G NR' --y-range 1e-13:1e-4 $(if $(filter 256@512,$(1)),,--legend none) \
	ours=$(FLOOR_DIR)/panels/families/$(1) '5G NR=$(FLOOR_DIR)/panels/nr/$(1)'
floor_panel_name = K=$(subst @,$(floor_comma) N=,$(1))
floor_comma := ,

$(FLOOR_DIR)/panels/%: data/floors/member.awk data/floors/families.tsv data/floors/nr.tsv
	@mkdir -p $(@D)
	$(QUIET)awk -v sent=$(floor_sent) -f $< data/floors/$(*D).tsv $(floor_finish)

redraw-floors: $(BIN)/ldpc-plot $(foreach side,families nr,$(floor_panels:%=$(FLOOR_DIR)/panels/$(side)/%))
	$(QUIET)$(call figure_panels,floor_panel,$(floor_panels),floor_panel_name,3) \
		$(call figure_into,$(FLOORS_REDRAWN)/families.svg)

# Two of the paper's mothers, extended to rate 5/14. The waterfalls meet the same noise.
FLOOR_RAPTORS := $(foreach mother,A1 C1,$(FLOOR_DIR)/$(mother).raptor $(FLOOR_DIR)/$(mother).low-floor)

floor-raptor: $(FLOOR_RAPTORS)
	{ printf 'code\tdistance\terrors_at_1.1_db\tfer_at_3_db\tfer_low\tfer_high\ttrusted\n'; cat $^; } > data/floors/raptor.tsv
	rm $^

$(FLOOR_RAPTORS): $(FLOOR_DIR)/%: $(PROGRAMS)
	@mkdir -p $(@D)
	$(BIN)/ldpc-extend --method raptor --rate 5/14 $(if $(findstring low,$*),--low-floor) data/paper/codes/$(basename $*).code > $@.code
	$(BIN)/ldpc-distance --threads 1 --search-only --effort 0.05 --weights 1 $@.code > $@.weights
	$(BIN)/ldpc-sim --threads 1 --seed 100 --ebn0 1.1 --max-frames 60000 --frame-errors 60000 $@.code > $@.waterfall
	$(BIN)/ldpc-floor --threads 1 --ebn0 3 --effort 0.2 $@.code > $@.floor
	printf '%s\t%s\t%s\t%s\n' $* "$$(tail -n 1 $@.weights | cut -f 1)" "$$(tail -n 1 $@.waterfall | cut -f 5)" \
		"$$(tail -n 1 $@.floor | cut -f 2-4,6)" $(floor_finish)
