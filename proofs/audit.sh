#!/bin/sh
# Usage, in the folder of the sources: audit.sh OBJECT_FOLDER
# Fails unless the proofs are whole, prove what each Statements.v says, and reach OCaml only through an Extract.v.
set -eu
objects=$1
sources=$(find . -name '*.v' ! -name Extract.v | sed 's#^\./##' | sort)
pinned=$(find . -name Extract.v -o -name Statements.v | sort)
statements=$(find . -name Statements.v | sort)

fail() {
  echo "audit: $1" >&2
  exit 1
}

# shellcheck disable=SC2086
refuse() { if grep -HnE "$1" $sources >&2; then fail "$2"; fi; }

refuse '\b(Admitted|admit|give_up|Axioms?|Parameters?|Conjectures?|bypass_check)\b|Unset .*Check' \
  "a source has an unfinished proof, an axiom, or a check turned off"
# A directive changes the program wherever it stands. So do the library's files of directives, and loaded text or code.
refuse '\b(Extract|Extraction|Extr[OH][A-Za-z0-9_]*|Load|ML)\b' "a source other than Extract.v can steer the extraction"

# The trusted files change only together with the pinned.sha256 beside them.
[ -n "$statements" ] || fail "there is no Statements.v"
for file in $pinned; do
  (cd "${file%/*}" && grep -q "  ${file##*/}\$" pinned.sha256 &&
    sha256sum --check --quiet --strict pinned.sha256) >&2 ||
    fail "$file, or a file that is pinned with it, is not as pinned"
done

# The standard library is taken as installed.
modules=$(for source in $sources; do echo "-norec Wvc.${source%.v}"; done | tr / .)
# shellcheck disable=SC2086
coqchk -silent -o -Q "$objects" Wvc $modules > "$objects/coqchk.log" 2>&1 || fail "$(cat "$objects/coqchk.log")"
if grep 'Wvc\.' "$objects/coqchk.log" >&2; then
  fail "coqchk finds an assumption in the proofs"
fi

# With nothing imported, Coq names each assumption with its module.
count=0
for file in $statements; do
  module=Wvc$(echo "${file%.v}" | sed 's#^\.##' | tr / .)
  allowed=$(sed -nE 's/^\(\* May assume: (.*) \*\)$/\1/p' "$file" | tr ' ' '|')
  names=$(sed -nE 's/^Theorem ([A-Za-z0-9_]+).*/\1/p' "$file")
  [ -n "$names" ] || fail "$file states no theorem"
  { echo "Require $module."; for name in $names; do echo "Print Assumptions $module.$name."; done; } \
    > "$objects/Assumptions.v"
  coqc -q -noglob -Q "$objects" Wvc "$objects/Assumptions.v" > "$objects/assumptions.log"
  if grep -oE '^[^ ]+' "$objects/assumptions.log" | grep -vE "^(Axioms:|Closed)\$|^($allowed)\." >&2; then
    fail "a theorem of $file assumes more than it may"
  fi
  count=$((count + $(echo "$names" | wc -l)))
done

echo "audit: coqchk accepts $(echo "$sources" | wc -l) modules, and $count pinned theorems assume only what they may"
