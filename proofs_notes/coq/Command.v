(** The program road-check, from its arguments and the bytes of its files to its exit code. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Question Text Json Parser Decoding Asking.
From RoadColoring Require Import Kind Kinds Check Statement SoundQuestions Answering.
Local Open Scope string_scope.

Definition value_in bytes :=
  match parse bytes with
  | Parsed v _ => Ok v
  | Stuck rest => Refused ("it cannot be read as JSON in UTF-8, after byte " ++ decimal (length bytes - length rest))
  end.

Definition saying {T} (start : string) (r : result T) := if r is Refused why then Refused (joined [:: start; why]) else r.

Definition read_given (read : string -> string) (is_table : bool) path :=
  if path is Some p then
    saying ((if is_table then "--table" else "--graph") ++ " takes road-coloring/1, the JSON that `roadverify convert` writes: ")
      (v <- value_in (read p); g <- given_in is_table v; Ok (Some g))
  else Ok None.

Definition same_graph a b :=
  [&& Graph_successors a == Graph_successors b, Graph_place a == Graph_place b,
      Graph_padded a == Graph_padded b & Graph_waiting a == Graph_waiting b].

Definition word_alone c :=
  make_Certificate 0 (Certificate_table c) (Certificate_graph c) 1 (Certificate_word c) (Certificate_end c)
    [::] [::] [::] (Certificate_proof c) [::].

(** The exit code, and the lines to print. As in kernel/asking.py, a certificate about another
    graph must be true as it stands, and one whose bound is for other flags may serve with its word. *)
Definition judge q own order names (show : bool) : nat * seq string :=
  let asked := record_of requirable q in
  let restated c := py_restated asked c order in
  let is_false c := (1, [:: "rejected: the certificate does not prove that " ++ in_words c names]) in
  let is_other := some (Certificate_graph own) (fun a => ~~ some (Certificate_graph (restated own)) (same_graph a)) in
  if is_other && ~~ check own then is_false own else
  let c := if [&& is_other, claim (kind_of own) =? "all-answers" & ~~ check (restated own)] then word_alone own else own in
  let said := in_words (restated c) names ++ "." in
  if answers q c order then
    let colors := if verdict (kind_of c) =? "wrong-graph" then "" else ", colors: " ++ decimal (colors_of c) in
    let size := "states: " ++ decimal (size (Certificate_table c)) ++ colors in
    (0, flatten [:: [:: "accepted: " ++ verdict (kind_of c) ++ " (" ++ size ++ ")"; "It is proved that " ++ said];
                    if show then table_lines c names else [::]])
  else if check (restated c) then
    let first_failed why part :=
      if why is "" then if part.1 asked (restated c) (make_Offer (shows (kind_of c)) order) then "" else part.2 else why in
    (1, [:: "rejected: the certificate " ++ filled (foldl first_failed "" mismatches) (fun _ => odflt "" (required q));
            "It proves only that " ++ said])
  else is_false (restated c).

Definition outcome arguments read :=
  flags <- flags_in arguments;
  require size (values flags "") == 1 else usage;
  require every (values flags "--require") (is_one_of requirable) else "--require takes one of " ++ listing ", " requirable;
  graph <- read_given read false (flag flags "--graph");
  table <- read_given read true (flag flags "--table");
  found <- saying "not a certificate: " (v <- value_in (read (head "" (values flags ""))); read_certificate v);
  q <- question_of flags graph table found.2;
  let by_place := if (graph, table) is (None, Some (Given _ None _)) then true else false in
  let states := states_of graph table found.2 in
  let order := if by_place || (given_names states == given_names found.2) then [::] else positions states found.2 in
  Ok (judge q found.1 order (if by_place then [::] else odflt [::] (given_names found.2)) (flag flags "--show")).

Definition road_check arguments read : nat * seq string :=
  match outcome arguments read with Ok judged => judged | Refused why => (2, [:: why]) end.

Lemma read_given_sound read is_table path found : read_given read is_table path = Ok found -> file_holds read is_table path found.
Proof.
case: path => [p | [<-] //]; rewrite /read_given /value_in; case E : (parse _) => [v rest|] //.
by case F : (given_in _ _) => [g|] // [<-]; exists v, g; split=> //; apply: parse_sound E.
Qed.

Lemma judge_sound q own order names show : (judge q own order names show).1 = 0 -> is_answered q.
Proof.
rewrite /judge; case: (_ && ~~ check own) => //; move: (if _ then word_alone own else own) => c.
by case: (answers q c order) (answers_sound q c order) => [/(_ isT) | _] //; case: (check _).
Qed.

Lemma outcome_sound arguments read judged :
  outcome arguments read = Ok judged -> judged.1 = 0 -> exists2 q, asks arguments read q & is_answered q.
Proof.
rewrite /outcome; case F : (flags_in _) => [flags|] //; case: (_ == 1) => //; case: (every _ _) => //.
case G : (read_given _ false _) => [graph|] //; case T : (read_given _ true _) => [table|] //.
case: (saying _ _) => // found; case Q : (question_of _ _ _ _) => [q|] // E.
move/(congr1 (fun r => if r is Ok x then x else judged)): E => <- /judge_sound; exists q => //.
by exists flags, graph, table, found.2; split=> //; apply: read_given_sound.
Qed.

Lemma file_holds_one read is_table path a b : file_holds read is_table path a -> file_holds read is_table path b -> a = b.
Proof.
case: path => [p [u [g [U G ->]]] [v [h [V H ->]]] | -> ->] //.
by move: H; rewrite -(one_value_at_most U V) G => -[->].
Qed.
