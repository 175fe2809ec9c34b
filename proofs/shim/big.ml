(* Coq's integer operations, on Zarith's integers. Extract.v says which stands for which. *)

type t = Z.t

let zero = Z.of_int 0
let one = Z.of_int 1
let add = Z.add
let sub = Z.sub
let neg = Z.neg
let succ = Z.succ
let pred = Z.pred
let gcd = Z.gcd

(* Zarith holds an integer as an OCaml int whenever it fits in one, but calls C even to compare or multiply those. *)
let[@inline] small (x : t) = Obj.is_int (Obj.repr x)
let[@inline] as_int (x : t) : int = Obj.magic x
let[@inline] equal x y = if small x && small y then as_int x = as_int y else Z.equal x y
let[@inline] leq x y = if small x && small y then as_int x <= as_int y else Z.leq x y
let[@inline] lt x y = if small x && small y then as_int x < as_int y else Z.lt x y
let[@inline] min x y = if leq x y then x else y
let[@inline] max x y = if leq x y then y else x
let[@inline] below length x = small x && 0 <= as_int x && as_int x < length
let[@inline] short x = small x && -0x4000_0000 < as_int x && as_int x < 0x4000_0000
let[@inline] mul x y = if short x && short y then Z.of_int (as_int x * as_int y) else Z.mul x y

(* Coq rounds the quotient down, and takes x / 0 to be 0. *)
let div x y = if equal y zero then zero else Z.fdiv x y
let modulo x y = sub x (mul y (div x y))

let twice x = add x x
let twice_plus_one x = succ (twice x)

let match_positive odd even unit p =
  if equal p one then unit () else (if Z.is_odd p then odd else even) (Z.shift_right p 1)

let match_z nought positive negative x =
  if equal x zero then nought () else if lt zero x then positive x else negative (neg x)

let[@inline] xor (a : bool) b = a <> b
let[@inline] of_char c = Z.of_int (Char.code c)

(* Coq's pairs of a numerator and a denominator. Nearly all are a small integer over 1, which then stands for the pair,
   and so takes no memory of its own. *)
type fraction = Obj.t

let[@inline] fraction (p : t) (q : t) : fraction = if small p && q == one then Obj.repr p else Obj.repr (p, q)
let[@inline] numerator (x : fraction) : t = if Obj.is_int x then Obj.obj x else fst (Obj.obj x)
let[@inline] denominator (x : fraction) : t = if Obj.is_int x then one else snd (Obj.obj x)

(* For the decoder. *)
let of_int = Z.of_int
let of_digits = Z.of_string_base 10
