/* Large grids are sampled sparsely. What the manual promises must still be found, also when the
 * level set is flat within half a cell of the feature and so gives no hint of it. */
#include "tests/mg/cases.h"

#include <math.h>

enum { CELLS = 400, OFFSETS = 8 };
static const double H = 2.0 / CELLS;

typedef enum { HOLE, ISLAND, ARM, FEATURES } feature;

typedef struct {
    feature kind;
    double shift; /* in cells, against the lattices */
} sample;

static double flat_level_set(const double x[3], void *context)
{
    const sample *of = context;
    const double dy = x[1] - of->shift * H;
    const double disc = hypot(x[0] + 0.4, x[1]) - 0.4;
    const double values[] = {[HOLE] = fmax(disc, 1.6 * H - hypot(x[0] + 0.4 - of->shift * H, dy)),
                             [ISLAND] = fmin(disc, hypot(x[0] - 0.5 - of->shift * H, dy) - 2.9 * H),
                             [ARM] =
                                 fmin(disc, hypot(fmax(fabs(x[0] - 0.2) - 0.4, 0), dy) - 1.6 * H)};
    return fmax(-H / 2, fmin(H / 2, values[of->kind]));
}

START_TEST(every_node_is_on_its_own_side)
{
    sample of = {(feature)(_i / OFFSETS), 0.1 + 0.5 * (_i % OFFSETS)};
    const setting s = {2, CELLS, .level_set = flat_level_set, .context = &of};
    mg_solver *solver = solver_of(&s, MG_PRESET_FAST);
    int wrong = 0;
    for (cursor c = {0}; next_node(solver, &c);) {
        const double phi = flat_level_set(c.x, &of);
        wrong += fabs(phi) > 1e-9 && (phi < 0) != (c.kind == MG_NODE_INTERNAL);
    }
    ck_assert_int_eq(wrong, 0);
    mg_solver_free(solver);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("survey");
    TCase *cases = tcase_create("flat level sets");
    tcase_add_loop_test(cases, every_node_is_on_its_own_side, 0, FEATURES * OFFSETS);
    suite_add_tcase(suite, cases);
    return suite;
}
