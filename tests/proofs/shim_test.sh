#!/bin/sh
# Usage: shim_test.sh SHIM_FOLDER TEST.ml
set -eu
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cp "$1/big.ml" "$1/word.ml" "$1/log2.c" "$1/store.mli" "$1/store.ml" "$folder"
cp "$2" "$folder/test.ml"
cd "$folder"
ocamlfind ocamlopt -package zarith -linkpkg big.ml word.ml log2.c store.mli store.ml test.ml -o test
./test
