(* The command line of wvc-check-verified. [read_graph] and [check] follow their namesakes in Reader.v and Checker.v. *)
module V = Verified
module D = Decoder

exception No_verdict of string

let name = "wvc-check-verified"
let usage = "Usage: " ^ name ^ " GRAPH CERTIFICATE [--json]\n       " ^ name ^ " GRAPH --print-graph\n"

let help = {|
Checks that a certificate proves its claim about a graph, with a checker that is proved sound in Coq.
GRAPH is a DIMACS, PACE or METIS file. Either file may be a pipe, or - for standard input.

  --json          print the verdict as one JSON object
  --print-graph   print the graph as it was read, in DIMACS
  --help          print this text
  --version       print the version

Exit code:
  0  the solution is optimal
  1  the certificate is rejected
  2  no verdict: bad usage, a file that cannot be read, or too little memory
  3  the solution and a bound are proved, but not optimality
|}

let bad_usage cause = raise (No_verdict (cause ^ "\n" ^ usage ^ "Try " ^ name ^ " --help."))
let shown path = if path = "-" then "standard input" else path

let with_file path read =
  let channel =
    try if path = "-" then stdin else open_in_bin path with Sys_error e -> raise (No_verdict ("cannot read " ^ e))
  in
  try read channel with Sys_error e -> raise (No_verdict ("cannot read " ^ shown path ^ ": " ^ e))

let read_graph path certificate_path channel =
  let refuse (reader : V.reader) text numbers =
    let named path placeholder = if path = "-" then placeholder else path in
    raise (No_verdict (Printf.sprintf
      "%s: line %s: %s\n%s reads uncompressed DIMACS, PACE and METIS. For any other file, run:\n  \
       wvc convert %s | %s - %s"
      (shown path) (Z.to_string reader.line_number) (Report.cause text numbers) name
      (named path "GRAPH") name (named certificate_path "CERTIFICATE")))
  in
  let block = Bytes.create 65536 in
  let rec feed reader next size =
    if next < size then
      match V.read_byte reader (Bytes.get block next) with
      | V.Ok reader -> feed reader (next + 1) size
      | V.Fail (text, numbers) -> refuse reader text numbers
    else
      match input channel block 0 (Bytes.length block) with
      | 0 -> ( match V.end_file reader with V.Ok x -> x | V.Fail (text, numbers) -> refuse reader text numbers)
      | size -> feed reader 0 size
  in
  feed V.first_reader 0 0

external require_memory : int -> unit = "wvc_require_memory"

(* A few bytes can ask for a first frame that cannot fit, and filling the memory to find that out takes long.
   The sizes of a vertex and of an edge are lower bounds. *)
let require_room (g : V.graph) problem =
  let n = Z.to_int g.vertex_count in
  match problem with
  | V.Clique when Z.gt g.vertex_count V.max_clique_order -> ()
  | V.Clique -> require_memory (max 1 (80 * ((n * (n - 1) / 2) - List.length g.edges)))
  | V.Cover | V.IndependentSet -> require_memory (max 1 (40 * n))

(* Gives the problem and the claim that has been proved, or the reason for a rejection. *)
let check ((g : V.graph), lower) channel =
  let d = D.of_channel channel and step = ref "" and rule = ref "" and n = g.vertex_count in
  let passed = function V.Ok x -> x | V.Fail (text, numbers) -> D.reject (Report.cause text numbers) in
  let field word read = D.next_statement d; D.expect d word; read d in
  (* No variable keeps an earlier state, which would keep every later change to its arrays. *)
  let rec replay state =
    step := "";
    D.next_statement d;
    match state with
    | V.Closed _ -> state
    | V.Open _ -> (
        match D.word d with
        | "by" -> rule := D.rule_name d; replay state
        | word ->
            step := word;
            let x = D.step d word in
            D.end_of_line d;
            replay (passed (V.apply_step state x)))
  in
  try
    D.first_statement d;
    D.expect d "wvc-certificate";
    D.expect d "1";
    let problem = field "problem" D.problem in
    let vertices = field "vertices" D.integer in
    let scale = field "scale" D.integer in
    if Z.equal vertices n && Z.sign scale > 0 then require_room g problem;
    let task, first = passed (V.start g lower problem vertices scale) in
    let final = replay first in
    let cover = D.cover d n in
    let claim = D.claim d in
    passed (V.conclude task final cover claim);
    field "qed" D.next_line;
    if D.find_statement d then D.reject "there is text after qed";
    Ok (problem, claim)
  with D.Rejected cause ->
    let by = if !rule = "" then "" else " by " ^ D.excerpt !rule in
    Error (Printf.sprintf "line %d: %s%s" d.line (if !step = "" then "" else D.printable !step ^ by ^ ": ") cause)

let check_files ~json graph certificate =
  match with_file certificate (check (with_file graph (read_graph graph certificate))) with
  | Ok (problem, claim) ->
      Report.verdict ~json problem claim;
      (match claim with V.Optimal _ -> 0 | V.Bounds _ -> 3)
  | Error reason ->
      if json then Report.rejection reason;
      Printf.eprintf "%s: rejected: %s: %s\n" name (shown certificate) reason;
      1

let rec run flags paths = function
  | ("--help" | "-h") :: _ -> print_string (usage ^ help); 0
  | "--version" :: _ -> print_string (name ^ " " ^ Version.number ^ "\n"); 0
  | (("--json" | "--print-graph") as flag) :: rest -> run (flag :: flags) paths rest
  | "--" :: rest -> run flags (paths @ rest) []
  | word :: _ when word <> "-" && String.starts_with ~prefix:"-" word -> bad_usage ("unknown option " ^ word)
  | path :: rest -> run flags (paths @ [ path ]) rest
  | [] -> (
      match (List.mem "--print-graph" flags, List.mem "--json" flags, paths) with
      | true, false, [ graph ] -> Report.graph (fst (with_file graph (read_graph graph "-"))); 0
      | true, _, _ -> bad_usage "--print-graph takes a graph, and nothing else"
      | false, _, [ "-"; "-" ] -> bad_usage "only one file can be standard input"
      | false, json, [ graph; certificate ] -> check_files ~json graph certificate
      | false, _, _ -> bad_usage "expected a graph and a certificate")

external exit_on_fatal_error : unit -> unit = "wvc_exit_on_fatal_error"

(* Collecting takes half of the time, so a small heap may hold much garbage. A large one may not. *)
let tune_collector () =
  let adjust () =
    let megabytes = (Gc.quick_stat ()).heap_words / 131072 in
    Gc.set { (Gc.get ()) with space_overhead = (if megabytes < 128 then 1000 else 120) }
  in
  Gc.set { (Gc.get ()) with max_overhead = 1_000_000 };
  adjust ();
  ignore (Gc.create_alarm adjust)

let () =
  exit_on_fatal_error ();
  tune_collector ();
  Sys.set_signal Sys.sigpipe Sys.Signal_ignore;
  let no_verdict cause = close_out_noerr stdout; Printf.eprintf "%s: %s\n" name cause; 2 in
  exit
    (try
       let code = run [] [] (List.tl (Array.to_list Sys.argv)) in
       flush stdout;
       code
     with
    | No_verdict cause -> no_verdict cause
    | Sys_error cause -> no_verdict ("cannot write the result: " ^ cause)
    | Out_of_memory -> no_verdict "out of memory")
