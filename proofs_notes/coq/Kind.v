(** A kind of statement. Kinds.v has a row for each, from kernel/kinds.py, which explains the strings. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Rules.

(** [shows] has the places in [requirable] of its verdict, and of what else it can show. *)
Record kind := Kind {
  format : string; verdict : string; claim : string;
  tables : string; required_keys : string; optional_keys : string; has_gaps : bool;
  shows : seq nat; sentence : string;
  rule : py_Certificate -> bool;
  statement : py_Certificate -> Prop;
  sound : forall c, rule c -> statement c }.

(** A row names only its theorem. Coq reads the rule and the statement off that. *)
Notation row a b c d e f g h theorem words := (@Kind a b c d e f g h words _ _ theorem).
