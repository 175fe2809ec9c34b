(** Total maps from integers, on Coq's persistent arrays.

    One array holds fewer than 2^22 entries, so a table is a chain of pages, each made when it is first written.
    An old version of an array is kept as the list of all later writes. So that an open branch does not keep an
    ever longer list, a page is copied once it has taken a few writes for each of its cells. *)
From Wvc Require Import Lists.
From Coq Require Import Uint63 PArray.
Local Open Scope Z_scope.

Inductive table (A : Type) :=
| Blank (next_size : Z) (default : A)
| Page (start stop : Z) (cells : array A) (writes_left : Z) (rest : table A)
       (fits : stop - start <= to_Z (length cells)).
Arguments Blank {A}.
Arguments Page {A}.

Definition largest_page := 2097152.
Definition smallest_page := 16.
Definition four_times (n : Z) := n + n + n + n.

(** Most tables have one page, from 0, and a subtraction costs a call. *)
Definition from_start (start i : Z) := if start =? 0 then i else i - start.

Lemma from_start_eq start i : from_start start i = i - start.
Proof. unfold from_start. destruct (Z.eqb_spec start 0); lia. Qed.

Fixpoint get {A} (t : table A) (i : Z) : A :=
  match t with
  | Blank _ default => default
  | Page start stop cells _ rest _ =>
      if (i <? stop) && (start <=? i) then cells.[of_Z (from_start start i)] else get rest i
  end.

Definition page_size (wanted : Z) := Z.min largest_page (Z.max smallest_page wanted).

Lemma small_index i : 0 <= i < wB -> to_Z (of_Z i) = i.
Proof. intros. rewrite of_Z_spec. now apply Z.mod_small. Qed.

Lemma new_page_fits {A} wanted start i (default x : A) :
  start + page_size wanted - start <= to_Z (length (make (of_Z (page_size wanted)) default).[i <- x]).
Proof.
  assert (range : 0 <= page_size wanted <= 2097152) by (unfold page_size, largest_page, smallest_page; lia).
  assert (size : to_Z (of_Z (page_size wanted)) = page_size wanted)
    by (apply small_index; change wB with 9223372036854775808; lia).
  rewrite length_set, length_make. destruct (_ <=? _)%uint63; [|change (to_Z max_length) with 4194303]; lia.
Qed.

Lemma written_fits {A} n (cells : array A) (fresh : bool) i x :
  n <= to_Z (length cells) -> n <= to_Z (length (if fresh then cells else copy cells).[i <- x]).
Proof. rewrite length_set. destruct fresh; now rewrite ?length_copy. Qed.

Fixpoint set {A} (t : table A) (i : Z) (x : A) : table A :=
  match t with
  | Blank wanted default =>
      let size := page_size wanted in
      let start := i - i mod size in
      Page start (start + size) (make (of_Z size) default).[of_Z (i - start) <- x] (four_times size)
        (Blank (four_times size) default) (new_page_fits _ _ _ _ _)
  | Page start stop cells writes rest fits =>
      if (i <? stop) && (start <=? i) then
        let fresh := 0 <? writes in
        Page start stop (if fresh then cells else copy cells).[of_Z (from_start start i) <- x]
          (if fresh then Z.pred writes else four_times (stop - start)) rest (written_fits _ _ _ _ _ fits)
      else Page start stop cells writes (set rest i x) fits
  end.

Lemma cell_written {A} (cells : array A) i j x : 0 <= i < to_Z (length cells) -> 0 <= j < to_Z (length cells) ->
  cells.[of_Z i <- x].[of_Z j] = if j =? i then x else cells.[of_Z j].
Proof.
  intros Hi Hj. pose proof (to_Z_bounded (length cells)). destruct (Z.eqb_spec j i) as [->|ne].
  - apply get_set_same, ltb_spec. rewrite small_index; lia.
  - apply get_set_other. intros eq%(f_equal to_Z). rewrite !small_index in eq; lia.
Qed.

Theorem get_set {A} (t : table A) i x j : get (set t i x) j = if j =? i then x else get t j.
Proof.
  assert (shift : forall start, (j - start =? i - start) = (j =? i)) by lia.
  induction t as [wanted default | start stop cells writes rest IH fits]; cbn [set get].
  - pose proof (new_page_fits wanted 0 0 default x) as fits. rewrite length_set in fits.
    assert (0 <= i mod page_size wanted < page_size wanted)
      by (apply Z.mod_pos_bound; unfold page_size, largest_page, smallest_page; lia).
    set (offset := i mod _) in *. clearbody offset. destruct (_ && _) eqn:E.
    + rewrite from_start_eq, cell_written, shift, get_make by lia. easy.
    + destruct (Z.eqb_spec j i); [lia | easy].
  - destruct ((i <? stop) && _) eqn:Ei; cbn [get]; destruct ((j <? stop) && _) eqn:Ej; try easy.
    2, 3: destruct (Z.eqb_spec j i); [lia | easy].
    rewrite !from_start_eq.
    destruct (0 <? writes); rewrite cell_written, shift, ?get_copy by (rewrite ?length_copy; lia); easy.
Qed.

(** A table whose first page holds the indices 0 to [n]. *)
Definition blank {A} (n : Z) (default : A) := Blank (Z.succ n) default.

Lemma get_blank {A} n (default : A) i : get (blank n default) i = default.
Proof. reflexivity. Qed.

(** Numbers the entries from 1. *)
Definition table_of {A} (default : A) (l : list A) :=
  snd (fold_left (fun '(i, t) x => (Z.succ i, set t i x)) l (1, blank (count l) default)).

Lemma get_table_of {A} (default : A) l : map (get (table_of default l)) (upto (count l)) = l.
Proof.
  unfold table_of. generalize (blank (count l) default). rewrite upto_eq, count_eq, Nat2Z.id. generalize 1.
  set (put := fun '(i, t) x => _).
  assert (earlier : forall l i t j, j < i -> get (snd (fold_left put l (i, t))) j = get t j).
  { clear l. induction l as [|x l IH]; intros; cbn; [easy|]. rewrite IH, get_set by lia.
    destruct (Z.eqb_spec j i); [lia | easy]. }
  induction l as [|x l IH]; intros; cbn; [easy|]. f_equal; [|apply IH].
  now rewrite earlier, get_set, Z.eqb_refl by lia.
Qed.

(** Tests for membership in constant time. *)
Definition marks (n : Z) (l : list Z) := fold_left (fun t v => set t v true) l (blank n false).

Lemma get_marks n l v : get (marks n l) v = mem v l.
Proof.
  unfold marks. change (mem v l) with (get (blank n false) v || mem v l). generalize (blank n false).
  induction l as [|u l IH]; intros t; cbn; [now rewrite orb_false_r|].
  rewrite IH, get_set. now destruct (v =? u), (get t v).
Qed.

Global Opaque get set blank table_of marks.
