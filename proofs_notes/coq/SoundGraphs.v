(** What the rules of graphs.py establish, in the words of Definitions.v. Edges are compared by
    counting. Parts that every edge follows in step keep their vertices apart, in any coloring. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Definitions Tables Ranks SoundAutomata.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma largestP s k : 0 < size s -> reflect {in s, forall v, v < k} (largest s < k).
Proof.
move=> pos; apply: (iffP idP) => [lt v | H]; first exact: largest_mem.
have k0 : 0 < k by apply: leq_trans (H _ (mem_nth 0 pos)).
elim: s H {pos} => //= x s IH H; rewrite gtn_max H ?mem_head // IH // => v vs.
by apply: H; rewrite inE vs orbT.
Qed.

Lemma separatesP g parts next : py_separates g parts next <->
  perm_eq next (iota 0 (size parts)) /\ are_parts g parts (item next).
Proof.
have same : collect parts (fun part => collect part id) = parts.
  by rewrite /collect (eq_map (@map_id nat)) map_id.
rewrite /py_separates same !no_repeatsE.
split=> [/and5P[/eqP En lt U /everyP inside /andP[Uf /rangeP H]] | [/perm_iota[En lt U] [Uf inside H]]].
  split; first exact/perm_iota.
  split=> // [part /inside/andP[pos /(largestP _ pos)] // | i v u li vi uv].
  have /everyP/(_ v vi)/everyP/(_ u uv) := H i li.
  by rewrite item_collect //; apply: (all_nthP 0 lt); rewrite En.
apply/and5P; split=> //; first exact/eqP.
  by apply/everyP=> part /inside[pos /(largestP _ pos)->]; rewrite pos.
rewrite Uf; apply/rangeP=> i li; apply/everyP=> v vi; apply/everyP=> u uv.
by rewrite item_collect; [apply: H vi uv | apply: (all_nthP 0 lt); rewrite En].
Qed.

Lemma one_part (parts : seq (seq nat)) i j v :
  uniq (flatten parts) -> v \in nth [::] parts i -> v \in nth [::] parts j -> i = j.
Proof.
have inside (s : seq (seq nat)) k : v \in nth [::] s k -> v \in flatten s.
  by elim: s k => [|x s IH] [|k] //=; rewrite mem_cat; [move-> | move/IH->; rewrite orbT].
elim: parts i j => [|x s IH] [|i] [|j] //=; rewrite cat_uniq => /and3P[_ /hasPn out U].
- by move=> vx /inside/out; rewrite /= vx.
- by move=> /inside/out/negbTE /= ->.
by move=> vi vj; rewrite (IH i j).
Qed.

Section Parts.
Variables (g t parts : seq (seq nat)) (next : seq nat).
Hypotheses (G : is_graph g) (C : is_coloring g t) (S : py_separates g parts next).

Lemma part_lt i v : i < size parts -> v \in nth [::] parts i -> v < size g.
Proof. by case/separatesP: S => _ [_ inside _] /(mem_nth [::])/inside[_]; apply. Qed.

Lemma part_step i v c : i < size parts -> v \in nth [::] parts i -> c < degree t ->
  step t v c \in nth [::] parts (number next i).
Proof. by case/separatesP: S => _ [_ _ H] li vi /(coloring_step G C (part_lt li vi)); apply: H. Qed.

Lemma image_meets_parts w i : is_word t w -> i < size parts ->
  exists2 z, z \in ends (step t) (size t) w & z \in nth [::] parts i.
Proof.
case/separatesP: S => P [_ inside _]; have /perm_iota[En _ _] := P; rewrite (coloring_size C).
elim/last_ind: w i => [i _ li | w c IH i].
  have /inside[/(mem_nth 0) vi _] := mem_nth [::] li.
  by eexists; first exact: (mem_ends _ _ (part_lt li vi)).
rewrite /is_word all_rcons => /andP[lc /IH{}IH] li.
have /(nthP 0)[j] : i \in next by rewrite (perm_mem P) mem_iota.
rewrite En => lj <-; have [_ /endsP[v lv ->] vj] := IH j lj.
by eexists; [apply: mem_ends lv | rewrite foldl_rcons; apply: part_step].
Qed.

Lemma meets_parts_size (s : seq nat) :
  (forall i, i < size parts -> exists2 z, z \in s & z \in nth [::] parts i) -> size parts <= size s.
Proof.
case/separatesP: S => _ [U _ _] meets; pose part_of v := find (fun part : seq nat => v \in part) parts.
rewrite -(size_map part_of) -[size parts](size_iota 0).
apply: uniq_leq_size (iota_uniq _ _) _ => i; rewrite mem_iota => /= li; have [z zs zi] := meets i li.
apply/mapP; exists z => //; apply: (one_part U zi).
by apply: (@nth_find _ _ (fun part : seq nat => z \in part)); apply/(has_nthP [::]); exists i.
Qed.

Lemma parts_bound w : is_word t w -> size parts <= leaves t w.
Proof. by move=> W; apply: meets_parts_size => i; apply: image_meets_parts. Qed.

Lemma split_part_bound w part p q : part \in parts -> p \in part -> q \in part ->
  ~ can_merge t p q -> is_word t w -> size parts < leaves t w.
Proof.
case/separatesP: S => /perm_iota[En lt _] [U _ _] /(nthP [::])[i li <-] pi qi N W.
have [j [pj qj]] : exists j, run t p w \in nth [::] parts j /\ run t q w \in nth [::] parts j.
  elim: w i p q li pi qi W {N} => [|c w IH] i p q li pi qi; first by exists i.
  case/andP=> lc; apply: (IH (number next i)); try exact: part_step.
  by apply: (all_nthP 0 lt); rewrite En.
have left v : v \in nth [::] parts i -> run t v w \in ends (step t) (size t) w.
  by move/(part_lt li); rewrite -(coloring_size C); apply: mem_ends.
rewrite [leaves t w](perm_size (perm_to_rem (left p pi))) ltnS.
apply: meets_parts_size => k /(image_meets_parts W)[z zs zk].
have [E | ne] := eqVneq z (run t p w); last by exists z; rewrite // (mem_rem_uniq _ (undup_uniq _)) inE ne.
exists (run t q w); last by rewrite (one_part U zk (j := j)) // E.
rewrite (mem_rem_uniq _ (undup_uniq _)); apply/andP; split; last exact: left.
by apply/eqP=> same; apply: N; exists w.
Qed.

End Parts.

Lemma is_reasonP g r :
  py_is_reason g r <-> reason_claim g (Reason_parts r) (Reason_cyclic r) (Reason_period r).
Proof.
rewrite /py_is_reason; set k := size _; set next := collect _ _.
have E i : i < k -> item next i = if Reason_cyclic r then i.+1 %% k else i.
  by move=> li; rewrite item_range // addn1.
split=> [/and3P[two /everyP P /separatesP[_ [U inside H]]] | [two P [U inside H]]].
  by split=> // [p /P/eqP // |]; split=> // i v u li; rewrite -E //; apply: H.
apply/and3P; split=> //; first by apply/everyP=> p /P->; rewrite eqxx.
apply/separatesP; split; last by split=> // i v u li; rewrite E //; apply: H.
rewrite /next /collect; case: (Reason_cyclic r); last by rewrite map_id.
apply/perm_iota; rewrite size_map size_iota all_map map_inj_in_uniq ?iota_uniq.
  by split=> //; apply/allP=> i _; apply/ltn_pmod/ltnW.
by move=> i j; rewrite !mem_iota => li lj /eqP; rewrite eqn_modDr !modn_small // => /eqP.
Qed.

Lemma shuts_outP g t s z w : is_graph g -> is_coloring g t -> py_shuts_out g s z -> ~ leads_to t w z.
Proof.
move=> G C /and4P[/(mem_nth 0) first /largest_mem lt /negP out /everyP H] [W E].
apply: out; rewrite -(E (nth 0 s 0)) ?(coloring_size C) ?lt //.
elim: w (nth 0 s 0) first W {E} => //= c w IH v vs /andP[lc]; apply: IH.
by have /everyP := H v vs; apply; apply: coloring_step (lt _ vs) lc.
Qed.

Lemma is_withinP part whole :
  reflect (forall u, count_mem u part <= count_mem u whole) (py_is_within part whole).
Proof.
have -> : py_is_within part whole = subseq (sort leq part) (sort leq whole).
  rewrite /py_is_within; move: (sort leq part) (sort leq whole) => s t.
  set match_next := (fun _ _ => _).
  rewrite -[in RHS](drop0 s); elim: t 0 (leq0n (size s)) => [|x t IH] i le.
    by rewrite /= -size_eq0 size_drop subn_eq0 eqn_leq le andbT.
  rewrite -[foldl _ _ _]/(foldl match_next (if (i < size s) && (nth 0 s i == x) then i + 1 else i) t).
  have [lt | ge] := ltnP i (size s); last by rewrite andFb IH // drop_oversize ?sub0seq.
  rewrite andTb (drop_nth 0 lt) [RHS]/=.
  by case: (nth 0 s i == x); rewrite IH ?addn1 // -(drop_nth 0 lt).
have same u s : count_mem u (sort leq s) = count_mem u s by apply/permP; rewrite perm_sort.
apply: (iffP idP) => [S u | /count_subseqP[s S /(perm_sortP leq_total leq_trans anti_leq)->]].
  by rewrite -same -(same u whole) leq_count_subseq.
exact: (subseq_sort leq_total leq_trans).
Qed.

Lemma has_edgesP wanted found v graph : py_has_edges wanted found v graph <->
  same_edges (Graph_padded graph) (Graph_waiting graph) v wanted found.
Proof.
pose allowed u := Graph_padded graph && (u \in wanted) || Graph_waiting graph && (u == v).
have rest u : count_mem u (py_without_allowed wanted found v graph) =
    if allowed u then 0 else count_mem u found.
  rewrite /py_without_allowed /collect map_id /keep count_filter.
  rewrite (@eq_count _ _ (fun x => (x == u) && ~~ allowed u)) => [|x /=]; last by case: (x =P u) => // ->.
  case: (allowed u); last by apply: eq_count => x; rewrite /= andbT.
  by rewrite -(count_pred0 found); apply: eq_count => x; rewrite /= andbF.
split=> [/orP[/eqP/(perm_sortP leq_total leq_trans anti_leq)/permP E | /andP[/is_withinP le /is_withinP ge]] u | H].
- by left.
- move: (le u) (ge u); rewrite rest leq_eqVlt => /predU1P[|lt]; [by left | rewrite -/(allowed u)].
  by case: (allowed u); [right | rewrite leqNgt lt].
apply/orP; right; apply/andP; split; apply/is_withinP=> u; first by case: (H u) => [-> | [/ltnW]].
by rewrite rest /allowed; case: (H u) => [-> | [_ ->]] //; case: ifP.
Qed.

(** [t] has the vertices of [g], and each edge of [t] is an edge of [g], or else a loop if [loops]. *)
Definition follows_edges (loops : bool) (g t : table) :=
  [/\ is_graph t, size t = size g
    & forall v c, v < size g -> c < degree t -> (step t v c \in row g v) || loops && (step t v c == v)].

Lemma coloring_follows loops g t : is_graph g -> is_coloring g t -> follows_edges loops g t.
Proof.
move=> G C; split=> [||v c lv lc]; [exact: coloring_is_graph C | exact: coloring_size |].
by rewrite (coloring_step G C).
Qed.

Lemma all_are_farP loops g t distances k ends : follows_edges loops g t ->
  py_all_are_far g distances k ends -> none_shorter t k ends.
Proof.
move=> [T En F] /andP[/everyP bounds /everyP far] w z [W E] at_end.
have /far/andP[_ /hasP[d /bounds/andP[/hasP[v vs /eqP zero] /rangeP grows] /leq_trans]] :
    z \in if 0 < size ends then ends else py_all_states g.
  case: ends at_end {far} => [_ | x s /(_ x (mem_head _ _))->]; last exact: mem_head.
  by rewrite /= mem_iota -En -(E 0) ?(run_lt T) ?(has_vertex T).
have lv : v < size g by move: vs; rewrite mem_iota.
apply; rewrite -(E v) ?En // -[size w]add0n -zero.
elim: w v lv W {E vs zero} => [|c w IH] v lv /=; first by rewrite addn0.
case/andP=> lc W; have inside : step t v c < size g.
  by rewrite -En in lv *; apply/(row_targets T)/(step_in_row T lv lc).
apply: leq_trans (IH _ inside W) _; rewrite -addSnnS leq_add2r.
case/orP: (F v c lv lc) => [edge | /andP[_ /eqP->] //].
by rewrite -[X in _ <= X]addn1; have /everyP := grows v lv; apply.
Qed.

Lemma colors_graphP t graph : py_colors_graph t graph <->
  colors_as (Graph_padded graph) (Graph_waiting graph) (Graph_successors graph) (Graph_place graph) t.
Proof.
rewrite /py_colors_graph no_repeatsE.
split=> [/and5P[/eqP E /eqP Ep lt U /andP[/everyP inside /orP H]] | [E /perm_iota[Ep lt U] inside H]].
  split=> // [|u /flattenP[r /inside/everyP] | v lv]; [exact/perm_iota | exact |].
  case: H => /rangeP H; last exact/has_edgesP/H.
  have same u : u < size (Graph_successors graph) -> nth 0 (Graph_place graph) u = u.
    by case/H/andP=> /eqP.
  rewrite /= same // map_id_in => [u | u uv]; last first.
    by apply: same; have /everyP := inside _ (mem_nth [::] lv); apply.
  by left; case/H/andP: lv => _ /eqP/(perm_sortP leq_total leq_trans anti_leq)/permP.
apply/and5P; split=> //; try exact/eqP.
apply/andP; split; last by apply/orP; right; apply/rangeP=> v /H/has_edgesP.
by apply/everyP=> r rg; apply/everyP=> u ur; apply/inside/flattenP; exists r.
Qed.

(** A table that adds other edges, as the graph allows, has the same parts. *)
Lemma reason_survives t t' graph r
  (colors := colors_as (Graph_padded graph) (Graph_waiting graph) (Graph_successors graph) (Graph_place graph)) :
  colors t -> colors t' -> py_survives_loops r graph -> py_is_reason t r -> py_is_reason t' r.
Proof.
move=> [En P _ H] [En' _ _ H'] loops /is_reasonP[two period [U inside next]]; apply/is_reasonP.
split=> //; split=> //; first by rewrite -En' En.
move=> i v u li vi uv; have [_ /(_ v vi) lv] := inside _ (mem_nth [::] li).
have /(nthP 0)[x] : v \in Graph_place graph by rewrite (perm_mem P) mem_iota.
rewrite (perm_size P) size_iota -En => lx at_v; have := H' x lx u; have := H x lx u.
rewrite /= at_v; set wanted := map _ _ => here there.
have kept : u \in wanted -> u \in row t v.
  by rewrite -!has_pred1 !has_count; case: here => [-> | [lt _] /ltn_trans]; last apply.
case: there => [E | [_ /orP[/andP[_ /kept] | /andP[waits /eqP->]]]]; [| exact: next |].
  by apply/(next i v u li vi)/kept; rewrite -has_pred1 has_count E -has_count has_pred1.
by move: loops; rewrite /py_survives_loops waits andbT => /negbTE->.
Qed.
