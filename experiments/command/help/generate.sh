#!/bin/sh
# generate.sh BLFA TEMPLATE SCRIPT.awk: prints the template, with @VERSION@ filled in and the line
# @COMMANDS@ replaced by what the awk script makes of every command's --help.
set -eu
blfa=$1 template=$2 script=$3

version=$("$blfa" --version)
names=$("$blfa" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p')
help=$(for name in ${names:?}; do "$blfa" "$name" --help; done)

sed -e "s/@VERSION@/$version/" -e '/^@COMMANDS@$/,$d' "$template"
printf '%s\n' "$help" | awk -f "$(dirname "$0")/parse.awk" -f "$script"
sed '1,/^@COMMANDS@$/d' "$template"
