#include "experiments/command/core/ranks.h"

#include <stdlib.h>

int ranks_count(void)
{
    return 1;
}

int ranks_self(void)
{
    return 0;
}

void ranks_sum(double values[], size_t size) // NOLINT(readability-non-const-parameter)
{
    (void)values, (void)size;
}

void ranks_max(double values[], size_t size) // NOLINT(readability-non-const-parameter)
{
    (void)values, (void)size;
}

blfa_status ranks_create_solver(const mg_problem *problem, const mg_method *method,
                                mg_solver **solver, blfa_error *error)
{
    return mg_solver_create(problem, method, solver, error);
}

void ranks_block(const mg_solver *solver, int rank, int64_t low[3], int64_t high[3])
{
    (void)rank;
    double origin[3];
    (void)mg_solver_grid(solver, high, origin);
    for (int axis = 0; axis < 3; axis++) {
        low[axis] = 0;
        high[axis]--;
    }
}

bool ranks_elect_speaker(void)
{
    return true;
}

void ranks_quit(int status)
{
    _Exit(status);
}
