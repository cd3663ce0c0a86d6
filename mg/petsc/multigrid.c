/* The cycle as a PCMG whose smoothers and transfers are the serial solver's. Its vectors are the
 * levels' own arrays, overlaps included, so nothing is copied. */
#include "mg/petsc/petsc.h"

#include <petsc/private/kspimpl.h>

static const char SMOOTHER[] = "blfa";

static mg_level *level_of(Mat shell)
{
    mg_level *level = NULL;
    PetscCallAbort(PETSC_COMM_SELF, MatShellGetContext(shell, &level));
    return level;
}

static mg_solver *solver_of(Mat shell)
{
    return mg_petsc_of(level_of(shell)->team)->solver;
}

/* A KSP type of our own, because Richardson's would keep two work vectors on every level. */
static PetscErrorCode smooth(KSP ksp)
{
    Mat shell;
    PetscCall(KSPGetOperators(ksp, &shell, NULL));
    for (ksp->its = 0; ksp->its < ksp->max_it; ksp->its++)
        mg_smooth(solver_of(shell), level_of(shell));
    ksp->reason = KSP_CONVERGED_ITS;
    return 0;
}

static PetscErrorCode needs_no_set_up(KSP ksp)
{
    (void)ksp;
    return 0;
}

static PetscErrorCode create_smoother(KSP ksp)
{
    ksp->ops->setup = needs_no_set_up;
    ksp->ops->solve = smooth;
    return KSPSetSupportedNorm(ksp, KSP_NORM_NONE, PC_LEFT, 1);
}

/* The restriction computes the residual as it goes, and none is stored. */
static PetscErrorCode defer_residual(Mat shell, Vec b, Vec x, Vec residual)
{
    (void)shell, (void)b, (void)x, (void)residual;
    return 0;
}

/* PCMG restricts its residual vector in a cycle, and its right-hand side in full multigrid. */
static PetscErrorCode restrict_level(Mat shell, Vec from, Vec coarse_b)
{

    mg_solver *solver = solver_of(shell);
    mg_level *level = level_of(shell);
    if (from == mg_petsc_of(level->team)->view[level->depth][MG_VIEW_RESIDUAL])
        mg_pass_residual_down(solver, level);
    else
        mg_pass_problem_down(solver, level);
    return level[1].team ? 0 : mg_petsc_coarse_pack(solver, coarse_b);
}

static PetscErrorCode interpolate_solution(Mat shell, Vec coarse_x, Vec x)
{
    (void)coarse_x, (void)x;
    mg_pass_solution_up(solver_of(shell), level_of(shell));
    return 0;
}

static PetscErrorCode add_correction(Mat shell, Vec coarse_x, Vec x, Vec sum)
{
    (void)coarse_x, (void)x, (void)sum;
    mg_pass_correction_up(solver_of(shell), level_of(shell));
    return 0;
}

static PetscErrorCode create_shell(mg_level *level, PetscInt rows, PetscInt columns, Mat *shell)
{
    return MatCreateShell(mg_petsc_of(level->team)->ranks, rows, columns, PETSC_DETERMINE,
                          PETSC_DETERMINE, level, shell);
}

static PetscErrorCode create_view(const mg_level *level, const double array[], Vec *view)
{
    return VecCreateMPIWithArray(mg_petsc_of(level->team)->ranks, 1, (PetscInt)level->grid.count,
                                 PETSC_DECIDE, array, view);
}

static PetscErrorCode set_smoother(KSP ksp, Mat shell, int sweeps)
{
    PC none;
    PetscCall(KSPSetType(ksp, SMOOTHER));
    PetscCall(KSPGetPC(ksp, &none));
    PetscCall(PCSetType(none, PCNONE));
    PetscCall(KSPSetOperators(ksp, shell, shell));
    PetscCall(KSPSetInitialGuessNonzero(ksp, PETSC_TRUE));
    return KSPSetTolerances(ksp, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT, sweeps);
}

static PetscErrorCode set_transfers(mg_solver *solver, mg_level *level, PC pc, PetscInt number)
{
    const PetscInt size = (PetscInt)level->grid.count;
    const PetscInt coarse =
        level[1].team ? (PetscInt)level[1].grid.count : mg_petsc_coarse_size(solver);
    Mat down, up;
    PetscCall(create_shell(level, coarse, size, &down));
    PetscCall(MatShellSetOperation(down, MATOP_MULT, (void (*)(void))restrict_level));
    PetscCall(PCMGSetRestriction(pc, number, down));
    PetscCall(create_shell(level, size, coarse, &up));
    PetscCall(MatShellSetOperation(up, MATOP_MULT, (void (*)(void))interpolate_solution));
    PetscCall(MatShellSetOperation(up, MATOP_MULT_ADD, (void (*)(void))add_correction));
    PetscCall(PCMGSetInterpolation(pc, number, up));
    PetscCall(MatDestroy(&down));
    return MatDestroy(&up);
}

/* PCMG numbers its levels from the coarsest. */
static PetscErrorCode set_level(mg_solver *solver, mg_level *level)
{
    mg_petsc *petsc = mg_petsc_of(level->team);
    PC pc = petsc->multigrid;
    const PetscInt number = petsc->team.split_levels - level->depth;
    Mat shell;
    KSP ksp;
    PetscCall(
        create_shell(level, (PetscInt)level->grid.count, (PetscInt)level->grid.count, &shell));
    PetscCall(PCMGGetSmootherDown(pc, number, &ksp));
    PetscCall(set_smoother(ksp, shell, solver->method.pre_sweeps));
    PetscCall(PCMGGetSmootherUp(pc, number, &ksp));
    PetscCall(set_smoother(ksp, shell, solver->method.post_sweeps));
    PetscCall(PCMGSetResidual(pc, number, defer_residual, shell));
    if (level->depth == 0)
        PetscCall(PCSetOperators(pc, shell, shell));
    PetscCall(MatDestroy(&shell));

    Vec *view = petsc->view[level->depth];
    PetscCall(create_view(level, level->stencil.u, &view[MG_VIEW_X]));
    PetscCall(create_view(level, level->stencil.f, &view[MG_VIEW_B]));
    PetscCall(create_view(level, NULL, &view[MG_VIEW_RESIDUAL]));
    PetscCall(PCMGSetR(pc, number, view[MG_VIEW_RESIDUAL]));
    if (level->depth > 0) {
        PetscCall(PCMGSetX(pc, number, view[MG_VIEW_X]));
        PetscCall(PCMGSetRhs(pc, number, view[MG_VIEW_B]));
    }
    return set_transfers(solver, level, pc, number);
}

static PetscErrorCode create_multigrid(mg_solver *solver)
{
    mg_petsc *petsc = mg_petsc_of(solver->method.team);
    petsc->solver = solver;
    KSP coarse;
    PetscCall(KSPRegister(SMOOTHER, create_smoother));
    PetscCall(PCCreate(petsc->ranks, &petsc->multigrid));
    PC pc = petsc->multigrid;
    PetscCall(PCSetOptionsPrefix(pc, "blfa_")); /* the method's options are blfa's own */
    PetscCall(PCSetType(pc, PCMG));
    PetscCall(PCMGSetLevels(pc, petsc->team.split_levels + 1, NULL));
    PetscCall(
        PCMGSetCycleType(pc, solver->method.cycle == MG_CYCLE_W ? PC_MG_CYCLE_W : PC_MG_CYCLE_V));
    for (mg_level *level = solver->level; level->team; level++)
        PetscCall(set_level(solver, level));
    PetscCall(PCMGGetCoarseSolve(pc, &coarse));
    PetscCall(mg_petsc_coarse_solver(solver, coarse));
    return PCSetUp(pc);
}

blfa_status mg_petsc_prepare(mg_solver *solver, blfa_error *error)
{
    const blfa_status status = mg_petsc_status(create_multigrid(solver), error);
    return status ? status : mg_petsc_read_krylov_options(solver->method.team, error);
}

void mg_petsc_cycle(mg_solver *solver)
{
    const mg_petsc *petsc = mg_petsc_of(solver->method.team);
    const Vec *view = petsc->view[0];
    PetscInt done;
    PCRichardsonConvergedReason reason;
    PetscCallAbort(petsc->ranks, PCApplyRichardson(petsc->multigrid, view[MG_VIEW_B],
                                                   view[MG_VIEW_X], view[MG_VIEW_RESIDUAL], 0, 0, 0,
                                                   1, PETSC_FALSE, &done, &reason));
}

void mg_petsc_full_multigrid(mg_solver *solver)
{
    mg_petsc *petsc = mg_petsc_of(solver->method.team);
    const Vec *view = petsc->view[0];
    petsc->solves_problem = true;
    PetscCallAbort(petsc->ranks, PCMGSetType(petsc->multigrid, PC_MG_FULL));
    PetscCallAbort(petsc->ranks, PCApply(petsc->multigrid, view[MG_VIEW_B], view[MG_VIEW_X]));
    PetscCallAbort(petsc->ranks, PCMGSetType(petsc->multigrid, PC_MG_MULTIPLICATIVE));
}
