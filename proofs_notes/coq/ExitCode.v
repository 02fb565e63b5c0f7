(** What the exit code 0 of road-check means. Asking.v defines [asks], and Question.v [is_answered]. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Question Decoding Asking.
From RoadColoring Require Command.

(** [read] gives the bytes of the file at a path. The result is the exit code and the lines to print. *)
Theorem exit_0_answers_the_question (arguments : seq string) (read : string -> string) :
  (Command.road_check arguments read).1 = 0 -> exists2 q, asks arguments read q & is_answered q.
Proof. by rewrite /Command.road_check; case E : (Command.outcome _ _) => //; apply: Command.outcome_sound. Qed.

(** With a graph or a table, no certificate has a say in what the question is. *)
Theorem files_ask_one_question arguments read p q :
  asks arguments read p -> asks arguments read q -> graph q || automaton q -> p = q.
Proof.
case=> flags [g [t [a [F G T P]]]] [? [g' [t' [b []]]]]; rewrite F => -[<-].
move=> /(Command.file_holds_one _ _ _ _ _ G)<- /(Command.file_holds_one _ _ _ _ _ T)<- Q given.
suff E : states_of g t a = states_of g t b by move: P; rewrite /question_of E -/(question_of _ _ _ _) Q => -[].
move: Q given; rewrite /question_of; case: (oapp _ _ _) => //; case: (each _ _) => // d; case: (0 \notin d) => //.
case: (each _ _) => // w; case: (_ || _ in X in X = Ok q) => // -[<-].
by case: (g) (t) => [[? [?|] ?]|] [[? [?|] ?]|].
Qed.
