(** How to reason about translated code. [ok m Q] says that [m] succeeds with a result that has the
    property [Q]. A `for` loop needs an invariant, and a `while` loop also a number that falls. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Imperative.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set Default Proof Using "All".

Definition ok A (m : option A) (Q : A -> Prop) := exists2 x, m = Some x & Q x.

Lemma ok_some A (x : A) (Q : A -> Prop) : Q x -> ok (Some x) Q.
Proof. by exists x. Qed.

Lemma ok_bind A B m (next : A -> option B) (P : A -> Prop) Q :
  ok m P -> (forall x, P x -> ok (next x) Q) -> ok (bind m next) Q.
Proof. by case=> x -> Px; apply. Qed.

Lemma ok_weaken A m (P Q : A -> Prop) : ok m P -> (forall x, P x -> Q x) -> ok m Q.
Proof. by case=> x -> Px H; exists x => //; apply: H. Qed.

Lemma ok_eq A m (x : A) : ok m (eq^~ x) -> m = Some x.
Proof. by case=> y -> ->. Qed.

(** * Loops *)

Lemma for_map T U S (h : T -> U) s (state : S) body :
  for_loop (map h s) state body = for_loop s state (fun x => body (h x)).
Proof. by elim: s state => //= x s IH state; case: (body _ _) => /=. Qed.

Lemma for_rcons T S (s : seq T) x (state : S) body :
  for_loop (rcons s x) state body = bind (for_loop s state body) (body x).
Proof. by elim: s state => [|y s IH] state /=; case: (body _ _) => /=. Qed.

Lemma ok_for T S (I : seq T -> S -> Prop) s state body : I [::] state ->
  (forall done x rest state, s = done ++ x :: rest -> I done state ->
     ok (body x state) (I (rcons done x))) ->
  ok (for_loop s state body) (I s).
Proof.
move=> start; elim/last_ind: s => [_ | s x IH turn]; first exact: ok_some.
rewrite for_rcons; apply: ok_bind (IH _) _ => [done y rest next E | next].
  by apply: (turn _ _ (rcons rest x)); rewrite E rcons_cat.
by apply: (turn _ _ [::]); rewrite cats1.
Qed.

Definition either S R (P : S -> Prop) (Q : R -> Prop) (x : S + R) :=
  match x with inl state => P state | inr result => Q result end.

Lemma ok_until T U S R (I : seq T -> S -> Prop) (Q : R -> Prop) (h : T -> U) s state body :
  I [::] state ->
  (forall done x rest state, s = done ++ x :: rest -> I done state ->
     ok (body (h x) state) (either (I (rcons done x)) Q)) ->
  ok (for_until (map h s) state body) (either (I s) Q).
Proof.
move=> start turn; move: (erefl s : s = [::] ++ s) start.
elim: {2 3}s [::] state => [|x rest IH] done state E Id /=.
  by apply: ok_some; rewrite E cats0.
apply: ok_bind (turn _ _ _ _ E Id) _ => -[next In | result Qr]; last exact: ok_some.
by apply: IH In; rewrite cat_rcons.
Qed.

Lemma ok_while S (I : nat -> S -> Prop) (Q : S -> Prop) k fuel state body :
  k < fuel -> I k state ->
  (forall k state, I k state ->
     ok (body state) (fun r => if r.1 then exists2 j, j < k & I j r.2 else Q r.2)) ->
  ok (while_loop fuel state body) Q.
Proof.
move=> + + turn; elim: fuel k state => // fuel IH k state lt /turn H /=.
apply: ok_bind H _ => -[[] next] /=; last exact: ok_some.
by case=> j jk; apply: IH; apply: leq_trans jk _.
Qed.

Arguments ok_for {T S} I {s state body}.
Arguments ok_until {T U S R} I Q {h s state body}.
Arguments ok_while {S} I Q k {fuel state body}.

Lemma in_middle (T : eqType) (s done rest : seq T) x : s = done ++ x :: rest -> x \in s.
Proof. by move->; rewrite mem_cat mem_head orbT. Qed.

(** * Lists *)

Lemma get_nth T (x0 : T) s i : i < size s -> get s i = Some (nth x0 s i).
Proof. by move=> lt; rewrite /get (drop_nth x0 lt). Qed.

Lemma get_first T (x : T) s : get (x :: s) 0 = Some x.
Proof. by []. Qed.

Lemma get_last_cons T (x : T) s : get_last (x :: s) = Some (last x s).
Proof. by rewrite /get_last lastI rev_rcons. Qed.

Lemma putP T (x0 : T) s i x : i < size s ->
  exists s', [/\ put s i x = Some s', size s' = size s
               & forall j, nth x0 s' j = if j == i then x else nth x0 s j].
Proof.
move=> lt; exists (set_nth x s i x); rewrite /put lt size_set_nth (maxn_idPr lt); split=> //.
by elim: s i lt => // y s IH [|i] lt [|j] //=; apply: IH.
Qed.

Lemma each_map (T : eqType) U V (g : T -> V) (h : T -> U) s f :
  {in s, forall x, f (h x) = Some (g x)} -> each (map h s) f = Some (map g s).
Proof.
elim: s => //= x s IH E; rewrite E ?mem_head //= IH // => y ys.
by apply: E; rewrite inE ys orbT.
Qed.

Lemma each_in (T : eqType) V (g : T -> V) s f :
  {in s, forall x, f x = Some (g x)} -> each s f = Some (map g s).
Proof. by move=> E; rewrite -{1}[s]map_id; apply: each_map. Qed.

Lemma each_same T (s : seq T) : each s (fun x => Some x) = Some s.
Proof. by elim: s => //= x s ->. Qed.

Lemma each_ok (T : eqType) U V (P : T -> V -> Prop) (y0 : V) (h : T -> U) s f :
  {in s, forall x, ok (f (h x)) (P x)} ->
  ok (each (map h s) f) (fun r => exists2 g, r = map g s & {in s, forall x, P x (g x)}).
Proof.
move=> H; pose g x := odflt y0 (f (h x)); rewrite (@each_map _ _ _ g).
  by apply: ok_some; exists g => // x /H[y E]; rewrite /g E.
by move=> x /H[y E]; rewrite /g E.
Qed.

Lemma those_map (T : eqType) U (p : pred T) (h : T -> U) s test :
  {in s, forall x, test (h x) = Some (p x)} -> those (map h s) test = Some (map h (filter p s)).
Proof. by move=> E; rewrite /those (each_map E) /= filter_mask map_mask. Qed.

Lemma sorted_map (T : eqType) U (k : T -> nat) (h : T -> U) s key :
  {in s, forall x, key (h x) = Some (k x)} ->
  sorted_by (map h s) key = Some (map h (sort (relpre k leq) s)).
Proof. by move=> E; rewrite /sorted_by (each_map E) /= zip_map sort_map /unzip2 -map_comp. Qed.

Arguments each_map {T U V} g {h s f}.
Arguments each_in {T V} g {s f}.
Arguments each_ok {T U V} P y0 {h s f}.
Arguments those_map {T U} p {h s test}.
Arguments sorted_map {T U} k {h s key}.

Lemma zipped_map T U V (f : T -> U) (g : T -> V) s :
  zipped (map f s) (map g s) = Some [seq (f x, g x) | x <- s].
Proof. by rewrite /zipped !size_map eqxx zip_map. Qed.

Lemma enumerate_nth T (x0 : T) s : enumerate s = [seq (i, nth x0 s i) | i <- iota 0 (size s)].
Proof. by rewrite -zip_map map_id -/(mkseq _ _) mkseq_nth. Qed.

Lemma one_value (s : seq nat) x : x \in s -> (size (undup s) == 1) = all (pred1 x) s.
Proof.
rewrite -mem_undup -(eq_all_r (mem_undup s)); case: (undup s) (undup_uniq s) => [|a [|b t]] //.
  by rewrite inE /= andbT eq_sym => _ ->.
rewrite /= inE => /andP[/norP[ne _] _] _; apply/esym/negP=> /and3P[/eqP Ea /eqP Eb _].
by rewrite Ea Eb eqxx in ne.
Qed.

(** * Dicts *)

Lemma lookup_store V (d : seq (nat * V)) k x j :
  lookup (store d k x) j = if k == j then Some x else lookup d j.
Proof.
elim: d => [|[a y] d IH] //=; have [-> | ne] /= := eqVneq a k; first by case: (k == j).
by rewrite IH; have [<- | //] := eqVneq k j; rewrite (negbTE ne).
Qed.

Lemma mem_keys V (d : seq (nat * V)) k : (k \in keys d) = isSome (lookup d k).
Proof. by elim: d => [|[a y] d IH] //=; rewrite inE IH eq_sym; case: (a == k). Qed.

Lemma store_new V (d : seq (nat * V)) k x : k \notin keys d -> store d k x = rcons d (k, x).
Proof. by elim: d => [|[a y] d IH] //=; rewrite inE eq_sym => /norP[/negbTE-> /IH->]. Qed.

Lemma keys_rcons V (d : seq (nat * V)) k x : keys (rcons d (k, x)) = rcons (keys d) k.
Proof. exact: map_rcons. Qed.

Lemma key_of (V : eqType) (d : seq (nat * V)) k x : (k, x) \in d -> k \in keys d.
Proof. exact: (map_f fst). Qed.

Lemma mem_lookup (V : eqType) (d : seq (nat * V)) k x :
  uniq (keys d) -> (k, x) \in d -> lookup d k = Some x.
Proof.
elim: d => [|[a y] d IH] //= /andP[new /IH{}IH] /predU1P[[-> ->] | inside]; first by rewrite eqxx.
by case: eqP new => [-> | _ _]; [rewrite (key_of inside) | apply: IH].
Qed.

Lemma lookup_dict_of (V : eqType) (items : seq (nat * V)) k :
  if lookup (dict_of items) k is Some x then (k, x) \in items else k \notin keys items.
Proof.
elim/last_ind: items => // s [a y] IH; rewrite /dict_of foldl_rcons lookup_store /= -/(dict_of s).
have [-> | ne] := eqVneq a k; first by rewrite mem_rcons mem_head.
case: (lookup _ _) IH => [x|] IH; first by rewrite mem_rcons inE IH orbT.
by rewrite keys_rcons mem_rcons inE negb_or eq_sym ne.
Qed.

(** * A list with one entry for each of [n] vertices or colors is the table of a function *)

Definition tab n V (h : 'I_n -> V) := map h (enum 'I_n).
Notation nums h := (tab (fun x => nat_of_ord (h x))).

Section Tab.
Variables (n : nat) (V : Type).
Implicit Types (h g : 'I_n -> V) (x : 'I_n).

Lemma eq_tab h g : h =1 g -> tab h = tab g.
Proof. by move=> E; apply: eq_map. Qed.

Lemma size_tab h : size (tab h) = n.
Proof. by rewrite size_map size_enum_ord. Qed.

Lemma nth_tab y h x : nth y (tab h) x = h x.
Proof. by rewrite (nth_map x) ?size_enum_ord // nth_ord_enum. Qed.

Lemma get_tab h x : get (tab h) x = Some (h x).
Proof. by rewrite (get_nth (h x)) ?nth_tab ?size_tab. Qed.

Lemma is_tab y s h : size s = n -> (forall x, nth y s x = h x) -> s = tab h.
Proof.
move=> En E; apply: (@eq_from_nth _ y) => [|i]; rewrite En ?size_tab // => lt.
by rewrite -[i]/(nat_of_ord (Ordinal lt)) nth_tab.
Qed.

Lemma put_tab h x y : put (tab h) x y = Some (tab (fun z => if z == x then y else h z)).
Proof.
have [|s [-> En E]] := @putP _ y (tab h) x y; first by rewrite size_tab.
by congr Some; apply: (is_tab (y := y)) => [|z]; rewrite ?En ?size_tab // E nth_tab.
Qed.

Lemma iota_tab h : iota 0 (size (tab h)) = map (@nat_of_ord n) (enum 'I_n).
Proof. by rewrite size_tab val_enum_ord. Qed.

Lemma enumerate_tab h : enumerate (tab h) = [seq (nat_of_ord x, h x) | x <- enum 'I_n].
Proof. by rewrite /enumerate iota_tab zip_map. Qed.

Lemma each_tab U g (h : 'I_n -> U) f :
  (forall x, f (h x) = Some (g x)) -> each (map h (enum 'I_n)) f = Some (tab g).
Proof. by move=> E; apply: each_map => x _. Qed.

End Tab.
Arguments each_tab {n V U} g {h f}.

Lemma get_tab0 n V (h : 'I_n.+1 -> V) : get (tab h) 0 = Some (h ord0).
Proof. exact: (get_tab h ord0). Qed.

Lemma mem_vals n (s : seq 'I_n) (x : 'I_n) : (nat_of_ord x \in map (@nat_of_ord n) s) = (x \in s).
Proof. exact/mem_map/ord_inj. Qed.

Lemma index_vals n (s : seq 'I_n) x : x \in s -> index_of (map (@nat_of_ord n) s) x = Some (index x s).
Proof. by move=> xs; rewrite /index_of mem_vals xs (index_map (@ord_inj n)). Qed.

Lemma first_with (T : finType) (p : pred T) x :
  p x -> exists y rest, filter p (enum T) = y :: rest /\ p y.
Proof.
move=> px; have : x \in filter p (enum T) by rewrite mem_filter px mem_enum.
by case: (filter _ _) (filter_all p (enum T)) => //= y rest /andP[py _] _; exists y, rest.
Qed.

Arguments tab : simpl never.
Arguments get : simpl never.
Arguments get_last : simpl never.
Arguments put : simpl never.
Arguments index_of : simpl never.
Arguments modulo : simpl never.
Arguments maximum : simpl never.
Arguments zipped : simpl never.
Arguments enumerate : simpl never.
Arguments those : simpl never.
Arguments sorted_by : simpl never.
Arguments dict_of : simpl never.
Arguments keys : simpl never.
