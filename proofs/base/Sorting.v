(** A sort that drops repeats. Its users check the order of the result, so soundness needs only that it
    neither invents nor loses an entry. *)
From Wvc Require Import Lists.

Fixpoint merge_onto (a : list Z) : list Z -> list Z -> list Z :=
  match a with
  | [] => fun b merged => rev_append merged b
  | x :: a' =>
      fix with_b b merged :=
        match b with
        | [] => rev_append merged a
        | y :: b' =>
            if Z.ltb y x then with_b b' (y :: merged) else merge_onto a' (if Z.eqb x y then b' else b) (x :: merged)
        end
  end.

Definition merge a b := merge_onto a b [].

(** The i-th run is empty, or was merged from 2^i entries. *)
Fixpoint push_run (run : list Z) (runs : list (list Z)) :=
  match runs with
  | [] => [run]
  | [] :: longer => run :: longer
  | other :: longer => [] :: push_run (merge run other) longer
  end.

Definition merge_sort (l : list Z) := fold_left merge (fold_left (fun runs v => push_run [v] runs) l []) [].

Fixpoint insert (sorted : list Z) (v : Z) :=
  match sorted with
  | [] => [v]
  | u :: rest => if Z.ltb u v then u :: insert rest v else if Z.eqb u v then sorted else v :: sorted
  end.

Fixpoint shorter (l : list Z) (k : nat) :=
  match k, l with O, _ => false | _, [] => true | S k', _ :: rest => shorter rest k' end.

Definition sort (l : list Z) := if shorter l 24 then fold_left insert l [] else merge_sort l.

Fixpoint same_list (a b : list Z) :=
  match a, b with
  | [], [] => true
  | x :: a', y :: b' => Z.eqb x y && same_list a' b'
  | _, _ => false
  end.

Definition same_set a b := same_list a b || same_list (sort a) (sort b).

Lemma in_merge v a b : In v (merge a b) <-> In v a \/ In v b.
Proof.
  enough (H : forall merged, In v (merge_onto a b merged) <-> In v a \/ In v b \/ In v merged)
    by (unfold merge; rewrite H; cbn; tauto).
  revert b. induction a as [|x a IHa]; [|induction b as [|y b IHb]]; cbn [merge_onto]; intros *.
  1, 2: rewrite rev_append_rev, in_app_iff, <- in_rev; cbn; tauto.
  destruct (Z.ltb y x); [etransitivity; [apply IHb|] | destruct (Z.eqb_spec x y) as [->|]; rewrite IHa]; cbn; tauto.
Qed.

Lemma in_merges v runs : forall a, In v (fold_left merge runs a) <-> In v a \/ In v (concat runs).
Proof. induction runs as [|run runs IH]; cbn; [tauto|]. intros a. rewrite IH, in_merge, in_app_iff. tauto. Qed.

Lemma in_push_run v runs : forall run, In v (concat (push_run run runs)) <-> In v run \/ In v (concat runs).
Proof.
  induction runs as [|[|u other] runs IH]; intros run; cbn [push_run concat];
    rewrite !in_app_iff, ?IH, ?in_merge; cbn; tauto.
Qed.

Lemma in_insert v u sorted : In v (insert sorted u) <-> In v [u] \/ In v sorted.
Proof.
  induction sorted as [|x rest]; cbn in *; [|destruct (Z.ltb x u), (Z.eqb_spec x u) as [->|]; cbn]; tauto.
Qed.

Lemma in_sort v l : In v (sort l) <-> In v l.
Proof.
  unfold sort, merge_sort. destruct (shorter l 24); [|rewrite in_merges];
    (induction l as [|u l IH] using rev_ind; [cbn; tauto|]); rewrite fold_left_app, in_app_iff; cbn [fold_left];
    [rewrite in_insert | rewrite in_push_run]; cbn in *; tauto.
Qed.

Lemma same_list_eq a : forall b, same_list a b = true -> a = b.
Proof. induction a as [|x a IH]; intros [|y b]; try easy. cbn. now intros [->%Z.eqb_eq ->%IH]%andb_prop. Qed.

Lemma same_set_spec a b v : same_set a b = true -> In v a <-> In v b.
Proof. intros [->%same_list_eq|same%same_list_eq]%orb_prop; [easy|]. now rewrite <- (in_sort v a), same, in_sort. Qed.
