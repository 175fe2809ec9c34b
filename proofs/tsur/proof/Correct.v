(** Some rule always applies, and WVCAlg ends with a minimum cover. *)
From Wvc Require Export Triangles Paths Pairs.
Local Open Scope Z_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.
Variable a : algorithm.

(** What holds of every call. *)
Definition ready s := valid s /\ thin s /\ mapped s.

(** What holds of every call that branches. *)
Definition settled s := minimal s /\ (a = Tsur -> good s -> reduced s).

Definition emptied s := Args [] [] (w s) (f s) (q s).
Lemma emptied_settled s : sub (emptied s) s /\ valid (emptied s) /\ settled (emptied s).
Proof. repeat split; try easy; constructor. Qed.

(** All that the proofs use of the rules. It leaves open how ties are broken. *)
Inductive applies s : list call -> Prop :=
| by_2_3_8_9 c : sound s [c] -> descends s c -> q (callee c) = q s -> mapped (callee c) -> applies s [c]
| by_4_5 v v' cs under : minimal s -> triangle_branching s v v' cs under -> applies s (B1_then s v under)
| by_6 u v x : minimal s -> triangles s = [] -> path s u v x -> applies s (branches s (B1 s v))
| by_7 v : minimal s -> triangles s = [] -> (forall u, In u (U s) -> starts_path s u = false) ->
    In v (U s) -> size (inner s v) = 2 -> applies s (branches s (B1 s v))
| by_10 : settled s -> good s -> a = Tsur -> q s = 0 ->
    applies s [Call (with_q s (if 7 * size (V2 s) <=? 40 * size (V1 s) then 1 else 2)) id]
| by_11_12 v bs : settled s -> good s -> a = Tsur -> in_V2 s v = true -> pair_branching s v bs ->
  applies s (branches s bs)
| by_13 v : settled s -> good s -> in_V2 s v = true ->
    (a = Tsur -> q s <> 0 /\ (q s = 2 -> forall u, In u (V2 s) -> h4 s u <= 0)) -> applies s (branches s (B1 s v)).

Lemma mapped_free t s : thin s -> triangles s = [] -> sub t s -> mapped t.
Proof. intros T none S c x y ?. destruct (no_triangle s c x y T none). now apply (triangle_sub t). Qed.

Lemma rule_2_applies s calls : ready s -> rule_2 s = Some calls -> applies s calls.
Proof.
  unfold rule_2. destruct (first _ _) as [C|] eqn:found; [|easy]. intros (ok & _ & F) [= <-].
  apply first_some in found as (v & I & (shut & ? & _)%small_component_some); [|easy].
  pose proof (solve_apart_sound s C ok shut) as S. unfold solve_apart in *.
  destruct (minimum_cover_correct _ (valid_delete s (except (V s) C) ok)) as [[inside _] _].
  set (A := minimum_cover _) in *.
  assert (forall x, In x (A ++ except C A) <-> In x C) as same.
  { intros x. specialize (inside x). sets. destruct (memP x A), (memP x C); tauto. }
  apply by_2_3_8_9; [easy | apply (enter_descends s _ v); [..|apply same]; easy | easy |].
  apply (mapped_sub _ s F); [apply sub_delete | easy |]. cbn [enter callee take leave delete V U].
  intros c _ _ p' x _ _ _ [X out]%in_except _ ?%E_sym ?%E_sym _ [(? & ? & _) _]. rewrite !in_except, !same in *.
  destruct shut as [_ shut]. intuition eauto.
Qed.

Lemma rule_3_applies s : ready s -> match rule_3 s with Some calls => applies s calls | None => minimal s end.
Proof.
  intros (ok & _ & F). unfold rule_3. destruct (find _ _) as [v|] eqn:found; cbn.
  2: { intros v ?%(find_none _ _ found). apply outer_some. lia. }
  apply find_some in found as [I none%Z.eqb_eq]. pose proof (valid_drop s v ok none). apply by_2_3_8_9; [| |easy|].
  - apply sound_single; [now intros C | intros T ? C [_ least]; now apply least].
  - split; [easy|]. split; [apply sub_drop|]. apply (height_lt _ _ v); cbn [callee]; auto. right. sets. tauto.
  - apply (mapped_sub _ s F); [apply sub_drop | easy |].
    intros c _ _ p' x _ _ _ X out ?%E_sym ?%E_sym _ [(? & ? & _) _].
    rewrite outer_none in none. sets. intuition (subst; auto).
Qed.

Lemma rules_8_to_13_apply s : valid s -> thin s -> minimal s -> good s -> bipartite s = false ->
  applies s match rules_8_to_12 a s with Some calls => calls | None => rule_13 s end.
Proof.
  intros ok T M good odd. pose proof (fun t => mapped_free t s T (good_no_triangle s good)) as free.
  assert (exists v, in_V2 s v = true /\ rule_13 s = branches s (B1 s v)) as (v & ? & ->).
  { unfold rule_13. pose proof (in_V2_list s) as I. destruct (V2 s) as [|v]; [|exists v; split; [apply I; left|]; easy].
    apply not_true_iff_false in odd. destruct odd. apply bipartite_true; [apply ok|]. exists (fun v => mem v (U s)).
    intros u v A B uv. pose proof (U_covers s ok u v A B uv).
    destruct (memP u (U s)), (memP v (U s)); try (easy || tauto).
    destruct (proj2 (I u)). apply (ends_V2 s u v). apply good_pair; auto. }
  unfold rules_8_to_12. destruct a eqn:name; [|apply by_13; auto; [split; [easy|]|]; congruence].
  destruct (rule_8 s) as [calls|] eqn:none_8.
  { apply first_some in none_8 as (x & X & e). destruct (N s x) as [|u []] eqn:one; try easy. injection e as <-.
    pose proof (pendant_descends s x u ok X) as D.
    apply by_2_3_8_9; [now apply pendant_sound | easy | unfold pendant; now destruct (Qle_bool _ _) | apply free, D]. }
  destruct (rule_9 s) as [calls|] eqn:none_9.
  { apply rule_9_some in none_9 as (x & X & -> & ?); [|easy].
    apply by_2_3_8_9; [easy | apply (enter_descends s _ x); cbn; auto | easy | apply free, sub_delete]. }
  assert (reduced s) by (split; auto using rule_8_none, rule_9_none). assert (settled s) by now split.
  unfold rule_10. destruct (Z.eqb_spec (q s) 0); [now apply by_10|]. destruct (Z.eqb_spec (q s) 2); [|now apply by_13].
  unfold rule_11, rule_12. destruct (find _ _) as [u|] eqn:none_11; cbn [option_map].
  { apply find_some in none_11 as [?%in_V2_list [? ?%Z.ltb_lt]%andb_prop].
    apply (by_11_12 s u); auto using rule_11_branching. }
  destruct (find (fun v => negb _ && _) _) as [u|] eqn:none_12; cbn [option_map].
  { apply find_some in none_12 as [?%in_V2_list [?%negb_true_iff ?%Z.ltb_lt]%andb_prop].
    apply (by_11_12 s u); auto using rule_12_branching. }
  apply by_13; auto. split; [easy|]. intros _ u I.
  pose proof (find_none _ _ none_11 u I) as A. pose proof (find_none _ _ none_12 u I) as B. cbv beta in A, B. lia.
Qed.

Theorem first_rule_applies s : ready s ->
  match first_rule a s with Leaf C => minimum s C | Recurse calls => applies s calls end.
Proof.
  intros R. pose proof R as (ok & T & F). unfold first_rule.
  destruct (bipartite s) eqn:odd; [now apply minimum_cover_correct|].
  destruct (rule_2 s) eqn:none_2; [now apply rule_2_applies|].
  pose proof (rule_3_applies s R) as M. destruct (rule_3 s); [easy|].
  pose proof (rules_4_and_5 s ok M (rule_2_no_K4 s ok none_2) F) as H.
  destruct (rule_4 s); [|destruct (rule_5 s)]; [destruct H as (? & ? & ? & ? & -> & ?); eapply by_4_5; eauto..|].
  unfold rule_6. destruct (find _ _) as [u|] eqn:none_6; cbn [option_map].
  { apply find_some in none_6 as [_ [x ?]%starts_path_true]. now apply (by_6 s u _ x). }
  pose proof (good_if_no_cycle s T) as good. unfold rule_7 in *.
  destruct (find (fun v => size _ =? 2) _) as [v|] eqn:none_7.
  { apply find_some in none_7 as [? ?%Z.eqb_eq]. apply by_7; auto. apply (find_none _ _ none_6). }
  pose proof (rules_8_to_13_apply s ok T M (good eq_refl) odd). cbn [option_map]. now destruct (rules_8_to_12 a s).
Qed.

Lemma applies_sound s calls : ready s -> applies s calls ->
  sound s calls /\ forall c, In c calls -> descends s c /\ mapped (callee c).
Proof.
  intros (ok & T & F) rule.
  assert (forall v bs, triangles s = [] -> In v (V s) -> exhaustive s bs ->
    (forall b, In b bs -> In v (take b ++ leave b)) ->
    sound s (branches s bs) /\ forall c, In c (branches s bs) -> descends s c /\ mapped (callee c)) as branching.
  { intros v bs **. split; [now apply exhaustive_sound|]. intros c (b & <- & ?)%in_map_iff.
    split; [apply (enter_descends s b v) | apply (mapped_free _ s), sub_delete]; auto. }
  assert (forall v, in_V2 s v = true -> In v (V s)) as live by (intros v [? _]%V2_ends; now apply ok).
  pose proof (fun v none I => branching v (B1 s v) none I (exhaustive_B1 s v I) (B1_deletes s v)) as b1.
  destruct rule as [c | v v' cs under _ B | u v x _ ? [(_ & ?%ok & _) _] | v _ ? _ ?%ok | _ _ _ zero
                    | v bs _ ?%good_no_triangle _ _ B |]; auto using good_no_triangle.
  - split; [easy | now intros ? [<-|[]]].
  - assert (In v (V s)) by apply ok, B. split; [apply exhaustive_sound, exhaustive_B1_then, B; easy|].
    intros c I. split; [|eapply triangle_branching_mapped; eauto].
    apply in_B1_then in I as [->|(b & _ & ->)]; apply (enter_descends s _ v); auto; [sets; auto | now left].
  - split; [apply sound_single; [now intros C | intros ? ? C [_ least]; now apply least]|]. intros ? [<-|[]].
    split; [|exact F]. split; [destruct ok; now split|]. split; [exact (sub_refl s)|].
    unfold height. cbn [callee with_q V U q]. rewrite zero. destruct (_ <=? _); cbn; lia.
  - destruct B as [u1 [? _]|u1 u2 [? _] [? _]]; [auto|].
    apply (branching u1); auto using exhaustive_nest, exhaustive_B1.
    intros b (b1' & b2 & ?%B1_deletes & _ & ->)%in_nest. sets. tauto.
Qed.

Lemma applies_ready s calls c : ready s -> applies s calls -> In c calls -> ready (callee c) /\ sub (callee c) s.
Proof.
  intros R rule I. destruct (proj2 (applies_sound s calls R rule) c I) as [(? & S & _) ?].
  split; [|easy]. split; [easy|]. split; [apply (thin_sub _ s S), R | easy].
Qed.

Theorem WVCAlg_correct s : ready s -> exists C leaves, WVCAlg a s = Some (C, leaves) /\ minimum s C.
Proof.
  apply run_correct. clear s. intros s R. pose proof (first_rule_applies s R) as rule.
  destruct (first_rule a s) as [|calls]; [easy|]. destruct (applies_sound s calls R rule) as [? next]. split; [easy|].
  intros c I. split; [now apply (applies_ready s calls) | now apply next].
Qed.
End Graph.
