(** From what the steps prove about free sets to the claim. *)
From Coq Require Import SetoidList.
From Wvc Require Import Lists Conflicts Tree.

(** What a claim is checked against. *)
Record task := { posed : question; last_vertex : Z; file_weight : Z -> Q; scale : Z }.

Definition scaled_weight (t : task) (v : Z) := mul (inject_Z (scale t)) (file_weight t v).

(** Turns the weight of a solution into that of its free set. *)
Definition flipper (t : task) : Q -> Q :=
  match asked (posed t) with
  | Cover => let total := fold_upto (fun s v => add s (file_weight t v)) (last_vertex t) zero in sub total
  | _ => fun x => x
  end.

Definition is_below (t : task) (ceiling : option Q) (test : Q -> bool) :=
  match ceiling with Some b => test (divide b (scale t)) | None => true end.

(** [test] accepts only allowed sets, and [ceiling] bounds the scaled weight of all. *)
Definition judge_answer t (test : list Z -> result unit) (ceiling : option Q) (cover : list Z) (W B : Q)
  : result unit :=
  let flip := flipper t in
  do _ <- are_vertices (last_vertex t) cover;
  let I := left_out (last_vertex t) cover in
  do _ <- test I;
  require Qeq_bool (add_up (file_weight t) I) (flip W) or "the claimed weight is wrong" [];
  require is_below t ceiling (fun b => leq b (flip B)) or "the steps do not prove the claimed bound" [];
  Ok tt.

(** [ceiling] bounds the scaled weight of the sets that were not listed. *)
Definition judge_list t (listed : tally) (ceiling : option Q) (K : Z) (W L : Q) (rest : unlisted) : result unit :=
  let flip := flipper t in
  require (how_many listed =? K)%Z or "the steps list # solutions" [how_many listed];
  require Qeq_bool (heaviest listed) (inject_Z (scale t) * flip W) &&
          Qeq_bool (lightest listed) (inject_Z (scale t) * flip L)
    or "a claimed weight is wrong" [];
  require is_below t ceiling (fun b => match rest with
                                       | ThereAreNone => false
                                       | AllAreWorse => negb (leq (flip L) b)
                                       | NoneBeats B => leq b (flip B)
                                       end)
    or "the steps do not prove what is claimed of the other solutions" [];
  Ok tt.

Definition judge t test (listed : option tally) (ceiling : option Q) (c : claim) : result unit :=
  match listed, c with
  | None, Optimal cover W => judge_answer t test ceiling cover W W
  | None, Bounds cover W B => judge_answer t test ceiling cover W B
  | Some listed, Listing K W L rest => judge_list t listed ceiling K W L rest
  | _, _ => Fail "a claim is about a list if, and only if, the steps list a solution" []
  end.

(** * Soundness *)

Definition task_of g t :=
  last_vertex t = vertex_count g /\ file_weight t = weight g /\ (0 < scale t)%Z /\ well_posed g (posed t).

Section Task.
Context (g : graph) (t : task) (T : task_of g t).

Notation q := (posed t).
Notation part := (free_part (vertex_count g) (asked q)).
Notation weighs := (sum (weight g)).
Notation flip := (flipper t).

(** What a finished proof has shown. *)
Definition settled (listed : list (list Z)) (ceiling : option Q) :=
  NoDupA same_vertices listed /\ (forall S, In S listed -> is_set g S /\ allowed g q (part S)) /\
  forall I, allowed g q I ->
    below ceiling (sum (scaled_weight t) I) \/ exists S, In S listed /\ same_vertices I (part S).

Lemma scaled_sum I : sum (scaled_weight t) I == inject_Z (scale t) * weighs I.
Proof. destruct T as (_ & <- & _). rewrite <- sum_scale. apply sum_eq. intros v _. apply mul_eq. Qed.

Lemma scale_positive : 0 < inject_Z (scale t).
Proof. change 0 with (inject_Z 0). rewrite <- Zlt_Qlt. apply T. Qed.

Lemma flip_order S x : is_set g S ->
  (no_better q (weighs S) x <-> weighs (part S) <= flip x) /\
  (no_better q x (weighs S) <-> flip x <= weighs (part S)) /\
  (weighs S == x <-> weighs (part S) == flip x).
Proof.
  intros total%sum_left_out. unfold no_better, flipper. destruct T as (-> & -> & _).
  rewrite fold_upto_eq. change (fold_left _ ?l zero) with (add_up (weight g) l).
  destruct (asked q); cbn [free_part]; rewrite ?sub_eq, ?add_up_eq; lra.
Qed.

Lemma is_below_sound ceiling test I : is_below t ceiling test = true -> below ceiling (sum (scaled_weight t) I) ->
  exists b, test b = true /\ weighs I <= b.
Proof.
  destruct ceiling as [b|]; [|easy]. cbn. rewrite scaled_sum. intros ? le%divide_le; [eauto | apply T].
Qed.

Lemma allowed_part S : answers g q S -> allowed g q (part S).
Proof. intros A. apply answers_allowed; [apply T | eapply answers_set, A | easy]. Qed.

Lemma judge_answer_sound test ceiling cover W B : (forall I, is_set g I -> test I = Ok tt -> allowed g q I) ->
  settled [] ceiling -> judge_answer t test ceiling cover W B = Ok tt -> answer_holds g q cover W B.
Proof.
  unfold judge_answer. intros tested (_ & _ & all) H. pose proof T as (Hn & Hw & _ & posed). rewrite Hn, Hw in H.
  succeeded H. destruct value0. apply are_vertices_sound in E. apply tested in E0; [|apply left_out_set].
  apply Qeq_bool_eq in E1. rewrite add_up_eq in E1. split.
  - assert (exists S, is_listed g (asked q) cover S /\ is_set g S /\ part S = left_out (vertex_count g) cover)
      as (S & ? & set & same).
    { destruct (asked q); [now exists cover|..]; exists (left_out (vertex_count g) cover); cbn;
        auto using left_out_set, in_left_out. }
    exists S. rewrite <- same in *. split; [easy|]. split; [now apply answers_allowed | now apply flip_order].
  - intros S A. destruct (all _ (allowed_part S A)) as [low|(? & [] & _)].
    destruct (is_below_sound _ _ _ E2 low) as (b & ?%leq_iff & ?). apply flip_order; [eapply answers_set, A | lra].
Qed.

Lemma judge_list_sound listed tally ceiling K W L rest : settled listed ceiling ->
  tallies (fun S => sum (scaled_weight t) (part S)) (Some tally) listed ->
  judge_list t tally ceiling K W L rest = Ok tt -> list_holds g q listed K W L rest.
Proof.
  unfold judge_list. intros (distinct & members & all) (size & range & top & bottom) H. succeeded H.
  apply andb_prop in E0 as [HW%Qeq_bool_eq HL%Qeq_bool_eq]. pose proof scale_positive as pos.
  split; [lia|]. split; [easy|]. split; [|split; [|split]].
  - intros S here. destruct (members S here) as [set ?]. apply range in here. rewrite scaled_sum in here.
    split; [apply answers_allowed; auto; apply T|]. split; apply flip_order; auto; nra.
  - destruct top as (S & here & eq). exists S. rewrite scaled_sum in eq. split; [easy|].
    apply flip_order; [now apply members | nra].
  - destruct bottom as (S & here & eq). exists S. rewrite scaled_sum in eq. split; [easy|].
    apply flip_order; [now apply members | nra].
  - intros S A. pose proof (answers_set _ _ _ A) as set. destruct (all _ (allowed_part S A)) as [low|(U & here & same)].
    + right. destruct (is_below_sound _ _ _ E1 low) as (b & test & ?). destruct rest as [| |B]; [easy|..].
      * intros ?%flip_order; [|easy]. destruct (leq_spec (flip L) b); [easy | lra].
      * apply leq_iff in test. apply flip_order; [easy | lra].
    + left. apply InA_alt. exists U. split; [|easy]. apply same_free_parts in same; auto. now apply members.
Qed.

Theorem judge_sound test listed found ceiling c : (forall I, is_set g I -> test I = Ok tt -> allowed g q I) ->
  settled listed ceiling -> tallies (fun S => sum (scaled_weight t) (part S)) found listed ->
  judge t test found ceiling c = Ok tt -> claim_holds g q listed c.
Proof.
  intros tested done tallied. destruct found, c; try easy; cbn [judge claim_holds].
  1: now apply judge_list_sound.
  all: cbn in tallied; subst listed; now apply judge_answer_sound.
Qed.

End Task.
