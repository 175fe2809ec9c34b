(* All that the shim can see of the extracted code. This replaces the interface that Coq writes, so that [machine] is
   abstract: the only way to a proved claim leads from [initial] through [advance]. *)

type 'a result = Ok of 'a | Fail of char list * Big.t list

(* spec/Spec.v *)
type graph = { vertex_count : Big.t; weight : Big.t -> Big.fraction; edges : (Big.t * Big.t) list }
type problem = Cover | IndependentSet | Clique
type question = { asked : problem; included : Big.t list; excluded : Big.t list }
type unlisted = ThereAreNone | AllAreWorse | NoneBeats of Big.fraction

type claim =
  | Optimal of Big.t list * Big.fraction
  | Bounds of Big.t list * Big.fraction * Big.fraction
  | Listing of Big.t * Big.fraction * Big.fraction * unlisted

type move = Descend of Big.t | Ascend

type step =
  | SClique of Big.fraction * Big.t list
  | SCycle of Big.fraction * Big.t list
  | SUse of Big.fraction * Big.t
  | SFix of Big.t * Big.t list
  | SStruction of Big.t
  | SReplace of Big.fraction * Big.t list * (Big.fraction * Big.t list) list
  | SExclude of Big.t * (Big.t * Big.t) list * Big.t
  | SWith of Big.t * (Big.t * Big.t) list
  | SWithout of Big.t * (Big.t * Big.t) list
  | SPart of Big.t * Big.t list
  | SLemma of (Big.t * Big.fraction) list
  | SEnd
  | SSearch of Big.t list
  | SBar of Big.t
  | SOrder of Big.t list
  | SGo of move list

type cell_step = Plain of step | SBound of Big.t * Big.t list * Big.fraction * Big.t list | SSolution of Big.t list

type input =
  | GraphByte of char
  | EndOfGraph
  | Header of question * Big.t * Big.t * bool
  | Step of cell_step
  | Conclusion of claim

type machine

val initial : machine
val advance : machine -> input -> machine result
val proved : machine -> (question * claim) option

(* For the decoder and for messages. *)
val needs_step : machine -> bool
val size_and_surplus : machine -> Big.t * Big.t
val graph_line : machine -> Big.t
val size_read : machine -> (Big.t * Big.t) option
val graph_read : machine -> graph option
val max_clique_order : Big.t
val reduce : Big.fraction -> Big.fraction
val leq : Big.fraction -> Big.fraction -> bool
