(** Writes checker.ml. *)
From RoadColoring Require Import Extract.
From RoadColoring Require Command.
Extraction "checker.ml" Command.road_check.
