(** The numbers of the states do not matter. Each notion of Definitions.v that a question uses is
    carried from a table to the same table in other numbers. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Definitions Tables.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** [f] and [g] undo each other, and send only states to states. *)
Definition renumbers n (f g : nat -> nat) :=
  [/\ cancel f g, cancel g f, forall v, (f v < n) = (v < n) & forall v, (f v <= n) = (v <= n)].

Lemma renumbers_back n f g : renumbers n f g -> renumbers n g f.
Proof. by case=> fK gK lt le; split=> // v; [rewrite -lt | rewrite -le]; rewrite gK. Qed.

Definition by_order (order : seq nat) v := if v < size order then nth 0 order v else v.

Lemma order_renumbers n order : size order <= n -> all (gtn (size order)) order -> uniq order ->
  exists g, renumbers n (by_order order) g.
Proof.
move=> le /allP inside U; pose g v := if v < size order then index v order else v.
have sub : {subset order <= iota 0 (size order)} by move=> v /inside; rewrite mem_iota.
have [|_ same] := uniq_min_size U sub; first by rewrite size_iota.
have lt v : v < size order -> nth 0 order v < size order by move/(mem_nth 0)/inside.
have low v : v < size order -> v < n by move/leq_trans; apply.
exists g; split=> v; rewrite /g /by_order; case: (ltnP v (size order)) => lv //.
- by rewrite lt // index_uniq.
- by rewrite ltnNge lv.
- by rewrite index_mem nth_index same mem_iota /= ?lv.
- by rewrite ltnNge lv.
- by rewrite !low ?lt.
by rewrite !(ltnW (low _ _)) ?lt.
Qed.

(** State [v] of [t] is state [f v] of the result. *)
Definition moved (f g : nat -> nat) (t : table) : table := mkseq (fun v => map f (row t (g v))) (size t).

Lemma size_moved f g t : size (moved f g t) = size t.
Proof. exact: size_mkseq. Qed.

Section Moved.
Variables (t : table) (f g : nat -> nat).
Hypothesis R : renumbers (size t) f g.
Local Notation n := (size t).
Local Notation t' := (moved f g t).

Let fK : cancel f g. Proof. by case: R. Qed.
Let gK : cancel g f. Proof. by case: R. Qed.
Let f_lt v : (f v < n) = (v < n). Proof. by case: R. Qed.
Let g_lt v : (g v < n) = (v < n). Proof. by rewrite -f_lt gK. Qed.

Lemma row_moved v : row t' (f v) = map f (row t v).
Proof.
have [lv | out] := ltnP v n; first by rewrite /row nth_mkseq ?f_lt // fK.
by rewrite /row !nth_default // size_moved leqNgt f_lt -leqNgt.
Qed.

Lemma moved_back : moved g f t' = t.
Proof.
rewrite {1}/moved size_moved -[RHS](mkseq_nth [::]); apply: eq_mkseq => v.
by rewrite row_moved (mapK fK).
Qed.

Lemma states_moved : perm_eq (map f (iota 0 n)) (iota 0 n).
Proof.
apply: uniq_perm; rewrite ?(map_inj_uniq (can_inj fK)) ?iota_uniq // => v.
by rewrite -[v]gK (mem_map (can_inj fK)) !mem_iota /= f_lt.
Qed.

Lemma given_edges_moved : given_edges t' = moved f g (given_edges t).
Proof.
rewrite /given_edges size_moved /moved size_map /mkseq -map_comp; apply/eq_in_map=> v.
rewrite mem_iota /= -g_lt => lv; rewrite /row (nth_map [::]) // filter_map.
by congr map; apply: eq_filter => u /=.
Qed.

Lemma colors_moved padded waiting graph place :
  colors_as padded waiting graph place t -> colors_as padded waiting graph (map f place) t'.
Proof.
case=> En P inside H; have Ep : size place = n by rewrite (perm_size P) size_iota.
split; rewrite ?size_moved //; first exact: perm_trans (perm_map f P) states_moved.
move=> v lv /= u; have at_place x : x < size graph -> nth 0 (map f place) x = f (nth 0 place x).
  by rewrite En -Ep; apply: nth_map.
have -> : map (nth 0 (map f place)) (row graph v) = map f (map (nth 0 place) (row graph v)).
  rewrite -map_comp; apply/eq_in_map=> x xv; apply/at_place/inside/flattenP.
  by exists (row graph v); first exact: mem_nth.
have same s : count_mem u (map f s) = count_mem (g u) s.
  by rewrite count_map; apply: eq_count => x /=; rewrite (can2_eq fK gK).
rewrite at_place // row_moved !same -[u in u \in _]gK (mem_map (can_inj fK)).
by rewrite -(can2_eq gK fK); apply: H.
Qed.

Hypothesis T : is_partial t.

Let rows v : v < n -> size (row t v) = degree t /\ {in row t v, forall u, u <= n}.
Proof. by case/andP: T => _ /allP H /(mem_nth [::])/H/andP[/eqP ? /allP]. Qed.

Lemma has_state : 0 < n.
Proof. by case: (t) T. Qed.

Lemma degree_moved : degree t' = degree t.
Proof. by rewrite {1}/degree -[0]gK row_moved size_map; case: (@rows (g 0)); rewrite // g_lt has_state. Qed.

Let all_moved (P : pred nat) : (forall v, P v -> P (f v)) ->
  all (fun r => (size r == degree t) && all P r) t -> all (fun r => (size r == degree t') && all P r) t'.
Proof.
move=> keeps /allP H; rewrite degree_moved all_map; apply/allP=> v.
rewrite mem_iota /= -g_lt size_map all_map => /(mem_nth [::])/H/andP[->].
exact: sub_all.
Qed.

Lemma is_partial_moved : is_partial t'.
Proof.
case/andP: T => d0 /all_moved H; rewrite /is_partial size_moved H ?degree_moved ?d0 // => v.
by case: R => _ _ _ ->.
Qed.

Lemma is_graph_moved : is_graph t -> is_graph t'.
Proof. by case/andP=> d0 /all_moved H; rewrite /is_graph size_moved H ?degree_moved ?d0 // => v; rewrite f_lt. Qed.

Lemma is_word_moved w : is_word t' w = is_word t w.
Proof. by rewrite /is_word degree_moved. Qed.

Lemma run_moved w v : is_word t w -> is_given t v w -> run t' (f v) w = f (run t v w).
Proof.
elim: w v => //= c w IH v /andP[lc W] given; have [|Ed _] := @rows v; first exact: (given 0).
by rewrite {1}/step row_moved (nth_map 0) ?Ed // IH // => k; apply: (given k.+1).
Qed.

Lemma careful_moved w ends : careful_claim t w ends -> careful_claim t' w (map f ends).
Proof.
case=> z [[W E] given] home; exists (f z) => [|_ /mapP[x /home-> ->] //].
split; first split; rewrite ?is_word_moved // size_moved => v; rewrite -g_lt -{2}[v]gK => lv.
  by rewrite run_moved ?E //; apply: given.
move=> k; rewrite size_moved run_moved ?f_lt; first exact: given.
  by move: W; rewrite /is_word -{1}(cat_take_drop k w) all_cat => /andP[].
by move=> j; have [le | /ltnW le] := leqP j k; [rewrite take_take | rewrite takeC take_take] => //; apply: given.
Qed.

Lemma leaves_moved w : is_graph t -> is_word t w -> leaves t' w = leaves t w.
Proof.
move=> G W; rewrite /leaves size_moved -(size_map f (undup [seq run t v w | v <- _])).
rewrite -(undup_map_inj (can_inj fK)); apply/perm_size/perm_undup/perm_mem.
rewrite perm_sym; apply: perm_trans (perm_map _ states_moved); rewrite -!map_comp.
set left := map _ _; set right := map _ _; suff -> : left = right by [].
apply/eq_in_map=> v; rewrite mem_iota /= => lv; rewrite run_moved // => k; apply: run_lt => //.
by move: W; rewrite /is_word -{1}(cat_take_drop k w) all_cat => /andP[].
Qed.

End Moved.
