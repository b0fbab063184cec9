type t = string
val compare : t -> t -> int
val equal : t -> t -> bool
val string : string -> t
val bytes : bytes -> t
val substring : string -> int -> int -> t
val subbytes : bytes -> int -> int -> t
val channel : in_channel -> int -> t
val file : string -> t
val output : out_channel -> t -> unit
val input : in_channel -> t
val to_hex : t -> string
val of_hex : string -> t (* 5.2 *)
val from_hex : string -> t
module type S = sig (* 5.2 *)
  type t = string (* 5.2 *)
  val hash_length : int (* 5.2 *)
  val compare : t -> t -> int (* 5.2 *)
  val equal : t -> t -> bool (* 5.2 *)
  val string : string -> t (* 5.2 *)
  val bytes : bytes -> t (* 5.2 *)
  val substring : string -> int -> int -> t (* 5.2 *)
  val subbytes : bytes -> int -> int -> t (* 5.2 *)
  val channel : in_channel -> int -> t (* 5.2 *)
  val file : string -> t (* 5.2 *)
  val output : out_channel -> t -> unit (* 5.2 *)
  val input : in_channel -> t (* 5.2 *)
  val to_hex : t -> string (* 5.2 *)
  val of_hex : string -> t (* 5.2 *)
end (* 5.2 *)
module BLAKE128 : S (* 5.2 *)
module BLAKE256 : S (* 5.2 *)
module BLAKE512 : S (* 5.2 *)
module MD5 : S (* 5.2 *)
