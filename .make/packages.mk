# System packages come in groups (packages.txt). A rule that uses one has `| $(call need,GROUP)`,
# and NEEDS_goal tells `make setup goal` which groups to install besides core.

need = $(addprefix $(BUILD)/have/,$1)
OTHER_GOALS = $(filter-out setup clean help,$(MAKECMDGOALS))
PACKAGES = CC='$(CC)' PROBE_FLAGS='$(INCLUDES) $(HYPRE_CPPFLAGS) $(PETSC_CPPFLAGS) $(CPPFLAGS)' \
    GOALS='$(OTHER_GOALS)' sh .make/packages.sh

.PHONY: setup
setup: ## install what the goals named with it need; alone, what test and figures need
	@$(PACKAGES) install core $(foreach goal,$(or $(OTHER_GOALS),test figures),$(NEEDS_$(goal)))

# Everything waits for these stamps, and they for setup, so `make -j setup figures` is safe.
.PRECIOUS: $(BUILD)/have/%
$(BUILD)/have/%: .make/packages.txt | $(filter setup,$(MAKECMDGOALS))
	@$(PACKAGES) check $* && mkdir -p $(@D) && touch $@
