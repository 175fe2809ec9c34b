(** Gathers what the lines of a graph file say in tables. The specification's lists would take ten times the memory,
    so each line is read as if it were the first after the header. *)
From Coq Require Import Wf_nat.
From Wvc Require Import Lists Table Row GraphFile Neighbours.
Local Open Scope Z_scope.

Record edge_tables := EdgeTables { entry_count : Z; loop_count : Z; rows_read : table row }.
Record weight_tables := WeightTables { weights_read : table Q; weighed : table bool }.

(** The lists of [heading] are empty. *)
Record gathered := Gathered { heading : contents; all_edges : edge_tables; all_weights : weight_tables }.

Definition bare (c : contents) := Contents (form c) (stated_order c) (stated_size c) [] [].

Definition nothing_gathered :=
  Gathered nothing_read (EdgeTables 0 0 (blank 0 empty_row)) (WeightTables (blank 0 1%Q) (blank 0 false)).

Definition enlist (t : table row) (u v : Z) := set t u (append (get t u) v).

Definition record_edge (metis : bool) (n : Z) (s : edge_tables) (e : Z * Z) : result edge_tables :=
  let (u, v) := e in
  require (0 <? u) && (u <=? n) && (0 <? v) && (v <=? n) or "an edge has an end outside the graph" [];
  let t := enlist (rows_read s) u v in
  Ok (EdgeTables (entry_count s + 1) (if u =? v then loop_count s + 1 else loop_count s)
        (if metis then t else enlist t v u)).

Definition record_weight (s : weight_tables) (entry : Z * Q) : result weight_tables :=
  let (v, x) := entry in
  if get (weighed s) v then require Qeq_bool (get (weights_read s) v) x or "vertex # has two weights" [v]; Ok s
  else Ok (WeightTables (set (weights_read s) v (reduce x)) (set (weighed s) v true)).

Definition gather_line (s : gathered) (line : list token) : result gathered :=
  do c <- read_line (heading s) line;
  do es <- fold_ok (record_edge (is_metis c) (stated_order c)) (reverse (stated_edges c)) (all_edges s);
  do ws <- fold_ok record_weight (reverse (stated_weights c)) (all_weights s);
  Ok (Gathered (bare c) es ws).

(** A graph as the checker holds it. [entries_listed] is at least its number of edges. *)
Record file_graph := FileGraph { file_order : Z; file_weights : table Q; file_rows : table row; entries_listed : Z }.

(** The header of a DIMACS file can claim vertices for free, so its rows are not yet sorted. *)
Definition finish (s : gathered) : result file_graph :=
  let (c, es, ws) := s in
  let n := stated_order c in
  do _ <- has_counts (form c) n (stated_size c) (entry_count es) (loop_count es);
  do rows <- (if is_metis c then let t := sort_rows n (rows_read es) in do _ <- test_symmetry n t; Ok t
              else Ok (rows_read es));
  Ok (FileGraph n (weights_read ws) rows (entry_count es)).

(** * Soundness *)

Definition has_edges (metis : bool) n (es : list (Z * Z)) s :=
  entry_count s = entries_in es /\ loop_count s = loops es /\
  forall u v, (In (u, v) es -> 1 <= u <= n /\ 1 <= v <= n) /\
              (lists (rows_read s) u v <-> In (u, v) es \/ metis = false /\ In (v, u) es).

Definition has_weights (ws : list (Z * Q)) s :=
  (forall v x, In (v, x) ws -> get (weighed s) v = true /\ get (weights_read s) v == x) /\
  forall v, ~ In v (map fst ws) -> get (weights_read s) v == 1.

Definition starts_empty c := form c = NoHeader -> stated_edges c = [] /\ stated_weights c = [].

Definition gathers c s :=
  heading s = bare c /\ starts_empty c /\
  has_edges (is_metis c) (stated_order c) (stated_edges c) (all_edges s) /\
  has_weights (stated_weights c) (all_weights s).

Definition stands_for g (f : file_graph) :=
  vertex_count g = file_order f /\ weight g = get (file_weights f) /\ neighbours_of g (file_rows f).

Lemma gathers_nothing : gathers nothing_read nothing_gathered.
Proof.
  split; [easy|]. split; [easy|]. split; [do 2 (split; [easy|]) | split; [easy|]]; intros *; unfold lists; cbn;
    rewrite get_blank; cbn; [tauto | easy].
Qed.

Lemma lists_enlist t a b u v : lists (enlist t a b) u v <-> lists t u v \/ a = u /\ b = v.
Proof.
  unfold lists, enlist. rewrite get_set.
  destruct (Z.eqb_spec u a) as [->|]; rewrite ?entries_append, ?in_app_iff; cbn; intuition congruence.
Qed.

Lemma counter_cons (f : Z -> Z * Z -> Z) e es : (forall k a b, f (f k a) b = f (f k b) a) ->
  fold_left f (e :: es) 0 = f (fold_left f es 0) e.
Proof. intros swap. cbn. generalize 0. induction es as [|x es IH]; intros k; cbn; [easy|]. now rewrite swap, IH. Qed.

Lemma record_edge_sound metis n es s e s' :
  has_edges metis n es s -> record_edge metis n s e = Ok s' -> has_edges metis n (e :: es) s'.
Proof.
  destruct e as [a b]. unfold record_edge. intros (size & looped & rows) H. succeeded H. injection H as <-.
  split; [|split]; cbn [entry_count loop_count rows_read].
  - rewrite size. unfold entries_in. now rewrite counter_cons.
  - rewrite looped. unfold loops. rewrite counter_cons; [easy|]. intros k x y. now destruct (fst x =? _), (fst y =? _).
  - intros u v. destruct (rows u v) as [range old]. split; [intros [[= <- <-]|]; [lia | auto]|].
    clear - old. cbn [In]. rewrite !pair_equal_spec. destruct metis; rewrite !lists_enlist, old; intuition easy.
Qed.

Lemma record_weight_sound ws s e s' : has_weights ws s -> record_weight s e = Ok s' -> has_weights (e :: ws) s'.
Proof.
  destruct e as [u y]. unfold record_weight. intros [stated others] H.
  succeeded H; injection H as <-; split; cbn [map fst In weighed weights_read].
  - intros v x [[= <- <-]|]; auto using Qeq_bool_eq.
  - intros v ?. apply others. tauto.
  - intros v x. rewrite !get_set. intros [[= <- <-]|[]%stated]; [rewrite Z.eqb_refl; auto using reduce_eq|].
    destruct (Z.eqb_spec v u); [congruence | easy].
  - intros v ?. rewrite get_set. destruct (Z.eqb_spec v u); [intuition congruence | apply others; tauto].
Qed.

Lemma fold_ok_onto {S A} (R : list A -> S -> Prop) (f : S -> A -> result S) l s :
  (forall l s x s', R l s -> f s x = Ok s' -> R (x :: l) s') -> R l s ->
  forall news s', fold_ok f (reverse news) s = Ok s' -> R (news ++ l) s'.
Proof.
  intros step start news. rewrite reverse_eq. induction news as [|x news IH]; cbn; intros s' H; [congruence|].
  rewrite fold_ok_app in H. cbn in H. succeeded H. injection H as <-. eauto.
Qed.

Lemma metis_neighbours_more edge_weights n v es : forall line found all,
  metis_neighbours edge_weights n v line found = Ok all ->
  metis_neighbours edge_weights n v line (found ++ es) = Ok (all ++ es).
Proof.
  intros line. induction line as [[|t rest] IH] using (induction_ltof1 _ (@length _)); unfold ltof in *;
    intros found all; cbn [metis_neighbours]; [congruence|]. destruct edge_weights.
  - destruct rest as [|x rest]; [easy|]. destruct (vertex n t) as [u|], (rational x); try easy.
    apply (IH rest ltac:(cbn; lia) ((v, u) :: found)).
  - destruct (vertex n t) as [u|]; [|now destruct rest].
    specialize (IH rest ltac:(cbn; lia) ((v, u) :: found) all). now destruct rest.
Qed.

Lemma header_bare line c : header line = Ok c -> c = bare c.
Proof. unfold header, metis_header, counts. intros H. succeeded H; now apply ok_inj in H as <-. Qed.

Lemma read_line_more c line d : starts_empty c -> read_line (bare c) line = Ok d ->
  let both := Contents (form d) (stated_order d) (stated_size d) (stated_edges d ++ stated_edges c)
                (stated_weights d ++ stated_weights c) in
  read_line c line = Ok both /\ starts_empty both /\
  (stated_edges c = [] \/ stated_order d = stated_order c /\ is_metis d = is_metis c).
Proof.
  destruct c as [f n m es ws]. unfold bare, starts_empty, read_line. cbn [form stated_order stated_size].
  cbn [stated_edges stated_weights]. intros empty H. destruct (is_comment line); [injection H as <-; cbn; auto|].
  destruct f.
  - destruct empty as [-> ->]; [easy|]. rewrite H. destruct (is_empty line); [injection H as <-; cbn; auto|].
    apply header_bare in H. rewrite H. cbn. auto.
  - succeeded H; apply ok_inj in H as <-; (split; [easy|]); (split; [easy | now right]).
  - destruct (_ && _); [injection H as <-; cbn; auto|]. destruct (_ <? _); [|easy]. cbv zeta in *.
    destruct (if sizes then _ else _) as [rest|]; [|easy].
    destruct vertex_weights; [destruct (rational _); [|easy]|];
      (destruct (metis_neighbours _ _ _ _ []) eqn:E; [|easy]); apply (metis_neighbours_more _ _ _ es) in E;
      cbn [app] in E; rewrite E; apply ok_inj in H as <-; (split; [easy|]); (split; [easy | now right]).
Qed.

Theorem gather_line_sound c s line s' : gathers c s -> gather_line s line = Ok s' ->
  exists c', read_line c line = Ok c' /\ gathers c' s'.
Proof.
  unfold gather_line. intros (-> & empty & es & ws) H. succeeded H. injection H as <-.
  apply read_line_more in E as (read & empty' & same); [|easy]. eexists. split; [exact read|].
  split; [easy|]. split; [easy|]. split.
  - revert E0. apply (fold_ok_onto (has_edges (is_metis value) (stated_order value))); [apply record_edge_sound|].
    destruct same as [none|[-> ->]]; [rewrite none in * | easy]. destruct es as (? & ? & rows).
    do 2 (split; [easy|]). intros u v. specialize (rows u v). cbn [In] in *. tauto.
  - revert E1. apply (fold_ok_onto has_weights); [apply record_weight_sound | easy].
Qed.

Theorem finish_sound file c s f : fold_ok read_line (lines file) nothing_read = Ok c -> gathers c s ->
  finish s = Ok f -> exists g, denotes file g /\ stands_for g f.
Proof.
  destruct s as [h es ws]. intros read (eq & _ & (size & looped & rows) & stated & others) H.
  cbn [heading all_edges all_weights] in *. subst h. unfold finish in H.
  change (is_metis (bare c)) with (is_metis c) in H.
  cbn [bare form stated_order stated_size] in H. succeeded H. injection H as <-. destruct value.
  assert ((is_metis c = true -> symmetric (stated_edges c)) /\
          forall u v, lists value0 u v <-> lists (rows_read es) u v) as [both same].
  { succeeded E0; injection E0 as <-; [|easy]. split; [|intros; apply lists_sorted].
    intros _ u v e. destruct (rows u v) as [range there], (rows v u) as [_ back].
    pose proof (test_symmetry_sound _ _ _ E2 u v) as mirror. rewrite !lists_sorted, there, back in mirror.
    destruct mirror as [|[]]; auto; [now apply range | easy]. }
  exists {| vertex_count := stated_order c; weight := get (weights_read ws); edges := stated_edges c |}. split.
  - exists c. split; [easy|]. split; [rewrite size, looped in E; now destruct c|].
    do 3 (split; [easy|]). split; [apply stated | apply others].
  - do 2 (split; [easy|]). intros u v. unfold joined, is_vertex. cbn [edges vertex_count file_rows]. rewrite same.
    destruct (rows u v) as [range ->], (rows v u) as [range' _]. split; [|clear - range range'; tauto].
    clear - both. destruct (is_metis c); [specialize (both eq_refl v u)|]; tauto.
Qed.
