(** The main theorems. With Definitions.v, this is all that a reader has to audit. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Definitions Tables Checker TableSolver.

(** * The verifier's criterion *)

Theorem synchronizes_iff_all_pairs_merge t : is_graph t ->
  synchronizes t <-> forall p q, p < size t -> q < size t -> can_merge t p q.
Proof. exact: synchronizes_iff_pairs. Qed.

(** The classes need not cover the graph, so this serves a periodic sink too. *)
Theorem cyclic_classes_refute g t p (class : nat -> pred nat) a :
  is_graph g -> is_coloring g t -> 1 < p ->
  (forall i, i < p -> leads_into g (class i) (class (i.+1 %% p))) ->
  (forall i j v, i < p -> j < p -> class i v -> class j v -> i = j) ->
  a < size g -> class 0 a -> ~ synchronizes t.
Proof. by move=> G C; apply: classes_apart. Qed.

Theorem two_closed_sets_refute g t (A B : pred nat) a b :
  is_graph g -> is_coloring g t ->
  leads_into g A A -> leads_into g B B -> (forall v, A v -> ~~ B v) ->
  a < size g -> b < size g -> A a -> B b -> ~ synchronizes t.
Proof. by move=> G C; apply: closed_sets_apart. Qed.

(** * The two programs that are extracted *)

Theorem checker_correct g t : check g t <-> [/\ is_graph g, is_coloring g t & synchronizes t].
Proof. exact: checkP. Qed.

Theorem solver_correct g : is_graph g -> strongly_connected g -> aperiodic g ->
  is_coloring g (solve g) /\ synchronizes (solve g).
Proof. by split; [apply: solve_is_coloring | apply: solve_synchronizes]. Qed.

(** * The road coloring theorem, for multigraphs with loops *)

Theorem road_coloring g : is_graph g -> strongly_connected g ->
  (exists2 t, is_coloring g t & synchronizes t) <-> aperiodic g.
Proof.
move=> G conn; split=> [[t] | /(solver_correct g G conn)[]]; last by exists (solve g).
exact: synchronizing_aperiodic.
Qed.

(** * The hypotheses can be met, and can fail *)

Definition triangle := [:: [:: 1; 2]; [:: 2; 0]; [:: 0; 1]].
Definition recolored := [:: [:: 2; 1]; [:: 2; 0]; [:: 0; 1]].
Definition pendulum := [:: [:: 1; 1]; [:: 0; 0]].

Example checker_computes :
  [/\ check triangle recolored, ~~ check triangle triangle & ~~ check pendulum recolored].
Proof. by vm_compute. Qed.

Example triangle_is_agw : [/\ is_graph triangle, strongly_connected triangle & aperiodic triangle].
Proof.
split=> // [u v lu lv | m divides].
  by exists (nseq (3 + v - u) 0); move: u v lu lv; do 2!case=> [|[|[|?]]] //.
have [two three] := (divides 0 [:: 0; 1] isT isT erefl, divides 0 [:: 0; 0; 0] isT isT erefl).
by apply/eqP; rewrite -dvdn1 -(dvdn_addr 1 two).
Qed.

Example pendulum_is_periodic t : is_coloring pendulum t -> ~ synchronizes t.
Proof.
move=> C; apply: (cyclic_classes_refute pendulum t 2 pred1 0) => // [|i j v _ _ /eqP-> /eqP //].
by case=> [|[|]] // _ u v /eqP->; rewrite !inE orbb.
Qed.

Example two_loops_never_meet t : is_coloring [:: [:: 0]; [:: 1]] t -> ~ synchronizes t.
Proof.
move=> C; apply: (two_closed_sets_refute _ t (pred1 0) (pred1 1) 0 1 _ C) => //;
  by [move=> u v /eqP->; rewrite inE | move=> v /eqP->].
Qed.
