(** The theorem on the Python of pairs.py. With Definitions.v, this is all that a reader has to audit.

    [py_decide] is `decide`, as the translator writes it. Its first argument is the fuel of each
    `while` loop. It has the value [Some decision] if it returns, with no exception and with fuel
    enough. [Decision_word decision] is the field `word`, and so on. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Pairs Definitions PairsWord.

(** `decide` returns, and says "synchronizes" exactly if the table does. Its word then leads from
    every state to one state. Its deadlocks are all the pairs that no word merges. *)
Theorem pair_search_decides fuel t : is_graph t -> size t * size t + size t < fuel ->
  exists decision answer,
    [/\ py_decide fuel t = Some decision,
        Decision_synchronizes fuel decision = Some answer,
        answer <-> synchronizes t,
        answer -> exists z, leads_to t (Decision_word decision) z
      & forall p q, (p, q) \in Decision_deadlocks decision <-> [/\ p < q, q < size t & ~ can_merge t p q]].
Proof.
move=> G /(decideP G)[[w [|[p q] rest]] -> [/= listed resets]]; eexists; eexists; split=> //=.
- by split=> // _; have [z [W E]] := resets erefl; exists w => //; exists z.
- by move=> _; apply: resets.
split=> // -[u U [z E]]; have /listed[pq lq []] := mem_head (p, q) rest.
by exists u; rewrite // !E // (ltn_trans pq).
Qed.
