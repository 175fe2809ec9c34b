(** The rule for each length of set. OCaml would call every operation on a set through a closure, so Coq writes the
    rule out for the short ones. *)
From Wvc Require Import Lists Table View Conflict Rule.
Local Open Scope Z_scope.

(** The sets of 0 to [places] - 1, with the rule for them. *)
Record width := Width {
  set_of : Type;
  sets_of : sets set_of;
  places : Z;
  rule : view set_of -> set_of -> Z -> result (list Z);
  width_lawful : lawful sets_of places;
  rule_eq : rule = open_vertices sets_of }.

#[export] Existing Instance width_lawful.

Definition joined (low high : width) :=
  let K := in_pair (sets_of low) (places low) (sets_of high) in
  Width _ K _ (open_vertices K) (in_pair_lawful _ _ _ _ (width_lawful low) (width_lawful high)) eq_refl.

(* A number in the code itself would be computed anew at each use. *)
Definition places_in_two := 124.
Definition places_in_three := 186.
Definition places_in_six := 372.
Definition places_in_nine := 558.

Definition in_three_words := in_pair in_two_words places_in_two in_word.
Definition in_four_words := in_pair in_two_words places_in_two in_two_words.
Definition in_six_words := in_pair in_three_words places_in_three in_three_words.
Definition in_nine_words := in_pair in_three_words places_in_three in_six_words.
Definition in_twelve_words := in_pair in_six_words places_in_six in_six_words.
Definition in_eighteen_words := in_pair in_nine_words places_in_nine in_nine_words.

(* Otherwise Coq unrolls the loops when it compares the two forms of the rule. *)
Local Opaque enough_rounds enough_for_word tags.

Ltac written_out term :=
  let code := eval cbv beta match delta [
    open_vertices packed absorb_all absorb spend tags_of pack_whole pack charge grow conflict_of propagate
    causes look_over disjoint is_empty share_at_most_one nothing holds top_of members_onto insert remove inter union
    minus overlay clash in_word in_pair in_two_words in_three_words in_four_words in_six_words in_nine_words
    in_twelve_words in_eighteen_words] in term in
  exact code.

Notation fast K n laws :=
  (Width _ ltac:(written_out K) n ltac:(written_out (open_vertices K)) laws (eq_refl (open_vertices K))) (only parsing).

Local Notation one := in_word_lawful.
Local Notation two := in_two_words_lawful.
Local Notation "a & b" := (in_pair_lawful _ _ _ _ a b) (at level 40).
Local Notation three := (two & one).
Local Notation six := (three & three).
Local Notation nine := (three & six).

Definition one_word := fast in_word 62 one.
Definition two_words := fast in_two_words 124 two.
Definition three_words := fast in_three_words 186 three.
Definition four_words := fast in_four_words 248 (two & two).
Definition six_words := fast in_six_words 372 six.
Definition nine_words := fast in_nine_words 558 nine.
Definition twelve_words := fast in_twelve_words 744 (six & six).
Definition eighteen_words := fast in_eighteen_words 1116 (nine & nine).

Fixpoint doubling (times : nat) (last : width) :=
  last :: match times with O => [] | S fewer => doubling fewer (joined last last) end.

(** The widest has 17,856 places. *)
Definition widths :=
  [one_word; two_words; three_words; four_words; six_words; nine_words; twelve_words]
  ++ doubling 4 eighteen_words.

(** The narrowest that holds the vertices 1 to [n]. *)
Definition width_for (n : Z) : result width :=
  match find (fun W => n <? places W) widths with Some W => Ok W | None => Fail "no set holds # vertices" [n] end.

Lemma width_for_spec n W : width_for n = Ok W -> n < places W.
Proof.
  unfold width_for. generalize widths. intros l run. succeeded run. injection run as <-. apply find_some in E. lia.
Qed.

Global Opaque width_for.
