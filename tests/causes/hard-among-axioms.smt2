; hard-assertion
(declare-sort Account 0)
(declare-fun balance (Account) Int)
(declare-fun limit (Account) Int)
(declare-const a Account)
(declare-const b Account)
(declare-const p Int)
(declare-const q Int)
(assert (forall ((c Account)) (! (>= (balance c) (limit c)) :pattern ((balance c)) :qid within-limit)))
(assert (forall ((c Account)) (! (<= (limit c) 0) :pattern ((limit c)) :qid limit-is-debt)))
(assert (= (balance a) (+ p (balance b))))
(assert (! (and (> q 0) (= (* p p) (+ 1 (* 991 q q)))) :named pell)) ; cause
(assert (> (* 2 (balance b)) 7))
(check-sat)
