(set-option :check-proofs true)
(declare-fun f (Int Int) Int)
(declare-fun g (Int) Int)
(get-value ((f 1)))                               ;> (error "higher-order.smt2:4:13: 'f' takes 2 arguments, not 1")
(declare-const h (-> Int Int))
(declare-fun p ((-> Int Int)) Bool)

; Congruence on functions and on their partial applications.
(check-sat-assuming ((= g (f 1)) (distinct (g 2) (f 1 2))))                     ;> unsat
(check-sat-assuming ((= g h) (p g) (not (p h))))                                ;> unsat
(check-sat-assuming ((distinct ((f 1) 2) (@ f 1 2))))                           ;> unsat
(check-sat-assuming ((= h (f 1)) (= (f 1 2) 5) (distinct g h)))                 ;> sat
(get-value ((h 2) (= g h) (= h (f 1))))           ;> (((h 2) 5) ((= g h) false) ((= h (f 1)) true))

; Extensionality, also with finitely many functions.
(check-sat-assuming ((forall ((x Int)) (= (g x) (h x))) (p g) (not (p h))))     ;> unsat
(declare-const b1 (-> Bool Bool))
(declare-const b2 (-> Bool Bool))
(declare-const b3 (-> Bool Bool))
(check-sat-assuming ((distinct b1 b2) (= (b1 true) (b2 true) true) (b1 false))) ;> sat
(get-value (b1))                                  ;> ((b1 (lambda ((_x_1 Bool)) true)))
(check-sat-assuming ((distinct b1 b2 b3) (= (b1 true) (b2 true) (b3 true))))    ;> unsat

; Lambdas.
(check-sat-assuming ((= g (lambda ((x Int)) (+ x 1))) (> (g 1) 1)))             ;> sat
(get-value ((g 41) ((lambda ((x Int) (y Int)) (- x y)) 5 3)))   ;> (((g 41) 42) (((lambda ((x Int) (y Int)) (- x y)) 5 3) 2))
(check-sat-assuming ((= g (lambda ((x Int)) (+ (g x) 1)))))                     ;> unsat
(check-sat-assuming ((p (lambda ((x Int)) (+ x x))) (not (p (lambda ((y Int)) (* 2 y))))))           ;> unsat

; A variable matches a prefix, and a function can be updated.
(check-sat-assuming ((forall ((k (-> Int Int))) (=> (= (k 3) 4) (p k))) (= (f 1 3) 4) (not (p (f 1))))) ;> unsat
(check-sat-assuming ((forall ((k (-> Int Int))) (or (distinct (k 0) (g 0)) (= (k 1) (g 1))))))       ;> unsat

; In a datatype.
(declare-datatype Box ((box (content (-> Int Int)))))
(declare-const c Box)
(check-sat-assuming ((= c (box g)) (distinct (@ (content c) 1) (g 1))))         ;> unsat
(check-sat-assuming ((= (@ (content c) 1) 9)))                                  ;> sat
