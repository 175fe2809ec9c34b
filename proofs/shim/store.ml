(* The tables of base/Table.v. All versions of a table share one array, which is written in place.

   Each version has its own stamp. The array holds the latest, and can go back to one that was given to [fork]. To use
   any other raises [Stale]. So every result is that of Coq's function, or there is no verdict. *)

exception Stale

(* What a write replaced: the index, the value, and the entry of [logged]. *)
type 'a log = Nothing | Replaced of Z.t * 'a * int * 'a log
type 'a fork = { origin : int; depth : int; mutable log : 'a log }

type 'a store =
  { default : 'a;
    first_length : int;
    mutable cells : 'a array;
    mutable far : (Z.t, 'a) Hashtbl.t option;  (* For indices outside 0 to [max_cells] - 1. *)
    mutable now : int;
    mutable last_stamp : int;
    mutable forks : 'a fork list;  (* The latest first. *)
    mutable logged : int array  (* The depth of the latest fork whose log has the cell, or 0. *) }

type 'a t = { store : 'a store; stamp : int }

let max_cells = 1 lsl 25
let below = Big.below

let blank n default =
  let first_length = if below max_cells n then Big.as_int n + 1 else 0 in
  let store = { default; first_length; cells = [||]; far = None; now = 0; last_stamp = 0; forks = []; logged = [||] } in
  { store; stamp = 0 }

let lengthened array length filler =
  let longer = Array.make length filler in
  Array.blit array 0 longer 0 (Array.length array);
  longer

let[@inline never] read_far s i =
  match s.far with Some far when Hashtbl.mem far i -> Hashtbl.find far i | _ -> s.default
let[@inline] read s i = if below (Array.length s.cells) i then s.cells.(Big.as_int i) else read_far s i

let[@inline never] write_far s i x =
  if below max_cells i then begin
    s.cells <- lengthened s.cells (Int.min max_cells (Int.max s.first_length (2 * Big.as_int i + 2))) s.default;
    s.cells.(Big.as_int i) <- x
  end
  else begin
    if Option.is_none s.far then s.far <- Some (Hashtbl.create 16);
    Hashtbl.replace (Option.get s.far) i x
  end

let[@inline] write s i x = if below (Array.length s.cells) i then s.cells.(Big.as_int i) <- x else write_far s i x

(* A fork logs a cell only once, so memory does not follow the number of writes. *)
let[@inline never] remember s fork i =
  if Array.length s.logged < Array.length s.cells then s.logged <- lengthened s.logged (Array.length s.cells) 0;
  if not (below (Array.length s.logged) i) then fork.log <- Replaced (i, read s i, 0, fork.log)
  else if s.logged.(Big.as_int i) <> fork.depth then begin
    fork.log <- Replaced (i, read s i, s.logged.(Big.as_int i), fork.log);
    s.logged.(Big.as_int i) <- fork.depth
  end

let rec undo s = function
  | Nothing -> ()
  | Replaced (i, x, depth, earlier) ->
      write s i x;
      if below (Array.length s.logged) i then s.logged.(Big.as_int i) <- depth;
      undo s earlier

let[@inline never] rec go_back s stamp =
  match s.forks with
  | [] -> raise Stale
  | fork :: earlier ->
      undo s fork.log;
      s.forks <- earlier;
      s.now <- fork.origin;
      if s.now <> stamp then go_back s stamp

let[@inline] current t = if t.store.now <> t.stamp then go_back t.store t.stamp; t.store

let[@inline] next_version s =
  s.last_stamp <- s.last_stamp + 1;
  s.now <- s.last_stamp;
  { store = s; stamp = s.now }

let[@inline] get t i = read (current t) i

let[@inline] set t i x =
  let s = current t in
  (match s.forks with fork :: _ -> remember s fork i | [] -> ());
  write s i x;
  next_version s

let fork t =
  let s = current t in
  let depth = match s.forks with outer :: _ -> outer.depth + 1 | [] -> 1 in
  s.forks <- { origin = t.stamp; depth; log = Nothing } :: s.forks;
  next_version s

let copy t =
  let s = current t in
  let far = Option.map Hashtbl.copy s.far in
  { store = { s with cells = Array.copy s.cells; far; forks = []; logged = [||] }; stamp = t.stamp }
