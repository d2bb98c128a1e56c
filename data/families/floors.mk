# make family-floors compares the error floors of the shipped families with those of 5G NR, and renews the tables.

# Each point is LENGTH-BASE GRAPH-EB/N0. For k500 they are simulated, where 5G NR has a FER near 1e-5.
family_floor_points.k500 := 625-1-4.575 1000-2-2.428 2000-2-1.552
family_floor_run.k500 = $(family_sim) --frame-errors $(call family_setting,floor_errors,$(1),$(2),100) \
	--max-frames 1e8 --checkpoint $@.state
family_floor_errors.k500@1000 := 500
family_floor_errors.nr-k500@1000 := 500
family_floor_errors.nr-k500@2000 := 50

# For k500-fast they are estimated, where 5G NR has about 1e-8.
family_floor_points.k500-fast := 625-1-6.4 1000-2-4.15 2000-2-3.55
family_floor_run.k500-fast = $(BIN)/ldpc-floor $(family_noise) --effort 0.25 $(family_decoder.k500-fast)

# Post-processing would make ldpc-floor too slow, so these get a union estimate.
family_union_lengths.k500-search := 625 1000 2000
family_union_lengths.k64-osd := 80 128 256
family_union_lengths.k128-osd := 160 256 512

family_point = $(word $(1),$(subst -, ,$*))
family_floor_code.ours = cat $<
family_floor_code.nr = $(BIN)/ldpc-standard nr -k 500 --length $(call family_point,1) --base-graph $(call family_point,2) | \
	$(BIN)/ldpc-convert --trim

# The name of a table without its ending, its side, and its code.
define family_floor_rules
$(FAMILY_DIR)/$(1)-floor.tsv: $(family_floor_points.$(3):%=$(FAMILY_DIR)/$(1)-floor@%.tsv)
	cat $$^ $$(family_finish)

$(FAMILY_DIR)/$(1)-floor@%.tsv: data/families/$(3).code $(PROGRAMS)
	@mkdir -p $$(@D)
	@[ -z "$$$$(find $(PROGRAMS) -newer $$@.state 2>/dev/null)" ] || rm -f $$@.state
	{ $(if $(filter nr,$(2)),echo '# base graph: $$(call family_point,2)';) $$(family_floor_code.$(2)) | \
		$$(call family_floor_run.$(3),$(1),$$(call family_point,1)) --length $$(call family_point,1) \
		--ebn0 $$(call family_point,3); } $$(family_finish)
endef
$(foreach code,k500 k500-fast,$(eval $(call family_floor_rules,$(code),ours,$(code))) \
	$(eval $(call family_floor_rules,nr-$(code),nr,$(code))))

$(FAMILY_DIR)/%-union.tsv: data/families/%.code $(PROGRAMS)
	@mkdir -p $(@D)
	$(family_path) sh data/families/union.sh $< $(family_union_lengths.$*) $(family_finish)

.PHONY: family-floors
family-floors: $(call family_tables_of,k500-floor k500-fast-floor) \
		$(patsubst %,$(FAMILY_DIR)/%-union.tsv,k500-search k64-osd k128-osd)
	$(family_store)
	sh data/families/tables.sh
