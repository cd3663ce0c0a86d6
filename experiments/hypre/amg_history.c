/* BoomerAMG's residual history on the solver's own matrix, from the solver's own random start. */
#include "experiments/hypre/support.h"

#include <blfa/mg_study.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static mg_matrix *ghost_point_matrix(mg_shape shape, int cells)
{
    mg_problem *problem = mg_problem_create(2, cells);
    mg_method *method = mg_method_create(MG_PRESET_STUDY);
    if (!problem || !method)
        quit("out of memory");
    mg_problem_set_shape(problem, shape, 0);
    mg_solver *solver = NULL;
    mg_matrix *matrix = NULL;
    blfa_error error;
    double norm = 0;
    if (mg_solver_create(problem, method, &solver, &error) != BLFA_OK ||
        mg_measure_history(solver, 1, 0, &norm, &error) != BLFA_OK ||
        mg_matrix_create(solver, &matrix, &error) != BLFA_OK)
        quit(error.message);
    mg_solver_free(solver);
    mg_method_free(method);
    mg_problem_free(problem);
    return matrix;
}

static ij_system copy_to_hypre(const mg_matrix *matrix)
{
    const int order = (int)mg_matrix_order(matrix);
    ij_system system = ij_system_create(0, order - 1);
    HYPRE_IJMatrixInitialize(system.matrix);
    for (int row = 0; row < order; row++) {
        const int64_t *columns = NULL;
        const double *values = NULL;
        const int64_t count = mg_matrix_row(matrix, row, &columns, &values);
        for (int64_t e = 0; e < count; e++)
            HYPRE_IJMatrixSetValues(system.matrix, 1, &(int){1}, &row, &(int){(int)columns[e]},
                                    &values[e]);
    }
    ij_system_assemble(&system);
    return system;
}

/* The maximum norm of A u, the data being zero. */
static double residual_norm(const mg_matrix *matrix, const double *u)
{
    double norm = 0;
    for (int64_t row = 0; row < mg_matrix_order(matrix); row++) {
        const int64_t *columns = NULL;
        const double *values = NULL;
        double sum = 0;
        for (int64_t e = mg_matrix_row(matrix, row, &columns, &values); e-- > 0;)
            sum += values[e] * u[columns[e]];
        if (!isfinite(sum))
            quit("BoomerAMG's residual is not finite");
        norm = fmax(norm, fabs(sum));
    }
    return norm;
}

/* hypre's default smoother, Gauss-Seidel, diverges on the small diagonals of ghost rows. */
typedef struct {
    const char *name;
    bool ilu; /* ILU(0) on the finest level, where the ghosts are; else l1-Jacobi on all */
    bool gmres;
} configuration;

static HYPRE_Solver one_cycle(bool ilu)
{
    enum { ILU_SMOOTHER = 5, L1_JACOBI = 18 };
    HYPRE_Solver amg = NULL;
    HYPRE_BoomerAMGCreate(&amg);
    HYPRE_BoomerAMGSetMaxIter(amg, 1);
    HYPRE_BoomerAMGSetTol(amg, 0);
    if (ilu) {
        HYPRE_BoomerAMGSetSmoothType(amg, ILU_SMOOTHER);
        HYPRE_BoomerAMGSetSmoothNumLevels(amg, 1);
    } else {
        HYPRE_BoomerAMGSetRelaxType(amg, L1_JACOBI);
    }
    return amg;
}

static void print_history(const mg_matrix *matrix, const ij_system *system, configuration choice,
                          int cycles)
{
    const int order = (int)mg_matrix_order(matrix);
    const double *start = mg_matrix_iterate(matrix);
    const double first = residual_norm(matrix, start);
    double *u = allocate((size_t)order, sizeof *u);

    HYPRE_Solver amg = one_cycle(choice.ilu);
    HYPRE_Solver gmres = NULL;
    HYPRE_ParCSRGMRESCreate(MPI_COMM_WORLD, &gmres);
    HYPRE_ParCSRGMRESSetKDim(gmres, cycles);
    HYPRE_ParCSRGMRESSetTol(gmres, 0);
    HYPRE_ParCSRGMRESSetPrecond(gmres, HYPRE_BoomerAMGSolve, HYPRE_BoomerAMGSetup, amg);
    HYPRE_ParCSRGMRESSetup(gmres, system->a, system->b, system->x);

    printf("%s\t0\t1\n", choice.name);
    for (int cycle = 1; cycle <= cycles; cycle++) {
        /* GMRES forms its iterate only when it stops, so each length is a run of its own. */
        if (choice.gmres || cycle == 1)
            HYPRE_IJVectorSetValues(system->solution, order, NULL, start);
        HYPRE_ParCSRGMRESSetMaxIter(gmres, cycle);
        if (choice.gmres)
            HYPRE_ParCSRGMRESSolve(gmres, system->a, system->b, system->x);
        else
            HYPRE_BoomerAMGSolve(amg, system->a, system->b, system->x);
        HYPRE_IJVectorGetValues(system->solution, order, NULL, u);
        printf("%s\t%d\t%.10g\n", choice.name, cycle, residual_norm(matrix, u) / first);
    }
    HYPRE_ParCSRGMRESDestroy(gmres);
    HYPRE_BoomerAMGDestroy(amg);
    free(u);
}

int main(int argc, char **argv)
{
    if (argc != 4 || (strcmp(argv[1], "circle") != 0 && strcmp(argv[1], "flower") != 0))
        quit("usage: amg-history circle|flower N CYCLES");
    const mg_shape shape = strcmp(argv[1], "circle") == 0 ? MG_SHAPE_CIRCLE : MG_SHAPE_FLOWER;
    const int cycles = whole_number(argv[3]);
    mg_matrix *matrix = ghost_point_matrix(shape, whole_number(argv[2]));

    MPI_Init(&argc, &argv);
    HYPRE_Init();
    const ij_system system = copy_to_hypre(matrix);
    puts("solver\tcycle\trelative");
    print_history(matrix, &system, (configuration){.name = "jacobi-gmres", .gmres = true}, cycles);
    print_history(matrix, &system, (configuration){.name = "ilu", .ilu = true}, cycles);
    print_history(matrix, &system, (configuration){.name = "ilu-gmres", .ilu = true, .gmres = true},
                  cycles);
    ij_system_free(&system);
    mg_matrix_free(matrix);
    HYPRE_Finalize();
    MPI_Finalize();
    return 0;
}
