(** Minimum covers, and when a recursion finds one. *)
From Wvc Require Export Subcubic Rules.
Local Open Scope Q_scope.

Lemma cost_parts s T A : cost s T == cost s (among T A) + cost s (except T A).
Proof.
  unfold cost. induction (V s) as [|v l IH]; cbn; [lra|]. fold (among l T) (among l (among T A)) (among l (except T A)).
  destruct (memP v T), (memP v (among T A)), (memP v (except T A)), (memP v A); sets; cbn [sum]; (tauto || lra).
Qed.

Lemma cost_delete s A C : cost (delete s A) C == cost s (except C A).
Proof.
  unfold cost. cbn [V w delete]. unfold among, except at 1. rewrite !sum_filter.
  apply Qle_antisym; apply sum_le; intros v _;
    destruct (memP v A), (memP v C), (memP v (except C A)); sets; cbn; (tauto || lra).
Qed.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.

Lemma cost_le s A B : valid s -> incl A B -> cost s A <= cost s B.
Proof.
  intros ok I. unfold cost, among. rewrite !sum_filter. apply sum_le. intros v ?%(w_nonnegative s ok).
  destruct (memP v A), (memP v B); (lra || exfalso; auto).
Qed.

Lemma cost_app s A B : valid s -> cost s (A ++ B) <= cost s A + cost s B.
Proof.
  intros ok. rewrite (cost_parts s (A ++ B) A). apply Qplus_le_compat; apply cost_le; auto; intros v; sets; tauto.
Qed.

Lemma cost_without s T v : valid s -> In v (V s) -> cost s T == cost s (except T [v]) + if mem v T then w s v else 0.
Proof.
  intros [] I. rewrite (cost_parts s T [v]), Qplus_comm. apply Qplus_inj_l. unfold cost.
  destruct (memP v T); [rewrite (sum_same _ _ [v]) | rewrite (sum_same _ _ [])]; auto; try (cbn; lra); try distinct;
    intros u; sets; intuition congruence.
Qed.

Lemma cost_cons s T v : valid s -> In v (V s) -> cost s (v :: T) <= w s v + cost s T.
Proof.
  intros ok I. rewrite (cost_without s (v :: T) v), (proj2 (mem_true v (v :: T))) by now try left.
  assert (cost s (except (v :: T) [v]) <= cost s T) by (apply cost_le; [|intros u; sets]; tauto). lra.
Qed.

Definition covers s C := incl C (V s) /\ forall u v, In u (V s) -> In v (V s) -> E u v -> In u C \/ In v C.
Definition minimum s C := covers s C /\ forall T, covers s T -> cost s C <= cost s T.

Lemma covers_delete s T A : covers s T -> covers (delete s A) (except T A).
Proof. intros [I cover]. split; intros u; [|intros v; specialize (cover u v)]; sets; intuition. Qed.

(** Each call gives a cover, and for any cover [T] some call gives one that is no heavier. *)
Definition keeps s c := forall C, covers (callee c) C -> covers s (finish c C).
Definition matches s T c := forall C, minimum (callee c) C -> cost s (finish c C) <= cost s T.
Definition sound s calls :=
  (forall c, In c calls -> keeps s c) /\ forall T, covers s T -> exists c, In c calls /\ matches s T c.

Lemma sound_single s c : keeps s c -> (forall T, covers s T -> matches s T c) -> sound s [c].
Proof. split; [now intros ? [<-|[]] | exists c; cbn; auto]. Qed.

(** * The recursion *)

Lemma lightest_some s (g : call -> answer) calls :
  calls <> [] -> (forall c, In c calls -> g c <> None) ->
  exists C n, lightest s (map g calls) = Some (C, n) /\ (exists c m, In c calls /\ g c = Some (C, m)) /\
    forall c D m, In c calls -> g c = Some (D, m) -> cost s C <= cost s D.
Proof.
  induction calls as [|c rest IH]; [easy|]. intros _ all.
  destruct (g c) as [[C n]|] eqn:here; [|now destruct (all c); try left].
  destruct rest as [|c' rest].
  - exists C, n. split; [easy|]. split; [exists c, n; cbn; auto|]. intros ? D m [<-|[]]. rewrite here. intros [= <-].
    lra.
  - destruct IH as (C' & n' & best & (c1 & m1 & ? & ?) & least); [easy | intros; apply all; now right |].
    change (lightest s (map g (c :: c' :: rest))) with (lighter s (g c) (lightest s (map g (c' :: rest)))).
    rewrite here, best. cbn [lighter]. eexists _, _. split; [easy|].
    destruct (iff_reflect _ _ (iff_sym (Qle_bool_iff (cost s C) (cost s C')))).
    all: split; [eauto using in_eq, in_cons|]; intros c2 D m [<-|I] e;
      [rewrite here in e; injection e as <- | specialize (least _ _ _ I e)]; lra.
Qed.

Theorem run_correct rule (I : args -> Prop) :
  (forall s, I s -> match rule s with
                    | Leaf C => minimum s C
                    | Recurse calls =>
                      sound s calls /\ forall c, In c calls -> I (callee c) /\ (height (callee c) < height s)%nat
                    end) ->
  forall s, I s -> exists C n, run rule s = Some (C, n) /\ minimum s C.
Proof.
  intros step s. unfold run. generalize (Nat.lt_succ_diag_r (height s)). generalize (S (height s)). intros fuel.
  revert s.
  induction fuel as [|fuel IH]; [lia|]. intros s low ok%step. cbn. destruct (rule s) as [C|calls]; [eauto|].
  destruct ok as [[keep complete] next]. set (g c := finished c _).
  assert (forall c, In c calls -> exists D m, g c = Some (finish c D, m) /\ minimum (callee c) D) as each.
  { intros c []%next. destruct (IH (callee c)) as (D & m & e & ?); [lia | easy |]. exists D, m. unfold g.
    now rewrite e. }
  destruct (lightest_some s g calls) as (C & n & -> & (c & m & J & e) & least).
  - intros ->. now destruct (complete (V s)) as (c & [] & _); split; auto using incl_refl.
  - intros c (D & m & -> & _)%each. easy.
  - exists C, n. split; [easy|]. split.
    + destruct (each c J) as (D & m' & e' & ? & _). replace C with (finish c D) by congruence. now apply keep.
    + intros T (c' & J' & M)%complete. destruct (each c' J') as (D & m' & e' & best).
      now rewrite (least _ _ _ J' e'), (M D best).
Qed.
End Graph.
