(** The neighbours of a vertex, largest first, as a list with skew binary jumps. A new largest entry takes constant
    time, and a search takes logarithmic time. Soundness needs only that what a search finds is there, so no order
    is assumed. *)
From Wvc Require Import Lists.
Local Open Scope Z_scope.

(** [jump] is [span] entries further on. The first four entries, which are all of most rows, share one block. *)
Inductive chain :=
| NoLinks | One (a : Z) | Two (a b : Z) | Three (a b c : Z) | Four (a b c d : Z)
| Link (top : Z) (older jump : chain) (span : Z).

Fixpoint links c :=
  match c with
  | NoLinks => [] | One a => [a] | Two a b => [a; b] | Three a b c => [a; b; c] | Four a b c d => [a; b; c; d]
  | Link v older _ _ => links older ++ [v]
  end.

Fixpoint jumps_within c :=
  match c with
  | Link _ older jump _ => jumps_within older /\ jumps_within jump /\ incl (links jump) (links older)
  | _ => True
  end.

Record row := Row { chain_of : chain; well_linked : jumps_within chain_of }.

Definition entries r := links (chain_of r).
Definition empty_row := Row NoLinks I.

Definition add_link c v :=
  match c with
  | NoLinks => One v | One a => Two a v | Two a b => Three a b v | Three a b c => Four a b c v
  | Link _ _ (Link _ _ far b) a => if a =? b then Link v c far (Z.succ (a + b)) else Link v c c 1
  | _ => Link v c c 1
  end.

Lemma add_link_within c v : jumps_within c -> jumps_within (add_link c v).
Proof.
  intros ok. assert (jumps_within (Link v c c 1)) by (repeat split; auto using incl_refl).
  destruct c as [| | | | |u older [| | | | |x next far b] a]; cbn [add_link]; try easy. destruct (a =? b); [|easy].
  split; [easy|]. destruct ok as (_ & (_ & ? & near) & sub). split; [easy|].
  intros y ?%near. apply in_or_app. left. apply sub, in_or_app. auto.
Qed.

Definition append r v := Row (add_link (chain_of r) v) (add_link_within _ _ (well_linked r)).

(** The first block is not counted. *)
Fixpoint chain_size c := match c with Link _ _ jump span => span + chain_size jump | _ => 0 end.
Definition row_size r := chain_size (chain_of r).

Definition is_empty_row r := match chain_of r with NoLinks => true | _ => false end.
Definition is_long r := match chain_of r with Link _ _ _ _ => true | _ => false end.

Definition older_links c := match c with Link _ older _ _ => older | _ => c end.

Lemma older_within c : jumps_within c -> jumps_within (older_links c).
Proof. destruct c; cbn; tauto. Qed.

(** Changes only a long row. *)
Definition without_last r := Row (older_links (chain_of r)) (older_within _ (well_linked r)).

(** A row has no repeats, so [xorb] serves for "or". It needs no jump, which the processor would often guess wrong. *)
Fixpoint finds c v :=
  match c with
  | NoLinks => false
  | One a => a =? v
  | Two a b => xorb (a =? v) (b =? v)
  | Three a b c => xorb (xorb (a =? v) (b =? v)) (c =? v)
  | Four a b c d => xorb (xorb (a =? v) (b =? v)) (xorb (c =? v) (d =? v))
  | Link top older jump _ =>
      if top <=? v then top =? v
      else if match jump with Link far _ _ _ => v <=? far | _ => false end then finds jump v else finds older v
  end.

Definition has r v := finds (chain_of r) v.

Definition from_last {S} (f : Z -> S -> S) r (start : S) :=
  (fix onto c s := match c with
                   | NoLinks => s
                   | One a => f a s
                   | Two a b => f a (f b s)
                   | Three a b c => f a (f b (f c s))
                   | Four a b c d => f a (f b (f c (f d s)))
                   | Link v older _ _ => onto older (f v s)
                   end) (chain_of r) start.

Definition select (p : Z -> bool) r := from_last (fun v found => if p v then v :: found else found) r [].

Definition to_list r := from_last cons r [].

Lemma entries_append r v : entries (append r v) = entries r ++ [v].
Proof.
  destruct r as [[| | | | |u older [| | | | |x next far b] a] ok]; unfold entries; cbn; now try destruct (a =? b).
Qed.

Lemma entries_appends l : forall r, entries (fold_left append l r) = entries r ++ l.
Proof. induction l; intros; cbn [fold_left]; now rewrite ?app_nil_r, ?IHl, ?entries_append, <- ?app_assoc. Qed.

Lemma in_without_last r v : In v (entries (without_last r)) -> In v (entries r).
Proof. destruct r as [[] ok]; unfold entries; cbn; auto using in_or_app. Qed.

Lemma has_sound r v : has r v = true -> In v (entries r).
Proof.
  destruct r as [c ok]. unfold has, entries. cbn.
  induction c as [| | | | |top older ? jump]; cbn [finds links In].
  1-5: repeat match goal with |- context [?x =? ?y] => destruct (Z.eqb_spec x y) end; cbn; auto 6; easy.
  destruct ok as (? & ? & sub). rewrite in_app_iff. destruct (top <=? v); [right; left; lia|].
  destruct (match jump with Link _ _ _ _ => _ | _ => _ end); auto.
Qed.

Lemma from_last_eq {S} (f : Z -> S -> S) r : forall s, from_last f r s = fold_right f s (entries r).
Proof.
  unfold from_last, entries. induction (chain_of r) as [| | | | |v older IH]; intros; try easy.
  cbn [links]. now rewrite IH, fold_right_app.
Qed.

Lemma select_eq p r : select p r = filter p (entries r).
Proof. unfold select. rewrite from_last_eq. now induction (entries r) as [|v l IH]; cbn; rewrite ?IH. Qed.

Lemma to_list_eq r : to_list r = entries r.
Proof. unfold to_list. rewrite from_last_eq. induction (entries r); cbn; congruence. Qed.

Global Opaque from_last select to_list has append.
