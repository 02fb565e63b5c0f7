(** What the built-ins of Python mean in the translated rules. This file is trusted. *)
From mathcomp Require Import all_ssreflect.

(** Past the end of a list Python raises, so [item] may give anything there. *)
Class Default (T : Type) := default : T.
#[export] Instance no_number : Default nat := 0.
#[export] Instance no_list T : Default (seq T) := [::].

(** A set can only be asked for a member, so the order of its members never shows. *)
Definition set_of {T : eqType} (s : seq T) : pred T := fun x => x \in s.
#[export] Instance no_set T : Default (pred T) := fun _ => false.

Definition item {T} `{Default T} (s : seq T) (i : nat) : T := nth default s i.
Definition largest (s : seq nat) := foldr maxn 0 s.
Definition every {T} (s : seq T) (test : T -> bool) := all test s.
Definition some {T} (s : seq T) (test : T -> bool) := has test s.
Definition keep {T} (s : seq T) (test : T -> bool) := filter test s.
Definition collect {T U} (s : seq T) (f : T -> U) := map f s.
