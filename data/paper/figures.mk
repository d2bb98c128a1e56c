# make figures, or make fig2, redraws the paper in $(PAPER_DIR). make publish-figures DEPTH=full stores it here.
# make redraw-figures draws the stored figures again from the stored curves. V=1 shows the commands.
DEPTH ?= default
PAPER_DIR := $(PAPER_OUT)/$(DEPTH)

paper_depth.tiny := --frame-errors 3 --max-frames 64
paper_depth.default := --frame-errors 50
paper_depth.full := --frame-errors 50 --max-frames 1e9
paper_ber.tiny := 1e-2
paper_ber.default := 2e-5
paper_ber.full := 1e-6
paper_harq_depth.tiny := --esn0 0:3:6 --max-frames 16
paper_harq_depth.default := --esn0 -9:6 --max-frames 256
paper_harq_depth.full := --esn0 -9:6 --max-frames 1024
paper_depth = $(or $(paper_depth.$(DEPTH)),$(error DEPTH is tiny, default or full))

paper_iterations = $(if $(filter A%,$(1)),60,$(if $(filter B%,$(1)),200,100))

# A method has the same colour and marker in every figure, and the same marks: * for what is not in the paper.
paper_methods := cc,ace,recover,random,unpunctured,spread,raptor,plain,e2rc,sim
paper_label = $(1)$(if $(filter random recover raptor,$(1)),*)$(if $(filter spread plain,$(1)),_(stand-in))

# Each entry is LABEL=CURVE, and in a label _ stands for a space. A figure with panels is a function of the panel.
paper_fig2 := unpunctured=Ashort1@800 $(foreach m,cc ace sim spread random recover,$(call paper_label,$(m))=A1.$(m)@800)
paper_panels.fig3 := 950 800 700
paper_fig3 = $(foreach m,cc spread random recover,$(call paper_label,$(m))=A1.$(m)@$(1))
paper_panels.fig4 := 1600 1333 1143 1000
paper_fig4 = $(foreach m,ace e2rc random recover,$(call paper_label,$(m))=B$(filter e2rc,$(m))1.$(m)@$(1))
paper_panels.fig5 := 1200 1300 1400
paper_fig5 = $(foreach m,cc ace plain raptor,$(call paper_label,$(m))=C1.x$(m)@$(1)) unpunctured=C1@1000
paper_panels.fig6 := paper other
paper_panels.fig7 := paper other
paper_extensions.paper := cc ace
paper_extensions.other := raptor
paper_puncturings.paper := cc ace sim
paper_puncturings.other := random recover
paper_fig6 = $(foreach m,$(paper_extensions.$(1)),$(call paper_label,$(m)),_extension=C1.x$(m)@1300) \
	$(foreach m,$(paper_puncturings.$(1)),$(call paper_label,$(m)),_puncturing=Clong1.$(m:sim=sim-low)@1300)
paper_fig7 = $(foreach m,$(paper_extensions.$(1)), \
		$(call paper_label,$(m)),_extension=Cshort1.x$(m)$(if $(filter paper,$(1)),-high)@800) \
	$(foreach m,$(paper_puncturings.$(1)),$(call paper_label,$(m)),_puncturing=C1.$(m)@800)
paper_fig8 := ace_and_ace=C1.ace-all.xace-all@harq random_and_plain_(stand-in)=C1.random-all.xplain-all@harq \
	recover_and_raptor*=C1.recover-all.xraptor-all@harq

# A panel that is named after a length: its rate, and the ends of its axis.
paper_panel.950 := 0.526 0.3:3.1
paper_panel.800 := 0.625 0.3:4.1
paper_panel.700 := 0.714 0.9:4.9
paper_panel.1600 := 0.5 0.3:2.5
paper_panel.1333 := 0.6 0.9:3.1
paper_panel.1143 := 0.7 1.5:4.1
paper_panel.1000 := 0.8 2.1:5.1
paper_panel.1200 := 5/12
paper_panel.1300 := 5/13
paper_panel.1400 := 5/14
paper_name.paper := methods of the paper
paper_name.other := other methods
paper_panel_name = $(or $(paper_name.$(1)),rate $(firstword $(paper_panel.$(1))))

paper_plot.fig2 := --exact-labels --y ber --x-range 0.3:4.1 --y-range 2e-7:0.2
paper_plot.fig3 = --exact-labels --y ber --x-range $(lastword $(paper_panel.$(1))) --y-range 2e-7:0.2
paper_plot.fig4 = --exact-labels --y fer --x-range $(lastword $(paper_panel.$(1))) --y-range 2e-6:2
paper_plot.fig5 := --exact-labels --y ber --x-range 0.3:2.5 --y-range 5e-8:0.2
paper_plot.fig6 := --y ber --x-range 0.3:2.4 --y-range 2e-7:0.2
paper_plot.fig7 := --y ber --x-range 0.9:4.7 --y-range 2e-7:0.2
paper_plot.fig8 := --exact-labels --x-range -9.5:6.5

PAPER_PLOTS := fig2 fig3 fig4 fig5 fig6 fig7 fig8
paper_entries_of = $(foreach panel,$(or $(paper_panels.$(1)),whole),$(call paper_$(1),$(panel)))
paper_curves_of = $(foreach entry,$(call paper_entries_of,$(1)),$(lastword $(subst =, ,$(entry))))
PAPER_CURVES := $(sort $(foreach figure,$(PAPER_PLOTS),$(call paper_curves_of,$(figure))))
PAPER_CODES := $(call paper_with_ancestors,$(foreach curve,$(PAPER_CURVES),$(call paper_code_of,$(curve))))
PAPER_PRODUCTS := $(addprefix $(PAPER_DIR)/,fig1.svg $(PAPER_PLOTS:=.svg) table1.tsv table2.tsv)

.PHONY: figures fig1 $(PAPER_PLOTS) publish-figures redraw-figures

figures: $(PAPER_DIR)/index.html
	$(call paper_note_age,$(PAPER_DIR))
	@echo "The figures, their captions and the verdicts are in $<"

fig1 $(PAPER_PLOTS): %: $(PAPER_DIR)/%.svg

publish-figures: figures
	$(if $(filter full,$(DEPTH)),,$(error only DEPTH=full is published))
	rm -rf data/paper/codes data/paper/curves && mkdir data/paper/codes data/paper/curves
	cp $(PAPER_CODES:%=$(PAPER_CODE_DIR)/%.code) data/paper/codes
	cp $(PAPER_CURVES:%=$(PAPER_DIR)/%.tsv) data/paper/curves
	cp $(PAPER_PRODUCTS) data/paper

# Draws the figure $* from the curves in the folder paper_curve_dir.
paper_arguments = $(paper_plot.$*) --methods $(paper_methods) $(foreach entry,$(call paper_$*,$(1)), \
	'$(subst _, ,$(firstword $(subst =, ,$(entry))))=$(paper_curve_dir)/$(lastword $(subst =, ,$(entry))).tsv')
paper_draw = $(if $(paper_panels.$*),$(call figure_panels,paper_arguments,$(paper_panels.$*),paper_panel_name,2), \
	$(figure_plot) $(call paper_arguments))
paper_curve_dir = $(PAPER_DIR)

PAPER_REDRAWN ?= data/paper
.PHONY: $(PAPER_PLOTS:%=redraw-%)
redraw-figures: $(PAPER_PLOTS:%=redraw-%)

$(PAPER_PLOTS:%=redraw-%): paper_curve_dir = data/paper/curves
$(PAPER_PLOTS:%=redraw-%): redraw-%: $(BIN)/ldpc-plot
	$(QUIET)$(paper_draw) $(call figure_into,$(PAPER_REDRAWN)/$*.svg)

# The files that each goal makes, for the count in the lines of progress.
paper_files_of = $(patsubst %,$(PAPER_DIR)/%.tsv,$(1)) $(call paper_code_files,$(1))
paper_plan.figures = $(call paper_files_of,$(PAPER_CURVES)) $(PAPER_PRODUCTS) $(PAPER_DIR)/index.html
paper_plan.publish-figures = $(paper_plan.figures)
$(foreach figure,$(PAPER_PLOTS),$(eval paper_plan.$(figure) = \
	$$(call paper_files_of,$$(call paper_curves_of,$(figure))) $(PAPER_DIR)/$(figure).svg))

# The noise of seed 100 has chosen no code.
paper_sim = $(BIN)/ldpc-sim --seed 100 --iterations $(call paper_iterations,$*) $<

.SECONDEXPANSION:
$(PAPER_DIR)/%.tsv: $(PAPER_CODE_DIR)/$$(call paper_code_of,$$*).code | $(PROGRAMS)
	$(paper_announce)
	$(QUIET)sh data/paper/curve.sh $@ $(paper_ber.$(DEPTH)) $(paper_sim) --length $(call paper_length_of,$*) $(paper_depth)

$(PAPER_DIR)/%@harq.tsv: $(PAPER_CODE_DIR)/%.code | $(PROGRAMS)
	$(paper_announce)
	$(QUIET)$(paper_sim) --harq 556,625,714,800:100:1400,1600:200:2000,2500:500:5000 $(paper_harq_depth.$(DEPTH)) $(paper_finish)

$(PAPER_PLOTS:%=$(PAPER_DIR)/%.svg): $(PAPER_DIR)/%.svg: \
		$$(addprefix $(PAPER_DIR)/,$$(addsuffix .tsv,$$(call paper_curves_of,$$*))) $(BIN)/ldpc-plot
	$(paper_announce)
	$(QUIET){ $(paper_draw); } 2> $(@:.svg=.log) $(paper_finish) || { cat $(@:.svg=.log) >&2; exit 1; }

$(PAPER_DIR)/index.html: data/paper/page.awk data/paper/README.md $(PAPER_PRODUCTS)
	$(paper_announce)
	$(QUIET)awk -v depth=$(DEPTH) -v folder=$(@D) -f data/paper/page.awk data/paper/README.md $(paper_finish)

$(PAPER_DIR)/fig1.svg: $(PAPER_CODE_DIR)/C1.xace.code $(BIN)/ldpc-info
	$(paper_announce)
	$(QUIET)$(BIN)/ldpc-info --picture svg --block 100 $< $(paper_finish)

# Tables I and II: the cycles of code A with all 1000 bits sent, and with 800.
$(PAPER_DIR)/table1.tsv: $(PAPER_CODE_DIR)/A1.cc.code
$(PAPER_DIR)/table2.tsv: $(PAPER_CODE_DIR)/A1.ace.code
$(PAPER_DIR)/table1.tsv $(PAPER_DIR)/table2.tsv: | $(PROGRAMS)
	$(paper_announce)
	$(QUIET)$(BIN)/ldpc-cycles --length 1000 $< > $@.1000 && $(BIN)/ldpc-cycles --length 800 $< > $@.800
	$(QUIET)awk -v OFS='\t' '/^length/ && !named++ { print "sent", $$0 } /^[0-9]/ { print sent, $$0 }' sent=1000 $@.1000 sent=800 $@.800 \
		$(paper_finish) && rm $@.1000 $@.800
