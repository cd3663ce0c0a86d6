#!/bin/sh
. experiments/lib/experiment.sh

# Status 1 says that a claim fails, which the table is there to show.
verify() {
    { said=$(blfa verify "$@" 2>&1 >&3); } 3>&1 || [ $? -eq 1 ] || { echo "$said" >&2 && false; }
}

describe "The article's lemmas, and the same claims about the exponential Neumann symbol."
columns model claim source status margin witness
rows model=discrete verify
rows model=exponential verify --bc neumann --model exponential
