(** B1 and B2, nested in any way, lose no minimum cover. *)
From Wvc Require Export Covers.
Local Open Scope Q_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.

Definition legal s b :=
  incl (take b) (V s) /\ forall u v, In u (leave b) -> In u (V s) -> In v (V s) -> E u v ->
    In u (take b) \/ In v (take b).

Lemma enter_keeps s b : legal s b -> keeps s (enter s b).
Proof.
  intros [I left] C [J cover]. split; [apply incl_app; [easy|]; intros v ?%J; now sets|].
  intros u v ? ? uv. pose proof (left u v). specialize (left v u). specialize (cover u v). edges. sets.
  destruct (memP u (take b)), (memP v (take b)); auto. destruct (memP u (leave b)), (memP v (leave b)); tauto.
Qed.

Lemma enter_matches s b T T' :
  valid s -> covers s T' -> incl (take b) T' -> cost s T' <= cost s T -> matches s T (enter s b).
Proof.
  intros ok cover I light C [[J _] least]. cbn [enter callee finish] in *. set (A := take b ++ leave b) in *.
  specialize (least _ (covers_delete s T' A cover)). rewrite !cost_delete in least. rewrite cost_app by easy.
  assert (cost s C <= cost s (except C A)) by (apply cost_le; [easy|]; intros v K; specialize (J v K); now sets).
  assert (cost s (take b) <= cost s (among T' A)) by (apply cost_le; [easy|]; intros v K; unfold A; sets; auto).
  assert (cost s (except (except T' A) A) <= cost s (except T' A)) by (apply cost_le, incl_filter; easy).
  pose proof (cost_parts s T' A). lra.
Qed.

(** Every cover agrees with one of the branches. *)
Definition exhaustive s bs :=
  (forall b, In b bs -> legal s b) /\ forall T, covers s T -> exists b, In b bs /\ incl (take b) T.

Lemma exhaustive_sound s bs : valid s -> exhaustive s bs -> sound s (branches s bs).
Proof.
  intros ok [all some]. split.
  - intros c (b & <- & ?)%in_map_iff. now apply enter_keeps, all.
  - intros T cover. destruct (some T cover) as (b & ? & ?). exists (enter s b). split; [now apply in_map|].
    now apply (enter_matches s b T T).
Qed.

Lemma in_nest b first second : In b (nest first second) <->
  exists a a', In a first /\ In a' second /\ b = Branch (take a ++ take a') (leave a ++ leave a').
Proof.
  unfold nest. rewrite in_flat_map. setoid_rewrite in_map_iff.
  split; [intros (a & ? & a' & <- & ?) | intros (a & a' & ? & ? & ->)]; eauto 6.
Qed.

Lemma legal_nest s first second b :
  (forall a, In a first -> legal s a) -> (forall a, In a second -> legal s a) -> In b (nest first second) -> legal s b.
Proof.
  intros H H' (a & a' & [? A]%H & [? A']%H' & ->)%in_nest. split; [now apply incl_app|].
  intros u v. specialize (A u v). specialize (A' u v). sets. tauto.
Qed.

Lemma exhaustive_nest s first second : exhaustive s first -> exhaustive s second -> exhaustive s (nest first second).
Proof.
  intros [? some] [? some']. split; [intros b; now apply legal_nest|]. intros T cover.
  destruct (some T cover) as (a & ? & ?), (some' T cover) as (a' & ? & ?).
  eexists. split; [apply in_nest; exists a, a'; eauto | now apply incl_app].
Qed.

Lemma legal_minus_v s v : In v (V s) -> legal s (minus_v v).
Proof. split; [now intros ? [<-|[]] | easy]. Qed.

Lemma legal_minus_Nv s v : legal s (minus_Nv s v).
Proof. split; [apply incl_Forall_in_iff, Forall_forall; intros u; now sets | intros ? u [<-|[]]; sets; auto]. Qed.

Lemma v_or_Nv s T v : In v (V s) -> covers s T -> incl [v] T \/ incl (N s v) T.
Proof.
  intros I [_ cover]. destruct (memP v T); [left; now intros ? [<-|[]] | right]. intros u []%in_N.
  now destruct (cover v u).
Qed.

Lemma exhaustive_B1 s v : In v (V s) -> exhaustive s (B1 s v).
Proof.
  intros I. split; [intros b [<-|[<-|[]]]; auto using legal_minus_v, legal_minus_Nv|].
  intros T []%(v_or_Nv s T v I); [exists (minus_v v) | exists (minus_Nv s v)]; cbn; auto.
Qed.

Lemma exhaustive_B1_then s v under :
  In v (V s) -> exhaustive s under -> exhaustive s (nest [minus_v v] under ++ [minus_Nv s v]).
Proof.
  intros I [all some]. split.
  - intros b [J|[<-|[]]]%in_app_iff; [|apply legal_minus_Nv]. revert J. apply legal_nest; [|easy].
    intros ? [<-|[]]. now apply legal_minus_v.
  - intros T cover. destruct (v_or_Nv s T v I cover); [|exists (minus_Nv s v); sets; auto].
    destruct (some T cover) as (b & ? & ?). eexists. split; [apply in_app_iff; left; apply in_nest; eauto using in_eq|].
    now apply incl_app.
Qed.

Lemma exhaustive_B2 s a b c : valid s -> triangle s a b c -> exhaustive s (B2 [a; b; c]).
Proof.
  intros ok (A%ok & B%ok & C%ok & ab & ac & bc). split.
  - intros ? (x & <- & _)%in_map_iff. split; [|easy]. intros v. sets. intuition congruence.
  - intros T [_ cover].
    assert (exists x, In x [a; b; c] /\ forall v, In v [a; b; c] -> x <> v -> In v T) as (x & ? & rest).
    { pose proof (cover a b A B ab). pose proof (cover a c A C ac). specialize (cover b c B C bc).
      destruct (memP a T); [destruct (memP b T); [exists c | exists b] | exists a]; cbn; intuition congruence. }
    eexists. split; [apply in_map; eassumption|]. intros v [? ?]%in_except. apply rest; cbn in *; tauto.
Qed.

(** * Progress *)

Definition descends s c := valid (callee c) /\ sub (callee c) s /\ (height (callee c) < height s)%nat.

Lemma height_lt t s v : valid t -> sub t s -> q t = q s ->
  In v (V s) /\ ~ In v (V t) \/ In v (U s) /\ ~ In v (U t) -> (height t < height s)%nat.
Proof.
  intros [A B _ _ _] [I J] same gone. unfold height. rewrite same.
  pose proof (NoDup_incl_length A I). pose proof (NoDup_incl_length B J).
  pose proof (length_lt v _ _ A I). pose proof (length_lt v _ _ B J). intuition lia.
Qed.

Lemma enter_descends s b v : valid s -> In v (V s) -> In v (take b ++ leave b) -> descends s (enter s b).
Proof.
  intros ok I J. split; [|split]; cbn [enter callee]; auto using valid_delete.
  apply (height_lt _ _ v); auto using valid_delete.
  left. cbn. rewrite in_except. tauto.
Qed.

Lemma B1_deletes s v b : In b (B1 s v) -> In v (take b ++ leave b).
Proof. intros [<-|[<-|[]]]; sets; auto. Qed.
End Graph.
