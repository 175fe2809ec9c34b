(** A small graph in which a set of vertices is a few words. The first of a list has the highest number. *)
From Coq Require Import ZifyBool.
From Wvc Require Import Lists Table.
From Wvc Require Export Sets.
Local Open Scope Z_scope.

(** [par] is the weight of every vertex, or 0 if they differ. [room] exceeds the number of vertices, and so is fuel for
    any walk over them. *)
Record view A := { everyone : A; heft : table Z; par : Z; beside : table A; room : nat }.

Arguments everyone {A}. Arguments heft {A}. Arguments par {A}. Arguments beside {A}. Arguments room {A}.

Definition set_where {A} (K : sets A) (test : Z -> bool) (n : Z) :=
  fold_upto (fun s i => if test i then insert K s i else s) n (nothing K).

(** Two ways to find the neighbours of the vertices 1 to [n], whose old numbers are their [names]. *)
Definition rows_by_pairs {A} (K : sets A) (joins : Z -> Z -> bool) (n : Z) (names : table Z) :=
  tabulate (nothing K) n (fun i => let v := get names i in set_where K (fun j => joins v (get names j)) n).

(** This needs a table as long as the old graph. A neighbour outside the view becomes 0, which is no vertex. *)
Definition rows_by_lists {A} (K : sets A) (neighbours : Z -> list Z) (n : Z) (names : table Z) :=
  let numbers := fold_upto (fun t i => set t (get names i) i) n (blank n 0) in
  tabulate (nothing K) n (fun i =>
    fold_left (fun s u => insert K s (get numbers u)) (neighbours (get names i)) (nothing K)).

Definition view_of {A} (K : sets A) (rows_for : Z -> table Z -> table A) (weight_of : Z -> Z) (l : list Z) :=
  let n := count l in
  let names := table_of 0 (reverse l) in
  let heft := tabulate 0 n (fun i => weight_of (get names i)) in
  {| everyone := set_where K (fun _ => true) n;
     heft := heft;
     par := if all_upto (fun i => get heft i =? get heft 1) n then get heft 1 else 0;
     beside := rows_for n names;
     room := fold_left (fun k _ => S k) l 1%nat |}.

(** * Meaning *)

Fixpoint zsum {A} (f : A -> Z) (l : list A) := match l with [] => 0 | x :: rest => f x + zsum f rest end.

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

Section Lawful.
Context {A} (K : sets A) {places} {laws : lawful K places}.

Record stable (V : view A) (J : list Z) := {
  distinct : NoDup J;
  not_beside u v : In u J -> In v J -> holds K (get (beside V) u) v = false;
  in_view v : In v J -> holds K (everyone V) v = true;
  at_par v : In v J -> 0 < par V -> get (heft V) v = par V }.

(** The weight of the vertices of [J] that are in the set [s]. *)
Definition load (t : table Z) (s : A) (J : list Z) := zsum (fun v => if holds K s v then get t v else 0) J.

Lemma load_none t s J : is_empty K s = true -> load t s J = 0.
Proof. intros none. unfold load. induction J; cbn [zsum]; now rewrite ?(is_empty_spec _ _ none). Qed.

Lemma load_remove t s v J : NoDup J ->
  load t s J = load t (remove K s v) J + if mem v J && holds K s v then get t v else 0.
Proof.
  intros N. unfold load. rewrite (zsum_update _ (fun u => if holds K (remove K s v) u then get t u else 0) v J N).
  - rewrite holds_remove, Z.eqb_refl, andb_false_r. destruct (mem v J); cbn; lia.
  - intros u ne%Z.eqb_neq. now rewrite holds_remove, ne, andb_true_r.
Qed.

Lemma holds_set_where test n i : n < places -> In i (upto n) -> holds K (set_where K test n) i = test i.
Proof.
  intros fit here. enough (holds K (set_where K test n) i = mem i (upto n) && test i) as ->
    by now destruct (mem_spec i (upto n)).
  apply in_upto in here. unfold set_where. rewrite fold_upto_eq.
  change (mem i (upto n) && test i) with (false || mem i (upto n) && test i). rewrite <- (holds_nothing i).
  generalize (nothing K). induction (upto n) as [|j l IH]; intros s; cbn; [lia|].
  rewrite IH. destruct (test j) eqn:E; rewrite ?holds_insert; destruct (Z.eqb_spec i j) as [->|]; lia.
Qed.

Definition keeps_apart (I : list Z) (rows_for : Z -> table Z -> table A) := forall n names i j, n < places ->
  In i (upto n) -> In j (upto n) -> In (get names i) I -> In (get names j) I ->
  holds K (get (rows_for n names) i) j = false.

Lemma rows_by_pairs_sound joins I :
  (forall u v, In u I -> In v I -> joins u v = false) -> keeps_apart I (rows_by_pairs K joins).
Proof. intros free n names i j **. unfold rows_by_pairs. rewrite get_tabulate, holds_set_where; auto. Qed.

Lemma rows_by_lists_sound neighbours I :
  (forall u v, In u I -> In v I -> ~ In v (neighbours u)) -> keeps_apart I (rows_by_lists K neighbours).
Proof.
  intros free n names i j _ ? range%in_upto Ii Ij. unfold rows_by_lists. rewrite get_tabulate, fold_upto_eq by easy.
  set (numbers := fold_left _ (upto n) _). assert (back : forall u, get numbers u = j -> get names j = u).
  { unfold numbers. clear - range. intros u.
    induction (upto n) as [|k l IH] using rev_ind; [cbn; rewrite get_blank; lia|].
    rewrite fold_left_app. cbn. rewrite get_set. destruct (Z.eqb_spec u (get names k)); [congruence | exact IH]. }
  specialize (free _ _ Ii Ij). induction (neighbours _) as [|u l IH] using rev_ind; [apply holds_nothing|].
  rewrite in_app_iff in free. rewrite fold_left_app. cbn in *. rewrite holds_insert, IH by tauto.
  specialize (back u). destruct (Z.eqb_spec j (get numbers u)); [destruct free; rewrite back; auto | easy].
Qed.

Theorem view_of_sound rows_for weight_of l I : count l < places -> keeps_apart I rows_for ->
  let V := view_of K rows_for weight_of l in
  exists J, stable V J /\ zsum (fun v => if mem v I then weight_of v else 0) l = load (heft V) (everyone V) J.
Proof.
  intros fit free. unfold view_of. pose proof (get_table_of 0 (reverse l)) as all. set (names := table_of _ _) in *.
  clearbody names. rewrite reverse_eq, count_eq, rev_length, <- count_eq in all. set (n := count l) in *.
  exists (filter (fun i => mem (get names i) I) (upto n)). split; [split|]; cbn [everyone heft par beside].
  - apply NoDup_filter, NoDup_upto.
  - intros u v [Hu Iu]%filter_In [Hv Iv]%filter_In.
    apply free; auto; now apply (reflect_iff _ _ (mem_spec _ _)).
  - intros v [Hv _]%filter_In. now apply holds_set_where.
  - intros v [Hv _]%filter_In. rewrite all_upto_eq. destruct (forallb _ _) eqn:equal; [|easy].
    rewrite forallb_forall in equal. apply equal in Hv. lia.
  - unfold load. rewrite <- zsum_rev, <- all, zsum_map, zsum_filter. apply zsum_ext. intros i ?.
    now rewrite holds_set_where, get_tabulate.
Qed.

End Lawful.

Arguments distinct {A K V J}. Arguments not_beside {A K V J}. Arguments in_view {A K V J}. Arguments at_par {A K V J}.

Global Opaque view_of rows_by_pairs rows_by_lists.
