(* road-check [--table] CERTIFICATE. It exits 0 only if [Rules.check] returns true. *)
open Rules

let usage = "usage: road-check [--table] CERTIFICATE    (- is standard input)"

(* A word of too many products would take gigabytes, so it is refused as the kernel refuses it. *)
let read_proof format size json =
  let proof = Evidence.read_Proof json in
  let has key = Yojson.Basic.Util.member key json <> `Null in
  let later = List.find_opt has (Json.words (Evidence.later_parts format)) in
  Option.iter (fun key -> Json.refuse "a %s cannot have the part %S" format key) later;
  let sinks = Prelude.flatten (Array.map (fun each -> each.descent_sinks) proof.proof_descent) in
  let words = Prelude.flatten (Prelude.cons (proof.proof_word, Array.map (fun s -> s.sink_word) sinks)) in
  let most = min 5000 (200_000_000 / max size 1) in
  if Array.exists (fun word -> Array.length word.word_products > most) words then
    Json.refuse "a word has too many products";
  proof

let print_table c =
  let size = Array.length c.certificate_table in
  let entry target = if target = size then "-" else string_of_int target in
  let print v row = Printf.printf "%d: %s\n" v (String.concat " " (Array.to_list (Array.map entry row))) in
  Array.iteri print c.certificate_table

let judge path with_table =
  let channel = if path = "-" then stdin else open_in_bin path in
  let c = Statement.read read_proof (Yojson.Basic.from_channel channel) in
  if try check c with Prelude.Undefined -> false then (
    Printf.printf "accepted: %s (states: %d, colors: %d)\nIt is proved that %s.\n" (kind_of c).verdict
      (Array.length c.certificate_table) (Statement.colors c) (Statement.in_words c);
    if with_table then print_table c;
    0)
  else (
    Printf.printf "rejected: the certificate does not prove that %s\n" (Statement.in_words c);
    1)

let () =
  Gc.set { (Gc.get ()) with space_overhead = 200; minor_heap_size = 1 lsl 20 };
  let fail code why = prerr_endline why; code in
  let flags, paths = List.partition (( = ) "--table") (List.tl (Array.to_list Sys.argv)) in
  exit
    (match paths with
    | [ path ] when path <> "--help" -> (
        try
          let code = judge path (flags <> []) in
          flush stdout;
          code
        with
        | Json.No_certificate why | Yojson.Json_error why | Sys_error why ->
            fail 2 ("not a certificate: " ^ String.escaped why)
        | Yojson.End_of_input | Stack_overflow -> fail 2 "not a certificate: it cannot be read as JSON"
        | Prelude.Overflow -> fail 3 "no verdict: a number in the check passes 2^62"
        | Out_of_memory -> fail 3 "no verdict: the memory ran out"
        | error -> fail 70 ("no verdict: " ^ Printexc.to_string error))
    | _ -> fail 2 usage)
