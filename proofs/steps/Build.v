(** New frames: the first one, and those of [part] and [lemma]. *)
From Wvc Require Import Frame Packing Sorting.

(** The tables leave room for as many fresh vertices again. *)
Definition empty_frame (n : Z) := Frame 0 (blank (n + n) zero) (blank (n + n) empty_row) zero.

(** The greatest common divisor of the weights if they are all integers, and otherwise 0. *)
Fixpoint common_unit (weight_of : Z -> Q) (l : list Z) (unit : Z) :=
  match l with
  | [] => unit
  | v :: rest =>
      let x := weight_of v in
      if is_integer x then common_unit weight_of rest (if (unit =? 1)%Z then unit else Z.gcd unit (Qnum x)) else 0%Z
  end.

(** The frame on 1 to [n], where [earlier v] lists the neighbours below [v], and the unit for its bound. *)
Definition build (n : Z) (weight_of : Z -> Q) (earlier : Z -> list Z) : result (frame * Z) :=
  let all := upto n in
  do F <- fold_ok (fun F v => add_vertex F (weight_of v) (sort (earlier v))) all (empty_frame n);
  Ok (F, common_unit (w F) all 0).

(** The subgraph of [F] on the vertices of [members], with their weights.

    [places] gives each member its new id. It is never cleared, as that or a new table for each small subgraph would
    cost too much. Instead each entry is tested against [listed] when it is used. *)
Definition place_members (places : table Z) (members : list (Z * Q)) :=
  snd (fold_left (fun '(i, t) m => (Z.succ i, set t (fst m) i)) members (1%Z, places)).

Definition hub_factor := 8%Z.

Definition earlier_members F (places : table Z) (listed : table (Z * Q)) (i : Z) :=
  let r := row_of F (fst (get listed i)) in
  (* A hub must not cost its degree in each of many small subgraphs. *)
  if (hub_factor * i <? row_size r)%Z then keep (fun j => has r (fst (get listed j))) (upto (Z.pred i))
  else fold_left (fun found u => let j := get places u in
                                 if (j <? i)%Z && (fst (get listed j) =? u)%Z then j :: found else found)
         (to_list r) [].

(** [earlier places listed i] gives the neighbours below [i]. *)
Definition induce (earlier : table Z -> table (Z * Q) -> Z -> list Z) (places : table Z) (members : list (Z * Q))
  : result (frame * Z * table Z) :=
  let r := count members in
  let listed := table_of (0%Z, zero) members in
  let places := place_members places members in
  require forallb (fun i => (get places (fst (get listed i)) =? i)%Z) (upto r) or "a vertex is listed twice" [];
  do inner <- build r (fun i => snd (get listed i)) (earlier places listed);
  Ok (inner, places).

Definition subgraph F (places : table Z) (members : list (Z * Q)) :=
  do _ <- all_in_frame F (each fst members); induce (earlier_members F) places members.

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

Lemma common_unit_spec weight_of l : forall start, let unit := common_unit weight_of l start in
  unit = 0%Z \/ (unit | start)%Z /\ forall v, In v l -> exists k, weight_of v = inject_Z (k * unit).
Proof.
  cbv zeta. induction l as [|u l IH]; cbn [common_unit In]; intros start; [now right|].
  destruct (is_integer (weight_of u)) eqn:E; [apply Pos.eqb_eq in E | now left].
  set (next := if (start =? 1)%Z then _ else _).
  assert ((next | start) /\ (next | Qnum (weight_of u)))%Z as [].
  { unfold next. destruct (Z.eqb_spec start 1) as [->|]; auto using Z.divide_1_l, Z.gcd_divide_l, Z.gcd_divide_r. }
  destruct (IH next) as [|[D all]]; [now left | right]. split; [eauto using Z.divide_trans|].
  intros v [<-|]; [|auto]. destruct (Z.divide_trans _ _ (Qnum (weight_of u)) D) as [k eq]; [easy|].
  exists k. rewrite <- eq. destruct (weight_of u). cbn in E. now rewrite E.
Qed.

Lemma rounding_sound weight_of l J b :
  incl J l -> sum weight_of J <= b -> sum weight_of J <= round_down (common_unit weight_of l 0) b.
Proof.
  intros sub le. destruct (common_unit_spec weight_of l 0%Z) as [->|[_ all]]; [easy|].
  set (unit := common_unit _ _ _) in *.
  assert (exists k, sum weight_of J == inject_Z (k * unit)) as [k multiple].
  { clear le. induction J as [|v J IH]; [now exists 0%Z|]. apply incl_cons_inv in sub as [here sub].
    destruct (IH sub) as [k Hk].
    destruct (all v here) as [a Ha]. exists (a + k)%Z. cbn. now rewrite Ha, Hk, Z.mul_add_distr_r, inject_Z_plus. }
  rewrite multiple in *. now apply round_down_le.
Qed.

Theorem build_sound n weight_of earlier F unit : build n weight_of earlier = Ok (F, unit) ->
  valid F /\ (forall v, In v (upto n) -> 0 <= weight_of v) /\
  forall b J, bounded F b -> NoDup J -> incl J (upto n) -> (forall u v, In u J -> In v J -> ~ In u (earlier v)) ->
    sum weight_of J <= round_down unit b.
Proof.
  unfold build. intros H. succeeded H. injection H as -> eq. rewrite upto_eq in E.
  apply (add_vertices_spec _ _ _ (empty_frame n)) in E as (V & ws & es); [|apply empty_valid].
  cbn [size empty_frame Z.add] in ws. rewrite <- upto_eq in ws.
  assert (same : forall v, In v (upto n) -> w F v = weight_of v).
  { intros v ?. rewrite ws. now destruct (mem_spec v (upto n)). }
  split; [easy|]. split; [intros v <-%same; apply V|]. intros b J bound N sub apart.
  rewrite <- (sum_eq (w F)), <- eq by now intros v ->%sub%same. apply rounding_sound, bound; [easy|]. split; [easy|].
  intros u v Hu Hv [e|[e|e]]%es; [|now apply (apart u v) | now apply (apart v u)].
  unfold edge, row_of in e. cbn in e. now rewrite get_blank in e.
Qed.

Lemma in_earlier_members F places listed i j :
  In j (earlier_members F places listed i) -> edge F (fst (get listed i)) (fst (get listed j)).
Proof.
  unfold earlier_members, edge. cbv zeta. destruct (_ <? _)%Z.
  - rewrite keep_eq. now intros [_ ?%has_sound]%filter_In.
  - rewrite to_list_eq. induction (entries _) as [|u l IH] using rev_ind; [easy|].
    rewrite fold_left_app, in_app_iff. cbn. destruct (_ && _) eqn:E; [|auto]. intros [<-|]; [right; lia | auto].
Qed.

Theorem induce_sound earlier places members G unit places' : induce earlier places members = Ok (G, unit, places') ->
  valid G /\ NoDup (map fst members) /\ (forall t, In t members -> 0 <= snd t) /\
  forall b I, bounded G b ->
    (forall places listed i j, In j (earlier places listed i) ->
       In (fst (get listed i)) I -> ~ In (fst (get listed j)) I) ->
    left_side members I <= round_down unit b.
Proof.
  unfold induce. intros H. succeeded H. injection H as -> _. apply build_sound in E0 as (V & pos & sound).
  pose proof (get_table_of (0%Z, zero) members) as all. set (listed := table_of _ _) in *.
  set (r := count members) in *. set (placed := place_members _ _) in *. clearbody r listed placed.
  split; [easy|]. rewrite <- all. split; [|split].
  - apply (NoDup_map_inv (get placed)). rewrite !map_map, (map_ext_in _ (fun i => i)), map_id; [apply NoDup_upto|].
    rewrite forallb_forall in E. now intros i ?%E%Z.eqb_eq.
  - intros t (i & <- & ?)%in_map_iff. auto.
  - intros b I bound apart. unfold left_side, inside.
    rewrite sum_map, <- (sum_filter (fun i => snd (get listed i)) (fun i => mem (fst (get listed i)) I)).
    apply sound; [easy | apply NoDup_filter, NoDup_upto | apply incl_filter |].
    intros i j [_ Hi]%filter_In [_ Hj]%filter_In e. apply (apart _ _ _ _ e); now apply (reflect_iff _ _ (mem_spec _ _)).
Qed.

Theorem subgraph_sound F places members G unit places' : subgraph F places members = Ok (G, unit, places') ->
  valid G /\ forall b, bounded G b -> is_lemma F {| terms := members; limit := round_down unit b |}.
Proof.
  unfold subgraph. intros H. succeeded H. apply induce_sound in H as (V & _ & pos & sound).
  split; [easy|]. intros b bound. split; [easy|]. intros I [_ apart]. apply sound; [easy|].
  intros * e%in_earlier_members Hi Hj. exact (apart _ _ Hi Hj e).
Qed.
