(*= calls past the twelfth error of a definition are not reviewed: 23 constructor-mismatch *)
let f (n : int) (s : string) (pair : int * int -> int) =
    not 0; not 1; not 2; not 3; not 4; not 5; not 6; not 7; not 8; not 9; not 10; not 11;
    n 1;
    succ n n;
    succ ~label:n;
    succ s;
    String.sub s n s;
    s + 1;
    1 + s;
    pair (n, s);
    Hashtbl.create ~random:n 1;
    Printf.printf "%d" s;
    (String.concat ", " [ "the first"; "the second" ] : int)
(*= control past the twelfth error of a definition is not reviewed: 25 constructor-mismatch *)
let f c (n : int) (s : string) =
    not 0; not 1; not 2; not 3; not 4; not 5; not 6; not 7; not 8; not 9; not 10; not 11;
    if n then ();
    if c then n;
    (if c then n else s);
    if c then [ n ] else [ s ];
    (match c with true -> n | false -> s);
    (match c with true -> [ n ] | false -> [ s ]);
    (match c with _ when n -> () | _ -> ());
    (try n with Exit -> s);
    (try n with [ 1; "a" ] -> n);
    for _ = s to n do () done;
    (match n with "a" -> () | _ -> ());
    (function (x, 1, "") | (1, _, x) -> () | _ -> ()) |> ignore
(*= data past the twelfth error of a definition is not reviewed: 22 constructor-mismatch *)
type t = Count of int | Counts of int list
type r = { items : int list }
let f (n : int) (s : string) =
    not 0; not 1; not 2; not 3; not 4; not 5; not 6; not 7; not 8; not 9; not 10; not 11;
    [ n; s ];
    n :: s;
    Count s;
    Counts [ s ];
    (Some s : int option);
    { items = s };
    { items = [ s ] };
    n.items;
    ((n, s, n) : int * int * int);
    ([ s ] : int list)
(*= bindings past the twelfth error of a definition are not reviewed: 17 constructor-mismatch *)
let ( let******************************* ) = Option.bind
let f (n : int) (s : string) =
    not 0; not 1; not 2; not 3; not 4; not 5; not 6; not 7; not 8; not 9; not 10; not 11;
    (let a, b = n in ());
    (let rec g () = limit + 1 and limit = s in ());
    (let rec g () = a_name_that_is_too_long_to_be_quoted + 1 and a_name_that_is_too_long_to_be_quoted = s in ());
    (let******************************* x = n in None);
    fun ?(m : int = s) () -> ()
