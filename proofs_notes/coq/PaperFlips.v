(** Lemmas 7 and 8, case by case as paper/flips.py has them. Flips.v says what follows if a flip is
    useless. Each case of the code excludes just that. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Imperative Paper Running Automata Maps Flips Spanning PaperForest.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set Default Proof Using "All".

Section Graph.
Variables (n d : nat) (delta : 'I_n.+1 -> 'I_d.+1 -> 'I_n.+1).

Definition rows := tab (fun x => nums (delta x)).
Definition edge x y := [exists c, delta x c == y].
Definition spans f := forall x, edge x (f x).
Definition bunch x := [forall c, delta x c == delta x ord0].
Definition no_two_bunches := forall x y, bunch x -> bunch y -> delta x ord0 = delta y ord0 -> x = y.

Lemma edge_of x c : edge x (delta x c).
Proof. by apply/existsP; exists c. Qed.

Lemma mem_row x (y : 'I_n.+1) : (nat_of_ord y \in nums (delta x)) = edge x y.
Proof.
apply/mapP/existsP => [[c _ /ord_inj->] | [c /eqP<-]]; first by exists c.
by exists c; rewrite ?mem_enum.
Qed.

Lemma bunch_edge x y : bunch x -> edge x y -> delta x ord0 = y.
Proof. by move=> /forallP B /existsP[c /eqP<-]; apply/esym/eqP. Qed.

Lemma is_bunchE fuel x : py_is_bunch fuel (nums (delta x)) = Some (bunch x).
Proof.
rewrite /py_is_bunch (@one_value _ (delta x ord0)) ?mem_row ?edge_of // all_map; congr Some.
by apply/allP/forallP => H c; [apply: H; rewrite mem_enum | move=> _; apply: H].
Qed.

Lemma one_targetE x : (size (undup (nums (delta x))) == 1) = bunch x.
Proof. by case: (is_bunchE 0 x). Qed.

Lemma another_targetP fuel x (old : 'I_n.+1) : ~~ bunch x ->
  exists y : 'I_n.+1, [/\ py_another_target fuel (nums (delta x)) old = Some (nat_of_ord y), edge x y & y != old].
Proof.
case/forallPn=> c ne; have [b other] : exists b, delta x b != old.
  by have [<- | ?] := eqVneq (delta x ord0) old; [exists c | exists ord0].
rewrite /py_another_target /tab (those_map (fun c => delta x c != old)) //= each_same /=.
have [a [rest [-> new]]] := @first_with _ (fun c => delta x c != old) b other.
by exists (delta x a); rewrite edge_of.
Qed.

Lemma spans_moved f v t : spans f -> edge v t -> spans (moved f v t).
Proof. by move=> S e x; rewrite /moved; case: eqP => [-> |]. Qed.

Lemma entered p : connected delta -> exists a, edge a p.
Proof.
move/(_ (delta p ord0) p)=> [w]; case/lastP: w => [/= E | w c]; first by exists p; rewrite -{2}E edge_of.
by rewrite -cats1 act_cat => <-; eexists; apply: edge_of.
Qed.

End Graph.

Section OneFlip.
Variable T : finType.
Implicit Types f g : T -> T.

Definition helps f g := one_maximal_tree g || (#|cyclic f| < #|cyclic g|).

Lemma moved_flipped f v t : flipped f (moved f v t) v.
Proof. by move=> x /negbTE ne; rewrite /moved ne. Qed.

Lemma moved_at f v t : moved f v t v = t.
Proof. by rewrite /moved eqxx. Qed.

Lemma helps_unless f v t h :
  (forall x, level f x <= h) -> ~ useless f (moved f v t) h -> helps f (moved f v t).
Proof.
move=> low N; apply: contraT => /norP[none]; rewrite -leqNgt => fewer; case: N; split=> // x.
by rewrite leqNgt; apply: contra none; apply: higher_is_one_tree (@moved_flipped f v t) low.
Qed.

(** Moving an edge from outside the cycles onto a cycle changes no cycle, and lifts no vertex. *)
Lemma onto_a_cycle f b v h : ~~ cyclic f b -> cyclic f v -> (forall x, level f x <= h) ->
  useless f (moved f b v) h.
Proof.
set g := moved f b v => Nb Cv low; have F : flipped f g b := @moved_flipped f b v.
have stay k y : cyclic f y -> cyclic f (iter k g y).
  by move=> Cy; elim: k => //= k IH; rewrite F ?cyclic_next //; apply: contraNneq Nb => <-.
have arrives x : cyclic f (iter h g x).
  case: (follow h x F) => [-> | [j [/subnK <- _ E]]]; first by rewrite levelE.
  by rewrite iterD /= E /g moved_at stay.
split=> [x|]; first by rewrite -levelE (cycles_stay F Nb).
apply/subset_leq_card/subsetP=> x Cx; have /reachP[k <-] := cyclic_back Cx (fconnect_iter g h x).
exact: stay.
Qed.

End OneFlip.

Section Flips.
Variables (fuel n d k : nat) (delta : 'I_n.+1 -> 'I_d.+1 -> 'I_n.+1).
Hypotheses (Fuel : n.+1 < fuel) (conn : connected delta) (period : period_at_most delta k).
Hypotheses (several : k < n.+1) (no_two : no_two_bunches delta).

(** The new edges give a spanning subgraph [g] with this property. *)
Definition leads_to_one (Q : ('I_n.+1 -> 'I_n.+1) -> Prop) (f : 'I_n.+1 -> 'I_n.+1) (flip : seq nat * seq (nat * nat)) :=
  exists g, [/\ Forest_flipped fuel (forest f) flip.2 = Some (forest g), spans delta g & Q g].

Lemma one_flip (Q : ('I_n.+1 -> 'I_n.+1) -> Prop) f kind v t : spans delta f -> edge delta v t -> Q (moved f v t) ->
  ok (Some (kind, dict_of [:: (v : nat, t : nat)])) (leads_to_one Q f).
Proof.
by move=> S e H; apply: ok_some; exists (moved f v t); split; [apply: one_flipE | apply: spans_moved |].
Qed.

Theorem Lemma_7 f : spans delta f -> height f = 0 ->
  ok (py_open_a_cycle fuel (rows delta) (forest f)) (leads_to_one (fun g => one_maximal_tree g) f).
Proof.
move=> S flat; have low x : level f x <= 0 by rewrite -flat (heightP f).1.
have all_cyclic x : cyclic f x by rewrite (levelE f 0).
have [x Nx] : exists x, ~~ bunch delta x.
  apply/existsP; apply: contraT => /existsPn all_bunches.
  case: (not_only_bunches conn period _ all_cyclic) => [|x c]; first by rewrite card_ord.
  have /negPn B := all_bunches x; rewrite (eqP (forallP B c)); exact: bunch_edge.
rewrite /py_open_a_cycle enumerate_tab (those_map (fun x => ~~ bunch delta x)) => [|y _]; last by rewrite is_bunchE.
rewrite /= (each_map (@nat_of_ord _)) //=; have [v [rest [-> Nv]]] := @first_with _ (fun x => ~~ bunch delta x) x Nx.
rewrite /= !get_tab /=; have [t [-> e new]] := another_targetP fuel (f v) Nv; apply: one_flip => //.
have /orP[// |] : helps f (moved f v t).
  apply: (helps_unless low) => /(flip_in_cycles (@moved_flipped _ f v t) all_cyclic).
  by rewrite moved_at; apply/eqP.
by rewrite ltnNge subset_leq_card //; apply/subsetP=> y _; apply: all_cyclic.
Qed.

Theorem Lemma_8 f : spans delta f -> 0 < height f ->
  ok (py_break_the_tie fuel (rows delta) (forest f)) (leads_to_one (helps f) f).
Proof.
move=> S pos; have [p [others [Ed Ep]]] := deepest_first pos; have low := (heightP f).1.
rewrite /py_break_the_tie (heightE Fuel) [Forest_deepest _]/= Ed.
case: (height f) pos Ep low => // h _ Ep low; pose b := iter h f p.
have Er : tree_root f p = f b by rewrite /tree_root Ep.
have Cr : cyclic f (f b) by rewrite -Er root_cyclic.
have Nb : ~~ cyclic f b by rewrite levelE Ep ltnn.
rewrite /= get_tab /= Er enumerate_tab (those_map (edge delta ^~ p)) => [|x _]; last by rewrite mem_row.
rewrite /= (each_map (@nat_of_ord _)) //=; have [x xp] := entered p conn.
have [a [rest [-> ap]]] := @first_with _ (edge delta ^~ p) x xp.
rewrite /= (last_before_rootE Fuel Ep) -/b /=; have [c [-> Cc Ec]] := cycle_predecessorP Fuel Cr.
rewrite /= (cycle_fromE Fuel Cr) /= mem_vals -fconnect_orbit.
have Fa := @moved_flipped _ f a p; have Ea := moved_at f a p.

(* The edge a. If it is useless, the cycle leads from d to r in just L steps. *)
case: ifPn => [off | /negPn on].
  apply: one_flip => //; apply: (helps_unless low) => U; case/negP: off.
  apply: cyclic_back (flip_a_cycles Fa Ep U Ea).1 _; apply/reachP; exists h.+2.
  by rewrite iterSr (flip_a Fa Ep U Ea).
have Ca := cyclic_reach Cr on.
have dr : fconnect f (f a) (f b) := cyclic_back Cr (connect_trans on (fconnect1 f a)).
rewrite get_tab /= (cycle_fromE Fuel (cyclic_next Ca)) /= index_vals -?fconnect_orbit //= -/(findex f (f a) (f b)).
have edge_a : findex f (f a) (f b) != h.+1 -> helps f (moved f a p).
  move=> ne; apply: (helps_unless low) => U; have [E early] := flip_a_exactly Fa Ep U Ea.
  case: (leqP (findex f (f a) (f b)) h) => [/early | late]; first by rewrite iter_findex ?eqxx.
  by move: ne; rewrite eq_sym -(findex_first dr late) E eqxx.
case: ltngtP edge_a => [_ /(_ isT) | _ /(_ isT) | r2 _]; try exact: one_flip.

(* The edge b. *)
rewrite !get_tab /= one_targetE; case: ifPn => [Bb | /negPn Bb].
  have [v [-> bv new]] := another_targetP fuel (f b) Bb; rewrite /= get_tab /= lt0n level0.
  have Fb := @moved_flipped _ f b v; case: ifPn => [Nv | /negPn Cv].
    apply: one_flip => //; apply: (helps_unless low) => U; have [same El E] := flip_b Fb Ep U erefl.
    by case/negP: Nv; rewrite same -{2}(moved_at f b v) -E levelE El.
  have U := onto_a_cycle Nb Cv low; have [same El E] := flip_b Fb Ep U erefl.
  apply: ok_some; exists (moved (moved f b v) a p); split; first exact: two_flipsE.
    by do 2!apply: spans_moved => //.
  rewrite /helps (@eq_card _ (cyclic f) (cyclic (moved f b v)) same); apply: (helps_unless U.1) => U2.
  have := flip_a (@moved_flipped _ _ a p) El U2 (moved_at _ a p); rewrite E moved_at -iterSr.
  case: (follow h.+2 a Fb) => [-> | [j [_ Ej _]]]; last by case/negP: Nb; rewrite -Ej cyclic_iter.
  by rewrite iterSr -r2 iter_findex // => Ev; rewrite Ev eqxx in new.

(* The edge c. *)
have Bc : ~~ bunch delta c.
  apply: contra Nb => Bc; rewrite (no_two Bb Bc) //.
  by rewrite (bunch_edge Bb (S b)) (bunch_edge Bc (S c)).
have [u [-> cu new]] := another_targetP fuel (f b) Bc; apply: one_flip => //.
apply: (helps_unless low) => U; have := flip_c (@moved_flipped _ f c u) Ep U Cc Ec.
by rewrite moved_at Ec; apply/eqP.
Qed.

Theorem Flips f : spans delta f ->
  ok (py_flips fuel (rows delta) (forest f)) (fun R => exists g, [/\ R = forest g, spans delta g & helps f g]).
Proof.
move=> S; rewrite /py_flips (heightE Fuel) /=; case: posnP => [flat | pos].
  apply: ok_bind (Lemma_7 S flat) _ => -[kind edges] [g [/= -> Sg one]].
  by apply: ok_some; exists g; rewrite /helps one.
by apply: ok_bind (Lemma_8 S pos) _ => -[kind edges] [g [/= -> Sg H]]; apply: ok_some; exists g.
Qed.

End Flips.
