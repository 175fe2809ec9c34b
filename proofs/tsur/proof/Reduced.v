(** Rules 8 and 9, and what is known of a graph to which they do not apply. *)
From Wvc Require Export Reductions.
Local Open Scope Z_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.

Definition no_pendant s := forall x y, In x (V s) -> In y (V s) -> E x y -> exists z, In z (V s) /\ E x z /\ z <> y.
Definition no_twins s := forall v1 v2, In v1 (V s) -> In v2 (V s) -> E v1 v2 -> twins s v1 v2 = false.
Definition reduced s := no_pendant s /\ no_twins s.

Lemma rule_8_none s : rule_8 s = None -> no_pendant s.
Proof.
  intros none x y X Y xy. apply (first_none _ _ x) in none; [|easy]. cbn in none.
  pose proof (in_N s x) as I. pose proof (N_once s x) as once. destruct (N s x) as [|a [|b]]; [|easy|].
  - now destruct (proj2 (I y)).
  - apart once. pose proof (I a). specialize (I b). cbn in *.
    destruct (Z.eq_dec a y); [exists b | exists a]; intuition congruence.
Qed.

Lemma rule_9_none s : rule_9 s = None -> no_twins s.
Proof.
  intros none v1 v2 **. apply (first_none _ _ v1) in none; [|easy]. cbn in none. destruct (find _ _) eqn:e; [easy|].
  now apply (find_none _ _ e), in_N.
Qed.

Lemma in_common s v1 v2 x : In x (filter (adjacent v2) (N s v1)) <-> In x (V s) /\ E v1 x /\ E v2 x.
Proof. rewrite filter_In, in_N, adjacent_true. tauto. Qed.

Lemma degree_2 s v a b :
  degree s v = 2 -> In a (N s v) -> In b (N s v) -> a <> b -> forall x, In x (N s v) -> x = a \/ x = b.
Proof. intros (y & z & ->)%size_2. cbn. intuition congruence. Qed.

(** In both cases of rule 9, N[v1] = N[v2]. *)
Lemma twins_true s v1 v2 : In v1 (V s) -> In v2 (V s) -> E v1 v2 -> twins s v1 v2 = true ->
  forall x, In x (V s) -> (E v1 x -> x = v2 \/ E v2 x) /\ (E v2 x -> x = v1 \/ E v1 x).
Proof.
  intros ? ? ? (v3 & (? & ? & ?)%in_common &
    [[A B]%andb_prop|(v4 & (? & ? & ?)%in_common & ?)%existsb_exists]%orb_prop)%existsb_exists x X;
    edges; split; intros.
  - destruct (degree_2 s v1 v2 v3) with x as [| ->]; sets; auto; lia.
  - destruct (degree_2 s v2 v1 v3) with x as [| ->]; sets; auto; lia.
  - assert (v4 <> v3) by lia. destruct (no_fourth v1 v2 v3 v4) with x as [|[->| ->]]; auto. distinct.
  - assert (v4 <> v3) by lia. destruct (no_fourth v2 v1 v3 v4) with x as [|[->| ->]]; auto. distinct.
Qed.

Lemma rule_9_some s calls : valid s -> rule_9 s = Some calls ->
  exists v, In v (V s) /\ calls = [enter s (minus_v v)] /\ sound s calls.
Proof.
  intros ok (v1 & I & H)%first_some. destruct (find _ _) as [v2|] eqn:e; [injection H as <- | easy].
  apply find_some in e as [[e J]%in_N T]. pose proof (twins_true s v1 v2 I J e T) as same.
  destruct (iff_reflect _ _ (iff_sym (Qle_bool_iff (w s v1) (w s v2)))); [exists v1 | exists v2]; do 2 (split; [easy|]);
    [apply (dominant_sound s _ v1 v2) | apply (dominant_sound s _ v2 v1)]; auto using legal_minus_v; try lra;
    intros x ? X; now apply (same x X).
Qed.

(** x has a neighbour other than v and v'. *)
Definition leads_on s v v' x := exists z, In z (V s) /\ E x z /\ z <> v /\ z <> v'.

Lemma leads_on_or_degree_2 s v v' x : In v (V s) -> In v' (V s) -> v <> v' -> E x v -> E x v' ->
  leads_on s v v' x \/ degree s x = 2.
Proof.
  intros. pose proof (fun z => in_except z (N s x) [v; v']) as I. destruct (except _ _) as [|z]; [right | left].
  - apply (size_same _ [v; v']); [auto | distinct |]. intros z. specialize (I z).
    split; [destruct (memP z [v; v']); cbn in *; tauto | intros [<-|[<-|[]]]; now apply in_N].
  - exists z. specialize (I z). sets. intuition congruence.
Qed.

Lemma triangle_leads_on s a b c : no_twins s -> In a (V s) -> In b (V s) -> In c (V s) -> E a b -> E a c -> E b c ->
  degree s b = 2 -> leads_on s b c a.
Proof.
  intros T A B C ab ? ? two. edges. destruct (leads_on_or_degree_2 s b c a) as [|two']; auto.
  specialize (T a b A B ab). apply (existsb_false _ _ c) in T; [|now apply in_common]. now rewrite two, two' in T.
Qed.

Definition exit s v v' x := In x (V s) /\ x <> v /\ x <> v' /\ (E v x \/ E v' x) /\ leads_on s v v' x.

(** So the set A of rule 12 has at least two members. *)
Lemma two_exits s v v' : reduced s -> In v (V s) -> In v' (V s) -> E v v' ->
  exists x y, x <> y /\ exit s v v' x /\ exit s v v' y.
Proof.
  intros [P T] I I' vv'. edges. set (goal := exists x y, _).
  assert (forall x, In x (V s) -> E v x /\ x <> v' \/ E v' x /\ x <> v -> exit s v v' x \/ E v x /\ E v' x) as private.
  { intros x X [[]|[]]; edges; [destruct (P x v) as (z & ? & ? & ?) | destruct (P x v') as (z & ? & ? & ?)]; auto;
      [destruct (Z.eq_dec z v') as [->|] | destruct (Z.eq_dec z v) as [->|]]; auto; left; repeat split; auto;
        now exists z. }
  (* A common neighbour of degree 2 is a v4, so it is the only common one, and v and v' each have another. *)
  assert (forall x, In x (V s) -> E v x /\ x <> v' \/ E v' x /\ x <> v -> exit s v v' x \/ goal) as either.
  { intros x X H'. destruct (private x X H') as [|[]]; [now left | clear H']. edges.
    destruct (leads_on_or_degree_2 s v v' x) as [|two]; auto; [left; repeat split; auto | right].
    assert (forall z, In z (V s) -> z <> x -> ~ (E v z /\ E v' z)) as alone.
    { intros z ? ? []. specialize (T v v' I I' vv').
      apply (existsb_false _ _ z), orb_false_elim, proj2, (existsb_false _ _ x) in T; [lia | now apply in_common..]. }
    destruct (triangle_leads_on s v x v') as (a & A & ? & ? & ?), (triangle_leads_on s v' x v) as (b & B & ? & ? & ?);
      auto.
    pose proof (alone a A). pose proof (alone b B). pose proof (private a A). pose proof (private b B).
    exists a, b. split; [intros <-|]; tauto. }
  destruct (P v v') as (x & X & ? & ?), (P v' v) as (y & Y & ? & ?); auto.
  destruct (either x X), (either y Y); auto. destruct (Z.eq_dec x y) as [<-|]; [edges | now exists x, y].
  assert (leads_on s v' x v \/ leads_on s v x v') as [(z & Z & ? & ? & ?)|(z & Z & ? & ? & ?)].
  { destruct (leads_on_or_degree_2 s v' x v); auto using triangle_leads_on. }
  all: destruct (either z Z); auto; now exists z, x.
Qed.
End Graph.
