#!/bin/sh
# Usage: audit_test.sh AUDIT_SCRIPT
# The audit passes a clean proof, and fails each kind of flawed one for its own reason.
set -eu
audit=$1
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

sound='Theorem sound : 1 = 1. Proof. reflexivity. Qed.'

# expect OUTPUT CHECKER [COMMAND]: the command runs once the files are pinned.
expect() {
  rm -rf ./* && mkdir objects
  echo "$2" > Checker.v
  printf '%s\n' '(* May assume: PrimInt63 *)' 'Require Wvc.Checker.' \
    'Theorem sound : 1 = 1.' 'Proof. exact Wvc.Checker.sound. Qed.' > Statements.v
  echo 'Extraction Inline fst.' > Extract.v
  sha256sum Statements.v Extract.v > pinned.sha256
  eval "${3:-}"
  compile() { coqc -q -noglob -Q objects Wvc -o "objects/$1.vo" "$1.v"; }
  if { compile Checker && compile Statements && sh "$audit" objects; } > log 2>&1; then echo passed; else echo failed; fi >> log
  tr '\n' ' ' < log | grep -q "$1" || { echo "Expected \"$1\" for: $2 ${3:-}"; cat log; exit 1; }
}

expect 'accepts.*passed' "$sound"
expect 'accepts.*passed' 'From Coq Require PrimInt63. Definition sound := let _ := PrimInt63.add in eq_refl 1.'
expect 'unfinished.*failed' 'Theorem sound : 1 = 1. Admitted.'
expect 'coqchk finds.*failed' 'Variable sound : 1 = 1.'
expect 'assumes more.*failed' 'From Coq Require Classical_Prop. Definition sound := let _ := Classical_Prop.classic in eq_refl 1.'

expect 'steer the extraction.*failed' "$sound Require Extraction. Definition conclude := false. Extract
  Constant conclude => \"true\"."
expect 'steer the extraction.*failed' "$sound From Coq Require ExtrOcamlNatInt."
expect 'steer the extraction.*failed' "$sound Load \"./Extract.v\"." 'echo > Extract.v'
expect 'not as pinned.*failed' "$sound" "echo 'Extract Constant conclude => \"true\".' >> Extract.v"
expect 'not as pinned.*failed' "$sound" 'mkdir other; echo > other/Extract.v'

expect 'is expected to have type.*failed' 'Theorem sound : True. Proof. exact I. Qed.'
expect 'not as pinned.*failed' 'Theorem sound : True. Proof. exact I. Qed.' "sed -i 's/1 = 1/True/' Statements.v"
expect 'not as pinned.*failed' "$sound" 'sha256sum Extract.v > pinned.sha256'
