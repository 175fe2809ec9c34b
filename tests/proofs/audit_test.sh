#!/bin/sh
# Usage: audit_test.sh AUDIT_SCRIPT
# The audit passes a clean proof, and fails each kind of flawed one for its own reason.
set -eu
audit=$1
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

# expect OUTPUT SOURCE
expect() {
  echo "$2" > Checker.v
  coqc -q -Q . Wvc Checker.v > /dev/null 2>&1
  if sh "$audit" . Checker.v > log 2>&1; then echo passed >> log; else echo failed >> log; fi
  tr '\n' ' ' < log | grep -q "$1" || { echo "Expected \"$1\" for: $2"; cat log; exit 1; }
}

expect 'accepts.*passed' 'From Coq Require PrimInt63. Definition check_sound := PrimInt63.add.'
expect 'unfinished.*failed' 'Theorem check_sound : False. Admitted.'
expect 'coqchk finds.*failed' 'Variable check_sound : False.'
expect 'assumes more.*failed' 'From Coq Require Classical_Prop. Definition check_sound := Classical_Prop.classic.'
