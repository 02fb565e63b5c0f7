(* Reads the evidence. It need not be trusted: the theorem holds for any evidence.
   `make generate` writes this file from the kernel's records. *)
open Json
open Rules

let read_Word json =
  let keys = keys "Word" "products letters" json in {
    word_products = required keys "products" (array (array number));
    word_letters = required keys "letters" (array number);
  }

let read_PairOrder json =
  let keys = keys "PairOrder" "classes ranks" json in {
    pairOrder_classes = required keys "classes" (array number);
    pairOrder_ranks = required keys "ranks" (array (array number));
  }

let read_Routes json =
  let keys = keys "Routes" "distance color" json in {
    routes_distance = required keys "distance" (array number);
    routes_color = required keys "color" (array number);
  }

let read_Arrivals json =
  let keys = keys "Arrivals" "distance color source" json in {
    arrivals_distance = required keys "distance" (array number);
    arrivals_color = required keys "color" (array number);
    arrivals_source = required keys "source" (array number);
  }

let read_Recoloring json =
  let keys = keys "Recoloring" "orders order_of" json in {
    recoloring_orders = required keys "orders" (array (array number));
    recoloring_order_of = required keys "order_of" (array number);
  }

let read_Tree json =
  let keys = keys "Tree" "word level entry deepest" json in {
    tree_word = required keys "word" (array number);
    tree_level = required keys "level" (array number);
    tree_entry = required keys "entry" (array number);
    tree_deepest = required keys "deepest" number;
  }

let read_Links json =
  let keys = keys "Links" "partner depth time source color" json in {
    links_partner = required keys "partner" (array number);
    links_depth = required keys "depth" (array number);
    links_time = required keys "time" (array number);
    links_source = required keys "source" (array number);
    links_color = required keys "color" (array number);
  }

let read_Round json =
  let keys = keys "Round" "classes quotient recoloring tree links" json in {
    round_classes = required keys "classes" (array number);
    round_quotient = required keys "quotient" (array (array number));
    round_recoloring = optional keys "recoloring" read_Recoloring;
    round_tree = optional keys "tree" read_Tree;
    round_links = required keys "links" read_Links;
  }

let read_Sink json =
  let keys = keys "Sink" "states maps inward outward rank rounds word pairs" json in {
    sink_states = required keys "states" (array number);
    sink_maps = required keys "maps" (array (array number));
    sink_inward = required keys "inward" read_Routes;
    sink_outward = required keys "outward" read_Arrivals;
    sink_rank = required keys "rank" number;
    sink_rounds = required keys "rounds" (array read_Round);
    sink_word = optional keys "word" read_Word;
    sink_pairs = optional keys "pairs" read_PairOrder;
  }

let read_Descent json =
  let keys = keys "Descent" "routes sinks" json in {
    descent_routes = required keys "routes" read_Routes;
    descent_sinks = required keys "sinks" (array read_Sink);
  }

let read_Parts json =
  let keys = keys "Parts" "members following" json in {
    parts_members = required keys "members" (array (array number));
    parts_following = required keys "following" (array number);
  }

let read_PairList json =
  let keys = keys "PairList" "left right" json in {
    pairList_left = required keys "left" (array number);
    pairList_right = required keys "right" (array number);
  }

let read_Deadlocks json =
  let keys = keys "Deadlocks" "classes quotient listed marked" json in {
    deadlocks_classes = required keys "classes" (array number);
    deadlocks_quotient = required keys "quotient" (array (array number));
    deadlocks_listed = optional keys "listed" read_PairList;
    deadlocks_marked = optional keys "marked" (array (array number));
  }

let read_Family json =
  let keys = keys "Family" "sets following" json in {
    family_sets = required keys "sets" (array (array number));
    family_following = required keys "following" (array (array number));
  }

let read_Preimages json =
  let keys = keys "Preimages" "sets level following" json in {
    preimages_sets = required keys "sets" (array (array number));
    preimages_level = required keys "level" (array number);
    preimages_following = required keys "following" (array (array number));
  }

let read_Walks json =
  let keys = keys "Walks" "length layers" json in {
    walks_length = required keys "length" number;
    walks_layers = required keys "layers" (array (array number));
  }

let read_Facts json =
  let keys = keys "Facts" "some_edge one_color some_letter start move some_move one_end no_other_end" json in {
    facts_some_edge = required keys "some_edge" (array (array number));
    facts_one_color = required keys "one_color" (array (array number));
    facts_some_letter = required keys "some_letter" (array number);
    facts_start = required keys "start" (array number);
    facts_move = required keys "move" (array (array number));
    facts_some_move = required keys "some_move" (array (array number));
    facts_one_end = required keys "one_end" (array (array number));
    facts_no_other_end = required keys "no_other_end" (array number);
  }

let read_Lemmas json =
  let keys = keys "Lemmas" "premises conclusions hints conflict" json in {
    lemmas_premises = required keys "premises" (array (array number));
    lemmas_conclusions = required keys "conclusions" (array (array number));
    lemmas_hints = required keys "hints" (array (array number));
    lemmas_conflict = required keys "conflict" (array number);
  }

let read_Refutation json =
  let keys = keys "Refutation" "length facts lemmas" json in {
    refutation_length = required keys "length" number;
    refutation_facts = required keys "facts" read_Facts;
    refutation_lemmas = required keys "lemmas" read_Lemmas;
  }

let read_Padding json =
  let keys = keys "Padding" "edges some_color one_edge" json in {
    padding_edges = required keys "edges" (array (array number));
    padding_some_color = required keys "some_color" (array (array number));
    padding_one_edge = required keys "one_edge" (array (array number));
  }

let read_Proof json =
  let keys = keys "Proof" "word pairs descent parts deadlocks states shorter family preimages distances walks refutation padding" json in {
    proof_word = optional keys "word" read_Word;
    proof_pairs = optional keys "pairs" read_PairOrder;
    proof_descent = optional keys "descent" read_Descent;
    proof_parts = optional keys "parts" read_Parts;
    proof_deadlocks = optional keys "deadlocks" read_Deadlocks;
    proof_states = optional keys "states" (array number);
    proof_shorter = optional keys "shorter" (array number);
    proof_family = optional keys "family" read_Family;
    proof_preimages = optional keys "preimages" read_Preimages;
    proof_distances = optional keys "distances" (array (array number));
    proof_walks = optional keys "walks" read_Walks;
    proof_refutation = optional keys "refutation" read_Refutation;
    proof_padding = optional keys "padding" read_Padding;
  }

(* The parts of a proof that only later versions have. *)
let later_parts = function
  | "road-certificate/1" -> "preimages distances walks refutation padding"
  | "road-certificate/2" -> "walks refutation padding"
  | "road-certificate/3" -> "padding"
  | _ -> ""
