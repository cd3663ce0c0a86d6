# build/blfa-mpi, and its tests. PETSC names a pkg-config package: PETSc64 has 64-bit indices.

PETSC ?= PETSc
PETSC_CPPFLAGS ?= $(patsubst -I%,-isystem %,$(shell pkg-config --cflags-only-I $(PETSC) mpi-c 2>/dev/null))
PETSC_LIBS ?= $(shell pkg-config --libs $(PETSC) mpi-c)
MPI_SOURCES := $(wildcard mg/petsc/*.c experiments/mpi/*.c)

NEEDS_mpi = petsc
NEEDS_check-mpi = petsc
NEEDS_strict += petsc
NEEDS_lint += petsc
STRICT_GOALS += mpi
.PHONY: mpi check-mpi

mpi: $(BUILD)/blfa-mpi ## the solver across MPI ranks, on PETSc

check-mpi: $(BUILD)/blfa-mpi $(BLFA) ## blfa-mpi against blfa, on 1 to 4 ranks
	$(call step,TEST,mpi) sh tests/mpi/check.sh $(BUILD)

$(call objects,$(MPI_SOURCES)) $(MPI_SOURCES:%=tidy/%): | $(call need,petsc)
$(call objects,$(MPI_SOURCES)) $(MPI_SOURCES:%=tidy/%): \
    private INCLUDES += -Img/petsc/include $(PETSC_CPPFLAGS)

# These objects come first, so the archive's one_rank.o is left out.
$(BUILD)/blfa-mpi: $(call objects,$(MPI_SOURCES)) $(COMMAND_ARCHIVE) $(LIBRARY)
	$(call step,LINK) $(LINK) $^ $(PETSC_LIBS) $(COMMAND_LIBS) $(LDLIBS) -o $@
