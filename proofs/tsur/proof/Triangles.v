(** What it means that f is a mapping, and rules 4 and 5, which use it and keep it. *)
From Wvc Require Export Components.
Local Open Scope Z_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.

(** The corner y and the edge pp' share the neighbour x outside U. Once x is deleted, nothing is asked of pp': rule 3
    will then destroy the triangle before f is used again. *)
Definition anchor s p p' y x :=
  E y x /\ E x p /\ E x p' /\ p < p' /\ ~ In x (U s) /\ (In x (V s) -> pair s p p').

Definition mapped s := forall c a b, triangle s c a b -> c < a -> c < b ->
  (exists x, E c x /\ E a x /\ E b x) \/ exists p' y x, In y [c; a; b] /\ anchor s (f s c) p' y x.

Lemma mapped_sub t s : mapped s -> sub t s -> f t = f s ->
  (forall c a b p' x, triangle t c a b -> c < a -> c < b -> In x (V t) -> ~ In x (U s) -> E x (f s c) -> E x p' ->
     f s c < p' -> pair s (f s c) p' -> In (f s c) (U t) /\ In p' (U t)) ->
  mapped t.
Proof.
  intros M S same stay c a b T A B. rewrite same.
  destruct (M c a b (triangle_sub _ _ _ _ _ S T) A B) as [|(p' & y & x & ? & ? & ? & ? & ? & ? & P)];
    [now left | right].
  exists p', y, x. destruct S as [I J]. do 5 (split; [easy|]). split; [auto|]. intros X. specialize (P (I x X)).
  destruct (stay c a b p' x); auto. unfold pair, ends in *. intuition.
Qed.

Lemma triangle_inner s y a b z : thin s -> triangle s y a b -> In z (U s) -> E y z -> z = a \/ z = b.
Proof.
  intros T (Y & ? & ? & ? & ? & ?) **. edges. destruct (T y z a b Y) as [|[]]; sets; (easy || auto).
Qed.

(** A triangle, as seen from any corner. *)
Lemma corner_view s c y : is_triangle s c = true -> In y (corners s c) ->
  c <= y /\ exists a b, triangle s y a b /\ forall z, In z (corners s c) <-> y = z \/ a = z \/ b = z.
Proof.
  intros (a & b & -> & (? & ? & ? & ? & ? & ?) & ? & ?)%is_triangle_true. edges.
  intros [<-|[<-|[<-|[]]]]; (split; [lia|]); [exists a, b | exists c, b | exists c, a]; (split; [easy | cbn; tauto]).
Qed.

Lemma corners_once s c : NoDup (corners s c).
Proof. constructor; [|auto]. intros [?%E_irrefl _]%in_inner. easy. Qed.

Lemma corners_apart s c c' y : thin s -> is_triangle s c = true -> is_triangle s c' = true ->
  In y (corners s c) -> In y (corners s c') -> c = c'.
Proof.
  intros T. enough (forall c c', is_triangle s c = true -> is_triangle s c' = true ->
                    In y (corners s c) -> In y (corners s c') -> c <= c') by auto using Z.le_antisymm.
  clear c c'. intros c c' C C' Y Y'. apply (corner_view s c c' C).
  destruct (corner_view s c y C Y) as (_ & a & b & tri & ->).
  destruct (corner_view s c' y C' Y') as (_ & a' & b' & (_ & ? & ? & ? & ? & _) & all).
  destruct (proj1 (all c')) as [|[<-|<-]]; [now left | auto |..];
    [destruct (triangle_inner s y a b a') | destruct (triangle_inner s y a b b')]; auto.
Qed.

Lemma corner_not_end s c y z : is_triangle s c = true -> In y (corners s c) -> ~ ends s y z.
Proof.
  intros C (_ & a & b & (_ & A & B & ya & yb & ?%E_neq) & _)%(corner_view s c y C) (_ & _ & _ & only).
  now rewrite (only a A ya), (only b B yb) in *.
Qed.

(** In a minimal cover, a corner has just one neighbour outside U. *)
Lemma corner_out s y a b x z : triangle s y a b -> E y x -> ~ In x (U s) -> E y z -> z = a \/ z = b \/ z = x.
Proof. intros (? & ? & ? & ? & ? & ?) ? ?. edges. apply no_fourth; auto. distinct. Qed.

Definition hangs s p c := exists p' y x, In y (corners s c) /\ anchor s p p' y x /\ In x (V s).

Lemma triangle_hangs s c : minimal s -> no_K4 s -> mapped s -> is_triangle s c = true -> hangs s (f s c) c.
Proof.
  intros M K F C. destruct (is_triangle_true s c C) as (a & b & e & T & A & B).
  destruct (F c a b T A B) as [(x & ? & ? & ?)|(p' & y & x & Y & H)].
  - exfalso. destruct (M c) as (z & ? & ? & ?); [apply T|]. apply (K c a b x); auto.
    destruct T as (? & ? & ? & ? & ? & ?). edges.
    destruct (no_fourth c a b x) with z as [|[]]; auto; [distinct | congruence..].
  - rewrite <- e in Y. exists p', y, x. do 2 (split; [easy|]). destruct H as (? & _ & _ & _ & ? & _).
    destruct (corner_view s c y C Y) as (_ & a' & b' & T' & _). destruct (M y) as (z & ? & ? & ?); [apply T'|].
    destruct (corner_out s y a' b' x z) as [|[]]; auto; subst; [exfalso; unfold triangle in T'; tauto.. | easy].
Qed.

(** Each triangle that maps to p has its own neighbour of p. *)
Lemma hangs_apart s p c c' p1 p2 y y' x : thin s -> is_triangle s c = true -> is_triangle s c' = true ->
  In y (corners s c) -> In y' (corners s c') -> anchor s p p1 y x -> anchor s p p2 y' x -> In x (V s) -> c = c'.
Proof.
  intros T C C' Y Y' (? & ? & ? & ? & _ & P) (? & _) X. destruct (P X) as [P1 P2].
  pose proof (corner_not_end s c y) as A. pose proof (corner_not_end s c' y') as B.
  assert (p <> p1) by lia. edges.
  destruct (no_fourth x p p1 y) with y' as [ ->|[->| ->]]; auto.
  - repeat constructor; cbn; intuition (subst; eauto).
  - now destruct (B p1).
  - now destruct (B p).
  - now apply (corners_apart s c c' y).
Qed.

Lemma at_most_two_hang s p c1 c2 c3 : thin s -> NoDup [c1; c2; c3] ->
  ~ Forall (fun c => is_triangle s c = true /\ hangs s p c) [c1; c2; c3].
Proof.
  intros T once all. apart once. rewrite !Forall_cons_iff in all.
  destruct all as ((C1 & p1 & y1 & x1 & Y1 & A1 & X1) & (C2 & p2 & y2 & x2 & Y2 & A2 & X2) &
    (C3 & p3 & y3 & x3 & Y3 & A3 & X3) & _).
  assert (x1 <> x2) by (intros <-; now assert (c1 = c2) by (eapply hangs_apart; eauto); subst; tauto).
  assert (x1 <> x3) by (intros <-; now assert (c1 = c3) by (eapply hangs_apart; eauto); subst; tauto).
  assert (x2 <> x3) by (intros <-; now assert (c2 = c3) by (eapply hangs_apart; eauto); subst; tauto).
  destruct A1 as (_ & ? & _ & _ & ? & P), A2 as (_ & ? & _ & _ & ? & _), A3 as (_ & ? & _ & _ & ? & _).
  destruct (P X1) as [(_ & ? & ? & _) _].
  destruct (no_fourth p x1 x2 x3) with p1 as [|[]]; auto; [distinct | congruence..].
Qed.

(** * Rules 4 and 5 *)

(** A branch of B2 on each of the triangles [cs]. *)
Definition splits s cs b :=
  leave b = [] /\ (forall v, In v (take b) -> exists c, In c cs /\ In v (corners s c)) /\
  forall c, In c cs -> exists y, In y (corners s c) /\ incl (except (corners s c) [y]) (take b).

Record triangle_branching s v v' cs under := {
  image_pair : pair s v v' /\ v < v';
  preimages : forall c, In c cs <-> is_triangle s c = true /\ f s c = v;
  preimages_once : NoDup cs;
  preimages_hang : forall c, In c cs -> hangs s v c;
  under_exhaustive : exhaustive s under;
  under_splits : forall b, In b under -> splits s cs b;
  under_count : size cs = 1 /\ length under = 3%nat \/ size cs = 2 /\ length under = 9%nat }.

Lemma has_triangle s v v' cs under : triangle_branching s v v' cs under -> triangles s <> [].
Proof.
  intros B none. destruct cs as [|c]; [now destruct (under_count _ _ _ _ _ B)|].
  apply (in_nil (a := c)). rewrite <- none. apply in_triangles, B. now left.
Qed.

Lemma B2_splits s c b : In b (B2 (corners s c)) -> splits s [c] b.
Proof.
  intros (y & <- & Y)%in_map_iff. repeat split; cbn [take].
  - intros v [? _]%in_except. eauto using in_eq.
  - intros ? [<-|[]]. eauto using incl_refl.
Qed.

Lemma splits_nest s cs cs' a a' : splits s cs a -> splits s cs' a' ->
  splits s (cs ++ cs') (Branch (take a ++ take a') (leave a ++ leave a')).
Proof.
  intros (-> & A & B) (-> & A' & B'). repeat split; cbn [take].
  - intros v [(c & ?)%A|(c & ?)%A']%in_app_iff; exists c; rewrite in_app_iff; tauto.
  - intros c [(y & ? & ?)%B|(y & ? & ?)%B']%in_app_iff; eauto using incl_appl, incl_appr.
Qed.

Lemma rules_4_and_5 s : valid s -> minimal s -> no_K4 s -> mapped s ->
  match match rule_4 s with None => rule_5 s | calls => calls end with
  | Some calls => exists v v' cs under, calls = B1_then s v under /\ triangle_branching s v v' cs under
  | None => triangles s = []
  end.
Proof.
  intros ok M K F.
  assert (forall c c', In c' (sharing s c) <-> is_triangle s c' = true /\ f s c' = f s c) as shares.
  { intros. unfold sharing. now rewrite filter_In, in_triangles, Z.eqb_eq. }
  assert (forall c, NoDup (sharing s c)) as once by (intros; apply NoDup_filter, NoDup_filter, ok).
  assert (forall c c', In c' (sharing s c) -> is_triangle s c' = true /\ hangs s (f s c) c') as hang.
  { intros c c' [? <-]%shares. auto using triangle_hangs. }
  assert (forall c, is_triangle s c = true ->
    exhaustive s (B2 (corners s c)) /\ length (B2 (corners s c)) = 3%nat) as b2.
  { intros c (a & b & -> & ? & _)%is_triangle_true. auto using exhaustive_B2. }
  assert (forall c, is_triangle s c = true -> exists v', pair s (f s c) v' /\ f s c < v') as image.
  { intros c (p' & y & x & _ & A & X)%triangle_hangs; auto. exists p'. unfold anchor in A. tauto. }
  unfold rule_4, rule_5. destruct (find _ _) as [c|] eqn:found; cbn [option_map].
  - apply find_some in found as [C%in_triangles [c' e]%Z.eqb_eq%size_1]. destruct (image c C) as (v' & ?).
    assert (In c [c']) as [->|[]] by now rewrite <- e, shares.
    exists (f s c), v', (sharing s c), (B2 (corners s c)). destruct (b2 c C). split; [easy|].
    split; auto; [apply hang | rewrite e; apply B2_splits | rewrite e; now left].
  - destruct (triangles s) as [|c rest] eqn:all; [easy|]. cbn [hd_error option_map].
    apply (find_none _ _) with (x := c) in found; [|now left].
    assert (is_triangle s c = true) as C by (apply in_triangles; rewrite all; now left).
    destruct (image c C) as (v' & ?).
    specialize (once c). specialize (hang c). specialize (shares c).
    destruct (sharing s c) as [|c1 [|c2 [|c3]]]; [now destruct (proj2 (shares c)) | easy | |].
    + exists (f s c), v', [c1; c2], (nest (B2 (corners s c1)) (B2 (corners s c2))). split; [easy|].
      destruct (hang c1) as [C1 _], (hang c2) as [C2 _]; auto using in_eq, in_cons. destruct (b2 c1 C1), (b2 c2 C2).
      split; auto; [apply hang | now apply exhaustive_nest | |].
      * intros b (a & a' & A%B2_splits & A'%B2_splits & ->)%in_nest. exact (splits_nest _ _ _ _ _ A A').
      * right. apply is_triangle_true in C1 as (? & ? & -> & _), C2 as (? & ? & -> & _). easy.
    + destruct (at_most_two_hang s (f s c) c1 c2 c3); auto using minimal_thin; [apart once; distinct|].
      repeat constructor; apply hang; cbn; auto.
Qed.

Lemma in_B1_then s v under c : In c (B1_then s v under) ->
  c = enter s (minus_Nv s v) \/ exists b, In b under /\ c = enter s (Branch (v :: take b) (leave b)).
Proof.
  intros (b & <- & [(a & a' & [<-|[]] & ? & ->)%in_nest|[<-|[]]]%in_app_iff)%in_map_iff; eauto.
Qed.

Lemma triangle_branching_mapped s v v' cs under c : thin s -> mapped s -> triangle_branching s v v' cs under ->
  In c (B1_then s v under) -> mapped (callee c).
Proof.
  intros T F [[P low] pre _ _ _ split _] [->|(b & B & ->)]%in_B1_then;
    (apply (mapped_sub _ s F); [apply sub_delete | easy |]);
    intros c a a' p' x tri A A' X out xp xp' low' P'; set (p := f s c) in *.
  - (* G - N[v]. If the edge pp' is hit, then it has v, and x is deleted. *)
    destruct P' as [(? & ? & ? & only) (_ & _ & _ & only')], P as [(I & _) _]. sets.
    assert (v <> p /\ v <> p') as [] by (edges; split; intros ->; tauto).
    assert (~ E v p /\ ~ E v p') by (split; intros ?%E_sym; auto). tauto.
  - (* G - v. The triangles that map to v are gone. *)
    destruct (split b B) as (-> & corner & gone).
    assert (is_triangle s c = true) as C
      by (apply (triangle_listed s c a a'); auto; eapply triangle_sub, tri; apply sub_delete).
    assert (forall y z, ends s y z -> ~ In y (take b)) as safe.
    { intros y z e (c' & [C' _]%pre & Y)%corner. now apply (corner_not_end s c' y z). }
    assert (v <> p).
    { intros ->. destruct (gone c) as (y & _ & I); [now apply pre|]. destruct tri as (? & ? & ? & ? & ? & ?). edges.
      pose proof (I c). pose proof (I a). specialize (I a'). unfold corners in *. sets. sets.
      destruct (Z.eq_dec y c); [subst y|]; tauto. }
    assert (v <> p')
      by (intros <-; destruct P as [(_ & _ & _ & only) _], P' as [_ (_ & I & e & _)]; specialize (only p I e); lia).
    destruct P' as [P1 P2]. pose proof (safe _ _ P1). pose proof (safe _ _ P2). destruct P1 as (? & ? & _). sets. tauto.
Qed.
End Graph.
