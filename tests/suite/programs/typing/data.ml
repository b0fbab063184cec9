(*= variants *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type ('a, 'b) either = Left of 'a | Right of 'b
type pair = Pair of (int * int)
let rec size = function Leaf -> 0 | Node (l, _, r) -> size l + 1 + size r
let is_node = function Node _ -> true | Leaf -> false
let wrap p = Pair p
let sides = [ Left 1; Right "a" ]
(*= mutually recursive types *)
type expr = Num of int | Block of stmt list
and stmt = Do of expr | Let of binding
and binding = { name : string; value : expr }
let example = Block [ Let { name = "x"; value = Num 1 } ]
(*= too few constructor arguments: constructor-mismatch *)
type t = Both of int * int
let x = Both 1
(*= a pair is not two arguments: constructor-mismatch *)
type t = Both of int * int
let make p = Both p
(*= a constant constructor takes nothing: constructor-mismatch *)
let x = None 1
(*= a pattern lacks its argument: constructor-mismatch *)
let f = function Some -> 1 | None -> 0
(*= an unknown constructor: unbound *)
let x = Sum 1
(*= a constructor declared twice: duplicate *)
type t = A | B | A
(*= a variable that is no parameter: unbound *)
type t = Box of 'a
(*= an abbreviation of itself: occurs-check *)
type t = t list
(*= two abbreviations of each other: occurs-check *)
type a = b * int and b = a option
(*= abbreviations *)
type point = float * float
type 'a table = (string * 'a) list
type 'a id = 'a
type 'a phantom = int
let origin : point = (0.0, 0.0)
let shift ((x, y) : point) : point = (x +. 1.0, y)
let lookup (t : 'a table) k = List.assoc k t
let same (x : 'a id) : 'a = x
let forget (x : string phantom) : bool phantom = x
(*= nonrec *)
type t = int
module M = struct type nonrec t = t list let x : t = [ 1 ] end
(*= records *)
type 'a counter = { label : string; mutable count : int; payload : 'a }
let make label payload = { label; count = 0; payload }
let bump c = c.count <- c.count + 1
let name { label; _ } = label
let retype c = { c with payload = "now a string" }
(*= a missing field: constructor-mismatch *)
type t = { x : int; y : int }
let p = { x = 1 }
(*= a field given twice: duplicate *)
type t = { x : int }
let p = { x = 1; x = 2 }
(*= a field of another record: unbound *)
type a = { x : int } type b = { y : int }
let p = { x = 1; y = 2 }
(*= an unknown field: unbound *)
let f r = r.nothing
(*= an immutable field: invalid *)
type t = { x : int }
let f p = p.x <- 1
(*= a field has its type: constructor-mismatch *)
type t = { x : int }
let p = { x = "one" }
(*= the latest field wins, unless the type is known *)
type a = { id : int; left : bool }
type b = { id : string; right : bool }
let latest r = r.id
let annotated (r : a) = r.id
let by_fields = { id = 1; left = true }
let by_pattern { id; left } = if left then id else 0
let by_use = List.map (fun (r : a) -> { r with id = 2 })
(*= the latest constructor wins, unless the type is known *)
type a = Zero | One
type b = Zero | Two
let latest = Zero
let annotated : a = Zero
let by_match (x : a) = match x with Zero -> 0 | One -> 1
let in_list = [ One; Zero ]
let as_argument = by_match Zero
(*= a known type gives names that are not in scope *)
module M = struct type t = { x : int } type c = Red | Green let origin = { x = 0 } end
let a = M.origin.x
let b (c : M.c) = match c with Red -> 0 | Green -> 1
let c = { M.x = 1 }
let d r = r.M.x
(*= the latest field is taken without an annotation: constructor-mismatch *)
type a = { id : int }
type b = { id : string }
let f r = r.id + 1
(*= inline records *)
type shape = Circle of { radius : float } | Box of { mutable width : float; height : float }
let area = function Circle { radius } -> radius *. radius | Box b -> b.width *. b.height
let grow = function Box b -> b.width <- 2.0; Box { b with height = 1.0 } | other -> other
let unit_circle = Circle { radius = 1.0 }
exception Failed of { code : int }
(*= polymorphic fields *)
type mapper = { apply : 'a. 'a list -> 'a list }
let reverse = { apply = List.rev }
let both m = (m.apply [ 1 ], m.apply [ "a" ])
let matched { apply } = (apply [ 1 ], apply [ "a" ])
(*= a polymorphic field needs a polymorphic value: constructor-mismatch *)
type mapper = { apply : 'a. 'a -> 'a }
let m = { apply = succ }
(*= extensible variants *)
type message = ..
type message += Ping | Text of string
let show = function Text s -> s | _ -> "?"
(*= a type declared again with its constructors *)
type 'a maybe = 'a option = None | Some of 'a
let get = function Some x -> x | None -> Option.get None
(*= private types *)
module M : sig type t = private int type c = private Red | Green val one : t val red : c end =
  struct type t = int type c = Red | Green let one = 1 let red = Red end
let n = (M.one :> int) + 1
let is_red = match M.red with M.Red -> true | M.Green -> false
(*= a private constructor: invalid *)
module M : sig type c = private Red end = struct type c = Red end
let x = M.Red
(*= a missing constructor: missing-case *)
type t = A | B of int | C
let f = function A -> 0 | C -> 1
(*= a missing list: missing-case *)
let f = function [] -> 0 | [ x ] -> x
(*= a missing pair: missing-case *)
let f = function true, _ -> 0 | _, true -> 1
(*= a missing number: missing-case *)
let f = function 0 -> 0 | 1 -> 1
(*= guards do not count: missing-case *)
let f = function n when n >= 0 -> 0 | n when n < 0 -> 1
(*= a let that may fail: missing-case *)
let f l = let x :: _ = l in x
(*= a missing field value: missing-case *)
type t = { a : bool; b : int option }
let f = function { a = true; _ } -> 0 | { b = None; _ } -> 1
(*= a missing tag: missing-case *)
let f (x : [ `A | `B ]) = match x with `A -> 0
(*= a case after a catch-all: unused-case *)
let f = function _ -> 0 | 1 -> 1
(*= a case that others cover together: unused-case *)
let f = function true, _ -> 0 | false, _ -> 1 | _, () -> 2
(*= a handler that is never reached: unused-case *)
let f g = try g () with _ -> 0 | Exit -> 1
(*= complete matches *)
let a = function '\000' .. 'm' -> 0 | 'n' .. '\255' -> 1
let b = function [], _ | _, [] -> 0 | _ :: _, _ :: _ -> 1
let c = function Some (Ok ()) -> 0 | Some (Error (true | false)) -> 1 | None -> 2
let d f = match f () with true -> 0 | false -> 1 | exception Exit -> 2
let e = function n when n > 0 -> 0 | 0 -> 1 | _ -> 2
let[@warning "-8"] f (Some x) = x
