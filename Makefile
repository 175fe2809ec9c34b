# Short names for the CMake build. docs/development.md describes each target.
BUILD ?= build
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
FUZZ_SECONDS ?= 10
FUZZ_SEED ?= 1402
CORPUS_SECONDS ?= 1
VERIPB_VERSION := 3.0.2

BUILD_PACKAGES := g++ cmake ninja-build libboost-dev libtbb-dev libcli11-dev zlib1g-dev libbz2-dev liblzma-dev libzstd-dev \
  libexpat1-dev libutf8proc-dev nlohmann-json3-dev libcadical-dev
TEST_PACKAGES := $(BUILD_PACKAGES) libgtest-dev librapidcheck-dev python3 bzip2 xz-utils zstd graphviz
PYTHON_PACKAGES := python3-dev python3-venv
PROOF_PACKAGES := coq libzarith-ocaml-dev ocaml-findlib
LINT_PACKAGES := $(TEST_PACKAGES) git clang-format clang-tidy
FUZZ_PACKAGES := $(TEST_PACKAGES) clang libclang-rt-dev

export CMAKE_GENERATOR ?= Ninja
export PATH := $(abspath $(BUILD))/veripb/bin:$(PATH)
MAKEFLAGS += --no-print-directory
.NOTPARALLEL:
.PHONY: all demo veripb test test-packaging lint sanitize sanitize-threads fuzz corpus clean

# $(call need,PACKAGES) installs those that are missing. Away from Debian, CMake names what it cannot find.
define need
@command -v dpkg-query >/dev/null || exit 0; \
missing=; \
for package in $(1); do \
  dpkg-query -W -f='$${db:Status-Status}\n' $$package 2>/dev/null | grep -qx installed || missing="$$missing $$package"; \
done; \
[ -n "$$missing" ] || exit 0; \
echo "Installing missing packages:$$missing"; \
sudo=; [ "$$(id -u)" = 0 ] || sudo=sudo; \
$$sudo apt-get update -qq && \
  $$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $$missing || \
  { echo "Could not install them. As root, run: apt-get install$$missing" >&2; exit 1; }
endef

# $(call configure,FOLDER,FLAGS)
configure = cmake -S . -B $(1) --log-level=WARNING $(2) $(CMAKE_FLAGS)
# $(call run_tests,FOLDER)
run_tests = ctest --test-dir $(1) -j $(JOBS) --output-on-failure --no-tests=error

all:
	$(call need,$(BUILD_PACKAGES))
	$(call configure,$(BUILD),-DWVC_TESTS=OFF -DWVC_PYTHON=OFF)
	cmake --build $(BUILD) -j $(JOBS)

demo: all
	$(BUILD)/bin/wvc tests/samples/streets.dimacs --certify $(BUILD)/streets.cert
	$(BUILD)/bin/wvc-check tests/samples/streets.dimacs $(BUILD)/streets.cert

venv := $(abspath $(BUILD))/venv
everything := -DWVC_TESTS=ON -DWVC_PYTHON=ON -DPython_EXECUTABLE=$(venv)/bin/python

$(venv)/ready: tests/python/requirements.txt
	$(call need,$(PYTHON_PACKAGES))
	python3 -m venv $(venv)
	$(venv)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@

# Unoptimised, it builds sooner, and the tests give it only small proofs.
veripb:
	@veripb --version 2>/dev/null | grep -qwF $(VERIPB_VERSION) || \
	  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=false \
	  cargo install veripb --version $(VERIPB_VERSION) --quiet --jobs $(JOBS) --root $(abspath $(BUILD))/veripb

test: $(venv)/ready
	@command -v cargo >/dev/null && $(MAKE) veripb || echo "VeriPB was not installed. Without it, its tests are skipped."
	$(call need,$(TEST_PACKAGES) $(PROOF_PACKAGES))
	$(call configure,$(BUILD),$(everything))
	cmake --build $(BUILD) -j $(JOBS)
	$(if $(wildcard proofs/Makefile),$(MAKE) -C proofs BUILD=$(abspath $(BUILD)) all audit)
	$(call run_tests,$(BUILD))

test-packaging: $(venv)/ready
	$(call need,$(BUILD_PACKAGES) git)
	$(venv)/bin/pytest -m packaging tests/python/test_packaging.py

sources = git ls-files --cached --others --exclude-standard

lint: $(venv)/ready
	$(call need,$(LINT_PACKAGES))
	$(sources) '*.py' '*.pyi' | xargs $(venv)/bin/ruff check
	$(sources) '*.py' '*.pyi' | xargs $(venv)/bin/ruff format --check
	$(venv)/bin/mypy
	$(sources) '*.cpp' '*.hpp' | xargs clang-format --dry-run --Werror
	$(call configure,$(BUILD),$(everything))
	$(venv)/bin/python tests/tidy.py $(BUILD) $(JOBS) $$($(sources) '*.cpp')

# A sanitizer's own exit code, 1, would look like a rejected certificate.
sanitize: export ASAN_OPTIONS := exitcode=99
sanitize: export UBSAN_OPTIONS := exitcode=99:print_stacktrace=1
sanitize: export RC_PARAMS ?= seed=1402 max_success=50
sanitize: flags := -DWVC_SANITIZE=address,undefined -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-Og -g1 -D_GLIBCXX_ASSERTIONS"
sanitize:
	$(call need,$(TEST_PACKAGES))
	$(call configure,$(BUILD)-sanitize,$(flags))
	cmake --build $(BUILD)-sanitize -j $(JOBS)
	$(call run_tests,$(BUILD)-sanitize) --label-exclude proofs --exclude-regex veripb_confirms_test

sanitize-threads: export TSAN_OPTIONS := exitcode=99:suppressions=$(abspath tests/solver/tsan.supp)
sanitize-threads: flags := -DWVC_SANITIZE=thread -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-Og -g1"
sanitize-threads:
	$(call need,$(TEST_PACKAGES))
	$(call configure,$(BUILD)-threads,$(flags))
	cmake --build $(BUILD)-threads -j $(JOBS) --target threads_test
	$(BUILD)-threads/tests/bin/threads_test

fuzz: flags := -DCMAKE_CXX_COMPILER=clang++ -DWVC_SANITIZE=fuzzer-no-link,address,undefined -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_CXX_FLAGS="-O1 -gline-tables-only" -DWVC_FUZZ_OPTIONS="-max_total_time=$(FUZZ_SECONDS);-seed=$(FUZZ_SEED)"
fuzz:
	$(call need,$(FUZZ_PACKAGES))
	$(call configure,$(BUILD)-fuzz,$(flags))
	cmake --build $(BUILD)-fuzz -j $(JOBS) --target fuzz

corpus: all
	$(if $(CORPUS),,$(error Name a folder: make corpus CORPUS=FOLDER))
	$(call need,python3)
	python3 tests/corpus.py $(BUILD)/bin/wvc "$(CORPUS)" --seconds $(CORPUS_SECONDS) --jobs $(JOBS)

clean:
	rm -rf $(BUILD) $(BUILD)-sanitize $(BUILD)-threads $(BUILD)-fuzz
