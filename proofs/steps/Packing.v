(** The steps [clique], [cycle], [use] and [fix]. *)
From Wvc Require Import Frame.

(** a.x <= b, with a as a list of vertices and their coefficients. *)
Record inequality := { terms : list (Z * Q); limit : Q }.

Definition lower (k : Q) F v := let x := w F v in if is_positive x then reweigh F v (clamp (sub x k)) else F.

Fixpoint sees_all (v : Z) (r : row) (l : list Z) : result unit :=
  match l with
  | [] => Ok tt
  | u :: rest => require has r u or "vertex # is not adjacent to vertex #" [u; v]; sees_all v r rest
  end.

Fixpoint pairwise_adjacent F (l : list Z) : result unit :=
  match l with
  | [] => Ok tt
  | v :: rest => do _ <- sees_all v (row_of F v) rest; pairwise_adjacent F rest
  end.

(** A walk from [u] through the list to [goal]. *)
Fixpoint walk F (u : Z) (l : list Z) (goal : Z) : result unit :=
  match l with
  | [] => require adjacent F u goal or "vertex # is not adjacent to vertex #" [u; goal]; Ok tt
  | v :: rest => require adjacent F u v or "vertex # is not adjacent to vertex #" [u; v]; walk F v rest goal
  end.

(** Each step gives the new frame and the amount to bank. Only vertices of the frame have edges, so it is enough to
    test that the first one is there. *)
Definition clique F (k : Q) (l : list Z) : result (frame * Q) :=
  require not_negative k or "the multiplier is negative" [];
  match l with
  | [] => Fail "the clique is empty" []
  | v :: _ =>
      require in_frame F v or "there is no vertex #" [v];
      do _ <- pairwise_adjacent F l;
      Ok (fold_left (lower k) l F, k)
  end.

Definition cycle F (k : Q) (l : list Z) : result (frame * Q) :=
  require not_negative k or "the multiplier is negative" [];
  match l with
  | [] => Fail "the cycle is empty" []
  | v :: rest =>
      let r := count l in
      (* A closed walk of one vertex would be a loop. *)
      require Z.odd r or "the length is even" [];
      do _ <- walk F v rest v;
      Ok (fold_left (lower k) l F, mul k (inject_Z (Z.div2 r)))
  end.

Definition use F (k : Q) (a : inequality) : result (frame * Q) :=
  require not_negative k or "the multiplier is negative" [];
  Ok (fold_left (fun G t => lower (mul k (snd t)) G (fst t)) (terms a) F, mul k (limit a)).

(** Works towards the table of w(v) - a(v), and the sum of its positive entries. *)
Definition subtract_term (state : table Q * Q) (t : Z * Q) :=
  let (d, gains) := state in
  let old := get d (fst t) in
  let new := sub old (snd t) in
  (set d (fst t) new, add (sub gains (clamp old)) (clamp new)).

(** The most that an independent set through [v] weighs. *)
Definition limit_through F (b : Q) (d : table Q) (gains : Q) (v : Z) :=
  sub (sub (add b gains) (clamp (- get d v))) (add_up (fun u => clamp (get d u)) (to_list (row_of F v))).

Definition raise_best F (a : inequality) (l : list Z) (bank best : Q) :=
  let (d, gains) := fold_left subtract_term (terms a) (fork (weights F), total F) in
  fold_left (fun best v => larger best (add bank (limit_through F (limit a) d gains v))) l best.

(** * Soundness *)

Definition left_side (ts : list (Z * Q)) I := sum (fun t => inside I (fst t) (snd t)) ts.

Definition is_lemma F a :=
  (forall t, In t (terms a) -> 0 <= snd t) /\ forall I, independent F I -> left_side (terms a) I <= limit a.

Lemma lower_spec k F v : valid F -> 0 <= k ->
  reweighed F (lower k F v) /\ forall I, NoDup I -> sum (w F) I <= inside I v k + sum (w (lower k F v)) I.
Proof.
  intros V pos. unfold lower. cbv zeta. fold (live F v). destruct (live F v) eqn:L; split.
  - apply reweigh_spec; auto. apply clamp_bounds.
  - intros I N. set (x := clamp _). rewrite (sum_update (w F) (w (reweigh F v x)) v I N).
    + rewrite w_reweigh, Z.eqb_refl. destruct (clamp_bounds (sub (w F v) k)) as [_ le]. fold x in le.
      rewrite sub_eq in le. unfold inside. destruct (mem v I); lra.
    + intros u ne%Z.eqb_neq. now rewrite w_reweigh, ne.
  - now apply reweighed_refl.
  - intros. unfold inside. destruct (mem v I); lra.
Qed.

Lemma pack_sound {A} (vertex : A -> Z) (amount : A -> Q) l F c :
  valid F -> (forall x, In x l -> 0 <= amount x) ->
  (forall I, independent F I -> sum (fun x => inside I (vertex x) (amount x)) l <= c) ->
  reduces F (fold_left (fun G x => lower (amount x) G (vertex x)) l F) c.
Proof.
  intros V pos le. set (G := fold_left _ l F).
  enough (reweighed F G /\ forall I, NoDup I ->
            sum (w F) I <= sum (fun x => inside I (vertex x) (amount x)) l + sum (w G) I) as [R cost].
  { apply reweighed_reduces; [easy|]. intros I ind. specialize (le I ind). specialize (cost I (proj1 ind)). lra. }
  subst G. clear le. revert F V. induction l as [|x l IH]; intros F V; cbn in *.
  - split; [now apply reweighed_refl | intros; lra].
  - destruct (lower_spec (amount x) F (vertex x) V) as [R one]; [auto|].
    destruct (IH ltac:(auto) _ (proj1 R)) as [R' all]. split; [eapply reweighed_trans; eauto|].
    intros I N. specialize (one I N). specialize (all I N). lra.
Qed.

Lemma sees_all_sound v r l : sees_all v r l = Ok tt -> incl l (entries r).
Proof. induction l; cbn; intros H; [easy|]. succeeded H. apply incl_cons; auto using has_sound. Qed.

Theorem clique_sound F k l G c : valid F -> clique F k l = Ok (G, c) -> reduces F G c.
Proof.
  unfold clique. intros V H. destruct (not_negative k) eqn:pos; [apply not_negative_iff in pos | easy].
  destruct (pairwise_adjacent F l) as [[]|] eqn:pairs; [|succeeded H].
  assert (G = fold_left (lower k) l F /\ c = k) as [-> ->] by (succeeded H; split; congruence). clear H.
  apply (pack_sound (fun v => v) (fun _ => k)); auto. intros I [_ apart].
  induction l as [|v l IH]; cbn in *; [easy|]. succeeded pairs. destruct value. specialize (IH pairs).
  unfold inside at 1. destruct (mem_spec v I); [|lra]. rewrite sum_zero; [lra|].
  intros u e%(sees_all_sound _ _ _ E). unfold inside. destruct (mem_spec u I); [now destruct (apart v u) | easy].
Qed.

Fixpoint hits I l := match l with [] => 0%Z | v :: rest => (Z.b2z (mem v I) + hits I rest)%Z end.

Lemma walk_sound F I goal l : independent F I -> forall u, walk F u l goal = Ok tt ->
  (Z.b2z (mem u I) + 2 * hits I l + Z.b2z (mem goal I) <= Z.of_nat (length l) + 1)%Z.
Proof.
  intros [_ apart].
  assert (one : forall u v, adjacent F u v = true -> (Z.b2z (mem u I) + Z.b2z (mem v I) <= 1)%Z).
  { intros u v e%adjacent_sound. destruct (mem_spec u I), (mem_spec v I); cbn; try lia. now destruct (apart u v). }
  induction l as [|v l IH]; cbn [walk hits length]; intros u H; succeeded H; apply one in E; [|apply IH in H]; lia.
Qed.

Theorem cycle_sound F k l G c : valid F -> cycle F k l = Ok (G, c) -> reduces F G c.
Proof.
  unfold cycle. intros V H. succeeded H. apply not_negative_iff in E. destruct value. rewrite <- E0 in H.
  injection H as <- <-. apply (pack_sound (fun v => v) (fun _ => k)); auto. intros I ind.
  assert (half : (hits I l <= Z.div2 (count l))%Z).
  { apply (walk_sound F I) in E2; [|easy]. rewrite Z.div2_div, count_eq, E0. cbn [hits length].
    apply Z.div_le_lower_bound; lia. }
  assert (eq : sum (fun v => inside I v k) l == k * inject_Z (hits I l)).
  { clear. induction l as [|v l IH]; cbn [sum hits]; [ring|]. rewrite IH, inject_Z_plus. unfold inside.
    destruct (mem v I); cbn [Z.b2z]; ring. }
  rewrite eq, mul_eq. rewrite Zle_Qle in half. nra.
Qed.

Theorem use_sound F k a G c : valid F -> is_lemma F a -> use F k a = Ok (G, c) -> reduces F G c.
Proof.
  unfold use. intros V [pos holds] H. succeeded H. apply not_negative_iff in E. injection H as <- <-.
  apply (pack_sound fst (fun t => mul k (snd t))); [easy|..].
  - intros t ?%pos. rewrite mul_eq. nra.
  - intros I le%holds. rewrite mul_eq, (sum_eq _ (fun t => k * inside I (fst t) (snd t))), sum_scale.
    + unfold left_side in le. nra.
    + intros t _. unfold inside. destruct (mem _ I); [apply mul_eq | ring].
Qed.

Lemma subtract_terms_spec ts : forall d gains d' gains', fold_left subtract_term ts (d, gains) = (d', gains') ->
  caps gains (fun v => clamp (get d v)) ->
  caps gains' (fun v => clamp (get d' v)) /\ forall I, NoDup I -> sum (get d) I == left_side ts I + sum (get d') I.
Proof.
  unfold left_side. induction ts as [|[v a] ts IH]; cbn; intros * H cap.
  - injection H as <- <-. split; [easy | intros; lra].
  - apply IH in H as [cap' eq].
    + split; [easy|]. intros I N. specialize (eq I N).
      rewrite (sum_update (get d) (get (set d v (sub (get d v) a))) v I N), eq.
      * rewrite get_set, Z.eqb_refl. unfold inside. destruct (mem v I); rewrite ?sub_eq; lra.
      * intros u ne%Z.eqb_neq. now rewrite get_set, ne.
    + apply (caps_update _ _ _ _ v cap); [intros u ne%Z.eqb_neq; now rewrite get_set, ne | apply clamp_bounds |].
      now rewrite get_set, Z.eqb_refl, add_eq, sub_eq.
Qed.

Theorem raise_best_sound F a l bank best b : valid F -> is_lemma F a -> raise_best F a l bank best <= b ->
  best <= b /\ forall I v, independent F I -> In v l -> In v I -> bank + sum (w F) I <= b.
Proof.
  intros V [_ holds]. unfold raise_best, fork. destruct (fold_left subtract_term _ _) as [d gains] eqn:E.
  apply subtract_terms_spec in E as [cap eq].
  2: { intros I N. rewrite (sum_eq _ (w F)); [now apply V|]. intros v _. fold (w F v).
       pose proof (clamp_spec (w F v)). pose proof (w_nonneg F V v). lra. }
  assert (through : forall I v, independent F I -> In v I -> sum (w F) I <= limit_through F (limit a) d gains v).
  { intros I v ind here. specialize (holds I ind). destruct ind as [N apart]. specialize (eq I N).
    specialize (cap _ (NoDup_append I _ N (row_distinct F V v) (fun u Hu => apart v u here Hu))).
    assert (sum (get d) I + clamp (- get d v) <= sum (fun u => clamp (get d u)) I).
    { apply in_split in here as (l1 & l2 & ->). rewrite !sum_app. cbn.
      pose proof (fun l => sum_le (get d) _ l (fun u _ => proj2 (clamp_bounds (get d u)))) as le.
      generalize (le l1) (le l2) (clamp_spec (get d v)) (clamp_spec (- get d v)). lra. }
    unfold limit_through. rewrite !sub_eq, add_eq, add_up_eq, to_list_eq. rewrite sum_app in cap.
    change (get (weights F)) with (w F) in eq. lra. }
  revert best. induction l as [|u l IH]; cbn; intros best H; [easy|].
  apply IH in H as [[? le]%larger_le later]. split; [easy|]. intros I v ind [->|] here; [|eauto].
  specialize (through I v ind here). rewrite add_eq in le. lra.
Qed.
