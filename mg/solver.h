/* The hierarchy of levels, and what a solve leaves behind. */
#ifndef MG_SOLVER_H
#define MG_SOLVER_H

#include "mg/level/level.h"

enum { MG_MAX_LEVELS = 32 };

/* In the order of the MG_STAT_..._SECONDS statistics. */
typedef enum { MG_GEOMETRY, MG_FACTOR, MG_INTERIOR, MG_BOUNDARY, MG_COARSEST, MG_PHASES } mg_phase;

typedef enum {
    MG_WARN_UNSPLIT,
    MG_WARN_SHARP,
    MG_WARN_KRYLOV,
    MG_WARN_MISFIT,
    MG_WARN_ANCHOR,
    MG_WARN_ROUNDING,
    MG_WARNINGS
} mg_warning;

struct mg_solver {
    mg_problem problem;
    mg_method method;
    int levels;
    mg_level level[MG_MAX_LEVELS]; /* the finest first */

    double source_norm;  /* of the scaled f */
    bool cold;           /* the iterate is zero, and no guess */
    bool source_is_lost; /* to the rounding of a failed solve's shifts */
    bool has_steps;      /* otherwise a cycle first sets the optimal ones */
    mg_monitor monitor;
    void *monitor_context;

    int cycles, krylov_cycles;
    double residual, misfit;
    blfa_error warning[MG_WARNINGS]; /* empty when there is none */
    double clock;
    double seconds[MG_PHASES];
};

/* Builds the levels, and factors what is solved directly. */
blfa_status mg_build_hierarchy(mg_solver *solver, blfa_error *error);

/* BLFA_TOO_LARGE, before anything is allocated, if the hierarchy would not fit in memory. */
blfa_status mg_check_size(const mg_problem *problem, const mg_method *method, blfa_error *error);

/* Sets the optimal steps, unless the ghosts have steps. */
blfa_status mg_require_steps(mg_solver *solver, blfa_error *error);

void mg_clear_data(mg_solver *solver);

/* Zeroes the iterate, for a cold start. */
void mg_clear_iterate(mg_solver *solver);

/* The 2-norm of the scaled right-hand side, in which a fixed node counts as a row u = g. */
double mg_data_norm(const mg_solver *solver);

/* Puts a level's own boundary data in its ghosts' right-hand sides and its fixed nodes. */
void mg_load_data(mg_level *level);

/* Starts the clock; charges the time since it last ran to a phase. */
void mg_start_clock(mg_solver *solver);
void mg_charge(mg_solver *solver, mg_phase phase);

#endif
