#!/bin/sh
# Usage: audit.sh OBJECT_FOLDER SOURCE...
# Fails on an unfinished proof, on an object that coqchk refuses, or on an assumption that is not Coq's own.
set -eu
objects=$1
shift

fail() {
  echo "audit: $1" >&2
  exit 1
}

if grep -nE '\b(Admitted|admit|give_up|Axioms?|Parameters?|Conjectures?|bypass_check)\b|Unset .*Check' "$@" >&2; then
  fail "a source has an unfinished proof, an axiom, or a check turned off"
fi

# The standard library is taken as installed.
modules=$(for source in "$@"; do echo "-norec Wvc.${source%.v}"; done | tr / .)
# shellcheck disable=SC2086
coqchk -silent -o -Q "$objects" Wvc $modules > "$objects/coqchk.log" 2>&1 || fail "$(cat "$objects/coqchk.log")"
if grep 'Wvc\.' "$objects/coqchk.log" >&2; then
  fail "coqchk finds an assumption in the proofs"
fi

# With nothing imported, Coq names each assumption with its module.
cat > "$objects/Assumptions.v" <<END
From Wvc Require Checker.
Print Assumptions Checker.check_sound.
END
coqc -q -noglob -Q "$objects" Wvc "$objects/Assumptions.v" > "$objects/assumptions.log"
assumptions=$(grep -oE '^[^ ]+' "$objects/assumptions.log" | grep -vx 'Axioms:') || fail "no assumptions are listed"
if echo "$assumptions" | grep -vE '^(PrimInt63|Uint63|PArray)\.' >&2; then
  fail "check_sound assumes more than Coq's primitive integers and arrays"
fi

echo "audit: coqchk accepts $# modules, and check_sound assumes only Coq's primitive integers and arrays"
