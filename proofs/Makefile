# Builds the proofs and wvc-check-verified, out of tree. docs/proofs.md describes the targets.
BUILD ?= ../build
OUT := $(abspath $(BUILD))/proofs
PROGRAM := $(abspath $(BUILD))/bin/wvc-check-verified

SOURCES := $(patsubst ./%,%,$(shell find . -name '*.v' ! -name Extract.v))
OBJECTS := $(SOURCES:%.v=$(OUT)/%.vo)
SHIM := big.ml word.ml store.mli store.ml verified.mli verified.ml version.ml decoder.ml pack.ml report.ml feed.ml main.ml \
  fatal.c log2.c
COQC := coqc -q -noglob -Q $(OUT) Wvc
OCAMLOPT := ocamlfind ocamlopt -inline 100 -ccopt -Wl,--wrap=malloc -package zarith -linkpkg

.PHONY: all audit pin
.DELETE_ON_ERROR:

all: $(PROGRAM) $(OBJECTS)

audit: $(OUT)/audit.log

# After a change to a trusted file that is meant. Each list keeps its files.
PINS := $(wildcard pinned.sha256 */pinned.sha256)
pin:
	for folder in $(dir $(PINS)); do \
	  (cd $$folder && sums=$$(cut -c 67- pinned.sha256 | xargs sha256sum) && echo "$$sums" > pinned.sha256) || exit 1; \
	done

# Coq writes its caches and the extracted code into the current folder.
$(OUT)/%.vo: %.v
	@mkdir -p $(@D)
	cd $(@D) && $(COQC) -o $@ $(abspath $<)

$(OUT)/depend.mk: $(SOURCES)
	@mkdir -p $(@D)
	@coqdep -Q . Wvc $^ > $@.raw
	@sed -E 's#(\./)?([A-Za-z0-9_/]+\.vo)\b#$(OUT)/\2#g' $@.raw | grep '^$(OUT)' > $@

include $(OUT)/depend.mk

$(OUT)/verified.ml: Extract.v $(OUT)/Checker.vo
	cd $(OUT) && $(COQC) -o Extract.vo $(abspath $<)

$(OUT)/version.ml: ../CMakeLists.txt
	sed -nE 's/^project\(wvc VERSION ([0-9.]+).*/let number = "\1"/p' $< > $@

$(PROGRAM): $(wildcard shim/*) $(OUT)/verified.ml $(OUT)/version.ml
	@mkdir -p $(@D)
	cp shim/* $(OUT)
	cd $(OUT) && $(OCAMLOPT) $(SHIM) -o $@

$(OUT)/audit.log: audit.sh $(OBJECTS) $(PINS) $(wildcard Extract.v */Extract.v)
	@sh audit.sh $(OUT) > $@
	@cat $@

# A folder with a program of its own adds it to `all` in this file.
include $(wildcard */program.mk)
