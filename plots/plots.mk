# plots/NAME.gp draws data/generated/NAME.tsv as $(BUILD)/figures/NAME.pdf and NAME.png.

FIGURES := $(filter $(EXPERIMENTS),$(patsubst plots/%.gp,%,$(wildcard plots/*.gp)))
figure = $(foreach name,$1,$(BUILD)/figures/$(name).pdf $(BUILD)/figures/$(name).png)

NEEDS_figures = $(NEEDS_tables) plots
.PHONY: figures $(FIGURES:%=figure-%)

figures: $(call figure,$(FIGURES)) ## every figure, as PDF and PNG; figure-NAME makes one

$(FIGURES:%=figure-%): figure-%: $(call figure,%)

$(call figure,%): plots/%.gp $(call table,%) plots/style.gp $(wildcard plots/lib/*) \
    | $(call need,plots)
	$(call step,DRAW,$(basename $@).pdf) sh plots/lib/draw.sh $* $(@D)
