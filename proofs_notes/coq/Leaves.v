(** How many vertices a word leaves. A bound on the sets that never merge gives a word that leaves no more. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Definitions Tables Ranks Bridge.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma is_coloring_refl t : is_coloring t t.
Proof. by elim: t => //= r t ->; rewrite perm_refl. Qed.

Lemma step_closed t : is_graph t -> keeps (degree t) (step t) (gtn (size t)).
Proof. by move=> G v c lv lc; apply/(row_targets G)/(step_in_row G lv lc). Qed.

Lemma leaves_at_most t k : is_graph t -> few (degree t) (step t) (gtn (size t)) k ->
  exists2 w, is_word t w & leaves t w <= k.
Proof. by move/step_closed=> K; apply: (word_of_few K (merges_decidable K)). Qed.

Lemma never_merge_bound t s w : never_merge t s -> is_word t w -> size s <= leaves t w.
Proof. by case=> U lt D W; apply: (@few_word _ (step t) (size t) w W s). Qed.

Lemma leaves_one t w : is_graph t -> is_word t w -> leaves t w <= 1 <-> exists z, leads_to t w z.
Proof.
move=> G W; split=> [|[z [_ E]]]; last first.
  apply: (@uniq_leq_size _ _ [:: z] (undup_uniq _)) => _ /(@endsP (step t))[v /E <- ->].
  exact: mem_head.
have := @mem_ends (step t) (size t) w; rewrite -[leaves t w]/(size (ends (step t) (size t) w)).
case: (ends _ _ _) => [/(_ 0 (has_vertex G)) | z [|//] E _] //.
by exists z; split=> // v /E; rewrite inE => /eqP.
Qed.

Lemma synchronizesE t : is_graph t -> synchronizes t <-> exists2 w, is_word t w & leaves t w <= 1.
Proof.
move=> G; split=> [[w W [z E]] | [w W /(leaves_one G W)[z [_ E]]]]; exists w => //; last by exists z.
by apply/leaves_one => //; exists z.
Qed.

Lemma is_coloring_trans g t u : is_coloring g t -> is_coloring t u -> is_coloring g u.
Proof.
elim: g t u => [|a g IH] [|b t] [|c u] //= /andP[ab /IH gt] /andP[bc /gt->].
by rewrite (perm_trans ab bc).
Qed.

Lemma least_rank_reached t w r : is_word t w -> leaves t w <= r ->
  (forall t' u, is_coloring t t' -> is_word t' u -> r <= leaves t' u) -> has_least_rank t r.
Proof.
move=> W up low; split=> //; split=> [|u]; last exact/low/is_coloring_refl.
by exists w => //; apply/eqP; rewrite eqn_leq up low ?is_coloring_refl.
Qed.
