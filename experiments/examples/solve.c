/* -Laplace(u) = 4 in a disc with u = 0 on its rim, whose solution is u = radius^2 - x^2 - y^2.
 *
 *     cc solve.c $(pkg-config --cflags --libs blfa)      (or c++ -x c++)
 */
#include <blfa/mg.h>
#include <math.h>
#include <stdio.h>

/* The level set: negative inside. */
static double disc(const double x[3], void *radius)
{
    return hypot(x[0], x[1]) - *(const double *)radius;
}

static double source(const double x[3], void *context)
{
    (void)x;
    (void)context;
    return 4;
}

static blfa_status solve(const mg_problem *problem, const mg_method *method, blfa_error *error)
{
    mg_solver *solver = NULL;
    blfa_status status = mg_solver_create(problem, method, &solver, error);
    /* The solver is now set up: these two calls can be repeated for other data. */
    if (status == BLFA_OK)
        status = mg_solver_set_source(solver, source, NULL, error);
    if (status == BLFA_OK)
        status = mg_solver_solve(solver, 1e-10, error);
    if (status == BLFA_OK) {
        int64_t nodes[3];
        double origin[3], u = 0;
        mg_solver_grid(solver, nodes, origin);
        const int64_t centre[3] = {nodes[0] / 2, nodes[1] / 2, 0};
        mg_solver_node(solver, centre, &u);
        printf("u(0, 0) = %.6f after %.0f cycles\n", u,
               mg_solver_statistic(solver, MG_STAT_CYCLES));
    }
    mg_solver_free(solver);
    return status;
}

int main(void)
{
    double radius = 0.8;
    blfa_error error = {"out of memory"};
    blfa_status status = BLFA_TOO_LARGE;
    mg_problem *problem = mg_problem_create(2, 256); /* [-1, 1]^2, Dirichlet conditions */
    mg_method *method = mg_method_create(MG_PRESET_FAST);

    if (problem && method) {
        mg_problem_set_level_set(problem, disc, &radius);
        status = solve(problem, method, &error);
    }
    if (status != BLFA_OK)
        fprintf(stderr, "%s\n", error.message);
    mg_method_free(method);
    mg_problem_free(problem);
    return status != BLFA_OK;
}
