(** New frames: the first one, and those of [part] and [lemma]. *)
From Wvc Require Import Frame Packing Sorting.

(** The tables leave some room for fresh vertices. *)
Definition empty_frame (n : Z) :=
  let room := (n + n / 4)%Z in Frame 0 (blank room zero) (blank room empty_row) zero 0.

Definition divides_too (weight_of : Z -> Q) (unit v : Z) :=
  if (unit =? 1)%Z then unit else Z.gcd unit (Qnum (weight_of v)).

(** The greatest common divisor of the weights of 1 to [n] if they are all integers, and otherwise 0. *)
Definition common_unit (weight_of : Z -> Q) (n : Z) :=
  if all_upto (fun v => is_integer (weight_of v)) n then fold_upto (divides_too weight_of) n 0%Z else 0%Z.

(** The frame on 1 to [n], where [earlier v] lists the neighbours below [v], and the unit for its bound. *)
Definition build (n : Z) (weight_of : Z -> Q) (earlier : Z -> list Z) : result (frame * Z) :=
  do F <- fold_ok_upto (fun F v => add_vertex F (weight_of v) (sort (earlier v))) n (empty_frame n);
  Ok (Frame (size F) (weights F) (rows F) (total F) 0, common_unit (w F) n).

(** The same from whole rows, which saves a scattered write for each edge. The frame gets its own table of them. *)
Definition build_on (n : Z) (weight_of : Z -> Q) (rows : Z -> row) : result (frame * Z) :=
  do (F, unit) <- build n weight_of (fun _ => []);
  Ok (Frame n (weights F) (tabulate empty_row n rows) (total F) 0, unit).

Definition hub_factor := 8%Z.

(** In a subgraph, [listed] gives the old id of each new one, and [places] the reverse.

    [places] is never cleared, as that or a new table for each small subgraph would cost too much. Instead each entry is
    tested against [listed] when it is used. *)
Definition earlier_members F (places listed : table Z) (i : Z) :=
  let r := row_of F (get listed i) in
  (* A hub must not cost its degree in each of many small subgraphs. *)
  if (hub_factor * i <? row_size r)%Z then keep_upto (fun j => has r (get listed j)) (Z.pred i)
  else from_last (fun u found => let j := get places u in
                                 if (j <? i)%Z && (get listed j =? u)%Z then j :: found else found) r [].

(** A frame with a vertex for each item. [earlier places listed i] gives the neighbours below [i]. *)
Definition induce {A} (earlier : table Z -> table Z -> Z -> list Z) (places : table Z) (vertex : A -> Z)
  (weigh : A -> Q) (items : list A) : result (frame * Z * table Z) :=
  let r := count items in
  let listed := table_by 0%Z vertex items in
  let amounts := table_by zero weigh items in
  let places := fold_upto (fun t i => set t (get listed i) i) r places in
  require all_upto (fun i => (get places (get listed i) =? i)%Z) r or "a vertex is listed twice" [];
  do inner <- build r (get amounts) (earlier places listed);
  Ok (inner, places).

Definition subgraph {A} F (places : table Z) (vertex : A -> Z) (weigh : A -> Q) (items : list A) :=
  do _ <- fold_ok (fun _ x => all_in_frame F [vertex x]) items tt;
  induce (earlier_members F) places vertex weigh items.

(** * Soundness *)

Definition bounded F b := forall I, independent F I -> sum (w F) I <= b.

Lemma empty_valid n : valid (empty_frame n).
Proof.
  constructor; unfold caps, edge, row_of, w; cbn [empty_frame size weights rows total]; intros *;
    rewrite ?get_blank; try easy; [|constructor].
  intros _. now rewrite sum_zero.
Qed.

Lemma add_vertices_spec weight_of earlier k : forall F G, valid F ->
  fold_ok (fun F v => add_vertex F (weight_of v) (sort (earlier v))) (ids (size F + 1) k) F = Ok G ->
  valid G /\ (forall v, w G v = if mem v (ids (size F + 1) k) then weight_of v else w F v) /\
  (forall u v, edge G u v -> edge F u v \/ In u (earlier v) \/ In v (earlier u)).
Proof.
  induction k as [|k IH]; cbn; intros F G V H; [injection H as <-; auto|].
  succeeded H. apply add_vertex_spec in E as (V' & sz & ws & es); [|easy]. unfold Z.succ in *. rewrite <- sz in *.
  apply IH in H as (VG & ws' & es'); [|easy]. split; [easy|]. split.
  - intros v. rewrite ws', ws. destruct (Z.eqb_spec v (size value)) as [->|]; now destruct (mem _ _).
  - intros u v [[|[[-> e]|[-> e]]]%es|]%es'; try rewrite in_sort in e; auto.
Qed.

Lemma common_unit_spec weight_of n : let unit := common_unit weight_of n in
  unit = 0%Z \/ forall v, In v (upto n) -> exists k, weight_of v == inject_Z (k * unit).
Proof.
  unfold common_unit. rewrite all_upto_eq, fold_upto_eq. destruct (forallb _ _) eqn:whole; [right | now left].
  rewrite forallb_forall in whole. intros v here. pose proof (whole v here) as one%Pos.eqb_eq.
  assert (fold_left (divides_too weight_of) (upto n) 0%Z | Qnum (weight_of v))%Z as [k eq].
  { clear - here. induction (upto n) as [|u l IH] using rev_ind; [easy|]. rewrite fold_left_app. cbn [fold_left].
    unfold divides_too at 1. destruct (Z.eqb_spec (fold_left (divides_too weight_of) l 0%Z) 1) as [->|].
    - apply Z.divide_1_l.
    - apply in_app_or in here as [|[->|[]]]; eauto using Z.divide_trans, Z.gcd_divide_l, Z.gcd_divide_r. }
  exists k. rewrite <- eq. destruct (weight_of v). cbn in one. now rewrite one.
Qed.

Lemma rounding_sound weight_of n J b :
  incl J (upto n) -> sum weight_of J <= b -> sum weight_of J <= round_down (common_unit weight_of n) b.
Proof.
  intros sub le. destruct (common_unit_spec weight_of n) as [->|all]; [easy|].
  set (unit := common_unit _ _) in *.
  assert (exists k, sum weight_of J == inject_Z (k * unit)) as [k multiple].
  { clear le. induction J as [|v J IH]; [now exists 0%Z|]. apply incl_cons_inv in sub as [here sub].
    destruct (IH sub) as [k Hk].
    destruct (all v here) as [a Ha]. exists (a + k)%Z. cbn. now rewrite Ha, Hk, Z.mul_add_distr_r, inject_Z_plus. }
  rewrite multiple in *. now apply round_down_le.
Qed.

(** Whatever bounds the frame, rounded, bounds the sets of 1 to [n] that have no pair [joins]. *)
Definition frames_graph n weight_of (joins : Z -> Z -> Prop) F unit :=
  valid F /\ (forall v, In v (upto n) -> 0 <= weight_of v) /\
  forall b J, bounded F b -> NoDup J -> incl J (upto n) -> (forall u v, In u J -> In v J -> ~ joins u v) ->
    sum weight_of J <= round_down unit b.

Lemma frames_graph_intro n weight_of (joins : Z -> Z -> Prop) F : valid F ->
  (forall v, w F v = if mem v (upto n) then weight_of v else zero) ->
  (forall u v, edge F u v -> joins u v \/ joins v u) -> frames_graph n weight_of joins F (common_unit (w F) n).
Proof.
  intros V ws es. assert (same : forall v, In v (upto n) -> w F v = weight_of v).
  { intros v ?. rewrite ws. now destruct (mem_spec v (upto n)). }
  split; [easy|]. split; [intros v <-%same; apply V|]. intros b J bound N sub apart.
  rewrite <- (sum_eq (w F)) by now intros v ->%sub%same. apply rounding_sound, bound; [easy|]. split; [easy|].
  intros u v Hu Hv [e|e]%es; [now apply (apart u v) | now apply (apart v u)].
Qed.

Lemma build_spec n weight_of earlier F unit : build n weight_of earlier = Ok (F, unit) ->
  valid F /\ unit = common_unit (w F) n /\ (forall v, w F v = if mem v (upto n) then weight_of v else zero) /\
  forall u v, edge F u v -> In u (earlier v) \/ In v (earlier u).
Proof.
  unfold build. intros H. succeeded H. injection H as <- <-. rewrite fold_ok_upto_eq, upto_eq in E.
  apply (add_vertices_spec _ _ _ (empty_frame n)) in E as (V & ws & es); [|apply empty_valid].
  cbn [size empty_frame Z.add] in ws. rewrite <- upto_eq in ws.
  split; [constructor; apply V|]. split; [easy|]. split.
  - intros v. change (w _ v) with (w value v) at 1. rewrite ws.
    unfold w. cbn [empty_frame weights]. now rewrite get_blank.
  - intros u v [e|]%es; [|easy]. unfold edge, row_of in e. cbn in e. now rewrite get_blank in e.
Qed.

Theorem build_sound n weight_of earlier F unit : build n weight_of earlier = Ok (F, unit) ->
  frames_graph n weight_of (fun u v => In u (earlier v)) F unit.
Proof. intros (V & -> & ws & es)%build_spec. now apply frames_graph_intro. Qed.

Theorem build_on_sound n weight_of rows F unit : build_on n weight_of rows = Ok (F, unit) ->
  let joins u v := In v (entries (rows u)) in
  (forall u v, joins u v -> joins v u /\ In u (upto n)) ->
  (forall v, In v (upto n) -> NoDup (entries (rows v)) /\ ~ joins v v) -> frames_graph n weight_of joins F unit.
Proof.
  intros H joins both plain. unfold build_on in H. succeeded H. injection H as <- <-.
  apply build_spec in E as (V & -> & ws & _). set (F := Frame _ _ _ _ _).
  assert (es : forall u v, edge F u v <-> joins u v).
  { intros u v. unfold edge, row_of. cbn [F Frame.rows]. rewrite tabulate_eq.
    destruct (mem_spec u (upto n)); [easy|]. split; [easy | now intros []%both]. }
  apply (frames_graph_intro n weight_of joins F); [|easy | intros u v ?%es; auto]. constructor; try apply V.
  - intros v far. cbn in far. change (w F) with (w f). rewrite ws.
    destruct (mem_spec v (upto n)) as [?%in_upto|]; [lia | easy].
  - intros u v. rewrite !es. apply both.
  - intros u v e%es. destruct (both u v e) as [_ here]. split; [now apply in_upto in here|].
    intros <-. now apply (plain u).
  - intros v. unfold row_of. cbn [F Frame.rows]. rewrite tabulate_eq.
    destruct (mem_spec v (upto n)); [now apply plain | constructor].
Qed.

Lemma in_earlier_members F places listed i j :
  In j (earlier_members F places listed i) -> edge F (get listed i) (get listed j).
Proof.
  unfold earlier_members, edge. cbv zeta. destruct (_ <? _)%Z.
  - rewrite keep_upto_eq. now intros [_ ?%has_sound]%filter_In.
  - rewrite from_last_eq. induction (entries _) as [|u l IH]; [easy|].
    cbn. destruct (_ && _) eqn:E; [|auto]. intros [<-|]; [left; lia | auto].
Qed.

Definition paired {A} (vertex : A -> Z) (weigh : A -> Q) := map (fun x => (vertex x, weigh x)).

Lemma paired_terms members : paired fst snd members = members.
Proof. induction members as [|[] l IH]; cbn; now f_equal. Qed.

Lemma paired_eq {A B} f g f' g' (a : list A) : forall b : list B,
  map f a = map f' b -> map g a = map g' b -> paired f g a = paired f' g' b.
Proof. induction a; intros [|y b]; try easy. intros [= ] [= ]. cbn. f_equal; [congruence | auto]. Qed.

Theorem induce_sound {A} earlier places vertex weigh (items : list A) G unit places' :
  induce earlier places vertex weigh items = Ok (G, unit, places') ->
  let members := paired vertex weigh items in
  valid G /\ NoDup (map fst members) /\ (forall t, In t members -> 0 <= snd t) /\
  forall b I, bounded G b ->
    (forall places listed i j, In j (earlier places listed i) -> In (get listed i) I -> ~ In (get listed j) I) ->
    left_side members I <= round_down unit b.
Proof.
  unfold induce. intros H. succeeded H. injection H as -> _. apply build_sound in E0 as (V & pos & sound).
  cbv zeta. rewrite <- (paired_eq _ _ _ _ _ _ (get_table_by 0%Z vertex items) (get_table_by zero weigh items)).
  set (listed := table_by _ vertex _) in *. set (amounts := table_by _ weigh _) in *.
  set (r := count items) in *. set (placed := fold_upto _ _ _) in *. clearbody r listed amounts placed.
  split; [easy|]. unfold paired. split; [|split].
  - apply (NoDup_map_inv (get placed)). rewrite !map_map, (map_ext_in _ (fun i => i)), map_id; [apply NoDup_upto|].
    rewrite all_upto_eq, forallb_forall in E. now intros i ?%E%Z.eqb_eq.
  - intros t (i & <- & ?)%in_map_iff. now apply pos.
  - intros b I bound apart. unfold left_side, inside. rewrite sum_map. cbn [fst snd].
    rewrite <- (sum_filter (get amounts) (fun i => mem (get listed i) I)).
    apply sound; [easy | apply NoDup_filter, NoDup_upto | apply incl_filter |].
    intros i j [_ Hi]%filter_In [_ Hj]%filter_In e. apply (apart _ _ _ _ e); now apply (reflect_iff _ _ (mem_spec _ _)).
Qed.

Theorem subgraph_sound {A} F places vertex weigh (items : list A) G unit places' :
  subgraph F places vertex weigh items = Ok (G, unit, places') ->
  valid G /\ forall b, bounded G b -> is_lemma F {| terms := paired vertex weigh items; limit := round_down unit b |}.
Proof.
  unfold subgraph. intros H. succeeded H. apply induce_sound in H as (V & _ & pos & sound).
  split; [easy|]. intros b bound. split; [easy|]. intros I [_ apart]. apply sound; [easy|].
  intros * e%in_earlier_members Hi Hj. exact (apart _ _ Hi Hj e).
Qed.
