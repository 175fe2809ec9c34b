(** The exchange of Mapping.v ends, and gives a cover that is no larger and has an f. *)
From Wvc Require Export Triangles Mapping.
Local Open Scope Z_scope.

Section Graph.
Context {G : Adjacency} {subcubic : Subcubic G}.

(** [t] is [s] with another cover, that is no larger. *)
Definition like t s := valid t /\ V t = V s /\ w t = w s /\ q t = q s /\ size (U t) <= size (U s).

Lemma like_refl s : valid s -> like s s.
Proof. now split. Qed.
Lemma like_trans r t s : like r t -> like t s -> like r s.
Proof. unfold like. intuition (congruence || lia). Qed.

Definition exposed s v := exists x, E v x /\ In x (V s) /\ ~ In x (U s).

Lemma trim_spec l : forall s, valid s -> let t := trim l s in
  like t s /\ incl (U t) (U s) /\ (forall v, In v (U s) -> In v l \/ In v (U t)) /\
  forall v, In v (U t) -> In v l \/ exposed s v -> exposed t v.
Proof.
  induction l as [|u l IH]; intros s ok; cbn; [intuition auto using like_refl, incl_refl|].
  destruct (Z.eqb_spec (size (outer s u)) 0) as [none|some%outer_some].
  - pose proof (valid_drop s u ok none) as ok'. destruct (IH _ ok') as (L & I & kept & out). fold (trim l (drop s u)).
    split; [|split; [|split]].
    + apply (like_trans _ _ _ L). do 4 (split; [easy|]). apply size_le; [apply ok' | apply incl_filter].
    + intros v ?%I. now sets.
    + intros v ?. specialize (kept v). sets. destruct (Z.eq_dec u v); tauto.
    + intros v J H. apply (out v J). apply I in J. sets.
      destruct H as [|(x & ?)]; [tauto | right; exists x; sets; tauto].
  - destruct (IH _ ok) as (L & I & kept & out). fold (trim l s). do 2 (split; [easy|]).
    split; [intros v []%kept; auto | intros v J [[<-|]|]; auto].
Qed.

Lemma out_spec s c : minimal s -> In c (U s) -> E c (out s c) /\ In (out s c) (V s) /\ ~ In (out s c) (U s).
Proof. intros M ?%M%outer_some. apply in_outer. unfold out. destruct (outer s c); [easy | now left]. Qed.

Lemma link_some s y p : minimal s -> In y (U s) -> link s y = Some p -> exists p', anchor s p p' y (out s y).
Proof.
  intros M (? & ? & ?)%out_spec; [|easy]. unfold link. pose proof (fun z => in_except z (N s (out s y)) [y]) as I.
  destruct (except _ _) as [|a [|b []]]; try easy. destruct (_ && _) eqn:e; [intros [= <-] | easy].
  apply andb_prop in e as [[ab%adjacent_true A%V2_ends]%andb_prop B%V2_ends]. edges.
  destruct (proj1 (I a)) as [[? _]%in_N _], (proj1 (I b)) as [[? _]%in_N _]; cbn; auto.
  assert (b = mate s a) as e by (apply A; [apply B | easy]). assert (a = mate s b) as e' by (apply B; [apply A | easy]).
  rewrite <- e in A. rewrite <- e' in B. clear e e'.
  destruct (Z.min_spec a b) as [[? ->]|[? ->]]; [exists b | exists a]; unfold anchor, pair; intuition lia.
Qed.

Lemma link_none s c p p' : link s c = None -> E (out s c) c -> In p (N s (out s c)) -> In p' (N s (out s c)) ->
  c <> p -> c <> p' -> ~ pair s p p'.
Proof.
  unfold link. intros none ? [? ?]%in_N [? ?]%in_N ? ? [P P']. set (l := except _ _) in *.
  assert (E p p') by apply P. apply ends_V2 in P as [P _], P' as [P' _]. edges.
  assert (forall z, In z l <-> In z [p; p']) as same.
  { intros z. unfold l. sets. split; [|intros [<-|[<-|[]]]; tauto]. intros [[? _] ?].
    destruct (no_fourth (out s c) c p p') with z as [|[]]; auto; distinct. }
  destruct (size_2 l) as (a & b & e); [apply (size_same _ [p; p']); [unfold l; auto | distinct | easy]|].
  rewrite e in *. pose proof (proj2 (same p)) as A. pose proof (proj2 (same p')) as B. cbn in A, B.
  assert (a = p /\ b = p' \/ a = p' /\ b = p) as [[-> ->]|[-> ->]] by (clear same; intuition congruence);
    now rewrite P, P', (proj2 (adjacent_true _ _)) in none.
Qed.

Lemma trade_spec s c : valid s -> minimal s -> lacks_image s c = true -> let t := trade s c in
  like t s /\ minimal t /\ ~ In c (U t) /\ forall a b d, triangle t a b d -> triangle s a b d.
Proof.
  intros ok M [[(a & b & e & T & _)%is_triangle_true K4]%andb_prop unlinked]%andb_prop.
  unfold image in unlinked. destruct (first _ _) eqn:none; [clear none; easy | clear unlinked].
  apply (first_none _ _ c) in none; [|now left]. unfold in_K4 in K4. rewrite e in K4. unfold trade.
  destruct (out_spec s c M) as (cx & X & out); [apply T|].
  pose proof (fun z => corner_out s c a b _ z T cx out) as around_c.
  pose proof (fun p p' => link_none s c p p' none (E_sym _ _ cx)) as no_pair. set (x := Mapping.out s c) in *.
  destruct T as (C & A & B & ca & cb & ab). set (r := with_U s _).
  assert (forall v, In v (U r) <-> x = v \/ In v (U s) /\ c <> v) as swapped.
  { intros v. pose proof (U_in_V s ok v). unfold r. sets. sets. intuition congruence. }
  assert (valid r) as ok'.
  { split; try apply ok; [apply NoDup_filter, ok | apply incl_filter |]. intros u v I J uv. rewrite !swapped. edges.
    pose proof (around_c u). pose proof (around_c v). pose proof (U_covers s ok u v I J uv).
    destruct (Z.eq_dec c u) as [<-|], (Z.eq_dec c v) as [<-|]; intuition congruence. }
  destruct (trim_spec (N s x) r ok') as (L & I & kept & exposes). set (t := trim _ _) in *. edges.
  assert (minimal t) as M'.
  { intros v J. apply (exposes v J). apply I, swapped in J as [<-|[J _]].
    - right. exists c. rewrite swapped. split; [easy|]. split; [now apply ok | tauto].
    - destruct (M v J) as (y & ? & ? & ?).
      destruct (Z.eq_dec x y) as [<-|]; [left; apply in_N; split; [auto | now apply ok]|].
      right. exists y. rewrite swapped. tauto. }
  assert (forall v, In v (U t) -> x = v \/ In v (U s) /\ c <> v) as from by (intros; now apply swapped, I).
  (* A new triangle would be x with an edge pp', which would have linked c. *)
  assert (forall p p', triangle t x p p' -> ends s p p') as new.
  { intros p p' (? & P & P' & xp & xp' & pp'). edges. destruct (M' p P) as (y & py & Y & outside).
    destruct (from p P) as [|[]], (from p' P') as [|[]]; try easy. do 3 (split; [easy|]).
    intros z Z pz. destruct (no_fourth p x p' y) with z as [|[| ->]]; auto; [distinct | congruence | exfalso].
    assert (c = y) as <-.
    { destruct (Z.eq_dec c y); [easy|]. destruct (kept y) as [[xy _]%in_N|]; [apply swapped; auto | | easy].
      destruct (no_fourth x c p p') with y as [|[]]; auto; [distinct | congruence..]. }
    assert (E x a /\ E x b) as [xa xb].
    { destruct (around_c p) as [->|[->|]]; auto;
        [destruct (no_fourth a c x p') with b as [|[]] | destruct (no_fourth b c x p') with a as [|[]] | easy]; auto;
          distinct. }
    cbn in K4. now rewrite !(proj2 (adjacent_true x _)) in K4. }
  assert (forall p p', ~ triangle t x p p') as no_new.
  { intros p p' T. pose proof T as (? & P & P' & xp & xp' & pp'). edges.
    destruct (from p P) as [|[]], (from p' P') as [|[]]; try easy.
    apply (no_pair p p'); auto; [apply in_N; split; [|apply ok]; easy.. | split; apply new; easy]. }
  split; [|split; [easy | split]].
  - apply (like_trans _ _ _ L). do 4 (split; [easy|]).
    assert (size (U r) <= size (x :: except (U s) [c])) by (apply size_le; [apply ok' | now intros v [_ ?]%in_among]).
    assert (length (except (U s) [c]) < length (U s))%nat.
    { apply (length_lt c); [apply NoDup_filter, ok | apply incl_filter | easy | sets; tauto]. }
    unfold size in *. cbn [length] in *. lia.
  - intros ?%from. tauto.
  - intros u v z (I1 & I2 & I3 & ? & ? & ?). edges.
    destruct (from u I1) as [<-|[]]; [now destruct (no_new v z)|].
    destruct (from v I2) as [<-|[]]; [now destruct (no_new u z)|].
    destruct (from z I3) as [<-|[]]; [now destruct (no_new u v) | easy].
Qed.

Lemma trade_lowers s c : valid s -> minimal s -> lacks_image s c = true ->
  (length (triangles (trade s c)) < length (triangles s))%nat.
Proof.
  intros ok M H. destruct (trade_spec s c ok M H) as ([ok' _] & _ & gone & old). apply (length_lt c).
  - apply NoDup_filter, ok'.
  - intros d (a & b & _ & ? & ? & ?)%in_triangles%is_triangle_true. apply in_triangles.
    apply (triangle_listed s d a b); auto using minimal_thin.
  - apply in_triangles. now apply andb_prop in H as [[? _]%andb_prop _].
  - now intros [? _]%filter_In.
Qed.

Lemma pass_spec l : forall s, valid s -> minimal s -> let t := pass l s in like t s /\ minimal t /\
  (length (triangles t) + Nat.b2n (existsb (lacks_image s) l) <= length (triangles s))%nat.
Proof.
  induction l as [|c l IH]; intros s ok M; cbn [pass fold_left existsb]; [cbn; intuition auto using like_refl; lia|].
  destruct (lacks_image s c) eqn:H; [|now apply IH]. pose proof (trade_lowers s c ok M H).
  destruct (trade_spec s c ok M H) as (L & M' & _), (IH (trade s c)) as (L' & ? & ?); [apply L | easy |].
  fold (pass l (trade s c)). split; [eauto using like_trans|]. split; [easy | cbn [orb Nat.b2n]; lia].
Qed.

Lemma exchange_spec fuel : forall s, valid s -> minimal s -> (length (triangles s) <= fuel)%nat ->
  let t := exchange fuel s in like t s /\ minimal t /\ forall c, In c (triangles t) -> lacks_image t c = false.
Proof.
  induction fuel as [|fuel IH]; intros s ok M few; cbn [exchange].
  - do 2 (split; [auto using like_refl|]). destruct (triangles s); [easy | cbn in few; lia].
  - destruct (pass_spec (V s) s ok M) as (L & M' & fewer). destruct (existsb _ _) eqn:e.
    + destruct (IH (pass (V s) s)) as (? & ?); [apply L | easy | cbn [Nat.b2n] in fewer; lia | eauto using like_trans].
    + do 2 (split; [auto using like_refl|]). intros c [?%ok _]%filter_In. now apply (existsb_false _ _ _ e).
Qed.

Theorem with_mapping_spec s : valid s -> let t := with_mapping s in like t s /\ thin t /\ mapped t.
Proof.
  intros ok. destruct (trim_spec (V s) s ok) as (L & I & _ & exposes).
  destruct (exchange_spec (length (V s)) (trim (V s) s)) as (L' & M & done); [apply L | | |].
  { intros v J. apply (exposes v J). left. now apply ok, I. }
  { apply NoDup_incl_length; [apply NoDup_filter, L|]. now intros v [?%I%ok _]%filter_In. }
  unfold with_mapping. set (t := exchange _ _) in *. pose proof (minimal_thin t M) as T. split; [|split; [exact T|]].
  { destruct (like_trans _ _ _ L' L) as [[] ?]. now split. }
  intros c a b tri A B. change (triangle t c a b) in tri. pose proof (triangle_listed t c a b T tri A B) as C.
  specialize (done c (proj2 (in_triangles t c) C)). unfold lacks_image in done. rewrite C in done. cbn [f].
  destruct (in_K4 t c) eqn:K4.
  - left. exists (out t c). unfold in_K4 in K4. rewrite forallb_forall in K4. destruct tri as (? & ? & ? & ? & ? & ?).
    repeat split; apply E_sym, adjacent_true, K4; [now left | right; now apply in_inner..].
  - right. destruct (image t c) as [p|] eqn:found; [|easy]. apply first_some in found as (y & Y & found).
    assert (In y (U t) /\ In y [c; a; b]) as [].
    { destruct Y as [<-|[cy Y]%in_inner]; [split; [apply tri | now left]|].
      destruct (triangle_inner t c a b y); cbn; auto. }
    apply link_some in found as [p' ?]; [|easy..]. now exists p', y, (out t y).
Qed.
End Graph.
