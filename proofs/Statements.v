(** What is proved about the checker. Every word of a statement but the checker's own functions is defined in a pinned
    file, or in Coq's library. *)
Require Wvc.Checker.
Require Import Wvc.base.Result Wvc.spec.Spec Wvc.spec.GraphFile.

Definition graph_file := flat_map (fun x => match x with Wvc.Checker.GraphByte c => [c] | _ => [] end).
Definition solution_lines :=
  flat_map (fun x => match x with Wvc.Checker.Step (Wvc.cells.Tree.SSolution line) => [line] | _ => [] end).

(** Whatever the machine is fed, in whatever order, what it gives as proved is true of the bytes that it was fed. *)
Theorem checker_sound inputs m q c :
  fold_ok Wvc.Checker.advance inputs Wvc.Checker.initial = Ok m -> Wvc.Checker.proved m = Some (q, c) ->
  exists g, denotes (graph_file inputs) g /\ claim_holds g q (solution_lines inputs) c.
Proof. exact (Wvc.Checker.checker_sound inputs m q c). Qed.

(** A file denotes at most one graph. *)
Theorem denotes_unique file g h : denotes file g -> denotes file h ->
  vertex_count g = vertex_count h /\ edges g = edges h /\ forall v, weight g v == weight h v.
Proof. exact (Wvc.Checker.denotes_unique file g h). Qed.
