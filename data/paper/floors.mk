# make paper-floors finds the distance of each puncturing at rate 0.625, and the Eb/N0 at which its estimated FER is 1e-9.
# It renews floors.tsv, fig7-events.tsv, the estimated curves of code C and floors.svg here.
paper_floor_methods := cc ace random recover
PAPER_FLOOR_DIR := $(PAPER_OUT)/floors
PAPER_FLOORS := $(foreach mother,A1 C1,$(paper_floor_methods:%=$(PAPER_FLOOR_DIR)/$(mother).%.tsv))
paper_floor = $(BIN)/ldpc-floor --threads 1 --length 800 --effort 0.25 --iterations $(call paper_iterations,$(<F)) $<

# Where the curves end, if not at 7 dB.
paper_floor_top.recover := 5.5
paper_floor_top.C1.cc := 9
paper_floor_top.C1.random := 7.5

.PHONY: paper-floors redraw-paper-floors

paper-floors: $(addprefix $(PAPER_FLOOR_DIR)/,floors.tsv fig7-events.tsv)
	cp $^ data/paper
	cp $(paper_floor_methods:%=$(PAPER_FLOOR_DIR)/C1.%.tsv) data/paper/estimates
	$(MAKE) redraw-paper-floors

$(PAPER_FLOORS:.tsv=.weights): $(PAPER_FLOOR_DIR)/%.weights: $(PAPER_CODE_DIR)/%.code $(BIN)/ldpc-distance
	@mkdir -p $(@D)
	$(BIN)/ldpc-distance --threads 1 --length 800 --effort 0.2 --weights 1 $< $(paper_finish)

$(PAPER_FLOORS): $(PAPER_FLOOR_DIR)/%.tsv: $(PAPER_CODE_DIR)/%.code $(PAPER_FLOOR_DIR)/%.weights $(BIN)/ldpc-floor
	$(paper_floor) --ebn0 4.5:0.5:$(or $(paper_floor_top.$*),$(paper_floor_top$(suffix $*)),7) $(paper_finish)

$(PAPER_FLOOR_DIR)/floors.tsv: $(PAPER_FLOORS)
	awk -v fer=1e-9 -f data/floors/crossing.awk $^ | awk -v OFS='\t' 'NR == 1 { print "code", "distance", "words", "exact", $$4, $$5, $$6, $$7; next } \
		{ do getline line < ("$(@D)/" $$1 ".weights"); while (line !~ /^[0-9]/); split(line, w); print $$1, w[1], w[2], w[3], $$4, $$5, $$6, $$7 }' \
		$(paper_finish)

$(PAPER_FLOOR_DIR)/fig7-events.tsv: $(PAPER_CODE_DIR)/C1.cc.code $(BIN)/ldpc-floor
	@mkdir -p $(@D)
	$(paper_floor) --ebn0 4,4.5 --events $(paper_finish)

redraw-figures: redraw-paper-floors

redraw-paper-floors: $(BIN)/ldpc-plot
	$(QUIET)$(figure_plot) --exact-labels --methods $(paper_methods) --x-range 2:9 --y-range 1e-10:1e-1 \
		$(foreach m,$(paper_floor_methods),$(foreach table,curves/C1.$(m)@800 estimates/C1.$(m), \
		'$(call paper_label,$(m))=data/paper/$(table).tsv')) $(call figure_into,$(PAPER_REDRAWN)/floors.svg)
