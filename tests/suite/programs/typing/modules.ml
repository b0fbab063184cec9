(*= structures *)
module Stack = struct
  type 'a t = Empty | Push of 'a * 'a t
  exception Underflow
  let pop = function Empty -> raise Underflow | Push (x, rest) -> (x, rest)
  module Inner = struct let one = Push (1, Empty) end
end
module Alias = Stack.Inner
let top = fst (Stack.pop Alias.one)
(*= a value that a module lacks: unbound *)
let n = List.lenght []
(*= a module that is nearly known: unbound *)
let l = Lsit.map succ []
(*= what a module defines stays inside: unbound *)
module M = struct let hidden = 1 end
let n = hidden
(*= open, and local opens *)
module M = struct type t = A | B let x = 1 let ( + ) = ( ^ ) end
let a = let open M in "a" + "b"
let b = M.(x, A) and c = M.[ A; B ]
let d = function M.(A) -> 1 + 1 | M.B -> 0
open List
let e = map succ (rev [ 1 ])
(*= a local open ends: unbound *)
let n = List.(length []) + length []
(*= an abstract type *)
module type COUNTER = sig type t val zero : t val next : t -> t val read : t -> int end
module Counter : COUNTER = struct type t = int let zero = 0 let next = succ let read n = n let extra = () end
let one = Counter.(read (next zero))
(*= an abstract type hides its definition: constructor-mismatch *)
module M : sig type t val x : t end = struct type t = int let x = 1 end
let n = M.x + 1
(*= two modules of one signature have different types: constructor-mismatch *)
module type S = sig type t val x : t end
module A : S = struct type t = int let x = 1 end
module B : S = A
let same = A.x = B.x
(*= a signature hides values: unbound *)
module M : sig end = struct let x = 1 end
let n = M.x
(*= a missing value: signature-mismatch *)
module M : sig val x : int end = struct end
(*= a missing type: signature-mismatch *)
module M : sig type t end = struct end
(*= a value of another type: signature-mismatch *)
module M : sig val x : int end = struct let x = "one" end
(*= a value that is less general: signature-mismatch *)
module M : sig val id : 'a -> 'a end = struct let id x = x + 0 end
(*= a weak value is not polymorphic: signature-mismatch *)
module M : sig val r : 'a list ref end = struct let r = ref [] end
(*= a value with other labels: signature-mismatch *)
module M : sig val f : x:int -> int end = struct let f x = x + 1 end
(*= other constructors: signature-mismatch *)
module M : sig type t = A | B end = struct type t = B | A end
(*= other fields: signature-mismatch *)
module M : sig type t = { mutable x : int } end = struct type t = { x : int } end
(*= another abbreviation: signature-mismatch *)
module M : sig type t = int end = struct type t = string end
(*= another number of parameters: signature-mismatch *)
module M : sig type 'a t end = struct type t = int end
(*= another exception: signature-mismatch *)
module M : sig exception E of int end = struct exception E of string end
(*= a signature may be more specific *)
module M : sig
  type 'a t = Nil | Cons of { head : 'a; tail : 'a t }
  type r = { x : int; f : 'a. 'a -> 'a }
  exception E of int
  val id : int -> int
  val r : int list ref
  module N : sig type u val v : u end
  module type T = sig type k val k : k end
end = struct
  type 'a t = Nil | Cons of { head : 'a; tail : 'a t }
  type r = { x : int; f : 'b. 'b -> 'b }
  exception E of int
  let id x = x
  let r = ref []
  module N = struct type u = bool let v = true end
  module type T = sig type k val k : k end
end
let l = M.Cons { head = M.N.v; tail = M.Nil }
(*= with constraints *)
module type S = sig type t type 'a box val x : t val wrap : 'a -> 'a box end
module A : S with type t = int and type 'a box = 'a list = struct
  type t = int type 'a box = 'a list let x = 1 let wrap x = [ x ]
end
module B : S with type t := string = struct type 'a box = 'a let x = "s" let wrap x = x end
module type HOLDER = sig module Key : Set.OrderedType val key : Key.t end
module C : HOLDER with module Key = String = struct module Key = String let key = "k" end
module D : HOLDER with type Key.t = int = struct module Key = Int let key = 1 end
let uses = (A.x + List.hd (A.wrap 1), B.x ^ C.key, D.key + 1)
(*= a constraint on a type that is not there: signature-mismatch *)
module type S = sig end
module type T = S with type t = int
(*= include *)
module Base = struct type t = A | B let first = A end
module More = struct include Base let second = B end
module type S = sig type t val first : t end
module type T = sig include S val second : t end
module Checked : T = More
module Lists = struct include List let sum = fold_left ( + ) 0 end
let uses = (More.first = Base.first, Lists.sum (Lists.rev [ 1 ]))
(*= module type of *)
module A = struct type t = X let x = X end
module B : module type of A = struct type t = X let x = X end
module C : module type of struct include A end = A
let same = C.x = A.x
(*= functors of the library *)
module Names = Set.Make (String)
module Table = Map.Make (struct type t = int * int let compare = compare end)
module Again = Set.Make (String)
module Cache = Hashtbl.Make (struct type t = string let equal = ( = ) let hash = Hashtbl.hash end)
let names = Names.union (Names.singleton "a") Again.empty
let table = Table.(add (0, 0) "origin" empty)
let empty = Table.empty
let size (s : Set.Make(String).t) = Names.cardinal s
(*= a set has its element type: constructor-mismatch *)
module Names = Set.Make (String)
let s = Names.add 1 Names.empty
(*= sets of different orders are different: constructor-mismatch *)
module A = Set.Make (struct type t = int let compare = compare end)
module B = Set.Make (struct type t = int let compare = compare end)
let s = A.union A.empty B.empty
(*= an argument that lacks a value: signature-mismatch *)
module S = Set.Make (struct type t = int end)
(*= functors of one's own *)
module type SHOW = sig type t val show : t -> string end
module Pair (A : SHOW) (B : SHOW) = struct
  type t = A.t * B.t
  type side = Left of A.t | Right of B.t
  let show (a, b) = A.show a ^ B.show b
end
module Listed (X : SHOW) : SHOW with type t = X.t list = struct
  type t = X.t list
  let show l = String.concat ";" (List.map X.show l)
end
module I = struct type t = int let show = string_of_int end
module P = Pair (I) (Listed (I))
let text = P.show (1, [ 2 ])
let side = P.Left 1
(*= a functor's parameter is abstract: constructor-mismatch *)
module F (X : sig type t val x : t end) = struct let n = X.x + 1 end
(*= generative functors *)
module Fresh () : sig type t val x : t end = struct type t = int let x = 0 end
module A = Fresh ()
let x = A.x
(*= a generative functor makes new types: constructor-mismatch *)
module Fresh () = struct type t = X end
module A = Fresh ()
module B = Fresh ()
let same = A.X = B.X
(*= functors in signatures *)
module type ORDER = sig type t val compare : t -> t -> int end
module Sorting : sig
  module Make (O : ORDER) : sig val sort : O.t list -> O.t list end
end = struct
  module Make (O : ORDER) = struct let sort = List.sort O.compare let extra = () end
end
module Apply (F : functor (O : ORDER) -> sig val sort : O.t list -> O.t list end) = F (Int)
module Ints = Apply (Sorting.Make)
let sorted = Ints.sort [ 2; 1 ]
(*= a functor that gives too little: signature-mismatch *)
module M : functor (X : sig end) -> sig val x : int end = functor (X : sig end) -> struct end
(*= a structure is not a functor: invalid *)
module M = List (String)
(*= a functor holds nothing: unbound *)
let x = Set.Make.empty
(*= local modules *)
let count l = let module S = Set.Make (Int) in S.cardinal (S.of_list l)
let twice x = let module M = struct let pair y = (x, y) end in (M.pair 1, M.pair "a")
(*= the library *)
let a = Hashtbl.find_opt (Hashtbl.create 16 : (string, int) Hashtbl.t) "a"
let b = Stdlib.List.to_seq [ 1 ] |> Seq.map float_of_int |> Array.of_seq
let c = Buffer.create 16
let d = Queue.is_empty (Queue.create ())
let e = Stdlib.( + ) 1 (Char.code 'a')
let f = (ref 1).contents
open StdLabels
let g = List.map ~f:succ [ 1 ]
(*= objects are unknown: unsupported, unsupported, unsupported, unsupported *)
class counter = object val mutable n = 0 method next = n <- n + 1; n end
let c = new counter
let n = c#next + 1
let use o = o#name ^ "!"
(*= GADTs are unknown: unsupported *)
type _ expr = Int : int -> int expr | Pair : 'a expr * 'b expr -> ('a * 'b) expr
let rec eval : type a. a expr -> a = function Int n -> n + 0 | Pair (a, b) -> (eval a, eval b)
let n = eval (Int 1) + fst (eval (Pair (Int 1, Int 2)))
(*= first-class modules are unknown: unsupported, unsupported, unsupported *)
module type S = sig val x : int end
let packed = (module struct let x = 1 end : S)
let get (module M : S) = M.x + 1
module Unpacked = (val packed)
let n = get packed + Unpacked.x
(*= recursive modules are unknown: unsupported *)
module rec A : sig val f : int -> int end = struct let f n = if n = 0 then 0 else B.g n end
and B : sig val g : int -> int end = struct let g n = A.f (n - 1) end
let n = A.f 1
(*= a local type does not escape: constructor-mismatch *)
let f () = let module M = struct type t = A end in M.A
(*= an application inside a functor is the same as one outside *)
module Graph (Vertex : Set.OrderedType) = struct module Vertices = Set.Make (Vertex) let none = Vertices.empty end
module G = Graph (Int)
module Ints = Set.Make (Int)
let both = Ints.union G.none Ints.empty
(*= the type of a local application can be named outside *)
let table = let module M = Map.Make (String) in M.singleton "a" 1
