(** What a claim about a graph means. *)
From Coq Require Export List ZArith QArith.
From Coq Require Import SetoidList.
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

(** The solutions that count hold every included vertex, and no excluded one. *)
Record question := { asked : problem; included : list Z; excluded : list Z }.

Definition answers (g : graph) (q : question) (S : list Z) :=
  is_solution g (asked q) S /\ (forall v, In v (included q) -> In v S) /\ (forall v, In v (excluded q) -> ~ In v S).

(** A lighter cover is better, and a heavier independent set or clique. *)
Definition no_better (q : question) (x y : Q) := match asked q with Cover => y <= x | _ => x <= y end.

(** * One answer *)

(** A certificate lists a cover. For the other two problems, the solution is the vertices that it leaves out. *)
Definition is_listed (g : graph) (p : problem) (cover S : list Z) :=
  match p with Cover => S = cover | _ => forall v, In v S <-> is_vertex g v /\ ~ In v cover end.

(** The listed solution weighs [W], and none beats [B]. *)
Definition answer_holds (g : graph) (q : question) (cover : list Z) (W B : Q) :=
  (exists S, is_listed g (asked q) cover S /\ answers g q S /\ sum (weight g) S == W) /\
  forall S, answers g q S -> no_better q (sum (weight g) S) B.

(** * A list of answers *)

Definition same_vertices (S T : list Z) := forall v, In v S <-> In v T.

(** What holds of the solutions that a list leaves out. *)
Inductive unlisted := ThereAreNone | AllAreWorse | NoneBeats (B : Q).

(** There are [K] distinct solutions in the list. The best weighs [W], and the worst [L]. *)
Definition list_holds (g : graph) (q : question) (solutions : list (list Z)) (K : Z) (W L : Q) (rest : unlisted) :=
  let weighs := sum (weight g) in
  Z.of_nat (length solutions) = K /\ NoDupA same_vertices solutions /\
  (forall S, In S solutions -> answers g q S /\ no_better q (weighs S) W /\ no_better q L (weighs S)) /\
  (exists S, In S solutions /\ weighs S == W) /\ (exists S, In S solutions /\ weighs S == L) /\
  forall S, answers g q S ->
    InA same_vertices S solutions \/
    match rest with
    | ThereAreNone => False
    | AllAreWorse => ~ no_better q L (weighs S)
    | NoneBeats B => no_better q (weighs S) B
    end.

(** * Claims *)

Inductive claim :=
| Optimal (cover : list Z) (W : Q)
| Bounds (cover : list Z) (W B : Q)
| Listing (K : Z) (W L : Q) (rest : unlisted).

(** [solutions] are the certificate's `solution` lines. *)
Definition claim_holds (g : graph) (q : question) (solutions : list (list Z)) (c : claim) :=
  match c with
  | Optimal cover W => answer_holds g q cover W W
  | Bounds cover W B => answer_holds g q cover W B
  | Listing K W L rest => list_holds g q solutions K W L rest
  end.
