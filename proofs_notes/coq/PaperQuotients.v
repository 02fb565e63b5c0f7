(** HomomorphicImage, and the lifting of Theorem 1. While pairs are joined, each vertex is stable with
    the one that it names, and the classes would be a congruence if the pending pairs were joined too. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Imperative Paper Running Automata Quotients PaperSearch PaperForest PaperFlips.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Set Default Proof Using "All".

Section Image.
Variables (fuel n d : nat) (delta : 'I_n.+1 -> 'I_d.+1 -> 'I_n.+1).
Hypothesis Fuel : (n.+1 * d.+1).+1 < fuel.
Local Notation T := 'I_n.+1.
Implicit Types r : T -> T.

Definition falls r := forall x, r x <= x.
Definition lead r x := iter n r x.

Lemma settles r k (x : T) : falls r -> x <= k -> r (iter k r x) = iter k r x.
Proof.
move=> F; elim: k x => [|k IH] x le; first by apply/ord_inj/eqP; rewrite /= eqn_leq F (leq_trans le).
move: (F x); rewrite leq_eqVlt => /orP[/eqP/ord_inj E | lt]; first by rewrite iter_fix.
by rewrite iterSr IH // -ltnS (leq_trans lt).
Qed.

Lemma lead_fixed r x : falls r -> r (lead r x) = lead r x.
Proof. by move/settles; apply; rewrite -ltnS. Qed.

Lemma lead_next r x : falls r -> lead r (r x) = lead r x.
Proof. by move=> F; rewrite /lead -iterSr /= lead_fixed. Qed.

Lemma lead_same V (h : T -> V) r x : (forall y, h (r y) = h y) -> h (lead r x) = h x.
Proof.
move=> E; suff : forall k, h (iter k r x) = h x by apply.
by elim=> //= k; rewrite E.
Qed.

Lemma lead_stable r x : (forall y, stable delta y (r y)) -> stable delta x (lead r x).
Proof.
move=> S; suff : forall k, stable delta x (iter k r x) by apply.
by elim=> [|k IH]; [apply: stable_refl | apply: stable_trans IH (S _)].
Qed.

Lemma leaderE r (x : T) : falls r -> py_leader fuel (nums r) x = Some (nat_of_ord (lead r x)).
Proof.
move=> F; apply: ok_eq; rewrite /py_leader.
apply: (ok_while (fun k st => exists y : T, [/\ st = nat_of_ord y, k = y & lead r y = lead r x]) _ x).
- by apply: ltn_trans Fuel; rewrite ltnS (leq_trans (ltnW (ltn_ord x))) // leq_pmulr.
- by exists x.
move=> _ _ [y [-> -> <-]]; rewrite get_tab /=; case: ifPn => [ne | /negPn/eqP/ord_inj E]; apply: ok_some => /=.
  by exists (nat_of_ord (r y)); [rewrite ltn_neqAle ne F | exists (r y); rewrite lead_next].
by rewrite /lead iter_fix.
Qed.

(** Whatever is constant on the classes and on the pending pairs holds [p, q], and is a congruence. *)
Definition joining (p q : T) (pending : seq (T * T)) r :=
  [/\ falls r, forall x, stable delta x (r x), {in pending, forall e, stable delta e.1 e.2}
    & forall h : T -> T, (forall x, h (r x) = h x) -> {in pending, forall e, h e.1 = h e.2} ->
        h p = h q /\ forall x c, h (delta (r x) c) = h (delta x c)].

Lemma smallest_congruenceP (p q : T) : stable delta p q ->
  ok (py_smallest_congruence fuel (rows delta) (p : nat, q : nat)) (fun rho => exists2 r, rho = nums r & joining p q [::] r).
Proof.
move=> Spq; set Q := (X in ok _ X); rewrite /py_smallest_congruence iota_tab /=.
pose plain (e : T * T) := (e.1 : nat, e.2 : nat).
apply: ok_bind (ok_while (fun k st => exists pending r, [/\ st = (map plain pending, nums r),
  joining p q pending r & k = size pending + #|[pred x | r x == x]| * d.+1]) (fun st => Q st.2) _ Fuel _ _) _;
  last by case=> pending rho; apply: ok_some.
  exists [:: (p, q)], id; split=> //; last by rewrite (@eq_card _ _ T) ?card_ord // => x; rewrite !inE eqxx.
  split=> // [x | e | h _ /(_ _ (mem_head _ _)) //]; first exact: stable_refl.
  by rewrite inE => /eqP->.
move=> _ _ [[|[x y] pending] [r [-> J ->]]]; first by apply: ok_some; exists r.
have [F Sr Sp H] := J; rewrite /= !leaderE //=; set a := lead r x; set b := lead r y.
have older e : e \in pending -> e \in (x, y) :: pending by rewrite inE orbC => ->.
have Sab : stable delta a b.
  apply: stable_trans (lead_stable y Sr); apply: stable_trans (Sp _ (mem_head _ _)).
  exact/stable_sym/lead_stable.
have H1 (h : T -> T) : (forall x, h (r x) = h x) -> h a = h b -> {in pending, forall e, h e.1 = h e.2} ->
    h p = h q /\ forall x c, h (delta (r x) c) = h (delta x c).
  by move=> E; rewrite !(lead_same _ E) => Exy Ep; apply: H => // e /predU1P[-> | /Ep].
case: ifPn => [ne | /negPn/eqP/ord_inj same]; last first.
  apply: ok_some; eexists; first exact: ltnSn.
  by exists pending, r; split=> //; split=> // [e /older/Sp // | h E]; apply: H1; rewrite ?same.
have [hi [lo [-> -> lt which]]] : exists hi lo : T,
    [/\ maxn a b = hi, minn a b = lo, lo < hi & (hi, lo) = (a, b) \/ (hi, lo) = (b, a)].
  by case: ltngtP ne => // lt _; [exists b, a | exists a, b]; split=> //; [right | left].
have fixed : r hi = hi by case: which => -[-> _]; apply: lead_fixed.
rewrite put_tab /= !get_tab /= zipped_map /=; apply: ok_some; pose r' := moved r hi lo.
pose more := [seq (delta a c, delta b c) | c <- enum 'I_d.+1].
have fewer : #|[pred x | r x == x]| = #|[pred x | r' x == x]|.+1.
  rewrite (cardD1 hi) inE fixed eqxx; congr _.+1; apply: eq_card => z; rewrite !inE /r' /moved.
  by have [-> | _] //= := eqVneq z hi; apply/esym/negbTE; rewrite neq_ltn lt.
eexists; first exact: ltnSn.
exists (pending ++ more), r'; split; last 1 first.
- by rewrite size_cat size_map size_enum_ord fewer mulSn -addnA.
- rewrite map_cat /more -(map_comp plain) /=; apply/f_equal/eq_tab => z.
  by rewrite /r' /moved; case: ifP.
split=> [z | z | e | h E Ep]; rewrite /r' /moved.
- by case: eqP => [-> | _]; [apply: ltnW | apply: F].
- by case: eqP => [-> | _ //]; case: which => -[-> ->] //; apply: stable_sym.
- by rewrite mem_cat => /orP[/older/Sp // | /mapP[c _ ->]]; apply: stable_step.
have [|||-> cong] := H1 h.
- by move=> z; have := E z; rewrite /r' /moved; case: eqP => // ->; rewrite fixed.
- by have := E hi; rewrite /r' moved_at; case: which => -[-> ->].
- by move=> e ep; apply: Ep; rewrite mem_cat ep.
split=> // z c; case: eqP => [-> | _ //].
have /= : h (delta a c) = h (delta b c).
  by apply: (Ep (_, _)); rewrite mem_cat; apply/orP; right; apply/mapP; exists c; rewrite ?mem_enum.
by case: which => -[-> ->].
Qed.

Theorem HomomorphicImage (p q : T) : p != q -> stable delta p q ->
  exists m (small : 'I_m.+1 -> 'I_d.+1 -> 'I_m.+1) (class : T -> 'I_m.+1),
  [/\ py_homomorphic_image fuel (rows delta) (p : nat, q : nat) = Some (nums class, rows small), m < n,
      homomorphism delta small class, forall k, exists x, class x = k
    & forall x y, class x = class y -> stable delta x y].
Proof.
rewrite /py_homomorphic_image => ne /smallest_congruenceP[_ -> [r -> [F Sr _ H]]].
have [|// | joined cong] := H (lead r); first by move=> x; apply: lead_next.
rewrite iota_tab /= (those_map (fun x => r x == x)) => [|x _]; last by rewrite get_tab.
rewrite /= each_same /=; set leaders := filter _ _.
have U : uniq leaders by rewrite filter_uniq ?enum_uniq.
have mem x : (x \in leaders) = (r x == x) by rewrite mem_filter mem_enum andbT.
have leads x : lead r x \in leaders by rewrite mem lead_fixed.
have [m Em] : exists m, size leaders = m.+1 by case: (leaders) (leads p) => // ? s; exists (size s).
pose class x : 'I_m.+1 := inord (index (lead r x) leaders); pose member (k : 'I_m.+1) := nth p leaders k.
have classE x : class x = index (lead r x) leaders :> nat by rewrite inordK // -Em index_mem.
have memberK x : member (class x) = lead r x by rewrite /member classE nth_index.
exists m, (fun k c => class (delta (member k) c)), class; split.
- have [|number -> En] := @numberedP fuel (map (@nat_of_ord _) leaders); first by rewrite (map_inj_uniq (@ord_inj _)).
  rewrite /= (each_tab (fun x => class x : nat)) /= => [|x]; last first.
    by rewrite leaderE //= En ?mem_vals // (index_map (@ord_inj _)) classE.
  rewrite (@is_tab _ _ p leaders member Em) // /tab -map_comp -/(tab _).
  rewrite (each_tab (fun k => nums (fun c => class (delta (member k) c)))) // => k /=.
  by rewrite get_tab /=; apply: each_tab => c; apply: get_tab.
- rewrite -ltnS -Em size_filter -[X in _ < X](size_enum_ord n.+1) ltn_neqAle count_size andbT -all_count.
  apply: contra ne => /allP fixed; move: joined; rewrite /lead !iter_fix => [-> // ||];
    by apply/eqP/fixed; rewrite mem_enum.
- move=> x c; rewrite memberK /class; congr (inord (index _ _)).
  exact/esym/(@lead_same _ (fun y => lead r (delta y c))).
- move=> k; exists (member k); apply: ord_inj; rewrite classE /lead iter_fix ?index_uniq ?Em //.
  by apply/eqP; rewrite -mem mem_nth ?Em.
move=> x y /(congr1 member); rewrite !memberK => same; apply: stable_trans (lead_stable x Sr) _.
by rewrite same; apply/stable_sym/lead_stable.
Qed.

End Image.

Lemma perm_colors (C : finType) (sigma : C -> C) : injective sigma -> perm_eq (map sigma (enum C)) (enum C).
Proof.
move=> inj; apply: uniq_perm; rewrite ?(map_inj_uniq inj) ?enum_uniq // => c.
by rewrite mem_enum; apply: injF_onto.
Qed.

Lemma old_colorsP fuel d (old new : 'I_d.+1 -> nat) tau : injective tau -> (forall c, new c = old (tau c)) ->
  exists sigma, [/\ py_old_colors fuel (tab old) (tab new) = Some (nums sigma), injective sigma
                  & forall c, new c = old (sigma c)].
Proof.
move=> inj E; pose before := sort (relpre old leq) (enum 'I_d.+1); pose after := sort (relpre new leq) (enum 'I_d.+1).
have inside c : c \in after by rewrite mem_sort mem_enum.
have lt c : index c after < size before by rewrite size_sort -(size_sort (relpre new leq)) index_mem.
exists (fun c => nth ord0 before (index c after)); split=> [|a b /eqP|c].
- rewrite /py_old_colors !iota_tab (sorted_map old) => [|c _]; last exact: get_tab.
  rewrite /= (sorted_map new) => [|c _]; last exact: get_tab.
  have [|place /= -> Ep] := @numberedP fuel (map (@nat_of_ord _) after).
    by rewrite (map_inj_uniq (@ord_inj _)) sort_uniq enum_uniq.
  apply: each_tab => c; rewrite Ep ?mem_vals //= (index_map (@ord_inj _)).
  by rewrite (get_nth 0) ?size_map // (nth_map ord0).
- rewrite nth_uniq ?sort_uniq ?enum_uniq // => /eqP same.
  by rewrite -(nth_index ord0 (inside a)) same nth_index.
rewrite -(nth_map ord0 0) // -sort_map.
have /(perm_sortP leq_total leq_trans anti_leq)<- : perm_eq (map new (enum 'I_d.+1)) (map old (enum 'I_d.+1)).
  by rewrite (eq_map E) (map_comp old tau) perm_map ?perm_colors.
by rewrite sort_map (nth_map ord0) ?index_mem ?nth_index.
Qed.

Theorem Lifting fuel n m d (delta : 'I_n.+1 -> 'I_d.+1 -> 'I_n.+1) (small colored : 'I_m.+1 -> 'I_d.+1 -> 'I_m.+1)
    (class : 'I_n.+1 -> 'I_m.+1) tau pair by_tree : recolors small tau colored ->
  exists2 sigma, recolors small sigma colored &
    ok (py_lift fuel (make_Round (rows delta) pair by_tree (nums class) (rows small)) (rows colored))
       (fun r => r.1 = rows (fun x c => delta x (sigma (class x) c))).
Proof.
case=> inj E; have /fin_all_exists[sigma H] k := @old_colorsP fuel d (fun c => small k c : nat)
  (fun c => colored k c : nat) _ (inj k) (fun c => congr1 _ (E k c)).
exists sigma; first by split=> [k | k c]; case: (H k) => // _ _ /(_ c)/ord_inj.
rewrite /py_lift /= zipped_map /= (each_tab (fun k => nums (sigma k))) => [|k]; last by case: (H k).
rewrite /= enumerate_tab (each_tab (fun x => nums (fun c => delta x (sigma (class x) c)))); first exact: ok_some.
by move=> x; rewrite get_tab /= get_tab /=; apply: each_tab => c; apply: get_tab.
Qed.
