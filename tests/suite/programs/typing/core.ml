(*= literals *)
let all = (1, 2.5, 'c', "s", true, (), 3l, 4L, 5n, [| 1 |], [ 1.0 ], {|raw|})
(*= precedence *)
let f a b c = - a * b + c mod 2 :: [] @ [ a lsl 2 ], a < b && not (b = c) || false
let g r = r := !r +. -. 1.0 ** 2.0; !r
(*= let-polymorphism *)
let id x = x
let both = (id 1, id "a")
let local () = let twice f x = f (f x) in (twice succ 0, twice not true)
(*= a parameter is monomorphic: constructor-mismatch *)
let f g = (g 1, g "a")
(*= self-application: occurs-check *)
let f x = x x
(*= a list of itself: occurs-check *)
let rec f x = f [ x ]
(*= mutual recursion *)
let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
(*= without rec: unbound *)
let fact n = if n = 0 then 1 else n * fact (n - 1)
(*= bindings of one let do not see each other: unbound *)
let a = 1 and b = a
(*= a cyclic value *)
let rec ones = 1 :: ones
let rec stream = lazy (Lazy.force stream + 1)
(*= a value that needs itself: invalid *)
let rec x = x + 1
(*= let rec of a pattern: invalid *)
let rec (a, b) = (1, 2)
(*= weak variables *)
let cache = ref []
let mapper = List.map (fun x -> x)
let table = Hashtbl.create 16
(*= a weak variable is fixed by a later use *)
let cache = ref []
let () = cache := [ 1 ]
(*= a weak variable has one type: constructor-mismatch *)
let cache = ref []
let () = cache := [ 1 ]
let () = cache := [ "a" ]
(*= the relaxed value restriction *)
let empty = List.rev []
let nothing = (fun () -> None) ()
let later = (fun () -> fun () -> []) ()
let uses = (1 :: empty, "a" :: empty)
(*= variance decides what is relaxed *)
type 'a box = Box of 'a list
type 'a sink = Sink of ('a -> unit)
type 'a cell = { mutable it : 'a option }
let make x = x
let a = make (Box [])
let b = make (Sink ignore)
let c = { it = None }
let d = make (lazy [])
let e = make Seq.empty
(*= more than functions are values *)
let a = let x = 1 in fun y -> (x, y)
let b = if true then fun x -> x else fun y -> y
let c = print_newline (); fun x -> x
let d = match 1 with 0 -> fun x -> x | _ -> fun x -> x
let e = [||]
let f = (raise Exit : 'a -> 'a)
(*= what a match binds is polymorphic *)
let pair = match [] with empty -> (1 :: empty, "a" :: empty)
(*= references and loops *)
let sum n =
  let total = ref 0 and i = ref 0 in
  while !i < n do incr i; total := !total + !i done;
  for j = n downto 1 do total := !total - j done;
  !total
(*= a loop counts with integers: constructor-mismatch *)
let () = for i = 0.0 to 3 do ignore i done
(*= arrays and strings *)
let swap a i j = let t = a.(i) in a.(i) <- a.(j); a.(j) <- t
let first s = s.[0]
(*= an index is an integer: constructor-mismatch *)
let f a = a.("x")
(*= if without else *)
let say b = if b then print_string "yes"
(*= if without else is unit: constructor-mismatch *)
let f b = if b then 1
(*= branches agree: constructor-mismatch *)
let f b = if b then 1 else "one"
(*= a sequence drops any value *)
let f x = x; 1; "done"
(*= lazy and assert *)
let delayed = lazy (1 + 1)
let force (lazy x) = x
let check n = assert (n > 0); if n = 1 then "one" else assert false
(*= assert is unit: constructor-mismatch *)
let f n : int = assert (n > 0)
(*= exceptions *)
exception Empty
exception Bad of string * int
exception Alias = Not_found
let safe f x = try Some (f x) with Empty | Alias -> None | Bad (why, _) -> failwith why
let find k l = match List.assoc k l with v -> Ok v | exception Stdlib.Not_found -> Error k
let local () = let exception Stop of int in try raise (Stop 1) with Stop n -> n
(*= a handler matches exceptions: constructor-mismatch *)
let f () = try 1 with 0 -> 2
(*= a handler agrees with the body: constructor-mismatch *)
let f () = try 1 with Exit -> "two"
(*= external *)
external length : 'a array -> int = "%array_length"
let n = length [| 1 |]
(*= annotations *)
let f (x : int) (y : 'a) : 'a list = if x > 0 then [ y ] else []
let g : _ -> string = fun n -> string_of_int n
let h (x : 'a) (y : 'a) = x + 1, y
(*= an annotation is enforced: constructor-mismatch *)
let f (x : string) = x + 1
(*= a named variable is shared in a definition: constructor-mismatch *)
let f () = let id (x : 'a) = x in (id 1, id "a")
(*= an unknown type: unbound *)
let f (x : integer) = x
(*= a type without its argument: constructor-mismatch *)
let f (x : list) = x
(*= too many arguments: constructor-mismatch *)
let n = succ 1 2
(*= not a function: constructor-mismatch *)
let n = 1 2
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
(*= explicit polymorphism *)
type 'a nest = Flat of 'a | Deep of ('a * 'a) nest
let rec depth : 'a. 'a nest -> int = function Flat _ -> 0 | Deep n -> 1 + depth n
let first : 'a. 'a -> 'b -> 'a = fun x _ -> x
let uses = (first 1 2, first 1 "a")
(*= a polymorphic annotation is enforced: constructor-mismatch *)
let f : 'a. 'a -> 'a = fun x -> x + 1
(*= locally abstract types *)
let id (type a) (x : a) : a = x
let swap : type a b. a * b -> b * a = fun (x, y) -> (y, x)
let unique (type e) (compare : e -> e -> int) l =
  let module S = Set.Make (struct type t = e let compare = compare end) in
  S.elements (S.of_list l)
(*= a locally abstract type is abstract: constructor-mismatch *)
let f (type a) (x : a) = x + 1
(*= a locally abstract type does not escape: constructor-mismatch *)
let f r (type a) (x : a) = r := x
(*= formats *)
let a = Printf.sprintf "%d %5.2f %s %c %b %% %ld %Lx %nd %S %!"
let b = Printf.sprintf "%*d %.*f %-10s"
let c out = Printf.fprintf out "%a and %t"
let d ppf = Format.fprintf ppf "@[<v 2>%s@,%a@]@."
let e s = Scanf.sscanf s " %d %_s %[a-z] %[^]%] %f" (fun n w v x -> (n, w, v, x))
let f : (int -> string, unit, string) format = "%d"
let g verbose = Printf.printf (if verbose then "n = %d\n" else "%d")
let h fmt = Printf.ksprintf failwith fmt
let i = format_of_string "%s" ^^ "%d"
(*= a format sets the types of its arguments: constructor-mismatch *)
let () = Printf.printf "%d" "one"
(*= a format has too few conversions: constructor-mismatch *)
let () = Printf.printf "%d" 1 2
(*= a string is not a format: constructor-mismatch *)
let say (s : string) = Printf.printf s
(*= a bad conversion: invalid *)
let () = Printf.printf "100%y"
(*= labels *)
let range ~first ~last = List.init (last - first) (( + ) first)
let a = range ~last:3 ~first:1
let b = range ~last:3
let c = range 1 3
let d first = range ~first
let e = ListLabels.map [ 1 ] ~f:string_of_int
let apply f = f ~x:1 ~y:"a"
(*= optional arguments *)
let greet ?(greeting = "hello") ?mark name = greeting ^ name ^ Option.value mark ~default:""
let a = greet "you"
let b = greet ~mark:"!" "you"
let c mark = greet ?mark ~greeting:"hi"
let d = List.map greet [ "you" ]
let e = "you" |> greet
let f = greet "you" ~greeting:"hi"
(*= labelled functions in a recursive group *)
let rec a n = if n = 0 then 0 else b ~y:1 ~x:n and b ~x ~y = a (x - y)
(*= a label that is not there: constructor-mismatch *)
let f ~x = x + 1
let n = f ~y:1
(*= a labelled argument has its type: constructor-mismatch *)
let t = Hashtbl.create ~random:1 16
(*= a labelled function is not a plain one: constructor-mismatch *)
let l = List.map (fun ~x -> x + 1) [ 1 ]
(*= polymorphic variants *)
let tags = [ `A; `B 1 ]
let closed = function `A -> 0 | `B n -> n
let opened = function `A -> 0 | _ -> 1
let both x = closed x + opened x
let same = function `A -> `A | other -> other
let nested = function `P (`X, n) -> n | `P (`Y, _) -> 0
let rec length = function `Nil -> 0 | `Cons (_, rest) -> 1 + length rest
let results = List.map closed tags
(*= polymorphic variant types *)
type colour = [ `Red | `Rgb of int * int * int ]
type paint = [ colour | `Clear ]
type tree = [ `Leaf | `Node of tree * tree ]
let red : colour = `Red
let widen (c : colour) = (c :> paint)
let rec size : tree -> int = function `Leaf -> 1 | `Node (l, r) -> size l + size r
let at_least (x : [> `Red ]) = x
let at_most (x : [< colour > `Red ]) = x
(*= a tag that is not handled: constructor-mismatch *)
let n = (function `A -> 0 | `B -> 1) `C
(*= a tag outside its type: constructor-mismatch *)
type t = [ `A ]
let x : t = `B
(*= a payload has one type: constructor-mismatch *)
let l = [ `A 1; `A "one" ]
(*= a catch-all opens only the tags that it can stand in for *)
let closed = function `A, `X -> 0 | `B, _ -> 1 | `A, `Y -> 2
let opened = function `A, `X -> 0 | `A, _ -> 1 | `B, _ -> 2
(*= a pipe takes its expected type from the function *)
let print = "%d" |> Printf.printf
let total = [ 1 ] |> List.map succ |> List.fold_left ( + ) 0
