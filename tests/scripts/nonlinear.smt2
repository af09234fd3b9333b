(declare-const x Real)
(declare-const y Real)
(declare-const i Int)
(declare-const j Int)
(declare-fun f (Real) Real)

; Algebraic numbers are exact, and can be read back.
(push 1)
(assert (and (= (* x x) 2) (> x 0) (= (* y y y) x)))
(check-sat)
;> sat
(get-value (x (* x x) (* y y) (to_int (* 1000 x)) (< x 1.4142136)))
;> ((x (root-obj (+ (^ x 2) (- 2)) 2)) ((* x x) 2.0) ((* y y) (root-obj (+ (^ x 3) (- 2)) 1)) ((to_int (* 1000 x)) 1414) ((< x 1.4142136) true))
(check-sat-assuming ((distinct x (root-obj (+ (^ x 2) (- 2)) 2))))
;> unsat
(check-sat-assuming ((distinct (f x) (f (sqrt 2)))))
;> unsat
(pop 1)

; A sum of many roots is compared by its digits, and settled only if that fails.
(check-sat-assuming ((< 28.1 (+ (sqrt 2) (sqrt 3) (sqrt 5) (sqrt 7) (sqrt 11) (sqrt 13) (sqrt 17) (sqrt 19) (sqrt 23)) 28.3)))
;> sat
(get-value ((= (* (+ (sqrt 2) (sqrt 3)) (+ (sqrt 5) (sqrt 7))) (+ (sqrt 10) (sqrt 14) (sqrt 15) (sqrt 21)))))
;> (((= (* (+ (sqrt 2) (sqrt 3)) (+ (sqrt 5) (sqrt 7))) (+ (sqrt 10) (sqrt 14) (sqrt 15) (sqrt 21))) true))

(push 1)
(assert (and (= (* i j) 91) (< 1 i j)))
(check-sat)
;> sat
(get-value (i j (div j i) (mod (- j) i) (^ i 3) (^ j (- 1)) (^ 0 0) (int.pow2 i) ((_ iand 3) i j)))
;> ((i 7) (j 13) ((div j i) 1) ((mod (- j) i) 1) ((^ i 3) 343) ((^ j (- 1)) 0) ((^ 0 0) 1) ((int.pow2 i) 128) (((_ iand 3) i j) 5))
(pop 1)

; Dividing by zero is a function of the dividend, whatever makes the divisor zero.
(check-sat-assuming ((= y 0) (distinct (/ x y) (/ x 0))))
;> unsat
(check-sat-assuming ((= (* y y) 0) (= (/ x y) 5)))
;> sat
(check-sat-assuming ((distinct (csc x) (/ 1.0 (sin x)))))
;> unsat
(check-sat-assuming ((> j 0) (distinct (mod (+ i (mod 7 j)) j) (mod (+ i 7) j))))
;> unsat

(check-sat-assuming ((not (< 3.14159265358979 real.pi 3.14159265358980))))
;> unsat
(check-sat-assuming ((= x 1) (= y (exp x))))
;> sat
(get-value (y (sin real.pi) (cos (/ real.pi 3)) (< 2.718281828 y 2.718281829)))
;> ((y (exp 1.0)) ((sin real.pi) 0.0) ((cos (/ real.pi 3)) (/ 1.0 2.0)) ((< 2.718281828 y 2.718281829) true))
(check-sat-assuming ((< 3.2 x 6.2) (> (sin x) 0)))
;> unsat
(check-sat-assuming ((> i 2) (= (int.pow2 i) (+ (* 2 j) 1))))
;> unsat

(check-sat-assuming ((exists ((n Int)) (and (<= (- 3) n 3) (= (^ 2.0 n) 0.0)))))
;> unsat
(check-sat-assuming ((= (^ x i) 0.125) (= x 2)))
;> sat
(get-value (i))
;> ((i (- 3)))

; The witnesses are a square root and a quotient.
(check-sat-assuming ((> x 3) (forall ((z Real)) (distinct (* z z) x))))
;> unsat
(check-sat-assuming ((distinct x 0) (forall ((z Real)) (distinct (* z x) (+ y 1)))))
;> unsat
(check-sat-assuming ((forall ((z Real)) (> (+ (* z z) (* x z) y) 0)) (> x 5)))
;> sat

(assert (= x (root-obj (+ (^ x 2) 2) 1)))
;> (error "nonlinear.smt2:70:14: the polynomial has only 0 real roots")
