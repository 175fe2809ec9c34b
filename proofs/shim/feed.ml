(* Feeds the two files to the extracted machine. Each machine is used once, as its tables change in place. *)
module V = Verified
module D = Decoder

exception Bad_graph of string
exception Too_costly of string

let graph channel =
  let refuse machine text numbers =
    raise (Bad_graph ("line " ^ Z.to_string (V.graph_line machine) ^ ": " ^ Report.cause text numbers))
  in
  let[@inline] advance machine x =
    match V.advance machine x with V.Ok next -> next | V.Fail (text, numbers) -> refuse machine text numbers
  in
  let block = Bytes.create 65536 in
  let rec feed machine next size =
    if next < size then feed (advance machine (V.GraphByte (Bytes.get block next))) (next + 1) size
    else
      match input channel block 0 (Bytes.length block) with
      | 0 -> advance machine V.EndOfGraph
      | size -> feed machine 0 size
  in
  feed V.initial 0 0

external require_memory : int -> unit = "wvc_require_memory"

(* A few bytes can ask for a first frame that cannot fit, and filling the memory to find that out takes long.
   The sizes of a vertex and of an edge are lower bounds. *)
let require_room (h : D.header) (order, entries) =
  let n = Z.to_int order in
  if Z.equal h.vertices order && Z.sign h.scale > 0 then
    if (String.length (Z.to_string h.scale) - 40) * n > 100_000_000 then
      raise (Too_costly "past the limit on work: the scale's digits beyond 40, times the vertices, exceed 10^8")
    else if h.question.asked <> V.Clique || h.by_cells then require_memory (max 1 (32 * n))
    else if Z.leq order V.max_clique_order then
      require_memory (max 1 (80 * ((n * (n - 5) / 2) - Z.to_int entries)))

(* Gives what has been proved, or the reason for a rejection. *)
let certificate ~problem machine channel =
  let d = D.of_channel channel and step = ref "" and rule = ref "" in
  let advance machine x =
    match V.advance machine x with V.Ok next -> next | V.Fail (text, numbers) -> D.reject (Report.cause text numbers)
  in
  let packs = Pack.of_decoder d and large_structions = ref 0 in
  let count_struction (old_size, old_surplus) (size, surplus) =
    let many = Big.lt (Big.of_int 256) in
    if many (Big.sub size old_size) || (many surplus && Big.lt old_surplus surplus) then incr large_structions;
    if !large_structions > 4 then
      raise (Too_costly "past the limit on work: more than 4 structions make or pile up over 256 fresh vertices")
  in
  let rec steps format machine =
    step := "";
    if not (V.needs_step machine) then machine
    else
      match D.word d with
      | "by" -> rule := D.rule_name d; D.next_statement d; steps format machine
      | "pack" when format >= 2 ->
          step := "pack";
          let next = Pack.fold packs (fun machine x -> advance machine (V.Step (V.Plain x))) machine in
          step := "";
          D.next_statement d;
          steps format next
      | word ->
          step := word;
          let x = D.cell_step ~format d word in
          D.end_of_line d;
          let before = V.size_and_surplus machine in
          let next = advance machine (V.Step x) in
          (match x with V.Plain (V.SStruction _) -> count_struction before (V.size_and_surplus next) | _ -> ());
          step := "";
          D.next_statement d;
          steps format next
  in
  try
    let h = D.header d ~problem in
    Stdlib.Option.iter (require_room h) (V.size_read machine);
    let machine = steps h.format (advance machine (V.Header (h.question, h.vertices, h.scale, h.by_cells))) in
    let machine = advance machine (V.Conclusion (D.conclusion d h.vertices)) in
    D.ending d;
    Stdlib.Option.to_result ~none:"nothing is proved" (V.proved machine)
  with D.Rejected cause ->
    let by = if !rule = "" then "" else " by " ^ D.excerpt !rule in
    Error (Printf.sprintf "line %d: %s%s" d.line (if !step = "" then "" else D.printable !step ^ by ^ ": ") cause)
