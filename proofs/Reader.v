(** Reads a graph file a byte at a time, holding one line of it. *)
From Wvc Require Import Lists Table GraphFile Symmetry.
Local Open Scope Z_scope.

Definition max_token := 1000.
Definition long_line := 65536.

Record reader := Reader {
  after_cr : bool;
  line_number : Z;
  backwards : list byte;  (* The line so far. *)
  until_test : Z;         (* The bytes to go before the unfinished line is tested against the limit. *)
  so_far : contents }.

Definition first_reader := Reader false 1 [] long_line nothing_read.

Definition push (t : token) (found : list token) := if is_empty t then found else t :: found.

Fixpoint scan (backwards : list byte) (t : token) (found : list token) :=
  match backwards with
  | [] => push t found
  | c :: earlier => if is_blank c then scan earlier [] (push t found) else scan earlier (c :: t) found
  end.

Fixpoint at_most_bytes (k : Z) (t : token) :=
  match t with [] => 0 <=? k | _ :: rest => at_most_bytes (Z.pred k) rest end.

Definition line_tokens (r : reader) : result (list token) :=
  let line := scan (if line_number r =? 1 then reverse (skip_bom (reverse (backwards r))) else backwards r) [] [] in
  require is_comment line || forallb (at_most_bytes max_token) line
    or "a token is longer than # characters" [max_token];
  Ok line.

Definition end_line (r : reader) : result contents := do line <- line_tokens r; read_line (so_far r) line.

Definition read_byte (r : reader) (c : byte) : result reader :=
  if after_cr r && is_lf c then Ok (Reader false (line_number r) (backwards r) (until_test r) (so_far r))
  else if is_lf c || is_cr c then
    do read <- end_line r; Ok (Reader (is_cr c) (Z.succ (line_number r)) [] long_line read)
  else if 0 <? until_test r then
    Ok (Reader false (line_number r) (c :: backwards r) (Z.pred (until_test r)) (so_far r))
  else
    do _ <- line_tokens r; Ok (Reader false (line_number r) (c :: backwards r) (count (backwards r)) (so_far r)).

Definition record_weight (t : table (option Q)) (entry : Z * Q) : result (table (option Q)) :=
  let (v, x) := entry in
  match get t v with
  | None => Ok (set t v (Some (reduce x)))
  | Some y => require Qeq_bool y x or "vertex # has two weights" [v]; Ok t
  end.

Definition one := 1%Q.

(** The test of a METIS file leaves a table of lower neighbours, which [start] then need not build. *)
Definition end_file (r : reader) : result (graph * option (table (list Z))) :=
  do c <- end_line r;
  do _ <- complete c;
  let lower := if is_metis c then Some (listers (stated_order c) (stated_edges c)) else None in
  require match lower with Some t => is_symmetric (stated_order c) (stated_edges c) t | None => true end
    or "an edge is listed from only one of its ends" [];
  do t <- fold_ok record_weight (stated_weights c) (blank (stated_order c) None);
  Ok ({| vertex_count := stated_order c; weight := fun v => match get t v with Some x => x | None => one end;
         edges := stated_edges c |}, lower).

Definition read_graph (file : list byte) := do r <- fold_ok read_byte file first_reader; end_file r.

(** * Correctness *)

Lemma split_shape p bytes : split p bytes = hd [] (split p bytes) :: tl (split p bytes).
Proof. destruct bytes as [|c]; cbn; [|destruct (p c)]; easy. Qed.

Lemma scan_tokens backwards : scan backwards [] [] = tokens (rev backwards).
Proof.
  set (filled := filter (fun t : token => negb (is_empty t))).
  assert (pushed : forall later, push (hd [] (split is_blank later)) (filled (tl (split is_blank later)))
                                 = tokens later).
  { intros. unfold tokens, push. rewrite (split_shape _ later) at 5. cbn. now destruct (is_empty _). }
  enough (H : forall later, scan backwards (hd [] (split is_blank later)) (filled (tl (split is_blank later)))
                            = tokens (rev backwards ++ later)) by (specialize (H []); now rewrite app_nil_r in H).
  induction backwards as [|c earlier IH]; intros later; cbn [scan rev]; [apply pushed|].
  rewrite <- app_assoc, <- IH, pushed. cbn [app split]. now destruct (is_blank c).
Qed.

(** The lines from that of [r] on, if [rest] is yet to be read. *)
Definition lines_left (r : reader) (rest : list byte) :=
  let raw := split (fun c => is_lf c || is_cr c) (join_crlf (after_cr r) rest) in
  let line := rev (backwards r) ++ hd [] raw in
  map tokens ((if line_number r =? 1 then skip_bom line else line) :: tl raw).

Lemma end_line_spec r c : end_line r = Ok c ->
  read_line (so_far r) (tokens (if line_number r =? 1 then skip_bom (rev (backwards r)) else rev (backwards r))) = Ok c.
Proof.
  unfold end_line. intros H. succeeded H. unfold line_tokens in E. succeeded E. apply ok_inj in E as <-.
  rewrite scan_tokens in H. destruct (line_number r =? 1); now rewrite ?reverse_eq, ?rev_involutive in H.
Qed.

Lemma read_bytes_spec rest : forall r r' c, 1 <= line_number r -> fold_ok read_byte rest r = Ok r' ->
  end_line r' = Ok c -> fold_ok read_line (lines_left r rest) (so_far r) = Ok c.
Proof.
  unfold lines_left. induction rest as [|b rest IH]; cbn [fold_ok join_crlf]; intros r r' c numbered H last.
  - injection H as <-. cbn [split hd tl map fold_ok]. now rewrite app_nil_r, (end_line_spec _ _ last).
  - succeeded H. unfold read_byte in E. specialize (fun h => IH _ _ _ h H last). clear H last.
    destruct (after_cr r && is_lf b); [injection E as <-; now apply IH|].
    cbn [split]. destruct (is_lf b || is_cr b) eqn:ends.
    + succeeded E. injection E as <-. cbn [line_number after_cr backwards so_far] in IH.
      cbn [hd tl map fold_ok]. rewrite app_nil_r, (end_line_spec _ _ E0), split_shape.
      destruct (Z.eqb_spec (Z.succ (line_number r)) 1); [|apply IH]; lia.
    + apply orb_false_elim in ends as [_ ->]. cbn [hd tl].
      succeeded E; injection E as <-; cbn [line_number after_cr backwards so_far rev] in IH;
        rewrite <- app_assoc in IH; now apply IH.
Qed.

Lemma record_weights_spec l : forall t t', fold_ok record_weight l t = Ok t' ->
  (forall v, get t v <> None \/ ~ In v (map fst l) -> get t' v = get t v) /\
  (forall v x, In (v, x) l -> exists y, get t' v = Some y /\ y == x).
Proof.
  induction l as [|[u z] l IH]; cbn [fold_ok map In fst]; intros t t' H; [now injection H as <-|].
  succeeded H. apply IH in H as [kept stated]. unfold record_weight in E. succeeded E; injection E as <-; split.
  - intros v ?. apply kept. tauto.
  - intros v x [[= <- <-]|]; [|auto]. exists q. rewrite kept by (left; congruence). now apply Qeq_bool_eq in E1.
  - intros v ?. specialize (kept v). rewrite get_set in kept. destruct (Z.eqb_spec v u); [subst|]; tauto.
  - intros v x [[= <- <-]|]; [|auto]. exists (reduce z).
    rewrite kept; rewrite get_set, Z.eqb_refl; [split; [easy | apply reduce_eq] | now left].
Qed.

Theorem read_graph_sound file g lower : read_graph file = Ok (g, lower) ->
  denotes file g /\ forall t, lower = Some t -> lists_lower g t.
Proof.
  unfold read_graph, end_file. intros H. succeeded H. injection H as <- <-. destruct value1. split.
  2: { destruct (is_metis value0); [|easy]. intros t [= <-]. apply is_symmetric_sound in E2.
       now apply (listers_lower _ (Build_graph _ _ _)). }
  exists value0.
  apply record_weights_spec in E3 as [kept stated].
  split; [now apply (read_bytes_spec file first_reader value)|]. cbn. repeat split; auto.
  - intros metis. rewrite metis in E2. eapply is_symmetric_sound, E2.
  - now intros v x (y & -> & ?)%stated.
  - intros v ?. now rewrite kept, get_blank by auto.
Qed.
