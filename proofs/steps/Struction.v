(** The step [struction]. *)
From Wvc Require Import Frame Gadget Sorting.

Definition max_degree := 1024%Z.
Definition max_subsets := 65536%Z.
Definition max_fresh := 1024%Z.
(** A larger set has too many subsets itself. *)
Definition max_subset_size := 16%nat.

(** [heavy] holds the subsets that outweigh the centre, latest first, each with its gain. *)
Record search := { visited : Z; heavy : list (list Z * Q) }.

Definition visit (s : search) (C : list Z) (gain : Q) :=
  {| visited := Z.succ (visited s); heavy := if is_positive gain then (C, gain) :: heavy s else heavy s |}.

(** Visits the independent extensions of [C] by candidates, in lexicographic order. *)
Fixpoint extend F (room : nat) (C : list Z) (gain : Q) {struct room} : list Z -> search -> result search :=
  fix next candidates s :=
    match candidates with
    | [] => Ok s
    | u :: later =>
        match room with
        | S room' =>
            require (visited s <? max_subsets)%Z or "the neighbours have more than # independent subsets" [max_subsets];
            let gain' := add gain (w F u) in
            let r := row_of F u in
            do s' <- extend F room' (u :: C) gain' (filter (fun v => negb (has r v)) later) (visit s (u :: C) gain');
            next later s'
        | O => Fail "the neighbours have more than # independent subsets" [max_subsets]
        end
    end.

Fixpoint live_neighbours F (C : list Z) :=
  match C with [] => [] | u :: rest => merge (select (live F) (row_of F u)) (live_neighbours F rest) end.

Fixpoint fresh_vertices F (last : Z) (earlier : list Z) (subsets : list (list Z * Q)) : list fresh :=
  match subsets with
  | [] => []
  | (C, gain) :: rest =>
      (gain, merge (live_neighbours F C) earlier) :: fresh_vertices F (Z.succ last) (earlier ++ [Z.succ last]) rest
  end.

Definition struction F (v : Z) : result (frame * Q) :=
  require live F v or "vertex # is not live" [v];
  let c := w F v in
  let around := select (live F) (row_of F v) in
  require (count around <=? max_degree)%Z or "the vertex has more than # neighbours" [max_degree];
  do s <- extend F max_subset_size [] (- c) around {| visited := 0; heavy := [] |};
  require (count (heavy s) <=? max_fresh)%Z or "the step makes more than # fresh vertices" [max_fresh];
  (* With these deleted, every live neighbour of a subset is an outside vertex. *)
  let rest := delete_all F (v :: around) in
  do G <- add_all rest (fresh_vertices rest (size F) [] (reverse (heavy s)));
  Ok (G, c).

(** * Soundness *)

Definition matched I (subsets : list (list Z * Q)) g :=
  g <= 0 \/ exists C gain, In (C, gain) subsets /\ incl C I /\ g <= gain.

Lemma matched_weaken I a b g g' : matched I a g -> incl a b -> g' <= g -> matched I b g'.
Proof.
  intros [|(C & gain & ? & ? & ?)] sub le; [left; lra|]. right. exists C, gain. repeat split; auto. lra.
Qed.

Lemma extend_spec F I : independent F I -> forall room C gain candidates s s',
  extend F room C gain candidates s = Ok s' ->
  incl (heavy s) (heavy s') /\
  (incl C I -> matched I (heavy s) gain ->
   matched I (heavy s') (gain + sum (fun v => inside I v (w F v)) candidates)).
Proof.
  intros [_ apart].
  assert (stop : forall C gain s, incl (heavy s) (heavy s) /\
                   (incl C I -> matched I (heavy s) gain -> matched I (heavy s) (gain + 0))).
  { split; [easy|]. intros _ M. eapply matched_weaken; [exact M | easy | lra]. }
  induction room as [|room deeper]; intros C gain; induction candidates as [|u later IH]; intros s s' H;
    cbn [extend] in H; try (injection H as <-; apply stop); [easy|].
  succeeded H. apply deeper in E0 as [grows1 with_u]. apply IH in H as [grows2 without_u].
  assert (grows0 : incl (heavy s) (heavy (visit s (u :: C) (add gain (w F u)))))
    by (cbn; destruct (is_positive _); auto using incl_tl, incl_refl).
  split; [eauto using incl_tran|]. intros sub M. cbn [sum]. unfold inside at 1. destruct (mem_spec u I) as [here|].
  - eapply matched_weaken; [apply with_u | easy |].
    + now apply incl_cons.
    + cbn. destruct (is_positive_spec (add gain (w F u))); [right | now left].
      exists (u :: C), (add gain (w F u)). split; [now left|]. split; [now apply incl_cons | lra].
    + rewrite add_eq, sum_filter, Qplus_assoc. apply Qplus_le_r, sum_le. intros v _.
      destruct (has _ v) eqn:e; cbn; [|lra]. apply has_sound in e. unfold inside.
      destruct (mem_spec v I); [now destruct (apart u v) | lra].
  - eapply matched_weaken; [apply without_u | easy | lra]; [easy|].
    eapply matched_weaken; [exact M | eauto using incl_tran | lra].
Qed.

Lemma in_live_neighbours F C v : In v (live_neighbours F C) -> exists u, In u C /\ edge F u v.
Proof.
  induction C as [|u C IH]; cbn; [easy|]. rewrite select_eq.
  intros [[]%filter_In|(x & ? & ?)%IH]%in_merge; eauto.
Qed.

Lemma fresh_vertices_extend F I kept g subsets : independent F I -> incl kept I -> matched I subsets g ->
  forall last earlier, (forall u, In u kept -> (u <= last)%Z /\ ~ In u earlier) ->
  extends kept last (fresh_vertices F last earlier subsets) g.
Proof.
  intros [_ apart] sub [|(C & gain & found & chosen & le)]; [intros; now apply enough|].
  induction subsets as [|[C' gain'] subsets IH]; [easy|]. intros last earlier old. cbn. destruct found as [[= -> ->]|].
  - apply pick with (g' := 0); [|lra | now apply enough].
    intros v [(u & ? & ?)%in_live_neighbours|]%in_merge Hv; [apply (apart u v); auto | now apply old in Hv].
  - apply skip, IH; [easy|]. intros u []%old. rewrite in_app_iff. cbn. intuition lia.
Qed.

Theorem struction_sound F v G c : valid F -> struction F v = Ok (G, c) -> reduces F G c.
Proof.
  unfold struction. intros V H. succeeded H. injection H as <- <-. set (around := select _ _) in *.
  apply (gadget_sound _ _ _ _ _ V E3). intros I kept ind sub old. cbn [sum]. unfold inside at 1.
  pose proof (w_nonneg F V v). destruct (mem_spec v I) as [here|].
  - exists 0. split; [|now apply enough]. rewrite sum_zero; [lra|]. unfold around, inside. rewrite select_eq.
    intros u []%filter_In. destruct (mem_spec u I); [now destruct (proj2 ind v u) | easy].
  - exists (- w F v + sum (fun v => inside I v (w F v)) around). split; [lra|].
    apply (fresh_vertices_extend _ I); auto.
    + apply (reweighed_independent F); [now apply delete_all_spec | easy].
    + eapply matched_weaken; [apply (extend_spec F I ind _ _ _ _ _ _ E1) | | apply Qle_refl].
      * easy.
      * left. lra.
      * intros x. rewrite reverse_eq. apply in_rev.
Qed.
