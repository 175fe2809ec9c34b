(** The statements of a [search] block. *)
From Coq Require Import ZifyBool.
From Wvc Require Import Frame Sorting Build View Rule Widths.
Local Open Scope Z_scope.

Definition max_candidates := 16384.
Definition weight_limit := 4611686018427387904.

(** [waiting] holds the open vertices, the last first. *)
Record node := Node {
  width_of : width; seen_as : view (set_of width_of); candidates : set_of width_of; gained : Z; waiting : list Z }.
Record block := Block { top_node : node; lower_nodes : list node; bar : Z; highest_bar : Z }.

Inductive move := Descend (leaves : Z) | Ascend.

Definition enter_node W V P (T bar : Z) : result node := do R <- rule W V P (bar - T); Ok (Node W V P T R).

(** The child of [v], once [v] has left the candidates [P]. *)
Definition child_of W V P (T bar v : Z) :=
  enter_node W V (minus (sets_of W) P (get (beside V) v)) (T + get (heft V) v) bar.

Definition candidate_list n := reverse (members_onto (sets_of (width_of n)) (candidates n) 0 []).

Definition strike {A} (K : sets A) (s : A) (v : Z) : result A :=
  require holds K s v or "the order is no permutation of the candidates" []; Ok (remove K s v).

(** Enters the node again, in a view of its own in which its candidates stand as listed. *)
Definition renumbered (n : node) (bar : Z) (listed : list Z) : result node :=
  let (W, V, P, T, _) := n in
  do missing <- fold_ok (strike (sets_of W)) listed P;
  require is_empty (sets_of W) missing or "the order is no permutation of the candidates" [];
  do W' <- width_for (count listed);
  let neighbours u := members_onto (sets_of W) (inter (sets_of W) P (get (beside V) u)) 0 [] in
  let V' := view_of (sets_of W') (rows_by_lists (sets_of W') neighbours) (get (heft V)) listed in
  enter_node W' V' (everyone V') T bar.

(** A node with fewer open vertices does not pay for a view of its own. *)
Definition worth_narrowing := 48.

(** Shorter sets are faster, and change nothing else. *)
Definition narrowed (n : node) (bar : Z) : result node :=
  if count (waiting n) <? worth_narrowing then Ok n else
  let listed := candidate_list n in
  do W <- width_for (count listed);
  if places W <? places (width_of n) then renumbered n bar listed else Ok n.

Definition require_leaf (bar : Z) (n : node) : result unit :=
  require gained n <=? bar or "a node has taken more than the bar" [];
  match waiting n with [] => Ok tt | _ => Fail "a leaf has an open vertex" [] end.

(** Passes [k] leaves, or all if there are fewer. *)
Fixpoint pass_leaves W V (T bar k : Z) P (R : list Z) : result node :=
  match R with
  | v :: later =>
      if k =? 0 then Ok (Node W V P T R) else
      let P := remove (sets_of W) P v in
      do child <- child_of W V P T bar v; do _ <- require_leaf bar child; pass_leaves W V T bar (Z.pred k) P later
  | [] => Ok (Node W V P T R)
  end.

Definition after_leaves (b : block) (k : Z) :=
  let (W, V, P, T, R) := top_node b in pass_leaves W V T (bar b) k P R.

Definition settle (b : block) : result unit := do n <- after_leaves b (-1); require_leaf (bar b) n.

Definition make_move (b : block) (m : move) : result block :=
  match m, lower_nodes b with
  | Descend k, rest =>
      do n <- after_leaves b k;
      match n with
      | Node W V P T (v :: later) =>
          let P := remove (sets_of W) P v in
          do child <- child_of W V P T (bar b) v;
          do child <- narrowed child (bar b);
          Ok (Block child (Node W V P T later :: rest) (bar b) (highest_bar b))
      | _ => Fail "no vertex is open" []
      end
  | Ascend, parent :: rest => do _ <- settle b; Ok (Block parent rest (bar b) (highest_bar b))
  | Ascend, [] => Fail "only `end` closes the root" []
  end.

Definition set_bar (b : block) (x : Z) : result block :=
  require x <? weight_limit or "the bar is not below #" [weight_limit];
  Ok (Block (top_node b) (lower_nodes b) x (Z.max (highest_bar b) x)).

Definition reordered (n : node) (bar : Z) (order : list Z) : result node :=
  match order with
  | [] => enter_node (width_of n) (seen_as n) (candidates n) (gained n) bar
  | _ => renumbered n bar (each (get (table_of (-1) (candidate_list n))) order)
  end.

Definition reorder (b : block) (order : list Z) : result block :=
  do n <- reordered (top_node b) (bar b) order; Ok (Block n (lower_nodes b) (bar b) (highest_bar b)).

(** A small search must not cost the size of a large frame. *)
Definition rows_in_frame {A} (K : sets A) F (n : Z) (names : table Z) :=
  if size F <=? hub_factor * n then rows_by_lists K (fun v => to_list (row_of F v)) n names
  else rows_by_pairs K (adjacent F) n names.

Definition open_block F (l : list Z) : result block :=
  do _ <- all_in_frame F l;
  require count l <=? max_candidates or "the search has more than # vertices" [max_candidates];
  require count (sort l) =? count l or "a vertex is listed twice" [];
  require forallb (fun v => is_integer (w F v)) l or "a weight is no integer" [];
  require Qnum (add_up (w F) l) <? weight_limit or "the weights add up to # or more" [weight_limit];
  let listed := keep (live F) l in
  do W <- width_for (count listed);
  let V := view_of (sets_of W) (rows_in_frame (sets_of W) F) (fun v => Qnum (w F v)) listed in
  do root <- enter_node W V (everyone V) 0 0;
  Ok (Block root [] 0 0).

Definition close_block (b : block) : result Q :=
  match lower_nodes b with
  | [] => do _ <- settle b; Ok (inject_Z (highest_bar b))
  | _ => Fail "a node is still open" []
  end.

(** * Soundness *)

Definition sets_within W V P (T H : Z) := forall J, stable (sets_of W) V J -> T + load (sets_of W) (heft V) P J <= H.
Definition node_within (H : Z) n := sets_within (width_of n) (seen_as n) (candidates n) (gained n) H.

(** A set without an open vertex needs no more proof. *)
Definition rest_within (H : Z) n := let K := sets_of (width_of n) in
  forall J, stable K (seen_as n) J -> (forall v, In v (waiting n) -> ~ In v J) ->
  gained n + load K (heft (seen_as n)) (candidates n) J <= Z.max H (gained n).

(** To bound the sets of [n], it is enough to go on from [n']. *)
Definition stands_for (H : Z) n' n := rest_within H n' /\ (node_within H n' -> node_within H n).

(** If no set of a node on the stack weighs more than [H], then [H] has the property [goal]. *)
Definition block_sound (goal : Z -> Prop) b := bar b <= highest_bar b /\ forall H, highest_bar b <= H ->
  Forall (rest_within H) (top_node b :: lower_nodes b) /\
  (Forall (node_within H) (top_node b :: lower_nodes b) -> goal H).

Lemma enter_node_sound W V P T bar H n : bar <= H -> enter_node W V P T bar = Ok n ->
  rest_within H n /\ (node_within H n -> sets_within W V P T H).
Proof.
  unfold enter_node. rewrite rule_eq. intros le run. succeeded run. injection run as <-. split; [|easy].
  intros J S avoids. cbn in *. pose proof (open_vertices_sound _ V J S _ _ _ E avoids). lia.
Qed.

Lemma strikes_sound W t J l last : NoDup J -> is_empty (sets_of W) last = true ->
  forall s, fold_ok (strike (sets_of W)) l s = Ok last ->
  load (sets_of W) t s J = zsum (fun v => if mem v J then get t v else 0) l.
Proof.
  intros N none. induction l as [|v l IH]; cbn [fold_ok zsum]; intros s run.
  - injection run as ->. now apply (load_none _).
  - succeeded run. unfold strike in E. succeeded E. injection E as <-.
    rewrite (load_remove _ _ _ v), (IH _ run), E0, andb_true_r by easy. lia.
Qed.

Lemma renumbered_sound n bar listed H n' : bar <= H -> renumbered n bar listed = Ok n' -> stands_for H n' n.
Proof.
  destruct n as [W V P T R]. unfold renumbered. intros le run. succeeded run.
  apply (enter_node_sound _ _ _ _ _ H) in run as [? inner]; [|easy]. split; [easy|]. intros within J S. cbn in S |- *.
  rewrite (strikes_sound _ _ _ _ _ (distinct S) E0 _ E). specialize (inner within). apply width_for_spec in E1.
  set (rows_for := rows_by_lists _ _) in inner.
  edestruct (view_of_sound _ rows_for (get (heft V)) _ J E1) as (J' & S' & ->); [|now apply inner].
  apply (rows_by_lists_sound _). intros u v Hu Hv [[]|here]%holds_member.
  now rewrite Z.sub_0_r, holds_inter, (not_beside S), andb_false_r in here.
Qed.

Lemma narrowed_sound n bar H n' : bar <= H -> rest_within H n -> narrowed n bar = Ok n' -> stands_for H n' n.
Proof.
  unfold narrowed. intros le rest run. succeeded run; try now injection run as <-. eauto using renumbered_sound.
Qed.

Lemma require_leaf_sound bar H n x : bar <= H -> rest_within H n -> require_leaf bar n = Ok x -> node_within H n.
Proof. unfold require_leaf. intros le rest run J S. succeeded run. rewrite (rest J S); [lia | now rewrite E0]. Qed.

Lemma child_sound W V P T bar H v later child : bar <= H -> rest_within H (Node W V P T (v :: later)) ->
  let P' := remove (sets_of W) P v in child_of W V P' T bar v = Ok child ->
  rest_within H child /\ rest_within H (Node W V P' T later) /\
  (node_within H child -> sets_within W V P' T H -> sets_within W V P T H).
Proof.
  intros le rest P' [? taken]%(enter_node_sound _ _ _ _ _ H); [|easy]. split; [easy|]. split.
  - intros J [N pairs inside equal] avoids. specialize (rest (filter (fun u => negb (v =? u)) J)). cbn in *.
    unfold load in *. rewrite zsum_filter in rest. erewrite zsum_ext; [apply rest|].
    + split; [now apply NoDup_filter | intros a b []%filter_In []%filter_In | intros a []%filter_In ..]; auto.
    + intros u [<-|?%avoids] []%filter_In; [lia | easy].
    + intros u _. unfold P'. rewrite holds_remove, Z.eqb_sym. now destruct (v =? u), (holds _ P u).
  - intros with_v%taken without_v J S. specialize (with_v J S). specialize (without_v J S).
    rewrite (load_remove _ _ _ v) by apply S. fold P'. destruct (mem_spec v J) as [here|], (holds _ P v); cbn; try lia.
    enough (load (sets_of W) (heft V) (minus (sets_of W) P' (get (beside V) v)) J = load (sets_of W) (heft V) P' J)
      by lia.
    apply zsum_ext. intros u Hu. now rewrite holds_minus, (not_beside S v u here Hu), andb_true_r.
Qed.

Lemma pass_leaves_sound W V T bar H n : bar <= H -> forall R k P, rest_within H (Node W V P T R) ->
  pass_leaves W V T bar k P R = Ok n -> rest_within H n /\ (node_within H n -> sets_within W V P T H).
Proof.
  intros le. induction R as [|v R IH]; cbn [pass_leaves]; intros k P rest run; succeeded run;
    try now injection run as <-.
  destruct (child_sound _ _ _ _ _ _ _ _ _ le rest E0) as (? & ? & both). apply IH in run as []; [|easy].
  eauto 6 using require_leaf_sound.
Qed.

Lemma after_leaves_sound b k H n : bar b <= H -> rest_within H (top_node b) -> after_leaves b k = Ok n ->
  stands_for H n (top_node b).
Proof. unfold after_leaves. destruct (top_node b). intros le rest. now apply pass_leaves_sound. Qed.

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
    destruct (child_sound _ _ _ _ _ _ _ _ _ le rest E3) as (entered & ? & ?).
    destruct (narrowed_sound _ _ _ _ le entered E4). tauto.
  - pose proof (settle_sound _ _ _ le (proj1 rests) E1). tauto.
Qed.

Theorem set_bar_sound goal b x b' : block_sound goal b -> set_bar b x = Ok b' -> block_sound goal b'.
Proof.
  unfold set_bar. intros [low sound] run. succeeded run. injection run as <-. split; cbn; [lia|]. intros H ?.
  apply sound. lia.
Qed.

Theorem reorder_sound goal b order b' : block_sound goal b -> reorder b order = Ok b' -> block_sound goal b'.
Proof.
  unfold reorder. intros [low sound] run. succeeded run. injection run as <-. split; [easy|]. cbn. intros H high.
  destruct (sound H high) as [rests reach]. assert (le : bar b <= H) by lia.
  assert (stands_for H value (top_node b)) as [].
  { destruct order; [exact (enter_node_sound _ _ _ _ _ _ _ le E) | exact (renumbered_sound _ _ _ _ _ le E)]. }
  rewrite !Forall_cons_iff in *. tauto.
Qed.

Lemma rows_in_frame_sound W F I : independent F I ->
  keeps_apart (sets_of W) (places := places W) I (rows_in_frame (sets_of W) F).
Proof.
  intros [_ apart] n. unfold rows_in_frame. destruct (_ <=? _);
    [apply (rows_by_lists_sound _) | apply (rows_by_pairs_sound _)]; intros u v Hu Hv.
  - rewrite to_list_eq. now apply apart.
  - apply not_true_iff_false. intros ?%adjacent_sound. now apply (apart u v).
Qed.

Theorem open_block_sound F l b : valid F -> open_block F l = Ok b ->
  block_sound (fun H => reduces F (delete_all F l) (inject_Z H)) b.
Proof.
  unfold open_block. intros VF run. succeeded run. injection run as <-. split; [easy|]. cbn. intros H high.
  destruct (enter_node_sound _ _ _ _ _ H _ high E5) as [? root]. split; [auto|]. intros all%Forall_inv%root.
  apply reweighed_reduces; [now apply delete_all_spec|]. intros I ind.
  eapply Qle_trans; [apply (delete_all_cost F l I VF), ind|]. apply Qplus_le_l.
  destruct (view_of_sound _ _ (fun v => Qnum (w F v)) _ I (width_for_spec _ _ E4) (rows_in_frame_sound _ _ _ ind))
    as (J & S%all & eq).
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
