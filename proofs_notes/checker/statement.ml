(* Reads what a certificate states, and says it in words. This file is trusted. *)
open Json
open Rules

let table = array (array number)

(* In the rules, the number of states stands for a missing transition. *)
let table_with_gaps json =
  let gap = Array.length (array ignore json) in
  let entry = function `Null -> gap | json -> if number json = gap then gap + 1 else number json in
  array (array entry) json

(* The name of each vertex. Without "vertices", that is its number. *)
let names members size =
  let found = otherwise (Array.init size string_of_int) (optional members "vertices" (array text)) in
  if List.mem_assoc "vertices" members then (
    let different = List.length (List.sort_uniq String.compare (Array.to_list found)) in
    if different <> size || Array.length found <> size || size = 0 then
      refuse "\"vertices\" must name each vertex once");
  found

(* Each vertex is found in the table by its name. A missing one is placed past the end. *)
let graph outer size json =
  let members = keys "\"graph\"" "successors vertices padded waiting" json in
  let successors = required members "successors" table in
  let place =
    if List.mem_assoc "vertices" members || List.mem_assoc "vertices" outer then (
      let state = Hashtbl.create size in
      Array.iteri (fun v name -> Hashtbl.add state name v) (names outer size);
      let find name = Option.value (Hashtbl.find_opt state name) ~default:size in
      Array.map find (names members (Array.length successors)))
    else Array.init (Array.length successors) Fun.id
  in
  let flag key = otherwise false (optional members key truth) in
  { graph_successors = successors; graph_place = place;
    graph_padded = flag "padded"; graph_waiting = flag "waiting" }

let reason json =
  let members = keys "\"reason\"" "parts cyclic period" json in
  { reason_parts = required members "parts" table;
    reason_cyclic = required members "cyclic" truth;
    reason_period = optional members "period" number }

let structure json =
  let members = keys "\"structure\"" "deadlocked classes quotient" json in
  { structure_deadlocked = required members "deadlocked" table;
    structure_classes = required members "classes" (array number);
    structure_quotient = required members "quotient" table }

let number_of_the_kind json =
  let members = match json with `Assoc members -> members | _ -> refuse "it must be an object" in
  let said key = otherwise "" (optional members key text) in
  let fits k =
    let kind = kinds.(k) in
    (kind.format, kind.verdict, kind.claim) = (said "format", said "verdict", said "claim")
  in
  match List.find_opt fits (List.init (Array.length kinds) Fun.id) with
  | Some k -> (k, List.find_opt (fun key -> List.mem_assoc key members) (words kinds.(k).tables))
  | None -> refuse "its format, verdict or claim is unknown"

(* `read_proof` gets the version of the format, the number of states, and the proof. *)
let read read_proof json =
  let k, table_key = number_of_the_kind json in
  let kind, table_key = (kinds.(k), Option.value table_key ~default:"transitions") in
  let claim = if kind.claim = "" then "" else "claim" in
  let allowed = [ "format verdict vertices graph proof"; claim; table_key; kind.required_keys; kind.optional_keys ] in
  let members = keys "it" (String.concat " " allowed) json in
  List.iter (fun key -> required members key ignore) (words kind.required_keys);
  let rows = required members table_key (if kind.has_gaps then table_with_gaps else table) in
  let size = Array.length rows in
  if List.mem_assoc "vertices" members then ignore (names members size);
  { certificate_kind = k;
    certificate_table = rows;
    certificate_graph = optional members "graph" (graph members size);
    certificate_rank = otherwise 1 (optional members "rank" number);
    certificate_word = optional members "word" (array number);
    certificate_end = optional members "end" number;
    certificate_pair = optional members "pair" (array number);
    certificate_reason = optional members "reason" reason;
    certificate_structure = optional members "structure" structure;
    certificate_length = optional members "length" number;
    certificate_proof = required members "proof" (read_proof kind.format size) }

let colors c = Array.fold_left (fun most row -> max most (Array.length row)) 0 c.certificate_table

(* The sentence of the kind, with its braces filled in as kernel/statements.py does. *)
let in_words c =
  let sprintf = Printf.sprintf in
  let each parts say = String.concat "" (Array.to_list (Array.map say parts)) in
  let counted count noun = sprintf "%d %s%s" count noun (if count = 1 then "" else "s") in
  let has_an_end = c.certificate_end <> [||] in
  let the_end = if has_an_end then each c.certificate_end (sprintf "state %d") else "one state" in
  let extras =
    each c.certificate_graph (fun g ->
        let allowed = [ ("repeated edges", g.graph_padded); ("added loops", g.graph_waiting) ] in
        String.concat " and " (List.map fst (List.filter snd allowed)))
  in
  let if_added text otherwise = if extras = "" then otherwise else text in
  let apart_from = if_added (", apart from " ^ extras) "" in
  let its_graph = if_added "the table's own graph" "its graph" in
  let effect =
    if has_an_end then "leads to " ^ the_end else sprintf "leaves %d of the states" c.certificate_rank
  in
  let a_shorter_word bound =
    if Array.exists (fun word -> Array.length word = bound) c.certificate_word then "a shorter word"
    else "a word of fewer than " ^ counted bound "letter"
  in
  let filled = function
    | "rank" -> string_of_int c.certificate_rank
    | "end" -> the_end
    | "length" -> each c.certificate_word (fun word -> string_of_int (Array.length word))
    | "a_shorter_word" -> each c.certificate_length a_shorter_word
    | "colors" -> counted (colors c) "color"
    | "whichever" -> if_added (sprintf ", whichever %s it has," extras) ""
    | "pair" -> each c.certificate_pair (fun pair -> String.concat " and " (List.map string_of_int (Array.to_list pair)))
    | "and_ends" -> if has_an_end then " and ends at " ^ the_end else ""
    | "by_word" -> each c.certificate_word (fun word -> sprintf "; the given word, of length %d, %s" (Array.length word) effect)
    | "least_rank" -> each c.certificate_proof.proof_parts (fun parts -> sprintf "; the best coloring of %s has rank %d" its_graph (Array.length parts.parts_members))
    | "apart_from" -> apart_from
    | "its_graph" -> its_graph
    | "the_graph" -> if_added its_graph "the graph"
    | "of_the_graph" -> if_added (" of " ^ its_graph) ""
    | "and_graph" -> each c.certificate_graph (fun _ -> "; and the table has the vertices and edges of the given graph" ^ apart_from)
    | "nor_any_other" -> if_added "; adding such edges in any other way does not help" ""
    | name -> failwith ("a sentence has the unknown part " ^ name)
  in
  let piece text =
    match String.split_on_char '}' text with [ name; rest ] -> filled name ^ rest | _ -> text
  in
  String.concat "" (List.map piece (String.split_on_char '{' (kind_of c).sentence))
