(** Automata on the numbers below [n], with colors below [d]. The rank is bounded by [few]: how many
    states can be pairwise deadlocks. That bound passes through quotients, recolorings and sinks,
    and gives a word. *)
From mathcomp Require Import all_ssreflect.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Words.
Variable d : nat.
Implicit Types (f g : nat -> nat -> nat) (A B : pred nat) (s w : seq nat).

Definition word w := all (fun c => c < d) w.
Definition keeps f A := forall v c, A v -> c < d -> A (f v c).
Definition merges f p q := exists2 w, word w & foldl f p w = foldl f q w.
Definition steady f p q := forall w, word w -> merges f (foldl f p w) (foldl f q w).
Definition walk f k p q := exists w, [/\ word w, size w = k & foldl f p w = q].
Definition reaches f p q := exists k, walk f k p q.
Definition apart f s := uniq s /\ {in s &, forall p q, merges f p q -> p = q}.

(** No more than [k] states of [A] are pairwise deadlocks. *)
Definition few f A k := forall s, apart f s -> {subset s <= A} -> size s <= k.

(** On [A], the map [h] takes the edges of [f] to those of [g]. *)
Definition commutes f A (h : nat -> nat) g := forall v c, A v -> c < d -> h (f v c) = g (h v) c.

Lemma word_cat u w : word (u ++ w) = word u && word w.
Proof. exact: all_cat. Qed.

Lemma keeps_word f A w v : keeps f A -> A v -> word w -> A (foldl f v w).
Proof. by move=> K; elim: w v => //= c w IH v Av /andP[lc]; apply/IH/K. Qed.

Lemma commutes_word f A h g w v :
  keeps f A -> commutes f A h g -> A v -> word w -> h (foldl f v w) = foldl g (h v) w.
Proof. by move=> K H; elim: w v => //= c w IH v Av /andP[lc W]; rewrite IH ?H ?K. Qed.

Lemma commutes_merges f A h g p q :
  keeps f A -> commutes f A h g -> A p -> A q -> merges f p q -> merges g (h p) (h q).
Proof. by move=> K H Ap Aq [w W E]; exists w; rewrite // -!(commutes_word K H) // E. Qed.

Lemma merges_refl f p : merges f p p.
Proof. by exists [::]. Qed.

Lemma merges_sym f p q : merges f p q -> merges f q p.
Proof. by case=> w; exists w. Qed.

Lemma merges_back f p q w : word w -> merges f (foldl f p w) (foldl f q w) -> merges f p q.
Proof. by move=> W [u U E]; exists (w ++ u); rewrite ?word_cat ?W ?foldl_cat. Qed.

Lemma merges_step f p q c : c < d -> merges f (f p c) (f q c) -> merges f p q.
Proof. by move=> lc; apply: (@merges_back _ _ _ [:: c]); rewrite /= lc. Qed.

Lemma steady_refl f p : steady f p p.
Proof. by move=> w _; apply: merges_refl. Qed.

Lemma steady_sym f p q : steady f p q -> steady f q p.
Proof. by move=> S w /S/merges_sym. Qed.

Lemma steady_trans f p q r : steady f p q -> steady f q r -> steady f p r.
Proof.
move=> pq qr u U; have [w W E] := pq u U; apply: (merges_back W).
by rewrite E -!foldl_cat; apply: qr; rewrite word_cat U.
Qed.

Lemma steady_step f p q c : c < d -> steady f p q -> steady f (f p c) (f q c).
Proof. by move=> lc S w W; apply: (S (c :: w)); rewrite /= lc. Qed.

Lemma steady_back f p q : 0 < d -> (forall c, c < d -> steady f (f p c) (f q c)) -> steady f p q.
Proof.
move=> d0 S [_ | c w /andP[/S]]; last exact.
exact/(merges_step d0)/(S 0 d0 [::]).
Qed.

Lemma walk_cat f i j p q r : walk f i p q -> walk f j q r -> walk f (i + j) p r.
Proof.
by case=> u [U <- <-] [w [W <- <-]]; exists (u ++ w); rewrite word_cat U size_cat foldl_cat.
Qed.

Lemma walk_step f p c : c < d -> walk f 1 p (f p c).
Proof. by move=> lc; exists [:: c]; rewrite /= lc. Qed.

(** If each edge of [f] is an edge of [g], so is each walk. *)
Lemma reaches_recolored f g A p q : keeps f A ->
  (forall v c, A v -> c < d -> exists2 b, b < d & g v b = f v c) ->
  A p -> reaches f p q -> reaches g p q.
Proof.
move=> K edge Ap [_ [w [W _ <-]]]; exists (size w).
elim: w p Ap W => [|c w IH] p Ap /=; first by exists [::].
case/andP=> lc /(IH _ (K _ _ Ap lc)); have [b lb <-] := edge p c Ap lc.
exact: walk_cat (walk_step g p lb).
Qed.

Lemma apart_map f g h s :
  {in s &, forall p q, merges g (h p) (h q) -> merges f p q} -> apart f s -> apart g (map h s).
Proof.
move=> back [U D]; split=> [|_ _ /mapP[p ps ->] /mapP[q qs ->] /back/D-> //].
by rewrite map_inj_in_uniq // => p q ps qs E; apply/D/back; rewrite // E; apply: merges_refl.
Qed.

Lemma few_map f A h g B k : (forall v, A v -> B (h v)) ->
  (forall p q, A p -> A q -> merges g (h p) (h q) -> merges f p q) -> few g B k -> few f A k.
Proof.
move=> AB back F s As sub; rewrite -(size_map h); apply: F => [|_ /mapP[v /sub/AB ? ->] //].
by apply: apart_map As => p q /sub Ap /sub; apply: back.
Qed.

Lemma few_classes f A (h : nat -> nat) classes : (forall v, A v -> h v \in classes) ->
  (forall p q, A p -> A q -> h p = h q -> merges f p q) -> few f A (size (undup classes)).
Proof.
move=> inside same s [U D] sub; rewrite -(size_map h); apply: uniq_leq_size.
  by rewrite map_inj_in_uniq // => p q ps qs E; apply/D/same => //; apply: sub.
by move=> _ /mapP[v /sub/inside ? ->]; rewrite mem_undup.
Qed.

Lemma few_le f A j k : j <= k -> few f A j -> few f A k.
Proof. by move=> le F s As /(F s As)/leq_trans; apply. Qed.

Lemma few_cat f s1 s2 j k : few f (mem s1) j -> few f (mem s2) k -> few f (mem (s1 ++ s2)) (j + k).
Proof.
move=> F1 F2 s [U D] sub; rewrite -(count_predC (mem s1)) -!size_filter.
have part (P : pred nat) : apart f (filter P s).
  by split=> [|p q]; rewrite ?filter_uniq // !mem_filter => /andP[_ ps] /andP[_]; apply: D.
apply: leq_add; [apply: F1 | apply: F2] => // v; rewrite mem_filter => /andP[] //= out /sub.
by rewrite -topredE /= mem_cat (negbTE out).
Qed.

(** A word moves the states into a closed set one after the other. *)
Lemma few_descent f A B k : keeps f A -> keeps f B ->
  (forall v, A v -> exists2 u, B u & reaches f v u) -> few f B k -> few f A k.
Proof.
move=> KA KB down F s As sub.
have [w W inside] : exists2 w, word w & {in s, forall v, B (foldl f v w)}.
  elim: s sub {As} => [|v s IH] sub; first by exists [::].
  have [|w W inside] := IH; first by move=> u us; apply: sub; rewrite inE us orbT.
  have [z Bz [_ [u [U _ E]]]] := down _ (keeps_word KA (sub v (mem_head _ _)) W).
  exists (w ++ u) => [|x]; rewrite ?word_cat ?W // foldl_cat.
  by case/predU1P=> [-> | /inside Bx]; [rewrite E | apply: keeps_word].
apply: (@few_map f (mem s) (fun v => foldl f v w) f B k) As _ => // p q _ _.
exact: merges_back.
Qed.

Definition ends f n w := undup [seq foldl f v w | v <- iota 0 n].

Lemma mem_ends f n w v : v < n -> foldl f v w \in ends f n w.
Proof. by move=> lv; rewrite mem_undup; apply/mapP; exists v; rewrite ?mem_iota. Qed.

Lemma endsP f n w z : z \in ends f n w -> exists2 v, v < n & z = foldl f v w.
Proof. by rewrite mem_undup => /mapP[v]; rewrite mem_iota; exists v. Qed.

Lemma few_word f n w : word w -> few f (gtn n) (size (ends f n w)).
Proof.
move=> W; apply: (@few_classes _ _ (fun v => foldl f v w)) => [v lv | p q _ _ E]; last by exists w.
by rewrite -mem_undup mem_ends.
Qed.

(** Merge two states of the image for as long as that can be done. *)
Lemma word_of_few f n k : keeps f (gtn n) ->
  (forall p q, p < n -> q < n -> decidable (merges f p q)) ->
  few f (gtn n) k -> exists2 w, word w & size (ends f n w) <= k.
Proof.
move=> K decide F.
suff /(_ _ [::] isT (ltnSn _)) : forall m w, word w -> size (ends f n w) < m ->
  exists2 w, word w & size (ends f n w) <= k by [].
elim=> // m IH w W lt; set s := ends f n w in lt.
have sub : {subset s <= gtn n} by move=> _ /endsP[v lv ->]; apply: (keeps_word K).
pose test p q := if (p < n) =P true is ReflectT lp then
  if (q < n) =P true is ReflectT lq then is_left (decide p q lp lq) else false else false.
have testP p q : p \in s -> q \in s -> reflect (merges f p q) (test p q).
  move=> /sub lp /sub lq; rewrite /test; case: eqP => [lp' | /(_ lp) //].
  by case: eqP => [lq' | /(_ lq) //]; case: (decide p q lp' lq') => ?; constructor.
have [/hasP[p ps /hasP[q qs /andP[ne /testP[] // u U E]]] | /hasPn none] :=
  boolP (has (fun p => has (fun q => (p != q) && test p q) s) s); last first.
  exists w => //; apply: F sub; split=> [|p q ps qs /testP M]; first exact: undup_uniq.
  by apply/eqP; have /hasPn/(_ q qs) := none p ps; rewrite M // andbT negbK.
apply: (IH (w ++ u)); first by rewrite word_cat W.
apply: (@leq_trans (size s)) lt; apply: (@leq_ltn_trans (size [seq foldl f v u | v <- rem p s])).
  apply: uniq_leq_size (undup_uniq _) _ => _ /endsP[v /(mem_ends f w) vs ->]; rewrite foldl_cat.
  apply/mapP; have [-> | other] := eqVneq (foldl f v w) p; [exists q | exists (foldl f v w)] => //;
  by rewrite (mem_rem_uniq _ (undup_uniq _)) inE ?other // eq_sym ne.
by rewrite size_map size_rem //; case: (s) ps.
Qed.

(** A relation that every color keeps, and that holds of no two equal states. *)
Lemma kept_pairs f (R : nat -> nat -> Prop) :
  (forall p q, R p q -> p <> q /\ forall c, c < d -> R (f p c) (f q c)) ->
  forall p q, R p q -> ~ merges f p q.
Proof.
move=> K p q Rpq [w]; elim: w p q Rpq => [|c w IH] p q /K[] //= _ next /andP[/next].
exact: IH.
Qed.

(** At each state, [sigma] lists every color. *)
Definition shuffles (sigma : nat -> nat -> nat) :=
  forall v, perm_eq (mkseq (sigma v) d) (iota 0 d).

Definition shuffled f (sigma : nat -> nat -> nat) v c := f v (sigma v c).

Lemma shuffles_lt sigma v c : shuffles sigma -> c < d -> sigma v c < d.
Proof.
move=> /(_ v)/perm_mem/(_ (sigma v c)); rewrite mem_iota /= => <- lc.
by rewrite map_f // mem_iota.
Qed.

Lemma shuffles_onto sigma v c : shuffles sigma -> c < d -> exists2 b, b < d & sigma v b = c.
Proof.
move=> /(_ v)/perm_mem/(_ c); rewrite mem_iota /= => <- /mapP[b].
by rewrite mem_iota; exists b.
Qed.

Lemma shuffled_keeps f A sigma : shuffles sigma -> keeps f A -> keeps (shuffled f sigma) A.
Proof. by move=> S K v c Av lc; apply/K/shuffles_lt. Qed.

Lemma shuffled_reaches f A sigma p q :
  shuffles sigma -> keeps f A -> A p -> reaches f p q -> reaches (shuffled f sigma) p q.
Proof.
by move=> S K; apply: reaches_recolored K _ => v c _ /(shuffles_onto v S)[b lb <-]; exists b.
Qed.

Lemma few_agree f g A k :
  keeps f A -> (forall v c, A v -> c < d -> f v c = g v c) -> few f A k -> few g A k.
Proof.
move=> K E; apply: (@few_map _ _ id) => // p q; exact: (@commutes_merges f A id).
Qed.

(** Theorem 1: two states of one class stay in one class, so they are recolored alike. *)
Lemma merges_in_class f A h g sigma p q : keeps f A -> commutes f A h g -> shuffles sigma ->
  (forall u v c, A u -> A v -> h u = h v -> sigma u c = sigma v c) ->
  A p -> A q -> h p = h q -> merges (shuffled f sigma) p q -> merges f p q.
Proof.
move=> K H S alike Ap Aq E [w]; elim: w p q Ap Aq E => [|c w IH] p q Ap Aq E /=.
  by move=> _ ->; apply: merges_refl.
case/andP=> /(shuffles_lt p S) lc W; rewrite {2 4}/shuffled -(alike p q) // => M.
by apply/(merges_step lc)/IH; rewrite ?K ?H ?E.
Qed.

Lemma few_quotient f A h g B k : keeps f A -> commutes f A h g -> (forall v, A v -> B (h v)) ->
  (forall p q, A p -> A q -> h p = h q -> merges f p q) -> few g B k -> few f A k.
Proof.
move=> K H AB same; apply: few_map AB _ => p q Ap Aq [w W E]; apply/(merges_back W)/same.
- exact: keeps_word.
- exact: keeps_word.
by rewrite !(commutes_word K H).
Qed.

End Words.

Lemma perm_iota (s : seq nat) n :
  reflect [/\ size s = n, all (gtn n) s & uniq s] (perm_eq s (iota 0 n)).
Proof.
apply: (iffP idP) => [P | [E /allP sub U]].
  rewrite (perm_size P) (perm_all _ P) (perm_uniq P) size_iota iota_uniq; split=> //.
  by apply/allP=> v; rewrite mem_iota.
apply: (uniq_perm U (iota_uniq _ _)); apply: (uniq_min_size U _ _).2; last by rewrite size_iota E.
by move=> v /sub; rewrite mem_iota.
Qed.
