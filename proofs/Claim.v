(** From the graph to the first frame, and from the last bound to the claim. *)
From Wvc Require Import Frame Build Replay Symmetry.

Definition max_clique_order := 20000%Z.

Fixpoint among_first (k : nat) (u : Z) (l : list Z) :=
  match k, l with S k', x :: rest => (u =? x)%Z || among_first k' u rest | _, _ => false end.

(** Most files list each edge twice. A repeat is harmless, so a short search for it is enough. *)
Definition file_under (t : table (list Z)) (v u : Z) :=
  let known := get t v in if among_first 12 u known then t else set t v (u :: known).

(** For each vertex, its neighbours that are not above it. *)
Definition lower_neighbours (g : graph) : table (list Z) :=
  fold_left (fun t e => if (fst e <=? snd e)%Z then file_under t (snd e) (fst e) else file_under t (fst e) (snd e))
    (edges g) (blank (vertex_count g) []).

(** The vertices up to [v] that cannot be left out of the cover together with it. *)
Definition conflicts (p : problem) (lower : table (list Z)) (v : Z) :=
  match p with
  | Clique => let near := marks v (get lower v) in keep (fun u => negb (get near u)) (upto (Z.pred v))
  | _ => get lower v
  end.

(** What the claim is checked against. *)
Record task := {
  goal : problem; last_vertex : Z; file_weight : Z -> Q; lower : table (list Z); scale : Z; first_unit : Z }.

Definition start (g : graph) (ready : option (table (list Z))) (p : problem) (vertices scale : Z)
  : result (task * state) :=
  let (n, weight, es) := g in
  require (vertices =? n)%Z or "the graph has # vertices, not #" [n; vertices];
  require match p with Clique => (n <=? max_clique_order)%Z | _ => true end
    or "a clique problem has more than # vertices" [max_clique_order];
  require (0 <? scale)%Z or "the scale is not positive" [];
  require forallb (fun e => (0 <? fst e) && (fst e <=? n) && (0 <? snd e) && (snd e <=? n))%Z es
    or "an edge has an end outside the graph" [];
  let lower := match ready with Some t => t | None => lower_neighbours g end in
  do (F, unit) <- build n
    (fun v => if mem v (conflicts p lower v) then zero else clamp (mul (inject_Z scale) (weight v)))
    (fun v => keep (fun u => (u <? v)%Z) (conflicts p lower v));
  Ok ({| goal := p; last_vertex := n; file_weight := weight; lower := lower; scale := scale; first_unit := unit |},
      first_state F).

Definition check_covered (t : task) (covered : table bool) (_ : unit) (v : Z) : result unit :=
  match find (fun u => negb (get covered u)) (conflicts (goal t) (lower t) v) with
  | Some u => Fail "the cover misses the edge from vertex # to vertex #" [u; v]
  | None => Ok tt
  end.

Definition conclude (t : task) (final : state) (listed : list Z) (c : claim) : result unit :=
  match final with
  | Open _ _ _ => Fail "a scope is still open" []
  | Closed b =>
      let n := last_vertex t in
      require increasing 0 listed (Z.max 1 (Z.succ n)) or "the cover is not a strictly increasing list of vertices" [];
      let covered := marks n listed in
      let others := keep (fun v => negb (get covered v)) (upto n) in
      do _ <- fold_ok (check_covered t covered) others tt;
      let in_cover := add_up (file_weight t) listed in
      let outside := add_up (file_weight t) others in
      let heaviest := divide (round_down (first_unit t) b) (scale t) in
      let (W, B) := match c with Optimal W => (W, W) | Bounds W B => (W, B) end in
      require Qeq_bool (match goal t with Cover => in_cover | _ => outside end) W or "the claimed weight is wrong" [];
      require match goal t with Cover => leq B (sub (add in_cover outside) heaviest) | _ => leq heaviest B end
        or "the steps do not prove the claimed bound" [];
      Ok tt
  end.

(** * Soundness *)

Definition conflict g p u v := match p with Clique => u <> v /\ ~ joined g u v | _ => joined g u v end.

(** The vertices that a cover leaves out. *)
Definition is_free g p S :=
  NoDup S /\ (forall v, In v S -> is_vertex g v) /\ forall u v, In u S -> In v S -> ~ conflict g p u v.

Lemma in_file_under t b a u v : In u (get (file_under t b a) v) <-> In u (get t v) \/ a = u /\ b = v.
Proof.
  assert (found : forall k l, among_first k a l = true -> In a l).
  { induction k; intros [|x l]; try easy. cbn. intros [?%Z.eqb_eq|]%orb_prop; auto. }
  unfold file_under. cbv zeta. destruct (among_first _ _ _) eqn:E; [apply found in E; intuition congruence|].
  rewrite get_set. destruct (Z.eqb_spec v b) as [->|]; cbn; intuition congruence.
Qed.

Lemma in_lower_neighbours g : lists_lower g (lower_neighbours g).
Proof.
  intros u v. unfold lower_neighbours, joined. induction (edges g) as [|[a b] es IH] using rev_ind.
  - cbn. rewrite get_blank. cbn. tauto.
  - rewrite fold_left_app, !in_app_iff. cbn [fold_left fst snd In]. rewrite !pair_equal_spec.
    destruct (Z.leb_spec a b); rewrite in_file_under, IH; intuition lia.
Qed.

Lemma in_conflicts g low (L : lists_lower g low) p u v :
  (1 <= u)%Z -> In u (conflicts p low v) <-> (u <= v)%Z /\ conflict g p u v.
Proof.
  intros. destruct p; try apply L. cbn [conflicts conflict].
  rewrite keep_eq, filter_In, in_upto, get_marks, negb_true_iff, <- not_true_iff_false.
  rewrite <- (reflect_iff _ _ (mem_spec _ _)), (L u v).
  destruct (Z.le_decidable u v); intuition lia.
Qed.

Definition bounds_task g t b :=
  forall S, is_free g (goal t) S -> sum (weight g) S <= divide (round_down (first_unit t) b) (scale t).

Definition task_of g p t :=
  goal t = p /\ last_vertex t = vertex_count g /\ file_weight t = weight g /\ lists_lower g (lower t) /\
  forall u v, joined g u v -> is_vertex g u /\ is_vertex g v.

Lemma on_course_first F (P : Q -> Prop) : valid F -> (forall b, bounded F b -> P b) -> on_course P (first_state F).
Proof. intros V H. split; [now apply new_scope_valid | intros b ?%new_scope_bounded; auto]. Qed.

Theorem start_sound g ready p vertices k t first : (forall low, ready = Some low -> lists_lower g low) ->
  start g ready p vertices k = Ok (t, first) -> task_of g p t /\ on_course (bounds_task g t) first.
Proof.
  unfold start. intros given H. set (low := match ready with Some t => t | None => _ end) in H.
  assert (L : lists_lower g low) by (destruct ready; [now apply given | apply in_lower_neighbours]). clearbody low.
  destruct g as [n weight es]. set (g := Build_graph n weight es) in *.
  succeeded H. injection H as <- <-. split.
  - do 4 (split; [easy|]). rewrite forallb_forall in E2. unfold is_vertex. intros u v [?%E2|?%E2]; cbn in *; lia.
  - apply build_sound in E3 as (V & _ & sound). apply on_course_first; [easy|]. intros b bound S (N & range & free).
    cbn [goal first_unit scale Spec.weight g] in *.
    assert (apart : forall u v, In u S -> In v S -> ~ In u (conflicts p low v)).
    { intros u v Hu Hv [_ bad]%(in_conflicts g low L); [now apply (free u v) | now apply range]. }
    apply divide_le; [lia|]. eapply Qle_trans; [|apply (sound b S); auto].
    + rewrite <- sum_scale. apply sum_le. intros v Hv.
      destruct (mem_spec v (conflicts p low v)); [now destruct (apart v v)|].
      eapply Qle_trans; [|apply clamp_bounds]. rewrite mul_eq. lra.
    + intros v ?%range. now apply in_upto.
    + intros u v Hu Hv. rewrite keep_eq. intros []%filter_In. now apply (apart u v).
Qed.

Definition others g (S : list Z) := filter (fun v => negb (mem v S)) (upto (vertex_count g)).

Lemma in_others g S v : In v (others g S) <-> is_vertex g v /\ ~ In v S.
Proof. unfold others, is_vertex. rewrite filter_In, in_upto. destruct (mem_spec v S); cbn; intuition easy. Qed.

Lemma NoDup_others g S : NoDup (others g S).
Proof. apply NoDup_filter, NoDup_upto. Qed.

Lemma sum_others g S : NoDup S -> (forall v, In v S -> is_vertex g v) ->
  sum (weight g) S + sum (weight g) (others g S) == sum (weight g) (upto (vertex_count g)).
Proof.
  intros N range. rewrite <- sum_app. apply sum_same_set; [|apply NoDup_upto|].
  - apply NoDup_append; [easy | apply NoDup_others | now intros v ? []%in_others].
  - intros v. rewrite in_app_iff, in_others, in_upto. specialize (range v). unfold is_vertex in *.
    destruct (mem_spec v S); tauto.
Qed.

Lemma joined_decide g u v : joined g u v \/ ~ joined g u v.
Proof.
  assert (same : forall a b : Z * Z, {a = b} + {a <> b}) by (decide equality; apply Z.eq_dec).
  unfold joined. destruct (in_dec same (u, v) (edges g)), (in_dec same (v, u) (edges g)); tauto.
Qed.

Lemma free_is_solution g p S : p <> Cover -> is_free g p S <-> is_solution g p S.
Proof.
  intros. destruct p; [easy..|]. split; intros (N & range & pairs); repeat (split; [easy|]); intros u v Hu Hv;
    specialize (pairs u v Hu Hv); pose proof (joined_decide g u v); cbn in *; tauto.
Qed.

Lemma others_free g p t listed : task_of g p t ->
  fold_ok (check_covered t (marks (vertex_count g) listed)) (others g listed) tt = Ok tt ->
  is_free g p (others g listed).
Proof.
  intros (Hp & _ & _ & Hlower & _) H. split; [apply NoDup_others|]. split; [now intros v []%in_others|].
  assert (checked : forall u v, In v (others g listed) -> In u (conflicts p (lower t) v) -> In u listed).
  { intros u v. induction (others g listed) as [|x l IH]; [easy|]. cbn in H. succeeded H. destruct value.
    intros [->|]; [|auto]. unfold check_covered in E. succeeded E. rewrite Hp in E0.
    intros covered%(find_none _ _ E0). rewrite get_marks in covered. now destruct (mem_spec u listed). }
  assert (ordered : forall u v, (u <= v)%Z -> In u (others g listed) -> In v (others g listed) -> ~ conflict g p u v).
  { intros u v le [[] out]%in_others Hv bad. now apply out, (checked u v), (in_conflicts g _ Hlower). }
  intros u v Hu Hv bad. destruct (Z.le_ge_cases u v); [now apply (ordered u v) | apply (ordered v u); auto].
  destruct p; unfold conflict, joined in *; intuition.
Qed.

Theorem conclude_sound g p t final listed c : task_of g p t -> on_course (bounds_task g t) final ->
  conclude t final listed c = Ok tt -> claim_holds g p listed c.
Proof.
  intros T bound H. pose proof T as (Hp & Hn & Hw & _ & ends). destruct final as [|b]; [easy|].
  unfold conclude in H. cbn in bound. unfold bounds_task in bound. cbv zeta in H. rewrite Hn, Hw in H. rewrite Hp in *.
  rewrite keep_eq, (filter_ext _ (fun v => negb (mem v listed))) in H by (intros; now rewrite get_marks).
  fold (others g listed) in H. set (heaviest := divide _ _) in *. clear Hp.
  destruct (match c with Optimal W => _ | _ => _ end) as [W B] eqn:claimed. succeeded H. destruct value.
  apply increasing_spec in E as (_ & N & within). apply (others_free g p) in E0; [|easy]. apply Qeq_bool_eq in E1.
  assert (range : forall v, In v listed -> is_vertex g v) by (unfold is_vertex; intros v ?%within; lia).
  enough (exists S, is_listed g p listed S /\ is_solution g p S /\ sum (weight g) S == W /\ is_bound g p B)
    as (S & ?) by (exists S; now destruct c; injection claimed as <- <-).
  destruct p; rewrite add_up_eq in E1; apply leq_iff in E2.
  2, 3: exists (others g listed); split; [exact (in_others g listed)|]; split; [now apply free_is_solution|];
        split; [easy|]; intros S ?%free_is_solution%bound; [lra | easy].
  exists listed. split; [easy|]. split; [|split; [easy|]].
  - repeat (split; [easy|]). intros u v e. destruct (mem_spec u listed), (mem_spec v listed); auto.
    destruct E0 as (_ & _ & free), (ends u v e). destruct (free u v); now try apply in_others.
  - intros S (NS & rangeS & covers). rewrite sub_eq, add_eq, !add_up_eq in E2.
    pose proof (sum_others g listed N range). pose proof (sum_others g S NS rangeS).
    enough (sum (weight g) (others g S) <= heaviest) by lra.
    apply bound. split; [apply NoDup_others|]. split; [now intros v []%in_others|].
    now intros u v []%in_others []%in_others []%covers.
Qed.
