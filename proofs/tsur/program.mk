# wvc-tsur-model. It reads graphs and prints numbers with the modules of wvc-check-verified.
MODEL := $(dir $(PROGRAM))wvc-tsur-model
MODEL_SHIM := $(patsubst %.ml,%.cmx,$(filter-out main.ml,$(filter %.ml,$(SHIM)))) fatal.o log2.o

all: $(MODEL)

# Extract.v writes model.ml too.
$(OUT)/verified.ml: $(OUT)/tsur/model/Solve.vo

$(MODEL): tsur/model_main.ml $(PROGRAM)
	cp $< $(OUT)
	cd $(OUT) && $(OCAMLOPT) $(MODEL_SHIM) model.mli model.ml model_main.ml -o $@
