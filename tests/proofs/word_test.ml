(* The trusted words against the definitions of base/Word.v, computed with Zarith. *)
let expect what word exact = if not (Z.equal (Z.of_int word) exact) then failwith what
let power i = Z.shift_left Z.one i

let words =
  let powers = List.init 63 power in
  let random _ = Z.of_int64 (Random.int64 (Z.to_int64 (power (Random.int 63)))) in
  List.filter (Z.gt (power 62)) (powers @ List.map Z.pred powers @ List.map Z.succ powers @ List.init 200 random)

let () =
  expect "no_bits" Word.no_bits Z.zero;
  words |> List.iter (fun x ->
    let a = Z.to_int x in
    if Word.is_clear a <> Z.equal x Z.zero then failwith "is_clear";
    expect "highest_bit" (if a = 0 then 0 else Z.log2 x) (Word.highest_bit a);
    expect "without_lowest" (Word.without_lowest a) (Z.logand x (Z.pred x));
    words |> List.iter (fun y ->
      let b = Z.to_int y in
      expect "both" (Word.both a b) (Z.logand x y);
      expect "either" (Word.either a b) (Z.logor x y);
      expect "but" (Word.but a b) (Z.logand x (Z.lognot y))));
  for i = -130 to 130 do
    expect "one_bit" (Word.one_bit (Z.of_int i)) (if 0 <= i && i < 62 then power i else Z.zero)
  done;
  List.iter (fun i -> expect "one_bit of a long number" (Word.one_bit i) Z.zero) [ power 64; Z.neg (power 64) ]
