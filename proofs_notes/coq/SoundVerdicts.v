(** What the rules of claims.py establish of a complete table, in the words of Definitions.v. An
    upper bound on the rank comes from SoundRanks.v, and a lower one from states that stay apart. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Definitions Tables Ranks Bridge.
From RoadColoring Require Export Leaves.
From RoadColoring Require Import SoundAutomata SoundStability SoundRanks SoundGraphs SoundPowers.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma is_completeP t : py_is_complete t -> is_graph t.
Proof.
case/andP=> d0 /everyP rows; apply/andP; split=> //; apply/allP=> r /rows/andP[E lt].
by apply/andP; split=> //; apply/allP=> v; apply: largest_mem.
Qed.

Lemma reason_refutes g r t : is_graph g -> py_is_reason g r -> is_coloring g t -> ~ synchronizes t.
Proof.
move=> G /and3P[two _ S] C /(synchronizesE (coloring_is_graph G C))[w /(parts_bound G C S)].
by move/(leq_trans two); rewrite ltnNge => /negP.
Qed.

Lemma synchronizes_best t : is_graph t -> synchronizes t -> best_rank t 1.
Proof.
move=> G /(synchronizesE G)[w W one]; exists t; first exact: is_coloring_refl.
apply: least_rank_reached W one _ => t' u /(coloring_is_graph G)/has_vertex/(mem_ends (step t') u).
by rewrite /leaves /ends; case: (undup _).
Qed.

Section Table.
Variable t : table.
Hypothesis complete : py_is_complete t.
Let G := is_completeP complete.
Let m := py_maps_of t.

Lemma maps_colors : size m = degree t.
Proof. by rewrite size_collect size_iota. Qed.

Lemma maps_states : states m = size t.
Proof. by rewrite item_range ?size_collect //; apply: has_color G. Qed.

Lemma maps_step v c : v < size t -> c < degree t -> step t v c = go m v c.
Proof. by move=> lv lc; rewrite /go item_range // item_collect. Qed.

Lemma maps_automaton : py_is_automaton m.
Proof.
rewrite /py_is_automaton maps_states (has_vertex G); apply/everyP=> _ /mapP[c lc ->].
rewrite mem_iota in lc; rewrite /py_is_map size_collect eqxx.
apply/largestP => [|_ /mapP[_ /(nthP [::])[v lv <-] ->]]; last exact: (step_closed G).
by rewrite size_collect (has_vertex G).
Qed.

Lemma maps_run v w : v < size t -> is_word t w -> run t v w = foldl (go m) v w.
Proof. exact: (@commutes_word _ _ _ id _ _ _ (step_closed G) maps_step). Qed.

Lemma maps_merge p q : p < size t -> q < size t -> can_merge t p q <-> merges (size m) (go m) p q.
Proof.
by rewrite maps_colors => lp lq; split=> -[w W E]; exists w; rewrite // ?maps_run // -?maps_run.
Qed.

Lemma maps_rank k : at_most m k -> exists2 w, is_word t w & leaves t w <= k.
Proof.
rewrite maps_states => F; apply: leaves_at_most G _.
have [_ _] := automatonP maps_automaton; rewrite maps_colors maps_states in F * => K.
by apply: few_agree K _ F => v c lv lc; rewrite maps_step.
Qed.

Lemma word_claimP w r zs : py_word_leaves m w r zs <-> word_claim t w r zs.
Proof.
rewrite word_leavesP maps_colors maps_states.
have E : is_word t w -> size (ends (go m) (size t) w) = leaves t w.
  by move=> W; congr (size (undup _)); apply/eq_in_map=> v; rewrite mem_iota => /= lv; rewrite maps_run.
split=> -[W R H]; (split; [by [] | by rewrite -R E |]).
  by move=> z zz; split=> // v lv; rewrite maps_run //; apply: H.
by move=> z v /H[_ same] lv; rewrite -maps_run ?same.
Qed.

Lemma leaves_byP w r zs shortcuts : py_leaves_by m w r zs shortcuts <-> word_claim t w r zs.
Proof. by rewrite (leaves_byE maps_automaton); apply: word_claimP. Qed.

Lemma reaches_rankP c k : py_reaches_rank m c k ->
  (exists2 w, is_word t w & leaves t w <= k) /\
  {in Certificate_word c, forall w, word_claim t w k (Certificate_end c)}.
Proof.
rewrite /py_reaches_rank; case: (Certificate_word c) => [|w ws] /=.
  by case/andP=> _ /(rank_at_mostP maps_automaton)/maps_rank.
move/everyP=> H; split=> [|u /H/leaves_byP //].
by have /leaves_byP[W <- _] := H w (mem_head _ _); exists w.
Qed.

Lemma stay_apartP sets proof s : py_stay_apart m sets proof -> s \in sets -> never_merge t s.
Proof.
have [_ _ K] := automatonP maps_automaton.
case/some_witness=> x D /(are_deadlockedP K D)[[U H]]; rewrite maps_states => lt.
by split=> // p q ps qs /(maps_merge (lt p ps) (lt q qs)); apply: H.
Qed.

Lemma colorableP descent : py_can_be_colored m descent ->
  exists2 t', is_coloring t t' & exists2 w, is_word t' w & leaves t' w <= py_total_rank descent.
Proof.
case/(can_be_coloredP maps_automaton)=> sigma; have [_ _] := automatonP maps_automaton.
rewrite maps_colors maps_states => K Sh F.
pose t' := mkseq (fun v => mkseq (shuffled (step t) sigma v) (degree t)) (size t).
have C : is_coloring t t'.
  rewrite /is_coloring all2E size_mkseq eqxx; apply/(all_nthP ([::], [::]))=> v.
  rewrite size_zip size_mkseq minnn => lv; rewrite nth_zip ?size_mkseq //= nth_mkseq //.
  rewrite -[X in perm_eq X](mkseq_nth 0) (row_size G lv).
  by rewrite /mkseq (map_comp (step t v) (sigma v)) perm_sym; apply/perm_map/Sh.
exists t' => //; apply: leaves_at_most (coloring_is_graph G C) _.
rewrite (coloring_degree C) (coloring_size C).
apply: few_agree (shuffled_keeps Sh K) _ F => v c lv lc.
by rewrite /step /row !nth_mkseq // /shuffled maps_step //; apply: shuffles_lt lc.
Qed.

Lemma never_merge_pair p q : never_merge t [:: p; q] -> [/\ p < size t, q < size t & ~ can_merge t p q].
Proof.
have [ps qs] : p \in [:: p; q] /\ q \in [:: p; q] by rewrite !inE !eqxx orbT.
case=> /andP[ne _] lt /(_ p q ps qs) D; split; rewrite ?lt // => /D same.
by rewrite same mem_head in ne.
Qed.

Lemma is_wrong_rankP r proof : py_is_wrong_rank t m r proof -> ~ has_least_rank t r.
Proof.
case/orP=> /some_witness[x]; last first.
  case/andP=> /colorableP[t' C [w W le]] lt [_ /(_ t' w C W)/leq_trans/(_ le)].
  by rewrite leqNgt lt.
move=> H [[[w W E] _] _]; have C := is_coloring_refl t.
suff : r < leaves t w by rewrite E ltnn.
case/orP: H => [/andP[le S] | /andP[/andP[le S] /some_witness[pair]]].
  by rewrite addn1 in le; apply: leq_trans le (parts_bound G C S W).
case: pair => [|p [|q []]] // /and3P[_ /hasP[part ? /andP[pp qp]]] /stay_apartP/(_ (mem_head _ _)).
by case/never_merge_pair=> _ _ N; apply: leq_ltn_trans le (split_part_bound G C S _ pp qp N W).
Qed.

Lemma is_structureP s r proof : py_is_structure m s r proof ->
  [/\ {in Structure_deadlocked s, forall set, never_merge t set},
      forall w, is_word t w -> r <= leaves t w,
      is_quotient t (Structure_classes s) (Structure_quotient s)
    & are_stable_classes t (Structure_classes s)].
Proof.
pose class := number (Structure_classes s).
case/and5P=> /hasP[set ss /eqP <-] D /andP[_ /everyP rows] /homomorphismP[Ed En inside].
rewrite maps_colors maps_states in Ed En * => H /andP[/eqP onto].
case/some_witness=> pairs /andP[/rangeP same M].
have Ht : commutes (degree t) (step t) (gtn (size t)) class (go (Structure_quotient s)).
  by move=> v c lv lc; rewrite maps_step //; apply: H.
split=> [x | w | | p q lp lq E w W]; first exact: stay_apartP D.
- exact/never_merge_bound/(stay_apartP D).
- split=> // x /rows/andP[/eqP-> _]; apply/perm_iota; split; rewrite ?undup_uniq //.
  by apply/allP=> k; rewrite mem_undup => /(nthP 0)[v _ <-]; apply: inside.
have [lpw lqw] := (run_lt G lp W, run_lt G lq W).
apply/maps_merge => //; apply: (classes_mergeP maps_automaton M); rewrite ?maps_states //.
rewrite En in same; rewrite (eqP (same _ lpw)) (eqP (same _ lqw)) -/class.
by rewrite !(commutes_word (step_closed G) Ht) // [class p]E.
Qed.

Lemma is_least_rankP parts proof :
  py_is_least_rank t parts proof -> best_rank t (size (Parts_members parts)).
Proof.
case/andP=> /andP[_ S] /some_witness[x /andP[le /colorableP[t' C [w W up]]]]; exists t' => //.
apply: least_rank_reached W (leq_trans up le) _ => u v /(is_coloring_trans C) C'.
exact: parts_bound G C' S v.
Qed.

End Table.
