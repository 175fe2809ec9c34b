(** From WVCAlg to the graphs of Spec.v, and from a given cover to a smallest one. *)
From Coq Require Import FinFun Qpower.
From Wvc Require Export Problem Solve Exchange Leaves.
Local Open Scope Z_scope.

Lemma in_vertices g v : In v (vertices g) <-> is_vertex g v.
Proof.
  unfold vertices, is_vertex. rewrite in_map_iff. setoid_rewrite in_seq.
  split; [intros (n & ?) | exists (Z.to_nat v)]; lia.
Qed.

Lemma vertices_once g : NoDup (vertices g).
Proof. apply Injective_map_NoDup; [exact Nat2Z.inj | apply seq_NoDup]. Qed.

Lemma joined_sym g u v : joined g u v -> joined g v u.
Proof. unfold joined. tauto. Qed.

Lemma in_ends_at g v u : In u (ends_at g v) <-> joined g v u.
Proof.
  unfold ends_at, joined. induction (Spec.edges g) as [|[a b] rest IH]; cbn; [tauto|].
  rewrite in_app_iff, IH, !pair_equal_spec.
  destruct (Z.eqb_spec a v), (Z.eqb_spec b v); cbn; intuition congruence.
Qed.

Lemma look_up_map (row : Z -> list Z) l v : look_up (map (fun v => (v, row v)) l) v = if mem v l then row v else [].
Proof.
  unfold look_up. induction l as [|u l IH]; cbn; [easy|]. rewrite (Z.eqb_sym v). now destruct (Z.eqb_spec u v) as [->|].
Qed.

Lemma base_power_le a i j : i <= j -> (base a ^ i <= base a ^ j)%Q.
Proof. intros. apply Qpower_le_compat_l; [easy | now destruct a]. Qed.

Section Input.
Variable g : graph.
Hypothesis input : is_subcubic g.
Let G := look_up (adjacency_lists g).
Existing Instance G.

Lemma E_joined u v : E u v <-> joined g u v /\ v <> u.
Proof.
  unfold E, neighbours, G, adjacency_lists. rewrite look_up_map. destruct input as [ends _].
  pose proof (ends u v). specialize (ends v u). pose proof (joined_sym g u v).
  destruct (memP u (vertices g)); sets; rewrite ?in_ends_at, in_vertices in *; intuition congruence.
Qed.

Instance input_subcubic : Subcubic G.
Proof.
  assert (forall v, NoDup (neighbours v)) as once.
  { intros v. unfold neighbours, G, adjacency_lists. rewrite look_up_map.
    destruct (mem _ _); auto using vertices_once, NoDup_nil. }
  split; [intros u v; rewrite !E_joined; intuition auto using joined_sym | intros v; now rewrite E_joined | easy |].
  intros v. pose proof (proj2 input v _ (once v) (fun u => proj1 (E_joined v u))). unfold size. lia.
Qed.

Lemma in_forced v : In v (forced g) <-> is_vertex g v /\ (joined g v v \/ weight g v <= 0)%Q.
Proof. unfold forced. now rewrite filter_In, in_vertices, orb_true_iff, mem_true, in_ends_at, Qle_bool_iff. Qed.

Let rest := except (vertices g) (forced g).

Lemma cover_of_rest s C : V s = rest -> is_solution g Cover C -> covers s (among rest C).
Proof.
  intros e (_ & _ & cover). unfold covers. rewrite e. split; [apply incl_filter|].
  intros u v ? ? [[]%cover _]%E_joined; rewrite !in_among; auto.
Qed.

Lemma with_forced s C :
  V s = rest -> w s = weight g -> minimum s C -> is_minimum_cover g (among (vertices g) (forced g ++ C)).
Proof.
  intros e weights [[_ cover] least]. rewrite e in cover. split.
  - split; [auto using vertices_once|]. split; [now intros v [?%in_vertices _]%in_among|]. intros u v uv.
    pose proof (proj1 input u v uv) as A. pose proof (proj1 input v u (joined_sym _ _ _ uv)) as B.
    specialize (cover u v). rewrite E_joined in cover. unfold rest in cover. sets. rewrite !in_vertices in *.
    destruct (memP u (forced g)) as [|free], (memP v (forced g)); try tauto.
    assert (v <> u) by (intros ->; apply free, in_forced; auto). tauto.
  - intros D solution. specialize (least _ (cover_of_rest s D e solution)). destruct solution as (once & inside & all).
    rewrite (sum_same _ D (among (vertices g) D)); auto using vertices_once.
    2: { intros v. rewrite in_among, in_vertices. intuition. }
    enough (sum (weight g) (among (vertices g) (forced g ++ C)) + cost s (among rest D)
            <= sum (weight g) (among (vertices g) D) + cost s C)%Q by lra.
    assert (forall v, In v (forced g) -> In v D \/ weight g v <= 0)%Q as cheap
      by (intros v [_ [[]%all|]]%in_forced; auto).
    unfold cost. rewrite e, weights. set (D' := among rest D). unfold rest, among, except. clear - cheap.
    rewrite !sum_filter, <- !sum_plus. apply sum_le. intros v I. specialize (cheap v).
    assert (mem v (forced g ++ C) = mem v (forced g) || mem v C) as -> by apply existsb_app.
    destruct (memP v (forced g)) as [F|F]; cbn [negb orb];
      [destruct (memP v D); [lra|]; destruct (cheap F); (easy || lra)|].
    replace (mem v D') with (mem v D); [lra|]. apply eq_true_iff_eq. rewrite !mem_true. unfold D', rest. sets. tauto.
Qed.

Theorem solve_correct a guide : is_solution g Cover guide -> solves g (solve a g guide) (base a ^ size guide).
Proof.
  intros solution. unfold solve. fold G rest. set (s := Args _ _ _ _ _).
  assert (valid s) as ok.
  { destruct (cover_of_rest s guide eq_refl solution). split; auto; cbn; unfold rest; auto using vertices_once.
    intros v [I%in_vertices free]%in_except. apply Qnot_lt_le. intros ?%Qlt_le_weak. apply free, in_forced. auto. }
  destruct (with_mapping_spec s ok) as ((ok' & same_V & same_w & zero & smaller) & more).
  destruct (WVCAlg_correct a (with_mapping s)) as (C & n & e & best); [now split|]. rewrite e. eexists _, n.
  split; [reflexivity|]. split; [now apply (with_forced (with_mapping s))|].
  rewrite (WVCAlg_bound a (with_mapping s) C n) by easy. apply base_power_le. rewrite smaller.
  apply size_le; [apply ok | now intros v [_ ?]%in_among].
Qed.
End Input.

(** * Iterative compression *)

Lemma joined_prefix g k u v : joined (prefix g k) u v <-> joined g u v /\ u <= k /\ v <= k.
Proof. unfold joined. cbn. rewrite !filter_In, !andb_true_iff, !Z.leb_le. tauto. Qed.

Lemma prefix_subcubic g k : is_subcubic g -> is_subcubic (prefix g k).
Proof.
  intros [ends few]. split.
  - intros u v [?%ends ?]%joined_prefix. unfold is_vertex in *. cbn. lia.
  - intros v others once all. apply (few v others once). now intros u [?%joined_prefix ?]%all.
Qed.

Lemma prefix_smaller g k C T : is_minimum_cover (prefix g k) C -> is_solution g Cover T -> size C <= size T.
Proof.
  intros [_ least] (once & inside & cover). transitivity (size (filter (fun v => v <=? k) T)).
  2: { apply size_le; [auto | apply incl_filter]. }
  rewrite Zle_Qle, <- (Qmult_1_r (inject_Z _)), <- (Qmult_1_r (inject_Z (size (filter _ _)))). unfold size.
  rewrite <- !sum_const. apply least. split; [auto|]. split.
  - intros v [?%inside ?]%filter_In. unfold is_vertex in *. cbn. lia.
  - intros u v [[]%cover ?]%joined_prefix; [left | right]; apply filter_In; intuition lia.
Qed.

Lemma prefix_next g k C : is_subcubic g -> 0 <= k -> is_solution (prefix g k) Cover C ->
  is_solution (prefix g (k + 1)) Cover (k + 1 :: C).
Proof.
  unfold is_solution, is_vertex. cbn [vertex_count prefix]. intros _ ? (once & inside & cover).
  split; [constructor; [intros ?%inside; lia | easy]|]. split; [intros v [<-|?%inside]; lia|].
  intros u v (? & ? & ?)%joined_prefix. cbn. destruct (Z.eq_dec (k + 1) u), (Z.eq_dec (k + 1) v); auto.
  destruct (cover u v); auto. apply joined_prefix. intuition lia.
Qed.

Lemma solves_then g g' first next m n :
  solves g first m -> (forall C, is_minimum_cover g C -> solves g' (next C) n) ->
    solves g' (and_then first next) (m + n).
Proof.
  intros (C & i & -> & best & few) H. destruct (H C best) as (D & j & e & ? & ?). exists D, (i + j). cbn.
  rewrite e, inject_Z_plus.
  do 2 (split; [easy|]). lra.
Qed.

Lemma solves_le g answer m n : solves g answer m -> (m <= n)%Q -> solves g answer n.
Proof. intros (C & i & ? & ? & ?) ?. exists C, i. do 2 (split; [easy|]). lra. Qed.

Lemma smallest_cover_correct a g T k : is_subcubic g -> is_solution g Cover T ->
  solves (prefix g (Z.of_nat k)) (smallest_cover a g k) (inject_Z (Z.of_nat k) * base a ^ (size T + 1)).
Proof.
  intros input solution. induction k as [|k IH].
  - exists [], 0. split; [easy|]. split; [|change (inject_Z (Z.of_nat 0)) with 0%Q; now rewrite Qmult_0_l]. split.
    + split; [constructor|]. split; [easy|]. intros u v [[]%input ?]%joined_prefix. lia.
    + intros D _. cbn [weight prefix]. rewrite !sum_const, !Qmult_1_r, <- Zle_Qle. cbn. lia.
  - cbn [smallest_cover]. rewrite Nat2Z.inj_succ. unfold Z.succ. eapply solves_le.
    + apply (solves_then _ _ _ _ _ (base a ^ (size T + 1)) IH). intros C best. eapply solves_le.
      * apply solve_correct; [now apply prefix_subcubic | apply prefix_next, best; [easy | lia]].
      * apply base_power_le. pose proof (prefix_smaller _ _ _ _ best solution). unfold size in *. cbn [length]. lia.
    + rewrite inject_Z_plus. change (inject_Z 1) with 1%Q. lra.
Qed.

Theorem solve_unguided_correct a g T : is_subcubic g -> is_solution g Cover T ->
  solves g (solve_unguided a g) ((inject_Z (size (vertices g)) * base a + 1) * base a ^ size T).
Proof.
  intros input solution. unfold solve_unguided. eapply solves_le.
  - apply (solves_then _ _ _ _ _ (base a ^ size T) (smallest_cover_correct a g T _ input solution)). intros C best.
    eapply solves_le; [apply solve_correct; [easy|] | apply base_power_le, (prefix_smaller _ _ _ _ best solution)].
    destruct best as [(once & inside & cover) _]. unfold is_solution, is_vertex in *.
    cbn [vertex_count prefix] in inside.
    split; [easy|]. split; [intros v ?%inside; lia|]. intros u v uv. apply cover, joined_prefix. split; [easy|].
    destruct (proj1 input u v uv), (proj1 input v u (joined_sym _ _ _ uv)). lia.
  - unfold size at 3, vertices. rewrite map_length, seq_length, Qpower_plus, Qpower_1_r by now destruct a. lra.
Qed.
