(** WVCAlg, rule by rule. A rule gives its recursive calls, or [None] if it does not apply. *)
From Wvc Require Export Terms.
Local Open Scope Z_scope.

Inductive algorithm := Tsur | ShachnaiZehavi.

Section Graph.
Context {G : Adjacency}.

Definition branches s (bs : list branch) := map (enter s) bs.
Notation "a <|> b" := (match a with Some calls => Some calls | None => b end) (at level 60, right associativity).

(** The call of rule 8, for a vertex v whose one neighbour is u. *)
Definition pendant s v u :=
  if Qle_bool (w s u) (w s v) then enter s (Branch [u] [v]) else
  let lowered := (w s u - w s v)%Q in
  Call (delete (Args (V s) (U s) (fun x => if x =? u then lowered else w s x) (f s) (q s)) [v])
       (fun C => if mem u C then C else v :: C).

(** Rules 1 and 2 just say "compute a minimum weight vertex cover". This does so by a plain search, whose leaves are not
    counted. It stands for the minimum cut of rule 1, and takes exponential time where that does not. *)
Definition plain_rule s :=
  match V s with
  | [] => Leaf []
  | lowest :: _ =>
    let low v := match N s v with [] => Some (enter s (minus_Nv s v)) | [u] => Some (pendant s v u) | _ => None end in
    match first low (V s) with
    | Some c => Recurse [c]
    | None => Recurse (branches s (B1 s (hd lowest (filter (fun v => degree s v =? 3) (V s)))))
    end
  end.
Definition minimum_cover s := match run plain_rule s with Some (C, _) => C | None => [] end.

(** (2) A component of at most 10 vertices. *)
Definition solve_apart s C := let A := minimum_cover (delete s (except (V s) C)) in enter s (Branch A (except C A)).
Definition rule_2 s := option_map (fun C => [solve_apart s C]) (first (small_component s) (V s)).

(** (3) A vertex of U with no neighbour outside it. *)
Definition rule_3 s := option_map (fun v => [Call (drop s v) id]) (find (fun v => size (outer s v) =? 0) (U s)).

(** (4) A triangle C that shares f(C) with no other, and (5) two that share it. *)
Definition sharing s c := filter (fun c' => f s c' =? f s c) (triangles s).
Definition B1_then s v (under : list branch) := branches s (nest [minus_v v] under ++ [minus_Nv s v]).
Definition rule_4 s :=
  option_map (fun c => B1_then s (f s c) (B2 (corners s c))) (find (fun c => size (sharing s c) =? 1) (triangles s)).
Definition rule_5 s :=
  option_map (fun c => match sharing s c with
                       | [c1; c2] => B1_then s (f s c) (nest (B2 (corners s c1)) (B2 (corners s c2)))
                       | _ => []
                       end) (hd_error (triangles s)).

(** (6) The second vertex of a path of G[U] that has three or more. *)
Definition starts_path s u := in_V2 s u && (size (inner s (mate s u)) =? 2).
Definition rule_6 s := option_map (fun u => branches s (B1 s (mate s u))) (find (starts_path s) (U s)).

(** (7) A vertex of a cycle of G[U]. *)
Definition rule_7 s := option_map (fun v => branches s (B1 s v)) (find (fun v => size (inner s v) =? 2) (U s)).

(** (8) A vertex of degree 1. *)
Definition rule_8 s := first (fun v => match N s v with [u] => Some [pendant s v u] | _ => None end) (V s).

(** (9) A triangle v1, v2, v3 in which v1 and v2 have degree 2, or are all the neighbours of a v4 other than v3. *)
Definition twins s v1 v2 :=
  let common := filter (adjacent v2) (N s v1) in
  existsb (fun v3 => (degree s v1 =? 2) && (degree s v2 =? 2)
                     || existsb (fun v4 => negb (v4 =? v3) && (degree s v4 =? 2)) common) common.
Definition rule_9 s :=
  first (fun v1 => option_map (fun v2 => [enter s (minus_v (if Qle_bool (w s v1) (w s v2) then v1 else v2))])
                              (find (twins s v1) (N s v1))) (V s).

(** (10) Sets q, with beta = 7/40. *)
Definition with_q s q' := Args (V s) (U s) (w s) (f s) q'.
Definition rule_10 s :=
  if q s =? 0 then Some [Call (with_q s (if 7 * size (V2 s) <=? 40 * size (V1 s) then 1 else 2)) id] else None.

(** What rules 11 and 12 share. They choose x1, and x2 if [two] is set, from [X]. *)
Definition elsewhere s v u := negb (mem u [v; mate s v]).
Definition branch_on_u1_u2 s v (X : list Z) (two : bool) : list branch :=
  let candidates x := filter (fun u => elsewhere s v u && in_V2 s u) (N s x) in
  let u1_through X := match find (fun x1 => harm s x1 <? 2) X with Some x1 => candidates x1 | None => [] end in
  if two then
    match find (fun x2 => harm s x2 =? 0) X with
    | Some x2 =>
      match u1_through (except X [x2]) with
      | u1 :: _ =>
        match adjacent x2 u1, except (candidates x2) [mate s u1] with
        | false, u2 :: _ => nest (B1 s u1) (B1 s u2)
        | _, _ => B1 s u1
        end
      | [] => []
      end
    | None => []
    end
  else match u1_through X with u1 :: _ => B1 s u1 | [] => [] end.

(** (11) A vertex of V2* with h(v) > 0. *)
Definition rule_11 s :=
  option_map (fun v => branches s (branch_on_u1_u2 s v (outer s v) (size (outer s v) =? 2)))
             (find (fun v => starred s v && (0 <? h4 s v)) (V2 s)).

(** (12) Another vertex of V2 with h(v) > 0. *)
Definition set_A s v := filter (fun x => existsb (elsewhere s v) (N s x)) (around s v).
Definition rule_12 s :=
  option_map (fun v => branches s (branch_on_u1_u2 s v (set_A s v) (size (set_A s v) =? 3)))
             (find (fun v => negb (starred s v) && (0 <? h4 s v)) (V2 s)).

(** (13) An end of any edge of G[U]. *)
Definition rule_13 s := match V2 s with v :: _ => branches s (B1 s v) | [] => [] end.

Definition rules_8_to_12 a s :=
  match a with
  | Tsur => rule_8 s <|> rule_9 s <|> rule_10 s <|> if q s =? 2 then rule_11 s <|> rule_12 s else None
  | ShachnaiZehavi => None
  end.

(** The first rule that applies. (1) is the leaf: G is bipartite. *)
Definition first_rule a s :=
  if bipartite s then Leaf (minimum_cover s) else
  match rule_2 s <|> rule_3 s <|> rule_4 s <|> rule_5 s <|> rule_6 s <|> rule_7 s <|> rules_8_to_12 a s with
  | Some calls => Recurse calls
  | None => Recurse (rule_13 s)
  end.

Definition WVCAlg a := run (first_rule a).
End Graph.
