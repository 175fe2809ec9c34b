(** A small graph in which a set of vertices is the bits of an integer. The first of a list has the highest bit. *)
From Coq Require Import ZifyBool.
From Wvc Require Import Lists Table.
Local Open Scope Z_scope.

(** [room] exceeds the number of vertices, and so is fuel for any walk over them. *)
Record view := { everyone : Z; heft : table Z; beside : table Z; apart : table Z; room : nat }.

Definition bits_where (test : Z -> bool) (l : list Z) := fold_left (fun s i => if test i then Z.setbit s i else s) l 0.

Definition view_of (joins : Z -> Z -> bool) (weight_of : Z -> Z) (l : list Z) :=
  let n := count l in
  let all := upto n in
  let names := table_of 0 (reverse l) in
  let everyone := bits_where (fun _ => true) all in
  let beside := tabulate 0 n (fun i => let v := get names i in bits_where (fun j => joins v (get names j)) all) in
  {| everyone := everyone; heft := tabulate 0 n (fun i => weight_of (get names i)); beside := beside;
     apart := tabulate 0 n (fun i => Z.ldiff everyone (get beside i)); room := fold_left (fun k _ => S k) l 1%nat |}.

(** * Meaning *)

Definition stable V (J : list Z) :=
  NoDup J /\ forall u v, In u J -> In v J ->
    Z.testbit (get (beside V) u) v = false /\ Z.testbit (get (apart V) u) v = true.

Fixpoint zsum {A} (f : A -> Z) (l : list A) := match l with [] => 0 | x :: rest => f x + zsum f rest end.

(** The weight of the vertices of [J] that are in the set [s]. *)
Definition load (t : table Z) (s : Z) (J : list Z) := zsum (fun v => if Z.testbit s v then get t v else 0) J.

Lemma zsum_ext {A} (f g : A -> Z) l : (forall x, In x l -> f x = g x) -> zsum f l = zsum g l.
Proof. induction l; cbn; intros; f_equal; auto. Qed.

Lemma zsum_app {A} (f : A -> Z) a b : zsum f (a ++ b) = zsum f a + zsum f b.
Proof. induction a; cbn; lia. Qed.

Lemma zsum_rev {A} (f : A -> Z) l : zsum f (rev l) = zsum f l.
Proof. induction l; cbn; rewrite ?zsum_app; cbn; lia. Qed.

Lemma zsum_filter {A} (f : A -> Z) p l : zsum f (filter p l) = zsum (fun x => if p x then f x else 0) l.
Proof. induction l as [|x l]; cbn; [|destruct (p x); cbn]; lia. Qed.

Lemma zsum_map {A B} (f : B -> Z) (g : A -> B) l : zsum f (map g l) = zsum (fun x => f (g x)) l.
Proof. induction l; cbn; congruence. Qed.

Lemma zsum_update (f g : Z -> Z) v J : NoDup J -> (forall u, u <> v -> g u = f u) ->
  zsum f J = zsum g J + if mem v J then f v - g v else 0.
Proof.
  intros N same. induction N as [|u J fresh N IH]; cbn; [easy|]. destruct (Z.eqb_spec v u) as [->|]; cbn.
  - destruct (mem_spec u J); [easy | lia].
  - rewrite (same u) by auto. lia.
Qed.

Lemma load_none t J : load t 0 J = 0.
Proof. unfold load. induction J; cbn [zsum]; now rewrite ?Z.bits_0. Qed.

Lemma load_clear t s v J : NoDup J ->
  load t s J = load t (Z.clearbit s v) J + if mem v J && Z.testbit s v then get t v else 0.
Proof.
  intros N. unfold load. rewrite (zsum_update _ (fun u => if Z.testbit (Z.clearbit s v) u then get t u else 0) v J N).
  - rewrite Z.clearbit_eq. destruct (mem v J); cbn; lia.
  - intros u ?. now rewrite Z.clearbit_neq by auto.
Qed.

Lemma test_bits_where test n i : In i (upto n) -> Z.testbit (bits_where test (upto n)) i = test i.
Proof.
  intros here. enough (Z.testbit (bits_where test (upto n)) i = mem i (upto n) && test i) as ->
    by now destruct (mem_spec i (upto n)).
  assert (pos : Forall (fun j => 0 <= j) (upto n)) by (apply Forall_forall; intros j ?%in_upto; lia). clear here.
  unfold bits_where. change (mem i (upto n) && test i) with (false || mem i (upto n) && test i).
  rewrite <- (Z.bits_0 i). generalize 0 at 1 2. induction pos as [|j l ? _ IH]; intros s; cbn; [lia|].
  rewrite IH. destruct (test j) eqn:E; rewrite ?Z.setbit_eqb by easy; destruct (Z.eqb_spec i j) as [->|]; lia.
Qed.

Theorem view_of_sound joins weight_of l I : (forall u v, In u I -> In v I -> joins u v = false) ->
  let V := view_of joins weight_of l in
  exists J, stable V J /\ zsum (fun v => if mem v I then weight_of v else 0) l = load (heft V) (everyone V) J.
Proof.
  intros free. unfold view_of. pose proof (get_table_of 0 (reverse l)) as all. set (names := table_of _ _) in *.
  clearbody names. rewrite reverse_eq, count_eq, rev_length, <- count_eq in all. set (n := count l) in *.
  exists (filter (fun i => mem (get names i) I) (upto n)). split; [split|]; cbn [everyone heft beside apart].
  - apply NoDup_filter, NoDup_upto.
  - intros u v [Hu Iu]%filter_In [Hv Iv]%filter_In. rewrite !get_tabulate, Z.ldiff_spec, !test_bits_where by easy.
    rewrite free; [easy|..]; now apply (reflect_iff _ _ (mem_spec _ _)).
  - unfold load. rewrite <- zsum_rev, <- all, zsum_map, zsum_filter. apply zsum_ext. intros i ?.
    now rewrite test_bits_where, get_tabulate.
Qed.

Global Opaque view_of.
