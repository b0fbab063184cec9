(*= a value that a module lacks: unbound *)
let n = List.lenght []
(*= a module that is nearly known: unbound *)
let l = Lsit.map succ []
(*= the library *)
let a = Hashtbl.find_opt (Hashtbl.create 16 : (string, int) Hashtbl.t) "a"
let b = Stdlib.List.to_seq [ 1 ] |> Seq.map float_of_int |> Array.of_seq
let c = Buffer.create 16
let d = Queue.is_empty (Queue.create ())
let e = Stdlib.( + ) 1 (Char.code 'a')
let f = (ref 1).contents
open StdLabels
let g = List.map ~f:succ [ 1 ]
(*= a misspelt value: unbound *)
let counter = 1
let n = countr + 1
(*= several near names: unbound *)
let total1 = 1 and total2 = 2
let n = total3
(*= a name in another style: unbound *)
let my_long_name = 1
let n = myLongName
(*= the uses of an unbound name are one error: unbound *)
let f () = (missing 1, missing "a")
(*= a submodule that is not there: unbound *)
module M = struct module Inner = struct let x = 1 end end
let n = M.Iner.x
(*= a module type that is not there: unbound *)
module M : MISSING = struct end
(*= a module type that a module lacks: unbound *)
module M : Set.Ordered = struct end
(*= a misspelt module of one's own: unbound *)
module Shapes = struct let area = 1 end
let n = Shpes.area
(*= a misspelt module is opened: unbound *)
open Prinft
(*= a near module without the member is another: unknown-module *)
let n = Lisp.evaluate 1
(*= a plural is a module of its own: unknown-module *)
open Types
(*= an unknown module is said once: unknown-module *)
let a = Lwt.return 1
let b : int Lwt.t = Lwt.bind a (fun x -> x.field)
let f x y = (Lwt.return x, y)
(*= an unknown module gives constructors, fields and formats: unknown-module *)
let () = Graphics.draw Red { x = 1 } (function Click (x, _) -> x | Key k -> k.code) (`Tag [ Blue ])
let f x = Graphics.log (fun m -> m "%d" x)
(*= an unknown open may hide any name: unknown-module *)
let size = 1
open Base
let a = size ^ "a"
let b = List.map [ 1 ] ~f:anything
let c : int option = Some 1
(*= what follows an unknown open is checked: unknown-module, constructor-mismatch *)
open Base
let f x = [ x; 1 ]
let l = f true
(*= an unknown include leaves a module open: unknown-module *)
module M = struct include Core let known = 1 end
let a = M.anything
let b = M.known
module N : sig val other : int end = M
(*= an unknown functor gives an unknown module: unknown-module *)
module M = Graph.Make (struct type t = int end)
module N : Graph.S = struct let x = 1 end
let a = (M.anything, N.x)
(*= the library under its full name *)
module List = struct let mine = 1 end
module S = Stdlib
let a = (List.mine, Stdlib.List.length [], S.String.length "", Stdlib.Not_found)
(*= a module that the library lacks: unbound *)
let n = Stdlib.Nothing.x
(*= a module of one's own hides the library's: unbound *)
module List = struct let mine = 1 end
let n = List.length []
(*= an open hides an earlier name *)
let length = 1
open String
let n = length "a"
(*= a newer library value may hide a name (unlike ocamlc) *)
let take l n = List.nth l n
open List
let x = take [ 1 ] 0
(*= a newer library value is known (unlike ocamlc) *)
let l = List.take 1 [ 1 ]
(*= the compiler's own modules are unknown (unlike ocamlc) *)
let f = CamlinternalFormat.string_of_fmt
