(** One function that checks a certificate of any kind, and one theorem about it. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Main.
Local Open Scope string_scope.

(** A kind of statement. The strings are those of kernel/kinds.py, which explains them. *)
Record kind := Kind {
  format : string; verdict : string; claim : string;
  tables : string; required_keys : string; optional_keys : string; has_gaps : bool;
  sentence : string;
  rule : py_Certificate -> bool;
  statement : py_Certificate -> Prop;
  sound : forall c, rule c -> statement c }.

(** A row names only its theorem. Coq reads the rule and the statement off that. *)
Notation row a b c d e f g theorem words := (@Kind a b c d e f g words _ _ theorem).

(** `make generate` writes these rows. *)
Definition kinds := [::
  row "road-certificate/1" "synchronizing" ""
    "transitions" "" "word end" false synchronizing_sound
    "some word leads from every state to one state{by_word}{and_graph}";
  row "road-certificate/1" "not-synchronizing" ""
    "transitions" "pair" "" false not_synchronizing_sound
    "no word merges the states {pair}, so the table does not synchronize{and_graph}";
  row "road-certificate/1" "impossible" ""
    "successors" "reason" "" false impossible_sound
    "no coloring of {the_graph} synchronizes{and_graph}{nor_any_other}";
  row "road-certificate/1" "minimal-rank" ""
    "transitions" "rank" "word" false minimal_rank_sound
    "the table has rank {rank}, and no coloring of {its_graph} has a lower rank{by_word}{and_graph}";
  row "road-certificate/1" "wrong-claim" "word"
    "transitions" "word rank" "end" false wrong_word_sound
    "the given word is no word of the table's colors that leaves {rank} of its states{and_ends}{and_graph}";
  row "road-certificate/1" "wrong-claim" "rank"
    "transitions" "rank" "" false wrong_rank_sound
    "{rank} is not both the rank of the table and the least rank of a coloring of {its_graph}{and_graph}";
  row "road-certificate/1" "wrong-claim" "impossible"
    "successors" "" "" false wrong_refusal_sound
    "some coloring of {the_graph} synchronizes{and_graph}";
  row "road-certificate/1" "wrong-claim" "reason"
    "successors" "reason" "" false wrong_reason_sound
    "the reason that the refusal gives is false{of_the_graph}{and_graph}";
  row "road-certificate/1" "wrong-claim" "shortest"
    "transitions" "word rank" "" false wrong_shortest_sound
    "a shorter word than the given one leaves {rank} of the states{and_graph}";
  row "road-certificate/1" "analysis" ""
    "transitions" "rank structure" "word" false analysis_sound
    "the table has rank {rank}, the listed sets never merge, and the classes are stable{by_word}; the quotient is the automaton of the classes{least_rank}{and_graph}";
  row "road-certificate/1" "unreachable" ""
    "transitions successors" "end" "" false unreachable_sound
    "no word of any coloring of {the_graph} leads from every state to {end}{and_graph}";
  row "road-certificate/1" "colors-graph" ""
    "transitions successors" "graph" "" false colors_graph_sound
    "the table has the vertices and edges of the given graph{apart_from}";
  row "road-certificate/1" "wrong-graph" ""
    "transitions successors" "graph" "" false wrong_graph_sound
    "the table does not have the vertices and edges of the given graph{apart_from}";
  row "road-certificate/1" "carefully-synchronizing" ""
    "transitions" "word" "end" true careful_sound
    "a word that uses only given transitions leads from every state to {end}{and_graph}";
  row "road-certificate/1" "not-carefully-synchronizing" ""
    "transitions" "" "" true not_careful_sound
    "no word that uses only given transitions leads from every state to one state{and_graph}";
  row "road-certificate/2" "synchronizing" "shortest"
    "transitions" "word" "end" false shortest_sound
    "the given word, of length {length}, leads from every state to {end}, and no shorter word does{and_graph}";
  row "road-certificate/2" "carefully-synchronizing" "shortest"
    "transitions" "word" "end" true shortest_careful_sound
    "the given word, of length {length}, uses only given transitions and leads from every state to {end}, and no shorter word does both{and_graph}";
  row "road-certificate/2" "least-rank" ""
    "successors" "rank" "" false least_rank_sound
    "the best coloring of {the_graph} has rank {rank}{and_graph}";
  row "road-certificate/2" "wrong-claim" "careful-word"
    "transitions" "word" "end" true wrong_careful_word_sound
    "the given word is no word that uses only given transitions and leads from every state to {end}{and_graph}";
  row "road-certificate/2" "wrong-claim" "careful-shortest"
    "transitions" "word" "" true wrong_careful_shortest_sound
    "a shorter word than the given one uses only given transitions and leads from every state to one state{and_graph}";
  row "road-certificate/2" "unreachable" "careful"
    "transitions" "end" "" true carefully_unreachable_sound
    "no word that uses only given transitions leads from every state to {end}{and_graph}";
  row "road-certificate/2" "lower-bound" ""
    "successors" "length" "end" false lower_bound_sound
    "in no coloring of {the_graph} does {a_shorter_word} lead from every state to {end}{and_graph}";
  row "road-certificate/3" "lower-bound" "all-colorings"
    "successors" "length" "end" false all_colorings_sound
    "in no coloring of {the_graph} does {a_shorter_word} lead from every state to {end}{and_graph}";
  row "road-certificate/3" "synchronizing" "all-colorings"
    "transitions" "word length" "end" false word_and_bound_sound
    "the given word, of length {length}, leads from every state to {end}, and in no coloring of {its_graph} does {a_shorter_word} do so{and_graph}";
  row "road-certificate/4" "synchronizing" "all-answers"
    "transitions" "word length graph" "end" false word_and_all_answers_sound
    "the given word, of length {length}, leads from every state to {end}, and in no coloring of the given graph with {colors}{whichever} does {a_shorter_word} do so{and_graph}"
].

Definition no_kind :=
  @Kind "" "" "" "" "" "" false "" (fun _ => false) (fun _ => False) (fun _ => notF).
Definition kind_of c := @item kind no_kind kinds (Certificate_kind c).

Definition check c := rule (kind_of c) c.

Theorem check_sound c : check c -> statement (kind_of c) c.
Proof. exact: sound. Qed.
