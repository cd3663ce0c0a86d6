/* A verdict in words. The caller frees the texts that are not const. */
#ifndef COMMAND_CLAIM_TEXT_H
#define COMMAND_CLAIM_TEXT_H

#include <blfa/lfa_verify.h>

/* monotone, sign, corners, ... */
const char *claim_name(lfa_claim claim);

/* proved, holds or fails. */
const char *claim_status_name(lfa_claim_status status);

char *claim_statement(lfa_claim claim, int dim, const lfa_verdict *verdict);

/* Where the margin is least: "theta = 1, alpha = 3.14159". */
char *claim_witness(lfa_claim claim, int dim, const lfa_verdict *verdict);

#endif
