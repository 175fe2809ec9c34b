(** The terms in which the paper states its rules. *)
From Wvc Require Export Calls.
Local Open Scope Z_scope.

Fixpoint total (g : Z -> Z) (l : list Z) := match l with [] => 0 | v :: rest => g v + total g rest end.
Definition how_many (p : Z -> bool) := total (fun v => Z.b2z (p v)).

(** The first result that [g] gives. *)
Fixpoint first {A} (g : Z -> option A) (l : list Z) :=
  match l with [] => None | v :: rest => match g v with None => first g rest | found => found end end.

Section Graph.
Context {G : Adjacency}.

(** * G *)

(** Colours a vertex beside one that is [coloured] if there is any, and else starts on a new component. *)
Fixpoint colouring (fuel : nat) (coloured rest : list Z) (colour : Z -> bool) :=
  match fuel, rest with
  | S fuel, root :: _ =>
    let forced u := option_map (fun v => (v, negb (colour u))) (find (fun v => mem v rest) (neighbours u)) in
    let (v, side) := match first forced coloured with Some choice => choice | None => (root, true) end in
    colouring fuel (v :: coloured) (except rest [v]) (fun u => if u =? v then side else colour u)
  | _, _ => colour
  end.

Definition bipartite s :=
  let colour := colouring (length (V s)) [] (V s) (fun _ => true) in
  forallb (fun v => forallb (fun u => xorb (colour v) (colour u)) (N s v)) (V s).

(** The component around the connected set [C], if it has fewer than [room] more vertices. *)
Fixpoint grow s (room : nat) (C : list Z) :=
  match room with
  | O => None
  | S room =>
    match first (fun v => hd_error (except (N s v) C)) C with Some u => grow s room (u :: C) | None => Some C end
  end.
Definition small_component s v := grow s 10 [v].

(** * G[U] *)

Definition inner s v := among (neighbours v) (U s).
Definition outer s v := except (N s v) (U s).

(** A triangle of G[U] goes by its lowest corner. *)
Definition is_triangle s c :=
  mem c (U s) && match inner s c with [a; b] => (c <? a) && (c <? b) && adjacent a b | _ => false end.
Definition triangles s := filter (is_triangle s) (U s).
Definition corners s c := c :: inner s c.

(** * A good cover *)

Definition in_V1 s v := mem v (U s) && (size (inner s v) =? 0).
Definition in_V2 s v := mem v (U s) && (size (inner s v) =? 1).
Definition V1 s := filter (in_V1 s) (U s).
Definition V2 s := filter (in_V2 s) (U s).

(** For v in V2: v', whether v is in V2*, and N({v, v'}). *)
Definition mate s v := hd 0 (inner s v).
Definition starred s v := negb (existsb (adjacent (mate s v)) (N s v)).
Definition around s v :=
  let v' := mate s v in filter (fun x => (adjacent v x || adjacent v' x) && negb (mem x (U s))) (V s).

(** A vertex outside U has harm 2 if it is bad, 1 if it is semi-bad, and 0 if it is good. *)
Definition sees_pair s x u := in_V2 s u && adjacent x (mate s u).
Definition harm s x :=
  let n1 := how_many (in_V1 s) (N s x) in
  let n2 := how_many (in_V2 s) (N s x) in
  if mem x (U s) then 0
  else if (1 <=? n1) && ((n2 =? 1) || existsb (sees_pair s x) (N s x)) then 2
  else if (n1 =? 1) && (n2 =? 2) then 1
  else 0.

(** 4 h(v). The total harm of a set is the paper's 2 b1 + b2. *)
Definition h4 s v := Z.max 0 (4 - if starred s v then 2 * total (harm s) (N s v) else total (harm s) (around s v)).
End Graph.
