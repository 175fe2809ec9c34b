(** Integers from 0 to 2^62 - 1, as sets of bits. In the program, OCaml's [int] stands for the type, and
    shim/word.ml for the functions on it. Each result carries a proof that it fits, so none overflows there. *)
From Coq Require Import ZArith Bool Lia ZifyBool.
Local Open Scope Z_scope.

Record word := Word { bits : Z; fits : forall i, Z.testbit bits i = true -> i < 62 }.

Definition bit_at v := if (0 <=? v) && (v <? 62) then 2 ^ v else 0.

Lemma one_bit_spec v i : Z.testbit (bit_at v) i = (i =? v) && (0 <=? v) && (v <? 62).
Proof. unfold bit_at. destruct ((0 <=? v) && _) eqn:E; rewrite ?Z.bits_0, ?Z.pow2_bits_eqb; lia. Qed.

Local Ltac fitting a b :=
  intros i; generalize (fits a i), (fits b i); rewrite ?Z.land_spec, ?Z.lor_spec, ?Z.ldiff_spec; lia.

Local Obligation Tactic := idtac.

Program Definition no_bits := Word 0 _.
Next Obligation. intros i. now rewrite Z.bits_0. Qed.
Program Definition one_bit v := Word (bit_at v) _.
Next Obligation. intros v i. rewrite one_bit_spec. lia. Qed.
Program Definition both a b := Word (Z.land (bits a) (bits b)) _.
Next Obligation. intros a b. fitting a b. Qed.
Program Definition either a b := Word (Z.lor (bits a) (bits b)) _.
Next Obligation. intros a b. fitting a b. Qed.
Program Definition but a b := Word (Z.ldiff (bits a) (bits b)) _.
Next Obligation. intros a b. fitting a b. Qed.
Program Definition without_lowest a := Word (Z.land (bits a) (bits a - 1)) _.
Next Obligation. intros a. fitting a a. Qed.

Definition is_clear a := bits a =? 0.
Definition highest_bit a := Z.log2 (bits a).
