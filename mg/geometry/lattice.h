/* The level set on the lattice of every second node. */
#ifndef MG_LATTICE_H
#define MG_LATTICE_H

#include "mg/level/level.h"

/* A lattice node is near if its value is no larger than its differences to its neighbours, so that
 * a zero may be within reach. */
enum { MG_NEGATIVE = 1, MG_NEAR = 2 };

typedef struct {
    int64_t low[3], size[3]; /* in lattice nodes */
    uint8_t *flags;
} mg_lattice;

/* Flags the lattice that covers a region; with `everywhere`, calls all of it near. False when out
 * of memory. The caller frees the flags. */
bool mg_lattice_flag(mg_lattice *points, const mg_level *level, const mg_range *region,
                     bool everywhere);

/* The grid's nodes around the flagged ones; if there are none, low is above high. */
mg_range mg_lattice_extent(const mg_lattice *points);

#endif
