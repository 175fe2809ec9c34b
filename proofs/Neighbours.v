(** The neighbours of each vertex of the file: sorting them, and testing that each edge is listed from both ends. *)
From Wvc Require Import Lists Table Row Sorting.
Local Open Scope Z_scope.

Definition is_sorted (n : Z) (r : row) := increasing 0 (to_list r) (Z.succ n).

Definition sort_row (n : Z) (t : table row) (v : Z) :=
  let r := get t v in if is_sorted n r then t else set t v (fold_left append (sort (to_list r)) empty_row).

Definition sort_rows (n : Z) (t : table row) := fold_upto (sort_row n) n t.

(** Finds [v] in the row of [u]. The vertices come in falling order, and [unmet] keeps what is left of each long row.
    So a hub costs no search for each entry. *)
Definition meet (t : table row) (v : Z) (unmet : table row) (u : Z) : result (table row) :=
  let whole := get t u in
  let r := if is_long whole && negb (is_empty_row (get unmet u)) then get unmet u else whole in
  require has r v or "an edge is listed from only one of its ends" [];
  Ok (if is_long r then set unmet u (without_last r) else unmet).

Definition test_symmetry (n : Z) (t : table row) :=
  fold_ok_upto (fun unmet i => let v := Z.succ n - i in fold_ok (meet t v) (to_list (get t v)) unmet) n
    (blank n empty_row).

(** * Soundness *)

Definition lists (t : table row) u v := In v (entries (get t u)).

(** The table lists the edges and loops of the graph from both ends. *)
Definition neighbours_of g t := forall u v, (lists t u v <-> joined g u v) /\ (joined g u v -> is_vertex g u).

Lemma lists_sorted n t u v : lists (sort_rows n t) u v <-> lists t u v.
Proof.
  unfold sort_rows. rewrite fold_upto_eq. revert t. induction (upto n) as [|x l IH]; intros t; [easy|].
  cbn [fold_left]. rewrite IH. unfold sort_row, lists. destruct (is_sorted _ _); [easy|].
  rewrite get_set. destruct (Z.eqb_spec u x) as [->|]; [|easy].
  rewrite entries_appends, <- (to_list_eq (get t x)). apply in_sort.
Qed.

Lemma neighbours_sorted g n t : neighbours_of g t -> neighbours_of g (sort_rows n t).
Proof. intros N u v. rewrite lists_sorted. apply N. Qed.

Lemma fold_ok_each {S A} (P : S -> Prop) (R : A -> Prop) (f : S -> A -> result S) :
  (forall s x s', P s -> f s x = Ok s' -> P s' /\ R x) ->
  forall l s s', P s -> fold_ok f l s = Ok s' -> P s' /\ forall x, In x l -> R x.
Proof.
  intros step. induction l as [|x l IH]; cbn; intros s s' Ps H; [now injection H as <-|].
  succeeded H. apply step in E as [Pv ?]; [|easy]. destruct (IH _ _ Pv H). split; [easy|]. intros y [<-|]; auto.
Qed.

Theorem test_symmetry_sound n t unmet :
  test_symmetry n t = Ok unmet -> forall v u, 1 <= v <= n -> lists t v u -> lists t u v.
Proof.
  unfold test_symmetry. rewrite fold_ok_upto_eq. intros H v u range.
  set (P := fun unmet => forall u v, lists unmet u v -> lists t u v).
  apply (fold_ok_each P (fun i => forall u, In u (to_list (get t (Z.succ n - i))) -> lists t u (Z.succ n - i)))
    in H as [_ all].
  - specialize (all (Z.succ n - v)). replace (Z.succ n - (Z.succ n - v)) with v in all by lia.
    rewrite to_list_eq in all. apply all, in_upto. lia.
  - clear. intros s i s'. generalize (Z.succ n - i). intros v. apply (fold_ok_each P (fun u => lists t u v)).
    clear. intros s u s' Ps. unfold meet. cbv zeta. set (r := if _ && _ then _ else _).
    assert (sub : forall x, In x (entries r) -> lists t u x) by (unfold r; destruct (_ && _); [apply Ps | easy]).
    intros H. succeeded H. injection H as <-. split; [|now apply sub, has_sound]. destruct (is_long r); [|easy].
    intros a b. unfold lists at 1. rewrite get_set.
    destruct (Z.eqb_spec a u) as [->|]; [intros ?%in_without_last; auto | apply Ps].
  - intros a b. unfold lists at 1. now rewrite get_blank.
Qed.
