(** FindParameters and the methods of a forest. The list `chosen` is the table of a map [f], and each
    function computes what Maps.v defines for [f]. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Imperative Paper Running Maps.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set Default Proof Using "All".

Lemma findex_first (T : finType) (f : T -> T) x y j : fconnect f x y -> j <= findex f x y ->
  (iter j f x == y) = (j == findex f x y).
Proof.
move=> xy le; apply/eqP/eqP => [<- | ->]; last exact: iter_findex.
by rewrite findex_iter // (leq_ltn_trans le) // findex_max.
Qed.

Definition moved (T : eqType) (f : T -> T) v t x := if x == v then t else f x.

Section Facts.
Variables (n : nat) (f : 'I_n.+1 -> 'I_n.+1).

Definition height := foldr maxn 0 (tab (level f)).
Definition deepest := [seq x <- enum 'I_n.+1 | (level f x == height) && (0 < height)].
Definition forest := make_Forest (nums f) (tab (level f)) (nums (tree_root f))
  (map (@nat_of_ord _) deepest) (count_mem 0 (tab (level f))).

Lemma level_lt x : level f x < n.+1.
Proof.
have /trajectP[i early E] := looping_order f x.
have : level f x <= i by rewrite -levelE (cyclic_repeat early).
by move/leq_ltn_trans; apply; rewrite (leq_trans early) // -[X in _ <= X]card_ord max_card.
Qed.

Lemma heightP : (forall x, level f x <= height) /\ exists p, level f p = height.
Proof.
have -> : height = \max_x level f x by rewrite /height foldrE big_map big_enum.
split=> [x|]; first exact: leq_bigmax.
by have [|p ->] := @bigop.eq_bigmax _ (level f); [rewrite card_ord | exists p].
Qed.

Lemma deepest_first : 0 < height -> exists p rest, deepest = p :: rest /\ level f p = height.
Proof.
move=> pos; have [_ [x /eqP Ex]] := heightP.
have [|p [rest [E /andP[/eqP ? _]]]] := @first_with _ (fun x => (level f x == height) && (0 < height)) x.
  by rewrite Ex.
by exists p, rest.
Qed.

Lemma no_deepest : height = 0 -> deepest = [::].
Proof. by move=> E; rewrite /deepest E (@eq_filter _ _ pred0) ?filter_pred0 // => x; apply: andbF. Qed.

Lemma deepest_tops p : one_maximal_tree f -> level f p = height -> tops_only_maximal_tree f p.
Proof.
case/existsP=> q /andP[pos /forallP top] Ep; have := top p.
rewrite ltnNge {1}Ep heightP.1 => /andP[/eqP El /eqP Er].
by rewrite /tops_only_maximal_tree El Er pos; apply/forallP.
Qed.

Lemma one_tree_height : one_maximal_tree f -> 0 < height.
Proof. by case/existsP=> q /andP[pos _]; apply: leq_trans pos (heightP.1 q). Qed.

Lemma root_cyclic x : cyclic f (tree_root f x).
Proof. by rewrite levelE. Qed.

Lemma level0 x : (level f x == 0) = cyclic f x.
Proof. by rewrite -leqn0 -levelE. Qed.

End Facts.

Section Forest.
Variables (fuel n : nat).
Hypothesis Fuel : n.+1 < fuel.
Local Notation T := 'I_n.+1.
Local Notation vals := (map (@nat_of_ord n.+1)).
Implicit Types f g : T -> T.

Theorem FindParameters f : py_find_parameters fuel (nums f) = Some (forest f).
Proof.
pose good (S : seq T) (l : T -> nat) (r : T -> T) :=
  forall x, (x \in S) || cyclic f x -> l x = level f x /\ r x = tree_root f x.
apply: ok_eq; rewrite /py_find_parameters iota_tab.
have -> : nseq (size (nums f)) 0 = tab (fun _ : T => 0).
  by apply: (is_tab (y := 0)) => [|x]; rewrite ?size_nseq ?size_tab // nth_nseq if_same.
rewrite /= for_map.
apply: ok_bind (ok_for (fun (done : seq T) st => exists S l r, [/\ st = (tab l, vals S, nums r),
  good S l r, {subset done <= S} & {in S, forall x, f x \in S}]) _ _) _.
- exists [::], (fun=> 0), id; split=> // x /=; rewrite -level0 /tree_root => /eqP->.
  by [].
- move=> done x _ _ _ [S [l [r [-> Hl doneS shut]]]].
  pose walking k := uniq (traject f x k) && ~~ has (mem S) (traject f x k).
  pose state k := (vals (rev (traject f x k) ++ S), nat_of_ord (iter k f x), vals (traject f x k)).
  apply: ok_bind (ok_while (fun j st => exists k, [/\ st = state k, walking k & n.+1 <= j + k])
    (fun st => exists k, [/\ st = state k, walking k & iter k f x \in rev (traject f x k) ++ S])
    n.+1 Fuel _ _) _; first by exists 0; rewrite addn0.
    move=> j _ [k [-> Wk le]]; rewrite /state mem_vals.
    case: ifPn => [new | /negPn old]; last by apply: ok_some; exists k.
    have Wk1 : walking k.+1.
      move: new Wk; rewrite /walking trajectSr rcons_uniq has_rcons mem_cat mem_rev.
      by case/norP=> -> /negbTE /= ->.
    have : k.+1 <= n.+1.
      by case/andP: Wk1 => /card_uniqP + _; rewrite size_traject => <-; rewrite (leq_trans (max_card _)) ?card_ord.
    case: j le => [le /(leq_trans) H | j le _]; first by have := H _ le; rewrite ltnn.
    rewrite /= get_tab; apply: ok_some; exists j => //; exists k.+1.
    by split; rewrite ?addnS // trajectSr rev_rcons map_rcons.
  move=> _ [k [-> /andP[U /hasPn out]]]; rewrite /state mem_cat mem_rev => met.
  apply: (@ok_bind _ _ _ _ (fun off => exists i, [/\ off = vals (traject f x i), i <= level f x,
    (iter i f x \in S) || cyclic f (iter i f x) & (i == k) || cyclic f (iter i f x)])).
    rewrite mem_vals; case: ifPn met => [inside _ | _ /= old].
      rewrite index_vals //=; apply: ok_some; set i := index _ _; exists i.
      have lt : i < k by rewrite -[k in _ < k](size_traject f x) index_mem.
      have E : iter i f x = iter k f x by rewrite -(nth_traject f lt) nth_index.
      rewrite (cyclic_repeat lt E) !orbT -map_take take_traject; last exact: ltnW.
      split=> //.
      case: (i) lt E => // a; case: (k) U => // b U lt E; rewrite ltnNge; apply/negP=> le.
      have Eab : iter a f x = iter b f x by apply: (@cyclic_inj _ f); rewrite // levelE (leq_trans le) // ltnW.
      have := nth_uniq x (i := a) (j := b) _ _ U; rewrite size_traject !nth_traject ?(ltnW lt) //.
      by rewrite Eab eqxx ltn_eqF // => /(_ isT (ltnSn _)).
    apply: ok_some; exists k; rewrite old eqxx; split=> //; case: (k) out old => // a out old.
    rewrite ltnNge -levelE; apply: contra (out (iter a f x) _); last by apply/trajectP; exists a.
    by case/reachP=> m <-; elim: m => //= m; apply: shut.
  move=> _ [i [-> le known whole]] /=; set body := (X in for_loop _ _ X).
  have : ok (for_loop (rev (vals (traject f x i))) (tab l, nums r) body)
      (fun st => exists l' r', st = (tab l', nums r') /\ good (traject f x i ++ S) l' r').
    elim: (i) (x) le known => [|a IH] y le; first by move=> _; apply: ok_some; exists l, r.
    rewrite iterSr => known; have low : a <= level f (f y) by rewrite (level_iter f 1) subn1 -ltnS prednK // (leq_trans _ le).
    rewrite /= rev_cons for_rcons; apply: ok_bind (IH _ low known) _ => _ [l' [r' [-> H]]].
    rewrite /body get_tab /= !get_tab /= !put_tab /=; apply: ok_some.
    have [El Er] : l' (f y) = level f (f y) /\ r' (f y) = tree_root f (f y).
      by apply: H; case: (a) known => //= b _; rewrite mem_head.
    exists (fun z => if z == y then l' (f y) + 1 else l' z), (moved r' y (r' (f y))); split.
      by congr pair; apply: eq_tab => z; rewrite /moved; case: (z == y).
    move=> z; rewrite /moved inE; case: eqP => [-> _ | _ /H //].
    rewrite El Er /tree_root (level_iter f 1) subn1 addn1 -iterSr prednK //.
    exact: leq_trans le.
  move/ok_bind; apply=> _ [l' [r' [-> H]]]; apply: ok_some.
  have next j : j <= k -> iter j f x \in rev (traject f x k) ++ S.
    rewrite mem_cat mem_rev leq_eqVlt => /predU1P[-> // | lt].
    by apply/orP; left; apply/trajectP; exists j.
  exists (rev (traject f x k) ++ S), l', r'; split=> // y.
  + rewrite mem_cat mem_rev -orbA => /orP[/trajectP[j lt ->] | old]; apply: H; last first.
      by rewrite mem_cat -orbA old orbT.
    case: (ltnP j i) => [ji | ij]; first by rewrite mem_cat; apply/orP; left; apply/orP; left; apply/trajectP; exists j.
    rewrite (ltn_eqF (leq_ltn_trans ij lt)) /= levelE in whole.
    by rewrite levelE (leq_trans whole) ?orbT.
  + by rewrite mem_rcons => /predU1P[-> | /doneS yS]; [apply: (next 0) | rewrite mem_cat yS orbT].
  rewrite {1}mem_cat mem_rev => /orP[/trajectP[j lt ->] | /shut yS]; first exact: (next j.+1).
  by rewrite mem_cat yS orbT.
move=> _ [S [l [r [-> H all_met _]]]].
have right x : l x = level f x /\ r x = tree_root f x by apply: H; rewrite all_met ?mem_enum.
rewrite (eq_tab (fun x => (right x).1)) (@eq_tab _ _ _ (fun x => tree_root f x : nat) (fun x => congr1 _ (right x).2)).
have -> : maximum (tab (level f)) = Some (height f).
  by rewrite /maximum /height; case: (tab _) (size_tab (level f)).
rewrite /= (those_map (fun x => (level f x == height f) && (0 < height f))) /= ?each_same.
  exact: ok_some.
by move=> x _; rewrite get_tab /=; case: eqP.
Qed.

Lemma heightE f : Forest_height fuel (forest f) = Some (height f).
Proof.
rewrite /Forest_height /=; have [E | /deepest_first[p [rest [-> <-]]]] := posnP (height f).
  by rewrite no_deepest // E.
by rewrite /= get_tab.
Qed.

Lemma has_one_maximal_treeE f : Forest_has_one_maximal_tree fuel (forest f) = Some (one_maximal_tree f).
Proof.
rewrite /Forest_has_one_maximal_tree /= (each_map (fun x => tree_root f x : nat)) => [/= | x _]; last exact: get_tab.
congr Some; have [E | pos] := posnP (height f).
  by rewrite no_deepest //; case: (boolP (one_maximal_tree f)) => // /one_tree_height; rewrite E.
have [p [rest [Ed Ep]]] := deepest_first pos.
rewrite (@one_value _ (tree_root f p)) ?all_map; last by rewrite Ed mem_head.
apply/allP/idP => [same | /deepest_tops/(_ Ep)/andP[_ /forallP top] x]; last first.
  by rewrite mem_filter => /andP[/andP[/eqP Ex _] _]; have := top x; rewrite Ex Ep ltnn eqxx.
apply/existsP; exists p; rewrite /tops_only_maximal_tree Ep pos; apply/forallP=> x.
move: ((heightP f).1 x); rewrite leq_eqVlt => /orP[Ex | -> //]; rewrite Ex /=.
by apply/orP; right; apply: same; rewrite mem_filter Ex pos mem_enum.
Qed.

Lemma last_before_rootE f p h : level f p = h.+1 ->
  Forest_last_before_root fuel (forest f) p = Some (nat_of_ord (iter h f p)).
Proof.
move=> Ep; apply: ok_eq; rewrite /Forest_last_before_root.
apply: (ok_while (fun k st => exists y : T, [/\ st = nat_of_ord y, level f y = k.+1 & iter k f y = iter h f p]) _ h).
- by apply: ltn_trans Fuel; rewrite ltnW // -Ep level_lt.
- by exists p.
move=> k _ [y [-> El E]]; rewrite /= !get_tab /= El; case: k El E => [|k] El <-; apply: ok_some => //=.
by exists k => //; exists (f y); rewrite (level_iter f 1) El subn1 -iterSr.
Qed.

Lemma cycle_fromE f r : cyclic f r -> Forest_cycle_from fuel (forest f) r = Some (vals (orbit f r)).
Proof.
move=> /cyclicP/(orbitPcycle 3 4) round; apply: ok_eq; rewrite /Forest_cycle_from /=.
apply: (ok_while (fun k st => exists2 j, st = vals (traject f r j.+1) & k + j.+1 = order f r) _ (order f r).-1).
- by apply: leq_ltn_trans (leq_pred _) (leq_ltn_trans _ Fuel); rewrite -[X in _ <= X]card_ord max_card.
- by exists 0; rewrite // addn1 orderSpred.
move=> k _ [j -> E]; rewrite {1 2}[vals _]/= get_last_cons last_map last_traject [bind _ _]/= get_tab [bind _ _]/= -iterS.
case: k E => [|k] E; first by rewrite add0n in E; rewrite E round eqxx; apply: ok_some; rewrite /orbit -E.
have lt : j.+1 < order f r by rewrite -E addSn ltnS leq_addl.
case: ifPn => [_ | /negPn/eqP/ord_inj back]; last by have := findex_iter lt; rewrite back findex0.
apply: ok_some; exists k => //; exists j.+1; last by rewrite -addSnnS.
by rewrite (trajectSr f r j.+1) map_rcons.
Qed.

Lemma cycle_predecessorP f r : cyclic f r -> exists c : T,
  [/\ Forest_cycle_predecessor fuel (forest f) r = Some (nat_of_ord c), cyclic f c & f c = r].
Proof.
move=> Cr; exists (iter (order f r).-1 f r); split; last 1 first.
- by rewrite -iterS orderSpred; apply/(orbitPcycle 3 4)/cyclicP.
- rewrite /Forest_cycle_predecessor cycle_fromE // /orbit -{1}orderSpred /=.
  by rewrite get_last_cons last_map last_traject.
exact: cyclic_iter.
Qed.

Lemma flippedE g f edges : (forall x : T, odflt (f x : nat) (lookup edges x) = g x) ->
  Forest_flipped fuel (forest f) edges = Some (forest g).
Proof.
move=> E; rewrite /Forest_flipped /= enumerate_tab (each_tab (fun x => g x : nat)) => [|x].
  exact: FindParameters.
by rewrite E.
Qed.

Lemma one_flipE f (v t : T) :
  Forest_flipped fuel (forest f) (dict_of [:: (v : nat, t : nat)]) = Some (forest (moved f v t)).
Proof. by apply: flippedE => x; rewrite /dict_of /moved /= (inj_eq (@ord_inj _)) eq_sym; case: eqP. Qed.

Lemma two_flipsE f (b v a p : T) :
  Forest_flipped fuel (forest f) (dict_of [:: (b : nat, v : nat); (a : nat, p : nat)]) =
  Some (forest (moved (moved f b v) a p)).
Proof.
apply: flippedE => x; rewrite -[dict_of _]/(store (store [::] b (v : nat)) a (p : nat)) !lookup_store.
by rewrite /moved !(inj_eq (@ord_inj _)) !(eq_sym x); case: eqP => //; case: eqP.
Qed.

End Forest.
