(** The build fails unless this prints "Closed under the global context". *)
From RoadColoring Require Import PairsTheorem.

Print Assumptions pair_search_decides.
