#!/bin/sh
# require.sh PROGRAM...: installs the missing ones with apt if that needs no password, and otherwise
# says what to install.
set -eu

packages=
for program in "$@"; do
    command -v "$program" >/dev/null && continue
    case $program in
    *cargo)
        # The distributions' Rust is usually too old.
        echo "$program was not found. Install Rust from https://rustup.rs, then open a new shell." >&2
        exit 1
        ;;
    cc) packages="$packages gcc libc6-dev" ;;
    c++) packages="$packages g++" ;;
    mpicxx) packages="$packages libopenmpi-dev" ;;
    flang-new-19) packages="$packages flang-19 libomp-19-dev" ;;
    *) packages="$packages $program" ;;
    esac
done
[ -n "$packages" ] || exit 0

if command -v apt-get >/dev/null; then
    [ "$(id -u)" = 0 ] && as_root= || as_root="sudo -n"
    if $as_root true 2>/dev/null; then
        echo "Installing$packages with apt"
        $as_root apt-get -qq update || true
        $as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get -qq install --no-install-recommends $packages && exit 0
    fi
fi

rpms=$(echo "$packages" |
    sed 's/g++/gcc-c++/; s/gfortran/gcc-gfortran/; s/libc6-dev/glibc-devel/; s/libopenmpi-dev/openmpi-devel/
        s/flang-19 libomp-19-dev/flang/')
cat >&2 <<END
Some build tools are missing. Install them, then try again:
  Debian, Ubuntu:     sudo apt-get install$packages
  Fedora, AlmaLinux:  sudo dnf install$rpms
  macOS:              xcode-select --install; brew install cmake gcc
END
exit 1
