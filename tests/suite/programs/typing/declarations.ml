(*= mutually recursive types *)
type expr = Num of int | Block of stmt list
and stmt = Do of expr | Let of binding
and binding = { name : string; value : expr }
let example = Block [ Let { name = "x"; value = Num 1 } ]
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
(*= a type twice in a group: duplicate *)
type t = A and t = B
(*= a field declared twice: duplicate *)
type t = { x : int; x : string }
(*= a declaration names an unknown type: unbound *)
type t = Node of tree
(*= a later declaration is not visible: unbound *)
type a = A of later
type later = B
(*= nonrec does not see itself: unbound *)
type nonrec chain = Link of chain
(*= a recursive use needs its argument: constructor-mismatch *)
type 'a tree = Leaf | Node of tree
(*= an abbreviation is its definition: constructor-mismatch *)
type point = float * float
let p : point = (1.0, "a")
(*= an abbreviation clashes in a part: constructor-mismatch *)
type names = string list
let f (l : names) : int list = l
(*= an abstract type equals no other: constructor-mismatch *)
type t
let x : t = 1
(*= parameters without names, and with marks *)
type _ tagged = int
type (+'a, -'b) arrow = 'b -> 'a
type !'a box = Box of 'a
type empty = |
(*= a private abbreviation is not its definition: constructor-mismatch *)
type t = private int
let f (x : t) = x + 1
(*= a record declared again with its fields *)
type 'a cell = 'a ref = { mutable contents : 'a }
let n = !{ contents = 1 }
(*= a type declared again with other constructors (unlike ocamlc) *)
type 'a maybe = 'a option = Nothing | Just of 'a
(*= a wrong variance (unlike ocamlc) *)
type +'a sink = 'a -> unit
(*= a parameter twice (unlike ocamlc) *)
type ('a, 'a) t = 'a list
(*= an underscore in a declaration (unlike ocamlc) *)
type t = _ list
