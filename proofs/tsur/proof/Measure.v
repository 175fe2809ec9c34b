(** The measure of the analysis, in sixths of a vertex, and how much it falls when vertices leave U. *)
From Wvc Require Export Breaking.
Local Open Scope Z_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.

(** A vertex of U weighs 6, or 1 if it is in V1. This is the paper's m1, with 1/6 for its alpha of 0.156. *)
Definition mass s v := if mem v (U s) then if size (inner s v) =? 0 then 1 else 6 else 0.
Definition measure s := total (mass s) (U s).

Lemma measure_le s : measure s <= 6 * size (U s).
Proof.
  intros. rewrite <- total_const. apply total_le. intros v _. unfold mass.
  destruct (mem _ _); [destruct (_ =? _)|]; lia.
Qed.

Lemma measure_good s : good s -> measure s = 6 * size (V2 s) + 1 * size (V1 s).
Proof.
  intros H. unfold V1, V2. rewrite <- !how_many_size. unfold how_many. rewrite <- total_linear. apply total_ext.
  intros v I.
  pose proof (V1_or_V2 s v H I) as e. apply mem_true in I. unfold mass. destruct (in_V2 s v); unfold in_V1 in *;
    rewrite I in *; cbn [andb negb] in *; rewrite e; cbn [Z.b2z]; lia.
Qed.

Definition loss s t v := mass s v - mass t v.

Lemma mass_edge s v u : In v (U s) -> In u (U s) -> E v u -> mass s v = 6.
Proof.
  intros I%mem_true J vu. unfold mass. rewrite I. destruct (Z.eqb_spec (size (inner s v)) 0) as [none|]; [|easy].
  rewrite size_0 in none. destruct (none u). now apply in_inner.
Qed.

Lemma loss_gone s t v u : In v (U s) -> In u (U s) -> E v u -> ~ In v (U t) -> loss s t v = 6.
Proof.
  intros ? ? ? gone%mem_false. unfold loss. rewrite (mass_edge _ v u) by easy. unfold mass. now rewrite gone.
Qed.

Section Loss.
Variables (s t : args).
Hypotheses (ok : valid s) (ok' : valid t) (below : sub t s).

Lemma loss_nonnegative v : 0 <= loss s t v.
Proof.
  unfold loss, mass. pose proof (size_le _ _ (inner_once t v) (inner_sub t s v below)). pose proof (proj2 below v).
  unfold size in *. destruct (memP v (U s)), (memP v (U t)); try tauto;
    destruct (Z.eqb_spec (Z.of_nat (length (inner s v))) 0), (Z.eqb_spec (Z.of_nat (length (inner t v))) 0); lia.
Qed.

Lemma measure_falls L : NoDup L -> incl L (U s) -> measure t + total (loss s t) L <= measure s.
Proof.
  intros once I. pose proof (total_part (loss s t) L (U s) once (U_once s ok) I (fun v _ => loss_nonnegative v)).
  enough (1 * measure t + 1 * total (loss s t) (U s) = measure s) by lia. unfold measure.
  rewrite (total_within _ (U t) (U s)), <- total_linear by (apply ok || apply ok' || apply below).
  apply total_ext. intros v _. unfold loss, mass. destruct (mem v (U t)); lia.
Qed.

Lemma measure_sub : measure t <= measure s.
Proof. pose proof (measure_falls [] (NoDup_nil _) (incl_nil_l _)). cbn in *. lia. Qed.

Lemma loss_alone v u : In v (U s) -> In u (U s) -> E v u -> (forall x, In x (U s) -> E v x -> ~ In x (U t)) ->
  5 <= loss s t v.
Proof.
  intros ? ? ? alone. unfold loss. rewrite (mass_edge _ v u) by easy. unfold mass.
  rewrite (proj2 (size_0 (inner t v))); [destruct (mem _ _); cbn [Z.eqb]; lia|].
  intros x [? X]%in_inner. apply (alone x); auto. now apply below.
Qed.

Lemma loss_end v u : ends s v u -> ~ In u (U t) -> 5 <= loss s t v.
Proof. intros (? & ? & ? & only) ?. apply (loss_alone v u); auto. intros x **. now rewrite (only x). Qed.

(** On a good cover, a broken edge takes 11 with it, and 12 if both ends go. *)
Lemma edges_fall : good s -> 2 * measure t + 11 * lost s t + gone s t <= 2 * measure s.
Proof.
  intros is_good. pose proof (measure_falls (V2 s) (NoDup_filter _ (U_once s ok)) (incl_filter _ _)).
  enough (total (fun v => 11 * Z.b2z (is_lost s t v) + 1 * Z.b2z (is_gone s t v) + -2 * loss s t v) (V2 s) <= 0) as all
    by (rewrite total_add, total_linear, total_scale in all; unfold lost, gone, how_many; lia).
  apply total_by_pairs; auto. intros v A. destruct (mate_alike s) with t v as [-> ->]; auto.
  destruct (V2_pair s v is_good A) as [P P']. pose proof P as (I & J & e & _).
  pose proof (loss_nonnegative v). pose proof (loss_nonnegative (mate s v)).
  pose proof (loss_end _ _ P) as alone. pose proof (loss_end _ _ P') as alone'.
  pose proof (loss_gone s t _ _ I J e) as out. pose proof (loss_gone s t _ _ J I (E_sym _ _ e)) as out'.
  rewrite <- !mem_false in alone, alone', out, out'. unfold is_lost, is_gone. lia.
Qed.
End Loss.

(** * The rank

    Rule 7 alone does not satisfy the recurrence for m1, and the paper has rule 6 follow it. Here the rank is m1, less
    half a vertex while G[U] has a path for rule 6 and no triangle. Rule 7 earns that half, and rule 6 can spare it. *)

Definition credited s := (size (triangles s) =? 0) && existsb (starts_path s) (U s).
Definition rank s := measure s - if credited s then 3 else 0.

Lemma rank_le s : rank s <= measure s.
Proof. unfold rank. destruct (credited s); lia. Qed.

Lemma path_credited s u v x : thin s -> triangles s = [] -> path s u v x -> credited s = true.
Proof.
  intros T none P. unfold credited. rewrite none. apply existsb_exists. exists u.
  split; [apply P | now apply (path_starts s u v x)].
Qed.

(** The credit lasts, or else a vertex of the path has paid for it. *)
Lemma rank_path s t u v x : valid s -> thin s -> triangles s = [] -> path s u v x -> valid t -> sub t s ->
  rank t <= measure s - 3.
Proof.
  intros ok T none ((A & B & uv & only) & C & vx & ?) ok' S. pose proof (measure_sub s t ok ok' S).
  assert (forall y z, In y (U s) -> In z (U s) -> E y z -> In y (U t) \/ rank t <= measure s - 3) as stays.
  { intros y z **. destruct (memP y (U t)); [auto | right]. pose proof (rank_le t).
    pose proof (measure_falls s t ok ok' S [y] ltac:(distinct) ltac:(now apply incl_cons)) as F.
    cbn [total] in F. rewrite (loss_gone s t y z) in F by easy. lia. }
  destruct (stays u v), (stays v x), (stays x v); auto. unfold rank.
  rewrite (path_credited t u v x); [lia | now apply (thin_sub t s) | now apply (no_triangle_sub t s) |].
  repeat split; auto. intros z ?%S. auto.
Qed.
End Graph.
