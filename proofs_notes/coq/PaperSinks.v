(** FindGCDofCycles, and a sink as a graph of its own. Each vertex gets the length of a walk to it. A number
    divides all closed walks exactly if these lengths grow by 1 along each edge, modulo that number. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Imperative Paper Running Definitions Tables Ranks PaperSearch.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set Default Proof Using "All".

Lemma dvdn_distance m a b : (m %| distance a b) = (a == b %[mod m]).
Proof.
rewrite /distance; case: (leqP b a) => [le | /ltnW le].
  by rewrite (eqnP le) addn0 eqn_mod_dvd.
by rewrite (eqnP le) add0n eq_sym eqn_mod_dvd.
Qed.

Lemma dvdn_all m s : (m %| foldr gcdn 0 s) = all (dvdn m) s.
Proof. by elim: s => [|x s IH] /=; rewrite ?dvdn0 // dvdn_gcd IH. Qed.

Lemma edge_walk G u v : is_graph G -> v \in row G u -> walk (degree G) (step G) 1 u v.
Proof.
move=> GG uv; have /(nthP 0)[c] := uv; rewrite (row_size GG (source_lt uv)) => lc <-.
exact: (walk_step (step G)).
Qed.

Lemma reach_walk G u v : is_graph G -> reach G u v -> reaches (degree G) (step G) u v.
Proof.
move=> GG; elim=> [|a b _ [k W] /(edge_walk GG) ab]; first by exists 0, [::].
by exists (k + 1); apply: walk_cat ab.
Qed.

(** The vertices have phases modulo [p], and no larger number divides all closed walks. *)
Definition has_period G (F : seq nat) p :=
  [/\ 0 < p, exists phase, forall u v, u \in F -> v \in row G u -> phase u + 1 = phase v %[mod p]
    & forall m, (forall v k, v \in F -> walk (degree G) (step G) k v v -> m %| k) -> m <= p].

Definition own (G : table) (F : seq nat) : table := [seq [seq index v F | v <- row G u] | u <- F].

Section Sink.
Variables (G : table) (F : seq nat).
Hypotheses (GG : is_graph G) (sink : is_sink G F).

Theorem FindGCDofCycles fuel : size G < fuel ->
  ok (py_find_gcd_of_cycles fuel G F) (fun classes => has_period G F (size classes)).
Proof.
have [pos _ lt S conn] := sink; have sF := mem_nth 0 pos; have ins := row_targets GG.
move=> Fuel; rewrite /py_find_gcd_of_cycles /= (get_nth 0 pos) /=; move: (nth 0 F 0) sF => s sF.
apply: ok_bind (search_oneP ins Fuel (lt s sF)) _ => found [Gf start K].
pose walks (done d : seq (nat * nat)) :=
  forall v, v \in keys done -> exists2 k, lookup d v = Some k & walk (degree G) (step G) k s v.
apply: ok_bind (ok_for walks _ _) _ => [//| done [q r] rest d E W | d W].
  apply: (@ok_bind _ _ _ _ (fun k => walk (degree G) (step G) k s q)) => [|k Wk].
    case: eqP => [Eq | /eqP/(grown_item Gf E)[/W[k -> Wk] /(edge_walk GG) rq]]; apply: ok_some.
      by rewrite (start q) ?{2}Eq ?(in_middle E) //; exists [::].
    exact: walk_cat rq.
  apply: ok_some => v; rewrite keys_rcons mem_rcons inE lookup_store eq_sym.
  by case: eqP => [<- _ | _ /W //]; exists k.
pose depth v := odflt 0 (lookup d v).
have known v : v \in F -> lookup d v = Some (depth v) /\ walk (degree G) (step G) (depth v) s v.
  by move/(conn s v sF)/K/W=> [k E]; rewrite /depth E.
pose gaps u := [seq distance (depth u + 1) (depth v) | v <- row G u].
rewrite (each_in gaps) /= => [|u uF]; last first.
  rewrite get_row ?lt //=; apply: each_in => v /(S _ _ uF) vF.
  by rewrite (known u uF).1 (known v vF).1.
set g := foldr _ _ _; rewrite (each_in (fun=> [::])) //=.
have divides m : m %| g <-> forall u v, u \in F -> v \in row G u -> depth u + 1 = depth v %[mod m].
  rewrite dvdn_all; split=> [/allP H u v uF uv | H].
    by apply/eqP; rewrite -dvdn_distance; apply/H/flatten_mapP; exists u => //; apply/mapP; exists v.
  by apply/allP=> _ /flatten_mapP[u uF /mapP[v uv ->]]; rewrite /= dvdn_distance; apply/eqP/H.
have phases := (divides g).1 (dvdnn g).
have g0 : 0 < g.
  rewrite lt0n; apply/eqP=> zero; move: phases; rewrite zero => grows.
  have edge := step_in_row GG (lt s sF) (has_color GG); have tF := S _ _ sF edge.
  have : depth (step G s 0) <= depth s.
    move: (step G s 0) tF {edge} => t tF; have := conn _ _ tF sF.
    elim => // a b /(reach_shut S tF) aF le /(grows _ _ aF).
    by rewrite !modn0 => <-; apply: leq_trans le (leq_addr _ _).
  by move: (grows _ _ sF edge); rewrite !modn0 => <-; rewrite addn1 ltnn.
apply: ok_weaken (ok_for (fun _ classes => size classes = g) _ _) _.
- by rewrite size_map size_iota.
- move=> done v rest classes /in_middle/known[-> _] En /=; rewrite /modulo En g0 /=.
  have lv : depth v %% g < size classes by rewrite En ltn_pmod.
  rewrite (get_nth [::] lv) /=; set class := rcons _ _; have [next [-> E _]] := putP [::] class lv.
  by apply: ok_some; rewrite E.
move=> classes ->; split=> // [|m all_closed]; first by exists depth.
apply/(dvdn_leq g0)/divides=> u v uF uv; have vF := S _ _ uF uv.
have [k home] := reach_walk GG (conn v s vF sF).
have /eqP round := all_closed _ _ sF (walk_cat (walk_cat (known u uF).2 (edge_walk GG uv)) home).
have /eqP direct := all_closed _ _ sF (walk_cat (known v vF).2 home).
by apply/eqP; rewrite -(eqn_modDr k) round direct.
Qed.

Lemma sink_ofE fuel classes : py_sink_of fuel G F classes = Some (make_Sink F (own G F) classes).
Proof.
have [_ U lt S _] := sink; rewrite /py_sink_of; have [d -> E] := numberedP fuel U.
rewrite /= (each_in (fun u => [seq index v F | v <- row G u])) // => u uF.
by rewrite get_row ?lt //=; apply: each_in => v /(S _ _ uF)/E.
Qed.

Lemma row_own u : u \in F -> row (own G F) (index u F) = [seq index v F | v <- row G u].
Proof. by move=> uF; rewrite {1}/row (nth_map 0) ?index_mem // nth_index. Qed.

Lemma degree_own : degree (own G F) = degree G.
Proof.
have [pos _ lt _ _] := sink; rewrite {1}/degree {1}/row (nth_map 0) // size_map (row_size GG) //.
exact/lt/mem_nth.
Qed.

Lemma own_is_graph : is_graph (own G F).
Proof.
have [_ _ lt S _] := sink; rewrite /is_graph degree_own (has_color GG) /=.
apply/allP=> _ /mapP[u uF ->]; rewrite !size_map (row_size GG (lt u uF)) eqxx /=.
by apply/allP=> _ /mapP[v /(S _ _ uF) vF ->]; rewrite index_mem.
Qed.

Lemma run_own u w : u \in F -> is_word G w ->
  run G u w \in F /\ run (own G F) (index u F) w = index (run G u w) F.
Proof.
have [_ _ lt S _] := sink; elim: w u => //= c w IH u uF /andP[lc W].
rewrite {2}/step row_own // (nth_map 0) ?(row_size GG (lt u uF)) //.
exact/IH/W/(S _ _ uF)/(step_in_row GG (lt u uF)).
Qed.

Lemma own_connected : strongly_connected (own G F).
Proof.
have [_ U _ _ conn] := sink; move=> i j; rewrite size_map => li lj.
have [_ [w [W _ E]]] := reach_walk GG (conn _ _ (mem_nth 0 li) (mem_nth 0 lj)).
exists w; first by rewrite /is_word degree_own.
by rewrite -{1}(index_uniq 0 li U) (run_own (mem_nth 0 li) W).2 /run E index_uniq.
Qed.

Lemma own_period p : has_period G F p -> forall m,
  (forall v w, v < size (own G F) -> is_word (own G F) w -> run (own G F) v w = v -> m %| size w) -> m <= p.
Proof.
case=> _ _ most m H; apply: most => v _ vF [w [W <- E]]; apply: (H (index v F)).
- by rewrite size_map index_mem.
- by rewrite /is_word degree_own.
by rewrite (run_own vF W).2 /run E.
Qed.

End Sink.
