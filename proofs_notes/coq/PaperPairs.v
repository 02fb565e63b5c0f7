(** The three ways in which a round can end: a loop, two bunches, or one maximal tree. Cliques.v has
    Lemma 9 itself, so here it is shown that the code takes the lemma's two vertices. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Imperative Paper Running Definitions Automata Maps Cliques Quotients.
From RoadColoring Require Import PaperSearch PaperForest PaperFlips.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set Default Proof Using "All".

Section Pairs.
Variables (fuel n d : nat).
Hypothesis Fuel : n.+1 < fuel.
Local Notation T := 'I_n.+1.
Local Notation C := 'I_d.+1.
Implicit Types (delta : T -> C -> T) (f : T -> T).

Lemma row_rows delta (x : T) : row (rows delta) x = nums (delta x).
Proof. exact: nth_tab. Qed.

Lemma in_rows delta u v : v \in row (rows delta) u -> exists x y : T, [/\ u = x, v = y & edge delta x y].
Proof.
move=> uv; have := source_lt uv; rewrite size_tab => lu; move: uv.
rewrite -[u]/(nat_of_ord (Ordinal lu)) row_rows => /mapP[c _ ->].
by exists (Ordinal lu), (delta (Ordinal lu) c); rewrite edge_of.
Qed.

Lemma rows_inside delta : inside (rows delta).
Proof. by move=> u v /in_rows[x [y [_ -> _]]]; rewrite size_tab. Qed.

(** Remark 5. *)
Lemma paintP delta f : spans delta f -> exists sigma again,
  [/\ py_paint fuel (rows delta) (forest f) = Some (rows again), recolors delta sigma again
    & forall x, again x ord0 = f x].
Proof.
move=> S; have /fin_all_exists[beta H] x : exists beta : C,
    index_of (nums (delta x)) (f x) = Some (nat_of_ord beta) /\ delta x beta = f x.
  have inside : (f x : nat) \in nums (delta x) by rewrite mem_row.
  have := inside; rewrite -index_mem size_tab => lt; exists (Ordinal lt); rewrite /index_of inside.
  by split=> //; apply: ord_inj; have := nth_index 0 inside; rewrite (nth_tab _ _ (Ordinal lt)).
pose sigma x (c : C) := if c == beta x then ord0 else if c == ord0 then beta x else c.
exists sigma, (fun x c => delta x (sigma x c)); split=> [| | x].
- rewrite /py_paint /= zipped_map /=; apply: each_tab => x.
  rewrite /py_with_alpha (H x).1 /= get_tab get_tab0 /= (put_tab _ ord0) /= put_tab; congr Some.
  by apply: eq_tab => c; rewrite /sigma; case: ifP => //; case: ifP.
- split=> // x; apply: inv_inj => c; rewrite /sigma.
  have [-> | cb] := eqVneq c (beta x); first by rewrite eqxx; case: eqP.
  by have [-> | c0] := eqVneq c ord0; rewrite ?eqxx ?(negbTE cb) ?(negbTE c0).
by rewrite /sigma eqxx -(H x).2; case: eqP => // <-.
Qed.

(** A search of the reversed graph gives a tree into [r]. *)
Definition tree_into delta r (t : T -> T) :=
  [/\ t r = r, forall x, x != r -> edge delta x (t x) & forall x, fconnect t x r].

Lemma towardP delta (r : T) : connected delta ->
  ok (py_incoming fuel (rows delta)) (fun B => ok (py_search fuel B [:: r : nat]) (fun toward =>
    exists2 t : T -> T, forall x : T, lookup toward x = Some (t x : nat) & tree_into delta r t)).
Proof.
move=> conn; apply: ok_weaken (incomingP fuel (@rows_inside delta)) _ => B []; rewrite size_tab => En E.
have ins : inside B by move=> u v; rewrite E En => /source_lt; rewrite size_tab.
apply: ok_weaken (search_oneP ins _ (r := r) _) _; rewrite ?En // => found [G start K].
have /andP[U _] := grown_keys ins G.
have all_found (x : T) : (x : nat) \in keys found.
  apply/K; have [w] := conn x r; elim: w x => [x <- | c w IH x /IH]; first exact: here.
  by move/onward; apply; rewrite E row_rows mem_row edge_of.
have /fin_all_exists[t H] (x : T) : exists y : T, (x : nat, y : nat) \in found /\ (x != y -> edge delta x y).
  have /mapP[[v u] inside /= Ev] := all_found x; rewrite -Ev in inside.
  have [Eu | ne] := eqVneq (x : nat) u; first by exists x; rewrite {2}Eu eqxx.
  have := grown_edge G inside ne; rewrite E => /in_rows[_ [y [/ord_inj<- Eu e]]].
  by exists y; rewrite -Eu.
have at_t (x : T) : lookup found x = Some (t x : nat) := mem_lookup U (H x).1.
exists t => //; split=> [|x ne|x].
- have [s] := grown_reach G (all_found r); rewrite mem_starts => ss _; move: (ss).
  by rewrite (start s ss) => /(mem_lookup U); rewrite at_t => -[/ord_inj].
- apply: (H x).2; apply: contra ne => /eqP Ex; apply/eqP/ord_inj/start.
  by rewrite {2}Ex (H x).1.
apply: (@grown_induction B found (fun v => forall x : T, v = x -> fconnect t x r) G _ _ x) => //.
  by move=> v /start-> y /ord_inj<-.
move=> v u /(mem_lookup U) Eu _ IH y Ev; apply: connect_trans (fconnect1 t y) (IH _ _).
by move: Eu; rewrite Ev at_t => -[].
Qed.

Theorem FindLoopColoring delta : connected delta -> ok (py_find_loop_coloring fuel (rows delta))
  (fun found => forall A, found = Some A ->
     exists sigma again, [/\ A = rows again, recolors delta sigma again & synchronizing again]).
Proof.
move=> conn; set Q := (X in ok _ X); rewrite /py_find_loop_coloring enumerate_tab.
apply: ok_bind (ok_until (fun _ _ => True) Q _ _) _ => [//| _ r _ _ _ _ | [[] _ | found ?]]; try exact: ok_some.
rewrite mem_row; case: ifP => [loop | _]; last exact: ok_some.
apply: ok_bind (towardP r conn) _ => B /ok_bind; apply=> toward [t Et [tr tree reaches]].
rewrite iota_tab /= (each_tab (fun x => t x : nat)) //= (FindParameters Fuel) /=.
have [|sigma [again [-> R alpha]]] := @paintP delta t.
  by move=> x; have [-> | /tree //] := eqVneq x r; rewrite tr.
apply: ok_some => _ [<-]; exists sigma, again; split=> //.
have power j x : act again x (nseq j ord0) = iter j t x.
  by elim: j x => // j IH x; rewrite iterSr -IH /= alpha.
apply/pair_criterion=> p q; have [/reachP[i Ei] /reachP[j Ej]] := (reaches p, reaches q).
by exists (nseq (j + i) ord0); rewrite !power {2}addnC !iterD Ei Ej !iter_fix.
Qed.

Definition stable_pair delta (pair : nat * nat) :=
  exists p q : T, [/\ pair = (p : nat, q : nat), p != q & stable delta p q].

Theorem FindTwoIncomingBunches delta : ok (py_find_two_incoming_bunches fuel (rows delta))
  (fun found => if found is Some two then stable_pair delta two else no_two_bunches delta).
Proof.
set Q := (X in ok _ X); rewrite /py_find_two_incoming_bunches enumerate_tab /=.
pose notes (done : seq T) origin :=
  (forall x, x \in done -> bunch delta x -> lookup origin (delta x ord0) = Some (x : nat)) /\
  forall p q, lookup origin p = Some q -> exists x : T, [/\ q = x, x \in done, bunch delta x & p = delta x ord0].
apply: ok_bind (ok_until notes Q _ _) _ => [//| done r rest origin E [noted only] | [origin [noted _] | found ?]].
- rewrite /= one_targetE; case: ifPn => [Br | /negP Nr]; last first.
    apply: ok_some; split=> [x | p q /only[x [? xd ? ?]]]; first by rewrite mem_rcons => /predU1P[-> // | /noted].
    by exists x; rewrite mem_rcons inE xd orbT.
  rewrite get_tab0 /= mem_keys; case El : (lookup _ _) => [q|] /=; apply: ok_some.
    have [x [-> xd Bx /ord_inj same]] := only _ _ El; exists x, r; split=> //.
      by apply: contraTneq (enum_uniq T) => Ex; rewrite E cat_uniq /= -Ex xd andbF.
    by apply: (lemma_3 ord0) => c; rewrite (eqP (forallP Bx c)) (eqP (forallP Br c)).
  split=> [x | p q]; rewrite lookup_store.
    rewrite mem_rcons => /predU1P[-> | xd Bx]; first by rewrite eqxx.
    by case: eqP El => [-> | _ _]; rewrite noted.
  case: eqP => [<- [<-] | _ /only[x [? xd ? ?]]]; first by exists r; rewrite mem_rcons mem_head.
  by exists x; rewrite mem_rcons inE xd orbT.
- apply: ok_some => x y Bx By same; have := noted x (mem_enum _ _) Bx.
  by rewrite same noted ?mem_enum // => -[/ord_inj].
exact: ok_some.
Qed.

Theorem MaximalTreeToStablePair delta f :
  connected delta -> (forall x, delta x ord0 = f x) -> one_maximal_tree f ->
  ok (py_maximal_tree_to_stable_pair fuel (rows delta) (forest f)) (stable_pair delta).
Proof.
move=> conn alpha one; have pos := one_tree_height one; have [p [others [Ed Ep]]] := deepest_first pos.
have top := deepest_tops one Ep; rewrite -(prednK pos) in Ep.
rewrite /py_maximal_tree_to_stable_pair /= Ed /= get_tab /= (last_before_rootE Fuel Ep) /=.
have [c [-> Cc Ec]] := cycle_predecessorP Fuel (root_cyclic f p); apply: ok_some.
have [|ne S] := @lemma_9 _ _ delta [:: ord0] f (fun x => esym (alpha x)) p c conn top Cc.
  by rewrite Ec /tree_root Ep.
by rewrite Ep in ne S; exists (iter (height f).-1 f p), c.
Qed.

End Pairs.
