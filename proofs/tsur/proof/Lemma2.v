(** Lemma 2 of the paper, M >= |V2| - 3 |V1|, as a double count. A vertex x outside U takes at most 1 from M, and
    nothing unless it has a neighbour in V1. *)
From Wvc Require Export Charges.
Local Open Scope Z_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.
Variable s : args.
Hypotheses (ok : valid s) (is_good : good s).

Lemma vertex_charges x : In x (V s) ->
  total (fun v => if in_V2 s v then charge s v x else 0) (N s x) <= 4 * count s (in_V1 s) x.
Proof.
  intros X. unfold charge. rewrite total_charges. destruct (mem x (U s)) eqn:e.
  - unfold harm. rewrite e. pose proof (how_many_bounds (in_V1 s) (N s x)). unfold count. lia.
  - apply mem_false, (harm_cases s ok is_good x X) in e as (? & ? & ? & ? & [[-> _]|[[-> ?]|[-> ?]]]); lia.
Qed.

Theorem lemma_2 : 4 * (size (V2 s) - 3 * size (V1 s)) <= total (h4 s) (V2 s).
Proof.
  assert (total (fun v => 4 + (-1 * h4 s v + -1 * charges s v)) (V2 s) <= 0) as by_pairs.
  { apply total_by_pairs; auto. intros v ?%pair_h4; auto. destruct (starred s v); lia. }
  rewrite total_add, total_linear, total_const in by_pairs.
  enough (total (charges s) (V2 s) <= 4 * (3 * size (V1 s))) by lia.
  transitivity (total (fun v => total (fun _ => 4) (N s v)) (V1 s)).
  - unfold charges, V2, V1. rewrite (double_count s ok _ (charge s)), (double_count s ok _ (fun _ _ => 4));
      [|now intros v [?%mem_true _]%andb_prop..].
    apply total_le. intros x ->%vertex_charges. unfold count, how_many. rewrite <- total_scale. apply total_le.
    intros v _. now destruct (in_V1 s v).
  - rewrite Z.mul_assoc, <- total_const. apply total_le. intros v _. rewrite total_const.
    pose proof (degree_le_3 s v). lia.
Qed.
End Graph.
