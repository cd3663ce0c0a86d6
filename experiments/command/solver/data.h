/* The data of `solve`: each is given, or follows from --exact, or is zero. */
#ifndef COMMAND_DATA_H
#define COMMAND_DATA_H

#include "experiments/command/solver/exact.h"

/* NULL where the option is absent. */
typedef struct {
    field *f, *g, *box_g;
    exact_solution *exact;
} problem_data;

problem_data data_read(const setup *run);
void data_free(const problem_data *data);

/* Hands them to the run's solver. Refuses values that are not finite. Warns of data that no
 * boundary takes. */
void data_sample(const setup *run, const problem_data *data);

#endif
