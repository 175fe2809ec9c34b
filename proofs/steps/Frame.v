(** A frame: a weighted graph that can lose weight and gain vertices. *)
From Wvc Require Export Lists Table Row.

(** [surplus] counts the live vertices beyond the fewest so far. It only serves a limit on work. *)
Record frame := Frame { size : Z; weights : table Q; rows : table row; total : Q; surplus : Z }.

Definition w (F : frame) (v : Z) := get (weights F) v.
Definition row_of (F : frame) (v : Z) := get (rows F) v.
Definition live F v := is_positive (w F v).
Definition adjacent F u v := has (row_of F u) v.
Definition in_frame F v := (0 <? v)%Z && (v <=? size F)%Z.

Fixpoint touches F (S : list Z) v := match S with [] => false | u :: rest => adjacent F u v || touches F rest v end.

Fixpoint all_in_frame F (l : list Z) : result unit :=
  match l with
  | [] => Ok tt
  | v :: rest => require in_frame F v or "there is no vertex #" [v]; all_in_frame F rest
  end.

Definition reweigh F v x :=
  let rest := sub (total F) (sub (w F v) x) in
  Frame (size F) (set (weights F) v x) (rows F) rest
    (if (surplus F =? 0)%Z || is_positive x then surplus F else Z.pred (surplus F)).
Definition delete F v := if live F v then reweigh F v zero else F.
Definition delete_all F l := fold_left delete l F.

Definition max_vertices := 2000000000%Z.

Definition link (v : Z) (t : table row) (u : Z) := set t u (append (get t u) v).

Definition add_vertex F (x : Q) (neighbours : list Z) : result frame :=
  let v := Z.succ (size F) in
  require (v <=? max_vertices)%Z or "the frame has more than # vertices" [max_vertices];
  require not_negative x or "a weight is negative" [];
  require increasing 0 neighbours v or "the neighbours of vertex # are not earlier vertices in increasing order" [v];
  Ok (Frame v (set (weights F) v x)
        (set (fold_left (link v) neighbours (rows F)) v (fold_left append neighbours empty_row)) (add (total F) x)
        (if is_positive x then Z.succ (surplus F) else surplus F)).

(** * Meaning *)

Definition edge F u v := In v (entries (row_of F u)).
Definition independent F I := NoDup I /\ forall u v, In u I -> In v I -> ~ edge F u v.

Record valid F : Prop := {
  w_nonneg : forall v, 0 <= w F v;
  w_beyond : forall v, (size F < v)%Z -> w F v == 0;
  total_caps : caps (total F) (w F);
  edge_sym : forall u v, edge F u v -> edge F v u;
  edge_within : forall u v, edge F u v -> (u <= size F)%Z /\ u <> v;
  row_distinct : forall v, NoDup (entries (row_of F v)) }.

(** [G] is [F] with other weights. *)
Definition reweighed F G := valid G /\ size G = size F /\ rows G = rows F.

Definition keeps_edges F G := forall u v, edge F u v -> edge G u v.

(** The heaviest independent set of [F] weighs at most [c] more than that of [G]. *)
Definition reduces F G c :=
  valid G /\ keeps_edges F G /\
  forall I, independent F I -> exists J, independent G J /\ sum (w F) I <= c + sum (w G) J.

Lemma adjacent_sound F u v : adjacent F u v = true -> edge F u v.
Proof. apply has_sound. Qed.

Lemma touches_sound F S v : touches F S v = true -> exists u, In u S /\ edge F u v.
Proof.
  induction S as [|u S IH]; cbn; [easy|]. intros [?%adjacent_sound|(x & ? & ?)%IH]%orb_prop; eauto.
Qed.

Lemma touches_outside F S I v : independent F I -> incl S I -> touches F S v = true -> ~ In v I.
Proof. intros [_ apart] sub (u & ? & ?)%touches_sound ?. apply (apart u v); auto. Qed.

Lemma live_within F v : valid F -> live F v = true -> (v <= size F)%Z.
Proof.
  intros V. unfold live. destruct (is_positive_spec (w F v)); [|easy].
  destruct (Z.le_gt_cases v (size F)) as [|far%(w_beyond F V)]; [easy | lra].
Qed.

Lemma dead_weight F v : valid F -> live F v = false -> w F v == 0.
Proof. intros V. unfold live. pose proof (w_nonneg F V v). destruct (is_positive_spec (w F v)); [easy | lra]. Qed.

Lemma independent_filter F p I : independent F I -> independent F (filter p I).
Proof. intros [N apart]. split; [now apply NoDup_filter|]. intros u v []%filter_In []%filter_In. auto. Qed.

Lemma independent_cons F v I : valid F -> independent F I -> ~ In v I -> (forall u, In u I -> ~ edge F v u) ->
  independent F (v :: I).
Proof.
  intros V [N apart] new free. split; [now constructor|]. intros a b [<-|Ha] [<-|Hb] E.
  - now apply (edge_within F V) in E.
  - now apply (free b).
  - now apply (free a), edge_sym.
  - now apply (apart a b).
Qed.

Lemma reweighed_refl F : valid F -> reweighed F F.
Proof. now split. Qed.

Lemma reweighed_trans F G H : reweighed F G -> reweighed G H -> reweighed F H.
Proof. unfold reweighed. intuition congruence. Qed.

Lemma reweighed_edge F G u v : reweighed F G -> edge G u v <-> edge F u v.
Proof. intros (_ & _ & same). unfold edge, row_of. now rewrite same. Qed.

Lemma reweighed_independent F G I : reweighed F G -> independent F I -> independent G I.
Proof. intros (_ & _ & same). unfold independent, edge, row_of. now rewrite same. Qed.

Lemma reweighed_keeps F G : reweighed F G -> keeps_edges F G.
Proof. intros R u v. now apply reweighed_edge. Qed.

Lemma reweighed_reduces F G c : reweighed F G ->
  (forall I, independent F I -> sum (w F) I <= c + sum (w G) I) -> reduces F G c.
Proof.
  intros R le. split; [apply R|]. split; [now apply reweighed_keeps|]. eauto using reweighed_independent.
Qed.

Lemma w_reweigh F v x u : w (reweigh F v x) u = if (u =? v)%Z then x else w F u.
Proof. apply get_set. Qed.

Lemma reweigh_spec F v x : valid F -> live F v = true -> 0 <= x -> reweighed F (reweigh F v x).
Proof.
  intros V L%live_within pos; [|easy]. split; [|easy]. constructor; try apply V.
  - intros u. rewrite w_reweigh. destruct (u =? v)%Z; [easy | apply V].
  - intros u far. rewrite w_reweigh. cbn in far. destruct (Z.eqb_spec u v); [lia | now apply V].
  - apply (caps_update _ _ _ _ v (total_caps F V)); [intros u ne%Z.eqb_neq|..];
      rewrite w_reweigh, ?Z.eqb_refl, ?ne; try easy. cbn. rewrite !sub_eq. lra.
Qed.

Lemma delete_spec F v : valid F ->
  reweighed F (delete F v) /\ forall u, w (delete F v) u == if (u =? v)%Z then 0 else w F u.
Proof.
  intros V. unfold delete. destruct (live F v) eqn:L; split.
  - now apply reweigh_spec.
  - intros. now rewrite w_reweigh.
  - now apply reweighed_refl.
  - intros. destruct (Z.eqb_spec u v) as [->|]; [now apply dead_weight | easy].
Qed.

Lemma delete_all_spec l : forall F, valid F ->
  reweighed F (delete_all F l) /\ forall u, w (delete_all F l) u == if mem u l then 0 else w F u.
Proof.
  induction l as [|v l IH]; intros F V; [now split; [apply reweighed_refl|]|].
  destruct (delete_spec F v V) as [R one], (IH _ (proj1 R)) as [R' all].
  split; [eapply reweighed_trans; eauto|]. intros u. rewrite (all u). cbn. specialize (one u).
  now destruct (mem u l), (u =? v)%Z.
Qed.

Lemma delete_all_cost F l I : valid F -> NoDup I ->
  sum (w F) I <= sum (fun v => inside I v (w F v)) l + sum (w (delete_all F l)) I.
Proof.
  intros V N. rewrite (sum_eq _ _ I (fun u _ => proj2 (delete_all_spec l F V) u)).
  pose proof (sum_without (w F) l I N (w_nonneg F V)). lra.
Qed.

Lemma delete_all_outside F l I : valid F -> NoDup I -> (forall v, In v l -> ~ In v I) ->
  sum (w F) I <= sum (w (delete_all F l)) I.
Proof.
  intros V N out. pose proof (delete_all_cost F l I V N) as H. rewrite (sum_zero _ l) in H; [lra|].
  intros v ?%out. unfold inside. now destruct (mem_spec v I).
Qed.

Lemma entries_links v l : NoDup l -> forall t u,
  entries (get (fold_left (link v) l t) u) = entries (get t u) ++ if mem u l then [v] else [].
Proof.
  induction 1 as [|x l new N IH]; intros t u; cbn; [now rewrite app_nil_r|].
  rewrite IH. unfold link. rewrite get_set. destruct (Z.eqb_spec u x) as [->|]; [|easy].
  destruct (mem_spec x l); [easy|]. now rewrite entries_append, app_nil_r.
Qed.

Lemma add_vertex_spec F x l G : valid F -> add_vertex F x l = Ok G ->
  let v := Z.succ (size F) in
  valid G /\ size G = v /\ (forall u, w G u = if (u =? v)%Z then x else w F u) /\
  (forall a b, edge G a b <-> edge F a b \/ a = v /\ In b l \/ b = v /\ In a l).
Proof.
  intros V H v. unfold add_vertex in H. fold v in H. succeeded H. apply ok_inj in H.
  apply not_negative_iff in E0. apply increasing_spec in E1 as (_ & N & range).
  assert (sz : size G = v) by now subst G.
  assert (ws : forall u, w G u = if (u =? v)%Z then x else w F u) by (subst G; intros; apply get_set).
  assert (rs : forall u, entries (row_of G u) =
                         if (u =? v)%Z then l else entries (row_of F u) ++ if mem u l then [v] else []).
  { subst G. intros u. unfold row_of. cbn. rewrite get_set.
    destruct (u =? v)%Z; [apply entries_appends | now apply entries_links]. }
  assert (es : forall a b, edge G a b <-> edge F a b \/ a = v /\ In b l \/ b = v /\ In a l).
  { intros a b. pose proof (edge_within F V a b). specialize (range a). unfold edge in *. rewrite rs.
    destruct (Z.eqb_spec a v); [intuition lia|]. rewrite in_app_iff. destruct (mem_spec a l); cbn; intuition. }
  split; [|easy]. constructor.
  - intros u. rewrite ws. destruct (u =? v)%Z; [easy | apply V].
  - intros u far. rewrite ws. destruct (Z.eqb_spec u v); [|apply V]; lia.
  - apply (caps_update _ _ _ _ v (total_caps F V)); [intros u ne%Z.eqb_neq|..];
      rewrite ws, ?Z.eqb_refl, ?ne; try easy. subst G. cbn. rewrite add_eq, (w_beyond F V v) by lia. lra.
  - intros a b. rewrite !es. pose proof (edge_sym F V a b). tauto.
  - intros a b [?%(edge_within F V)|[[? ?%range]|[? ?%range]]]%es; lia.
  - intros u. rewrite rs. destruct (u =? v)%Z; [easy|]. apply NoDup_append; [apply V|..]; destruct (mem u l); auto.
    1, 2: repeat constructor; auto.
    intros a e%(edge_sym F V)%(edge_within F V) [|[]]. lia.
Qed.
