(** The loop of Main on one sink. Each round keeps the graph strongly connected, does not raise its
    period, and makes it smaller. Whatever solves the last graph is lifted to a solution of the first. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Imperative Paper Running Definitions Automata Maps Cliques Quotients Tables Ranks Bridge.
From RoadColoring Require Import PaperForest PaperFlips PaperPairs PaperTwoCycles PaperQuotients.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set Default Proof Using "All".

Lemma one_maximal_treeP fuel n d k (delta : 'I_n.+1 -> 'I_d.+1 -> 'I_n.+1) :
  n.+2 < fuel -> connected delta -> period_at_most delta k -> k < n.+1 -> no_two_bunches delta ->
  ok (py_one_maximal_tree fuel (rows delta)) (fun R => exists f, [/\ R = forest f, spans delta f & one_maximal_tree f]).
Proof.
move=> Fuel2 conn period several no_two; have Fuel := ltnW Fuel2.
rewrite /py_one_maximal_tree (each_tab (fun x => delta x ord0 : nat)) => [|x]; last exact: get_tab0.
rewrite /= (FindParameters Fuel) /= (has_one_maximal_treeE Fuel) /=.
have S0 : spans delta (delta^~ ord0) by move=> x; apply: edge_of.
apply: (@ok_bind _ _ _ _ (fun R => exists2 f, R = forest f & spans delta f)) => [|_ [f0 -> S]].
  case: ifP => _; last by apply: ok_some; exists (delta^~ ord0).
  apply: ok_bind (Lemma_10 Fuel conn) _ => -[_ /(_ _ erefl)[f [-> S _]] | _]; apply: ok_some; first by exists f.
  by exists (delta^~ ord0).
apply: (ok_while (fun j R => exists f, [/\ R = forest f, spans delta f &
  one_maximal_tree f || (n.+1 < j + #|cyclic f|)]) _ n.+2 Fuel2); first by exists f0; rewrite leq_addr orbT.
move=> j _ [f [-> Sf]]; rewrite (has_one_maximal_treeE Fuel) /=.
case: (boolP (one_maximal_tree f)) => [one _ | _] /=; first by apply: ok_some; exists f.
case: j => [|j] lt; first by move: lt; rewrite ltnNge (leq_trans (max_card _)) ?card_ord.
apply: ok_bind (Flips Fuel conn period several no_two Sf) _ => _ [g [-> Sg H]].
apply: ok_some; exists j => //; exists g; split=> //; case/orP: H => [-> // | more].
by rewrite (leq_trans lt) ?orbT // addSnnS leq_add2l.
Qed.

Section Rounds.
Variables (fuel d k : nat).
Hypothesis k0 : 0 < k.
Local Notation automaton n := ('I_n.+1 -> 'I_d.+1 -> 'I_n.+1).

(** [B] colors the graph of [delta], and no more than [k] of its vertices are pairwise deadlocks. *)
Definition solves n (delta : automaton n) B := exists sigma again,
  [/\ B = rows again, recolors delta sigma again & forall A, deadlocked again A -> #|A| <= k].

Lemma solves_recolored n (delta again : automaton n) sigma B :
  recolors delta sigma again -> solves again B -> solves delta B.
Proof.
move=> [inj E] [tau [last [-> [inj' E'] few]]]; exists (fun x c => sigma x (tau x c)), last.
by split=> //; split=> [x a b /inj/inj' // | x c]; rewrite E' E.
Qed.

Lemma solves_lifted n m (delta : automaton n) (small : automaton m) class pair by_tree B :
  homomorphism delta small class -> (forall x y, class x = class y -> stable delta x y) -> solves small B ->
  ok (py_lift fuel (make_Round (rows delta) pair by_tree (nums class) (rows small)) B) (fun r => solves delta r.1).
Proof.
move=> H S [tau [colored [-> R few]]]; have [sigma Rs] := Lifting fuel delta class pair by_tree R.
move/ok_weaken; apply=> r ->; exists (fun x => sigma (class x)), (fun x c => delta x (sigma (class x) c)).
split=> // [|A DA]; first by split=> // x; apply: Rs.1.
have back : {in A &, forall x y, mergeable colored (class x) (class y) -> x = y}.
  by move=> x y xA yA M; apply: DA => //; apply: (lifted_mergeable H S Rs _ M).
rewrite -(@card_in_imset _ _ class) => [|x y xA yA E]; last by apply: back; rewrite // E; exists [::].
by apply: few => _ _ /imsetP[x xA ->] /imsetP[y yA ->] /back->.
Qed.

(** Lifting [B] through these rounds, the last one first, gives a table with the property [P]. *)
Fixpoint lifts_to (P : table -> Prop) (rounds : seq py_Round) B :=
  if rounds is R :: earlier then ok (py_lift fuel R B) (fun r => lifts_to P earlier r.1) else P B.

Lemma color_sink_typed n (delta : automaton n) vertices classes :
  (n.+1 * d.+1).+1 < fuel -> connected delta -> period_at_most delta k -> size classes = k ->
  ok (py_color_sink fuel (make_Sink vertices (rows delta) classes)) (fun s => solves delta (Solved_coloring s)).
Proof.
move=> Fuel conn period Ek; rewrite /py_color_sink /Sink_period /= Ek.
have room m : m <= n -> (m.+1 * d.+1).+1 < fuel by move=> le; apply: leq_ltn_trans Fuel; rewrite ltnS leq_mul2r ltnS le orbT.
have room2 m : m <= n -> m.+2 < fuel by move/room; apply: leq_ltn_trans; rewrite ltnS leq_pmulr.
apply: ok_bind (ok_while (fun m st => exists small : automaton m, [/\ st.1 = rows small, m <= n, connected small,
  period_at_most small k & forall B, solves small B -> lifts_to (solves delta) (rev st.2) B])
  (fun st => lifts_to (solves delta) (rev st.2) st.1) n _ _ _) _.
- exact/ltnW/ltnW/room2.
- by exists delta.
- move=> m [_ rounds] [small [/= -> le cs ps back]]; rewrite size_tab; have F1 := ltnW (room2 m le).
  case: ltnP => [several | few]; last first.
    apply/ok_some/back; exists (fun _ c => c), small; split=> // [|A _]; first by split=> // ? ? ?.
    by rewrite (leq_trans (max_card _)) ?card_ord.
  apply: ok_bind (FindLoopColoring F1 cs) _ => -[_ /(_ _ erefl)[sigma [again [-> R [w reset]]]] | _] /=.
    apply/ok_some/back; exists sigma, again; split=> // A DA; apply: leq_trans k0.
    by apply/card_le1_eqP=> x y xA yA; apply: DA => //; exists w.
  apply: ok_bind (FindTwoIncomingBunches F1 small) _ => found Hf.
  apply: (@ok_bind _ _ _ _ (fun st => exists sigma again,
    [/\ st.1 = rows again, recolors small sigma again & stable_pair again st.2])).
    case: found Hf => [two Sp | no_two]; first by apply: ok_some; exists (fun _ c => c), small; split=> //; split=> // ? ? ?.
    apply: ok_bind (one_maximal_treeP (room2 m le) cs ps several no_two) _ => _ [f [-> S one]].
    have [sigma [again [-> R alpha]]] := paintP F1 S.
    apply: ok_bind (MaximalTreeToStablePair F1 (recolored_connected R cs) alpha one) _ => two Sp.
    by apply: ok_some; exists sigma, again.
  move=> [_ _] [sigma [again [/= -> R [p [q [-> ne S]]]]]].
  have [j [next [class [-> lt H onto St]]]] := HomomorphicImage (room m le) ne S.
  apply: ok_some; exists j => //; exists next; split=> //.
  + exact: leq_trans (ltnW lt) le.
  + exact: (quotient_connected H onto (recolored_connected R cs)).
  + exact: (quotient_period H (recolored_period R ps)).
  move=> B /(solves_lifted (p : nat, q : nat) (~~ isSome found) H St) L; rewrite /= rev_rcons.
  by apply: ok_weaken L _ => r /(solves_recolored R)/back.
move=> [A rounds] /=; rewrite -{1}[rounds]take_size => L.
apply: (@ok_bind _ _ _ _ (fun st => solves delta st.1)); last by case=> B orders ?; apply: ok_some.
elim: {-2}(size rounds) (leqnn (size rounds)) A (@nil (seq (seq nat))) L => [|j IH] lt A orders.
  by rewrite take0 => ?; apply: ok_some.
pose R0 := make_Round [::] (0, 0) true [::] [::].
rewrite (take_nth R0 lt) rev_rcons -addn1 iotaD cats1 rev_rcons add0n /= (get_nth R0 lt) /=.
by case=> -[B order] -> /=; apply/IH/ltnW.
Qed.

End Rounds.

(** Theorem 2, for any period. *)
Theorem color_sinkP fuel A vertices classes (k := size classes) :
  (size A * degree A).+1 < fuel -> is_graph A -> strongly_connected A -> 0 < k ->
  (forall m, (forall v w, v < size A -> is_word A w -> run A v w = v -> m %| size w) -> m <= k) ->
  ok (py_color_sink fuel (make_Sink vertices A classes)) (fun s =>
    is_coloring A (Solved_coloring s) /\ few (degree A) (step (Solved_coloring s)) (gtn (size A)) k).
Proof.
move=> Fuel G conn k0 period; have En := esym (prednK (has_vertex G)); have Ed := esym (prednK (has_color G)).
move: (size A).-1 (degree A).-1 En Ed (automaton_of A _ _) (automaton_steps G) => n d En Ed delta steps.
have EA : A = rows delta.
  apply: (is_tab (y := [::])) => // x; apply: (is_tab (y := 0)) => [|c]; last exact: steps.
  by rewrite -Ed (row_size G) ?En.
rewrite En Ed in Fuel *; rewrite {1}EA.
apply: ok_weaken (color_sink_typed k0 vertices Fuel (connected_table En Ed steps conn) _ erefl) _.
  move=> m D; apply: period => v w /(vertex_ord En)[x ->] /(word_ord Ed)[u ->].
  by rewrite (run_act steps) size_map => /ord_inj/D.
move=> s [sigma [again [-> [inj E] small]]]; split.
  rewrite EA /is_coloring /rows /tab; elim: (enum 'I_n.+1) => //= x rest ->; rewrite andbT perm_sym.
  rewrite (eq_map (fun c => congr1 (@nat_of_ord _) (E x c))).
  by rewrite (map_comp (fun c => delta x c : nat) (sigma x)) perm_map ?perm_colors.
have same (x : 'I_n.+1) (c : 'I_d.+1) : step (rows again) x c = again x c by rewrite /step /row !nth_tab.
move=> t [U D] sub; apply: leq_trans (small [set x : 'I_n.+1 | val x \in t] _).
  rewrite cardE -(size_map val); apply: uniq_leq_size U _ => v vs.
  by apply/mapP; exists (Ordinal (sub v vs)); rewrite // mem_enum inE.
by move=> x y; rewrite !inE => xs ys /(merges_typed same)/D Exy; apply/val_inj/Exy.
Qed.
