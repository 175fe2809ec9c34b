(* Turns the text of a certificate into values. The theorem holds for any steps, so a fault in reading a step can
   only make the checker reject, or follow another proof. *)
open Verified

exception Rejected of string

let reject cause = raise (Rejected cause)
let max_token = 1_000_000

type t =
  { channel : in_channel; block : Bytes.t; mutable next : int; mutable size : int; mutable line : int; token : Buffer.t }

let of_channel channel = { channel; block = Bytes.create 65536; next = 0; size = 0; line = 1; token = Buffer.create 64 }

(* Reads on, keeping the bytes that are not yet taken. Gives false at the end of the file. *)
let top_up d =
  let kept = d.size - d.next in
  Bytes.blit d.block d.next d.block 0 kept;
  d.next <- 0;
  d.size <- kept + input d.channel d.block kept (Bytes.length d.block - kept);
  d.size > kept

let[@inline] at_end d = d.next = d.size && not (top_up d)

(* Every line ends in LF, so no statement meets the end of the file. *)
let[@inline] peek d = if at_end d then reject "the certificate is cut short" else Bytes.get d.block d.next
let[@inline] separates = function ' ' | '\t' | '\r' | '\n' -> true | _ -> false
let[@inline] is_digit c = '0' <= c && c <= '9'

(* Whether the line has another token. *)
let rec more d = match peek d with ' ' | '\t' | '\r' -> d.next <- d.next + 1; more d | c -> c <> '\n'

let word d =
  if not (more d) then reject "the line ends too soon";
  Buffer.clear d.token;
  while not (separates (peek d)) do
    if Buffer.length d.token = max_token then reject "a token is longer than 1000000 characters";
    Buffer.add_char d.token (peek d);
    d.next <- d.next + 1
  done;
  Buffer.contents d.token

(* Text from the file, made short and safe for a terminal and for a JSON string. *)
let printable text =
  let shown = if String.length text > 40 then String.sub text 0 40 ^ "..." else text in
  String.map (fun c -> if c < ' ' || c > '~' || c = '"' || c = '\\' then '?' else c) shown

let excerpt text = "'" ^ printable text ^ "'"
let unexpected wanted text = reject ("expected " ^ wanted ^ ", found " ^ excerpt text)

(* Takes the next token if it is [wanted]. *)
let accept d wanted =
  let size = String.length wanted in
  more d
  && begin
       while d.size - d.next <= size && top_up d do () done;
       d.size - d.next > size && Bytes.sub_string d.block d.next size = wanted
       && separates (Bytes.get d.block (d.next + size))
     end
  && (d.next <- d.next + size; true)

let expect d wanted = let text = word d in if text <> wanted then unexpected (excerpt wanted) text
let end_of_line d = if more d then unexpected "the end of the line" (word d)

let next_line d =
  end_of_line d;
  d.next <- d.next + 1;
  d.line <- d.line + 1

let rec find_statement d = (not (at_end d)) && (more d || (next_line d; find_statement d))
let first_statement d = if not (find_statement d) then reject "the certificate is cut short"
let next_statement d = next_line d; first_statement d

(* Takes a token of at most 18 digits that lies within the block, as nearly all do. Otherwise gives -1. *)
let rec short_integer d i value =
  if i = d.size || i > d.next + 18 then -1
  else
    let c = Bytes.get d.block i in
    if is_digit c then short_integer d (i + 1) ((10 * value) + Char.code c - Char.code '0')
    else if separates c && i > d.next then (d.next <- i; value)
    else -1

let short d = if more d then short_integer d d.next 0 else -1
let integer_of text =
  if text <> "" && String.for_all is_digit text then Big.of_digits text else unexpected "an integer" text

let integer d = match short d with -1 -> integer_of (word d) | value -> Big.of_int value

let number_of text =
  match String.split_on_char '/' text with
  | [ p ] -> Big.fraction (integer_of p) Big.one
  | [ p; q ] when Big.lt Big.zero (integer_of q) -> reduce (Big.fraction (integer_of p) (integer_of q))
  | _ -> unexpected "a number P or P/Q, with Q > 0" text

let number d = match short d with -1 -> number_of (word d) | value -> Big.fraction (Big.of_int value) Big.one

let signed_number d =
  let text = word d in
  if text.[0] <> '-' then number_of text
  else
    let x = number_of (String.sub text 1 (String.length text - 1)) in
    Big.fraction (Big.neg (Big.numerator x)) (Big.denominator x)

let rec many_while test item d found = if test d then many_while test item d (item d :: found) else List.rev found
let many item d = many_while more item d []
let pair first second d = let a = first d in (a, second d)
let up_to_colon d = many_while (fun d -> more d && peek d <> ':') integer d []

let rec exclude d v chain =
  let u = integer d in
  if more d then exclude d v ((u, integer d) :: chain) else SExclude (v, List.rev chain, u)

(* The rest of a step's line. *)
let step ~format d = function
  | "clique" -> let k = number d in SClique (k, many integer d)
  | "cycle" -> let k = number d in SCycle (k, many integer d)
  | "use" -> let k = number d in SUse (k, integer d)
  | "fix" -> let index = integer d in SFix (index, many integer d)
  | "struction" -> SStruction (integer d)
  | "replace" ->
      let c, replaced = pair number up_to_colon d in
      SReplace (c, replaced, many (fun d -> expect d ":"; pair number up_to_colon d) d)
  | "exclude" -> exclude d (integer d) []
  | "with" -> let v = integer d in SWith (v, many (pair integer integer) d)
  | "without" -> let v = integer d in SWithout (v, many (pair integer integer) d)
  | "part" -> let m = integer d in SPart (m, many integer d)
  | "lemma" -> SLemma (many (pair integer number) d)
  | "end" -> SEnd
  | "search" when format >= 2 -> SSearch (many integer d)
  | "bar" -> SBar (integer d)
  | "order" -> SOrder (many integer d)
  | "go" -> SGo (many (fun d -> if accept d "." then Ascend else Descend (integer d)) d)
  | text -> unexpected "a step" text

let cell_step ~format d = function
  | "solution" -> SSolution (many integer d)
  | "bound" ->
      let m, plain = pair integer up_to_colon d in
      if not (more d) then SBound (m, plain, Big.fraction Big.zero Big.one, [])
      else (expect d ":"; let discount = number d in SBound (m, plain, discount, many integer d))
  | text -> Plain (step ~format d text)

let rule_name d =
  let name = word d in
  if String.exists (fun c -> c > '\127') name then reject "the name is not ASCII" else name

let problems = [ ("cover", Cover); ("independent-set", IndependentSet); ("clique", Clique) ]

let read_problem wanted d =
  let name = word d in
  match (List.assoc_opt name problems, wanted) with
  | None, _ -> unexpected "a problem" name
  | _, Some other when other <> name -> unexpected ("the problem " ^ excerpt other) name
  | Some p, _ -> p

type header = { format : int; question : question; vertices : Big.t; scale : Big.t; by_cells : bool }

let field d name read = next_statement d; expect d name; read d

(* Reads up to the first step. The certificate must be about [problem], if that is given. *)
let header d ~problem =
  first_statement d;
  expect d "wvc-certificate";
  let format = match word d with "1" -> 1 | "2" -> 2 | text -> unexpected "format version 1 or 2" text in
  let asked = field d "problem" (read_problem problem) in
  let vertices = field d "vertices" integer in
  let scale = field d "scale" integer in
  next_statement d;
  let by_cells = format >= 2 && accept d "cells" in
  let forced name = if by_cells then field d name (many integer) else [] in
  let included = forced "include" in
  let excluded = forced "exclude" in
  if by_cells then next_statement d;
  { format; question = { asked; included; excluded }; vertices; scale; by_cells }

(* The `cover` lines and the word `claim`. The machine tests the order too, but only once it has the whole list. *)
let cover d n =
  let rec vertices last found =
    if not (more d) then (next_statement d; lines last found)
    else
      let v = integer d in
      if Big.lt last v && Big.leq v n then vertices v (v :: found)
      else reject "the cover is not a strictly increasing list of vertices"
  and lines last found =
    match word d with
    | "cover" -> vertices last found
    | "claim" -> List.rev found
    | text -> unexpected "'cover' or 'claim'" text
  in
  lines Big.zero []

let listing d =
  let count = integer d in
  let first, last = pair signed_number signed_number d in
  let rest =
    if accept d "none" then ThereAreNone else if accept d "worse" then AllAreWorse else NoneBeats (signed_number d)
  in
  Listing (count, first, last, rest)

let conclusion d n =
  let has_cover = not (accept d "claim") in
  let cover = if has_cover then cover d n else [] in
  match word d with
  | "optimal" -> Optimal (cover, signed_number d)
  | "bounds" -> let w = signed_number d in Bounds (cover, w, signed_number d)
  | "list" when not has_cover -> listing d
  | text -> unexpected "a kind of claim" text

let ending d =
  field d "qed" next_line;
  if find_statement d then reject "there is text after qed"
