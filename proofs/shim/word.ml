(* The functions of base/Word.v. A word is an int that is not negative. *)

let () = assert (Sys.int_size = 63)

let no_bits = 0
let[@inline] both a b = a land b
let[@inline] either a b = a lor b
let[@inline] but a b = a land lnot b
let[@inline] without_lowest a = a land (a - 1)
let[@inline] one_bit v = if Big.below 62 v then 1 lsl Big.as_int v else 0
let[@inline] is_clear (a : int) = a = 0

external log2 : (int[@untagged]) -> (int[@untagged]) = "wvc_no_bytecode" "wvc_log2" [@@noalloc]

let[@inline] highest_bit a = Z.of_int (log2 a)
