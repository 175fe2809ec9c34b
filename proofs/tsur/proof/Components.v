(** The tests of rules 1 and 2 mean what the paper says. *)
From Wvc Require Export Reductions.
Local Open Scope Z_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.

Definition proper s (colour : Z -> bool) := forall u v, In u (V s) -> In v (V s) -> E u v -> colour v = negb (colour u).

(** The colours given so far are always those of some proper colouring. *)
Lemma colouring_proper s fuel : forall coloured rest colour right,
  (length rest <= fuel)%nat -> NoDup rest -> incl rest (V s) ->
    (forall v, In v coloured <-> In v (V s) /\ ~ In v rest) ->
  proper s right -> (forall v, In v coloured -> colour v = right v) -> proper s (colouring fuel coloured rest colour).
Proof.
  induction fuel as [|fuel IH]; intros coloured rest colour right short once inside parts ok agree.
  all: destruct rest as [|root others] eqn:e; cbn [colouring];
    [intros u v **; rewrite !agree by (apply parts; easy); auto | try (cbn in short; lia)].
  assert (In root rest) by (rewrite e; now left). rewrite <- e in *. clear e.
  assert (forall v side right', In v rest -> proper s right' -> right' v = side ->
    (forall u, In u coloured -> right' u = right u) ->
    proper s (colouring fuel (v :: coloured) (except rest [v]) (fun u => if u =? v then side else colour u))) as next.
  { intros v side right' I ? ? same. apply (IH _ _ _ right'); auto.
    - enough (length (except rest [v]) < length rest)%nat by lia.
      apply (length_lt v); auto; [apply incl_filter | sets; tauto].
    - intros u. sets. intuition.
    - intros u. specialize (parts u). specialize (inside v I). sets. destruct (Z.eq_dec v u) as [<-|]; tauto.
    - intros u J. destruct (Z.eqb_spec u v); [congruence|]. destruct J; [congruence|]. now rewrite agree, same. }
  destruct (first _ coloured) as [[v side]|] eqn:found.
  - apply first_some in found as (u & I & found). destruct (find _ _) eqn:e; [injection found as -> <- | easy].
    apply find_some in e as [uv ?%mem_true]. apply (next _ _ right); auto. rewrite agree by easy. apply ok; auto.
    now apply parts.
  - (* No edge leaves the coloured part, so the colours of the rest may be swapped. *)
    assert (forall u v, In u (V s) -> ~ In u rest -> E u v -> ~ In v rest) as shut.
    { intros u v **. apply (first_none _ _ u) in found; [|now apply parts]. cbn in found.
      destruct (find _ _) eqn:e; [easy|].
      apply mem_false. now apply (find_none _ _ e). }
    apply (next _ _ (fun v => if mem v rest then eqb (right v) (right root) else right v)); auto.
    + intros u v A B uv. rewrite (ok u v A B uv). edges.
      destruct (memP u rest), (memP v rest); [now destruct (right u), (right root) | | | easy].
      * now destruct (shut v u).
      * now destruct (shut u v).
    + now rewrite (proj2 (mem_true root rest)), eqb_reflx.
    + now intros u [_ ->%mem_false]%parts.
Qed.

Theorem bipartite_true s : NoDup (V s) -> bipartite s = true <-> exists colour, proper s colour.
Proof.
  intros once. unfold bipartite. set (colour := colouring _ _ _ _). rewrite forallb_forall.
  setoid_rewrite forallb_forall. setoid_rewrite in_N. split.
  - intros H. exists colour. intros u v A B uv. specialize (H u A v (conj uv B)). now destruct (colour u), (colour v).
  - intros [right ok] u A v [uv B]. assert (proper s colour) as H.
    { apply (colouring_proper _ _ _ _ _ right); auto using incl_refl; cbn; tauto. }
    rewrite (H u v A B uv). now destruct (colour u).
Qed.

Lemma grow_some s room : forall C D, incl C (V s) -> grow s room C = Some D ->
  closed s D /\ incl C D /\ (length D < length C + room)%nat.
Proof.
  induction room as [|room IH]; cbn; [easy|]. intros C D I. destruct (first _ C) as [u|] eqn:found.
  - apply first_some in found as (v & _ & found). assert (In u (except (N s v) C)) as J.
    { destruct (except _ _); [easy | left; cbn in *; congruence]. }
    intros (? & [_ ?]%incl_cons_inv & ?)%IH; [cbn in *; intuition lia | apply incl_cons; now sets].
  - intros [= <-]. repeat split; auto using incl_refl; [|lia]. intros u v J uv ?.
    apply (first_none _ _ u) in found; [|easy].
    destruct (memP v C); [easy|]. assert (In v (except (N s u) C)) by now sets. cbn in found. now destruct (except _ _).
Qed.

Lemma grow_none s K room : closed s K -> forall C, NoDup C -> incl C K -> grow s room C = None ->
  (length C + room <= length K)%nat.
Proof.
  intros [_ shut]. induction room as [|room IH]; cbn; intros C once I; [pose proof (NoDup_incl_length once I); lia|].
  destruct (first _ C) as [u|] eqn:found; [|easy]. apply first_some in found as (v & ? & found).
  assert (In u (except (N s v) C)) as J by (destruct (except _ _); [easy | left; cbn in *; congruence]).
  sets. intros ?%IH; [cbn in *; lia | now constructor | apply incl_cons; [apply (shut v)|]; intuition].
Qed.

Theorem small_component_some s v C : In v (V s) -> small_component s v = Some C -> closed s C /\ In v C /\ size C <= 10.
Proof.
  intros I (? & [? _]%incl_cons_inv & ?)%grow_some; [|now apply incl_cons]. unfold size. cbn in *. intuition lia.
Qed.

Theorem small_component_none s v C : small_component s v = None -> closed s C -> In v C -> 10 < size C.
Proof.
  intros H shut I. apply (grow_none s C) in H; [|easy | distinct | now apply incl_cons]. unfold size. cbn in H. lia.
Qed.

Definition no_K4 s := forall a b c x, triangle s a b c -> In x (V s) -> E a x -> E b x -> E c x -> False.

Lemma rule_2_no_K4 s : valid s -> rule_2 s = None -> no_K4 s.
Proof.
  unfold rule_2. destruct (first _ _) eqn:found; [easy|]. intros ok _ a b c x (A%ok & B%ok & C%ok & ? & ? & ?) X ? ? ?.
  apply (first_none _ _ x), (small_component_none s x [x; a; b; c]) in found; [easy | | now left | easy].
  split; [now repeat apply incl_cons|]. edges. intros u v [<-|[<-|[<-|[<-|[]]]]] uv _; cbn;
    [apply (no_fourth x a b c) in uv | apply (no_fourth a x b c) in uv | apply (no_fourth b a x c) in uv
    | apply (no_fourth c a b x) in uv]; (easy || distinct).
Qed.
End Graph.
