(** Confining sets, for the steps [exclude], [with] and [without]. *)
From Wvc Require Import Frame.

Definition max_pairs := 1024%Z.

(** The neighbours of [u] that a set through [S] may hold, other than those of [spared]. *)
Definition swapped_out F (S spared : list Z) (u : Z) :=
  select (fun v => live F v && negb (mem v spared) && (mem v S || negb (touches F S v))) (row_of F u).

(** A vertex that is adjacent to the independent set [S] is not in it. *)
Definition check_rival F (S spared : list Z) (u : Z) : result unit :=
  require live F u && touches F S u or "vertex # is not a rival" [u];
  require leq (add_up (w F) (swapped_out F S spared u)) (w F u) or "vertex # is too light" [u];
  Ok tt.

Definition add_pair F (S : list Z) (pair : Z * Z) : result (list Z) :=
  let (u, y) := pair in
  do _ <- check_rival F S [y] u;
  require live F y && adjacent F u y && negb (mem y S) && negb (touches F S y)
    or "vertex # is not in the rest of vertex #" [y; u];
  Ok (y :: S).

Definition confine F (v : Z) (chain : list (Z * Z)) : result (list Z) :=
  require live F v or "vertex # is not live" [v];
  require (count chain <=? max_pairs)%Z or "the chain has more than # pairs" [max_pairs];
  fold_ok (add_pair F) chain [v].

Definition exclude F (v : Z) (chain : list (Z * Z)) (u : Z) : result (frame * Q) :=
  do set <- confine F v chain;
  do _ <- check_rival F set [] u;
  Ok (delete F v, zero).

Fixpoint take F (S : list Z) (banked : Q) : frame * Q :=
  match S with
  | [] => (F, banked)
  | v :: rest => let banked' := add banked (w F v) in take (delete_all F (v :: to_list (row_of F v))) rest banked'
  end.

(** * Soundness *)

Definition as_heavy_without F v I := exists J, independent F J /\ ~ In v J /\ sum (w F) I <= sum (w F) J.

(** A set that misses a vertex of [S] may as well miss [v]. *)
Definition confines F v S := forall I, independent F I -> ~ incl S I -> as_heavy_without F v I.

Lemma incl_decide (S I : list Z) : incl S I \/ ~ incl S I.
Proof. destruct (ListDec.incl_dec Z.eq_dec S I); auto. Qed.

Lemma swap_rival F v S spared u I : valid F -> confines F v S -> check_rival F S spared u = Ok tt ->
  independent F I -> (forall y, In y spared -> ~ In y I) -> as_heavy_without F v I.
Proof.
  intros V conf H ind absent. destruct (incl_decide S I) as [sub|]; [|auto].
  unfold check_rival in H. succeeded H. apply andb_prop in E as [_ T]. apply leq_iff in E0.
  unfold swapped_out in E0. rewrite add_up_eq, select_eq, sum_filter in E0.
  set (around := entries (row_of F u)) in *. set (rest := filter (fun x => negb (mem x around)) I).
  assert (in_rest : forall x, In x rest -> In x I /\ ~ edge F u x).
  { intros x [? out]%filter_In. now destruct (mem_spec x around). }
  pose proof (touches_outside F S I u ind sub T) as new.
  destruct (conf (u :: rest)) as (J & ? & ? & heavy).
  - apply independent_cons; [easy | now apply independent_filter | now intros []%in_rest | now intros x []%in_rest].
  - apply touches_sound in T as (s & member & e). intros all.
    destruct (all s member) as [<-|[_ []]%in_rest]; [auto | now apply edge_sym].
  - exists J. do 2 (split; [easy|]). cbn in heavy. unfold rest in heavy. rewrite sum_filter in heavy.
    pose proof (sum_without (w F) around I (proj1 ind) (w_nonneg F V)) as split.
    rewrite (sum_eq _ (fun x => if mem x around then 0 else w F x)) in heavy by (intros x _; now destruct (mem x _)).
    eapply Qle_trans in E0; [|apply (sum_le (fun x => inside I x (w F x)))]; [lra|].
    intros x _. unfold inside. pose proof (w_nonneg F V x).
    destruct (mem_spec x I) as [here|]; [|destruct (_ && _); lra].
    destruct (live F x) eqn:L; [|apply dead_weight in L; [cbn; lra | easy]].
    destruct (mem_spec x spared) as [?%absent|]; [easy|].
    destruct (touches F S x) eqn:Tx; [now apply (touches_outside F S I) in Tx|]. rewrite orb_true_r. cbn. lra.
Qed.

Lemma confine_sound F v chain S : valid F -> confine F v chain = Ok S -> confines F v S.
Proof.
  unfold confine. intros V H. succeeded H. revert H. apply fold_ok_invariant.
  - clear - V. intros S [u y] S' conf H. unfold add_pair in H. succeeded H. destruct value. injection H as <-.
    intros I ind misses. destruct (mem_spec y I).
    + apply conf; [easy|]. intros sub. now apply misses, incl_cons.
    + apply (swap_rival F v S [y] u); auto. now intros x [<-|[]].
  - intros I ind misses. exists I. split; [easy|]. split; [|lra]. intros here. now apply misses, incl_cons.
Qed.

Lemma after_delete F v I : valid F -> as_heavy_without F v I ->
  exists J, independent (delete F v) J /\ sum (w F) I <= sum (w (delete F v)) J.
Proof.
  intros V (J & ind & out & le). exists J. split; [apply (reweighed_independent F); [now apply delete_spec | easy]|].
  eapply Qle_trans; [exact le|]. apply (delete_all_outside F [v]); [easy | apply ind | now intros x [<-|[]]].
Qed.

Theorem exclude_sound F v chain u G c : valid F -> exclude F v chain u = Ok (G, c) -> reduces F G c.
Proof.
  unfold exclude. intros V H. succeeded H. injection H as <- <-. destruct value0. apply confine_sound in E; [|easy].
  destruct (delete_spec F v V) as [R _]. split; [apply R|]. split; [now apply reweighed_keeps|]. intros I ind.
  destruct (after_delete F v I V) as (J & ? & ?); [now apply (swap_rival F v value [] u)|].
  exists J. unfold zero. split; [easy | lra].
Qed.

Lemma take_spec S : forall F banked G banked', valid F -> take F S banked = (G, banked') ->
  reweighed F G /\ forall I, independent F I -> incl S I -> banked + sum (w F) I <= banked' + sum (w G) I.
Proof.
  induction S as [|v S IH]; cbn [take]; intros * V H.
  - injection H as <- <-. split; [now apply reweighed_refl | intros; lra].
  - rewrite to_list_eq in H. set (gone := v :: _) in H. destruct (delete_all_spec gone F V) as [R _].
    apply IH in H as [R' later]; [|apply R]. split; [eapply reweighed_trans; eauto|].
    intros I ind [here sub]%incl_cons_inv. specialize (later I (reweighed_independent _ _ _ R ind) sub).
    pose proof (delete_all_cost F gone I V (proj1 ind)) as cost. unfold gone at 1 in cost. cbn [sum] in cost.
    rewrite (sum_zero _ (entries _)) in cost; unfold inside in *.
    + rewrite add_eq in later. destruct (mem_spec v I); [lra | easy].
    + intros u e. destruct (mem_spec u I); [now destruct (proj2 ind v u) | easy].
Qed.

(** The two cases of a branch leave out no set that matters. *)
Theorem branch_sound F v chain S bank G bank' b : valid F -> confine F v chain = Ok S -> take F S bank = (G, bank') ->
  (forall J, independent G J -> bank' + sum (w G) J <= b) ->
  (forall J, independent (delete F v) J -> bank + sum (w (delete F v)) J <= b) ->
  forall I, independent F I -> bank + sum (w F) I <= b.
Proof.
  intros V conf%confine_sound [R cost]%take_spec taken deleted I ind; auto. destruct (incl_decide S I) as [sub|].
  - specialize (cost I ind sub). specialize (taken I (reweighed_independent _ _ _ R ind)). lra.
  - destruct (after_delete F v I V) as (J & ?%deleted & ?); [auto | lra].
Qed.
