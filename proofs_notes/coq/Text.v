(** Bytes, digits and lists, as the readers need them. *)
From Coq Require Import Ascii String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python.
Local Open Scope string_scope.

(** A list that grows at its end. In OCaml a [seq] is an array, which would be copied each time. *)
Inductive pile T := Bottom | Push of T & pile T.
Arguments Bottom {T}.
Arguments Push {T}.
Fixpoint contents {T} (p : pile T) := if p is Push x below then rcons (contents below) x else [::].

Definition code (a : ascii) := nat_of_ascii a.
Definition of_code (n : nat) := String (ascii_of_nat n) "".
Fixpoint codes x := if x is String a rest then code a :: codes rest else [::].
Fixpoint first_bytes n x :=
  if (n, x) is (m.+1, String a rest) then String a (first_bytes m rest) else "".
Definition joined (pieces : seq string) := foldr append "" pieces.

Definition between low high a := code low <= a <= code high.
Fixpoint among bytes a := if bytes is String b rest then (a == code b) || among rest a else false.
Fixpoint only (class : pred nat) x :=
  if x is String a rest then class (code a) && only class rest else true.
Definition is_digit := between "0" "9".

(** Letters count from 10, in either case. *)
Definition digit_value a := if is_digit a then a - code "0" else a %% 32 + 9.
Definition in_base base digits := foldl (fun high a => base * high + digit_value a) 0 digits.

Fixpoint whole_after high x :=
  if x is String a rest then whole_after (10 * high + digit_value (code a)) rest else high.

Definition digit n := of_code (if n < 10 then code "0" + n else code "a" + n - 10).
Fixpoint decimal_before fuel n written :=
  let written := digit (n %% 10) ++ written in
  if fuel is less.+1 then if n < 10 then written else decimal_before less (n %/ 10) written else written.
Definition decimal n := decimal_before n n "".

(** The pieces between the bytes of a class, and the pieces that begin at them. *)
Fixpoint split (class : pred nat) x :=
  if x is String a rest then
    let later := split class rest in
    if class (code a) then "" :: later else String a (head "" later) :: behead later
  else [:: ""].
Fixpoint cut (class : pred nat) x :=
  if x is String a rest then
    let later := cut class rest in
    if only class (first_bytes 1 rest) then String a "" :: later
    else String a (head "" later) :: behead later
  else [::].
Definition words x := keep (split (among " ") x) (fun word => 0 < length word).
Definition is_one_of (listed : seq string) x := some listed (String.eqb x).

(** A name is quoted unless it is one plain word. What could steer a terminal is escaped. *)
Definition is_plain unit := [|| is_digit unit, between "a" "z" unit | between "A" "Z" unit].
Definition is_printable unit :=
  [|| between " " "~" unit, 192 <= unit < 6 * 2 ^ 8 | 48 * 2 ^ 8 < unit < 54 * 2 ^ 10].
Definition written unit :=
  let last n := of_code (128 + n %% 64) in
  if ~~ is_printable unit then
    joined ("\u" :: collect [:: 3; 2; 1; 0] (fun k => digit (unit %/ 16 ^ k %% 16)))
  else if among """\" unit then "\" ++ of_code unit
  else if unit < 128 then of_code unit
  else if unit < 2 ^ 11 then of_code (192 + unit %/ 64) ++ last unit
  else of_code (224 + unit %/ 2 ^ 12) ++ last (unit %/ 64) ++ last unit.
Definition in_quotes name := joined [:: """"; joined (collect name written); """"].
Definition shown name :=
  if (0 < size name) && every name is_plain then joined (collect name of_code) else in_quotes name.

(** A code point past 2^16 takes two surrogates, which begin at 54 and at 55 times 2^10. *)
Definition utf16 point :=
  if point < 2 ^ 16 then [:: point]
  else [:: 54 * 2 ^ 10 + (point - 2 ^ 16) %/ 2 ^ 10; 55 * 2 ^ 10 + point %% 2 ^ 10].

(** The place of a name in the list, or else the length of the list. *)
Definition position (names : seq (seq nat)) : seq nat -> nat := fun name => index name names.

(** For each number below [n], the values that are paired with it. *)
Definition grouped {T} n (pairs : seq (nat * T)) :=
  collect (iota 0 n) (fun v => collect (keep pairs (fun pair => pair.1 == v)) snd).
