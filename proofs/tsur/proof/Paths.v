(** The paths and cycles of G[U], on which rules 6 and 7 branch. *)
From Wvc Require Export Subcubic Rules.
Local Open Scope Z_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.

(** A path of G[U] begins with u, v and x. *)
Definition path s u v x := ends s u v /\ In x (U s) /\ E v x /\ x <> u.

Lemma inner_two s v : size (inner s v) = 2 -> exists a b, a <> b /\ In a (inner s v) /\ In b (inner s v).
Proof.
  intros (a & b & e)%size_2. pose proof (inner_once s v) as once. rewrite e in *. apart once. exists a, b. cbn.
  intuition.
Qed.

Lemma starts_path_true s u : starts_path s u = true -> exists x, path s u (mate s u) x.
Proof.
  intros [?%V2_ends (a & b & ? & []%in_inner & []%in_inner)%Z.eqb_eq%inner_two]%andb_prop.
  destruct (Z.eq_dec a u) as [->|]; [exists b | exists a]; split; auto.
Qed.

Lemma two_inner s v a b :
  thin s -> In v (U s) -> In a (inner s v) -> In b (inner s v) -> a <> b -> size (inner s v) = 2.
Proof. intros T I. destruct (inner_cases s v T I) as [->|[[x ->]|(x & y & ->)]]; cbn; intuition congruence. Qed.

Lemma path_starts s u v x : thin s -> path s u v x -> starts_path s u = true.
Proof.
  intros T (e & ? & ? & ?). unfold starts_path. destruct (ends_V2 s u v e) as [-> ->]. destruct e as (? & ? & ? & _).
  apply Z.eqb_eq, (two_inner s v x u); sets; auto.
Qed.

Lemma ends_or_goes_on s x v :
  In x (U s) -> In v (U s) -> E x v -> ends s x v \/ exists z, In z (U s) /\ E x z /\ z <> v.
Proof.
  intros. pose proof (fun z => in_except z (inner s x) [v]) as I. destruct (except _ _) as [|z]; [left | right].
  - repeat split; auto. intros z. specialize (I z). sets. destruct (Z.eq_dec v z); intuition.
  - exists z. specialize (I z). sets. intuition congruence.
Qed.

Lemma no_triangle s a b c : thin s -> triangles s = [] -> ~ triangle s a b c.
Proof.
  intros T none (? & ? & ? & ? & ? & ?). edges.
  assert (forall a b c, triangle s a b c -> a < b -> a < c -> False) as low.
  { intros x y z **. apply (in_nil (a := x)). rewrite <- none. now apply in_triangles, (triangle_listed s x y z). }
  assert (a < b /\ a < c \/ b < a /\ b < c \/ c < a /\ c < b) as [|[|]] by lia;
    [apply (low a b c) | apply (low b a c) | apply (low c a b)]; easy.
Qed.

Lemma no_triangle_sub t s : thin s -> triangles s = [] -> sub t s -> triangles t = [].
Proof.
  intros T none S. pose proof (in_triangles t) as I. destruct (triangles t) as [|c]; [easy|].
  destruct (is_triangle_true t c) as (a & b & _ & ? & _); [apply I; now left|].
  destruct (no_triangle s c a b T none). now apply (triangle_sub t).
Qed.

(** Deleting v leaves a path that begins beside it. *)
Lemma path_after s v x z y : thin s -> triangles s = [] -> In v (U s) -> In x (U s) -> In z (U s) -> In y (U s) ->
  E v x -> E x z -> E z y -> z <> v -> y <> x -> path (delete s [v]) x z y.
Proof.
  intros T none **. edges. assert (v <> y) by (intros <-; now apply (no_triangle s v x z)).
  repeat split; sets; auto; try (intuition congruence). intros a [? other]%in_except ?. cbn in other.
  destruct (T x a z v) as [|[]]; sets; auto; intuition congruence.
Qed.

Lemma good_no_triangle s : good s -> triangles s = [].
Proof.
  intros H. pose proof (in_triangles s) as I. destruct (triangles s) as [|c]; [easy|].
  destruct (is_triangle_true s c) as (x & y & _ & (? & ? & ? & ? & ? & ?%E_neq) & _); [apply I; now left|].
  exfalso. enough (x = y) by easy. apply (H c); now sets.
Qed.

Lemma good_no_path s u v x : good s -> ~ path s u v x.
Proof. intros H ((? & ? & ? & _) & ? & ? & []). apply (H v); sets; auto. Qed.

Lemma good_no_cycle s v : good s -> In v (U s) -> size (inner s v) <> 2.
Proof. intros H I (x & y & ne & ? & ?)%inner_two. now apply ne, (H v). Qed.

Lemma good_if_no_cycle s : thin s -> rule_7 s = None -> good s.
Proof.
  unfold rule_7. destruct (find _ _) eqn:none; [easy|]. intros T _ v a b I A B. apply (find_none _ _ none) in I as e.
  destruct (Z.eq_dec a b); [easy|]. now rewrite (two_inner s v a b) in e.
Qed.
End Graph.
