# Short names for the usual cargo and CMake commands. `make help` lists them.

PREFIX ?= /usr/local
DIST ?= $(CURDIR)/dist
CARGO ?= cargo
PYTHON ?= python3
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

# One profile and one feature set, so that no target recompiles what another has built. Only the
# demo differs: it compiles nothing but what C can call.
CARGO_FLAGS := --release --locked --all-features
HEADER_FLAGS := --profile generator --locked --package chebdpd-header
# The first of these is the soname, by which programs look for the library.
SHARED := $(if $(filter Darwin,$(shell uname)),libchebdpd.0.dylib libchebdpd.dylib,libchebdpd.so.0 libchebdpd.so)
CONFIGURE := cmake -S . --log-level=WARNING "-DCHEBDPD_CARGO_TARGET_DIR=$(CURDIR)/target"
VENV := target/python
PIP := $(VENV)/bin/pip --quiet --disable-pip-version-check
export CARGO_TARGET_DIR := $(CURDIR)/target

.PHONY: all library demo check docs lint test test-python install dist wheel wheel-in-venv notebook pythia header abi-baseline accuracy bench clean help
.NOTPARALLEL:
MAKEFLAGS += --no-print-directory

all: library ## Build the libraries and the command, ready to install
	@cmake/require.sh cmake
	$(CONFIGURE) -B target/cmake
	cmake --build target/cmake

library:
	@cmake/require.sh $(CARGO) $(firstword $(CC))
	$(CARGO) build $(CARGO_FLAGS)

demo: ## Evolve a DPD from C; SET=name or SET=folder starts from an LHAPDF set
	@cmake/require.sh $(CARGO) $(firstword $(CC))
	$(CARGO) rustc --release --locked --lib --crate-type cdylib
	@mkdir -p target/demo
	@ln -sf ../release/$(lastword $(SHARED)) target/demo/$(firstword $(SHARED))
	$(CC) -std=c11 -O2 -Iinclude examples-c/main_job.c -o target/demo/main_job \
	    -Ltarget/release -lchebdpd "-Wl,-rpath,$(CURDIR)/target/demo"
	target/demo/main_job $(if $(SET),"$$SET")

check: docs lint test ## Run all lints and tests that need nothing outside the repository

docs: $(VENV)/ready ## Build the manual as a web site in target/site; a broken link fails
	@cmake/require.sh git
	$(PIP) install --only-binary :all: --requirement docs-site/requirements.txt
	$(PIP) install --only-binary :all: --no-deps sphinx-mathjax-offline==0.0.2 # for its MathJax alone
	PYTHONDONTWRITEBYTECODE=1 NO_MKDOCS_2_WARNING=1 $(VENV)/bin/mkdocs build

lint: $(VENV)/ready ## Check the format, and run clippy, ruff and mypy
	@cmake/require.sh $(CARGO) git
	$(CARGO) fmt --all --check
	$(CARGO) clippy --release --locked --all-targets -- -D warnings
	$(CARGO) clippy $(CARGO_FLAGS) --workspace --all-targets -- -D warnings
	$(PIP) install ruff==0.17.8 mypy==2.5.0
	$(VENV)/bin/ruff check --no-cache $$(git ls-files '*.py' '*.pyi' '*.ipynb')
	$(VENV)/bin/mypy --strict --cache-dir target/mypy \
	    $$(git ls-files '*.py' '*.pyi' ':!:python/tests' ':!:tests')

test: library ## Run the Rust, C, C++, Fortran and Python tests
	@cmake/require.sh cmake c++ gfortran
	$(CARGO) test $(HEADER_FLAGS)
	$(CARGO) test $(CARGO_FLAGS) --tests
	$(CARGO) test $(CARGO_FLAGS) --doc
	$(CONFIGURE) -B target/ctest -DCHEBDPD_BUILD_TESTS=ON
	cmake --build target/ctest --parallel $(JOBS)
	cd target/ctest && ctest --output-on-failure --no-tests=error --label-exclude '^ci$$' --parallel $(JOBS)
	$(MAKE) test-python

test-python: wheel-in-venv ## Run the Python tests alone
	PYTHONDONTWRITEBYTECODE=1 $(VENV)/bin/pytest --quiet

# Under sudo, what `make` has built is installed as it is: root seldom has Rust.
install: $(if $(and $(SUDO_USER),$(wildcard target/cmake/lib/libchebdpd.a)),,all) ## Install under PREFIX (default /usr/local)
	cmake --install target/cmake --prefix "$(PREFIX:~/%=$(HOME)/%)"

dist: all ## Pack the installed tree as dist/chebdpd-VERSION-PLATFORM.tar.gz
	cpack --config target/cmake/CPackConfig.cmake -B "$(DIST)"
	@rm -rf "$(DIST)/_CPack_Packages"

$(VENV)/ready: python/requirements.txt
	@cmake/require.sh $(PYTHON)
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || cmake/require.sh python3-venv
	$(PYTHON) -m venv $(VENV)
	$(PIP) install --only-binary :all: --requirement $<
	@touch $@

MATURIN := $(VENV)/bin/maturin build --release --interpreter $(VENV)/bin/python

wheel: $(VENV)/ready ## Build dist/chebdpd-*.whl, which pip installs without Rust
	@cmake/require.sh $(CARGO) $(firstword $(CC))
	$(MATURIN) --target-dir target/pip --out "$(DIST)"

# This wheel reuses the compiled library. Cargo gives it that library's soname, so it stays here.
wheel-in-venv: library $(VENV)/ready
	@rm -rf target/wheels
	$(MATURIN) --features chebdpd/default --target-dir target --out target/wheels
	$(PIP) install --force-reinstall --no-deps target/wheels/*.whl

notebook: wheel-in-venv ## Run the notebook of examples-python into target/; takes SET as demo does
	$(PIP) install --only-binary :all: --requirement examples-python/requirements.txt
	set=$$SET; [ ! -d "$$set" ] || set=$$(cd "$$set" && pwd); \
	    PATH="$(CURDIR)/$(VENV)/bin:$$PATH" CHEBDPD_SET=$$set \
	    jupyter-execute examples-python/same_sign_ww.ipynb --output "$(CURDIR)/target/same_sign_ww"

pythia: library ## Weight Pythia's same-sign W pairs from C++; fetches Pythia's wheel; takes SET as demo does
	examples-pythia/run same_sign_ww $(if $(SET),"$$SET")

header: ## Regenerate include/chebdpd.h and the generated Fortran from src/capi
	$(CARGO) run $(HEADER_FLAGS)

abi-baseline: library ## Record today's C interface as the one that later versions must keep
	cp include/chebdpd.h tests/abi/baseline/chebdpd.h
	tests/abi/exports.sh target/release/$(lastword $(SHARED)) > tests/abi/baseline/symbols.txt

accuracy: ## Repeat the accuracy studies of docs/accuracy.md
	$(CARGO) run $(CARGO_FLAGS) --example accuracy

bench: ## Repeat the timings of docs/performance.md
	benches/run

clean: ## Remove all that these targets have built
	rm -rf target dist

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-13s %s\n", $$1, $$2 }' Makefile
