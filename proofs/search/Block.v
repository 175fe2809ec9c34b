(** The statements of a [search] block. *)
From Coq Require Import ZifyBool.
From Wvc Require Import Frame Sorting View Rule.
Local Open Scope Z_scope.

Definition max_candidates := 16384.
Definition weight_limit := 4611686018427387904.

(** [waiting] holds the open vertices, the last first. *)
Record node := Node { seen_as : view; candidates : Z; gained : Z; waiting : list Z }.
Record block := Block { top_node : node; lower_nodes : list node; bar : Z; highest_bar : Z }.

Inductive move := Descend (leaves : Z) | Ascend.

Definition enter_node V (P T bar : Z) : result node := do R <- open_vertices V P (bar - T); Ok (Node V P T R).

(** The child of [v], once [v] has left the candidates [P]. *)
Definition child_of V (P T bar v : Z) := enter_node V (Z.land P (get (apart V) v)) (T + get (heft V) v) bar.

Definition require_leaf (bar : Z) (n : node) : result unit :=
  require gained n <=? bar or "a node has taken more than the bar" [];
  match waiting n with [] => Ok tt | _ => Fail "a leaf has an open vertex" [] end.

(** Passes [k] leaves, or all if there are fewer. *)
Fixpoint pass_leaves V (T bar : Z) (k P : Z) (R : list Z) : result node :=
  match R with
  | v :: later =>
      if k =? 0 then Ok (Node V P T R) else
      let P := Z.clearbit P v in
      do child <- child_of V P T bar v; do _ <- require_leaf bar child; pass_leaves V T bar (Z.pred k) P later
  | [] => Ok (Node V P T R)
  end.

Definition after_leaves (b : block) (k : Z) :=
  let n := top_node b in pass_leaves (seen_as n) (gained n) (bar b) k (candidates n) (waiting n).

Definition settle (b : block) : result unit := do n <- after_leaves b (-1); require_leaf (bar b) n.

Definition make_move (b : block) (m : move) : result block :=
  match m, lower_nodes b with
  | Descend k, rest =>
      do n <- after_leaves b k;
      match n with
      | Node V P T (v :: later) =>
          let P := Z.clearbit P v in
          do child <- child_of V P T (bar b) v; Ok (Block child (Node V P T later :: rest) (bar b) (highest_bar b))
      | _ => Fail "no vertex is open" []
      end
  | Ascend, parent :: rest => do _ <- settle b; Ok (Block parent rest (bar b) (highest_bar b))
  | Ascend, [] => Fail "only `end` closes the root" []
  end.

Definition set_bar (b : block) (x : Z) : result block :=
  require x <? weight_limit or "the bar is not below #" [weight_limit];
  Ok (Block (top_node b) (lower_nodes b) x (Z.max (highest_bar b) x)).

Fixpoint members_onto (fuel : nat) (s : Z) (found : list Z) :=
  match fuel with
  | S fuel' => if 0 <? s then let v := Z.log2 s in members_onto fuel' (Z.clearbit s v) (v :: found) else found
  | O => found
  end.

Definition strike (s v : Z) : result Z :=
  require Z.testbit s v or "the order is no permutation of the candidates" []; Ok (Z.clearbit s v).

Definition permuted V (P : Z) (places : list Z) : result (view * Z) :=
  match places with
  | [] => Ok (V, P)
  | _ =>
      let old := table_of (-1) (reverse (members_onto (room V) P [])) in
      let listed := each (get old) places in
      do missing <- fold_ok strike listed P;
      require missing =? 0 or "the order is no permutation of the candidates" [];
      let V' := view_of (fun u => Z.testbit (get (beside V) u)) (get (heft V)) listed in
      Ok (V', everyone V')
  end.

Definition reorder (b : block) (places : list Z) : result block :=
  let n := top_node b in
  do (V, P) <- permuted (seen_as n) (candidates n) places;
  do n <- enter_node V P (gained n) (bar b);
  Ok (Block n (lower_nodes b) (bar b) (highest_bar b)).

Definition open_block F (l : list Z) : result block :=
  do _ <- all_in_frame F l;
  require count l <=? max_candidates or "the search has more than # vertices" [max_candidates];
  require count (sort l) =? count l or "a vertex is listed twice" [];
  require forallb (fun v => is_integer (w F v)) l or "a weight is no integer" [];
  require Qnum (add_up (w F) l) <? weight_limit or "the weights add up to # or more" [weight_limit];
  let V := view_of (adjacent F) (fun v => Qnum (w F v)) (keep (live F) l) in
  do root <- enter_node V (everyone V) 0 0;
  Ok (Block root [] 0 0).

Definition close_block (b : block) : result Q :=
  match lower_nodes b with
  | [] => do _ <- settle b; Ok (inject_Z (highest_bar b))
  | _ => Fail "a node is still open" []
  end.

(** * Soundness *)

Definition sets_within V (P T H : Z) := forall J, stable V J -> T + load (heft V) P J <= H.
Definition node_within (H : Z) n := sets_within (seen_as n) (candidates n) (gained n) H.

(** A set without an open vertex needs no more proof. *)
Definition rest_within (H : Z) n := forall J, stable (seen_as n) J -> (forall v, In v (waiting n) -> ~ In v J) ->
  gained n + load (heft (seen_as n)) (candidates n) J <= Z.max H (gained n).

(** If no set of a node on the stack weighs more than [H], then [H] has the property [goal]. *)
Definition block_sound (goal : Z -> Prop) b := bar b <= highest_bar b /\ forall H, highest_bar b <= H ->
  Forall (rest_within H) (top_node b :: lower_nodes b) /\
  (Forall (node_within H) (top_node b :: lower_nodes b) -> goal H).

Lemma enter_node_sound V P T bar H n : bar <= H -> enter_node V P T bar = Ok n ->
  rest_within H n /\ (node_within H n -> sets_within V P T H).
Proof.
  unfold enter_node. intros le run. succeeded run. injection run as <-. split; [|easy].
  intros J S avoids. cbn in *. pose proof (open_vertices_sound V J S _ _ _ E avoids). lia.
Qed.

Lemma require_leaf_sound bar H n x : bar <= H -> rest_within H n -> require_leaf bar n = Ok x -> node_within H n.
Proof. unfold require_leaf. intros le rest run J S. succeeded run. rewrite (rest J S); [lia | now rewrite E0]. Qed.

Lemma child_sound V P T bar H v later child : bar <= H -> rest_within H (Node V P T (v :: later)) ->
  child_of V (Z.clearbit P v) T bar v = Ok child ->
  rest_within H child /\ rest_within H (Node V (Z.clearbit P v) T later) /\
  (node_within H child -> sets_within V (Z.clearbit P v) T H -> sets_within V P T H).
Proof.
  intros le rest [? taken]%(enter_node_sound _ _ _ _ H); [|easy]. split; [easy|]. split.
  - intros J [N pairs] avoids. specialize (rest (filter (fun u => negb (v =? u)) J)). cbn in *.
    unfold load in *. rewrite zsum_filter in rest. erewrite zsum_ext; [apply rest|].
    + split; [now apply NoDup_filter|]. intros a b []%filter_In []%filter_In. auto.
    + intros u [<-|?%avoids] []%filter_In; [lia | easy].
    + intros u _. cbn. rewrite Z.clearbit_eqb. now destruct (v =? u), (Z.testbit P u).
  - intros with_v%taken without_v J S. specialize (with_v J S). specialize (without_v J S).
    rewrite (load_clear _ _ v) by apply S. destruct (mem_spec v J) as [here|], (Z.testbit P v); cbn; try lia.
    enough (load (heft V) (Z.land (Z.clearbit P v) (get (apart V) v)) J = load (heft V) (Z.clearbit P v) J) by lia.
    apply zsum_ext. intros u Hu. now rewrite Z.land_spec, (proj2 (proj2 S v u here Hu)), andb_true_r.
Qed.

Lemma pass_leaves_sound V T bar H n : bar <= H -> forall R k P, rest_within H (Node V P T R) ->
  pass_leaves V T bar k P R = Ok n -> rest_within H n /\ (node_within H n -> sets_within V P T H).
Proof.
  intros le. induction R as [|v R IH]; cbn [pass_leaves]; intros k P rest run; succeeded run;
    try now injection run as <-.
  destruct (child_sound _ _ _ _ _ _ _ _ le rest E0) as (? & ? & both). apply IH in run as []; [|easy].
  eauto 6 using require_leaf_sound.
Qed.

Lemma after_leaves_sound b k H n : bar b <= H -> rest_within H (top_node b) -> after_leaves b k = Ok n ->
  rest_within H n /\ (node_within H n -> node_within H (top_node b)).
Proof. intros le rest. now apply pass_leaves_sound. Qed.

Lemma settle_sound b H x : bar b <= H -> rest_within H (top_node b) -> settle b = Ok x -> node_within H (top_node b).
Proof.
  unfold settle. intros le rest run. succeeded run. destruct (after_leaves_sound _ _ _ _ le rest E).
  eauto using require_leaf_sound.
Qed.

Theorem make_move_sound goal b m b' : block_sound goal b -> make_move b m = Ok b' -> block_sound goal b'.
Proof.
  unfold make_move. intros [low sound] run. succeeded run; injection run as <-; (split; [easy|]); cbn; intros H high;
    assert (le : bar b <= H) by lia; destruct (sound H high) as [rests reach]; rewrite !Forall_cons_iff in *.
  - destruct (after_leaves_sound _ _ _ _ le (proj1 rests) E0) as [rest ?].
    destruct (child_sound _ _ _ _ _ _ _ _ le rest E3) as (? & ? & ?). tauto.
  - pose proof (settle_sound _ _ _ le (proj1 rests) E1). tauto.
Qed.

Theorem set_bar_sound goal b x b' : block_sound goal b -> set_bar b x = Ok b' -> block_sound goal b'.
Proof.
  unfold set_bar. intros [low sound] run. succeeded run. injection run as <-. split; cbn; [lia|]. intros H ?.
  apply sound. lia.
Qed.

Lemma strikes_sound t J l : NoDup J -> forall s, fold_ok strike l s = Ok 0 ->
  load t s J = zsum (fun v => if mem v J then get t v else 0) l.
Proof.
  intros N. induction l as [|v l IH]; cbn [fold_ok zsum]; intros s run; [injection run as ->; apply load_none|].
  succeeded run. unfold strike in E. succeeded E. injection E as <-.
  rewrite (load_clear _ _ v), (IH _ run), E0, andb_true_r by easy. lia.
Qed.

Lemma permuted_sound V P places V' P' T H : permuted V P places = Ok (V', P') -> sets_within V' P' T H ->
  sets_within V P T H.
Proof.
  unfold permuted. intros run. succeeded run; injection run as <- <-; [easy|]. apply Z.eqb_eq in E1 as ->.
  intros inner J S. rewrite (strikes_sound _ _ _ (proj1 S) _ E0).
  edestruct (view_of_sound (fun u => Z.testbit (get (beside V) u))) as (J' & S' & ->); [apply S | now apply inner].
Qed.

Theorem reorder_sound goal b places b' : block_sound goal b -> reorder b places = Ok b' -> block_sound goal b'.
Proof.
  unfold reorder. intros [low sound] run. succeeded run. injection run as <-. split; [easy|]. cbn. intros H high.
  destruct (sound H high) as [rests reach]. apply (enter_node_sound _ _ _ _ H) in E1; [|lia].
  pose proof (permuted_sound _ _ _ _ _ (gained (top_node b)) H E). rewrite !Forall_cons_iff in *. tauto.
Qed.

Theorem open_block_sound F l b : valid F -> open_block F l = Ok b ->
  block_sound (fun H => reduces F (delete_all F l) (inject_Z H)) b.
Proof.
  unfold open_block. intros VF run. succeeded run. injection run as <-. split; [easy|]. cbn. intros H high.
  destruct (enter_node_sound _ _ _ _ H _ high E4) as [? root]. split; [auto|]. intros all%Forall_inv%root.
  apply reweighed_reduces; [now apply delete_all_spec|]. intros I ind.
  eapply Qle_trans; [apply (delete_all_cost F l I VF), ind|]. apply Qplus_le_l.
  destruct (view_of_sound (adjacent F) (fun v => Qnum (w F v)) (keep (live F) l) I) as (J & S%all & eq).
  { intros u v Hu Hv. apply not_true_iff_false. intros ?%adjacent_sound. now apply (proj2 ind u v). }
  rewrite <- eq, keep_eq, zsum_filter, Z.add_0_l, Zle_Qle in S. eapply Qle_trans; [|exact S].
  clear - E2 VF. induction l as [|v l IH]; cbn [sum zsum]; [easy|]. apply andb_prop in E2 as [whole%Pos.eqb_eq ?%IH].
  rewrite inject_Z_plus. apply Qplus_le_compat; [|easy]. unfold inside.
  destruct (live F v) eqn:L, (mem v I); try easy; [|now rewrite dead_weight].
  destruct (w F v). cbn in whole. subst. apply Qle_refl.
Qed.

Theorem close_block_sound goal b x : block_sound goal b -> close_block b = Ok x -> exists H, x = inject_Z H /\ goal H.
Proof.
  unfold close_block. intros [low sound] run. succeeded run. injection run as <-. eexists. split; [easy|].
  destruct (sound _ (Z.le_refl _)) as [rest%Forall_inv reach]. eauto using settle_sound.
Qed.
