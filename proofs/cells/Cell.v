(** A cell: the free sets that hold its taken vertices, and otherwise only vertices of its pool. *)
From Wvc Require Import Lists Table Row Sorting Neighbours Conflicts Pool.

(** The graph of the file, with scaled weights. The complement is never built. *)
Record space := Space { goal : problem; order : Z; scaled : Z -> Q; near : table row }.

(** A search of a row is sound by construction. That it misses nothing is tested here, once. *)
Definition are_searchable (n : Z) (t : table row) :=
  all_upto (fun v => let r := get t v in forallb (has r) (to_list r)) n.

(** No set of the cell weighs more than [cap]. *)
Record cell := Cell { taken : list Z; taken_weight : Q; free : pool; cap : option Q }.

Definition put_out X c v := Cell (taken c) (taken_weight c) (dismiss (scaled X) (free c) v) (cap c).

Definition put_in X c v :=
  let rest := dismiss (scaled X) (free c) v in
  let around := to_list (get (near X) v) in
  Cell (v :: taken c) (add (taken_weight c) (scaled X v))
    match goal X with
    | Clique => restrict (scaled X) rest around
    | _ => fold_left (dismiss (scaled X)) around rest
    end
    (cap c).

Definition take X c v : result cell := require holds (free c) v or "vertex # is not free" [v]; Ok (put_in X c v).

(** A branch works on this, so that the outer cell can go on with [c]. *)
Definition forked_cell c :=
  let P := free c in Cell (taken c) (taken_weight c) (Pool (fork (stamps P)) (level P) (headcount P) (mass P)) (cap c).

Lemma forked_cell_eq c : forked_cell c = c.
Proof. now destruct c as [? ? []]. Qed.

Definition whole_cell X :=
  let all := full_pool (scaled X) (order X) in
  let loops := match goal X with Clique => [] | _ => keep (fun v => has (get (near X) v) v) (upto (order X)) end in
  Cell [] zero (fold_left (dismiss (scaled X)) loops all) None.

Definition root_cell X (q : question) :=
  fold_ok (take X) (forced_in q) (fold_left (put_out X) (forced_out q) (whole_cell X)).

(** Tests that the set lies in the cell. *)
Definition locate X c (I : list Z) : result unit :=
  do inner <- fold_ok (fun c v => if holds (free c) v then take X c v else Ok c) I c;
  require same_set (taken inner) I or "this is no solution of the cell" []; Ok tt.

(** * Soundness *)

Definition rows_of g (t : table row) :=
  forall v u, (In u (entries (get t v)) <-> joined g v u) /\ (joined g v u -> has (get t v) u = true).

Lemma searchable_rows g t : neighbours_of g t -> are_searchable (vertex_count g) t = true -> rows_of g t.
Proof.
  unfold are_searchable. rewrite all_upto_eq, forallb_forall. intros N all v u. destruct (N v u) as [listed within].
  split; [easy|]. intros e. specialize (all v (proj2 (in_upto _ _) (within e))).
  rewrite forallb_forall, to_list_eq in all. now apply all, listed.
Qed.

Section Graph.
Context (g : graph) (X : space) (rows : rows_of g (near X)) (same_order : order X = vertex_count g).

Notation clash := (conflict g (goal X)).
Notation weighs := (sum (scaled X)).

Definition in_cell c I :=
  is_free g (goal X) I /\ incl (taken c) I /\ forall v, In v I -> In v (taken c) \/ holds (free c) v = true.

Record cell_valid c : Prop := {
  pool_tallied : tallied (scaled X) (free c);
  taken_free : is_free g (goal X) (taken c);
  taken_weighs : taken_weight c == weighs (taken c);
  can_join : forall v, holds (free c) v = true ->
    is_vertex g v /\ ~ clash v v /\ ~ In v (taken c) /\ forall u, In u (taken c) -> ~ clash u v;
  capped : forall I x, in_cell c I -> cap c = Some x -> weighs I <= x }.

Lemma has_joined v u : has (get (near X) v) u = true <-> joined g v u.
Proof. split; [intros ?%has_sound|]; now apply rows. Qed.

Lemma put_out_spec c v : cell_valid c -> ~ In v (taken c) ->
  cell_valid (put_out X c v) /\ forall I, in_cell (put_out X c v) I <-> in_cell c I /\ ~ In v I.
Proof.
  intros V new. destruct (dismiss_spec _ _ v (pool_tallied c V)) as [T now_in].
  assert (sets : forall I, in_cell (put_out X c v) I <-> in_cell c I /\ ~ In v I).
  { intros I. unfold in_cell. cbn. setoid_rewrite now_in. split.
    - intros (? & ? & from).
      split; [do 2 (split; [easy|])|]; [intros u [|]%from | intros [|]%from]; auto; [right|]; lia.
    - intros [(? & ? & from) out]. do 2 (split; [easy|]). intros u Hu. destruct (from u Hu) as [| ->]; [auto | right].
      now destruct (Z.eqb_spec u v) as [->|]. }
  split; [|easy]. constructor; try apply V; [easy|..].
  - cbn. intros u. rewrite now_in. intros []%andb_prop. now apply V.
  - intros I x []%sets. now apply V.
Qed.

Lemma take_spec c v c' : cell_valid c -> take X c v = Ok c' ->
  cell_valid c' /\ holds (free c) v = true /\ forall I, in_cell c' I <-> in_cell c I /\ In v I.
Proof.
  unfold take, put_in. intros V H. succeeded H. apply ok_inj in H.
  destruct (can_join c V v E) as (vertex & no_loop & new & fits).
  destruct (dismiss_spec _ _ v (pool_tallied c V)) as [T0 without_v].
  assert (tallied (scaled X) (free c') /\
          forall u, holds (free c') u = true <-> holds (free c) u = true /\ u <> v /\ ~ clash v u) as [T now_in].
  { subst c'. cbn [free]. rewrite to_list_eq. set (around := entries _).
    destruct (restrict_spec (scaled X) _ around (proj1 T0)) as [? kept], (dismiss_all_spec _ around _ T0) as [? gone].
    destruct (goal X); (split; [easy|]); intros u; rewrite ?kept, ?gone, without_v; cbn [conflict];
      rewrite <- (proj1 (rows v u)); fold around;
      destruct (holds (free c) u), (Z.eqb_spec u v), (mem_spec u around); cbn; intuition congruence. }
  assert (now_taken : taken c' = v :: taken c) by now subst c'.
  assert (sets : forall I, in_cell c' I <-> in_cell c I /\ In v I).
  { intros I. unfold in_cell. rewrite now_taken. setoid_rewrite now_in. split.
    - intros (? & [? ?]%incl_cons_inv & from). repeat (split; try easy). intros u [[<-|]|[]]%from; auto.
    - intros [(F & ? & from) here]. split; [easy|]. split; [now apply incl_cons|]. intros u Hu. cbn.
      destruct (Z.eq_dec v u), (from u Hu); auto. right. repeat split; auto. now apply F. }
  split; [|easy]. destruct (taken_free c V) as [[N range] apart]. constructor; rewrite ?now_taken; [easy|..].
  - split; [split; [now constructor | intros u [<-|]; auto]|].
    intros a b [<-|Ha] [<-|Hb]; auto. intros ?%conflict_sym. now apply (fits b).
  - subst c'. cbn. rewrite add_eq, (taken_weighs c V). lra.
  - intros u ((? & ? & ? & ?)%(can_join c V) & ? & ?)%now_in. cbn. do 2 (split; [easy|]).
    split; [intuition | intros a [<-|]; auto].
  - intros I x []%sets. subst c'. now apply V.
Qed.

Lemma take_all_spec l : forall c c', cell_valid c -> fold_ok (take X) l c = Ok c' ->
  cell_valid c' /\ forall I, in_cell c' I <-> in_cell c I /\ incl l I.
Proof.
  induction l as [|v l IH]; cbn [fold_ok]; intros c c' V H.
  - injection H as <-. split; [easy|]. intros I. split; [now split | easy].
  - succeeded H. apply take_spec in E as (V' & _ & one); [|easy]. apply IH in H as [? all]; [|easy].
    split; [easy|]. intros I. rewrite all, one. pose proof (@incl_cons _ v l I). pose proof (@incl_cons_inv _ v l I).
    tauto.
Qed.

Lemma whole_cell_spec : cell_valid (whole_cell X) /\ forall I, in_cell (whole_cell X) I <-> is_free g (goal X) I.
Proof.
  assert (tallied (scaled X) (free (whole_cell X)) /\
          forall v, holds (free (whole_cell X)) v = true <-> is_vertex g v /\ ~ clash v v) as [T now_in].
  { unfold whole_cell. cbn [free]. destruct (full_pool_spec (scaled X) (order X)) as [T all].
    set (loops := match goal X with Clique => _ | _ => _ end).
    destruct (dismiss_all_spec _ loops _ T) as [? gone]. split; [easy|]. intros v.
    rewrite gone, all, andb_true_iff, negb_true_iff, <- not_true_iff_false, <- !(reflect_iff _ _ (mem_spec _ _)).
    unfold loops, is_vertex. destruct (goal X); cbn [conflict In];
      rewrite ?keep_eq, ?filter_In, ?has_joined, in_upto, same_order; tauto. }
  split.
  - constructor; try easy; [now repeat constructor|]. intros v []%now_in. cbn. tauto.
  - intros I. split; [now intros []|]. intros F. do 2 (split; [easy|]). intros v ?. right. apply now_in.
    split; now apply F.
Qed.

Theorem root_cell_sound q c : asked q = goal X -> root_cell X q = Ok c ->
  cell_valid c /\ forall I, in_cell c I <-> allowed g q I.
Proof.
  unfold root_cell, allowed. intros -> H. set (start := fold_left _ _ _) in H.
  assert (cell_valid start /\ taken start = [] /\
          forall I, in_cell start I <-> is_free g (goal X) I /\ forall v, In v (forced_out q) -> ~ In v I)
            as (V & _ & outs).
  { clear H. unfold start. induction (forced_out q) as [|v l (V & none & all)] using rev_ind.
    - destruct whole_cell_spec as [? all]. do 2 (split; [easy|]). intros I. cbn [fold_left]. rewrite all. now split.
    - rewrite fold_left_app. cbn [fold_left]. destruct (put_out_spec _ v V) as [? one]; [now rewrite none|].
      do 2 (split; [easy|]). intros I. rewrite one, all. setoid_rewrite in_app_iff. cbn. split.
      + intros [[] ?]. split; [easy|]. intros u [|[<-|[]]]; auto.
      + intros []. auto 6. }
  apply take_all_spec in H as [? ins]; [|easy]. split; [easy|]. intros I. rewrite ins, outs. tauto.
Qed.

Lemma in_cell_same c I J : NoDup J -> same_vertices I J -> in_cell c I -> in_cell c J.
Proof.
  unfold in_cell, is_free, is_set, incl, same_vertices. intros N same. setoid_rewrite <- same. tauto.
Qed.

Theorem locate_sound c I : cell_valid c -> NoDup I -> locate X c I = Ok tt -> in_cell c I.
Proof.
  unfold locate. intros V N H. succeeded H.
  apply (fold_ok_invariant (fun c' => cell_valid c' /\ forall J, in_cell c' J -> in_cell c J)) in E as [V' sub];
    [| |easy].
  - apply (in_cell_same _ (taken value)); [easy | intros v; now apply same_set_spec |].
    apply sub. split; [apply V'|]. split; [easy | auto].
  - intros a v b [Va sub] step. destruct (holds _ _); [|now injection step as <-].
    apply take_spec in step as (? & _ & one); [|easy]. split; [easy|]. now intros J [?%sub _]%one.
Qed.

(** A set of the cell weighs at most its taken vertices and what it has of the pool. *)
Lemma cell_weight c I : cell_valid c -> in_cell c I ->
  weighs I <= taken_weight c + sum (within (free c) (fun v => clamp (scaled X v))) I.
Proof.
  intros V ([[N _] _] & sub & from). rewrite (taken_weighs c V).
  rewrite (sum_same_set _ (taken c) (filter (fun v => mem v (taken c)) I)); [|apply V | now apply NoDup_filter |].
  - rewrite sum_filter, <- sum_plus. apply sum_le. intros v Hv. unfold within. pose proof (clamp_bounds (scaled X v)).
    destruct (mem_spec v (taken c)); [destruct (holds _ _); lra|]. destruct (from v Hv) as [| ->]; [easy | lra].
  - intros v. rewrite filter_In. specialize (sub v). destruct (mem_spec v (taken c)); intuition easy.
Qed.

(** A cell with an empty pool holds one set. *)
Lemma lone_set c I J : cell_valid c -> is_positive (headcount (free c)) = false -> in_cell c I -> in_cell c J ->
  same_vertices I J.
Proof.
  intros V empty.
  assert (only : forall I v, in_cell c I -> In v I <-> In v (taken c)).
  { intros K v (_ & sub & from). split; [|apply sub]. intros [|here]%from; [easy|].
    destruct (pool_tallied c V) as (_ & heads & _). specialize (heads [v] ltac:(now repeat constructor)).
    unfold within in heads. cbn in heads. rewrite here in heads.
    destruct (is_positive_spec (headcount (free c))); [easy | lra]. }
  intros HI HJ v. now rewrite (only I), (only J).
Qed.

End Graph.
