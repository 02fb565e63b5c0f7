(** Written by `make generate`. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Rules Main Kind.

Definition requirable := [::
  "shortest"%string;
  "best-coloring"%string;
  "synchronizing"%string;
  "not-synchronizing"%string;
  "impossible"%string;
  "minimal-rank"%string;
  "wrong-claim"%string;
  "analysis"%string;
  "unreachable"%string;
  "colors-graph"%string;
  "wrong-graph"%string;
  "carefully-synchronizing"%string;
  "not-carefully-synchronizing"%string;
  "least-rank"%string;
  "lower-bound"%string;
  "no-coloring-for-word"%string].

Definition kinds := [::
  row "road-certificate/1" "synchronizing" ""
    "transitions" "" "word end" false [:: 2] synchronizing_sound
    "some word leads from every state to one state{by_word}{and_graph}";
  row "road-certificate/1" "not-synchronizing" ""
    "transitions" "pair" "" false [:: 3] not_synchronizing_sound
    "no word merges the states {pair}, so the table does not synchronize{and_graph}";
  row "road-certificate/1" "impossible" ""
    "successors" "reason" "" false [:: 4] impossible_sound
    "no coloring of {the_graph} synchronizes{and_graph}{nor_any_other}";
  row "road-certificate/1" "minimal-rank" ""
    "transitions" "rank" "word" false [:: 5] minimal_rank_sound
    "the table has rank {rank}, and no coloring of {its_graph} has a lower rank{by_word}{and_graph}";
  row "road-certificate/1" "wrong-claim" "word"
    "transitions" "word rank" "end" false [:: 6] wrong_word_sound
    "the given word is no word of the table's colors that leaves {rank} of its states{and_ends}{and_graph}";
  row "road-certificate/1" "wrong-claim" "rank"
    "transitions" "rank" "" false [:: 6] wrong_rank_sound
    "{rank} is not both the rank of the table and the least rank of a coloring of {its_graph}{and_graph}";
  row "road-certificate/1" "wrong-claim" "impossible"
    "successors" "" "" false [:: 6] wrong_refusal_sound
    "some coloring of {the_graph} synchronizes{and_graph}";
  row "road-certificate/1" "wrong-claim" "reason"
    "successors" "reason" "" false [:: 6] wrong_reason_sound
    "the reason that the refusal gives is false{of_the_graph}{and_graph}";
  row "road-certificate/1" "wrong-claim" "shortest"
    "transitions" "word rank" "" false [:: 6] wrong_shortest_sound
    "a shorter word than the given one leaves {rank} of the states{and_graph}";
  row "road-certificate/1" "analysis" ""
    "transitions" "rank structure" "word" false [:: 7] analysis_sound
    "the table has rank {rank}, the listed sets never merge, and the classes are stable{by_word}; the quotient is the automaton of the classes{least_rank}{and_graph}";
  row "road-certificate/1" "unreachable" ""
    "transitions successors" "end" "" false [:: 8] unreachable_sound
    "no word of any coloring of {the_graph} leads from every state to {end}{and_graph}";
  row "road-certificate/1" "colors-graph" ""
    "transitions successors" "graph" "" false [:: 9] colors_graph_sound
    "the table has the vertices and edges of the given graph{apart_from}";
  row "road-certificate/1" "wrong-graph" ""
    "transitions successors" "graph" "" false [:: 10] wrong_graph_sound
    "the table does not have the vertices and edges of the given graph{apart_from}";
  row "road-certificate/1" "carefully-synchronizing" ""
    "transitions" "word" "end" true [:: 11] careful_sound
    "a word that uses only given transitions leads from every state to {end}{and_graph}";
  row "road-certificate/1" "not-carefully-synchronizing" ""
    "transitions" "" "" true [:: 12] not_careful_sound
    "no word that uses only given transitions leads from every state to one state{and_graph}";
  row "road-certificate/2" "synchronizing" "shortest"
    "transitions" "word" "end" false [:: 2; 0] shortest_sound
    "the given word, of length {length}, leads from every state to {end}, and no shorter word does{and_graph}";
  row "road-certificate/2" "carefully-synchronizing" "shortest"
    "transitions" "word" "end" true [:: 11; 0] shortest_careful_sound
    "the given word, of length {length}, uses only given transitions and leads from every state to {end}, and no shorter word does both{and_graph}";
  row "road-certificate/2" "least-rank" ""
    "successors" "rank" "" false [:: 13] least_rank_sound
    "the best coloring of {the_graph} has rank {rank}{and_graph}";
  row "road-certificate/2" "wrong-claim" "careful-word"
    "transitions" "word" "end" true [:: 6] wrong_careful_word_sound
    "the given word is no word that uses only given transitions and leads from every state to {end}{and_graph}";
  row "road-certificate/2" "wrong-claim" "careful-shortest"
    "transitions" "word" "" true [:: 6] wrong_careful_shortest_sound
    "a shorter word than the given one uses only given transitions and leads from every state to one state{and_graph}";
  row "road-certificate/2" "unreachable" "careful"
    "transitions" "end" "" true [:: 8] carefully_unreachable_sound
    "no word that uses only given transitions leads from every state to {end}{and_graph}";
  row "road-certificate/2" "lower-bound" ""
    "successors" "length" "end" false [:: 14] lower_bound_sound
    "in no coloring of {the_graph} does {a_shorter_word} lead from every state to {end}{and_graph}";
  row "road-certificate/3" "lower-bound" "all-colorings"
    "successors" "length" "end" false [:: 14] all_colorings_sound
    "in no coloring of {the_graph} does {a_shorter_word} lead from every state to {end}{and_graph}";
  row "road-certificate/3" "synchronizing" "all-colorings"
    "transitions" "word length" "end" false [:: 2; 1] word_and_bound_sound
    "the given word, of length {length}, leads from every state to {end}, and in no coloring of {its_graph} does {a_shorter_word} do so{and_graph}";
  row "road-certificate/4" "synchronizing" "all-answers"
    "transitions" "word length graph" "end" false [:: 2; 1] word_and_all_answers_sound
    "the given word, of length {length}, leads from every state to {end}, and in no coloring of the given graph with {colors}{whichever} does {a_shorter_word} do so{and_graph}";
  row "road-certificate/5" "no-coloring-for-word" ""
    "successors" "word graph" "end length" false [:: 15] no_coloring_for_word_sound
    "in no coloring of the given graph with {which_colors}{whichever} does the given word, of length {length}, lead from every state to {end}{nor_a_shorter_word}{and_graph}"].

Definition later_parts := [::
  ("road-certificate/1"%string, "preimages distances walks refutation padding"%string);
  ("road-certificate/2"%string, "walks refutation padding"%string);
  ("road-certificate/3"%string, "padding"%string);
  ("road-certificate/4"%string, ""%string);
  ("road-certificate/5"%string, ""%string)].

Definition mismatches := [::
  (py_has_the_table, "is about another automaton"%string);
  (py_has_the_graph, "shows that its table does not color the given graph"%string);
  (py_shows_what_is_required, "does not prove `{require}`, which was required"%string);
  (py_has_the_word, "is not about the word of the question, which --with-word names"%string);
  (py_has_the_goal, "does not have the goal of the question, which --goal names"%string);
  (py_has_the_colors, "does not cover the number of colors of the question, which --colors names"%string);
  (py_allows_for_loops, "rests on a period, which one added loop would end"%string)].
