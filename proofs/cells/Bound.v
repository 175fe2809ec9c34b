(** The step [bound]: an ordinary frame on some vertices of a cell. *)
From Wvc Require Import Frame Packing Build Replay FirstFrame Conflicts Pool Cell.

(** What is to be done with the bound of the frame. [base] is what a set may weigh outside the frame. *)
Record pending := { multiplier : Z; rounding : Z; base : Q; discount : Q; discounted : list Z }.

Definition earlier_conflicts X : table Z -> table Z -> Z -> list Z :=
  match goal X with
  | Clique => fun _ listed i =>
      let v := get listed i in
      let r := get (near X) v in
      keep_upto (fun j => let u := get listed j in negb ((v =? u)%Z || has r u)) (Z.pred i)
  | _ => earlier_members (Frame (order X) (blank 0 zero) (near X) zero 0)
  end.

Definition open_bound X c (places : table Z) (m : Z) (plain : list Z) (A : Q) (discounted : list Z)
  : result (pending * state * table Z) :=
  let offered := within (free c) (fun v => clamp (scaled X v)) in
  let members := rev_append (reverse (each (fun v => (v, mul (inject_Z m) (offered v))) plain))
                   (each (fun v => (v, clamp (sub (mul (inject_Z m) (offered v)) A))) discounted) in
  require (0 <? m)%Z && (m <=? max_multiplier)%Z or "the multiplier is not from 1 to #" [max_multiplier];
  require not_negative A or "the discount is negative" [];
  require forallb (fun t => (0 <? fst t) && (fst t <=? order X))%Z members
    or "the step names no vertex of the graph" [];
  require match goal X with Clique => (count members <=? max_clique_order)%Z | _ => true end
    or "a frame of a clique problem has more than # vertices" [max_clique_order];
  do (G, unit, places) <- induce (earlier_conflicts X) places fst snd members;
  let base := add (taken_weight c) (sub (mass (free c)) (add_up (fun t => offered (fst t)) members)) in
  Ok ({| multiplier := m; rounding := unit; base := base; discount := A; discounted := discounted |},
      first_state G, places).

(** The most that a set weighs if it holds [k] of the discounted vertices. *)
Definition limit_with (job : pending) (b : Q) (k : Z) :=
  add (base job) (divide (add (round_down (rounding job) b) (mul (inject_Z k) (discount job))) (multiplier job)).

(** * Soundness *)

Definition bounds_cell g X c job b := forall I k, in_cell g X c I -> (hits I (discounted job) <= k)%Z ->
  sum (scaled X) I <= limit_with job b k.

Lemma hits_bounds I l : (hits I l <= count l)%Z /\ (~ incl l I -> (hits I l <= Z.pred (count l))%Z).
Proof.
  rewrite count_eq. induction l as [|v l [all some]]; cbn [hits length]; [split; [easy | now intros []]|].
  destruct (mem_spec v I); cbn [Z.b2z]; (split; [lia|]); intros out; [|lia].
  assert (~ incl l I) as ?%some by auto using incl_cons. lia.
Qed.

Lemma caps_without total f l I : caps total f -> (forall v, 0 <= f v) -> NoDup l -> NoDup I ->
  sum f I <= total - sum f l + sum (fun v => inside I v (f v)) l.
Proof.
  intros cap pos Nl N. pose proof (sum_without f l I N pos) as le.
  specialize (cap (filter (fun v => negb (mem v l)) I ++ l)). rewrite sum_app, sum_filter in cap.
  rewrite (sum_eq _ (fun v => if mem v l then 0 else f v) I) in cap by (intros v _; now destruct (mem v l)).
  enough (NoDup (filter (fun v => negb (mem v l)) I ++ l)) as ?%cap by lra.
  apply NoDup_append; [now apply NoDup_filter | easy |]. intros v [_ ?]%filter_In. now destruct (mem_spec v l).
Qed.

Lemma in_earlier_conflicts g X places listed i j : rows_of g (near X) -> In j (earlier_conflicts X places listed i) ->
  conflict g (goal X) (get listed i) (get listed j).
Proof.
  intros rows. unfold earlier_conflicts. destruct (goal X); cbn [conflict].
  1, 2: intros e%in_earlier_members; now apply rows.
  rewrite keep_upto_eq, filter_In, <- (has_joined g X rows). lia.
Qed.

Theorem open_bound_sound g X c places m plain A U job first places' : rows_of g (near X) -> cell_valid g X c ->
  open_bound X c places m plain A U = Ok (job, first, places') -> on_course (bounds_cell g X c job) first.
Proof.
  unfold open_bound. intros rows V H. set (offered := within _ _) in H. succeeded H. injection H as <- <- _.
  apply induce_sound in E3 as (VG & N & _ & sound). apply not_negative_iff in E0. clear E1 E2.
  rewrite paired_terms, rev_append_rev, reverse_eq, rev_involutive, !each_eq in *. set (members := _ ++ _) in *.
  apply on_course_first; [easy|]. intros b bound I k here few. unfold limit_with. cbn in *.
  pose proof (cell_weight g X c I V here) as outer. fold offered in outer. destruct here as [[[NI _] apart] _].
  assert (inner : left_side members I <= round_down z b).
  { apply sound; [easy|]. intros * e%(in_earlier_conflicts g) Hi Hj; [exact (apart _ _ Hi Hj e) | easy]. }
  assert (pos : forall v, 0 <= offered v)
    by (intros v; unfold offered, within; destruct (holds _ _); [apply clamp_bounds | easy]).
  pose proof (caps_without _ offered _ I (proj2 (proj2 (pool_tallied g X c V))) pos N NI) as split.
  rewrite !sum_map in split.
  assert (refund : inject_Z m * sum (fun t => inside I (fst t) (offered (fst t))) members
                   <= left_side members I + inject_Z (hits I U) * A).
  { unfold members, left_side. rewrite !sum_app, !sum_map, Qmult_plus_distr_r, <- Qplus_assoc, <- !sum_scale.
    cbn [fst snd].
    apply Qplus_le_compat; [apply sum_le; intros v _; unfold inside; destruct (mem v I); rewrite ?mul_eq; lra|].
    clear. induction U as [|u U IH]; cbn [sum hits]; [unfold inject_Z; lra|]. rewrite inject_Z_plus.
    destruct (clamp_bounds (sub (mul (inject_Z m) (offered u)) A)) as [_ le]. rewrite sub_eq, mul_eq in le at 1.
    unfold inside at 1 3.
    destruct (mem u I); cbn [Z.b2z]; change (inject_Z 1) with 1; change (inject_Z 0) with 0; lra. }
  rewrite !add_eq, sub_eq, add_up_eq. rewrite Zle_Qle in few.
  enough (sum (fun t => inside I (fst t) (offered (fst t))) members
          <= divide (add (round_down z b) (mul (inject_Z k) A)) m) by lra.
  apply divide_le; [lia|]. rewrite add_eq, mul_eq. nra.
Qed.
