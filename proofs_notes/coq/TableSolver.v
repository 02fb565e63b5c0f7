(** The solver as a function from tables to tables. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Definitions Automata Solver Tables.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition permutations_for g :=
  recoloring ord0 (size g) (automaton_of g (size g).-1 (degree g).-1).

Definition solve g : table :=
  let sigma := permutations_for g in
  mkseq (fun v => mkseq (fun c => step g v (look sigma (inord v) (inord c))) (degree g)) (size g).

Section Correct.
Variable g : table.
Hypothesis G : is_graph g.
Let En := esym (prednK (has_vertex G)).
Let Ed := esym (prednK (has_color G)).

Lemma solve_is_coloring : is_coloring g (solve g).
Proof.
rewrite /is_coloring all2E size_mkseq eqxx; apply/(all_nthP ([::], [::]))=> v.
rewrite size_zip size_mkseq minnn => lv; rewrite nth_zip ?size_mkseq //= nth_mkseq //.
rewrite -[X in perm_eq X](mkseq_nth 0) (row_size G lv).
pose order c : nat := look (permutations_for g) (inord v) (inord c).
rewrite /mkseq (map_comp (step g v) order) perm_sym; apply: perm_map.
have U : uniq (map order (iota 0 (degree g))).
  rewrite map_inj_in_uniq ?iota_uniq // => a b; rewrite !mem_iota /= => la lb.
  by move/val_inj/recoloring_permutes/(congr1 val); rewrite /= !inordK // -Ed.
apply: (uniq_perm U (iota_uniq _ _)); apply: (uniq_min_size U _ _).2; last by rewrite size_map.
by move=> _ /mapP[c _ ->]; rewrite mem_iota /= [X in _ < X]Ed ltn_ord.
Qed.

Lemma solve_synchronizes : strongly_connected g -> aperiodic g -> synchronizes (solve g).
Proof.
move=> /(connected_table En Ed (automaton_steps G)) conn.
move=> /(primitive_table En Ed (automaton_steps G)) prim.
have le : #|'I_(size g).-1.+1| <= size g by rewrite card_ord -En.
apply: synchronizing_table (recoloring_synchronizes ord0 le conn prim) => [| | x c].
- by rewrite size_mkseq.
- by rewrite (coloring_degree solve_is_coloring).
rewrite -(automaton_steps G) {1}/step /row !nth_mkseq ?inord_val //.
  by rewrite [X in _ < X]Ed.
exact: ord_vertex En x.
Qed.

End Correct.
