type int
type char
type string
type bytes
type float
type int32
type int64
type nativeint
type floatarray
type extension_constructor
type exn = ..
type !'a array
type +'a iarray (* 5.4 *)
type +'a lazy_t
type bool = false | true
type unit = ()
type 'a list = [] | (::) of 'a * 'a list
type 'a option = None | Some of 'a
type !'a eff = .. (* 5.3 *)
type (-!'a, +!'b) continuation (* 5.3 *)
type !'a atomic_loc (* 5.4 *)
exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)
exception Invalid_argument of string
exception Failure of string
exception Not_found
exception Out_of_memory
exception Stack_overflow
exception Sys_error of string
exception End_of_file
exception Division_by_zero
exception Sys_blocked_io
exception Undefined_recursive_module of (string * int * int)
