(** How the checker becomes OCaml. This file and prelude.ml are trusted.

    Each directive puts a function of prelude.ml in the place of one of Coq's. That function either
    gives the same value, or raises an exception, after which nothing is accepted. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlChar Ascii String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Text.

(** Nothing is moved into a loop, or out of one. *)
Unset Extraction Optimize.
Unset Extraction AutoInline.

Extract Inductive nat => "int" [ "0" "Prelude.succ" ]
  "(fun zero next n -> if Prelude.equal n 0 then zero () else next (Prelude.subtract n 1))".
Extract Constant addn => "Prelude.add".
Extract Constant subn => "Prelude.subtract".
Extract Constant divn => "Prelude.divide".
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

Extract Inductive pile => "list" [ "[]" "(::)" ].
Extract Constant contents => "Prelude.contents".
Extract Constant grouped => "Prelude.grouped".

(** Only numbers, and lists and pairs of them, are compared, for which OCaml's equality is Coq's. *)
Extract Constant eqseq => "Prelude.equal_lists".
Extract Constant mem_seq => "Prelude.member".
Extract Constant undup => "Prelude.undup".
Extract Constant set_of => "Prelude.set_of".
Extract Constant position => "Prelude.position".

(** A string is a slice of OCaml's, so that reading a byte of a file copies nothing. *)
Extract Inductive string => "Prelude.slice" [ "Prelude.empty" "Prelude.prepend" ]
  "(fun empty first s -> if Prelude.is_empty s then empty () else first (Prelude.head s) (Prelude.tail s))".
Extract Constant String.length => "Prelude.length".
Extract Constant first_bytes => "Prelude.first_bytes".
Extract Constant joined => "Prelude.joined".
Extract Constant code => "Char.code".
Extract Constant of_code => "Prelude.of_code".
