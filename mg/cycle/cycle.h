/* Smoothing, cycles and the residual's size. */
#ifndef MG_CYCLE_H
#define MG_CYCLE_H

#include "mg/solver.h"

/* One sweep, with the method's band sweeps before it. */
void mg_smooth(mg_solver *solver, mg_level *level);

/* Between a level and the next coarser one: the steps of a cycle, and those of full multigrid, in
 * which every level solves the problem itself, with its own samples of the boundary data. */
void mg_pass_residual_down(mg_solver *solver, mg_level *fine);
void mg_pass_correction_up(mg_solver *solver, mg_level *fine);
void mg_pass_problem_down(mg_solver *solver, mg_level *fine);
void mg_pass_solution_up(mg_solver *solver, mg_level *fine);

/* What a cycle does on its coarse level: one cycle from there, or two in a W. */
void mg_solve_correction(mg_solver *solver, mg_level *level);

/* One cycle from that level down. If the level is split among ranks, it must be the finest. */
void mg_cycle_from(mg_solver *solver, mg_level *level);

/* One pass of full multigrid, from a zero iterate. */
void mg_full_multigrid(mg_solver *solver, mg_level *level);

/* The 2-norms of `scale` times the scaled residual and the iterate. */
mg_squares mg_norms(mg_solver *solver, double scale);

/* The scaled residual's maximum norm; infinite if any entry is NaN. */
double mg_max_residual(const mg_level *level);

/* Gives each singular piece zero mean, over its nodes inside the domain. */
void mg_remove_means(mg_level *level);

/* Sets the solver's misfit, and warns if it is more than the discretisation explains. */
void mg_report_misfit(mg_solver *solver);

/* Warns of a nearly singular piece whose constant the discretisation's error may have moved. */
void mg_report_weak_anchors(mg_solver *solver);

/* Cycles inside GMRES, for as long as `proceed` says so after each, given the scaled norms. */
typedef bool (*mg_judge)(mg_solver *solver, mg_squares norms, void *context);
blfa_status mg_krylov(mg_solver *solver, double scale, mg_judge proceed, void *context,
                      blfa_error *error);

#endif
