/* The condition and its row, in words and formulas. */
#include "experiments/command/explore/writing.h"

#include <gsl/gsl_poly.h>
#include <math.h>

typedef struct {
    lfa_term terms[LFA_MAX_TERMS];
    size_t count;
} row;

static row row_at(const survey *s, double theta, double h)
{
    row r = {.count = 0};
    blfa_error error;
    require(lfa_condition_row(s->input.condition->condition, s->input.dim, theta, h, r.terms,
                              &r.count, &error),
            &error);
    return r;
}

char *describe_condition(const survey *s)
{
    draft d;
    FILE *out = draft_open(&d);
    const condition_input *condition = s->input.condition;
    (void)fprintf(out, "Condition %s in %dD", condition->name, s->input.dim);
    const document *file = option_file(s->given, OPTION_BC);
    for (size_t i = 0; file && i < file->parameters.count; i++)
        (void)fprintf(out, ", %s = %g", file->parameters.items[i].name,
                      file->parameters.items[i].value);
    if (option_is(s->given, OPTION_BC, "robin"))
        (void)fprintf(out, ", a = %g, b = %g", option_number(s->given, OPTION_A),
                      option_number(s->given, OPTION_B));
    if (condition->weight_count == 0)
        (void)fprintf(out, ", %d points", option_integer(s->given, OPTION_POINTS));
    if (option_number(s->given, OPTION_REACTION) != 0)
        (void)fprintf(out, ", reaction %g", option_number(s->given, OPTION_REACTION));
    return draft_close(&d);
}

const char *step_unit(const survey *s)
{
    static const char *const powers[LFA_MAX_ORDER + 1] = {"", "h", "h^2", "h^3", "h^4"};
    return powers[lfa_condition_order(s->input.condition->condition)];
}

bool step_depends_on_h(const survey *s)
{
    for (const station *at = s->stations; at < s->stations + s->station_count; at++) {
        const row fine = row_at(s, at->theta, s->h), coarse = row_at(s, at->theta, 2 * s->h);
        for (size_t i = 0; i < fine.count; i++)
            if (fabs(fine.terms[i].weight - coarse.terms[i].weight) >
                1e-13 * fabs(fine.terms[i].weight))
                return true;
    }
    return option_number(s->given, OPTION_REACTION) != 0;
}

/* A derived weight is a polynomial in theta of degree below LFA_MAX_POINTS, so that many values
 * give its coefficients. Returns the largest of them. */
static double interpolate(const row samples[], const double thetas[], size_t term,
                          double coefficients[LFA_MAX_POINTS])
{
    double weights[LFA_MAX_POINTS], differences[LFA_MAX_POINTS], work[LFA_MAX_POINTS];
    for (size_t k = 0; k < LFA_MAX_POINTS; k++)
        weights[k] = samples[k].terms[term].weight;
    gsl_poly_dd_init(differences, thetas, weights, LFA_MAX_POINTS);
    gsl_poly_dd_taylor(coefficients, 0, differences, thetas, LFA_MAX_POINTS, work);
    double largest = 0;
    for (size_t k = 0; k < LFA_MAX_POINTS; k++)
        largest = fmax(largest, fabs(coefficients[k]));
    return largest;
}

static void write_polynomial(FILE *out, const double coefficients[LFA_MAX_POINTS], double largest)
{
    bool first = true;
    for (int power = 0; power < LFA_MAX_POINTS; power++) {
        const double size = fabs(coefficients[power]);
        if (size <= 1e-11 * largest)
            continue;
        (void)fputs(coefficients[power] < 0 ? (first ? "-" : " - ") : (first ? "" : " + "), out);
        if (power == 0 || fabs(size - 1) > 1e-11)
            (void)fprintf(out, "%.10g%s", size, power > 0 ? "*" : "");
        if (power > 0)
            (void)fputs("theta", out);
        if (power > 1)
            (void)fprintf(out, "^%d", power);
        first = false;
    }
}

static void write_node(FILE *out, const lfa_term *term)
{
    (void)fprintf(out, "u(%d", term->inward);
    if (term->along[0] != 0 || term->along[1] != 0)
        (void)fprintf(out, ",%d", term->along[0]);
    if (term->along[1] != 0)
        (void)fprintf(out, ",%d", term->along[1]);
    (void)fputs(") = ", out);
}

static void write_derived(FILE *out, const survey *s)
{
    double thetas[LFA_MAX_POINTS];
    row samples[LFA_MAX_POINTS];
    for (size_t k = 0; k < LFA_MAX_POINTS; k++) {
        thetas[k] = (double)k / (LFA_MAX_POINTS - 1);
        samples[k] = row_at(s, thetas[k], s->h);
    }
    for (size_t term = 0; term < samples[0].count; term++) {
        double coefficients[LFA_MAX_POINTS];
        const double largest = interpolate(samples, thetas, term, coefficients);
        if (largest == 0)
            continue;
        write_node(out, &samples[0].terms[term]);
        write_polynomial(out, coefficients, largest);
        (void)fputc('\n', out);
    }
}

char *describe_row(const survey *s)
{
    draft d;
    FILE *out = draft_open(&d);
    const condition_input *input = s->input.condition;
    (void)fprintf(out, "order = %d\n", lfa_condition_order(input->condition));
    if (input->weight_count == 0)
        write_derived(out, s);
    for (size_t i = 0; i < input->weight_count; i++)
        (void)fprintf(out, "%s = %s\n", input->entries[i]->key, input->entries[i]->value);
    return draft_close(&d);
}
