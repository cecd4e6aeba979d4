#!/bin/sh
# flang.sh SOURCE LIBRARY_FOLDER: the Fortran tests with a second compiler, in the current folder.
set -eu
flang="flang-new-19 -Werror"
tests=$1/tests/fortran
link="-L$2 -Wl,-rpath,$2 -lchebdpd"
"$1/cmake/require.sh" flang-new-19

$flang -c "$1/include/chebdpd.f90" "$tests/checks.f90" "$tests/toy.f90" "$tests/start.f90"
for program in pdfs dpds integrals cards collisions processes sources colour failures threads; do
    echo "$program"
    [ "$program" = threads ] && openmp=-fopenmp || openmp=
    $flang $openmp "$tests/$program.f90" ./*.o $link -o "$program"
    "./$program"
done
for build in legacy.f legacy_collision.f "legacy_collision.f -fdefault-integer-8" \
    legacy_pids.f "legacy_pids.f -fdefault-integer-8"; do
    echo "$build"
    $flang "$tests/legacy_checks.f" "$tests/"$build $link -o fixed_form
    ./fixed_form
done
