(** Rational arithmetic in lowest terms, with a short cut for integers. *)
From Coq Require Export QArith Lia Lqa.
From Coq Require Import Bool Qround.

Definition is_integer (x : Q) := Pos.eqb (Qden x) 1.

Definition reduce (x : Q) : Q :=
  if is_integer x then x else
  let g := Z.gcd (Qnum x) (Zpos (Qden x)) in Qmake (Qnum x / g) (Z.to_pos (Zpos (Qden x) / g)).

Definition add x y := if is_integer x && is_integer y then Qmake (Qnum x + Qnum y) 1 else reduce (x + y).
Definition sub x y := if is_integer x && is_integer y then Qmake (Qnum x - Qnum y) 1 else reduce (x - y).
Definition mul x y :=
  if is_integer x && is_integer y then (if Z.eqb (Qnum x) 1 then y else Qmake (Qnum x * Qnum y) 1) else reduce (x * y).
Definition leq x y := if is_integer x && is_integer y then Z.leb (Qnum x) (Qnum y) else Qle_bool x y.
Definition is_positive x := Z.ltb 0 (Qnum x).
Definition not_negative x := Z.leb 0 (Qnum x).
Definition larger x y := if leq x y then y else x.
Definition zero : Q := 0.
Definition clamp x := if is_positive x then x else zero.

Lemma reduce_eq x : reduce x == x.
Proof.
  destruct x as [p q]. unfold reduce. destruct (is_integer _); [easy|]. unfold Qeq. cbn [Qnum Qden].
  destruct (Z.gcd_divide_l p (Zpos q)) as [a Ha], (Z.gcd_divide_r p (Zpos q)) as [b Hb].
  pose proof (Z.gcd_nonneg p (Zpos q)). set (g := Z.gcd _ _) in *. clearbody g.
  assert (0 < g)%Z by (destruct g; lia). assert (0 < b)%Z by nia.
  rewrite Ha, Hb, !Z.div_mul, Z2Pos.id by lia. ring.
Qed.

Ltac integer_case x y :=
  destruct (is_integer x && is_integer y) eqn:E; [|try apply reduce_eq];
  [apply andb_prop in E as [Ex%Pos.eqb_eq Ey%Pos.eqb_eq]; destruct x, y; cbn in Ex, Ey; subst|..].

Lemma add_eq x y : add x y == x + y.
Proof. unfold add. integer_case x y. unfold Qeq. cbn. lia. Qed.
Lemma sub_eq x y : sub x y == x - y.
Proof. unfold sub. integer_case x y. unfold Qeq. cbn. lia. Qed.
Lemma mul_eq x y : mul x y == x * y.
Proof. unfold mul. integer_case x y. destruct (Z.eqb _ 1) eqn:E; unfold Qeq; cbn in *; nia. Qed.

Lemma leq_iff x y : leq x y = true <-> x <= y.
Proof. unfold leq. integer_case x y; [unfold Qle; cbn; lia | apply Qle_bool_iff]. Qed.

Lemma not_negative_iff x : not_negative x = true <-> 0 <= x.
Proof. unfold not_negative, Qle. cbn. lia. Qed.

Lemma is_positive_spec x : BoolSpec (0 < x) (x <= 0) (is_positive x).
Proof. unfold is_positive, Qlt, Qle. cbn. destruct (Z.ltb_spec 0 (Qnum x)); constructor; lia. Qed.

Lemma larger_le x y b : larger x y <= b <-> x <= b /\ y <= b.
Proof.
  unfold larger. pose proof (leq_iff x y) as H. destruct (leq x y).
  - assert (x <= y) by now apply H. lra.
  - assert (~ x <= y) by now rewrite <- H. lra.
Qed.

Lemma leq_spec x y : BoolSpec (x <= y) (y < x) (leq x y).
Proof.
  pose proof (leq_iff x y) as H. destruct (leq x y); constructor; [now apply H | apply Qnot_le_lt; now rewrite <- H].
Qed.

Lemma larger_cases x y : x <= y /\ larger x y == y \/ y <= x /\ larger x y == x.
Proof. unfold larger. destruct (leq_spec x y); lra. Qed.

Lemma clamp_spec x : 0 <= x /\ clamp x == x \/ x <= 0 /\ clamp x == 0.
Proof. unfold clamp, zero. destruct (is_positive_spec x); lra. Qed.

Lemma clamp_bounds x : 0 <= clamp x /\ x <= clamp x.
Proof. pose proof (clamp_spec x). lra. Qed.

(** Rounds down to a multiple of [unit]. The unit 0 asks for no rounding. *)
Definition round_down (unit : Z) (b : Q) : Q := if Z.ltb 0 unit then inject_Z (Qfloor b / unit * unit) else b.

Lemma round_down_le unit k b : inject_Z (k * unit) <= b -> inject_Z (k * unit) <= round_down unit b.
Proof.
  unfold round_down. destruct (Z.ltb_spec 0 unit); [|easy].
  intros le%Qfloor_resp_le. rewrite Qfloor_Z in le. rewrite <- Zle_Qle.
  apply Z.mul_le_mono_nonneg_r; [lia|]. apply Z.div_le_lower_bound; lia.
Qed.

Definition divide (x : Q) (d : Z) := reduce (x / inject_Z d).

Lemma divide_le x y d : (0 < d)%Z -> inject_Z d * x <= y -> x <= divide y d.
Proof.
  intros pos le. unfold divide. rewrite reduce_eq. rewrite Zlt_Qlt in pos. apply Qle_shift_div_l; [easy | lra].
Qed.

Global Opaque add sub mul leq larger clamp reduce divide.
