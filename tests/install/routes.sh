#!/bin/sh
# routes.sh ROUTE: follows one route of docs/install.md in an empty folder.
set -eu
. "$SOURCE/tests/install/support.sh"

record_values() {
    "$MAIN_JOB" >"$EXPECTED"
    check_job cat "$EXPECTED"
    if (check_job sed 's/e-02/e-03/' "$EXPECTED") 2>/dev/null; then
        fail "wrong values pass"
    fi
}

config_mode() {
    install_and_move "$PWD/with space"
    build_consumer "-DLANGUAGES=C;CXX;Fortran" -DASK_FOR=CONFIG "-DCMAKE_PREFIX_PATH=$PWD/with space"
    for job in c cpp fortran; do
        check_job build/job_$job
    done
    rm -r "with space"
    check_job build/job_static
}

# A project in Fortran alone, with a copy of the module, on a site that only sets PKG_CONFIG_PATH.
find_module() {
    install_and_move prefix
    mkdir modules
    cp prefix/lib*/cmake/ChebDPD/FindChebDPD.cmake modules
    libraries=$(echo "$PWD"/prefix/lib*)
    export CC=no_such_compiler PKG_CONFIG_PATH="$libraries/pkgconfig"
    build_consumer -DLANGUAGES=Fortran -DASK_FOR=MODULE "-DCMAKE_MODULE_PATH=$PWD/modules"
    check_job build/job_fortran
}

c_only() {
    install_and_move prefix
    export FC=no_such_compiler CXX=no_such_compiler
    build_consumer -DLANGUAGES=C -DASK_FOR=MODULE "-DCMAKE_MODULE_PATH=$PWD/prefix/lib/cmake/ChebDPD"
    check_job build/job_c
}

versions() {
    install_and_move prefix
    copy_consumer
    configure() {
        cmake -S consumer -B build -DLANGUAGES=C "-DASK_FOR=$1" "-DCMAKE_PREFIX_PATH=$PWD/prefix" \
            "-DCMAKE_MODULE_PATH=$PWD/prefix/lib/cmake/ChebDPD"
    }
    for mode in CONFIG MODULE; do
        configure "$VERSION;EXACT;$mode"
        if configure "99;$mode" 2>error.txt; then
            fail "version 99 was found in $mode mode"
        fi
        grep -F "$VERSION" error.txt
        configure "$mode;COMPONENTS;fortran;Fortran;static;OPTIONAL_COMPONENTS;python"
        if configure "$mode;COMPONENTS;cobol" 2>error.txt; then
            fail "an unknown component was found in $mode mode"
        fi
        grep cobol error.txt
    done
}

# A machine without gfortran and cmake: first with no apt, then with one that only takes notes.
missing_tools() {
    mkdir bin
    ln -s "$(command -v cat)" "$(command -v sed)" "$(command -v env)" bin
    if PATH=$PWD/bin "$SOURCE/cmake/require.sh" cat gfortran cmake 2>error.txt; then
        fail "nothing was missed"
    fi
    grep 'apt-get install gfortran cmake$' error.txt
    grep 'dnf install gcc-gfortran cmake$' error.txt

    printf '#!/bin/sh\necho 0\n' >bin/id
    printf '#!/bin/sh\necho "$@" >>apt.txt\n' >bin/apt-get
    chmod +x bin/id bin/apt-get
    PATH=$PWD/bin "$SOURCE/cmake/require.sh" cat gfortran cmake
    grep 'install.* gfortran cmake$' apt.txt
}

pkg_config() {
    install_and_move prefix
    copy_consumer
    export PKG_CONFIG_PATH="$PWD/prefix/lib/pkgconfig"
    pkg-config --exact-version="$VERSION" chebdpd
    flags="$(pkg-config --cflags --libs chebdpd) -Wl,-rpath,$(pkg-config --variable=libdir chebdpd)"
    cc consumer/main_job.c $flags -o job_c
    gfortran "$(pkg-config --variable=includedir chebdpd)/chebdpd.f90" consumer/main_job.f90 \
        $flags -o job_fortran
    cc -static consumer/main_job.c $(pkg-config --static --cflags --libs chebdpd) -o job_static
    gfortran -static "$(pkg-config --variable=includedir chebdpd)/chebdpd.f90" \
        consumer/main_job.f90 $(pkg-config --static --libs chebdpd) -o job_static_fortran
    # Programs ask for the soname: the bare name is for linking only.
    rm prefix/lib/libchebdpd.so
    for job in c fortran static static_fortran; do
        check_job ./job_$job
    done
}

make_install() {
    make -C "$SOURCE" install "DESTDIR=$PWD/stage" PREFIX=/opt/chebdpd
    hide_rust
    check_tree "$PWD/stage/opt/chebdpd"
}

make_dist() {
    make -C "$SOURCE" dist "DIST=$PWD/dist"
    tar -xzf dist/chebdpd-"$VERSION"-*.tar.gz
    hide_rust
    check_tree "$PWD"/chebdpd-"$VERSION"-*
}

fetch_content() {
    publish
    spare_the_compiler
    build_consumer "-DLANGUAGES=C;Fortran" "-DGIT_URL=file://$repository" \
        "-DCHEBDPD_CARGO=$CARGO" "-DCHEBDPD_CARGO_TARGET_DIR=$CARGO_TARGET_DIR"
    check_job build/job_fortran
}

# Running the unpacked crate proves more than cargo's own check, which only builds it.
cargo_package() {
    publish
    spare_the_compiler
    (cd "$repository" && "$CARGO" package --locked --no-verify)
    tar -xzf "target/package/chebdpd-$VERSION.crate"
    check_job "$CARGO" run --release --locked --example main_job \
        --manifest-path "chebdpd-$VERSION/Cargo.toml"
}

cargo_git() {
    publish
    spare_the_compiler
    mkdir src
    cp "$SOURCE/examples/main_job.rs" src/main.rs
    cp "$SOURCE/Cargo.lock" .
    touch src/lib.rs
    cat >Cargo.toml <<END
[package]
name = "consumer"
edition = "2021"
[lib]
crate-type = ["cdylib"]
[dependencies]
chebdpd = { git = "file://$repository" }
END
    "$CARGO" build --release
    check_job target/release/consumer
    if grep -F libchebdpd. target/release/libconsumer.[sd][oy]*; then
        fail "the consumer's library has our soname"
    fi
}

unset MAKEFLAGS MFLAGS LD_LIBRARY_PATH CMAKE_PREFIX_PATH DESTDIR
scratch=$(mktemp -d "${TMPDIR:-/tmp}/chebdpd-XXXXXXXX")
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
"$1"
