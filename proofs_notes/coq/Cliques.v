(** Lemmas 1, 2, 6 and 9. An F-clique is a largest set of states that never merge. Each word maps
    one to another, and two that differ in just one state give a stable pair. Lemma 9 finds two such
    images. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Automata Maps.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Cliques.
Variables (T C : finType) (delta : T -> C -> T).
Implicit Types (A B D : {set T}).

Definition deadlocked A := {in A &, forall p q, mergeable delta p q -> p = q}.
Definition F_clique A := deadlocked A /\ forall B, deadlocked B -> #|B| <= #|A|.
Definition image_by A w := [set act delta x w | x in A].

Lemma F_clique_exists : exists A, F_clique A.
Proof.
pose test A := [forall p in A, forall q in A, mergeableb delta p q ==> (p == q)].
have testP A : reflect (deadlocked A) (test A).
  apply: (iffP forall_inP) => [H p q /H/forall_inP Hp /Hp/implyP I /mergeableP/I/eqP // | H p pA].
  by apply/forall_inP=> q qA; apply/implyP=> /mergeableP/H-> //.
have test0 : test set0 by apply/testP=> p q; rewrite inE.
case: (arg_maxnP (fun A => #|A|) test0) => A /testP DA M.
by exists A; split=> // B /testP/M.
Qed.

Lemma lemma_1_images A w : F_clique A -> F_clique (image_by A w).
Proof.
case=> DA M; split=> [x y /imsetP[p pA ->] /imsetP[q qA ->] /mergeable_back/DA-> // | B /M].
by rewrite card_in_imset // => p q pA qA E; apply: DA => //; exists w.
Qed.

Lemma lemma_1_cover p : connected delta -> exists2 A, F_clique A & p \in A.
Proof.
move=> conn; have [A FA] := F_clique_exists.
have /FA.2 : deadlocked [set p] by move=> x y /set1P-> /set1P->.
rewrite cards1 => /card_gt0P[x xA]; have [w <-] := conn x p.
by exists (image_by A w); [apply: lemma_1_images | apply: imset_f].
Qed.

(** If some word led the pair to a deadlock, both images together would be a larger clique. *)
Lemma lemma_2 D p q : q \notin D -> F_clique (p |: D) -> F_clique (q |: D) -> stable delta p q.
Proof.
move=> qD FA [DB _] u; apply/mergeableP; apply: contraT => /mergeableP apart.
have [DA M] := lemma_1_images u FA.
have new x : x \in image_by (p |: D) u -> ~ mergeable delta x (act delta q u).
  case/imsetP=> y /setU1P[-> -> // | yD ->] /mergeable_back E.
  by rewrite -(DB y q) ?yD ?setU11 ?setU1r in qD.
have /M : deadlocked (act delta q u |: image_by (p |: D) u).
  move=> x y /setU1P[-> | xA] /setU1P[-> | yA] //; last exact: DA.
    by move/mergeable_sym/new => /(_ yA).
  by move/new => /(_ xA).
by rewrite cardsU1; case: (boolP (_ \in _)) => [/new[] | _]; [exists [::] | rewrite ltnn].
Qed.

(** From here on, [f] is the map of a word. *)
Variables (word : seq C) (f : T -> T).
Hypothesis f_is_word : forall x, f x = act delta x word.

Lemma power_is_word k : exists w, forall x, iter k f x = act delta x w.
Proof.
elim: k => [|k [w E]]; first by exists [::].
by exists (w ++ word) => x; rewrite act_cat -E -f_is_word.
Qed.

Lemma lemma_6 A p q : deadlocked A -> p \in A -> q \in A ->
  level f p = level f q -> tree_root f p = tree_root f q -> p = q.
Proof.
move=> DA pA qA El; rewrite /tree_root El; have [w E] := power_is_word (level f q).
by rewrite !E => merged; apply: DA => //; exists w.
Qed.

(** The two vertices before the root: [b] on the way from a deepest vertex, [c] on the cycle. *)
Lemma lemma_9 p c (b := iter (level f p).-1 f p) :
  connected delta -> tops_only_maximal_tree f p -> cyclic f c -> f c = f b ->
  b != c /\ stable delta b c.
Proof.
move=> conn /andP[pos /forallP top] Cc Ec.
have bc : b != c by apply: contraTneq Cc => <-; rewrite levelE -ltnNge prednK.
split=> //; have [A FA pA] := lemma_1_cover p conn.
have [u Eu] := power_is_word (level f p).-1; pose D := image_by A u :\ b.
have F1 : F_clique (b |: D) by rewrite setD1K; [apply: lemma_1_images | rewrite /b Eu imset_f].
have on_cycles x : x \in D -> cyclic f x.
  case/setD1P=> ne /imsetP[y yA Ex]; rewrite Ex -Eu levelE -ltnS prednK //.
  case/orP: (top y) => // /andP[/eqP El /eqP Er].
  by rewrite Ex -Eu (lemma_6 FA.1 yA pA El Er) eqxx in ne.
have cD : c \notin D.
  apply: contra bc => cD; apply/eqP/F1.1; rewrite ?setU11 ?setU1r //.
  by exists word; rewrite -!f_is_word.
apply: (lemma_2 cD F1); have [m Em] := common_period f; have [v Ev] := power_is_word m.+1.
suff -> : c |: D = image_by (b |: D) v by apply: lemma_1_images.
rewrite /image_by imsetU1 -Ev iterSr -Ec -iterSr Em //; congr (_ |: _).
by rewrite -[LHS]imset_id; apply: eq_in_imset => x /on_cycles/Em; rewrite Ev.
Qed.

Corollary stable_pair_of_one_tree :
  connected delta -> one_maximal_tree f -> exists b c, b != c /\ stable delta b c.
Proof.
move=> conn /existsP[p top]; have /andP[pos _] := top.
have /cycle_predecessor[c Cc Ec] : cyclic f (tree_root f p) by rewrite levelE.
by exists (iter (level f p).-1 f p), c; apply: lemma_9; rewrite // Ec -iterS prednK.
Qed.

End Cliques.
