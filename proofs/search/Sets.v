(** Sets of small integers, in one word or in several. *)
From Coq Require Import ZifyBool.
From Wvc Require Import Lists.
From Wvc Require Export Word.
Local Open Scope Z_scope.

(** [overlay a b] lays the words of the intersection over each other, and [clash a b] has the bits that two of them
    share. Together they tell without a branch whether it has no member, one, or more.

    [members_onto s base l] puts the members before [l], in rising order and with [base] added. *)
Record sets S := {
  nothing : S;
  holds : S -> Z -> bool;
  top_of : S -> Z;
  members_onto : S -> Z -> list Z -> list Z;
  insert : S -> Z -> S;
  remove : S -> Z -> S;
  inter : S -> S -> S;
  union : S -> S -> S;
  minus : S -> S -> S;
  overlay : S -> S -> word;
  clash : S -> S -> word }.

Arguments nothing {S}. Arguments holds {S}. Arguments top_of {S}. Arguments insert {S}. Arguments remove {S}.
Arguments inter {S}. Arguments union {S}. Arguments minus {S}. Arguments overlay {S}. Arguments clash {S}.
Arguments members_onto {S}.

Definition disjoint {S} (K : sets S) a b := is_clear (overlay K a b).
Definition is_empty {S} (K : sets S) a := disjoint K a a.
Definition share_at_most_one {S} (K : sets S) a b := is_clear (either (clash K a b) (without_lowest (overlay K a b))).

Definition places_in_word := 62.
Definition enough_for_word := 62%nat.

Fixpoint bits_onto (fuel : nat) (w : word) (base : Z) (l : list Z) :=
  match fuel with
  | S fuel' =>
      if is_clear w then l else let i := highest_bit w in bits_onto fuel' (but w (one_bit i)) base (base + i :: l)
  | O => l
  end.

Definition in_word : sets word := {|
  nothing := no_bits;
  holds s v := negb (is_clear (both s (one_bit v)));
  top_of s := highest_bit s;
  members_onto s base l := bits_onto enough_for_word s base l;
  insert s v := either s (one_bit v);
  remove s v := but s (one_bit v);
  inter a b := both a b;
  union a b := either a b;
  minus a b := but a b;
  overlay a b := both a b;
  clash _ _ := no_bits |}.

(** The members below [n] are in a set of [K]. The others, less [n], are in a set of [L]. *)
Definition in_pair {A B} (K : sets A) (n : Z) (L : sets B) : sets (A * B) := {|
  nothing := (nothing K, nothing L);
  holds '(a, b) v := if v <? n then holds K a v else let u := v - n in holds L b u;
  top_of '(a, b) := if is_empty L b then top_of K a else n + top_of L b;
  members_onto '(a, b) base l := let above := base + n in members_onto K a base (members_onto L b above l);
  insert '(a, b) v := if v <? n then (insert K a v, b) else let u := v - n in (a, insert L b u);
  remove '(a, b) v := if v <? n then (remove K a v, b) else let u := v - n in (a, remove L b u);
  inter '(a, b) '(c, d) := (inter K a c, inter L b d);
  union '(a, b) '(c, d) := (union K a c, union L b d);
  minus '(a, b) '(c, d) := (minus K a c, minus L b d);
  overlay '(a, b) '(c, d) := either (overlay K a c) (overlay L b d);
  clash '(a, b) '(c, d) := either (either (clash K a c) (clash L b d)) (both (overlay K a c) (overlay L b d)) |}.

Definition in_two_words := in_pair in_word places_in_word in_word.

(** * Meaning *)

Notation on w := (Z.testbit (bits w)).

(** [K] holds the subsets of 0 to [n] - 1. *)
Class lawful {S} (K : sets S) (n : Z) : Prop := {
  some_places : 0 < n;
  holds_range s i : holds K s i = true -> 0 <= i < n;
  holds_nothing i : holds K (nothing K) i = false;
  holds_top s : is_empty K s = false -> holds K s (top_of K s) = true;
  holds_member s base l i : In i (members_onto K s base l) -> In i l \/ holds K s (i - base) = true;
  holds_insert s v i : holds K (insert K s v) i = holds K s i || (i =? v) && (0 <=? v) && (v <? n);
  holds_remove s v i : holds K (remove K s v) i = holds K s i && negb (i =? v);
  holds_inter a b i : holds K (inter K a b) i = holds K a i && holds K b i;
  holds_union a b i : holds K (union K a b) i = holds K a i || holds K b i;
  holds_minus a b i : holds K (minus K a b) i = holds K a i && negb (holds K b i);
  one_shared a b i : holds K a i && holds K b i = true -> exists p, on (overlay K a b) p = true;
  two_shared a b i j : i <> j -> holds K a i && holds K b i = true -> holds K a j && holds K b j = true ->
    exists p q, on (clash K a b) p || on (overlay K a b) p && on (overlay K a b) q && negb (p =? q) = true }.

Lemma clear_bits w i : is_clear w = true -> on w i = false.
Proof. unfold is_clear. intros ->%Z.eqb_eq. apply Z.bits_0. Qed.

Lemma on_range w i : on w i = true -> 0 <= i < 62.
Proof. intros H. pose proof (fits w i H). pose proof (Z.testbit_neg_r (bits w) i). lia. Qed.

Lemma bits_nonneg w : 0 <= bits w.
Proof. apply Z.bits_iff_nonneg_ex. exists 62. intros i ?. pose proof (on_range w i). lia. Qed.

Lemma on_highest w : is_clear w = false -> on w (highest_bit w) = true.
Proof. unfold is_clear. intros. pose proof (bits_nonneg w). apply Z.bit_log2. lia. Qed.

Lemma is_clear_either a b : is_clear (either a b) = is_clear a && is_clear b.
Proof. unfold is_clear. cbn. pose proof (Z.lor_eq_0_iff (bits a) (bits b)). lia. Qed.

(** Unless the word is a power of 2, subtracting 1 leaves its highest bit. *)
Lemma lone_bit w i : is_clear (without_lowest w) = true -> on w i = true -> i = highest_bit w.
Proof.
  intros none%(clear_bits _ (highest_bit w)) here. pose proof (bits_nonneg w). unfold highest_bit in *. cbn in none.
  set (x := bits w) in *. assert (pos : 0 < x) by (destruct x; rewrite ?Z.bits_0 in here; lia).
  pose proof (Z.log2_spec x pos). pose proof (Z.log2_nonneg x). destruct (Z.eq_dec x (2 ^ Z.log2 x)) as [power|].
  - rewrite power, Z.pow2_bits_eqb in here; lia.
  - rewrite Z.land_spec, Z.bit_log2, <- (Z.log2_unique (x - 1) (Z.log2 x)), Z.bit_log2 in none; lia.
Qed.

Lemma holds_in_word s v : holds in_word s v = on s v.
Proof.
  cbn [holds in_word]. set (w := both _ _). assert (spec : forall i, on w i = on s v && (i =? v)).
  { intros i. cbn. rewrite Z.land_spec, one_bit_spec. pose proof (on_range s v).
    destruct (Z.eqb_spec i v) as [->|]; lia. }
  destruct (is_clear w) eqn:E; [apply (clear_bits _ v) in E | apply on_highest in E]; rewrite spec in E; lia.
Qed.

Lemma in_bits_onto fuel base i : forall w l, In i (bits_onto fuel w base l) -> In i l \/ on w (i - base) = true.
Proof.
  induction fuel as [|fuel IH]; intros w l; cbn; [|destruct (is_clear w) eqn:E]; auto. intros [[<-|]|H]%IH; auto.
  - rewrite Z.add_simpl_l. auto using on_highest.
  - cbn in H. rewrite Z.ldiff_spec in H. right. lia.
Qed.

Lemma in_word_lawful : lawful in_word places_in_word.
Proof.
  unfold places_in_word. split; intros *; rewrite ?holds_in_word; cbn -[enough_for_word];
    rewrite ?Z.bits_0, ?Z.land_spec, ?Z.lor_spec, ?Z.ldiff_spec, ?one_bit_spec; try easy.
  - apply on_range.
  - unfold is_empty, disjoint, is_clear. cbn. rewrite Z.land_diag. apply on_highest.
  - apply in_bits_onto.
  - pose proof (on_range s i). lia.
  - exists i. now rewrite Z.land_spec.
  - exists i, j. rewrite !Z.land_spec. lia.
Qed.

Lemma in_pair_lawful {A B} (K : sets A) n (L : sets B) m : lawful K n -> lawful L m -> lawful (in_pair K n L) (n + m).
Proof.
  intros low high. pose proof (@some_places _ _ _ low). pose proof (@some_places _ _ _ high).
  split; [lia | intros [a b] i | intros i | intros [a b] | intros [a b] base l i | intros [a b] v i |
          intros [a b] v i | intros [a b] [c d] i ..]; unfold is_empty, disjoint; cbn -[is_clear is_empty].
  - destruct (i <? n) eqn:E; intros ?%holds_range; lia.
  - rewrite !holds_nothing. now destruct (i <? n).
  - rewrite is_clear_either. fold (disjoint K a a) (disjoint L b b) (is_empty K a) (is_empty L b).
    destruct (is_empty L b) eqn:E; [rewrite andb_true_r; intros top%holds_top | apply holds_top in E as top; intros _];
      pose proof (holds_range _ _ top); rewrite ?Z.add_simpl_l; destruct (_ <? n) eqn:side; lia.
  - rewrite <- Z.sub_add_distr. intros [[|here]%holds_member|here]%holds_member; auto; right;
      pose proof (holds_range _ _ here); destruct (_ <? n) eqn:side; lia.
  - destruct (v <? n) eqn:E, (i <? n) eqn:F; rewrite ?holds_insert; lia.
  - destruct (v <? n) eqn:E, (i <? n) eqn:F; rewrite ?holds_remove; lia.
  - rewrite !holds_inter. now destruct (i <? n).
  - rewrite !holds_union. now destruct (i <? n).
  - rewrite !holds_minus. now destruct (i <? n).
  - destruct (i <? n); intros [p ?]%one_shared; exists p; rewrite Z.lor_spec; lia.
  - intros j ne. repeat setoid_rewrite Z.lor_spec. setoid_rewrite Z.land_spec.
    destruct (i <? n), (j <? n); intros x y.
    1, 4: pose proof (fun ne => two_shared _ _ _ _ ne x y) as (p & q & ?); [lia | exists p, q; lia].
    all: apply one_shared in x as [p ?], y as [q ?]; exists p, q; destruct (Z.eqb_spec p q) as [->|]; lia.
Qed.

#[export] Instance in_two_words_lawful : lawful in_two_words 124 :=
  in_pair_lawful _ _ _ _ in_word_lawful in_word_lawful.

Section Lawful.
Context {S} {K : sets S} {n} {laws : lawful K n}.

Lemma disjoint_spec a b i : disjoint K a b = true -> holds K a i && holds K b i = false.
Proof. intros none. apply not_true_iff_false. intros [p here]%one_shared. now rewrite clear_bits in here. Qed.

Lemma is_empty_spec s i : is_empty K s = true -> holds K s i = false.
Proof. intros ?%(disjoint_spec _ _ i). lia. Qed.

Lemma share_at_most_one_spec a b i j : share_at_most_one K a b = true ->
  holds K a i && holds K b i = true -> holds K a j && holds K b j = true -> i = j.
Proof.
  unfold share_at_most_one. rewrite is_clear_either. intros [apart lone]%andb_prop x y.
  destruct (Z.eq_dec i j) as [|ne]; [easy|]. destruct (two_shared _ _ _ _ ne x y) as (p & q & H).
  rewrite (clear_bits _ _ apart) in H. pose proof (lone_bit _ p lone). pose proof (lone_bit _ q lone). lia.
Qed.

End Lawful.
