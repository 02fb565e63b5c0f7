(* Reads AGW graphs as integer tables (letters, states, targets), and writes for each the coloring
   that the extracted solver finds. This file is not proved. *)

let rec to_nat k = if k = 0 then Proved.O else Proved.S (to_nat (k - 1))
let rec of_nat = function Proved.O -> 0 | Proved.S k -> 1 + of_nat k

let number () =
  let k = Scanf.scanf " %d" (fun k -> k) in
  if k < 0 || k > 10_000 then failwith "a number is outside 0 to 10000" else k

let repeat count read =
  let rec more k items = if k = 0 then List.rev items else more (k - 1) (read () :: items) in
  more count []

let table () =
  let letters = number () in
  let states = number () in
  repeat states (fun () -> repeat letters (fun () -> to_nat (number ())))

let graph () =
  let g = table () in
  if Proved.is_graph g then g else failwith "the table is empty, or a target is not a state"

let answer () =
  let t = Proved.solve (graph ()) in
  let numbers = List.length (List.hd t) :: List.length t :: List.map of_nat (List.concat t) in
  String.concat " " (List.map string_of_int numbers)

let () =
  try
    while Scanf.scanf " " (); not (Scanf.Scanning.end_of_input Scanf.Scanning.stdin) do
      print_endline (answer ())
    done
  with
  | Failure message | Scanf.Scan_failure message -> prerr_endline message; exit 2
  | End_of_file -> prerr_endline "the input ends inside a table"; exit 2
