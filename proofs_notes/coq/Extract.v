(** Extraction to OCaml, with no custom mapping but Booleans, lists and pairs. Numbers stay unary. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From RoadColoring Require Import Definitions TableSolver.

Set Warnings "-extraction-opaque-accessed,-extraction-reserved-identifier".
(* As constants, these would get types that OCaml cannot generalize. *)
Extraction Inline ssrbool.predT ssrbool.pred_of_argType.
Extraction "proved.ml" is_graph solve.
