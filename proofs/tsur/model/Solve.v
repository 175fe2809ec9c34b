(** The whole algorithm, on a graph of Spec.v. *)
From Wvc Require Export Rules Mapping.
Local Open Scope Z_scope.

Definition vertices g := map Z.of_nat (seq 1 (Z.to_nat (vertex_count g))).

Definition ends_at g v :=
  flat_map (fun '(a, b) => if a =? v then [b] else if b =? v then [a] else []) (edges g).
Definition adjacency_lists g := map (fun v => (v, except (among (vertices g) (ends_at g v)) [v])) (vertices g).
Definition look_up (lists : list (Z * list Z)) : Adjacency :=
  fun v => match find (fun row => fst row =? v) lists with Some row => snd row | None => [] end.

(** Some minimum cover has every vertex with a loop, or with a weight of 0 or less. *)
Definition forced g := filter (fun v => mem v (ends_at g v) || Qle_bool (weight g v) 0) (vertices g).

(** Runs WVCAlg from the cover [guide]. *)
Definition solve a g (guide : list Z) : answer :=
  let G := look_up (adjacency_lists g) in
  let rest := except (vertices g) (forced g) in
  match WVCAlg a (with_mapping (Args rest (among rest guide) (weight g) (fun _ => 0) 0)) with
  | Some (C, leaves) => Some (among (vertices g) (forced g ++ C), leaves)
  | None => None
  end.

(** * Without a guide *)

(** The first k vertices, with unit weights. *)
Definition prefix g k :=
  {| vertex_count := k; weight := fun _ => 1%Q; edges := filter (fun '(a, b) => (a <=? k) && (b <=? k)) (edges g) |}.

Definition and_then (a : answer) (next : list Z -> answer) : answer :=
  match a with
  | Some (C, m) => match next C with Some (D, n) => Some (D, m + n) | None => None end
  | None => None
  end.

(** Iterative compression. A smallest cover of the first k - 1 vertices, with vertex k, guides the next search. *)
Fixpoint smallest_cover a g (k : nat) : answer :=
  match k with
  | O => Some ([], 0)
  | S j => and_then (smallest_cover a g j) (fun C => solve a (prefix g (Z.of_nat k)) (Z.of_nat k :: C))
  end.

(** Its leaves are those of all n + 1 searches. *)
Definition solve_unguided a g := and_then (smallest_cover a g (Z.to_nat (vertex_count g))) (solve a g).
