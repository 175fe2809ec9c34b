(** A proof that starts in a frame of the whole graph: that frame, and the test of the cover. *)
From Wvc Require Import Frame Build Replay Neighbours Conflicts.

Definition max_clique_order := 20000%Z.

(** The neighbours of [v] that are not above it. *)
Definition lower_neighbours (near : table row) (v : Z) := select (fun u => (u <=? v)%Z) (get near v).

(** The vertices up to [v] that cannot be left out of the cover together with it. *)
Definition conflicts (p : problem) (near : table row) (v : Z) :=
  match p with
  | Clique => let joined := marks v (lower_neighbours near v) in keep_upto (fun u => negb (get joined u)) (Z.pred v)
  | _ => lower_neighbours near v
  end.

(** Whether the rows can serve a frame as they are. *)
Definition are_plain (n : Z) (near : table row) :=
  all_upto (fun v => let r := get near v in is_sorted n r && negb (mem v (to_list r))) n.

Definition is_clique_problem (p : problem) := match p with Clique => true | _ => false end.

Definition first_frame (n : Z) (p : problem) (near : table row) (scaled : Z -> Q) : result (frame * Z) :=
  require negb (is_clique_problem p) || (n <=? max_clique_order)%Z
    or "a clique problem has more than # vertices, and the proof is not by cells" [max_clique_order];
  if negb (is_clique_problem p) && are_plain n near then build_on n (fun v => clamp (scaled v)) (get near)
  else build n (fun v => if mem v (conflicts p near v) then zero else clamp (scaled v))
         (fun v => keep (fun u => (u <? v)%Z) (conflicts p near v)).

Definition test_free (n : Z) (p : problem) (near : table row) (I : list Z) : result unit :=
  let chosen := marks n I in
  fold_ok (fun _ v => match find (get chosen) (conflicts p near v) with
                      | Some u => Fail "the cover misses the edge from vertex # to vertex #" [u; v]
                      | None => Ok tt
                      end) I tt.

(** * Soundness *)

Lemma in_lower_neighbours g near u v :
  neighbours_of g near -> In u (lower_neighbours near v) <-> (u <= v)%Z /\ joined g u v.
Proof.
  intros N. unfold lower_neighbours. rewrite select_eq, filter_In, Z.leb_le, (proj1 (N v u)). unfold joined. tauto.
Qed.

Lemma in_conflicts g near (L : neighbours_of g near) p u v :
  (1 <= u)%Z -> In u (conflicts p near v) <-> (u <= v)%Z /\ conflict g p u v.
Proof.
  intros. destruct p; try now apply in_lower_neighbours. cbn [conflicts conflict].
  rewrite keep_upto_eq, filter_In, in_upto, get_marks, negb_true_iff, <- not_true_iff_false.
  rewrite <- (reflect_iff _ _ (mem_spec _ _)), (in_lower_neighbours g) by easy.
  destruct (Z.le_decidable u v); intuition lia.
Qed.

Lemma plain_frame_sound g near weight_of F unit : neighbours_of g near -> are_plain (vertex_count g) near = true ->
  build_on (vertex_count g) weight_of (get near) = Ok (F, unit) ->
  frames_graph (vertex_count g) weight_of (lists near) F unit.
Proof.
  unfold are_plain. rewrite all_upto_eq, forallb_forall. intros N plain H. apply (build_on_sound _ _ _ _ _ H).
  - intros u v e%(proj1 (N u v)). split; [now apply (proj1 (N v u)), joined_sym | now apply in_upto, (N u v)].
  - intros v [(_ & distinct & _)%increasing_spec loopless]%plain%andb_prop. rewrite to_list_eq in *.
    now destruct (mem_spec v (entries (get near v))).
Qed.

Theorem first_frame_sound g p near scaled F unit : neighbours_of g near ->
  first_frame (vertex_count g) p near scaled = Ok (F, unit) ->
  on_course (fun b => forall I, is_free g p I -> sum scaled I <= round_down unit b) (first_state F).
Proof.
  unfold first_frame. intros L H. succeeded H.
  { apply andb_prop in E0 as [other plain]. apply plain_frame_sound in H as (V & _ & sound); [|easy..].
    apply on_course_first; [easy|]. intros b bound S [[N range] free].
    eapply Qle_trans; [|apply (sound b S); auto].
    - apply sum_le. intros v _. apply clamp_bounds.
    - intros v ?%range. now apply in_upto.
    - intros u v Hu Hv e%(proj1 (L u v)). apply (free u v Hu Hv). now destruct p. }
  apply build_sound in H as (V & _ & sound).
  apply on_course_first; [easy|]. intros b bound S [[N range] free].
  assert (apart : forall u v, In u S -> In v S -> ~ In u (conflicts p near v)).
  { intros u v Hu Hv [_ bad]%(in_conflicts g near L); [now apply (free u v) | now apply range]. }
  eapply Qle_trans; [|apply (sound b S); auto].
  - apply sum_le. intros v Hv.
    destruct (mem_spec v (conflicts p near v)); [now destruct (apart v v) | apply clamp_bounds].
  - intros v ?%range. now apply in_upto.
  - intros u v Hu Hv. rewrite keep_eq. intros []%filter_In. now apply (apart u v).
Qed.

Theorem test_free_sound g p near n I : neighbours_of g near -> is_set g I ->
  test_free n p near I = Ok tt -> is_free g p I.
Proof.
  unfold test_free. intros L set H. split; [easy|]. cbv zeta in H. pose proof (get_marks n I) as marked.
  set (chosen := marks n I) in *. clearbody chosen.
  assert (checked : forall u v, In v I -> In u (conflicts p near v) -> get chosen u = false).
  { clear - H. intros u v. induction I as [|x l IH]; [easy|]. cbn in H. succeeded H. destruct value.
    intros [->|]; [|auto]. succeeded E. apply (find_none _ _ E0). }
  assert (ordered : forall u v, (u <= v)%Z -> In u I -> In v I -> ~ conflict g p u v).
  { intros u v le Hu Hv bad. specialize (checked u v Hv).
    rewrite marked, (in_conflicts g _ L) in checked by now apply set.
    destruct (mem_spec u I); [now discriminate checked | easy]. }
  intros u v Hu Hv bad.
  destruct (Z.le_ge_cases u v); [now apply (ordered u v) | apply (ordered v u); auto using conflict_sym].
Qed.
