(** A proof that starts in a frame of the whole graph: that frame, and the test of the cover. *)
From Wvc Require Import Frame Build Replay Symmetry Conflicts.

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

Definition first_frame (n : Z) (p : problem) (lower : table (list Z)) (scaled : Z -> Q) : result (frame * Z) :=
  require match p with Clique => (n <=? max_clique_order)%Z | _ => true end
    or "a clique problem has more than # vertices, and the proof is not by cells" [max_clique_order];
  build n (fun v => if mem v (conflicts p lower v) then zero else clamp (scaled v))
    (fun v => keep (fun u => (u <? v)%Z) (conflicts p lower v)).

Definition test_free (n : Z) (p : problem) (lower : table (list Z)) (I : list Z) : result unit :=
  let chosen := marks n I in
  fold_ok (fun _ v => match find (get chosen) (conflicts p lower v) with
                      | Some u => Fail "the cover misses the edge from vertex # to vertex #" [u; v]
                      | None => Ok tt
                      end) I tt.

(** * Soundness *)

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

Theorem first_frame_sound g p low scaled F unit : lists_lower g low ->
  first_frame (vertex_count g) p low scaled = Ok (F, unit) ->
  on_course (fun b => forall I, is_free g p I -> sum scaled I <= round_down unit b) (first_state F).
Proof.
  unfold first_frame. intros L H. succeeded H. apply build_sound in H as (V & _ & sound).
  apply on_course_first; [easy|]. intros b bound S [[N range] free].
  assert (apart : forall u v, In u S -> In v S -> ~ In u (conflicts p low v)).
  { intros u v Hu Hv [_ bad]%(in_conflicts g low L); [now apply (free u v) | now apply range]. }
  eapply Qle_trans; [|apply (sound b S); auto].
  - apply sum_le. intros v Hv.
    destruct (mem_spec v (conflicts p low v)); [now destruct (apart v v) | apply clamp_bounds].
  - intros v ?%range. now apply in_upto.
  - intros u v Hu Hv. rewrite keep_eq. intros []%filter_In. now apply (apart u v).
Qed.

Theorem test_free_sound g p low n I : lists_lower g low -> is_set g I -> test_free n p low I = Ok tt -> is_free g p I.
Proof.
  unfold test_free. intros L set H. split; [easy|]. cbv zeta in H. pose proof (get_marks n I) as marked.
  set (chosen := marks n I) in *. clearbody chosen.
  assert (checked : forall u v, In v I -> In u (conflicts p low v) -> get chosen u = false).
  { clear - H. intros u v. induction I as [|x l IH]; [easy|]. cbn in H. succeeded H. destruct value.
    intros [->|]; [|auto]. succeeded E. apply (find_none _ _ E0). }
  assert (ordered : forall u v, (u <= v)%Z -> In u I -> In v I -> ~ conflict g p u v).
  { intros u v le Hu Hv bad. specialize (checked u v Hv).
    rewrite marked, (in_conflicts g _ L) in checked by now apply set.
    destruct (mem_spec u I); [now discriminate checked | easy]. }
  intros u v Hu Hv bad.
  destruct (Z.le_ge_cases u v); [now apply (ordered u v) | apply (ordered v u); auto using conflict_sym].
Qed.
