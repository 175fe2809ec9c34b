(** The steps of a proof by cells. Each set of the first cell stays in one open cell, until it is listed or bounded. *)
From Coq Require Import SetoidList.
From Wvc Require Import Lists Table Packing Replay Conflicts Pool Cell Bound.

(** The weights of the sets that were listed. *)
Record tally := { how_many : Z; heaviest : Q; lightest : Q }.

(** The innermost cell is first. The cells share one table, so each is worked out only when its turn comes.
    [ceiling] bounds the sets of closed cells that were not listed. *)
Record tree := Tree {
  open : list (unit -> cell); depth : Z; ceiling : option Q; found : option tally; spots : table Z }.

Definition ready (c : cell) (_ : unit) := c.

Inductive phase := Branching (t : tree) | Bounding (t : tree) (job : pending) (inner : state).

Inductive cell_step :=
| Plain (x : step)
| SBound (multiplier : Z) (plain : list Z) (discount : Q) (discounted : list Z)
| SSolution (vertices : list Z).

Definition first_phase X c :=
  let inner := forked_cell c in Branching (Tree [ready inner] 1 None None (blank (order X) 0%Z)).

Definition under_cap c x := match cap c with Some y => if leq y x then y else x | None => x end.
Definition concede c (x : Q) (ceiling : option Q) :=
  Some match ceiling with Some b => larger b (under_cap c x) | None => under_cap c x end.
Definition concede_cell c := concede c (add (taken_weight c) (mass (free c))).

Definition count_in (x : Q) (found : option tally) :=
  Some match found with
       | Some t => {| how_many := Z.succ (how_many t); heaviest := larger (heaviest t) x;
                      lightest := if leq x (lightest t) then x else lightest t |}
       | None => {| how_many := 1; heaviest := x; lightest := x |}
       end.

Definition split_cell t c v (first second : cell -> Z -> cell) rest : result phase :=
  require holds (free c) v or "vertex # is not free" [v];
  require (depth t <? max_scopes)%Z or "more than # cells are open" [max_scopes];
  let inner := first (forked_cell c) v in
  Ok (Branching (Tree (ready inner :: (fun _ => second c v) :: rest)
                   (Z.succ (depth t)) (ceiling t) (found t) (spots t))).

Definition in_cell_step X t c rest (x : cell_step) : result phase :=
  match x with
  | Plain (SWith v []) => split_cell t c v (put_in X) (put_out X) rest
  | Plain (SWithout v []) => split_cell t c v (put_out X) (put_in X) rest
  | Plain SEnd => Ok (Branching (Tree rest (Z.pred (depth t)) (concede_cell c (ceiling t)) (found t) (spots t)))
  | Plain _ => Fail "the step cannot stand in a cell" []
  | SBound m plain A discounted =>
      do (job, inner, places) <- open_bound X c (spots t) m plain A discounted;
      Ok (Bounding (Tree (ready c :: rest) (depth t) (ceiling t) (found t) places) job inner)
  | SSolution vertices =>
      do _ <- are_vertices (order X) vertices;
      let I := free_part (order X) (goal X) vertices in
      do _ <- locate X c I;
      let raised := if is_positive (headcount (free c)) then concede_cell c (ceiling t) else ceiling t in
      Ok (Branching (Tree rest (Z.pred (depth t)) raised (count_in (add_up (scaled X) I) (found t)) (spots t)))
  end.

Definition close_bound X t c rest job (b : Q) : result phase :=
  let s := count (discounted job) in
  let c := Cell (taken c) (taken_weight c) (free c) (Some (under_cap c (limit_with job b s))) in
  let raised :=
    match discounted job with [] => ceiling t | _ => concede c (limit_with job b (Z.pred s)) (ceiling t) end in
  do c <- fold_ok (take X) (discounted job) c;
  Ok (Branching (Tree (ready c :: rest) (depth t) raised (found t) (spots t))).

Definition tree_of now := match now with Branching t | Bounding t _ _ => t end.

Definition apply_cell_step X (now : phase) (x : cell_step) : result phase :=
  match open (tree_of now), now, x with
  | [], _, _ => Fail "the outermost cell is closed" []
  | c :: rest, Branching t, _ => in_cell_step X t (c tt) rest x
  | c :: rest, Bounding t job inner, Plain x =>
      do inner <- apply_step inner x;
      match inner with Closed b => close_bound X t (c tt) rest job b | _ => Ok (Bounding t job inner) end
  | _, _, _ => Fail "the step cannot stand in a frame" []
  end.

(** * Soundness *)

Definition listed_by (x : cell_step) := match x with SSolution vertices => [vertices] | _ => [] end.

Definition below (ceiling : option Q) (x : Q) := match ceiling with Some b => x <= b | None => False end.

Definition tallies (weighs : list Z -> Q) (found : option tally) (listed : list (list Z)) :=
  match found with
  | None => listed = []
  | Some t =>
      Z.of_nat (length listed) = how_many t /\ (forall S, In S listed -> lightest t <= weighs S <= heaviest t) /\
      (exists S, In S listed /\ weighs S == heaviest t) /\ (exists S, In S listed /\ weighs S == lightest t)
  end.

Lemma count_in_sound weighs found listed S x : tallies weighs found listed -> x == weighs S ->
  tallies weighs (count_in x found) (listed ++ [S]).
Proof.
  destruct found as [t|]; cbn.
  2: { intros -> ?. cbn. split; [easy|]. split; [intros ? [<-|[]]; lra|]. split; exists S; split; auto; lra. }
  intros (K & range & (H & ? & ?) & (L & ? & ?)) eq. rewrite app_length. setoid_rewrite in_app_iff. cbn.
  pose proof (larger_cases (heaviest t) x) as top. split; [lia|]. split; [|split].
  - intros T [?%range|[<-|[]]]; destruct (leq_spec x (lightest t)); lra.
  - destruct top; [exists S | exists H]; split; auto; lra.
  - destruct (leq_spec x (lightest t)); [exists S | exists L]; split; auto; lra.
Qed.

Global Instance same_vertices_equivalence : Equivalence same_vertices.
Proof. unfold same_vertices. split; [easy | intros S T H v; now rewrite H | intros S T U H H' v; now rewrite H]. Qed.

Section Graph.
Context (g : graph) (X : space) (rows : rows_of g (near X)) (same_order : order X = vertex_count g).
Context (wanted : list Z -> Prop).

Notation weighs := (sum (scaled X)).
Notation part := (free_part (vertex_count g) (goal X)).
Notation in_cell := (in_cell g X).

Fixpoint in_some (cells : list cell) I := match cells with [] => False | c :: rest => in_cell c I \/ in_some rest I end.

Fixpoint partition (cells : list cell) :=
  match cells with
  | [] => True
  | c :: rest => cell_valid g X c /\ (forall I, in_cell c I -> wanted I /\ ~ in_some rest I) /\ partition rest
  end.

Record accounts (cells : list cell) (ceiling : option Q) (listed : list (list Z)) : Prop := {
  disjoint : partition cells;
  distinct : NoDupA same_vertices listed;
  closed : forall S, In S listed -> is_set g S /\ is_set g (part S) /\ wanted (part S) /\ ~ in_some cells (part S);
  complete : forall I, wanted I ->
    in_some cells I \/ below ceiling (weighs I) \/ exists S, In S listed /\ same_vertices I (part S) }.

Notation worked_out := (map (fun later : unit -> cell => later tt)).

Definition phase_sound now listed :=
  let t := tree_of now in
  accounts (worked_out (open t)) (ceiling t) listed /\ tallies (fun S => weighs (part S)) (found t) listed /\
  match now, open t with
  | Bounding _ job inner, c :: _ => on_course (bounds_cell g X (c tt) job) inner
  | _, _ => True
  end.

Lemma first_phase_sound c : cell_valid g X c -> (forall I, in_cell c I <-> wanted I) ->
  phase_sound (first_phase X c) [].
Proof.
  intros V same. unfold first_phase. rewrite forked_cell_eq. split; [|easy]. constructor; cbn; unfold ready; try easy.
  - split; [easy|]. split; [|easy]. intros I ?%same. tauto.
  - intros I ?%same. tauto.
Qed.

Lemma under_cap_sound c I x : cell_valid g X c -> in_cell c I -> weighs I <= x -> weighs I <= under_cap c x.
Proof.
  intros V here le. unfold under_cap. destruct (cap c) eqn:E; [destruct (leq _ _)|]; try easy. eapply capped; eauto.
Qed.

Lemma concede_keeps c x ceiling y : below ceiling y -> below (concede c x ceiling) y.
Proof. destruct ceiling as [b|]; [|easy]. cbn. pose proof (larger_cases b (under_cap c x)). lra. Qed.

Lemma concede_sound c x ceiling I : cell_valid g X c -> in_cell c I -> weighs I <= x ->
  below (concede c x ceiling) (weighs I).
Proof.
  intros V here le%(under_cap_sound c); auto. destruct ceiling as [b|]; [|easy]. cbn.
  pose proof (larger_cases b (under_cap c x)). lra.
Qed.

Lemma concede_cell_sound c ceiling I : cell_valid g X c -> in_cell c I -> below (concede_cell c ceiling) (weighs I).
Proof.
  intros V here. apply concede_sound; auto. pose proof (cell_weight g X c I V here). rewrite add_eq.
  destruct (pool_tallied g X c V) as (_ & _ & masses). destruct here as [[[N _] _] _]. specialize (masses I N). lra.
Qed.

(** The open cells may lose any set that the ceiling then bounds. *)
Lemma shrink cells cells' b b' listed : accounts cells b listed -> partition cells' ->
  (forall I, in_some cells' I -> in_some cells I) -> (forall x, below b x -> below b' x) ->
  (forall I, in_some cells I -> in_some cells' I \/ below b' (weighs I)) -> accounts cells' b' listed.
Proof.
  intros [_ D C all] P less higher kept. constructor; auto.
  - intros S ?%C. intuition.
  - intros I [[]%kept|[?%higher|]]%all; auto.
Qed.

Lemma split_sound c rest b listed v inner : accounts (c :: rest) b listed -> take X c v = Ok inner ->
  accounts (inner :: put_out X c v :: rest) b listed /\ accounts (put_out X c v :: inner :: rest) b listed.
Proof.
  intros A H. destruct (disjoint _ _ _ A) as (V & apart & P).
  apply (take_spec g) in H as (V1 & (_ & _ & new & _)%(can_join g X c V) & with_v); auto.
  destruct (put_out_spec g X c v V new) as [V2 without_v].
  split; apply (shrink _ _ _ _ _ A); cbn [partition in_some]; auto;
    repeat match goal with |- _ /\ _ => split end; try easy; intros I; rewrite ?with_v, ?without_v;
    specialize (apart I); destruct (mem_spec v I); tauto.
Qed.

Lemma solution_sound c rest b listed S : accounts (c :: rest) b listed -> is_set g S -> is_set g (part S) ->
  in_cell c (part S) ->
  accounts rest (if is_positive (headcount (free c)) then concede_cell c b else b) (listed ++ [S]).
Proof.
  intros [(V & apart & P) D C all] set part_set here. constructor; [easy|..].
  - apply NoDupA_app; [exact _ | easy | apply NoDupA_singleton |].
    intros U (T & eT & (setT & [N _] & _ & out)%C)%InA_alt eS%InA_singleton. apply out. left.
    apply (in_cell_same g X c (part S)); auto. apply same_free_parts; auto. now rewrite <- eS.
  - intros T [?%C|[<-|[]]]%in_app_iff; [cbn in *; tauto|]. specialize (apart _ here). tauto.
  - intros I [[mine|]|[low|(T & ? & ?)]]%all; auto; right.
    + destruct (is_positive _) eqn:E; [left; now apply concede_cell_sound | right].
      exists S. rewrite in_app_iff. cbn. eauto using lone_set.
    + left. destruct (is_positive _); [now apply concede_keeps | easy].
    + right. exists T. rewrite in_app_iff. auto.
Qed.

Lemma close_bound_sound t c rest job b listed next : accounts (c :: worked_out rest) (ceiling t) listed ->
  tallies (fun S => weighs (part S)) (found t) listed -> bounds_cell g X c job b ->
  close_bound X t c rest job b = Ok next -> phase_sound next listed.
Proof.
  unfold close_bound. intros A T bound H. set (c1 := Cell _ _ _ _) in H. succeeded H. apply ok_inj in H as <-.
  split; [|easy]. cbn [tree_of open ceiling map]. unfold ready. destruct (disjoint _ _ _ A) as (V & apart & P).
  assert (V1 : cell_valid g X c1).
  { constructor; try apply V. intros I x here [= <-]. apply under_cap_sound; auto. apply bound, hits_bounds. easy. }
  apply (take_all_spec g) in E as [V2 taken]; auto. change (in_cell c1) with (in_cell c) in taken.
  apply (shrink _ _ _ _ _ A); cbn [partition in_some].
  - split; [easy|]. split; [|easy]. intros I []%taken. auto.
  - intros I. rewrite taken. tauto.
  - destruct (discounted job); auto using concede_keeps.
  - intros I [here|]; [|auto]. rewrite taken.
    destruct (ListDec.incl_dec Z.eq_dec (discounted job) I) as [|misses]; [tauto | right].
    pose proof (bound I _ here (proj2 (hits_bounds I _) misses)).
    destruct (discounted job); [now destruct misses | now apply concede_sound].
Qed.

Theorem cell_step_sound now x next listed : phase_sound now listed -> apply_cell_step X now x = Ok next ->
  phase_sound next (listed ++ listed_by x).
Proof.
  unfold apply_cell_step. intros (A & T & inner) H. destruct (open (tree_of now)) as [|later rest] eqn:cells; [easy|].
  cbn [map] in A. set (c := later tt) in *.
  destruct (disjoint _ _ _ A) as (V & _ & P). destruct now as [t|t job s]; cbn [tree_of] in *.
  - unfold in_cell_step, split_cell in H. rewrite forked_cell_eq in H.
    succeeded H; apply ok_inj in H as <-; cbn [listed_by]; rewrite ?app_nil_r;
      unfold phase_sound; cbn [tree_of open ceiling found map]; unfold ready.
    1, 2: split; [apply (split_sound _ _ _ _ v _ A); unfold take; now rewrite E2 | easy].
    + split; [|easy]. apply (shrink _ _ _ _ _ A); cbn [in_some]; auto; [apply concede_keeps|].
      intros I [|]; auto using concede_cell_sound.
    + do 2 (split; [easy|]). eapply open_bound_sound; eauto.
    + rewrite same_order in *. apply are_vertices_sound in E0. destruct value0.
      assert (is_set g (part vertices)) as set by (destruct (goal X); cbn; auto using left_out_set).
      apply (locate_sound g) in E1; auto; [|apply set].
      split; [now apply solution_sound|]. split; [|easy]. apply count_in_sound, add_up_eq. easy.
  - destruct x; try easy. cbn [listed_by]. rewrite app_nil_r. destruct (apply_step s x) as [s'|] eqn:E; [|easy].
    apply (step_sound _ _ _ _ inner) in E. destruct s'; [..|eapply close_bound_sound; eauto];
      injection H as <-; unfold phase_sound; cbn [tree_of]; now rewrite cells.
Qed.

End Graph.
