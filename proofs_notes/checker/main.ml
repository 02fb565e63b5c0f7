(* Hands the arguments and the files to [road_check], prints its lines, and exits with its code. *)
let read path =
  let path = Prelude.to_string path in
  let channel = if path = "-" then stdin else open_in_bin path in
  let bytes = Buffer.create 65536 in
  try
    while true do Buffer.add_channel bytes channel 65536 done;
    assert false
  with End_of_file -> Prelude.of_string (Buffer.contents bytes)

let run () =
  let arguments = Array.sub Sys.argv 1 (Array.length Sys.argv - 1) in
  let code, lines = Checker.road_check (Array.map Prelude.of_string arguments) read in
  let channel = if code < 2 then stdout else stderr in
  Array.iter (fun line -> output_string channel (Prelude.to_string line ^ "\n")) lines;
  flush channel;
  code

let () =
  Gc.set { (Gc.get ()) with space_overhead = 200; minor_heap_size = 1 lsl 20 };
  let fail code why = prerr_endline why; code in
  exit
    (try run () with
    | Prelude.Undefined -> print_endline "rejected: a list in the certificate is empty or too short"; 1
    | Sys_error why -> fail 2 ("a file cannot be used: " ^ String.escaped why)
    | Stack_overflow -> fail 2 "a file cannot be read as JSON: it is nested too deeply"
    | Prelude.Overflow -> fail 3 "no verdict: a number in the check passes 2^62"
    | Out_of_memory -> fail 3 "no verdict: the memory ran out"
    | error -> fail 70 ("no verdict: " ^ Printexc.to_string error))
