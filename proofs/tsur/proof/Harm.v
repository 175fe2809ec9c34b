(** By how much M can fall on a good cover: by 4 for an edge of G[U] that is broken, and by 2 if it loses both ends.
    It is shown at once for any number of deletions, so the order of the reductions does not matter. *)
From Wvc Require Export Breaking.
Local Open Scope Z_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.
Variables s t : args.
Hypotheses (ok : valid s) (ok' : valid t) (is_good : good s) (below : sub t s).

(** What x charges v beyond what it did before. *)
Definition rise v x := Z.max 0 (harm t x - harm s x) * (2 - Z.b2z (adjacent x (mate t v))).
Definition rises v := total (rise v) (N t v).

(** Who pays for that: a lost vertex for each semi-bad neighbour, and one that moved to V1 for each outside U. *)
Definition pay v x := 2 * Z.b2z (is_lost s t v && (harm s x =? 1)) + 4 * Z.b2z (in_V1 t v && negb (mem x (U s))).
Definition pays v := total (pay v) (N s v).

Lemma total_N_sub g v : (forall x, 0 <= g x) -> total g (N t v) <= total g (N s v).
Proof. intros. apply total_part; auto. intros x [? ?%below]%in_N. now apply in_N. Qed.

Lemma count_sub p x : (forall v, p v = true -> In v (U t)) -> count t p x = how_many p (N s x).
Proof.
  intros I. unfold count. rewrite !how_many_size. apply size_same; auto. intros v. rewrite !filter_In, !in_N.
  specialize (I v). pose proof (U_in_V t ok' v). pose proof (proj1 below v). tauto.
Qed.

Lemma rises_paid x : In x (V t) ->
  total (fun v => if in_V2 t v then rise v x else 0) (N t x) <=
  total (fun v => if in_V2 s v then pay v x else 0) (N s x).
Proof.
  intros X. pose proof (good_sub t s below is_good) as is_good'. unfold rise. rewrite total_charges.
  set (broken := how_many (fun v => in_V2 s v && is_lost s t v) (N s x)).
  set (moved := how_many (fun v => in_V2 s v && in_V1 t v) (N s x)).
  assert (0 <= broken /\ 0 <= moved) by (split; apply how_many_bounds).
  rewrite (total_ext _ (fun v => (2 * Z.b2z (harm s x =? 1)) * Z.b2z (in_V2 s v && is_lost s t v)
                               + (4 * Z.b2z (negb (mem x (U s)))) * Z.b2z (in_V2 s v && in_V1 t v))), total_linear.
  2: { intros v _. unfold pay. now destruct (in_V2 s v), (is_lost s t v), (in_V1 t v), (_ =? 1), (mem x (U s)). }
  change (total _ (N s x)) with broken at 1. change (total _ (N s x)) with moved at 1.
  destruct (memP x (U t)) as [e%mem_true|out'].
  { replace (Z.max _ _) with 0 by (pose proof (harm_bounds s x); unfold harm at 1; rewrite e; lia). nia. }
  destruct (harm_cases t ok' is_good' x X out') as (? & ? & ? & ? & after). destruct (memP x (U s)) as [I|out].
  { (* Rule 3 took x out of U, so its one neighbour there is no longer in V2. *)
    enough (count t (in_V2 t) x <= how_many (fun _ => false) (N t x)) as none
      by (unfold how_many in none; rewrite total_const in none; cbn [Z.b2z] in none; nia).
    apply how_many_le. intros v [?%E_sym _]%in_N (?%below & M & ? & _)%V2_ends. destruct out'.
    rewrite (is_good v x (mate t v)); sets; auto. split; [easy | now apply below]. }
  destruct (harm_cases s ok is_good x (proj1 below x X) out) as (? & ? & ? & ? & before).
  assert (count t (in_V2 t) x + broken = count s (in_V2 s) x).
  { rewrite count_sub by now intros v []%V2_ends. unfold broken, count, how_many. rewrite <- total_add. apply total_ext.
    intros v _. rewrite (V2_stays s ok is_good t v below). lia. }
  assert (count t (in_V1 t) x <= count s (in_V1 s) x + moved).
  { rewrite count_sub by now intros v [?%mem_true _]%andb_prop. unfold moved, count, how_many. rewrite <- total_add.
    apply total_le. intros v _. destruct (in_V1 t v) eqn:e; [|lia]. apply andb_prop in e as [I%mem_true%below _].
    rewrite (V1_or_V2 s v is_good I). lia. }
  assert (count t (sees_pair t x) x <= count s (sees_pair s x) x).
  { rewrite count_sub by now intros v [[]%V2_ends _]%andb_prop. apply how_many_le. unfold sees_pair.
    now intros v _ [[-> ->]%(V2_sub s ok is_good t v below) ?]%andb_prop. }
  destruct after as [[-> ?]|[[-> ?]|[-> ?]]], before as [[-> ?]|[[-> ?]|[-> ?]]]; cbn [Z.b2z negb Z.eqb Pos.eqb];
    set (rose := Z.max _ _); compute in rose; subst rose; lia.
Qed.

Lemma all_rises_paid : total rises (V2 t) <= total pays (V2 s).
Proof.
  unfold rises, pays, V2. rewrite !double_count; auto; [|now intros v []%V2_ends..].
  etransitivity; [apply total_le, rises_paid|]. apply total_part; [apply ok' | apply ok | apply below |].
  intros x _. apply total_nonnegative. intros v. unfold pay.
  destruct (in_V2 s v); lia.
Qed.

Lemma charges_rise v : in_V2 t v = true -> charges t v <= charges s v + rises v.
Proof.
  intros [_ same]%(V2_sub s ok is_good t v below). pose proof (total_N_sub (charge s v) v (charge_nonnegative s v)).
  enough (charges t v <= total (charge s v) (N t v) + rises v) by (unfold charges in *; lia).
  unfold rises. rewrite <- total_add. apply total_le. intros x _. unfold charge, rise. rewrite same.
  destruct (adjacent _ _); cbn [Z.b2z]; lia.
Qed.

Lemma pair_stays v : in_V2 t v = true ->
  h4 s v + h4 s (mate t v) <= h4 t v + h4 t (mate t v) + rises v + rises (mate t v).
Proof.
  intros A. pose proof (good_sub t s below is_good) as is_good'. destruct (V2_sub s ok is_good t v below A) as [B same].
  pose proof (pair_h4 s ok is_good v B) as before. rewrite same in before. rewrite before, (pair_h4 t ok' is_good' v A).
  pose proof (charges_rise v A). pose proof (charges_rise _ (proj1 (mate_mate t is_good' v A))).
  assert (forall u, 0 <= rises u) as positive.
  { intros u. apply total_nonnegative. intros x. unfold rise.
    destruct (adjacent _ _); cbn [Z.b2z]; lia. }
  pose proof (positive v). pose proof (positive (mate t v)).
  destruct (starredP s v) as [alone|], (starredP t v) as [|common]; try lia.
  destruct common. intros (x & ?%below & ?). apply alone. exists x. now rewrite same.
Qed.

(** A semi-bad neighbour has already lowered h(v) by what v pays for it. *)
Lemma pays_le v : in_V2 s v = true ->
  pays v <= Z.b2z (is_lost s t v) * Z.min 4 (charges s v) + 8 * Z.b2z (in_V1 t v).
Proof.
  intros A. pose proof (outer_size s ok v A v A) as two. unfold outer, except in two. rewrite <- how_many_size in two.
  set (semi := how_many (fun x => harm s x =? 1) (N s v)). set (outside := how_many _ _) in two.
  replace (pays v) with (2 * Z.b2z (is_lost s t v) * semi + 4 * Z.b2z (in_V1 t v) * outside).
  2: { unfold pays, pay, semi, outside, how_many. rewrite <- total_linear. apply total_ext. intros x _.
       now destruct (is_lost s t v), (in_V1 t v), (_ =? 1), (mem x (U s)). }
  assert (semi <= outside) by (apply how_many_le; intros x _; unfold harm; now destruct (mem x (U s))).
  assert (2 * semi <= charges s v).
  { unfold semi, how_many. rewrite <- total_scale. apply total_le. intros x [vx _]%in_N.
    pose proof (charge_nonnegative s v x).
    destruct (Z.eqb_spec (harm s x) 1) as [e|]; [|easy]. unfold charge. rewrite e.
    destruct (adjacentP x (mate s v)); [|easy].
    revert e. unfold harm. rewrite (common_sees_pair s ok v A x) by auto. cbv zeta.
    destruct (mem _ _); [easy|]. destruct (_ && _) eqn:?; [easy|]. destruct ((_ =? 1) && _) eqn:?; lia. }
  destruct (is_lost s t v), (in_V1 t v); cbn [Z.b2z]; lia.
Qed.

Theorem M_falls : total (h4 s) (V2 s) + 4 * gone s t <= total (h4 t) (V2 t) + 8 * lost s t.
Proof.
  pose proof all_rises_paid. set (kept v := if is_lost s t v then 0 else h4 t v + rises v).
  enough (total (fun v => (h4 s v + pays v) + (4 * Z.b2z (is_gone s t v) + -8 * Z.b2z (is_lost s t v))
                          + -1 * kept v) (V2 s) <= 0) as all.
  { rewrite total_add, total_scale, total_add, total_linear, total_add in all. unfold kept in all.
    rewrite <- (total_V2 s ok is_good t (fun v => h4 t v + rises v)), total_add in all by easy.
    unfold gone, lost, how_many. lia. }
  apply total_by_pairs; auto. intros v A. destruct (mate_mate s is_good v A) as [A' back].
  pose proof (pays_le v A) as P. pose proof (pays_le _ A') as P'. unfold kept.
  assert (forall u, in_V2 s u = true -> in_V1 t u = mem u (U t) && is_lost s t u) as moved.
  { intros u B. destruct (mem u (U t)) eqn:I; [apply mem_true in I | unfold in_V1; now rewrite I].
    rewrite (V1_or_V2 t u (good_sub t s below is_good) I), (V2_stays s ok is_good t u below), B.
    apply negb_involutive. }
  rewrite moved in P, P' by easy. destruct (mate_alike s) with t v as [e ->]; auto. rewrite e in *. clear e.
  pose proof (V2_stays s ok is_good t v below) as stays. rewrite A in stays.
  destruct (is_lost s t v) eqn:e; cbn [Z.b2z] in *.
  - pose proof (pair_h4 s ok is_good v A). unfold is_lost, is_gone in *.
    destruct (mem v (U t)), (mem (mate s v) (U t)), (starred s v); cbn [andb orb negb Z.b2z] in *; lia.
  - pose proof (pair_stays v stays) as le. rewrite <- (proj2 (V2_sub s ok is_good t v below stays)) in le.
    unfold is_lost, is_gone in *. destruct (mem v (U t)), (mem (mate s v) (U t)); cbn [andb orb negb Z.b2z] in *; lia.
Qed.
End Graph.
