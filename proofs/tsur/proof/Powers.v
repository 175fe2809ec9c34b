(** The arithmetic of the bound, in rationals. *)
From Coq Require Import Qpower Qround.
From Wvc Require Export Finite Rules.
Local Open Scope Q_scope.

Lemma power_base_le x y k : 0 <= x <= y -> (0 <= k)%Z -> x ^ k <= y ^ k.
Proof.
  intros []. revert k. apply natlike_ind; [easy|]. intros k ? IH. unfold Z.succ. rewrite !Qpower_plus' by lia.
  pose proof (Qpower_0_le x k). cbn. nra.
Qed.

Ltac compute_bounds := split; apply Qle_bool_iff; vm_compute.

(** The growth of the tree for each sixth of a vertex, and for each vertex. *)
Definition sixth a := match a with Tsur => 1.0579 | ShachnaiZehavi => 1.0595 end.
Definition base a := match a with Tsur => 1.402 | ShachnaiZehavi => 1.415 end.

Lemma sixth_power_le a i j : (i <= j)%Z -> sixth a ^ i <= sixth a ^ j.
Proof. intros. apply Qpower_le_compat_l; [easy | now destruct a]. Qed.

(** The share of the bound that is left to a branch that lowers the rank by [d], rounded up. *)
Definition share (d : Z) := inject_Z (Qceiling ((52 # 55) ^ d * 1000)) / 1000.

Lemma share_le a k d : (0 <= d)%Z -> sixth a ^ (k - d) <= sixth a ^ k * share d.
Proof.
  intros. unfold Z.sub. rewrite Qpower_plus, Qpower_opp, <- Qinv_power by now destruct a.
  apply Qmult_le_l; [apply Qpower_0_lt; now destruct a|]. transitivity ((52 # 55) ^ d).
  - apply power_base_le; [destruct a; now compute_bounds | easy].
  - apply Qle_shift_div_l; [easy | apply Qle_ceiling].
Qed.

Lemma two_power_le a p k : (0 <= p)%Z -> (match a with Tsur => 37 | ShachnaiZehavi => 36 end * p <= 3 * k)%Z ->
  2 ^ p <= sixth a ^ k.
Proof.
  intros ? le. assert (0 < sixth a ^ k) by (apply Qpower_0_lt; now destruct a).
  assert ((2 ^ p) ^ 3 <= (sixth a ^ k) ^ 3) as cubes.
  { rewrite <- !Qpower_mult, !(Z.mul_comm _ 3), <- (sixth_power_le a _ _ le), !Qpower_mult.
    apply power_base_le; [destruct a; now compute_bounds | easy]. }
  set (x := 2 ^ p) in *. set (y := sixth a ^ k) in *. change (x * (x * x) <= y * (y * y)) in cubes.
  apply Qnot_lt_le. intros ?. assert (y * y < x * x) by nra. nra.
Qed.
