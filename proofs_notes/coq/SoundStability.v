(** What the rules of stability.py establish: a round does not lower the rank. Each link is stable
    by Lemma 9 or by earlier links, so the classes are stable and Theorem 1 applies. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Ranks Bridge SoundAutomata.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Notation connected m := (strong (size m) (go m) (states m)).
Notation stable m := (steady (size m) (go m)).

Lemma word_mapE m w (after := foldl py_then (py_states_of m) (collect w (fun c => item m c))) :
  after = mkseq (fun v => foldl (go m) v w) (states m).
Proof.
rewrite {}/after /mkseq /collect; elim/last_ind: w => [|w c IH] /=; first by rewrite map_id.
rewrite map_rcons foldl_rcons IH /py_then /collect -map_comp.
by apply: eq_map => v; rewrite foldl_rcons.
Qed.

Lemma pairs_at_rootP m tree pair : closed m -> connected m ->
  pair \in py_pairs_at_root m tree -> stable m (item pair 0) (item pair 1).
Proof.
move=> K S; rewrite /py_pairs_at_root word_mapE; set after := mkseq _ _.
case: ifP => // /andP[W]; rewrite /py_is_only_maximal_tree /py_are_levels size_mkseq.
case/and5P=> lp pos /(largest_item _) le /rangeP L /rangeP top; rewrite inE => /eqP->.
apply: (steady_at_root K (after := item after) (lev := item (Tree_level tree))
  (entry := item (Tree_entry tree)) S W) => // v lv.
- exact: nth_mkseq.
- move: (L v lv); case: (item (Tree_level tree) v) => [/and3P[/eqP ? /eqP ? /eqP ?] // | k].
  by rewrite /= addn1 !eqSS => /andP[/eqP <- /eqP ->]; case: k.
by case/orP: (top v lv) => [? | /andP[/eqP ? /eqP ?]]; [left | right].
Qed.

Lemma same_pair_stable m p q s t : py_is_same_pair p q s t -> stable m s t -> stable m p q.
Proof. by case/orP=> /andP[/eqP-> /eqP->] // /steady_sym. Qed.

Lemma classes_are_stableP m classes trees links : 0 < size m -> closed m -> connected m ->
  py_classes_are_stable m classes trees links ->
  forall p q, p < states m -> q < states m -> item classes p = item classes q -> stable m p q.
Proof.
move=> d0 K S /and5P[/is_mapP[_ lw] /is_mapP[_ lu] /is_mapP[_ lc] roots /rangeP H].
pose partner := number (Links_partner links).
have linked v : v < states m -> stable m v (partner v).
  have [k] := ubnP (number (Links_time links) v); elim: k v => // k IH v lt lv.
  have earlier u : u < states m -> number (Links_time links) u < number (Links_time links) v ->
      stable m u (partner u) by move=> ? before; apply: IH (leq_trans before lt) _.
  case/orP: (H v lv) => [/eqP E | /and3P[_ _]]; first by rewrite /partner E; apply: steady_refl.
  case/or3P=> [/andP[before /same_pair_stable] | joined | /hasP[pair known /same_pair_stable]].
  - by apply; apply: (steady_step (lc v)); apply: earlier.
  - apply: steady_back => // c lt_c; have /eqP E := every_item joined lt_c.
    have near u : u < states m -> stable m u (py_linked_before links (number (Links_time links) v) u).
      by rewrite /py_linked_before => ?; case: ifP => [|_]; [apply: earlier | apply: steady_refl].
    apply: steady_trans (near _ (K _ _ lv lt_c)) _.
    by rewrite [py_linked_before _ _ _]E; apply/steady_sym/near/(K _ _ (lw v)).
  apply; elim: (trees) known => //= tree rest more; rewrite mem_cat /collect map_id.
  by case/orP=> // /pairs_at_rootP; apply.
have root v : v < states m -> exists z,
    [/\ z < states m, partner z = z, number classes z = number classes v & stable m v z].
  have [k] := ubnP (number (Links_depth links) v); elim: k v => // k IH v lt lv.
  case/orP: (H v lv) => [/eqP E | /and3P[/eqP <- lower _]].
    by exists v; split=> //; apply: steady_refl.
  have [z [? ? ? Sz]] := IH _ (leq_trans lower lt) (lw v).
  by exists z; split=> //; apply: steady_trans (linked v lv) Sz.
move=> p q /root[x [lx Ex <- Sx]] /root[y [ly Ey <- /steady_sym Sy]] E.
suff xy : x = y by apply: steady_trans Sx _; rewrite xy.
by apply: (uniq_map_inj (etrans (esym (no_repeatsE _)) roots)) E;
  rewrite mem_filter mem_iota; apply/andP; split=> //; apply/eqP.
Qed.

Lemma strong_agree d f g n : keeps d f (gtn n) ->
  (forall v c, v < n -> c < d -> f v c = g v c) -> strong d f n -> keeps d g (gtn n) /\ strong d g n.
Proof.
move=> K E S; split=> [v c lv lc | p q lp /(S p q lp)]; first by rewrite -E //; apply: K.
by apply: (reaches_recolored K) => // v c lv lc; exists c; rewrite ?E.
Qed.

Lemma recolored_merges m classes r trees links g : 0 < size m -> closed m -> connected m ->
  size classes = states m -> commutes (size m) (go m) (gtn (states m)) (item classes) g ->
  py_is_recoloring (size m) r ->
  py_classes_are_stable (py_recolored m classes r) classes trees links ->
  forall p q, p < states m -> q < states m -> item classes p = item classes q ->
    merges (size m) (go m) p q.
Proof.
move=> d0 K S En H /andP[/(largest_item _) lo orders]; set m' := py_recolored _ _ _.
pose order v := nth [::] (Recoloring_orders r) (number (Recoloring_order_of r) (number classes v)).
pose sigma v := number (order v).
have Sh : shuffles (size m) sigma.
  move=> v; case/andP: (every_item orders (lo (number classes v))) => M /(is_map_perm M).
  by rewrite -[in mkseq _ _](is_mapP M).1 [mkseq _ _]mkseq_nth.
have Ed' : size m' = size m by rewrite size_collect size_iota.
have En' : states m' = states m by rewrite item_range // size_collect size_iota.
have E v c : v < states m -> c < size m -> shuffled (go m) sigma v c = go m' v c.
  by move=> lv lc; rewrite {2}/go !item_range // item_collect ?En.
have [|K' S'] := strong_agree (shuffled_keeps Sh K) E.
  by move=> p q lp /(S p q lp); apply: (shuffled_reaches Sh K).
move/classes_are_stableP; rewrite Ed' En' => /(_ d0 K' S') stable p q lp lq same.
apply: (merges_in_class K H Sh) => // [u v c _ _ Euv|]; first by rewrite /sigma /order Euv.
apply: (@commutes_merges _ _ _ id _ _ _ K') (stable p q lp lq same [::] isT) => // v c lv lc.
by rewrite E.
Qed.

Notation at_most m := (few (size m) (go m) (gtn (states m))).

Lemma roundP m step (q := Round_quotient step) :
  py_is_automaton m -> connected m -> py_is_round m step ->
  [/\ py_is_automaton q, connected q & forall k, at_most q k -> at_most m k].
Proof.
case/automatonP=> d0 _ K S /and4P[A /homomorphismP[Ed En lt H] /eqP onto stable].
rewrite -/q in A Ed lt H onto; rewrite -Ed; split=> // [|k].
  have pre x : x < states q -> exists2 v, v < states m & number (Round_classes step) v = x.
    have /perm_mem/(_ x) : perm_eq (undup (Round_classes step)) (iota 0 (states q)).
      apply/perm_iota; rewrite undup_uniq; split=> //.
      by apply/allP=> y; rewrite mem_undup => /(nthP 0)[v _ <-]; apply: lt.
    by rewrite mem_iota mem_undup /= => <- /(nthP 0)[v]; rewrite En; exists v.
  move=> _ _ /pre[u lu <-] /pre[v /(S u v lu)[k [w [W _ <-]]] <-].
  by exists (size w), w; rewrite (commutes_word K H).
apply: (few_quotient K H) => [v _ | ]; first exact: lt.
case: ifP stable => _ => [| /some_witness[r /andP[]]]; last exact: recolored_merges H.
by move/(classes_are_stableP d0 K S) => stable u v lu lv /(stable u v lu lv)/(_ [::] isT).
Qed.

Lemma roundsP rounds m (q := foldl py_after_round m rounds) :
  py_is_automaton m -> connected m -> 0 < size q ->
  py_is_automaton q /\ forall k, at_most q k -> at_most m k.
Proof.
rewrite {}/q; elim: rounds m => //= step rounds IH m A S; rewrite {2 4 6 8 10}/py_after_round.
case: ifP => [/andP[_ /(roundP A S)[A' S' down]] /(IH _ A' S')[? up] | _].
  by split=> // k /up/down.
by elim: (rounds).
Qed.
