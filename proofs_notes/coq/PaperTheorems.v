(** The theorems on the Python of paper/. With Definitions.v, this is all that a reader has to audit.

    [py_main] is `main` of paper/main.py, as the translator writes it. Its first argument is the fuel
    of each `while` loop. It has the value [Some answer] if it returns, with no exception and with
    fuel enough. [Answer_coloring answer] is the field `coloring`, which is empty in a refusal. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Paper Definitions Tables Leaves PaperRounds PaperMain.

Definition is_enough fuel g := size g * degree g + 2 <= fuel.

(** `main` returns a synchronizing coloring of the whole graph if there is one, and else refuses. *)
Theorem main_colors_or_refuses fuel g : is_graph g -> is_enough fuel g ->
  exists2 answer, py_main fuel g false = Some answer &
    let t := Answer_coloring answer in
    is_coloring g t /\ synchronizes t \/ t = [::] /\ forall t', is_coloring g t' -> ~ synchronizes t'.
Proof.
rewrite /is_enough addn2 => G /(Main false G)[answer E H]; exists answer => //.
move: H; rewrite /= andbT; case: (ltnP 1 (periods_of answer)) => [_ [-> H] | le [C [[[w W El] _] _]]]; [right | left]; split=> //.
  move=> t C /(synchronizesE (coloring_is_graph G C))[w W]; apply/negP; rewrite -ltnNge; exact: H.
by apply/(synchronizesE (coloring_is_graph G C)); exists w; rewrite ?El.
Qed.

(** With `least_rank`, no coloring has a lower rank. It is the sum of the periods that `main` found. *)
Theorem main_reaches_the_least_rank fuel g : is_graph g -> is_enough fuel g ->
  exists2 answer, py_main fuel g true = Some answer &
    let t := Answer_coloring answer in
    is_coloring g t /\
    has_least_rank t (sumn [seq size (Sink_classes sink) | sink <- Answer_sinks answer]).
Proof. by rewrite /is_enough addn2 => G /(Main true G)[answer E]; rewrite /= andbF; exists answer. Qed.

(** The road coloring theorem, for multigraphs with loops. The coloring is that of `color_sink`. *)
Theorem road_coloring g : is_graph g -> strongly_connected g ->
  (exists2 t, is_coloring g t & synchronizes t) <-> aperiodic g.
Proof.
move=> G conn; split=> [[t] | aper]; first exact: synchronizing_aperiodic.
have [m /aper-> // | s _ [C few]] := @color_sinkP _ g [::] [:: [::]] (ltnSn _) G conn isT.
exists (Solved_coloring s) => //; have Gt := coloring_is_graph G C.
by apply/(synchronizesE Gt)/(leaves_at_most Gt); rewrite (coloring_size C) (coloring_degree C).
Qed.
