/* The matrix-free sweeps and solves, against the same steps on the assembled matrix. */
#include "tests/mg/cases.h"

#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS = 4000, SEED = 7, SWEEPS = 2 };
static const double OMEGA = 0.9;

/* The walls take the exact smoother through sine transforms, the others through factors. */
static const setting SETTINGS[] = {
    {1, 32, MG_SHAPE_WALL, .theta = 0.3, .condition = NEUMANN},
    {2, 14, MG_SHAPE_WALL, .theta = 0.7, .reaction = 30},
    {2, 16, MG_SHAPE_WALL, .theta = 0.2, .condition = NEUMANN},
    {2, 22, MG_SHAPE_CIRCLE, .condition = ROBIN},
    {2, 16, MG_SHAPE_LINE, .condition = NEUMANN, .reaction = 1},
    {3, 6, MG_SHAPE_WALL, .theta = 0.5, .condition = ROBIN, .reaction = 3},
    {3, 16, .shape = MG_SHAPE_ELLIPSOID},
};

/* The homogeneous system, with each row's kind, colour and ghost step. */
typedef struct {
    mg_matrix *matrix;
    int order;
    mg_node_kind kind[MOST_ROWS];
    int colour[MOST_ROWS];
    double step[MOST_ROWS], u[MOST_ROWS];
} assembled;

static double entry(const mg_matrix *matrix, int row, int column)
{
    const int64_t *columns;
    const double *values;
    const int64_t count = mg_matrix_row(matrix, row, &columns, &values);
    for (int64_t k = 0; k < count; k++)
        if (columns[k] == column)
            return values[k];
    return 0;
}

static double residual(const mg_matrix *matrix, int row, const double u[])
{
    const int64_t *columns;
    const double *values;
    const int64_t count = mg_matrix_row(matrix, row, &columns, &values);
    double sum = mg_matrix_right_side(matrix)[row];
    for (int64_t k = 0; k < count; k++)
        sum -= values[k] * u[columns[k]];
    return sum;
}

static void assemble(assembled *a, const mg_solver *solver, const setting *s)
{
    MUST(mg_matrix_create(solver, &a->matrix, &failure));
    a->order = (int)mg_matrix_order(a->matrix);
    ck_assert_int_le(a->order, MOST_ROWS);
    memcpy(a->u, mg_matrix_iterate(a->matrix), (size_t)a->order * sizeof(double));
    /* A step is for the row times h^order, which the matrix divides by |a| h + |b| too. */
    const double row_size = s->condition == ROBIN ? 2 * spacing_of(solver) + 0.5 : 1;
    for (int row = 0, ghost = 0; row < a->order; row++) {
        int64_t node[3] = {0};
        a->kind[row] = mg_matrix_node(a->matrix, row, node);
        a->colour[row] = (int)((node[0] + node[1] + node[2]) % 2);
        if (a->kind[row] == MG_NODE_GHOST)
            a->step[row] = row_size * mg_solver_ghost(solver, ghost++, MG_GHOST_STEP, 0);
    }
}

/* Relaxes the rows of one kind and colour (-1 for both), all at once or one after another. */
static void relax(assembled *a, mg_node_kind kind, int colour, bool at_once)
{
    static double before[MOST_ROWS];
    memcpy(before, a->u, sizeof before);
    for (int row = 0; row < a->order; row++)
        if (a->kind[row] == kind && (colour < 0 || a->colour[row] == colour))
            a->u[row] +=
                residual(a->matrix, row, at_once ? before : a->u) *
                (kind == MG_NODE_GHOST ? a->step[row] : OMEGA / entry(a->matrix, row, row));
}

/* Dense elimination on the internal rows, or on all. */
static void solve_densely(assembled *a, bool everything)
{
    const size_t n = (size_t)a->order;
    gsl_matrix *dense = gsl_matrix_calloc(n, n);
    gsl_vector *change = gsl_vector_calloc(n);
    gsl_permutation *pivots = gsl_permutation_alloc(n);
    for (int row = 0; row < a->order; row++) {
        const bool solved = everything || a->kind[row] == MG_NODE_INTERNAL;
        for (int column = 0; column < a->order; column++)
            gsl_matrix_set(dense, (size_t)row, (size_t)column,
                           solved ? entry(a->matrix, row, column) : row == column);
        gsl_vector_set(change, (size_t)row, solved ? residual(a->matrix, row, a->u) : 0);
    }
    int sign;
    gsl_linalg_LU_decomp(dense, pivots, &sign);
    gsl_linalg_LU_svx(dense, pivots, change);
    for (size_t row = 0; row < n; row++)
        a->u[row] += gsl_vector_get(change, row);
    gsl_matrix_free(dense);
    gsl_vector_free(change);
    gsl_permutation_free(pivots);
}

static void sweep(assembled *a, mg_smoother smoother, mg_order order)
{
    if (order == MG_GHOSTS_FIRST)
        relax(a, MG_NODE_GHOST, -1, true);
    if (smoother == MG_SMOOTHER_EXACT)
        solve_densely(a, false);
    else if (smoother == MG_SMOOTHER_RED_BLACK)
        for (int colour = 0; colour < 2; colour++)
            relax(a, MG_NODE_INTERNAL, colour, true);
    else
        relax(a, MG_NODE_INTERNAL, -1, smoother == MG_SMOOTHER_JACOBI);
    if (order == MG_GHOSTS_LAST)
        relax(a, MG_NODE_GHOST, -1, true);
}

static double distance_to(const assembled *a, const mg_solver *solver)
{
    double worst = 0;
    for (int row = 0; row < a->order; row++) {
        int64_t node[3];
        double value;
        if (mg_matrix_node(a->matrix, row, node) && mg_solver_node(solver, node, &value))
            worst = worst_of(worst, value - a->u[row]);
    }
    return worst;
}

START_TEST(sweeps_equal_those_of_the_matrix)
{
    static assembled a;
    const setting *s = &SETTINGS[_i / 2];
    const mg_order order = _i % 2 ? MG_GHOSTS_LAST : MG_GHOSTS_FIRST;
    for (mg_smoother smoother = 0; smoother <= MG_SMOOTHER_EXACT; smoother++) {
        mg_method *method = method_of(MG_PRESET_STUDY);
        mg_method_set_smoother(method, smoother);
        mg_method_set_omega(method, OMEGA);
        mg_method_set_order(method, order);
        mg_solver *solver = solver_from(problem_of(s), method);
        MUST(mg_measure_sweeps(solver, SEED, 0, &failure));
        assemble(&a, solver, s);
        MUST(mg_measure_sweeps(solver, SEED, SWEEPS, &failure));
        ck_assert_double_gt(distance_to(&a, solver), 0.1);
        for (int k = 0; k < SWEEPS; k++)
            sweep(&a, smoother, order);
        ck_assert_msg(distance_to(&a, solver) < 1e-12, "smoother %d is off by %g", smoother,
                      distance_to(&a, solver));
        mg_matrix_free(a.matrix);
        mg_solver_free(solver);
    }
}
END_TEST

/* The matrix is taken before the solve, so it owes nothing to it. */
START_TEST(every_cycle_reaches_the_solution_of_the_matrix)
{
    static assembled a;
    setting s = {2, 44, MG_SHAPE_CIRCLE, .condition = (condition)(_i / 2)};
    for (mg_cycle cycle = MG_CYCLE_TWO_GRID; cycle <= MG_CYCLE_W; cycle++) {
        mg_method *method = method_of(_i % 2 ? MG_PRESET_FAST : MG_PRESET_STUDY);
        mg_method_set_cycle(method, cycle);
        mg_solver *solver = solver_from(problem_of(&s), method);
        load(solver, &s, wave);
        if (cycle == MG_CYCLE_TWO_GRID) {
            assemble(&a, solver, &s);
            solve_densely(&a, true);
        }
        MUST(mg_solver_solve(solver, 1e-12, &failure));
        ck_assert_int_gt(count_of(solver, MG_STAT_LEVELS), 1);
        ck_assert_double_lt(distance_to(&a, solver), 1e-9);
        mg_solver_free(solver);
    }
    mg_matrix_free(a.matrix);
}
END_TEST

START_TEST(the_reported_residual_is_the_matrix_s)
{
    static assembled a;
    const setting s = {2, 48, MG_SHAPE_CIRCLE, .condition = (condition)_i,
                       .reaction = _i % 2 * 500};
    mg_solver *solver = solver_of(&s, MG_PRESET_FAST);
    load(solver, &s, wave);
    MUST(mg_solver_solve(solver, 1e-6, &failure));
    assemble(&a, solver, &s);
    double left = 0;
    double right_side = 0;
    for (int row = 0; row < a.order; row++) {
        left = hypot(left, residual(a.matrix, row, a.u));
        right_side = hypot(right_side, mg_matrix_right_side(a.matrix)[row]);
    }
    ck_assert_double_le(left / right_side, 1e-6);
    ck_assert_double_eq_tol(mg_solver_statistic(solver, MG_STAT_RESIDUAL) * right_side / left, 1,
                            1e-4);
    mg_matrix_free(a.matrix);
    mg_solver_free(solver);
}
END_TEST

static void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, sweeps_equal_those_of_the_matrix, 0, 2 * COUNT(SETTINGS));
    tcase_add_loop_test(tests, every_cycle_reaches_the_solution_of_the_matrix, 0,
                        2 * BASIC_CONDITIONS);
    tcase_add_loop_test(tests, the_reported_residual_is_the_matrix_s, 0, BASIC_CONDITIONS);
}

Suite *test_suite(void)
{
    return suite_on_both_kernels("sweeps", add_tests);
}
