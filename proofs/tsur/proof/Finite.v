(** Lists as finite sets, and sums over them. *)
From Coq Require Export Lia Lqa ZifyBool.
From Coq Require Import Permutation RelationClasses.
From Wvc Require Export Terms.
Local Open Scope Z_scope.

Lemma mem_true v l : mem v l = true <-> In v l.
Proof.
  unfold mem. rewrite existsb_exists. split; [now intros (u & ? & ->%Z.eqb_eq) | eauto using Z.eqb_refl].
Qed.
Lemma mem_false v l : mem v l = false <-> ~ In v l.
Proof. now rewrite <- mem_true, not_true_iff_false. Qed.
Lemma memP v l : reflect (In v l) (mem v l).
Proof. apply iff_reflect. symmetry. apply mem_true. Qed.

Lemma in_among v l A : In v (among l A) <-> In v l /\ In v A.
Proof. unfold among. now rewrite filter_In, mem_true. Qed.
Lemma in_except v l A : In v (except l A) <-> In v l /\ ~ In v A.
Proof. unfold except. now rewrite filter_In, negb_true_iff, mem_false. Qed.

#[export] Hint Rewrite in_among in_except in_app_iff : sets.
#[export] Hint Resolve NoDup_filter : core.
#[export] Hint Extern 1 (NoDup (among _ _)) => apply NoDup_filter : core.
#[export] Hint Extern 1 (NoDup (except _ _)) => apply NoDup_filter : core.

(** Proves [NoDup [a; b; ...]] from inequalities, and turns it into them. *)
Ltac distinct := repeat apply NoDup_cons; try apply NoDup_nil; cbn [In]; intuition congruence.
Ltac apart H := rewrite ?NoDup_cons_iff in H; cbn [In] in H.

Lemma first_some {A} (g : Z -> option A) l x : first g l = Some x -> exists v, In v l /\ g v = Some x.
Proof. induction l as [|v l IH]; cbn; [easy|]. destruct (g v) eqn:E; [intros [= <-]; eauto | firstorder]. Qed.
Lemma first_none {A} (g : Z -> option A) l v : first g l = None -> In v l -> g v = None.
Proof. induction l as [|u l IH]; cbn; [easy|]. destruct (g u) eqn:E; [easy|]. intros ? [<-|]; auto. Qed.

Lemma existsb_false (p : Z -> bool) l v : existsb p l = false -> In v l -> p v = false.
Proof. rewrite <- !not_true_iff_false, existsb_exists. eauto. Qed.

Lemma NoDup_app (l l' : list Z) : NoDup l -> NoDup l' -> (forall v, In v l -> ~ In v l') -> NoDup (l ++ l').
Proof. induction 1; cbn; [easy|]. constructor; [rewrite in_app_iff|]; firstorder. Qed.

Lemma Forall2_repeat {A B C} (R : B -> C -> Prop) (g : A -> B) y l :
  (forall x, In x l -> R (g x) y) -> Forall2 R (map g l) (repeat y (length l)).
Proof. induction l; cbn; auto. Qed.

(** * Sizes *)

Lemma size_le l l' : NoDup l -> incl l l' -> size l <= size l'.
Proof. intros. now apply inj_le, NoDup_incl_length. Qed.

Lemma length_lt (v : Z) l l' : NoDup l -> incl l l' -> In v l' -> ~ In v l -> (length l < length l')%nat.
Proof. intros. apply (NoDup_incl_length (l := v :: l)); [now constructor | now apply incl_cons]. Qed.

Lemma size_0 l : size l = 0 <-> forall v, ~ In v l.
Proof. destruct l as [|u]; [easy|]. split; [easy|]. intros H. now destruct (H u); left. Qed.

Lemma size_1 l : size l = 1 -> exists a, l = [a].
Proof. unfold size. destruct l as [|a []]; cbn [length]; eauto; lia. Qed.

Lemma size_2 l : size l = 2 -> exists a b, l = [a; b].
Proof. unfold size. destruct l as [|a [|b []]]; cbn [length]; eauto; lia. Qed.

Lemma size_same l l' : NoDup l -> NoDup l' -> (forall v, In v l <-> In v l') -> size l = size l'.
Proof. intros. apply Z.le_antisymm; apply size_le; firstorder. Qed.

(** * Sums *)

Lemma total_le g h l : (forall v, In v l -> g v <= h v) -> total g l <= total h l.
Proof. induction l; cbn; intros; [easy|]. apply Z.add_le_mono; auto. Qed.

Lemma total_ext g h l : (forall v, In v l -> g v = h v) -> total g l = total h l.
Proof. induction l; cbn; intros; f_equal; auto. Qed.

Lemma total_const k l : total (fun _ => k) l = k * size l.
Proof. unfold size. induction l; cbn [total length]; lia. Qed.

Lemma total_nonnegative g l : (forall v, 0 <= g v) -> 0 <= total g l.
Proof. intros H. induction l as [|v]; cbn; [|specialize (H v)]; lia. Qed.

Lemma total_linear a b g h l : total (fun v => a * g v + b * h v) l = a * total g l + b * total h l.
Proof. induction l; cbn [total]; lia. Qed.

Lemma total_add g h l : total (fun v => g v + h v) l = total g l + total h l.
Proof. induction l; cbn [total]; lia. Qed.

Lemma total_scale a g l : total (fun v => a * g v) l = a * total g l.
Proof. induction l; cbn [total]; lia. Qed.

Lemma total_app g l l' : total g (l ++ l') = total g l + total g l'.
Proof. induction l; cbn; lia. Qed.

Lemma total_map g h l : total g (map h l) = total (fun v => g (h v)) l.
Proof. induction l; cbn; lia. Qed.

Lemma total_filter g p l : total g (filter p l) = total (fun v => if p v then g v else 0) l.
Proof. induction l as [|v]; cbn; [|destruct (p v); cbn]; lia. Qed.

Lemma total_swap (g : Z -> Z -> Z) l l' :
  total (fun u => total (g u) l') l = total (fun v => total (fun u => g u v) l) l'.
Proof.
  induction l as [|u l IH]; cbn; [now rewrite total_const|]. rewrite IH. clear. induction l'; cbn; lia.
Qed.

Lemma total_same g l l' : NoDup l -> NoDup l' -> (forall v, In v l <-> In v l') -> total g l = total g l'.
Proof. intros A B C. pose proof (NoDup_Permutation A B C) as P. clear A B C. induction P; cbn; lia. Qed.

(** A sum over a subset, as a sum over the whole. *)
Lemma total_within g part l : NoDup part -> NoDup l -> incl part l ->
  total g part = total (fun v => if mem v part then g v else 0) l.
Proof. intros. rewrite <- total_filter. apply total_same; auto. intros v. rewrite filter_In, mem_true. firstorder. Qed.

Lemma total_part g part l : NoDup part -> NoDup l -> incl part l -> (forall v, In v l -> 0 <= g v) ->
  total g part <= total g l.
Proof.
  intros. rewrite (total_within g part l) by easy. apply total_le. intros v ?. destruct (mem v part); auto; lia.
Qed.

Lemma how_many_size p l : how_many p l = size (filter p l).
Proof. unfold how_many, size. induction l as [|v]; cbn [total filter]; [|destruct (p v)]; cbn [length Z.b2z]; lia. Qed.

Lemma how_many_least p part l : NoDup part -> Forall (fun v => In v l /\ p v = true) part -> size part <= how_many p l.
Proof. rewrite how_many_size, Forall_forall. intros. apply size_le; [easy|]. intros v ?. apply filter_In; auto. Qed.

Lemma how_many_le p p' l : (forall v, In v l -> p v = true -> p' v = true) -> how_many p l <= how_many p' l.
Proof. intros H. apply total_le. intros v I. specialize (H v I). lia. Qed.

Lemma existsb_how_many p l : existsb p l = (1 <=? how_many p l).
Proof.
  rewrite how_many_size. induction l as [|v]; cbn [existsb filter]; [|destruct (p v)]; try easy. unfold size.
  cbn [length]. lia.
Qed.

Lemma how_many_bounds p l : 0 <= how_many p l <= size l.
Proof. unfold how_many, size. induction l as [|v]; cbn [total length]; [|destruct (p v); cbn [Z.b2z]]; lia. Qed.

Local Open Scope Q_scope.

#[export] Instance Qle_preorder : PreOrder Qle := Build_PreOrder Qle Qle_refl Qle_trans.

Lemma sum_le {A} (g h : A -> Q) l : (forall v, In v l -> g v <= h v) -> sum g l <= sum h l.
Proof. induction l; cbn; intros; [easy|]. apply Qplus_le_compat; auto. Qed.

Lemma sum_const {A} x (l : list A) : sum (fun _ => x) l == inject_Z (Z.of_nat (length l)) * x.
Proof.
  induction l as [|y l IH]; cbn [sum length]; [easy|]. rewrite IH, Nat2Z.inj_succ, <- Z.add_1_r, inject_Z_plus. ring.
Qed.

Lemma sum_filter (g : Z -> Q) p l : sum g (filter p l) == sum (fun v => if p v then g v else 0) l.
Proof. induction l as [|v]; cbn; [|destruct (p v); cbn]; lra. Qed.

Lemma sum_plus (g h : Z -> Q) l : sum (fun v => g v + h v) l == sum g l + sum h l.
Proof. induction l; cbn; lra. Qed.

Lemma sum_same (g : Z -> Q) l l' : NoDup l -> NoDup l' -> (forall v, In v l <-> In v l') -> sum g l == sum g l'.
Proof. intros A B C. pose proof (NoDup_Permutation A B C) as P. clear A B C. induction P; cbn; lra. Qed.

Lemma sum_single x u l : NoDup l -> In u l -> sum (fun v => if (v =? u)%Z then x else 0) l == x.
Proof.
  intros. rewrite <- sum_filter, (sum_same _ _ [u]); [cbn; lra | auto | distinct |].
  intros v. rewrite filter_In, Z.eqb_eq. cbn. intuition congruence.
Qed.
