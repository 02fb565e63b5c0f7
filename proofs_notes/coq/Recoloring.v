(** A graph of period [k] has a coloring of rank [k]. The kernel's rules rest on this, so it does not
    go through paper/. By induction: paint a subgraph with one maximal tree, merge all stable pairs,
    color the quotient, and lift. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Automata Maps Cliques Spanning Quotients.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Recoloring.
Variables (C : finType) (alpha : C).

Definition swap (a c : C) := if c == alpha then a else if c == a then alpha else c.

Lemma swapK a : involutive (swap a).
Proof.
move=> c; rewrite /swap; have [-> | ca] := eqVneq c alpha; first by rewrite eqxx; case: eqP.
by have [-> | cb] := eqVneq c a; rewrite ?eqxx ?(negbTE ca) ?(negbTE cb).
Qed.

Definition look (T : finType) (R : Type) (t : {ffun T * C -> R}) x c := t (x, c).

Section Round.
Variables (T : finType) (delta : T -> C -> T).

(** Give the chosen edges the color alpha. *)
Definition painted (s : {ffun T -> C}) : {ffun T * C -> T} :=
  [ffun e => delta e.1 (swap (s e.1) e.2)].

Lemma painted_recolors (s : {ffun T -> C}) :
  recolors delta (fun x => swap (s x)) (look (painted s)).
Proof. by split=> [x | x c]; [apply/inv_inj/swapK | rewrite /look ffunE]. Qed.

Lemma painted_stable_pair k (again := look (painted (best_choice delta alpha))) :
  connected delta -> period_at_most delta k -> k < #|T| -> exists p q, p != q /\ stable again p q.
Proof.
move=> conn prim several; have R := painted_recolors (best_choice delta alpha).
have [|/(best_choiceP conn prim several alpha)] := boolP (two_bunches delta).
  case/existsP=> p /existsP[q /andP[ne /forallP E]]; exists p, q; split=> //.
  by apply: (lemma_3 alpha) => c; rewrite /again !R.2; apply/eqP/(forallP (E _)).
apply: (@stable_pair_of_one_tree _ _ _ [:: alpha]) (recolored_connected R conn) => x.
by rewrite /= /again R.2 /swap eqxx.
Qed.

(** The first vertex that is stable with each vertex. *)
Definition leaders : {ffun T -> T} := [ffun x => odflt x (pick (stableb delta x))].

Lemma stable_leader x : stable delta x (leaders x).
Proof. by rewrite ffunE; case: pickP => [y /stableP | _] //; apply: stable_refl. Qed.

Lemma same_leader x y : stable delta x y <-> leaders x = leaders y.
Proof.
split=> [S | E]; last first.
  by apply: stable_trans (stable_leader x) _; rewrite E; apply/stable_sym/stable_leader.
rewrite !ffunE (@eq_pick _ _ (stableb delta y)) => [|z].
  by case: pickP => // /(_ y)/stableP[]; apply: stable_refl.
by apply/stableP/stableP; apply: stable_trans => //; apply: stable_sym.
Qed.

Definition classes (leader : T -> T) := [finType of seq_sub (codom leader)].
Definition class_of (leader : T -> T) x : classes leader := SeqSub (codom_f leader x).
Definition quotient (leader : T -> T) : {ffun classes leader * C -> classes leader} :=
  [ffun e => class_of leader (delta (ssval e.1) e.2)].

Lemma same_class x y : stable delta x y <-> class_of leaders x = class_of leaders y.
Proof. by split=> [/same_leader E | [/same_leader //]]; apply: val_inj. Qed.

Lemma class_of_onto (q : classes leaders) : exists x, class_of leaders x = q.
Proof. by have /codomP[x E] := ssvalP q; exists x; apply: val_inj. Qed.

Lemma quotient_homomorphism : homomorphism delta (look (quotient leaders)) (class_of leaders).
Proof. by move=> x c; rewrite /look ffunE; apply/same_class/stable_step/stable_leader. Qed.

Lemma quotient_smaller p q : p != q -> stable delta p q -> #|classes leaders| < #|T|.
Proof.
move=> /eqP ne /same_class E.
have -> : #|classes leaders| = #|codom (class_of leaders)|.
  by apply: eq_card => k; have [x <-] := class_of_onto k; rewrite codom_f.
rewrite ltn_neqAle leq_image_card andbT; apply/image_injP=> inj.
exact/ne/inj.
Qed.

End Round.

(** With period [k], some coloring has no more than [k] states that are pairwise deadlocks. *)
Theorem recoloring_exists k (T : finType) (delta : T -> C -> T) :
  connected delta -> period_at_most delta k ->
  exists2 sigma : T -> C -> C, forall x, injective (sigma x) &
    forall A, deadlocked (fun x c => delta x (sigma x c)) A -> #|A| <= k.
Proof.
have [n] := ubnP #|T|; elim: n T delta => // n IH T delta lt conn per.
have [few | several] := leqP #|T| k.
  by exists (fun _ c => c) => [? ? ? // | A _]; apply: leq_trans (max_card _) few.
have [p [q [ne S]]] := painted_stable_pair conn per several.
have R := painted_recolors delta (best_choice delta alpha).
set again := look (painted _ _) in S R; have H := quotient_homomorphism again.
have /IH : #|classes (leaders again)| < n := leq_trans (quotient_smaller ne S) lt.
move/(_ _ (quotient_connected H (@class_of_onto _ _) (recolored_connected R conn))).
case/(_ (quotient_period H (recolored_period R per)))=> sigma inj small.
pose class := class_of (leaders again).
exists (fun x c => swap (best_choice delta alpha x) (sigma (class x) c)).
  by move=> x a b /(inv_inj (swapK _))/inj.
move=> A DA; pose last k c := look (quotient again (leaders again)) k (sigma k c).
have back : {in A &, forall x y, mergeable last (class x) (class y) -> x = y}.
  move=> x y xA yA M; apply: DA => //; apply: (@lifted_mergeable _ _ _ _ _ _ H _ sigma last) M => //.
    by move=> u v /same_class.
  by move=> u c; exact/esym/R.2.
rewrite -(@card_in_imset _ _ class) => [|x y xA yA E]; last by apply: back; rewrite // E; exists [::].
by apply: small => _ _ /imsetP[x xA ->] /imsetP[y yA ->] /back->.
Qed.

End Recoloring.
