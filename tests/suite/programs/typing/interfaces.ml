(*= an interface alone *)
(*- stack2.mli *)
type 'a t
type shape = Square of float | Circle of { radius : float }
exception Empty
val push : 'a -> 'a t -> 'a t
external id : 'a -> 'a = "%identity"
module Make (O : Set.OrderedType) : sig val sort : O.t list -> O.t list end
(*= an interface names an unknown type: unbound *)
(*- shape.mli *)
val area : shape -> float
(*= an implementation fits its interface *)
(*- counter.ml *)
type t = int
type step = Up | Down
exception Overflow of t
let zero = 0
let id x = x
let hidden = ()
module Inner = struct let one = 1 end
(*- counter.mli *)
type t
type step = Up | Down
exception Overflow of t
val zero : t
val id : t -> t
module Inner : sig val one : t end
(*= all that an implementation lacks is said: 4 signature-mismatch *)
(*- counter.ml *)
let other = 1
(*- counter.mli *)
type t
exception Overflow
val zero : int
module Inner : sig end
(*= an empty implementation: signature-mismatch *)
(*- counter.ml *)
(*- counter.mli *)
val zero : int
(*= an implementation has another type: signature-mismatch *)
(*- counter.ml *)
type t = int
let zero = 0.0
(*- counter.mli *)
type t
val zero : t
(*= an implementation is less general: signature-mismatch *)
(*- tools.ml *)
let id x = x + 0
(*- tools.mli *)
val id : 'a -> 'a
(*= an implementation declares another type: signature-mismatch *)
(*- colour.ml *)
type t = Red | Green
(*- colour.mli *)
type t = Red | Green | Blue
(*= a submodule differs from its interface: signature-mismatch *)
(*- outer.ml *)
module Inner = struct let x = "a" end
(*- outer.mli *)
module Inner : sig val x : int end
(*= a functor fits its interface *)
(*- sort.ml *)
module type ORDER = sig type t val compare : t -> t -> int end
module Make (O : ORDER) = struct let sort = List.sort O.compare let extra = () end
module Names = Set.Make (String)
(*- sort.mli *)
module type ORDER = sig type t val compare : t -> t -> int end
module Make (O : ORDER) : sig val sort : O.t list -> O.t list end
module Names : Set.S with type elt = string
(*= a definition with an error fits its interface: constructor-mismatch *)
(*- counter.ml *)
let zero = 0 + "a"
(*- counter.mli *)
val zero : string
(*= a broken implementation may hold anything: syntax *)
(*- counter.ml *)
let zero = (
(*- counter.mli *)
val zero : int
val one : int
(*= the errors of an interface stay there *)
(*- counter.ml *)
let zero = 0
let one = 1
(*- counter.mli *)
val zero : nothing
val one : int ->
(*= an interface that cannot be read: unknown-module *)
(*- counter.ml *)
let zero = 0
(*- counter.mli: binary *)
(*= an interface fixes a weak variable (unlike ocamlc) *)
(*- log.ml *)
let lines = ref []
(*- log.mli *)
val lines : string list ref
(*= an interface does not make a weak variable polymorphic: signature-mismatch *)
(*- log.ml *)
let lines = ref []
(*- log.mli *)
val lines : 'a list ref
(*= an interface and its implementation share a sibling's types *)
(*- draw.ml *)
module S = Shape
let unit = Shape.Square
include Extra
(*- draw.mli *)
module S = Shape
val unit : S.t
include module type of Extra
(*- shape.ml *)
type t = Square
(*- extra.ml *)
type extra = Extra
let extra = Extra
(*= an included value differs from the interface: signature-mismatch *)
(*- draw.ml *)
include Extra
(*- draw.mli *)
val size : string
(*- extra.ml *)
let size = 1
(*= an interface names the application of a functor *)
(*- names.ml *)
module S = Set.Make (String)
let none = S.empty
(*- names.mli *)
val none : Set.Make(String).t
(*= a file named for labels may add them (unlike ocamlc) *)
(*- myLabels.ml *)
let f x = x + 1
(*- myLabels.mli *)
val f : x:int -> int
(*= another file may not add labels: signature-mismatch *)
(*- mine.ml *)
let f x = x + 1
(*- mine.mli *)
val f : x:int -> int
(*= users see the interface *)
let one = Counter.next Counter.zero
let id = Counter.id
(*- counter.mli *)
type t
val zero : t
val next : t -> t
val id : int -> int
(*- counter.ml *)
type t = int
let zero = 0
let next = succ
let id x = x
(*= an interface hides a definition from users: constructor-mismatch *)
let n = Counter.zero + 1
(*- counter.mli *)
type t
val zero : t
(*- counter.ml *)
type t = int
let zero = 0
(*= an interface hides a value from users: unbound *)
let n = Counter.hidden
(*- counter.mli *)
val zero : int
(*- counter.ml *)
let zero = 0
let hidden = 1
(*= users trust an interface that its implementation breaks *)
let n = Counter.zero + 1
(*- counter.mli *)
val zero : int
(*- counter.ml *)
let zero = "none"
(*= users do not fall back from an unreadable interface: unknown-module *)
let n = Counter.zero
(*- counter.mli: binary *)
(*- counter.ml *)
let zero = 0
