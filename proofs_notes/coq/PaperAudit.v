(** The build fails unless each of these prints "Closed under the global context". *)
From RoadColoring Require Import PaperSearch PaperSinks PaperForest PaperFlips PaperPairs.
From RoadColoring Require Import PaperTwoCycles PaperQuotients PaperRounds PaperTheorems.

Print Assumptions main_colors_or_refuses.
Print Assumptions main_reaches_the_least_rank.
Print Assumptions road_coloring.
Print Assumptions CheckSinkSCC.
Print Assumptions FindGCDofCycles.
Print Assumptions FindParameters.
Print Assumptions Lemma_7.
Print Assumptions Lemma_8.
Print Assumptions Flips.
Print Assumptions Lemma_10.
Print Assumptions FindLoopColoring.
Print Assumptions FindTwoIncomingBunches.
Print Assumptions MaximalTreeToStablePair.
Print Assumptions HomomorphicImage.
Print Assumptions Lifting.
Print Assumptions color_sinkP.
