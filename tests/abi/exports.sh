#!/bin/sh
# exports.sh LIBRARY: the symbols that a shared or static library offers, one a line.
set -eu
case $(uname)/$1 in
Darwin/*) nm -gU "$1" | awk 'NF == 3 { print substr($3, 2) }' ;;
*.a) nm --extern-only --defined-only "$1" | awk 'NF == 3 { print $3 }' ;;
*) nm --dynamic --defined-only "$1" | awk '{ print $3 }' ;;
esac | LC_ALL=C sort
