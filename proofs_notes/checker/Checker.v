(** Writes rules.ml. *)
From RoadColoring Require Import Check Extract.
Extraction "rules.ml" check kinds.
