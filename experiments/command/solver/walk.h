/* The one loop over a solver's grid nodes. */
#ifndef COMMAND_WALK_H
#define COMMAND_WALK_H

#include <blfa/mg.h>
#include <stdbool.h>

typedef struct {
    int64_t index[3];
    double x[3];
    mg_node_kind kind;
    double u; /* NaN at an inactive node */
} grid_node;

typedef void (*node_visitor)(const grid_node *node, void *context);

/* Visits every node, x fastest, and shows `task` as progress. */
void walk_nodes(const mg_solver *solver, const char *task, node_visitor visit, void *context);

/* Whether the node lies in the domain: it is internal, or on a Dirichlet side of the box. */
bool node_in_domain(const grid_node *node);

#endif
