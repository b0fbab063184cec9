type !'a t
val make : 'a -> 'a t
val make_contended : 'a -> 'a t (* 5.2 *)
val get : 'a t -> 'a
val set : 'a t -> 'a -> unit
val exchange : 'a t -> 'a -> 'a
val compare_and_set : 'a t -> 'a -> 'a -> bool
val fetch_and_add : int t -> int -> int
val incr : int t -> unit
val decr : int t -> unit
module Loc : sig (* 5.4 *)
  type 'a t = 'a atomic_loc (* 5.4 *)
  val get : 'a t -> 'a (* 5.4 *)
  val set : 'a t -> 'a -> unit (* 5.4 *)
  val exchange : 'a t -> 'a -> 'a (* 5.4 *)
  val compare_and_set : 'a t -> 'a -> 'a -> bool (* 5.4 *)
  val fetch_and_add : int t -> int -> int (* 5.4 *)
  val incr : int t -> unit (* 5.4 *)
  val decr : int t -> unit (* 5.4 *)
end (* 5.4 *)
