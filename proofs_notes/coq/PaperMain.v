(** Main on any graph. The sinks are colored one by one, and a word leads all other vertices into them.
    No coloring does better, since each phase of each sink stays occupied. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Imperative Paper Running Definitions Tables Ranks Leaves.
From RoadColoring Require Import PaperSearch PaperSinks PaperRounds.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set Default Proof Using "All".

Lemma is_coloring_by_rows g t :
  size t = size g -> (forall v, v < size g -> perm_eq (row g v) (row t v)) -> is_coloring g t.
Proof.
elim: g t => [|a g IH] [|b t] //= [En] H; rewrite (H 0) // IH // => v.
exact: (H v.+1).
Qed.

Section Main.
Variables (G : table) (Fs : seq (seq nat)) (period : seq nat -> nat).
Hypotheses (GG : is_graph G) (sinks : are_sinks G Fs) (periods : {in Fs, forall F, has_period G F (period F)}).

(** Theorem 3: no coloring has a rank below the sum of the periods. *)
Lemma phases_stay t w : is_coloring G t -> is_word t w -> sumn (map period Fs) <= leaves t w.
Proof.
have [each_sink U same _] := sinks; move=> Col W.
suff [s [<- Us H]] : exists s, [/\ size s = sumn (map period Fs), uniq s
    & forall v, v \in s -> v \in ends (step t) (size t) w /\ v \in flatten Fs].
  by apply: uniq_leq_size Us _ => v /H[].
have : {subset Fs <= Fs} by [].
elim: {-3}Fs U => [|F rest IH]; first by exists [::].
case/andP=> new /IH{}IH sub; have FF := sub F (mem_head _ _).
have older : {subset rest <= Fs} by move=> F' H; apply: sub; rewrite inE H orbT.
have [s [Es Us Hs]] := IH older; have [/(mem_nth 0) first _ lt S _] := each_sink F FF.
have [_ [phase turns] _] := periods FF.
have moves v u : v \in F -> is_word t u -> run t v u \in F /\ phase (run t v u) = phase v + size u %[mod period F].
  elim: u v => [|c u IHu] v vF /=; first by rewrite addn0.
  case/andP=> /(coloring_step GG Col (lt v vF)) e /(IHu _ (S _ _ vF e))[-> ->]; split=> //.
  by rewrite -modnDml -(turns _ _ vF e) modnDml -addnA.
have zeros j : is_word t (nseq j 0) by rewrite /is_word all_nseq (coloring_degree Col) (has_color GG) orbT.
pose start j := run t (nth 0 F 0) (nseq j 0); have inF j := (moves _ _ first (zeros j)).1.
exists (mkseq (fun j => run t (start j) w) (period F) ++ s); split.
- by rewrite size_cat size_mkseq Es.
- rewrite cat_uniq Us andbT map_inj_in_uniq ?iota_uniq /=.
    apply/hasPn=> v /Hs[_ /flattenP[F' rF vF']]; apply: contra new => /mapP[j _ Ev].
    by rewrite (same F F' FF (older _ rF) v) // Ev (moves _ _ (inF j) W).1.
  move=> i j; rewrite !mem_iota /= => li lj /(congr1 (fun v => phase v %% period F))/eqP.
  rewrite !(moves _ _ (inF _) W).2 eqn_modDr !(moves _ _ first (zeros _)).2 eqn_modDl !size_nseq.
  by rewrite !modn_small // => /eqP.
move=> v; rewrite /= !mem_cat => /orP[/mapP[j _ ->] | /Hs[-> ->]]; last by rewrite orbT.
by rewrite (moves _ _ (inF j) W).1 mem_ends // (coloring_size Col) lt ?inF.
Qed.

(** [t] has the rows of [B F] in each sink [F], and those of [G] elsewhere. *)
Lemma assembled (B : seq nat -> table) t :
  {in Fs, forall F, is_coloring (own G F) (B F) /\ few (degree G) (step (B F)) (gtn (size F)) (period F)} ->
  size t = size G ->
  (forall F v, F \in Fs -> v \in F -> row t v = map (nth 0 F) (row (B F) (index v F))) ->
  (forall v, v < size G -> v \notin flatten Fs -> row t v = row G v) ->
  is_coloring G t /\ has_least_rank t (sumn (map period Fs)).
Proof.
have [each_sink _ _ down] := sinks; move=> solved En inner outer.
have Col : is_coloring G t.
  apply: is_coloring_by_rows => // v lv; have [/flattenP[F FF vF] | /outer-> //] := boolP (v \in flatten Fs).
  have sF := each_sink F FF; have [_ _ _ S _] := sF; rewrite (inner F) //.
  have /(perm_map (nth 0 F)) := coloring_rows (solved F FF).1 (index v F).
  by rewrite (row_own GG sF vF) -map_comp map_id_in // => u /(S _ _ vF)/nth_index/=->.
have Gt := coloring_is_graph GG Col; have Ed := coloring_degree Col; split=> //.
suff /(leaves_at_most Gt)[w W le] : few (degree t) (step t) (gtn (size t)) (sumn (map period Fs)).
  apply: least_rank_reached W le _ => t' u /(is_coloring_trans Col); exact: phases_stay.
apply: (@few_descent _ _ _ (mem (flatten Fs)) _ (step_closed Gt)) => [v c /flattenP[F FF vF] lc | v |].
- have [_ _ lt S _] := each_sink F FF; apply/flattenP; exists F => //.
  exact: S vF (coloring_step GG Col (lt v vF) lc).
- rewrite /= En => /down[u uF vu]; exists u => //; apply: (reach_walk Gt).
  elim: vu => [|a b _ IH]; first exact: here.
  by rewrite (perm_mem (coloring_rows Col a)); apply: onward.
have : {subset Fs <= Fs} by [].
elim: {-2}Fs => [_ [|v s] // _ /(_ v (mem_head _ _)) // | F rest IH sub].
apply: few_cat; last by apply: IH => F' H; apply: sub; rewrite inE H orbT.
have FF := sub F (mem_head _ _); have sF := each_sink F FF; have [_ U _ _ _] := sF; have [CB fewB] := solved F FF.
have GB := coloring_is_graph (own_is_graph GG sF) CB.
have Eb : degree (B F) = degree G by rewrite (coloring_degree CB) (degree_own GG sF).
have Es : size (B F) = size F by rewrite (coloring_size CB) size_map.
have follows w i : word (degree G) w -> i < size F -> foldl (step t) (nth 0 F i) w = nth 0 F (foldl (step (B F)) i w).
  elim: w i => //= c w IHw i /andP[lc W] li; rewrite -IHw //.
    by rewrite {2}/step (inner F) ?mem_nth ?index_uniq // (nth_map 0) // (row_size GB) ?Eb ?Es.
  by rewrite -Es; apply: (step_closed GB); rewrite /= ?Es ?Eb.
rewrite Ed; apply: (@few_map _ _ _ (index^~ F) _ _ _ _ _ fewB) => [v | p q pF qF [w W E]]; first by rewrite /= index_mem.
by exists w; rewrite // -(nth_index 0 pF) -(nth_index 0 qF) !follows ?index_mem // E.
Qed.

End Main.

Definition periods_of answer := sumn [seq size (Sink_classes sink) | sink <- Answer_sinks answer].

Theorem Main fuel G least_rank : is_graph G -> (size G * degree G).+1 < fuel ->
  ok (py_main fuel G least_rank) (fun answer => let t := Answer_coloring answer in
    if (1 < periods_of answer) && ~~ least_rank
    then t = [::] /\ forall t' w, is_coloring G t' -> is_word t' w -> 1 < leaves t' w
    else is_coloring G t /\ has_least_rank t (periods_of answer)).
Proof.
move=> GG Fuel; have F1 : size G < fuel by apply: ltn_trans Fuel; rewrite ltnS leq_pmulr ?(has_color GG).
apply: ok_bind (CheckSinkSCC (row_targets GG) F1) _ => Fs sinks; have [each_sink _ same down] := sinks.
rewrite -{1}[Fs]map_id; apply: ok_bind (each_ok (fun F sink => has_period G F (size (Sink_classes sink)) /\
  sink = make_Sink F (own G F) (Sink_classes sink)) (make_Sink [::] [::] [::]) _) _ => [F /each_sink sF | _ [sink -> HS]].
  apply: ok_bind (FindGCDofCycles GG sF F1) _ => classes P.
  by rewrite (sink_ofE GG sF); apply: ok_some.
pose period F := size (Sink_classes (sink F)); have periods F FF : has_period G F (period F) := (HS F FF).1.
have total solved t : periods_of (make_Answer (map sink Fs) solved t) = sumn (map period Fs).
  by rewrite /periods_of /= -map_comp.
rewrite /=; apply: (@ok_bind _ _ _ _ (eq^~ (1 < sumn (map period Fs)))) => [|_ ->].
  have [u + _] := down 0 (has_vertex GG); case: (Fs) periods => [|F [|F' rest]] //= P _; apply: ok_some.
    by rewrite addn0.
  have [/(_ (mem_head _ _))[p0 _ _] /(_ _)[|p1 _ _]] := (P F, P F'); first by rewrite !inE eqxx orbT.
  by rewrite addnA (leq_trans _ (leq_addr _ _)) // (leq_add p0 p1).
apply: (@ok_bind _ _ _ _ (eq^~ ((1 < sumn (map period Fs)) && ~~ least_rank))) => [|_ ->].
  by case: (1 < _); apply: ok_some.
case: ifP => refused.
  apply: ok_some; rewrite /= total refused; split=> // t w Col W; case/andP: refused => lt _.
  exact: leq_trans lt (phases_stay GG sinks periods Col W).
apply: ok_bind (each_ok (fun F s => is_coloring (own G F) (Solved_coloring s) /\
  few (degree G) (step (Solved_coloring s)) (gtn (size F)) (period F)) (make_Solved [::] [::] [::]) _) _.
  move=> F FF; have sF := each_sink F FF; have [P ->] := HS F FF; have [p0 _ _] := P.
  have := @color_sinkP fuel (own G F) F (Sink_classes (sink F)) _ (own_is_graph GG sF) (own_connected GG sF) p0 (own_period GG sF P).
  rewrite /= (degree_own GG sF) size_map; apply; apply: leq_ltn_trans Fuel; rewrite ltnS leq_mul2r.
  have [_ U lt _ _] := sF; rewrite -(size_iota 0 (size G)) uniq_leq_size ?orbT // => v /lt.
  by rewrite mem_iota.
move=> _ [solved -> HB]; pose B F := Solved_coloring (solved F); rewrite /= zipped_map /=.
pose new F v := map (nth 0 F) (row (B F) (index v F)).
rewrite (each_map (fun F => [seq (v, new F v) | v <- F])) => [|F FF]; last first.
  have sF := each_sink F FF; have [_ U _ _ _] := sF; have CB := (HB F FF).1; have Go := own_is_graph GG sF.
  have Es : size (B F) = size F by rewrite (coloring_size CB) size_map.
  have EB : B F = [seq row (B F) (index v F) | v <- F].
    by apply: (@eq_from_nth _ [::]) => [|i]; rewrite ?size_map // Es => li; rewrite (nth_map 0) ?index_uniq.
  rewrite (HS F FF).2 /= -/(B F) {1}EB -{1}[F]map_id zipped_map /=; apply: each_map => v vF.
  rewrite (each_in (nth 0 F)) // => i /(row_targets (coloring_is_graph Go CB)); rewrite Es.
  exact: get_nth.
rewrite /= (enumerate_nth [::]); set items := flatten _.
rewrite (each_map (fun v => odflt (row G v) (lookup (dict_of items) v))) //=; apply: ok_some.
rewrite /= total refused; set t := map _ _.
have rowE v : v < size G -> row t v = odflt (row G v) (lookup (dict_of items) v).
  exact: (nth_mkseq [::] (fun v => odflt (row G v) (lookup (dict_of items) v))).
have listed v r : (v, r) \in items -> exists F, [/\ F \in Fs, v \in F & r = new F v].
  by case/flatten_mapP=> F FF /mapP[u uF [-> ->]]; exists F.
apply: (assembled GG sinks periods HB) => [|F v FF vF | v /rowE->]; first by rewrite size_map size_iota.
  have [_ _ lt _ _] := each_sink F FF; rewrite rowE ?lt //; have := lookup_dict_of items v.
  case: (lookup _ _) => [r /listed[F' [FF' vF' ->]] | /negP[]]; first by rewrite (same F F' FF FF' v).
  by apply: (@key_of _ _ _ (new F v)); apply/flatten_mapP; exists F => //; apply/mapP; exists v.
have := lookup_dict_of items v; case: (lookup _ _) => // r /listed[F [FF vF _]].
by case/negP; apply/flattenP; exists F.
Qed.
