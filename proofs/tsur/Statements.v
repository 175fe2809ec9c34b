(** Dekel Tsur, "Weighted vertex cover on graphs with maximum degree 3". [solve] is the program in model/, and the other
    words are those of Problem.v and Spec.v. Weights are any rationals. No axiom is used. *)
(* May assume: nothing *)
From Wvc Require Whole.
From Wvc Require Import Problem Solve.

(** From any cover U, the algorithm finds a minimum weight cover, in a tree of at most 1.402^|U| leaves. *)
Theorem tsur g U : is_subcubic g -> is_solution g Cover U ->
  solves g (solve Tsur g U) (1.402 ^ size U).
Proof. exact (fun input => Whole.solve_correct g input Tsur U). Qed.

(** With no cover given, it takes O(n 1.402^t) leaves in all, where t is the size of a smallest cover T. *)
Theorem tsur_in_t g T : is_subcubic g -> is_solution g Cover T ->
  solves g (solve_unguided Tsur g) ((inject_Z (size (vertices g)) * 1.402 + 1) * 1.402 ^ size T).
Proof. exact (Whole.solve_unguided_correct Tsur g T). Qed.

(** Without rules 8 to 12, both hold with 1.415. *)
Theorem shachnai_zehavi g U : is_subcubic g -> is_solution g Cover U ->
  solves g (solve ShachnaiZehavi g U) (1.415 ^ size U).
Proof. exact (fun input => Whole.solve_correct g input ShachnaiZehavi U). Qed.

Theorem shachnai_zehavi_in_t g T : is_subcubic g -> is_solution g Cover T ->
  solves g (solve_unguided ShachnaiZehavi g) ((inject_Z (size (vertices g)) * 1.415 + 1) * 1.415 ^ size T).
Proof. exact (Whole.solve_unguided_correct ShachnaiZehavi g T). Qed.
