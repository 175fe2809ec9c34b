(** The fixed rule open(P, budget) of docs/search.md. *)
From Coq Require Import ZifyBool.
From Wvc Require Import Lists Table View Conflict.
Local Open Scope Z_scope.

(** The vertices of positive rest, and their rests. *)
Record remains := Remains { unpaid : Z; rests : table Z }.

Fixpoint grow V (fuel : nat) (common clique : Z) (members : list Z) :=
  match fuel with
  | S fuel' =>
      if 0 <? common then
        let v := Z.log2 common in grow V fuel' (Z.land common (get (beside V) v)) (Z.setbit clique v) (v :: members)
      else (clique, members)
  | O => (clique, members)
  end.

Definition charge (amount : Z) (r : remains) (v : Z) :=
  let rest := get (rests r) v - amount in
  if 0 <? rest then Remains (unpaid r) (set (rests r) v rest) else Remains (Z.clearbit (unpaid r) v) (rests r).

(** [made] holds each clique with its amount, the latest first. *)
Fixpoint pack V (fuel : nat) (budget : Z) (r : remains) (made : list (Z * Z)) :=
  match fuel with
  | S fuel' =>
      if (0 <? budget) && (0 <? unpaid r) then
        let (clique, members) := grow V (room V) (unpaid r) 0 [] in
        let amount := Z.max 0 (fold_left (fun a v => Z.min a (get (rests r) v)) members budget) in
        pack V fuel' (budget - amount) (fold_left (charge amount) members r) ((clique, amount) :: made)
      else (r, made)
  | O => (r, made)
  end.

Fixpoint usable (v : Z) (kept : list (Z * Z)) :=
  match kept with
  | [] => []
  | (c, amount) :: rest => if (0 <? amount) && negb (Z.testbit c v) then c :: usable v rest else usable v rest
  end.

Fixpoint least (found : list Z) (kept : list (Z * Z)) (d : Z) :=
  match kept with [] => d | (c, amount) :: rest => least found rest (if mem c found then Z.min d amount else d) end.

Definition spend (found : list Z) (d : Z) :=
  map (fun k : Z * Z => let (c, amount) := k in if mem c found then (c, amount - d) else k).

(** Pays the rest of [v] from conflicts. Gives whether that succeeded. *)
Fixpoint absorb V (fuel : nat) (v rest : Z) (kept : list (Z * Z)) :=
  if rest <=? 0 then (true, kept) else
  match fuel with
  | O => (false, kept)
  | S fuel' =>
      match conflict_of V v (usable v kept) with
      | [] => (false, kept)
      | found => let d := least found kept rest in absorb V fuel' v (rest - d) (spend found d kept)
      end
  end.

Fixpoint absorb_all V (fuel : nat) (s : Z) (t : table Z) (kept : list (Z * Z)) (open : list Z) : result (list Z) :=
  if s =? 0 then Ok open else
  match fuel with
  | O => Fail "a set has more members than its graph" []
  | S fuel' =>
      let v := Z.log2 s in
      let (paid, kept) := absorb V enough_rounds v (get t v) kept in
      absorb_all V fuel' (Z.clearbit s v) t kept (if paid then open else v :: open)
  end.

Definition kept_cliques := 64%nat.

(** The open vertices, the last first. *)
Definition open_vertices V (candidates budget : Z) : result (list Z) :=
  let (r, made) := pack V (room V) budget (Remains candidates (fork (heft V))) [] in
  absorb_all V (room V) (unpaid r) (rests r) (reverse (firstn kept_cliques made)) [].

(** * Soundness *)

Section Stable.
Context (V : view) (J : list Z) (is_stable : stable V J).

Definition held (members : list Z) := zsum (fun v => Z.b2z (mem v J)) members.
Definition owed (r : remains) := load (rests r) (unpaid r) J.
(** What was paid for cliques that [J] does not use. *)
Definition credit := zsum (fun k : Z * Z => if meets J (fst k) then 0 else snd k).
Definition funded := Forall (fun k : Z * Z => 0 <= snd k).

Lemma grow_spec fuel : forall common clique members,
  held members = 0 \/ held members = 1 /\ meets J clique = true /\ (forall i, In i J -> Z.testbit common i = false) ->
  let (c, all) := grow V fuel common clique members in held all <= Z.b2z (meets J c).
Proof.
  induction fuel as [|fuel IH]; intros common clique members H; cbn [grow]; [|destruct (Z.ltb_spec 0 common) as [pos|]].
  1, 3: destruct H as [|(? & ? & _)]; lia.
  apply IH. unfold held, meets in *. cbn [zsum]. pose proof (Z.bit_log2 _ pos). pose proof (Z.log2_nonneg common).
  set (v := Z.log2 common) in *. rewrite existsb_exists in *. setoid_rewrite Z.setbit_iff; [|easy].
  setoid_rewrite Z.land_spec.
  destruct (mem_spec v J) as [here|], H as [->|(-> & (u & ? & ?) & none)]; auto; right.
  - split; [easy|]. split; [eauto|]. intros i Hi. destruct (proj2 is_stable v i here Hi). lia.
  - apply none in here. lia.
  - split; [easy|]. split; [eauto|]. now intros i ->%none.
Qed.

Lemma charge_spec amount members : 0 <= amount ->
  forall r, owed r <= owed (fold_left (charge amount) members r) + amount * held members.
Proof.
  intros pos. unfold held. induction members as [|v l IH]; intros r; cbn [fold_left zsum]; [lia|].
  specialize (IH (charge amount r v)). enough (owed r <= owed (charge amount r v) + amount * Z.b2z (mem v J)) by lia.
  clear IH. unfold owed, charge. destruct (Z.ltb_spec 0 (get (rests r) v - amount)); cbn [rests unpaid].
  - unfold load. set (t := set _ _ _).
    rewrite (zsum_update _ (fun u => if Z.testbit (unpaid r) u then get t u else 0) v) at 1; unfold t.
    + rewrite get_set, Z.eqb_refl. destruct (mem v J), (Z.testbit (unpaid r) v); cbn [Z.b2z]; lia.
    + apply is_stable.
    + intros u ne%Z.eqb_neq. now rewrite get_set, ne.
  - rewrite (load_clear _ _ v) by apply is_stable. destruct (mem v J), (Z.testbit (unpaid r) v); cbn [Z.b2z andb]; lia.
Qed.

Lemma pack_spec fuel : forall budget r made, funded made ->
  let (r', made') := pack V fuel budget r made in
  funded made' /\ owed r - credit made <= Z.max 0 budget + owed r' - credit made'.
Proof.
  induction fuel as [|fuel IH]; intros budget r made F; cbn [pack]; [|destruct (_ && _) eqn:E].
  1, 3: split; [easy | lia].
  pose proof (grow_spec (room V) (unpaid r) 0 [] (or_introl eq_refl)) as once. destruct (grow _ _ _ _ _) as [c members].
  set (amount := Z.max 0 (fold_left _ _ _)).
  assert (0 <= amount <= budget) as range.
  { enough (forall b, fold_left (fun a v => Z.min a (get (rests r) v)) members b <= b) as low
      by (specialize (low budget); lia).
    clear. induction members as [|v l IH]; intros b; cbn; [lia|]. rewrite IH. lia. }
  clearbody amount. pose proof (charge_spec amount members (proj1 range) r).
  specialize (IH (budget - amount) (fold_left (charge amount) members r) ((c, amount) :: made)).
  destruct (pack _ _ _ _ _), IH as [? le]; [now constructor|]. split; [easy|].
  unfold credit in *. cbn [zsum fst snd] in le. destruct (meets J c); cbn [Z.b2z] in once; nia.
Qed.

Lemma credit_positive kept : funded kept -> 0 <= credit kept.
Proof. unfold credit. induction 1; cbn; [|destruct (meets _ _)]; lia. Qed.

Lemma least_spec found kept : funded kept -> forall d, 0 <= d ->
  0 <= least found kept d <= d /\
  forall c amount, In (c, amount) kept -> mem c found = true -> least found kept d <= amount.
Proof.
  induction 1 as [|[c a] kept pos _ IH]; intros d ?; cbn in *; [split; [lia | easy]|].
  destruct (IH (if mem c found then Z.min d a else d)) as [range low]; [destruct (mem c found); lia|].
  split; [destruct (mem c found); lia|]. intros c' a' [[= <- <-]|] E; [rewrite E in *; lia | eauto].
Qed.

Lemma spend_spec found d v kept : 0 <= d -> credit (spend found d kept) <= credit kept /\
  (misses_one J (usable v kept) found -> credit (spend found d kept) <= credit kept - d).
Proof.
  intros pos. unfold credit, misses_one.
  induction kept as [|[c a] kept [le less]]; [split; [easy | now intros (? & _ & [] & _)]|].
  cbn [spend map zsum usable]. fold (spend found d kept).
  split; [destruct (mem c found); cbn; destruct (meets J c); lia|].
  intros (x & Hx & listed & missed).
  assert (x = c \/ In x (usable v kept)) as [->|] by (destruct (_ && _); [destruct listed|]; auto).
  - destruct (mem_spec c found); [|easy]. cbn. rewrite missed. lia.
  - specialize (less ltac:(eauto)). destruct (mem c found); cbn; destruct (meets J c); lia.
Qed.

Lemma absorb_spec v fuel : forall rest kept, funded kept ->
  let (paid, kept') := absorb V fuel v rest kept in
  funded kept' /\ credit kept' <= credit kept /\ (paid = true -> In v J -> credit kept' <= credit kept - rest).
Proof.
  induction fuel as [|fuel IH]; intros rest kept F; cbn [absorb]; destruct (Z.leb_spec rest 0);
    try (split; [easy | lia]).
  pose proof (conflict_of_sound V J is_stable (usable v kept) v) as sound.
  destruct (conflict_of _ _ _) as [|c more]; [split; [easy | lia]|]. set (found := c :: more) in *.
  destruct (least_spec found kept F rest) as [range low]; [lia|]. set (d := least _ _ _) in *.
  destruct (spend_spec found d v kept (proj1 range)) as [le less]. specialize (IH (rest - d) (spend found d kept)).
  destruct (absorb _ _ _ _ _) as [paid kept'], IH as (? & ? & all).
  - apply Forall_map, Forall_forall. intros [x a] here. specialize (low x a here).
    apply (proj1 (Forall_forall _ _) F) in here. destruct (mem x found); cbn in *; lia.
  - split; [easy|]. split; [lia|]. intros yes here. specialize (all yes here).
    destruct (sound here) as [|?%less]; [easy | lia].
Qed.

Lemma absorb_all_spec t final fuel : (forall v, In v final -> ~ In v J) -> forall s kept open, funded kept ->
  absorb_all V fuel s t kept open = Ok final -> incl open final /\ load t s J <= credit kept.
Proof.
  intros avoids.
  induction fuel as [|fuel IH]; intros s kept open F; cbn [absorb_all]; destruct (Z.eqb_spec s 0) as [->|_].
  1, 3: intros [= <-]; rewrite load_none; split; [easy | now apply credit_positive].
  1: easy.
  set (v := Z.log2 s). pose proof (absorb_spec v enough_rounds (get t v) kept F) as spec.
  destruct (absorb _ _ _ _ _) as [paid kept'], spec as (F' & ? & pays). intros [sub le]%IH; [|easy].
  rewrite (load_clear _ _ v) by apply is_stable. destruct paid.
  - split; [easy|]. destruct (mem_spec v J) as [?%pays|], (Z.testbit s v); cbn; lia.
  - apply incl_cons_inv in sub as [?%avoids ?]. split; [easy|]. destruct (mem_spec v J); [easy | cbn; lia].
Qed.

Theorem open_vertices_sound candidates budget open : open_vertices V candidates budget = Ok open ->
  (forall v, In v open -> ~ In v J) -> load (heft V) candidates J <= Z.max 0 budget.
Proof.
  unfold open_vertices, fork.
  pose proof (pack_spec (room V) budget (Remains candidates (heft V)) [] (Forall_nil _)) as spec.
  destruct (pack _ _ _ _ _) as [r made], spec as [F le]. rewrite reverse_eq. intros H avoids.
  rewrite <- (firstn_skipn kept_cliques made) in F, le. apply Forall_app in F as [F dropped%credit_positive].
  apply absorb_all_spec in H as [_ paid]; [|easy | now apply Forall_rev].
  unfold owed, credit in *. rewrite zsum_app, zsum_rev in *. cbn [zsum rests unpaid] in le. lia.
Qed.

End Stable.

Global Opaque open_vertices.
