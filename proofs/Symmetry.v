(** Tests that each edge is listed from both ends. Rows are sorted and compared, so a hub costs no search per entry. *)
From Wvc Require Import Lists Table Sorting GraphFile.
Local Open Scope Z_scope.

Definition note (t : table (list Z)) (e : Z * Z) :=
  let (v, u) := e in if u <? v then set t u (v :: get t u) else t.

(** For each vertex, the higher vertices that list it. *)
Definition listers n es := fold_left note es (blank n []).

(** Takes the entries of [v] from the front, and gives the higher vertices among them. *)
Fixpoint take_row (v : Z) (es : list (Z * Z)) (higher : list Z) :=
  match es with
  | (a, u) :: rest => if a =? v then take_row v rest (if v <? u then u :: higher else higher) else (higher, es)
  | [] => (higher, es)
  end.

Fixpoint same_list (a b : list Z) :=
  match a, b with
  | [], [] => true
  | x :: a', y :: b' => (x =? y) && same_list a' b'
  | _, _ => false
  end.

Definition same_set a b := same_list a b || same_list (sort a) (sort b).

(** The reader leaves the entries of the last vertex first. *)
Inductive sweep := Next (v : Z) (unseen : list (Z * Z)) | Mismatch.

Definition match_row (t : table (list Z)) (s : sweep) :=
  match s with
  | Next v es => let (higher, rest) := take_row v es [] in
                 if same_set higher (get t v) then Next (Z.pred v) rest else Mismatch
  | Mismatch => Mismatch
  end.

Definition is_symmetric (n : Z) (es : list (Z * Z)) :=
  forallb (fun e => (0 <? snd e) && (snd e <=? n)) es &&
  match Z.iter n (match_row (listers n es)) (Next n es) with Next v [] => v =? 0 | _ => false end.

(** * Soundness *)

Lemma in_listers n es u v : In v (get (listers n es) u) <-> u < v /\ In (v, u) es.
Proof.
  unfold listers. induction es as [|[a b] es IH] using rev_ind; [cbn; rewrite get_blank; cbn; tauto|].
  rewrite fold_left_app, in_app_iff. cbn [fold_left note In]. rewrite pair_equal_spec.
  destruct (Z.ltb_spec b a); [rewrite get_set; destruct (Z.eqb_spec u b) as [->|]|]; cbn [In]; intuition lia.
Qed.

Lemma take_row_spec v es : forall found higher rest, take_row v es found = (higher, rest) ->
  incl rest es /\ incl found higher /\ (forall u, In u higher -> In u found \/ In (v, u) es) /\
  forall a u, In (a, u) es -> a < u -> In (a, u) rest \/ a = v /\ In u higher.
Proof.
  unfold incl. induction es as [|[a b] es IH]; cbn [take_row]; intros *; [intros [= <- <-]; tauto || auto 7|].
  destruct (Z.eqb_spec a v) as [->|]; [|intros [= <- <-]; auto 7].
  intros (sub & kept & from & to)%IH. clear IH. cbn [In]. split; [auto|].
  destruct (Z.ltb_spec v b); cbn [In] in *; (split; [auto|]); split.
  - intros u [[<-|]|]%from; auto.
  - intros a u [[= <- <-]|]; auto.
  - intros u [|]%from; auto.
  - intros a u [[= <- <-]|]; [lia | auto].
Qed.

Lemma same_list_eq a : forall b, same_list a b = true -> a = b.
Proof. induction a as [|x a IH]; intros [|y b]; try easy. cbn. now intros [->%Z.eqb_eq ->%IH]%andb_prop. Qed.

Lemma same_set_spec a b v : same_set a b = true -> In v a <-> In v b.
Proof. intros [->%same_list_eq|same%same_list_eq]%orb_prop; [easy|]. now rewrite <- (in_sort v a), same, in_sort. Qed.

Definition swept n es (s : sweep) :=
  match s with
  | Next v unseen =>
      incl unseen es /\ (forall a b, In (a, b) es -> a < b -> In (a, b) unseen \/ In (b, a) es) /\
      forall a b, v < a <= n -> a < b -> In (b, a) es -> In (a, b) es
  | Mismatch => True
  end.

Lemma match_row_swept n es s : swept n es s -> swept n es (match_row (listers n es) s).
Proof.
  destruct s as [v unseen|]; [|easy]. intros (sub & up & down). cbn [match_row].
  destruct (take_row _ _ _) as [higher rest] eqn:taken. apply take_row_spec in taken as (less & _ & from & to).
  destruct (same_set _ _) eqn:E; [|easy].
  assert (same : forall u, In u higher <-> v < u /\ In (u, v) es)
    by (intros; now rewrite (same_set_spec _ _ u E), in_listers).
  split; [eauto using incl_tran|]. split.
  - intros a b e lt. destruct (up a b e lt) as [left|]; [|auto].
    destruct (to a b left lt) as [|[-> listed]]; [auto|]. rewrite same in listed. tauto.
  - intros a b range lt e. destruct (Z.eq_dec a v) as [->|]; [|apply down; easy || lia].
    destruct (from b) as [[]|]; [now apply same | auto].
Qed.

Theorem is_symmetric_sound n es : is_symmetric n es = true -> symmetric es.
Proof.
  intros [range ended]%andb_prop. rewrite forallb_forall in range.
  assert (first : swept n es (Next n es)) by (split; [easy|]; split; [auto | lia]).
  assert (last : swept n es (Z.iter n (match_row (listers n es)) (Next n es))).
  { destruct n; try exact first. unfold Z.iter. apply Pos.iter_invariant; [apply match_row_swept | exact first]. }
  destruct (Z.iter _ _ _) as [k [|]|]; try easy. destruct last as (_ & up & down).
  intros u v e. pose proof (range _ e) as ends. cbn in ends.
  destruct (Z.lt_trichotomy u v) as [lt|[->|]]; [now destruct (up u v e lt) | easy | apply down; easy || lia].
Qed.
