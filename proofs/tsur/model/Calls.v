(** The arguments of WVCAlg, the base branching rules, and the recursion. *)
From Coq Require Export Bool.
From Wvc Require Export Spec.
Local Open Scope Z_scope.

(** Sets of vertices are lists. They stay in increasing order, so that [find] breaks ties by the lowest vertex. *)
Definition mem (v : Z) (l : list Z) := existsb (Z.eqb v) l.
Definition among (l A : list Z) := filter (fun v => mem v A) l.
Definition except (l A : list Z) := filter (fun v => negb (mem v A)) l.
Definition size (l : list Z) := Z.of_nat (length l).

(** The input graph G*. Every G below is the subgraph that [V] induces in it. *)
Class Adjacency := neighbours : Z -> list Z.

(** [f] takes the lowest corner of a triangle C to the lower vertex of f(C). *)
Record args := Args { V : list Z; U : list Z; w : Z -> Q; f : Z -> Z; q : Z }.

Definition cost s (C : list Z) := sum (w s) (among (V s) C).
Definition delete s A := Args (except (V s) A) (except (U s) A) (w s) (f s) (q s).
Definition with_U s U' := Args (V s) U' (w s) (f s) (q s).
Definition drop s v := with_U s (except (U s) [v]).

(** A recursive call, and what the caller does to the cover that it returns. *)
Record call := Call { callee : args; finish : list Z -> list Z }.

(** Most calls delete some vertices, and add those in [take] to the cover. *)
Record branch := Branch { take : list Z; leave : list Z }.
Definition enter s b := Call (delete s (take b ++ leave b)) (app (take b)).

(** The second branching, applied in each branch of the first. *)
Definition nest (first second : list branch) :=
  flat_map (fun a => map (fun b => Branch (take a ++ take b) (leave a ++ leave b)) second) first.

Section Graph.
Context {G : Adjacency}.

Definition adjacent u v := mem v (neighbours u).
Definition N s v := among (neighbours v) (V s).
Definition degree s v := size (N s v).

(** (B1) G - v, and G - N[v]. *)
Definition minus_v v := Branch [v] [].
Definition minus_Nv s v := Branch (N s v) [v].
Definition B1 s v := [minus_v v; minus_Nv s v].

(** (B2) G - A, for each two corners A of a triangle. *)
Definition B2 (C : list Z) := map (fun c => Branch (except C [c]) []) C.
End Graph.

(** A cover, and the leaves of the branching tree that found it. There is no answer if a rule makes no call, because
    what it must choose does not exist, or if the recursion is too deep. Neither happens, by the theorem. *)
Definition answer := option (list Z * Z).

Definition lighter s (a b : answer) : answer :=
  match a, b with
  | Some (C, m), Some (D, n) => Some (if Qle_bool (cost s C) (cost s D) then C else D, m + n)
  | _, _ => None
  end.

Fixpoint lightest s (answers : list answer) : answer :=
  match answers with [] => None | [a] => a | a :: rest => lighter s a (lightest s rest) end.

Definition finished (c : call) (a : answer) : answer :=
  match a with Some (C, leaves) => Some (finish c C, leaves) | None => None end.

Inductive action := Leaf (cover : list Z) | Recurse (calls : list call).

Fixpoint recurse (rule : args -> action) (fuel : nat) s : answer :=
  match fuel with
  | O => None
  | S fuel =>
    match rule s with
    | Leaf C => Some (C, 1)
    | Recurse calls => lightest s (map (fun c => finished c (recurse rule fuel (callee c))) calls)
    end
  end.

(** Every call lowers this. *)
Definition height s := (length (V s) + length (U s) + if (q s =? 0)%Z then 1 else 0)%nat.
Definition run rule s := recurse rule (S (height s)) s.
