(** Unit propagation over cliques. *)
From Coq Require Import ZifyBool.
From Wvc Require Import Lists Table View.
Local Open Scope Z_scope.

(** A [tag] is a set with one member. So the union of some tags names their cliques. *)
Record clique A := Clique { members : A; amount : Z; tag : word * word }.

Arguments Clique {A}. Arguments members {A}. Arguments amount {A}. Arguments tag {A}.

(** Each of at most 64 cliques is sorted out once, and forces once. *)
Definition enough_rounds := 130%nat.

Section Propagation.
Context {A} (K : sets A).

(** The cliques that have no alive member, or else those with one, in reverse. A clique that has lost none to [killed]
    is as it was at the last look, and so has been used or has several. *)
Fixpoint look_over (alive killed : A) (kept empties units : list (clique A)) :=
  match kept with
  | [] => match empties with [] => units | _ => empties end
  | k :: rest =>
      let c := members k in
      if negb (share_at_most_one K c alive) then look_over alive killed rest empties units
      else if disjoint K c killed then look_over alive killed rest empties units
      else if disjoint K c alive then look_over alive killed rest (k :: empties) units
      else look_over alive killed rest empties (k :: units)
  end.

(** The trail holds each clique that forced a vertex, with the vertices that this killed. The latest is first. *)
Fixpoint causes (trail : list (clique A * A)) (wanted : A) (found : list (clique A)) :=
  match trail with
  | [] => found
  | (k, killed) :: earlier =>
      if disjoint K killed wanted then causes earlier wanted found
      else let c := members k in causes earlier (union K wanted c) (k :: found)
  end.

(** [seen] was alive at the last look. *)
Fixpoint propagate (fuel : nat) (rows : table A) (kept : list (clique A)) (seen alive : A) (units : list (clique A))
    (trail : list (clique A * A)) :=
  match fuel, units with
  | O, _ => []
  | S fuel', [] =>
      match look_over alive (minus K seen alive) kept [] [] with
      | [] => []
      | k :: later => propagate fuel' rows kept alive alive (k :: later) trail
      end
  | S fuel', k :: later =>
      let c := members k in
      if disjoint K c alive then causes trail c [k] else
      let row := get rows (top_of K (inter K c alive)) in
      propagate fuel' rows kept seen (minus K alive row) later ((k, inter K alive row) :: trail)
  end.

(** Cliques of which a stable set with [v] misses one, or the empty list. [kept] has the latest first. A clique that
    holds [v] forces [v], which kills no one, so there is no need to leave it out. *)
Definition conflict_of (V : view A) (v : Z) (kept : list (clique A)) :=
  let all := everyone V in
  let row := get (beside V) v in
  let alive := minus K all row in
  propagate enough_rounds (beside V) kept alive alive (look_over alive all kept [] []) [].

(** * Soundness *)

Context {places} {laws : lawful K places} (V : view A) (J : list Z) (is_stable : stable K V J) (all : list (clique A)).

Definition meets (c : A) := existsb (holds K c) J.
Definition misses_one (found : list (clique A)) := exists k, In k found /\ meets (members k) = false.

Definition is_unit alive k := In k all /\ forall i j,
  holds K (members k) i && holds K alive i = true -> holds K (members k) j && holds K alive j = true -> i = j.

Lemma look_over_spec alive killed kept : incl kept all -> forall empties units,
  Forall (is_unit alive) empties -> Forall (is_unit alive) units ->
  Forall (is_unit alive) (look_over alive killed kept empties units).
Proof.
  induction kept as [|k kept IH]; intros sub empties units ? ?; cbn; [now destruct empties|].
  apply incl_cons_inv in sub as []. destruct (share_at_most_one _ _ _) eqn:E; cbn; [|auto].
  assert (is_unit alive k) by (split; [easy|]; intros i j; now apply share_at_most_one_spec).
  repeat destruct (disjoint _ _ _); auto.
Qed.

Lemma causes_among trail : incl (map fst trail) all -> forall wanted found, incl found all ->
  incl (causes trail wanted found) all.
Proof.
  induction trail as [|[k killed] trail IH]; cbn; [easy|]. intros []%incl_cons_inv wanted found ?.
  destruct (disjoint _ _ _); auto using incl_cons.
Qed.

Lemma causes_keeps trail k : forall wanted found, In k found -> In k (causes trail wanted found).
Proof. induction trail as [|[]]; cbn; intros; [|destruct (disjoint _ _ _)]; auto with datatypes. Qed.

(** A vertex of [J] is dead only if [J] misses a clique that led to that. *)
Definition explains trail alive := forall wanted found i,
  In i J -> holds K wanted i = true -> holds K alive i = false -> misses_one (causes trail wanted found).

Lemma with_clique trail wanted k found :
  (forall u, In u J -> holds K (members k) u = true -> misses_one (causes trail wanted (k :: found))) ->
  misses_one (causes trail wanted (k :: found)).
Proof.
  intros later. destruct (meets (members k)) eqn:E; [|exists k; auto using causes_keeps with datatypes].
  apply existsb_exists in E as (u & ? & ?). eauto.
Qed.

Lemma force_sound trail alive k : explains trail alive -> is_unit alive k ->
  let row := get (beside V) (top_of K (inter K (members k) alive)) in
  explains ((k, inter K alive row) :: trail) (minus K alive row).
Proof.
  intros why [_ single] row wanted found i here member dead. rewrite holds_minus in dead. cbn [causes].
  destruct (disjoint K (inter _ _ _) wanted) eqn:none.
  - apply (why _ _ i); auto. apply (disjoint_spec _ _ i) in none. rewrite holds_inter in none. lia.
  - apply with_clique. intros x Hx in_k. destruct (holds K alive x) eqn:lives.
    + assert (top : is_empty K (inter K (members k) alive) = false).
      { apply not_true_iff_false. intros no%(is_empty_spec _ x). rewrite holds_inter in no. lia. }
      apply holds_top in top. rewrite holds_inter in top. unfold row in dead.
      rewrite (single _ x top), (not_beside is_stable) in dead by (easy || lia).
      apply (why _ _ i); rewrite ?holds_union; easy || lia.
    + apply (why _ _ x); rewrite ?holds_union; easy || lia.
Qed.

Lemma propagate_sound fuel : forall seen alive units trail, Forall (is_unit alive) units -> incl (map fst trail) all ->
  let found := propagate fuel (beside V) all seen alive units trail in
  incl found all /\ (explains trail alive -> found = [] \/ misses_one found).
Proof.
  induction fuel as [|fuel IH]; intros seen alive [|k later] trail ones sub; cbn [propagate]; auto using incl_nil_l.
  - pose proof (look_over_spec alive (minus K seen alive) all (incl_refl _) [] [] ones ones).
    destruct (look_over _ _ _ _ _); [auto using incl_nil_l | now apply IH].
  - apply Forall_cons_iff in ones as [one ones]. pose proof (proj1 one). destruct (disjoint _ _ _) eqn:none.
    + split; [auto using causes_among, incl_cons, incl_nil_l|]. intros why. right. apply with_clique. intros u ? ?.
      apply (why _ _ u); auto. apply (disjoint_spec _ _ u) in none. lia.
    + edestruct IH as [among sound]; [..|split; [exact among | auto using force_sound]]; [|now apply incl_cons].
      revert ones. apply Forall_impl. intros x [? single]. split; [easy|]. intros i j. rewrite !holds_minus.
      specialize (single i j). lia.
Qed.

Theorem conflict_of_sound v : let found := conflict_of V v all in
  incl found all /\ (In v J -> found = [] \/ misses_one found).
Proof.
  unfold conflict_of. edestruct propagate_sound as [among sound]; [..|split; [exact among|]].
  - now apply look_over_spec.
  - easy.
  - intros Hv. apply sound. intros wanted found i Hi _.
    now rewrite holds_minus, (in_view is_stable), (not_beside is_stable).
Qed.

End Propagation.
