(** Rules 11 and 12: what they choose exists, and the edge vv' of G[U] does not outlive their last branch. *)
From Wvc Require Export Reduced.
Local Open Scope Z_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.

(** u is in V2, and is neither v nor v'. *)
Definition far s v u := in_V2 s u = true /\ u <> v /\ u <> mate s v.

(** Once [D] is deleted, vv' is no edge of G[U] by the time that rules 8 and 9 are exhausted. *)
Definition doomed s v D := forall t, sub t s -> valid t -> reduced t -> (forall x, In x (V t) -> ~ In x D) ->
  In v (U t) -> In (mate s v) (U t) -> False.

Inductive pair_branching s v : list branch -> Prop :=
| on_u1 u1 : far s v u1 -> doomed s v (N s u1) -> pair_branching s v (B1 s u1)
| on_u1_u2 u1 u2 : far s v u1 -> far s v u2 -> far s u1 u2 -> doomed s v (N s u1 ++ N s u2) ->
    pair_branching s v (nest (B1 s u1) (B1 s u2)).

Lemma harm_bounds s x : 0 <= harm s x <= 2.
Proof. unfold harm. cbv zeta. destruct (mem _ _); [|destruct (_ && _); [|destruct (_ && _)]]; lia. Qed.

Lemma elsewhere_true s v u : elsewhere s v u = true <-> u <> v /\ u <> mate s v.
Proof. unfold elsewhere. cbn. lia. Qed.

Section Good.
Variable s : args.
Hypotheses (ok : valid s) (is_good : good s).

Lemma neighbours_in_U x u : In x (V s) -> ~ In x (U s) -> In u (N s x) -> in_V1 s u = negb (in_V2 s u).
Proof. intros X ? []%in_N. apply V1_or_V2; [easy|]. now destruct (U_covers s ok x u). Qed.

Lemma V1_and_V2_neighbours x : In x (V s) -> ~ In x (U s) ->
  how_many (in_V1 s) (N s x) + how_many (in_V2 s) (N s x) <= 3.
Proof.
  intros X out. rewrite <- (degree_le_3 s x). pose proof (fun u => neighbours_in_U x u X out) as H.
  unfold how_many, size.
  induction (N s x) as [|u l IH]; [easy|]. cbn [total length]. rewrite (H u) by now left.
  specialize (IH (fun u I => H u (or_intror I))). lia.
Qed.

Variable v : Z.
Hypothesis v_in_V2 : in_V2 s v = true.

Lemma around_counts x : In x (around s v) ->
  mem x (U s) = false /\ 1 <= how_many (in_V2 s) (N s x) /\
  how_many (in_V1 s) (N s x) + how_many (in_V2 s) (N s x) <= 3 /\
  forall u, In u (N s x) -> in_V2 s u = false -> 1 <= how_many (in_V1 s) (N s x).
Proof.
  intros (X & near & out)%in_around. split; [now apply mem_false|]. split; [|split; [now apply V1_and_V2_neighbours|]].
  - destruct (V2_pair s v is_good v_in_V2) as [(?%ok & ?%ok & _) [? _]%ends_V2].
    destruct near; [apply (how_many_least _ [v]) | apply (how_many_least _ [mate s v])]; try distinct;
      repeat constructor; sets; auto.
  - intros u I e. apply (how_many_least _ [u]); [distinct|]. repeat constructor; [easy|].
    now rewrite (neighbours_in_U x), e.
Qed.

Lemma common_sees_pair x : E v x -> E (mate s v) x -> existsb (sees_pair s x) (N s x) = true.
Proof.
  intros. apply existsb_exists. exists v. destruct (V2_ends s v v_in_V2) as [?%ok _]. unfold sees_pair.
  rewrite in_N, v_in_V2. split; [auto | apply adjacent_true; auto].
Qed.

Lemma good_neighbours x u : In x (around s v) -> harm s x = 0 -> In u (N s x) -> in_V2 s u = true.
Proof.
  intros (out & some & few & V1)%around_counts H I. specialize (V1 u I). destruct (in_V2 s u); [easy|].
  specialize (V1 eq_refl).
  unfold harm in H. rewrite out in H. cbv zeta in H. destruct (_ && _) eqn:?; [easy|].
  destruct (_ && _) eqn:? in H; lia.
Qed.

Let candidates x := filter (fun u => elsewhere s v u && in_V2 s u) (N s x).

Lemma in_candidates x u : In u (candidates x) <-> In u (N s x) /\ far s v u.
Proof. unfold candidates, far. rewrite filter_In, andb_true_iff, elsewhere_true. tauto. Qed.

Lemma u1_exists x : In x (around s v) -> leads_on s v (mate s v) x -> harm s x < 2 -> candidates x <> [].
Proof.
  intros (out & some & _ & V1)%around_counts (z & Z & xz & zv & zv') H none.
  assert (forall u, In u (N s x) -> in_V2 s u = true -> u = v \/ u = mate s v) as near.
  { intros u I ?. pose proof (in_candidates x u) as C. rewrite none in C. unfold far in C. cbn in C.
    destruct (Z.eq_dec u v), (Z.eq_dec u (mate s v)); tauto. }
  assert (In z (N s x)) as I by now apply in_N. specialize (V1 z I).
  destruct (in_V2 s z) eqn:e; [now destruct (near z)|].
  specialize (V1 eq_refl). unfold harm in H. rewrite out in H. cbv zeta in H.
  destruct (_ && _) eqn:bad; [easy | clear H].
  assert (NoDup (filter (in_V2 s) (N s x))) as once by auto. pose proof (fun u => filter_In (in_V2 s) u (N s x)) as J.
  rewrite (how_many_size (in_V2 s)) in *. destruct (filter (in_V2 s) (N s x)) as [|a [|b]]; [easy | cbn in bad; lia |].
  destruct (proj1 (J a)) as [A A2], (proj1 (J b)) as [B B2]; cbn; auto. apart once.
  pose proof (near a A A2). pose proof (near b B B2). apply in_N in A as [?%E_sym _], B as [?%E_sym _].
  rewrite common_sees_pair in bad; [lia | clear J; intuition congruence..].
Qed.

(** Once [D] is deleted, x is gone or leads nowhere. *)
Definition spent D x := In x D \/ forall z, In z (N s x) -> z = v \/ z = mate s v \/ In z D.

Lemma spent_exit t D x : sub t s -> (forall x, In x (V t) -> ~ In x D) -> spent D x ->
  In x (V t) -> ~ leads_on t v (mate s v) x.
Proof.
  intros [I _] gone [|H] X (z & Z & ? & ? & ?); [now apply (gone x)|].
  specialize (H z). specialize (gone z Z). specialize (I z). sets. tauto.
Qed.

Lemma not_all_bad X : total (harm s) X < 2 * size X -> find (fun x => harm s x <? 2) X <> None.
Proof.
  intros H none. rewrite <- total_const in H. apply (Zlt_not_le _ _ H), total_le. intros x ?%(find_none _ _ none). lia.
Qed.

Lemma branch_on_u1_u2_spec X (two : bool) :
  NoDup X -> (forall x, In x X -> In x (around s v) /\ leads_on s v (mate s v) x) ->
  total (harm s) X < 2 * size X - 2 * Z.b2z two -> (two = true -> ~ forall x, In x X -> 1 <= harm s x) ->
  (forall D Y, NoDup Y -> incl Y X -> size Y = 1 + Z.b2z two -> Forall (spent D) Y -> doomed s v D) ->
  pair_branching s v (branch_on_u1_u2 s v X two).
Proof.
  intros once exits low some_good doom. unfold branch_on_u1_u2. cbv zeta. fold candidates.
  assert (forall X', incl X' X -> total (harm s) X' < 2 * size X' -> exists x1 u1 rest,
    match find (fun x1 => harm s x1 <? 2) X' with Some x1 => candidates x1 | None => [] end = u1 :: rest /\
    In x1 X' /\ In x1 (N s u1) /\ far s v u1) as choose.
  { intros X' I ?%not_all_bad. destruct (find _ X') as [x1|] eqn:e; [|easy]. apply find_some in e as [J ?].
    destruct (exits x1 (I _ J)) as [A L]. pose proof (u1_exists x1 A L ltac:(lia)). pose proof (in_candidates x1) as C.
    destruct (candidates x1) as [|u1 rest]; [easy|]. exists x1, u1, rest. apply in_around in A.
    destruct (proj1 (C u1)) as [[?%E_sym _]%in_N ?]; [now left|]. now rewrite in_N. }
  unfold candidates in choose. destruct two; cbn [Z.b2z] in *.
  2: { destruct (choose X) as (x1 & u1 & ? & -> & ? & ? & ?); [apply incl_refl | lia |]. apply on_u1; [easy|].
       apply (doom _ [x1]); [distinct | now apply incl_cons | easy | now repeat constructor]. }
  destruct (find _ X) as [x2|] eqn:e.
  2: { destruct (some_good eq_refl). intros x ?%(find_none _ _ e). pose proof (harm_bounds s x). lia. }
  apply find_some in e as [X2 good%Z.eqb_eq]. destruct (exits x2 X2) as [A2 _].
  assert (In x2 (V s)) by now apply in_around in A2.
  destruct (choose (except X [x2])) as (x1 & u1 & ? & -> & [X1 other]%in_except & ? & far1); [apply incl_filter | |].
  { assert (total (harm s) (except X [x2]) <= total (harm s) X)
      by (apply total_part; auto; [apply incl_filter | intros; apply harm_bounds]).
    assert (size X <= size (x2 :: except X [x2]))
      by (apply size_le; [easy|]; intros x; cbn [In]; sets; destruct (Z.eq_dec x2 x); tauto).
    unfold size in *. cbn [length] in *. lia. }
  assert (forall D, In x1 D -> spent D x2 -> doomed s v D) as finish.
  { intros D ? ?. apply (doom _ [x1; x2]); [cbn in other; distinct | now repeat apply incl_cons | easy |].
    constructor; [now left | now constructor]. }
  destruct (adjacentP x2 u1) as [?%E_sym|apart]; [apply on_u1, finish; auto; left; now apply in_N|].
  fold (candidates x2). pose proof (fun z => in_except z (candidates x2) [mate s u1]) as C.
  setoid_rewrite in_candidates in C.
  destruct (except (candidates x2) _) as [|u2 ?].
  - apply on_u1, finish; auto. right. intros z Z. specialize (C z). pose proof (good_neighbours x2 z A2 good Z).
    destruct (Z.eq_dec (mate s u1) z) as [<-|].
    + do 2 right. destruct far1 as [(_ & ?%ok & ? & _)%V2_ends _]. now apply in_N.
    + unfold far in C. cbn in C. destruct (Z.eq_dec z v), (Z.eq_dec z (mate s v)); tauto.
  - destruct (proj1 (C u2)) as [[[? _]%in_N far2] new]; [now left|]. cbn in new. apply on_u1_u2; auto.
    + split; [apply far2 | intuition congruence].
    + apply finish; [|left]; sets; auto.
Qed.

Lemma outer_around x : In x (outer s v) -> In x (around s v).
Proof. rewrite in_outer, in_around. tauto. Qed.

Lemma exit_around t x :
  sub t s -> In x (V t) -> x <> v -> x <> mate s v -> E v x \/ E (mate s v) x -> In x (around s v).
Proof.
  intros [I _] X ? ? near. apply in_around. repeat split; auto.
  destruct (V2_pair s v is_good v_in_V2) as [(_ & _ & _ & ?) (_ & _ & _ & ?)]. intros ?. destruct near; auto.
Qed.

Lemma outer_size u : in_V2 s u = true -> size (outer s u) <= 2.
Proof.
  intros (_ & I & ? & _)%V2_ends. pose proof (degree_le_3 s u).
  assert (size (mate s u :: outer s u) <= size (N s u)); [|unfold size in *; cbn [length] in *; lia].
  apply size_le; [constructor; [sets; tauto | apply NoDup_filter, N_once] | apply incl_cons, incl_filter].
  apply in_N. split; [easy | now apply ok].
Qed.

Hypothesis is_reduced : reduced s.

(** Rule 11. In the last branch, v is left with no neighbour outside U but pendant ones. *)
Theorem rule_11_branching : starred s v = true -> 0 < h4 s v ->
  pair_branching s v (branch_on_u1_u2 s v (outer s v) (size (outer s v) =? 2)).
Proof.
  unfold h4. intros star. rewrite star. intros h. destruct (starredP s v) as [alone|]; [clear star | easy].
  destruct (V2_ends s v v_in_V2) as (I%ok & I'%ok & vv' & _). pose proof (outer_size v v_in_V2).
  assert (NoDup (outer s v)) as once by apply NoDup_filter, N_once.
  assert (forall t, sub t s -> no_pendant t -> In v (V t) -> In (mate s v) (V t) ->
            exists x, In x (V t) /\ In x (outer s v)) as some.
  { intros t S P J J'. destruct (P v (mate s v)) as (x & X & ? & ?); auto. exists x. edges.
    assert (In x (around s v)) as ?%in_around by auto using (exit_around t). sets. tauto. }
  assert (forall t x, sub t s -> no_pendant t -> In v (V t) -> In x (V t) -> In x (outer s v) ->
    leads_on t v (mate s v) x) as on.
  { intros t x S P J X (? & ? & _)%in_outer. destruct (P x v) as (z & ? & ? & ?); auto. exists z. repeat split; auto.
    intros ->. apply alone. exists x. auto. }
  assert (total (harm s) (outer s v) <= total (harm s) (N s v)).
  { apply total_part; auto; [apply incl_filter | intros; apply harm_bounds]. }
  assert (1 <= size (outer s v)).
  { destruct (some s) as (x & _ & ?); auto; [apply is_reduced|].
    apply (size_le [x]); [distinct | now apply incl_cons]. }
  apply branch_on_u1_u2_spec; [easy | | lia | |].
  - intros x X. split; [now apply outer_around|]. apply on; auto; [apply is_reduced | now sets].
  - intros ? all%total_le. rewrite total_const in all. lia.
  - intros D Y once' inside count all t S ok' [P _] gone J%ok' J'%ok'. destruct (some t) as (x & X & O); auto.
    rewrite Forall_forall in all. apply (spent_exit t D x); auto. apply all.
    apply (NoDup_length_incl once') in inside; [auto | unfold size in *; lia].
Qed.

Lemma in_set_A x : In x (set_A s v) <-> In x (around s v) /\ leads_on s v (mate s v) x.
Proof.
  unfold set_A, leads_on. rewrite filter_In, existsb_exists. setoid_rewrite in_N. setoid_rewrite elsewhere_true.
  split; intros (? & z & ?); (split; [|exists z]); tauto.
Qed.

(** Rule 12, whose analysis the paper omits. A has two or three members, and in the last branch all but one are spent.
    But where rules 8 and 9 do not apply, every edge has two exits. *)
Theorem rule_12_branching : starred s v = false -> 0 < h4 s v ->
  pair_branching s v (branch_on_u1_u2 s v (set_A s v) (size (set_A s v) =? 3)).
Proof.
  unfold h4. intros star. rewrite star. intros h.
  apply negb_false_iff, existsb_exists in star as (c & [vc C]%in_N & v'c%adjacent_true).
  destruct (V2_pair s v is_good v_in_V2) as [(I%ok & I'%ok & vv' & _) [v'_in_V2 _]%ends_V2]. set (A := set_A s v).
  assert (NoDup A) as once by apply NoDup_filter, NoDup_filter, ok.
  assert (forall t, sub t s -> reduced t -> In v (V t) -> In (mate s v) (V t) -> exists x y, x <> y /\
            Forall (fun z => In z A /\ In z (V t) /\ leads_on t v (mate s v) z) [x; y]) as two.
  { intros t S R J J'. destruct (two_exits t v (mate s v)) as (x & y & ? & X & Y); auto. exists x, y. split; [easy|].
    apply (Forall_impl (P := exit t v (mate s v))); [|auto]. intros z (? & ? & ? & ? & L). split; [|easy].
    apply in_set_A. split; [now apply (exit_around t)|]. destruct L as (u & ?%S & ?). now exists u. }
  assert (2 <= size A).
  { destruct (two s) as (x & y & ? & both); auto. rewrite !Forall_cons_iff in both.
    apply (size_le [x; y]); [distinct | now repeat apply incl_cons]. }
  assert (size (except A [c]) <= 2) as others.
  { assert (In c (around s v)) as (_ & _ & ?)%in_around by (edges; apply (exit_around s); auto).
    assert (forall u, in_V2 s u = true -> E u c -> (length (except (outer s u) [c]) < 2)%nat) as one.
    { intros u ?%outer_size ?.
      enough (length (except (outer s u) [c]) < length (outer s u))%nat by (unfold size in *; lia).
      apply (length_lt c); [apply NoDup_filter, NoDup_filter, N_once | apply incl_filter | now sets | sets; tauto]. }
    rewrite (size_le _ (except (outer s v) [c] ++ except (outer s (mate s v)) [c])); auto.
    - unfold size. rewrite app_length. pose proof (one v v_in_V2 vc). pose proof (one _ v'_in_V2 v'c). lia.
    - intros x [[?%in_around _]%in_set_A ?]%in_except. sets. tauto. }
  assert (size A <= 3).
  { rewrite (size_le A (c :: except A [c])); [unfold size in *; cbn [length]; lia | easy |].
    intros x. cbn [In]. sets. destruct (Z.eq_dec c x); tauto. }
  assert (total (harm s) A <= total (harm s) (around s v)).
  { apply total_part; [easy | apply NoDup_filter, ok | apply incl_filter | intros; apply harm_bounds]. }
  apply branch_on_u1_u2_spec; [easy | apply in_set_A | lia | |].
  - (* The common neighbour is in A, and is not semi-bad. *)
    intros three all. assert (In c A) as CA.
    { destruct (memP c A); [easy|]. enough (size A <= size (except A [c])) by lia.
      apply size_le; [easy|]. intros x. sets. intuition congruence. }
    assert (harm s c = 2) as bad.
    { specialize (all c CA). revert all. unfold harm. rewrite (common_sees_pair c) by easy. cbv zeta.
      destruct (mem _ _); [lia|]. destruct (_ && _) eqn:?; [easy|]. destruct (_ && _) eqn:? at 1; lia. }
    apply in_split in CA as (l & r & e). rewrite e in *. unfold size in three. rewrite app_length in three.
    assert (total (fun _ => 1) (l ++ r) <= total (harm s) (l ++ r)) as rest
      by (apply total_le; intros x ?; apply all; sets; tauto).
    rewrite total_const in rest. unfold size in rest. rewrite app_length, total_app in *. cbn [total length] in *. lia.
  - intros D Y once' inside count all t S ok' R gone J%ok' J'%ok'. destruct (two t) as (x & y & ? & both); auto.
    rewrite !Forall_cons_iff in both. rewrite Forall_forall in all. destruct both as ((? & ? & ?) & (? & ? & ?) & _).
    assert (~ In x Y) by (intros ?%all; now apply (spent_exit t D x)).
    assert (~ In y Y) by (intros ?%all; now apply (spent_exit t D y)).
    assert (size (x :: y :: Y) <= size A)
      by (apply size_le; [repeat constructor; cbn; intuition | now repeat apply incl_cons]).
    unfold size in *. cbn [length] in *. lia.
Qed.
End Good.
End Graph.
