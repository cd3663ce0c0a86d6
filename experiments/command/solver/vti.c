/* VTK's XML image format. The arrays are in base 64, so the file is exact and well-formed XML. */
#include "experiments/command/solver/output.h"

#include <inttypes.h>

typedef enum {
    ARRAY_U,
    ARRAY_LEVEL_SET,
    ARRAY_MASK,
    ARRAY_KIND,
    ARRAY_ERROR,
    ARRAY_COUNT
} array_id;

static const struct {
    const char *name;
    bool small; /* bytes rather than doubles */
} ARRAYS[ARRAY_COUNT] = {
    {"u", false}, {"level_set", false}, {"mask", true}, {"kind", true}, {"error", false}};

typedef struct {
    const setup *run;
    const exact_solution *exact;
    FILE *stream;
    array_id array;
    uint32_t bits; /* whose last `bit_count` are not written yet */
    int bit_count;
} encoder;

static void put_digit(const encoder *out, uint32_t bits)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    (void)putc_unlocked(digits[bits % 64], out->stream);
}

static void put_bytes(encoder *out, const void *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        out->bits = out->bits << 8 | ((const unsigned char *)bytes)[i];
        for (out->bit_count += 8; out->bit_count >= 6; out->bit_count -= 6)
            put_digit(out, out->bits >> (out->bit_count - 6));
    }
}

static void put_padding(const encoder *out)
{
    if (out->bit_count == 0)
        return;
    put_digit(out, out->bits << (6 - out->bit_count));
    (void)fputs(out->bit_count == 2 ? "==" : "=", out->stream);
}

static void put_node(const grid_node *node, void *context)
{
    encoder *out = context;
    if (ARRAYS[out->array].small) {
        const uint8_t flag = out->array == ARRAY_MASK ? node_in_domain(node) : (uint8_t)node->kind;
        put_bytes(out, &flag, sizeof flag);
        return;
    }
    double value = node->u;
    if (out->array == ARRAY_LEVEL_SET)
        value = mg_problem_level_set(out->run->problem, node->x);
    else if (out->array == ARRAY_ERROR)
        value = exact_error_at(out->exact, node);
    put_bytes(out, &value, sizeof value);
}

static void write_array(encoder out, uint64_t node_count)
{
    const bool small = ARRAYS[out.array].small;
    const uint64_t size = node_count * (small ? sizeof(uint8_t) : sizeof(double));
    (void)fprintf(out.stream, "<DataArray type=\"%s\" Name=\"%s\" format=\"binary\">\n",
                  small ? "UInt8" : "Float64", ARRAYS[out.array].name);
    put_bytes(&out, &size, sizeof size);
    walk_nodes(out.run->solver, "writing", put_node, &out);
    put_padding(&out);
    (void)fputs("\n</DataArray>\n", out.stream);
}

void write_vti(const setup *run, const exact_solution *exact, FILE *stream)
{
    int64_t nodes[3];
    double origin[3];
    const double h = mg_solver_grid(run->solver, nodes, origin);
    char extent[96];
    (void)snprintf(extent, sizeof extent, "0 %" PRId64 " 0 %" PRId64 " 0 %" PRId64, nodes[0] - 1,
                   nodes[1] - 1, nodes[2] - 1);
    (void)fprintf(
        stream,
        "<?xml version=\"1.0\"?>\n"
        "<VTKFile type=\"ImageData\" version=\"1.0\" byte_order=\"%s\" header_type=\"UInt64\">\n"
        "<ImageData WholeExtent=\"%s\" Origin=\"%.17g %.17g %.17g\" Spacing=\"%.17g %.17g "
        "%.17g\">\n"
        "<Piece Extent=\"%s\">\n<PointData Scalars=\"u\">\n",
        __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "BigEndian" : "LittleEndian", extent, origin[0],
        origin[1], origin[2], h, h, h, extent);
    for (int array = 0; array < (exact ? ARRAY_COUNT : ARRAY_ERROR); array++)
        write_array(
            (encoder){.run = run, .exact = exact, .stream = stream, .array = (array_id)array},
            (uint64_t)(nodes[0] * nodes[1] * nodes[2]));
    (void)fputs("</PointData>\n</Piece>\n</ImageData>\n</VTKFile>\n", stream);
}
