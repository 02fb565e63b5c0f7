(** The case analysis of Lemmas 7 and 8. A flip changes a map at one vertex. Walks stay the same
    until they meet that vertex, so a flip that neither raises the height nor adds to the cycles
    must be of a narrow kind. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Maps.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Basics.
Variable T : finType.
Implicit Types f g : T -> T.

(** [g] is [f] with another edge at [v]. *)
Definition flipped f g v := forall x, x != v -> g x = f x.

Lemma flipped_sym f g v : flipped f g v -> flipped g f v.
Proof. by move=> F x /F. Qed.

(** The two maps agree on a walk until it comes to [v]. *)
Lemma follow f g v k x : flipped f g v ->
  iter k g x = iter k f x \/ exists j, [/\ j < k, iter j f x = v & iter j g x = v].
Proof.
move=> F; elim: k => [|k [E | [j [lt Ef Eg]]]]; first by left.
  have [Ev | /F Ne] := eqVneq (iter k f x) v; last by left; rewrite /= E.
  by right; exists k; rewrite E.
by right; exists j; split=> //; apply: ltnW.
Qed.

Lemma still_reaches f g v x : flipped f g v -> fconnect f x v -> fconnect g x v.
Proof.
move=> F /reachP[k E]; apply/reachP.
by case: (follow k x F) => [Ek | [j [_ _ Ej]]]; [exists k; rewrite Ek | exists j].
Qed.

Lemma lost_reaches f g v x : flipped f g v -> cyclic f x -> ~~ cyclic g x -> fconnect f x v.
Proof.
move=> F /cyclicP[k E] /cyclicP N; case: (follow k.+1 x F) => [Ek | [j [_ <- _]]].
  by case: N; exists k; rewrite Ek.
exact: fconnect_iter.
Qed.

(** What drops off the cycles lies on the way from the old successor of [v]. *)
Lemma lost_follows f g v x : flipped f g v -> cyclic f x -> ~~ cyclic g x -> fconnect g (f v) x.
Proof.
move=> F Cx N; have xv := connect_trans (lost_reaches F Cx N) (fconnect1 f v).
have /reachP[k <-] := cyclic_back Cx xv; elim: k => [|k IH] /=; first exact: connect0.
have [-> | /F <-] := eqVneq (iter k f (f v)) v; first exact: connect0.
exact: connect_trans IH (fconnect1 _ _).
Qed.

Lemma cycles_stay f g v : flipped f g v -> ~~ cyclic f v -> forall x, cyclic f x -> cyclic g x.
Proof. by move=> F Nv x Cx; apply: contraR Nv => /(lost_reaches F Cx); apply: cyclic_reach. Qed.

(** All vertices that one flip lifts above the old height are in one tree. *)
Lemma higher_is_one_tree f g v h x0 :
  flipped f g v -> (forall x, level f x <= h) -> h < level g x0 -> one_maximal_tree g.
Proof.
move=> F low deep; pose z := if cyclic g v then f v else v.
apply: (@one_tree_above _ _ h (tree_root g z) _ deep) => x; rewrite ltnNge /z => high.
case: (follow h x F) => [E | [j [lt _ Ej]]].
  have Ny : ~~ cyclic g (iter h g x) by rewrite levelE.
  have Cy : cyclic f (iter h g x) by rewrite E levelE.
  rewrite -(same_tree (fconnect_iter g h x) Ny); case: ifPn => [_ | Nv].
    exact: same_tree (lost_follows F Cy Ny) Ny.
  by rewrite (same_tree (still_reaches F (lost_reaches F Cy Ny)) Nv).
have Nv : ~~ cyclic g v by apply: contra high; rewrite -Ej levelE => /leq_trans; apply; apply: ltnW.
by rewrite (negbTE Nv) -Ej (same_tree (fconnect_iter g j x)) ?Ej.
Qed.

End Basics.

(** A flip is useless if it neither raises the height above [h] nor puts more vertices on cycles. *)
Definition useless (T : finType) (f g : T -> T) h :=
  (forall x, level g x <= h) /\ #|cyclic g| <= #|cyclic f|.

Section UselessFlip.
Variables (T : finType) (f g : T -> T) (v : T).
Hypothesis F : flipped f g v.

Lemma same_cycles h : useless f g h -> (forall x, cyclic f x -> cyclic g x) -> cyclic f =1 cyclic g.
Proof.
case=> _ le sub; have {}sub : cyclic f \subset cyclic g by apply/subsetP.
by apply/subset_cardP => //; apply/eqP; rewrite eqn_leq le subset_leq_card.
Qed.

(** A cycle's edge cannot move while the cyclic vertices stay the same. *)
Lemma cycle_edge_stays : cyclic f =1 cyclic g -> cyclic f v -> g v = f v.
Proof.
move=> E Cv; have /cycle_predecessor[u Cu Eu] : cyclic f (g v) by rewrite E cyclic_next -?E.
have [Euv | ne] := eqVneq u v; first by rewrite -Eu Euv.
by case/eqP: (ne); apply: (@cyclic_inj _ g); rewrite -?E // F.
Qed.

(** Lemma 7: in a union of cycles, no flip to another target is useless. *)
Lemma flip_in_cycles : (forall x, cyclic f x) -> useless f g 0 -> g v = f v.
Proof.
move=> all_f [low _]; apply: cycle_edge_stays => // x.
by rewrite all_f (levelE g 0) low.
Qed.

(** From here on, [p] has level [h + 1] and the flip is useless at that height. *)
Variables (p : T) (h : nat).
Hypotheses (level_p : level f p = h.+1) (U : useless f g h.+1).

Let off_cycles j : j <= h -> ~~ cyclic f (iter j f p).
Proof. by rewrite levelE level_p -ltnNge. Qed.

Let low x : cyclic g (iter h.+1 g x).
Proof. by rewrite levelE; apply: U.1. Qed.

Let path_stays k : cyclic f v -> k <= h.+1 -> iter k g p = iter k f p.
Proof.
move=> Cv le; case: (follow k p F) => // -[j [lt Ej _]].
by have := @off_cycles j (leq_trans lt le); rewrite Ej Cv.
Qed.

(** Flip c is useless only if it is no flip. *)
Lemma flip_c : cyclic f v -> f v = iter h.+1 f p -> g v = f v.
Proof.
move=> Cv Er; apply: cycle_edge_stays (Cv); apply: (same_cycles U) => x Cx.
apply: contraT => N; rewrite -(negbTE N); apply: cyclic_reach (lost_follows F Cx N).
by rewrite Er -path_stays.
Qed.

(** A useless flip b changes nothing but the root of [p]. *)
Lemma flip_b : v = iter h f p ->
  [/\ cyclic f =1 cyclic g, level g p = h.+1 & iter h.+1 g p = g v].
Proof.
move=> Ev; have Nv : ~~ cyclic f v by rewrite Ev off_cycles.
have E := same_cycles U (cycles_stay F Nv).
have Eb : iter h g p = v.
  case: (follow h p F) => [-> // | [j [lt Ej _]]].
  by case/negP: Nv; rewrite -{1}Ej (cyclic_repeat lt) // Ej.
by split; rewrite /= ?Eb //; apply/eqP; rewrite eqn_leq U.1 ltnNge -levelE Eb -E.
Qed.

(** Flip a, from [v] to [p], is useless only if [v] is on a cycle of both maps... *)
Lemma flip_a_cycles : g v = p -> cyclic f v /\ cyclic g v.
Proof.
move=> Ep; have Cg : cyclic g v.
  case: (follow h p F) => [E | [j [_ _ Ej]]]; last by apply/reachP; exists j; rewrite Ep.
  apply: contraR (off_cycles (leqnn h)) => Nv; apply: (cycles_stay (flipped_sym F) Nv).
  by rewrite -E -Ep -iterSr.
by split=> //; apply: contraT => Nv; rewrite -(negbTE Nv) (same_cycles U (cycles_stay F Nv)).
Qed.

(** ... and the part of the cycle that it cuts off is just as long as the path from [p]. *)
Lemma flip_a_exactly : g v = p ->
  iter h.+1 f (f v) = iter h.+1 f p /\ forall j, j <= h -> iter j f (f v) != iter h.+1 f p.
Proof.
move=> Ep; have [Cf Cg] := flip_a_cycles Ep.
pose gained := [predD cyclic g & cyclic f]; pose lost := [predD cyclic f & cyclic g].
pose from_p := traject f p h.+1; pose cut := traject g (f v) h.+1.
have gain : from_p \subset gained.
  apply/subsetP=> x /trajectP[j lt ->]; apply/andP; split; first exact: off_cycles.
  by rewrite -path_stays 1?ltnW // -Ep; apply/cyclic_iter/cyclic_next.
have loss : lost \subset cut.
  apply/subsetP=> x /andP[N Cx]; have /reachP[k Ek] := lost_follows F Cx N.
  apply/trajectP; exists k => //; apply: leq_trans (U.1 (f v)).
  by rewrite ltnNge -levelE Ek.
have balance : #|gained| <= #|lost|.
  have := U.2; rewrite -(cardID (cyclic f) (cyclic g)) -(cardID (cyclic g) (cyclic f)).
  by rewrite (@eq_card _ _ [predI cyclic f & cyclic g]) ?leq_add2l // => x; apply: andbC.
have sizes : #|cut| <= #|from_p|.
  rewrite (@card_uniqP _ from_p _) ?size_traject.
    by rewrite (leq_trans (card_size _)) ?size_traject.
  rewrite looping_uniq; apply/trajectP=> -[j lt Ej].
  by case/negP: (off_cycles (ltnW lt)); apply: cyclic_repeat lt _.
have [le1 le2] := (subset_leq_card gain, subset_leq_card loss).
have /subset_cardP/(_ gain) gainE : #|from_p| = #|gained|.
  by apply/eqP; rewrite eqn_leq le1 (leq_trans balance) ?(leq_trans le2).
have /subset_cardP/(_ loss) lossE : #|lost| = #|cut|.
  by apply/eqP; rewrite eqn_leq le2 (leq_trans sizes) ?(leq_trans le1).
have cut_lost j : j <= h -> iter j g (f v) \in lost by rewrite lossE => ?; apply/trajectP; exists j.
split; last first.
  move=> j le; have /andP[N _] := cut_lost j le; apply: contraNneq N => E.
  case: (follow j (f v) F) => [-> | [i [lt _ Ei]]]; first by rewrite E -path_stays //; apply: low.
  by have /andP[/negP[]] := cut_lost i (leq_trans (ltnW lt) le); rewrite Ei.
have Ecut : iter h.+1 g (f v) = iter h.+1 f (f v).
  case: (follow h.+1 (f v) F) => // -[j [/cut_lost/andP[N _] _ Ej]].
  by case/negP: N; rewrite Ej.
have Ce : cyclic f (iter h.+1 g (f v)) by rewrite Ecut; apply/cyclic_iter/cyclic_next.
have [u Cu Eu] := cycle_predecessor (low (f v)).
have /F Fu : u != v by apply: contraNneq (off_cycles (leq0n h)) => Euv; rewrite /= -Ep -Euv Eu.
have /andP[Ny Cy] := cut_lost h (leqnn h).
have Nu : ~~ cyclic f u.
  apply: contra Ny => Cfu; rewrite -(cyclic_inj Cfu Cy) // -Fu Eu /= F //.
  by case/andP: (cut_lost h (leqnn h)) => N _; apply: contraNneq N => ->.
have /trajectP[j lt Ej] : u \in from_p by rewrite gainE; apply/andP.
move: Ce; rewrite -Ecut -Eu Fu Ej -iterS levelE level_p => ge.
by congr (iter _ f p); apply/eqP; rewrite eqn_leq lt.
Qed.

Lemma flip_a : g v = p -> iter h.+1 f (f v) = iter h.+1 f p.
Proof. by case/flip_a_exactly. Qed.

End UselessFlip.
