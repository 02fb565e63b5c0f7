(** A parser for the grammar of Json.v. It finds a value just if the bytes have it, so they have one
    at most. A reader may skip this file: [parse_exact] says all that is used of it. *)
From Coq Require Import Ascii String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Text Json.
Local Open Scope string_scope.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(** Either way, the string is what is left to read. *)
Inductive parsed T := Parsed of T & string | Stuck of string.
Arguments Stuck {T}.
Definition parser T := string -> parsed T.
Local Notation "'read' x , rest <- step ; next" :=
  (match step with Parsed x rest => next | Stuck here => Stuck here end)
  (at level 200, x name, rest name, step at level 100, next at level 200).

Definition past_the_end := 256.
Definition next s := if s is String a _ then code a else past_the_end.
Definition starts_with a s := eqn (next s) (code a).
Definition advance s := if s is String _ rest then rest else s.
Definition before rest s := first_bytes (length s - length rest) s.
Fixpoint skip (class : pred nat) s := if s is String a rest then if class (code a) then skip class rest else s else s.

Fixpoint scan p s : option string :=
  match p with
  | Nothing => Some s
  | One class => if s is String a rest then if class (code a) then Some rest else None else None
  | Many class => Some (skip class s)
  | Then p q => if scan p s is Some rest then scan q rest else None
  | Either p q => if scan p s is Some rest then Some rest else scan q s
  end.

Definition skip_space s := odflt s (scan space s).

Fixpoint parse_characters fuel done s : parsed (seq nat) :=
  if fuel is less.+1 then
    if scan character s is Some rest then parse_characters less (Push (units (before rest s)) done) rest
    else if starts_with """" s then Parsed (flatten (contents done)) (advance s) else Stuck s
  else Stuck s.

Definition parse_quoted s :=
  if starts_with """" s then parse_characters (length s) Bottom (advance s) else Stuck s.

Definition parse_spaced T (inner : parser T) s := read v, rest <- inner (skip_space s); Parsed v (skip_space rest).

Fixpoint parse_listed T (entry : parser T) close fuel done s :=
  if fuel is less.+1 then
    read v, rest <- entry s;
    if starts_with "," rest then parse_listed entry close less (Push v done) (advance rest)
    else if starts_with close rest then Parsed (contents (Push v done)) (advance rest) else Stuck rest
  else Stuck s.

(** The opening bracket is read already. *)
Definition parse_enclosed T close (entry : parser T) s :=
  if starts_with close (skip_space s) then Parsed [::] (advance (skip_space s))
  else parse_listed entry close (length s) Bottom s.

Definition parse_member (value : parser json) s :=
  read key, rest <- parse_spaced parse_quoted s;
  if starts_with ":" rest then read v, rest <- parse_spaced value (advance rest); Parsed (key, v) rest
  else Stuck rest.

Definition parse_word s :=
  if scan (exactly "null") s is Some rest then Parsed Null rest
  else if scan (exactly "true") s is Some rest then Parsed (Bool true) rest
  else if scan (exactly "false") s is Some rest then Parsed (Bool false) rest else Stuck s.

Fixpoint parse_value depth s : parsed json :=
  if depth is less.+1 then
    if starts_with "[" s then
      read items, rest <- parse_enclosed "]" (parse_spaced (parse_value less)) (advance s); Parsed (Array items) rest
    else if starts_with "{" s then
      read members, rest <- parse_enclosed "}" (parse_member (parse_value less)) (advance s);
      Parsed (Object members) rest
    else if starts_with """" s then read text, rest <- parse_quoted s; Parsed (Text text) rest
    else if scan number s is Some rest then Parsed (Number (before rest s)) rest else parse_word s
  else Stuck s.

Definition parse bytes : parsed json :=
  let s := odflt bytes (scan (exactly byte_order_mark) bytes) in
  read v, rest <- parse_spaced (parse_value (length s).+1) s; if rest is "" then Parsed v "" else Stuck rest.

(** * Strings *)

Lemma appendA x y z : (x ++ y) ++ z = x ++ y ++ z.
Proof. by elim: x => //= a x ->. Qed.

Lemma append0 x : x ++ "" = x.
Proof. by elim: x => //= a x ->. Qed.

Lemma length_append x y : length (x ++ y) = length x + length y.
Proof. by elim: x => //= a x ->. Qed.

Lemma before_append x rest : before rest (x ++ rest) = x.
Proof. by rewrite /before length_append addnK; elim: x => //= a x ->. Qed.

Lemma code_small a : code a < past_the_end.
Proof. exact/ltP/nat_ascii_bounded. Qed.

Lemma starts_withP a s : starts_with a s -> s = String a (advance s).
Proof.
case: s => [|b s] /eqnP /= E; first by have := code_small a; rewrite -E.
by rewrite -[a]ascii_nat_embedding -[nat_of_ascii a]E ascii_nat_embedding.
Qed.

Lemma starts_with_same a s : starts_with a (String a s).
Proof. exact/eqnP. Qed.

(** * Soundness *)

Lemma scan_sound p s rest : scan p s = Some rest -> exists2 x, matches p x & s = x ++ rest.
Proof.
elim: p s rest => /= [| class | class | p P q Q | p P q Q] s rest.
- by case=> ->; exists "".
- by case: s => // a s; case: ifP => // inside [->]; exists (String a "") => //; exists a.
- case=> <-; elim: s => [|a s [x X E]] /=; first by exists "".
  by case: ifP => inside; [exists (String a x); rewrite /= ?inside -?E | exists ""].
- case E : (scan p s) => // /Q[z Z middle]; have [y Y ->] := P _ _ E.
  by exists (y ++ z); [exists y, z | rewrite appendA middle].
case E : (scan p s); last by case/Q=> x; exists x => //; right.
by case=> <-; have [x] := P _ _ E; exists x => //; left.
Qed.

Lemma exactlyP x y : matches (exactly x) y -> y = x.
Proof.
elim: x y => //= a x IH _ [_ [z [[b same ->] /IH-> ->]]].
by have /(@starts_withP a (String b x)) : code b == code a by rewrite eqn_leq andbC.
Qed.

Lemma space_skipped s : exists2 x, matches space x & s = x ++ skip_space s.
Proof. exact: (@scan_sound space). Qed.

Definition sound T (p : parser T) (g : grammar T) :=
  forall s v rest, p s = Parsed v rest -> exists2 x, g x v & s = x ++ rest.

Lemma quoted_sound : sound parse_quoted quoted.
Proof.
move=> s text rest; rewrite /parse_quoted; case: ifP => // /starts_withP {3}-> H.
suff [x [each [X -> ->]]] : exists x each, [/\ characters x each,
    text = flatten (contents Bottom ++ each) & advance s = x ++ String """" rest].
  by exists ("""" ++ x ++ """"); [constructor | rewrite /= appendA].
elim: (length s) Bottom (advance s) H => // {s}fuel IH done s; cbn [parse_characters].
case E : (scan character s) => [middle|].
  have [x X ->] := scan_sound E; rewrite before_append => /IH[y [each [Y -> ->]]].
  by exists (x ++ y), (units x :: each); split; rewrite ?appendA ?cat_rcons //; constructor.
by case: ifP => // /starts_withP {2}-> [<- <-]; exists "", [::]; split; rewrite ?cats0 //; constructor.
Qed.

Lemma spaced_sound T (p : parser T) g : sound p g -> sound (parse_spaced p) (spaced g).
Proof.
move=> P s v rest; rewrite /parse_spaced; have [a A {2}->] := space_skipped s.
case E : (p _) => [u middle|] // [<- <-]; have [x X ->] := P _ _ _ E; have [b B {1}->] := space_skipped middle.
by exists (a ++ x ++ b); [constructor | rewrite !appendA].
Qed.

Lemma listed_sound T (p : parser T) g close fuel done s all rest : sound p g ->
  parse_listed p close fuel done s = Parsed all rest ->
  exists x more, [/\ listed g x more, all = (contents done ++ more)%SEQ & s = x ++ String close rest].
Proof.
move=> P; elim: fuel done s => //= fuel IH done s; case E : (p s) => [v middle|] //; have [x X ->] := P _ _ _ E.
case: ifP => [/starts_withP {2}-> /IH[y [more [Y -> ->]]] | _].
  by exists (x ++ "," ++ y), (v :: more); split; rewrite ?appendA ?cat_rcons //; constructor.
by case: ifP => // /starts_withP {2}-> [<- <-]; exists x, [:: v]; split; rewrite ?cats1 //; constructor.
Qed.

Lemma enclosed_sound T (p : parser T) g open close s all rest : sound p g -> starts_with open s ->
  parse_enclosed close p (advance s) = Parsed all rest -> exists2 x, enclosed open close g x all & s = x ++ rest.
Proof.
move=> P /starts_withP {2}->; move: (advance s) => {}s; rewrite /parse_enclosed.
case: ifP => [/starts_withP E [<- <-] | _ /(listed_sound P)[x [more [X -> ->]]]].
  have [x X {1}->] := space_skipped s.
  by exists (String open (x ++ String close "")); [constructor | rewrite {1}E /= appendA].
by exists (String open (x ++ String close "")); [apply: Filled | rewrite /= appendA].
Qed.

Lemma member_sound p g : sound p g -> sound (parse_member p) (member g).
Proof.
move=> P s pair rest; rewrite /parse_member; case E : (parse_spaced _ s) => [key middle|] //.
have [x X ->] := spaced_sound quoted_sound E; case: ifP => // /starts_withP {2}->.
case F : (parse_spaced _ _) => // -[<- <-]; have [y Y ->] := spaced_sound P F.
by exists (x ++ ":" ++ y); [constructor | rewrite appendA].
Qed.

Lemma word_sound : sound parse_word value.
Proof.
move=> s v rest; rewrite /parse_word.
have word x u middle : scan (exactly x) s = Some middle -> value x u -> Parsed u middle = Parsed v rest ->
    exists2 x, value x v & s = x ++ rest.
  by case/scan_sound=> _ /exactlyP-> -> ? [<- <-]; exists x.
by do 3!(case E : (scan _ s); [apply: word E _; constructor | clear E]).
Qed.

Lemma value_sound depth : sound (parse_value depth) value.
Proof.
elim: depth => // depth IH s v rest; cbn [parse_value]; case: ifP => [open | _].
  case E : (parse_enclosed _ _ _) => // -[<- <-].
  by have [x] := enclosed_sound (spaced_sound IH) open E; exists x => //; constructor.
case: ifP => [open | _].
  case E : (parse_enclosed _ _ _) => // -[<- <-].
  by have [x] := enclosed_sound (member_sound IH) open E; exists x => //; constructor.
case: ifP => _.
  by case E : (parse_quoted s) => // -[<- <-]; have [x] := quoted_sound E; exists x => //; constructor.
case E : (scan number s); last exact: word_sound.
by case=> <- <-; have [x X ->] := scan_sound E; rewrite before_append; exists x => //; constructor.
Qed.

Theorem parse_sound bytes v rest : parse bytes = Parsed v rest -> is_json bytes v.
Proof.
rewrite /parse; case E : (parse_spaced _ _) => [u [|]|] // [<- _].
have [x X] := spaced_sound (@value_sound _) E; rewrite append0 => {}E; exists x => //.
by case F : (scan _ bytes) E => <-; [have [_ /exactlyP-> ->] := scan_sound F; right | left].
Qed.

(** * Completeness: one byte of lookahead settles every choice *)

(** The bytes that can come next, if [p] is followed by one of [after]. *)
Fixpoint firsts p (after : pred nat) : pred nat :=
  match p with
  | Nothing => after
  | One class => class
  | Many class => predU class after
  | Then p q => firsts p (firsts q after)
  | Either p q => predU (firsts p after) (firsts q after)
  end.

Definition apart (A B : pred nat) := all (fun a => ~~ (A a && B a)) (iota 0 past_the_end.+1).

Fixpoint is_decided p (after : pred nat) :=
  match p with
  | Nothing | One _ => true
  | Many class => apart class after
  | Then p q => is_decided p (firsts q after) && is_decided q after
  | Either p q => [&& apart (firsts p predT) (firsts q after), is_decided p after & is_decided q after]
  end.

Lemma apartP (A B : pred nat) s : B (next s) -> apart A B -> A (next s) = false.
Proof.
move=> inside /allP/(_ (next s)); rewrite inside andbT mem_iota ltnS => H; apply/negbTE/H.
by case: (s) => // a rest; apply/ltnW/code_small.
Qed.

Lemma firstsP p x (after : pred nat) rest : matches p x -> after (next rest) -> firsts p after (next (x ++ rest)).
Proof.
elim: p x after rest => /= [| class | class | p P q Q | p P q Q] x after rest.
- by move->.
- by case=> a ? ->.
- by case: x => [_ -> | a x /andP[->]]; rewrite ?orbT.
- by case=> y [z [Y Z ->]] ?; rewrite appendA; apply/P/Q.
by case=> [/P | /Q] H /H->; rewrite ?orbT.
Qed.

Lemma scan_fails p s (B : pred nat) : B (next s) -> apart (firsts p predT) B -> scan p s = None.
Proof.
move=> inside /(apartP inside); case E : (scan p s) => //.
by have [x X ->] := scan_sound E; rewrite firstsP.
Qed.

Lemma scan_complete p x (after : pred nat) rest :
  matches p x -> after (next rest) -> is_decided p after -> scan p (x ++ rest) = Some rest.
Proof.
elim: p x after rest => [| class | class | p P q Q | p P q Q] x after rest; cbn [matches is_decided scan].
- by move->.
- by case=> a inside -> /=; rewrite inside.
- move=> X follows /(apartP follows); elim: x X => [_ | a x IH /= /andP[-> /IH] //].
  by case: (rest) => //= a s ->.
- case=> y [z [Y Z ->]] follows /andP[A B].
  by rewrite appendA (P _ _ _ Y (firstsP Z follows) A) (Q _ _ _ Z follows B).
move=> X follows /and3P[other A B]; case: X => X; first by rewrite (P _ _ _ X follows A).
by rewrite (scan_fails (firstsP X follows) other) (Q _ _ _ X follows B).
Qed.

Definition ends_a_value : pred nat := fun a => among ",:]}" a || (a == past_the_end).
Definition starts_a_value : pred nat := among "ntf""[{-0123456789".
Definition follows_a_value := firsts space ends_a_value.

Lemma starts_not a s (B : pred nat) : B (next s) -> ~~ B (code a) -> starts_with a s = false.
Proof. by move=> inside; apply: contraNF => /eqnP <-. Qed.

Lemma within (A B : pred nat) s : A (next s) -> apart (predC B) A -> B (next s).
Proof. by move=> inside /(apartP inside)/negbFE. Qed.

(** [p] reads whatever [g] has below [n] bytes, if one of [after] follows. *)
Definition complete T n (after : pred nat) (p : parser T) (g : grammar T) :=
  forall x v rest, g x v -> length x < n -> after (next rest) -> p (x ++ rest) = Parsed v rest.

Definition starts_well T (g : grammar T) := forall x v rest, g x v -> starts_a_value (next (x ++ rest)).

Lemma value_starts : starts_well value.
Proof.
move=> _ _ rest [] // => [x X | _ _ [] | _ _ [] | _ _ []] //.
by apply: (within (@firstsP number x predT rest X isT)); vm_compute.
Qed.

Lemma quoted_starts : starts_well quoted.
Proof. by move=> _ _ rest []. Qed.

Lemma quoted_complete n : complete n follows_a_value parse_quoted quoted.
Proof.
move=> _ _ rest [x each X] _ _; rewrite /parse_quoted starts_with_same [advance _]/= appendA.
have : length x < length (("""" ++ x ++ """") ++ rest) by rewrite /= !length_append ltnS -addnA leq_addr.
rewrite -[each]/(contents Bottom ++ each)%SEQ.
elim: X (length (_ ++ rest)) Bottom => [|{}x y {}each X _ IH] [|fuel] // done; cbn [parse_characters].
  by rewrite cats0.
have decided : is_decided character predT by vm_compute.
rewrite 2!(appendA x) (@scan_complete _ _ predT _ X isT decided) before_append.
rewrite length_append ltnS => le; rewrite IH; first by rewrite -cat_rcons.
apply: leq_trans le; rewrite -add1n leq_add2r.
by case: x X => [/(@firstsP character "" predT "")/(_ isT) | ? ? _].
Qed.

Lemma skips_space a rest (B : pred nat) : matches space a -> B (next rest) -> is_decided space B ->
  skip_space (a ++ rest) = rest.
Proof. by move=> A follows D; rewrite /skip_space (scan_complete A follows D). Qed.

Lemma spaced_complete T n (p : parser T) g : starts_well g -> complete n follows_a_value p g ->
  complete n ends_a_value (parse_spaced p) (spaced g).
Proof.
move=> starts P _ _ rest [a x b v A X B]; rewrite !length_append => lt follows.
rewrite /parse_spaced !appendA (skips_space A (starts _ _ _ X)); last by vm_compute.
rewrite (P _ _ _ X _ (firstsP B follows)); last by apply: leq_ltn_trans lt; rewrite addnCA leq_addr.
by rewrite (skips_space B follows) //; vm_compute.
Qed.

Definition opens_well T (g : grammar T) :=
  forall x v rest, g x v -> starts_a_value (next (skip_space (x ++ rest))).

Lemma spaced_opens T (g : grammar T) : starts_well g -> opens_well (spaced g).
Proof.
move=> starts _ _ rest [a x b v A X _]; have S := starts _ _ (b ++ rest) X.
by rewrite !appendA (skips_space A S) //; vm_compute.
Qed.

Lemma enclosed_complete T n (p : parser T) g open close x all rest : among "]}" (code close) ->
  opens_well g -> complete n ends_a_value p g -> enclosed open close g x all -> length x <= n ->
  exists2 s, x ++ rest = String open s & parse_enclosed close p s = Parsed all rest.
Proof.
move=> closing opens P; have [ends no_comma no_start] :
    [/\ ends_a_value (code close), eqn (code close) (code ",") = false & ~~ starts_a_value (code close)].
  by case/or3P: closing => // /eqP->.
case=> [a A _ | y more Y le]; (eexists; first reflexivity); rewrite -/append appendA /parse_enclosed.
  by rewrite (@skips_space _ _ ends_a_value A) ?starts_with_same //; vm_compute.
rewrite (starts_not _ no_start); last by case: Y => [z v /opens | z v ? ? /opens H _]; rewrite ?appendA.
have lt : length y < n by apply: leq_trans le; rewrite /= ltnS length_append leq_addr.
have : length y < length (y ++ String close "" ++ rest) by rewrite length_append /= addnS ltnS leq_addr.
rewrite -[more]/(contents Bottom ++ more)%SEQ.
elim: Y lt (length (_ ++ _ ++ rest)) Bottom {le} => [z v Z | z v {}y {}more Z _ IH] lt [|fuel] // done; cbn [parse_listed].
  by rewrite (P _ _ _ Z lt) // [starts_with "," _]no_comma starts_with_same cats1.
rewrite length_append in lt; rewrite length_append appendA (P _ _ _ Z (leq_ltn_trans (leq_addr _ _) lt)) //.
rewrite starts_with_same ltnS => le; rewrite [advance _]/= IH ?cat_rcons //.
  by apply: ltn_trans lt; apply: leq_addl.
by apply: leq_trans le; apply: leq_addl.
Qed.

Lemma member_complete n p : complete n follows_a_value p value -> complete n ends_a_value (parse_member p) (member value).
Proof.
move=> P _ _ rest [x key y v X Y]; rewrite length_append => lt follows; rewrite /parse_member appendA.
rewrite (spaced_complete quoted_starts (@quoted_complete _) X (ltnSn _)) // starts_with_same.
by rewrite (spaced_complete value_starts P Y) //; apply: ltn_trans lt; apply: leq_addl.
Qed.

Lemma value_complete depth : complete depth follows_a_value (parse_value depth) value.
Proof.
elim: depth => // depth IH _ _ rest [| | | x X | x text X | x items X | x members X] // lt follows; cbn [parse_value].
- have S := @firstsP number x predT rest X isT.
  by rewrite !(starts_not S) // (scan_complete X follows) ?before_append //; vm_compute.
- by rewrite (quoted_complete X lt follows); case: X.
- have P := spaced_complete value_starts IH.
  have [//|s -> E] := enclosed_complete rest _ (spaced_opens value_starts) P X lt.
  by rewrite starts_with_same E.
have opens : opens_well (member value).
  by move=> _ _ s [y key z v /(spaced_opens quoted_starts) H _]; rewrite appendA.
have [//|s -> E] := enclosed_complete rest _ opens (member_complete IH) X lt.
by rewrite [starts_with "[" _]/= starts_with_same E.
Qed.

Theorem parse_exact bytes v : is_json bytes v <-> parse bytes = Parsed v "".
Proof.
split=> [[x X E] | /parse_sound //]; rewrite /parse.
suff -> : odflt bytes (scan (exactly byte_order_mark) bytes) = x.
  by rewrite -{2}[x]append0 (spaced_complete value_starts (@value_complete _) X).
case: E => -> //; case: X => a y b u A Y _.
by rewrite (scan_fails (firstsP A (value_starts b Y))) //; vm_compute.
Qed.

Theorem one_value_at_most bytes u v : is_json bytes u -> is_json bytes v -> u = v.
Proof. by move=> /parse_exact E /parse_exact; rewrite E => -[]. Qed.
