(** What the rules of answers.py and given_word.py establish of all tables that color one graph, with
    the repeats and the loops that it allows. Each row of such a table is the graph's row and some more. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Definitions Tables.
From RoadColoring Require Import SoundAutomata SoundGraphs SoundClauses SoundLengths.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma same_edges_more padded waiting v wanted found : same_edges padded waiting v wanted found ->
  exists2 more, perm_eq found (wanted ++ more) &
    {in more, forall u, padded && (u \in wanted) || waiting && (u == v)}.
Proof.
move=> H; have /count_subseqP[s /perm_to_subseq[more P] same] :
    forall u, count_mem u wanted <= count_mem u found by move=> u; case: (H u) => [-> | [/ltnW]].
have {}P : perm_eq found (wanted ++ more) by rewrite (perm_trans P) // perm_cat2r perm_sym.
exists more => // u; case: (H u) => [| [] //].
rewrite (permP P) count_cat -[LHS]addn0 => /addnI none.
by rewrite -has_pred1 has_count -none.
Qed.

Section Answers.
Variable graph : py_Graph.
Local Notation rows := (Graph_successors graph).
Local Notation place := (nth 0 (Graph_place graph)).
Local Notation colors := (colors_as (Graph_padded graph) (Graph_waiting graph) rows (Graph_place graph)).

Lemma vertex_at t v : colors t -> v < size t -> exists2 x, x < size rows & v = place x.
Proof.
case=> En P _ _ lv; have /(nthP 0)[x] : v \in Graph_place graph by rewrite (perm_mem P) mem_iota.
by rewrite (perm_size P) size_iota -En; exists x.
Qed.

Lemma row_at t x : colors t -> x < size rows ->
  exists2 more, perm_eq (row t (place x)) (map place (row rows x) ++ more) &
    {in more, forall u, Graph_padded graph && (u \in map place (row rows x)) || Graph_waiting graph && (u == place x)}.
Proof. by case=> _ _ _ H /H/same_edges_more. Qed.

Lemma lists_edgesP edges t : py_lists_edges edges graph -> ~~ Graph_waiting graph -> colors t -> pads edges t.
Proof.
case/andP=> /eqP En /rangeP same /negbTE no_loops C; have [Et _ _ _] := C.
split=> [|v]; rewrite En Et // => /(vertex_at C)[x lx ->]; have [more P allowed] := row_at C lx.
have /eqP/(perm_sortP leq_total leq_trans anti_leq) listed := same x lx.
exists more; first by rewrite (perm_trans P) // perm_cat2r.
by move=> u /allowed; rewrite no_loops orbF => /andP[_]; rewrite (perm_mem listed).
Qed.

Variables t t' : table.
Hypotheses (T : is_graph t) (T' : is_graph t') (C : colors t) (C' : colors t').

Let En : size t' = size t.
Proof. by case: C C' => <- _ _ _ [<-]. Qed.

Lemma answer_follows : follows_edges (Graph_waiting graph) t t'.
Proof.
split=> // v c lv lc; have := step_in_row T' (v := v) _ lc; rewrite En => /(_ lv).
have [x lx ->] := vertex_at C lv; have [more P _] := row_at C lx; have [more' P' allowed] := row_at C' lx.
rewrite (perm_mem P) (perm_mem P') !mem_cat => /orP[-> // | /allowed/orP[/andP[_ ->] // | ->]].
exact: orbT.
Qed.

Lemma needs_lettersP proof k ends : Graph_waiting graph \/ degree t' = degree t ->
  py_needs_letters t graph proof k ends -> none_shorter t' k ends.
Proof.
move=> as_many /orP[/some_witness[x] | /andP[no_loops]]; first exact: all_are_farP answer_follows.
have Ed : degree t' = degree t by case: as_many no_loops => // ->.
case/orP=> /some_witness[x]; first by apply: has_no_walkP; rewrite -(negbTE no_loops); apply: answer_follows.
case/some_witness=> r /and3P[/lists_edgesP/(_ no_loops C') P le refuted].
apply: (one_length_suffices T' le) => w z leads at_end same.
have [value] := word_satisfies (Refutation_facts r) (Padding_some_color x) (Padding_one_edge x) T' P leads at_end.
rewrite same Ed => H; apply: (are_refutedP (value := value) refuted).
by rewrite /py_padded_facts_of flatten_parts [flatten [:: _; _; _]]/flatten /foldr cats0.
Qed.

Hypothesis Ed : degree t' = degree t.

Lemma leaves_no_choiceP : py_leaves_no_choice graph (degree t) -> is_coloring t t'.
Proof.
move/rangeP=> forced; rewrite /is_coloring all2E En eqxx; apply/(all_nthP ([::], [::]))=> v.
rewrite size_zip En minnn => lv; rewrite nth_zip //= -!/(row _ _).
have sizes : size (row t v) = size (row t' v) by rewrite !row_size ?En.
move: sizes (row_size T lv); have [x lx ->] := vertex_at C lv.
have [more P allowed] := row_at C lx; have [more' P' allowed'] := row_at C' lx.
rewrite (perm_size P) (perm_size P') !size_cat size_map => /addnI sizes full.
suff same : more = more' by rewrite (perm_trans P) // same perm_sym.
apply: (eq_from_nth (x0 := 0) sizes) => i li; case/orP: (forced x lx) => [/eqP | one].
  by rewrite -full -[LHS]addn0 => /addnI none; rewrite -none in li.
have spare u : Graph_padded graph && (u \in map place (row rows x)) || Graph_waiting graph && (u == place x) ->
    exists2 y, y \in undup (py_spare_targets graph x) & u = place y.
  rewrite /py_spare_targets /collect map_id /keep.
  case/orP=> [/andP[-> /mapP[y inside ->]] | /andP[-> /eqP->]]; last by exists x; rewrite // mem_undup mem_rcons mem_head.
  by exists y; rewrite // mem_undup filter_predT; case: ifP; rewrite // mem_rcons inE inside orbT.
have [y ys ->] := spare _ (allowed _ (mem_nth 0 li)).
rewrite sizes in li; have [y' ys' ->] := spare _ (allowed' _ (mem_nth 0 li)).
by case: (undup _) one ys ys' => [|a []] // _; rewrite !inE => /eqP-> /eqP->.
Qed.

Lemma no_answer_is_shorterP proof k ends : py_no_answer_is_shorter t graph proof k ends -> none_shorter t' k ends.
Proof.
case/andP=> _ /orP[| /andP[/leaves_no_choiceP same]]; first by apply: needs_lettersP; right.
exact: no_coloring_is_shorterP T same.
Qed.

End Answers.

Lemma resets_no_answerP c g w r (t := Certificate_table c) (ends := Certificate_end c) :
  colors_as (Graph_padded g) (Graph_waiting g) (Graph_successors g) (Graph_place g) t ->
  is_answer (Graph_padded g) (Graph_waiting g) (Graph_successors g) (Graph_place g) (degree t) r ->
  py_resets_no_answer c g w ->
  does_not_reset r w ends /\ {in Certificate_length c, forall k, none_shorter r k ends}.
Proof.
move=> C [R as_many C']; rewrite /py_resets_no_answer.
case: (Certificate_length c) => [/some_witness[x /some_witness[y /and3P[no_loops listed]]] | k rest /everyP H].
  case: as_many no_loops => [-> // | Ed no_loops]; rewrite -[size (item _ 0)]Ed.
  by move/(given_word_is_refuted R (lists_edgesP listed no_loops C')).
have bound j : j \in k :: rest -> size w < j /\ none_shorter r j ends.
  by case/H/andP=> short /(needs_lettersP R C C' as_many).
split=> [z L home | j /bound[] //]; have [short /(_ w z L home)] := bound k (mem_head _ _).
by rewrite leqNgt short.
Qed.
