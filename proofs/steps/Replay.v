(** Scopes, and the effect of each step on them. *)
From Wvc Require Import Frame Packing Gadget Struction Replace Confining Build Block.

(** The steps of docs/certificate.md and docs/search.md, but for [by], which has no effect. *)
Inductive step :=
| SClique (k : Q) (vertices : list Z)
| SCycle (k : Q) (vertices : list Z)
| SUse (k : Q) (index : Z)
| SFix (index : Z) (vertices : list Z)
| SStruction (v : Z)
| SReplace (c : Q) (replaced : list Z) (news : list fresh)
| SExclude (v : Z) (chain : list (Z * Z)) (rival : Z)
| SWith (v : Z) (chain : list (Z * Z))
| SWithout (v : Z) (chain : list (Z * Z))
| SPart (multiplier : Z) (vertices : list Z)
| SLemma (members : list (Z * Q))
| SEnd
| SSearch (vertices : list Z)
| SBar (bar : Z)
| SOrder (places : list Z)
| SGo (moves : list move).

Record lemmas := { lemma_count : Z; by_index : table (option inequality) }.
Record scope := Scope { here : frame; known : lemmas; bank : Q; best : Q }.

(** What an outer scope does when the inner one ends. *)
Inductive sequel :=
| ThenDelete (v : Z)
| ThenTake (set : list Z)
| ThenBank (multiplier unit : Z)
| ThenLearn (members : list (Z * Q)) (unit : Z).

Inductive stack := Outermost | Within (outer : scope) (next : sequel) (rest : stack).

Record counters := { scopes : Z; frames : Z; places : table Z }.
Inductive state :=
| Open (current : scope) (around : stack) (counts : counters)
| Searching (search : block) (vertices : list Z) (current : scope) (around : stack) (counts : counters)
| Closed (bound : Q).

Definition max_scopes := 1000000%Z.
Definition max_frames := 256%Z.
Definition max_multiplier := 1000000000000000000%Z.

Definition new_scope F := Scope F {| lemma_count := 0; by_index := blank 0 None |} zero zero.
Definition first_state F :=
  Open (new_scope F) Outermost {| scopes := 1; frames := 1; places := blank (size F) 0%Z |}.

(** A branch works on this, so that the outer scope can go on with [s]. *)
Definition forked s :=
  let F := here s in
  Scope (Frame (size F) (fork (weights F)) (fork (rows F)) (total F) (surplus F))
    {| lemma_count := lemma_count (known s); by_index := fork (by_index (known s)) |} (bank s) (best s).

Definition banking s (effect : frame * Q) := Scope (fst effect) (known s) (add (bank s) (snd effect)) (best s).
Definition deleting s v b := Scope (delete (here s) v) (known s) (bank s) b.
Definition taking s S b := let (G, banked) := take (here s) S (bank s) in Scope G (known s) banked b.

Definition cited s index : result inequality :=
  match get (by_index (known s)) index with Some a => Ok a | None => Fail "the frame has no lemma #" [index] end.

Definition resume s (next : sequel) (b : Q) :=
  match next with
  | ThenDelete v => deleting s v b
  | ThenTake set => taking s set b
  | ThenBank multiplier unit => banking s (here s, divide (round_down unit b) multiplier)
  | ThenLearn members unit =>
      let index := Z.succ (lemma_count (known s)) in
      let learnt := set (by_index (known s)) index (Some {| terms := members; limit := round_down unit b |}) in
      Scope (here s) {| lemma_count := index; by_index := learnt |} (bank s) (best s)
  end.

Definition enter inner outer next around (c : counters) (new_frames : Z) (places : table Z) : result state :=
  require (scopes c <? max_scopes)%Z or "more than # scopes are open" [max_scopes];
  require (frames c + new_frames <=? max_frames)%Z or "more than # frames are open" [max_frames];
  Ok (Open inner (Within outer next around)
        {| scopes := Z.succ (scopes c); frames := frames c + new_frames; places := places |}).

Definition leave (c : counters) (next : sequel) :=
  {| scopes := Z.pred (scopes c);
     frames := match next with ThenDelete _ | ThenTake _ => frames c | _ => Z.pred (frames c) end;
     places := places c |}.

Definition apply_step (now : state) (x : step) : result state :=
  match now with
  | Closed _ => Fail "the outermost scope has ended" []
  | Searching b l s around c =>
      match x with
      | SBar x => do b <- set_bar b x; Ok (Searching b l s around c)
      | SOrder places => do b <- reorder b places; Ok (Searching b l s around c)
      | SGo moves => do b <- fold_ok make_move moves b; Ok (Searching b l s around c)
      | SEnd => do banked <- close_block b; Ok (Open (banking s (delete_all (here s) l, banked)) around c)
      | _ => Fail "the step cannot stand in a search" []
      end
  | Open s around c =>
      let F := here s in
      match x with
      | SClique k l => do effect <- clique F k l; Ok (Open (banking s effect) around c)
      | SCycle k l => do effect <- cycle F k l; Ok (Open (banking s effect) around c)
      | SUse k index => do a <- cited s index; do effect <- use F k a; Ok (Open (banking s effect) around c)
      | SStruction v => do effect <- struction F v; Ok (Open (banking s effect) around c)
      | SReplace k X news => do effect <- replace F k X news; Ok (Open (banking s effect) around c)
      | SExclude v chain u => do effect <- exclude F v chain u; Ok (Open (banking s effect) around c)
      | SFix index l =>
          do a <- cited s index;
          require (0 <? count l)%Z or "the step lists no vertex" [];
          do _ <- all_in_frame F l;
          let raised := raise_best F a l (bank s) (best s) in
          Ok (Open (Scope (delete_all F l) (known s) (bank s) raised) around c)
      | SWith v chain =>
          do set <- confine F v chain; enter (taking (forked s) set (best s)) s (ThenDelete v) around c 0 (places c)
      | SWithout v chain =>
          do set <- confine F v chain; enter (deleting (forked s) v (best s)) s (ThenTake set) around c 0 (places c)
      | SPart m l =>
          require (0 <? m)%Z && (m <=? max_multiplier)%Z or "the multiplier is not from 1 to #" [max_multiplier];
          do (G, unit, places) <- subgraph F (places c) (fun v => v) (fun v => mul (inject_Z m) (w F v)) l;
          enter (new_scope G) (Scope (delete_all F l) (known s) (bank s) (best s)) (ThenBank m unit) around c 1 places
      | SLemma members =>
          do (G, unit, places) <- subgraph F (places c) fst snd members;
          enter (new_scope G) s (ThenLearn members unit) around c 1 places
      | SEnd =>
          let b := larger (best s) (add (bank s) (total F)) in
          match around with
          | Outermost => Ok (Closed b)
          | Within outer next rest => Ok (Open (resume outer next b) rest (leave c next))
          end
      | SSearch l => do b <- open_block F l; Ok (Searching b l s around c)
      | SBar _ | SOrder _ | SGo _ => Fail "no search is open" []
      end
  end.

(** * Soundness *)

Definition knows F (l : lemmas) := forall index a, get (by_index l) index = Some a -> is_lemma F a.
Definition scope_valid s := valid (here s) /\ knows (here s) (known s).

(** The value of the scope is at most [b]. *)
Definition at_most s b := best s <= b /\ forall I, independent (here s) I -> bank s + sum (w (here s)) I <= b.

(** Whatever bounds the value of the innermost scope lets the outer ones go on to a bound with the property [goal]. *)
Fixpoint leads_to (goal : Q -> Prop) (around : stack) (s : scope) : Prop :=
  scope_valid s /\ forall b, at_most s b ->
    match around with Outermost => goal b | Within outer next rest => leads_to goal rest (resume outer next b) end.

Definition on_course goal now :=
  match now with
  | Open s around _ => leads_to goal around s
  | Searching b l s around _ =>
      leads_to goal around s /\ block_sound (fun H => reduces (here s) (delete_all (here s) l) (inject_Z H)) b
  | Closed b => goal b
  end.

Lemma forked_eq s : forked s = s.
Proof. now destruct s as [[] []]. Qed.

Lemma leads_valid goal around s : leads_to goal around s -> scope_valid s.
Proof. destruct around; now intros []. Qed.

Lemma leads_on goal around s s' : leads_to goal around s -> scope_valid s' -> (forall b, at_most s' b -> at_most s b) ->
  leads_to goal around s'.
Proof. destruct around; intros [_ go] ? back; (split; [easy|]); intros b ?%back; now apply go. Qed.

Lemma knows_more F G l : keeps_edges F G -> knows F l -> knows G l.
Proof.
  intros keeps K index a [pos holds]%K. split; [easy|]. intros I [N apart]. apply holds. split; [easy|].
  intros u v Hu Hv e%keeps. now apply (apart u v).
Qed.

Lemma reweighed_scope s G bank best : scope_valid s -> reweighed (here s) G ->
  scope_valid (Scope G (known s) bank best).
Proof. intros [_ K] R. split; [apply R|]. exact (knows_more _ _ _ (reweighed_keeps _ _ R) K). Qed.

Lemma banking_sound goal around s G c :
  leads_to goal around s -> reduces (here s) G c -> leads_to goal around (banking s (G, c)).
Proof.
  intros L (VG & keeps & trade). apply (leads_on _ _ s); [easy|..].
  - split; [easy|]. apply (knows_more _ _ _ keeps), (leads_valid _ _ _ L).
  - intros b [? bound]. split; [easy|]. intros I (J & ind%bound & ?)%trade. cbn in ind. rewrite add_eq in ind. lra.
Qed.

Lemma new_scope_valid F : valid F -> scope_valid (new_scope F).
Proof. split; [easy|]. intros index a. cbn. now rewrite get_blank. Qed.

Lemma new_scope_bounded F b : at_most (new_scope F) b -> bounded F b.
Proof. intros [_ bound] I le%bound. cbn in le. unfold zero in le. lra. Qed.

Lemma on_course_first F (P : Q -> Prop) : valid F -> (forall b, bounded F b -> P b) -> on_course P (first_state F).
Proof. intros V H. split; [now apply new_scope_valid | intros b ?%new_scope_bounded; auto]. Qed.

Lemma enter_ok inner outer next around c k p now :
  enter inner outer next around c k p = Ok now -> exists c', now = Open inner (Within outer next around) c'.
Proof. unfold enter. intros H. succeeded H. injection H as <-. eauto. Qed.

Lemma cited_sound s index a : scope_valid s -> cited s index = Ok a -> is_lemma (here s) a.
Proof. unfold cited. intros [_ K] H. succeeded H. apply (K index). congruence. Qed.

Lemma fix_sound goal around s a l : leads_to goal around s -> is_lemma (here s) a ->
  leads_to goal around (Scope (delete_all (here s) l) (known s) (bank s) (raise_best (here s) a l (bank s) (best s))).
Proof.
  intros L holds. pose proof (leads_valid _ _ _ L) as SV. pose proof (proj1 SV) as V.
  destruct (delete_all_spec l _ V) as [R _]. apply (leads_on _ _ s); [easy | now apply reweighed_scope |].
  intros b [[? through]%raise_best_sound others]; auto. split; [easy|]. intros I ind.
  destruct (Exists_dec (fun v => In v I) l (fun v => in_dec Z.eq_dec v I))
    as [(v & ? & ?)%Exists_exists|none]; [eauto|].
  specialize (others I (reweighed_independent _ _ _ R ind)). cbn in others.
  enough (sum (w (here s)) I <= sum (w (delete_all (here s) l)) I) by lra.
  apply delete_all_outside; [easy | apply ind |]. intros v ? ?. apply none, Exists_exists. eauto.
Qed.

Lemma branches_sound goal around s v chain set : leads_to goal around s -> confine (here s) v chain = Ok set ->
  leads_to goal (Within s (ThenDelete v) around) (taking s set (best s)) /\
  leads_to goal (Within s (ThenTake set) around) (deleting s v (best s)).
Proof.
  intros L conf. pose proof (leads_valid _ _ _ L) as SV. pose proof (proj1 SV) as V.
  cbn [leads_to resume]. unfold taking, deleting. destruct (take _ _ _) as [G banked] eqn:T.
  destruct (take_spec _ _ _ _ _ V T) as [taken _], (delete_spec _ v V) as [deleted _].
  split; (split; [now apply reweighed_scope|]); intros b [? first];
    (apply (leads_on _ _ s); [easy | now apply reweighed_scope |]); intros b' [? second]; cbn in *;
    (split; [lra|]); apply (branch_sound _ _ _ _ _ _ _ _ V conf T); auto; intros J ?%first; lra.
Qed.

Lemma part_sound goal around s m l p G unit p' : leads_to goal around s -> (0 < m)%Z ->
  subgraph (here s) p (fun v => v) (fun v => mul (inject_Z m) (w (here s) v)) l = Ok (G, unit, p') ->
  leads_to goal (Within (Scope (delete_all (here s) l) (known s) (bank s) (best s)) (ThenBank m unit) around)
    (new_scope G).
Proof.
  intros L pos [VG learn]%subgraph_sound. pose proof (leads_valid _ _ _ L) as [V _].
  split; [now apply new_scope_valid|]. intros b [_ holds]%new_scope_bounded%learn.
  apply (banking_sound _ _ s (delete_all (here s) l)), reweighed_reduces; [easy | now apply delete_all_spec |].
  intros I ind. eapply Qle_trans; [apply (delete_all_cost _ l I V), ind|]. apply Qplus_le_l, divide_le; [easy|].
  eapply Qle_trans; [|exact (holds I ind)]. unfold left_side, paired. cbn [terms]. rewrite sum_map, <- sum_scale.
  apply sum_le. intros v _. unfold inside. cbn [fst snd]. destruct (mem v I); rewrite ?mul_eq; lra.
Qed.

Lemma lemma_sound goal around s members p G unit p' : leads_to goal around s ->
  subgraph (here s) p fst snd members = Ok (G, unit, p') ->
  leads_to goal (Within s (ThenLearn members unit) around) (new_scope G).
Proof.
  intros L [VG learn]%subgraph_sound. rewrite paired_terms in learn.
  pose proof (leads_valid _ _ _ L) as [V K].
  split; [now apply new_scope_valid|]. intros b holds%new_scope_bounded%learn.
  apply (leads_on _ _ s); [easy | | easy]. split; [easy|]. intros index a. cbn. rewrite get_set.
  destruct (_ =? _)%Z; [now intros [= <-] | apply K].
Qed.

Lemma end_sound s : valid (here s) -> at_most s (larger (best s) (add (bank s) (total (here s)))).
Proof.
  intros V. set (b := larger _ _). destruct (proj1 (larger_le _ _ b) (Qle_refl b)) as [? le]. rewrite add_eq in le.
  split; [easy|]. intros I [?%(total_caps _ V) _]. lra.
Qed.

Lemma search_sound goal b l s around c x next : on_course goal (Searching b l s around c) ->
  apply_step (Searching b l s around c) x = Ok next -> on_course goal next.
Proof.
  intros [L B] H. destruct x; cbn [apply_step] in H; succeeded H; apply ok_inj in H as <-; cbn [on_course].
  - destruct (close_block_sound _ _ _ B E) as (H & -> & ?). now apply banking_sound.
  - eauto using set_bar_sound.
  - eauto using reorder_sound.
  - split; [easy|]. revert B E. apply fold_ok_invariant, make_move_sound.
Qed.

Theorem step_sound goal now x next : on_course goal now -> apply_step now x = Ok next -> on_course goal next.
Proof.
  destruct now as [s around c| |]; [|apply search_sound | easy]. cbn [on_course]. intros L H.
  pose proof (leads_valid _ _ _ L) as SV. pose proof (proj1 SV) as V.
  destruct x; cbn [apply_step] in H; rewrite ?forked_eq in H; succeeded H;
    (apply ok_inj in H as <- || apply enter_ok in H as [c' ->]); cbn [on_course];
    try match goal with effect : (frame * Q)%type |- _ => destruct effect; apply banking_sound; [easy|] end.
  - eauto using clique_sound.
  - eauto using cycle_sound.
  - eauto using use_sound, cited_sound.
  - eauto using fix_sound, cited_sound.
  - eauto using struction_sound.
  - eauto using replace_sound.
  - eauto using exclude_sound.
  - now apply (branches_sound _ _ _ _ _ _ L E).
  - now apply (branches_sound _ _ _ _ _ _ L E).
  - eapply part_sound; eauto. lia.
  - eauto using lemma_sound.
  - now apply L, end_sound.
  - now apply L, end_sound.
  - auto using open_block_sound.
Qed.
