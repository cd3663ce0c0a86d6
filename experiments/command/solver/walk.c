#include "experiments/command/solver/walk.h"

#include "experiments/command/core/report.h"

void walk_nodes(const mg_solver *solver, const char *task, node_visitor visit, void *context)
{
    int64_t nodes[3];
    double origin[3];
    const double h = mg_solver_grid(solver, nodes, origin);
    const int64_t lines = nodes[1] * nodes[2];
    for (int64_t line = 0; line < lines; line++) {
        show_progress("%s: %.0f%%", task, 100 * (double)line / (double)lines);
        grid_node node = {.index = {0, line % nodes[1], line / nodes[1]}};
        for (; node.index[0] < nodes[0]; node.index[0]++) {
            for (int axis = 0; axis < 3; axis++)
                node.x[axis] = origin[axis] + h * (double)node.index[axis];
            node.kind = mg_solver_node(solver, node.index, &node.u);
            visit(&node, context);
        }
    }
}

bool node_in_domain(const grid_node *node)
{
    return node->kind == MG_NODE_INTERNAL || node->kind == MG_NODE_FIXED;
}
