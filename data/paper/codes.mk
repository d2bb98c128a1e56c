# The paper's codes. A name is a recipe: A1.cc is mother A from seed 1, then the step cc.
PAPER_OUT ?= $(BUILD)/paper
PAPER_CODE_DIR := $(PAPER_OUT)/codes

paper_lambda_A := --lambda '0.29x+0.25x^2+0.25x^3+0.21x^5'
paper_lambda_B := --lambda '0.29x+0.26x^2+0.45x^9'
paper_lambda_C := --lambda '0.31570x+0.26758x^2+0.41672x^6'

paper_mother.A := -n 1000 -m 500 $(paper_lambda_A)
paper_mother.B := -n 2000 -m 1200 $(paper_lambda_B)
paper_mother.C := -n 1000 -m 500 $(paper_lambda_C)
paper_mother.Ashort := -n 800 -m 300 $(paper_lambda_A)
paper_mother.Be2rc := $(paper_mother.B) --method e2rc
paper_mother.Clong := -n 1400 -m 900 $(paper_lambda_C)
paper_mother.Cshort := -n 700 -m 200 $(paper_lambda_C)

# A nested order is made once, and each curve takes the prefix that it needs.
$(foreach m,cc ace random spread e2rc recover,$(eval paper_step.$(m) := ldpc-puncture --method $(m) --rate 0.8))
$(foreach m,cc ace,$(eval paper_step.$(m)-recount := ldpc-puncture --method $(m) --recount --rate 5/8))
$(foreach m,cc ace,$(eval paper_step.$(m)-reverse := ldpc-puncture --method $(m) --reverse --rate 5/8))
$(foreach m,cc ace,$(eval paper_step.$(m)-any := ldpc-puncture --method $(m) --any-column --rate 5/8))
paper_step.sim := ldpc-puncture --method sim --candidates 500 --repetitions 100 --rate 5/8
paper_step.sim-low := ldpc-puncture --method sim --candidates 100 --repetitions 100 --rate 5/13

# Extension has an x before its method.
$(foreach m,cc ace plain,$(eval paper_step.x$(m) := ldpc-extend --method $(m) --block 100 --rate 5/14))
$(foreach m,cc ace,$(eval paper_step.x$(m)-high := ldpc-extend --method $(m) --block 100 --rate 5/8))
paper_step.xraptor := ldpc-extend --method raptor --rate 5/14

# The families of figure 8, from rate 0.9 to 0.1.
$(foreach m,ace random recover,$(eval paper_step.$(m)-all := ldpc-puncture --method $(m) --rate 0.9))
$(foreach m,ace plain,$(eval paper_step.x$(m)-all := ldpc-extend --method $(m) --block 100 --rate 0.1))
paper_step.xraptor-all := ldpc-extend --method raptor --rate 0.1

# A curve is a code and the bits that it sends: A1.cc@800.
paper_code_of = $(firstword $(subst @, ,$(1)))
paper_length_of = $(lastword $(subst @, ,$(1)))
paper_with_ancestors = $(sort $(1) $(basename $(1)) $(basename $(basename $(1))))
paper_seed_of = $(lastword $(foreach seed,1 2 3,$(if $(filter %$(seed),$(firstword $(subst ., ,$(1)))),$(seed))))

# Results appear under their name only when they are whole.
paper_finish = > $@.part && mv $@.part $@

paper_code_files = $(patsubst %,$(PAPER_CODE_DIR)/%.code,$(call paper_with_ancestors,$(foreach curve,$(1),$(call paper_code_of,$(curve)))))

# Starts a recipe with a line of progress. It counts the files of the goal's plan that are there or have been started.
paper_plan = $(sort $(foreach goal,$(MAKECMDGOALS),$(paper_plan.$(goal))))
paper_count = $(words $(sort $(paper_started) $(wildcard $(filter %.code %.tsv,$(paper_plan)))))
paper_announce = @mkdir -p $(@D); $(eval paper_started += $@) \
	echo '$(if $(filter $@,$(paper_plan)),[$(paper_count)/$(words $(paper_plan))] )$(paper_verb$(suffix $@)) $(@F)'
paper_verb.code := designing
paper_verb.tsv := measuring
paper_verb.svg := drawing
paper_verb.html := writing

# Says so if any table in the folder $(1) is older than the programs.
paper_note_age = @[ -z "$$(find $(1) -name '*.tsv' ! -newer $(BIN)/ldpc-sim)" ] || \
	echo 'Some results were kept from before the programs were rebuilt. Remove $(PAPER_OUT) to measure them again.'

# The programs are order-only prerequisites, so that rebuilding them does not discard hours of simulation.
define paper_code_rule
$(PAPER_CODE_DIR)/$(1).code: $(if $(suffix $(1)),$(PAPER_CODE_DIR)/$(basename $(1)).code) | $$(PROGRAMS)
	$$(paper_announce)
	$(QUIET)$(BIN)/$(if $(suffix $(1)),$(paper_step$(suffix $(1))) $$<,ldpc-peg $(paper_mother.$(patsubst %$(call paper_seed_of,$(1)),%,$(1)))) \
		--seed $(call paper_seed_of,$(1)) $$(paper_finish)
endef
