#include "experiments/command/input/formula.h"

#include "experiments/command/core/text.h"
#include "experiments/command/input/spelling.h"

#include <ctype.h>
#include <math.h>
#include <muParserDLL.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64, NAMES_SIZE = 160 };

static const char FUNCTIONS[] = "sqrt|exp|log|ln|log2|log10|sin|cos|tan|asin|acos|atan|atan2|sinh|"
                                "cosh|tanh|asinh|acosh|atanh|abs|sign|rint|floor|ceil|erf|hypot|"
                                "pow|mod|min|max|sum|avg";

/* A muParser handle holds its own stack, so each thread needs one. */
typedef struct {
    muParserHandle_t handle;
    double values[FORMULA_MAX_VARIABLES];
    char apart_from_other_threads[CACHE_LINE];
} evaluator;

struct formula {
    char *text;
    const char *const *variables;
    const parameter_list *parameters;
    unsigned used; /* a bit for each variable */
    evaluator *evaluators[FORMULA_MAX_THREADS];
};

/* muParser's own min and max can drop a NaN. */
static double least(const double *values, int count)
{
    double result = values[0];
    for (int i = 1; i < count; i++)
        if (values[i] < result || isnan(values[i]))
            result = values[i];
    return result;
}

static double greatest(const double *values, int count)
{
    double result = values[0];
    for (int i = 1; i < count; i++)
        if (values[i] > result || isnan(values[i]))
            result = values[i];
    return result;
}

static double modulo(double x, double period)
{
    return x - period * floor(x / period);
}

static double square(double x)
{
    return x * x;
}

static void define_functions(muParserHandle_t handle)
{
    mupDefineMultFun(handle, "min", least, true);
    mupDefineMultFun(handle, "max", greatest, true);
    mupDefineFun1(handle, "log", log, true);
    mupDefineFun1(handle, "floor", floor, true);
    mupDefineFun1(handle, "ceil", ceil, true);
    mupDefineFun1(handle, "erf", erf, true);
    mupDefineFun2(handle, "hypot", hypot, true);
    mupDefineFun2(handle, "pow", pow, true);
    mupDefineFun2(handle, "mod", modulo, true);
    mupDefinePostfixOprt(handle, "#", square, true);
}

static evaluator *create_evaluator(const formula *expression)
{
    evaluator *created = allocate(1, sizeof *created);
    created->handle = mupCreate(muBASETYPE_FLOAT);
    if (!created->handle)
        refuse("out of memory");
    define_functions(created->handle);
    mupClearConst(created->handle); /* its _pi has 13 digits */
    mupDefineConst(created->handle, "pi", M_PI);
    mupDefineConst(created->handle, "e", M_E);
    for (size_t i = 0; expression->parameters && i < expression->parameters->count; i++) {
        const parameter *item = &expression->parameters->items[i];
        mupDefineConst(created->handle, item->name, item->value);
    }
    for (size_t i = 0; expression->variables[i]; i++)
        mupDefineVar(created->handle, expression->variables[i], &created->values[i]);
    mupSetExpr(created->handle, expression->text);
    (void)mupEval(created->handle); /* the first evaluation compiles */
    return created;
}

static void free_evaluator(evaluator *old)
{
    if (old)
        mupRelease(old->handle);
    free(old);
}

const parameter *parameter_named(const parameter_list *parameters, const char *name)
{
    for (size_t i = 0; parameters && i < parameters->count; i++)
        if (strcmp(name, parameters->items[i].name) == 0)
            return &parameters->items[i];
    return NULL;
}

bool formula_reserves(const char *name)
{
    return word_index(FUNCTIONS, name) >= 0 || strcmp(name, "pi") == 0;
}

static void offer_name(suggestion *nearest, char known[NAMES_SIZE], const char *name)
{
    const size_t length = strlen(known);
    (void)snprintf(known + length, NAMES_SIZE - length, ", %s", name);
    suggestion_offer(nearest, name);
}

static _Noreturn void refuse_name(const formula *expression, const char *name, const char *place)
{
    char known[NAMES_SIZE] = "pi";
    suggestion nearest = {.typed = name};
    for (size_t i = 0; expression->variables[i]; i++)
        offer_name(&nearest, known, expression->variables[i]);
    for (size_t i = 0; expression->parameters && i < expression->parameters->count; i++)
        offer_name(&nearest, known, expression->parameters->items[i].name);
    if (strlen(name) > 1) {
        suggestion_offer(&nearest, "pi");
        suggestion_offer_words(&nearest, FUNCTIONS);
    }
    refuse("%s: unknown name '%.60s' in the formula%s; it may use %s", place, name, nearest.hint,
           known);
}

/* Notes the use of a variable, or refuses a name that means nothing. */
static void look_up(formula *expression, const char *name, const char *place)
{
    for (size_t i = 0; expression->variables[i]; i++)
        if (strcmp(name, expression->variables[i]) == 0) {
            expression->used |= 1U << i;
            return;
        }
    if (!parameter_named(expression->parameters, name) && !formula_reserves(name) &&
        strcmp(name, "e") != 0)
        refuse_name(expression, name, place);
}

static void check_names(formula *expression, const char *place)
{
    for (char *c = expression->text; *c;) {
        if (isdigit((unsigned char)*c) || *c == '.') {
            char *end = c;
            (void)strtod(c, &end);
            c = end > c ? end : c + 1;
        } else if (name_length(c) > 0) {
            const size_t length = name_length(c);
            char *name = text_format("%.*s", (int)length, c);
            look_up(expression, name, place);
            free(name);
            c += length;
        } else {
            c++;
        }
    }
}

static void check_not_a_parameter(const char *variable, const parameter_list *parameters)
{
    const parameter *clash = parameter_named(parameters, variable);
    if (clash)
        refuse("%s: that name is a variable of the formulas; choose another for the parameter",
               clash->place);
}

/* muParser wants a function's bracket directly after its name. */
static void close_up_brackets(char *text)
{
    char *end = text;
    for (const char *c = text; *c; c++)
        if (*c != ' ' || c[strspn(c, " ")] != '(')
            *end++ = *c;
    *end = '\0';
}

/* Level sets are full of (...)^2, for which muParser calls pow. A postfix square is far quicker. */
static void use_quick_squares(char *text)
{
    for (char *c = strstr(text, ")^2"); c; c = strstr(c + 1, ")^2")) {
        const char next = c[3 + strspn(c + 3, " ")];
        if (next == '\0' || strchr("+-*/),<>", next)) {
            c[1] = '#';
            c[2] = ' ';
        }
    }
}

formula *formula_create(const char *text, const char *place, const char *const variables[],
                        const parameter_list *parameters)
{
    formula *expression = allocate(1, sizeof *expression);
    expression->text = plain_spelling(text);
    expression->variables = variables;
    expression->parameters = parameters;
    for (size_t i = 0; variables[i]; i++)
        check_not_a_parameter(variables[i], parameters);
    if (strlen(expression->text) > FORMULA_MAX_LENGTH)
        refuse("%s: the formula has %zu characters; the limit is %d", place,
               strlen(expression->text), FORMULA_MAX_LENGTH);
    close_up_brackets(expression->text);
    check_spelling(expression->text, place);
    check_names(expression, place);

    evaluator *as_typed = create_evaluator(expression);
    if (mupError(as_typed->handle))
        refuse("%s: cannot read the formula '%.60s': %s", place, text,
               mupGetErrorMsg(as_typed->handle));
    free_evaluator(as_typed);
    use_quick_squares(expression->text);
    return expression;
}

void formula_free(formula *expression)
{
    if (!expression)
        return;
    for (size_t thread = 0; thread < FORMULA_MAX_THREADS; thread++)
        free_evaluator(expression->evaluators[thread]);
    free(expression->text);
    free(expression);
}

double formula_evaluate(formula *expression, const double values[])
{
    evaluator **own = &expression->evaluators[omp_get_thread_num()];
    if (!*own) {
#pragma omp critical(formula)
        *own = create_evaluator(expression);
    }
    for (size_t i = 0; expression->used >> i; i++)
        (*own)->values[i] = values[i];
    return mupEval((*own)->handle);
}

bool formula_uses(const formula *expression, size_t variable)
{
    return (expression->used >> variable) & 1U;
}

bool formula_is_constant(const formula *expression)
{
    return expression->used == 0;
}

double formula_number(const char *text, const char *place, const parameter_list *parameters)
{
    static const char *const no_variables[] = {NULL};
    const double no_values[FORMULA_MAX_VARIABLES] = {0};
    char *end = NULL;
    double value = strtod(text, &end);
    if (end == text || *end || strpbrk(text, "xXnN")) { /* not a plain decimal number */
        formula *expression = formula_create(text, place, no_variables, parameters);
        value = formula_evaluate(expression, no_values);
        formula_free(expression);
    }
    if (!isfinite(value))
        refuse("%s: '%.60s' is not finite", place, text);
    return value;
}
