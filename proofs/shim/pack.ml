(* Turns the rows of a `pack` statement into the steps that they stand for, by the rules of docs/pack.md. Like the rest of
   the decoder, it cannot make a false claim pass. *)
module D = Decoder

(* A list belongs to the statement on [line]. It is emptied when a later one asks for it, and so is made only once. *)
type partners = { mutable line : int; mutable count : int; first : int array }

(* The seed is random, so that no file can choose ids that collide. *)
module By_vertex = Hashtbl.MakeSeeded (struct
  type t = int

  let equal = Int.equal
  let hash seed v = (v * ((seed * 0x9E3779B97F4A7C1) lor 1)) lsr 40
  let seeded_hash = hash (* Its name from OCaml 5 on. *)
end)

type t = { decoder : D.t; lists : partners By_vertex.t }

let of_decoder decoder = { decoder; lists = By_vertex.create ~random:true 1024 }
let most_partners = 16
let most_unit_digits = 40

(* Gives the code at [at] and moves past it. *)
let code row at =
  let rec digits count value =
    if count = 12 then D.reject "a code has more than 12 digits";
    if !at = String.length row then D.reject "a row ends too soon";
    let digit = Char.code row.[!at] - Char.code '0' in
    if digit < 0 || digit >= 64 then D.reject "a row has a byte that is not from '0' to 'o'";
    incr at;
    let value = value + ((digit land 31) lsl (5 * count)) in
    if digit < 32 then value else digits (count + 1) value
  in
  digits 0 0

let partners table v =
  let line = table.decoder.line in
  match By_vertex.find table.lists v with
  | list ->
      if list.line <> line then (list.line <- line; list.count <- 0);
      list
  | exception Not_found ->
      let list = { line; count = 0; first = Array.make most_partners 0 } in
      By_vertex.add table.lists v list;
      list

let introduce table owner partner =
  let list = partners table owner in
  if list.count < most_partners then (list.first.(list.count) <- partner; list.count <- list.count + 1)

(* The first vertex follows the id 0, which has no partners. *)
let rec vertices table row at last found =
  let next = code row at in
  let v =
    if next < most_partners then
      let list = partners table last in
      if next < list.count then list.first.(next) else D.reject "a code names no partner"
    else
      let v = next - most_partners + 1 in
      if last > 0 then (introduce table last v; introduce table v last);
      v
  in
  let found = Big.of_int v :: found in
  if !at < String.length row then vertices table row at v found else List.rev found

(* Reads the rest of the line, and applies each row's step to the state. *)
let fold table apply state =
  let d = table.decoder in
  let digits = D.word d in
  if String.length digits > most_unit_digits then D.reject "the unit has more than 40 digits";
  let unit = D.integer_of digits in
  let rec rows state =
    let row = D.word d and at = ref 0 in
    let first = code row at in
    let k = Big.fraction (Big.mul unit (Big.of_int (first / 2))) Big.one in
    let members = vertices table row at 0 [] in
    let state = apply state Verified.(if first land 1 = 0 then SClique (k, members) else SCycle (k, members)) in
    if D.more d then rows state else state
  in
  rows state
