(** The free vertices of a cell, with their number and weight. A vertex is in the pool if its stamp is the level, so to
    keep only the vertices of a list costs the length of that list. *)
From Coq Require Import ZifyBool.
From Wvc Require Import Lists Table.

Record pool := Pool { stamps : table Z; level : Z; headcount : Q; mass : Q }.

Section Weights.
Context (w : Z -> Q).

Definition holds P v := (get (stamps P) v =? level P)%Z.

Definition dismiss P v :=
  if holds P v then Pool (set (stamps P) v 0%Z) (level P) (sub (headcount P) 1) (sub (mass P) (clamp (w v))) else P.

Definition promote (old : Z) P v :=
  if (get (stamps P) v =? old)%Z
  then Pool (set (stamps P) v (level P)) (level P) (add (headcount P) 1) (add (mass P) (clamp (w v))) else P.

Definition restrict P (l : list Z) := fold_left (promote (level P)) l (Pool (stamps P) (Z.succ (level P)) zero zero).

Definition full_pool (n : Z) := restrict (Pool (blank n 1%Z) 1 zero zero) (upto n).

(** * Soundness *)

Definition within P (f : Z -> Q) v := if holds P v then f v else 0.
Definition stamped P := (0 < level P)%Z /\ forall v, (get (stamps P) v <= level P)%Z.
Definition tallied P :=
  stamped P /\ caps (headcount P) (within P (fun _ => 1)) /\ caps (mass P) (within P (fun v => clamp (w v))).

Lemma tally_update P P' v f t t' : caps t (within P f) -> (forall u, u <> v -> holds P' u = holds P u) -> 0 <= f v ->
  t' == t - within P f v + within P' f v -> caps t' (within P' f).
Proof.
  intros cap same pos eq. apply (caps_update _ _ _ _ v cap); [| |easy]; unfold within.
  - now intros u ->%same.
  - now destruct (holds P' v).
Qed.

Lemma dismiss_spec P v : tallied P ->
  tallied (dismiss P v) /\ forall u, holds (dismiss P v) u = holds P u && negb (u =? v)%Z.
Proof.
  intros ([pos below] & heads & masses).
  assert (now_in : forall u, holds (dismiss P v) u = holds P u && negb (u =? v)%Z).
  { intros u. unfold dismiss. destruct (holds P v) eqn:E; unfold holds in *; cbn; rewrite ?get_set;
      destruct (Z.eqb_spec u v) as [->|]; lia. }
  split; [|easy]. unfold dismiss in *. destruct (holds P v) eqn:E; [|easy]. split; [|split].
  1: { split; [easy|]. intros u. cbn. rewrite get_set. destruct (u =? v)%Z; [lia | auto]. }
  all: eapply (tally_update P _ v);
    [eassumption | intros u ne%Z.eqb_neq; now rewrite now_in, ne, andb_true_r | easy || apply clamp_bounds |];
    unfold within; rewrite now_in, E, Z.eqb_refl; cbn; rewrite sub_eq; lra.
Qed.

Lemma dismiss_all_spec l : forall P, tallied P ->
  tallied (fold_left dismiss l P) /\ forall u, holds (fold_left dismiss l P) u = holds P u && negb (mem u l).
Proof.
  induction l as [|v l IH]; intros P T; cbn; [split; [easy | intros; now rewrite andb_true_r]|].
  destruct (dismiss_spec P v T) as [[? all]%IH one]. split; [easy|]. intros u.
  now rewrite all, one, negb_orb, andb_assoc.
Qed.

Lemma restrict_spec P l : stamped P ->
  tallied (restrict P l) /\ forall u, holds (restrict P l) u = holds P u && mem u l.
Proof.
  intros [pos below].
  enough (tallied (restrict P l) /\ level (restrict P l) = Z.succ (level P) /\ forall u,
            get (stamps (restrict P l)) u = if holds P u && mem u l then Z.succ (level P) else get (stamps P) u)
    as (? & up & stamp).
  { split; [easy|]. intros u. unfold holds at 1. rewrite up, stamp. specialize (below u).
    destruct (holds P u && mem u l); lia. }
  unfold restrict. induction l as [|v l (T & up & stamp)] using rev_ind.
  - cbn. split; [|split; [easy | intros; now rewrite andb_false_r]].
    split; [split; cbn; [|intros v; specialize (below v)]; lia|].
    split; intros I _; rewrite sum_zero; try easy; intros v _; unfold within, holds; cbn; specialize (below v);
      now destruct (Z.eqb_spec (get (stamps P) v) (Z.succ (level P))); [lia|].
  - rewrite fold_left_app. cbn [fold_left]. set (R := fold_left _ l _) in *. clearbody R.
    assert (last : forall u, mem u (l ++ [v]) = mem u l || (u =? v)%Z)
      by (clear; induction l; cbn; intros; now rewrite ?IHl, ?orb_false_r, ?orb_assoc).
    setoid_rewrite last. unfold promote. destruct (Z.eqb_spec (get (stamps R) v) (level P)) as [old|other].
    + split; [|split; [easy|]].
      * destruct T as ([? ?] & ? & ?). split; [|split].
        1: { split; [easy|]. intros u. cbn. rewrite get_set. destruct (u =? v)%Z; [lia | auto]. }
        all: eapply (tally_update R _ v); [eassumption | | easy || apply clamp_bounds |]; unfold within, holds; cbn.
        1, 3: intros u ne%Z.eqb_neq; now rewrite get_set, ne.
        all: rewrite get_set, !Z.eqb_refl, add_eq; destruct (Z.eqb_spec (get (stamps R) v) (level R)); [lia | lra].
      * intros u. cbn. rewrite get_set. destruct (Z.eqb_spec u v) as [->|]; [|now rewrite orb_false_r].
        rewrite stamp in old. unfold holds in *.
        destruct (Z.eqb_spec (get (stamps P) v) (level P)), (mem v l); cbn in *; lia.
    + split; [easy|]. split; [easy|]. intros u. destruct (Z.eqb_spec u v) as [->|]; [|now rewrite orb_false_r].
      rewrite stamp in *. unfold holds in *.
      destruct (Z.eqb_spec (get (stamps P) v) (level P)), (mem v l); cbn in *; lia.
Qed.

Lemma full_pool_spec n : tallied (full_pool n) /\ forall u, holds (full_pool n) u = mem u (upto n).
Proof.
  unfold full_pool. edestruct restrict_spec as [T now_in]; [|split; [exact T|]].
  - split; cbn; intros; now rewrite ?get_blank.
  - intros u. rewrite now_in. unfold holds. cbn. now rewrite get_blank.
Qed.

End Weights.

Global Opaque holds dismiss restrict full_pool.
