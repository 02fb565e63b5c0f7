(** The question that flags and files ask. No certificate is read here, and no parser is used. *)
From Coq Require Import Ascii String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Definitions Question Text Json Decoding.
Local Open Scope string_scope.

(** * A graph or a table in road-coloring/1 *)

Definition name value :=
  match value with
  | Text units => Ok units
  | Number x => require only (among "-0123456789") x else "expected a name"; Ok (codes (normal x))
  | _ => Refused "expected a name"
  end.

Definition declared value :=
  names <- list_of name value;
  require are_different names else "it has a name twice";
  Ok names.

(** Names keep their order, unless they are just the numbers from 0. *)
Definition in_usual_order names :=
  let (n, place) := (size names, position names) in
  if every (numbers n) (fun number => place number < n) then numbers n else names.

Definition declared_or_used (declared : option (seq (seq nat))) used :=
  let names := if declared is Some names then names else in_usual_order (first_copies used) in
  let place := position names in
  require every used (fun x => place x < size names) else "an edge has a name that is not declared";
  Ok names.

Definition from_edges (is_table : bool) vertices colors (edges : seq (seq (seq nat))) :=
  require every edges (fun e => (if is_table then 3 else 2) <= size e <= 3)
    else "an edge has too few or too many parts";
  vertices <- declared_or_used vertices (flatten (collect edges (take 2)));
  colors <- declared_or_used colors (flatten (collect edges (drop 2)));
  let '(n, state, color) := (size vertices, position vertices, position colors) in
  require 0 < n else "it has no vertex";
  let target e := state (item e 1) in
  let the_target same :=
    require size same <= 1 else "a vertex has two edges of one color";
    Ok (head n (collect same target)) in
  let by_color leaving := grouped (size colors) (collect leaving (fun e => (color (item e 2), e))) in
  let row leaving :=
    if is_table then each the_target (by_color leaving) else Ok (collect leaving target) in
  found <- each row (grouped n (collect edges (fun e => (state (item e 0), e))));
  Ok (Given found (Some vertices) colors).

Definition from_rows (is_table has_gaps : bool) vertices
    (colors : option (seq (seq nat))) (found : table) :=
  let n := size found in
  require (0 < n) && every found (fun r => every r (fun v => v < n + has_gaps))
    else "a target is no vertex";
  require oapp size n vertices == n else """vertices"" must name each row";
  let longest := largest (collect found size) in
  let width := oapp size longest colors in
  require longest <= width else """colors"" must name each column";
  let filled r := collect (iota 0 width) (fun c => if c < size r then item r c else n) in
  let rows := collect found (fun r => if is_table then filled r else keep r (fun v => v < n)) in
  Ok (Given rows vertices (if has_gaps then odflt (numbers width) colors else [::])).

Definition shapes := words "successors transitions edges".
Definition other_keys := words (
  "format vertices colors word goal shortest length lower_bound rank impossible " ++
  "names machine edge_names positions projection input").

(** A key whose value is null counts as left out. Claims and positions are no part of a question. *)
Definition given_in is_table value :=
  require has_no_key_twice value else "a key occurs twice in one object";
  found <- members_of value;
  let found := keep found (fun m => if m.2 is Null then false else true) in
  found <- with_keys (shapes ++ other_keys)%SEQ found;
  format <- maybe found "format" text;
  require every format (fun x => x == codes "road-coloring/1") else "it has another ""format""";
  require count (has_key found) shapes == 1
    else "it must have exactly one of the keys successors, transitions, edges";
  vertices <- maybe found "vertices" declared;
  colors <- maybe found "colors" declared;
  if has_key found "edges" then
    edges <- needed found "edges" (list_of (list_of name));
    from_edges is_table (ohead vertices) (ohead colors) edges
  else if has_key found "transitions" then
    t <- needed found "transitions" rows_with_gaps;
    from_rows is_table true (ohead vertices) (ohead colors) t
  else require ~~ is_table else "it has no colors";
    g <- needed found "successors" rows;
    from_rows false false (ohead vertices) (ohead colors) g.

(** * Flags *)

Definition usage :=
  "usage: road-check CERTIFICATE [--graph FILE] [--table FILE] [--require WHAT] " ++
  "[--goal VERTEX] [--colors D] [--with-word WORD] [--pad] [--wait] [--show]".
Definition switches := words "--pad --wait --show".
Definition options := words "--graph --table --require --goal --colors --with-word".

(** Each flag with its value. The certificate's path is the value of "". *)
Fixpoint flags_in (arguments : seq string) : result (seq (string * string)) :=
  if arguments is word :: rest then
    let add flag later := flags <- later; Ok (flag :: flags) in
    let key := head "" (split (among "=") word) in
    if is_one_of switches word then add (word, "") (flags_in rest)
    else if is_one_of options word then
      if rest is value :: later then add (word, value) (flags_in later) else Refused usage
    else if is_one_of options key then
      add (key, substring (length key).+1 (length word) word) (flags_in rest)
    else require (word =? "-") || ~~ (first_bytes 1 word =? "-") else usage;
      add ("", word) (flags_in rest)
  else Ok [::].

Definition values (flags : seq (string * string)) key :=
  collect (keep flags (fun flag => flag.1 =? key)) snd.
Definition flag flags key := ohead (rev (values flags key)).

Definition characters := cut (fun a => ~~ between "128" "191" a).
Definition name_in_utf8 x := flatten (collect (characters x) units).

(** * A word as it is typed, such as "a b a", "0,1,1" or "011". kernel/spelling.py does the same. *)

Definition is_space a := (9 <= a <= 13) || (a == code " ").
Definition pieces text := keep (split is_space text) (fun piece => 0 < length piece).

Fixpoint without_last_spaces x :=
  if x is String a rest then if only is_space x then "" else String a (without_last_spaces rest) else x.
Fixpoint stripped x :=
  if x is String a rest then if is_space (code a) then stripped rest else without_last_spaces x else x.

Definition letters_in text (names : seq (seq nat)) (is_open : bool) :=
  let by_spaces := pieces text in
  let by_commas := collect (split (among ",") text) stripped in
  let singly := flatten (collect by_spaces characters) in
  let are_known letters := every letters (fun x => position names (name_in_utf8 x) < size names) in
  if are_known by_spaces then by_spaces
  else if are_known by_commas then by_commas
  else if every names (fun x => size x == 1) && are_known singly then singly
  else if 1 < size by_commas then by_commas
  else if is_open && (size by_spaces == 1) then singly
  else by_spaces.

Definition is_number x := [&& only is_digit x, 0 < length x < 10 & (x =? "0") || ~~ (first_bytes 1 x =? "0")].

(** The labels of a graph name its colors only if there is one for each color. Otherwise numbers
    are the colors, and other letters take them in the order in which they occur. *)
Definition word_in (states : given) text :=
  require only (fun a => ~~ among """" a) text else "--with-word takes no quotes here, so put commas between the letters";
  let degree := largest (0 :: collect (given_rows states) size) in
  let is_open := ~~ ((0 < degree) && (degree == size (given_labels states))) in
  let letters := letters_in text (if is_open then numbers degree else given_labels states) is_open in
  if is_open && every letters is_number then Ok (collect letters (whole_after 0)) else
  require ~~ is_open || every letters (fun x => only (between " " "~") x && ~~ only is_digit x)
    else "--with-word: the letters must be all names in ASCII, or all numbers such as 0, 1 and 2";
  let letters := collect letters name_in_utf8 in
  let names := if is_open then first_copies letters else given_labels states in
  let color := position names in
  require every letters (fun x => color x < size names) else "--with-word: a letter is not one of the colors";
  Ok (collect letters color).

(** * The question *)

(** The user's states are those of the table, or else those of the graph, or else [others]. *)
Definition states_of (graph table : option given) others :=
  match graph, table with
  | Some (Given g (Some names) _), Some (Given t None labels) =>
      Given t (if size g == size t then Some (in_usual_order names) else None) labels
  | _, _ => odflt (odflt others graph) table
  end.

Definition question_of flags graph table others :=
  let states := states_of graph table others in
  let goal := omap (fun x => position (names_of states) (name_in_utf8 x)) (flag flags "--goal") in
  require oapp (fun v => v < size (given_rows states)) true goal else "the goal is no vertex";
  colors <- each small_number (seq_of_opt (flag flags "--colors"));
  require 0 \notin colors else "there must be a color";
  word <- each (word_in states) (seq_of_opt (flag flags "--with-word"));
  require (0 < size word) || ~~ (odflt "" (flag flags "--require") =? "no-coloring-for-word")
    else "--require no-coloring-for-word needs the word, which --with-word names";
  Ok {| required := flag flags "--require"; graph := omap given_rows graph;
        place := oapp (fun g => positions g states) [::] graph; automaton := omap given_rows table;
        pad := flag flags "--pad"; wait := flag flags "--wait"; goal := goal; colors := ohead colors;
        word := ohead word |}.

Section Asks.
Variables (arguments : seq string) (read : string -> string).

Definition file_holds is_table path found :=
  if path is Some p then exists v g, [/\ is_json (read p) v, given_in is_table v = Ok g & found = Some g]
  else found = None.

(** With neither a graph nor a table, the goal is looked up among the certificate's names. *)
Definition asks q := exists flags graph table others,
  [/\ flags_in arguments = Ok flags, file_holds false (flag flags "--graph") graph,
      file_holds true (flag flags "--table") table & question_of flags graph table others = Ok q].

End Asks.
