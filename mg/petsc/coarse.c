/* The coarse solve. PCREDUNDANT gives every rank all blocks' right-hand sides on the first grid
 * that is not split, and each then runs the serial cycle on it and those below. */
#include "mg/petsc/petsc.h"

#include <string.h>

typedef enum { COUNT, PACK, UNPACK } direction;

static mg_level *first_whole(mg_solver *solver)
{
    return &solver->level[solver->method.team->split_levels];
}

/* Between a rank's block of an array and consecutive entries. Returns their number. */
static PetscInt copy_block(const mg_solver *solver, int rank, direction way, double array[],
                           double packed[])
{
    const mg_team *team = solver->method.team;
    const mg_grid *grid = &solver->level[team->split_levels].grid;
    const mg_range block = mg_block_of(team, rank, team->split_levels);
    const size_t bytes = (size_t)grid->size[0] * sizeof(double);
    int64_t count = 0;
    for (int64_t at = 0; at < grid->count; at += grid->size[0]) {
        int64_t node[3];
        mg_grid_node(grid, at, node);
        if (!mg_range_holds(&block, node))
            continue;
        if (way != COUNT)
            memcpy(way == PACK ? packed + count : array + at,
                   way == PACK ? array + at : packed + count, bytes);
        count += grid->size[0];
    }
    return (PetscInt)count;
}

PetscInt mg_petsc_coarse_size(const mg_solver *solver)
{
    return copy_block(solver, solver->method.team->rank, COUNT, NULL, NULL);
}

PetscErrorCode mg_petsc_coarse_pack(mg_solver *solver, Vec b)
{
    mg_level *level = first_whole(solver);
    PetscScalar *packed;
    mg_stow_ghost_rhs(level);
    PetscCall(VecGetArray(b, &packed));
    copy_block(solver, solver->method.team->rank, PACK, level->stencil.f, packed);
    return VecRestoreArray(b, &packed);
}

static PetscErrorCode solve_whole(PC shell, Vec b, Vec x)
{
    mg_solver *solver;
    PetscCall(PCShellGetContext(shell, &solver));
    mg_petsc *petsc = mg_petsc_of(solver->method.team);
    mg_level *level = first_whole(solver);
    PetscScalar *packed;
    PetscCall(VecGetArray(b, &packed));
    PetscInt done = 0;
    for (int rank = 0; rank < petsc->team.size; rank++)
        done += copy_block(solver, rank, UNPACK, level->stencil.f, packed + done);
    PetscCall(VecRestoreArray(b, &packed));
    mg_fetch_ghost_rhs(level);
    mg_charge(solver, MG_COARSEST);
    if (petsc->solves_problem)
        mg_full_multigrid(solver, level);
    else
        mg_solve_correction(solver, level);
    petsc->solves_problem = false;
    (void)x; /* interpolation reads the level itself, which has the overlap too */
    return 0;
}

PetscErrorCode mg_petsc_coarse_solver(mg_solver *solver, KSP coarse)
{
    /* PCREDUNDANT takes the layout from a matrix, and the shell needs no entries. */
    const PetscInt size = mg_petsc_coarse_size(solver);
    Mat layout;
    PetscCall(MatCreateAIJ(mg_petsc_of(solver->method.team)->ranks, size, size, PETSC_DETERMINE,
                           PETSC_DETERMINE, 0, NULL, 0, NULL, &layout));
    PetscCall(MatAssemblyBegin(layout, MAT_FINAL_ASSEMBLY));
    PetscCall(MatAssemblyEnd(layout, MAT_FINAL_ASSEMBLY));
    PetscCall(KSPSetOperators(coarse, layout, layout));
    PetscCall(MatDestroy(&layout));

    PC pc;
    KSP on_each_rank;
    PetscCall(KSPSetType(coarse, KSPPREONLY));
    PetscCall(KSPGetPC(coarse, &pc));
    PetscCall(PCSetType(pc, PCREDUNDANT));
    PetscCall(PCRedundantGetKSP(pc, &on_each_rank));
    PetscCall(KSPGetPC(on_each_rank, &pc));
    PetscCall(PCSetType(pc, PCSHELL));
    PetscCall(PCShellSetName(pc, "blfa's serial cycle"));
    PetscCall(PCShellSetContext(pc, solver));
    return PCShellSetApply(pc, solve_whole);
}
