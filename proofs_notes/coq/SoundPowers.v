(** What the rules of powers.py establish: a shortcut changes the time, and never the result. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Ranks Bridge SoundAutomata.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma spelledE spellings w : py_spelled spellings w = flatten (map (item spellings) w).
Proof. by congr flatten; apply: eq_map => c; apply: map_id. Qed.

Lemma are_equalP a b : py_are_equal a b -> a = b.
Proof. by case/andP=> /eqP E /rangeP H; apply: (@eq_from_nth _ 0) => // i /H/eqP. Qed.

Section Spellings.
Variable m : seq (seq nat).
Hypothesis A : py_is_automaton m.

(** Each known map is that of its spelling. *)
Definition are_spelled (known spellings : seq (seq nat)) := size spellings = size known /\
  forall i, i < size known ->
    [/\ size (item known i) = states m, word (size m) (item spellings i)
      & forall v, v < states m -> go known v i = foldl (go m) v (item spellings i)].

Lemma spelled_word known spellings w : are_spelled known spellings -> word (size known) w ->
  word (size m) (py_spelled spellings w) /\
  forall v, v < states m -> foldl (go known) v w = foldl (go m) v (py_spelled spellings w).
Proof.
have [_ _ K] := automatonP A; case=> _ H; rewrite spelledE.
elim: w => //= c w IH /andP[/H[_ X E] /IH[W rest]]; split=> [|v lv]; first by rewrite word_cat X.
by rewrite foldl_cat E // rest //; apply: (keeps_word K).
Qed.

Lemma products_spelled ps (known := foldl py_with_product m ps) :
  (forall i, i < size ps -> largest (item ps i) < size m + i) ->
  size known = size m + size ps /\
  are_spelled known (foldl py_with_spelling (collect (iota 0 (size m)) (fun c => [:: c])) ps).
Proof.
rewrite {}/known; elim/last_ind: ps => [|ps p IH] lt.
  rewrite addn0 /=; split=> //; split=> [|c lc]; first by rewrite size_collect size_iota.
  by rewrite item_range //= lc; split=> //; apply: (color_map A lc).1.
have [i li | E S] := IH.
  by have := lt i; rewrite size_rcons {1}/item nth_rcons li; apply; apply: ltnW.
have := lt (size ps); rewrite !foldl_rcons !size_rcons {1}/item nth_rcons ltnn eqxx addnS -E.
move=> /(_ (ltnSn _)) small; split=> //.
move: (foldl py_with_product m ps) (foldl py_with_spelling _ ps) S small => known spellings S small.
have [same H] := S; split=> [|i]; first by rewrite !size_rcons same.
rewrite size_rcons ltnS leq_eqVlt /go /py_with_product /py_with_spelling.
rewrite ![item (rcons _ _) _]nth_rcons same.
case/predU1P=> [-> | li]; last by rewrite li; apply: H.
have [|W run] := @spelled_word _ _ [:: item p 0; item p 1] S; first by rewrite /= !largest_item.
have [first _ _] := H _ (largest_item 0 small).
by rewrite ltnn eqxx size_collect; split=> // v lv; rewrite -run // item_collect ?first.
Qed.

Lemma shortcut_leavesE w letters r zs : py_spells (size m) w letters ->
  py_shortcut_leaves m w r zs = py_word_leaves m letters r zs.
Proof.
case/and3P=> /andP[/rangeP earlier L] _ /are_equalP <-; rewrite /py_shortcut_leaves.
have [i /earlier/andP[] // | E S] := @products_spelled (Word_products w).
rewrite -E in L; have [W run] := spelled_word S L; have [d0 _ _] := automatonP A.
have [|n _ _] := S.2 0; first by rewrite E addn_gt0 d0.
move: (foldl py_with_product _ _) (py_spelled _ _) L W run n => known u L W run n {E S}.
have same : ends (go known) (states m) (Word_letters w) = ends (go m) (states m) u.
  by congr undup; apply/eq_in_map=> v; rewrite mem_iota; apply: run.
apply/idP/idP=> /word_leavesP[_]; rewrite ?n ?same => R H; apply/word_leavesP; rewrite ?n ?same.
  by split=> // z v zz lv; rewrite -run //; apply: H.
by split=> // z v zz lv; rewrite run //; apply: H.
Qed.

Lemma leaves_byE letters r zs shortcuts :
  py_leaves_by m letters r zs shortcuts = py_word_leaves m letters r zs.
Proof.
rewrite /py_leaves_by /collect /keep /some map_id; elim: shortcuts => //= w rest.
case S : (py_spells _ w _) => //=; rewrite (shortcut_leavesE _ _ S).
by case: filter => [|x xs] /=; [rewrite orbF | move->; rewrite orbb].
Qed.

End Spellings.
