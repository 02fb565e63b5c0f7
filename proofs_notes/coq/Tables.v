(** A table of numbers is an automaton on finite types, and all colorings of a graph have the same
    walks. So what keeps two walks apart in the graph rules out every synchronizing coloring. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Definitions Automata.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Graph.
Variable t : table.
Hypothesis G : is_graph t.

Lemma has_color : 0 < degree t.
Proof. by case/andP: G. Qed.

Lemma has_vertex : 0 < size t.
Proof. by case: t has_color. Qed.

Lemma row_size v : v < size t -> size (row t v) = degree t.
Proof. by case/andP: G => _ /(all_nthP [::]) rows /rows/andP[/eqP]. Qed.

Lemma row_targets u v : v \in row t u -> v < size t.
Proof.
case/andP: G => _ /(all_nthP [::]) rows; rewrite /row.
by have [/rows/andP[_ /allP]|/(nth_default [::])->] := ltnP u (size t); first apply.
Qed.

Lemma step_in_row v c : v < size t -> c < degree t -> step t v c \in row t v.
Proof. by move=> lv lc; rewrite mem_nth ?row_size. Qed.

Lemma run_lt w v : v < size t -> is_word t w -> run t v w < size t.
Proof.
elim: w v => //= c w IH v lv /andP[lc]; exact/IH/row_targets/(step_in_row lv lc).
Qed.

End Graph.

(** [delta] is the table [t], on the types of its vertices and colors. *)
Section Represented.
Variables (n d : nat) (t : table) (delta : 'I_n.+1 -> 'I_d.+1 -> 'I_n.+1).
Hypotheses (En : size t = n.+1) (Ed : degree t = d.+1).
Hypothesis same_steps : forall (x : 'I_n.+1) (c : 'I_d.+1), step t x c = delta x c.

Lemma run_act w (x : 'I_n.+1) : run t x (map val w) = act delta x w.
Proof. by elim: w x => //= c w IH x; rewrite same_steps IH. Qed.

Lemma word_val (w : seq 'I_d.+1) : is_word t (map val w).
Proof. by rewrite /is_word all_map Ed; apply/allP=> c _ /=. Qed.

Lemma word_ord w : is_word t w -> exists u : seq 'I_d.+1, w = map val u.
Proof.
rewrite /is_word Ed; elim: w => [|c w IH /andP[lc /IH[u ->]]]; first by exists [::].
by exists (Ordinal lc :: u).
Qed.

Lemma vertex_ord v : v < size t -> exists x : 'I_n.+1, v = x.
Proof. by rewrite En => lv; exists (Ordinal lv). Qed.

Lemma ord_vertex (x : 'I_n.+1) : x < size t.
Proof. by rewrite En. Qed.

Lemma can_merge_mergeable (p q : 'I_n.+1) : can_merge t p q -> mergeable delta p q.
Proof. by case=> w /word_ord[u ->]; rewrite !run_act => /val_inj; exists u. Qed.

Lemma synchronizing_table : synchronizing delta -> synchronizes t.
Proof.
case=> w E; exists (map val w); first exact: word_val.
by exists (val (act delta ord0 w)) => v /vertex_ord[x ->]; rewrite run_act (E x ord0).
Qed.

Lemma connected_table : strongly_connected t -> connected delta.
Proof.
move=> conn p q; have [w /word_ord[u ->]] := conn p q (ord_vertex p) (ord_vertex q).
by rewrite run_act => /val_inj; exists u.
Qed.

Lemma primitive_table : aperiodic t -> primitive delta.
Proof.
move=> ap m D; apply: ap => v w /vertex_ord[x ->] /word_ord[u ->].
by rewrite run_act size_map => /val_inj/D.
Qed.

End Represented.

Definition automaton_of t n d (x : 'I_n.+1) (c : 'I_d.+1) : 'I_n.+1 := inord (step t x c).
Arguments automaton_of : clear implicits.

Section Criterion.
Variable t : table.
Hypothesis G : is_graph t.
Let En := esym (prednK (has_vertex G)).
Let Ed := esym (prednK (has_color G)).

Lemma automaton_steps x c :
  step t (nat_of_ord x) (nat_of_ord c) = automaton_of t (size t).-1 (degree t).-1 x c.
Proof.
have lc : c < degree t by rewrite [X in _ < X]Ed.
by rewrite inordK // -[X in _ < X]En (row_targets G (step_in_row G (ord_vertex En x) lc)).
Qed.

Lemma synchronizes_iff_pairs :
  synchronizes t <-> forall p q, p < size t -> q < size t -> can_merge t p q.
Proof.
split=> [[w W [z E]] p q lp lq | merge]; first by exists w; rewrite ?E.
apply: (synchronizing_table En Ed automaton_steps); apply/pair_criterion=> p q.
by apply: (can_merge_mergeable Ed automaton_steps); apply: merge; apply: ord_vertex En _.
Qed.

End Criterion.

Section Coloring.
Variables g t : table.
Hypotheses (G : is_graph g) (Col : is_coloring g t).

Lemma coloring_size : size t = size g.
Proof. by move: Col; rewrite /is_coloring all2E => /andP[/eqP]. Qed.

Lemma coloring_rows v : perm_eq (row g v) (row t v).
Proof.
by elim: g t Col v => [|r g' IH] [|r' t'] //= /andP[P /IH rest] [|v] //; apply: rest.
Qed.

Lemma coloring_degree : degree t = degree g.
Proof. by rewrite /degree (perm_size (coloring_rows 0)). Qed.

Lemma coloring_is_graph : is_graph t.
Proof.
rewrite /is_graph coloring_degree (has_color G); apply/(all_nthP [::])=> v.
rewrite coloring_size => lv; rewrite -(perm_size (coloring_rows v)) row_size // eqxx.
by apply/allP=> u; rewrite -(perm_mem (coloring_rows v)); apply: row_targets.
Qed.

Lemma coloring_step v c : v < size g -> c < degree t -> step t v c \in row g v.
Proof.
by move=> lv lc; rewrite (perm_mem (coloring_rows v)) (step_in_row coloring_is_graph) ?coloring_size.
Qed.

Lemma coloring_walk w v : v < size g -> is_word t w ->
  exists u, [/\ is_word g u, size u = size w & run g v u = run t v w].
Proof.
elim: w v => [|c w IH] v lv /=; first by exists [::].
case/andP=> /(coloring_step lv) edge /(IH _ (row_targets G edge))[u [U <- <-]].
exists (index (step t v c) (row g v) :: u); split=> //=; last by rewrite [step g _ _]nth_index.
by rewrite -(row_size G lv) index_mem edge.
Qed.

(** The reset word leads from its own end back there, and so does one more letter before it. *)
Lemma synchronizing_aperiodic : synchronizes t -> aperiodic g.
Proof.
case=> w W [z reset] m D; have T := coloring_is_graph.
have lz : z < size t by rewrite -(reset 0 (has_vertex T)) (run_lt T) ?has_vertex.
have closed u : is_word t u -> run t z u = z -> m %| size u.
  rewrite coloring_size in lz; case/(coloring_walk lz)=> u' [U <- <-]; exact: D.
have : m %| size (0 :: w).
  by apply: closed; rewrite /= ?has_color // reset // (row_targets T (step_in_row T lz _)) ?has_color.
by rewrite /= -addn1 dvdn_addr ?dvdn1 => [/eqP|]; rewrite // closed ?reset.
Qed.

(** Two families of sets that all edges follow in step, and that never meet. *)
Lemma kept_apart (A B : nat -> pred nat) a b :
  (forall k, leads_into g (A k) (A k.+1)) -> (forall k, leads_into g (B k) (B k.+1)) ->
  (forall k v, A k v -> ~~ B k v) ->
  a < size g -> b < size g -> A 0 a -> B 0 b -> ~ synchronizes t.
Proof.
move=> nextA nextB apart la lb Aa Bb [w W [z reset]].
have : run t a w = run t b w by rewrite !reset ?coloring_size.
elim: w 0 a b la lb Aa Bb W {reset} => [|c w IH] k a b la lb Aa Bb /=.
  by move=> _ E; have := apart k a Aa; rewrite E Bb.
case/andP=> lc; have [ea eb] := (coloring_step la lc, coloring_step lb lc).
exact: (IH k.+1 _ _ (row_targets G ea) (row_targets G eb) (nextA _ _ _ Aa ea) (nextB _ _ _ Bb eb)).
Qed.

Lemma closed_sets_apart (A B : pred nat) a b :
  leads_into g A A -> leads_into g B B -> (forall v, A v -> ~~ B v) ->
  a < size g -> b < size g -> A a -> B b -> ~ synchronizes t.
Proof. by move=> CA CB apart; apply: (@kept_apart (fun=> A) (fun=> B)). Qed.

Lemma classes_apart p (class : nat -> pred nat) a :
  1 < p -> (forall i, i < p -> leads_into g (class i) (class (i.+1 %% p))) ->
  (forall i j v, i < p -> j < p -> class i v -> class j v -> i = j) ->
  a < size g -> class 0 a -> ~ synchronizes t.
Proof.
move=> p1 next disjoint la Ca; have p0 := ltnW p1.
have next' k : leads_into g (class (k %% p)) (class (k.+1 %% p)).
  by rewrite -addn1 -modnDml addn1; apply: next; rewrite ltn_mod.
have edge := step_in_row G la (has_color G).
apply: (@kept_apart (fun k => class (k %% p)) (fun k => class (k.+1 %% p)) a (step g a 0)) => //.
- move=> k v Ck; apply/negP=> /(disjoint _ _ _ _ _ Ck); rewrite !ltn_mod => /(_ p0 p0)/esym/eqP.
  by rewrite eqn_mod_dvd // subSnn dvdn1 gtn_eqF.
- exact: row_targets edge.
- by rewrite mod0n.
- exact: next 0 p0 _ _ Ca edge.
Qed.

End Coloring.
