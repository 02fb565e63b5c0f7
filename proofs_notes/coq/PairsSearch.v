(** `search_pairs` of pairs.py. Each pair that it finds has a letter that leads to a pair of lower
    distance. Once the queue is empty, it has found every pair that leads to one that it has found. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Imperative Pairs Running Definitions Tables.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set Default Proof Using "All".

(** * A list of dicts *)

Definition dicts := seq (seq (nat * nat)).
Definition entry (D : dicts) p q := lookup (nth [::] D p) q.
Definition known D p q := isSome (entry D p q).
Definition set_entry (D : dicts) p q x := set_nth [::] D p (store (nth [::] D p) q x).
Definition set_both D p q x := set_entry (set_entry D p q x) q p x.

Lemma known_lt D p q : known D p q -> p < size D.
Proof. by case: ltnP => // ge; rewrite /known /entry nth_default. Qed.

Lemma read_entry A D p q x (next : nat -> option A) : entry D p q = Some x ->
  bind (get D p) (fun d => bind (lookup d q) next) = next x.
Proof. by move=> E; rewrite (get_nth [::]) /= -/(entry D p q) ?E // (@known_lt _ _ q) // /known E. Qed.

Lemma size_set_entry D p q x : p < size D -> size (set_entry D p q x) = size D.
Proof. by move=> lt; rewrite size_set_nth (maxn_idPr lt). Qed.

Lemma write_entry A D p q x (next : dicts -> option A) : p < size D ->
  bind (get D p) (fun d => bind (put D p (store d q x)) next) = next (set_entry D p q x).
Proof.
move=> lt; rewrite (get_nth [::]) //= /put lt /=; congr next.
by rewrite /set_entry; move: (store _ _ _) => d; elim: D p lt => // y D IH [|p] //= /IH->.
Qed.

Lemma entry_set_both D p q x a b : entry (set_both D p q x) a b =
  if (a == q) && (b == p) || (a == p) && (b == q) then Some x else entry D a b.
Proof.
have one D' u v : entry (set_entry D' u v x) a b = if (a == u) && (b == v) then Some x else entry D' a b.
  by rewrite /entry nth_set_nth /=; case: eqP => // ->; rewrite lookup_store eq_sym.
by rewrite !one; case: ifP.
Qed.

Section Search.
Variable t : table.
Hypothesis G : is_graph t.
Notation n := (size t).

Lemma read_step A v c (next : nat -> option A) : v < n -> c < degree t ->
  bind (get t v) (fun r => bind (get r c) next) = next (step t v c).
Proof. by move=> lv lc; rewrite (get_nth [::]) //= (get_nth 0) // -/(row t v) row_size. Qed.

Lemma step_lt v c : v < n -> c < degree t -> step t v c < n.
Proof. by move=> lv lc; apply: (row_targets G (step_in_row G lv lc)). Qed.

Definition sources c v := [seq s <- iota 0 n | step t s c == v].

Lemma sources_byP fuel c : c < degree t -> py_sources_by fuel t c = Some (mkseq (sources c) n).
Proof.
move=> lc; apply: each_in => v _; rewrite -{1}[iota _ _]map_id (those_map (fun s => step t s c == v)).
  by rewrite /= map_id each_same.
by move=> s; rewrite mem_iota => /= ls; rewrite read_step.
Qed.

(** * The invariant *)

Definition unknown D := count (fun x => ~~ known D x.1 x.2) [seq (p, q) | p <- iota 0 n, q <- iota 0 n].

(** Each pair that is found lowers [unknown], so no distance is above [n * n]. *)
Record sound (D F : dicts) : Prop := {
  size_D : size D = n;
  size_F : size F = n;
  diagonal : forall v, v < n -> known D v v;
  symmetry : forall p q, entry D p q = entry D q p;
  bounded : forall p q k, entry D p q = Some k -> k + unknown D <= n * n;
  descends : forall p q k, entry D p q = Some k -> p != q -> exists c j,
    [/\ entry F p q = Some c, c < degree t, entry D (step t p c) (step t q c) = Some j & j < k] }.

Lemma known_sym D F p q : sound D F -> known D p q = known D q p.
Proof. by move=> S; rewrite /known (symmetry S). Qed.

Lemma known_states D F p q : sound D F -> known D p q -> p < n /\ q < n.
Proof. by move=> S K; rewrite -(size_D S) (known_lt K) (@known_lt _ q p) // (known_sym _ _ S). Qed.

Definition state := (dicts * dicts * seq (nat * nat))%type.
Definition waits (queue : seq (nat * nat)) p q := ((p, q) \in queue) || ((q, p) \in queue).
Definition good (x : state) := sound x.1.1 x.1.2 /\ forall p q, (p, q) \in x.2 -> known x.1.1 p q.
Definition work_left (x : state) := unknown x.1.1 + size x.2.

(** From [x] to [y], new pairs were found, and put into the queue. *)
Record later (x y : state) : Prop := {
  is_good : good y;
  kept : forall p q k, entry x.1.1 p q = Some k -> entry y.1.1 p q = Some k;
  no_more_work : work_left y <= work_left x;
  still_waits : forall p q, waits x.2 p q -> waits y.2 p q;
  new_waits : forall p q, known y.1.1 p q -> known x.1.1 p q \/ waits y.2 p q }.

Lemma still_known x y p q : later x y -> known x.1.1 p q -> known y.1.1 p q.
Proof. by move=> L; rewrite /known; case E: (entry _ _ _) => // _; rewrite (kept L E). Qed.

Lemma later_refl x : good x -> later x x.
Proof. by split=> //; left. Qed.

Lemma later_trans x y z : later x y -> later y z -> later x z.
Proof.
move=> [_ K W S N] [g K' W' S' N']; split=> // [p q k /K/K' | | p q /S/S' | p q] //.
  exact: leq_trans W.
by case/N'=> [/N[| /S'] |]; [left | right | right].
Qed.

Lemma new_pair D F queue s u c k : good (D, F, queue) -> s < n -> u < n -> c < degree t ->
  entry D (step t s c) (step t u c) = Some k -> ~~ known D s u ->
  later (D, F, queue) (set_both D s u (k + 1), set_both F s u c, rcons queue (s, u)).
Proof.
case=> /= S Q ls lu lc E new; set D' := set_both D _ _ _.
have K p q j : entry D p q = Some j -> entry D' p q = Some j.
  rewrite entry_set_both; case: ifP => // /orP[] /andP[/eqP-> /eqP->] E'; case/negP: new.
    by rewrite /known (symmetry S) E'.
  by rewrite /known E'.
have more p q : known D p q -> known D' p q.
  by rewrite /known; case E': (entry D p q) => // _; rewrite (K _ _ _ E').
have found : known D' s u by rewrite /known entry_set_both !eqxx orbT.
have fewer : unknown D' < unknown D.
  rewrite /unknown; have : (s, u) \in [seq (p, q) | p <- iota 0 n, q <- iota 0 n].
    by apply: allpairs_f; rewrite mem_iota.
  move/perm_to_rem/permP=> P; rewrite !P /= new found ltnS; apply: sub_count => x /=.
  exact/contra/more.
split=> //=; first split=> /=; first split.
- by rewrite !size_set_entry (size_D S).
- by rewrite !size_set_entry (size_F S).
- by move=> v /(diagonal S)/more.
- by move=> p q; rewrite !entry_set_both (symmetry S p) orbC (andbC (p == s)) (andbC (p == u)).
- move=> p q j; rewrite entry_set_both; case: ifP => [_ [<-] | _ /(bounded S)].
    by apply: leq_trans (bounded S E); rewrite -addnA leq_add2l.
  by apply: leq_trans; rewrite leq_add2l ltnW.
- move=> p q j; rewrite [entry D' p q]entry_set_both [entry (set_both F _ _ _) _ _]entry_set_both.
  case: ifP => [which [<-] _ | _ /(descends S) H /H[a [i [EF la /K ED lt]]]]; last by exists a, i.
  exists c, k; split; rewrite ?addn1 //; apply: K.
  by case/orP: which => /andP[/eqP-> /eqP->] //; rewrite (symmetry S).
- by move=> p q; rewrite mem_rcons => /predU1P[[-> ->] | /Q/more].
- by rewrite /work_left /= size_rcons addnS -addSn leq_add2r.
- by move=> p q; rewrite /waits !mem_rcons !inE => /orP[] ->; rewrite !orbT.
move=> p q; rewrite {1}/known entry_set_both; case: ifP => [which _ | _]; [right | by left].
by rewrite /waits !mem_rcons; case/orP: which => /andP[/eqP-> /eqP->]; rewrite mem_head ?orbT.
Qed.

(** * The three `for` loops. Each finds the pairs that its turns find *)

Definition finds (x : state) (wanted : nat -> nat -> Prop) (y : state) :=
  later x y /\ forall s u, wanted s u -> known y.1.1 s u.

Lemma ok_finds (T : eqType) (of_turn : T -> nat -> nat -> Prop) (wanted : nat -> nat -> Prop)
    (items : seq T) x body : good x ->
  (forall s u, wanted s u -> exists2 i, i \in items & of_turn i s u) ->
  (forall i y, i \in items -> later x y -> ok (body i y) (finds y (of_turn i))) ->
  ok (for_loop items x body) (finds x wanted).
Proof.
move=> g cover turn; pose I (done : seq T) := finds x (fun s u => exists2 i, i \in done & of_turn i s u).
apply: ok_weaken (ok_for I _ _) _ => [| done i rest y /in_middle inside [L K] | y [L K]].
- by split=> [|s u []] //; apply: later_refl.
- apply: ok_weaken (turn _ _ inside L) _ => z [L' K']; split=> [|s u [j]]; first exact: later_trans L'.
  by rewrite mem_rcons => /predU1P[-> /K' // | jd H]; apply/(still_known L')/K; exists j.
by split=> // s u /cover/K.
Qed.

Lemma pass_on (m : option state) : bind m (fun '(D, F, queue) => Some (D, F, queue)) = m.
Proof. by case: m => // -[[]]. Qed.

Definition leads_into p q c s u := [/\ s < n, u < n, step t s c = p & step t u c = q].
Definition is_finished D p q := forall c s u, c < degree t -> leads_into p q c s u -> known D s u.

Lemma mem_sources c v s : (s \in sources c v) = (step t s c == v) && (s < n).
Proof. by rewrite mem_filter mem_iota. Qed.

Lemma start_is_good : let D := mkseq (fun v => [:: (v, 0)]) n in let queue := mkseq (fun v => (v, v)) n in
  good (D, mkseq (fun=> [::]) n, queue) /\ forall p q, known D p q -> waits queue p q.
Proof.
move=> D queue; have E p q : entry D p q = if (p == q) && (p < n) then Some 0 else None.
  rewrite /entry; case: ltnP => lp; first by rewrite nth_mkseq // andbT.
  by rewrite nth_default ?size_mkseq // andbF.
have diag v : v < n -> known D v v by move=> lv; rewrite /known E eqxx lv.
split; first split=> /=; first split; rewrite ?size_mkseq //.
- by move=> p q; rewrite !E; case: (eqVneq p q) => // ->.
- move=> p q k; rewrite E; case: ifP => // _ [<-].
  by apply: leq_trans (count_size _ _) _; rewrite size_allpairs size_iota.
- by move=> p q k; rewrite E; case: (p == q).
- by move=> p q /mapP[v]; rewrite mem_iota => /diag ? [-> ->].
move=> p q; rewrite /known E; case: ifP => // /andP[/eqP<- lp] _.
by rewrite /waits orbb; apply/mapP; exists p; rewrite ?mem_iota.
Qed.

Theorem search_pairsP fuel : n * n + n < fuel ->
  ok (py_search_pairs fuel t) (fun m => let D := MergeTable_distance m in
    sound D (MergeTable_first_letter m) /\ forall p q, known D p q -> is_finished D p q).
Proof.
move=> enough; rewrite /py_search_pairs (get_nth [::] (has_vertex G)) /= -/(row t 0) -/(degree t).
rewrite (each_in (fun c => mkseq (sources c) n)) /=; last by move=> c; rewrite mem_iota => /sources_byP.
rewrite (each_in (fun v => [:: (v, 0)])) //= (each_in (fun=> [::])) //= (each_in (fun v => (v, v))) //=.
pose I k (x : state) := [/\ good x, work_left x <= k
  & forall p q, known x.1.1 p q -> waits x.2 p q \/ is_finished x.1.1 p q].
pose Q (x : state) := sound x.1.1 x.1.2 /\ forall p q, known x.1.1 p q -> is_finished x.1.1 p q.
apply: ok_bind (ok_while I Q (n * n + n) enough _ _) _; last by move=> [[D F] queue] H; apply: ok_some.
  have [g W] := start_is_good; split=> // [|p q /W]; last by left.
  by rewrite /work_left /= size_map size_iota leq_add2r; apply: (bounded g.1 (p := 0) (q := 0) (k := 0));
    rewrite /entry /= nth_mkseq // has_vertex.
move=> k [[D F] [|[p q] queue]] [[/= S inside] work closed] /=.
  by apply: ok_some; split=> // p q /closed[].
have K := inside _ _ (mem_head _ _); have [lp lq] := known_states S K.
case E: (entry D p q) (K) => [j|]; last by rewrite /known E.
move=> _; rewrite (read_entry _ E); set x : state := (D, F, queue).
have g : good x by split=> // a b ab; apply: inside; rewrite inE ab orbT.
apply: (ok_bind (P := finds x (fun s u => exists2 c, c < degree t & leads_into p q c s u))).
  rewrite (enumerate_nth [::]) for_map size_map size_iota.
  apply: (ok_finds (of_turn := leads_into p q)) => // [s u [c lc H] | c [[D1 F1] Q1]].
    by exists c; rewrite ?mem_iota.
  rewrite mem_iota => /= lc L1; rewrite (nth_map 0) ?size_iota // nth_iota // add0n.
  rewrite !(get_nth [::]) ?size_mkseq //= !nth_mkseq // pass_on.
  apply: (ok_finds (of_turn := fun i s u => s = i /\ u \in sources c q) (is_good L1)).
    by move=> s u [ls lu <- <-]; exists s; rewrite mem_sources eqxx.
  move=> s [[D2 F2] Q2]; rewrite mem_sources => /andP[/eqP Es ls] L2; rewrite pass_on.
  apply: (ok_finds (of_turn := fun i a b => a = s /\ b = i) (is_good L2)) => [a b [-> H] |].
    by exists b.
  move=> u [[D3 F3] Q3]; rewrite mem_sources => /andP[/eqP Eu lu] L3; rewrite pass_on.
  have g3 := is_good L3; have /= ED := size_D g3.1; have /= EF := size_F g3.1.
  rewrite {1}(get_nth [::] (i := s)) ?ED //= mem_keys -/(entry D3 s u) -/(known D3 s u).
  case: ifPn => [new | /negPn old]; last first.
    by apply: ok_some; split=> [|a b [-> ->]] //; apply: later_refl.
  rewrite !write_entry ?size_set_entry ?ED ?EF //; apply: ok_some; split=> [|a b [-> ->]].
    by apply: new_pair => //; rewrite Es Eu; apply/(kept L3)/(kept L2)/(kept L1).
  by rewrite /known /= entry_set_both !eqxx orbT.
move=> [[D' F'] queue'] [L all]; apply: ok_some; exists (work_left (D', F', queue')).
  by apply: leq_trans work; rewrite {2}/work_left /= addnS ltnS; apply: (no_more_work L).
split=> // [|a b]; first exact: is_good L.
case/(new_waits L)=> [/closed[] /= |]; last by left.
  rewrite /waits !inE orbACA => /orP[/orP[] /eqP[-> ->] | /(still_waits L)]; last by left.
    by right=> c s u lc H; apply: all; exists c.
  right=> c s u lc [ls lu Es Eu]; rewrite (known_sym _ _ (is_good L).1).
  by apply: all; exists c.
by move=> H; right=> c s u lc /(H _ _ _ lc)/(still_known L).
Qed.

End Search.
