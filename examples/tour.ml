(* A tour of OCaml. Hover over any part to see its type. *)

(* Annotations are optional: `double` has the type `int -> int`. *)
let double x = x * 2

(* What a function does not look into stays general: `twice` has the type `('a -> 'a) -> 'a -> 'a`. *)
let twice f x = f (f x)

(* Each use has its own instance. Hover over the two uses of `twice`. *)
let twelve = twice double 3
let cheer = twice (fun text -> text ^ "!") "hooray"

type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

(* Try removing the case for `Leaf`: a warning shows what is no longer matched. *)
let rec insert item = function
  | Leaf -> Node (Leaf, item, Leaf)
  | Node (left, here, right) when item < here -> Node (insert item left, here, right)
  | Node (left, here, right) -> Node (left, here, insert item right)

(* Try `::` in place of `@`, or leave out `rec`. *)
let rec elements tree =
  match tree with
  | Leaf -> []
  | Node (left, here, right) -> elements left @ (here :: elements right)

let sort items = elements (List.fold_right insert items Leaf)

(* A field tells which record is meant: `deposit` has the type `account -> float -> unit`. Try `+` for `+.`. *)
type account = { owner : string; mutable balance : float }

let deposit account amount = account.balance <- account.balance +. amount

(* A format string decides the types of the arguments after it. *)
let describe ?(currency = "EUR") { owner; balance } = Printf.sprintf "%s has %.2f %s" owner balance currency

(* A reference holds one type, which its first use decides: `history` has the type `string list ref`. *)
let history = ref []
let remember account = history := describe account :: !history

(* The standard library is built in, functors too. *)
module Words = Map.Make (String)

let count words =
  let add counts word =
    let seen = Option.value (Words.find_opt word counts) ~default:0 in
    Words.add word (seen + 1) counts
  in
  List.fold_left add Words.empty words
