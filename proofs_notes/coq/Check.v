(** One function that checks a certificate of any kind, and one theorem about it. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Kind Kinds.
Local Open Scope string_scope.

Definition no_kind :=
  @Kind "" "" "" "" "" "" false [::] "" (fun _ => false) (fun _ => False) (fun _ => notF).
Definition kind_of c := @item kind no_kind kinds (Certificate_kind c).

Definition check c := rule (kind_of c) c.

Theorem check_sound c : check c -> statement (kind_of c) c.
Proof. exact: sound. Qed.
