(** Extraction to OCaml. Every directive here is trusted: integers become Zarith's, through shim/big.ml, tables
    become the arrays of shim/store.ml, and words become OCaml's integers, through shim/word.ml. *)
From Coq Require Import ExtrOcamlBasic ExtrOcamlChar.
From Wvc Require Import GraphFile Number FirstFrame Checker.

Extract Inductive positive => "Big.t" ["Big.twice_plus_one" "Big.twice" "Big.one"] "Big.match_positive".
Extract Inductive Z => "Big.t" ["Big.zero" "" "Big.neg"] "Big.match_z".
Extract Inductive QArith_base.Q => "Big.fraction" ["(fun (p, q) -> Big.fraction p q)"]
  "(fun f x -> f (Big.numerator x) (Big.denominator x))".

Extract Inlined Constant QArith_base.Qnum => "Big.numerator".
Extract Inlined Constant QArith_base.Qden => "Big.denominator".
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
Extract Inlined Constant Zeq_bool => "Big.equal".
Extract Inlined Constant Pos.mul => "Big.mul".
Extract Inlined Constant Pos.eqb => "Big.equal".
Extract Inlined Constant code => "Big.of_char".
Extract Inlined Constant Byte.eqb => "Char.equal".
Extract Inlined Constant xorb => "Big.xor".

(* For speed alone. *)
Extraction Inline fst snd negb fold_left forallb fold_ok Lists.keep Lists.add_up Lists.each Row.from_last Row.select
  Row.to_list Lists.count_up Lists.fold_ok_upto Lists.fold_upto Lists.all_upto Lists.keep_upto.

Extract Constant Table.table "'a" => "'a Store.t".
Extract Inlined Constant Table.blank => "Store.blank".
Extract Inlined Constant Table.get => "Store.get".
Extract Inlined Constant Table.set => "Store.set".
Extract Inlined Constant Table.fork => "Store.fork".
Extract Inlined Constant Table.copy => "Store.copy".

(* These names stand for nothing, so a program that takes a word apart in any other way does not compile. *)
Extract Inductive Word.word => "int" ["Word.no_constructor"] "Word.no_match".
Extract Inlined Constant Word.no_bits => "Word.no_bits".
Extract Inlined Constant Word.both => "Word.both".
Extract Inlined Constant Word.either => "Word.either".
Extract Inlined Constant Word.but => "Word.but".
Extract Inlined Constant Word.without_lowest => "Word.without_lowest".
Extract Inlined Constant Word.one_bit => "Word.one_bit".
Extract Inlined Constant Word.is_clear => "Word.is_clear".
Extract Inlined Constant Word.highest_bit => "Word.highest_bit".

Extraction "verified.ml" Wvc.Checker.initial Wvc.Checker.advance Wvc.Checker.proved
  needs_step size_and_surplus graph_line size_read graph_read max_clique_order reduce leq.

(* For wvc-tsur-model. *)
Require Wvc.tsur.model.Solve.
Extraction "model.ml" Solve.solve Solve.adjacency_lists sum.
