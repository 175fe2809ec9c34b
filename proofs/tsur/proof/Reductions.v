(** Rules 2, 8 and 9 lose no minimum cover, and the plain search of rules 1 and 2 finds one. *)
From Wvc Require Export Branching.
Local Open Scope Q_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.

(** Some minimum cover has u, if it is no heavier than a neighbour v with N[v] inside N[u]. *)
Lemma dominant_sound s b u v :
  valid s -> legal s b -> take b = [u] -> In v (V s) -> E u v -> w s u <= w s v ->
  (forall x, E v x -> In x (V s) -> x = u \/ E u x) -> sound s [enter s b].
Proof.
  intros ok L taken I uv light inside. apply sound_single; [now apply enter_keeps|]. intros T [J cover].
  assert (In u (V s)) as K by (apply L; rewrite taken; now left).
  destruct (memP u T); [apply (enter_matches s b T T); try easy; rewrite taken; now intros ? [<-|[]]|].
  assert (forall x, E u x -> In x (V s) -> In x T) as all by (intros x **; now destruct (cover u x)).
  apply (enter_matches s b T (u :: except T [v])); [easy | | rewrite taken; intros ?; cbn; tauto |].
  - split; [apply incl_cons; [easy|]; intros x; sets; intuition|]. intros x y X Y xy. edges. cbn [In]. sets.
    destruct (Z.eq_dec v x) as [<-|]; [destruct (inside y); auto 7; right; right; intuition|].
    destruct (Z.eq_dec v y) as [<-|]; [destruct (inside x); auto 7; left; right; intuition|].
    destruct (cover x y); tauto.
  - rewrite cost_cons, (cost_without s T v), (proj2 (mem_true v T)) by auto. lra.
Qed.

Lemma pendant_sound s v u : valid s -> In v (V s) -> N s v = [u] -> sound s [pendant s v u].
Proof.
  intros ok I one.
  assert (forall x, E v x /\ In x (V s) <-> u = x) as only by (intros; rewrite <- in_N, one; cbn; tauto).
  destruct (proj2 (only u) eq_refl) as [vu J]. edges. unfold pendant. destruct (Qle_bool _ _) eqn:order.
  { apply (dominant_sound s _ u v); auto; [|now apply Qle_bool_iff | intros x **; left; symmetry; now apply only].
    rewrite <- one. apply legal_minus_Nv. }
  set (t := Args _ _ _ _ _).
  assert (forall C, cost (delete t [v]) C == cost s (except C [v]) - if mem u C then w s v else 0) as lowered.
  { intros C. rewrite cost_delete. unfold cost, among. set (d := if mem u C then _ else _).
    apply (Qplus_inj_r _ _ d). ring_simplify. pose proof (sum_single d u (V s) (V_once s ok) J) as single.
    rewrite <- single, !sum_filter. cbn [V w t]. rewrite <- sum_plus. unfold d.
    apply Qle_antisym; apply sum_le; intros x _; (destruct (Z.eqb_spec x u) as [->|]; [|lra]);
      destruct (memP u C), (memP u (except C [v])); sets; (tauto || lra). }
  apply sound_single.
  - intros C [K cover]. assert (incl C (V s)) by (intros x ?%K; now sets). cbn [finish].
    split; [destruct (mem u C); auto using incl_cons|]. intros x y X Y xy. edges.
    specialize (cover x y). pose proof (only x). specialize (only y). sets. cbn [V t] in cover.
    destruct (Z.eq_dec v x) as [<-|];
      [replace y with u by tauto | destruct (Z.eq_dec v y) as [<-|]; [replace x with u by tauto|]];
      destruct (memP u C); cbn [In]; tauto.
  - intros T cover C [[K _] least]. cbn [finish callee] in *. specialize (least _ (covers_delete t T [v] cover)).
    rewrite !lowered in least. rewrite (cost_without s T v ok I).
    assert (cost s C <= cost s (except C [v])) by (apply cost_le; [easy|]; intros x X; specialize (K x X); now sets).
    assert (cost s (except (except T [v]) [v]) <= cost s (except T [v])) by (apply cost_le, incl_filter; easy).
    pose proof (cost_cons s C v ok I). pose proof (w_nonnegative s ok v I). pose proof (proj2 cover v u I J vu).
    destruct (memP u C), (memP v T), (memP u (except T [v])); sets; (tauto || lra).
Qed.

Lemma pendant_descends s v u : valid s -> In v (V s) -> descends s (pendant s v u).
Proof.
  intros ok I. unfold pendant. destruct (Qle_bool _ _) eqn:order; [apply (enter_descends s _ v); cbn; auto|].
  apply not_true_iff_false in order. rewrite Qle_bool_iff in order. set (t := Args _ _ _ _ _).
  apply (enter_descends t (minus_v v) v); cbn; auto. destruct ok. split; cbn; auto.
  intros x ?. destruct (x =? u)%Z; [lra | auto].
Qed.

(** * The plain search of rules 1 and 2 *)

Theorem minimum_cover_correct s : valid s -> minimum s (minimum_cover s).
Proof.
  intros ok. unfold minimum_cover. destruct (run_correct plain_rule valid) with s as (C & n & -> & ?); try easy.
  clear s ok. intros s ok. unfold plain_rule. destruct (V s) as [|lowest rest] eqn:all.
  { unfold minimum, covers, cost. now rewrite all. }
  rewrite <- all. destruct (first _ _) as [c|] eqn:found.
  - apply first_some in found as (v & I & found).
    destruct (N s v) as [|u []] eqn:nbrs; try injection found as <-; [| |easy].
    + split; [|intros ? [<-|[]]; destruct (enter_descends s (minus_Nv s v) v); sets; tauto].
      apply sound_single; [apply enter_keeps, legal_minus_Nv|]. intros T ?. apply (enter_matches s _ T T); try easy.
      cbn. now rewrite nbrs.
    + split; [now apply pendant_sound | intros ? [<-|[]]; now destruct (pendant_descends s v u)].
  - set (v := hd _ _). assert (In v (V s)).
    { unfold v. destruct (filter _ _) eqn:e; [rewrite all; now left|]. eapply incl_filter. rewrite e. now left. }
    split; [now apply exhaustive_sound, exhaustive_B1|]. intros c (b & <- & ?%B1_deletes)%in_map_iff.
    now destruct (enter_descends s b v).
Qed.

(** [C] is a union of components. *)
Definition closed s C := incl C (V s) /\ forall u v, In u C -> E u v -> In v (V s) -> In v C.

Lemma solve_apart_sound s C : valid s -> closed s C -> sound s [solve_apart s C].
Proof.
  intros ok [I shut]. unfold solve_apart. set (rest := except (V s) C).
  destruct (minimum_cover_correct _ (valid_delete s rest ok)) as [[J cover] least]. set (A := minimum_cover _) in *.
  assert (forall v, In v (V (delete s rest)) <-> In v C) as part.
  { intros v. unfold rest. specialize (I v). sets. destruct (memP v C); tauto. }
  setoid_rewrite part in cover. assert (incl A C) as K by (intros v ?; now apply part, J).
  apply sound_single.
  - apply enter_keeps. split; [eapply incl_tran; eauto|]. intros u v [? _]%in_except **. apply cover; eauto.
  - intros T all. specialize (least _ (covers_delete s T rest all)). destruct all as [L all].
    apply (enter_matches s _ T (A ++ except T C)); [easy | | now apply incl_appl |].
    + split; [intros v; sets; intuition|]. intros u v X Y uv. edges. sets.
      destruct (memP u C); [destruct (cover u v); eauto|]. destruct (memP v C); [exfalso; eauto|].
      destruct (all u v); auto.
    + rewrite !cost_delete in least. rewrite cost_app, (cost_parts s T C) by easy. apply Qplus_le_l.
      rewrite (cost_le s A (except A rest)), least; [apply cost_le|..]; auto; intros v;
        specialize (L v); specialize (K v); unfold rest; sets; destruct (memP v C); tauto.
Qed.
End Graph.
