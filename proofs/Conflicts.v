(** Every problem asks for a heaviest free set: one with no two vertices in conflict. *)
From Wvc Require Import Lists Table.

(** The vertices that are not listed. *)
Definition left_out (n : Z) (listed : list Z) :=
  let marked := marks n listed in keep_upto (fun v => negb (get marked v)) n.

Definition are_vertices (n : Z) (l : list Z) : result unit :=
  require increasing 0 l (Z.max 1 (Z.succ n)) or "the list is not one of vertices in strictly increasing order" [];
  Ok tt.

(** The free set that a solution stands for. *)
Definition free_part (n : Z) (p : problem) (S : list Z) := match p with Cover => left_out n S | _ => S end.

Definition forced_in (q : question) := match asked q with Cover => excluded q | _ => included q end.
Definition forced_out (q : question) := match asked q with Cover => included q | _ => excluded q end.

(** * Meaning *)

Definition conflict g p u v := match p with Clique => u <> v /\ ~ joined g u v | _ => joined g u v end.

Definition is_set g (S : list Z) := NoDup S /\ forall v, In v S -> is_vertex g v.
Definition is_free g p S := is_set g S /\ forall u v, In u S -> In v S -> ~ conflict g p u v.

Definition allowed g q I := is_free g (asked q) I /\ incl (forced_in q) I /\ forall v, In v (forced_out q) -> ~ In v I.

Definition well_posed g q :=
  (forall u v, joined g u v -> is_vertex g u) /\ is_set g (included q) /\ is_set g (excluded q).

Lemma joined_sym g u v : joined g u v -> joined g v u.
Proof. unfold joined. tauto. Qed.

Lemma conflict_sym g p u v : conflict g p u v -> conflict g p v u.
Proof. destruct p; unfold conflict, joined; intuition. Qed.

Lemma joined_decide g u v : joined g u v \/ ~ joined g u v.
Proof.
  assert (same : forall a b : Z * Z, {a = b} + {a <> b}) by (decide equality; apply Z.eq_dec).
  unfold joined. destruct (in_dec same (u, v) (edges g)), (in_dec same (v, u) (edges g)); tauto.
Qed.

Lemma are_vertices_sound g l x : are_vertices (vertex_count g) l = Ok x -> is_set g l.
Proof.
  unfold are_vertices. intros H. succeeded H. apply increasing_spec in E as (_ & N & within).
  split; [easy|]. unfold is_vertex. intros v ?%within. lia.
Qed.

Lemma in_left_out g S v : In v (left_out (vertex_count g) S) <-> is_vertex g v /\ ~ In v S.
Proof.
  unfold left_out, is_vertex. rewrite keep_upto_eq, filter_In, in_upto, get_marks.
  destruct (mem_spec v S); cbn; intuition easy.
Qed.

Lemma left_out_set g S : is_set g (left_out (vertex_count g) S).
Proof.
  split; [|now intros v []%in_left_out]. unfold left_out. rewrite keep_upto_eq. apply NoDup_filter, NoDup_upto.
Qed.

Lemma sum_left_out g S : is_set g S ->
  sum (weight g) S + sum (weight g) (left_out (vertex_count g) S) == sum (weight g) (upto (vertex_count g)).
Proof.
  intros [N range]. rewrite <- sum_app. apply sum_same_set; [|apply NoDup_upto|].
  - apply NoDup_append; [easy | apply left_out_set | now intros v ? []%in_left_out].
  - intros v. rewrite in_app_iff, in_left_out, in_upto. specialize (range v). unfold is_vertex in *.
    destruct (mem_spec v S); tauto.
Qed.

Lemma answers_set g q S : answers g q S -> is_set g S.
Proof. now intros [(? & ? & _) _]. Qed.

Theorem answers_allowed g q S : well_posed g q -> is_set g S ->
  answers g q S <-> allowed g q (free_part (vertex_count g) (asked q) S).
Proof.
  intros (ends & [_ ins] & [_ outs]) set. pose proof set as [N range].
  unfold answers, allowed, is_solution, is_free, forced_in, forced_out, free_part, conflict, incl. destruct (asked q).
  - pose proof (left_out_set g S). setoid_rewrite in_left_out. split.
    + intros ((_ & _ & covers) & I & E). split; [split; [easy|] | split; [auto | now intros v ?%I []]].
      now intros u v [] [] []%covers.
    + intros ([_ apart] & E & I). repeat split; try easy; try now apply range.
      * intros u v e. destruct (mem_spec u S), (mem_spec v S); auto. destruct (apart u v); eauto using joined_sym.
      * intros v ?. destruct (mem_spec v S); [easy|]. destruct (I v); auto.
      * now intros v []%E.
  - tauto.
  - enough ((forall u v, In u S -> In v S -> u <> v -> joined g u v) <->
            (forall u v, In u S -> In v S -> ~ (u <> v /\ ~ joined g u v))) by tauto.
    split; intros pairs u v Hu Hv; specialize (pairs u v Hu Hv); pose proof (joined_decide g u v); tauto.
Qed.

Lemma same_free_parts g p S T : is_set g S -> is_set g T ->
  same_vertices (free_part (vertex_count g) p S) (free_part (vertex_count g) p T) <-> same_vertices S T.
Proof.
  intros [_ inS] [_ inT]. destruct p; try easy. unfold same_vertices. cbn. setoid_rewrite in_left_out.
  split; intros same v; generalize (same v) (inS v) (inT v); destruct (mem_spec v S), (mem_spec v T); tauto.
Qed.
