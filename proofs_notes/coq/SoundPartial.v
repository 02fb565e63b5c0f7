(** What the rules of partial.py and lengths.py establish, in the words of Definitions.v.
    Each proof follows a word letter by letter, with a set that holds its image or its preimage. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Python Rules Definitions Tables Ranks SoundAutomata.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Lemma is_partialP t : py_is_partial t -> is_partial t.
Proof.
case/andP=> d0 /everyP rows; apply/andP; split=> //; apply/allP=> r /rows/andP[E].
by rewrite addn1 => lt; apply/andP; split=> //; apply/allP=> v /(largest_mem lt).
Qed.

Lemma given_edgesE t : py_given_edges t = given_edges t.
Proof. by apply: eq_map => r; apply: map_id. Qed.

Lemma given_cons t v c w : is_given t v (c :: w) <-> v < size t /\ is_given t (step t v c) w.
Proof. by split=> [H | [? H] [|k] //]; [split=> [|k]; [apply: (H 0) | apply: (H k.+1)] | apply: H]. Qed.

Lemma careful_imageP t w s z : z < size t ->
  foldl (fun s c => py_careful_image t s c) s w = [:: z] ->
  {in s, forall v, run t v w = z /\ is_given t v w}.
Proof.
move=> lz; elim: w s => [s /= -> v | c w IH s /IH{}IH v vs]; first by rewrite inE => /eqP->; split=> // k.
have /IH[E given] : (if v < size t then step t v c else v) \in py_careful_image t s c.
  by rewrite mem_sort mem_undup; apply/mapP; exists v.
have lv : v < size t by have := given 0; rewrite take0 /=; case: ifP => // ->.
by rewrite lv in E given; split=> //; apply/given_cons.
Qed.

Lemma careful_image_complete t w (s : seq nat) z : uniq s -> has predT s ->
  {in s, forall v, run t v w = z /\ is_given t v w} ->
  foldl (fun s c => py_careful_image t s c) s w = [:: z].
Proof.
elim: w s => [s U | c w IH s _ /hasP[x xs _] H] /=.
  case: s U => // x [_ _ /(_ x (mem_head _ _))[<-] // | y s /andP[/negP out _] _ H].
  have [[/= Ex _] [|/= Ey _]] := (H x (mem_head _ _), H y); first by rewrite !inE eqxx orbT.
  by case: out; rewrite Ex Ey mem_head.
apply: IH => [||u]; first by rewrite sort_uniq undup_uniq.
  by apply/hasP; eexists=> //; rewrite mem_sort mem_undup; apply: map_f xs.
by rewrite mem_sort mem_undup => /mapP[v /H[E /given_cons[-> ?]] ->].
Qed.

Lemma resets_carefullyP t w zs : 0 < size t -> py_resets_carefully t w zs <-> careful_claim t w zs.
Proof.
move=> n0; split=> [|[z [[W E] given] same]].
  case/andP=> W /and3P[]; case E : (foldl _ _ _) => [|z []] // _ lz /everyP H.
  exists z => [|x /H/eqP //].
  by split; first split=> //; move=> v lv; have [] := careful_imageP lz E (x := v); rewrite ?mem_iota.
apply/andP; split=> //; rewrite (@careful_image_complete _ _ _ z) ?iota_uniq //.
- apply/and3P; split=> //; last by apply/everyP=> x /same->; apply/eqP.
  by have := given 0 n0 (size w); rewrite take_size E.
- by rewrite has_predT size_iota.
by move=> v; rewrite mem_iota => lv; split; auto.
Qed.

Lemma never_resets_carefullyP t family zs w :
  py_never_resets_carefully t family zs -> ~ careful_claim t w zs.
Proof.
case/and3P=> pos sets /rangeP H [z [[W E] given] home].
have : {in item (Family_sets family) 0, forall v, run t v w = z /\ is_given t v w}.
  by have /andP[_ lt] := every_item sets pos; move=> v /(largest_mem lt) lv; split; auto.
elim: w 0 pos W {E given} => [|c w IH] i li.
  move=> _ same; have /andP[/orP[]] := every_item sets li; last first.
    by case/hasP=> x /home-> /hasP[v /same[<- _]]; rewrite eqxx.
  rewrite ltnNge => /negP[]; apply: (@uniq_leq_size _ _ [:: z] (undup_uniq _)) => v.
  by rewrite mem_undup inE => /same[<- _].
case/andP=> lc W same; have /rangeP/(_ c lc)/orP[] := H i li.
  by case/hasP=> v /same[_ /(_ 1)]; rewrite /= take0 ltnNge => /negP.
case/andP=> lj /everyP sub; apply: IH lj W _ => _ /sub/mapP[v /same[E /given_cons[_ ?]] ->].
by [].
Qed.

Lemma no_word_belowP t found k zs : 0 < size t ->
  py_no_word_below t found k zs -> none_carefully_shorter t k zs.
Proof.
move=> n0 /and3P[starts /everyP small /everyP next] w [z [[W E] given] home].
set sets := Preimages_sets found in small next; pose level := number (Preimages_level found).
have lz : z < size t by have := given 0 n0 (size w); rewrite take_size E.
rewrite leqNgt; apply/negP=> short.
have [i [li low /= holds]] : exists i, [/\ i < size sets, level i <= size w &
    forall v, run t v w = z -> is_given t v w -> v \in item sets i].
  elim: w W short {E given} => [_ _ | c w IH /andP[lc W] short].
    move: starts; set goals := (if _ then _ else _) => /andP[le /rangeP first].
    have /(nthP 0)[i li at_i] : z \in goals.
      rewrite /goals; case: (zs) home => [|x ? /(_ x (mem_head _ _))->]; last exact: mem_head.
      by rewrite /= mem_iota.
    have /andP[/eqP zero inside] := first i li.
    by exists i; split=> [||v /= -> _]; [apply: leq_trans le | rewrite /level zero | rewrite -at_i].
  have [i [li low holds]] := IH W (ltnW short).
  have /next/rangeP/(_ c lc)/and3P[lj up /everyP sub] :
      i \in keep (iota 0 (size sets)) (fun i => level i + 1 < k).
    by rewrite mem_filter mem_iota li addn1 (leq_ltn_trans _ short).
  eexists; split; [exact: lj | by apply: leq_trans up _; rewrite addn1 |].
  move=> v E /given_cons[lv given]; apply: sub.
  by rewrite mem_filter mem_iota /= lv andbT; apply: holds.
have : size (item sets i) < size t by apply: small; rewrite mem_filter mem_iota li (leq_ltn_trans low).
rewrite ltnNge -{1}[size t](size_iota 0) => /negP[]; apply: uniq_leq_size (iota_uniq _ _) _ => v.
by rewrite mem_iota => lv; apply: holds; auto.
Qed.

(** In a complete table every word is careful. *)
Lemma leads_carefully t w z : is_graph t -> leads_to t w z -> carefully_leads_to t w z.
Proof.
move=> G L; split=> // v lv j; apply: run_lt => //.
by case: L; rewrite /is_word -{1}(cat_take_drop j w) all_cat => /andP[].
Qed.

Lemma none_shorterP t k zs : is_graph t -> none_carefully_shorter t k zs -> none_shorter t k zs.
Proof. by move=> G H w z /(leads_carefully G) L home; apply: H; exists z. Qed.
