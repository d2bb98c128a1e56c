# make claims measures the Eb/N0 for FER 1e-3 of each contender, on three mother codes, in $(PAPER_OUT)/claims.tsv.
# In each entry % stands for the mother's seed.
paper_contenders := \
	$(foreach m,cc ace sim spread random recover cc-recount ace-recount cc-reverse ace-reverse cc-any ace-any,A%.$(m)@800) \
	Ashort%@800 $(foreach n,950 700,A%.cc@$(n) A%.spread@$(n)) \
	$(foreach n,1600 1000,B%.ace@$(n) Be2rc%.e2rc@$(n)) \
	C%@1000 $(foreach n,1200 1300 1400,$(foreach m,cc ace plain raptor,C%.x$(m)@$(n))) \
	Clong%.cc@1300 Clong%.ace@1300 C%.cc@800 C%.ace@800 Cshort%.xcc-high@800 Cshort%.xace-high@800
paper_trials := $(foreach contender,$(paper_contenders),$(foreach seed,1 2 3,$(subst %,$(seed),$(contender))))

paper_plan.claims = $(paper_trials:%=$(PAPER_OUT)/claims/%.tsv) $(call paper_code_files,$(paper_trials)) $(PAPER_OUT)/claims.tsv
paper_plan.publish-claims = $(paper_plan.claims)

.PHONY: claims publish-claims

claims: $(PAPER_OUT)/claims.tsv
	$(call paper_note_age,$(PAPER_OUT)/claims)

publish-claims: claims
	cp $(PAPER_OUT)/claims.tsv data/paper

$(PAPER_OUT)/claims.tsv: data/paper/claims.awk $(paper_trials:%=$(PAPER_OUT)/claims/%.tsv)
	$(paper_announce)
	$(QUIET)awk -f $^ $(paper_finish)

$(PAPER_OUT)/claims/%.tsv: $(PAPER_CODE_DIR)/$$(call paper_code_of,$$*).code | $(PROGRAMS)
	$(paper_announce)
	$(QUIET)$(paper_sim) --length $(call paper_length_of,$*) --target-fer 1e-3 $(paper_finish)

$(foreach code,$(call paper_with_ancestors,$(PAPER_CODES) $(foreach trial,$(paper_trials),$(call paper_code_of,$(trial)))), \
	$(eval $(call paper_code_rule,$(code))))
