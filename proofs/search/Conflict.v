(** Unit propagation over cliques, each of which is a set of bits. *)
From Coq Require Import ZifyBool.
From Wvc Require Import Lists Table View.
Local Open Scope Z_scope.

Inductive survey := Emptied (c : Z) | Sizes (units larger : list Z).

Fixpoint look_over (alive : Z) (cliques : list Z) :=
  match cliques with
  | [] => Sizes [] []
  | c :: rest =>
      let left := Z.land c alive in
      if left =? 0 then Emptied c else
      match look_over alive rest with
      | Sizes units larger =>
          if Z.land left (Z.pred left) =? 0 then Sizes (c :: units) larger else Sizes units (c :: larger)
      | emptied => emptied
      end
  end.

(** The trail holds each clique that forced a vertex, with the vertices that this killed. The latest is first. *)
Fixpoint causes (trail : list (Z * Z)) (members : Z) :=
  match trail with
  | [] => []
  | (c, killed) :: earlier =>
      if Z.land killed members =? 0 then causes earlier members else c :: causes earlier (Z.lor members c)
  end.

Fixpoint propagate V (fuel : nat) (alive : Z) (units larger : list Z) (trail : list (Z * Z)) : list Z :=
  match fuel, units with
  | O, _ => []
  | S fuel', [] =>
      match look_over alive larger with
      | Emptied c => c :: causes trail c
      | Sizes [] _ => []
      | Sizes units larger => propagate V fuel' alive units larger trail
      end
  | S fuel', c :: later =>
      let left := Z.land c alive in
      if left =? 0 then c :: causes trail c else
      let u := Z.log2 left in
      let spared := Z.land alive (get (apart V) u) in
      if left =? Z.setbit 0 u then propagate V fuel' spared later larger ((c, Z.lxor alive spared) :: trail) else []
  end.

(** Each of at most 64 cliques is sorted out once, and forces once. *)
Definition enough_rounds := 130%nat.

(** Cliques of which a stable set with [v] misses one, or the empty list. *)
Definition conflict_of V (v : Z) (cliques : list Z) := propagate V enough_rounds (get (apart V) v) [] cliques [].

(** * Soundness *)

Definition meets (J : list Z) (c : Z) := existsb (Z.testbit c) J.

Lemma disjoint_bits a b i : Z.land a b = 0 -> Z.testbit a i && Z.testbit b i = false.
Proof. intros H. now rewrite <- Z.land_spec, H, Z.bits_0. Qed.

Lemma look_over_spec alive l :
  match look_over alive l with Emptied c => In c l /\ Z.land c alive = 0 | Sizes a b => incl a l /\ incl b l end.
Proof.
  induction l as [|c l IH]; cbn; [easy|]. destruct (Z.eqb_spec (Z.land c alive) 0); [auto|].
  destruct (look_over alive l); [tauto|]. destruct IH, (_ =? 0); auto with datatypes.
Qed.

Section Stable.
Context (V : view) (J : list Z) (is_stable : stable V J) (all : list Z).

Definition misses_one (found : list Z) := exists c, In c found /\ In c all /\ meets J c = false.

(** A vertex of [J] is dead only if [J] misses a clique that led to that. *)
Definition explains trail alive := forall members i,
  In i J -> Z.testbit members i = true -> Z.testbit alive i = false -> misses_one (causes trail members).

Lemma with_clique c found : In c all -> (forall u, In u J -> Z.testbit c u = true -> misses_one found) ->
  misses_one (c :: found).
Proof.
  intros ? later. destruct (meets J c) eqn:E; [|exists c; cbn; auto].
  apply existsb_exists in E as (u & here & bit). destruct (later u here bit) as (d & ? & ?). exists d. cbn. auto.
Qed.

Lemma emptied_sound trail alive c : explains trail alive -> In c all -> Z.land c alive = 0 ->
  misses_one (c :: causes trail c).
Proof.
  intros why ? none. apply with_clique; [easy|]. intros u ? bit. apply (why c u); auto.
  apply (disjoint_bits _ _ u) in none. lia.
Qed.

Lemma force_sound trail alive c u : explains trail alive -> In c all -> 0 <= u -> Z.land c alive = Z.setbit 0 u ->
  let spared := Z.land alive (get (apart V) u) in explains ((c, Z.lxor alive spared) :: trail) spared.
Proof.
  intros why ? pos single spared members i here member dead. cbn [causes].
  destruct (Z.eqb_spec (Z.land (Z.lxor alive spared) members) 0) as [none|_].
  - apply (why members i); auto. apply (disjoint_bits _ _ i) in none. rewrite Z.lxor_spec, dead, xorb_false_r in none.
    lia.
  - apply with_clique; [easy|]. intros x Hx in_c. destruct (Z.testbit alive x) eqn:lives.
    + apply (f_equal (fun s => Z.testbit s x)) in single. rewrite Z.land_spec, Z.setbit_eqb, Z.bits_0 in single by easy.
      assert (x = u) as -> by lia. unfold spared in dead. rewrite Z.land_spec in dead.
      destruct (proj2 is_stable u i Hx here). apply (why _ i); rewrite ?Z.lor_spec; easy || lia.
    + apply (why _ x); rewrite ?Z.lor_spec; easy || lia.
Qed.

Lemma propagate_sound fuel : forall alive units larger trail, explains trail alive ->
  incl units all -> incl larger all ->
  propagate V fuel alive units larger trail = [] \/ misses_one (propagate V fuel alive units larger trail).
Proof.
  induction fuel as [|fuel IH]; intros alive [|c later] larger trail why ones more; cbn [propagate]; auto.
  - pose proof (look_over_spec alive larger) as spec. destruct (look_over alive larger) as [c|[|c a] b], spec; auto.
    + right. eauto using emptied_sound.
    + apply IH; eauto using incl_tran.
  - apply incl_cons_inv in ones as []. destruct (Z.eqb_spec (Z.land c alive) 0); [right; eauto using emptied_sound|].
    destruct (Z.eqb_spec (Z.land c alive) (Z.setbit 0 (Z.log2 (Z.land c alive)))); [|auto].
    apply IH; auto. apply force_sound; auto using Z.log2_nonneg.
Qed.

Theorem conflict_of_sound v : In v J -> conflict_of V v all = [] \/ misses_one (conflict_of V v all).
Proof.
  intros Hv. apply propagate_sound; try easy. intros members i Hi _ dead. destruct (proj2 is_stable v i Hv Hi). lia.
Qed.

End Stable.

Global Opaque conflict_of.
