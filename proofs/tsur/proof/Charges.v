(** M as |V2| less the charges that the vertices outside U make along their edges. All is in quarters. *)
From Wvc Require Export Pairs.
Local Open Scope Z_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.
Variable s : args.
Hypotheses (ok : valid s) (is_good : good s).

Lemma total_N g v : total g (N s v) = total (fun x => if adjacent v x then g x else 0) (V s).
Proof.
  rewrite <- total_filter. apply total_same; [auto | apply NoDup_filter, ok |].
  intros x. rewrite in_N, filter_In, adjacent_true. tauto.
Qed.

(** A sum over the edges at the vertices that pass [p], from either end. *)
Lemma double_count (p : Z -> bool) (g : Z -> Z -> Z) : (forall v, p v = true -> In v (U s)) ->
  total (fun v => total (g v) (N s v)) (filter p (U s)) =
  total (fun x => total (fun v => if p v then g v x else 0) (N s x)) (V s).
Proof.
  intros inside. rewrite (total_same _ _ (filter p (V s))), total_filter; try apply NoDup_filter, ok.
  2: { intros v. rewrite !filter_In. pose proof (U_in_V s ok v). intuition. }
  transitivity (total (fun v => total (fun x => if adjacent x v then if p v then g v x else 0 else 0) (V s)) (V s)).
  - apply total_ext. intros v _. destruct (p v).
    + rewrite total_N. apply total_ext. intros. now rewrite adjacent_sym.
    + rewrite (total_ext _ (fun _ => 0)), total_const; [easy|]. intros. now destruct (adjacent _ _).
  - rewrite total_swap. apply total_ext. intros. now rewrite total_N.
Qed.

Lemma mate_mate v : in_V2 s v = true -> in_V2 s (mate s v) = true /\ mate s (mate s v) = v.
Proof. intros. now apply ends_V2, V2_pair. Qed.

Lemma total_mates g : total (fun v => g (mate s v)) (V2 s) = total g (V2 s).
Proof.
  assert (NoDup (V2 s)) as once by apply NoDup_filter, ok.
  assert (forall v, In v (map (mate s) (V2 s)) <-> In v (V2 s)) as same.
  { intros v. rewrite in_map_iff. setoid_rewrite in_V2_list.
    split; [now intros (u & <- & []%mate_mate) | intros []%mate_mate; eauto]. }
  rewrite <- total_map. apply total_same; auto.
  apply (NoDup_incl_NoDup once); [now rewrite map_length | intros v; apply same].
Qed.

Lemma total_by_pairs g : (forall v, in_V2 s v = true -> g v + g (mate s v) <= 0) -> total g (V2 s) <= 0.
Proof.
  intros H. enough (total (fun v => g v + g (mate s v)) (V2 s) <= total (fun _ => 0) (V2 s)) as both
    by (rewrite total_add, total_mates, total_const in both; lia).
  apply total_le. now intros v ?%in_V2_list%H.
Qed.

(** What x takes from 4 h(v) + 4 h(v') through its edge to v. *)
Definition charge v x := harm s x * (2 - Z.b2z (adjacent x (mate s v))).
Definition charges v := total (charge v) (N s v).

Lemma charge_nonnegative v x : 0 <= charge v x.
Proof. unfold charge. pose proof (harm_bounds s x). destruct (adjacent _ _); cbn [Z.b2z]; lia. Qed.

Lemma pair_h4 v : in_V2 s v = true -> h4 s v + h4 s (mate s v) =
  if starred s v then Z.max 0 (4 - charges v) + Z.max 0 (4 - charges (mate s v))
  else Z.max 0 (8 - charges v - charges (mate s v)).
Proof.
  intros H. destruct (mate_mate v H) as [_ back]. unfold h4, charges, charge. rewrite back. set (v' := mate s v) in *.
  assert (starred s v' = starred s v) as ->.
  { destruct (starredP s v) as [A|A], (starredP s v') as [B|B]; try easy; rewrite back in B; fold v' in A;
      [destruct B | destruct A]; intros (x & ? & ? & ?); eauto. }
  destruct (starredP s v) as [alone|_].
  - rewrite <- !total_scale. do 3 f_equal; apply total_ext; intros x []%in_N;
      (destruct (adjacent x _) eqn:e; [apply adjacent_true, E_sym in e|]; [destruct alone; eauto | cbn [Z.b2z]; lia]).
  - assert (around s v' = around s v) as ->.
    { apply filter_ext. intros x. rewrite back. fold v'. now rewrite orb_comm. }
    rewrite <- Z.sub_add_distr. set (both := total _ (N s v) + _).
    enough (2 * total (harm s) (around s v) = both) by lia. unfold both, around. fold v'.
    rewrite !total_N, total_filter, <- total_scale, <- total_add. apply total_ext. intros x _.
    rewrite !(adjacent_sym x).
    assert (mem x (U s) = true -> harm s x = 0) by (unfold harm; now intros ->).
    destruct (adjacent v x), (adjacent v' x), (mem x (U s)); cbn [Z.b2z orb andb negb]; lia.
Qed.

(** * One vertex outside U *)

Definition count p x := how_many p (N s x).

Lemma total_charges k x :
  total (fun v => if in_V2 s v then k * (2 - Z.b2z (adjacent x (mate s v))) else 0) (N s x) =
  k * (2 * count (in_V2 s) x - count (sees_pair s x) x).
Proof.
  unfold count, how_many, sees_pair. induction (N s x) as [|v l IH]; cbn [total]; [lia|]. rewrite IH.
  destruct (in_V2 s v); cbn [andb Z.b2z]; ring.
Qed.

Lemma harm_cases x : In x (V s) -> ~ In x (U s) ->
  let n1 := count (in_V1 s) x in let n2 := count (in_V2 s) x in let seen := count (sees_pair s x) x in
  0 <= n1 /\ n1 + n2 <= 3 /\ (seen = 0 \/ 2 <= seen) /\ seen <= n2 /\
  (harm s x = 0 /\ (n1 = 0 \/ n2 = 0) \/ harm s x = 1 /\ n1 = 1 /\ n2 = 2 /\ seen = 0 \/
   harm s x = 2 /\ 1 <= n1 /\ (n2 = 1 \/ seen = 2)).
Proof.
  intros X out. unfold count. pose proof (V1_and_V2_neighbours s ok is_good x X out).
  pose proof (how_many_bounds (in_V1 s) (N s x)). pose proof (how_many_bounds (sees_pair s x) (N s x)).
  assert (how_many (sees_pair s x) (N s x) <= how_many (in_V2 s) (N s x))
    by (now apply how_many_le; intros v _ []%andb_prop).
  assert (existsb (sees_pair s x) (N s x) = true -> 2 <= how_many (sees_pair s x) (N s x)) as both.
  { intros (v & I & sees)%existsb_exists. pose proof sees as [V2 ?%adjacent_true]%andb_prop.
    destruct (V2_ends s v V2) as (_ & ?%ok & ?%E_neq & _), (mate_mate v V2) as [V2' back].
    apply (how_many_least _ [v; mate s v]); [distinct|]. repeat constructor; auto; [now apply in_N|].
    unfold sees_pair. rewrite V2', back. apply adjacent_true. now apply in_N in I. }
  unfold harm. rewrite (proj2 (mem_false _ _) out), existsb_how_many in *. cbv zeta.
  destruct (_ && _) eqn:?; [|destruct ((_ =? 1) && _) eqn:?]; lia.
Qed.
End Graph.
