(** What is proved about the checker. Every word of a statement but the checker's own functions is defined in a pinned
    file, or in Coq's library. *)
(* May assume: PrimInt63 Uint63 PArray *)
Require Wvc.Checker.
Require Import Wvc.base.Result Wvc.spec.Spec Wvc.spec.GraphFile.

Theorem check_sound file c : Wvc.Checker.check file c = Ok tt ->
  exists g, denotes file g /\ claim_holds g (Wvc.Checker.for_problem c) (Wvc.Checker.cover c) (Wvc.Checker.claimed c).
Proof. exact (Wvc.Checker.check_sound file c). Qed.

(** A file denotes at most one graph. *)
Theorem denotes_unique file g h : denotes file g -> denotes file h ->
  vertex_count g = vertex_count h /\ edges g = edges h /\ forall v, weight g v == weight h v.
Proof. exact (Wvc.Checker.denotes_unique file g h). Qed.
