(** The checker, and the theorem about it. *)
From Wvc Require Import Spec GraphFile Reader Replay Claim.

Record certificate := {
  for_problem : problem; for_vertices : Z; weight_scale : Z; steps : list step; cover : list Z; claimed : claim }.

(** The program makes these calls in this order. It runs the two loops itself, this one and that of [read_graph], so
    that it need hold neither file. *)
Definition check (file : list byte) (c : certificate) : result unit :=
  do (g, lower) <- read_graph file;
  do (task, first) <- start g lower (for_problem c) (for_vertices c) (weight_scale c);
  do final <- fold_ok apply_step (steps c) first;
  conclude task final (cover c) (claimed c).

Theorem check_sound file c : check file c = Ok tt ->
  exists g, denotes file g /\ claim_holds g (for_problem c) (cover c) (claimed c).
Proof.
  unfold check. intros H. succeeded H. apply read_graph_sound in E as [denoted lower].
  eexists. split; [exact denoted|]. eapply start_sound in lower as [T course]; [|eassumption].
  eapply conclude_sound; [exact T | | exact H].
  eapply fold_ok_invariant; [apply step_sound | eassumption..].
Qed.

(** A file denotes at most one graph. *)
Theorem denotes_unique file g h : denotes file g -> denotes file h ->
  vertex_count g = vertex_count h /\ edges g = edges h /\ forall v, weight g v == weight h v.
Proof.
  intros (c & read & _ & _ & -> & -> & stated & unstated) (c' & read' & _ & _ & -> & -> & stated' & unstated').
  replace c' with c in * by congruence. repeat split. intros v.
  destruct (in_dec Z.eq_dec v (map fst (stated_weights c))) as [([u x] & <- & here)%in_map_iff|none].
  - cbn. now rewrite (stated u x here), (stated' u x here).
  - now rewrite unstated, unstated'.
Qed.
