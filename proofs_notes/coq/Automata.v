(** Words and pairs of an automaton on finite types. It synchronizes exactly if every pair merges,
    since states can be merged one at a time. Stability is a congruence, and Lemma 3 gives a stable
    pair. *)
From mathcomp Require Import all_ssreflect.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Automaton.
Variables (T C : finType) (delta : T -> C -> T).

Definition act (x : T) (w : seq C) : T := foldl delta x w.

Definition synchronizing := exists w, forall p q, act p w = act q w.
Definition mergeable p q := exists w, act p w = act q w.
Definition stable p q := forall u, mergeable (act p u) (act q u).

Definition connected := forall p q, exists w, act p w = q.
Definition primitive := forall m, (forall x w, act x w = x -> m %| size w) -> m = 1.

(** The gcd of the lengths of the closed walks is at most [k]. *)
Definition period_at_most k := forall m, (forall x w, act x w = x -> m %| size w) -> m <= k.

Lemma primitive_period : primitive -> period_at_most 1.
Proof. by move=> prim m /prim->. Qed.

Lemma act_cat x u w : act x (u ++ w) = act (act x u) w.
Proof. exact: foldl_cat. Qed.

Lemma mergeable_sym p q : mergeable p q -> mergeable q p.
Proof. by case=> w E; exists w. Qed.

Lemma mergeable_back p q u : mergeable (act p u) (act q u) -> mergeable p q.
Proof. by case=> w E; exists (u ++ w); rewrite !act_cat. Qed.

(** Merge one more state at a time into those that are merged already. *)
Theorem pair_criterion : synchronizing <-> forall p q, mergeable p q.
Proof.
split=> [[w E] p q | merge]; first by exists w.
suff /(_ (enum T)) [w E] : forall s : seq T, exists w, {in s &, forall p q, act p w = act q w}.
  by exists w => p q; apply: E; rewrite mem_enum.
elim=> [|x [|y s] [w E]]; first by exists [::].
  by exists [::] => p q; rewrite !inE => /eqP-> /eqP->.
have [u Eu] := merge (act x w) (act y w).
have to_y p : p \in [:: x, y & s] -> act p (w ++ u) = act y (w ++ u).
  by rewrite inE !act_cat => /predU1P[-> // | ps]; rewrite (E p y) ?mem_head.
by exists (w ++ u) => p q /to_y-> /to_y->.
Qed.

(** Stability is a congruence. *)
Lemma stable_refl p : stable p p.
Proof. by move=> u; exists [::]. Qed.

Lemma stable_sym p q : stable p q -> stable q p.
Proof. by move=> S u; apply: mergeable_sym. Qed.

Lemma stable_trans p q r : stable p q -> stable q r -> stable p r.
Proof.
move=> pq qr u; have [w E] := pq u; apply: (@mergeable_back _ _ w).
by rewrite E -!act_cat.
Qed.

Lemma stable_step p q c : stable p q -> stable (delta p c) (delta q c).
Proof. by move=> S u; apply: (S (c :: u)). Qed.

(** Both relations are decided by depth-first search in the automaton of pairs. *)
Definition next_pairs (s : T * T) := [seq (delta s.1 c, delta s.2 c) | c <- enum C].
Definition pairs_after (s : T * T) := dfs next_pairs #|{: T * T}| [::] s.
Definition mergeableb p q := has (fun s => s.1 == s.2) (pairs_after (p, q)).
Definition stableb p q := all (fun s => mergeableb s.1 s.2) (pairs_after (p, q)).

Lemma word_of_path l p q : path (grel next_pairs) (p, q) l ->
  exists2 w, size w = size l & last (p, q) l = (act p w, act q w).
Proof.
elim: l p q => [|s l IH] p q /=; first by exists [::].
by case/andP=> /mapP[c _ ->] /IH[w <- ->]; exists (c :: w).
Qed.

Lemma pairs_afterP p q s : reflect (exists w, s = (act p w, act q w)) (s \in pairs_after (p, q)).
Proof.
apply: (iffP (@dfsP _ next_pairs _ _)) => [[l /word_of_path[w _ E] ->] | [w ->]]; first by exists w.
elim: w p q => [|c w IH] p q; first by exists [::].
have [l P E] := IH (delta p c) (delta q c).
exists ((delta p c, delta q c) :: l) => //=; rewrite P andbT.
by apply/mapP; exists c; rewrite ?mem_enum.
Qed.

Lemma mergeableP p q : reflect (mergeable p q) (mergeableb p q).
Proof.
apply: (iffP hasP) => [[s /pairs_afterP[w ->] /eqP] | [w /eqP E]]; first by exists w.
by exists (act p w, act q w) => //; apply/pairs_afterP; exists w.
Qed.

Lemma stableP p q : reflect (stable p q) (stableb p q).
Proof.
apply: (iffP allP) => [S u | S s /pairs_afterP[u ->]]; last exact/mergeableP/S.
by apply/mergeableP/(S (_, _))/pairs_afterP; exists u.
Qed.

(** Lemma 3: the origins of two bunches into one vertex are a stable pair. *)
Lemma lemma_3 (alpha : C) p q : (forall c, delta p c = delta q c) -> stable p q.
Proof. by move=> E [|c u]; [exists [:: alpha] | exists [::]]; rewrite /= E. Qed.

End Automaton.
