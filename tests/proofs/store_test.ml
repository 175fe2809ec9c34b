(* The trusted arrays against plain maps: a table gives the right value, and is stale only if it may be. *)
module Model = Map.Make (Z)

let indices = Array.map Z.of_string [| "-1"; "0"; "1"; "2"; "3"; "9"; "70"; "33554432"; "100000000000000000000" |]
let expect what condition = if not condition then failwith what
let agree (table, model) =
  Array.for_all (fun i -> Store.get table i = Option.value (Model.find_opt i model) ~default:0) indices

(* [forked] holds the versions that may be gone back to, the latest first, and [spent] those that may not. *)
let rec walk steps ((table, model) as now) forked spent =
  match (steps, Random.int 6, forked) with
  | 0, _, _ ->
      let stale version = try ignore (agree version); false with Store.Stale -> true in
      expect "a spent version was read" (List.for_all stale spent)
  | _, 0, _ -> walk (steps - 1) (Store.fork table, model) (now :: forked) spent
  | _, 1, _ :: _ ->
      let back = Random.int (List.length forked) in
      let origin = List.nth forked back in
      expect "a fork was not undone" (agree origin);
      walk (steps - 1) origin (List.filteri (fun i _ -> i > back) forked)
        ((now :: List.filteri (fun i _ -> i < back) forked) @ spent)
  | _, 2, _ when Random.int 4 = 0 ->
      let twin = Store.copy table in
      walk (steps / 4) (twin, model) [] [];
      expect "a write to a copy changed the original" (agree now);
      let twin = Store.copy table in
      walk (steps - 1) now forked spent;
      expect "a write to the original changed a copy" (agree (twin, model))
  | _ ->
      let i = indices.(Random.int (Array.length indices)) and x = Random.bits () in
      let next = (Store.set table i x, Model.add i x model) in
      expect "a write was lost" (agree next);
      walk (steps - 1) next forked (now :: spent)

let () =
  for _ = 1 to 3000 do
    walk (Random.int 80) (Store.blank (Z.of_int (Random.int 5 - 1)) 0, Model.empty) [] []
  done
