(** What Python's statements and built-ins mean in the translation of paper/. This file is trusted.

    A piece of code has the value [Some x] if it gives [x]. It has the value [None] if it raises, if
    a number would be negative, or if a `while` runs out of fuel. *)
From mathcomp Require Import all_ssreflect.

Definition bind {A B} (m : option A) (next : A -> option B) := if m is Some x then next x else None.

(** * Numbers and lists *)

Definition minus a b := if b <= a then Some (a - b) else None.
Definition distance a b := (a - b) + (b - a).
Definition modulo a b := if 0 < b then Some (a %% b) else None.

Definition get {T} (s : seq T) i := ohead (drop i s).
Definition get_last {T} (s : seq T) := ohead (rev s).
Definition put {T} (s : seq T) i x := if i < size s then Some (set_nth x s i x) else None.
Definition pop_left {T} (s : seq T) := if s is x :: rest then Some (x, rest) else None.
Definition index_of (s : seq nat) x := if x \in s then Some (index x s) else None.
Definition maximum s := if s is _ :: _ then Some (foldr maxn 0 s) else None.
Definition enumerate {T} (s : seq T) := zip (iota 0 (size s)) s.
Definition zipped {T U} (s : seq T) (t : seq U) := if size s == size t then Some (zip s t) else None.

(** Comprehensions. *)
Fixpoint each {T U} (s : seq T) (f : T -> option U) :=
  if s is x :: rest then bind (f x) (fun y => bind (each rest f) (fun ys => Some (y :: ys)))
  else Some [::].
Definition those {T} (s : seq T) (test : T -> option bool) :=
  bind (each s test) (fun passed => Some (mask passed s)).

(** MathComp's [sort] is stable, as Python's is. *)
Definition sorted_by {T} (s : seq T) (key : T -> option nat) :=
  bind (each s key) (fun keys => Some (unzip2 (sort (relpre fst leq) (zip keys s)))).

(** * A dict is the list of its items, in the order in which their keys were first set *)

Definition keys {V} (d : seq (nat * V)) := unzip1 d.
Fixpoint lookup {V} (d : seq (nat * V)) k :=
  if d is (key, x) :: rest then (if key == k then Some x else lookup rest k) else None.
Fixpoint store {V} (d : seq (nat * V)) k x :=
  if d is (key, y) :: rest then (if key == k then (k, x) :: rest else (key, y) :: store rest k x)
  else [:: (k, x)].
Definition dict_of {V} (items : seq (nat * V)) := foldl (fun d item => store d item.1 item.2) [::] items.

(** * Loops. The state holds the variables that the body changes *)

Fixpoint for_loop {T S} (s : seq T) (state : S) (body : T -> S -> option S) :=
  if s is x :: rest then bind (body x state) (fun next => for_loop rest next body) else Some state.

(** A body that may return gives [inl] of the next state, or [inr] of the function's result. *)
Fixpoint for_until {T S R} (s : seq T) (state : S) (body : T -> S -> option (S + R)) :=
  if s is x :: rest then
    bind (body x state) (fun next => if next is inl state then for_until rest state body else Some next)
  else Some (inl state).

(** The body includes the test, and says whether to go on. *)
Fixpoint while_loop {S} fuel (state : S) (body : S -> option (bool * S)) :=
  if fuel is more.+1 then
    bind (body state) (fun next => if next.1 then while_loop more next.2 body else Some next.2)
  else None.
