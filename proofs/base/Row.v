(** The neighbours of a vertex, largest first, as a list with skew binary jumps. A new largest entry takes constant
    time, and a search takes logarithmic time. Soundness needs only that what a search finds is there, so no order
    is assumed. *)
From Wvc Require Import Lists.
Local Open Scope Z_scope.

(** [jump] is [span] entries further on. *)
Inductive chain := NoLinks | Link (top : Z) (older jump : chain) (span : Z).

Fixpoint links c := match c with NoLinks => [] | Link v older _ _ => links older ++ [v] end.

Fixpoint jumps_within c :=
  match c with
  | NoLinks => True
  | Link _ older jump _ => jumps_within older /\ jumps_within jump /\ incl (links jump) (links older)
  end.

Record row := Row { chain_of : chain; well_linked : jumps_within chain_of }.

Definition entries r := links (chain_of r).
Definition empty_row := Row NoLinks I.

Definition add_link c v :=
  match c with
  | Link _ _ (Link _ _ far b) a => if a =? b then Link v c far (Z.succ (a + b)) else Link v c c 1
  | _ => Link v c c 1
  end.

Lemma add_link_within c v : jumps_within c -> jumps_within (add_link c v).
Proof.
  intros ok. assert (jumps_within (Link v c c 1)) by (repeat split; auto using incl_refl).
  destruct c as [|u older [|x next far b] a]; cbn [add_link]; try easy. destruct (a =? b); [|easy].
  split; [easy|]. destruct ok as (_ & (_ & ? & near) & sub). split; [easy|].
  intros y ?%near. apply in_or_app. left. apply sub, in_or_app. auto.
Qed.

Definition append r v := Row (add_link (chain_of r) v) (add_link_within _ _ (well_linked r)).

Fixpoint chain_size c := match c with NoLinks => 0 | Link _ _ jump span => span + chain_size jump end.
Definition row_size r := chain_size (chain_of r).

Fixpoint finds c v :=
  match c with
  | NoLinks => false
  | Link top older jump _ =>
      if top <=? v then top =? v
      else if match jump with Link far _ _ _ => v <=? far | NoLinks => false end then finds jump v else finds older v
  end.

Definition has r v := finds (chain_of r) v.

Definition select (p : Z -> bool) r :=
  (fix onto c found := match c with
                       | NoLinks => found
                       | Link v older _ _ => onto older (if p v then v :: found else found)
                       end) (chain_of r) [].

Definition to_list r := select (fun _ => true) r.

Lemma entries_append r v : entries (append r v) = entries r ++ [v].
Proof. destruct r as [[|u older [|x next far b] a] ok]; unfold entries; cbn; now try destruct (a =? b). Qed.

Lemma entries_appends l : forall r, entries (fold_left append l r) = entries r ++ l.
Proof. induction l; intros; cbn [fold_left]; now rewrite ?app_nil_r, ?IHl, ?entries_append, <- ?app_assoc. Qed.

Lemma has_sound r v : has r v = true -> In v (entries r).
Proof.
  destruct r as [c ok]. unfold has, entries. cbn. induction c as [|top older ? jump]; cbn [finds links]; [easy|].
  destruct ok as (? & ? & sub). rewrite in_app_iff. destruct (top <=? v); [right; left; lia|].
  destruct (match jump with NoLinks => _ | _ => _ end); auto.
Qed.

Lemma select_eq p r : select p r = filter p (entries r).
Proof.
  unfold select, entries. rewrite <- (app_nil_r (filter _ _)). generalize (@nil Z).
  induction (chain_of r) as [|v older IH]; intros; [easy|]. cbn [links].
  rewrite IH, filter_app, <- app_assoc. cbn. now destruct (p v).
Qed.

Lemma to_list_eq r : to_list r = entries r.
Proof. unfold to_list. rewrite select_eq. induction (entries r); cbn; congruence. Qed.

Global Opaque select to_list has append.
