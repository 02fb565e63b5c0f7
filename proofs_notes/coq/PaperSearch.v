(** paper/graph.py, and CheckSinkSCC. A search is described by how its dict grows: by a start once all
    before it is finished, or along an edge. All else follows by induction on that. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Imperative Paper Running Definitions.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set Default Proof Using "All".

Definition inside (G : table) := forall u v, v \in row G u -> v < size G.
Definition shut (G : table) (s : seq nat) := forall u v, u \in s -> v \in row G u -> v \in s.

Inductive reach (G : table) u : nat -> Prop :=
| here : reach G u u
| onward v w : reach G u v -> w \in row G v -> reach G u w.

Lemma reach_trans G u v w : reach G u v -> reach G v w -> reach G u w.
Proof. by move=> uv; elim=> // a b _; apply: onward. Qed.

Lemma reach_shut G s u v : shut G s -> u \in s -> reach G u v -> v \in s.
Proof. by move=> S us; elim=> // a b _; apply: S. Qed.

Lemma reach_back A B u v : (forall a b, b \in row A a -> a \in row B b) -> reach A u v -> reach B v u.
Proof.
move=> back; elim=> [|a b _ IH /back ab]; first exact: here.
by apply: reach_trans IH; apply: onward (here _ _) ab.
Qed.

Lemma source_lt G u v : v \in row G u -> u < size G.
Proof. by case: ltnP => // ge; rewrite /row nth_default. Qed.

Lemma get_row G v : v < size G -> get G v = Some (row G v).
Proof. exact: get_nth. Qed.

Lemma numberedP fuel s : uniq s ->
  ok (py_numbered fuel s) (fun d => {in s, forall v, lookup d v = Some (index v s)}).
Proof.
move=> U; rewrite /py_numbered (enumerate_nth 0) (each_map (fun i => (nth 0 s i, i))) //=.
apply: ok_some => v vs; set items := map _ _; have := lookup_dict_of items v.
case: (lookup _ _) => [i /mapP[j] | /negP[]].
  by rewrite mem_iota => /= lt [-> ->]; rewrite index_uniq.
by rewrite /keys /unzip1 -map_comp; apply/mapP; exists (index v s); rewrite /= ?nth_index // mem_iota /= index_mem.
Qed.

Lemma incomingP fuel G : inside G ->
  ok (py_incoming fuel G) (fun B => size B = size G /\ forall u v, (u \in row B v) = (v \in row G u)).
Proof.
move=> ins; rewrite /py_incoming (each_in (fun=> [::])) //= (enumerate_nth [::]) for_map.
pose has_edges (e : rel nat) (B : table) := size B = size G /\ forall u v, (u \in row B v) = e u v.
pose from (done : seq nat) u v := (u \in done) && (v \in row G u).
apply: ok_weaken (ok_for (fun done => has_edges (from done)) _ _) _.
- split=> [|u v]; first exact: size_map.
  by rewrite /row; elim: (G) v => [|r t IH] [|v] //=; apply: IH.
- move=> done x _ B _ [En E].
  apply: ok_bind (ok_for (fun seen => has_edges (fun u v => from done u v || (u == x) && (v \in seen))) _ _) _.
  + by split=> // u v; rewrite andbF orbF.
  + move=> seen y rest B' /in_middle/ins lt [En' E']; rewrite -En' in lt; rewrite get_row //=.
    have [B2 [-> En2 E2]] := putP [::] (rcons (row B' y) x) lt; apply: ok_some; split=> [|u v].
      by rewrite En2.
    rewrite {1}/row E2 mem_rcons inE; have [-> | _] /= := eqVneq v y; last exact: E'.
    by rewrite mem_rcons inE E'; case: (u == x); rewrite ?orbT.
  move=> B' [En' E']; apply: ok_some; split=> // u v; rewrite E' /from mem_rcons inE.
  by have [-> | _] /= := eqVneq u x; rewrite ?orbF //; case: (x \in done); rewrite /= ?orbb.
move=> B [En E]; split=> // u v; rewrite E /from mem_iota /=.
by apply/andb_idl/source_lt.
Qed.

Definition starts_of (d : seq (nat * nat)) := [seq x.1 | x <- d & x.1 == x.2].

Lemma starts_rcons d v u : starts_of (rcons d (v, u)) = if v == u then rcons (starts_of d) v else starts_of d.
Proof. by rewrite /starts_of filter_rcons /=; case: (v == u); rewrite ?map_rcons. Qed.

Lemma mem_starts d v : (v \in starts_of d) = ((v, v) \in d).
Proof.
apply/mapP/idP => [[[a b]] | inside]; last by exists (v, v); rewrite // mem_filter /= eqxx.
by rewrite mem_filter /= => /andP[/eqP<- ?] ->.
Qed.

Inductive grown (G : table) : seq (nat * nat) -> Prop :=
| nothing : grown G [::]
| by_start d v : grown G d -> shut G (keys d) -> v \notin keys d -> v < size G -> grown G (rcons d (v, v))
| by_edge d u v : grown G d -> u \in keys d -> v \in row G u -> v \notin keys d -> grown G (rcons d (v, u)).

Lemma grown_keys G d : inside G -> grown G d -> uniq (keys d) && all (gtn (size G)) (keys d).
Proof.
move=> ins; elim=> // [{}d v _ /andP[U lt] _ new lv | {}d u v _ /andP[U lt] _ /ins lv new];
  by rewrite keys_rcons rcons_uniq all_rcons new U lt /= lv.
Qed.

Lemma grown_size G d : inside G -> grown G d -> size d <= size G.
Proof.
move=> ins /(grown_keys ins)/andP[U /allP lt]; rewrite -(size_map fst) -(size_iota 0 (size G)).
by apply: uniq_leq_size U _ => v /lt; rewrite mem_iota.
Qed.

Lemma grown_item G d : grown G d -> forall done v u rest,
  d = done ++ (v, u) :: rest -> v != u -> u \in keys done /\ v \in row G u.
Proof.
elim=> [[] // | {}d x _ IH _ _ _ | {}d y x _ IH ? ? _] done v u rest;
  case/lastP: rest => [|rest z]; rewrite ?cats1 -?rcons_cons -?rcons_cat => /rcons_inj[].
- by move=> _ <- <-; rewrite eqxx.
- by move/IH.
- by move=> <- <- <-.
by move/IH.
Qed.

Lemma grown_edge G d v u : grown G d -> (v, u) \in d -> v != u -> v \in row G u.
Proof. by move/grown_item=> H inside; case/splitPr: inside H => a b /(_ _ _ _ _ erefl) H /H[]. Qed.

Lemma grown_induction G d (P : nat -> Prop) : grown G d -> (forall v, (v, v) \in d -> P v) ->
  (forall v u, (v, u) \in d -> v \in row G u -> P u -> P v) -> forall v, v \in keys d -> P v.
Proof.
have older (s : seq (nat * nat)) x y : y \in s -> y \in rcons s x by rewrite mem_rcons inE orbC => ->.
elim=> // [{}d x _ IH _ _ _ | {}d y x _ IH yd yx _] start edge v; rewrite keys_rcons mem_rcons.
all: have {}IH := IH (fun v vd => start v (older _ _ _ vd)) (fun v u vd => edge v u (older _ _ _ vd)).
all: case/predU1P=> [-> | /IH //].
  by apply: start; rewrite mem_rcons mem_head.
by apply: edge yx (IH _ yd); rewrite mem_rcons mem_head.
Qed.

Lemma grown_reach G d v : grown G d -> v \in keys d -> exists2 r, r \in starts_of d & reach G r v.
Proof.
move=> Gd; move: v; apply: (grown_induction Gd) => [v vd | v u _ uv [r rd ru]].
  by exists v; [rewrite mem_starts | apply: here].
by exists r => //; apply: onward uv.
Qed.

(** No start is reached from an earlier one. *)
Lemma grown_starts G d a b : grown G d -> subseq [:: b; a] (rev (starts_of d)) -> ~ reach G a b.
Proof.
elim=> // [{}d v _ IH S new _ | {}d u v _ IH ud _ new]; rewrite starts_rcons; last first.
  by case: eqP new => [-> | //]; rewrite ud.
rewrite eqxx rev_rcons /=; case: eqP => // ->; rewrite sub1seq mem_rev mem_starts => /key_of ad.
by move/(reach_shut S ad); apply/negP.
Qed.

Section Search.
Variables (fuel : nat) (G : table).
Hypotheses (ins : inside G) (Fuel : size G < fuel).

Definition searched starts d :=
  [/\ grown G d, shut G (keys d), {subset starts <= keys d} & subseq (starts_of d) starts].

Lemma searchP starts : all (gtn (size G)) starts -> ok (py_search fuel G starts) (searched starts).
Proof.
move=> /allP lt; rewrite /py_search /=; apply: (ok_for searched); first by split=> //; apply: nothing.
move=> done s rest d0 /in_middle/lt ls [G0 S0 K0 R0].
case: ifPn => [new | /negPn old] /=; last first.
  apply: ok_some; split=> // [v|]; first by rewrite mem_rcons => /predU1P[-> | /K0].
  exact: subseq_trans R0 (subseq_rcons _ _).
pose R := rcons (starts_of d0) s; rewrite store_new //.
pose searching (K q : seq nat) k d :=
  [/\ grown G d, starts_of d = R, {subset K <= keys d}, {subset q <= keys d} & size q + size G <= k + size d].
pose finished (d : seq (nat * nat)) (q : seq nat) (pending : rel nat) :=
  forall u v, u \in keys d -> u \notin q -> v \in row G u -> ~~ pending u v -> v \in keys d.
apply: (@ok_bind _ _ _ _ (searched (rcons done s))); last by move=> d; apply: ok_some.
apply: ok_bind (ok_while (fun k st => searching (s :: done) st.2 k st.1 /\ finished st.1 st.2 (fun _ _ => false))
  (fun st => searched (rcons done s) st.1) (size G) Fuel _ _) _; last by case=> d q; apply: ok_some.
  split=> /= [|u v]; last first.
    by rewrite keys_rcons !mem_rcons !inE => /predU1P[-> | /S0 H _ /H->]; rewrite ?eqxx ?orbT.
  split; rewrite ?starts_rcons ?eqxx ?size_rcons ?addnS ?ltnS ?leq_addr //; first exact: by_start.
    by move=> v; rewrite keys_rcons mem_rcons !inE => /predU1P[-> | /K0->]; rewrite ?eqxx ?orbT.
  by move=> v; rewrite keys_rcons mem_rcons !inE => ->.
move=> k [d [|x q]] /= [[Gd Rd Kd Qd le] fin].
  apply: ok_some; split=> //= [u v ud uv | v|]; [exact: fin uv _ | by rewrite mem_rcons => /Kd |].
  by rewrite Rd /R -!cats1 cat_subseq.
have xd := Qd x (mem_head _ _); have /andP[_ /allP/(_ x xd) lx] := grown_keys ins Gd.
case: k le => [|k] le; first by move: (grown_size ins Gd); rewrite leqNgt (leq_trans _ le) //= addSn ltnS leq_addl.
rewrite get_row //=.
apply: ok_bind (ok_for (fun seen st => searching [:: x, s & done] st.2 k st.1 /\
  finished st.1 st.2 (fun u v => (u == x) && (v \notin seen))) _ _) _.
- split=> /= [|u v ud uq uv]; last by rewrite andbT => ne; apply: fin uv _; rewrite // inE negb_or ne.
  by split=> // v; [case/predU1P=> [-> | /Kd] | move=> vq; apply: Qd; rewrite inE vq orbT].
- move=> seen y more [e p] /in_middle xy /= [[Ge Re Ke Qe le'] fin'].
  have xe := Ke x (mem_head _ _).
  have old u v : u \in keys e -> u \notin p -> v \in row G u ->
      ~~ ((u == x) && (v \notin rcons seen y)) -> (v == y) || (v \in keys e).
    by move=> ue up uv; rewrite mem_rcons inE; case: (v == y) => //=; apply: fin'.
  case: ifPn => [fresh | /negPn ye]; apply: ok_some; last first.
    by split=> //= u v ue up uv /(old _ _ ue up uv)/predU1P[-> |].
  rewrite store_new //; split=> /= [|u v]; last first.
    by rewrite keys_rcons !mem_rcons !inE; case: (u == y) => //= ue up uv H; apply: (old u); rewrite // mem_rcons.
  split; rewrite ?size_rcons ?addnS //; first exact: by_edge.
  + by rewrite starts_rcons; case: eqP fresh => // ->; rewrite xe.
  + by move=> v /Ke ve; rewrite keys_rcons mem_rcons inE ve orbT.
  by move=> v; rewrite keys_rcons !mem_rcons !inE => /predU1P[-> | /Qe->]; rewrite ?eqxx ?orbT.
move=> [e p] /= [[Ge Re Ke Qe le'] fin']; apply: ok_some; exists k => //; split.
  by split=> // v vK; apply: Ke; rewrite inE vK orbT.
by move=> u v ue up uv _; apply: (fin' u) => //; case: eqP => // <-; rewrite uv.
Qed.

Lemma search_oneP r : r < size G -> ok (py_search fuel G [:: r])
  (fun d => [/\ grown G d, forall v, (v, v) \in d -> v = r & forall v, v \in keys d <-> reach G r v]).
Proof.
move=> lr; apply: ok_weaken (searchP _) _ => [|d [Gd S K /mem_subseq R]]; first by rewrite /= lr.
split=> // v; first by rewrite -mem_starts => /R; rewrite inE => /eqP.
split; last exact/(reach_shut S)/K/mem_head.
by case/(grown_reach Gd)=> s /R; rewrite inE => /eqP->.
Qed.

Lemma new_startsP among : all (gtn (size G)) among -> ok (py_new_starts fuel G among) (fun s =>
  [/\ subseq s among, forall v, v \in among -> exists2 r, r \in s & reach G r v
    & forall a b, subseq [:: b; a] (rev s) -> ~ reach G a b]).
Proof.
move=> lt; apply: ok_bind (searchP lt) _ => d [Gd _ K R].
rewrite -[d]map_id (those_map (fun x => x.1 == x.2)) /=; last by case.
rewrite (each_map fst); last by case.
by apply: ok_some; split=> // [v /K | a b]; [apply: grown_reach | apply: grown_starts].
Qed.

End Search.

(** * CheckSinkSCC *)

Definition is_sink G (F : seq nat) :=
  [/\ 0 < size F, uniq F, {in F, forall v, v < size G}, shut G F & {in F &, forall u v, reach G u v}].

Definition are_sinks G (Fs : seq (seq nat)) :=
  [/\ {in Fs, forall F, is_sink G F}, uniq Fs, {in Fs &, forall F F' : seq nat, forall v, v \in F -> v \in F' -> F = F'}
    & forall v, v < size G -> exists2 u, u \in flatten Fs & reach G v u].

Lemma in_some_order (s : seq nat) a b :
  a \in s -> b \in s -> a != b -> subseq [:: a; b] s || subseq [:: b; a] s.
Proof.
elim: s => // x s IH; rewrite !inE /=.
have [-> | _] := eqVneq a x; have [-> | _] //= := eqVneq b x; rewrite ?eqxx // sub1seq.
  by move=> _ ->.
by move->; rewrite orbT.
Qed.

Theorem CheckSinkSCC fuel G : inside G -> size G < fuel -> ok (py_check_sink_scc fuel G) (are_sinks G).
Proof.
move=> ins Fuel; apply: ok_bind (incomingP fuel ins) _ => B [En E] /=.
have insB : inside B by move=> u v; rewrite E En => /source_lt.
have FuelB : size B < fuel by rewrite En.
have forth u v : reach B u v -> reach G v u by apply: reach_back => a b; rewrite E.
have back u v : reach G u v -> reach B v u by apply: reach_back => a b; rewrite E.
have lt0 : all (gtn (size B)) (iota 0 (size G)) by apply/allP=> v; rewrite mem_iota En.
apply: ok_bind (new_startsP insB FuelB lt0) _ => s1 [sub1 all1 apart1] /=.
have lt1 : all (gtn (size B)) (rev s1) by rewrite all_rev; apply/allP=> v /(mem_subseq sub1)/(allP lt0).
apply: ok_bind (new_startsP insB FuelB lt1) _ => s [sub2 all2 apart2] /=.
have lt r : r \in s -> r < size G by rewrite -En => /(mem_subseq sub2)/(allP lt1).
have Us : uniq s by apply: subseq_uniq sub2 _; rewrite rev_uniq (subseq_uniq sub1) ?iota_uniq.
have apart a b : a \in s -> b \in s -> reach G a b -> a = b.
  move=> As bs /back ab; case: (eqVneq a b) => // /(in_some_order As bs)/orP[] H.
    by case: (apart1 b a (subseq_trans H sub2)).
  by case: (apart2 b a) => //; rewrite -subseq_rev revK.
have down v : v < size G -> exists2 r, r \in s & reach G v r.
  move=> lv; have [|r1 r1s /forth vr] := all1 v; first by rewrite mem_iota.
  by have [|r rs /forth] := all2 r1; rewrite ?mem_rev //; exists r => //; apply: reach_trans vr _.
pose from r (F : seq nat) := [/\ uniq F, {in F, forall v, v < size G} & forall v, v \in F <-> reach G r v].
rewrite -[s in each s]map_id; apply: ok_bind (each_ok from [::] _) _ => [r /lt lr | _ [F -> HF]].
  apply: ok_bind (search_oneP ins Fuel lr) _ => d [/(grown_keys ins)/andP[U /allP l] _ K].
  by apply: ok_some; split=> [|v|v]; rewrite ?sort_uniq ?mem_sort //; apply: l.
have own r : r \in s -> r \in F r by case/HF=> _ _ K; apply/K/here.
have home r v : r \in s -> v \in F r -> reach G v r.
  move=> rs vF; have [_ l K] := HF r rs; have [r' r's vr'] := down v (l v vF).
  by rewrite (apart r r') //; apply: reach_trans vr'; apply/K.
have same a b v : a \in s -> b \in s -> v \in F a -> v \in F b -> a = b.
  move=> As bs va /(home _ _ bs) vb; apply: apart => //; apply: reach_trans vb.
  by have [_ _ K] := HF a As; apply/K.
rewrite (sorted_map (fun r => nth 0 (F r) 0)) => [|r /own]; last by case: (F r).
apply: ok_some; split.
- move=> _ /mapP[r + ->]; rewrite mem_sort => rs; have [U l K] := HF r rs.
  split=> // [|u v /K ru uv | u v /(home _ _ rs) ur /K]; first by case: (F r) (own r rs).
    by apply/K; apply: onward uv.
  exact: reach_trans.
- rewrite map_inj_in_uniq ?sort_uniq // => a b; rewrite !mem_sort => As bs Eab.
  by apply: (same a b a); rewrite // -?Eab own.
- move=> _ _ /mapP[a + ->] /mapP[b + ->] v; rewrite !mem_sort => As bs va vb.
  by rewrite (same a b v).
move=> v /down[r rs vr]; exists r => //; apply/flatten_mapP; exists r; rewrite ?mem_sort //.
exact: own.
Qed.
