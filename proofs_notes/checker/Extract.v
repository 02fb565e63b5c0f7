(** How the rules become OCaml. This file and prelude.ml are trusted.

    Each directive puts a function of prelude.ml in the place of one of Coq's. That function either
    gives the same value, or raises an exception, after which nothing is accepted. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNativeString.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python.

(** Nothing is moved into a loop, or out of one. *)
Unset Extraction Optimize.
Unset Extraction AutoInline.

Extract Inductive nat => "int" [ "0" "Prelude.succ" ] "Prelude.match_nat".
Extract Constant addn => "Prelude.add".
Extract Constant muln => "Prelude.multiply".
Extract Constant modn => "Prelude.remainder".
Extract Constant gcdn => "Prelude.gcd".
Extract Constant eqn => "Prelude.equal".
Extract Constant leq => "Prelude.at_most".

Extract Inductive list => "array" [ "[||]" "Prelude.cons" ] "Prelude.match_list".
Extract Constant size => "Array.length".
Extract Constant iota => "Prelude.iota".
Extract Constant rcons => "Prelude.rcons".
Extract Constant flatten => "Prelude.flatten".
Extract Constant foldl => "Array.fold_left".
Extract Constant count => "Prelude.count".
Extract Constant sumn => "Prelude.sum".
Extract Constant sort => "Prelude.sort".
Extract Constant largest => "Prelude.largest".
Extract Constant item => "Prelude.item".
Extract Constant every => "Prelude.every".
Extract Constant some => "Prelude.some".
Extract Constant keep => "Prelude.keep".
Extract Constant collect => "Prelude.collect".

(** The rules compare only numbers and pairs of numbers, for which OCaml's equality is Coq's. *)
Extract Constant eqseq => "Prelude.equal_lists".
Extract Constant mem_seq => "Prelude.member".
Extract Constant undup => "Prelude.undup".
Extract Constant set_of => "Prelude.set_of".
