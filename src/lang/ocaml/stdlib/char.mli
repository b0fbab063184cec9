val code : char -> int
val chr : int -> char
val escaped : char -> string
val lowercase : char -> char (* before 5.0 *)
val uppercase : char -> char (* before 5.0 *)
val lowercase_ascii : char -> char
val uppercase_ascii : char -> char
type t = char
val compare : t -> t -> int
val equal : t -> t -> bool
module Ascii : sig (* 5.4 *)
  val min : char (* 5.4 *)
  val max : char (* 5.4 *)
  val is_valid : char -> bool (* 5.4 *)
  val is_upper : char -> bool (* 5.4 *)
  val is_lower : char -> bool (* 5.4 *)
  val is_letter : char -> bool (* 5.4 *)
  val is_alphanum : char -> bool (* 5.4 *)
  val is_white : char -> bool (* 5.4 *)
  val is_blank : char -> bool (* 5.4 *)
  val is_graphic : char -> bool (* 5.4 *)
  val is_print : char -> bool (* 5.4 *)
  val is_control : char -> bool (* 5.4 *)
  val is_digit : char -> bool (* 5.4 *)
  val is_hex_digit : char -> bool (* 5.4 *)
  val digit_to_int : char -> int (* 5.4 *)
  val hex_digit_to_int : char -> int (* 5.4 *)
  val digit_of_int : int -> char (* 5.4 *)
  val lower_hex_digit_of_int : int -> char (* 5.4 *)
  val upper_hex_digit_of_int : int -> char (* 5.4 *)
  val uppercase : char -> char (* 5.4 *)
  val lowercase : char -> char (* 5.4 *)
end (* 5.4 *)
val seeded_hash : int -> t -> int (* 5.1 *)
val hash : t -> int (* 5.1 *)
val unsafe_chr : int -> char
