(*= all kinds of pattern *)
let f = function
  | (0 | 1), 'a' .. 'z', "s", [| a |], ([ b ] | [ _; b ]), (Some c as d) when a > b -> (c, d)
  | -1, _, _, _, _ :: _ :: _, (None : float option) -> (0.0, None)
  | _ -> (1.0, None)
(*= an alias is as general as its pattern *)
let map f = function Ok x -> Ok (f x) | Error _ as e -> e
let lift f = function [] as l -> l | x :: _ -> [ f x ]
(*= a variable twice in a pattern: duplicate *)
let same (x, x) = x
(*= a variable twice in a let: duplicate *)
let x = 1 and x = 2
(*= a variable on one side of an or-pattern: invalid *)
let f = function Some x | None -> 1
(*= the sides of an or-pattern agree: constructor-mismatch *)
let f = function (x, 1, "") | (1, _, x) -> 0 | _ -> 1
(*= patterns agree: constructor-mismatch *)
let f = function [] -> 0 | (a, b) -> 1
(*= a guard is boolean: constructor-mismatch *)
let f = function n when n + 1 -> 0 | _ -> 1
(*= a literal pattern has its type: constructor-mismatch *)
let f (n : int) = match n with "a" -> 0 | _ -> 1
(*= a range is of characters: constructor-mismatch *)
let f (n : int) = match n with 'a' .. 'z' -> 0 | _ -> 1
(*= a tuple pattern has its length: constructor-mismatch *)
let f (p : int * int) = match p with a, b, c -> a
(*= a part of a pattern has its type: constructor-mismatch *)
let f (p : int * int) = match p with _, "a" -> 0 | _ -> 1
(*= elements of a list pattern agree: constructor-mismatch *)
let f = function [ 1; "a" ] -> 0 | _ -> 1
(*= the tail of a pattern is a list: constructor-mismatch *)
let f = function _ :: 1 -> 0 | _ -> 1
(*= an array pattern is no list: constructor-mismatch *)
let f (l : int list) = match l with [| x |] -> x | _ -> 0
(*= a lazy pattern needs a lazy value: constructor-mismatch *)
let f (n : int) = match n with lazy x -> x
(*= an annotated pattern fits the value: constructor-mismatch *)
let f (n : int) = match n with (s : string) -> s
(*= a pattern fits its annotation: constructor-mismatch *)
let f (1 : string) = 0
(*= an exception pattern matches exceptions: constructor-mismatch *)
let f g = match g () with n -> n | exception 0 -> 1
(*= cases agree: constructor-mismatch *)
let f (a : int) (b : string) = function true -> a | false -> b
(*= parts of cases agree: constructor-mismatch *)
let f (a : int) (b : string) c = match c with true -> [ a; a ] | false -> [ b ]
(*= a guard that is a variable is boolean: constructor-mismatch *)
let f (n : int) = function _ when n -> 0 | _ -> 1
(*= a variable ends with its case: unbound *)
let f = function Some found -> found | None -> found
(*= a variable only on the right of an or-pattern: invalid *)
let f = function None | Some x -> 1
(*= a variable has one type on both sides: constructor-mismatch *)
let f (r : (int, string) result) = match r with Ok x | Error x -> 0
(*= an alias of a name that is bound: duplicate *)
let f = function Some x as x -> 0 | None -> 1
(*= a variable twice among many: duplicate *)
let f (a, b, c, d, e, g, h, i, j, a) = a
(*= an alias of each kind of pattern *)
type ('a, 'b) r = { kept : 'a; freed : 'b option }
let tuple = function (None, 1) as p -> p | _ -> (Some "a", 2)
let record = function { freed = None; _ } as r -> r | r -> { r with freed = Some 1 }
let either = function (None | Some []) as o -> o | Some (_ :: _) -> Some [ 1 ]
let tag = function `A as t -> t | `B -> `C
let twice = function (None as a) as b -> (a, b) | Some _ -> (Some 1, Some "a")
(*= an alias keeps the type of a variable: constructor-mismatch *)
let f (o : int option) : string option = match o with Some _ as same -> same | None -> None
(*= an alias keeps the type of a mutable field: constructor-mismatch *)
let f (r : int option ref) : string option ref = match r with { contents = None } as same -> same | _ -> ref None
(*= all patterns come before any body *)
type a = { id : int }
type b = { id : string }
let f = function r when r.id > 0 -> 1 | (_ : a) -> 0
(*= an open in a pattern ends with it: unbound *)
module M = struct type t = A let inside = 1 end
let f = function M.(A) -> inside
