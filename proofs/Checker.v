(** The checker as one machine, and the theorem about it. It takes input piece by piece, and holds neither file. *)
From Wvc Require Import GraphFile Neighbours Gather Reader Frame Build Replay Conflicts FirstFrame Cell Tree Claim.

(** The bytes of the graph file come first, and then the statements of the certificate. *)
Inductive input :=
| GraphByte (c : byte)
| EndOfGraph
| Header (q : question) (vertices scale : Z) (by_cells : bool)
| Step (x : cell_step)
| Conclusion (c : claim).

Inductive machine :=
| Reading (r : reader)
| Read (f : file_graph)
| InFrame (t : task) (rows : table row) (unit : Z) (now : state)
| InCells (t : task) (X : space) (root : cell) (now : phase)
| Proved (q : question) (c : claim).

Definition initial := Reading first_reader.

Definition start (f : file_graph) (q : question) (vertices scale : Z) (by_cells : bool) :=
  let n := file_order f in
  require (vertices =? n)%Z or "the graph has # vertices, not #" [n; vertices];
  require (0 <? scale)%Z or "the scale is not positive" [];
  do _ <- are_vertices n (included q);
  do _ <- are_vertices n (excluded q);
  let t := {| posed := q; last_vertex := n; file_weight := get (file_weights f); scale := scale |} in
  let rows := sort_rows n (file_rows f) in
  if by_cells then
    require are_searchable n rows or "the neighbours cannot be sorted" [];
    let X := Space (asked q) n (scaled_weight t) rows in
    do root <- root_cell X q;
    Ok (InCells t X root (first_phase X root))
  else
    require is_empty (included q) && is_empty (excluded q) or "only a proof by cells can force vertices" [];
    do (F, unit) <- first_frame n (asked q) rows (scaled_weight t);
    Ok (InFrame t rows unit (first_state F)).

Definition rounded (t : task) := option_map (round_down (common_unit (scaled_weight t) (last_vertex t))).

Definition advance (m : machine) (x : input) : result machine :=
  match m, x with
  | Reading r, GraphByte c => do r <- read_byte r c; Ok (Reading r)
  | Reading r, EndOfGraph => do f <- end_file r; Ok (Read f)
  | Read f, Header q vertices scale by_cells => start f q vertices scale by_cells
  | InFrame t rows unit now, Step (Plain x) => do now <- apply_step now x; Ok (InFrame t rows unit now)
  | InFrame t rows unit (Closed b), Conclusion c =>
      do _ <- judge t (test_free (last_vertex t) (asked (posed t)) rows) None (Some (round_down unit b)) c;
      Ok (Proved (posed t) c)
  | InCells t X root now, Step x => do now <- apply_cell_step X now x; Ok (InCells t X root now)
  | InCells t X root (Branching (Tree [] _ ceiling found _)), Conclusion c =>
      do _ <- judge t (locate X root) found (rounded t ceiling) c; Ok (Proved (posed t) c)
  | _, _ => Fail "the statement cannot stand here" []
  end.

Definition proved (m : machine) := match m with Proved q c => Some (q, c) | _ => None end.

(** These only steer the decoder, or serve messages and limits. *)
Definition needs_step (m : machine) :=
  match m with
  | InFrame _ _ _ (Open _ _ _ | Searching _ _ _ _ _) => true
  | InCells _ _ _ now => negb (is_empty (open (tree_of now)))
  | _ => false
  end.
Definition size_and_surplus (m : machine) :=
  match m with
  | InFrame _ _ _ (Open s _ _) | InCells _ _ _ (Bounding _ _ (Open s _ _)) => (size (here s), surplus (here s))
  | _ => (0, 0)%Z
  end.
Definition graph_line (m : machine) := match m with Reading r => line_number r | _ => 0%Z end.
Definition size_read (m : machine) := match m with Read f => Some (file_order f, entries_listed f) | _ => None end.

(** For printing, and for wvc-tsur-model. *)
Definition graph_read (m : machine) :=
  match m with
  | Read (FileGraph n weights rows _) =>
      let add_edges found v := fold_left (fun found u => (u, v) :: found) (lower_neighbours rows v) found in
      Some {| vertex_count := n; weight := get weights; edges := fold_upto add_edges n [] |}
  | _ => None
  end.

(** * Soundness *)

Definition file_part (x : input) := match x with GraphByte c => [c] | _ => [] end.
Definition listed_part (x : input) := match x with Step x => listed_by x | _ => [] end.

Definition justified (file : list byte) (listed : list (list Z)) (m : machine) :=
  match m with
  | Reading r => listed = [] /\ fold_ok read_byte file first_reader = Ok r
  | Read f => listed = [] /\ exists g, denotes file g /\ stands_for g f
  | InFrame t rows unit now => exists g, denotes file g /\ task_of g t /\
      listed = [] /\ included (posed t) = [] /\ excluded (posed t) = [] /\ neighbours_of g rows /\
      on_course (fun b => forall I, is_free g (asked (posed t)) I -> sum (scaled_weight t) I <= round_down unit b) now
  | InCells t X root now => exists g, denotes file g /\ task_of g t /\
      X = Space (asked (posed t)) (vertex_count g) (scaled_weight t) (near X) /\ rows_of g (near X) /\
      cell_valid g X root /\ (forall I, in_cell g X root I <-> allowed g (posed t) I) /\
      phase_sound g X (allowed g (posed t)) now listed
  | Proved q c => exists g, denotes file g /\ claim_holds g q listed c
  end.

Lemma start_sound file f q vertices k by_cells m : justified file [] (Read f) ->
  start f q vertices k by_cells = Ok m -> justified file [] m.
Proof.
  unfold start. intros (_ & g & denoted & <- & <- & N) H. apply (neighbours_sorted _ (vertex_count g)) in N.
  set (t := {| posed := q |}) in H.
  assert (T : task_of g t).
  { succeeded H; (do 2 (split; [easy|])); (split; [cbn; lia|]); (split; [apply N | eauto using are_vertices_sound]). }
  succeeded H; apply ok_inj in H as <-; exists g; do 3 (split; [easy|]).
  - apply (searchable_rows g) in E4; [|easy]. apply (root_cell_sound g) in E5 as [V sets]; auto.
    do 3 (split; [easy|]). now apply first_phase_sound.
  - cbn [posed t]. destruct (included q), (excluded q); try easy. do 3 (split; [easy|]).
    eapply first_frame_sound; eauto.
Qed.

Lemma frame_conclusion file listed t rows unit b c : justified file listed (InFrame t rows unit (Closed b)) ->
  judge t (test_free (last_vertex t) (asked (posed t)) rows) None (Some (round_down unit b)) c = Ok tt ->
  justified file listed (Proved (posed t) c).
Proof.
  intros (g & denoted & T & -> & ins & outs & L & bound) H. exists g. split; [easy|].
  revert H. apply (judge_sound g t T); [| |easy].
  - intros I set F%(test_free_sound g); auto. unfold allowed, forced_in, forced_out. rewrite ins, outs.
    now destruct (asked (posed t)).
  - split; [constructor|]. split; [easy|]. intros I [?%bound _]. now left.
Qed.

Lemma cells_conclusion file listed t X root k ceiling found p c :
  justified file listed (InCells t X root (Branching (Tree [] k ceiling found p))) ->
  judge t (locate X root) found (rounded t ceiling) c = Ok tt -> justified file listed (Proved (posed t) c).
Proof.
  intros (g & denoted & T & space & rows & V & sets & [_ distinct closed all] & tallied & _) H. exists g.
  split; [easy|].
  revert H. apply (judge_sound g t T); [|rewrite space in *; cbn in *..]; [| |easy].
  - intros I [N _] ?. now apply sets, locate_sound.
  - split; [easy|]. split; [now intros S ?%closed|]. intros I A. destruct (all I A) as [[]|[low|]]; [left | now right].
    destruct ceiling; [|easy]. apply rounding_sound; [|easy]. destruct T as [-> _]. intros v ?. now apply in_upto, A.
Qed.

Lemma advance_sound file listed m x m' : justified file listed m -> advance m x = Ok m' ->
  justified (file ++ file_part x) (listed ++ listed_part x) m'.
Proof.
  intros J H. destruct m as [r|f|t rows unit now|t X root now|], x; try easy;
    cbn [advance file_part listed_part] in *; rewrite ?app_nil_r; try now succeeded H.
  - succeeded H. injection H as <-. destruct J as [-> read]. split; [easy|]. rewrite fold_ok_app, read. cbn.
    now rewrite E.
  - succeeded H. injection H as <-. destruct J as [-> read]. split; [easy|].
    apply read_graph_sound. unfold read_graph. now rewrite read.
  - pose proof J as [-> _]. eapply start_sound; eauto.
  - assert (exists y next, x = Plain y /\ apply_step now y = Ok next /\ m' = InFrame t rows unit next)
      as (y & next & -> & E & ->) by (succeeded H; injection H as <-; eauto).
    cbn [listed_by]. rewrite app_nil_r. destruct J as (g & J). exists g. intuition eauto using step_sound.
  - succeeded H. injection H as <-. destruct value. eapply frame_conclusion; eauto.
  - assert (exists next, apply_cell_step X now x = Ok next /\ m' = InCells t X root next)
      as (next & E & ->) by (succeeded H; injection H as <-; eauto).
    destruct J as (g & ? & ? & space & ? & ? & ? & ?). exists g. do 6 (split; [easy|]).
    eapply cell_step_sound; eauto. now rewrite space.
  - succeeded H. injection H as <-. destruct value. eapply cells_conclusion; eauto.
Qed.

Theorem checker_sound inputs m q c : fold_ok advance inputs initial = Ok m -> proved m = Some (q, c) ->
  exists g, denotes (flat_map file_part inputs) g /\ claim_holds g q (flat_map listed_part inputs) c.
Proof.
  intros run. assert (J : justified (flat_map file_part inputs) (flat_map listed_part inputs) m).
  { revert m run. induction inputs as [|x inputs IH] using rev_ind; intros m run; [now injection run as <-|].
    rewrite fold_ok_app in run. cbn in run. succeeded run. injection run as <-.
    rewrite !flat_map_app. cbn. rewrite !app_nil_r. eauto using advance_sound. }
  destruct m; try easy. now intros [= <- <-].
Qed.

(** A file denotes at most one graph. *)
Theorem denotes_unique file g h : denotes file g -> denotes file h ->
  vertex_count g = vertex_count h /\ edges g = edges h /\ forall v, weight g v == weight h v.
Proof.
  intros (c & read & _ & _ & -> & -> & stated & unstated) (c' & read' & _ & _ & -> & -> & stated' & unstated').
  replace c' with c in * by congruence. repeat split. intros v.
  destruct (in_dec Z.eq_dec v (map fst (stated_weights c))) as [([u x] & <- & here)%in_map_iff|none].
  - cbn. now rewrite (stated u x here), (stated' u x here).
  - now rewrite unstated, unstated'.
Qed.
