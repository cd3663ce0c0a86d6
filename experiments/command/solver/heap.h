/* The C library's heap, set up for the solver. */
#ifndef COMMAND_HEAP_H
#define COMMAND_HEAP_H

/* Asks for the heap on huge pages, and that freed memory be kept. Building the grids takes many
 * arrays of about a megabyte, and on small fresh pages their first touches cost as much as all the
 * geometry. The library leaves this to the program, as it changes the whole process. */
void heap_prefer_huge_pages(void);

#endif
