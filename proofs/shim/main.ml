(* The command line of wvc-check-verified. *)

exception No_verdict of string

let name = "wvc-check-verified"
let usage =
  "Usage: " ^ name ^ " GRAPH CERTIFICATE [--json] [--problem NAME]\n       " ^ name ^ " GRAPH --print-graph\n"

let help = {|
Checks that a certificate proves its claim about a graph, with a checker that is proved sound in Coq.
GRAPH is a DIMACS, PACE or METIS file. Either file may be a pipe, or - for standard input.

  --json           print the verdict as one JSON object
  --problem NAME   reject a certificate about another problem: cover, independent-set or clique
  --print-graph    print the graph as it was read, in DIMACS
  --help           print this text
  --version        print the version

Exit code:
  0  the solution is optimal
  1  the certificate is rejected
  2  no verdict: bad usage, a file that cannot be read, or too little memory
  3  the solution and a bound are proved, but not optimality
  4  as 0, but only among the solutions that obey the certificate's forced vertices
  5  as 3, but only among those solutions
|}

let bad_usage cause = raise (No_verdict (cause ^ "\n" ^ usage ^ "Try " ^ name ^ " --help."))
let shown path = if path = "-" then "standard input" else path

let with_file path read =
  let channel =
    try if path = "-" then stdin else open_in_bin path with Sys_error e -> raise (No_verdict ("cannot read " ^ e))
  in
  try read channel with Sys_error e -> raise (No_verdict ("cannot read " ^ shown path ^ ": " ^ e))

let read_graph path certificate_path =
  let named path placeholder = if path = "-" then placeholder else path in
  try with_file path Feed.graph
  with Feed.Bad_graph cause ->
    raise (No_verdict (Printf.sprintf
      "%s: %s\n%s reads uncompressed DIMACS, PACE and METIS. For any other file, run:\n  wvc convert %s | %s - %s"
      (shown path) cause name (named path "GRAPH") name (named certificate_path "CERTIFICATE")))

type options = { json : bool; print_graph : bool; problem : string option }

let check_files { json; problem; _ } graph certificate =
  let machine = read_graph graph certificate in
  match with_file certificate (Feed.certificate ~problem machine) with
  | Ok (question, claim) ->
      (if json then Report.as_json else Report.in_words) question claim;
      Report.exit_code question claim
  | Error reason ->
      if json then Report.rejection reason;
      Printf.eprintf "%s: rejected: %s: %s\n" name (shown certificate) reason;
      1

let rec run options paths = function
  | ("--help" | "-h") :: _ -> print_string (usage ^ help); 0
  | "--version" :: _ -> print_string (name ^ " " ^ Version.number ^ "\n"); 0
  | "--json" :: rest -> run { options with json = true } paths rest
  | "--print-graph" :: rest -> run { options with print_graph = true } paths rest
  | "--problem" :: p :: rest when List.mem_assoc p Decoder.problems -> run { options with problem = Some p } paths rest
  | "--problem" :: _ -> bad_usage "--problem takes cover, independent-set or clique"
  | "--" :: rest -> run options (paths @ rest) []
  | word :: _ when word <> "-" && String.starts_with ~prefix:"-" word -> bad_usage ("unknown option " ^ word)
  | path :: rest -> run options (paths @ [ path ]) rest
  | [] -> (
      match (options, paths) with
      | { print_graph = true; json = false; problem = None }, [ graph ] ->
          Stdlib.Option.iter Report.graph (Verified.graph_read (read_graph graph "-")); 0
      | { print_graph = true; _ }, _ -> bad_usage "--print-graph takes a graph, and nothing else"
      | _, [ "-"; "-" ] -> bad_usage "only one file can be standard input"
      | _, [ graph; certificate ] -> check_files options graph certificate
      | _ -> bad_usage "expected a graph and a certificate")

external exit_on_fatal_error : unit -> unit = "wvc_exit_on_fatal_error"

(* Collecting is dear, so a small heap may hold much garbage. A large one may not. *)
let tune_collector () =
  let adjust () =
    let megabytes = (Gc.quick_stat ()).heap_words / 131072 in
    Gc.set { (Gc.get ()) with space_overhead = (if megabytes < 512 then 1000 else 120) }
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
       let code = run { json = false; print_graph = false; problem = None } [] (List.tl (Array.to_list Sys.argv)) in
       flush stdout;
       code
     with
    | No_verdict cause | Feed.Too_costly cause -> no_verdict cause
    | Sys_error cause -> no_verdict ("cannot write the result: " ^ cause)
    | Store.Stale -> no_verdict "internal error: a table was used after it had changed"
    | Out_of_memory -> no_verdict "out of memory")
