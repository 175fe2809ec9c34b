(** The branching vectors of rules 4 to 7, 11 and 12: by how much each branch lowers the rank, in sixths of a vertex. *)
From Wvc Require Export Measure.
Local Open Scope Z_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.
Variables (a : algorithm) (s : args).
Hypotheses (ok : valid s) (is_thin : thin s).

(** Part of a drop may come late, through reductions whose order the rule does not control. So it is taken at whatever
    call [t] branches next. *)
Definition drops c d := forall t, sub t (callee c) -> valid t -> settled a t -> rank t + d <= rank s.
Definition vector calls ds := Forall2 drops calls ds.

Definition without t D := valid t /\ sub t s /\ (forall x, In x (V t) -> ~ In x D) /\ forall x, In x D -> ~ In x (U t).

Lemma drops_enter b d credit : rank s = measure s - credit ->
  (forall t, without t (take b ++ leave b) -> settled a t -> measure t + d + credit <= measure s) ->
    drops (enter s b) d.
Proof.
  intros e H t S ok' ?. pose proof (rank_le t). enough (measure t + d + credit <= measure s) by lia.
  apply H; [|easy].
  split; [easy|]. split; [apply (sub_trans _ _ _ S), sub_delete|].
  split; [now intros x [_ ?]%S%in_except | now intros x ? [_ ?]%(proj2 S)%in_except].
Qed.

Lemma falls t D L : without t D -> NoDup L -> Forall (fun v => In v (U s)) L ->
  measure t + total (loss s t) L <= measure s.
Proof. intros (? & ? & _) ? ?%incl_Forall_in_iff. now apply measure_falls. Qed.

Lemma deleted_loss t D v u : without t D -> In v (U s) -> In u (U s) -> E v u -> In v D -> loss s t v = 6.
Proof. intros (_ & _ & _ & ?) **. apply (loss_gone s t v u); auto. Qed.

Lemma lonely t D v u : without t D -> ends s v u -> In u D -> 5 <= loss s t v.
Proof. intros (? & ? & _ & ?) **. apply (loss_end s t) with u; auto. Qed.

Lemma in_Nv v u : In u (U s) -> E v u -> In u (N s v ++ [v]).
Proof. intros ?%ok ?. sets. auto. Qed.
Lemma v_in_Nv v : In v (N s v ++ [v]).
Proof. sets. auto. Qed.
Hint Resolve in_Nv v_in_Nv in_eq : core.

(** * Rules 4 and 5 *)

Lemma corner_loss t c y : is_triangle s c = true -> In y (corners s c) -> exists p p', triangle s y p p' /\
  (forall z, In z (corners s c) <-> y = z \/ p = z \/ p' = z) /\
  total (loss s t) (corners s c) = loss s t y + loss s t p + loss s t p'.
Proof.
  intros C (_ & p & p' & T & all)%(corner_view s c y C). exists p, p'. do 2 (split; [easy|]).
  destruct T as (_ & _ & _ & ? & ? & ?). edges.
  rewrite (total_same _ _ [y; p; p']); [cbn [total]; lia | apply corners_once | distinct |]. intros z. rewrite all. cbn.
  tauto.
Qed.

Lemma triangles_fall v v' cs under t D k : triangle_branching s v v' cs under -> without t D ->
  (forall c, In c cs -> k <= total (loss s t) (corners s c)) ->
  measure t + loss s t v + loss s t v' + k * size cs <= measure s.
Proof.
  intros [[[P P'] ?] pre once _ _ _ _] W each. assert (forall c, In c cs -> is_triangle s c = true) as C by apply pre.
  assert (k * size cs <= total (loss s t) (flat_map (corners s) cs)).
  { rewrite <- total_const. clear - each. induction cs; cbn [flat_map]; [easy|]. rewrite total_app.
    apply Z.add_le_mono; auto using in_cons. }
  assert (forall y z, ends s y z -> ~ In y (flat_map (corners s) cs)) as off.
  { intros y z ? (c & ?%C & ?)%in_flat_map. now apply (corner_not_end s c y z). }
  enough (measure t + total (loss s t) (v :: v' :: flat_map (corners s) cs) <= measure s)
    by (cbn [total] in *; lia).
  apply (falls t D _ W).
  - constructor; [intros [|]; [lia | now apply (off v v')]|]. constructor; [now apply (off v' v)|].
    clear - C once is_thin subcubic. induction once as [|c cs new _ IH]; [constructor|]. cbn [flat_map].
    apply NoDup_app; [apply corners_once | auto using in_cons |]. intros y Y (c' & ? & ?)%in_flat_map.
    rewrite (corners_apart s c c' y) in new; auto using in_cons.
  - constructor; [apply P|]. constructor; [apply P'|]. apply Forall_forall. intros y (c & C'%C & Y)%in_flat_map.
    now destruct (corner_view s c y C' Y) as (_ & ? & ? & [] & _).
Qed.

Theorem vector_4_5 v v' cs under : triangle_branching s v v' cs under ->
  vector (B1_then s v under) (repeat (11 + 17 * size cs) (length under) ++ [12 + 6 * size cs]).
Proof.
  intros B. pose proof B as [[[P P'] _] pre _ hang _ split _]. pose proof P as (I & I' & vv' & _).
  assert (rank s = measure s - 0) as plain.
  { unfold rank, credited. apply has_triangle in B. now destruct (triangles s). }
  unfold B1_then, branches. cbn [nest flat_map]. rewrite app_nil_r, map_app, map_map. apply Forall2_app.
  - (* G - v leaves v' alone, and B2 leaves the third corner alone. *)
    apply Forall2_repeat. intros b (none & _ & two)%split. apply (drops_enter _ _ 0 plain). intros t W _.
    pose proof (deleted_loss t _ v v' W I I' vv' (in_eq _ _)). pose proof (lonely t _ v' v W P' (in_eq _ _)).
    enough (measure t + loss s t v + loss s t v' + 17 * size cs <= measure s) by lia.
    apply (triangles_fall _ _ _ _ _ _ _ B W). intros c J. destruct (two c J) as (y & Y & taken).
    destruct (corner_loss t c y) as (p & p' & T & all & ->); [now apply pre | easy |].
    pose proof T as (? & ? & ? & ? & ? & ?). edges.
    assert (forall z, z = p \/ z = p' -> In z ((v :: take b) ++ leave b)) as deleted.
    { intros z ?. apply in_app_iff. left. right. apply taken, in_except. rewrite all. cbn. intuition congruence. }
    rewrite (deleted_loss t _ p y W), (deleted_loss t _ p' y W) by auto. enough (5 <= loss s t y) by lia.
    destruct W as (? & ? & _ & W). apply loss_alone with p; auto. intros z **. apply W, deleted.
    now apply (triangle_inner s y).
  - (* G - N[v] takes a corner's only neighbour outside U, so rule 3 must take some corner out of U. *)
    repeat constructor. apply (drops_enter _ _ 0 plain). intros t W [M _].
    pose proof (deleted_loss t _ v v' W I I' vv' (v_in_Nv v)).
    pose proof (deleted_loss t _ v' v W I' I (E_sym _ _ vv') (in_Nv v v' I' vv')).
    enough (measure t + loss s t v + loss s t v' + 6 * size cs <= measure s) by lia.
    apply (triangles_fall _ _ _ _ _ _ _ B W). intros c J.
    destruct (hang c J) as (? & y & x & Y & (yx & ? & _ & _ & out & _) & X).
    destruct (corner_loss t c y) as (p & p' & T & _ & ->); [now apply pre | easy |].
    pose proof T as (? & ? & ? & ? & ? & ?). destruct W as (? & S & deleted & _).
    assert (forall z, 0 <= loss s t z) as positive by auto using loss_nonnegative.
    pose proof (positive y). pose proof (positive p). pose proof (positive p').
    destruct (memP y (U t)) as [(z & yz & Z & ?)%M|]; [|rewrite (loss_gone s t y p); auto; lia].
    destruct (corner_out s y p p' x z T yx out yz) as [->|[->| ->]].
    + rewrite (loss_gone s t p y); auto; lia.
    + rewrite (loss_gone s t p' y); auto; lia.
    + destruct (deleted x Z). sets. auto.
Qed.

(** * Rules 6 and 7 *)

Section No_triangle.
Hypothesis none : triangles s = [].

Lemma drops_to_path v x z y d : path (delete s [v]) x z y ->
  (without (delete s [v]) [v] -> measure (delete s [v]) - 3 + d <= rank s) -> drops (enter s (minus_v v)) d.
Proof.
  intros P H t S ok' _. assert (rank t <= measure (delete s [v]) - 3).
  { apply (rank_path _ t x z y); auto using valid_delete; [apply (thin_sub _ s) | apply (no_triangle_sub _ s)]; auto. }
  enough (without (delete s [v]) [v]) by (intuition lia).
  split; [now apply valid_delete|]. split; [auto|]. split; intros ?; sets; tauto.
Qed.

Lemma Nv_falls t v x y : without t (N s v ++ [v]) -> In v (U s) -> In x (U s) -> In y (U s) -> E v x -> E v y ->
  loss s t v = 6 /\ loss s t x = 6 /\ loss s t y = 6.
Proof. intros W **. rewrite (deleted_loss t _ v x W), (deleted_loss t _ x v W), (deleted_loss t _ y v W); auto. Qed.

Lemma drops_Nv v x y credit : rank s = measure s - credit ->
  In v (U s) -> In x (U s) -> In y (U s) -> E v x -> E v y -> x <> y -> drops (enter s (minus_Nv s v)) (18 - credit).
Proof.
  intros e **. edges. apply (drops_enter _ _ _ e). intros t W _. destruct (Nv_falls t v x y W); auto.
  pose proof (falls t _ [v; x; y] W ltac:(distinct) ltac:(auto)). cbn [total] in *. lia.
Qed.

(** By whether the path has 3, 4, or more vertices. *)
Theorem vector_6 u v x :
  path s u v x -> exists ds, In ds [[13; 15]; [8; 20]; [11; 15]] /\ vector (branches s (B1 s v)) ds.
Proof.
  intros P. assert (rank s = measure s - 3) as credit by (unfold rank; now rewrite (path_credited s u v x)).
  destruct P as (e & X & vx & ?). pose proof e as (I & J & uv & only). edges.
  pose proof (drops_Nv v x u 3 credit J X I vx ltac:(easy) ltac:(easy)) as second.
  assert (forall t, without t [v] -> loss s t v = 6 /\ 5 <= loss s t u) as start.
  { intros t W. split; [apply (deleted_loss t _ v u W) | apply (lonely t _ u v W)]; auto. }
  assert (forall t, without t [v] -> measure t + 11 <= measure s) as first.
  { intros t W. destruct (start t W). pose proof (falls t _ [u; v] W ltac:(distinct) ltac:(auto)). cbn [total] in *.
    lia. }
  destruct (ends_or_goes_on s x v) as [last|(z & Z & xz & ?)]; auto.
  { exists [13; 15]. split; [auto|]. repeat constructor; [|easy]. apply (drops_enter _ _ _ credit). intros t W _.
    destruct (start t W). pose proof (lonely t _ x v W last (in_eq _ _)).
    pose proof (falls t _ [u; v; x] W ltac:(distinct) ltac:(auto)). cbn [total] in *. lia. }
  destruct (ends_or_goes_on s z x) as [last|(y & ? & ? & ?)]; auto.
  - exists [8; 20]. split; [cbn; auto|]. repeat constructor; apply (drops_enter _ _ _ credit); intros t W _.
    + specialize (first t W). lia.
    + assert (z <> u) by (intros ->; enough (x = v) by easy; auto). edges.
      destruct (Nv_falls t v x u W); auto. pose proof (lonely t _ z x W last (in_Nv v x X vx)).
      pose proof (falls t _ [u; v; x; z] W ltac:(distinct) ltac:(auto)). cbn [total] in *. lia.
  - exists [11; 15]. split; [cbn; auto|]. repeat constructor; [|easy].
    apply (drops_to_path v x z y); [now apply path_after|]. intros ?%first. lia.
Qed.

Theorem vector_7 v : (forall u, In u (U s) -> starts_path s u = false) -> In v (U s) -> size (inner s v) = 2 ->
  vector (branches s (B1 s v)) [9; 18].
Proof.
  intros cycles I (x & x' & ? & [vx X]%in_inner & [? ?]%in_inner)%inner_two.
  assert (forall u v x, ~ path s u v x) as no_path.
  { intros u ? ? P. pose proof (path_starts _ _ _ _ is_thin P) as e. rewrite cycles in e; [easy | apply P]. }
  assert (rank s = measure s - 0) as plain.
  { unfold rank, credited. destruct (existsb _ _) eqn:e; [|now rewrite andb_false_r].
    apply existsb_exists in e as (u & ?%cycles & ?). congruence. }
  repeat constructor; [|now apply (drops_Nv v x x' 0)].
  destruct (ends_or_goes_on s x v) as [|(z & ? & ? & ?)]; auto; [destruct (no_path x v x'); split; auto|].
  destruct (ends_or_goes_on s z x) as [|(y & ? & ? & ?)]; auto; [destruct (no_path z x v); split; auto|].
  apply (drops_to_path v x z y); [now apply path_after|]. intros W.
  pose proof (falls _ _ [v] W ltac:(distinct) ltac:(auto)) as F. cbn [total] in F.
  rewrite (deleted_loss _ _ v x W) in F; auto.
  lia.
Qed.
End No_triangle.

(** * Rules 11 and 12 *)

Hypothesis is_good : good s.

Lemma good_rank : rank s = measure s - 0.
Proof.
  unfold rank, credited. destruct (existsb _ _) eqn:e; [|now rewrite andb_false_r].
  apply existsb_exists in e as (u & _ & [x P]%starts_path_true). now apply good_no_path in P.
Qed.

Theorem vector_11_12 v bs : a = Tsur -> in_V2 s v = true -> pair_branching s v bs ->
  exists ds, In ds [[11; 23]; [22; 23; 23; 35]] /\ vector (branches s bs) ds.
Proof.
  intros name A B.
  assert (forall bs effects, Forall2 (breaks s) (branches s bs) effects ->
    vector (branches s bs) (map (fun '(k, g) => 11 * k + g) effects)) as effect.
  { clear A B bs.
    induction bs as [|b bs IH]; intros effects H; inversion H as [|? [k g] ? ? first]; constructor; [|now apply IH].
    intros t S ok' R. rewrite name in R. specialize (first t S ok' R). rewrite good_rank. pose proof (rank_le t).
    pose proof (edges_fall s t ok ok' (sub_trans _ _ _ S (sub_delete _ _)) is_good). lia. }
  destruct (rules_11_and_12_break s ok is_good v bs A B) as [?%effect|?%effect]; eauto using in_cons.
Qed.
End Graph.
