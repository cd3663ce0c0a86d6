/* A user's formula, compiled by muParser. Bad ones are refused with "PLACE: cause". */
#ifndef COMMAND_FORMULA_H
#define COMMAND_FORMULA_H

#include <stdbool.h>
#include <stddef.h>

enum { FORMULA_MAX_LENGTH = 1000, FORMULA_MAX_VARIABLES = 6, FORMULA_MAX_THREADS = 256 };

/* Named constants, in lower case. */
typedef struct {
    const char *name, *place;
    double value;
} parameter;

typedef struct {
    parameter *items;
    size_t count;
} parameter_list;

/* NULL if it is absent, or if `parameters` is NULL. */
const parameter *parameter_named(const parameter_list *parameters, const char *name);

typedef struct formula formula;

/* `variables` ends with NULL. It and `parameters` (which may be NULL) must outlive the formula. */
formula *formula_create(const char *text, const char *place, const char *const variables[],
                        const parameter_list *parameters);
void formula_free(formula *expression);

/* One value for each variable. The threads of one OpenMP team may call it at the same time. */
double formula_evaluate(formula *expression, const double values[]);

bool formula_uses(const formula *expression, size_t variable);
bool formula_is_constant(const formula *expression);

/* The value of a formula without variables, refused unless it is finite. */
double formula_number(const char *text, const char *place, const parameter_list *parameters);

/* Whether the name belongs to a built-in function or to pi. */
bool formula_reserves(const char *name);

#endif
