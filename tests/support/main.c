#include "tests/support/suite.h"

#include <stdlib.h>

int main(void)
{
    /* The limit only ends a hang: Check's own 4 s would fail sound tests on a busy machine. */
    if (setenv("CK_DEFAULT_TIMEOUT", "300", 0) != 0)
        return EXIT_FAILURE;
    SRunner *runner = srunner_create(test_suite());
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
