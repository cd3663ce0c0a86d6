/* What the programs that call hypre share. They are experiments: on failure they say why and end.
 */
#ifndef EXPERIMENTS_HYPRE_SUPPORT_H
#define EXPERIMENTS_HYPRE_SUPPORT_H

#include <HYPRE.h>
#include <HYPRE_IJ_mv.h>
#include <HYPRE_parcsr_ls.h>
#include <stddef.h>

_Noreturn void quit(const char *cause);
void *allocate(size_t count, size_t size);
int whole_number(const char *text);

/* Rows first to last of a square system, to be filled through the IJ interface. */
typedef struct {
    HYPRE_IJMatrix matrix;
    HYPRE_IJVector right_side, solution;
    HYPRE_ParCSRMatrix a; /* the solvers' views, once assembled */
    HYPRE_ParVector b, x;
} ij_system;

/* Both vectors start at zero. The matrix is left for the caller to size and initialise. */
ij_system ij_system_create(int first, int last);
void ij_system_assemble(ij_system *system);
void ij_system_free(const ij_system *system);

#endif
