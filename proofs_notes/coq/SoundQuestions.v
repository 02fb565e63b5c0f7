(** What the rules of questions.py establish. The first part speaks of the certificate's own table,
    and the second carries each claim over to the user's numbers. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Definitions Question Tables Leaves Renumbering.
From RoadColoring Require Import SoundAutomata SoundGraphs SoundPartial SoundLengths SoundAnswers SoundVerdicts Main.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Local Notation colors_of g := (colors_as (Graph_padded g) (Graph_waiting g) (Graph_successors g) (Graph_place g)).

Lemma graph_is_partial t : is_graph t -> is_partial t.
Proof.
case/andP=> d0 rows; apply/andP; split=> //; apply: sub_all rows => r /andP[->].
by apply: sub_all => v /ltnW.
Qed.

Lemma all_edges_given t : is_graph t -> given_edges t = t.
Proof. by case/andP=> _ /allP rows; apply: map_id_in => r /rows/andP[_ /all_filterP]. Qed.

Lemma careful_synchronizes t w ends : careful_claim t w ends -> synchronizes t.
Proof. by case=> z [[W E] _] _; exists w => //; exists z. Qed.

Lemma carefully_shorter t k ends : none_shorter t k ends -> none_carefully_shorter t k ends.
Proof. by move=> N w [z [L _]]; apply: N. Qed.

Lemma colors_itself padded waiting t : is_graph t -> colors_as padded waiting t (iota 0 (size t)) t.
Proof.
move=> G; split=> // [u /flattenP[_ /(nthP [::])[v _ <-] /(row_targets G)] // | v lv /= u].
by left; rewrite nth_iota // map_id_in // => x /(row_targets G) ?; rewrite nth_iota.
Qed.

Lemma coloring_colors padded waiting g place t r :
  colors_as padded waiting g place t -> is_coloring t r -> colors_as padded waiting g place r.
Proof.
move=> [En P inside H] C; split; rewrite ?(coloring_size C) // => v lv /= u.
by rewrite -(permP (coloring_rows C _)); apply: H.
Qed.

Lemma largest_size (rows : table) : largest (collect rows size) = \max_(edges <- rows) size edges.
Proof. by rewrite /largest foldrE big_map. Qed.

Lemma longest_row t : is_graph t -> \max_(edges <- t) size edges = degree t.
Proof.
move=> G; apply/eqP; rewrite eqn_leq (leq_bigmax_seq (row t 0)) ?mem_nth ?(has_vertex G) // andbT.
by apply/bigmax_leqP_seq=> _ /(nthP [::])[v lv <-] _; rewrite (row_size G lv).
Qed.

(** Loops keep parts apart only if no edge leaves a part. *)
Lemma parts_survive loops t r parts : follows_edges loops t r -> loops ==> py_are_closed parts ->
  py_separates t (Parts_members parts) (Parts_following parts) ->
  py_separates r (Parts_members parts) (Parts_following parts).
Proof.
case=> R En F /implyP closed /separatesP[P [U inside next]]; apply/separatesP.
split=> //; split=> [||i v _ li vi /(nthP 0)[k lk <-]]; rewrite ?En //.
have [_ /(_ v vi) lv] := inside _ (mem_nth [::] li); rewrite (row_size R) ?En // in lk.
case/orP: (F v k lv lk) => [| /andP[/closed/rangeP/(_ i li)/eqP-> /eqP same]]; first exact: next.
by rewrite [nth _ _ k]same.
Qed.

(** What a certificate must have passed, if its kind offers [shows]. Answering.v checks each kind. *)
Definition backs (c : py_Certificate) (shows : seq nat) : Prop :=
  [/\ if 10 \in shows then shows == [:: 10] else py_is_about_complete c || py_is_about_partial c,
      0 \in shows -> ((2 \in shows) || (11 \in shows)) && py_has_no_shorter c,
      1 \in shows -> (2 \in shows) && (py_proves_all_colorings c || py_bounds_all_answers c)
    & [/\ 2 \in shows -> py_proves_synchronizing c, 11 \in shows -> py_proves_careful c,
          3 \in shows -> py_proves_not_synchronizing c, 12 \in shows -> py_proves_not_careful c
        & [/\ 4 \in shows -> py_proves_impossible c, 5 \in shows -> py_proves_minimal_rank c,
              15 \in shows -> py_proves_no_coloring_for_word c
            & 8 \in shows -> py_proves_unreachable c || py_proves_carefully_unreachable c]]].

(** A key of JSON has one value at most, so the decoders give no other certificates. *)
Definition has_single_keys c :=
  [&& size (Certificate_word c) <= 1, size (Certificate_length c) <= 1 & size (Certificate_end c) <= 1].

Section OwnNumbers.
Variable c : py_Certificate.
Hypothesis single : has_single_keys c.
Local Notation t := (Certificate_table c).
Local Notation ends := (Certificate_end c).

Lemma complete_graph : py_is_about_complete c -> is_graph t.
Proof. by case/andP=> /is_completeP. Qed.

Lemma about_either : py_is_about_complete c || py_is_about_partial c -> about_partial c.
Proof.
case/orP=> /andP[]; [move/is_completeP=> G | move/is_partialP=> P] => H.
  split=> [|g E]; first exact: graph_is_partial.
  by move: H; rewrite E all_edges_given // => /andP[/colors_graphP].
by split=> // g E; move: H; rewrite E given_edgesE => /andP[/colors_graphP].
Qed.

Lemma only_word w : w \in Certificate_word c -> Certificate_word c = [:: w].
Proof. by case/and3P: single; case: (Certificate_word c) => [|u []] // _ _ _ /predU1P[-> |]. Qed.

Lemma only_length k : k \in Certificate_length c -> Certificate_length c = [:: k].
Proof. by case/and3P: single; case: (Certificate_length c) => [|u []] // _ _ _ /predU1P[-> |]. Qed.

Lemma word_resets w : py_proves_synchronizing c || py_proves_careful c ->
  w \in Certificate_word c -> careful_claim t w ends.
Proof.
case/orP=> [/synchronizing_sound[[G _] [_ H]] | /careful_sound[_ H]] /only_word/H //.
case=> W one home; have /(leaves_one G W)[z L] : leaves t w <= 1 by rewrite one.
exists z => [|x /home[_ E]]; first exact: leads_carefully.
by case: L => _ E'; rewrite -(E 0) ?E' ?(has_vertex G).
Qed.

Lemma never_resets w : py_proves_not_synchronizing c || py_proves_not_careful c -> ~ careful_claim t w [::].
Proof.
case/orP=> [/and4P[/andP[T _]] | /not_careful_sound[_]] //; have G := is_completeP T.
case: (Certificate_pair c) => // -[|p [|q []]] // rest _ _ /(stay_apartP T)/(_ (mem_head _ _)).
case/never_merge_pair=> lp lq apart /careful_synchronizes/(synchronizes_iff_pairs G) M.
exact/apart/M.
Qed.

Lemma never_arrives z w : py_proves_unreachable c || py_proves_carefully_unreachable c ->
  {in ends, forall x, x = z} -> ~ careful_claim t w [:: z].
Proof.
move=> H same; have E : ends = [:: z].
  case/and3P: single => _ _; case/orP: H same => /andP[_];
    by case: ends => [|x []] // _ /(_ x (mem_head _ _))->.
case/orP: H => [/unreachable_sound | /carefully_unreachable_sound] [_ /(_ z E)[_ N]] //.
by case=> x [L _] /(_ z (mem_head _ _)) at_z; apply: (N t w (is_coloring_refl t)); rewrite at_z.
Qed.

Lemma no_shorter_word w : 0 < size t -> py_has_no_shorter c -> w \in Certificate_word c ->
  none_carefully_shorter t (size w) ends.
Proof.
move=> n0 H /only_word E; move: H; rewrite /py_has_no_shorter E /some /= orbF.
by case/some_witness=> found /(no_word_belowP n0).
Qed.

Lemma bounds_colorings k r : py_proves_all_colorings c || py_bounds_all_answers c ->
  k \in Certificate_length c -> is_coloring t r -> none_shorter r k ends.
Proof.
move=> H /only_length E C; case/orP: H => [/all_colorings_sound[_ /(_ k E)] | /andP[/andP[T]]]; first exact.
case: (Certificate_graph c) => // g rest colored H; have G := is_completeP T.
elim: (g :: rest) colored H => //= {rest}g rest IH /andP[/colors_graphP own /IH{}IH] /orP[| //].
rewrite E /some /= orbF; apply: no_answer_is_shorterP (coloring_colors own C) _ _ _ _ => //.
  exact: coloring_is_graph C.
exact: coloring_degree C.
Qed.

Lemma resets_no_coloring w r : py_proves_no_coloring_for_word c -> w \in Certificate_word c ->
  is_coloring t r -> does_not_reset r w ends.
Proof.
case/and4P=> /andP[/is_completeP G colored] _ _ + /only_word E C; rewrite E.
elim: (Certificate_graph c) colored => //= g rest IH /andP[/colors_graphP own /IH{}IH] /orP[| //].
rewrite /some /= orbF => /(resets_no_answerP (r := r) own)[] //.
by split; [apply: coloring_is_graph C | right; apply: coloring_degree C | apply: coloring_colors C].
Qed.

Variables (g : py_Graph) (r : table).
Hypotheses (R : is_graph r) (own : colors_of g t) (rival : colors_of g r).

Lemma rival_fails : py_proves_impossible c ->
  Graph_waiting g ==> every (Certificate_reason c) (fun x => ~~ Reason_cyclic x) -> ~ synchronizes r.
Proof.
case/and4P=> _; case: (Certificate_reason c) => // x rest _ /andP[true_reason _] _ /implyP closed.
apply: (reason_refutes R (reason_survives own rival _ true_reason) (is_coloring_refl _)).
by apply/andP=> -[cyclic /closed/andP[]]; rewrite cyclic.
Qed.

Lemma rival_rank u : py_proves_minimal_rank c ->
  Graph_waiting g ==> every (Proof_parts (Certificate_proof c)) py_are_closed ->
  is_word r u -> Certificate_rank c <= leaves r u.
Proof.
case/and3P=> /complete_graph G found _ closed U; have F := answer_follows R own rival.
elim: (Proof_parts _) found closed => //= parts rest IH; rewrite implybE orb_andr -!implybE.
case/orP=> [/andP[le S] /andP[closed _] | /IH{}IH /andP[_ /IH] //].
exact: leq_trans le (parts_bound R (is_coloring_refl r) (parts_survive F closed S) U).
Qed.

Lemma rival_is_far k : py_proves_lower_bound c -> k \in Certificate_length c -> none_shorter r k ends.
Proof.
case/andP=> _ far /only_length E; move: far; rewrite E /some /= orbF => /some_witness[rows].
exact: all_are_farP (answer_follows R own rival).
Qed.

End OwnNumbers.

Section UsersNumbers.
Variable requirable : seq string.
Definition number_of what := find (String.eqb what) requirable.

(** The question as the rules take it. *)
Definition record_of q := make_Question (seq_of_opt (omap number_of (required q))) (seq_of_opt (graph q))
  (place q) (seq_of_opt (automaton q)) (pad q) (wait q) (seq_of_opt (goal q)) (seq_of_opt (colors q))
  (seq_of_opt (word q)).

Lemma same_rowP a b : py_is_same_row a b -> a = b.
Proof. by case/andP=> /eqP E /rangeP H; apply: (eq_from_nth (x0 := 0) E) => i; rewrite E => /H/eqP. Qed.

Lemma same_tableP a t order g : renumbers (size t) (by_order order) g -> py_is_same_table a t order ->
  moved g (by_order order) t = a.
Proof.
case=> fK _ _ _ /andP[/eqP En /rangeP H]; apply: (eq_from_nth (x0 := [::])); rewrite size_moved // => v lv.
rewrite -En in lv; have /same_rowP := H v lv; rewrite item_range // nth_mkseq -?En // => E.
by rewrite [row _ _](esym E) [map _ _](mapK fK).
Qed.

Variables (q : question) (c : py_Certificate) (shows order : seq nat).
Local Notation offer := (make_Offer shows order).
Local Notation f := (by_order order).
Local Notation own := (Certificate_table c).
Local Notation requires k := (omap number_of (required q) = Some k).
Hypotheses (single : has_single_keys c) (backed : backs c shows) (answers : py_answers (record_of q) c offer).
Hypothesis restated :
  forall g, graph q = Some g -> Certificate_graph c = [:: make_Graph g (map f (place q)) (pad q) (wait q)].

Lemma required_is_shown k : requires k -> py_shows c offer k.
Proof. by move=> E; case/and4P: answers => _ _; rewrite /py_shows_what_is_required /= E => /andP[]. Qed.

Lemma verdict_is_shown k : requires k -> 1 < k -> k \in shows.
Proof. by move/required_is_shown; case: k => [|[|k]] // /orP[/andP[] |]. Qed.

Lemma graph_is_wrong g a : requires 10 -> graph q = Some g -> automaton q = Some a ->
  ~ colors_as (pad q) (wait q) g (place q) (given_edges a).
Proof.
move/verdict_is_shown=> wrong Eg Ea C; case/and3P: answers => _.
rewrite /py_has_the_graph /= wrong // Eg Ea => /andP[_ /andP[/andP[/and3P[_ _ /negP N] _] _]] _.
by apply/N/colors_graphP; rewrite given_edgesE.
Qed.

(** A certificate of a wrong graph that is not required answers only a question that asks nothing. *)
Lemma nothing_is_asked : 10 \in shows -> ~ requires 10 -> [/\ required q = None, graph q = None & colors q = None].
Proof.
move=> wrong other; case: backed; rewrite wrong => /eqP only _ _ _.
have none : required q = None.
  case: (required q) other required_is_shown => //= what other /(_ _ erefl).
  by rewrite /py_shows only /= andbF orbF inE => /andP[_ /eqP E]; rewrite E in other.
case/and5P: answers => _; rewrite /py_has_the_graph /py_has_the_colors /= wrong none.
by case: (graph q) => // _ _ _; case: (colors q).
Qed.

Variable g : nat -> nat.
Hypotheses (other : 10 \notin shows) (back : renumbers (size own) f g).
Definition users_table := moved g f own.
Local Notation t := users_table.

Let fK : cancel f g. Proof. by case: back. Qed.
Let about : about_partial c. Proof. by case: backed; rewrite (negbTE other) => /about_either. Qed.
Let there := renumbers_back back.
Let P := about.1.
Let Ed : degree t = degree own := degree_moved there P.

Lemma users_table_fits : fits q t.
Proof.
case/and5P: answers; rewrite /py_has_the_table /py_has_the_colors /= (negbTE other).
case/and4P=> _ _ _ same _ _ _ /andP[count _]; split=> x E.
- by move: same; rewrite E => /andP[/(same_tableP back)].
- rewrite given_edges_moved // -[place q](mapK fK); apply: colors_moved (about.2 _ (restated E)).
  by rewrite size_map.
by move: count; rewrite E Ed => /andP[_ /andP[/eqP]].
Qed.

Let to_own (r : table) : size r = size own -> renumbers (size r) f g. Proof. by move->. Qed.

Let claim_of_own w ends : careful_claim t w ends -> careful_claim own w (map f ends).
Proof.
rewrite -{1}(moved_back there); apply: careful_moved; last exact: is_partial_moved.
by rewrite size_moved.
Qed.

Local Notation goals := (map f (seq_of_opt (goal q))).

Let goal_rules : [/\ {in Certificate_end c & goals, forall x z, x = z},
    (2 \in shows) || (11 \in shows) -> {in goals, forall z, exists2 w, w \in Certificate_word c & run own 0 w = z}
  & [\/ requires 0, requires 1 | requires 15] -> {subset Certificate_end c <= goals}].
Proof.
case/and5P: answers => _ _ _ /and3P[/everyP same arrives compares] _.
have ends_at : {in Certificate_end c & goals, forall x z, x = z} by move=> x z /same/everyP H /H/eqP.
split=> // [resets z | asked x inside].
  by move: arrives; rewrite /py_shows_a_reset /= /keep resets filter_predT => /everyP H /H/hasP[w ? /eqP]; exists w.
move: compares (ends_at x ^~ inside); rewrite /=; case: (goal q) => [z _ /(_ _ (mem_head _ _))-> | ].
  exact: mem_head.
by case: asked => ->; case: (Certificate_end c) inside.
Qed.

Let word_rules : [/\ {in Certificate_word c, forall w given, word q = Some given -> w = given},
    (2 \in shows) || (11 \in shows) -> word q -> exists w, w \in Certificate_word c & requires 15 -> word q].
Proof.
case/and5P: answers => _ _ _ _ /and3P[_ _ /and3P[same stated named]]; rewrite /py_shows_a_reset /= in same stated named.
split=> [w inside given E | resets | E]; last by move: named; rewrite E; case: (word q).
  by move: same; rewrite E => /andP[/everyP/(_ w inside)/same_rowP].
by move: stated; rewrite resets; case: (word q) (Certificate_word c) => // ? [|w ?] // _ _; exists w; apply: mem_head.
Qed.

Lemma given_word_resets w : (2 \in shows) || (11 \in shows) -> w \in Certificate_word c -> resets q t w.
Proof.
move=> resets inside; split; last by case: word_rules => /(_ w inside).
rewrite -[seq_of_opt _](mapK fK); apply: careful_moved => //.
have [|z L _] := word_resets single _ inside.
  by case: backed => _ _ _ [A B _ _ _]; case/orP: resets => [/A-> | /B->]; rewrite ?orbT.
case: goal_rules => _ /(_ resets) arrives _; exists z => // x /arrives[u].
rewrite (only_word single inside) inE => /eqP-> <-.
by case: L => -[_ ->] //; apply: has_state.
Qed.

Lemma synchronizing_answer : requires 2 -> is_graph t /\ exists w, resets q t w.
Proof.
move/verdict_is_shown/(_ isT)=> shown; have resets : (2 \in shows) || (11 \in shows) by rewrite shown.
case: backed => _ _ _ [/(_ shown)/synchronizing_sound[[G _] [[w W [z E]] _]] _ _ _ _].
split; first exact: is_graph_moved.
case: goal_rules word_rules given_word_resets => _ /(_ resets) + _ [_ /(_ resets) + _] /(_ _ resets).
rewrite /Question.resets; case: (goal q) => [x /(_ _ (mem_head _ _))[u ? _] _ H | _]; first by exists u; apply: H.
case: (word q) => [x /(_ isT)[u ?] H | _ _]; first by exists u; apply: H.
by exists w; split=> //; apply: (careful_moved there P (ends := [::])); exists z => //; apply: leads_carefully.
Qed.

Lemma careful_answer : requires 11 -> exists w, resets q t w.
Proof.
move/verdict_is_shown/(_ isT)=> shown; case: backed => _ _ _ [_ /(_ shown)/andP[_ /hasP[w ? _]] _ _ _].
by exists w; apply: given_word_resets; rewrite // shown orbT.
Qed.

Lemma negative_answer w : requires 3 \/ requires 12 -> ~ careful_claim t w [::].
Proof.
case: backed => _ _ _ [_ _ A B _] asked /claim_of_own; apply: never_resets.
by case: asked => /verdict_is_shown/(_ isT) => [/A-> | /B->]; rewrite ?orbT.
Qed.

Lemma unreachable_answer z w : requires 8 -> goal q = Some z -> ~ careful_claim t w [:: z].
Proof.
case: backed => _ _ _ [_ _ _ _ [_ _ _ A]] /verdict_is_shown/(_ isT)/A H E /claim_of_own.
apply: never_arrives => // x inside; case: goal_rules => same _ _.
by apply: same; rewrite // E mem_head.
Qed.

(** The graph that [t] and its rivals color, in the certificate's numbers. *)
Let common := make_Graph (odflt t (graph q)) (map f (if graph q is Some _ then place q else iota 0 (size t)))
  (pad q) (wait q).

Let rival_size r : is_graph own -> is_rival q t r -> size r = size own.
Proof.
move=> G [_]; case E : (graph q) => [x|] [<- _ _ _]; last exact: size_moved.
by case: (about.2 _ (restated E)); rewrite size_map.
Qed.

Let rival_moved r : is_graph own -> is_rival q t r ->
  [/\ renumbers (size r) f g, is_partial r, is_graph (moved f g r) & colors_of common (moved f g r)].
Proof.
move=> G rival; have Rn := to_own (rival_size G rival); case: rival => R C; have Pr := graph_is_partial R.
split=> //; first exact: is_graph_moved.
by rewrite /=; case: (graph q) C => [x|]; apply: colors_moved.
Qed.

Let own_colors : is_graph own -> colors_of common own.
Proof.
move=> G; have T := is_graph_moved there P G; rewrite -[in X in colors_as _ _ _ _ X](moved_back there).
have [|_ _ _ //] := @rival_moved t G; split=> //; case E : (graph q) => [x|]; last exact: colors_itself.
by case: users_table_fits => _ /(_ x E); rewrite all_edges_given.
Qed.

Lemma impossible_answer r w : requires 4 -> is_rival q t r -> ~ careful_claim r w [::].
Proof.
move/verdict_is_shown/(_ isT)=> shown; case: backed => _ _ _ [_ _ _ _ [/(_ shown) H _ _ _]].
have /andP[/complete_graph G _] := H; case/(rival_moved G)=> Rn Pr R C /(careful_moved Rn Pr)/careful_synchronizes.
apply: (rival_fails R (own_colors G) C H); case/and5P: answers => _ _ _ _ /and3P[_ + _].
by rewrite /py_allows_for_loops /= /keep shown filter_predT; case: (wait q) => // /andP[].
Qed.

Lemma minimal_rank_answer : requires 5 ->
  exists2 w, is_word t w & forall r u, is_rival q t r -> is_word r u -> leaves t w <= leaves r u.
Proof.
move=> asked; case: backed => _ _ _ [_ _ _ _ [_ /(_ (verdict_is_shown asked isT)) H _ _]].
have [[G _] [[[[w W E] _] _] _]] := minimal_rank_sound c H; exists w => [|r u rival U]; first by rewrite is_word_moved.
have [Rn Pr R C] := rival_moved G rival; rewrite leaves_moved // E -(leaves_moved Rn Pr rival.1 U).
apply: (rival_rank R (own_colors G) C H); last by rewrite is_word_moved.
case/and5P: answers => _ _ _ _ /and3P[_ + _]; rewrite /py_allows_for_loops /= asked /keep filter_predT.
by case: (wait q) => // /andP[].
Qed.

Let ends_are_goals r k : [\/ requires 0, requires 1 | requires 15] ->
  none_carefully_shorter r k (Certificate_end c) -> none_carefully_shorter r k goals.
Proof. by case: goal_rules => _ _ H /H inside N w [z L home]; apply: N; exists z => // x /inside/home. Qed.

Lemma shortest_answer : requires 0 -> exists2 w, resets q t w &
  none_carefully_shorter t (size w) (seq_of_opt (goal q)).
Proof.
move=> asked; suff [w [resets inside N]] : exists w, [/\ (2 \in shows) || (11 \in shows),
    w \in Certificate_word c & none_carefully_shorter own (size w) (Certificate_end c)].
  by exists w => [|u /claim_of_own]; [apply: given_word_resets | apply: ends_are_goals N u; apply: Or31].
case: backed => _ A B _; case/required_is_shown/orP: asked => [/andP[_ /A/andP[resets H]] | /and4P[_ /B/andP[-> H]]].
  by have /hasP[w inside _] := H; exists w; split=> //; apply: no_shorter_word (has_state P) H inside.
case/hasP=> w inside /hasP[k bound /eqP E] _; exists w; split=> //; rewrite E.
exact/carefully_shorter/(bounds_colorings single H bound)/is_coloring_refl.
Qed.

Let is_forced : is_graph own -> graph q = None -> py_leaves_no_choice common (degree own).
Proof.
move=> G E; rewrite /common E; apply/rangeP=> v lv; apply/orP; left; apply/eqP.
by rewrite -Ed; apply: row_size lv; apply: is_graph_moved.
Qed.

Let same_degree_bound k r : is_graph own -> is_graph r -> colors_of common r -> degree r = degree own ->
  py_proves_all_colorings c || py_bounds_all_answers c -> py_covers_all_answers c ->
  k \in Certificate_length c -> none_shorter r k (Certificate_end c).
Proof.
move=> G R C same H covers bound.
have forced : py_leaves_no_choice common (degree own) -> none_shorter r k (Certificate_end c).
  by move/(leaves_no_choiceP G R (own_colors G) C same); apply: bounds_colorings.
case E : (graph q) => [x|]; last exact/forced/is_forced.
move: covers forced C; rewrite /py_covers_all_answers /common E.
have Eg := restated E; rewrite {1}Eg => /orP[/andP[forced _] /(_ forced) // | /all_answers_sound].
by move/(_ _ Eg k (only_length single bound)) => N _; apply: N.
Qed.

Lemma best_coloring_answer : requires 1 -> [/\ is_graph t, has_as_many_colors q t t &
  exists2 w, resets q t w & forall r, is_rival q t r ->
    has_as_many_colors q t r -> none_carefully_shorter r (size w) (seq_of_opt (goal q))].
Proof.
move=> asked; case: backed => _ _ B [A _ _ _ _].
case/required_is_shown/orP: (asked) => [// | /and4P[_ /B/andP[shown H]]].
case/hasP=> w inside /hasP[k bound /eqP E] covers.
have /andP[/complete_graph G _] := A shown; have T := is_graph_moved there P G.
have [count rivals] : has_as_many_colors q t t /\
    forall r, has_as_many_colors q t r -> degree r = degree own \/ py_proves_lower_bound c.
  case/and5P: answers users_table_fits => _ _ _ _ /andP[+ _] [_ _].
  rewrite /has_as_many_colors /py_has_the_colors /py_has_the_usual_colors /= asked -Ed.
  case: (colors q) => [d _ /(_ d erefl)-> | /= usual _]; first by split=> // r; left.
  move: usual; rewrite andbT; case: (wait q) => [| usual]; first by split=> [|r _]; [left | right].
  suff -> : \max_(edges <- odflt t (graph q)) size edges = degree t by split=> [|r []] //; [right | left].
  by case: (graph q) usual => [x /andP[/eqP] | _]; [rewrite largest_size Ed | apply: longest_row].
split=> //; exists w => [|r /(rival_moved G)[Rn Pr R C] /rivals colored u /(careful_moved Rn Pr)].
  by apply: given_word_resets; rewrite ?shown.
rewrite E; apply: (ends_are_goals (Or32 _ _ asked)); apply: carefully_shorter.
case: colored => [same | far]; last exact: rival_is_far R (own_colors G) C _ far bound.
by apply: same_degree_bound; rewrite // degree_moved.
Qed.

Lemma no_coloring_answer : requires 15 -> exists2 w, word q = Some w & has_colors_for q w t t /\
  forall r, is_rival q t r -> has_colors_for q w t r -> ~ careful_claim r w (seq_of_opt (goal q)).
Proof.
move=> asked; case: backed => _ _ _ [_ _ _ _ [_ _ /(_ (verdict_is_shown asked isT)) H _]].
have /and4P[/complete_graph G _ /everyP letters /some_witness[_ /hasP[w inside _]]] := H.
have T := is_graph_moved there P G; have W : is_word own w by apply: letters.
have Ew : word q = Some w.
  by case: word_rules => /(_ w inside) + _ /(_ asked); case: (word q) => // u /(_ u erefl)->.
have [count rivals] : has_colors_for q w t t /\
    forall r, has_colors_for q w t r -> wait q && graph q \/ degree r = degree own.
  case/and5P: answers users_table_fits => _ _ _ _ /andP[+ _] [_ _].
  rewrite /has_colors_for /py_has_the_colors /py_has_the_colors_for_the_word /= asked Ew -Ed.
  case: (colors q) => [d _ /(_ d erefl)-> | /= + _]; first by split=> // r; right.
  case: (wait q) => [| usual]; first by case: (graph q) => // *; split=> [|r _]; left.
  suff -> : maxn (\max_(edges <- odflt t (graph q)) size edges) (\max_(x <- w) x).+1 = degree t.
    by split=> [|r []] //; right.
  case: (graph q) usual => [x /andP[/andP[/eqP + _] _] | _ /=].
    by rewrite /largest !foldrE -!cats1 !big_cat !big_seq1 /= big_map maxn0 addn1 Ed.
  rewrite longest_row // Ed; apply/maxn_idPl; rewrite -(prednK (has_color G)) ltnS.
  by apply/bigmax_leqP_seq=> x /(allP W) lt _; rewrite -ltnS prednK // has_color.
exists w => //; split=> // r /(rival_moved G)[Rn Pr R C] /rivals as_many /(careful_moved Rn Pr)[z [L _] home].
have {}home : {in Certificate_end c, forall x, x = z} by case: goal_rules => _ _ /(_ (Or33 _ _ asked)) sub x /sub/home.
suff : does_not_reset (moved f g r) w (Certificate_end c) by move/(_ z L).
rewrite -(degree_moved Rn Pr) in as_many; case E : (graph q) as_many => [x|]; last first.
  rewrite andbF => -[] // same; apply: resets_no_coloring => //.
  exact: leaves_no_choiceP G R (own_colors G) C same (is_forced G E).
have [_ [/(_ _ (restated E) w (only_word single inside))[_ N] _]] := no_coloring_for_word_sound c H.
by rewrite andbT => as_many; apply: N; split=> //; move: C; rewrite /common E.
Qed.

End UsersNumbers.
