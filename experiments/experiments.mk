# experiments/NAME.sh writes data/generated/NAME.tsv; the benchmark; the programs that call hypre.

EXPERIMENTS := $(patsubst experiments/%.sh,%,$(wildcard experiments/*.sh))
table = $(patsubst %,data/generated/%.tsv,$1)
TABLES = $(call table,$(EXPERIMENTS))
RUN_EXPERIMENT = BUILD='$(BUILD)' sh experiments/lib/run.sh

NEEDS_tables = hypre
.PHONY: tables
tables: $(TABLES) ## every experiment's table, in data/generated

$(TABLES): $(call table,%): experiments/%.sh $(wildcard experiments/lib/*) $(BLFA)
	$(call step,RUN) $(RUN_EXPERIMENT) $< $@

$(call table,conditions): $(wildcard data/conditions/*.ini)

# ---- hypre ----

HYPRE_CPPFLAGS ?= -isystem /usr/include/hypre
MPI_CPPFLAGS ?= $(patsubst -I%,-isystem %,$(shell mpicc --showme:compile))
HYPRE_LIBS ?= -lHYPRE $(shell mpicc --showme:link)
HYPRE_SOURCES := $(wildcard experiments/hypre/*.c)
STRICT_GOALS += hypre-programs
NEEDS_strict = hypre

.PHONY: hypre-programs
hypre-programs: $(BUILD)/peer

$(call objects,$(HYPRE_SOURCES)) $(HYPRE_SOURCES:%=tidy/%): | $(call need,hypre)
$(call objects,$(HYPRE_SOURCES)) $(HYPRE_SOURCES:%=tidy/%): \
    private INCLUDES += $(HYPRE_CPPFLAGS) $(MPI_CPPFLAGS)

$(BUILD)/peer: $(call objects,$(wildcard experiments/hypre/peer*.c) experiments/hypre/cut_edge.c)
$(BUILD)/peer: $(call objects,experiments/hypre/support.c)
	$(call step,LINK) $(LINK) $^ $(HYPRE_LIBS) $(LIBRARY_LIBS) $(LDLIBS) -o $@
