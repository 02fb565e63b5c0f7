(** The theorems on verdicts. With Definitions.v, this is all that a reader has to audit to trust one. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Definitions Tables.
From RoadColoring Require Import SoundAutomata SoundGraphs SoundPartial SoundVerdicts SoundLengths.
From RoadColoring Require Import SoundAnswers.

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

    [py_proves_x] is the rule `proves_x` of kernel/rules/verdicts.py, as translate.py writes it.
    Each theorem says what follows if its rule returns true. kernel/kinds.py pairs them with the
    sentences that are printed. *)

(** A key that a certificate may leave out is a list of one item or none. *)
Definition given {T} (key : seq T) (claim : T -> Prop) := forall x, key = [:: x] -> claim x.

Section Kernel.
Variable c : py_Certificate.

Local Notation t := (Certificate_table c).
Local Notation rank := (Certificate_rank c).
Local Notation word := (Certificate_word c).
Local Notation ends := (Certificate_end c).
Local Notation colors g :=
  (colors_as (Graph_padded g) (Graph_waiting g) (Graph_successors g) (Graph_place g)).
Local Notation reason r := (reason_claim t (Reason_parts r) (Reason_cyclic r) (Reason_period r)).

(** Nearly every kind begins with the shape of its table, and with the graph that it colors. *)
Definition about_complete := is_graph t /\ given (Certificate_graph c) (fun g => colors g t).
Definition about_partial :=
  is_partial t /\ given (Certificate_graph c) (fun g => colors g (given_edges t)).

Let complete : py_is_about_complete c -> [/\ py_is_complete t, is_graph t & about_complete].
Proof.
case/andP=> T H; have G := is_completeP T; split=> //; split=> // g E.
by move: H; rewrite E => /andP[/colors_graphP].
Qed.

Let partial : py_is_about_partial c -> 0 < size t /\ about_partial.
Proof.
case/andP=> /is_partialP P H; split; first by case: (t) P.
by split=> // g E; move: H; rewrite E given_edgesE => /andP[/colors_graphP].
Qed.

Let some_given T (key : seq T) f (claim : T -> Prop) :
  some key f -> (forall x, f x -> claim x) -> given key claim.
Proof. by move=> H sound x E; apply: sound; move: H; rewrite E /some /= orbF. Qed.

Let all_given (T : eqType) (key : seq T) (claim : T -> Prop) :
  {in key, forall x, claim x} -> given key claim.
Proof. by move=> H x E; apply: H; rewrite E mem_head. Qed.

Theorem synchronizing_sound : py_proves_synchronizing c ->
  about_complete /\ synchronizes t /\ given word (fun w => word_claim t w 1 ends).
Proof. by case/andP=> /complete[T G ?] /(reaches_rankP T)[/(synchronizesE G) ? /all_given]. Qed.

Theorem not_synchronizing_sound : py_proves_not_synchronizing c ->
  about_complete /\ given (Certificate_pair c) (fun pair =>
    [/\ size pair = 2, never_merge t pair & ~ synchronizes t]).
Proof.
case/and4P=> /complete[T G ?] _ /everyP two D; split=> //; apply: all_given => pair inside.
case: pair inside (two _ inside) => [|p [|q []]] // /(stay_apartP T D) N _.
by have [lp lq apart] := never_merge_pair N; split=> // /(synchronizes_iff_pairs G) M; apply/apart/M.
Qed.

Theorem impossible_sound : py_proves_impossible c ->
  about_complete /\ (forall t', is_coloring t t' -> ~ synchronizes t') /\
  given (Certificate_reason c) (fun r => reason r) /\
  given (Certificate_graph c) (fun g => forall t', is_graph t' -> colors g t' -> ~ synchronizes t').
Proof.
case/and4P=> /complete[_ G A]; case: (Certificate_reason c) => // r ? _ /andP[R _] /andP[loops _].
split=> //; split=> [t'|]; first exact: reason_refutes R.
split=> [_ [<- _] | g E t' G' C]; first exact/is_reasonP.
apply: (reason_refutes G' (reason_survives (A.2 g E) C _ R) (is_coloring_refl _)).
by move: loops; rewrite E => /andP[].
Qed.

Theorem minimal_rank_sound : py_proves_minimal_rank c ->
  about_complete /\ has_least_rank t rank /\ given word (fun w => word_claim t w rank ends).
Proof.
case/and3P=> /complete[T G ?] /some_witness[parts /andP[le S]].
case/(reaches_rankP T)=> -[w W up] /all_given ?; split=> //; split=> //.
by apply: least_rank_reached W up _ => t' u C /(parts_bound G C S); apply: leq_trans.
Qed.

Theorem wrong_word_sound : py_proves_wrong_word c ->
  about_complete /\ given word (fun w => ~ word_claim t w rank ends).
Proof.
case/andP=> /complete[T _ ?] H; split=> //.
by apply: some_given H _ => w /negP N /(leaves_byP T) right; apply/N/right.
Qed.

Theorem wrong_rank_sound : py_proves_wrong_rank c -> about_complete /\ ~ has_least_rank t rank.
Proof. by case/andP=> /complete[T _ ?] /(is_wrong_rankP T). Qed.

Theorem wrong_refusal_sound : py_proves_wrong_refusal c ->
  about_complete /\ exists2 t', is_coloring t t' & synchronizes t'.
Proof.
case/andP=> /complete[T G ?] /some_witness[x /andP[/(colorableP T)[t' C H] /eqP one]]; split=> //.
by exists t' => //; apply/(synchronizesE (coloring_is_graph G C)); rewrite -one.
Qed.

Theorem wrong_reason_sound : py_proves_wrong_reason c ->
  about_complete /\ given (Certificate_reason c) (fun r => ~ reason r).
Proof.
by case/andP=> /complete[_ _ ?] H; split=> //; apply: some_given H _ => r /negP N /is_reasonP.
Qed.

Theorem wrong_shortest_sound : py_proves_wrong_shortest c ->
  about_complete /\ given word (fun w => exists2 u, size u < size w & word_claim t u rank ends).
Proof.
case/andP=> /complete[T _ ?] H; split=> //.
by apply: some_given H _ => w /some_witness[u /andP[? /(word_claimP T)]]; exists u.
Qed.

Theorem analysis_sound : py_proves_analysis c ->
  about_complete /\ has_rank t rank /\ given word (fun w => word_claim t w rank ends) /\
  given (Certificate_structure c) (fun s =>
    [/\ forall set, set \in Structure_deadlocked s -> never_merge t set,
        are_stable_classes t (Structure_classes s)
      & is_quotient t (Structure_classes s) (Structure_quotient s)]) /\
  given (Proof_parts (Certificate_proof c)) (fun parts => best_rank t (size (Parts_members parts))).
Proof.
case/and4P=> /complete[T _ ?] S /(reaches_rankP T)[[w W up] /all_given ?] least; split=> //; split.
  have /some_witness[s /(is_structureP T)[_ low _ _]] := S.
  by split=> //; exists w => //; apply/eqP; rewrite eqn_leq up low.
split=> //; split=> [|parts E]; first by apply: some_given S _ => s /(is_structureP T)[].
by move: least; rewrite E => /andP[/(is_least_rankP T)].
Qed.

Theorem unreachable_sound : py_proves_unreachable c ->
  about_complete /\
  given ends (fun z => z < size t /\ forall t' w, is_coloring t t' -> ~ leads_to t' w z).
Proof.
case/andP=> /complete[_ G ?] H; split=> //; apply: some_given H _ => z /some_witness[s /andP[? S]].
by split=> // t' w C; apply: shuts_outP S.
Qed.

Theorem colors_graph_sound : py_proves_colors_graph c -> about_complete.
Proof. by case/andP=> /complete[]. Qed.

Theorem wrong_graph_sound : py_proves_wrong_graph c ->
  given (Certificate_graph c) (fun g =>
    [/\ is_digraph t, is_digraph (Graph_successors g) & ~ colors g t]).
Proof. by move=> H; apply: some_given H _ => g /and3P[? ? /negP N]; split=> // /colors_graphP. Qed.

Theorem careful_sound : py_proves_careful c ->
  about_partial /\ given word (fun w => careful_claim t w ends).
Proof.
by case/andP=> /partial[n0 ?] H; split=> //; apply: some_given H _ => w /(resets_carefullyP _ _ n0).
Qed.

Theorem not_careful_sound : py_proves_not_careful c ->
  about_partial /\ forall w, ~ careful_claim t w [::].
Proof.
by case/andP=> /partial[_ ?] /some_witness[family N]; split=> // w; apply: never_resets_carefullyP N.
Qed.

Let no_shorter : 0 < size t -> py_has_no_shorter c ->
  given word (fun w => none_carefully_shorter t (size w) ends).
Proof. by move=> n0 H; apply: some_given H _ => w /some_witness[found /(no_word_belowP n0)]. Qed.

Theorem shortest_sound : py_proves_shortest c ->
  about_complete /\ given word (fun w => word_claim t w 1 ends /\ none_shorter t (size w) ends).
Proof.
case/andP=> /synchronizing_sound[A [_ W]] /(no_shorter (has_vertex A.1)) N; split=> // w E.
by split; [apply: W | apply/(none_shorterP A.1)/N].
Qed.

Theorem shortest_careful_sound : py_proves_shortest_careful c ->
  about_partial /\
  given word (fun w => careful_claim t w ends /\ none_carefully_shorter t (size w) ends).
Proof.
case/andP=> H; have [A W] := careful_sound H; case/andP: H => /partial[n0 _] _ /(no_shorter n0) N.
by split=> // w E; split; [apply: W | apply: N].
Qed.

Theorem least_rank_sound : py_proves_least_rank c -> about_complete /\ best_rank t rank.
Proof. by case/andP=> /complete[T _ ?] /some_witness[parts /andP[/eqP <- /(is_least_rankP T)]]. Qed.

Theorem wrong_careful_word_sound : py_proves_wrong_careful_word c ->
  about_partial /\ given word (fun w => ~ careful_claim t w ends).
Proof.
case/andP=> /partial[n0 ?] H; split=> //.
by apply: some_given H _ => w /negP N /(resets_carefullyP _ _ n0).
Qed.

Theorem wrong_careful_shortest_sound : py_proves_wrong_careful_shortest c ->
  about_partial /\ given word (fun w => exists2 u, size u < size w & careful_claim t u ends).
Proof.
case/andP=> /partial[n0 ?] H; split=> //.
by apply: some_given H _ => w /some_witness[u /andP[? /(resets_carefullyP _ _ n0)]]; exists u.
Qed.

Theorem carefully_unreachable_sound : py_proves_carefully_unreachable c ->
  about_partial /\ given ends (fun z => z < size t /\ forall w, ~ careful_claim t w [:: z]).
Proof.
case/andP=> /partial[_ ?] H; split=> //; apply: some_given H _ => z /some_witness[family /andP[? N]].
by split=> // w; apply: never_resets_carefullyP N.
Qed.

Theorem lower_bound_sound : py_proves_lower_bound c ->
  about_complete /\
  given (Certificate_length c) (fun k => forall t', is_coloring t t' -> none_shorter t' k ends).
Proof.
case/andP=> /complete[_ G ?] H; split=> //; apply: some_given H _ => k /some_witness[rows far] t' C.
exact: all_are_farP (coloring_follows false G C) far.
Qed.

Theorem all_colorings_sound : py_proves_all_colorings c ->
  about_complete /\
  given (Certificate_length c) (fun k => forall t', is_coloring t t' -> none_shorter t' k ends).
Proof.
case/andP=> /complete[_ G ?] H; split=> //; apply: some_given H _ => k none t' C.
exact: no_coloring_is_shorterP none.
Qed.

Theorem word_and_bound_sound : py_proves_word_and_bound c ->
  about_complete /\ given word (fun w => word_claim t w 1 ends) /\
  given (Certificate_length c) (fun k => forall t', is_coloring t t' -> none_shorter t' k ends).
Proof. by case/andP=> /synchronizing_sound[? [_ ?]] /all_colorings_sound[]. Qed.

Local Notation no_answer_shorter g k := (no_answer_shorter
  (Graph_padded g) (Graph_waiting g) (Graph_successors g) (Graph_place g) (degree t) k ends).

(** This is no kind of its own. It tells whether the bound of any certificate covers all answers. *)
Theorem all_answers_sound : py_bounds_all_answers c ->
  given (Certificate_graph c) (fun g => given (Certificate_length c) (fun k => no_answer_shorter g k)).
Proof.
case/andP=> /complete[_ G [_ A]] H g E; move: H; rewrite E /some /= orbF => H.
apply: some_given H _ => k none t' G' Ed C'.
exact: no_answer_is_shorterP G G' (A g E) C' Ed _ _ _ none.
Qed.

Theorem word_and_all_answers_sound : py_proves_word_and_all_answers c ->
  about_complete /\ given word (fun w => word_claim t w 1 ends) /\
  given (Certificate_graph c) (fun g => given (Certificate_length c) (fun k => no_answer_shorter g k)).
Proof. by case/andP=> /synchronizing_sound[? [_ ?]] /all_answers_sound. Qed.

Local Notation is_answer g := (is_answer
  (Graph_padded g) (Graph_waiting g) (Graph_successors g) (Graph_place g) (degree t)).

Theorem no_coloring_for_word_sound : py_proves_no_coloring_for_word c ->
  about_complete /\
  given (Certificate_graph c) (fun g => given word (fun w =>
    is_word t w /\ forall t', is_answer g t' -> does_not_reset t' w ends)) /\
  given (Certificate_graph c) (fun g => given (Certificate_length c) (fun k =>
    forall t', is_answer g t' -> none_shorter t' k ends)).
Proof.
case/and4P=> /complete[_ G A] _ /everyP W H; split=> //.
split=> g E; move: H; rewrite E {1}/some /= orbF => H; have sound := resets_no_answerP (A.2 g E).
  move=> w Ew; have {}W : is_word t w by apply: W; rewrite Ew mem_head.
  by move: H; rewrite Ew /some /= orbF => H; split=> // t' /sound/(_ H)[].
by case/hasP: H => w _ H k Ek t' /sound/(_ H)[_]; apply; rewrite Ek mem_head.
Qed.

End Kernel.

(** So an analysis of an automaton that synchronizes needs no evidence for the least rank. *)
Theorem synchronizing_is_best t : is_graph t -> synchronizes t -> best_rank t 1.
Proof. exact: synchronizes_best. Qed.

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
