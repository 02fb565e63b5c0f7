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
