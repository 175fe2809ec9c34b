(** The graph that a file denotes, as docs/core-graph-files.md describes it. [denotes], at the end, is the statement. *)
From Coq Require Export Strings.Byte.
From Wvc Require Export Spec Result.
Local Open Scope Z_scope.

(** * Lines and tokens *)

Definition token := list byte.
Definition code (c : byte) := Z.of_N (Byte.to_N c).
Definition among (t : text) (c : byte) := existsb (Byte.eqb c) (bytes_of t).

Definition is_lf c := Byte.eqb c x0a.
Definition is_cr c := Byte.eqb c x0d.
Definition is_blank c := Byte.eqb c " " || Byte.eqb c x09.
Definition is_empty {A} (l : list A) := match l with [] => true | _ => false end.

Fixpoint split (is_separator : byte -> bool) (bytes : list byte) : list (list byte) :=
  match bytes with
  | [] => [[]]
  | c :: rest =>
      let pieces := split is_separator rest in
      if is_separator c then [] :: pieces else (c :: hd [] pieces) :: tl pieces
  end.

(** Turns CRLF into CR. *)
Fixpoint join_crlf (after_cr : bool) (bytes : list byte) :=
  match bytes with
  | [] => []
  | c :: rest => if after_cr && is_lf c then join_crlf false rest else c :: join_crlf (is_cr c) rest
  end.

Definition skip_bom (line : list byte) :=
  match line with
  | a :: b :: c :: rest => if Byte.eqb a xef && Byte.eqb b xbb && Byte.eqb c xbf then rest else line
  | _ => line
  end.

Definition tokens (line : list byte) : list token := filter (fun t => negb (is_empty t)) (split is_blank line).

Definition lines (file : list byte) : list (list token) :=
  let raw := split (fun c => is_lf c || is_cr c) (join_crlf false file) in
  map tokens (skip_bom (hd [] raw) :: tl raw).

Definition is_comment (line : list token) := match line with (c :: _) :: _ => among "cC%#" c | _ => false end.

(** Whether the token is this word of lower-case letters, in either case. *)
Fixpoint same_letters (word : list byte) (t : token) :=
  match word, t with
  | [], [] => true
  | a :: word', c :: t' => (Byte.eqb a c || (code a - code c =? code "a" - code "A")) && same_letters word' t'
  | _, _ => false
  end.
Definition spells (word : text) := same_letters (bytes_of word).

(** * Numbers *)

Definition ten := 10.
Definition max_exponent := 1000.
Definition max_order := 1000000000.

Fixpoint digits (value : Z) (t : token) : result Z :=
  match t with
  | [] => Ok value
  | c :: rest =>
      let d := code c - code "0" in
      require (0 <=? d) && (d <? ten) or "expected a number" []; digits (ten * value + d) rest
  end.

Definition natural (t : token) := require negb (is_empty t) or "expected a number" []; digits 0 t.

Definition sign (t : token) := if Byte.eqb (hd x00 t) "-" then -1 else 1.
Definition unsigned (t : token) := if among "+-" (hd x00 t) then tl t else t.

Definition mantissa (t : token) : result Q :=
  match split (among ".") t with
  | [whole] => do p <- natural whole; Ok (inject_Z p)
  | [whole; part] => do p <- natural (whole ++ part); Ok (inject_Z p / inject_Z ten ^ Z.of_nat (length part))%Q
  | _ => Fail "expected a weight" []
  end.

Definition decimal (t : token) : result Q :=
  match split (among "eE") t with
  | [m] => mantissa m
  | [m; e] =>
      do x <- mantissa m;
      do k <- natural (unsigned e);
      require k <=? max_exponent or "the exponent of a weight is beyond #" [max_exponent];
      Ok (x * inject_Z ten ^ (sign e * k))%Q
  | _ => Fail "expected a weight" []
  end.

Definition rational (t : token) : result Q :=
  do x <- match split (among "/") (unsigned t) with
          | [d] => decimal d
          | [top; bottom] =>
              do p <- natural top; do q <- natural bottom;
              require 0 <? q or "a weight has the denominator 0" []; Ok (inject_Z p / inject_Z q)%Q
          | _ => Fail "expected a weight" []
          end;
  Ok (inject_Z (sign t) * x)%Q.

Definition vertex (n : Z) (t : token) : result Z :=
  do v <- natural t; require (1 <=? v) && (v <=? n) or "expected a vertex from 1 to #" [n]; Ok v.

(** * What each line says *)

(** [done] vertices of a METIS file have had their line. *)
Inductive layout := NoHeader | Dimacs | Metis (sizes vertex_weights edge_weights : bool) (done : Z).

Record contents := Contents {
  form : layout; stated_order : Z; stated_size : Z; stated_edges : list (Z * Z); stated_weights : list (Z * Q) }.

Definition nothing_read := Contents NoHeader 0 0 [] [].

Definition counts (form : layout) (n m : token) : result contents :=
  do n <- natural n; do m <- natural m;
  require n <=? max_order or "the header claims more than # vertices" [max_order];
  Ok (Contents form n m [] []).

Definition metis_header (n m fmt : token) : result contents :=
  require (length fmt <=? 3)%nat && forallb (among "01") fmt or "expected a METIS format code" [];
  let from_right i := Byte.eqb (nth i (rev fmt) x00) "1" in
  counts (Metis (from_right 2%nat) (from_right 1%nat) (from_right 0%nat) 0) n m.

Definition header (line : list token) : result contents :=
  match spells "p" (hd [] line), line with
  | true, [_; kind; n; m] =>
      require existsb (fun word => spells word kind) ["edge"; "edges"; "col"; "td"; "tw"; "vc"]%text
        or "expected edge, edges, col, td, tw or vc" [];
      counts Dimacs n m
  | false, [n; m] => metis_header n m []
  | false, [n; m; fmt] => metis_header n m fmt
  | false, [n; m; fmt; [c]] =>
      require Byte.eqb c "1" or "there must be one weight for each vertex" []; metis_header n m fmt
  | _, _ => Fail "expected a DIMACS, PACE or METIS header" []
  end.

Fixpoint metis_neighbours (edge_weights : bool) (n v : Z) (line : list token) (found : list (Z * Z)) :=
  match line, edge_weights with
  | [], _ => Ok found
  | t :: rest, false => do u <- vertex n t; metis_neighbours edge_weights n v rest ((v, u) :: found)
  | t :: x :: rest, true =>
      do u <- vertex n t; do _ <- rational x; metis_neighbours edge_weights n v rest ((v, u) :: found)
  | [_], true => Fail "a neighbour has no edge weight" []
  end.

Definition read_line (c : contents) (line : list token) : result contents :=
  let (form, n, m, es, ws) := c in
  if is_comment line then Ok c else
  match form with
  | NoHeader => if is_empty line then Ok c else header line
  | Dimacs =>
      match line with
      | [] => Ok c
      | [a; b] => do u <- vertex n a; do v <- vertex n b; Ok (Contents form n m ((u, v) :: es) ws)
      | [tag; a; b] =>
          if spells "e" tag then do u <- vertex n a; do v <- vertex n b; Ok (Contents form n m ((u, v) :: es) ws) else
          require spells "n" tag || spells "v" tag or "expected an edge or a weight" [];
          do v <- vertex n a; do x <- rational b; Ok (Contents form n m es ((v, x) :: ws))
      | _ => Fail "expected an edge or a weight" []
      end
  | Metis sizes vertex_weights edge_weights done =>
      if is_empty line && (sizes || vertex_weights || (done =? n)) then Ok c else
      require done <? n or "there is text after the last vertex" [];
      let v := done + 1 in
      do line <- (if sizes then do _ <- rational (hd [] line); Ok (tl line) else Ok line);
      do (line, ws) <- (if vertex_weights then do x <- rational (hd [] line); Ok (tl line, (v, x) :: ws)
                        else Ok (line, ws));
      do es <- metis_neighbours edge_weights n v line es;
      Ok (Contents (Metis sizes vertex_weights edge_weights v) n m es ws)
  end.

Definition entries_in (es : list (Z * Z)) := fold_left (fun k _ => k + 1) es 0.
Definition loops (es : list (Z * Z)) := fold_left (fun k e => if fst e =? snd e then k + 1 else k) es 0.

Definition has_counts (form : layout) (n m entries loops : Z) : result unit :=
  match form with
  | NoHeader => Fail "the file has no header" []
  | Dimacs =>
      require (entries =? m) || (entries =? 2 * m)
        or "the header claims # edges, but the file has # edge lines" [m; entries];
      Ok tt
  | Metis _ _ _ done =>
      require done =? n or "the file ends after # of # vertices" [done; n];
      require (entries =? 2 * m) || (entries + loops =? 2 * m)
        or "the header claims # edges, but the file has # neighbour entries" [m; entries];
      Ok tt
  end.

(** The file has as many vertices and edges as its header says. *)
Definition complete (c : contents) := let (form, n, m, es, _) := c in has_counts form n m (entries_in es) (loops es).

Definition is_metis (c : contents) := match form c with Metis _ _ _ _ => true | _ => false end.
Definition symmetric (es : list (Z * Z)) := forall u v, In (u, v) es -> In (v, u) es.

(** * The statement *)

Definition denotes (file : list byte) (g : graph) :=
  exists c, fold_ok read_line (lines file) nothing_read = Ok c /\ complete c = Ok tt /\
    (is_metis c = true -> symmetric (stated_edges c)) /\
    vertex_count g = stated_order c /\ edges g = stated_edges c /\
    (forall v x, In (v, x) (stated_weights c) -> weight g v == x) /\
    (forall v, ~ In v (map fst (stated_weights c)) -> weight g v == 1).
