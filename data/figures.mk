# What all stored figures share. make redraw draws them all again from the stored tables, without simulating.
.PHONY: redraw
redraw: redraw-figures redraw-families redraw-floors redraw-decoders

# For one column of a journal. The caption stands on the page that shows the figure.
figure_plot = $(BIN)/ldpc-plot --bare --width 3.5in

# A figure of two columns. The function $(1) gives the arguments of ldpc-plot for each word of $(2), and the function
# $(3) the name of its panel. $(4) panels, 2 or 3, stand side by side.
figure_panel_size.2 := --height 2.6in
figure_panel_size.3 := --width 168pt --height 2.4in
figure_panels = { $(foreach panel,$(2),$(figure_plot) $(figure_panel_size.$(4)) $(call $(1),$(panel)) &&) true; } | \
	awk -v columns=$(4) -v names='$(foreach panel,$(2),$(call $(3),$(panel))|)' -f data/panels.awk

# Ends the command that draws the file $(1), which keeps its old content if the command fails.
figure_into = > $(1).part && mv $(1).part $(1)
