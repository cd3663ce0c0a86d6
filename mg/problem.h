/* What is solved, and how. */
#ifndef MG_PROBLEM_H
#define MG_PROBLEM_H

#include <blfa/mg_study.h>
#include <stdbool.h>

typedef struct {
    mg_boundary_field field; /* NULL for the constant */
    void *context;
    double constant;
} mg_coefficient;

struct mg_problem {
    int dim;
    int64_t cells;
    double lower[3], upper[3];
    mg_field level_set; /* NULL for the built-in shape */
    void *level_set_context;
    mg_shape shape;
    double theta;
    double reaction;
    mg_coefficient a, b;
    const lfa_condition *condition;
    mg_box_condition box_condition;
};

typedef struct mg_kernels mg_kernels;
typedef struct mg_team mg_team;

struct mg_method {
    mg_preset preset;
    mg_smoother smoother;
    double omega;
    int pre_sweeps, post_sweeps, band_sweeps;
    mg_cycle cycle;
    mg_order order;
    lfa_model model;
    int points;
    int threads;
    bool has_omega, has_band, has_model; /* otherwise the problem decides */
    const mg_kernels *kernels;
    mg_team *team; /* NULL in a serial run; the solver releases it */
};

blfa_status mg_problem_check(const mg_problem *problem, blfa_error *error);

/* Checks the method, and fills in the defaults that depend on the problem. */
blfa_status mg_method_complete(mg_method *method, const mg_problem *problem, blfa_error *error);

/* The finest grid's h. */
static inline double mg_problem_spacing(const mg_problem *problem)
{
    return (problem->upper[0] - problem->lower[0]) / (double)problem->cells;
}

static inline bool mg_problem_is_wall(const mg_problem *problem)
{
    return !problem->level_set && problem->shape == MG_SHAPE_WALL;
}

/* Whether the level set's condition may involve du/dn. */
static inline bool mg_problem_has_flux(const mg_problem *problem)
{
    return problem->b.field || problem->b.constant != 0;
}

static inline bool mg_method_is_fast(const mg_method *method)
{
    return method->preset == MG_PRESET_FAST;
}

#endif
