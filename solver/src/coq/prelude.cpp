#include "solver/src/coq/theorem.hpp"

namespace nullsat::coq {

const std::string_view prelude = R"coq(
Require Import Reals QArith Qreals List Bool FMapPositive ClassicalDescription Lra Lia.
From Coq.micromega Require VarMap EnvRing RingMicromega RMicromega.
Import ListNotations.
Local Open Scope R_scope.

Definition ite (c : Prop) (a b : R) : R := if excluded_middle_informative c then a else b.
Definition either (c p q : Prop) : Prop := (c -> p) /\ (~ c -> q).
(* SMT-LIB leaves a / 0 open, so each theorem is about every function by_zero. *)
Definition div (by_zero : R -> R) (a b : R) : R := ite (b = 0) (by_zero a) (a / b).

(* A checker of proofs, with a proof that it is sound. No theorem's statement uses it. *)
Module Nullsat.
Import EnvRing RingMicromega RMicromega PositiveMap.

Definition every {A} (P : positive -> A -> Prop) (m : t A) := forall k v, find k m = Some v -> P k v.
Lemma every_empty {A} P : every P (empty A).
Proof. intros k v. now rewrite gempty. Qed.
Lemma every_add {A} P k (v : A) m : every P m -> P k v -> every P (add k v m).
Proof. intros H K j w. rewrite PositiveMapAdditionalFacts.gsspec. destruct E.eq_dec; [congruence | apply H]. Qed.

(* Sets of signs. *)
Record signs := Signs { neg : bool; zero : bool; pos : bool }.
Definition Lt := Signs true false false.
Definition Eq := Signs false true false.
Definition Gt := Signs false false true.
Definition Le := Signs true true false.
Definition Ge := Signs false true true.
Definition Ne := Signs true false true.
Definition has s x := x < 0 /\ neg s = true \/ x = 0 /\ zero s = true \/ 0 < x /\ pos s = true.
Definition other s := Signs (negb (neg s)) (negb (zero s)) (negb (pos s)).
Definition meet s r := Signs (neg s && neg r) (zero s && zero r) (pos s && pos r).
Definition some s := neg s || zero s || pos s.
Definition within s r := negb (some (meet s (other r))).
Definition times s r :=
  Signs (neg s && pos r || pos s && neg r) (zero s && some r || some s && zero r) (neg s && neg r || pos s && pos r).
Definition plus s r :=
  Signs (neg s || neg r) (zero s && zero r || neg s && pos r || pos s && neg r) (pos s || pos r).
Fixpoint raised s n :=
  let square r := Signs false (zero r) (neg r || pos r) in
  match n with xH => s | xO n => square (raised s n) | xI n => times s (square (raised s n)) end.
Definition sign z := match z with Zneg _ => Lt | Z0 => Eq | Zpos _ => Gt end.

Ltac by_signs :=
  unfold has in *; repeat match goal with s : signs |- _ => destruct s end; cbn in *;
  repeat match goal with H : _ \/ _ |- _ => destruct H | H : _ /\ _ |- _ => destruct H end; subst;
  cbn in *; rewrite ?orb_true_r in *; cbn in *; rewrite ?orb_true_r in *;
  try first [left; split; [nra | easy] | right; left; split; [nra | easy] | right; right; split; [nra | easy] | lra].
Lemma has_any x : has (Signs true true true) x.
Proof. destruct (Rtotal_order x 0); by_signs. Qed.
Lemma has_other s x : has (other s) x <-> ~ has s x.
Proof.
  unfold has; cbn; rewrite !negb_true_iff, <- !not_true_iff_false.
  assert (x < 0 /\ x <> 0 /\ ~ 0 < x \/ ~ x < 0 /\ x = 0 /\ ~ 0 < x \/ ~ x < 0 /\ x <> 0 /\ 0 < x)
    as [|[|]] by lra; tauto.
Qed.
Lemma has_meet s r x : has s x -> has r x -> has (meet s r) x.
Proof. intros; by_signs. Qed.
Lemma has_some s x : has s x -> some s = true.
Proof. unfold some; intros; by_signs; easy. Qed.
Lemma has_within s r x : within s r = true -> has s x -> has r x.
Proof.
  unfold within; intros W H. apply NNPP; intros K%has_other. now rewrite (has_some _ _ (has_meet _ _ _ H K)) in W.
Qed.
Lemma has_times s r x y : has s x -> has r y -> has (times s r) (x * y).
Proof. unfold times, some; intros; by_signs. Qed.
Lemma has_plus s r x y : has s x -> has r y -> has (plus s r) (x + y).
Proof. destruct (Rtotal_order (x + y) 0); intros; by_signs. Qed.
Lemma has_raised s x n : has s x -> has (raised s n) (pow_pos Rmult x n).
Proof.
  assert (S : forall r y, has r y -> has (Signs false (zero r) (neg r || pos r)) (y * y)) by (intros; by_signs).
  intros; induction n; cbn [raised pow_pos]; auto using has_times.
Qed.
Lemma has_sign z : has (sign z) (IZR z).
Proof. destruct z; [right; left | right; right | left]; split; try easy; now apply IZR_lt. Qed.

(* Polynomials are those of micromega. *)
Definition poly := Pol Q.
Definition padd : poly -> poly -> poly := padd 0%Q Qplus Qeq_bool.
Definition psub : poly -> poly -> poly := psub 0%Q Qplus Qminus Qopp Qeq_bool.
Definition pmul : poly -> poly -> poly := pmul 0%Q 1%Q Qplus Qmult Qeq_bool.
Definition variable i : poly := norm 0%Q 1%Q Qplus Qmult Qminus Qopp Qeq_bool (PEX i).
Definition whole z : poly := Pc (inject_Z z).
Definition is_zero (p : poly) := match p with Pc c => Qeq_bool c 0 | _ => false end.

(* A literal is the number of a node, or its negative. Node 1 is true. *)
Inductive node := Input | Atom (p : positive) (s : signs) | Conj (ls : list Z) | Choice (c a b : Z).
Definition flip l := match l with Z0 => (-1)%Z | _ => Z.opp l end.
Definition index l := match l with Z0 => xH | Zpos i | Zneg i => i end.
Definition holds (B : positive -> Prop) l := match l with Zneg i => ~ B i | _ => B (index l) end.
Definition parts n := match n with Conj ls => ls | Choice c a b => [c; a; b] | _ => [] end.
Lemma holds_flip B l : holds B (flip l) <-> ~ holds B l.
Proof. destruct l; cbn; tauto. Qed.

(* The terms of a script. A formula names the literal that it equals. A comparison says that the difference of its
   sides is n / d times the polynomial of its literal. *)
Inductive term :=
| N (z : Z) | V (i : positive) | Add (a b : term) | Sub (a b : term) | Mul (a b : term) | Div (a b : term)
| Opp (a : term) | Pow (a : term) (n : positive).
Inductive relation := Less | AtMost | Equal | Unequal | AtLeast | Greater.
Inductive form :=
| B (i : positive) | Top | Bottom | Not (f : form) | Cmp (r : relation) (l : Z) (a b : term) (n : Z) (d : positive)
| And (l : Z) (f : form) (fs : list form) | Or (l : Z) (f : form) (fs : list form)
| Imp (l : Z) (f : form) (fs : list form) | Iff (l : Z) (f g : form) | If (l : Z) (c f g : form).
Inductive premise :=
| Term (i : positive) (a : term) | Form (i : positive) (f : form) | Clause (i : positive) (f : form) (fs : list form).
Definition product := (Z * list (positive * positive))%type.
Inductive step :=
| Gate (i : positive) (c : list Z) (g : Z)
| Resolve (i : positive) (c : list Z) (hints : list Z)
| Sum (i : positive) (c : list Z) (products : list product).

Definition numbered_term := (positive * term)%type.
Definition numbered_node := (positive * node)%type.
Definition Poly (i : positive) (a : term) : numbered_term := (i, a).
Definition Node (i : positive) (n : node) : numbered_node := (i, n).
Definition Power (p n : positive) := (p, n).
Definition Product (c : Z) factors : product := (c, factors).

Definition children f :=
  match f with
  | Not f => [f] | And _ f fs | Or _ f fs | Imp _ f fs => f :: fs | Iff _ f g => [f; g] | If _ c f g => [c; f; g]
  | _ => []
  end.
Lemma by_children (P : form -> Prop) : (forall f, Forall P (children f) -> P f) -> forall f, P f.
Proof.
  intros H; fix IH 1; intros f; apply H; destruct f; cbn; repeat (apply Forall_cons; [apply IH |]);
  try apply Forall_nil.
  all: induction fs; constructor; [apply IH | assumption].
Qed.

Definition chain {A} (op : Prop -> Prop -> Prop) (meaning : A -> Prop) :=
  fix chain (first : Prop) (rest : list A) : Prop :=
    match rest with [] => first | f :: rest => op first (chain (meaning f) rest) end.
Definition relate r (x y : R) :=
  match r with
  | Less => x < y | AtMost => x <= y | Equal => x = y | Unequal => x <> y | AtLeast => x >= y | Greater => x > y
  end.
Definition allowed r :=
  match r with Less => Lt | AtMost => Le | Equal => Eq | Unequal => Ne | AtLeast => Ge | Greater => Gt end.
Lemma has_allowed r x y : has (allowed r) (x - y) <-> relate r x y.
Proof.
  unfold has; assert (T : true = true <-> 0 = 0) by easy; assert (F : false = true <-> 0 = 1) by (split; [easy | lra]).
  destruct r; cbn; rewrite ?T, ?F; lra.
Qed.

Section Meaning.
Variables (real : positive -> R) (prop : positive -> Prop).

Fixpoint value a :=
  match a with
  | N z => IZR z | V i => real i | Add a b => value a + value b | Sub a b => value a - value b
  | Mul a b => value a * value b | Div a b => value a / value b | Opp a => - value a
  | Pow a n => value a ^ Pos.to_nat n
  end.
Fixpoint truth f : Prop :=
  match f with
  | B i => prop i | Top => True | Bottom => False | Not f => ~ truth f
  | Cmp r _ a b _ _ => relate r (value a) (value b)
  | And _ f fs => chain and truth (truth f) fs
  | Or _ f fs => chain or truth (truth f) fs
  | Imp _ f fs => chain (fun p q => p -> q) truth (truth f) fs
  | Iff _ f g => truth f <-> truth g
  | If _ c f g => either (truth c) (truth f) (truth g)
  end.
Definition says p :=
  match p with
  | Term i a => real i = value a | Form i f => prop i <-> truth f | Clause _ f fs => chain or truth (truth f) fs
  end.

Definition at_ (p : poly) := eval_pol Rplus Rmult Q2R real p.
Lemma at_add p q : at_ (padd p q) = at_ p + at_ q.
Proof. apply (eval_pol_add Rsor QSORaddon). Qed.
Lemma at_sub p q : at_ (psub p q) = at_ p - at_ q.
Proof. apply (eval_pol_sub Rsor QSORaddon). Qed.
Lemma at_mul p q : at_ (pmul p q) = at_ p * at_ q.
Proof. apply (eval_pol_mul Rsor QSORaddon). Qed.
Lemma at_pow p n : at_ (pow_pos pmul p n) = pow_pos Rmult (at_ p) n.
Proof. induction n; cbn [pow_pos]; now rewrite ?at_mul, ?IHn. Qed.
Lemma at_whole z : at_ (whole z) = IZR z.
Proof. cbn; unfold Q2R; cbn; lra. Qed.
Lemma at_zero p : is_zero p = true -> at_ p = 0.
Proof. destruct p; try easy. intros H%Qeq_true. now rewrite <- Q2R_0. Qed.
Lemma pow_to_nat x n : x ^ Pos.to_nat n = pow_pos Rmult x n.
Proof.
  induction n; rewrite ?Pos2Nat.inj_xI, ?Pos2Nat.inj_xO; cbn [pow_pos pow Nat.mul];
  rewrite ?Nat.add_0_r, ?pow_add, ?IHn; [easy | easy | apply pow_1].
Qed.

Notation "'do' x <- e ; f" := (match e with Some x => f | None => None end) (at level 200, x pattern, only parsing).
Definition guard {A} (b : bool) (x : A) := if b then Some x else None.
Ltac open_up :=
  unfold guard in *;
  repeat match goal with
  | H : Some _ = Some _ |- _ => injection H as H; try subst
  | H : match ?e with _ => _ end = Some _ |- _ => destruct e eqn:?; try discriminate H
  | H : match ?e with _ => _ end = true |- _ => destruct e eqn:?; try discriminate H
  | H : _ && _ = true |- _ => apply andb_prop in H as []
  | H : Z.eqb _ _ = true |- _ => apply Z.eqb_eq in H; try subst
  end.

Fixpoint expand (shared : t poly) a : option poly :=
  let both op a b := do p <- expand shared a; do q <- expand shared b; Some (op p q) in
  match a with
  | N z => Some (whole z)
  | V i => Some (match find i shared with Some p => p | None => variable i end)
  | Add a b => both padd a b | Sub a b => both psub a b | Mul a b => both pmul a b
  | Div a b => do p <- expand shared a; do q <- expand shared b;
               match q with Pc c => guard (negb (Qeq_bool c 0)) (pmul (Pc (Qred (/ c))) p) | _ => None end
  | Opp a => do p <- expand shared a; Some (psub (whole 0) p)
  | Pow a n => do p <- expand shared a; Some (pow_pos pmul p n)
  end.
Definition sound_reals := every (fun i p => real i = at_ p).
Lemma expand_sound shared a : sound_reals shared -> forall p, expand shared a = Some p -> value a = at_ p.
Proof.
  intros S; induction a; cbn [expand value]; intros; open_up;
  rewrite ?at_add, ?at_sub, ?at_mul, ?at_pow, ?at_whole, ?pow_to_nat;
  rewrite ?(IHa _ eq_refl), ?(IHa1 _ eq_refl), ?(IHa2 _ eq_refl); try lra.
  - destruct find eqn:F; [now apply S | apply (eval_pol_norm Rsor QSORaddon real (PEX i))].
  - change (at_ (Pc ?c)) with (Q2R c). rewrite (Qeq_eqR _ _ (Qred_correct _)), Q2R_inv_ext.
    destruct Qeq_bool; [easy | lra].
Qed.

Variables (polynomial : positive -> poly) (graph : t node).
Definition means (b : positive -> Prop) i n :=
  match n with
  | Input => prop i
  | Atom p s => has s (at_ (polynomial p))
  | Conj ls => forall l, List.In l ls -> holds b l
  | Choice c x y => (holds b c -> holds b x) /\ (~ holds b c -> holds b y)
  end.

Variable b : positive -> Prop.
Hypothesis b_true : b xH.
Hypothesis b_graph : every (fun i n => b i <-> means b i n) graph.
Notation "! l" := (holds b l) (at level 1).
Definition all ls := forall l, List.In l ls -> !l.
Definition any ls := ~ all (List.map flip ls).

Definition member l ls := existsb (Z.eqb l) ls.
Definition entails xs ys := member (-1) xs || forallb (fun y => Z.eqb y 1 || member y xs) ys.
Definition same xs ys := entails xs ys && entails ys xs.
Definition is_conj l ls :=
  same [l] ls ||
  match l with Zpos i => match find i graph with Some (Conj cs) => same cs ls | _ => false end | _ => false end.
Definition is_choice l c x y :=
  (Z.eqb c 1 || Z.eqb x y) && Z.eqb l x || Z.eqb c (-1) && Z.eqb l y ||
  match l with
  | Zpos i => match find i graph with Some (Choice c' x' y') => Z.eqb c c' && Z.eqb x x' && Z.eqb y y' | _ => false end
  | _ => false
  end.
Lemma member_sound l ls : member l ls = true -> List.In l ls.
Proof. now intros (x & H & ->%Z.eqb_eq)%existsb_exists. Qed.
Lemma entails_sound xs ys : entails xs ys = true -> all xs -> all ys.
Proof.
  intros [H%member_sound | H]%orb_prop A y Y; [now apply A in H |].
  rewrite forallb_forall in H. apply H, orb_prop in Y as [->%Z.eqb_eq | Y%member_sound]; auto.
Qed.
Lemma same_sound xs ys : same xs ys = true -> all xs <-> all ys.
Proof. intros []%andb_prop; split; now apply entails_sound. Qed.
Lemma all_nil : all [] <-> True.
Proof. easy. Qed.
Lemma all_cons l ls : all (l :: ls) <-> !l /\ all ls.
Proof. unfold all; cbn [List.In]; intuition (subst; auto). Qed.
Lemma is_conj_sound l ls : is_conj l ls = true -> !l <-> all ls.
Proof.
  intros [H | H]%orb_prop; open_up; rewrite <- (same_sound _ _ H).
  - rewrite all_cons, all_nil; tauto.
  - now apply (b_graph _ (Conj _)).
Qed.
Lemma is_choice_sound l c x y : is_choice l c x y = true -> !l <-> (!c -> !x) /\ (~ !c -> !y).
Proof.
  intros [[[[H | H]%orb_prop K]%andb_prop | H]%orb_prop | H]%orb_prop; open_up.
  4: now apply (b_graph _ (Choice _ _ _)).
  2: destruct (classic !c).
  all: cbn; tauto.
Qed.

(* The signs that a true literal leaves to its polynomial. *)
Definition bound l :=
  match find (index l) graph with
  | Some (Atom p s) => Some (p, match l with Zneg _ => other s | _ => s end)
  | _ => None
  end.
Lemma bound_sound l p s : bound l = Some (p, s) -> !l <-> has s (at_ (polynomial p)).
Proof.
  unfold bound; intros; open_up. apply b_graph in Heqo; cbn [means] in Heqo.
  destruct l; cbn [holds index] in *; rewrite ?has_other; tauto.
Qed.

Definition is_comparison l r p n d :=
  match bound l with
  | Some (k, s) => is_zero (psub (pmul (whole (Zpos d)) p) (pmul (whole n) (polynomial k))) &&
                   within (times (sign n) s) (allowed r) && within (times (sign n) (other s)) (other (allowed r))
  | None => is_zero (psub (pmul (whole (Zpos d)) p) (whole n)) &&
            if Z.eqb l 1 then within (sign n) (allowed r) else Z.eqb l (-1) && within (sign n) (other (allowed r))
  end.
Lemma is_comparison_sound l r p n d : is_comparison l r p n d = true -> !l <-> has (allowed r) (at_ p).
Proof.
  assert (D : 0 < IZR (Zpos d)) by now apply IZR_lt.
  assert (S : forall s x, IZR (Zpos d) * at_ p - x = 0 -> has s x -> has s (at_ p)).
  { revert D; generalize (IZR (Zpos d)) (at_ p); clear; intros; by_signs. }
  pose proof (has_sign n) as N.
  unfold is_comparison; destruct (bound l) as [[k s]|] eqn:L; intros; open_up;
  apply at_zero in H as Z; rewrite at_sub, ?at_mul, !at_whole in Z.
  - rewrite (bound_sound _ _ _ L). destruct (classic (has s (at_ (polynomial k)))).
    + split; [intros _ | easy]. apply (S _ _ Z), (has_within _ _ _ H1), has_times; easy.
    + split; [easy | intros K; exfalso; revert K].
      apply has_other, (S _ _ Z), (has_within _ _ _ H0), has_times, has_other; easy.
  - split; [intros _ | easy]. now apply (S _ _ Z), (has_within _ _ _ H0).
  - split; [easy | intros K; exfalso; revert K]. now apply has_other, (S _ _ Z), (has_within _ _ _ H1).
Qed.

Definition each {A} (f : A -> option Z) :=
  fix each xs := match xs with [] => Some [] | x :: xs => do l <- f x; do ls <- each xs; Some (l :: ls) end.
Fixpoint deny l ls := match ls with [] => [flip l] | k :: ls => l :: deny k ls end.
Fixpoint literal (reals : t poly) (props : t Z) f : option Z :=
  let one := literal reals props in
  match f with
  | B i => match find i props, find i graph with Some l, _ => Some l | _, Some Input => Some (Zpos i) | _, _ => None end
  | Top => Some 1%Z | Bottom => Some (-1)%Z | Not f => do l <- one f; Some (flip l)
  | Cmp r l x y n d => do p <- expand reals (Sub x y); guard (is_comparison l r p n d) l
  | And l f fs => do k <- one f; do ks <- each one fs; guard (is_conj l (k :: ks)) l
  | Or l f fs => do k <- one f; do ks <- each one fs; guard (is_conj (flip l) (List.map flip (k :: ks))) l
  | Imp l f fs => do k <- one f; do ks <- each one fs; guard (is_conj (flip l) (deny k ks)) l
  | Iff l f g => do x <- one f; do y <- one g; guard (is_choice l x y (flip y)) l
  | If l c f g => do k <- one c; do x <- one f; do y <- one g; guard (is_choice l k x y) l
  end.
Definition sound_props := every (fun i l => prop i <-> !l).
Lemma each_sound one : forall fs ks, each one fs = Some ks ->
  Forall (fun f => forall l, one f = Some l -> truth f <-> !l) fs -> forall P k, (P <-> !k) ->
  (chain and truth P fs <-> all (k :: ks)) /\ (chain or truth P fs <-> any (k :: ks)) /\
  (chain (fun p q => p -> q) truth P fs <-> ~ all (deny k ks)).
Proof.
  unfold any; induction fs; cbn [each]; intros ks E F P k K; open_up; cbn [chain deny List.map].
  - rewrite !all_cons, all_nil, holds_flip, K. destruct (classic !k); tauto.
  - inversion_clear F. destruct (IHfs _ eq_refl H0 _ _ (H _ Heqo)) as (-> & -> & ->).
    rewrite !(all_cons k), (all_cons (flip k)), holds_flip, K. cbn [List.map]. destruct (classic !k); tauto.
Qed.
Lemma literal_sound reals props : sound_reals reals -> sound_props props ->
  forall f l, literal reals props f = Some l -> truth f <-> !l.
Proof.
  intros SR SP f; induction f as [f IH] using by_children; destruct f; cbn [literal truth children] in *; intros k H;
  open_up; repeat (apply Forall_cons_iff in IH as [? IH]);
  repeat match goal with I : forall l, ?e = Some l -> _, E : ?e = Some _ |- _ => specialize (I _ E) end;
  try match goal with E : each _ _ = _, K : truth _ <-> _ |- _ =>
    destruct (each_sound _ _ _ E IH _ _ K) as (A & O & I) end;
  try match goal with C : _ = true |- _ => apply is_conj_sound in C || apply is_choice_sound in C end;
  unfold any in *; rewrite ?holds_flip in *.
  - now apply SP.
  - symmetry; now apply (b_graph _ Input).
  - cbn; tauto.
  - cbn; tauto.
  - tauto.
  - now rewrite (is_comparison_sound _ _ _ _ _ Heqb1), <- (expand_sound _ _ SR _ Heqo), <- has_allowed.
  - now rewrite A.
  - rewrite O, <- Heqb0. split; [apply NNPP | tauto].
  - rewrite I, <- Heqb0. split; [apply NNPP | tauto].
  - rewrite H, H0, Heqb0. destruct (classic !z); tauto.
  - unfold either; now rewrite H, H0, H1.
Qed.

(* A clause is kept as its facts, which cannot all hold. *)
Definition sound_clauses := every (fun _ facts => ~ all facts).

Definition is_gate facts g :=
  let side l := match g with Zneg _ => l | _ => flip l end in
  existsb (fun denied => entails facts (g :: denied))
    match find (index g) graph, g with
    | Some (Conj cs), Zneg _ => [cs]
    | Some (Conj cs), _ => List.map (fun c => [flip c]) cs
    | Some (Choice c x y), _ => [[c; side x]; [flip c; side y]]
    | _, _ => []
    end.
Lemma is_gate_sound facts g : is_gate facts g = true -> ~ all facts.
Proof.
  intros (d & D & E)%existsb_exists [G A]%(entails_sound _ _ E)%all_cons.
  destruct find as [n|] eqn:F; [apply b_graph in F | easy]. destruct n; try easy; cbn [means] in F.
  - destruct g; cbn [holds index] in G, F; [| | destruct D as [<- | []]; now apply G, F].
    all: apply in_map_iff in D as (c & <- & C); apply all_cons in A as [A _]; rewrite holds_flip in A; now apply A, F.
  - destruct D as [<- | [<- | []]], g; cbn [holds index] in G, F; rewrite !all_cons, ?holds_flip in A; tauto.
Qed.

Definition key l := match l with Zneg i => xI i | _ => xO (index l) end.
Definition assume known l : t Z := add (key l) l known.
Definition is_known known l := match find (key l) known with Some k => Z.eqb k l | None => false end.
Fixpoint propagate (clauses : t (list Z)) known hints :=
  match hints with
  | [] => false
  | hint :: hints =>
    match option_map (filter (fun l => negb (is_known known l))) (find hint clauses) with
    | Some [] => true
    | Some [l] => propagate clauses (assume known (flip l)) hints
    | _ => propagate clauses known hints
    end
  end.
Definition resolves clauses facts hints :=
  let known := fold_right (fun l known => assume known l) (empty Z) (1%Z :: facts) in
  existsb (fun l => is_known known (flip l)) facts || propagate clauses known hints.
Definition sound_known := every (fun _ l => !l).
Lemma is_known_sound known l : sound_known known -> is_known known l = true -> !l.
Proof. unfold is_known; intros K H; open_up; eauto. Qed.
Lemma propagate_sound clauses hints : sound_clauses clauses ->
  forall known, sound_known known -> propagate clauses known hints <> true.
Proof.
  intros C; induction hints as [|h hs IH]; intros known K; [easy |]. cbn [propagate].
  destruct find as [c|] eqn:F; cbn [option_map]; auto.
  assert (O : ~ all (filter (fun l => negb (is_known known l)) c)).
  { intros A; apply (C _ _ F); intros l L. destruct (is_known known l) eqn:E; [eauto using is_known_sound |].
    apply A, filter_In. now rewrite E. }
  destruct filter as [|l []]; auto; [now destruct O |].
  apply IH, every_add, holds_flip; [easy |]. rewrite all_cons, all_nil in O; tauto.
Qed.
Lemma resolves_sound clauses facts hints : sound_clauses clauses -> resolves clauses facts hints = true -> ~ all facts.
Proof.
  intros C H A.
  assert (K : sound_known (fold_right (fun l known => assume known l) (empty Z) (1%Z :: facts))).
  { apply every_add; [| easy]. clear H; induction facts; [apply every_empty |].
    apply all_cons in A as []. apply every_add; tauto. }
  apply orb_prop in H as [(l & L & H)%existsb_exists | H]; [| now apply propagate_sound in H].
  apply is_known_sound, holds_flip in H; auto.
Qed.

Definition signs_of bounds p :=
  fold_right (fun l s => match l with Some (q, r) => if Pos.eqb q p then meet r s else s | None => s end)
    (Signs true true true) bounds.
Definition multiply bounds '((c, factors) : product) :=
  fold_right (fun '(k, n) '(p, s) => (pmul (pow_pos pmul (polynomial k) n) p, times (raised (signs_of bounds k) n) s))
    (whole c, sign c) factors.
Definition total bounds :=
  fold_right (fun x '(q, r) => let (p, s) := multiply bounds x in (padd p q, plus s r)) (whole 0, Eq).
Definition adds_up facts products := let (p, s) := total (List.map bound facts) products in is_zero p && within s Ne.
Lemma adds_up_sound facts products : adds_up facts products = true -> ~ all facts.
Proof.
  unfold adds_up; intros H A. set (fits := fun x : poly * signs => has (snd x) (at_ (fst x))).
  assert (S : forall k, has (signs_of (List.map bound facts) k) (at_ (polynomial k))).
  { clear H; intros k; induction facts as [|l]; [apply has_any |]. apply all_cons in A as [L A]. cbn.
    destruct (bound l) as [[q r]|] eqn:E; [destruct (Pos.eqb_spec q k) as [-> |] |]; try now apply IHfacts.
    apply has_meet; [now apply (bound_sound _ _ _ E) | now apply IHfacts]. }
  revert H S; generalize (List.map bound facts) as bounds; intros.
  assert (W : forall c, fits (whole c, sign c)).
  { intros; unfold fits; cbn [fst snd]; rewrite at_whole; apply has_sign. }
  assert (M : forall x, fits (multiply bounds x)).
  { intros [c fs]; induction fs as [|[k n]]; [apply W |]. cbn [multiply fold_right] in *. destruct fold_right.
    unfold fits in *; cbn [fst snd] in *. rewrite at_mul, at_pow. auto using has_times, has_raised. }
  assert (T : fits (total bounds products)).
  { clear H; induction products as [|x xs]; [apply (W Z0) |]. specialize (M x). unfold total in *; cbn [fold_right].
    destruct fold_right, multiply. unfold fits in *; cbn [fst snd] in *. rewrite at_add. now apply has_plus. }
  destruct total. apply andb_prop in H as [Z%at_zero H]. apply (has_within _ _ _ H) in T. cbn [fst] in T.
  destruct T as [[]|[[]|[]]]; easy || lra.
Qed.

Fixpoint refutes clauses steps :=
  match steps with
  | [] => false
  | s :: steps =>
    let '(Gate i c _ | Resolve i c _ | Sum i c _) := s in
    let facts := List.map flip c in
    match s with
    | Gate _ _ g => is_gate facts g | Resolve _ _ hints => resolves clauses facts (List.map index hints)
    | Sum _ _ ps => adds_up facts ps
    end && match facts with [] => true | _ => refutes (add i facts clauses) steps end
  end.
Lemma refutes_sound steps : forall clauses, sound_clauses clauses -> refutes clauses steps <> true.
Proof.
  induction steps as [|[] steps IH]; try easy; intros clauses C [H K]%andb_prop;
  [apply is_gate_sound in H | apply (resolves_sound _ _ _ C) in H | apply adds_up_sound in H].
  all: destruct (List.map flip c); [now apply H | revert K; now apply IH, every_add].
Qed.

Fixpoint read reals props clauses premises :=
  match premises with
  | [] => Some clauses
  | Term i a :: rest => do p <- expand reals a; read (add i p reals) props clauses rest
  | Form i f :: rest => do l <- literal reals props f; read reals (add i l props) clauses rest
  | Clause i f fs :: rest =>
    do l <- literal reals props f; do ls <- each (literal reals props) fs;
    read reals props (add i (nodup Z.eq_dec (List.map flip (l :: ls))) clauses) rest
  end.
Lemma read_sound premises : Forall says premises -> forall reals props clauses result,
  read reals props clauses premises = Some result ->
  sound_reals reals -> sound_props props -> sound_clauses clauses -> sound_clauses result.
Proof.
  induction 1 as [|[] rest S _ IH]; cbn [read]; intros ? ? ? ? H SR SP SC; open_up; try easy;
  apply (IH _ _ _ _ H); try easy; apply every_add; try easy; cbn [says] in S; pose proof (literal_sound _ _ SR SP) as L.
  - rewrite S; eauto using expand_sound.
  - rewrite S; auto.
  - apply (each_sound _ _ _ Heqo0) with (k := z) in S; [| apply Forall_forall | ]; auto.
    intros A; apply S; intros k K; now apply A, nodup_In.
Qed.
End Meaning.

Fixpoint build top graph (nodes : list (positive * node)) :=
  match nodes with
  | [] => Some graph
  | (i, n) :: rest =>
    if forallb (fun l => Pos.ltb (index l) i) (Zpos top :: parts n) then build i (add i n graph) rest else None
  end.
(* Whatever the variables are, the nodes up to top have truth values that fit. *)
Definition solvable real prop polynomial top graph := exists b : positive -> Prop, forall c,
  (forall i, (i <= top)%positive -> c i = b i) ->
  c xH /\ every (fun i n => c i <-> means real prop polynomial c i n) graph.
Lemma build_sound real prop polynomial nodes : forall top graph result, build top graph nodes = Some result ->
  solvable real prop polynomial top graph -> exists top, solvable real prop polynomial top result.
Proof.
  induction nodes as [|[i n] rest IH]; cbn [build]; intros top graph result H S; [injection H as <-; eauto |].
  destruct forallb eqn:F; [apply (IH _ _ _ H) | easy]. destruct S as [b S]. rewrite forallb_forall in F.
  exists (fun j => if Pos.eqb j i then means real prop polynomial b i n else b j); intros c C.
  assert (O : forall j, (j < i)%positive -> c j = b j).
  { intros; rewrite C by lia; destruct (Pos.eqb_spec j i); [lia | easy]. }
  assert (P : forall l, List.In l (parts n) -> holds c l = holds b l).
  { intros l L. assert (E : c (index l) = b (index l)) by (apply O, Pos.ltb_lt, F; now right).
    destruct l; cbn in *; now rewrite E. }
  assert (T : (top < i)%positive) by (apply Pos.ltb_lt, (F (Zpos top)); now left).
  destruct (S c); [intros; apply O; lia |]. split; [| apply every_add]; try easy.
  rewrite C, Pos.eqb_refl by lia. destruct n; cbn in *; try easy.
  - split; intros K l L; [rewrite P | rewrite <- P]; auto.
  - now rewrite !P by auto.
Qed.

Definition check (polynomials : list (positive * term)) nodes premises steps :=
  let table := fold_left (fun m '(k, a) => add k (expand (empty _) a) m) polynomials (empty _) in
  let polynomial k := match find k table with Some (Some p) => p | _ => whole 0 end in
  match build 1 (empty _) nodes with
  | Some graph =>
    match read polynomial graph (empty _) (empty _) (empty _) premises with
    | Some clauses => refutes polynomial graph clauses steps
    | None => false
    end
  | None => false
  end.

Record fact := Fact { claim : Prop; evidence : claim }.
Theorem sound polynomials nodes premises steps : check polynomials nodes premises steps = true ->
  forall reals props facts,
  List.map claim facts = List.map (says (VarMap.find 0 reals) (VarMap.find True props)) premises -> False.
Proof.
  unfold check; intros H reals props facts E.
  destruct build as [graph|] eqn:G; [| easy]. destruct read as [clauses|] eqn:R; [| easy].
  match type of H with refutes ?p _ _ _ = _ =>
    apply (build_sound (VarMap.find 0 reals) (VarMap.find True props) p) in G as (top & b & S)
  end.
  - destruct (S b) as [T M]; [easy |]. revert H. apply (refutes_sound _ _ _ _ b T M).
    refine (read_sound _ _ _ _ b T M _ _ _ _ _ _ R (every_empty _) (every_empty _) (every_empty _)).
    apply (Forall_map _ (fun P => P)). rewrite <- E. apply Forall_map, Forall_forall; intros; apply evidence.
  - exists (fun _ => True); intros c C. split; [now rewrite C | apply every_empty].
Qed.

Definition agree facts := eq_refl (List.map claim facts).

(* What holds of the terms that are no polynomials. *)
Definition same_real (x : R) := Fact (x = x) eq_refl.
Definition same_prop (p : Prop) := Fact (p <-> p) (iff_refl p).
Lemma ite_cases c a b : (~ c \/ a = ite c a b) /\ (c \/ b = ite c a b).
Proof. unfold ite; destruct excluded_middle_informative; tauto. Qed.
Definition ite_then c a b := Fact _ (proj1 (ite_cases c a b)).
Definition ite_else c a b := Fact _ (proj2 (ite_cases c a b)).
Lemma div_cases f a b : b = 0 \/ b * div f a b = a.
Proof. unfold div, ite; destruct excluded_middle_informative; [now left | right; now field]. Qed.
Definition quotient f a b := Fact _ (div_cases f a b).
Lemma differ_or (x y : R) (P : Prop) : (x = y -> P) -> x <> y \/ P.
Proof. destruct (Req_dec x y); tauto. Qed.
Lemma at_equal {A} {f g : R -> A} {x y} : f = g -> x = y -> f x = g y.
Proof. congruence. Qed.
Strategy expand [value truth says chain relate claim VarMap.find].
End Nullsat.
)coq";

} // namespace nullsat::coq
