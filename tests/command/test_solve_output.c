/* The files of `solve`, read back. The solution, 1 + x + 2y on a disc, is exact on the grid. */
#include "tests/command/run.h"

#include <glob.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <png.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define PLANE "solve --domain x^2+y^2-0.6 --exact 1+x+2*y --n 16 --tol 1e-13"

enum { SIDE = 17, NODES = SIDE * SIDE };

static const char *solve_into(const char *option, const char *name)
{
    (void)run_table(PLANE " --%s '%s'", option, scratch_path(name));
    const char *contents = read_file(scratch_path(name), NULL);
    ck_assert_ptr_nonnull(contents);
    return contents;
}

START_TEST(tsv_lists_the_domain)
{
    const outcome file = {.out = solve_into("output", "u `x` $y.TSV")};
    size_t inside = 0;
    for (int j = -8; j <= 8; j++)
        for (int i = -8; i <= 8; i++)
            inside += (i * i + j * j) / 64.0 < 0.6;
    ck_assert_uint_eq(row_count(file), inside);
    for (size_t row = 0; row < inside; row++)
        ck_assert_double_eq_tol(number_at(file, row, "u"),
                                1 + number_at(file, row, "x") + 2 * number_at(file, row, "y"),
                                1e-9);
}
END_TEST

/* An array is its size in 8 bytes, then its items, in base 64. */
static void read_array(const char *file, const char *name, void *items, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const char *text = strchr(strstr(file, name), '\n') + 1;
    unsigned char bytes[8 + 8 * NODES] = {0};
    ck_assert_uint_eq(strcspn(text, "\n"), (8 + size + 2) / 3 * 4);
    for (size_t bit = 0; bit < 8 * (8 + size); bit++)
        bytes[bit / 8] |= ((strchr(digits, text[bit / 6]) - digits) >> (5 - bit % 6) & 1)
                          << (7 - bit % 8);
    uint64_t stated = 0;
    memcpy(&stated, bytes, sizeof stated);
    ck_assert_uint_eq(stated, size);
    memcpy(items, bytes + 8, size);
}

START_TEST(vti_holds_the_solution_level_set_and_mask)
{
    const char *file = solve_into("output", "u.vti");
    ck_assert_ptr_nonnull(
        strstr(file, "WholeExtent=\"0 16 0 16 0 0\" Origin=\"-1 -1 0\" Spacing=\"0.125 "));
    double u[NODES];
    double level_set[NODES];
    uint8_t mask[NODES];
    read_array(file, "Name=\"u\"", u, sizeof u);
    read_array(file, "Name=\"level_set\"", level_set, sizeof level_set);
    read_array(file, "Name=\"mask\"", mask, sizeof mask);
    for (int node = 0; node < NODES; node++) {
        const div_t at = div(node, SIDE);
        const double x = at.rem / 8.0 - 1;
        const double y = at.quot / 8.0 - 1;
        ck_assert_double_eq_tol(level_set[node], x * x + y * y - 0.6, 1e-15);
        ck_assert_int_eq(mask[node], level_set[node] < 0);
        if (mask[node])
            ck_assert_double_eq_tol(u[node], 1 + x + 2 * y, 1e-9);
    }
}
END_TEST

START_TEST(png_is_upright_and_white_outside)
{
    (void)solve_into("output", "u.png");
    png_image image = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_file(&image, scratch_path("u.png")));
    image.format = PNG_FORMAT_GRAY;
    const size_t side = image.width;
    ck_assert(side >= 512 && image.height == side);
    png_byte *grey = malloc(side * side);
    ck_assert(png_image_finish_read(&image, NULL, grey, 0, NULL));
    const png_byte *centre = grey + side / 2 * (side + 1);
    ck_assert_int_eq(grey[0], 255);
    ck_assert_int_gt(*(centre - side / 4 * side), centre[side / 4]); /* up is brighter than right */
    ck_assert_int_gt(centre[side / 4], *centre);
    free(grey);
}
END_TEST

START_TEST(the_exported_system_has_the_same_solution)
{
    char *entries = strchr(solve_into("export-matrix", "A.mtx"), '\n');
    char *side = strchr(read_file(scratch_path("A_b.mtx"), NULL), '\n');
    const size_t order = strtoul(entries, &entries, 10);
    ck_assert_uint_eq(strtoul(entries, &entries, 10), order);
    gsl_matrix *matrix = gsl_matrix_calloc(order, order);
    for (size_t left = strtoul(entries, &entries, 10); left > 0; left--) {
        const size_t row = strtoul(entries, &entries, 10);
        const size_t column = strtoul(entries, &entries, 10);
        gsl_matrix_set(matrix, row - 1, column - 1, strtod(entries, &entries));
    }
    ck_assert_str_eq(entries, "\n");
    ck_assert_uint_eq(strtoul(side, &side, 10), order);
    ck_assert_uint_eq(strtoul(side, &side, 10), 1);
    gsl_vector *u = gsl_vector_alloc(order);
    for (size_t row = 0; row < order; row++)
        gsl_vector_set(u, row, strtod(side, &side));
    ck_assert_int_eq(gsl_linalg_HH_svx(matrix, u), 0);

    const outcome nodes = run_table("nodes --preset fast --domain x^2+y^2-0.6 --n 16");
    for (size_t node = 0; node < NODES; node++) {
        const size_t row = (size_t)number_at(nodes, node, "row");
        if (row > 0)
            ck_assert_double_eq_tol(
                gsl_vector_get(u, row - 1),
                1 + number_at(nodes, node, "x") + 2 * number_at(nodes, node, "y"), 1e-8);
    }
    gsl_vector_free(u);
    gsl_matrix_free(matrix);
}
END_TEST

START_TEST(a_failed_solve_leaves_the_old_file)
{
    const char *path = scratch_file("old.tsv", "old");
    assert_refused(run(PLANE " --f 1/x --output %s", path), "--f");
    const outcome diverged =
        run("solve --domain circle --f 1 --preset study --dtau 1e6 --format tsv --output %s", path);
    ck_assert_int_eq(diverged.status, 1);
    ck_assert_uint_eq(row_count(diverged), 1);
    ck_assert_str_eq(read_file(path, NULL), "old");
    glob_t drafts;
    ck_assert_int_eq(glob(scratch_path(".blfa-*"), 0, NULL, &drafts), GLOB_NOMATCH);
    globfree(&drafts);
}
END_TEST

/* The size would be refused too, so these messages show that the output is checked first. */
START_TEST(a_bad_output_is_refused_before_the_solve)
{
    assert_refused(run("solve --n 1e9 --output %s", scratch_path("absent/u.vti")),
                   "--output: cannot write");
    assert_refused(run("solve --n 1e9 --export-matrix %s", scratch_path("")), "Is a directory");
    assert_refused(run("solve --n 1e9 --output %s", scratch_path("u.jpg")), ".vti, .tsv or .png");
    ck_assert_int_eq(mkfifo(scratch_path("pipe"), S_IRUSR | S_IWUSR), 0);
    assert_refused(run("solve --n 1e9 --export-matrix %s", scratch_path("pipe")), "takes a file");
    assert_refused(run("solve --n 1e9,8 --output %s", scratch_path("u.vti")), "one solve");
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("solve_output");
    tcase_add_test(tests, tsv_lists_the_domain);
    tcase_add_test(tests, vti_holds_the_solution_level_set_and_mask);
    tcase_add_test(tests, png_is_upright_and_white_outside);
    tcase_add_test(tests, the_exported_system_has_the_same_solution);
    tcase_add_test(tests, a_failed_solve_leaves_the_old_file);
    tcase_add_test(tests, a_bad_output_is_refused_before_the_solve);
    Suite *suite = suite_create("solve_output");
    suite_add_tcase(suite, tests);
    return suite;
}
