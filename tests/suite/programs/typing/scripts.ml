(*= use brings definitions in *)
#use "defs.ml";;
let n = twice 2
let c = Red
(*- defs.ml *)
type colour = Red
let twice x = 2 * x
(*= used definitions have their types: constructor-mismatch *)
#use "defs.ml";;
let n = twice "a"
(*- defs.ml *)
let twice x = 2 * x
(*= a used file sees what came before *)
let base = 1;;
#use "defs.ml";;
let n = more
(*- defs.ml *)
let more = base + 1
(*= a used file is not visible before: unbound *)
let n = twice 2;;
#use "defs.ml";;
(*- defs.ml *)
let twice x = 2 * x
(*= a used file fixes a weak variable *)
let cache = ref [];;
#use "defs.ml";;
(*- defs.ml *)
let () = cache := [ 1 ]
(*= each use makes new types: constructor-mismatch *)
#use "defs.ml";;
let old = Red;;
#use "defs.ml";;
let young = Red
let same = old = young
(*- defs.ml *)
type colour = Red
(*= a used file is not the module of that name: constructor-mismatch *)
#use "defs.ml";;
let same = Red = Defs.Red
(*- defs.ml *)
type colour = Red
(*= a used file ignores its interface *)
#use "defs.ml";;
let n = hidden
(*- defs.ml *)
let hidden = 1
(*- defs.mli *)
(*= a used file uses another, and a sibling *)
#use "lib/outer.ml";;
let all = (outer, inner)
(*- lib/outer.ml *)
#use "inner.ml";;
let outer = Near.x
(*- lib/inner.ml *)
let inner = 1
(*- lib/near.ml *)
let x = "near"
(*= a sibling uses a file *)
let n = Other.twice Other.two
(*- other.ml *)
#use "defs.ml";;
let two = twice 1
(*- defs.ml *)
let twice x = 2 * x
(*= mod_use makes a module *)
#mod_use "lib/defs.ml";;
let n = Defs.twice 2
let c = Defs.Red
(*- lib/defs.ml *)
type colour = Red
let twice x = 2 * x
(*= mod_use opens nothing: unbound *)
#mod_use "defs.ml";;
let n = twice 2
(*- defs.ml *)
let twice x = 2 * x
(*= mod_use sees an earlier one *)
#mod_use "lib/first.ml";;
#mod_use "lib/second.ml";;
let same = Second.x = First.A
(*- lib/first.ml *)
type t = A
(*- lib/second.ml *)
let x = First.A
(*= the errors of a used file stay there *)
#use "defs.ml";;
let a = (wrong, right)
(*- defs.ml *)
let wrong = 1 + "a"
let right = 1
(*= a broken used file may define anything *)
#use "defs.ml";;
let a = (absent, right)
(*- defs.ml *)
let broken = (
let right = 1
(*= a missing used file: unknown-module *)
#use "gone.ml";;
let n = from_there 1
(*= a missing file for mod_use: unknown-module *)
#mod_use "gone.ml";;
let n = Gone.x
(*= an unreadable used file: unknown-module *)
#use "defs.ml";;
let n = from_there 1
(*- defs.ml: binary *)
(*= a file uses itself: module-cycle *)
#use "subject.ml";;
let n = 1
(*= two files use each other: module-cycle *)
#use "other.ml";;
let n = 1
(*- other.ml *)
#use "subject.ml";;
let m = 2
(*= a used file names its user: module-cycle *)
#use "other.ml";;
let n = 1
(*- other.ml *)
let m = Subject.n
(*= topfind and other directives *)
#use "topfind";;
#require "str";;
#print_depth 9;;
let n = 1
