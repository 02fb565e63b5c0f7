(** The theorem on questions. All three checkers give 0 to a question only if [answers] holds. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Definitions Question Renumbering Main Kind Kinds Check.
From RoadColoring Require Import SoundAutomata SoundQuestions.

(** [order] has the certificate's number for each of the user's states. *)
Definition answers (q : question) (c : py_Certificate) (order : seq nat) :=
  let asked := record_of requirable q in
  let c := py_restated asked c order in
  [&& has_single_keys c, check c & py_answers asked c (make_Offer (shows (kind_of c)) order)].

(** No row of the table of kinds offers more than its rule shows. *)
Lemma kinds_are_backed c : check c -> backs c (shows (kind_of c)).
Proof.
rewrite /check /kind_of; move: (Certificate_kind c) => k; rewrite /item /kinds.
have sync : py_proves_synchronizing c -> py_is_about_complete c by case/andP.
have careful : py_proves_careful c -> py_is_about_partial c by case/andP.
do ![case: k => [|k]; rewrite [nth _ _ _]/=; first (rewrite [rule _ _]/= [shows _]/= => H;
  try (have /andP[A B] := H); split; rewrite /= ?H ?A ?B ?orbT ?(sync A) ?(careful A) ?orbT //)] => //.
Qed.

Lemma only_wrong_graph what : number_of requirable what = 10 -> what = "wrong-graph"%string.
Proof.
move=> E; have found : has (String.eqb what) requirable by rewrite has_find [find _ _]E.
by have := nth_find EmptyString found; rewrite [find _ _]E => /String.eqb_eq.
Qed.

Theorem answers_sound q c order : answers q c order -> is_answered q.
Proof.
rewrite /answers; set r := py_restated _ _ _; case/and3P=> single /kinds_are_backed backed H.
have restated g : graph q = Some g ->
    Certificate_graph r = [:: make_Graph g (map (by_order order) (place q)) (pad q) (wait q)].
  by rewrite /= => ->.
split=> [E g a | other]; first by apply: (graph_is_wrong H); rewrite E.
have [wrong | right] := boolP (10 \in shows (kind_of r)).
  have [|none no_graph no_colors] := nothing_is_asked backed H wrong.
    by case: (required q) other => // what other [/only_wrong_graph E]; rewrite E in other.
  exists (odflt [::] (automaton q)); first by split; rewrite ?no_graph ?no_colors // => a ->.
  by rewrite /is_as_required none; do !split=> //; case.
have [g back] : exists g, renumbers (size (Certificate_table r)) (by_order order) g.
  case/andP: H; rewrite /py_has_the_table [Offer_shows _]/= (negbTE right) no_repeatsE.
  by case/and4P=> ? ? ? _ _; apply: order_renumbers.
exists (users_table r order g); first exact: users_table_fits backed H restated _ right back.
split=> [E|]; first by apply: (synchronizing_answer single backed H); rewrite ?E.
split=> [E|]; first by apply: (careful_answer single backed H); rewrite ?E.
split=> [E w|]; first by apply: (negative_answer backed H) => //; case: E => ->; auto.
split=> [E z w|]; first by apply: (unreachable_answer single backed H); rewrite ?E.
split=> [E u w|]; first by apply: (impossible_answer backed H); rewrite ?E.
split=> [E|]; first by apply: (minimal_rank_answer backed H); rewrite ?E.
split=> [E|]; first by apply: (shortest_answer single backed H); rewrite ?E.
split=> E; first by apply: (best_coloring_answer single backed H); rewrite ?E.
by apply: (no_coloring_answer single backed H); rewrite ?E.
Qed.
