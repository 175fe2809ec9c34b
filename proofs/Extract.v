(** Extraction to OCaml. Every directive here is trusted: integers become Zarith's, through shim/big.ml, and arrays
    become those of Coq's own kernel. *)
From Coq Require Import ExtrOcamlBasic ExtrOcamlChar Uint63 PArray.
From Wvc Require Import GraphFile Number FirstFrame Checker.

Extract Inductive positive => "Big.t" ["Big.twice_plus_one" "Big.twice" "Big.one"] "Big.match_positive".
Extract Inductive Z => "Big.t" ["Big.zero" "" "Big.neg"] "Big.match_z".

Extract Inlined Constant Z.add => "Big.add".
Extract Inlined Constant Z.sub => "Big.sub".
Extract Inlined Constant Z.mul => "Big.mul".
Extract Inlined Constant Z.opp => "Big.neg".
Extract Inlined Constant Z.succ => "Big.succ".
Extract Inlined Constant Z.pred => "Big.pred".
Extract Inlined Constant Z.div => "Big.div".
Extract Inlined Constant Z.modulo => "Big.modulo".
Extract Inlined Constant Z.gcd => "Big.gcd".
Extract Inlined Constant Z.min => "Big.min".
Extract Inlined Constant Z.max => "Big.max".
Extract Inlined Constant Z.eqb => "Big.equal".
Extract Inlined Constant Z.leb => "Big.leq".
Extract Inlined Constant Z.ltb => "Big.lt".
Extract Inlined Constant Z.land => "Big.logand".
Extract Inlined Constant Z.lor => "Big.logor".
Extract Inlined Constant Z.lxor => "Big.logxor".
Extract Inlined Constant Z.ldiff => "Big.logdiff".
Extract Inlined Constant Z.log2 => "Big.log2".
Extract Inlined Constant Z.testbit => "Big.testbit".
Extract Inlined Constant Z.setbit => "Big.setbit".
Extract Inlined Constant Z.clearbit => "Big.clearbit".
Extract Inlined Constant Zeq_bool => "Big.equal".
Extract Inlined Constant Pos.mul => "Big.mul".
Extract Inlined Constant Pos.eqb => "Big.equal".
Extract Inlined Constant code => "Big.of_char".
Extract Inlined Constant Byte.eqb => "Char.equal".

(* For speed alone. *)
Extraction Inline fst snd negb fold_left forallb fold_ok Lists.keep Lists.add_up Lists.each Row.select Row.to_list
  Table.from_start.

Extract Constant Uint63.int => "Uint63.t".
Extraction Inline Uint63.int.
Extract Inlined Constant Uint63.of_Z => "Big.to_uint63".

(* The library's ExtrOCamlPArray also inlines this type, which gives invalid OCaml. *)
Extract Constant PArray.array "'a" => "'a Parray.t".
Extract Inlined Constant PArray.make => "Parray.make".
Extract Inlined Constant PArray.get => "Parray.get".
Extract Inlined Constant PArray.set => "Parray.set".
Extract Inlined Constant PArray.copy => "Parray.copy".

Extraction "verified.ml" Wvc.Checker.initial Wvc.Checker.advance Wvc.Checker.proved
  needs_step graph_line graph_read max_clique_order reduce leq.

(* For wvc-tsur-model. *)
Require Wvc.tsur.model.Solve.
Extraction "model.ml" Solve.solve Solve.adjacency_lists sum.
