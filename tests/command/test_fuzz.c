/* Seeded damage to sound files: the command must answer or refuse, and never crash. */
#include "experiments/command/core/text.h"
#include "tests/command/run.h"

#include <gsl/gsl_rng.h>
#include <stdlib.h>
#include <string.h>

enum { ROOM = 4096, ROUNDS = 60, MAX_EDITS = 4 };

static const char *const SOUND[] = {
    "[parameters]\nk = 0.5 ; slant\n[operator]\nu_n = 1\nu_t = max(k, 0.1)\n",
    "[row]\norder = 1\nu(0) = 3/2 - ϑ\nu(1) = \"2*(theta - 1)\"\nu(2,0) = 1/2 - theta\n",
    "[stencil]\nu(0,0) = 4\nu(1,0) = -1\nu(-1,0) = -1\nu(0,1) = -1\nu(0,-1) = -(1)^2\n",
    "[problem]\r\ntheta = 0:0.5:1, 0.25\r\nbc = 'robin'\r\nset = k=2\r\n[parameters]\r\nk = π\r\n",
};
static const char *const SPLINTERS[] = {
    "\n",       "\r",           "[",        "]",      "=",  ":",     ";",
    "#",        "\"",           "'",        "(",      ")",  ",",     "?",
    "-",        "^2",           "**",       " ",      "0",  "1e308", "99999999999",
    "\xff\xfe", "\xef\xbb\xbf", "\xe2\x88", "\u201c", "u(", "%s%n"};

static size_t damage(char bytes[ROOM], size_t size, const gsl_rng *random)
{
    const size_t at = gsl_rng_uniform_int(random, size + 1);
    const char *splinter = SPLINTERS[gsl_rng_uniform_int(random, COUNT_OF(SPLINTERS))];
    const size_t length = strlen(splinter);
    switch (gsl_rng_uniform_int(random, 5)) {
    case 0:
        bytes[at] = (char)gsl_rng_uniform_int(random, 256);
        return size;
    case 1:
        memmove(bytes + at, bytes + at + 1, size - at);
        return at < size ? size - 1 : size;
    case 2:
        return at + (size - at) / 2;
    default:
        memmove(bytes + at + length, bytes + at, size - at);
        for (size_t i = 0; i < length; i++)
            bytes[at + i] = splinter[i];
        return size + length;
    }
}

START_TEST(damaged_files_never_crash)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, (unsigned long)_i + 1);
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
        char bytes[ROOM] = "";
        size_t size = (size_t)snprintf(bytes, sizeof bytes, "%s", SOUND[_i]);
        for (int edit = 0; edit < round % MAX_EDITS + (round > 0); edit++)
            size = damage(bytes, size, random);
        const outcome result = run("symbol --dtau 1 %s", scratch_bytes("damaged.ini", bytes, size));
        const bool own_words = !*result.err || strncmp(result.err, "blfa: ", 6) == 0;
        ck_assert_msg(result.status <= (round ? 2 : 0) && own_words &&
                          !strstr(result.err, "Sanitizer") && (result.status == 0 || *result.err),
                      "round %d: status %d, %.900s", round, result.status, result.err);
        refused += result.status == 2;
    }
    ck_assert_int_gt(refused, ROUNDS / 4);
    gsl_rng_free(random);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("fuzz");
    tcase_add_loop_test(tests, damaged_files_never_crash, 0, COUNT_OF(SOUND));
    Suite *suite = suite_create("fuzz");
    suite_add_tcase(suite, tests);
    return suite;
}
