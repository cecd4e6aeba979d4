#!/bin/sh
# check.sh fails for each kind of break, and passes what is harmless.
set -eu
here=$(cd "$(dirname "$0")" && pwd)

# Checks the baseline against itself, after these sed scripts have edited its header and symbols.
check_edited() {
    sed "$1" "$here/baseline/chebdpd.h" >edited.h
    sed "$2" "$here/baseline/symbols.txt" | tr ' ' '\n' | LC_ALL=C sort >edited.txt
    "$here/check.sh" edited.h edited.txt >faults.txt
}

notices() {
    if check_edited "$1" "$2" || ! grep "$3" faults.txt; then
        echo "FAILED to notice: $3" >&2
        exit 1
    fi
}

notices '/^void cdpd_grid_free/d' '' 'changed: void cdpd_grid_free'
notices 's/^void cdpd_grid_free/int cdpd_grid_free/' '' 'changed: void cdpd_grid_free'
notices 's/int nf2/size_t nf2/' '' 'changed: int cdpd_dpd_evolve('
notices 's/double mu1/double q1/' '' 'changed: int cdpd_dpd_evolve('
notices 's/(\*cdpd_pdf_fn)(double/(*cdpd_pdf_fn)(float/' '' 'changed: typedef.*cdpd_pdf_fn'
notices 's/CDPD_NNLO 2/CDPD_NNLO 3/' '' 'changed: #define CDPD_NNLO 2'
notices '' '/^cdpd_dpd_xxf$/d' 'no longer exported: cdpd_dpd_xxf$'
notices '' 's/^cdpd_dpd_xxf$/& helper/' 'without the prefix: helper'
new_call='s/^void cdpd_grid_free/int cdpd_new_call(void); &/'
notices "$new_call" '' 'declared but not exported: cdpd_new_call'

check_edited "$new_call" 's/^cdpd_dpd_xxf$/& cdpd_new_call/'
check_edited 's|double mu1,| double  mu1 , /* GeV */|' ''
