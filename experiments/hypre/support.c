#include "experiments/hypre/support.h"

#include <stdio.h>
#include <stdlib.h>

void quit(const char *cause)
{
    fprintf(stderr, "%s\n", cause);
    exit(EXIT_FAILURE);
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    if (!memory)
        quit("out of memory");
    return memory;
}

int whole_number(const char *text)
{
    char *end = NULL;
    const long value = strtol(text, &end, 10);
    if (end == text || *end || value < 0 || value > 16384)
        quit("expected a whole number from 0 to 16384");
    return (int)value;
}

static HYPRE_IJVector zero_vector(int first, int last)
{
    HYPRE_IJVector vector = NULL;
    HYPRE_IJVectorCreate(MPI_COMM_WORLD, first, last, &vector);
    HYPRE_IJVectorSetObjectType(vector, HYPRE_PARCSR);
    HYPRE_IJVectorInitialize(vector);
    return vector;
}

ij_system ij_system_create(int first, int last)
{
    ij_system system = {.right_side = zero_vector(first, last),
                        .solution = zero_vector(first, last)};
    HYPRE_IJMatrixCreate(MPI_COMM_WORLD, first, last, first, last, &system.matrix);
    HYPRE_IJMatrixSetObjectType(system.matrix, HYPRE_PARCSR);
    return system;
}

void ij_system_assemble(ij_system *system)
{
    void *view = NULL;
    HYPRE_IJMatrixAssemble(system->matrix);
    HYPRE_IJMatrixGetObject(system->matrix, &view);
    system->a = view;
    HYPRE_IJVectorAssemble(system->right_side);
    HYPRE_IJVectorGetObject(system->right_side, &view);
    system->b = view;
    HYPRE_IJVectorAssemble(system->solution);
    HYPRE_IJVectorGetObject(system->solution, &view);
    system->x = view;
}

void ij_system_free(const ij_system *system)
{
    HYPRE_IJMatrixDestroy(system->matrix);
    HYPRE_IJVectorDestroy(system->right_side);
    HYPRE_IJVectorDestroy(system->solution);
}
