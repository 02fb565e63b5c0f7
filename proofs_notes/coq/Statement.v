(** Reads what a certificate states, and says it in words, as kernel/decoding.py and statements.py do.
    The theorem on the exit code holds whatever this file does. The printed sentence rests on it. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Text Json Decoding Evidence Kind Kinds Check.
Local Open Scope string_scope.

Definition named found (table : seq (seq nat)) :=
  names <- maybe found "vertices" (list_of text);
  require every names (fun all => [&& 0 < size all, size all == size table & are_different all])
    else """vertices"" must name each vertex once";
  Ok (Given table (ohead names) [::]).

Definition read_graph states value :=
  found <- object (words "successors vertices padded waiting") value;
  successors <- needed found "successors" rows;
  graph <- named found successors;
  padded <- maybe found "padded" truth;
  waiting <- maybe found "waiting" truth;
  Ok (make_Graph successors (positions graph states) (some padded id) (some waiting id)).

(** Each product of a word is worked out as a map of all states, so too many would take gigabytes. *)
Definition read_proof (k : kind) n value :=
  proof <- read_Proof value;
  found <- members_of value;
  require every later_parts (fun later => ~~ ((later.1 =? format k) && some (words later.2) (has_key found)))
    else "it has a part of a later format";
  let sinks := flatten (collect (Proof_descent proof) Descent_sinks) in
  let is_small word := let count := size (Word_products word) in (count <= 5 * 10 ^ 3) && (count * n <= 2 * 10 ^ 8) in
  require every (Proof_word proof) is_small && every sinks (fun sink => every (Sink_word sink) is_small)
    else "a word has too many products";
  Ok proof.

Definition kind_in found :=
  said <- each (fun key => parts <- maybe found key text; Ok (flatten parts)) (words "format verdict claim");
  let fits i := let k := @item kind no_kind kinds i in said == collect [:: format k; verdict k; claim k] codes in
  if keep (iota 0 (size kinds)) fits is i :: _ then Ok i else Refused "its format, verdict or claim is unknown".

(** The certificate, and its table with the names of the states. *)
Definition read_certificate value :=
  require has_no_key_twice value else "a key occurs twice in one object";
  found <- members_of value;
  i <- kind_in found;
  let k := @item kind no_kind kinds i in
  let table_key := head "transitions" (keep (words (tables k)) (has_key found)) in
  let own_keys := [:: if claim k is "" then "" else "claim"; table_key; required_keys k; optional_keys k] in
  found <- with_keys (flatten (collect ("format verdict vertices graph proof" :: own_keys) words)) found;
  present <- each (fun key => needed found key Ok) (table_key :: words (required_keys k));
  require is_one_of (words (tables k)) table_key else "its table is missing";
  table <- needed found table_key (if has_gaps k then rows_with_gaps else rows);
  states <- named found table;
  graph <- maybe found "graph" (read_graph states);
  rank <- maybe found "rank" natural;
  word <- maybe found "word" (list_of natural);
  ends <- maybe found "end" natural;
  pair <- maybe found "pair" (list_of natural);
  reason <- maybe found "reason" read_Reason;
  structure <- maybe found "structure" read_Structure;
  proof <- needed found "proof" (read_proof k (size table));
  bound <- maybe found "length" natural;
  Ok (make_Certificate i table graph (head 1 rank) word ends pair reason structure proof bound, states).

(** * Words *)

Definition for_each {T} (parts : seq T) say := joined (collect parts say).
Definition listing between (parts : seq string) :=
  for_each (iota 0 (size parts)) (fun i => (if i == 0 then "" else between) ++ @item _ "" parts i).
Definition so_many n noun := joined [:: decimal n; " "; noun; if n == 1 then "" else "s"].

(** Every second piece of a template stood in braces. *)
Definition filled template (fill : string -> string) :=
  let pieces := split (among "{}") template in
  for_each (iota 0 (size pieces)) (fun i => (if i %% 2 == 1 then fill else id) (@item _ "" pieces i)).

Section Words.
Variables (c : py_Certificate) (names : seq (seq nat)).

Definition name_of v := if v < size names then shown (item names v) else decimal v.
Definition colors_of := largest (0 :: collect (Certificate_table c) size).

Definition in_words :=
  let word := Certificate_word c in
  let the_end := if Certificate_end c is v :: _ then "state " ++ name_of v else "one state" in
  let with_an_end text other := if Certificate_end c is [::] then other else text ++ the_end in
  let rank := decimal (Certificate_rank c) in
  let length := for_each word (fun w => decimal (size w)) in
  let extras := for_each (Certificate_graph c) (fun g =>
    listing " and " (mask [:: Graph_padded g; Graph_waiting g] [:: "repeated edges"; "added loops"])) in
  let if_added text other := if extras is "" then other else text in
  let apart_from := if_added (", apart from " ++ extras) "" in
  let its_graph := if_added "the table's own graph" "its graph" in
  let a_shorter_word bound :=
    if some word (fun w => size w == bound) then "a shorter word" else "a word of fewer than " ++ so_many bound "letter" in
  let parts := [::
    ("rank", rank);
    ("end", the_end);
    ("length", length);
    ("a_shorter_word", for_each (Certificate_length c) a_shorter_word);
    ("nor_a_shorter_word", for_each (Certificate_length c) (fun bound => ", nor does " ++ a_shorter_word bound));
    ("colors", so_many colors_of "color");
    ("which_colors",
      if some (Certificate_graph c) Graph_waiting then "any number of colors" else so_many colors_of "color");
    ("whichever", if_added (", whichever " ++ extras ++ " it has,") "");
    ("pair", listing " and " (collect (flatten (Certificate_pair c)) name_of));
    ("and_ends", with_an_end " and ends at " "");
    ("by_word", for_each word (fun _ =>
      "; the given word, of length " ++ length ++ ", " ++ with_an_end "leads to " ("leaves " ++ rank ++ " of the states")));
    ("least_rank", for_each (Proof_parts (Certificate_proof c)) (fun p =>
      "; the best coloring of " ++ its_graph ++ " has rank " ++ decimal (size (Parts_members p))));
    ("apart_from", apart_from);
    ("its_graph", its_graph);
    ("the_graph", if_added its_graph "the graph");
    ("of_the_graph", if_added (" of " ++ its_graph) "");
    ("and_graph", for_each (Certificate_graph c) (fun _ =>
      "; and the table has the vertices and edges of the given graph" ++ apart_from));
    ("nor_any_other", if_added "; adding such edges in any other way does not help" "")] in
  filled (sentence (kind_of c)) (fun key => for_each (keep parts (fun part => part.1 =? key)) snd).

Definition table_lines :=
  let t := Certificate_table c in
  let entry v := if v == size t then "-" else name_of v in
  collect (iota 0 (size t)) (fun v => joined [:: name_of v; ": "; listing " " (collect (item t v) entry)]).

End Words.
