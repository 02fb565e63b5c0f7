(** What the rules of clauses.py establish: no values of the variables make all facts true. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules SoundAutomata.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma flatten_parts T (parts : seq (seq T)) :
  flatten (collect parts (fun part => collect part id)) = flatten parts.
Proof. by rewrite /collect; elim: parts => //= part parts ->; rewrite map_id. Qed.

Section Values.
Variable value : pred nat.

Definition holds (clause : seq (seq nat)) := all value (item clause 0) ==> has value (item clause 1).

Lemma holdsE a b : holds [:: a; b] = all value a ==> has value b.
Proof. by []. Qed.

(** While [known] fails, the variables that it lists can be left out of a true clause. *)
Lemma the_rest_holds known clause : ~~ holds known -> holds clause ->
  all value [seq x <- item clause 0 | x \notin item known 0] ==>
  has value [seq x <- item clause 1 | x \notin item known 1].
Proof.
rewrite negb_imply => /andP[/allP yes /hasPn no] /implyP H; apply/implyP=> /allP rest.
have /H/hasP[x inside X] : all value (item clause 0).
  apply/allP=> x inside; have [/yes // | unknown] := boolP (x \in item known 0).
  by apply: rest; rewrite mem_filter unknown.
by apply/hasP; exists x; rewrite // mem_filter inside andbT; apply: contraL X; apply: no.
Qed.

Lemma with_forcedP known clause : ~~ holds known -> holds clause -> ~~ holds (py_with_forced known clause).
Proof.
move=> K /(the_rest_holds K); rewrite /py_with_forced /collect /keep !map_id.
case: filter => [|x [|? ?]]; case: filter => [|y [|? ?]] //=; rewrite holdsE ?orbF ?andbT.
  by rewrite all_rcons => ->.
by rewrite has_rcons implybF => /negbTE->.
Qed.

Lemma followsP clauses i hints conflict : (forall j, j < i -> holds (item clauses j)) ->
  py_follows clauses i hints conflict -> holds (item clauses i).
Proof.
move=> earlier /and3P[/earlier/implyP last before]; apply: contraLR.
elim: hints (item clauses i) before => [|h hints IH] known /=; last first.
  by case/andP=> /earlier H /IH rest K; apply/rest/with_forcedP.
move=> _; apply: contra => /andP[/everyP yes /everyP no]; apply/implyP=> /allP V.
have /last/hasP[x /no inside X] : all value (item (item clauses conflict) 0) by apply/allP=> x /yes/V.
by apply/hasP; exists x.
Qed.

Lemma are_refutedP facts lemmas : py_are_refuted facts lemmas -> ~ all holds facts.
Proof.
case/andP=> /rangeP steps /(has_nthP [::])[i li /andP[/nilP none /nilP no]] /(all_nthP [::]) F.
suff : holds (nth [::] (py_all_clauses facts lemmas) i) by rewrite /holds none no.
elim/ltn_ind: i li {none no} => i IH li; have [fact | ge] := ltnP i (size facts).
  by rewrite /py_all_clauses flatten_parts /item /= nth_cat fact; apply: F.
apply: followsP => [j lj|]; first exact/IH/(ltn_trans lj).
rewrite -[X in py_follows _ X](subnKC ge); apply: steps; rewrite ltn_subLR //.
by move: li; rewrite /py_all_clauses flatten_parts /= cats0 size_cat size_collect size_iota.
Qed.

End Values.
