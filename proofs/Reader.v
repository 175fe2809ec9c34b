(** Reads a graph file a byte at a time, holding one line of it. *)
From Wvc Require Import Lists GraphFile Gather.
Local Open Scope Z_scope.

Definition max_token := 1000.
Definition long_line := 65536.

Record reader := Reader {
  after_cr : bool;
  line_number : Z;
  backwards : list byte;  (* The line so far. *)
  until_test : Z;         (* The bytes to go before the unfinished line is tested against the limit. *)
  so_far : gathered }.

Definition first_reader := Reader false 1 [] long_line nothing_gathered.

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

Definition end_line (r : reader) : result gathered := do line <- line_tokens r; gather_line (so_far r) line.

Definition read_byte (r : reader) (c : byte) : result reader :=
  if after_cr r && is_lf c then Ok (Reader false (line_number r) (backwards r) (until_test r) (so_far r))
  else if is_lf c || is_cr c then
    do read <- end_line r; Ok (Reader (is_cr c) (Z.succ (line_number r)) [] long_line read)
  else if 0 <? until_test r then
    Ok (Reader false (line_number r) (c :: backwards r) (Z.pred (until_test r)) (so_far r))
  else
    do _ <- line_tokens r; Ok (Reader false (line_number r) (c :: backwards r) (count (backwards r)) (so_far r)).

Definition end_file (r : reader) := do s <- end_line r; finish s.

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

Lemma end_line_spec r s : end_line r = Ok s -> gather_line (so_far r)
  (tokens (if line_number r =? 1 then skip_bom (rev (backwards r)) else rev (backwards r))) = Ok s.
Proof.
  unfold end_line. intros H. succeeded H. unfold line_tokens in E. succeeded E. apply ok_inj in E as <-.
  rewrite scan_tokens in H. destruct (line_number r =? 1); now rewrite ?reverse_eq, ?rev_involutive in H.
Qed.

Lemma read_bytes_spec rest : forall r r' c, 1 <= line_number r -> fold_ok read_byte rest r = Ok r' ->
  end_line r' = Ok c -> fold_ok gather_line (lines_left r rest) (so_far r) = Ok c.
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

Lemma gather_lines_sound all : forall c s s', gathers c s -> fold_ok gather_line all s = Ok s' ->
  exists c', fold_ok read_line all c = Ok c' /\ gathers c' s'.
Proof.
  induction all as [|line all IH]; cbn [fold_ok]; intros c s s' G H; [injection H as <-; eauto|].
  succeeded H. destruct (gather_line_sound _ _ _ _ G E) as (d & -> & ?). eauto.
Qed.

Theorem read_graph_sound file f : read_graph file = Ok f -> exists g, denotes file g /\ stands_for g f.
Proof.
  unfold read_graph, end_file. intros H. succeeded H. apply (read_bytes_spec file first_reader) in E0; [|easy..].
  apply (gather_lines_sound _ _ _ _ gathers_nothing) in E0 as (c & read & G). exact (finish_sound file _ _ _ read G H).
Qed.
