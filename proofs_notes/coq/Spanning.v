(** Some spanning subgraph has one maximal tree, unless two bunches enter one vertex. By Flips.v,
    one or two flips give such a tree or lengthen the cycles, and the cycles cannot grow for ever.
    *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Automata Maps Flips.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Spanning.
Variables (T C : finType) (delta : T -> C -> T).

(** A spanning subgraph is the color of each vertex's chosen edge. *)
Definition choice := {ffun T -> C}.
Implicit Types (s : choice) (e : T * C).

Definition subgraph s x := delta x (s x).
Definition flip2 s e1 e2 : choice :=
  [ffun x => if x == e2.1 then e2.2 else if x == e1.1 then e1.2 else s x].

Definition better s s' :=
  one_maximal_tree (subgraph s') || (#|cyclic (subgraph s)| < #|cyclic (subgraph s')|).

Definition two_bunches :=
  [exists p, exists q, (p != q) && [forall c, forall c', delta p c == delta q c']].

Lemma first_flip s e : flipped (subgraph s) (subgraph (flip2 s e e)) e.1.
Proof. by move=> x /negbTE ne; rewrite /subgraph ffunE ne. Qed.

Lemma second_flip s e1 e2 : flipped (subgraph (flip2 s e1 e1)) (subgraph (flip2 s e1 e2)) e2.1.
Proof. by move=> x /negbTE ne; rewrite /subgraph !ffunE ne; case: ifP. Qed.

Lemma new_edge s e x c : subgraph (flip2 s e (x, c)) x = delta x c.
Proof. by rewrite /subgraph ffunE eqxx. Qed.

Lemma not_better s s' f v h : ~~ better s s' ->
  flipped f (subgraph s') v -> (forall x, level f x <= h) -> useless (subgraph s) (subgraph s') h.
Proof.
case/norP=> none; rewrite -leqNgt => fewer F low; split=> // x.
by rewrite leqNgt; apply: contra none; apply: higher_is_one_tree F low.
Qed.

Variable period : nat.
Hypotheses (conn : connected delta) (prim : period_at_most delta period) (several : period < #|T|).

(** A connected graph of bunches on cycles is one cycle, whose length divides all closed walks. *)
Lemma not_only_bunches f : (forall x, cyclic f x) -> ~ (forall x c, delta x c = f x).
Proof.
move=> all_cyclic bunch; have /card_gt0P[x _] := leq_ltn_trans (leq0n _) several.
have actE w z : act delta z w = iter (size w) f z.
  by elim: w z => // c w IH z; rewrite [size _]/= iterSr -IH -(bunch z c).
have returns : exists k, iter k.+1 f x == x by have /cyclicP[k /eqP] := all_cyclic x; exists k.
case: (ex_minnP returns) => m /eqP Em least.
have /prim short : forall z w, act delta z w = z -> m.+1 %| size w.
  move=> z w; rewrite actE => Ez; have [u] := conn z x; rewrite actE => Eu.
  have : iter (size w) f x = x by rewrite -Eu iterC Ez.
  rewrite {1}(divn_eq (size w) m.+1) addnC iterD iter_multiple // /dvdn.
  by case: (_ %% _) (ltn_pmod (size w) (ltn0Sn m)) => // r lt /eqP/least; rewrite leqNgt -ltnS lt.
move: several; rewrite ltnNge (leq_trans _ short) // -(size_traject f x m.+1).
apply: leq_trans (card_size _); apply/subset_leq_card/subsetP=> y _; have [u <-] := conn x y.
apply/trajectP; exists (size u %% m.+1); first exact: ltn_pmod.
by rewrite actE {1}(divn_eq (size u) m.+1) addnC iterD iter_multiple.
Qed.

Lemma lemma_7 s : (forall x, cyclic (subgraph s) x) ->
  exists e, one_maximal_tree (subgraph (flip2 s e e)).
Proof.
move=> all_cyclic; apply/existsP; apply: contraT => /existsPn none.
case: (not_only_bunches all_cyclic) => x c; rewrite -(new_edge s (x, c)).
apply: (flip_in_cycles (@first_flip s (x, c)) all_cyclic).
apply: (not_better _ (@first_flip s (x, c))) => [|y]; last by rewrite -levelE all_cyclic.
by rewrite /better negb_or none -leqNgt; apply/subset_leq_card/subsetP=> y _; apply: all_cyclic.
Qed.

Lemma lemma_8 s x0 : ~~ two_bunches -> ~~ cyclic (subgraph s) x0 ->
  exists e1 e2, better s (flip2 s e1 e2).
Proof.
set f := subgraph s => no_bunches off.
suff /existsP[e1 /existsP[e2 ?]] : [exists e1, exists e2, better s (flip2 s e1 e2)].
  by exists e1, e2.
apply: contraR no_bunches => /existsPn none; have {none} stuck e1 := existsPn (none e1).
have [p low] := deepest_vertex f x0.
have [h level_p] : exists h, level f p = h.+1.
  by exists (level f p).-1; rewrite prednK // (leq_trans _ (low x0)) // ltnNge -levelE.
rewrite level_p in low.
have U e := not_better (stuck e e) (@first_flip s e) low.
have [a [i Ea]] : exists a i, delta a i = p.
  have [w] := conn (f p) p; case/lastP: w => [|w i]; first by exists p, (s p).
  by rewrite -cats1 act_cat; exists (act delta (f p) w), i.
have Ea1 := etrans (new_edge s (a, i) a i) Ea.
have [Ca _] := flip_a_cycles (@first_flip s (a, i)) level_p (U _) Ea1.
have round := flip_a (@first_flip s (a, i)) level_p (U _) Ea1.

(* All edges of b end at the root r: flips b and a together would otherwise help. *)
pose b := iter h f p; have Nb : ~~ cyclic f b by rewrite levelE level_p ltnn.
have bunch_b j : delta b j = f b.
  pose g := subgraph (flip2 s (b, j) (b, j)); have F : flipped f g b := @first_flip s (b, j).
  have [same level_g] := flip_b F level_p (U _) erefl; rewrite {2}/g new_edge => <-.
  have F2 := @second_flip s (b, j) (a, i).
  have U2 := not_better (stuck _ _) F2 (U _).1.
  rewrite /useless (@eq_card _ (cyclic f) (cyclic g) same) in U2.
  rewrite -(flip_a F2 level_g U2) ?new_edge // -[RHS]round -!iterSr.
  case: (follow h.+2 a F) => // -[k [_ Ek _]].
  by case/negP: Nb; rewrite -Ek cyclic_iter.

(* So do all edges of c, and these are two bunches. *)
have /cycle_predecessor[c Cc Ec] : cyclic f (f b) by rewrite -iterS levelE.
have bunch_c j : delta c j = f b.
  by rewrite -(new_edge s (c, j)) (flip_c (@first_flip s (c, j)) level_p (U _)).
apply/existsP; exists b; apply/existsP; exists c; apply/andP; split.
  by apply: contraNneq Nb => ->.
by apply/forallP=> j; apply/forallP=> k; rewrite bunch_b bunch_c.
Qed.

(** The algorithm: try the (nd)^2 ways to make one or two flips, at most n + 1 times. *)
Definition improve s :=
  if one_maximal_tree (subgraph s) then s
  else if [pick e | better s (flip2 s e.1 e.2)] is Some e then flip2 s e.1 e.2 else s.

Definition best_choice (alpha : C) := iter #|T|.+1 improve [ffun=> alpha].

Theorem best_choiceP alpha : ~~ two_bunches -> one_maximal_tree (subgraph (best_choice alpha)).
Proof.
move=> no_bunches.
suff /(_ #|T|.+1) : forall k (s := iter k improve [ffun=> alpha]),
    one_maximal_tree (subgraph s) || (k <= #|cyclic (subgraph s)|).
  by rewrite /= ltnNge max_card orbF.
elim=> [|k] /=; first exact: orbT.
move: (iter k _ _) => s; rewrite /improve; case: ifPn => [-> // | _ /= le].
case: pickP => [e /orP[-> // | more] | none]; first by rewrite (leq_ltn_trans le more) orbT.
have [/forallP/lemma_7[e one] | /forallPn[x off]] := boolP [forall x, cyclic (subgraph s) x].
  by have := none (e, e); rewrite /better one.
by have [e1 [e2]] := lemma_8 no_bunches off; rewrite (none (e1, e2)).
Qed.

End Spanning.
