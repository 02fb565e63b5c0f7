(** The words in which the main theorems are stated. Only lists of numbers occur. *)
From mathcomp Require Import all_ssreflect.

(** Row [v] of a table lists the targets of the edges that leave [v]; repeats are parallel edges.
    Read with its order, the table is a coloring: the edge in place [c] has color [c]. *)
Definition table := seq (seq nat).
Definition row (t : table) v := nth [::] t v.
Definition degree t := size (row t 0).

(** At least one vertex, one out-degree d >= 1, and every target is a vertex. *)
Definition is_graph (t : table) :=
  (0 < degree t) && all (fun r => (size r == degree t) && all (fun v => v < size t) r) t.

(** [t] has the rows of [g], each in some order. *)
Definition is_coloring (g t : table) := all2 perm_eq g t.

(** A word of colors, and where it leads. Every walk of the graph is the walk of some word. *)
Definition is_word t (w : seq nat) := all (fun c => c < degree t) w.
Definition step t v c := nth 0 (row t v) c.
Definition run t v (w : seq nat) := foldl (step t) v w.

Definition synchronizes t :=
  exists2 w, is_word t w & exists z, forall v, v < size t -> run t v w = z.

Definition can_merge t p q := exists2 w, is_word t w & run t p w = run t q w.

Definition strongly_connected g :=
  forall u v, u < size g -> v < size g -> exists2 w, is_word g w & run g u w = v.

(** Only 1 divides the lengths of all closed walks: their gcd is 1. *)
Definition aperiodic g :=
  forall m, (forall v w, v < size g -> is_word g w -> run g v w = v -> m %| size w) -> m = 1.

(** Every edge from a vertex of [A] ends in [B]. *)
Definition leads_into g (A B : pred nat) := forall u v, A u -> v \in row g u -> B v.

(** * Ranks *)

(** The number of vertices at which the word can end. *)
Definition leaves t w := size (undup [seq run t v w | v <- iota 0 (size t)]).

Definition leads_to t w z := is_word t w /\ forall v, v < size t -> run t v w = z.

(** The word leaves [r] vertices. If [ends] names a vertex, the word leads from everywhere to it. *)
Definition word_claim t w r (ends : seq nat) :=
  [/\ is_word t w, leaves t w = r & forall z, z \in ends -> leads_to t w z].

Definition has_rank t r :=
  (exists2 w, is_word t w & leaves t w = r) /\ forall w, is_word t w -> r <= leaves t w.

(** The table has rank [r], and no coloring of its graph has less. *)
Definition has_least_rank t r :=
  has_rank t r /\ forall t' w, is_coloring t t' -> is_word t' w -> r <= leaves t' w.

(** Some coloring of [g] has rank [r], and none has less. *)
Definition best_rank g r := exists2 t, is_coloring g t & has_least_rank t r.

(** Different vertices of the list never merge. *)
Definition never_merge t (s : seq nat) :=
  [/\ uniq s, {in s, forall v, v < size t} & {in s &, forall p q, can_merge t p q -> p = q}].

(** Two vertices are stable if they can still be merged after any word. *)
Definition is_stable t p q := forall w, is_word t w -> can_merge t (run t p w) (run t q w).

(** [quotient] has one row for each color. Its states are just the classes of the vertices. *)
Definition is_quotient t (classes : seq nat) (quotient : table) :=
  [/\ size classes = size t, size quotient = degree t,
      forall r, r \in quotient -> perm_eq (undup classes) (iota 0 (size r))
    & forall v c, v < size t -> c < degree t ->
        nth 0 classes (step t v c) = step quotient c (nth 0 classes v)].

Definition are_stable_classes t (classes : seq nat) :=
  forall p q, p < size t -> q < size t -> nth 0 classes p = nth 0 classes q -> is_stable t p q.

(** No word of fewer than [k] letters leads from everywhere to one vertex, or to that of [ends]. *)
Definition none_shorter t k (ends : seq nat) :=
  forall w z, leads_to t w z -> {in ends, forall x, x = z} -> k <= size w.

(** * Claims about a graph *)

(** Every target is a vertex. The out-degrees may differ. *)
Definition is_digraph (g : table) := all (all (fun v => v < size g)) g.

(** Disjoint sets of vertices, none empty. Every edge from part [i] ends in part [next i]. *)
Definition are_parts g (parts : seq (seq nat)) (next : nat -> nat) :=
  [/\ uniq (flatten parts), forall part, part \in parts -> 0 < size part /\ {in part, forall v, v < size g}
    & forall i v u, i < size parts -> v \in nth [::] parts i -> u \in row g v ->
        u \in nth [::] parts (next i)].

(** The reason of a refusal: closed sets, or cyclic classes. A period, if named, counts them. *)
Definition reason_claim g parts (cyclic : bool) (period : seq nat) :=
  [/\ 1 < size parts, {in period, forall p, p = size parts}
    & are_parts g parts (fun i => if cyclic then i.+1 %% size parts else i)].

(** The row [found] of vertex [v] has the edges [wanted]. If [padded], it may repeat them, and if
    [waiting], it may have more loops. With neither, the rows are equal but for their order. *)
Definition same_edges (padded waiting : bool) (v : nat) (wanted found : seq nat) :=
  forall u, count_mem u wanted = count_mem u found \/
    count_mem u wanted < count_mem u found /\ (padded && (u \in wanted) || waiting && (u == v)).

(** [t] colors [g], whose vertex [v] is its vertex [nth 0 place v]. *)
Definition colors_as padded waiting g place (t : table) :=
  [/\ size g = size t, perm_eq place (iota 0 (size t)), {in flatten g, forall u, u < size g}
    & forall v, v < size g -> let at_place := nth 0 place in
        same_edges padded waiting (at_place v) (map at_place (row g v)) (row t (at_place v))].

(** No table of [d] colors that colors [g] in this way has a reset word of fewer than [k] letters. *)
Definition no_answer_shorter padded waiting g place d k ends :=
  forall t, is_graph t -> degree t = d -> colors_as padded waiting g place t -> none_shorter t k ends.

(** [t] colors [g] in this way. It has [d] colors, or any number if loops may be added. *)
Definition is_answer padded (waiting : bool) g place d t :=
  [/\ is_graph t, waiting \/ degree t = d & colors_as padded waiting g place t].

(** The word does not lead from everywhere to one vertex, or not to that of [ends]. *)
Definition does_not_reset t w (ends : seq nat) :=
  forall z, leads_to t w z -> ~ {in ends, forall x, x = z}.

(** * Partial tables, in which the entry [size t] is a missing transition *)

Definition is_partial (t : table) :=
  (0 < degree t) && all (fun r => (size r == degree t) && all (fun v => v <= size t) r) t.

Definition given_edges (t : table) := map (filter (fun v => v < size t)) t.

Definition is_given t v w := forall k, run t v (take k w) < size t.

Definition carefully_leads_to t w z := leads_to t w z /\ forall v, v < size t -> is_given t v w.

(** The word leads carefully to one vertex. If [ends] names a vertex, it is that one. *)
Definition careful_claim t w (ends : seq nat) :=
  exists2 z, carefully_leads_to t w z & {in ends, forall x, x = z}.

Definition none_carefully_shorter t k ends := forall w, careful_claim t w ends -> k <= size w.
