# Builds the proofs and wvc-check-verified, out of tree. docs/proofs.md describes the targets.
BUILD ?= ../build
OUT := $(abspath $(BUILD))/proofs
PROGRAM := $(abspath $(BUILD))/bin/wvc-check-verified

SOURCES := $(filter-out Extract.v,$(wildcard *.v */*.v))
OBJECTS := $(SOURCES:%.v=$(OUT)/%.vo)
SHIM := big.ml verified.mli verified.ml version.ml decoder.ml report.ml main.ml fatal.c
COQC := coqc -q -noglob -Q $(OUT) Wvc

.PHONY: all audit
.DELETE_ON_ERROR:

all: $(PROGRAM) $(OBJECTS)

audit: $(OUT)/audit.log

# Coq writes its caches and the extracted code into the current folder.
$(OUT)/%.vo: %.v
	@mkdir -p $(@D)
	cd $(@D) && $(COQC) -o $@ $(abspath $<)

$(OUT)/depend.mk: $(SOURCES)
	@mkdir -p $(@D)
	@coqdep -Q . Wvc $^ > $@.raw
	@sed -E 's#(\./)?([A-Za-z/]+\.vo)\b#$(OUT)/\2#g' $@.raw | grep '^$(OUT)' > $@

include $(OUT)/depend.mk

$(OUT)/verified.ml: Extract.v $(OUT)/Checker.vo
	cd $(OUT) && $(COQC) -o Extract.vo $(abspath $<)

$(OUT)/version.ml: ../CMakeLists.txt
	sed -nE 's/^project\(wvc VERSION ([0-9.]+).*/let number = "\1"/p' $< > $@

$(PROGRAM): $(wildcard shim/*) $(OUT)/verified.ml $(OUT)/version.ml
	@mkdir -p $(@D)
	cp shim/* $(OUT)
	cd $(OUT) && ocamlfind ocamlopt -thread -rectypes -inline 100 -ccopt -Wl,--wrap=malloc \
	  -package zarith,coq-core.kernel -linkpkg $(SHIM) -o $@

$(OUT)/audit.log: audit.sh $(OBJECTS)
	@sh audit.sh $(OUT) $(SOURCES) > $@
	@cat $@
