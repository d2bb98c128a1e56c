# make figures, or make fig2, redraws the paper in $(PAPER_DIR). make publish-figures DEPTH=full stores it here.
# make redraw-figures draws the stored figures again from the stored curves.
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
paper_note.fig2 := Our spread stands in for the puncturing of Vellambi and Fekri. The unpunctured code was built for this rate.
paper_note.fig3 := Our spread stands in for the puncturing of Vellambi and Fekri.
paper_note.fig5 := Our plain stands in for the extension of Yazdani and Banihashemi.
paper_note.fig7 := The floor of cc puncturing is mostly undetected errors; its zigzag is noise.
paper_note.fig8 := Our random and plain stand in for the family that the paper compares with. Each label names the puncturing first.

# Each entry is LABEL=CURVE. In a label _ stands for a space.
paper_rate.1600 := 0.5
paper_rate.1333 := 0.6
paper_rate.1143 := 0.7
paper_rate.1000 := 0.8
paper_rate.950 := 0.526
paper_rate.800 := 0.625
paper_rate.700 := 0.714
paper_fig2 := unpunctured=Ashort1@800 $(foreach m,cc ace sim spread random recover,$(call paper_label,$(m))=A1.$(m)@800)
paper_fig3 := $(foreach n,950 800 700,$(foreach m,cc spread random recover, \
	$(call paper_label,$(m)),_rate_$(paper_rate.$(n))=A1.$(m)@$(n)))
paper_fig4 := $(foreach n,1600 1333 1143 1000,$(foreach m,ace e2rc random recover, \
	$(call paper_label,$(m)),_rate_$(paper_rate.$(n))=B$(filter e2rc,$(m))1.$(m)@$(n)))
paper_fig5 := $(foreach n,12 13 14,$(foreach m,cc ace plain raptor, \
	$(call paper_label,$(m)),_rate_5/$(n)=C1.x$(m)@$(n)00)) unpunctured_mother,_rate_5/10=C1@1000
paper_fig6 := $(foreach m,cc ace raptor,$(call paper_label,$(m)),_extension=C1.x$(m)@1300) \
	sim,_puncturing=Clong1.sim-low@1300 \
	$(foreach m,cc ace random recover,$(call paper_label,$(m)),_puncturing=Clong1.$(m)@1300)
paper_fig7 := $(foreach m,cc ace,$(m),_extension=Cshort1.x$(m)-high@800) raptor*,_extension=Cshort1.xraptor@800 \
	$(foreach m,sim cc ace random recover,$(call paper_label,$(m)),_puncturing=C1.$(m)@800)
paper_fig8 := ace_and_ace=C1.ace-all.xace-all@harq random_and_plain_(stand-in)=C1.random-all.xplain-all@harq \
	recover_and_raptor*=C1.recover-all.xraptor-all@harq

paper_plot.fig2 := --y ber --y-range 2e-7:0.2 --title 'Code A punctured from rate 0.5 to 0.625'
paper_plot.fig3 := --y ber --y-range 2e-7:0.2 --title 'Code A punctured from rate 0.5 to three rates'
paper_plot.fig4 := --y fer --title 'Code B punctured from rate 0.4 to four rates'
paper_plot.fig5 := --y ber --x-range 0.3:2.5 --y-range 5e-8:0.2 --title 'Code C extended from rate 5/10 to three rates'
paper_plot.fig6 := --y ber --x-range 0.3:2.4 --y-range 2e-7:0.2 --title 'Code C at rate 5/13: extension from 5/10, puncturing from 5/14'
paper_plot.fig7 := --y ber --y-range 2e-7:0.2 --title 'Code C at rate 5/8: extension from 5/7, puncturing from 5/10'
paper_plot.fig8 := --x-range -9.5:6.5 --title 'Hybrid ARQ with code C, punctured and extended'

PAPER_PLOTS := fig2 fig3 fig4 fig5 fig6 fig7 fig8
paper_curves_of = $(foreach entry,$(paper_$(1)),$(lastword $(subst =, ,$(entry))))
PAPER_CURVES := $(sort $(foreach figure,$(PAPER_PLOTS),$(call paper_curves_of,$(figure))))
PAPER_CODES := $(call paper_with_ancestors,$(foreach curve,$(PAPER_CURVES),$(call paper_code_of,$(curve))))
PAPER_PRODUCTS := $(addprefix $(PAPER_DIR)/,fig1.svg $(PAPER_PLOTS:=.svg) table1.tsv table2.tsv)

.PHONY: figures fig1 $(PAPER_PLOTS) publish-figures redraw-figures

figures: $(PAPER_PRODUCTS)
	@echo "the figures and tables are in $(PAPER_DIR)"

fig1 $(PAPER_PLOTS): %: $(PAPER_DIR)/%.svg

publish-figures: figures
	$(if $(filter full,$(DEPTH)),,$(error only DEPTH=full is published))
	rm -rf data/paper/codes data/paper/curves && mkdir data/paper/codes data/paper/curves
	cp $(PAPER_CODES:%=$(PAPER_CODE_DIR)/%.code) data/paper/codes
	cp $(PAPER_CURVES:%=$(PAPER_DIR)/%.tsv) data/paper/curves
	cp $(PAPER_PRODUCTS) data/paper

# Draws figure $(1) from the curves in folder $(2).
paper_draw = $(BIN)/ldpc-plot $(paper_plot.$(1)) --methods $(paper_methods) \
	--note '$(strip $(paper_note.$(1)) A * marks what is not in the paper.)' $(foreach entry,$(paper_$(1)), \
	'$(subst _, ,$(firstword $(subst =, ,$(entry))))=$(2)/$(lastword $(subst =, ,$(entry))).tsv')

PAPER_REDRAWN ?= data/paper
redraw-figures: $(PAPER_PLOTS:%=redraw-%)

redraw-fig%: $(BIN)/ldpc-plot
	$(call paper_draw,fig$*,data/paper/curves) > $(PAPER_REDRAWN)/fig$*.part
	mv $(PAPER_REDRAWN)/fig$*.part $(PAPER_REDRAWN)/fig$*.svg

# The noise of seed 100 has chosen no code.
paper_sim = $(BIN)/ldpc-sim --seed 100 --iterations $(call paper_iterations,$*) $<

.SECONDEXPANSION:
$(PAPER_DIR)/%.tsv: $(PAPER_CODE_DIR)/$$(call paper_code_of,$$*).code | $(PROGRAMS)
	@mkdir -p $(@D)
	sh data/paper/curve.sh $@ $(paper_ber.$(DEPTH)) $(paper_sim) --length $(call paper_length_of,$*) $(paper_depth)

$(PAPER_DIR)/%@harq.tsv: $(PAPER_CODE_DIR)/%.code | $(PROGRAMS)
	@mkdir -p $(@D)
	$(paper_sim) --harq 556,625,714,800:100:1400,1600:200:2000,2500:500:5000 $(paper_harq_depth.$(DEPTH)) $(paper_finish)

$(PAPER_PLOTS:%=$(PAPER_DIR)/%.svg): $(PAPER_DIR)/%.svg: \
		$$(addprefix $(PAPER_DIR)/,$$(addsuffix .tsv,$$(call paper_curves_of,$$*))) $(BIN)/ldpc-plot
	$(call paper_draw,$*,$(PAPER_DIR)) $(paper_finish)

$(PAPER_DIR)/fig1.svg: $(PAPER_CODE_DIR)/C1.xace.code $(BIN)/ldpc-info
	@mkdir -p $(@D)
	$(BIN)/ldpc-info --picture svg --block 100 $< $(paper_finish)

# Tables I and II: the cycles of code A with all 1000 bits sent, and with 800.
$(PAPER_DIR)/table1.tsv: $(PAPER_CODE_DIR)/A1.cc.code
$(PAPER_DIR)/table2.tsv: $(PAPER_CODE_DIR)/A1.ace.code
$(PAPER_DIR)/table1.tsv $(PAPER_DIR)/table2.tsv: | $(PROGRAMS)
	@mkdir -p $(@D)
	$(BIN)/ldpc-cycles --length 1000 $< > $@.1000 && $(BIN)/ldpc-cycles --length 800 $< > $@.800
	awk -v OFS='\t' '/^length/ && !named++ { print "sent", $$0 } /^[0-9]/ { print sent, $$0 }' sent=1000 $@.1000 sent=800 $@.800 \
		$(paper_finish) && rm $@.1000 $@.800
