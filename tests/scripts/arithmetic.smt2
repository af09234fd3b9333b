(declare-const x Int)
(declare-const y Int)
(declare-const r Real)
(declare-fun f (Real) Int)
(assert (and (= (+ x y) 1) (= (- x y) (- 7)) (= (* 3 r) x (- 3))))
(check-sat)                                              ;> sat
(get-value (x y r (/ y 6) (/ x 2)))
;> ((x (- 3)) (y 4) (r (- 1.0)) ((/ y 6) (/ 2.0 3.0)) ((/ x 2) (- (/ 3.0 2.0))))
(get-value ((div x 2) (mod x 2) (div x (- 2)) (mod x (- 2))))
;> (((div x 2) (- 2)) ((mod x 2) 1) ((div x (- 2)) 2) ((mod x (- 2)) 1))
(get-value ((abs x) (to_int (- 0.5)) (is_int r) ((_ divisible 2) y) (< x 0 y)))
;> (((abs x) 3) ((to_int (- 0.5)) (- 1)) ((is_int r) true) (((_ divisible 2) y) true) ((< x 0 y) true))
(get-value ((* 99999999999999999999 99999999999999999999)))
;> (((* 99999999999999999999 99999999999999999999) 9999999999999999999800000000000000000001))

; Division by zero is any function of the dividend.
(assert (and (= (div x 0) 5) (= (/ r 0) 0.25)))
(check-sat)                                              ;> sat
(get-value ((div (- 3) 0) (/ (- 1) 0)))                  ;> (((div (- 3) 0) 5) ((/ (- 1) 0) (/ 1.0 4.0)))
(check-sat-assuming ((= (div (- y 7) 0) 6)))             ;> unsat
(check-sat-assuming ((distinct (f r) (f (+ x 2)))))      ;> unsat
(reset)

; It is also what a division by an unknown divisor reads.
(declare-const w Int) (declare-const x Int) (declare-const y Int) (declare-const z Int)
(assert (> (mod w 0) 5))
(assert (> x (mod y z)))
(check-sat)                                              ;> sat
(reset)

; A logic without a theory leaves its names free, and numerals are real where there are no integers.
(set-logic QF_LRA)
(declare-fun div (Real) Real)
(assert (= (div 1) 2))
(check-sat)                                              ;> sat
(get-value ((div 1) 3))                                  ;> (((div 1) 2.0) (3 3.0))
