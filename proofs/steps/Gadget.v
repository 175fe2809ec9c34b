(** What [struction] and [replace] share: some vertices go, and fresh ones come. *)
From Wvc Require Import Frame.

(** A weight, and the earlier neighbours. *)
Definition fresh := (Q * list Z)%type.

Definition add_all F (news : list fresh) := fold_ok (fun G y => add_vertex G (fst y) (snd y)) news F.

(** [extends I n news g]: with [news] numbered from n + 1, the set [I] can gain weight [g] from them. *)
Inductive extends : list Z -> Z -> list fresh -> Q -> Prop :=
| enough I n news g : g <= 0 -> extends I n news g
| skip I n y news g : extends I (Z.succ n) news g -> extends I n (y :: news) g
| pick I n x l news g g' : (forall u, In u l -> ~ In u I) -> g <= x + g' ->
    extends (Z.succ n :: I) (Z.succ n) news g' -> extends I n ((x, l) :: news) g.

Lemma add_all_spec news : forall F G, valid F -> add_all F news = Ok G ->
  valid G /\ keeps_edges F G /\
  forall I g, independent F I -> (forall u, In u I -> (u <= size F)%Z) -> extends I (size F) news g ->
    exists J, independent G J /\ sum (w F) I + g <= sum (w G) J.
Proof.
  induction news as [|[x l] news IH]; cbn; intros F G V H.
  - injection H as <-. split; [easy|]. split; [easy|]. intros I g ind _ ext.
    exists I. inversion ext. split; [easy | lra].
  - succeeded H. rename value into F'. apply add_vertex_spec in E as (V' & sz & ws & es); [|easy].
    apply IH in H as (VG & keeps & grow); [|easy]. split; [easy|]. split; [intros u v e; apply keeps, es; auto|].
    intros I g ind old ext. rewrite <- sz in *.
    assert (new : ~ In (size F') I) by (intros ?%old; lia).
    assert (ind' : independent F' I).
    { split; [apply ind|]. intros u v Hu Hv [e|[[-> _]|[-> _]]]%es; try easy. now apply (proj2 ind u v). }
    assert (same : sum (w F') I == sum (w F) I).
    { apply sum_eq. intros u Hu. rewrite ws. now destruct (Z.eqb_spec u (size F')) as [->|]. }
    assert (old' : forall u, In u I -> (u <= size F')%Z) by (intros u ?%old; lia).
    assert (extends I (size F') news g \/
            exists g', (forall u, In u l -> ~ In u I) /\ g <= x + g' /\ extends (size F' :: I) (size F') news g')
      as [ext'|(g' & free & le & ext')] by (rewrite sz; inversion ext; eauto using enough).
    + destruct (grow I g) as (J & ? & ?); auto. exists J. split; [easy | lra].
    + destruct (grow (size F' :: I) g') as (J & ? & heavy); auto.
      * apply independent_cons; auto. intros u Hu [e%(edge_within F V)|[[_ ?]|[-> _]]]%es; [lia | | easy].
        now apply (free u).
      * intros u [<-|]; [lia | auto].
      * exists J. cbn in heavy. rewrite (ws (size F')), Z.eqb_refl in heavy. split; [easy | lra].
Qed.

Theorem gadget_sound F X news G c : valid F -> add_all (delete_all F X) news = Ok G ->
  (forall I kept, independent F I -> incl kept I -> (forall u, In u kept -> (u <= size F)%Z) ->
     exists g, sum (fun v => inside I v (w F v)) X <= c + g /\ extends kept (size F) news g) ->
  reduces F G c.
Proof.
  intros V H trade. destruct (delete_all_spec X F V) as [R _]. pose proof R as (V0 & sz & _).
  apply add_all_spec in H as (VG & keeps & grow); [|easy]. split; [easy|]. split.
  - intros u v e. now apply keeps, (reweighed_keeps F).
  - intros I ind. pose proof (delete_all_cost F X I V (proj1 ind)) as cost. set (F0 := delete_all F X) in *.
    set (kept := filter (live F0) I).
    assert (old : forall u, In u kept -> (u <= size F0)%Z) by (intros u []%filter_In; now apply live_within).
    assert (sum (w F0) kept == sum (w F0) I).
    { unfold kept. rewrite sum_filter. apply sum_eq. intros u _.
      destruct (live F0 u) eqn:L; [easy|]. now rewrite dead_weight. }
    rewrite <- sz in trade. destruct (trade I kept ind (incl_filter _ _) old) as (g & le & ext).
    destruct (grow kept g) as (J & ? & ?); auto.
    + now apply independent_filter, (reweighed_independent F).
    + exists J. split; [easy | lra].
Qed.
