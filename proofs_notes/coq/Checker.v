(** A checker on lists: the pair search, as n^2 sweeps over a matrix of Booleans. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Definitions Tables.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Definition entry (m : seq (seq bool)) p q := nth false (nth [::] m p) q.

(** The pairs that are equal, or that some color leads to a pair of [known]. *)
Definition sweep t known :=
  let merges p q :=
    (p == q) || has (fun c => entry known (step t p c) (step t q c)) (iota 0 (degree t)) in
  mkseq (fun p => mkseq (merges p) (size t)) (size t).

Definition all_pairs_merge t :=
  let known := iter (size t * size t) (sweep t) [::] in
  all (fun p => all (entry known p) (iota 0 (size t))) (iota 0 (size t)).

Definition check g t := [&& is_graph g, is_coloring g t & all_pairs_merge t].

Lemma sweeps t k p q : is_graph t -> p < size t -> q < size t ->
  entry (iter k (sweep t) [::]) p q <->
  exists w, [/\ is_word t w, size w < k & run t p w = run t q w].
Proof.
move=> G; elim: k p q => [|k IH] p q lp lq /=.
  by rewrite /entry !nth_nil; split=> // -[w []].
have {}IH c (lc : c < degree t) :=
  IH _ _ (row_targets G (step_in_row G lp lc)) (row_targets G (step_in_row G lq lc)).
rewrite {1}/entry !nth_mkseq //; split=> [/predU1P[-> | /hasP[c]] | [[|c w] [/=]]].
- by exists [::].
- by rewrite mem_iota /= => lc /(IH c lc)[w [W lt E]]; exists (c :: w); rewrite /= lc.
- by move=> _ _ ->; rewrite eqxx.
- case/andP=> lc W lt E; apply/orP; right; apply/hasP; exists c; first by rewrite mem_iota.
  by apply/(IH c lc); exists w.
Qed.

Lemma all_pairs_mergeP t : is_graph t -> all_pairs_merge t <-> synchronizes t.
Proof.
move=> G; split=> [/allP H | /(synchronizes_iff_pairs G) merge].
  apply/(synchronizes_iff_pairs G) => p q lp lq.
  move/(_ p): H; rewrite mem_iota => /(_ lp)/allP/(_ q); rewrite mem_iota => /(_ lq).
  by case/(sweeps _ G lp lq)=> w [W _ E]; exists w.
apply/allP=> p; rewrite mem_iota /= => lp; apply/allP=> q; rewrite mem_iota /= => lq.
exact/(sweeps _ G lp lq)/(can_merge_soon G lp lq)/merge.
Qed.

Lemma checkP g t : check g t <-> [/\ is_graph g, is_coloring g t & synchronizes t].
Proof.
split=> [/and3P[G C] | [G C]] /(all_pairs_mergeP (coloring_is_graph G C)) S //.
exact/and3P.
Qed.
