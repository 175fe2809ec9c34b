(** Lists of vertices and sums over them. Whatever is executed on a long list is tail-recursive. *)
From Coq Require Import Permutation Zwf.
From Wvc Require Export Spec Result Number.

Fixpoint mem (v : Z) (l : list Z) := match l with [] => false | u :: rest => Z.eqb v u || mem v rest end.

Lemma mem_spec v l : reflect (In v l) (mem v l).
Proof.
  apply iff_reflect. induction l; cbn; [easy|]. rewrite orb_true_iff, Z.eqb_eq, <- IHl. intuition.
Qed.

Definition reverse {A} (l : list A) := rev_append l [].
Definition count {A} (l : list A) := fold_left (fun n _ => Z.succ n) l 0%Z.
Definition keep {A} (p : A -> bool) l := reverse (fold_left (fun kept x => if p x then x :: kept else kept) l []).
Definition each {A B} (f : A -> B) l := reverse (fold_left (fun made x => f x :: made) l []).
Definition add_up {A} (f : A -> Q) l := fold_left (fun s x => add s (f x)) l zero.

Lemma reverse_eq {A} (l : list A) : reverse l = rev l.
Proof. symmetry. apply rev_alt. Qed.

Lemma count_eq {A} (l : list A) : count l = Z.of_nat (length l).
Proof. unfold count. induction l using rev_ind; [easy|]. rewrite fold_left_app, app_length, IHl. cbn. lia. Qed.

Lemma keep_eq {A} p (l : list A) : keep p l = filter p l.
Proof.
  unfold keep. rewrite reverse_eq. induction l as [|x l IH] using rev_ind; [easy|].
  rewrite fold_left_app, filter_app, <- IH. cbn. destruct (p x); now rewrite ?app_nil_r.
Qed.

Lemma each_eq {A B} (f : A -> B) l : each f l = map f l.
Proof.
  unfold each. rewrite reverse_eq. induction l as [|x l IH] using rev_ind; [easy|].
  now rewrite fold_left_app, map_app, <- IH.
Qed.

Lemma sum_app {A} (f : A -> Q) a b : sum f (a ++ b) == sum f a + sum f b.
Proof. induction a; cbn; lra. Qed.

Lemma add_up_eq {A} (f : A -> Q) l : add_up f l == sum f l.
Proof.
  unfold add_up. induction l using rev_ind; [easy|]. rewrite fold_left_app, sum_app. cbn. rewrite add_eq. lra.
Qed.

Lemma sum_le {A} (f g : A -> Q) l : (forall x, In x l -> f x <= g x) -> sum f l <= sum g l.
Proof. induction l; cbn; intros; [lra|]. apply Qplus_le_compat; auto. Qed.

Lemma sum_eq {A} (f g : A -> Q) l : (forall x, In x l -> f x == g x) -> sum f l == sum g l.
Proof. intros H. apply Qle_antisym; apply sum_le; intros x ->%H; lra. Qed.

Lemma sum_zero {A} (f : A -> Q) l : (forall x, In x l -> f x == 0) -> sum f l == 0.
Proof. induction l; cbn; intros H; [lra|]. rewrite IHl, H by auto. lra. Qed.

Lemma sum_plus {A} (f g : A -> Q) l : sum (fun x => f x + g x) l == sum f l + sum g l.
Proof. induction l; cbn; lra. Qed.

Lemma sum_scale {A} k (f : A -> Q) l : sum (fun x => k * f x) l == k * sum f l.
Proof. induction l; cbn; lra. Qed.

Lemma sum_map {A B} (f : B -> Q) (g : A -> B) l : sum f (map g l) = sum (fun x => f (g x)) l.
Proof. induction l; cbn; congruence. Qed.

Lemma sum_filter {A} (f : A -> Q) p l : sum f (filter p l) == sum (fun x => if p x then f x else 0) l.
Proof. induction l as [|x l]; cbn; [|destruct (p x); cbn]; lra. Qed.

Lemma sum_same_set (f : Z -> Q) a b : NoDup a -> NoDup b -> (forall v, In v a <-> In v b) -> sum f a == sum f b.
Proof. intros Na Nb same. pose proof (NoDup_Permutation Na Nb same) as P. clear - P. induction P; cbn; lra. Qed.

(** [x] if the vertex is in the set, and otherwise 0. *)
Definition inside (I : list Z) (v : Z) (x : Q) := if mem v I then x else 0.

Lemma sum_update (f g : Z -> Q) v I : NoDup I -> (forall u, u <> v -> g u == f u) ->
  sum f I == sum g I + inside I v (f v - g v).
Proof.
  unfold inside. intros N same. induction N as [|u I fresh N IH]; cbn; [lra|].
  destruct (Z.eqb_spec v u) as [->|]; cbn.
  - destruct (mem_spec u I); [easy | lra].
  - rewrite (same u) by auto. lra.
Qed.

(** What a set loses when the vertices of [l] lose their weight. *)
Lemma sum_without (f : Z -> Q) l I : NoDup I -> (forall v, 0 <= f v) ->
  sum f I <= sum (fun v => if mem v l then 0 else f v) I + sum (fun v => inside I v (f v)) l.
Proof.
  intros N pos. induction l as [|u l IH]; cbn [sum]; [cbn; change (fun v => f v) with f; lra|].
  rewrite (sum_update (fun v => if mem v l then 0 else f v) (fun v => if mem v (u :: l) then 0 else f v) u I N) in IH.
  - unfold inside at 1 in IH. unfold inside at 1. cbn [mem] in *. rewrite Z.eqb_refl in IH. cbn in IH.
    specialize (pos u). destruct (mem u I), (mem u l); lra.
  - intros v ne%Z.eqb_neq. cbn. now rewrite ne.
Qed.

Lemma NoDup_append (a b : list Z) : NoDup a -> NoDup b -> (forall v, In v a -> ~ In v b) -> NoDup (a ++ b).
Proof.
  induction 1; cbn; intros Nb apart; [easy|]. constructor; [|auto]. rewrite in_app_iff. firstorder.
Qed.

(** No set weighs more than [total]. *)
Definition caps (total : Q) (f : Z -> Q) := forall I, NoDup I -> sum f I <= total.

Lemma caps_update total total' f g v : caps total f -> (forall u, u <> v -> g u == f u) -> 0 <= g v ->
  total' == total - f v + g v -> caps total' g.
Proof.
  intros cap same pos eq I N. pose proof (sum_update f g v I N same) as H. unfold inside in H.
  destruct (mem_spec v I) as [|out]; [specialize (cap I N); lra|].
  specialize (cap _ (NoDup_cons v out N)). cbn in cap. lra.
Qed.

(** Whether [low], the list and [high] are strictly increasing. *)
Fixpoint increasing (low : Z) (l : list Z) (high : Z) :=
  match l with [] => Z.ltb low high | v :: rest => Z.ltb low v && increasing v rest high end.

Lemma increasing_spec high l : forall low, increasing low l high = true ->
  (low < high)%Z /\ NoDup l /\ forall v, In v l -> (low < v < high)%Z.
Proof.
  induction l as [|u l IH]; cbn; intros low H; [repeat split; (constructor || lia)|].
  apply andb_prop in H as [lt (? & N & range)%IH]. split; [lia|]. split.
  - constructor; [intros ?%range; lia | easy].
  - intros v [|?%range]; lia.
Qed.

(** The list 1 to n. *)
Definition upto (n : Z) : list Z := snd (Z.iter n (fun '(v, l) => (Z.pred v, v :: l)) (n, [])).

Fixpoint ids (first : Z) (k : nat) := match k with O => [] | S k' => first :: ids (first + 1) k' end.

Lemma upto_eq n : upto n = ids 1 (Z.to_nat n).
Proof.
  unfold upto. destruct (Z.le_gt_cases 0 n); [|now destruct n].
  assert (all : forall k, nat_rect _ (n, []) (fun _ '(v, l) => (Z.pred v, v :: l)) k
                          = (n - Z.of_nat k, ids (n - Z.of_nat k + 1) k)%Z).
  { induction k; cbn [nat_rect]; [cbn; f_equal; lia|]. rewrite IHk. cbn [ids]. repeat (f_equal; try lia). }
  rewrite iter_nat_of_Z, all by easy. cbn [snd]. f_equal; lia.
Qed.

Lemma in_ids v k : forall first, In v (ids first k) <-> (first <= v < first + Z.of_nat k)%Z.
Proof. induction k; intros; cbn [ids In]; rewrite ?IHk; lia. Qed.

Lemma in_upto v n : In v (upto n) <-> (1 <= v <= n)%Z.
Proof. rewrite upto_eq, in_ids. lia. Qed.

Lemma NoDup_upto n : NoDup (upto n).
Proof.
  rewrite upto_eq. generalize 1%Z. induction (Z.to_nat n); constructor; [rewrite in_ids; lia | easy].
Qed.

(** Loops over 1 to n that make no list. The proof that they end is not part of the program. *)
Lemma nearer_end n i : (i <=? n)%Z = true -> Zwf_up (Z.succ n) (Z.succ i) i.
Proof. intros ?%Z.leb_le. unfold Zwf_up. lia. Qed.

Fixpoint count_up {S} (f : S -> Z -> result S) (n i : Z) (s : S) (ends : Acc (Zwf_up (Z.succ n)) i) {struct ends} :=
  match (i <=? n)%Z as b return (i <=? n)%Z = b -> result S with
  | true => fun more => do s' <- f s i; count_up f n (Z.succ i) s' (Acc_inv ends (nearer_end n i more))
  | false => fun _ => Ok s
  end eq_refl.

Definition fold_ok_upto {S} (f : S -> Z -> result S) n s := count_up f n 1 s (Zwf_up_well_founded _ _).
Definition fold_upto {S} (f : S -> Z -> S) n s :=
  match fold_ok_upto (fun s v => Ok (f s v)) n s with Ok last => last | Fail _ _ => s end.
Definition all_upto (p : Z -> bool) n := fold_upto (fun so_far v => so_far && p v) n true.
Definition keep_upto (p : Z -> bool) n := reverse (fold_upto (fun kept v => if p v then v :: kept else kept) n []).

Lemma fold_ok_upto_eq {S} (f : S -> Z -> result S) n s : fold_ok_upto f n s = fold_ok f (upto n) s.
Proof.
  enough (H : forall k i s ends, k = Z.to_nat (n + 1 - i) -> count_up f n i s ends = fold_ok f (ids i k) s)
    by (rewrite upto_eq; apply H; f_equal; lia).
  clear s. induction k as [|k IH]; intros i s [ends] left; cbn [count_up ids fold_ok]; generalize (nearer_end n i);
    destruct (Z.leb_spec i n); intros; try (easy || lia).
  destruct (f s i); [apply IH; lia | easy].
Qed.

Lemma fold_upto_eq {S} (f : S -> Z -> S) n s : fold_upto f n s = fold_left f (upto n) s.
Proof.
  unfold fold_upto. rewrite fold_ok_upto_eq. generalize s at 2. revert s. induction (upto n); cbn; auto.
Qed.

Lemma all_upto_eq p n : all_upto p n = forallb p (upto n).
Proof.
  unfold all_upto. rewrite fold_upto_eq. induction (upto n) as [|v l IH] using rev_ind; [easy|].
  rewrite fold_left_app, forallb_app, IH. cbn. now rewrite andb_true_r.
Qed.

Lemma keep_upto_eq p n : keep_upto p n = filter p (upto n).
Proof. unfold keep_upto. rewrite fold_upto_eq. apply keep_eq. Qed.

Global Opaque fold_ok_upto fold_upto all_upto keep_upto upto reverse count keep each add_up.
