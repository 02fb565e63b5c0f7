(** The grammar of JSON (RFC 8259) in UTF-8 (RFC 3629), as a relation between bytes and values.
    A [string] of Coq is a list of bytes, and ["194"] is the byte with that code. *)
From Coq Require Import Ascii String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Text.
Local Open Scope string_scope.

(** A number is kept as it is written. A text is its UTF-16 units, as the escapes count them. *)
Inductive json :=
  | Null | Bool of bool | Number of string | Text of seq nat
  | Array of seq json | Object of seq (seq nat * json).

(** * Tokens *)

Inductive pattern :=
  | Nothing | One of pred nat | Many of pred nat
  | Then of pattern & pattern | Either of pattern & pattern.

Fixpoint matches p x : Prop :=
  match p with
  | Nothing => x = ""
  | One class => exists2 a, class (code a) & x = String a ""
  | Many class => only class x
  | Then p q => exists y z, [/\ matches p y, matches q z & x = y ++ z]
  | Either p q => matches p x \/ matches q x
  end.

Local Infix "**" := Then (at level 45, right associativity).
Local Infix "||" := Either.
Definition from (low high : ascii) := One (between low high).
Definition byte a := from a a.
Definition any_of bytes := One (among bytes).
Definition optional p := p || Nothing.
Fixpoint exactly x := if x is String a rest then byte a ** exactly rest else Nothing.

Definition space :=
  Many (fun a => [|| between " " " " a, between "009" "010" a | between "013" "013" a]).
Definition digits := One is_digit ** Many is_digit.
Definition integer := optional (byte "-") ** (from "1" "9" ** Many is_digit || byte "0").
Definition exponent := (byte "e" || byte "E") ** optional (any_of "+-") ** digits.
Definition number := integer ** optional (byte "." ** digits) ** optional exponent.

Definition hex := any_of "0123456789abcdefABCDEF".
Definition tail := from "128" "191".
Definition character :=
  from "]" "127" || from "#" "[" || from " " "!"
  || byte "\" ** (any_of """\/bfnrt" || byte "u" ** hex ** hex ** hex ** hex)
  || from "194" "223" ** tail
  || byte "224" ** from "160" "191" ** tail
  || byte "237" ** from "128" "159" ** tail
  || (from "225" "236" || from "238" "239") ** tail ** tail
  || byte "240" ** from "144" "191" ** tail ** tail
  || from "241" "243" ** tail ** tail ** tail
  || byte "244" ** from "128" "143" ** tail ** tail.

(** What a [character] stands for. *)
Definition units (x : string) : seq nat :=
  match codes x with
  | [:: a] => [:: a]
  | first :: second :: rest =>
      if first != code "\" then
        utf16 (foldl (fun high a => 64 * high + a %% 64) (first %% 2 ^ (5 - size rest)) (second :: rest))
      else if second == code "u" then [:: in_base 16 rest]
      else if among "bfnrt" second then [:: item [:: 8; 12; 10; 13; 9] (index second (codes "bfnrt"))]
      else [:: second]
  | [::] => [::]
  end.

(** * Values *)

Definition grammar T := string -> T -> Prop.

Inductive characters : grammar (seq (seq nat)) :=
  | NoCharacter : characters "" [::]
  | Character x y rest :
      matches character x -> characters y rest -> characters (x ++ y) (units x :: rest).

Inductive quoted : grammar (seq nat) :=
  | Quoted x each : characters x each -> quoted ("""" ++ x ++ """") (flatten each).

Inductive spaced {T} (inner : grammar T) : grammar T :=
  | Spaced a x b v : matches space a -> inner x v -> matches space b -> spaced inner (a ++ x ++ b) v.

Inductive listed {T} (entry : grammar T) : grammar (seq T) :=
  | Last x v : entry x v -> listed entry x [:: v]
  | More x v y rest : entry x v -> listed entry y rest -> listed entry (x ++ "," ++ y) (v :: rest).

Inductive enclosed {T} (open close : ascii) (entry : grammar T) : grammar (seq T) :=
  | Empty x : matches space x -> enclosed open close entry (String open (x ++ String close "")) [::]
  | Filled x all :
      listed entry x all -> enclosed open close entry (String open (x ++ String close "")) all.

Inductive member (value : grammar json) : grammar (seq nat * json) :=
  | Member x key y v : spaced quoted x key -> spaced value y v -> member value (x ++ ":" ++ y) (key, v).

Inductive value : grammar json :=
  | IsNull : value "null" Null
  | IsTrue : value "true" (Bool true)
  | IsFalse : value "false" (Bool false)
  | IsNumber x : matches number x -> value x (Number x)
  | IsText x text : quoted x text -> value x (Text text)
  | IsArray x items : enclosed "[" "]" (spaced value) x items -> value x (Array items)
  | IsObject x members : enclosed "{" "}" (member value) x members -> value x (Object members).

Definition byte_order_mark := String "239" (String "187" (String "191" "")).

Definition is_json bytes v := exists2 x, spaced value x v & bytes = x \/ bytes = byte_order_mark ++ x.
