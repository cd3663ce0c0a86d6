/* The solution as a PNG picture: a square of colour for each node, white outside the domain. */
#include "experiments/command/solver/output.h"

#include "experiments/command/core/ranks.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>

enum { CHANNELS = 3, LEAST_SIDE = 512, GREATEST_SIDE = 8192, STRIP_HEIGHT = 48, WHITE = 255 };

/* Five equally spaced colours of viridis (van der Walt and Smith, CC0). */
static const double COLOURS[][CHANNELS] = {
    {68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {253, 231, 37}};

typedef struct {
    int64_t nodes[3];
    double *plane_sizes; /* the domain's nodes at each z */
    int64_t plane;
    double *values; /* NaN outside the domain */
    double low, high;
} section;

static void count_node(const grid_node *node, void *context)
{
    const section *cut = context;
    cut->plane_sizes[node->index[2]] += node_in_domain(node);
}

/* The plane that holds most of the domain, and of several the one nearest the middle. */
static int64_t fullest_plane(const section *cut)
{
    const int64_t middle = cut->nodes[2] / 2;
    int64_t best = 0;
    for (int64_t k = 1; k < cut->nodes[2]; k++)
        if (cut->plane_sizes[k] > cut->plane_sizes[best] ||
            (cut->plane_sizes[k] == cut->plane_sizes[best] &&
             llabs(k - middle) < llabs(best - middle)))
            best = k;
    return best;
}

static void take_node(const grid_node *node, void *context)
{
    const section *cut = context;
    if (node->index[2] != cut->plane)
        return;
    const double value = node_in_domain(node) ? node->u : (double)NAN;
    cut->values[node->index[1] * cut->nodes[0] + node->index[0]] = value;
}

static void paint(png_byte pixel[CHANNELS], const section *cut, double value)
{
    const size_t intervals = COUNT_OF(COLOURS) - 1;
    const double share = cut->high > cut->low ? (value - cut->low) / (cut->high - cut->low) : 0.5;
    const double position = fmax(0, share) * (double)intervals;
    const size_t below = (size_t)fmin(position, (double)intervals - 1);
    const double beyond = position - (double)below;
    for (size_t c = 0; c < CHANNELS; c++) {
        const double level = (1 - beyond) * COLOURS[below][c] + beyond * COLOURS[below + 1][c];
        pixel[c] = (png_byte)(isnan(value) ? WHITE : lround(level));
    }
}

static void draw(const section *cut, const options *given, FILE *stream)
{
    const int64_t *nodes = cut->nodes;
    const double longest = (double)(nodes[0] > nodes[1] ? nodes[0] : nodes[1]);
    const double zoom = fmin(ceil(LEAST_SIDE / longest), GREATEST_SIDE / longest);
    const int64_t width = (int64_t)ceil(zoom * (double)nodes[0]);
    const int64_t height = nodes[1] == 1 ? STRIP_HEIGHT : (int64_t)ceil(zoom * (double)nodes[1]);
    png_byte *pixels = allocate((size_t)(width * height), CHANNELS);
    for (int64_t row = 0; row < height; row++) {
        const double *line = cut->values + (nodes[1] - 1 - row * nodes[1] / height) * nodes[0];
        for (int64_t column = 0; column < width; column++)
            paint(pixels + CHANNELS * (row * width + column), cut, line[column * nodes[0] / width]);
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)width,
                       .height = (png_uint_32)height,
                       .format = PNG_FORMAT_RGB};
    if (!png_image_write_to_stdio(&image, stream, 0, pixels, 0, NULL))
        refuse_option(given, OPTION_OUTPUT, "cannot write the picture: %s", image.message);
    free(pixels);
}

void write_png(const setup *run, const exact_solution *exact, FILE *stream)
{
    (void)exact;
    section cut = {.low = INFINITY, .high = -INFINITY};
    double origin[3];
    const double h = mg_solver_grid(run->solver, cut.nodes, origin);
    cut.plane_sizes = allocate((size_t)cut.nodes[2], sizeof(double));
    const size_t size = (size_t)(cut.nodes[0] * cut.nodes[1]);
    cut.values = allocate(size, sizeof(double));
    walk_nodes(run->solver, "choosing a plane", count_node, &cut);
    ranks_sum(cut.plane_sizes, (size_t)cut.nodes[2]);
    cut.plane = fullest_plane(&cut);
    walk_nodes(run->solver, "drawing", take_node, &cut);
    ranks_sum(cut.values, size);
    for (size_t k = 0; k < size; k++) {
        cut.low = fmin(cut.low, cut.values[k]);
        cut.high = fmax(cut.high, cut.values[k]);
    }
    if (ranks_self() == 0)
        draw(&cut, run->given, stream);
    char plane[64] = "";
    if (run->dim == 3)
        (void)snprintf(plane, sizeof plane, " at z = %g", origin[2] + h * (double)cut.plane);
    report("the picture shows u%s from %g (violet) to %g (yellow)", plane, cut.low, cut.high);
    free(cut.plane_sizes);
    free(cut.values);
}
