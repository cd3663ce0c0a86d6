/* How every blfa function reports failure. The library never prints, exits or aborts. */
#ifndef BLFA_ERROR_H
#define BLFA_ERROR_H

/* Marks the names that the shared library exports. */
#if defined(__GNUC__)
#define BLFA_API __attribute__((visibility("default")))
#else
#define BLFA_API
#endif

typedef enum {
    BLFA_OK = 0,
    BLFA_INVALID = 1,      /* an argument is out of range, or a callback's value is not finite */
    BLFA_TOO_LARGE = 2,    /* past a stated limit or the machine's memory */
    BLFA_UNRESOLVED = 3,   /* the grid is too coarse for the domain */
    BLFA_SINGULAR = 4,     /* a matrix that must be inverted is singular */
    BLFA_UNSTABLE = 5,     /* no relaxation step damps every high frequency */
    BLFA_NOT_CONVERGED = 6 /* an iteration stopped short of its tolerance */
} blfa_status;

enum { BLFA_MESSAGE_SIZE = 512 };

/* Owned by the caller, and written only on failure: one line that names the cause.
 * Every function accepts NULL in its place. */
typedef struct {
    char message[BLFA_MESSAGE_SIZE];
} blfa_error;

#endif
