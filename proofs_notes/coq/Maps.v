(** Definition 4. A spanning subgraph is a map from vertices to vertices. Every walk of it ends in a
    cycle: the level of a vertex is the number of steps to get there, and its root is where it
    arrives. *)
From mathcomp Require Import all_ssreflect.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Map.
Variables (T : finType) (f : T -> T).

Definition cyclic : pred T := fun x => fconnect f (f x) x.

Lemma reachP x y : reflect (exists k, iter k f x = y) (fconnect f x y).
Proof.
apply: (iffP idP) => [/iter_findex | [k <-]]; last exact: fconnect_iter.
by exists (findex f x y).
Qed.

Lemma cyclicP x : reflect (exists k, iter k.+1 f x = x) (cyclic x).
Proof. by apply: (iffP (reachP _ _)) => -[k E]; exists k; rewrite ?iterSr // -iterSr. Qed.

Lemma iterC i j x : iter i f (iter j f x) = iter j f (iter i f x).
Proof. by rewrite -!iterD addnC. Qed.

Lemma iter_multiple m k x : iter m f x = x -> iter (k * m) f x = x.
Proof. by move=> E; elim: k => // k IH; rewrite mulSn iterD IH. Qed.

Lemma cyclic_iter k x : cyclic x -> cyclic (iter k f x).
Proof. by case/cyclicP=> m E; apply/cyclicP; exists m; rewrite iterC E. Qed.

Lemma cyclic_next x : cyclic x -> cyclic (f x).
Proof. exact: (@cyclic_iter 1). Qed.

Lemma cyclic_reach x y : cyclic x -> fconnect f x y -> cyclic y.
Proof. by move=> Cx /reachP[k <-]; apply: cyclic_iter. Qed.

Lemma cyclic_back x y : cyclic x -> fconnect f x y -> fconnect f y x.
Proof.
case/cyclicP=> m E /reachP[k <-]; apply/reachP; exists (k * m).
by rewrite -iterD -mulnSr iter_multiple.
Qed.

Lemma cyclic_repeat i j x : i < j -> iter i f x = iter j f x -> cyclic (iter i f x).
Proof. by move=> ij E; apply/cyclicP; exists (j - i.+1); rewrite -iterD addSnnS subnK. Qed.

Lemma cycle_predecessor x : cyclic x -> exists2 y, cyclic y & f y = x.
Proof. by move=> Cx; have /cyclicP[k E] := Cx; exists (iter k f x); rewrite ?cyclic_iter. Qed.

(** The paper's m: a common multiple of the lengths of all cycles. *)
Lemma common_period : exists m, forall x, cyclic x -> iter m.+1 f x = x.
Proof.
suff /(_ (enum T)) [m E] : forall s : seq T,
    exists m, forall x, x \in s -> cyclic x -> iter m.+1 f x = x.
  by exists m => x; apply: E; rewrite mem_enum.
elim=> [|y s [m E]]; first by exists 0.
have [/cyclicP[k Ek] | Ny] := boolP (cyclic y); last first.
  by exists m => x /predU1P[-> | /E //]; rewrite (negbTE Ny).
exists (m.+1 * k.+1).-1 => x; rewrite prednK //.
by case/predU1P=> [-> _ | /E Ex /Ex ?]; [|rewrite mulnC]; apply: iter_multiple.
Qed.

Lemma cyclic_inj x y : cyclic x -> cyclic y -> f x = f y -> x = y.
Proof.
have [m E] := common_period.
by move=> /E Ex /E Ey Exy; rewrite -Ex iterSr Exy -iterSr.
Qed.

Lemma eventually_cyclic x : exists k, cyclic (iter k f x).
Proof.
have /trajectP[i lt E] := looping_order f x.
by exists i; apply: cyclic_repeat lt _.
Qed.

Definition level x := ex_minn (eventually_cyclic x).
Definition tree_root x := iter (level x) f x.

Lemma levelE k x : cyclic (iter k f x) = (level x <= k).
Proof.
rewrite /level; case: ex_minnP => m Cm least; apply/idP/idP => [/least // | /subnK <-].
by rewrite iterD cyclic_iter.
Qed.

Lemma level_iter k x : level (iter k f x) = level x - k.
Proof.
have E j : (level (iter k f x) <= j) = (level x - k <= j).
  by rewrite -levelE -iterD levelE leq_subLR addnC.
by apply/eqP; rewrite eqn_leq E leqnn -E leqnn.
Qed.

Lemma same_tree x y : fconnect f x y -> ~~ cyclic y -> tree_root y = tree_root x.
Proof.
case/reachP=> k <-; rewrite levelE -ltnNge => /ltnW le.
by rewrite /tree_root level_iter -iterD subnK.
Qed.

(** The vertex [p] is deepest, and every vertex that is as deep is in the same tree. *)
Definition tops_only_maximal_tree p :=
  (0 < level p) &&
  [forall x, (level x < level p) || (level x == level p) && (tree_root x == tree_root p)].

Definition one_maximal_tree := [exists p, tops_only_maximal_tree p].

Lemma deepest_vertex (x0 : T) : exists p, forall x, level x <= level p.
Proof. by case: (@arg_maxnP T x0 predT level isT) => p _ M; exists p => x; apply: M. Qed.

Lemma one_tree_above h z x0 :
  h < level x0 -> (forall x, h < level x -> tree_root x = z) -> one_maximal_tree.
Proof.
move=> deep same; have [p M] := deepest_vertex x0; have hp := leq_trans deep (M x0).
apply/existsP; exists p; rewrite /tops_only_maximal_tree (leq_trans _ hp) //=.
apply/forallP=> x; move: (M x); rewrite leq_eqVlt => /predU1P[E | -> //].
by rewrite !same ?E // !eqxx orbT.
Qed.

End Map.
