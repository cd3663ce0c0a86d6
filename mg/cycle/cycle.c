#include "mg/cycle/cycle.h"

#include "mg/direct/block.h"
#include "mg/team/team.h"
#include "mg/transfer/transfer.h"

/* What the coarse level took from its f, scaled by (2 h)^2, is taken from the fine one too. */
static void end_ascent(mg_solver *solver, mg_level *fine)
{
    const mg_level *coarse = fine + 1;
    for (int32_t p = 0; p < coarse->pieces; p++)
        fine->piece[coarse->piece[p].finer].pending += coarse->piece[p].shift / 4;
    mg_level_apply_shifts(fine);
    mg_exchange(fine, fine->stencil.u);
    mg_charge(solver, MG_INTERIOR);
}

void mg_pass_residual_down(mg_solver *solver, mg_level *fine)
{
    mg_restrict_interior(fine, fine + 1);
    mg_charge(solver, MG_INTERIOR);
    mg_restrict_ghosts(fine, fine + 1);
    mg_exchange_rhs(fine + 1);
    mg_charge(solver, MG_BOUNDARY);
}

void mg_pass_correction_up(mg_solver *solver, mg_level *fine)
{
    mg_interpolate_ghosts(fine, fine + 1);
    mg_charge(solver, MG_BOUNDARY);
    mg_interpolate_interior(fine, fine + 1);
    end_ascent(solver, fine);
}

void mg_pass_problem_down(mg_solver *solver, mg_level *fine)
{
    mg_level *coarse = fine + 1;
    mg_restrict_source(fine, coarse);
    mg_exchange(coarse, coarse->stencil.f);
    mg_load_data(coarse);
    mg_charge(solver, MG_INTERIOR);
}

void mg_pass_solution_up(mg_solver *solver, mg_level *fine)
{
    mg_interpolate_solution(fine, fine + 1);
    end_ascent(solver, fine);
}

static bool is_coarsest(const mg_solver *solver, const mg_level *level)
{
    return level == &solver->level[solver->levels - 1];
}

void mg_solve_correction(mg_solver *solver, mg_level *level)
{
    mg_cycle_from(solver, level);
    if (solver->method.cycle == MG_CYCLE_W && !is_coarsest(solver, level))
        mg_cycle_from(solver, level);
}

void mg_cycle_from(mg_solver *solver, mg_level *level)
{
    if (level->team) {
        level->team->calls->cycle(solver);
    } else if (is_coarsest(solver, level)) {
        mg_block_solve(level->direct, level);
        mg_charge(solver, MG_COARSEST);
    } else {
        for (int sweep = 0; sweep < solver->method.pre_sweeps; sweep++)
            mg_smooth(solver, level);
        mg_pass_residual_down(solver, level);
        mg_solve_correction(solver, level + 1);
        mg_pass_correction_up(solver, level);
        for (int sweep = 0; sweep < solver->method.post_sweeps; sweep++)
            mg_smooth(solver, level);
    }
}

void mg_full_multigrid(mg_solver *solver, mg_level *level)
{
    if (level->team) {
        level->team->calls->full_multigrid(solver);
        return;
    }
    if (!is_coarsest(solver, level)) {
        mg_pass_problem_down(solver, level);
        mg_full_multigrid(solver, level + 1);
        mg_pass_solution_up(solver, level);
    }
    mg_cycle_from(solver, level);
}
