(** Turns any cover into one, no larger, that has a mapping f. The paper takes this step from Shachnai and Zehavi. *)
From Wvc Require Export Terms.
Local Open Scope Z_scope.

Section Graph.
Context {G : Adjacency}.

(** Drops from U, in turn, each of these vertices that has no neighbour outside it. *)
Definition trim (l : list Z) s := fold_left (fun s v => if size (outer s v) =? 0 then drop s v else s) l s.

(** After that, a corner of a triangle has one neighbour outside U. It is linked if the other two neighbours of that
    vertex are a component of G[U]. *)
Definition out s c := hd 0 (outer s c).
Definition link s c :=
  match except (N s (out s c)) [c] with
  | [p; p'] => if adjacent p p' && in_V2 s p && in_V2 s p' then Some (Z.min p p') else None
  | _ => None
  end.
Definition image s c := first (link s) (corners s c).

Definition in_K4 s c := forallb (adjacent (out s c)) (corners s c).
Definition lacks_image s c := is_triangle s c && negb (in_K4 s c) && if image s c then false else true.

(** Replaces the corner by its neighbour outside U. That destroys the triangle and makes no new one. *)
Definition trade s c :=
  let x := out s c in trim (N s x) (with_U s (among (V s) (x :: except (U s) [c]))).

(** A trade can spoil the link of another triangle, so it may take several passes. *)
Definition pass (l : list Z) s := fold_left (fun s c => if lacks_image s c then trade s c else s) l s.
Fixpoint exchange (fuel : nat) s :=
  match fuel with
  | S fuel => if existsb (lacks_image s) (V s) then exchange fuel (pass (V s) s) else s
  | O => s
  end.

Definition with_mapping s :=
  let t := exchange (length (V s)) (trim (V s) s) in
  Args (V t) (U t) (w t) (fun c => match image t c with Some p => p | None => 0 end) (q t).
End Graph.
