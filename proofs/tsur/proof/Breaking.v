(** How many edges of a good cover each branch of rules 11 to 13 breaks. *)
From Wvc Require Export Charges Correct.
Local Open Scope Z_scope.
Local Set Default Proof Using "All".

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.
Variable s : args.
Hypotheses (ok : valid s) (is_good : good s).

(** The vertices of V2 whose edge is broken in [t], and those whose edge has lost both ends. *)
Definition is_lost t v := negb (mem v (U t) && mem (mate s v) (U t)).
Definition is_gone t v := negb (mem v (U t) || mem (mate s v) (U t)).
Definition lost t := how_many (is_lost t) (V2 s).
Definition gone t := how_many (is_gone t) (V2 s).

Lemma V2_sub t v : sub t s -> in_V2 t v = true -> in_V2 s v = true /\ mate s v = mate t v.
Proof. intros [_ I] (?%I & ?%I & ? & _)%V2_ends. apply ends_V2, good_pair; auto. Qed.

Lemma V2_stays t v : sub t s -> in_V2 t v = in_V2 s v && negb (is_lost t v).
Proof.
  intros S. unfold is_lost. apply eq_true_iff_eq. rewrite negb_involutive, !andb_true_iff, !mem_true. split.
  - intros H. destruct (V2_sub t v S H) as [? ->], (V2_ends t v H). tauto.
  - intros ((_ & _ & ? & _)%V2_ends & ? & ?). apply (ends_V2 t v (mate s v)), good_pair; eauto using good_sub.
Qed.

Lemma total_V2 t g : valid t -> sub t s -> total g (V2 t) = total (fun v => if is_lost t v then 0 else g v) (V2 s).
Proof.
  intros ok' S. rewrite (total_same _ _ (filter (fun v => negb (is_lost t v)) (V2 s))), total_filter.
  - apply total_ext. intros v _. now destruct (is_lost t v).
  - apply NoDup_filter, ok'.
  - apply NoDup_filter, NoDup_filter, ok.
  - intros v. now rewrite (filter_In _ v (V2 s)), !in_V2_list, (V2_stays t v S), andb_true_iff.
Qed.

Lemma V2_falls t : valid t -> sub t s -> size (V2 t) + lost t = size (V2 s).
Proof.
  intros ok' S. rewrite <- (Z.mul_1_l (size (V2 t))), <- (Z.mul_1_l (size (V2 s))), <- !total_const, total_V2 by easy.
  unfold lost, how_many. rewrite <- total_add. apply total_ext. intros v _. now destruct (is_lost t v).
Qed.

Lemma mate_alike t v : in_V2 s v = true -> is_lost t (mate s v) = is_lost t v /\ is_gone t (mate s v) = is_gone t v.
Proof. intros [_ back]%mate_mate; auto. unfold is_lost, is_gone. now rewrite back, andb_comm, orb_comm. Qed.

(** Ends of different edges. *)
Fixpoint far_apart (us : list Z) :=
  match us with [] => True | u :: rest => in_V2 s u = true /\ Forall (far s u) rest /\ far_apart rest end.

Lemma count_pairs p us : (forall v, in_V2 s v = true -> p (mate s v) = p v) ->
  far_apart us -> Forall (fun u => p u = true) us -> 2 * size us <= how_many p (V2 s).
Proof.
  intros alike H all. set (both := flat_map (fun u => [u; mate s u])).
  replace (2 * size us) with (size (both us))
    by (clear; unfold size; induction us; cbn [both flat_map app length]; fold both; lia).
  enough (NoDup (both us) /\ Forall (fun v => In v (V2 s) /\ p v = true) (both us)) by now apply how_many_least.
  induction all as [|u rest ? _ IH]; [split; constructor|]. destruct H as (A & F & [? ?]%IH).
  destruct (V2_pair s u is_good A) as [(? & ? & ?%E_neq & _) [? back]%ends_V2].
  split; [|repeat (apply Forall_cons; [now rewrite in_V2_list, ?alike|]); easy].
  assert (forall x, In x (both rest) -> x <> u /\ x <> mate s u) as other.
  { intros x (y & Y & X)%in_flat_map. rewrite Forall_forall in F. destruct (F y Y) as (B & ? & ?).
    destruct (V2_pair s y is_good B) as [_ [_ back']%ends_V2]. destruct X as [<-|[<-|[]]]; split; congruence. }
  pose proof (other u). specialize (other (mate s u)). repeat constructor; cbn [In]; intuition.
Qed.

Lemma lost_least t us : far_apart us -> Forall (fun u => is_lost t u = true) us -> 2 * size us <= lost t.
Proof. apply count_pairs. apply mate_alike. Qed.

Lemma gone_least t us : far_apart us -> Forall (fun u => is_gone t u = true) us -> 2 * size us <= gone t.
Proof. apply count_pairs. apply mate_alike. Qed.

Lemma deleted_lost t D u : sub t (delete s D) -> In u D -> is_lost t u = true.
Proof. intros [_ I] ?. unfold is_lost. destruct (memP u (U t)) as [[]%I%in_except|]; easy. Qed.

Lemma deleted_gone t D u : sub t (delete s D) -> in_V2 s u = true -> In u D -> incl (N s u) D -> is_gone t u = true.
Proof.
  intros [_ I] (_ & ?%ok & ? & _)%V2_ends ? J. assert (In (mate s u) D) by now apply J, in_N. unfold is_gone.
  destruct (memP u (U t)) as [[]%I%in_except|], (memP (mate s u) (U t)) as [[]%I%in_except|]; easy.
Qed.

Lemma doomed_lost t D D' v : sub t (delete s D) -> valid t -> settled Tsur t -> doomed s v D' -> incl D' D ->
  is_lost t v = true.
Proof.
  intros S ok' [_ R] doom I. pose proof (sub_trans _ _ _ S (sub_delete s D)). unfold is_lost.
  destruct (memP v (U t)), (memP (mate s v) (U t)); try easy. destruct (doom t); eauto using good_sub.
  intros x [_ ?]%(proj1 S)%in_except. auto.
Qed.

(** By its next branching, the call has broken k edges, and g of them have lost both ends. *)
Definition breaks c (effect : Z * Z) := let (k, g) := effect in
  forall t, sub t (callee c) -> valid t -> settled Tsur t -> 2 * k <= lost t /\ 2 * g <= gone t.

(** Proves what holds of a few vertices named in a list. *)
Ltac listed doom :=
  cbn [far_apart take leave minus_v minus_Nv]; repeat (apply Forall_cons || apply Forall_nil || apply conj);
  solve [ easy | left; rewrite !in_app_iff; cbn; auto | intros ?; rewrite ?in_app_iff; cbn; clear; tauto
        | right; split; [cbn; intuition congruence | eexists; split; [exact doom | apply incl_appl, incl_refl]] ].

Theorem rules_11_and_12_break v bs : in_V2 s v = true -> pair_branching s v bs ->
  Forall2 breaks (branches s bs) [(1, 0); (2, 1)] \/ Forall2 breaks (branches s bs) [(2, 0); (2, 1); (2, 1); (3, 2)].
Proof.
  intros A B.
  assert (forall b us vs, far_apart us -> far_apart vs -> incl vs us ->
    Forall (fun u => In u (take b ++ leave b) \/ ~ In u vs /\ exists D,
      doomed s u D /\ incl D (take b ++ leave b)) us ->
    Forall (fun u => incl (N s u) (take b ++ leave b)) vs -> breaks (enter s b) (size us, size vs)) as effect.
  { intros b us vs F F' I broken whole t S ok' R. rewrite Forall_forall in broken, whole.
    split; [apply lost_least | apply gone_least]; auto; apply Forall_forall; intros u J.
    - destruct (broken u J) as [|(_ & D & ? & ?)];
        [now apply (deleted_lost t _ u S) | now apply (doomed_lost t _ D u S)].
    - destruct (broken u (I u J)) as [|[]]; [|easy]. apply (deleted_gone t _ u S); auto.
      clear - F' J. induction vs; [easy|]. destruct J as [<-|]; cbn in F'; tauto. }
  destruct B as [u F doom|u1 u2 F1 F2 F12 doom].
  - left. destruct F as (? & ? & ?).
    repeat apply Forall2_cons; [apply (effect _ [u] []) | apply (effect _ [v; u] [u]) | easy].
    all: listed doom.
  - right. destruct F1 as (? & ? & ?), F2 as (? & ? & ?), F12 as (_ & ? & ?). repeat apply Forall2_cons;
      [apply (effect _ [u1; u2] []) | apply (effect _ [u1; u2] [u2]) | apply (effect _ [u1; u2] [u1])
      | apply (effect _ [v; u1; u2] [u1; u2]) | easy].
    all: listed doom.
Qed.
End Graph.
