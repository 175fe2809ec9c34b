(** Graphs of degree at most 3, and what the terms of the model say about them. *)
From Wvc Require Export Finite.
Local Open Scope Z_scope.

Definition E {G : Adjacency} u v := In v (neighbours u).

Class Subcubic (G : Adjacency) := {
  E_sym : forall u v, E u v -> E v u;
  E_irrefl : forall v, ~ E v v;
  neighbours_once : forall v, NoDup (neighbours v);
  at_most_3 : forall v, size (neighbours v) <= 3 }.

(** [t] comes from [s] by deleting vertices from G and from U. *)
Definition sub t s := incl (V t) (V s) /\ incl (U t) (U s).

Lemma sub_refl s : sub s s.
Proof. split; apply incl_refl. Qed.
Lemma sub_trans r t s : sub r t -> sub t s -> sub r s.
Proof. intros [] []. split; eapply incl_tran; eauto. Qed.
Lemma sub_delete s A : sub (delete s A) s.
Proof. split; apply incl_filter. Qed.
Lemma sub_drop s v : sub (drop s v) s.
Proof. split; [apply incl_refl | apply incl_filter]. Qed.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.

Lemma E_neq u v : E u v -> u <> v.
Proof. intros H ->. exact (E_irrefl _ H). Qed.
Lemma adjacent_true u v : adjacent u v = true <-> E u v.
Proof. apply mem_true. Qed.
Lemma adjacentP u v : reflect (E u v) (adjacent u v).
Proof. apply memP. Qed.
Lemma adjacent_sym u v : adjacent u v = adjacent v u.
Proof. apply eq_true_iff_eq. rewrite !adjacent_true. split; apply E_sym. Qed.

Lemma in_N s v u : In u (N s v) <-> E v u /\ In u (V s).
Proof. apply in_among. Qed.
Lemma in_inner s v u : In u (inner s v) <-> E v u /\ In u (U s).
Proof. apply in_among. Qed.
Lemma in_outer s v u : In u (outer s v) <-> E v u /\ In u (V s) /\ ~ In u (U s).
Proof. unfold outer. rewrite in_except, in_N. tauto. Qed.

Lemma N_once s v : NoDup (N s v).
Proof. apply NoDup_filter, neighbours_once. Qed.
Lemma inner_once s v : NoDup (inner s v).
Proof. apply NoDup_filter, neighbours_once. Qed.

Lemma degree_le_3 s v : size (N s v) <= 3.
Proof. rewrite <- (at_most_3 v). apply size_le; [apply N_once | apply incl_filter]. Qed.

(** Three neighbours are all of them. *)
Lemma no_fourth v a b c : E v a -> E v b -> E v c -> NoDup [a; b; c] -> forall d, E v d -> d = a \/ d = b \/ d = c.
Proof.
  intros A B C once d D. destruct (memP d [a; b; c]) as [H|H]; [cbn in H; intuition|].
  assert (size [d; a; b; c] <= size (neighbours v)) as four.
  { apply size_le; [now constructor | now repeat apply incl_cons]. }
  pose proof (at_most_3 v). change (size [d; a; b; c]) with 4 in four. lia.
Qed.

(** U is a cover of G, and no weight is negative. *)
Record valid s := {
  V_once : NoDup (V s);
  U_once : NoDup (U s);
  U_in_V : incl (U s) (V s);
  U_covers : forall u v, In u (V s) -> In v (V s) -> E u v -> In u (U s) \/ In v (U s);
  w_nonnegative : forall v, In v (V s) -> (0 <= w s v)%Q }.

Lemma valid_delete s A : valid s -> valid (delete s A).
Proof.
  intros [? ? inside cover ?]. split; cbn; auto; intros u; [|intros v|]; rewrite ?in_except; [|specialize (cover u v)|];
    intuition.
Qed.

Lemma outer_none s v : size (outer s v) = 0 <-> forall x, E v x -> In x (V s) -> In x (U s).
Proof.
  rewrite size_0. setoid_rewrite in_outer. split; intros H x; specialize (H x); destruct (memP x (U s)); tauto.
Qed.

Lemma outer_some s v : size (outer s v) <> 0 <-> exists x, E v x /\ In x (V s) /\ ~ In x (U s).
Proof.
  setoid_rewrite <- in_outer. destruct (outer s v) as [|x]; [cbn; firstorder|]. split; [exists x; now left | easy].
Qed.

Lemma valid_drop s v : valid s -> size (outer s v) = 0 -> valid (drop s v).
Proof.
  rewrite outer_none. intros [? ? inside cover ?] all. split; cbn; auto; intros a; [|intros b A B ab];
    rewrite ?in_except; [intuition|].
  pose proof (E_neq _ _ ab). pose proof (E_sym _ _ ab). cbn.
  destruct (Z.eq_dec v a) as [<-|], (Z.eq_dec v b) as [<-|]; destruct (cover _ _ A B ab); intuition.
Qed.

(** Every vertex of U has a neighbour outside it, so that rule 3 does not apply. *)
Definition minimal s := forall v, In v (U s) -> exists x, E v x /\ In x (V s) /\ ~ In x (U s).

(** G[U] consists of paths and cycles. *)
Definition thin s := forall v a b c, In v (U s) -> In a (inner s v) -> In b (inner s v) -> In c (inner s v) ->
  a = b \/ a = c \/ b = c.

(** U is a good cover. *)
Definition good s := forall v a b, In v (U s) -> In a (inner s v) -> In b (inner s v) -> a = b.

Lemma inner_sub t s v : sub t s -> incl (inner t v) (inner s v).
Proof. intros [_ ?] u. rewrite !in_inner. intuition. Qed.

Lemma thin_sub t s : sub t s -> thin s -> thin t.
Proof. intros S H v a b c **. apply (H v); try eapply inner_sub; eauto. now apply S. Qed.

Lemma good_sub t s : sub t s -> good s -> good t.
Proof. intros S H v a b **. apply (H v); try eapply inner_sub; eauto. now apply S. Qed.

Lemma minimal_thin s : minimal s -> thin s.
Proof.
  intros M v a b c (x & vx & _ & ?)%M [A ?]%in_inner [B ?]%in_inner [C ?]%in_inner.
  destruct (Z.eq_dec a b); [auto|]. destruct (no_fourth v a b x A B vx) with c as [|[]]; auto; [distinct | congruence].
Qed.

Lemma inner_cases s v : thin s -> In v (U s) ->
  inner s v = [] \/ (exists a, inner s v = [a]) \/ exists a b, inner s v = [a; b].
Proof.
  intros T I. specialize (T v). pose proof (inner_once s v) as once.
  destruct (inner s v) as [|a [|b [|c]]]; eauto. apart once. specialize (T a b c I). cbn in T. intuition congruence.
Qed.

(** u is in U, and has just one neighbour there, which is v. *)
Definition ends s u v := In u (U s) /\ In v (U s) /\ E u v /\ forall z, In z (U s) -> E u z -> z = v.
(** A component of G[U] with two vertices. *)
Definition pair s u v := ends s u v /\ ends s v u.

Lemma V2_ends s v : in_V2 s v = true -> ends s v (mate s v).
Proof.
  intros [I%mem_true [a one]%Z.eqb_eq%size_1]%andb_prop. pose proof (in_inner s v) as H. unfold mate, ends.
  rewrite one in *. cbn in *. destruct (proj1 (H a)); [auto|]. repeat split; auto. intros z **.
  now destruct (proj2 (H z)).
Qed.

Lemma ends_V2 s u v : ends s u v -> in_V2 s u = true /\ mate s u = v.
Proof.
  intros (I & J & uv & only). assert (in_V2 s u = true) as H.
  { apply andb_true_intro. rewrite mem_true, Z.eqb_eq. split; [easy|].
    apply (size_same _ [v]); [apply inner_once | distinct |]. intros z. rewrite in_inner. cbn.
    split; [left; symmetry; now apply only | now intros [<-|[]]]. }
  split; [easy|]. apply V2_ends in H as (_ & ? & ? & _). auto.
Qed.

Lemma good_pair s u v : good s -> In u (U s) -> In v (U s) -> E u v -> pair s u v.
Proof.
  intros H I J uv. pose proof (E_sym _ _ uv). repeat split; auto; intros z **; [apply (H u) | apply (H v)];
    now rewrite ?in_inner.
Qed.

Lemma V2_pair s v : good s -> in_V2 s v = true -> pair s v (mate s v).
Proof. intros H (? & ? & ? & _)%V2_ends. now apply good_pair. Qed.

Lemma in_V2_list s v : In v (V2 s) <-> in_V2 s v = true.
Proof. unfold V2. rewrite filter_In. split; [easy|]. intros H. split; [apply V2_ends|]; easy. Qed.

Lemma V1_or_V2 s v : good s -> In v (U s) -> in_V1 s v = negb (in_V2 s v).
Proof.
  intros H I. specialize (H v). pose proof (inner_once s v) as once. unfold in_V1, in_V2.
  rewrite (proj2 (mem_true _ _) I). destruct (inner s v) as [|a [|b]]; [easy..|].
  apart once. specialize (H a b I). cbn in H. intuition congruence.
Qed.

Lemma in_around s v x :
  In x (around s v) <-> In x (V s) /\ (E v x \/ E (mate s v) x) /\ ~ In x (U s).
Proof. unfold around. now rewrite filter_In, andb_true_iff, orb_true_iff, negb_true_iff, mem_false, !adjacent_true. Qed.

Lemma starredP s v : reflect (~ exists x, In x (V s) /\ E v x /\ E (mate s v) x) (starred s v).
Proof.
  apply iff_reflect. unfold starred. rewrite negb_true_iff, <- not_true_iff_false, existsb_exists.
  setoid_rewrite in_N. setoid_rewrite adjacent_true. firstorder.
Qed.

(** * Triangles of G[U] *)

Definition triangle s a b c := In a (U s) /\ In b (U s) /\ In c (U s) /\ E a b /\ E a c /\ E b c.

Lemma is_triangle_true s c : is_triangle s c = true ->
  exists a b, corners s c = [c; a; b] /\ triangle s c a b /\ c < a /\ c < b.
Proof.
  unfold is_triangle, corners. pose proof (in_inner s c) as H. destruct (inner s c) as [|a [|b []]];
    rewrite ?andb_false_r; try easy. rewrite !andb_true_iff, mem_true, !Z.ltb_lt, adjacent_true.
  exists a, b. pose proof (H a). specialize (H b). unfold triangle. cbn in *. tauto.
Qed.

Lemma triangle_listed s c a b : thin s -> triangle s c a b -> c < a -> c < b -> is_triangle s c = true.
Proof.
  intros T (C & A & B & ca & cb & ab) ? ?. pose proof (E_neq _ _ ab). pose proof (E_sym _ _ ab).
  assert (In a (inner s c) /\ In b (inner s c)) as both by now rewrite !in_inner.
  unfold is_triangle. destruct (inner_cases s c T C) as [e|[[x e]|(x & y & e)]]; rewrite e in *; cbn in both; [lia..|].
  rewrite !andb_true_iff, mem_true, !Z.ltb_lt, adjacent_true. intuition congruence.
Qed.

Lemma in_triangles s c : In c (triangles s) <-> is_triangle s c = true.
Proof.
  unfold triangles. rewrite filter_In. split; [easy|]. intros H. split; [|easy].
  now apply andb_prop in H as [?%mem_true].
Qed.

Lemma triangle_sub t s a b c : sub t s -> triangle t a b c -> triangle s a b c.
Proof. intros [_ ?]. unfold triangle. intuition. Qed.
End Graph.

#[export] Hint Rewrite @in_N @in_inner @in_outer : sets.
#[export] Hint Resolve N_once inner_once sub_refl sub_delete sub_drop : core.
#[export] Hint Immediate E_sym : core.

(** Unfolds membership everywhere. *)
Ltac sets := cbn [V U w f q delete drop with_U callee finish enter take leave minus_v minus_Nv] in *;
  autorewrite with sets in *; cbn [In] in *.

(** Adds, for each edge in the context, its reverse and that its ends differ. *)
Ltac edges :=
  repeat match goal with
  | H : E ?u ?v |- _ => lazymatch goal with _ : E v u |- _ => fail | _ => pose proof (E_sym _ _ H) end
  | H : E ?u ?v |- _ => lazymatch goal with _ : u <> v |- _ => fail | _ => pose proof (E_neq _ _ H) end
  end.
