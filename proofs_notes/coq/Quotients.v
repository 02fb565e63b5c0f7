(** Theorem 1. A recoloring has the same walks, and a quotient has their images, so both stay
    connected and no period grows. A lifted coloring leads two states into one class, where they are
    stable and so merge. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Automata.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** [again] is [delta] with the colors at each vertex [x] permuted by [sigma x]. *)
Definition recolors (T C : finType) (delta : T -> C -> T) (sigma : T -> C -> C) again :=
  (forall x, injective (sigma x)) /\ forall x c, again x c = delta x (sigma x c).

Section Recoloring.
Variables (T C : finType) (delta again : T -> C -> T) (sigma : T -> C -> C).
Hypothesis R : recolors delta sigma again.

Lemma same_walks w x : exists2 u, size u = size w & act again x u = act delta x w.
Proof.
elim: w x => [|c w IH] x; first by exists [::].
rewrite /=; have [u <- E] := IH (delta x c).
by exists (invF (R.1 x) c :: u); rewrite //= R.2 f_invF.
Qed.

Lemma recolored_connected : connected delta -> connected again.
Proof. by move=> conn p q; have [w <-] := conn p q; have [u _] := same_walks w p; exists u. Qed.

Lemma recolored_primitive : primitive delta -> primitive again.
Proof. by move=> prim m D; apply: prim => x w; have [u <- <-] := same_walks w x; apply: D. Qed.

Lemma recolored_period k : period_at_most delta k -> period_at_most again k.
Proof. by move=> per m D; apply: per => x w; have [u <- <-] := same_walks w x; apply: D. Qed.

End Recoloring.

(** [class_of] maps [delta] onto its quotient [small]. *)
Definition homomorphism (T Q C : finType) (delta : T -> C -> T) small (class_of : T -> Q) :=
  forall x c, class_of (delta x c) = small (class_of x) c.

Lemma class_of_act (T Q C : finType) (delta : T -> C -> T) small (class_of : T -> Q) w x :
  homomorphism delta small class_of -> class_of (act delta x w) = act small (class_of x) w.
Proof. by move=> H; elim: w x => //= c w IH x; rewrite IH H. Qed.

Section Quotient.
Variables (T Q C : finType) (delta : T -> C -> T) (small : Q -> C -> Q) (class_of : T -> Q).
Hypothesis H : homomorphism delta small class_of.

Lemma quotient_connected : (forall q, exists x, class_of x = q) -> connected delta -> connected small.
Proof.
move=> onto conn p q; have [[x <-] [y <-]] := (onto p, onto q); have [w <-] := conn x y.
by exists w; rewrite (class_of_act _ _ H).
Qed.

Lemma quotient_primitive : primitive delta -> primitive small.
Proof.
move=> prim m D; apply: prim => x w E; apply: (D (class_of x)).
by rewrite -(class_of_act _ _ H) E.
Qed.

Lemma quotient_period k : period_at_most delta k -> period_at_most small k.
Proof.
move=> per m D; apply: per => x w E; apply: (D (class_of x)).
by rewrite -(class_of_act _ _ H) E.
Qed.

(** "No" passes from any quotient to the automaton. *)
Lemma quotient_mergeable p q : mergeable delta p q -> mergeable small (class_of p) (class_of q).
Proof. by case=> w E; exists w; rewrite -!(class_of_act _ _ H) E. Qed.

Hypothesis classes_stable : forall p q, class_of p = class_of q -> stable delta p q.

Lemma lifted_mergeable sigma small' delta' p q :
  recolors small sigma small' -> (forall x c, delta' x c = delta x (sigma (class_of x) c)) ->
  mergeable small' (class_of p) (class_of q) -> mergeable delta' p q.
Proof.
move=> [inj Es] Ed [w reset].
have H' : homomorphism delta' small' class_of by move=> x c; rewrite Ed Es H.
apply: (@mergeable_back _ _ _ _ _ w).
have : class_of (act delta' p w) = class_of (act delta' q w) by rewrite !(class_of_act _ _ H').
move: (act _ p w) (act _ q w) => x y same; have [u /=] := classes_stable same [::].
(* The two stay in one class, so they are recolored alike, and their old walk still has a word. *)
elim: u x y same => [|c u IH] x y same /= E; first by exists [::].
apply: (@mergeable_back _ _ _ _ _ [:: invF (inj (class_of x)) c]).
by rewrite /= !Ed -same f_invF; apply: IH E; rewrite !H same.
Qed.

Theorem lifting sigma small' delta' :
  recolors small sigma small' -> (forall x c, delta' x c = delta x (sigma (class_of x) c)) ->
  synchronizing small' -> synchronizing delta'.
Proof.
move=> R Ed [w reset]; apply/pair_criterion=> p q.
by apply: (lifted_mergeable R Ed); exists w.
Qed.

Corollary quotient_synchronizing : synchronizing small -> synchronizing delta.
Proof. by apply: (@lifting (fun _ c => c)); split=> // ? ? ?. Qed.

End Quotient.
