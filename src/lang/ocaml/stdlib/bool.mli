type t = bool = false | true
val not : bool -> bool
val ( && ) : bool -> bool -> bool
val ( || ) : bool -> bool -> bool
val logand : bool -> bool -> bool (* 5.4 *)
val logor : bool -> bool -> bool (* 5.4 *)
val logxor : bool -> bool -> bool (* 5.4 *)
val equal : bool -> bool -> bool
val compare : bool -> bool -> int
val to_int : bool -> int
val to_float : bool -> float
val to_string : bool -> string
val seeded_hash : int -> bool -> int (* 5.1 *)
val hash : bool -> int (* 5.1 *)
