/* The ghosts' best step for your own solver: relax each by u += dtau (g - row u).
 *
 *     cc optimal_step.c $(pkg-config --cflags --libs blfa)      (or c++ -x c++)
 */
#include <blfa/lfa.h>
#include <stdio.h>

int main(void)
{
    const int dim = 2, points = 3;
    const double h = 1.0 / 64;
    lfa_condition *neumann = NULL;
    blfa_error error;

    blfa_status status = lfa_condition_create_robin(0, 1, points, &neumann, &error);
    for (int i = 0; i <= 4 && status == BLFA_OK; i++) {
        const double theta = i / 4.0; /* from the ghost to the boundary, over h */
        double dtau = 0;              /* in units of h^order, so of h here */
        status = lfa_optimal_step(neumann, LFA_MODEL_DISCRETE, dim, theta, h, &dtau, &error);
        if (status == BLFA_OK)
            printf("theta %.2f: dtau %.4f h\n", theta, dtau);
    }
    if (status != BLFA_OK)
        fprintf(stderr, "%s\n", error.message);
    lfa_condition_free(neumann);
    return status != BLFA_OK;
}
