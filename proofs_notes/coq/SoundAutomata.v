(** What the rules of automata.py establish. Each lemma unfolds a rule into its meaning on words.
    [go m] is the automaton of the maps [m]. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Ranks Bridge.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Arguments every : simpl never.
Arguments some : simpl never.
Arguments item : simpl never.

Notation number := (@item nat no_number).
Notation states m := (size (@item (seq nat) (no_list nat) m 0)).
Definition go (m : seq (seq nat)) v c := item (item m c) v.
Notation closed m := (keeps (size m) (go m) (gtn (states m))).

Lemma everyP (T : eqType) (s : seq T) f : reflect {in s, forall x, f x = true} (every s f).
Proof. exact: allP. Qed.

Lemma rangeP n f : reflect (forall i, i < n -> f i = true) (every (iota 0 n) f).
Proof. by apply: (iffP allP) => H i; have := H i; rewrite mem_iota. Qed.

Lemma some_witness T (s : seq T) f : some s f -> exists x, f x.
Proof. by rewrite /some; elim: s => //= x s IH /orP[? | //]; exists x. Qed.

Lemma every_item (s : seq (seq nat)) f i : every s f -> i < size s -> f (item s i).
Proof. by move/all_nthP; apply. Qed.

Lemma item_collect T U `{Default T} `{Default U} (s : seq T) (f : T -> U) i :
  i < size s -> item (collect s f) i = f (item s i).
Proof. exact: nth_map. Qed.

Lemma item_range U `{Default U} n (f : nat -> U) i : i < n -> item (collect (iota 0 n) f) i = f i.
Proof. exact: nth_mkseq. Qed.

Lemma size_collect T U (s : seq T) (f : T -> U) : size (collect s f) = size s.
Proof. exact: size_map. Qed.

Lemma largest_mem s k v : largest s < k -> v \in s -> v < k.
Proof. by elim: s => //= x s IH; rewrite gtn_max => /andP[? /IH ?] /predU1P[-> |]. Qed.

Lemma largest_item s k i : largest s < k -> item s i < k.
Proof.
move=> lt; rewrite /item; have [li | ge] := ltnP i (size s); first exact/(largest_mem lt)/mem_nth.
by rewrite nth_default //; apply: leq_trans lt.
Qed.

Lemma no_repeatsE s : py_no_repeats s = uniq s.
Proof. by rewrite /py_no_repeats eqn_leq size_undup leqNgt ltn_size_undup negbK. Qed.

Lemma uniq_map_inj (f : nat -> nat) s : uniq (map f s) -> {in s &, injective f}.
Proof.
elim: s => //= x s IH /andP[out /IH inj] p q /predU1P[-> | ps] /predU1P[-> | qs] // E.
- by rewrite E map_f in out.
- by rewrite -E map_f in out.
exact: inj.
Qed.

Lemma is_mapP s n k : py_is_map s n k -> size s = n /\ forall i, item s i < k.
Proof. by case/andP=> /eqP ? lt; split=> // i; apply: largest_item. Qed.

Lemma is_map_perm s n : py_is_map s n n -> py_no_repeats s -> perm_eq s (iota 0 n).
Proof.
rewrite no_repeatsE => /andP[/eqP E lt] U; apply/perm_iota; split=> //.
by apply/allP=> v; apply: largest_mem.
Qed.

Lemma automatonP m : py_is_automaton m -> [/\ 0 < size m, 0 < states m & closed m].
Proof.
case/andP=> n0 rows; split=> // [|v c _ lc]; first by case: (m) n0.
exact: (is_mapP (every_item rows lc)).2.
Qed.

Lemma homomorphismP a h b : py_is_homomorphism a h b ->
  [/\ size a = size b, size h = states a, forall v, item h v < states b
    & commutes (size a) (go a) (gtn (states a)) (item h) (go b)].
Proof.
case/and3P=> /eqP ? /is_mapP[? ?] /rangeP H; split=> // v c lv /H/rangeP/(_ v lv)/eqP //.
Qed.

Lemma states_leftE m w : perm_eq (py_states_left m w) (ends (go m) (states m) w).
Proof.
rewrite /py_states_left /ends /collect; elim/last_ind: w => [|w c IH] /=.
  by rewrite map_id undup_id ?iota_uniq.
rewrite map_rcons foldl_rcons {1}/py_image_of perm_sort; apply: perm_undup.
under [X in _ =i X]eq_map do rewrite foldl_rcons.
rewrite (map_comp (fun v => go m v c) (fun v => foldl (go m) v w)); apply: eq_mem_map => v.
by rewrite (perm_mem IH) mem_undup.
Qed.

Lemma word_leavesP m w r zs : py_word_leaves m w r zs <->
  [/\ word (size m) w, size (ends (go m) (states m) w) = r
    & forall z v, z \in zs -> v < states m -> foldl (go m) v w = z].
Proof.
rewrite /py_word_leaves /py_is_image (perm_size (states_leftE m w)).
split=> [/and3P[W /eqP E /everyP H] | [W -> H]].
  split=> // z v /H/everyP all_z lv; apply/eqP/all_z.
  by rewrite (perm_mem (states_leftE m w)) mem_ends.
apply/and3P; split=> //; apply/everyP=> z zz; apply/everyP=> x.
by rewrite (perm_mem (states_leftE m w)) => /endsP[v lv ->]; apply/eqP/H.
Qed.

(** The row [r] is the map of some word. *)
Definition is_word_map m (r : seq nat) := size r = states m /\
  exists2 w, word (size m) w & forall v, v < states m -> item r v = foldl (go m) v w.

Lemma color_map m c : py_is_automaton m -> c < size m -> is_word_map m (item m c).
Proof.
case/andP=> _ rows lc; have [E _] := is_mapP (every_item rows lc).
by split=> //; exists [:: c]; rewrite /= ?lc.
Qed.

Lemma then_map m a b : closed m -> is_word_map m a -> is_word_map m b -> is_word_map m (py_then a b).
Proof.
move=> K [Ea [u U Eu]] [_ [w W Ew]]; split; first by rewrite size_collect.
exists (u ++ w) => [|v lv]; first by rewrite word_cat U.
by rewrite item_collect ?Ea // foldl_cat Eu // Ew //; apply: (keeps_word K).
Qed.

Lemma letters_map m known w : closed m -> (forall i, i < size known -> is_word_map m (item known i)) ->
  word (size known) w -> exists2 u, word (size m) u &
    forall v, v < states m -> foldl (go known) v w = foldl (go m) v u.
Proof.
move=> K maps; elim: w => [|c w IH /andP[/maps[_ [x X Ex]] /IH[u U E]]]; first by exists [::].
exists (x ++ u) => [|v lv]; first by rewrite word_cat X.
by rewrite /= {2}/go Ex // foldl_cat E //; apply: (keeps_word K).
Qed.

Lemma products_maps m ps (known := foldl py_with_product m ps) : py_is_automaton m ->
  (forall i, i < size ps -> largest (item ps i) < size m + i) ->
  size known = size m + size ps /\ forall i, i < size known -> is_word_map m (item known i).
Proof.
move=> A; have [_ _ K] := automatonP A; rewrite {}/known; elim/last_ind: ps => [|ps p IH] lt.
  by rewrite addn0; split=> // i; apply: color_map.
have [i li | E maps] := IH.
  by have := lt i; rewrite size_rcons {1}/item nth_rcons li; apply; apply: ltnW.
have := lt (size ps); rewrite foldl_rcons !size_rcons {1}/item nth_rcons ltnn eqxx addnS -E.
move=> /(_ (ltnSn _)) small; split=> // i; rewrite ltnS leq_eqVlt /item nth_rcons.
case/predU1P=> [-> | li]; last by rewrite li; apply: maps.
by rewrite ltnn eqxx; apply: then_map => //; apply/maps/largest_item.
Qed.

Lemma product_leavesP m w k :
  py_is_automaton m -> py_product_leaves m w k -> few (size m) (go m) (gtn (states m)) k.
Proof.
move=> A /and3P[/rangeP/(products_maps A)[E maps]]; have [d0 _ K] := automatonP A.
rewrite -E => /(letters_map K maps)[u U same] le; apply: few_le le _.
rewrite (perm_size (states_leftE _ _)) (maps 0 _).1 ?E ?addn_gt0 ?d0 // /ends.
rewrite (eq_in_map _ (fun v => foldl (go m) v u) _).1; first exact: few_word.
by move=> v; rewrite mem_iota; apply: same.
Qed.

Lemma all_reachP m goals r v : closed m -> py_all_reach m goals r -> v < states m ->
  exists2 z, z \in goals & walk (size m) (go m) (item (Routes_distance r) v) v z.
Proof.
move=> K /rangeP H; move E : (item _ v) => k; elim: k v E => [|k IH] v E lv;
  have := H v lv; rewrite E /=; first by exists v => //; exists [::].
rewrite addn1 eqSS eq_sym => /andP[lc /eqP/IH[|z ? W]]; first exact: K.
by exists z => //; apply: walk_cat (walk_step _ _ lc) W.
Qed.

Lemma all_reachedP m a v : py_all_reached m a -> v < states m ->
  walk (size m) (go m) (item (Arrivals_distance a) v) 0 v.
Proof.
case/and3P=> /(largest_item _) lc /(largest_item _) ls /rangeP H.
move E : (item _ v) => k; elim: k v E => [|k IH] v E lv; have := H v lv; rewrite E /=.
  by move/eqP->; exists [::].
rewrite addn1 eqSS [k == _]eq_sym => /andP[/eqP edge /eqP/IH/(_ (ls v)) W].
by rewrite -edge -addn1; apply: walk_cat W (walk_step _ _ (lc v)).
Qed.
