(** Strict access to a JSON value. Whatever is not just as expected is refused, with a reason. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Text Json.
Local Open Scope string_scope.

Inductive result T := Ok of T | Refused of string.
Arguments Ok {T}.
Arguments Refused {T}.
Notation "x <- step ; next" := (match step with Ok x => next | Refused why => Refused why end)
  (at level 100, step at level 99, next at level 200, right associativity).
Notation "'require' test 'else' why ; next" := (if test then next else Refused why%string)
  (at level 200, test at level 99, why at level 99, next at level 200).

Definition each {S T} (read : S -> result T) (items : seq S) :=
  let add earlier item := done <- earlier; x <- read item; Ok (Push x done) in
  done <- foldl add (Ok Bottom) items;
  Ok (contents done).

Definition list_of {T} (read : json -> result T) value :=
  if value is Array items then each read items else Refused "expected a list".
Definition truth value := if value is Bool b then Ok b else Refused "expected true or false".
Definition text value := if value is Text units then Ok units else Refused "expected a string".

(** As in Python, -0 is the whole number 0. *)
Definition minus_zero := "-0".
Definition normal x := if x =? minus_zero then "0" else x.
Definition too_large := 2 ^ 32.
Definition small_number x :=
  let n := if only is_digit x && (0 < length x < 11) then whole_after 0 x else too_large in
  require n < too_large else "expected a whole number from 0 to 2^32 - 1"; Ok n.
Definition natural value :=
  if value is Number x then small_number (normal x) else Refused "expected a number".
Definition rows := list_of (list_of natural).

(** A null becomes the number of rows. That number itself is made larger, to be no gap. *)
Definition rows_with_gaps value :=
  let gap := if value is Array items then size items else 0 in
  let entry x := if x is Null then Ok gap else v <- natural x; Ok (if v == gap then gap.+1 else v) in
  list_of (list_of entry) value.

(** * Objects *)

Definition members := seq (seq nat * json).
Definition at_key (found : members) name :=
  let key := codes name in collect (keep found (fun m => m.1 == key)) snd.
Definition has_key found name := 0 < size (at_key found name).

(** As in the rules, a part that may be left out is a list of one item or none. *)
Definition maybe {T} found name (read : json -> result T) :=
  match each read (at_key found name) with
  | Ok parts => Ok parts
  | Refused why => Refused (joined [:: """"; name; """: "; why])
  end.
Definition needed {T} found name (read : json -> result T) :=
  parts <- maybe found name read;
  if parts is x :: _ then Ok x else Refused (joined [:: "the key """; name; """ is missing"]).

Definition members_of value := if value is Object found then Ok found else Refused "expected an object".
Definition with_keys (allowed : seq string) (found : members) :=
  let keys := collect allowed codes in
  if keep found (fun m => m.1 \notin keys) is m :: _
  then Refused ("it cannot have the key " ++ in_quotes m.1) else Ok found.
Definition object allowed value := found <- members_of value; with_keys allowed found.

(** * Names *)

Definition first_copies (names : seq (seq nat)) :=
  let place := position names in
  collect (keep (iota 0 (size names)) (fun i => place (item names i) == i)) (item names).
Definition are_different names := size (first_copies names) == size names.

Fixpoint has_no_key_twice value :=
  match value with
  | Array items => every items has_no_key_twice
  | Object found => are_different (collect found fst) && every found (fun m => has_no_key_twice m.2)
  | _ => true
  end.

(** A table with the names of its rows, and the labels of its edges if it has any.
    Without names, the name of a row is its number. *)
Record given := Given {
  given_rows : seq (seq nat); given_names : option (seq (seq nat)); given_labels : seq (seq nat) }.
Definition numbers n := collect (iota 0 n) (fun v => codes (decimal v)).
Definition names_of g := if given_names g is Some names then names else numbers (size (given_rows g)).

(** The row of [b] that has the name of each row of [a]. A missing one is put past the end. *)
Definition positions a b :=
  if given_names a == given_names b then iota 0 (size (given_rows a))
  else collect (names_of a) (position (names_of b)).
