(set-option :check-proofs true)
(set-option :check-models true)
(declare-sort U 0)
(declare-fun f (U) U)
(declare-fun p (U) Bool)
(declare-const a U)
(declare-const b U)

; Instances are counted under their name, and go with their scope.
(push 1)
(assert (forall ((x U)) (! (=> (p x) (p (f x))) :pattern ((f x)) :qid step)))
(assert (p a))
(push 1)
(assert (not (p (f a))))
(check-sat)                                       ;> unsat
(get-instantiations)                              ;> (
                                                  ;>   (instantiations step :count 1
                                                  ;>     ((x a)))
                                                  ;> )
(pop 1)
(check-sat)                                       ;> sat
(get-value ((p (f (f a))) (exists ((x U)) (p x)))) ;> (((p (f (f a))) true) ((exists ((x U)) (p x)) true))
(pop 1)

; A finite model, and none of that size.
(push 1)
(assert (forall ((x U)) (and (distinct (f x) x) (= (f (f (f x))) x))))
(check-sat)                                       ;> sat
(assert (! (forall ((x U)) (or (= x a) (= x b))) :named two))
(assert (! (p a) :named idle))
(check-sat)                                       ;> unsat
(get-unsat-core)                                  ;> (two)
(pop 1)

; Alternations of numbers and of words.
(check-sat-assuming ((forall ((x Int)) (exists ((y Int)) (or (= x (* 2 y)) (= x (+ (* 2 y) 1)))))))   ;> sat
(check-sat-assuming ((forall ((x Int)) (exists ((y Int)) (= x (* 2 y))))))                           ;> unsat
(check-sat-assuming ((forall ((x Real) (z Real)) (=> (< x z) (exists ((y Real)) (< x y z))))))       ;> sat
(check-sat-assuming ((exists ((x Real)) (and (< 0 x) (forall ((y Real)) (=> (< 0 y) (<= x y)))))))   ;> unsat
(check-sat-assuming ((forall ((x (_ BitVec 32))) (exists ((y (_ BitVec 32))) (= (bvmul y #x00000003) x))))) ;> sat
(check-sat-assuming ((forall ((x (_ BitVec 32))) (exists ((y (_ BitVec 32))) (= (bvmul y #x00000006) x))))) ;> unsat
; The last variable of a name hides the others.
(check-sat-assuming ((forall ((x Int) (x Bool)) x)))                                                 ;> unsat

; A recursion is run backwards, and then proved right.
(push 1)
(define-fun-rec twice ((n Int)) Int (ite (<= n 0) 0 (+ 2 (twice (- n 1)))))
(declare-const k Int)
(check-sat-assuming ((= (twice k) 10)))           ;> sat
(get-value (k (twice 21)))                        ;> ((k 5) ((twice 21) 42))
(check-sat-assuming ((not (forall ((n Int)) (=> (>= n 0) (= (twice n) (* 2 n)))))))                  ;> unsat
(pop 1)

; A definition that no function satisfies.
(push 1)
(define-fun-rec endless ((n Int)) Int (+ (endless n) n))
(check-sat)                                       ;> unsat
(pop 1)

; Elimination.
(declare-const lo Int)
(declare-const hi Int)
(get-qe (exists ((x Int)) (and (< lo x) (< x lo))))     ;> false
(get-qe (forall ((x Int)) (or (< lo x) (<= x lo))))     ;> true
(get-qe (exists ((x Int)) (not (distinct x lo hi))))    ;> true
(get-qe (exists ((x Real)) (= lo (to_int x))))          ;> true

; What a division by zero gives may depend on nothing but its dividend.
(check-sat-assuming ((forall ((x Int)) (>= (div x 0) (div x lo)))))                   ;> sat
(get-value ((forall ((x Int)) (= (div x 0 1) (div x 0)))))        ;> (((forall ((x Int)) (= (div x 0 1) (div x 0))) true))

; Arrays over a finite sort.
(declare-const marks (Array U Bool))
(declare-const others (Array U Bool))
(check-sat-assuming ((forall ((x U)) (= (select marks x) (= x a))) (distinct a b) (distinct marks others)))  ;> sat
(check-sat-assuming ((forall ((x U)) (= (select marks x) (select others x))) (distinct marks others)))       ;> unsat

; Both are unsatisfiable, since the sort has one element. No model may overlook that.
(define-fun flags ((n Int)) (Array U Int) ((as const (Array U Int)) n))
(check-sat-assuming ((= (lambda ((x U)) x) (lambda ((x U)) a)) (distinct (store (flags 0) a 1) (flags 1))))  ;> unknown
(check-sat-assuming ((distinct (as @U_0 U) (as @U_1 U)) (forall ((x U) (y U)) (= x y))))                     ;> unknown

; A global definition keeps its meaning.
(reset)
(set-option :global-declarations true)
(push 1)
(define-fun-rec down ((n Int)) Int (ite (<= n 0) 7 (down (- n 1))))
(pop 1)
(check-sat-assuming ((distinct (down 2) 7)))      ;> unsat
(reset-assertions)
(check-sat-assuming ((distinct (down 2) 7)))      ;> unsat
