(* The command line of wvc-tsur-model. It checks the theorem's two hypotheses, and calls the extracted [solve]. *)

exception Refused of string

let refuse format = Printf.ksprintf (fun cause -> raise (Refused cause)) format
let name = "wvc-tsur-model"
let usage = "Usage: " ^ name ^ " GRAPH GUIDE [--json] [--algorithm tsur|shachnai-zehavi]"

let help = {|

Finds a minimum weight vertex cover with the model of Tsur's algorithm that is proved in Coq. It is meant for tests, on
graphs of up to about 80 vertices. GRAPH is a DIMACS, PACE or METIS file with degrees up to 3. GUIDE is any cover of
it, with one vertex number on a line.

  --json             print weight, leaves and cover as one JSON object
  --algorithm NAME   shachnai-zehavi leaves out rules 8 to 12
  --help             print this text
  --version          print the version

The exit code is 0, or 2 for bad usage or bad input.
|}

let with_file path read =
  let channel = try open_in_bin path with Sys_error cause -> refuse "cannot read %s" cause in
  try read channel with Sys_error cause -> refuse "cannot read %s: %s" path cause

let read_graph path : Model.graph =
  match Verified.graph_read (with_file path Feed.graph) with
  | Some { vertex_count; weight; edges } -> { vertex_count; weight; edges }
  | None -> refuse "%s: there is no graph" path
  | exception Feed.Bad_graph cause -> refuse "%s: %s" path cause

let read_guide path (g : Model.graph) =
  let vertex line word =
    let v = if String.for_all (fun c -> '0' <= c && c <= '9') word then Z.of_string_base 10 word else Z.zero in
    if Z.leq Z.one v && Z.leq v g.vertex_count then v
    else refuse "%s: line %d: expected a vertex from 1 to %s" path line (Z.to_string g.vertex_count)
  in
  let rec lines number guide channel =
    match String.trim (input_line channel) with
    | "" -> lines (number + 1) guide channel
    | word -> lines (number + 1) (vertex number word :: guide) channel
    | exception End_of_file -> List.sort_uniq Z.compare guide
  in
  with_file path (lines 1 [])

let require_subcubic path g =
  Model.adjacency_lists g |> List.iter (fun (v, neighbours) ->
      let degree = List.length neighbours in
      if degree > 3 then refuse "%s: vertex %s has degree %d, and the limit is 3" path (Z.to_string v) degree)

let require_cover path (g : Model.graph) guide =
  g.edges |> List.iter (fun (u, v) ->
      if not (List.exists (fun x -> Z.equal x u || Z.equal x v) guide) then
        refuse "%s: the guide is no cover: it misses the edge from %s to %s" path (Z.to_string u) (Z.to_string v))

let solve ~json algorithm graph_path guide_path =
  let g = read_graph graph_path in
  let guide = read_guide guide_path g in
  require_subcubic graph_path g;
  require_cover guide_path g guide;
  match Model.solve algorithm g guide with
  | None -> failwith "there is no answer, against the theorem"
  | Some (cover, leaves) ->
      let weight = Report.number (Model.sum g.weight cover) and leaves = Z.to_string leaves in
      let listed separator = String.concat separator (List.map Z.to_string cover) in
      if json then Printf.printf "{\"weight\": \"%s\", \"leaves\": %s, \"cover\": [%s]}\n" weight leaves (listed ", ")
      else Printf.printf "weight %s\nleaves %s\ncover %s\n" weight leaves (listed " ")

let rec run ~json algorithm paths = function
  | ("--help" | "-h") :: _ -> print_string (usage ^ help)
  | "--version" :: _ -> print_endline (name ^ " " ^ Version.number)
  | "--json" :: rest -> run ~json:true algorithm paths rest
  | "--algorithm" :: "tsur" :: rest -> run ~json Model.Tsur paths rest
  | "--algorithm" :: "shachnai-zehavi" :: rest -> run ~json Model.ShachnaiZehavi paths rest
  | "--algorithm" :: _ -> refuse "--algorithm takes tsur or shachnai-zehavi\n%s" usage
  | word :: _ when String.starts_with ~prefix:"-" word -> refuse "unknown option %s\n%s" word usage
  | path :: rest -> run ~json algorithm (paths @ [ path ]) rest
  | [] -> (
      match paths with
      | [ graph; guide ] -> solve ~json algorithm graph guide
      | _ -> refuse "expected a graph and a guide\n%s" usage)

let () =
  let fail cause = close_out_noerr stdout; Printf.eprintf "%s: %s\n" name cause; exit 2 in
  try run ~json:false Model.Tsur [] (List.tl (Array.to_list Sys.argv)); flush stdout with
  | Refused cause -> fail cause
  | Sys_error cause -> fail ("cannot write the result: " ^ cause)
  | Stack_overflow | Out_of_memory -> fail "the graph is too large for the model"
