(** The build fails unless each of these prints "Closed under the global context". *)
From RoadColoring Require Import Automata Cliques Spanning Quotients Main.

Print Assumptions synchronizes_iff_all_pairs_merge.
Print Assumptions cyclic_classes_refute.
Print Assumptions two_closed_sets_refute.
Print Assumptions checker_correct.
Print Assumptions solver_correct.
Print Assumptions road_coloring.
Print Assumptions checker_computes.
Print Assumptions triangle_is_agw.
Print Assumptions pendulum_is_periodic.
Print Assumptions two_loops_never_meet.
Print Assumptions lemma_1_images.
Print Assumptions lemma_1_cover.
Print Assumptions lemma_2.
Print Assumptions lemma_3.
Print Assumptions lemma_6.
Print Assumptions lemma_7.
Print Assumptions lemma_8.
Print Assumptions lemma_9.
Print Assumptions lifting.
Print Assumptions quotient_synchronizing.
Print Assumptions quotient_mergeable.
Print Assumptions quotient_connected.
Print Assumptions quotient_primitive.
