(** The neighbours of a vertex, as a skew binary list: a new largest entry takes constant time, and a search takes
    logarithmic time. Soundness needs only that what a search finds is there, so no order is assumed. *)
From Wvc Require Import Lists.
Local Open Scope Z_scope.

Inductive tree := Leaf | Node (top : Z) (newer older : tree).
Inductive row := NoTrees | Trees (size : Z) (first : tree) (older : row).

Fixpoint tree_entries t :=
  match t with Leaf => [] | Node v newer older => tree_entries older ++ tree_entries newer ++ [v] end.
Fixpoint entries r := match r with NoTrees => [] | Trees _ t older => entries older ++ tree_entries t end.

Definition append (r : row) (v : Z) :=
  match r with
  | Trees a newer (Trees b older rest) =>
      if a =? b then Trees (Z.succ (a + b)) (Node v newer older) rest else Trees 1 (Node v Leaf Leaf) r
  | _ => Trees 1 (Node v Leaf Leaf) r
  end.

Fixpoint row_size r := match r with NoTrees => 0 | Trees size _ older => size + row_size older end.

Definition reaches t v := match t with Leaf => false | Node top _ _ => v <=? top end.

Fixpoint tree_has t v :=
  match t with
  | Leaf => false
  | Node top newer older => (v =? top) || if reaches older v then tree_has older v else tree_has newer v
  end.

Fixpoint has r v :=
  match r with
  | NoTrees => false
  | Trees _ t older =>
      if match older with Trees _ next _ => reaches next v | NoTrees => false end then has older v else tree_has t v
  end.

Fixpoint tree_select (p : Z -> bool) t found :=
  match t with
  | Leaf => found
  | Node v newer older => tree_select p older (tree_select p newer (if p v then v :: found else found))
  end.

Fixpoint select_onto p r found :=
  match r with NoTrees => found | Trees _ t older => select_onto p older (tree_select p t found) end.

Definition select p r := select_onto p r [].
Definition to_list r := select (fun _ => true) r.

Lemma entries_append r v : entries (append r v) = entries r ++ [v].
Proof.
  destruct r as [|a newer [|b older rest]]; cbn; try destruct (a =? b); cbn; now rewrite <- ?app_assoc.
Qed.

Lemma entries_appends l : forall r, entries (fold_left append l r) = entries r ++ l.
Proof. induction l; intros; cbn; now rewrite ?app_nil_r, ?IHl, ?entries_append, <- ?app_assoc. Qed.

Lemma has_sound r v : has r v = true -> In v (entries r).
Proof.
  assert (in_tree : forall t, tree_has t v = true -> In v (tree_entries t)).
  { induction t as [|top newer ? older]; cbn; [easy|]. rewrite !in_app_iff, orb_true_iff, Z.eqb_eq. cbn.
    destruct (reaches older v); intuition. }
  induction r as [|size t older]; cbn [has entries]; [easy|]. rewrite in_app_iff.
  destruct (match older with NoTrees => _ | _ => _ end); auto.
Qed.

Lemma select_eq p r : select p r = filter p (entries r).
Proof.
  assert (in_tree : forall t found, tree_select p t found = filter p (tree_entries t) ++ found).
  { induction t as [|v newer IHn older IHo]; intros; cbn; [easy|].
    rewrite IHo, IHn, !filter_app, <- !app_assoc. cbn. now destruct (p v). }
  unfold select. rewrite <- (app_nil_r (filter _ _)). generalize (@nil Z).
  induction r; intros; cbn; [easy|]. now rewrite IHr, in_tree, filter_app, app_assoc.
Qed.

Lemma to_list_eq r : to_list r = entries r.
Proof. unfold to_list. rewrite select_eq. induction (entries r); cbn; congruence. Qed.

Global Opaque select to_list has append.
