(*= literals *)
let all = (1, 2.5, 'c', "s", true, (), 3l, 4L, 5n, [| 1 |], [ 1.0 ], {|raw|})
(*= precedence *)
let f a b c = - a * b + c mod 2 :: [] @ [ a lsl 2 ], a < b && not (b = c) || false
let g r = r := !r +. -. 1.0 ** 2.0; !r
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
(*= a sequence drops any value: dropped-value *)
let f x = x; 1; "done"
(*= lazy and assert *)
let delayed = lazy (1 + 1)
let force (lazy x) = x
let check n = assert (n > 0); if n = 1 then "one" else assert false
(*= assert is unit: constructor-mismatch *)
let f n : int = assert (n > 0)
(*= literals of different sizes differ: constructor-mismatch *)
let n = Int64.add 1L 2l
(*= a character is not a string: constructor-mismatch *)
let s = "a" ^ 'b'
(*= negation *)
let f n x = (- n, -. x, - 1.5, ~- n)
(*= negation is for integers: constructor-mismatch *)
let f (x : float) = - x
(*= tuples *)
let nested = (1, ("a", 2.0), ())
let written : int * string = (1, "a")
(*= a part of a tuple has its type: constructor-mismatch *)
let p : int * string = (1, 2)
(*= a tuple has its length: constructor-mismatch *)
let p : int * int = (1, 2, 3)
(*= a long tuple is not quoted: constructor-mismatch *)
let n : int = ("the first part of it", "the second part of it")
(*= lists *)
let empty = []
let nested = [ []; [ 1 ] ]
let longer x rest = x :: x :: rest
(*= elements agree: constructor-mismatch *)
let f (a : int) (b : string) = [ a; b ]
(*= parts of elements agree: constructor-mismatch *)
let f (a : int) (b : string) = [ (a, a); (a, a); (a, b) ]
(*= a tail is a list: constructor-mismatch *)
let f (a : int) (b : string) = a :: b
(*= a tail has the type of the head: constructor-mismatch *)
let f (a : int) (b : string) = a :: [ a; b ]
(*= a long list is not quoted: constructor-mismatch *)
let n : int = [ "the first element"; "the second element" ]
(*= a long record is not quoted: constructor-mismatch *)
type t = { first_field : string; second_field : string }
let n : int = { first_field = "one"; second_field = "two" }
(*= a long expression is not quoted: constructor-mismatch *)
let f (first_of_two : string) second_of_two : int = first_of_two ^ " and " ^ second_of_two
(*= elements of an array agree: constructor-mismatch *)
let a = [| 1; "two" |]
(*= only an array is indexed: constructor-mismatch *)
let f (l : int list) = l.(0)
(*= a new element has the type of the others: constructor-mismatch *)
let f (a : int array) = a.(0) <- "x"
(*= only a string is indexed with square brackets: constructor-mismatch *)
let f (a : char array) = a.[0]
(*= index operators of one's own *)
let ( .%() ) = Hashtbl.find
let ( .%()<- ) = Hashtbl.replace
let bump table key = table.%(key) <- table.%(key) + 1
(*= a reference keeps its type: constructor-mismatch *)
let f () = let r = ref 0 in r := "one"
(*= only a reference is read: constructor-mismatch *)
let f (n : int) = !n
(*= a test is boolean: constructor-mismatch *)
let f (n : int) = if n then 1 else 2
(*= branches that are variables agree: constructor-mismatch *)
let f c (a : int) (b : string) = if c then a else b
(*= parts of branches agree: constructor-mismatch *)
let f c (a : int) (b : string) = if c then (a, a) else (a, b)
(*= a branch that says nothing leaves it to the other *)
let f c = if c then failwith "no" else 1
(*= if without else gives unit: constructor-mismatch *)
let f c : int = if c then print_newline ()
(*= a sequence has the type of its last step: constructor-mismatch *)
let f () : int = print_newline (); "done"
(*= a loop tests a boolean: constructor-mismatch *)
let f (n : int) = while n do () done
(*= a loop gives unit: constructor-mismatch *)
let f c : int = while c do () done
(*= the body of a loop has any type: 2 dropped-value *)
let f c = while c do 1 done; for _ = 1 to 2 do "a" done
(*= an endless loop is unit unless more is asked *)
let spin () = while true do () done
(*= an endless loop has any type (unlike ocamlc) *)
let spin () : int = while true do () done
(*= the upper bound of a loop is an integer: constructor-mismatch *)
let f (last : string) = for i = 0 to last do ignore i done
(*= the index of a loop is an integer: constructor-mismatch *)
let () = for i = 0 to 3 do print_string i done
(*= the index of a loop ends with it: unbound *)
let f () = for index = 0 to 3 do () done; index
(*= an assertion tests a boolean: constructor-mismatch *)
let f (n : int) = assert n
(*= a lazy value has the type of its body: constructor-mismatch *)
let l : int Lazy.t = lazy "one"
(*= a lazy value must be forced: constructor-mismatch *)
let n = lazy 1 + 1
(*= a bare expression is typed: constructor-mismatch *)
let n = 1;;
n ^ "a";;
(*= a bare expression defines nothing *)
1 + 1;;
let n = 2;;
ref [];;
(*= a hole: hole *)
let count = 3
let name = "a"
let f (n : int) = n + _
(*= holes with variables: hole, hole *)
let map f l = match l with [] -> _ | x :: _ -> [ (f x, _) ]
(*= a hole that a constructor fits: hole *)
type colour = Red | Green | Mix of colour * colour
let c = Mix (Red, _)
(*= a hole for all the arguments of a constructor: hole *)
type t = Both of int * string
let x = Both _
