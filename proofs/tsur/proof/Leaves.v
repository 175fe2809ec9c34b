(** The branching tree has at most 1.402^|U| leaves. *)
From Coq Require Import Qpower.
From Wvc Require Export Powers Vectors Lemma2.
Local Open Scope Q_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.
Variable a : algorithm.

Fixpoint leaves fuel s : Q :=
  match fuel, first_rule a s with
  | S fuel, Recurse calls => sum (fun c => leaves fuel (callee c)) calls
  | _, _ => 1
  end.

Lemma leaves_nonnegative fuel : forall s, 0 <= leaves fuel s.
Proof.
  induction fuel as [|fuel IH]; [easy|]. intros s. cbn [leaves]. destruct (first_rule a s) as [|calls]; [easy|].
  induction calls as [|c]; cbn [sum]; [|specialize (IH (callee c))]; lra.
Qed.

Lemma leaves_counted fuel : forall s C n, recurse (first_rule a) fuel s = Some (C, n) -> inject_Z n == leaves fuel s.
Proof.
  induction fuel as [|fuel IH]; [easy|]. intros s. cbn [recurse leaves]. destruct (first_rule a s) as [|calls].
  { now intros ? ? [= _ <-]. }
  induction calls as [|c rest IH']; [easy|]. intros C n. cbn [map lightest sum]. specialize (IH (callee c)).
  destruct (recurse _ fuel (callee c)) as [[D m]|]; [rewrite <- (IH D m eq_refl) | now destruct rest].
  destruct rest; [intros [= _ <-]; cbn; lra|]. destruct (lightest s _) as [[D' m']|]; [|easy].
  intros [= _ <-]. now rewrite inject_Z_plus, (IH' D' m' eq_refl).
Qed.

(** On a good cover, each B1 breaks an edge of G[U] in both branches. *)
Theorem good_bound fuel : forall s p, ready s -> good s -> (size (V2 s) <= 2 * p + 1)%Z -> leaves fuel s <= 2 ^ p.
Proof.
  induction fuel as [|fuel IH]; intros s p R is_good low.
  all: assert (1 <= 2 ^ p) by (apply Qpower_1_le; [easy | unfold size in *; lia]).
  { easy. }
  cbn [leaves]. pose proof (first_rule_applies a s R) as rule. destruct (first_rule a s) as [|calls]; [easy|].
  assert (forall us, far_apart s us -> inject_Z (Z.of_nat (length calls)) == 2 ^ size us ->
    (forall c u, In c calls -> In u us -> ~ In u (U (callee c))) ->
      sum (fun c => leaves fuel (callee c)) calls <= 2 ^ p) as halves.
  { intros us far count out. transitivity (sum (fun _ => 2 ^ p / 2 ^ size us) calls).
    2: { rewrite sum_const, count. apply Qle_lteq. right. field. now apply Qpower_not_0. }
    apply sum_le. intros c I. destruct (applies_ready a s calls c R rule I) as [R' S].
    rewrite <- Qpower_minus by easy. apply IH; eauto using good_sub.
    pose proof (V2_falls s (proj1 R) is_good _ (proj1 R') S). enough (2 * size us <= lost s (callee c))%Z by lia.
    destruct R. apply lost_least; auto. apply Forall_forall. intros u ?%(out c u I)%mem_false. unfold is_lost. lia. }
  assert (forall v, in_V2 s v = true -> calls = branches s (B1 s v) ->
    sum (fun c => leaves fuel (callee c)) calls <= 2 ^ p) as b1.
  { intros v ? ->. apply (halves [v]); [cbn; auto | easy |].
    intros c ? (b & <- & ?%B1_deletes)%in_map_iff [<-|[]] []%in_except. easy. }
  destruct rule as [c|v v' cs under _ B|u v x _ _ P|v _ _ _ I two| |v bs _ _ _ _ B|]; eauto.
  - now apply (halves []).
  - destruct (has_triangle _ _ _ _ _ B). now apply good_no_triangle.
  - now apply (good_no_path s u v x) in is_good.
  - now apply (good_no_cycle s v) in is_good.
  - now apply (halves []).
  - destruct B as [u [? _]|u1 u2 [? _] [? _] ?]; [eauto|]. apply (halves [u1; u2]); [cbn; auto 6 | easy |].
    intros c u (b & <- & (b1' & b2 & ?%B1_deletes & ?%B1_deletes & ->)%in_nest)%in_map_iff J. sets.
    intuition (subst; auto).
Qed.

(** That bound suffices if V1 is large, and for Shachnai and Zehavi. *)
Lemma good_bound_rank fuel s : ready s -> good s -> (a = Tsur -> size (V2 s) <= 6 * size (V1 s))%Z ->
  leaves fuel s <= sixth a ^ rank s.
Proof.
  intros R is_good many. pose proof R as (? & ? & _).
  rewrite (good_bound fuel s (size (V2 s) / 2)), good_rank, measure_good; auto.
  - apply two_power_le; [|destruct a; [specialize (many eq_refl)|]]; unfold size in *; Z.div_mod_to_equations; lia.
  - Z.div_mod_to_equations. lia.
Qed.

(** [k] bounds the rank of every call below [s] that may branch. *)
Definition within s k := forall t, sub t s -> valid t -> settled a t -> (rank t <= k)%Z.

Lemma within_nonnegative s k : within s k -> 1 <= sixth a ^ k.
Proof.
  intros H. apply (sixth_power_le a 0), (H (emptied s)); apply (emptied_settled a).
Qed.

Definition fits ds := forallb (Z.leb 0) ds && Qle_bool (sum share ds) 1.

Theorem rank_bound fuel : forall s k, ready s -> (q s = 0 \/ q s = 2)%Z -> within s k -> leaves fuel s <= sixth a ^ k.
Proof.
  induction fuel as [|fuel IH]; intros s k R state low; pose proof (within_nonnegative s k low); [easy|].
  assert (settled a s -> rank s <= k)%Z as here by (apply low; [apply sub_refl | apply R]).
  assert (settled a s -> good s -> (a = Tsur -> size (V2 s) <= 6 * size (V1 s))%Z ->
    leaves (S fuel) s <= sixth a ^ k) as easy_case.
  { intros. rewrite good_bound_rank by easy. auto using sixth_power_le. }
  cbn [leaves] in *. pose proof (first_rule_applies a s R) as rule. destruct (first_rule a s) as [|calls]; [easy|].
  pose proof (fun c => applies_ready a s calls c R rule) as next. destruct R as (ok & T & _).
  assert (forall bs ds, calls = branches s bs -> settled a s -> vector a s calls ds -> fits ds = true ->
    sum (fun c => leaves fuel (callee c)) calls <= sixth a ^ k) as branching.
  { intros bs ds e ?%here vec [positive total%Qle_bool_iff]%andb_prop.
    enough (sum (fun c => leaves fuel (callee c)) calls <= sixth a ^ k * sum share ds) by nra.
    assert (forall c, In c calls -> q (callee c) = q s) as same by (rewrite e; now intros c (b & <- & _)%in_map_iff).
    clear e total rule easy_case. induction vec as [|c d calls ds D _ IH']; cbn [sum]; [lra|].
    apply andb_prop in positive as [?%Z.leb_le ?]. rewrite Qmult_plus_distr_r.
    apply Qplus_le_compat; [rewrite <- share_le by easy; apply IH | auto using in_cons].
    - apply next. now left.
    - rewrite same; [easy | now left].
    - intros t A B C. specialize (D t A B C). lia. }
  destruct rule as [c _ _ same _ | v v' cs under M B | u v x M none P | v M none cycles I two | ? ? ? zero
                    | v bs ? ? ? ? B | v ? is_good _ last].
  - (* A reduction. *)
    destruct (next c (in_eq _ _)) as [? S]. cbn [sum]. rewrite Qplus_0_r. apply IH; [easy | now rewrite same |].
    intros t S'. apply low, (sub_trans _ _ _ S' S).
  - eapply branching; [reflexivity | | exact (vector_4_5 a s ok T v v' cs under B) |].
    + split; [easy|]. intros _ none%good_no_triangle. now destruct (has_triangle _ _ _ _ _ B).
    + destruct (under_count _ _ _ _ _ B) as [[-> ->]|[-> ->]]; now vm_compute.
  - destruct (vector_6 a s ok T none u v x P) as (ds & I & ?). apply (branching (B1 s v) ds); auto.
    + split; [easy|]. now intros _ ?%(good_no_path s u v x).
    + destruct I as [<-|[<-|[<-|[]]]]; now vm_compute.
  - apply (branching (B1 s v) [9; 18]%Z); [easy | | now apply vector_7 | now vm_compute].
    split; [easy|]. now intros _ ?%(good_no_cycle s v).
  - (* Rule 10. If it sets q = 1, V1 is large. *)
    destruct (Z.leb_spec (7 * size (V2 s)) (40 * size (V1 s))); [apply easy_case; unfold size in *; auto; lia|].
    cbn [sum]. rewrite Qplus_0_r. apply IH; [apply next; now left | now right | exact low].
  - destruct (vector_11_12 a s ok) with v bs as (ds & I & ?); auto. apply (branching bs ds); auto.
    destruct I as [<-|[<-|[]]]; now vm_compute.
  - (* Rule 13 with q = 2 has M = 0, so V1 is large by Lemma 2. *)
    apply easy_case; auto. intros [? zero]%last. pose proof (lemma_2 s ok is_good).
    pose proof (total_le (h4 s) (fun _ => 0%Z) (V2 s) (zero ltac:(lia))) as M. rewrite total_const in M.
    unfold size in *. lia.
Qed.

Theorem WVCAlg_bound s C n : ready s -> q s = 0%Z -> WVCAlg a s = Some (C, n) -> inject_Z n <= base a ^ size (U s).
Proof.
  intros R zero ->%leaves_counted. rewrite (rank_bound _ s (6 * size (U s))); auto.
  - rewrite Qpower_mult. apply power_base_le; [destruct a; now compute_bounds | unfold size; lia].
  - intros t [_ I] ok _. pose proof (rank_le t). pose proof (measure_le t). pose proof (size_le _ _ (U_once t ok) I).
    lia.
Qed.
End Graph.
