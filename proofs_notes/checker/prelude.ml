(* Machine integers in the place of Coq's unary numbers, and arrays in the place of its lists.
   An argument `_` is a type class or an equality, which OCaml does not need. *)

exception Overflow

(* Where Python raises an exception and the kernel rejects, so do these functions. *)
exception Undefined

let add a b = if a > max_int - b then raise Overflow else a + b
let succ a = add a 1
let multiply a b = if a lor b >= 0x4000_0000 && b > 0 && a > max_int / b then raise Overflow else a * b
let remainder a b = if b = 0 then raise Undefined else a mod b
let rec gcd a b = if b = 0 then a else gcd b (a mod b)
let equal (a : int) b = a = b
let at_most (a : int) b = a <= b
let match_nat zero next n = if n = 0 then zero () else next (n - 1)

let cons (x, xs) = if Array.length xs = 0 then [| x |] else Array.append [| x |] xs
let rcons xs x = Array.append xs [| x |]

let match_list empty first xs =
  if Array.length xs = 0 then empty () else first xs.(0) (Array.sub xs 1 (Array.length xs - 1))

let iota start length = Array.init length (add start)
let item _ xs i = if i < Array.length xs then xs.(i) else raise Undefined
let every xs test = Array.for_all test xs
let some xs test = Array.exists test xs
let collect xs f = Array.map f xs
let keep xs test = Array.of_list (List.filter test (Array.to_list xs))
let flatten rows = Array.concat (Array.to_list rows)
let count test xs = Array.length (keep xs test)
let sum xs = Array.fold_left add 0 xs
let largest xs = Array.fold_left (fun a (b : int) -> if a < b then b else a) (item () xs 0) xs

let sort before xs =
  let sorted = Array.copy xs in
  Array.stable_sort (fun a b -> if before a b then -1 else 1) sorted;
  sorted

module Set = Hashtbl.Make (struct
  type t = Obj.t

  let equal a b = a == b || (Obj.is_block a && a = b)
  let hash = Hashtbl.hash
end)

let equal_lists _ xs ys = xs = ys
let member _ xs x = if Obj.is_int (Obj.repr x) then Array.memq x xs else Array.mem x xs

let set_of _ xs =
  let set = Set.create (Array.length xs) in
  Array.iter (fun x -> Set.replace set (Obj.repr x) ()) xs;
  fun x -> Set.mem set (Obj.repr x)

(* Coq keeps the last copy of each item. *)
let undup _ xs =
  let seen = Set.create (Array.length xs) in
  let add x kept =
    if Set.mem seen (Obj.repr x) then kept else (Set.add seen (Obj.repr x) (); x :: kept)
  in
  Array.of_list (Array.fold_right add xs [])
