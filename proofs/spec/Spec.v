(** What a claim about a graph means. *)
From Coq Require Export List ZArith QArith.
Export ListNotations.

(** The vertices are 1 to [vertex_count]. An edge may be listed in either direction, or twice, and may be a loop. *)
Record graph := { vertex_count : Z; weight : Z -> Q; edges : list (Z * Z) }.

Definition is_vertex (g : graph) (v : Z) := (1 <= v <= vertex_count g)%Z.
Definition joined (g : graph) (u v : Z) := In (u, v) (edges g) \/ In (v, u) (edges g).

Fixpoint sum {A} (f : A -> Q) (l : list A) : Q :=
  match l with [] => 0 | x :: rest => f x + sum f rest end.

Inductive problem := Cover | IndependentSet | Clique.

Definition is_solution (g : graph) (p : problem) (S : list Z) :=
  NoDup S /\ (forall v, In v S -> is_vertex g v) /\
  match p with
  | Cover => forall u v, joined g u v -> In u S \/ In v S
  | IndependentSet => forall u v, In u S -> In v S -> ~ joined g u v
  | Clique => forall u v, In u S -> In v S -> u <> v -> joined g u v
  end.

(** No cover weighs less than [B]. No independent set, or clique, weighs more. *)
Definition is_bound (g : graph) (p : problem) (B : Q) :=
  forall S, is_solution g p S ->
    match p with Cover => B <= sum (weight g) S | _ => sum (weight g) S <= B end.

(** A certificate lists a cover. For the other two problems, the solution is the vertices that it leaves out. *)
Definition is_listed (g : graph) (p : problem) (listed S : list Z) :=
  match p with Cover => S = listed | _ => forall v, In v S <-> is_vertex g v /\ ~ In v listed end.

Inductive claim := Optimal (W : Q) | Bounds (W B : Q).

Definition claim_holds (g : graph) (p : problem) (listed : list Z) (c : claim) :=
  exists S, is_listed g p listed S /\ is_solution g p S /\
    match c with
    | Optimal W => sum (weight g) S == W /\ is_bound g p W
    | Bounds W B => sum (weight g) S == W /\ is_bound g p B
    end.
