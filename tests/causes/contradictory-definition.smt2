; contradictory-axioms
(declare-const n Int)
(declare-const m Int)
(define-fun-rec count ((k Int)) Int (ite (= k 3) (+ 1 (count k)) k)) ; cause
(assert (< m n))
(assert (not (= (count 3) (* 2 n))))
(check-sat)
