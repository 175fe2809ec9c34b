(* What the program prints. docs/checker.md gives the exact form. *)
module V = Verified

(* An integer, an exact decimal if there is one, or else a fraction in lowest terms. *)
let number x =
  let { V.qnum = p; qden = q } = V.reduce x in
  (* If the denominator divides some power of ten, it divides the one with as many zeros as it has bits. *)
  let places = Z.log2 q in
  let shifted, rest = Z.div_rem (Z.mul (Z.abs p) (Z.pow (Z.of_int 10) places)) q in
  if places = 0 then Z.to_string p
  else if Z.sign rest <> 0 then Z.to_string p ^ "/" ^ Z.to_string q
  else
    let digits = String.make places '0' ^ Z.to_string shifted in
    let point = String.length digits - places in
    let rec stop i = if digits.[i - 1] = '0' then stop (i - 1) else i in
    Printf.sprintf "%s%s.%s" (if Z.sign p < 0 then "-" else "") (Z.to_string (Z.div (Z.abs p) q))
      (String.sub digits point (stop (String.length digits) - point))

let cause text numbers =
  let rec fill pieces numbers =
    match (pieces, numbers) with
    | piece :: later, n :: rest -> piece ^ Z.to_string n ^ fill later rest
    | _ -> String.concat "" pieces
  in
  fill (String.split_on_char '#' (String.of_seq (List.to_seq text))) numbers

let verdict ~json problem claim =
  let name, thing, extreme, side, beyond =
    match problem with
    | V.Cover -> ("cover", "vertex cover", "minimum", "lower", "less")
    | V.IndependentSet -> ("independent-set", "independent set", "maximum", "upper", "more")
    | V.Clique -> ("clique", "clique", "maximum", "upper", "more")
  in
  let as_json status w b =
    Printf.printf "{\"status\": \"%s\", \"problem\": \"%s\", \"weight\": \"%s\", \"%s_bound\": \"%s\"}\n" status name
      (number w) side (number b)
  in
  match claim with
  | V.Optimal w when json -> as_json "optimal" w w
  | V.Bounds (w, b) when json -> as_json "bounded" w b
  | V.Optimal w -> Printf.printf "verified optimal: the %s %s weighs %s\n" extreme thing (number w)
  | V.Bounds (w, b) ->
      Printf.printf "verified bounds: the listed %s weighs %s, and none weighs %s than %s\n"
        thing (number w) beyond (number b)

let rejection reason = Printf.printf "{\"status\": \"rejected\", \"reason\": \"%s\"}\n" reason

(* Every weight, then every edge once, in increasing order. *)
let graph (g : V.graph) =
  let ends (u, v) = (Z.to_int (Z.min u v), Z.to_int (Z.max u v)) in
  let edges = List.sort_uniq compare (List.rev_map ends g.edges) in
  let n = Z.to_int g.vertex_count in
  Printf.printf "p edge %d %d\n" n (List.length edges);
  for v = 1 to n do
    Printf.printf "n %d %s\n" v (number (g.weight (Z.of_int v)))
  done;
  List.iter (fun (u, v) -> Printf.printf "e %d %d\n" u v) edges
