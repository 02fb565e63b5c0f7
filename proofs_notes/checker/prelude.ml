(* Machine integers in the place of Coq's unary numbers, arrays in the place of its lists, and
   slices in the place of its strings.
   An argument `_` is a type class or an equality, which OCaml does not need. *)

exception Overflow

(* Where Python raises an exception and the kernel rejects, so do these functions. *)
exception Undefined

let add a b = if a > max_int - b then raise Overflow else a + b
let succ a = add a 1
let subtract a b = if a > b then a - b else 0
let divide a b = if b = 0 then raise Undefined else a / b
let multiply a b = if a lor b >= 0x4000_0000 && b > 0 && a > max_int / b then raise Overflow else a * b
let remainder a b = if b = 0 then raise Undefined else a mod b
let rec gcd a b = if b = 0 then a else gcd b (a mod b)
let equal (a : int) b = a = b
let at_most (a : int) b = a <= b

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

let contents pile = Array.of_list (List.rev pile)

let grouped n pairs =
  let piles = Array.make n [] in
  Array.iter (fun (v, x) -> if v < n then piles.(v) <- x :: piles.(v)) pairs;
  Array.map contents piles

(* By any other order, the result could depend on how one sorts. *)
let sort before xs =
  if Obj.repr before != Obj.repr at_most then raise Undefined;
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

(* A tree, since OCaml's hash reads only the start of a name. *)
module Names = Map.Make (struct
  type t = int array

  let compare = compare
end)

let position names =
  let places = ref Names.empty in
  for i = Array.length names - 1 downto 0 do places := Names.add names.(i) i !places done;
  fun name -> Option.value (Names.find_opt name !places) ~default:(Array.length names)

type slice = { text : string; start : int; stop : int }

let length s = s.stop - s.start
let of_string text = { text; start = 0; stop = String.length text }
let to_string s = String.sub s.text s.start (length s)
let empty = of_string ""
let is_empty s = s.start = s.stop
let head s = s.text.[s.start]
let tail s = { s with start = s.start + 1 }
let[@inline never] prepend (byte, s) = of_string (String.make 1 byte ^ to_string s)
let first_bytes n s = if n < length s then { s with stop = s.start + n } else s
let joined pieces = of_string (String.concat "" (Array.to_list (Array.map to_string pieces)))
let of_code n = if n < 256 then prepend (Char.chr n, empty) else raise Undefined
