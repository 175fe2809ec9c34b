(* What the program prints. docs/checker.md gives the exact form. *)
module V = Verified

(* An integer, an exact decimal if there is one, or else a fraction in lowest terms. *)
let number x =
  let x = V.reduce x in
  let p = Big.numerator x and q = Big.denominator x in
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

(* The weight of the best listed solution, a bound on all solutions, and whether no other beats a listed one. *)
let summary (q : V.question) claim =
  let no_better x y = if q.asked = V.Cover then V.leq y x else V.leq x y in
  match claim with
  | V.Optimal (_, w) | V.Listing (_, w, _, (V.ThereAreNone | V.AllAreWorse)) -> (w, w, true)
  | V.Bounds (_, w, b) -> (w, b, false)
  | V.Listing (_, w, last, V.NoneBeats b) -> (w, (if no_better b w then w else b), no_better b last)

let is_forced (q : V.question) = q.included <> [] || q.excluded <> []

let exit_code q claim =
  let _, _, optimal = summary q claim in
  if is_forced q then if optimal then 4 else 5 else if optimal then 0 else 3

let as_json (q : V.question) claim =
  let w, b, optimal = summary q claim in
  let ids vertices = String.concat ", " (List.rev (List.rev_map Z.to_string vertices)) in
  Printf.printf "{\"status\": \"%s%s\", \"problem\": \"%s\", \"weight\": \"%s\", \"%s_bound\": \"%s\""
    (if is_forced q then "forced-" else "") (if optimal then "optimal" else "bounded")
    (fst (List.find (fun (_, p) -> p = q.asked) Decoder.problems))
    (number w) (if q.asked = V.Cover then "lower" else "upper") (number b);
  (match claim with
  | V.Listing (count, _, last, rest) ->
      Printf.printf ", \"solutions\": %s, \"last_weight\": \"%s\", \"others\": \"%s\"" (Z.to_string count) (number last)
        (match rest with V.ThereAreNone -> "none" | V.AllAreWorse -> "worse" | V.NoneBeats b -> number b)
  | _ -> ());
  if is_forced q then Printf.printf ", \"include\": [%s], \"exclude\": [%s]" (ids q.included) (ids q.excluded);
  print_string "}\n"

let claim_in_words problem claim =
  let thing, extreme, better, worse =
    match problem with
    | V.Cover -> ("vertex cover", "minimum", "less", "more")
    | V.IndependentSet -> ("independent set", "maximum", "more", "less")
    | V.Clique -> ("clique", "maximum", "more", "less")
  in
  match claim with
  | V.Optimal (_, w) -> Printf.sprintf "the %s %s weighs %s" extreme thing (number w)
  | V.Bounds (_, w, b) ->
      Printf.sprintf "the listed %s weighs %s, and none weighs %s than %s" thing (number w) better (number b)
  | V.Listing (count, first, last, rest) ->
      Printf.sprintf "the %s %s%s, and %s"
        (if Z.equal count Z.one then "listed " ^ thing ^ " weighs"
         else Z.to_string count ^ " listed " ^ thing ^ "s weigh")
        (number first) (if number last = number first then "" else " to " ^ number last)
        (match rest with
        | V.ThereAreNone -> "there is no other"
        | V.AllAreWorse -> "every other weighs " ^ worse
        | V.NoneBeats b -> "no other weighs " ^ better ^ " than " ^ number b)

let in_words (q : V.question) claim =
  let _, _, optimal = summary q claim in
  print_string "verified ";
  if is_forced q then
    Printf.printf "with forced vertices (%d in, %d out), " (List.length q.included) (List.length q.excluded);
  Printf.printf "%s: %s\n" (if optimal then "optimal" else "bounds") (claim_in_words q.asked claim)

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
