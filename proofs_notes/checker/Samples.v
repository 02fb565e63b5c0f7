(** A test of each directive: [computed] runs in OCaml, and Coq has worked out [expected]. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Text Extract.
Local Open Scope string_scope.

Definition numbers := [:: 0; 1; 2; 3; 6; 7; 12].
Definition rows := [:: [::]; [:: 0]; [:: 2; 2]; [:: 3; 1; 2]; [:: 1; 3; 1; 0; 3; 7]; [:: 3; 1]].
Definition filled := behead rows.
Definition bit (b : bool) := if b then 1 else 0.
Definition pairs (row : seq nat) := collect row (fun x => (x %% 2, x %% 3)).
Definition on_numbers (f : nat -> nat -> nat) := collect numbers (fun a => collect numbers (f a)).
Definition on_rows (f : seq nat -> nat -> nat) := collect rows (fun r => collect numbers (f r)).

Definition texts := [:: ""; "a"; "road"; "é\"].

Definition computed := [::
  ("succ", on_numbers (fun a _ => a.+1));
  ("match_nat", on_numbers (fun a b => if a is c.+1 then c else b));
  ("add", on_numbers addn);
  ("subtract", on_numbers subn);
  ("divide", on_numbers (fun a b => a %/ b.+1));
  ("multiply", on_numbers muln);
  ("remainder", on_numbers (fun a b => a %% b.+1));
  ("gcd", on_numbers gcdn);
  ("equal", on_numbers (fun a b => bit (a == b)));
  ("at_most", on_numbers (fun a b => bit (a <= b)));
  ("cons", collect rows (cons 5));
  ("match_list", collect rows (fun r => if r is x :: t then rcons t x else [:: 9]));
  ("size", [:: collect rows size]);
  ("iota", collect numbers (iota 2));
  ("rcons", collect rows (fun r => rcons r 5));
  ("flatten", [:: flatten rows]);
  ("foldl", on_rows (fun r a => foldl (fun x y => 2 * x + y) a r));
  ("count", on_rows (fun r a => count_mem a r));
  ("sum", [:: collect rows sumn]);
  ("sort", collect rows (sort leq));
  ("largest", [:: collect filled largest]);
  ("item", collect rows (fun r => collect (iota 0 (size r)) (item r)));
  ("every", on_rows (fun r a => bit (every r (leq a))));
  ("some", on_rows (fun r a => bit (some r (leq a))));
  ("keep", collect rows (fun r => keep r (leq 2)));
  ("collect", collect rows (fun r => collect r (muln 3)));
  ("equal_lists", collect rows (fun r => collect rows (fun s => bit (r == s))));
  ("member", on_rows (fun r a => bit (a \in r) + 2 * bit ((a, 0) \in pairs r)));
  ("undup", collect rows undup);
  ("set_of", on_rows (fun r a => bit (a \in set_of r) + 2 * bit ((a, 0) \in set_of (pairs r))));
  ("contents", collect rows (fun r => contents (foldl (fun p x => Push x p) Bottom r)));
  ("grouped", flatten (collect rows (fun r => grouped 2 (collect r (fun x => (x %% 3, x))))));
  ("position", collect rows (fun r => collect rows (position [:: r; [:: 0]; [:: 3; 1]; r])));
  ("code", collect texts codes);
  ("of_code", collect numbers (fun a => codes (of_code (21 * a))));
  ("prepend", collect texts (fun x => codes (if x is String a rest then rest ++ String a rest else x)));
  ("length", collect texts (fun x => [:: length x; if x is String _ rest then length rest else 9]));
  ("first_bytes", flatten (collect texts (fun x => collect numbers (fun n =>
    codes (if first_bytes n.+1 x is String _ rest then first_bytes 2 rest else "-")))));
  ("joined", [:: codes (joined texts); codes (joined [::])])
].
Definition expected := Eval vm_compute in collect computed snd.
Extraction "samples.ml" computed expected.
