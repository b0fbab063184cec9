(*= a parameter is monomorphic: constructor-mismatch *)
let f g = (g 1, g "a")
(*= self-application: occurs-check *)
let f x = x x
(*= too many arguments: constructor-mismatch *)
let n = succ 1 2
(*= not a function: constructor-mismatch *)
let n = 1 2
(*= operators of one's own *)
let ( >>= ) o f = match o with None -> None | Some x -> f x
let ( ~~ ) = not
let ( mod ) a b = a ^ b
let r = Some 1 >>= fun x -> Some (~~ (x > 0), "a" mod "b")
(*= binding operators *)
let ( let* ) = Option.bind
let ( and* ) a b = match a, b with Some a, Some b -> Some (a, b) | _ -> None
let ( let+ ) o f = Option.map f o
let sum a b c = let* x = a and* y = b and* z = c in let+ w = Some 1.0 in (x + y, z, w)
(*= a binding operator sets the type of its body: constructor-mismatch *)
let ( let* ) = Option.bind
let f a = let* x = a in x + 1
(*= a pipe takes its expected type from the function *)
let print = "%d" |> Printf.printf
let total = [ 1 ] |> List.map succ |> List.fold_left ( + ) 0
(*= functions are curried *)
let add a b = a + b
let increment = add 1
let compose f g x = f (g x)
let flip f = fun a -> fun b -> f b a
let result_is_called id = id succ 1
(*= an argument has the type of the parameter: constructor-mismatch *)
let f (s : string) = succ s
(*= a later argument has the type of its parameter: constructor-mismatch *)
let f (s : string) = String.sub s 0 s
(*= a left operand has its type: constructor-mismatch *)
let f (l : int list) = l + 1
(*= a part of an argument has its type: constructor-mismatch *)
let sum (a, b) = a + b
let f (s : string) = sum (1, s)
(*= a function without a short name: constructor-mismatch *)
let f (s : string) = (fun (first : int) (second : int) -> first + second) 1 s
(*= too few arguments: constructor-mismatch *)
let add a b = a + b
let n : int = add 1
(*= a long function is not quoted: constructor-mismatch *)
let n : int = fun first_parameter second_parameter -> ()
(*= a long call is not quoted: constructor-mismatch *)
let n : int = String.concat ", " [ "the first"; "the second" ]
(*= an expected type reaches into a function *)
type a = { id : int }
type b = { id : string }
let get : a -> int = fun r -> r.id
let by_cases : a -> int = function { id } -> id
type handler = a -> a -> int
let through_abbreviation : handler = fun x y -> x.id + y.id
(*= a function has too many parameters: constructor-mismatch *)
let f : int -> int = fun a b -> a + b
(*= the result of a function is the one expected: constructor-mismatch *)
let f (s : string) : int -> int = fun _ -> s
(*= a parameter is the one expected: constructor-mismatch *)
let f : int -> int = fun (a, b) -> a + b
(*= a function by cases is a function: constructor-mismatch *)
let n : int = function [] -> 0 | _ -> 1
(*= functions clash in a part: constructor-mismatch *)
let f (g : int -> string list) : int -> bool list = g
(*= a wrong argument hides one too many: constructor-mismatch *)
let sum (a, b) = a + b
let n = sum 1 2
(*= a parameter whose type is written is not called monomorphic: constructor-mismatch *)
let f (g : int -> int) = (g 1, g "a")
(*= a later parameter hides an earlier one *)
let f x x = x + 1
(*= a parameter ends with its function: unbound *)
let f inner = inner
let g = inner
(*= a pipe checks its value: constructor-mismatch *)
let n = "a" |> succ
(*= a pipe needs a function: constructor-mismatch *)
let f (n : int) = 1 |> n
(*= a pipe into a written function *)
let n = 1 |> fun x -> x + 1
let m = succ @@ 1
(*= a pipe of one's own is an ordinary operator: constructor-mismatch *)
let ( |> ) x f = f x
let print = "%d" |> Printf.printf
(*= a binding operator checks its operand: constructor-mismatch *)
let ( let* ) = Option.bind
let f (l : int list) = let* x = l in Some x
(*= a binding operator checks a part of its body: constructor-mismatch *)
let ( let* ) (n : int) (f : int -> int * int) = f n
let f (s : string) = let* x = 1 in (x, s)
(*= a binding operator checks its pattern: constructor-mismatch *)
let ( let* ) (n : int) f = f n
let f = let* a, b = 1 in a
(*= a joining operator checks its operand: constructor-mismatch *)
let ( let+ ) o f = Option.map f o
let ( and+ ) a b = match a, b with Some a, Some b -> Some (a, b) | _ -> None
let f (n : int) = let+ x = Some 1 and+ y = n in x + y
(*= a binding operator is a function: constructor-mismatch *)
let ( let* ) = 1
let f a = let* x = a in x
(*= a binding operator must be defined: unbound *)
let f a = let* x = a in x
