(* Strict access to JSON. Whatever is not just as expected is no certificate. *)
exception No_certificate of string

let refuse format = Printf.ksprintf (fun why -> raise (No_certificate why)) format
let words text = List.filter (( <> ) "") (String.split_on_char ' ' text)

let number = function
  | `Int n when 0 <= n && n <= 0xffff_ffff -> n
  | _ -> refuse "expected a whole number from 0 to 2^32 - 1"

let truth = function `Bool value -> value | _ -> refuse "expected true or false"
let text = function `String value -> value | _ -> refuse "expected a string"

let array read = function
  | `List items -> Array.map read (Array.of_list items)
  | _ -> refuse "expected a list"

(* The members of an object, which may have each of the allowed keys once. *)
let keys what allowed : Yojson.Basic.t -> _ = function
  | `Assoc members ->
      let names = List.map fst members in
      let is_unknown name = not (List.mem name (words allowed)) in
      Option.iter (refuse "%s cannot have the key %S" what) (List.find_opt is_unknown names);
      if List.length (List.sort_uniq compare names) < List.length names then
        refuse "a key occurs twice in %s" what;
      members
  | _ -> refuse "%s must be an object" what

(* As in the rules, a part that may be left out is a list of one item or none. *)
let optional members key read =
  match List.assoc_opt key members with Some value -> [| read value |] | None -> [||]

let required members key read =
  match optional members key read with [| value |] -> value | _ -> refuse "the key %S is missing" key

let otherwise default = function [| value |] -> value | _ -> default
