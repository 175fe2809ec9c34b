(** Computations that may fail with a message. *)
From Coq Require Export List ZArith Bool.
From Coq Require Import Strings.Byte.

Inductive text := Text (bytes : list byte).
Definition bytes_of (t : text) := let (bytes) := t in bytes.
Declare Scope text_scope.
Delimit Scope text_scope with text.
Bind Scope text_scope with text.
String Notation text Text bytes_of : text_scope.

(** Each "#" in the cause stands for the next of the numbers. *)
Inductive result (A : Type) := Ok (value : A) | Fail (cause : text) (numbers : list Z).
Arguments Ok {A}.
Arguments Fail {A}.

(* These are notations so that the extracted code builds no closures, and its last call is a tail call. *)
Notation "'do' x <- e ; k" := (match e with Ok x => k | Fail cause numbers => Fail cause numbers end)
  (at level 200, x pattern, e at level 100, k at level 200).
Notation "'require' c 'or' cause numbers ; k" := (if c then k else Fail cause numbers)
  (at level 200, c at level 100, cause at level 0, numbers at level 0, k at level 200).

Fixpoint fold_ok {S A} (f : S -> A -> result S) (l : list A) (s : S) : result S :=
  match l with nil => Ok s | x :: rest => do s' <- f s x; fold_ok f rest s' end.

(** Splits [H : ... = Ok _] into the facts that the computation established on its way. *)
Ltac succeeded H :=
  repeat (cbv zeta in H;
    lazymatch type of H with
    | Fail _ _ = Ok _ => discriminate H
    | (match ?e with _ => _ end) = Ok _ => let E := fresh "E" in destruct e eqn:E; try discriminate H
    end).

Lemma ok_inj {A} (x y : A) : Ok x = Ok y -> x = y.
Proof. congruence. Qed.

Lemma fold_ok_app {S A} (f : S -> A -> result S) a b : forall s,
  fold_ok f (a ++ b) s = do s' <- fold_ok f a s; fold_ok f b s'.
Proof. induction a as [|x a IH]; intros s; cbn; [|destruct (f s x)]; easy. Qed.

Lemma fold_ok_invariant {S A} (P : S -> Prop) (f : S -> A -> result S) :
  (forall s x s', P s -> f s x = Ok s' -> P s') -> forall l s s', P s -> fold_ok f l s = Ok s' -> P s'.
Proof.
  intros keeps. induction l; cbn; intros s s' Ps H; [congruence|]. succeeded H. eauto.
Qed.
