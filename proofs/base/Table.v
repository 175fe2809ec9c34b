(** Total maps from integers. In the program, shim/store.ml stands for the type and for its first five functions.

    It writes in place, so the program must not use a table again once it has called [set] on it. To come back to a
    table [t], work on [copy t], or on [fork t]; then the next use of [t] undoes that work. A breach of this stops the
    program without a verdict, so no proof depends on it. *)
From Coq Require Import ZifyBool.
From Wvc Require Import Lists.
Local Open Scope Z_scope.

Definition table (A : Type) := Z -> A.

(** The indices 0 to [n] are expected. *)
Definition blank {A} (n : Z) (default : A) : table A := fun _ => default.
Definition get {A} (t : table A) (i : Z) : A := t i.
Definition set {A} (t : table A) (i : Z) (x : A) : table A := fun j => if j =? i then x else t j.
Definition fork {A} (t : table A) : table A := t.
Definition copy {A} (t : table A) : table A := t.

Lemma get_blank {A} n (default : A) i : get (blank n default) i = default.
Proof. reflexivity. Qed.

Lemma get_set {A} (t : table A) i x j : get (set t i x) j = if j =? i then x else get t j.
Proof. reflexivity. Qed.

Global Opaque get set blank.

(** Numbers the entries from 1. *)
Definition table_by {A B} (default : B) (f : A -> B) (l : list A) :=
  snd (fold_left (fun '(i, t) x => (Z.succ i, set t i (f x))) l (1, blank (count l) default)).
Definition table_of {A} (default : A) (l : list A) := table_by default (fun x => x) l.

Lemma get_table_by {A B} (default : B) (f : A -> B) l : map (get (table_by default f l)) (upto (count l)) = map f l.
Proof.
  unfold table_by. generalize (blank (count l) default). rewrite upto_eq, count_eq, Nat2Z.id. generalize 1.
  set (put := fun '(i, t) x => _).
  assert (earlier : forall l i t j, j < i -> get (snd (fold_left put l (i, t))) j = get t j).
  { clear l. induction l as [|x l IH]; intros; cbn; [easy|]. rewrite IH, get_set by lia.
    destruct (Z.eqb_spec j i); [lia | easy]. }
  induction l as [|x l IH]; intros; cbn; [easy|]. f_equal; [|apply IH].
  now rewrite earlier, get_set, Z.eqb_refl by lia.
Qed.

Lemma get_table_of {A} (default : A) l : map (get (table_of default l)) (upto (count l)) = l.
Proof. unfold table_of. now rewrite get_table_by, map_id. Qed.

Definition tabulate {A} (default : A) (n : Z) (f : Z -> A) := fold_upto (fun t i => set t i (f i)) n (blank n default).

Lemma tabulate_eq {A} (default : A) n f i : get (tabulate default n f) i = if mem i (upto n) then f i else default.
Proof.
  unfold tabulate. rewrite fold_upto_eq. rewrite <- (get_blank n default i) at 2.
  generalize (blank n default). induction (upto n) as [|j l IH]; intros t; [easy|]. cbn. rewrite IH, get_set.
  destruct (Z.eqb_spec i j) as [->|]; now destruct (mem _ l).
Qed.

Lemma get_tabulate {A} (default : A) n f i : In i (upto n) -> get (tabulate default n f) i = f i.
Proof. rewrite tabulate_eq. now destruct (mem_spec i (upto n)). Qed.

(** Tests for membership in constant time. *)
Definition marks (n : Z) (l : list Z) := fold_left (fun t v => set t v true) l (blank n false).

Lemma get_marks n l v : get (marks n l) v = mem v l.
Proof.
  unfold marks. change (mem v l) with (get (blank n false) v || mem v l). generalize (blank n false).
  induction l as [|u l IH]; intros t; cbn; [now rewrite orb_false_r|].
  rewrite IH, get_set. now destruct (v =? u), (get t v).
Qed.

Global Opaque table_by table_of tabulate marks.
