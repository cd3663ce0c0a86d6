/* The blfa command. To add a command, declare its descriptor here and put it in the list. */
#include "experiments/command/core/command.h"

/* The analysis */

/* The solver */

static const command *const COMMANDS[] = {
    /* The analysis */

    /* The solver */
    NULL,
};

int main(int argc, char *argv[])
{
    return (int)dispatch(COMMANDS, argc - 1, argv + 1);
}
