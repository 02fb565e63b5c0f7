(** Written by `make generate`. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Rules Decoding.

Definition read_Reason value :=
  found <- object [:: "parts"%string; "cyclic"%string; "period"%string] value;
  parts' <- needed found "parts" (list_of (list_of natural));
  cyclic' <- needed found "cyclic" truth;
  period' <- maybe found "period" natural;
  Ok (make_Reason parts' cyclic' period').

Definition read_Structure value :=
  found <- object [:: "deadlocked"%string; "classes"%string; "quotient"%string] value;
  deadlocked' <- needed found "deadlocked" (list_of (list_of natural));
  classes' <- needed found "classes" (list_of natural);
  quotient' <- needed found "quotient" (list_of (list_of natural));
  Ok (make_Structure deadlocked' classes' quotient').

Definition read_Word value :=
  found <- object [:: "products"%string; "letters"%string] value;
  products' <- needed found "products" (list_of (list_of natural));
  letters' <- needed found "letters" (list_of natural);
  Ok (make_Word products' letters').

Definition read_PairOrder value :=
  found <- object [:: "classes"%string; "ranks"%string] value;
  classes' <- needed found "classes" (list_of natural);
  ranks' <- needed found "ranks" (list_of (list_of natural));
  Ok (make_PairOrder classes' ranks').

Definition read_Routes value :=
  found <- object [:: "distance"%string; "color"%string] value;
  distance' <- needed found "distance" (list_of natural);
  color' <- needed found "color" (list_of natural);
  Ok (make_Routes distance' color').

Definition read_Arrivals value :=
  found <- object [:: "distance"%string; "color"%string; "source"%string] value;
  distance' <- needed found "distance" (list_of natural);
  color' <- needed found "color" (list_of natural);
  source' <- needed found "source" (list_of natural);
  Ok (make_Arrivals distance' color' source').

Definition read_Recoloring value :=
  found <- object [:: "orders"%string; "order_of"%string] value;
  orders' <- needed found "orders" (list_of (list_of natural));
  order_of' <- needed found "order_of" (list_of natural);
  Ok (make_Recoloring orders' order_of').

Definition read_Tree value :=
  found <- object [:: "word"%string; "level"%string; "entry"%string; "deepest"%string] value;
  word' <- needed found "word" (list_of natural);
  level' <- needed found "level" (list_of natural);
  entry' <- needed found "entry" (list_of natural);
  deepest' <- needed found "deepest" natural;
  Ok (make_Tree word' level' entry' deepest').

Definition read_Links value :=
  found <- object [:: "partner"%string; "depth"%string; "time"%string; "source"%string; "color"%string] value;
  partner' <- needed found "partner" (list_of natural);
  depth' <- needed found "depth" (list_of natural);
  time' <- needed found "time" (list_of natural);
  source' <- needed found "source" (list_of natural);
  color' <- needed found "color" (list_of natural);
  Ok (make_Links partner' depth' time' source' color').

Definition read_Round value :=
  found <- object [:: "classes"%string; "quotient"%string; "recoloring"%string; "tree"%string; "links"%string] value;
  classes' <- needed found "classes" (list_of natural);
  quotient' <- needed found "quotient" (list_of (list_of natural));
  recoloring' <- maybe found "recoloring" read_Recoloring;
  tree' <- maybe found "tree" read_Tree;
  links' <- needed found "links" read_Links;
  Ok (make_Round classes' quotient' recoloring' tree' links').

Definition read_Sink value :=
  found <- object [:: "states"%string; "maps"%string; "inward"%string; "outward"%string; "rank"%string; "rounds"%string; "word"%string; "pairs"%string] value;
  states' <- needed found "states" (list_of natural);
  maps' <- needed found "maps" (list_of (list_of natural));
  inward' <- needed found "inward" read_Routes;
  outward' <- needed found "outward" read_Arrivals;
  rank' <- needed found "rank" natural;
  rounds' <- needed found "rounds" (list_of read_Round);
  word' <- maybe found "word" read_Word;
  pairs' <- maybe found "pairs" read_PairOrder;
  Ok (make_Sink states' maps' inward' outward' rank' rounds' word' pairs').

Definition read_Descent value :=
  found <- object [:: "routes"%string; "sinks"%string] value;
  routes' <- needed found "routes" read_Routes;
  sinks' <- needed found "sinks" (list_of read_Sink);
  Ok (make_Descent routes' sinks').

Definition read_Parts value :=
  found <- object [:: "members"%string; "following"%string] value;
  members' <- needed found "members" (list_of (list_of natural));
  following' <- needed found "following" (list_of natural);
  Ok (make_Parts members' following').

Definition read_PairList value :=
  found <- object [:: "left"%string; "right"%string] value;
  left' <- needed found "left" (list_of natural);
  right' <- needed found "right" (list_of natural);
  Ok (make_PairList left' right').

Definition read_Deadlocks value :=
  found <- object [:: "classes"%string; "quotient"%string; "listed"%string; "marked"%string] value;
  classes' <- needed found "classes" (list_of natural);
  quotient' <- needed found "quotient" (list_of (list_of natural));
  listed' <- maybe found "listed" read_PairList;
  marked' <- maybe found "marked" (list_of (list_of natural));
  Ok (make_Deadlocks classes' quotient' listed' marked').

Definition read_Family value :=
  found <- object [:: "sets"%string; "following"%string] value;
  sets' <- needed found "sets" (list_of (list_of natural));
  following' <- needed found "following" (list_of (list_of natural));
  Ok (make_Family sets' following').

Definition read_Preimages value :=
  found <- object [:: "sets"%string; "level"%string; "following"%string] value;
  sets' <- needed found "sets" (list_of (list_of natural));
  level' <- needed found "level" (list_of natural);
  following' <- needed found "following" (list_of (list_of natural));
  Ok (make_Preimages sets' level' following').

Definition read_Walks value :=
  found <- object [:: "length"%string; "layers"%string] value;
  length' <- needed found "length" natural;
  layers' <- needed found "layers" (list_of (list_of natural));
  Ok (make_Walks length' layers').

Definition read_Facts value :=
  found <- object [:: "some_edge"%string; "one_color"%string; "some_letter"%string; "start"%string; "move"%string; "some_move"%string; "one_end"%string; "no_other_end"%string] value;
  some_edge' <- needed found "some_edge" (list_of (list_of natural));
  one_color' <- needed found "one_color" (list_of (list_of natural));
  some_letter' <- needed found "some_letter" (list_of natural);
  start' <- needed found "start" (list_of natural);
  move' <- needed found "move" (list_of (list_of natural));
  some_move' <- needed found "some_move" (list_of (list_of natural));
  one_end' <- needed found "one_end" (list_of (list_of natural));
  no_other_end' <- needed found "no_other_end" (list_of natural);
  Ok (make_Facts some_edge' one_color' some_letter' start' move' some_move' one_end' no_other_end').

Definition read_Lemmas value :=
  found <- object [:: "premises"%string; "conclusions"%string; "hints"%string; "conflict"%string] value;
  premises' <- needed found "premises" (list_of (list_of natural));
  conclusions' <- needed found "conclusions" (list_of (list_of natural));
  hints' <- needed found "hints" (list_of (list_of natural));
  conflict' <- needed found "conflict" (list_of natural);
  Ok (make_Lemmas premises' conclusions' hints' conflict').

Definition read_Refutation value :=
  found <- object [:: "length"%string; "facts"%string; "lemmas"%string] value;
  length' <- needed found "length" natural;
  facts' <- needed found "facts" read_Facts;
  lemmas' <- needed found "lemmas" read_Lemmas;
  Ok (make_Refutation length' facts' lemmas').

Definition read_Padding value :=
  found <- object [:: "edges"%string; "some_color"%string; "one_edge"%string] value;
  edges' <- needed found "edges" (list_of (list_of natural));
  some_color' <- needed found "some_color" (list_of (list_of natural));
  one_edge' <- needed found "one_edge" (list_of (list_of natural));
  Ok (make_Padding edges' some_color' one_edge').

Definition read_Proof value :=
  found <- object [:: "word"%string; "pairs"%string; "descent"%string; "parts"%string; "deadlocks"%string; "states"%string; "shorter"%string; "family"%string; "preimages"%string; "distances"%string; "walks"%string; "refutation"%string; "padding"%string] value;
  word' <- maybe found "word" read_Word;
  pairs' <- maybe found "pairs" read_PairOrder;
  descent' <- maybe found "descent" read_Descent;
  parts' <- maybe found "parts" read_Parts;
  deadlocks' <- maybe found "deadlocks" read_Deadlocks;
  states' <- maybe found "states" (list_of natural);
  shorter' <- maybe found "shorter" (list_of natural);
  family' <- maybe found "family" read_Family;
  preimages' <- maybe found "preimages" read_Preimages;
  distances' <- maybe found "distances" (list_of (list_of natural));
  walks' <- maybe found "walks" read_Walks;
  refutation' <- maybe found "refutation" read_Refutation;
  padding' <- maybe found "padding" read_Padding;
  Ok (make_Proof word' pairs' descent' parts' deadlocks' states' shorter' family' preimages' distances' walks' refutation' padding').
