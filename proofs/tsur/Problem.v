(** The words of the theorem, beside those of Spec.v. *)
From Wvc Require Export Spec.

(** Edges join vertices, and no vertex has four neighbours. Loops and repeated edges do not count. *)
Definition is_subcubic (g : graph) :=
  (forall u v, joined g u v -> is_vertex g u) /\
  forall v others, NoDup others -> (forall u, In u others -> joined g v u /\ u <> v) -> (length others <= 3)%nat.

Definition is_minimum_cover (g : graph) (C : list Z) :=
  is_solution g Cover C /\ forall D, is_solution g Cover D -> sum (weight g) C <= sum (weight g) D.

(** There is an answer, it is a minimum weight cover, and the search for it had at most [bound] leaves. *)
Definition solves (g : graph) (answer : option (list Z * Z)) (bound : Q) :=
  exists C leaves, answer = Some (C, leaves) /\ is_minimum_cover g C /\ inject_Z leaves <= bound.
