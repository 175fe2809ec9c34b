#!/bin/sh
# Usage: store_test.sh SHIM_FOLDER
set -eu
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cp "$1/big.ml" "$1/store.mli" "$1/store.ml" "${0%.sh}.ml" "$folder"
cd "$folder"
ocamlfind ocamlopt -package zarith -linkpkg big.ml store.mli store.ml store_test.ml -o store_test
./store_test
