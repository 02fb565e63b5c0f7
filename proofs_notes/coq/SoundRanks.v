(** What the rules of ranks.py establish: a bound on how many states can be pairwise deadlocks. Each
    kind of evidence gives the bound, or hands the question to a smaller automaton. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Ranks Bridge SoundAutomata SoundStability.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma classes_mergeP m pairs (class := item (PairOrder_classes pairs)) :
  py_is_automaton m -> py_classes_merge m pairs ->
  forall p q, p < states m -> q < states m -> class p = class q -> merges (size m) (go m) p q.
Proof.
case/automatonP=> d0 _ K /andP[_ /rangeP H].
suff below p q : p < states m -> q < p -> class p = class q -> merges (size m) (go m) p q.
  move=> p q lp lq E; case: (ltngtP p q) => [lt | lt | ->]; last exact: merges_refl.
    exact/merges_sym/below.
  exact: below.
have [k] := ubnP (go (PairOrder_ranks pairs) q p); elim: k p q => // k IH p q lt lp qp E.
have /rangeP/(_ q qp) := H p lp; rewrite -/class E eqxx /py_comes_closer -/class /=.
set c := _ %% _; have lc : c < size m := ltn_pmod _ d0; rewrite -!/(go m _ c) => step.
apply: (merges_step lc); have [ls lt'] := (K p c lp lc, K q c (ltn_trans qp lp) lc).
case: (ltngtP (go m p c) (go m q c)) step => [st | ts | -> _] /=; last exact: merges_refl.
  by case/andP=> /eqP same lower; apply/merges_sym/IH => //; apply: leq_trans lower lt.
by case/andP=> /eqP same lower; apply: IH => //; apply: leq_trans lower lt.
Qed.

Lemma shows_rankP m words pairs k : py_is_automaton m -> py_shows_rank m words pairs k -> at_most m k.
Proof.
move=> A /andP[_ /orP[] /some_witness[x]]; first exact: product_leavesP.
case/andP=> le M; apply: few_le le (few_classes _ (classes_mergeP A M)) => v lv.
by apply: mem_nth; case/andP: M => /eqP->.
Qed.

Section Sink.
Variables (m : seq (seq nat)) (sink : py_Sink).
Hypothesis ok : py_is_sink m sink.
Let own := Sink_maps sink.
Let members := Sink_states sink.

Lemma sink_automaton : py_is_automaton own.
Proof. by case/and4P: ok. Qed.

Lemma sink_placed : [/\ size own = size m, size members = states own,
  forall v, item members v < states m
  & commutes (size m) (go own) (gtn (states own)) (item members) (go m)].
Proof. by case/and4P: ok => _ /homomorphismP[<-]. Qed.

Lemma sink_walks v : v < states own ->
  walk (size own) (go own) (item (Arrivals_distance (Sink_outward sink)) v) 0 v /\
  walk (size own) (go own) (item (Routes_distance (Sink_inward sink)) v) v 0.
Proof.
case/and4P: ok => /automatonP[_ _ K] _ inward outward lv; split; first exact: all_reachedP.
by have [z] := all_reachP K inward lv; rewrite inE => /eqP->.
Qed.

Lemma sink_connected : connected own.
Proof. by move=> p q /sink_walks[_ back] /sink_walks[out _]; eexists; apply: walk_cat back out. Qed.

Lemma sink_closed : keeps (size m) (go m) (mem members).
Proof.
have [Ed En _ H] := sink_placed; have [_ _] := automatonP sink_automaton; rewrite Ed => K.
move=> _ c /(nthP 0)[v lv <-] lc; rewrite En in lv; rewrite -[nth _ _ _]/(item members v) -H //.
by apply: mem_nth; rewrite En; apply: K.
Qed.

Lemma sink_first : item members 0 \in members.
Proof. by apply: mem_nth; have [_ -> _ _] := sink_placed; have [] := automatonP sink_automaton. Qed.

Lemma few_placed f g k : keeps (size m) f (gtn (states own)) ->
  commutes (size m) f (gtn (states own)) (item members) g ->
  few (size m) f (gtn (states own)) k -> few (size m) g (mem members) k.
Proof.
have [_ En _ _] := sink_placed; move=> K H.
have li v : v \in members -> index v members < states own by rewrite -En index_mem.
apply: (few_map li) => p q ps qs /(commutes_merges K H (li p ps) (li q qs)).
by rewrite /item !nth_index.
Qed.

Lemma sink_has_rankP : py_sink_has_rank sink -> few (size m) (go m) (mem members) (Sink_rank sink).
Proof.
move=> R; have /andP[/(roundsP sink_automaton sink_connected)[A down] _] := R.
have [Ed _ _ H] := sink_placed; have [_ _ K] := automatonP sink_automaton.
by apply: few_placed H _; rewrite -Ed //; apply/down/(shows_rankP A R).
Qed.

Lemma has_periodP : uniq members -> py_has_period sink -> exists2 sigma, shuffles (size m) sigma &
  few (size m) (shuffled (go m) sigma) (mem members) (Sink_rank sink).
Proof.
move=> U /andP[pos /eqP E]; have [Ed En _ H] := sink_placed.
have [d0 n0 K] := automatonP sink_automaton.
have [k D | sigma] := shuffle_exists K (k := Sink_rank sink) d0 sink_connected.
  apply: dvdn_leq pos _; rewrite -E; set lengths := flatten _.
  suff : all (dvdn k) lengths.
    by elim: lengths 0 (dvdn0 k) => //= x s IH g kg /andP[kx]; apply: IH; rewrite dvdn_gcd kg.
  apply/allP=> _ /flatten_mapP[_ /(nthP [::])[c lc <-] /mapP[v lv ->]]; rewrite mem_iota in lv.
  apply: (D 0) n0 _; apply: walk_cat (sink_walks (K v c lv lc)).2.
  exact: walk_cat (sink_walks lv).1 (walk_step _ _ lc).
rewrite Ed in K * => Sh F; exists (fun v => sigma (index v members)) => [v|]; first exact: Sh.
apply: few_placed (shuffled_keeps Sh K) _ F => v c lv lc.
by rewrite /shuffled index_uniq ?En // H //; apply: shuffles_lt.
Qed.

End Sink.

Definition all_members sinks := flatten (map Sink_states sinks).

Lemma members_closed m sinks :
  all (py_is_sink m) sinks -> keeps (size m) (go m) (mem (all_members sinks)).
Proof.
elim: sinks => //= sink sinks IH /andP[/sink_closed K1 /IH K2] v c /=.
by rewrite !mem_cat => /orP[/K1 K | /K2 K] /K /= ->; rewrite ?orbT.
Qed.

Lemma descendsP m descent v : closed m -> py_descends m descent -> v < states m ->
  exists2 z, z \in all_members (Descent_sinks descent) & reaches (size m) (go m) v z.
Proof.
move=> K /andP[ok R] /(all_reachP K R)[z goal W]; exists z; last by eexists; apply: W.
elim: (Descent_sinks _) ok goal => // sink sinks IH /andP[/sink_first first /IH{}IH].
by rewrite mem_cat => /predU1P[-> | /IH->]; rewrite ?first ?orbT.
Qed.

Lemma few_nil d f k : few d f (mem [::]) k.
Proof. by case=> // v s _ /(_ v (mem_head _ _)). Qed.

Lemma rank_at_mostP m proof k : py_is_automaton m -> py_rank_at_most m proof k -> at_most m k.
Proof.
move=> A /orP[|/some_witness[descent /and3P[le D R]]]; first exact: shows_rankP.
have [_ _ K] := automatonP A; have /andP[ok _] := D; apply: few_le le _.
apply: (few_descent K (members_closed ok) (fun v => descendsP K D)).
rewrite /py_total_rank; elim: (Descent_sinks _) ok R => [_ _ | sink sinks IH]; first exact: few_nil.
by case/andP=> /sink_has_rankP F /IH{}IH /andP[/F ? /IH]; apply: few_cat.
Qed.

Lemma can_be_coloredP m descent : py_is_automaton m -> py_can_be_colored m descent ->
  exists2 sigma, shuffles (size m) sigma &
    few (size m) (shuffled (go m) sigma) (gtn (states m)) (py_total_rank descent).
Proof.
case/automatonP=> _ _ K /and3P[D]; have /andP[ok _] := D.
rewrite no_repeatsE /collect (eq_map (fun sink => map_id (py_states_in sink))) => U P.
suff [sigma Sh F] : exists2 sigma, shuffles (size m) sigma & few (size m) (shuffled (go m) sigma)
    (mem (all_members (Descent_sinks descent))) (py_total_rank descent).
  exists sigma => //.
  apply: few_descent (shuffled_keeps Sh K) (shuffled_keeps Sh (members_closed ok)) _ F => v lv.
  by have [z ? /(shuffled_reaches Sh K lv)] := descendsP K D lv; exists z.
rewrite /py_total_rank; elim: (Descent_sinks _) ok U P => [_ _ _ | sink sinks IH].
  by exists (fun _ c => c) => [v|]; [rewrite /mkseq map_id | apply: few_nil].
case/andP=> ok oks /=; rewrite cat_uniq => /and3P[U /hasPn disjoint Us] /andP[P Ps].
have [[s1 Sh1 F1] [s2 Sh2 F2]] := (has_periodP ok U P, IH oks Us Ps).
exists (fun v => if v \in Sink_states sink then s1 v else s2 v) => [v|]; first by case: ifP.
apply: few_cat.
  by apply: few_agree (shuffled_keeps Sh1 (sink_closed ok)) _ F1 => v c /= vs _; rewrite /shuffled vs.
apply: few_agree (shuffled_keeps Sh2 (members_closed oks)) _ F2 => v c /disjoint/negbTE /= vs _.
by rewrite /shuffled vs.
Qed.

Definition sets_apart m (sets : seq (seq nat)) :=
  forall s, s \in sets -> {in s &, forall p q, p <> q -> ~ merges (size m) (go m) p q}.

Lemma list_keeps_apartP m listed sets :
  0 < size m -> py_list_keeps_apart m listed sets -> sets_apart m sets.
Proof.
rewrite /py_list_keeps_apart => d0; set pairs := set_of _.
case/andP=> /everyP has_sets H s /has_sets/everyP inside p q /inside/everyP Hp /Hp listed_pq ne.
pose R p q := ((p, q) \in pairs) || ((q, p) \in pairs).
have next x y c : (x, y) \in pairs -> c < size m -> (x != y) && R (go m x c) (go m y c).
  by case/mapP=> i; rewrite mem_iota => li [-> ->] /(every_item H)/rangeP; apply.
apply: (@kept_pairs _ _ R) => [x y /orP[] /next N|]; last by case/predU1P: listed_pq.
  by split=> [|c /N/andP[] //]; have /andP[/eqP] := N 0 d0.
by split=> [/esym|c /N/andP[_]]; [have /andP[/eqP] := N 0 d0 | rewrite /R orbC].
Qed.

Lemma marks_keep_apartP m marked (sets : seq (seq nat)) : py_is_automaton m ->
  (forall s v, s \in sets -> v \in s -> v < states m) ->
  py_marks_keep_apart m marked sets -> sets_apart m sets.
Proof.
case/automatonP=> d0 _ K lt /andP[/everyP has_sets H] s ss p q ps qs ne.
pose R p q := [/\ p < states m, q < states m & 0 < go marked q p].
apply: (@kept_pairs _ _ R) => [x y [lx ly pos]|]; last first.
  by have /everyP/(_ p ps)/everyP/(_ q qs)/predU1P[] := has_sets s ss; split; rewrite ?(lt s).
have N c : c < size m -> (x != y) && (0 < go marked (go m y c) (go m x c)).
  by move/(every_item H)/rangeP/(_ x lx)/rangeP/(_ y ly); rewrite eqn0Ngt pos.
split=> [|c lc]; first by have /andP[/eqP] := N 0 d0.
by have /andP[_ ?] := N c lc; split=> //; apply: K.
Qed.

Lemma permutations_keep_apart m (sets : seq (seq nat)) : py_is_automaton m ->
  (forall s v, s \in sets -> v \in s -> v < states m) ->
  every m (fun r => py_no_repeats r) -> sets_apart m sets.
Proof.
move=> A lt U s ss p q ps qs ne; have [_ _ K] := automatonP A.
apply: (@kept_pairs _ _ (fun p q => [/\ p < states m, q < states m & p <> q])); last first.
  by split; rewrite ?(lt s).
move=> x y [lx ly xy]; split=> // c lc; split; try exact: K.
have := every_item U lc; rewrite no_repeatsE => /(uniqP 0) inj E.
by apply/xy/inj; rewrite // inE (color_map A lc).1.
Qed.

Lemma are_deadlockedP m sets deadlocks s : closed m -> py_are_deadlocked m sets deadlocks ->
  s \in sets -> apart (size m) (go m) s /\ {in s, forall v, v < states m}.
Proof.
rewrite /py_are_deadlocked; set q := Deadlocks_quotient _; set images := collect sets _.
set class := Deadlocks_classes _; pose A v := (v < states m) && (number class v < states q).
move=> K /and5P[Aq /eqP Ed /everyP inside /everyP U /andP[/rangeP H kept]] ss.
have [d0 _ Kq] := automatonP Aq; have /everyP sA := inside s ss.
have si : map (number class) s \in images by apply: map_f.
have := U _ si; rewrite no_repeatsE => Us.
have Hq : commutes (size m) (go m) A (number class) (go q).
  by move=> v c /andP[lv lk] /H/rangeP/(_ v lv); rewrite leqNgt lk => /eqP.
have KA : keeps (size m) (go m) A.
  move=> v c Av lc; rewrite /A Hq //; case/andP: Av => lv lk.
  by apply/andP; split; [apply: K | apply: Kq; rewrite ?Ed].
have lt r v : r \in images -> v \in r -> v < states q.
  by case/mapP=> x /inside/everyP xA -> /mapP[u /xA/andP[_ ?] ->].
have never : sets_apart q images.
  case/or3P: kept => [|/some_witness[x]|/some_witness[x]].
  - exact: permutations_keep_apart.
  - exact: list_keeps_apartP.
  exact: marks_keep_apartP.
split=> [|v /sA/andP[] //]; split=> [|u v us vs M]; first exact: map_uniq Us.
apply: (uniq_map_inj Us) => //; apply/eqP/contraT => /eqP ne.
case: (never _ si _ _ (map_f _ us) (map_f _ vs) ne).
by rewrite Ed; apply: (commutes_merges KA Hq) M; apply: sA.
Qed.
