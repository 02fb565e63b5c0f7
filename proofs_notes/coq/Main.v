(** The main theorems. With Definitions.v, this is all that a reader has to audit. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Definitions Tables TableSolver.
From RoadColoring Require Import SoundAutomata SoundGraphs SoundVerdicts.

(** * The verifier's criterion *)

Theorem synchronizes_iff_all_pairs_merge t : is_graph t ->
  synchronizes t <-> forall p q, p < size t -> q < size t -> can_merge t p q.
Proof. exact: synchronizes_iff_pairs. Qed.

(** The classes need not cover the graph, so this serves a periodic sink too. *)
Theorem cyclic_classes_refute g t p (class : nat -> pred nat) a :
  is_graph g -> is_coloring g t -> 1 < p ->
  (forall i, i < p -> leads_into g (class i) (class (i.+1 %% p))) ->
  (forall i j v, i < p -> j < p -> class i v -> class j v -> i = j) ->
  a < size g -> class 0 a -> ~ synchronizes t.
Proof. by move=> G C; apply: classes_apart. Qed.

Theorem two_closed_sets_refute g t (A B : pred nat) a b :
  is_graph g -> is_coloring g t ->
  leads_into g A A -> leads_into g B B -> (forall v, A v -> ~~ B v) ->
  a < size g -> b < size g -> A a -> B b -> ~ synchronizes t.
Proof. by move=> G C; apply: closed_sets_apart. Qed.

(** * The kernel

    [py_accepts] is the function `accepts` of kernel/rules/verdicts.py, as translate.py writes it.
    Each theorem says what follows if it returns true on a certificate of one kind. *)

Section Kernel.
Variable c : py_Certificate.
Hypothesis accepted : py_accepts c.

Local Notation kind := (Certificate_kind c).
Local Notation t := (Certificate_table c).
Local Notation rank := (Certificate_rank c).
Local Notation ends := (Certificate_end c).

Theorem complete_sound : kind < py_COLORS_GRAPH -> is_graph t.
Proof. by case/(accepts_table accepted erefl)=> /is_completeP. Qed.

Theorem synchronizing_sound : kind = py_SYNCHRONIZING ->
  synchronizes t /\ forall w, w \in Certificate_word c -> word_claim t w 1 ends.
Proof. by move=> E; by_kind accepted E; case/(reaches_rankP complete)=> /(synchronizesE G). Qed.

Theorem not_synchronizing_sound p q : kind = py_NOT_SYNCHRONIZING ->
  Certificate_pair c = [:: [:: p; q]] ->
  [/\ p < size t, q < size t, ~ can_merge t p q & ~ synchronizes t].
Proof.
move=> E P; by_kind accepted E; rewrite P => /and3P[_ _ /(stay_apartP complete)/(_ (mem_head _ _))].
case/never_merge_pair=> lp lq N.
by split=> // /(synchronizes_iff_pairs G) M; apply/N/M.
Qed.

Theorem impossible_sound r : kind = py_IMPOSSIBLE -> Certificate_reason c = [:: r] ->
  reason_claim t (Reason_parts r) (Reason_cyclic r) (Reason_period r) /\
  forall t', is_coloring t t' -> ~ synchronizes t'.
Proof.
move=> E R; by_kind accepted E; rewrite R => /andP[_ /andP[H _]]; split; first exact/is_reasonP.
case/and3P: H => two _ S t' C /(synchronizesE (coloring_is_graph G C))[w /(parts_bound G C S)].
by move/(leq_trans two); rewrite ltnNge => /negP.
Qed.

Theorem minimal_rank_sound : kind = py_MINIMAL_RANK ->
  has_least_rank t rank /\ forall w, w \in Certificate_word c -> word_claim t w rank ends.
Proof.
move=> E; by_kind accepted E.
case/andP=> /some_witness[parts /andP[le S]] /(reaches_rankP complete)[[w W up] ?]; split=> //.
have low t' u : is_coloring t t' -> is_word t' u -> rank <= leaves t' u.
  by move=> C /(parts_bound G C S); apply: leq_trans.
split=> //; split=> [|u]; last exact/low/is_coloring_refl.
by exists w => //; apply/eqP; rewrite eqn_leq up low ?is_coloring_refl.
Qed.

Theorem wrong_word_sound w : kind = py_WRONG_WORD -> Certificate_word c = [:: w] ->
  ~ word_claim t w rank ends.
Proof.
by move=> E W; by_kind accepted E; rewrite W /some /= orbF => /negP N /(word_claimP complete).
Qed.

Theorem wrong_rank_sound : kind = py_WRONG_RANK -> ~ has_least_rank t rank.
Proof. by move=> E; by_kind accepted E; apply: is_wrong_rankP. Qed.

Theorem wrong_refusal_sound : kind = py_WRONG_REFUSAL ->
  exists2 t', is_coloring t t' & synchronizes t'.
Proof.
move=> E; by_kind accepted E; case/some_witness=> x /andP[/(colorableP complete)[t' C H] /eqP one].
by exists t' => //; apply/(synchronizesE (coloring_is_graph G C)); rewrite -one.
Qed.

Theorem wrong_reason_sound r : kind = py_WRONG_REASON -> Certificate_reason c = [:: r] ->
  ~ reason_claim t (Reason_parts r) (Reason_cyclic r) (Reason_period r).
Proof. by move=> E R; by_kind accepted E; rewrite R /some /= orbF => /negP N /is_reasonP. Qed.

Theorem wrong_shortest_sound w : kind = py_WRONG_SHORTEST -> Certificate_word c = [:: w] ->
  exists2 u, size u < size w & word_claim t u rank ends.
Proof.
move=> E W; by_kind accepted E; rewrite W {1}/some /= orbF.
by case/some_witness=> u /andP[? /(word_claimP complete)]; exists u.
Qed.

(** The quotient is given with one row for each color. *)
Theorem analysis_sound s (class := nth 0 (Structure_classes s)) :
  kind = py_ANALYSIS -> Certificate_structure c = [:: s] ->
  [/\ has_rank t rank,
      forall w, w \in Certificate_word c -> word_claim t w rank ends,
      forall set, set \in Structure_deadlocked s -> never_merge t set,
      forall v a, v < size t -> a < degree t ->
        class (step t v a) = step (Structure_quotient s) a (class v)
    & forall p q, p < size t -> q < size t -> class p = class q -> is_stable t p q].
Proof.
move=> E S; by_kind accepted E; rewrite S /some /= orbF.
case/andP=> /(is_structureP complete)[? low ? ?] /(reaches_rankP complete)[[w W up] ?].
by split=> //; split=> //; exists w => //; apply/eqP; rewrite eqn_leq up low.
Qed.

Theorem unreachable_sound z : kind = py_UNREACHABLE -> ends = [:: z] ->
  forall t' w, is_coloring t t' -> ~ leads_to t' w z.
Proof.
move=> E Z t' w C; by_kind accepted E; rewrite Z {1}/some /= orbF.
by case/some_witness=> s; apply: shuts_outP.
Qed.

Local Notation colors g :=
  (colors_as (Graph_padded g) (Graph_waiting g) (Graph_successors g) (Graph_place g) t).

(** A certificate of any other kind that names a graph shows that its table colors that graph. *)
Theorem colors_graph_sound g : kind <> py_WRONG_GRAPH -> Certificate_graph c = [:: g] -> colors g.
Proof.
move=> /eqP/negbTE E P; move: accepted; rewrite /py_accepts E P.
by case/andP=> /andP[/colors_graphP].
Qed.

Theorem wrong_graph_sound g : kind = py_WRONG_GRAPH -> Certificate_graph c = [:: g] -> ~ colors g.
Proof.
by move=> E P /colors_graphP H; move: accepted; rewrite /py_accepts E P /every /= H.
Qed.

Theorem careful_sound w : kind = py_CAREFUL -> Certificate_word c = [:: w] ->
  exists z, [/\ z < size t, carefully_leads_to t w z & forall x, x \in ends -> x = z].
Proof.
move=> E W; have := accepts_holds accepted; rewrite /py_holds E W /some /= !orbF.
by move/(_ isT)/resets_carefullyP.
Qed.

Theorem not_careful_sound : kind = py_NOT_CAREFUL -> forall w z, ~ carefully_leads_to t w z.
Proof.
move=> E w z; have := accepts_holds accepted; rewrite /py_holds E /=.
by case/(_ isT)/some_witness=> family; apply: never_resets_carefullyP.
Qed.

End Kernel.

(** * The solver that is extracted *)

Theorem solver_correct g : is_graph g -> strongly_connected g -> aperiodic g ->
  is_coloring g (solve g) /\ synchronizes (solve g).
Proof. by split; [apply: solve_is_coloring | apply: solve_synchronizes]. Qed.

(** * The road coloring theorem, for multigraphs with loops *)

Theorem road_coloring g : is_graph g -> strongly_connected g ->
  (exists2 t, is_coloring g t & synchronizes t) <-> aperiodic g.
Proof.
move=> G conn; split=> [[t] | /(solver_correct g G conn)[]]; last by exists (solve g).
exact: synchronizing_aperiodic.
Qed.

(** * The hypotheses can be met, and can fail *)

Definition triangle := [:: [:: 1; 2]; [:: 2; 0]; [:: 0; 1]].
Definition pendulum := [:: [:: 1; 1]; [:: 0; 0]].

Example triangle_is_agw : [/\ is_graph triangle, strongly_connected triangle & aperiodic triangle].
Proof.
split=> // [u v lu lv | m divides].
  by exists (nseq (3 + v - u) 0); move: u v lu lv; do 2!case=> [|[|[|?]]] //.
have [two three] := (divides 0 [:: 0; 1] isT isT erefl, divides 0 [:: 0; 0; 0] isT isT erefl).
by apply/eqP; rewrite -dvdn1 -(dvdn_addr 1 two).
Qed.

Example pendulum_is_periodic t : is_coloring pendulum t -> ~ synchronizes t.
Proof.
move=> C; apply: (cyclic_classes_refute pendulum t 2 pred1 0) => // [|i j v _ _ /eqP-> /eqP //].
by case=> [|[|]] // _ u v /eqP->; rewrite !inE orbb.
Qed.

Example two_loops_never_meet t : is_coloring [:: [:: 0]; [:: 1]] t -> ~ synchronizes t.
Proof.
move=> C; apply: (two_closed_sets_refute _ t (pred1 0) (pred1 1) 0 1 _ C) => //;
  by [move=> u v /eqP->; rewrite inE | move=> v /eqP->].
Qed.
