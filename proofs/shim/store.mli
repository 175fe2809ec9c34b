type 'a t

exception Stale

val blank : Big.t -> 'a -> 'a t
val get : 'a t -> Big.t -> 'a
val set : 'a t -> Big.t -> 'a -> 'a t
val fork : 'a t -> 'a t
val copy : 'a t -> 'a t
