(*= a definition with an error is unknown afterwards: constructor-mismatch *)
let wrong x = x + "a"
let a = wrong 1 2 3
let b = 1
(*= a written type outlives an error: constructor-mismatch, constructor-mismatch *)
let wrong (x : int) : int = x + "a"
let a = wrong true
(*= an error puts a recursive group in doubt: constructor-mismatch *)
let rec f x = g x + "a" and g x = f x and h (x : int) : int = x
let a = g "any"
(*= a local definition with an error is unknown afterwards: constructor-mismatch *)
let f () = let wrong = 1 + "a" in (wrong ^ "b", wrong 1)
(*= two mistakes in a definition: constructor-mismatch, constructor-mismatch *)
let f () = (1 + "a", not 2)
(*= a parameter used wrongly twice is one mistake: constructor-mismatch *)
let f x = (x + 1, x + 2, x + 3, x ^ "a", x ^ "b")
(*= an abstract type used wrongly twice is one mistake: constructor-mismatch *)
let f (type a) (x : a) = (x + 1, x + 2)
(*= an error in a submodule: constructor-mismatch *)
module M = struct let wrong = 1 + "a" let right = 1 end
let a = (M.wrong, M.right)
(*= an error in a local module: constructor-mismatch *)
let f () = let module M = struct let wrong = 1 + "a" end in M.wrong
(*= a failed definition fixes no weak variable: constructor-mismatch *)
let r = ref []
let wrong () = r := [ 1 ]; 1 + "a"
(*= a broken definition is unknown: syntax *)
let broken x = (x + "a"
let a = broken 1 2
let b = 1
(*= a broken type is unknown: syntax *)
type t = A of | B
let f = function A (x, y) -> x | B -> 0
(*= a broken exception is unknown: syntax *)
exception Bad of
let f () = raise (Bad 1)
(*= a broken module may hold anything: syntax *)
module M = struct let x = ) let y = 1 end
let a = (M.y, M.other)
(*= what follows a broken definition is checked: syntax, constructor-mismatch *)
let broken = [ 1; 2
let n = 1 + "a"
