#!/bin/sh
# check.sh HEADER SYMBOLS: an interface may add to the baseline, but neither drop nor change anything.
# The names of arguments count too, since Fortran callers use them as keywords.
set -eu
export LC_ALL=C
baseline=$(dirname "$0")/baseline
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Our constants, types and functions, one a line, without comments or layout.
declarations() {
    grep -v '^#include' "$1" | ${CC:-cc} -E -P -dD -x c - >"$scratch/plain"
    {
        grep '^#define CDPD_' "$scratch/plain"
        grep -v '^#' "$scratch/plain" | tr '\n;' ' \n'
    } | sed -E 's/[[:space:]]+/ /g; s/ ?([(),*]) ?/\1/g; s/^ //; s/ $//; /^$/d' | sort
}

declarations "$baseline/chebdpd.h" >"$scratch/old"
declarations "$1" >"$scratch/new"
sed -nE '/^typedef/d; s/.*(cdpd_[a-z0-9_]+)\(.*/\1/p' "$scratch/new" | sort >"$scratch/functions"
{
    comm -23 "$scratch/old" "$scratch/new" | sed 's/^/removed from the header or changed: /'
    comm -23 "$baseline/symbols.txt" "$2" | sed 's/^/no longer exported: /'
    comm -23 "$scratch/functions" "$2" | sed 's/^/declared but not exported: /'
    sed '/^cdpd_/d; s/^/exported without the prefix: /' "$2"
} >"$scratch/faults"
cat "$scratch/faults"
[ ! -s "$scratch/faults" ]
