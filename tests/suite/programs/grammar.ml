(* Every form of OCaml 4.13's grammar. It parses, but is not meant to have a type. *)
[@@@warning "-8"]
type 'a t = A | B of int * 'a | C of { mutable x : int; y : 'a. 'a -> 'a } [@@deriving show]
and (+'a, -'b) u = private 'a list constraint 'a = int
type _ g = I : int -> int g | P : 'a g * 'b g -> ('a * 'b) g | U : unit g
type v = [ `A | `B of int & string | t ] and w = [> `A ] and x = [< `A | `B > `A ]
type nonrec o = < m : int; n : 'a. 'a -> 'a; .. > as 'o and empty = | and e = ..
type M.e += private X of int | Y = Z
exception E of string * int
exception F = Not_found
external ( +! ) : int -> (int[@untagged]) -> int = "a" "b" [@@noalloc]

module type S = sig
  type u := int
  val x : ?a:int -> b:t -> (module T with type t = int)
  module N = M
  module F (X : S) () : S
  include S with type t := int and module M = N
  open M
  class c : int -> object method m : int end
  module rec A : S and B : S
end
module F (X : S) (Y : sig end) : S with type 'a t = 'a list = struct include X let x = 1 end
module G = functor (X : S) -> F (X) (struct end)
module H = (val m : S)
module type T = functor (X : S) -> S -> module type of X
module rec A : S = struct end and B : S = B
open! M
include (M : S)

class virtual ['a] c x ~l ?(o = 1) = let y = 1 in object (self : 'b)
  inherit ['a] d x as super
  val mutable v = 1
  val virtual w : int
  method private m x = v <- x
  method! p : 'a. 'a -> 'a = fun x -> {< v = 2; w >}
  constraint 'a = int
  initializer print ()
end and d = fun x -> (c x : ct)
class type ct = object ('s) inherit other val mutable x : int method private virtual m : int end

let ( let* ) a b = a and ( .%() ) a i = a and ( .%{;..}<- ) a i v = a
let f (type a) ~x ~y:(a, b) ?z ?w:(q : int = 2) ~(t : int) : int = let* a = b and* c = d in x.%(1) + a.M.%[1; 2]
let g : type a. a g -> a = function I x -> x | P (type b) (a, b : b) -> (g a, g b) | _ -> .
let h x = match%ext x with
  | A | B _ as y when y > 0 -> 1
  | 'a' .. 'z' | -1 | exception E _ -> 2
  | { a; M.b = [| 1; 2 |]; _ } :: [ x; lazy y ] -> 3
  | M.(A) | #t | `A (x : int) | (module M : S) -> 4
let () =
  for i = 10 downto 0 do a.(i) <- !r.x; s.[i] <- '\''; b.{1, 2} <- - 1.0e3 done;
  while true do (); done;
  if a then b := c else begin d; e end;
  assert false (* a "*)" and a '"' in a (* nested *) comment *)
let o = (new M.c 1)#m ## b and p = (module M : S) and q = M.{ r with x = 0x1p2; y : int = 2L; z }
let t = (x : int :> u), lazy M.[ 1; 2 ], `A M.( + ), {a|x|a}, ( * ), (::) (1, [])
let u = try f ~x ~y:1 ?z ?w:None @@ fun (a, b) c : int -> a [@inline] with _ ->
  let open M in let module N = M in let exception E in [%ext 1]
let x : Set.Make(String).t list * (int, a) M.t * #c = {%ext|text|}
let%test x = [%e? A when b] [@@a: int];;
[%%item val x : int];;
object method m = 1 end;;
let x = 1 in x
