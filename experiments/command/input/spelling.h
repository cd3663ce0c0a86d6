/* How people type mathematics, and the slips that muParser would silently accept. */
#ifndef COMMAND_SPELLING_H
#define COMMAND_SPELLING_H

/* A copy in lower-case ASCII as far as possible: Greek letters by name, typographic signs and **
 * as plain operators. The caller frees it. */
char *plain_spelling(const char *text);

/* Refuses foreign characters, assignments and decimal commas in a plainly spelt formula. */
void check_spelling(const char *text, const char *place);

#endif
