(** The arithmetic in Dekel Tsur, "Weighted vertex cover on graphs with maximum degree 3", over the real numbers.

    This checks the branching numbers and the closing inequalities as the paper prints them. The theorem of Statements.v
    does not depend on it, and has its own vectors. *)
From Coq Require Import List Reals Lra.
Import ListNotations.
Local Open Scope R_scope.

Definition c := 1.402.
Definition d := 0.9808.
Definition alpha := 0.156.
Definition beta := 0.175.

(** The branching number of a vector is the root of x^-t1 + ... + x^-tk = 1. The left side falls as x grows. *)
Definition branching_number_at_most (x : R) (vector : list R) :=
  fold_right (fun t s => Rpower x (- t) + s) 0 vector <= 1.

Definition vectors : list (list R) := [
  (* Rule 4. The paper's text has these four branches, but prints the vector as (5 - 2 alpha, 3 - alpha). *)
  repeat (5 - 2 * alpha) 3 ++ [3 - alpha];
  (* Rule 4, counting the vertex that the last branch also deletes. *)
  repeat (5 - 2 * alpha) 3 ++ [3];
  (* Rules 5 and 6, for which the paper gives no vectors. *)
  repeat (8 - 3 * alpha) 9 ++ [4];
  [2 - alpha; 3];
  (* Rule 7, on a cycle of 4, of 5, and of 6 or more vertices. *)
  [4 - 2 * alpha; 4 - alpha; 4 - 2 * alpha];
  [3 - alpha; 5 - 2 * alpha; 3 - alpha];
  [5 - 2 * alpha; 6 - 2 * alpha; 4 - alpha; 5 - 2 * alpha; 6 - 2 * alpha];
  (* Rule 13, when q = 1. *)
  [2 * (1 + alpha * beta); 2 * (1 + alpha * beta)] ].

(** Lemma 1's bound on the number of leaves. *)
Definition leaves (m M : R) := Rpower (sqrt 2) m * Rpower d M.

Lemma power_positive x t : 0 < Rpower x t.
Proof. apply exp_pos. Qed.

(** Bounds x^(p/q) by comparing whole powers. *)
Lemma root_le x y (p q : nat) t : 0 < x -> 0 < y -> q <> O -> t * INR q = INR p -> x ^ p <= y ^ q -> Rpower x t <= y.
Proof.
  intros x_pos y_pos q_pos ratio le. apply Rnot_lt_le. intros lt.
  assert (H : Rpower y (INR q) < Rpower (Rpower x t) (INR q))
    by (apply Rlt_Rpower_l; [apply lt_0_INR, Nat.neq_0_lt_0|]; easy).
  rewrite Rpower_mult, ratio, !Rpower_pow in H; lra.
Qed.

Lemma c_to_alpha : Rpower c alpha <= 1.0543.
Proof.
  apply Rle_trans with (Rpower c (5 / 32)); [apply Rle_Rpower | apply (root_le _ _ 5 32)];
    rewrite ?INR_IZR_INZ; unfold c, alpha; cbn [Z.of_nat Pos.of_succ_nat Pos.succ]; (lra || easy).
Qed.

Lemma drop_le (k j : nat) t : t = INR k - INR j * alpha -> Rpower c (- t) <= 1.0543 ^ j / 1.402 ^ k.
Proof.
  intros ->. replace (- _) with (alpha * INR j + - INR k) by ring.
  rewrite Rpower_plus, Rpower_Ropp, <- Rpower_mult, !Rpower_pow by (apply power_positive || unfold c; lra).
  apply Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat, pow_lt; lra|].
  apply pow_incr. split; [apply Rlt_le, power_positive | apply c_to_alpha].
Qed.

Lemma rule_13_drop : Rpower c (- (2 * (1 + alpha * beta))) <= 1 / 2.
Proof.
  apply Rle_trans with (Rpower c (- (39 / 19))); [apply Rle_Rpower; unfold c, alpha, beta; lra|].
  replace (Rpower c _) with (Rpower (/ c) (39 / 19))
    by (unfold Rpower; rewrite ln_Rinv by (unfold c; lra); f_equal; ring).
  apply (root_le _ _ 39 19); rewrite ?INR_IZR_INZ; unfold c; cbn [Z.of_nat Pos.of_succ_nat Pos.succ]; (lra || easy).
Qed.

Ltac drop k j t := pose proof (drop_le k j t ltac:(cbn; ring)).

Theorem branching_numbers : Forall (branching_number_at_most c) vectors.
Proof.
  drop 2%nat 1%nat (2 - alpha). drop 3%nat 0%nat 3. drop 3%nat 1%nat (3 - alpha). drop 4%nat 0%nat 4.
  drop 4%nat 1%nat (4 - alpha). drop 4%nat 2%nat (4 - 2 * alpha). drop 5%nat 2%nat (5 - 2 * alpha).
  drop 6%nat 2%nat (6 - 2 * alpha). drop 8%nat 3%nat (8 - 3 * alpha). pose proof rule_13_drop.
  repeat apply Forall_cons; try apply Forall_nil; unfold branching_number_at_most; cbn [fold_right repeat app].
  all: rewrite ?opp_IZR in *; lra.
Qed.

Lemma leaves_drop m M (i k : nat) a b : a = 2 * INR i -> b = INR k ->
  leaves (m - a) (M - b) = leaves m M / (2 ^ i * d ^ k).
Proof.
  intros -> ->. unfold leaves, Rminus. assert (root : 0 < sqrt 2) by apply Rlt_sqrt2_0.
  assert (square : Rpower (sqrt 2) 2 = 2).
  { change 2 with (1 + 1) at 2. rewrite Rpower_plus, Rpower_1, sqrt_sqrt; lra. }
  rewrite !Rpower_plus, !Rpower_Ropp, <- Rpower_mult, square, !Rpower_pow by (unfold d; lra).
  field. split; apply pow_nonzero; unfold d; lra.
Qed.

Lemma leaves_positive m M : 0 < leaves m M.
Proof. apply Rmult_lt_0_compat; apply power_positive. Qed.

(** Lemma 1: rules 11 and 12 with four branches and with two, and rule 13. *)
Theorem lemma_1_branchings m M :
  leaves (m - 4) (M - 8) + 2 * leaves (m - 4) (M - 6) + leaves (m - 6) (M - 8) <= leaves m M /\
  leaves (m - 2) (M - 4) + leaves (m - 4) (M - 6) <= leaves m M /\
  2 * leaves (m - 2) (M - 0) <= leaves m M.
Proof.
  rewrite (leaves_drop m M 2 8), (leaves_drop m M 2 6), (leaves_drop m M 3 8), (leaves_drop m M 1 4),
    (leaves_drop m M 1 0) by (cbn; ring).
  pose proof (leaves_positive m M). unfold d. lra.
Qed.

(** Lemma 1: a reduction that lowers m by 2l lowers M by at most 4l. *)
Theorem lemma_1_reductions m M (l : nat) : leaves (m - 2 * INR l) (M - 4 * INR l) <= leaves m M.
Proof.
  rewrite (leaves_drop m M l (4 * l)), pow_mult, <- Rpow_mult_distr by (rewrite ?mult_INR; cbn; ring).
  assert (1 <= (2 * d ^ 4) ^ l) by (apply pow_R1_Rle; unfold d; lra). pose proof (leaves_positive m M).
  apply Rmult_le_reg_r with ((2 * d ^ 4) ^ l); [lra|]. unfold Rdiv. rewrite Rmult_assoc, Rinv_l; nra.
Qed.

(** The step from Lemmas 1 and 2 to the bound 1.402^t, when q = 2. *)
Theorem closing_inequality : sqrt 2 * Rpower d (1 - 3 * beta) <= c.
Proof.
  assert (sqrt 2 <= 1.4143) by (rewrite <- (sqrt_square 1.4143) by lra; apply sqrt_le_1_alt; lra).
  assert (Rpower d (1 - 3 * beta) <= 0.991).
  { apply (root_le _ _ 19 40);
      rewrite ?INR_IZR_INZ; unfold d, beta; cbn [Z.of_nat Pos.of_succ_nat Pos.succ]; (lra || easy). }
  pose proof Rlt_sqrt2_0. pose proof (power_positive d (1 - 3 * beta)). unfold c. nra.
Qed.
