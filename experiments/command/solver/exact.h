/* A known solution: the data that it implies, and the error of a computed one. */
#ifndef COMMAND_EXACT_H
#define COMMAND_EXACT_H

#include "experiments/command/solver/setup.h"
#include "experiments/command/solver/walk.h"

typedef struct {
    const setup *run;
    field *u;
    double spacing; /* of the differences */
    double *shifts; /* the mean error on each singular piece, where u is known up to a constant */
} exact_solution;

typedef struct {
    double max, rms, gradient;
} solution_errors;

/* NULL without --exact. */
exact_solution *exact_read(const setup *run);
void exact_free(exact_solution *exact);

/* Fits the differences to the grid of the run's current solver. */
void exact_prepare(exact_solution *exact);

/* The solver's callbacks for f, g and the box's data, whose context is the exact_solution. */
double exact_source(const double x[3], void *context);
double exact_boundary_data(const double x[3], const double normal[3], void *context);
double exact_box_data(const double x[3], const double normal[3], void *context);

/* Over the internal nodes. Refuses if the formula is not finite at one. */
solution_errors exact_compare(exact_solution *exact);

/* The computed value less the true one, after exact_compare; NaN outside the domain. */
double exact_error_at(const exact_solution *exact, const grid_node *node);

#endif
