(** Lemma 1 of the paper: a call with q = 2 has at most sqrt(2)^m 0.9808^M leaves. Both sides are taken to the fourth
    power, to stay rational. The theorem does not need this lemma, since rules 11 and 12 also fit the measure m1. *)
From Coq Require Import Qpower.
From Wvc Require Export Harm Leaves.
Local Open Scope Q_scope.

Definition potential (m M4 : Z) := 4 ^ m * 0.9808 ^ M4.

(** In these bases, which exceed 1, neither exponent of the potential ever rises. *)
Definition per_edge := 2 * (613 # 625) ^ 4.
Definition per_quarter := 625 # 613.
Definition portion (effect : Z * Z) := let (k, g) := effect in per_edge ^ (- k) * per_quarter ^ (-2 * g).

Lemma potential_rebased m M4 : potential m M4 == per_edge ^ (2 * m) * per_quarter ^ (8 * m + - M4).
Proof.
  rewrite Qpower_plus, Qmult_assoc, !Qpower_mult, <- Qmult_power, Qpower_opp, <- Qinv_power by easy.
  apply Qmult_comp; apply Qpower_comp; now vm_compute.
Qed.

Lemma potential_falls m M4 m' M4' k g : (m' + 2 * k <= m)%Z -> (M4 + 8 * g <= M4' + 8 * (m - m'))%Z ->
  potential m' M4' <= potential m M4 * portion (k, g) ^ 4.
Proof.
  intros. unfold portion. rewrite !potential_rebased, Qmult_power, <- !Qpower_mult.
  assert (forall a b c d, a * b * (c * d) == a * c * (b * d)) as -> by (intros; ring). rewrite <- !Qpower_plus by easy.
  apply Qmult_le_compat_nonneg; (split; [apply Qpower_0_le | apply Qpower_le_compat_l; [lia|]]); now vm_compute.
Qed.

Lemma potential_halves m m' M4 : (m' + 2 <= m)%Z -> (0 <= M4)%Z -> potential m' M4 <= potential m 0 * (1 / 2) ^ 4.
Proof.
  intros. transitivity (4 ^ (m + -2) * 1 ^ M4).
  - apply Qmult_le_compat_nonneg; (split; [now apply Qpower_0_le|]);
      [apply Qpower_le_compat_l; [lia|] | apply power_base_le]; easy.
  - rewrite Qpower_1, Qpower_plus by easy. unfold potential. apply Qle_lteq. right.
    rewrite <- !Qmult_assoc. now apply Qmult_comp.
Qed.

Lemma portion_positive effect : 0 < portion effect.
Proof. destruct effect. apply Qmult_lt_0_compat; apply Qpower_0_lt; now vm_compute. Qed.

(** [n] is at most [r] times the fourth root of [X]. *)
Definition under_root n r X := exists y, 0 <= y /\ y ^ 4 <= X /\ n <= r * y.

Lemma under_root_add n n' r r' X :
  0 <= r -> 0 <= r' -> under_root n r X -> under_root n' r' X -> under_root (n + n') (r + r') X.
Proof.
  intros ? ? (y & ? & ? & ?) (y' & ? & ? & ?).
  destruct (Qlt_le_dec y y'); [exists y' | exists y]; do 2 (split; [easy|]); nra.
Qed.

Lemma under_root_scale n r X : 0 < r -> under_root n 1 (X * r ^ 4) -> under_root n r X.
Proof.
  intros ? (y & ? & ? & ?). exists (y / r). split; [apply Qle_shift_div_l; lra|]. split.
  - rewrite Qdiv_power. apply Qle_shift_div_r; [now apply Qpower_0_lt | easy].
  - rewrite Qmult_div_r; lra.
Qed.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.

Definition potential_of s := potential (size (V2 s)) (total (h4 s) (V2 s)).
Definition potentials_within s X := forall t, sub t s -> valid t -> settled Tsur t -> potential_of t <= X.

Lemma M_nonnegative s : (0 <= total (h4 s) (V2 s))%Z.
Proof. apply total_nonnegative. intros. apply Z.le_max_l. Qed.

Lemma potential_bound fuel : forall s X, ready s -> good s -> q s = 2%Z -> potentials_within s X ->
  under_root (leaves Tsur fuel s) 1 X.
Proof.
  induction fuel as [|fuel IH]; intros s X R is_good two low.
  all: assert (under_root 1 1 X) as leaf
    by (exists 1; split; [easy|]; split; [apply (low (emptied s)); apply (emptied_settled Tsur) | easy]).
  { easy. }
  cbn [leaves]. pose proof (first_rule_applies Tsur s R) as rule. destruct (first_rule Tsur s) as [|calls]; [easy|].
  pose proof (fun c => applies_ready Tsur s calls c R rule) as next. destruct R as [ok _].
  assert (forall A (part : A -> Q) (effect : call -> A -> Prop) bs effects,
    calls = branches s bs -> settled Tsur s -> Forall2 effect calls effects -> sum part effects <= 1 ->
      (forall e, 0 < part e) ->
    (forall c e, In c calls -> effect c e -> potentials_within (callee c) (potential_of s * part e ^ 4)) ->
    under_root (sum (fun c => leaves Tsur fuel (callee c)) calls) 1 X) as branching.
  { intros A part effect bs effects e ?%(low s (sub_refl s) ok) all ? positive falls.
    enough (0 <= sum part effects /\ under_root (sum (fun c => leaves Tsur fuel (callee c)) calls) (sum part effects) X)
      as (? & y & ? & ? & ?) by (exists y; do 2 (split; [easy|]); nra).
    assert (forall c, In c calls -> q (callee c) = 2%Z) as same by (rewrite e; now intros c (b & <- & _)%in_map_iff).
    clear - all IH leaf positive falls same next H is_good subcubic.
    induction all as [|c x calls xs ? _ IH']; cbn [sum].
    { split; [easy|]. destruct leaf as (y & ? & ? & _). exists y. do 2 (split; [easy|]). lra. }
    destruct IH'; eauto using in_cons. specialize (positive x). split; [lra|]. apply under_root_add; try (easy || lra).
    destruct (next c (in_eq _ _)). apply under_root_scale, IH; eauto using good_sub, in_eq. intros t **.
    transitivity (potential_of s * part x ^ 4); [apply (falls c x); auto using in_eq|].
    apply Qmult_le_compat_r; [easy | apply Qpower_0_le; lra]. }
  destruct rule as [c _ _ same _ | ? ? ? ? _ B%has_triangle | u v x _ _ P | v _ _ _ I cycle
                    | | v bs S _ _ A B | v S _ A last]; [| | | | congruence | |].
  - destruct (next c (in_eq _ _)) as [? S]. destruct (IH (callee c) X) as (y & ? & ? & ?); eauto using good_sub.
    + congruence.
    + intros t S'. apply low, (sub_trans _ _ _ S' S).
    + exists y. do 2 (split; [easy|]). cbn [sum]. lra.
  - now apply good_no_triangle in is_good.
  - now apply (good_no_path s u v x) in is_good.
  - now apply (good_no_cycle s v) in is_good.
  - assert (exists effects, Forall2 (breaks s) (branches s bs) effects /\ sum portion effects <= 1)
      as (effects & ? & ?).
    { destruct (rules_11_and_12_break s ok is_good v bs A B); eexists; (split; [eassumption | now vm_compute]). }
    apply (branching _ portion (breaks s) bs effects); auto using portion_positive.
    intros c [k g] [_ below]%next effect t S' ok' ?. destruct (effect t); auto. apply (sub_trans _ _ _ S') in below.
    pose proof (V2_falls s ok is_good t ok' below). pose proof (M_falls s t ok ok' is_good below).
    apply potential_falls; lia.
  - (* Rule 13 has M = 0, which cannot fall. *)
    apply (branching _ (fun _ => 1 / 2) (fun _ _ => True) (B1 s v) [tt; tt]); try easy; [repeat constructor|].
    intros c _ (b & <- & I%B1_deletes)%in_map_iff _ t S' ok' _. pose proof (M_nonnegative s).
    pose proof (M_nonnegative t).
    pose proof (V2_falls s ok is_good t ok' (sub_trans _ _ _ S' (sub_delete _ _))).
    assert (2 * 1 <= lost s t)%Z.
    { apply (lost_least s ok is_good t [v]); repeat constructor;
        [easy | now apply (deleted_lost s ok is_good t _ v S')]. }
    pose proof (total_le (h4 s) (fun _ => 0%Z) (V2 s) (proj2 (last eq_refl) two)) as M. rewrite total_const in M.
    unfold potential_of. replace (total (h4 s) _) with 0%Z by lia. apply potential_halves; lia.
Qed.

Theorem lemma_1 s C n : ready s -> good s -> q s = 2%Z -> WVCAlg Tsur s = Some (C, n) ->
  inject_Z n ^ 4 <= 4 ^ size (V2 s) * 0.9808 ^ total (h4 s) (V2 s).
Proof.
  intros R is_good two ->%leaves_counted.
  destruct (potential_bound (S (height s)) s (potential_of s)) as (y & ? & <- & ?); auto.
  - intros t S ok' _. destruct R as [ok _]. pose proof (V2_falls s ok is_good t ok' S).
    pose proof (M_falls s t ok ok' is_good S).
    assert (0 <= lost s t /\ 0 <= gone s t)%Z by (split; apply how_many_bounds).
    rewrite <- (Qmult_1_r (potential_of s)). apply (potential_falls _ _ _ _ 0 0); lia.
  - apply power_base_le; [split; [apply leaves_nonnegative | lra] | easy].
Qed.
End Graph.
