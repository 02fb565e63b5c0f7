(* Fails unless each function of prelude.ml gives what Coq gives, and raises where it must. *)
let fail name = prerr_endline ("this directive is wrong: " ^ name); exit 1
let raises name error f = match f () with _ -> fail name | exception e when e = error -> ()

let () =
  Array.iter2 (fun ours coqs -> if snd ours <> coqs then fail (Prelude.to_string (fst ours))) Samples.computed Samples.expected;
  raises "add" Prelude.Overflow (fun () -> Prelude.add max_int 1);
  raises "multiply" Prelude.Overflow (fun () -> Prelude.multiply (1 lsl 31) (1 lsl 31));
  raises "multiply" Prelude.Overflow (fun () -> Prelude.multiply 3 (max_int / 2));
  raises "remainder" Prelude.Undefined (fun () -> Prelude.remainder 1 0);
  raises "divide" Prelude.Undefined (fun () -> Prelude.divide 1 0);
  raises "of_code" Prelude.Undefined (fun () -> Prelude.of_code 256);
  raises "sort" Prelude.Undefined (fun () -> Prelude.sort (fun _ _ -> true) [| 0 |]);
  raises "item" Prelude.Undefined (fun () -> Prelude.item () [| 0 |] 1);
  raises "largest" Prelude.Undefined (fun () -> Prelude.largest [||])
