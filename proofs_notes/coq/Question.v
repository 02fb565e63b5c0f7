(** A question, and what it means that it is answered. No certificate occurs here.
    ExitCode.v proves: if road-check exits 0, its flags and files ask a [q] with [is_answered q]. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Definitions.

(** The flags of a checker. States are numbered as in the automaton, or else as in the graph.
    Vertex [v] of the graph is state [nth 0 place v]. *)
Record question := Question {
  required : option string; graph : option table; place : seq nat; automaton : option table;
  pad : bool; wait : bool; goal : option nat; colors : option nat; word : option (seq nat) }.

Section Answered.
Variable q : question.
Local Notation requires what := (required q = Some what%string).
Local Notation to_the_goal := (seq_of_opt (goal q)).
Local Notation has_the_edges g := (colors_as (pad q) (wait q) g (place q)).

(** The rivals of [t] are all colorings of the graph, or without one, of the graph of [t]. *)
Definition is_rival t r := is_graph r /\
  if graph q is Some g then has_the_edges g r
  else colors_as (pad q) (wait q) t (iota 0 (size t)) r.

Definition has_as_many_colors t r :=
  if colors q is Some d then degree r = d
  else wait q \/ degree r = \max_(edges <- odflt t (graph q)) size edges.

(** For a given word, there are by default just as many colors as the graph and the word need. *)
Definition has_colors_for w t r :=
  if colors q is Some d then degree r = d
  else wait q \/ degree r = maxn (\max_(edges <- odflt t (graph q)) size edges) (\max_(c <- w) c).+1.

(** [w] resets [t], to the goal if there is one. It is the user's word, if there is one. *)
Definition resets t w := careful_claim t w to_the_goal /\ forall given, word q = Some given -> w = given.

Definition is_as_required t :=
  (requires "synchronizing" -> is_graph t /\ exists w, resets t w) /\
  (requires "carefully-synchronizing" -> exists w, resets t w) /\
  (requires "not-synchronizing" \/ requires "not-carefully-synchronizing" ->
    forall w, ~ careful_claim t w [::]) /\
  (requires "unreachable" -> forall z w, goal q = Some z -> ~ careful_claim t w [:: z]) /\
  (requires "impossible" -> forall r w, is_rival t r -> ~ careful_claim r w [::]) /\
  (requires "minimal-rank" ->
    exists2 w, is_word t w & forall r u, is_rival t r -> is_word r u -> leaves t w <= leaves r u) /\
  (requires "shortest" ->
    exists2 w, resets t w & none_carefully_shorter t (size w) to_the_goal) /\
  (requires "best-coloring" -> [/\ is_graph t, has_as_many_colors t t &
    exists2 w, resets t w &
      forall r, is_rival t r -> has_as_many_colors t r ->
        none_carefully_shorter r (size w) to_the_goal]) /\
  (requires "no-coloring-for-word" -> exists2 w, word q = Some w &
    has_colors_for w t t /\
    forall r, is_rival t r -> has_colors_for w t r -> ~ careful_claim r w to_the_goal).

(** [t] is the automaton, colors the graph, and has the colors, as far as these are given. *)
Definition fits t := [/\ forall a, automaton q = Some a -> t = a,
  forall g, graph q = Some g -> has_the_edges g (given_edges t)
  & forall d, colors q = Some d -> degree t = d].

Definition is_answered :=
  (requires "wrong-graph" ->
    forall g a, graph q = Some g -> automaton q = Some a -> ~ has_the_edges g (given_edges a)) /\
  (~ requires "wrong-graph" -> exists2 t, fits t & is_as_required t).

End Answered.
