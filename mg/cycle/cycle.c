#include "mg/cycle/cycle.h"

#include "mg/direct/block.h"
#include "mg/transfer/transfer.h"

/* What the coarse level took from its f, scaled by (2 h)^2, is taken from the fine one too. */
static void inherit_shifts(mg_level *fine, const mg_level *coarse)
{
    for (int32_t p = 0; p < coarse->pieces; p++)
        fine->piece[coarse->piece[p].finer].pending += coarse->piece[p].shift / 4;
    mg_level_apply_shifts(fine);
}

void mg_cycle_from(mg_solver *solver, mg_level *level)
{
    const mg_method *method = &solver->method;
    const mg_level *coarsest = &solver->level[solver->levels - 1];
    if (level == coarsest) {
        mg_block_solve(level->direct, level);
        mg_charge(solver, MG_COARSEST);
        return;
    }
    mg_level *coarse = level + 1;
    for (int sweep = 0; sweep < method->pre_sweeps; sweep++)
        mg_smooth(solver, level);

    mg_restrict_interior(level, coarse);
    mg_charge(solver, MG_INTERIOR);
    mg_restrict_ghosts(level, coarse);
    mg_charge(solver, MG_BOUNDARY);

    mg_cycle_from(solver, coarse);
    if (method->cycle == MG_CYCLE_W && coarse != coarsest)
        mg_cycle_from(solver, coarse);

    mg_interpolate_ghosts(level, coarse);
    mg_charge(solver, MG_BOUNDARY);
    mg_interpolate_interior(level, coarse);
    inherit_shifts(level, coarse);
    mg_charge(solver, MG_INTERIOR);

    for (int sweep = 0; sweep < method->post_sweeps; sweep++)
        mg_smooth(solver, level);
}

/* Every level solves the problem itself, with its own samples of the boundary data. */
void mg_full_multigrid(mg_solver *solver)
{
    mg_level *coarsest = &solver->level[solver->levels - 1];
    for (mg_level *level = solver->level; level < coarsest; level++) {
        mg_restrict_source(level, level + 1);
        mg_load_data(level + 1);
    }
    mg_charge(solver, MG_INTERIOR);
    mg_cycle_from(solver, coarsest);
    for (mg_level *coarse = coarsest; coarse > solver->level; coarse--) {
        mg_interpolate_solution(coarse - 1, coarse);
        inherit_shifts(coarse - 1, coarse);
        mg_charge(solver, MG_INTERIOR);
        mg_cycle_from(solver, coarse - 1);
    }
}
