(** What the rules of tokens.py and lengths.py establish of the words of all colorings. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Definitions Tables.
From RoadColoring Require Import SoundAutomata SoundGraphs SoundClauses.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma all_named (T : eqType) U (s : seq T) test (f : T -> U) (P : pred U) :
  (forall x, test x = true -> P (f x)) -> all P (collect (keep s test) f).
Proof. by move=> H; rewrite all_map all_filter; apply/allP=> x _; apply/implyP/H. Qed.

(** * Tokens that follow a word make all facts true *)
Section Tokens.
Variables (g : table) (length z : nat) (ends : seq nat).
Variables (edge : nat -> nat -> nat) (letter : nat -> nat) (token : nat -> nat -> bool).
Local Notation n := (size g).
Local Notation d := (degree g).
Hypothesis G : is_graph g.
Hypothesis is_edge : forall v c, v < n -> c < d -> edge v c < d.
Hypothesis own_edge : forall v c c', v < n -> c < d -> c' < d -> edge v c = edge v c' -> c = c'.
Hypothesis is_letter : forall s, letter s < d.
Hypothesis begins : letter 0 = 0.
Hypothesis starts : forall v, v < n -> token 0 v.
Hypothesis moves : forall s v, s < length -> v < n -> token s v -> token s.+1 (step g v (edge v (letter s))).
Hypothesis arrives : forall v, token length v -> v = z.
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

Lemma letterE s c : c < d -> value (py_letter_is g s c) = (letter s == c).
Proof. by move=> lc; rewrite /value /py_letter_is low // (@high _ 1) // high // low. Qed.

Lemma edgeE v c e : c < d -> e < d -> value (py_color_takes g v c e) = (edge v c == e).
Proof. by move=> lc le; rewrite /value /py_color_takes low // (@high _ 2) // !high // !low. Qed.

Let target v e : v < n -> e < d -> step g v e < n.
Proof. by move=> lv le; apply/(row_targets G)/(step_in_row G lv le). Qed.

Lemma facts_hold named : all (holds value) (py_facts_of g length ends named).
Proof.
rewrite /py_facts_of flatten_parts /= cats0 !all_cat holdsE /= letterE ?begins ?(has_color G) //=.
do ![apply/andP; split]; try apply: all_named => x; rewrite ?holdsE /=.
- case/andP=> lv lc; rewrite has_map; apply/hasP; exists (edge (item x 0) (item x 1)).
    by rewrite mem_iota is_edge.
  by rewrite /= edgeE ?is_edge.
- case/and4P=> lv le lt lc; have lc' := ltn_trans lt lc; rewrite !edgeE // andbT.
  by apply/implyP=> /andP[/eqP <- /eqP/own_edge same]; rewrite same ?ltnn in lt.
- rewrite all_map; apply/allP=> s _ /=; rewrite holdsE /= has_map; apply/hasP.
  by exists (letter s); rewrite ?mem_iota /= ?letterE.
- by move=> lv; rewrite tokenE ?starts.
- case/and4P=> ls lv lc le; rewrite !tokenE ?letterE ?edgeE ?target // andbT orbF addn1.
  by apply/implyP=> /and3P[T /eqP <- /eqP <-]; apply: moves.
- case/andP=> ls lv; rewrite tokenE // andbT has_map addn1; apply/implyP=> /(moves ls lv) T.
  have le := is_edge lv (is_letter (number x 0)).
  apply/hasP; exists (step g (item x 1) (edge (item x 1) (letter (item x 0)))).
    by rewrite mem_sort mem_undup; apply: (step_in_row G lv le).
  by rewrite /= tokenE ?target.
- case/andP=> lt lv; rewrite !tokenE ?(ltn_trans lt) // andbT.
  by apply/implyP=> /andP[/arrives first /arrives second]; rewrite first second ltnn in lt.
case/andP=> lv /hasP[_ /at_end-> other]; rewrite tokenE // andbT.
by apply/implyP=> /arrives same; rewrite same eqxx in other.
Qed.

End Tokens.

Section Colorings.
Variables (g t : table) (ends : seq nat).
Hypotheses (G : is_graph g) (C : is_coloring g t).
Let T := coloring_is_graph G C.

Definition none_of_length length :=
  forall w z, leads_to t w z -> {in ends, forall x, x = z} -> size w <> length.

(** A letter in front of a reset word gives another one. *)
Lemma one_length_suffices length k : k <= length + 1 -> none_of_length length -> none_shorter t k ends.
Proof.
move=> le none w z [W E] at_end; apply: leq_trans le _; rewrite addn1 ltnNge; apply/negP=> short.
have front : is_word t (nseq (length - size w) 0) by rewrite /is_word all_nseq (has_color T) orbT.
apply: (none (nseq (length - size w) 0 ++ w) z _ at_end); last by rewrite size_cat size_nseq subnK.
split=> [|v lv]; first by rewrite /is_word all_cat; apply/andP.
by rewrite /run foldl_cat; apply/E/(run_lt T).
Qed.

Lemma has_no_walkP walks k : py_has_no_walk g walks k ends -> none_shorter t k ends.
Proof.
case/and5P=> le m0 /hasP[v vs /eqP zero] /rangeP grows /everyP far.
apply: one_length_suffices le _ => w z [W E] at_end same.
have lv : v < size g by move: vs; rewrite mem_iota.
have inside u : is_word t u -> run t v u < size g.
  by rewrite -(coloring_size C); apply: (run_lt T); rewrite (coloring_size C).
have Ez : run t v w = z by rewrite E ?(coloring_size C).
have /far : z \in if 0 < size ends then ends else py_all_states g.
  case: ends at_end {far} => [_ | x s /(_ x (mem_head _ _))->]; last exact: mem_head.
  by rewrite /= mem_iota -Ez inside.
rewrite -same -Ez ltnNge => /negP; apply.
elim/last_ind: w W {E Ez same} => [|w c IH]; first by rewrite /= mod0n zero.
rewrite /is_word all_rcons size_rcons /run foldl_rcons => /andP[lc W].
have /rangeP/(_ _ (inside _ W))/everyP := grows _ (ltn_pmod (size w) m0).
move/(_ _ (coloring_step G C (inside _ W) lc)); rewrite modnDml !addn1 => /leq_trans; apply.
exact: IH.
Qed.

(** The colors are renamed by a swap, so that the word begins with color 0. *)
Lemma has_no_wordP refutation k : py_has_no_word g refutation k ends -> none_shorter t k ends.
Proof.
case/andP=> le refuted; apply: one_length_suffices le _ => w z [W E] at_end same.
have [En Ed] := (coloring_size C, coloring_degree C).
have is_letter s : nth 0 w s < degree g.
  rewrite -Ed; have [/(all_nthP 0 W) // | /(nth_default 0)->] := ltnP s (size w).
  exact: has_color T.
pose swap c := if c == 0 then nth 0 w 0 else if c == nth 0 w 0 then 0 else c.
have twice : involutive swap.
  move=> c; rewrite /swap; case: (c =P 0) => [-> | /eqP/negbTE c0]; first by rewrite eqxx; case: eqP.
  by case: (c =P nth 0 w 0) => [-> // | /eqP/negbTE other]; rewrite c0 other.
have is_color c : c < degree g -> swap c < degree g.
  by rewrite /swap; do 2?case: ifP => //; rewrite (has_color G).
have order v : {s | perm_eq s (iota 0 (size (row g v))) & row t v = map (nth 0 (row g v)) s}.
  by apply/sig2_eqW/(perm_iotaP 0); rewrite perm_sym (coloring_rows C).
pose edge v c := nth 0 (s2val (order v)) (swap c).
pose token s v := v \in [seq run t u (take s w) | u <- iota 0 (size g)].
have places v : v < size g -> perm_eq (s2val (order v)) (iota 0 (degree g)).
  by move/(row_size G) <-; case: (order v).
have count v : v < size g -> size (s2val (order v)) = degree g.
  by move/places/perm_size->; rewrite size_iota.
apply: (are_refutedP refuted (@facts_hold g _ z ends edge (swap \o nth 0 w) token G _ _ _ _ _ _ _ _ _)) => //.
- move=> v c lv /is_color; rewrite -{1}(count v lv) => /(mem_nth 0).
  by rewrite (perm_mem (places v lv)) mem_iota.
- move=> v c c' lv lc lc' /eqP; rewrite nth_uniq ?count ?is_color //; first by move/eqP/(inv_inj twice).
  by rewrite (perm_uniq (places v lv)) iota_uniq.
- by move=> s; apply/is_color/is_letter.
- by rewrite /= -[RHS](twice 0).
- by move=> v lv; apply/mapP; exists v; rewrite ?mem_iota ?take0.
- move=> s v ls lv /mapP[u us Ev]; apply/mapP; exists u => //.
  rewrite (take_nth 0) ?same // /run foldl_rcons -/(run t u _) -Ev /edge /= twice.
  by rewrite /step; case: (order v) (count v lv) => places' _ /= -> all; rewrite (nth_map 0) ?all.
move=> v /mapP[u]; rewrite mem_iota -same take_size -En => /andP[_ lu] ->.
exact: E.
Qed.

Lemma no_coloring_is_shorterP proof k : py_no_coloring_is_shorter g proof k ends -> none_shorter t k ends.
Proof.
case/andP=> _ /or3P[] /some_witness[x]; [exact: all_are_farP | exact: has_no_walkP | exact: has_no_wordP].
Qed.

End Colorings.
