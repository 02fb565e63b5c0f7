(** The theory is stated on finite types, and the kernel works on numbers. This carries Lemma 9 and
    Theorem 2 across, by reading a number below [n] as an element of ['I_n]. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Automata Maps Cliques Recoloring Ranks.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition strong d f n := forall p q, p < n -> q < n -> reaches d f p q.

Section Typed.
Variables (n d : nat) (f : nat -> nat -> nat) (delta : 'I_n -> 'I_d -> 'I_n).
Hypothesis same : forall (x : 'I_n) (c : 'I_d), f x c = delta x c.

Lemma fold_act w (x : 'I_n) : foldl f x (map val w) = act delta x w.
Proof. by elim: w x => //= c w IH x; rewrite same IH. Qed.

Lemma typed_word (w : seq 'I_d) : word d (map val w).
Proof. by rewrite /word all_map; apply/allP=> c _ /=. Qed.

Lemma word_typed w : word d w -> exists u : seq 'I_d, w = map val u.
Proof.
elim: w => [|c w IH /andP[lc /IH[u ->]]]; first by exists [::].
by exists (Ordinal lc :: u).
Qed.

Lemma merges_typed (p q : 'I_n) : merges d f p q <-> mergeable delta p q.
Proof.
split=> [[w /word_typed[u ->]] | [u E]]; first by rewrite !fold_act => /val_inj; exists u.
by exists (map val u); rewrite ?typed_word // !fold_act E.
Qed.

Lemma strong_typed : strong d f n -> connected delta.
Proof.
move=> S p q; have [_ [w [/word_typed[u ->] _]]] := S p q (ltn_ord p) (ltn_ord q).
by rewrite fold_act => /val_inj; exists u.
Qed.

End Typed.

Section Closed.
Variables (n d : nat) (f : nat -> nat -> nat).
Hypothesis K : keeps d f (gtn n).

Let delta (x : 'I_n) (c : 'I_d) : 'I_n := Ordinal (K (ltn_ord x) (ltn_ord c)).
Let same (x : 'I_n) (c : 'I_d) : f x c = delta x c. Proof. by []. Qed.

Lemma merges_decidable p q : p < n -> q < n -> decidable (merges d f p q).
Proof.
move=> lp lq; have E := merges_typed same (Ordinal lp) (Ordinal lq).
by case: (mergeableP delta (Ordinal lp) (Ordinal lq)) => M; [left | right] => [|/E //]; apply/E.
Qed.

(** Lemma 9, from the levels and entries that a certificate gives. *)
Lemma steady_at_root w (after lev entry : nat -> nat) p :
  strong d f n -> word d w -> (forall v, v < n -> after v = foldl f v w) ->
  (forall v, v < n -> entry v < n) ->
  (forall v, v < n -> if lev v is k.+1
     then lev (after v) = k /\ entry v = (if k is 0 then v else entry (after v))
     else [/\ after (entry v) = v, lev (entry v) = 0 & lev (after v) = 0]) ->
  p < n -> 0 < lev p ->
  (forall v, v < n -> lev v < lev p \/ lev v = lev p /\ after (entry v) = after (entry p)) ->
  steady d f (entry p) (entry (after (entry p))).
Proof.
move=> S /word_typed[u ->] Ea le L lp pos top; pose g x := act delta x u.
have Eg (x : 'I_n) : after x = g x by rewrite Ea // (fold_act same).
have lev_iter k (x : 'I_n) : lev (iter k g x) = lev x - k.
  elim: k => [|k IH]; rewrite ?subn0 //= subnS -IH -Eg; move: (iter k g x) => y.
  by have := L y (ltn_ord y); case: (lev y) => [[] | ? []].
have cyclicE (x : 'I_n) : cyclic g x = (lev x == 0).
  apply/idP/eqP => [/cyclicP[k E] | low].
    by move: (lev_iter k.+1 x); rewrite E; case: (lev x) => // j /eqP; rewrite subSS gtn_eqF ?ltnS ?leq_subr.
  have [z deep] := deepest_vertex g x.
  suff [y _ <-] : exists2 y : 'I_n, lev y = 0 & iter (level g z) g y = x by rewrite levelE.
  elim: (level g z) => [|k [y ly E]]; first by exists x.
  have := L y (ltn_ord y); rewrite ly => -[back ? _]; exists (Ordinal (le y (ltn_ord y))) => //.
  by rewrite iterSr -E; congr (iter k g _); apply: val_inj; rewrite /= -Eg.
have levelE' (x : 'I_n) : level g x = lev x.
  have E k : (level g x <= k) = (lev x <= k) by rewrite -levelE cyclicE lev_iter.
  by apply/eqP; rewrite eqn_leq E leqnn -E leqnn.
have entryE k (x : 'I_n) : lev x = k.+1 -> entry x = iter k g x.
  elim: k x => [|k IH] x E; have := L x (ltn_ord x); rewrite E => -[] //.
  by rewrite Eg iterSr => /IH->.
pose x := Ordinal lp; have lx : lev x = (lev p).-1.+1 by rewrite prednK.
rewrite (entryE _ x lx) Eg; set b := iter _ g x.
have := L (g b) (ltn_ord _); rewrite -[g b]iterS lev_iter lx subnn iterS -/b => -[back low _].
pose c := Ordinal (le (g b) (ltn_ord _)).
have [] := @lemma_9 _ _ delta u g (fun=> erefl) x c (strong_typed same S); rewrite ?levelE' -/b.
- rewrite /tops_only_maximal_tree levelE' pos; apply/forallP=> y; rewrite /tree_root !levelE'.
  case: (top y (ltn_ord y)) => [-> // | [E]]; rewrite (entryE _ y (etrans E lx)) (entryE _ x lx).
  by rewrite !Eg -!iterS -lx E => /val_inj->; rewrite !eqxx orbT.
- by rewrite cyclicE low.
- by apply: val_inj; rewrite /= -Eg.
move=> _ stable _ /word_typed[v ->]; rewrite -[entry _]/(nat_of_ord c) !(fold_act same).
exact/(merges_typed same).
Qed.

(** Theorem 2 for any period: some recoloring has no more than [k] pairwise deadlocks. *)
Lemma shuffle_exists k : 0 < d -> strong d f n ->
  (forall m, (forall v j, v < n -> walk d f j v v -> m %| j) -> m <= k) ->
  exists2 sigma, shuffles d sigma & few d (shuffled f sigma) (gtn n) k.
Proof.
move=> d0 S period.
have [m D | sigma inj small] := @recoloring_exists _ (Ordinal d0) k _ delta (strong_typed same S).
  apply: period => v j lv [w [/word_typed[u ->] <-]].
  by rewrite -[v]/(nat_of_ord (Ordinal lv)) (fold_act same) size_map => /val_inj/D.
pose order v c := if (insub v, insub c) is (Some x, Some b) then val (sigma x b) else c.
have orderE (x : 'I_n) (c : 'I_d) : order x c = sigma x c by rewrite /order !valK.
exists order => [v | s [U D] sub].
  have [lv | out] := boolP (v < n); last by rewrite /order insubN // /mkseq map_id.
  rewrite -[v]/(nat_of_ord (Ordinal lv)) /mkseq -{1}val_enum_ord -map_comp (eq_map (orderE _)).
  apply/perm_iota; rewrite size_map size_enum_ord all_map map_inj_uniq ?enum_uniq.
    by split=> //; apply/allP=> c _ /=.
  by move=> a b /val_inj/inj.
have same' (x : 'I_n) (c : 'I_d) : shuffled f order x c = delta x (sigma x c).
  by rewrite /shuffled orderE.
apply: leq_trans (small [set x : 'I_n | val x \in s] _).
  rewrite cardE -(size_map val); apply: uniq_leq_size U _ => v vs.
  by apply/mapP; exists (Ordinal (sub v vs)); rewrite // mem_enum inE.
by move=> x y; rewrite !inE => xs ys /(merges_typed same')/D E; apply/val_inj/E.
Qed.

End Closed.
