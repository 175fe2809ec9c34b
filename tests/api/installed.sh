#!/usr/bin/env bash
# Usage: installed.sh SOURCE BUILD
# Installs the build, moves the installed tree, then builds and runs the example of docs/cpp.md against it.
set -euo pipefail
page=$1/docs/cpp.md
build=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/p" "$page" | sed '1d;$d'; }

cmake --install "$build" --prefix first-place >/dev/null
mv first-place prefix
mkdir example
block cmake >example/CMakeLists.txt
block cpp >example/main.cpp
cmake -S example -B example/build -DCMAKE_PREFIX_PATH="$work/prefix"
cmake --build example/build
example/build/example >output
diff <(block text) output
prefix/bin/wvc-check cycle.dimacs cycle.cert

# Besides instances of the standard library's templates, the library exports only what the header declares.
nm --dynamic --demangle --defined-only "$(find prefix -name libwvc.so)" >symbols
grep -q ' wvc::solve(' symbols
if grep -E 'boost::|wvc::(solver|input|output|Rational|Instance)' symbols; then exit 1; fi
