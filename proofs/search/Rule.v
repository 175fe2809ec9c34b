(** The fixed rule open(P, budget) of docs/search.md. *)
From Coq Require Import ZifyBool.
From Wvc Require Import Lists Table View Conflict.
Local Open Scope Z_scope.

(** The vertices of positive rest, and their rests. *)
Record remains A := Remains { unpaid : A; rests : table Z }.

Arguments Remains {A}. Arguments unpaid {A}. Arguments rests {A}.

(** One for each of the 64 cliques that are kept. *)
Definition tags := each (insert in_two_words (nothing in_two_words)) (upto 64).

(** Above this number of vertices, it is quicker to undo the changes to a table than to copy it. *)
Definition most_copied := 250.

Section Rule.
Context {A} (K : sets A).

Fixpoint grow (fuel : nat) (rows : table A) (common c : A) (listed : list Z) :=
  match fuel with
  | S fuel' =>
      if is_empty K common then (c, listed) else
      let v := top_of K common in
      let row := get rows v in
      grow fuel' rows (inter K common row) (insert K c v) (v :: listed)
  | O => (c, listed)
  end.

Fixpoint least_rest (t : table Z) (listed : list Z) (a : Z) :=
  match listed with [] => a | v :: later => least_rest t later (Z.min a (get t v)) end.

Fixpoint charge (a : Z) (listed : list Z) (s : A) (t : table Z) :=
  match listed with
  | [] => Remains s t
  | v :: later =>
      let rest := get t v - a in
      if 0 <? rest then charge a later s (set t v rest) else charge a later (remove K s v) t
  end.

(** [made] holds each clique with its amount, the latest first. *)
Fixpoint pack (fuel : nat) (V : view A) (budget : Z) (r : remains A) (made : list (A * Z)) :=
  match fuel with
  | S fuel' =>
      let s := unpaid r in
      if (budget <=? 0) || is_empty K s then (r, made) else
      let (c, listed) := grow (room V) (beside V) s (nothing K) [] in
      let a := Z.max 0 (least_rest (rests r) listed budget) in
      pack fuel' V (budget - a) (charge a listed s (rests r)) ((c, a) :: made)
  | O => (r, made)
  end.

(** The same, if all weights are equal and divide the budget. Then a clique uses up its members. *)
Fixpoint pack_whole (fuel : nat) (V : view A) (budget : Z) (s : A) (made : list (A * Z)) :=
  match fuel with
  | S fuel' =>
      if (budget <? par V) || is_empty K s then (Remains s (heft V), made) else
      let (c, _) := grow (room V) (beside V) s (nothing K) [] in
      pack_whole fuel' V (budget - par V) (minus K s c) ((c, par V) :: made)
  | O => (Remains s (heft V), made)
  end.

Fixpoint tagged (made : list (A * Z)) (free : list (word * word)) :=
  match made, free with (c, a) :: earlier, t :: others => Clique c a t :: tagged earlier others | _, _ => [] end.

Fixpoint least (found : list (clique A)) (d : Z) :=
  match found with [] => d | k :: others => least others (Z.min d (amount k)) end.

Fixpoint tags_of (found : list (clique A)) (named : word * word) :=
  match found with [] => named | k :: others => tags_of others (union in_two_words named (tag k)) end.

(** Drops the cliques that are used up. *)
Fixpoint spend (named : word * word) (d : Z) (kept : list (clique A)) :=
  match kept with
  | [] => []
  | k :: earlier =>
      if disjoint in_two_words named (tag k) then k :: spend named d earlier
      else if amount k <=? d then spend named d earlier
      else Clique (members k) (amount k - d) (tag k) :: spend named d earlier
  end.

(** Pays the rest of [v] from conflicts. Gives whether that succeeded, and the cliques unless [v] is the last. *)
Fixpoint absorb (fuel : nat) (V : view A) (last : bool) (v rest : Z) (kept : list (clique A)) :=
  if rest <=? 0 then (true, kept) else
  match fuel with
  | O => (false, kept)
  | S fuel' =>
      match conflict_of K V v kept with
      | [] => (false, kept)
      | k :: others =>
          let d := least (k :: others) rest in
          if last && (rest <=? d) then (true, [])
          else absorb fuel' V last v (rest - d) (spend (tags_of others (tag k)) d kept)
      end
  end.

Fixpoint absorb_all (fuel : nat) (V : view A) (s : A) (t : table Z) (kept : list (clique A)) (open : list Z) :=
  if is_empty K s then Ok open else
  match fuel with
  | O => Fail "a set has more members than its graph" []
  | S fuel' =>
      let v := top_of K s in
      let later := remove K s v in
      let (paid, kept) := absorb enough_rounds V (is_empty K later) v (get t v) kept in
      absorb_all fuel' V later t kept (if paid then open else v :: open)
  end.

Definition is_whole (V : view A) (budget : Z) := (par V =? 1) || (0 <? par V) && (budget mod par V =? 0).

Definition packed (V : view A) (candidates : A) (budget : Z) :=
  if is_whole V budget then pack_whole (room V) V budget candidates [] else
  let all := everyone V in
  let weights := if top_of K all <=? most_copied then copy (heft V) else fork (heft V) in
  pack (room V) V budget (Remains candidates weights) [].

(** The open vertices, the last first. *)
Definition open_vertices (V : view A) (candidates : A) (budget : Z) : result (list Z) :=
  let (r, made) := packed V candidates budget in
  let s := unpaid r in
  if is_empty K s then Ok [] else absorb_all (room V) V s (rests r) (tagged made tags) [].

(** * Soundness *)

Context {places} {laws : lawful K places} (V : view A) (J : list Z) (is_stable : stable K V J).

Definition held (listed : list Z) := zsum (fun v => Z.b2z (mem v J)) listed.
Definition owed (r : remains A) := load K (rests r) (unpaid r) J.
Definition unused (c : A) (a : Z) := if meets K J c then 0 else a.
(** What was paid for cliques that [J] does not use. *)
Definition surplus := zsum (fun k : A * Z => unused (fst k) (snd k)).
Definition credit := zsum (fun k => unused (members k) (amount k)).
Definition funded := Forall (fun k : A * Z => 0 <= snd k).
Definition in_order := Forall (fun k : clique A => 0 <= amount k /\ exists i, holds in_two_words (tag k) i = true).

(** [J] has no member in the clique, or just [u]. *)
Definition grown (common c : A) (listed : list Z) :=
  held listed = 0 /\ (forall i, In i J -> holds K c i = false) \/
  held listed = 1 /\ exists u, In u J /\ forall i, In i J -> holds K c i = (i =? u) /\ holds K common i = false.

Lemma grow_keeps fuel : forall common c listed, grown common c listed ->
  let (c', listed') := grow fuel (beside V) common c listed in exists common', grown common' c' listed'.
Proof.
  induction fuel as [|fuel IH]; intros common c listed H; cbn [grow]; [|destruct (is_empty K common) eqn:top]; eauto.
  apply IH. apply holds_top in top. pose proof (holds_range _ _ top). set (v := top_of K common) in *.
  unfold grown, held in *. cbn [zsum]. setoid_rewrite holds_insert. setoid_rewrite holds_inter.
  destruct (mem_spec v J) as [here|], H as [[-> none]|(-> & u & ? & only)].
  - right. split; [easy|]. exists v. split; [easy|]. intros i Hi. rewrite none, (not_beside is_stable) by easy. lia.
  - apply only in here. lia.
  - left. split; [easy|]. intros i Hi. rewrite none by easy. now destruct (Z.eqb_spec i v) as [->|].
  - right. split; [easy|]. exists u. split; [easy|]. intros i Hi. destruct (only i Hi).
    destruct (Z.eqb_spec i v) as [->|]; [easy | lia].
Qed.

Lemma grow_spec fuel s : let (c, listed) := grow fuel (beside V) s (nothing K) [] in
  held listed <= Z.b2z (meets K J c) /\
  (0 < par V -> load K (heft V) s J <= load K (heft V) (minus K s c) J + par V * Z.b2z (meets K J c)).
Proof.
  pose proof (grow_keeps fuel s (nothing K) []) as H.
  destruct (grow _ _ _ _ _) as [c listed], H as [common [[-> none]|(-> & u & here & only)]].
  - left. auto using holds_nothing.
  - split; [lia|]. intros pos. enough (load K (heft V) (minus K s c) J = load K (heft V) s J) by nia.
    apply zsum_ext. intros i ?. now rewrite holds_minus, none, andb_true_r.
  - replace (meets K J c) with true
      by (symmetry; apply existsb_exists; exists u; destruct (only u here); intuition lia).
    split; [easy|]. intros pos. rewrite (load_remove K _ s u), (at_par is_stable u) by (easy || apply is_stable).
    enough (load K (heft V) (minus K s c) J = load K (heft V) (remove K s u) J) by (destruct (_ && _); lia).
    apply zsum_ext. intros i [eq _]%only. now rewrite holds_minus, holds_remove, eq.
Qed.

Lemma charge_spec a listed : 0 <= a -> forall s t, load K t s J <= owed (charge a listed s t) + a * held listed.
Proof.
  intros pos. unfold held. induction listed as [|v l IH]; intros s t; cbn [charge zsum]; [unfold owed; cbn; lia|].
  destruct (Z.ltb_spec 0 (get t v - a)).
  - set (t' := set _ _ _). specialize (IH s t'). unfold load in *.
    rewrite (zsum_update _ (fun u => if holds K s u then get t' u else 0) v); unfold t' in *.
    + rewrite get_set, Z.eqb_refl. destruct (mem v J), (holds K s v); cbn [Z.b2z]; lia.
    + apply is_stable.
    + intros u ne%Z.eqb_neq. now rewrite get_set, ne.
  - specialize (IH (remove K s v) t). rewrite (load_remove K _ _ v) by apply is_stable.
    destruct (mem v J), (holds K s v); cbn [Z.b2z andb]; lia.
Qed.

Definition packs (before budget : Z) (after : remains A * list (A * Z)) :=
  funded (snd after) /\ before <= Z.max 0 budget + owed (fst after) - surplus (snd after).

Lemma pack_spec fuel : forall budget r made, funded made ->
  packs (owed r - surplus made) budget (pack fuel V budget r made).
Proof.
  induction fuel as [|fuel IH]; intros budget r made F; cbn [pack]; [|destruct (_ || _) eqn:E].
  1, 2: split; [easy | cbn [fst snd]; lia].
  pose proof (grow_spec (room V) (unpaid r)) as once. destruct (grow _ _ _ _ _) as [c listed], once as [once _].
  set (a := Z.max 0 (least_rest _ _ _)). assert (0 <= a <= budget) as range.
  { enough (forall b, least_rest (rests r) listed b <= b) as low by (specialize (low budget); lia).
    clear. induction listed as [|v l IH]; intros b; cbn; [lia|]. rewrite IH. lia. }
  clearbody a. pose proof (charge_spec a listed (proj1 range) (unpaid r) (rests r)). fold (owed r) in *.
  edestruct IH as [F' le]; [|split; [exact F'|]]; [now constructor|].
  unfold surplus at 1, unused in le. cbn [zsum fst snd] in le. unfold surplus at 1, unused.
  destruct (meets K J c); cbn [Z.b2z] in once; nia.
Qed.

Lemma pack_whole_spec fuel : 0 < par V -> forall budget s made, funded made ->
  packs (load K (heft V) s J - surplus made) budget (pack_whole fuel V budget s made).
Proof.
  intros pos. induction fuel as [|fuel IH]; intros budget s made F; cbn [pack_whole]; [|destruct (_ || _) eqn:E].
  1, 2: split; [easy | unfold owed; cbn [fst snd rests unpaid]; lia].
  pose proof (grow_spec (room V) s) as once. destruct (grow _ _ _ _ _) as [c listed], once as [_ once].
  edestruct IH as [F' le]; [|split; [exact F'|]]; [constructor; [cbn; lia | easy]|].
  unfold surplus at 1, unused in le. cbn [zsum fst snd] in le. unfold surplus at 1, unused.
  destruct (meets K J c); cbn [Z.b2z] in once; lia.
Qed.

Lemma packed_spec candidates budget : packs (load K (heft V) candidates J - 0) budget (packed V candidates budget).
Proof.
  unfold packed, is_whole, copy, fork. destruct (_ || _) eqn:E.
  - apply (pack_whole_spec _ ltac:(lia) _ _ []). constructor.
  - destruct (_ <=? _); apply (pack_spec _ _ (Remains _ _) []); constructor.
Qed.

Lemma credit_positive kept : in_order kept -> 0 <= credit kept.
Proof. unfold credit, unused. induction 1 as [|k ? []]; cbn; [|destruct (meets _ _ _)]; lia. Qed.

Lemma tagged_spec made : funded made -> forall free, Forall (fun t => exists i, holds in_two_words t i = true) free ->
  in_order (tagged made free) /\ credit (tagged made free) <= surplus made.
Proof.
  unfold in_order, credit, surplus. induction 1 as [|[c a] made pos _ IH]; [now cbn|].
  intros free [|t others ? rest]; cbn [tagged zsum members amount fst snd] in *.
  - destruct (IH [] (Forall_nil _)) as [_ le]. split; [easy|]. unfold unused at 1.
    destruct made as [|[]], (meets K J c); cbn [tagged zsum] in *; lia.
  - destruct (IH _ rest). split; [now constructor | lia].
Qed.

Lemma tags_not_empty : Forall (fun t => exists i, holds in_two_words t i = true) tags.
Proof.
  unfold tags. rewrite each_eq. apply Forall_map, Forall_forall. intros i ?%in_upto. exists i.
  rewrite holds_insert. lia.
Qed.

Lemma least_spec found : in_order found -> forall d, 0 <= d ->
  0 <= least found d <= d /\ forall k, In k found -> least found d <= amount k.
Proof.
  induction 1 as [|k found [pos _] _ IH]; intros d ?; cbn; [split; [lia | easy]|].
  destruct (IH (Z.min d (amount k))) as [range low]; [lia|]. split; [lia|]. intros x [<-|]; [lia | auto].
Qed.

Lemma holds_tags_of found i : forall named, holds in_two_words (tags_of found named) i =
  holds in_two_words named i || existsb (fun k => holds in_two_words (tag k) i) found.
Proof. induction found as [|k found IH]; intros; cbn [tags_of existsb]; rewrite ?IH, ?holds_union; lia. Qed.

Lemma spend_spec named d kept : 0 <= d -> in_order kept ->
  in_order (spend named d kept) /\ credit (spend named d kept) <= credit kept /\
  forall k, In k kept -> meets K J (members k) = false -> disjoint in_two_words named (tag k) = false ->
    d <= amount k -> credit (spend named d kept) <= credit kept - d.
Proof.
  intros pos. unfold credit, unused, in_order. induction 1 as [|k kept [] _ (? & le & less)]; [now cbn|]. cbn [spend].
  destruct (disjoint _ _ _) eqn:E; [|destruct (Z.leb_spec (amount k) d)]; cbn [zsum members amount].
  all: split; [easy || (constructor; [split; [cbn; lia | easy] | easy])|]; split; [destruct (meets _ _ _); lia|].
  all: intros x [<-|here] missed hit enough;
    [rewrite missed | specialize (less x here missed hit enough); destruct (meets _ _ (members k))]; lia.
Qed.

Lemma absorb_spec last v fuel : forall rest kept, in_order kept ->
  let (paid, kept') := absorb fuel V last v rest kept in
  in_order kept' /\ credit kept' <= credit kept /\ (paid = true -> In v J -> credit kept' <= credit kept - rest).
Proof.
  induction fuel as [|fuel IH]; intros rest kept F; cbn [absorb]; destruct (Z.leb_spec rest 0);
    try (split; [easy | lia]).
  destruct (conflict_of_sound K V J is_stable kept v) as [among sound].
  destruct (conflict_of _ _ _ _) as [|first more]; [split; [easy | lia]|]. pose proof (incl_Forall among F) as good.
  destruct (least_spec _ good rest) as [range low]; [lia|]. set (d := least _ _) in *. set (named := tags_of _ _).
  destruct (spend_spec named d kept (proj1 range) F) as (F' & le & less).
  assert (In v J -> credit (spend named d kept) <= credit kept - d) as pays.
  { intros [|(k & here & missed)]%sound; [easy|]. apply (less k); auto. apply not_true_iff_false. intros none.
    destruct (proj1 (Forall_forall _ _) good k here) as (_ & i & own). apply (disjoint_spec _ _ i) in none.
    unfold named in none. rewrite holds_tags_of in none.
    assert (some : existsb (fun k => holds in_two_words (tag k) i) (first :: more) = true)
      by (apply existsb_exists; eauto).
    cbn [existsb] in some. lia. }
  destruct (last && _) eqn:E.
  - apply credit_positive in F'. change (credit []) with 0. split; [constructor|]. split; [lia|]. intros _ ?%pays. lia.
  - specialize (IH (rest - d) _ F'). destruct (absorb _ _ _ _ _ _) as [paid kept'], IH as (? & ? & all).
    split; [easy|]. split; [lia|]. intros yes here. specialize (all yes here). apply pays in here. lia.
Qed.

Lemma absorb_all_spec t final fuel : (forall v, In v final -> ~ In v J) -> forall s kept open, in_order kept ->
  absorb_all fuel V s t kept open = Ok final -> incl open final /\ load K t s J <= credit kept.
Proof.
  intros avoids. induction fuel as [|fuel IH]; intros s kept open F; cbn [absorb_all]; destruct (is_empty K s) eqn:E.
  1, 3: intros [= <-]; rewrite (load_none K) by easy; split; [easy | now apply credit_positive].
  1: easy.
  set (v := top_of K s). pose proof (absorb_spec (is_empty K (remove K s v)) v enough_rounds (get t v) kept F) as spec.
  destruct (absorb _ _ _ _ _ _) as [paid kept'], spec as (F' & ? & pays). intros [sub le]%IH; [|easy].
  rewrite (load_remove K _ _ v) by apply is_stable. destruct paid.
  - split; [easy|]. destruct (mem_spec v J) as [?%pays|], (holds K s v); cbn [andb]; lia.
  - apply incl_cons_inv in sub as [?%avoids ?]. split; [easy|]. destruct (mem_spec v J); [easy | cbn [andb]; lia].
Qed.

Theorem open_vertices_sound candidates budget open : open_vertices V candidates budget = Ok open ->
  (forall v, In v open -> ~ In v J) -> load K (heft V) candidates J <= Z.max 0 budget.
Proof.
  unfold open_vertices. destruct (packed_spec candidates budget) as [F le]. destruct (packed _ _ _) as [r made].
  unfold owed in le. cbn [fst snd] in *. destruct (tagged_spec made F tags tags_not_empty) as [good ?].
  destruct (is_empty _ _) eqn:E; intros run avoids.
  - rewrite (load_none K _ _ _ E) in le. apply credit_positive in good. lia.
  - apply absorb_all_spec in run as [_ paid]; [lia | easy..].
Qed.

End Rule.
