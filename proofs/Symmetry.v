(** Tests that each edge is listed from both ends. Rows are sorted and compared, so a hub costs no search per entry. *)
From Wvc Require Import Lists Table Sorting GraphFile.
Local Open Scope Z_scope.

Definition note (t : table (list Z)) (e : Z * Z) :=
  let (u, v) := e in if u <=? v then set t v (u :: get t v) else t.

(** For each vertex, the vertices that list it and are not above it. *)
Definition listers n es := fold_left note es (blank n []).

(** Takes the entries of [v] from the front, and gives the vertices among them that are not above it. *)
Fixpoint take_row (v : Z) (es : list (Z * Z)) (lower : list Z) :=
  match es with
  | (a, u) :: rest => if a =? v then take_row v rest (if u <=? v then u :: lower else lower) else (lower, es)
  | [] => (lower, es)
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
  | Next v es => let (lower, rest) := take_row v es [] in
                 if same_set lower (get t v) then Next (Z.pred v) rest else Mismatch
  | Mismatch => Mismatch
  end.

Definition is_symmetric (n : Z) (es : list (Z * Z)) (t : table (list Z)) :=
  forallb (fun e => (0 <? snd e) && (snd e <=? n)) es &&
  match Z.iter n (match_row t) (Next n es) with Next v [] => v =? 0 | _ => false end.

(** * Soundness *)

Lemma in_listers n es u v : In v (get (listers n es) u) <-> v <= u /\ In (v, u) es.
Proof.
  unfold listers. induction es as [|[a b] es IH] using rev_ind; [cbn; rewrite get_blank; cbn; tauto|].
  rewrite fold_left_app, in_app_iff. cbn [fold_left note In]. rewrite pair_equal_spec.
  destruct (Z.leb_spec a b); [rewrite get_set; destruct (Z.eqb_spec u b) as [->|]|]; cbn [In]; intuition lia.
Qed.

Lemma take_row_spec v es : forall found lower rest, take_row v es found = (lower, rest) ->
  incl rest es /\ incl found lower /\ (forall u, In u lower -> In u found \/ In (v, u) es) /\
  forall a u, In (a, u) es -> u <= a -> In (a, u) rest \/ a = v /\ In u lower.
Proof.
  unfold incl. induction es as [|[a b] es IH]; cbn [take_row]; intros *; [intros [= <- <-]; tauto || auto 7|].
  destruct (Z.eqb_spec a v) as [->|]; [|intros [= <- <-]; auto 7].
  intros (sub & kept & from & to)%IH. clear IH. cbn [In]. split; [auto|].
  destruct (Z.leb_spec b v); cbn [In] in *; (split; [auto|]); split.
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
      incl unseen es /\ (forall a b, In (a, b) es -> b <= a -> In (a, b) unseen \/ In (b, a) es) /\
      forall a b, v < a <= n -> b <= a -> In (b, a) es -> In (a, b) es
  | Mismatch => True
  end.

Lemma match_row_swept n es s : swept n es s -> swept n es (match_row (listers n es) s).
Proof.
  destruct s as [v unseen|]; [|easy]. intros (sub & up & down). cbn [match_row].
  destruct (take_row _ _ _) as [lower rest] eqn:taken. apply take_row_spec in taken as (less & _ & from & to).
  destruct (same_set _ _) eqn:E; [|easy].
  assert (same : forall u, In u lower <-> u <= v /\ In (u, v) es)
    by (intros; now rewrite (same_set_spec _ _ u E), in_listers).
  split; [eauto using incl_tran|]. split.
  - intros a b e le. destruct (up a b e le) as [left|]; [|auto].
    destruct (to a b left le) as [|[-> listed]]; [auto|]. rewrite same in listed. tauto.
  - intros a b range le e. destruct (Z.eq_dec a v) as [->|]; [|apply down; easy || lia].
    destruct (from b) as [[]|]; [now apply same | auto].
Qed.

Theorem is_symmetric_sound n es : is_symmetric n es (listers n es) = true -> symmetric es.
Proof.
  intros [range ended]%andb_prop. rewrite forallb_forall in range.
  assert (first : swept n es (Next n es)) by (split; [easy|]; split; [auto | lia]).
  assert (last : swept n es (Z.iter n (match_row (listers n es)) (Next n es))).
  { destruct n; try exact first. unfold Z.iter. apply Pos.iter_invariant; [apply match_row_swept | exact first]. }
  destruct (Z.iter _ _ _) as [k [|]|]; try easy. destruct last as (_ & up & down).
  intros u v e. pose proof (range _ e) as ends. cbn in ends.
  destruct (Z.le_ge_cases v u) as [le|]; [now destruct (up u v e le) | apply down; easy || lia].
Qed.

Definition lists_lower g (t : table (list Z)) := forall u v, In u (get t v) <-> u <= v /\ joined g u v.

Lemma listers_lower n g : symmetric (edges g) -> lists_lower g (listers n (edges g)).
Proof. intros both u v. rewrite in_listers. unfold joined. specialize (both v u). tauto. Qed.
