(*= a type that a signature hides: constructor-mismatch *)
module type COUNTER = sig type t val next : t -> t end
module C : COUNTER = struct type t = int let next n = n + 1 end
let two = C.next 1
(*= a hidden type inside another: constructor-mismatch *)
module Bag : sig type 'a t val empty : 'a t end = struct type 'a t = 'a list let empty = [] end
let size = List.length Bag.empty
(*= a hidden type that would not fit either: constructor-mismatch *)
module C : sig type t val next : t -> t end = struct type t = int let next n = n + 1 end
let two = C.next "one"
(*= a type that a functor's result hides: constructor-mismatch *)
module Make (X : sig end) : sig type t val zero : t end = struct type t = int let zero = 0 end
module C = Make (struct end)
let one = C.zero + 1
(*= a type that an interface leaves abstract: constructor-mismatch *)
(*- a.ml *)
let two = Counter.next 1
(*- counter.mli *)
type t
val next : t -> t
(*= the type of a functor's parameter: constructor-mismatch *)
module Next (X : sig type t val x : t end) = struct let y = X.x + 1 end
(*= a label that is missing: constructor-mismatch *)
let pad text ~width = String.make width ' ' ^ text
let () = print_string (pad "x")
(*= a misspelt label: constructor-mismatch *)
let pad text ~width = String.make width ' ' ^ text
let line = pad "x" ~widht:3
(*= a label where none is taken: constructor-mismatch *)
let add a b = a + b
let three = add ~a:1 2
(*= a label that is given twice: constructor-mismatch *)
let pad ~width text = String.make width ' ' ^ text
let line = pad ~width:1 ~width:2 "x"
(*= an argument that lacks its label: constructor-mismatch *)
let box ~width ~height name = name ^ string_of_int (width * height)
let b = box ~width:1 "b" 2
(*= a labelled function where a plain one is needed: constructor-mismatch *)
let double ~n = 2 * n
let all = List.map double [1; 2]
(*= an optional parameter that comes last: constructor-mismatch *)
let greet name ?(mark = "!") = name ^ mark
let () = print_endline (greet "Ada")
(*= an optional parameter last, found later: constructor-mismatch *)
let greet name ?(mark = "!") = name ^ mark
let () = let line = greet "Ada" in print_endline line
(*= a name with one type in its group: constructor-mismatch *)
let rec same x = x
and both () = (same 1, same "a")
(*= a recursive call at another type: constructor-mismatch *)
let rec show x n = if n = 0 then "" else show 1 (n - 1) ^ show "a" (n - 1)
(*= a recursive call that is just wrong: constructor-mismatch *)
let rec count n = if n = 0 then 0 else count "a"
(*= a member of a group that is just misused: constructor-mismatch *)
let rec next x = x + 1
and both () = (next 1, next "a")
(*= an inline record given a tuple: constructor-mismatch *)
type event = Click of { x : int; y : int }
let e = Click (3, 4)
(*= an inline record matched as a tuple: constructor-mismatch *)
type event = Click of { x : int; y : int }
let sum (Click (a, b)) = a + b
(*= an inline record given one value: constructor-mismatch *)
type event = Key of { code : int }
let e = Key 3
(*= a weak type from a partial call: constructor-mismatch *)
let flip = List.fold_left (fun acc x -> x :: acc) []
let both = (flip [1], flip ["a"])
(*= a local weak type from the user's own function: constructor-mismatch *)
let twice f x = f (f x)
let both () = let again = twice (fun x -> x) in (again 1, again "a")
(*= a weak type against a signature: signature-mismatch *)
module M : sig val copy : 'a list -> 'a list end = struct let copy = List.map (fun x -> x) end
(*= parameters swapped against a signature: signature-mismatch *)
module type STACK = sig type 'a t val push : 'a -> 'a t -> 'a t end
module S : STACK = struct
  type 'a t = 'a list
  let push s x = x :: s
end
(*= swapped parameters of a recursive function: signature-mismatch *)
(*- a.ml *)
let rec repeat n (sep : char) text = if n = 0 then "" else text ^ String.make 1 sep ^ repeat (n - 1) sep text
(*- a.mli *)
val repeat : string -> char -> int -> string
(*= a signature that is more general: signature-mismatch *)
module M : sig val same : 'a -> 'a end = struct let same x = x + 0 end
(*= a signature that is only different: signature-mismatch *)
module M : sig val first : 'a -> 'a list end = struct let first (x, _) = x + 0 end
(*= an extensible type that is not one: signature-mismatch *)
module M : sig type t = .. end = struct type t = A end
(*= every item that an interface misses: 3 signature-mismatch *)
(*- a.ml *)
let a = 1
(*- a.mli *)
type t
val a : int
val b : t
exception E
(*= a type that is defined again: constructor-mismatch *)
module M = struct type t = A let a = A end
open M
let f (x : int list) = x
type 'a list = Nil
let g = f Nil
(*= two files' types that print alike: constructor-mismatch *)
(*- bin/main.ml *)
let same = One.Util.zero = Two.Util.zero
(*- bin/dune *)
(executable (name main) (libraries one two))
(*- one/util.ml *)
type t = Zero
let zero = Zero
(*- one/dune *)
(library (name one))
(*- two/util.ml *)
type t = Zero
let zero = Zero
(*- two/dune *)
(library (name two))
(*- dune-project *)
(lang dune 2.9)
(*= a list as its own element: occurs-check *)
let grow l = l :: l
(*= a function as its own argument: occurs-check *)
let self f = f f
(*= a function as its own result: occurs-check *)
let rec skip n = if n = 0 then skip else skip (n - 1)
(*= a pair as its own part: occurs-check *)
let nest p = if true then p else (p, 1)
(*= a hole that a constant fills: hole *)
let none : int list = _
(*= swapped parameters in nested calls: signature-mismatch *)
module S : sig val push : 'a -> 'a list -> 'a list val two : int list end = struct
  let push s x = x :: s
  let two = push (push [] 1) 2
end
(*= swapped parameters of a function that is passed on: signature-mismatch *)
module S : sig val push : 'a -> 'a list -> 'a list end = struct
  let push s x = x :: s
  let reverse l = List.fold_left push [] l
end
(*= a misspelt label that is also the argument: constructor-mismatch *)
let pad text ~width = String.make width ' ' ^ text
let line widht = pad "x" ~widht
(*= uses that would narrow a recursive function: constructor-mismatch *)
let rec last acc l = match l with [] -> acc | h :: t -> if h then last 1 t else last "a" t
