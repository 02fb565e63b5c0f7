(** The rest of pairs.py. A merging word follows distances that fall, and each turn of `reset_word`
    leaves fewer states occupied. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Imperative Pairs Running Definitions Tables PairsSearch.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set Default Proof Using "All".

Definition pairs_in (s : seq nat) := [seq (p, q) | p <- s, q <- filter (ltn p) s].

Lemma pairs_ofP fuel s : py_pairs_of fuel s = Some (pairs_in s).
Proof.
rewrite /py_pairs_of (each_in (fun p => [seq (p, q) | q <- filter (ltn p) s])) // => p _.
by rewrite /those (each_in (ltn p)) //= -filter_mask; apply: each_in.
Qed.

Lemma mem_pairs s p q : ((p, q) \in pairs_in s) = [&& p \in s, p < q & q \in s].
Proof.
apply/allpairsPdep/and3P=> [[a [b [sa + [-> ->]]]] | [sp lt sq]]; first by rewrite mem_filter => /andP[].
by exists p, q; rewrite mem_filter /= lt.
Qed.

Lemma run_rcons t v w c : run t v (rcons w c) = step t (run t v w) c.
Proof. exact: foldl_rcons. Qed.

Section Word.
Variables (t : table) (fuel : nat) (D F : dicts).
Notation n := (size t).
Hypotheses (G : is_graph t) (enough : n * n + n < fuel) (S : sound t D F).
Notation merges := (make_MergeTable D F).

Lemma merging_wordP p q : known D p q ->
  ok (py_merging_word fuel t merges p q) (fun w => is_word t w /\ run t p w = run t q w).
Proof.
rewrite /known; case E: (entry D p q) => [k|] // _; rewrite /py_merging_word /=.
pose I k (x : nat * nat * seq nat) :=
  [/\ is_word t x.2, x.1 = (run t p x.2, run t q x.2) & entry D x.1.1 x.1.2 = Some k].
pose Q (x : nat * nat * seq nat) := is_word t x.2 /\ run t p x.2 = run t q x.2.
apply: ok_bind (ok_while I Q k _ _ _) _ => //; last by move=> [[a b] w] H; apply: ok_some.
  by apply: leq_ltn_trans enough; apply: leq_trans (leq_addr _ _); apply: leq_trans (bounded S E); apply: leq_addr.
move=> j [[a b] w] [/= W [Ea Eb] Ej]; case: ifPn => [ne | /negPn/eqP same]; last first.
  by apply: ok_some; split; rewrite //= -Ea -Eb.
have [|la lb] := known_states G (p := a) (q := b) S; first by rewrite /known Ej.
have [c [i [Ec lc Ei lt]]] := descends S Ej ne; rewrite (read_entry _ Ec) !read_step //.
by apply: ok_some; exists i => //; split; rewrite //= ?run_rcons -?Ea -?Eb // /is_word all_rcons lc.
Qed.

Hypothesis no_deadlock : forall p q, p < n -> q < n -> known D p q.

(** That the pair is a closest one only makes the word shorter, so that is not proved. *)
Lemma closest_pairP s : uniq s -> 1 < size s -> {in s, forall v, v < n} ->
  ok (py_closest_pair fuel s merges) (fun x => [/\ x.1 \in s, x.2 \in s & x.1 != x.2]).
Proof.
move=> U two lt; pose fits (x : nat * nat) := [/\ x.1 \in s, x.2 \in s & x.1 != x.2].
have entries p q : fits (p, q) -> exists k c, entry D p q = Some k /\ entry F p q = Some c.
  case=> /= /lt lp /lt lq ne; have := no_deadlock lp lq; rewrite /known.
  by case E: (entry D p q) => [k|] // _; have [c [? [Ec _ _ _]]] := descends S E ne; exists k, c.
rewrite /py_closest_pair /= (get_nth 0 (ltnW two)) (get_nth 0 two) pairs_ofP /=.
apply: ok_bind (ok_for (fun=> fits) _ _) _; last by move=> [p q] H; apply: ok_some.
  by split; rewrite /= ?mem_nth ?nth_uniq // ltnW.
move=> done [a b] rest [p q] /in_middle; rewrite mem_pairs => /and3P[sa ab sb] old.
have new : fits (a, b) by split; rewrite //= ltn_eqF.
have [k [c [E1 E2]]] := entries _ _ new; have [k' [c' [E3 E4]]] := entries _ _ old.
rewrite !(read_entry _ E1, read_entry _ E3, read_entry _ E2, read_entry _ E4).
by case: (k < k'); case: (k == k'); case: (c < c'); apply: ok_some.
Qed.

Lemma followP s word w : is_word t w -> {in s, forall v, v < n} ->
  for_loop w (s, word) (fun c '(s, word) =>
    bind (each s (fun v => bind (get t v) (get^~ c))) (fun next => Some (next, rcons word c)))
  = Some ([seq run t v w | v <- s], word ++ w).
Proof.
elim: w s word => [|c w IH] s word /=; first by rewrite map_id cats0.
case/andP=> lc W lt; rewrite (each_in (fun v => step t v c)) /= => [|v /lt lv].
  by rewrite IH -?map_comp ?cat_rcons // => _ /mapP[v /lt lv ->]; apply: step_lt.
by rewrite (get_nth [::]) //= (get_nth 0) // -/(row t v) row_size.
Qed.

Lemma reset_wordP : ok (py_reset_word fuel t merges) (fun w => exists z, leads_to t w z).
Proof.
pose I k (x : seq nat * seq nat) := [/\ size x.1 = k, uniq x.1, {in x.1, forall v, v < n}, is_word t x.2
  & forall v, v < n -> run t v x.2 \in x.1].
pose Q (x : seq nat * seq nat) := exists z, leads_to t x.2 z.
rewrite /py_reset_word /=; apply: ok_bind (ok_while I Q n _ _ _) _.
- by apply: leq_ltn_trans enough; apply: leq_addl.
- by split=> [||v||v]; rewrite /= ?size_iota ?iota_uniq ?mem_iota.
- move=> k [s word] [/= <- U lt W covers]; case: ltnP => [two | one]; last first.
    apply: ok_some; exists (head 0 s); split=> // v /covers.
    by case: (s) one => [|z []] // _; rewrite inE => /eqP.
  apply: ok_bind (closest_pairP U two lt) _ => -[p q] [/= sp sq ne].
  apply: ok_bind (merging_wordP (no_deadlock (lt _ sp) (lt _ sq))) _ => w [W' same].
  rewrite followP //= /those; set ends := map _ s.
  rewrite (each_in (fun v => v \in ends)) //= -filter_mask each_same; set left := filter _ _.
  have once : uniq left by apply/filter_uniq/iota_uniq.
  apply: ok_some; exists (size left).
    have fewer : {subset left <= [seq run t v w | v <- rem p s]}.
      move=> y; rewrite mem_filter => /andP[/mapP[v sv ->] _]; apply/mapP.
      by case: (eqVneq v p) => [-> | vp]; [exists q | exists v]; rewrite // mem_rem_uniq // inE ?vp // eq_sym ne.
    by apply: leq_ltn_trans (uniq_leq_size once fewer) _; rewrite size_map size_rem // ltn_predL ltnW.
  split=> //= [v | | v lv]; first by rewrite mem_filter mem_iota => /andP[].
    by rewrite /is_word all_cat; apply/andP.
  rewrite /run foldl_cat -!/(run _ _ _) mem_filter mem_iota /= (map_f (fun v => run t v w)) ?covers //.
  exact/run_lt/W'/lt/covers.
by move=> [s word] H; apply: ok_some.
Qed.

End Word.

Theorem decideP fuel t : is_graph t -> size t * size t + size t < fuel ->
  ok (py_decide fuel t) (fun d =>
    (forall p q, (p, q) \in Decision_deadlocks d <-> [/\ p < q, q < size t & ~ can_merge t p q]) /\
    (Decision_deadlocks d = [::] -> exists z, leads_to t (Decision_word d) z)).
Proof.
move=> G enough; apply: ok_bind (search_pairsP G enough) _ => -[D F] /= [S closed].
have found p q : p < size t -> q < size t -> known D p q <-> can_merge t p q.
  move=> lp lq; split=> [/(merging_wordP G enough S)[w _ []] | [w]]; first by exists w.
  elim: w p q lp lq => [|c w IH] p q lp lq /=; first by move=> _ ->; apply: (diagonal S).
  case/andP=> lc W /IH-/(_ (step_lt G lp lc) (step_lt G lq lc) W)/closed.
  by apply; [apply: lc | split].
rewrite pairs_ofP /= /those (each_in (fun x => ~~ known D x.1 x.2)) /=; last first.
  by move=> [p q]; rewrite mem_pairs mem_iota => /andP[lp _]; rewrite (get_nth [::]) ?(size_D S) //= mem_keys.
rewrite -filter_mask (each_in id) => [|[]] //=; rewrite map_id; set apart := filter _ _.
have listed p q : (p, q) \in apart <-> [/\ p < q, q < size t & ~ can_merge t p q].
  rewrite mem_filter mem_pairs !mem_iota /=; split=> [/and4P[/negP no lp pq lq] | [pq lq no]].
    by split=> // /(found _ _ lp lq).
  by have lp := ltn_trans pq lq; rewrite lp pq lq !andbT; apply/negP=> /(found _ _ lp lq).
case E: apart listed => [|x rest] listed /=; last by apply: ok_some.
apply: ok_bind (reset_wordP G enough S _) _ => [p q | w H]; last by apply: ok_some.
wlog pq : p q / p < q => [H lp lq | lp lq].
  by case: (ltngtP p q) => [pq | qp | ->]; [apply: H | rewrite (known_sym G _ _ S) H | apply: (diagonal S)].
have : (p, q) \notin apart by rewrite E.
by rewrite mem_filter mem_pairs !mem_iota /= lp pq lq !andbT negbK.
Qed.
