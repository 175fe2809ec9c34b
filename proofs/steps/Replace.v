(** The step [replace]. *)
From Wvc Require Import Frame Gadget.

Definition max_replaced := 8%Z.

(** Whether some of [news], numbered from n + 1, can join the fresh vertices [J] and stand in for [chosen], with a
    weight of at least [need]. *)
Fixpoint has_match F (chosen J : list Z) (n : Z) (news : list fresh) (need : Q) :=
  negb (is_positive need) ||
  match news with
  | [] => false
  | (x, neighbours) :: rest =>
      forallb (fun u => if (u <=? size F)%Z then touches F chosen u else negb (mem u J)) neighbours
      && has_match F chosen (Z.succ n :: J) (Z.succ n) rest (sub need x)
      || has_match F chosen J (Z.succ n) rest need
  end.

(** Tries every independent way to extend [chosen] from [X]. *)
Fixpoint all_match F (news : list fresh) (X chosen : list Z) (need : Q) :=
  match X with
  | [] => has_match F chosen [] (size F) news need
  | x :: rest =>
      all_match F news rest chosen need
      && (touches F chosen x || all_match F news rest (x :: chosen) (add need (w F x)))
  end.

Fixpoint distinct_and_live F (X : list Z) :=
  match X with [] => true | x :: rest => live F x && negb (mem x rest) && distinct_and_live F rest end.

Definition replace F (c : Q) (X : list Z) (news : list fresh) : result (frame * Q) :=
  require not_negative c or "the amount to bank is negative" [];
  require (0 <? count X)%Z or "the step replaces no vertex" [];
  require (count X <=? max_replaced)%Z or "the step replaces more than # vertices" [max_replaced];
  require (count news <=? max_replaced)%Z or "the step makes more than # fresh vertices" [max_replaced];
  require distinct_and_live F X or "the replaced vertices are not distinct and live" [];
  require forallb (fun y => forallb (fun u => (size F <? u)%Z || live F u && negb (mem u X)) (snd y)) news
    or "a neighbour is not an outside vertex" [];
  require all_match F news X [] (- c)
    or "an independent subset of the replaced vertices has no match among the fresh ones" [];
  do G <- add_all (delete_all F X) news;
  Ok (G, c).

(** * Soundness *)

Lemma has_match_sound F I kept chosen : independent F I -> incl kept I -> incl chosen I ->
  (forall u, In u kept -> (u <= size F)%Z) ->
  forall news J n need, (size F <= n)%Z -> (forall u, In u J -> (size F < u)%Z) ->
  has_match F chosen J n news need = true -> extends (J ++ kept) n news need.
Proof.
  intros ind sub picked old. induction news as [|[x l] news IH]; intros J n need later new; cbn [has_match];
    (destruct (is_positive_spec need); [cbn [negb orb] | intros; now apply enough]); [easy|].
  intros [[free more]%andb_prop|more]%orb_prop; [|apply skip, IH; auto; lia].
  apply pick with (g' := Number.sub need x); [|rewrite sub_eq; lra|].
  - intros u Hu. rewrite forallb_forall in free. specialize (free u Hu). rewrite in_app_iff.
    destruct (Z.leb_spec u (size F)).
    + apply (touches_outside F _ I) in free; auto. intros [?%new|?%sub]; [lia | easy].
    + intros [|?%old]; [now destruct (mem_spec u J) | lia].
  - apply (IH (Z.succ n :: J)); [lia | | easy]. intros u [<-|]; [lia | auto].
Qed.

Lemma all_match_sound F I news : independent F I -> forall X chosen need, incl chosen I ->
  all_match F news X chosen need = true ->
  exists chosen' g, incl chosen' I /\ need + sum (fun v => inside I v (w F v)) X <= g /\
                    has_match F chosen' [] (size F) news g = true.
Proof.
  intros ind. induction X as [|x X IH]; cbn [all_match sum]; intros chosen need sub H.
  - exists chosen, need. repeat split; auto. lra.
  - apply andb_prop in H as [without with_x]. unfold inside at 1. destruct (mem_spec x I).
    + apply orb_prop in with_x as [T|H]; [now apply (touches_outside F _ I) in T|].
      apply IH in H as (C & g & ? & le & ?); [|now apply incl_cons]. rewrite add_eq in le.
      exists C, g. repeat split; auto. lra.
    + apply IH in without as (C & g & ? & ? & ?); [|easy]. exists C, g. repeat split; auto. lra.
Qed.

Theorem replace_sound F c X news G c' : valid F -> replace F c X news = Ok (G, c') -> reduces F G c'.
Proof.
  unfold replace. intros V H. succeeded H. injection H as <- <-.
  apply (gadget_sound _ _ _ _ _ V E6). intros I kept ind sub old.
  apply (all_match_sound F I) in E5 as (chosen & g & picked & le & M); [|easy..].
  exists g. split; [lra|]. now apply (has_match_sound F I kept chosen ind sub picked old news []).
Qed.
