# What the routes share. The variables in capitals come from CMakeLists.txt.

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# Runs a command, whose table must be that of the main job built in the checkout.
check_job() {
    "$@" >output.txt
    awk '
        NF != 6 || $1 !~ /^[0-9.]+$/ { next }
        FILENAME == ARGV[1] { for (i = 1; i <= NF; i++) expected[wanted++] = $i; next }
        /[nN]a[nN]/ { wrong++ }
        { for (i = 1; i <= NF; i++) if (($i / expected[found++] - 1)^2 > 4e-10) wrong++ }
        END { exit wrong || found != wanted || found != 60 }
    ' "$EXPECTED" output.txt || fail "$* printed $(cat output.txt)"
}

# From here on, any call of Rust's tools fails.
hide_rust() {
    mkdir no_rust
    for tool in cargo rustc; do
        printf '#!/bin/sh\nexit 127\n' >no_rust/$tool
        chmod +x no_rust/$tool
    done
    PATH=$PWD/no_rust:$PATH
}

# Installs in one place, and moves the tree to $1.
install_and_move() {
    cmake --install "$BUILD" --prefix "$PWD/first_place"
    mv first_place "$1"
    if grep -rIF -e first_place -e "$SOURCE/" -e "$BUILD/" "$1"; then
        fail "the installed files hold absolute paths"
    fi
    hide_rust
}

copy_consumer() {
    cp -R "$SOURCE/tests/install/consumer" .
    cp "$SOURCE/examples-c/main_job.c" "$SOURCE/examples-fortran/main_job.f90" consumer
}

# Builds the consumer with these options of CMake's.
build_consumer() {
    copy_consumer
    cmake -S consumer -B build "$@"
    cmake --build build
}

# The tree $1 has all its parts, and they work.
check_tree() {
    diff -r -x '*.mod' "$SOURCE/include" "$1/include"
    ls "$1/lib/pkgconfig/chebdpd.pc" "$1/share/doc/chebdpd/LICENSE-MIT"
    "$1/bin/chebdpd" --version | grep -F "$VERSION"
    build_consumer -DLANGUAGES=C "-DCMAKE_PREFIX_PATH=$1"
    check_job build/job_c
}

# Commits the sources as they are now to a new repository, at $repository.
publish() {
    # Cargo keeps a copy of each repository that it has seen.
    repository=$PWD/$(basename "$PWD")
    trap 'rm -rf "$scratch" "${CARGO_HOME:-$HOME/.cargo}"/git/*/"${repository##*/}"-*' EXIT
    git init --quiet "$repository"
    git -C "$repository" symbolic-ref HEAD refs/heads/main
    git -C "$SOURCE" --git-dir="$repository/.git" --work-tree=. add --all
    git -C "$repository" -c user.name=test -c user.email= -c commit.gpgsign=false \
        commit --quiet --message Sources
    git -C "$repository" reset --quiet --hard
}

# Fills ./target with the dependencies that are built already, and leaves the library unoptimised.
spare_the_compiler() {
    export CARGO_TARGET_DIR="$PWD/target"
    mkdir -p target/release .cargo
    tar -C "$CARGO_OUTPUT" --exclude '*chebdpd*' -cf - .fingerprint build deps |
        tar -C target/release -xf -
    printf '[profile.release.package.chebdpd]\nopt-level = 0\n' >.cargo/config.toml
}
