(** Lemma 10, as repaired. Take a vertex that is farthest from [pk], outside the common path. Its way
    to [pk] misses one of the two branches. Closing the cycle of that branch leaves it deepest,
    and every vertex that is as deep has the root [pk]. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Imperative Paper Running Definitions Automata Maps.
From RoadColoring Require Import PaperSearch PaperForest PaperFlips PaperPairs.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set Default Proof Using "All".

Lemma before_on_path (T : eqType) (g : T -> T) x s y :
  fpath g x s -> y \in s -> exists2 z, z \in belast x s & g z = y.
Proof.
elim: s x => //= a s IH x /andP[/eqP E /IH{}IH] /predU1P[-> | /IH[z zs <-]].
  by exists x; rewrite ?mem_head.
by exists z; rewrite // inE zs orbT.
Qed.

Section TwoCycles.
Variables (fuel n d : nat) (delta : 'I_n.+1 -> 'I_d.+1 -> 'I_n.+1).
Hypothesis Fuel : n.+1 < fuel.
Local Notation T := 'I_n.+1.
Local Notation vals := (map (@nat_of_ord n.+1)).
Local Notation alpha := (fun x => delta x ord0).

(** A path of bunches from [pk], whose other vertices are entered from one vertex only. *)
Definition of_bunches pk (rest : seq T) :=
  [/\ fpath alpha pk rest, all (bunch delta) (belast pk rest), uniq (pk :: rest)
    & forall x y, edge delta x y -> y \in rest -> x \in belast pk rest].

Definition is_common_path path :=
  exists pk rest, [/\ path = vals (pk :: rest), of_bunches pk rest & ~~ bunch delta (last pk rest)].

Lemma common_pathP :
  ok (py_common_path fuel (rows delta)) (fun found => forall path, found = Some path -> is_common_path path).
Proof.
set Q := (X in ok _ X); apply: ok_bind (incomingP fuel (@rows_inside _ _ _ Fuel delta)) _ => B [En E].
pose lone (y : T) := size (undup (row B y)) == 1.
have origins (y : T) : get B y = Some (row B y) by rewrite get_row // En size_tab.
have same x x' y : lone y -> edge delta x y -> edge delta x' y -> x' = x.
  rewrite -!mem_row -!(row_rows Fuel) -!E /lone => + xy; rewrite (one_value xy) => /allP H.
  by move/H/eqP/ord_inj.
rewrite iota_tab /=; apply: ok_bind (ok_until (fun _ _ => True) Q _ _) _ => [//| _ pk _ _ _ _ | [[] _ | found ?]];
  try exact: ok_some.
rewrite origins /py_is_bunch /= -/(lone pk); case: ifPn => [joins | _]; last exact: ok_some.
pose so_far rest := of_bunches pk rest /\ all lone rest.
apply: ok_bind (ok_while (fun k st => exists rest, [/\ st = vals (pk :: rest), so_far rest & n <= k + size rest])
  (fun st => exists2 rest, st = vals (pk :: rest) & of_bunches pk rest) n (ltnW Fuel) _ _) _.
- by exists [::]; rewrite addn0.
- move=> k _ [rest [-> [OB lones] le]]; rewrite /= get_last_cons last_map /= get_tab /= one_targetE get_tab0 /=.
  have [path bunches U entry] := OB; set x := last pk rest; rewrite origins /= -/(lone _).
  case: ifP => [Bx | _] /=; last by apply: ok_some; exists rest.
  case: ifP => [Ly | _] /=; last by apply: ok_some; exists rest.
  have U1 : uniq (pk :: rcons rest (delta x ord0)).
    rewrite -rcons_cons rcons_uniq U andbT inE negb_or; apply/andP; split.
      by apply: contraNneq joins => <-.
    apply/negP=> /(entry _ _ (edge_of delta x ord0)); move: U; rewrite lastI rcons_uniq.
    by case/andP=> /negP.
  have : size (pk :: rcons rest (delta x ord0)) <= n.+1.
    by rewrite -(card_uniqP U1) (leq_trans (max_card _)) ?card_ord.
  rewrite /= size_rcons ltnS; case: k le => [|k] le; first by rewrite ltnNge le.
  move=> _; apply: ok_some; exists k => //; exists (rcons rest (delta x ord0)).
  split; rewrite /= ?map_rcons ?size_rcons ?addnS //; split; last by rewrite all_rcons Ly.
  split=> //; rewrite ?belast_rcons ?lastI ?all_rcons ?Bx //; first by rewrite rcons_path path /=.
  move=> z y e; rewrite !mem_rcons !inE => /predU1P[Ey | /(entry _ _ e)->]; last exact: orbT.
  by rewrite Ey in e; rewrite (same x z _ Ly (edge_of delta x ord0) e) eqxx.
move=> _ [rest -> OB]; rewrite /= get_last_cons last_map /= get_tab /= one_targetE.
by case: ifP => N; apply: ok_some => // _ [<-]; exists pk, rest.
Qed.

Section Lemma10.
Variables (pk : T) (rest : seq T) (t : T -> T).
Hypotheses (OB : of_bunches pk rest) (tree : tree_into delta pk t).
Local Notation p1 := (last pk rest).
Local Notation D x := (findex t x pk).
Local Notation branch x := (traject t x (D x)).

Lemma branchE toward (w : T) : (forall x : T, lookup toward x = Some (t x : nat)) ->
  py_branch fuel toward w pk = Some (vals (branch w)).
Proof.
have [_ _ reaches] := tree; move=> Et; apply: ok_eq; rewrite /py_branch /=.
apply: ok_bind (ok_while (fun k st => exists2 j, st = (iter j t w : nat, vals (traject t w j)) & k + j = D w)
  (fun st => st.2 = vals (branch w)) (D w) _ _ _) _; last by case=> v s /= ->; apply: ok_some.
- apply: ltn_trans Fuel; rewrite (leq_trans (findex_max (reaches w))) //.
  by rewrite -[X in _ <= X]card_ord max_card.
- by exists 0; rewrite ?addn0.
move=> k _ [j -> E]; rewrite (inj_eq (@ord_inj _)) (findex_first (reaches w)) -{1}E ?leq_addl //.
case: k E => [|k] E; first by rewrite add0n eqxx; apply: ok_some; rewrite /= -E.
rewrite ltn_eqF /= ?addSn ?ltnS ?leq_addl // Et; apply: ok_some; exists k => //.
by exists j.+1; rewrite -?addSnnS // trajectSr map_rcons.
Qed.

Lemma from_outside x y : x \notin belast pk rest -> edge delta x y -> y \notin rest.
Proof. by have [_ _ _ entry] := OB; move=> out /entry H; apply: contra out. Qed.

Lemma from_the_fork y : edge delta p1 y -> y \notin rest.
Proof. by apply: from_outside; have [_ _ + _] := OB; rewrite lastI rcons_uniq => /andP[]. Qed.

Lemma stays_outside x j : x \notin rest -> j < D x -> iter j t x \notin pk :: rest.
Proof.
have [_ edges reaches] := tree; move=> out; elim: j => [|j IH] lt.
all: rewrite inE negb_or (findex_first (reaches x) (ltnW lt)) ltn_eqF //=.
have off := IH (ltnW lt); apply: from_outside (edges _ _); apply: contra off; first exact: mem_belast.
by move/eqP->; apply: mem_head.
Qed.

(** [f] is the subgraph that closes the cycle through the edge from [p1] to [w]. *)
Definition closes w (f : T -> T) :=
  f p1 = w /\ forall x, x != p1 -> f x = if x == pk then delta pk ord0 else t x.

Lemma closes_spans w f : edge delta p1 w -> closes w f -> spans delta f.
Proof.
have [_ edges _] := tree; move=> e [fork others] x; have [-> | /others->] := eqVneq x p1; first by rewrite fork.
by case: eqP => [-> | /eqP/edges //]; apply: edge_of.
Qed.

Lemma closes_one_tree w f z : edge delta p1 w -> closes w f -> z \notin rest -> 0 < D z ->
  (forall x, x \notin rest -> D x <= D z) -> iter (D z).-1 t z \notin branch w ->
  one_maximal_tree f /\ forall p, level f p = height f -> tree_root f p = pk.
Proof.
have [[path /allP bunches U _] [_ edges reaches]] := (OB, tree).
move=> /from_the_fork out_w [fork others] out_z pos farthest misses.
have follows x j : x \notin rest -> j <= D x -> iter j f x = iter j t x.
  move=> out; elim: j => // j IH lt; rewrite /= IH 1?ltnW //; have off := stays_outside out lt.
  rewrite others; last by apply: contraNneq off => ->; apply: mem_last.
  by move: off; rewrite inE => /norP[/negbTE->].
have arrives x : x \notin rest -> iter (D x) f x = pk by move/follows->; rewrite ?iter_findex.
have along : fpath f pk rest.
  have : {in belast pk rest, forall x, f x = delta x ord0}.
    move=> x xb; rewrite others; last by apply: contraTneq U => E; rewrite lastI rcons_uniq -E xb.
    by case: eqP => [-> // | /eqP/edges/(bunch_edge (bunches x xb))].
  elim: (rest) (pk) path => //= y s IH x /andP[e /IH{}IH] H; rewrite H ?mem_head // e IH // => a As.
  by apply: H; rewrite inE As orbT.
have C1 : cyclic f p1.
  rewrite /cyclic fork; apply: connect_trans (path_connect along (mem_last _ _)).
  by apply/reachP; exists (D w); apply: arrives.
have last_edge : f (iter (D w) f p1) = pk by rewrite -iterS iterSr fork arrives.
have Ck : cyclic f pk by rewrite -last_edge cyclic_next ?cyclic_iter.
have deep : (D z).-1 < level f z.
  have lt : (D z).-1 < D z by rewrite prednK.
  rewrite ltnNge -levelE; apply: contra misses => Cy; rewrite -follows ?leq_pred //.
  have : iter (D z).-1 f z = iter (D w) f p1.
    by apply: (cyclic_inj Cy); rewrite ?cyclic_iter // last_edge -iterS prednK ?arrives.
  case Ew : (D w) => [|j] E; first by case/negP: (stays_outside out_z lt); rewrite -follows ?leq_pred // E mem_last.
  by apply/trajectP; exists j; rewrite // E iterSr fork follows // Ew.
have rooted x : (D z).-1 < level f x -> tree_root f x = pk.
  rewrite prednK // => high; have out : x \notin rest.
    apply: contraTN (leq_trans pos high) => xr; rewrite lt0n negbK level0.
    by apply: (cyclic_reach Ck); apply: (path_connect along); apply/orP; right.
  rewrite /tree_root -(arrives x out); congr (iter _ f x); apply/eqP.
  by rewrite eqn_leq -levelE arrives // Ck (leq_trans (farthest x out)).
split=> [|p Ep]; first exact: one_tree_above deep rooted.
by apply: rooted; rewrite Ep (leq_trans deep) // (heightP f).1.
Qed.

End Lemma10.

Theorem Lemma_10 : connected delta -> ok (py_two_cycles_with_intersection fuel (rows delta))
  (fun found => forall R, found = Some R -> exists f, [/\ R = forest f, spans delta f & one_maximal_tree f]).
Proof.
move=> conn; apply: ok_bind common_pathP _ => -[_ /(_ _ erefl)[pk [rest [-> OB forks]]] | _]; last exact: ok_some.
rewrite /= get_last_cons last_map /=; set p1 := last pk rest.
apply: ok_bind (towardP Fuel pk conn) _ => B /ok_bind; apply=> toward [t Et tree].
rewrite iota_tab /= !get_tab /= get_tab0 /=; set u := delta p1 ord0; have eu : edge delta p1 u := edge_of _ _ _.
have [v [-> ev new]] := another_targetP fuel u forks; rewrite /= !(branchE OB tree _ Et) /= negbK.
case: ifPn => [_ | /hasPn disjoint]; first exact: ok_some.
pose base x := if x == pk then delta pk ord0 else t x.
rewrite (each_tab (fun x => base x : nat)) /= => [|x]; last first.
  by rewrite /base (inj_eq (@ord_inj _)); case: eqP => [-> | _ //]; rewrite get_tab /= get_tab0.
rewrite put_tab /= (@eq_tab _ _ _ (fun x => moved base p1 v x : nat)) => [|x]; last by rewrite /moved; case: ifP.
rewrite (FindParameters Fuel) /= (one_flipE Fuel) /= (has_one_maximal_treeE Fuel) /=.
set fv := moved base p1 v; set fu := moved fv p1 u.
have Hv : closes pk rest t v fv by split=> [|x]; [apply: moved_at | apply: moved_flipped].
have Hu : closes pk rest t u fu by split=> [|x ne]; rewrite /fu ?moved_at // moved_flipped // Hv.2.
pose good (f : T -> T) := one_maximal_tree f /\ forall p, level f p = height f -> tree_root f p = pk.
have one_of : good fv \/ good fu.
  have [out_u out_v] := (from_the_fork OB tree eu, from_the_fork OB tree ev); have [_ _ reaches] := tree.
  case: (@arg_maxnP _ u (fun x => x \notin rest) (fun x => findex t x pk) out_u) => z out_z farthest.
  have pos : 0 < findex t z pk.
    rewrite lt0n; apply: contra new => /eqP zero; have := farthest _ out_u; have := farthest _ out_v.
    by rewrite /= zero !leqn0 !findex_eq0 => /eqP-> /eqP->.
  have [Bu | Nu] := boolP (iter (findex t z pk).-1 t z \in traject t u (findex t u pk)); [left | right].
    apply: (closes_one_tree OB tree ev Hv out_z pos farthest).
    by rewrite -mem_vals; apply: disjoint; rewrite mem_vals.
  exact: (closes_one_tree OB tree eu Hu out_z pos farthest).
apply: (@ok_bind _ _ _ _ (fun taken : bool => one_maximal_tree (if taken then fv else fu))).
  case: ifPn => [one | /negP none]; last by apply: ok_some; case: one_of => -[].
  have [p [others [-> Ep]]] := deepest_first (one_tree_height one); rewrite /= get_tab; apply: ok_some.
  by case: ifP => //; case: one_of => -[// _ /(_ p Ep)->]; rewrite eqxx.
case=> one; apply: ok_some => _ [<-]; eexists; split; try exact: erefl; try exact: one.
  exact: (closes_spans OB tree ev Hv).
exact: (closes_spans OB tree eu Hu).
Qed.

End TwoCycles.
