(** What the rules of tokens.py, lengths.py and given_word.py establish of the words of all colorings. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Definitions Tables.
From RoadColoring Require Import SoundAutomata SoundGraphs SoundClauses.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma all_named (T : eqType) U (s : seq T) test (f : T -> U) (P : pred U) :
  (forall x, test x = true -> P (f x)) -> all P (collect (keep s test) f).
Proof. by move=> H; rewrite all_map all_filter; apply/allP=> x _; apply/implyP/H. Qed.

(** * Tokens that follow a word make all facts true *)
Section Tokens.
Variables (g : table) (d length z : nat) (ends : seq nat).
Variables (edge : nat -> nat -> nat) (letter : nat -> nat) (token : nat -> nat -> bool).
Local Notation n := (size g).
Hypothesis narrow : forall v, v < n -> size (row g v) <= d.
Hypothesis target : forall v e, v < n -> e < size (row g v) -> step g v e < n.
Hypothesis is_edge : forall v c, v < n -> c < d -> edge v c < size (row g v).
Hypothesis own_edge : forall v c c', v < n -> size (row g v) = d -> c < d -> c' < d ->
  edge v c = edge v c' -> c = c'.
Hypothesis is_colored : forall v e, v < n -> e < size (row g v) -> exists2 c, c < d & edge v c = e.
Hypothesis is_letter : forall s, letter s < d.
Hypothesis starts : forall v, v < n -> token 0 v.
Hypothesis moves : forall s v, s < length -> v < n -> token s v -> token s.+1 (step g v (edge v (letter s))).
Hypothesis arrives : forall v, token length v -> v = z.
Hypothesis up_to : forall v, token length.+1 v = (z <= v).
Hypothesis at_end : {in ends, forall x, x = z}.

Definition value x := let y := x %/ 3 in
  match x %% 3 with
  | 0 => token (y %/ n) (y %% n)
  | 1 => letter (y %/ d) == y %% d
  | _ => edge (y %/ d %/ d) (y %/ d %% d) == y %% d
  end.

Let high a b k : b < k -> (a * k + b) %/ k = a.
Proof. by move=> lt; rewrite divnMDl ?divn_small ?addn0 //; apply: leq_trans lt. Qed.

Let low a b k : b < k -> (a * k + b) %% k = b.
Proof. by move=> lt; rewrite modnMDl modn_small. Qed.

Lemma tokenE s v : v < n -> value (py_token_at g s v) = token s v.
Proof. by move=> lv; rewrite /value /py_token_at modnMl mulnK // high // low. Qed.

Lemma letterE s c : c < d -> value (py_letter_is d s c) = (letter s == c).
Proof. by move=> lc; rewrite /value /py_letter_is low // (@high _ 1) // high // low. Qed.

Lemma edgeE v c e : v < n -> c < d -> e < size (row g v) -> value (py_color_takes d v c e) = (edge v c == e).
Proof.
move=> /narrow le lc /leq_trans/(_ le) lt.
by rewrite /value /py_color_takes low // (@high _ 2) // !high // !low.
Qed.

Local Notation hold := (all (holds value)).

Let some_edge_holds named : hold (py_some_edge g d named).
Proof.
apply: all_named => x /andP[lv lc]; rewrite holdsE /= has_map; apply/hasP.
exists (edge (item x 0) (item x 1)); first by rewrite mem_iota /= add0n; apply: is_edge.
by rewrite /= edgeE ?is_edge.
Qed.

Let one_color_holds named : hold (py_one_color g d named).
Proof.
apply: all_named => x /and4P[/andP[lv le] /eqP full lt lc]; have lc' := ltn_trans lt lc.
rewrite holdsE /= !edgeE // andbT.
by apply/implyP=> /andP[/eqP <- /eqP/own_edge same]; rewrite same ?ltnn in lt.
Qed.

Let start_holds named : hold (py_start g named).
Proof. by apply: all_named => x lv; rewrite holdsE /= tokenE ?starts. Qed.

Let move_holds named : hold (py_move g d length named).
Proof.
apply: all_named => x /and4P[ls lv lc le]; rewrite holdsE /=.
rewrite !tokenE ?letterE ?edgeE ?target // andbT orbF addn1.
by apply/implyP=> /and3P[T /eqP <- /eqP <-]; apply: moves.
Qed.

Let some_move_holds named : hold (py_some_move g length named).
Proof.
apply: all_named => x /andP[ls lv]; rewrite holdsE /= tokenE // andbT has_map addn1.
apply/implyP=> /(moves ls lv) T; have le := is_edge lv (is_letter (number x 0)).
apply/hasP; exists (step g (item x 1) (edge (item x 1) (letter (item x 0)))).
  by rewrite mem_sort mem_undup; apply: mem_nth.
by rewrite /= tokenE ?target.
Qed.

Let no_other_end_holds named : hold (py_no_other_end g length ends named).
Proof.
apply: all_named => x /andP[lv /hasP[_ /at_end-> other]]; rewrite holdsE /= tokenE // andbT.
by apply/implyP=> /arrives same; rewrite same eqxx in other.
Qed.

Let some_color_holds named : hold (py_some_color g d named).
Proof.
apply: all_named => x /andP[lv le]; have [c lc E] := is_colored lv le.
by rewrite holdsE /= has_map; apply/hasP; exists c; rewrite ?mem_iota //= edgeE // E.
Qed.

Let one_edge_holds named : hold (py_one_edge g d named).
Proof.
apply: all_named => x /and3P[/andP[lv le] lc lt]; rewrite holdsE /= !edgeE ?(ltn_trans lt) // andbT.
by apply/implyP=> /andP[/eqP first /eqP second]; rewrite -first -second ltnn in lt.
Qed.

Let only_one_end_holds : hold (py_only_one_end g length).
Proof.
rewrite /py_only_one_end flatten_parts /= cats0 !all_cat /collect map_id.
have at_state s v : v < n -> value (item (map (py_token_at g s) (iota 0 n)) v) = token s v.
  by move=> lv; rewrite /item (nth_map 0) ?size_iota // nth_iota // tokenE.
apply/and3P; split; rewrite all_map; apply/allP=> v; rewrite ?mem_filter mem_iota /= holdsE /= !addn1.
- by move=> lv; rewrite !at_state // up_to andbT orbF; apply/implyP=> /arrives->.
- by case/andP=> lv' lv; rewrite !at_state // !up_to andbT orbF; apply/implyP/leqW.
case/andP=> lv' lv; rewrite !at_state // up_to andbT.
by apply/implyP=> /andP[+ /arrives E]; rewrite -E ltnn.
Qed.

Let facts_hold named : letter 0 = 0 -> hold (py_facts_of g d length ends named).
Proof.
move=> begins; have d0 : 0 < d by rewrite -begins.
rewrite /py_facts_of flatten_parts /= cats0 !all_cat holdsE /= letterE ?begins //=.
rewrite some_edge_holds one_color_holds start_holds move_holds some_move_holds no_other_end_holds /= andbT.
apply/andP; split.
  rewrite all_map; apply/allP=> s _ /=; rewrite holdsE /= has_map; apply/hasP.
  by exists (letter s); rewrite ?mem_iota /= ?letterE.
apply: all_named => x /andP[lt lv]; rewrite holdsE /= !tokenE ?(ltn_trans lt) // andbT.
by apply/implyP=> /andP[/arrives first /arrives second]; rewrite first second ltnn in lt.
Qed.

Lemma tokens_satisfy named named' named'' : exists2 value,
  letter 0 = 0 -> all (holds value)
    (py_facts_of g d length ends named ++ py_some_color g d named' ++ py_one_edge g d named'') &
  all (holds value) (py_facts_for_word (make_Padding g named' named'') d (mkseq letter length) ends named).
Proof.
exists value => [begins|]; first by rewrite all_cat facts_hold // all_cat some_color_holds one_edge_holds.
rewrite /py_facts_for_word flatten_parts size_mkseq /= cats0 !all_cat some_edge_holds one_color_holds.
rewrite start_holds move_holds some_move_holds no_other_end_holds some_color_holds one_edge_holds andbT.
apply/and3P; split=> //; last by case: ifP.
by rewrite all_map; apply/allP=> s; rewrite mem_iota /= holdsE /= => ls; rewrite /item nth_mkseq // letterE ?eqxx.
Qed.

End Tokens.

Definition none_of_length t (ends : seq nat) length :=
  forall w z, leads_to t w z -> {in ends, forall x, x = z} -> size w <> length.

(** A letter in front of a reset word gives another one. *)
Lemma one_length_suffices t ends length k :
  is_graph t -> k <= length + 1 -> none_of_length t ends length -> none_shorter t k ends.
Proof.
move=> T le none w z [W E] at_end; apply: leq_trans le _; rewrite addn1 ltnNge; apply/negP=> short.
have front : is_word t (nseq (length - size w) 0) by rewrite /is_word all_nseq (has_color T) orbT.
apply: (none (nseq (length - size w) 0 ++ w) z _ at_end); last by rewrite size_cat size_nseq subnK.
split=> [|v lv]; first by rewrite /is_word all_cat; apply/andP.
by rewrite /run foldl_cat; apply/E/(run_lt T).
Qed.

Lemma has_no_walkP g t ends walks k :
  follows_edges false g t -> py_has_no_walk g walks k ends -> none_shorter t k ends.
Proof.
case=> T En F /and5P[le m0 /hasP[v vs /eqP zero] /rangeP grows /everyP far].
apply: (one_length_suffices T le) => w z [W E] at_end same.
have lv : v < size g by move: vs; rewrite mem_iota.
have inside u : is_word t u -> run t v u < size g by rewrite -En; apply: (run_lt T); rewrite En.
have Ez : run t v w = z by rewrite E ?En.
have /far : z \in if 0 < size ends then ends else py_all_states g.
  case: ends at_end {far} => [_ | x s /(_ x (mem_head _ _))->]; last exact: mem_head.
  by rewrite /= mem_iota -Ez inside.
rewrite -same -Ez ltnNge => /negP; apply.
elim/last_ind: w W {E Ez same} => [|w c IH]; first by rewrite /= mod0n zero.
rewrite /is_word all_rcons size_rcons /run foldl_rcons => /andP[lc W].
have := F _ _ (inside _ W) lc; rewrite orbF => edge.
have /rangeP/(_ _ (inside _ W))/everyP/(_ _ edge) := grows _ (ltn_pmod (size w) m0).
by rewrite modnDml !addn1 => /leq_trans; apply; apply: IH.
Qed.

(** * Tables that repeat edges *)

(** Each row of [t] has the edges of that row of [g], and perhaps some of them again. *)
Definition pads (g t : table) := size t = size g /\
  forall v, v < size g -> exists2 more, perm_eq (row t v) (row g v ++ more) & {subset more <= row g v}.

Lemma coloring_pads g t : is_coloring g t -> pads g t.
Proof.
move=> C; split=> [|v _]; first exact: coloring_size.
by exists [::]; rewrite // cats0 perm_sym (coloring_rows C).
Qed.

(** The number of the edge that each color takes. Every edge is taken. *)
Lemma numbering (edges more found : seq nat) : perm_eq found (edges ++ more) -> {subset more <= edges} ->
  exists s, [&& map (nth 0 edges) s == found, all (gtn (size edges)) s & all (mem s) (iota 0 (size edges))].
Proof.
move=> P sub; pose numbers := iota 0 (size edges) ++ map (index^~ edges) more.
have E : map (nth 0 edges) numbers = edges ++ more.
  by rewrite map_cat -/(mkseq _ _) mkseq_nth -map_comp map_id_in // => x /sub; apply: nth_index.
move: P; rewrite -E => /(perm_iotaP 0)[order]; rewrite size_map => order_perm ->.
have same : perm_eq (map (nth 0 numbers) order) numbers.
  by rewrite -[X in perm_eq _ X](mkseq_nth 0); apply: perm_map.
exists (map (nth 0 numbers) order); apply/and3P; split.
- rewrite -map_comp; apply/eqP/eq_in_map=> i; rewrite (perm_mem order_perm) mem_iota => /= li.
  by rewrite (nth_map 0).
- rewrite (perm_all _ same) all_cat all_map; apply/andP; split; apply/allP=> x; first by rewrite mem_iota.
  by move/sub; rewrite /= index_mem.
by apply/allP=> e inside; rewrite /= (perm_mem same) mem_cat inside.
Qed.

(** The facts are true of a reset word, also after its colors are renamed by a [swap]. *)
Lemma renamed_word_satisfies g t (ends : seq nat) w z swap named named' named'' (d := degree t) :
  is_graph t -> pads g t -> leads_to t w z -> {in ends, forall x, x = z} ->
  involutive swap -> (forall c, c < d -> swap c < d) -> exists2 value,
  swap (nth 0 w 0) = 0 -> all (holds value)
    (py_facts_of g d (size w) ends named ++ py_some_color g d named' ++ py_one_edge g d named'') &
  all (holds value) (py_facts_for_word (make_Padding g named' named'') d (mkseq (swap \o nth 0 w) (size w)) ends named).
Proof.
move=> T [En P] [W E] at_end twice is_color.
have is_letter s : nth 0 w s < d.
  have [/(all_nthP 0 W) // | /(nth_default 0)->] := ltnP s (size w).
  exact: has_color T.
have choice v : exists s, (v < size g) ==> [&& map (nth 0 (row g v)) s == row t v,
    all (gtn (size (row g v))) s & all (mem s) (iota 0 (size (row g v)))].
  by have [/P[more same /(numbering same)] | _] := ltnP v (size g); last exists [::].
pose order v := xchoose (choice v).
have ordered v : v < size g -> [/\ map (nth 0 (row g v)) (order v) = row t v, size (order v) = d,
    all (gtn (size (row g v))) (order v) & {subset iota 0 (size (row g v)) <= order v}].
  move=> lv; have /implyP/(_ lv)/and3P[/eqP same ? /allP ?] := xchooseP (choice v); split=> //.
  by rewrite -(size_map (nth 0 (row g v))) same (row_size T) ?En.
pose edge v c := nth 0 (order v) (swap c).
pose token s v := if s == (size w).+1 then z <= v else v \in [seq run t u (take s w) | u <- iota 0 (size g)].
apply: (@tokens_satisfy g d _ z ends edge (swap \o nth 0 w) token) => //.
- by move=> v /ordered[_ <- _ /(uniq_leq_size (iota_uniq _ _))]; rewrite size_iota.
- move=> v e /P[more same _] le; rewrite -En; apply: (row_targets T (u := v)).
  by rewrite (perm_mem same) mem_cat mem_nth.
- by move=> v c /ordered[_ count /(all_nthP 0) lt _] /is_color; rewrite -count => /lt.
- move=> v c c' /ordered[_ count _ onto] full lc lc' /eqP.
  rewrite nth_uniq ?count ?is_color //; first by move/eqP/(inv_inj twice).
  by apply: leq_size_uniq (iota_uniq _ _) onto _; rewrite size_iota count full.
- move=> v e /ordered[_ count _ onto] le; have inside : e \in order v by apply: onto; rewrite mem_iota.
  exists (swap (index e (order v))); last by rewrite /edge twice nth_index.
  by rewrite is_color // -count index_mem.
- by move=> s; apply/is_color/is_letter.
- by move=> v lv; apply/mapP; exists v; rewrite ?mem_iota ?take0.
- move=> s v ls /ordered[same count _ _]; rewrite /token !ltn_eqF // 1?ltnW //.
  case/mapP=> u us Ev; apply/mapP; exists u => //.
  rewrite (take_nth 0) // /run foldl_rcons -/(run t u _) -Ev /edge /= twice.
  by rewrite /step -same (nth_map 0) ?count.
- by move=> v; rewrite /token ltn_eqF // => /mapP[u]; rewrite mem_iota take_size -En => /andP[_ /E->].
by move=> v; rewrite /token eqxx.
Qed.

(** The colors are renamed so that the word begins with color 0. *)
Lemma word_satisfies g t (ends : seq nat) w z named named' named'' (d := degree t) :
  is_graph t -> pads g t -> leads_to t w z -> {in ends, forall x, x = z} -> exists value,
  all (holds value) (py_facts_of g d (size w) ends named ++ py_some_color g d named' ++ py_one_edge g d named'').
Proof.
move=> T P leads at_end; pose swap c := if c == 0 then nth 0 w 0 else if c == nth 0 w 0 then 0 else c.
have is_letter : nth 0 w 0 < d by case: (w) leads => [_ | c u [/andP[]] //]; apply: has_color T.
have twice : involutive swap.
  move=> c; rewrite /swap; case: (c =P 0) => [-> | /eqP/negbTE c0]; first by rewrite eqxx; case: eqP.
  by case: (c =P nth 0 w 0) => [-> // | /eqP/negbTE other]; rewrite c0 other.
have [c|value H _] := renamed_word_satisfies named named' named'' T P leads at_end twice.
  by rewrite /swap; do 2?case: ifP => //; rewrite (has_color T).
by exists value; apply: H; rewrite -[RHS](twice 0).
Qed.

Lemma given_word_is_refuted padding t ends w named lemmas : is_graph t -> pads (Padding_edges padding) t ->
  py_are_refuted (py_facts_for_word padding (degree t) w ends named) lemmas -> does_not_reset t w ends.
Proof.
case: padding => g a b T P refuted z leads at_end.
have [//|//|value _] := renamed_word_satisfies (swap := id) named a b T P leads at_end.
by rewrite mkseq_nth; apply: are_refutedP refuted.
Qed.

Lemma no_coloring_is_shorterP g t ends proof k : is_graph g -> is_coloring g t ->
  py_no_coloring_is_shorter g proof k ends -> none_shorter t k ends.
Proof.
move=> G C; have [F T] := (coloring_follows false G C, coloring_is_graph G C).
case/andP=> _ /or3P[] /some_witness[x]; [exact: all_are_farP F | exact: has_no_walkP |].
case/andP=> le refuted; apply: (one_length_suffices T le) => w z leads at_end same.
have [value] := word_satisfies (Refutation_facts x) [::] [::] T (coloring_pads C) leads at_end.
by rewrite cats0 same (coloring_degree C); apply: are_refutedP refuted.
Qed.
