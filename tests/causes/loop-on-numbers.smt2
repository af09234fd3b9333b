; matching-loop
(declare-const a (Array Int Int))
(declare-const n Int)
(declare-const k Int)
(declare-fun valid (Int) Bool)
(assert (forall ((i Int)) (! (=> (valid i) (and (<= 0 i) (< i n))) :pattern ((valid i)) :qid in-range)))
(assert (forall ((i Int)) (! (< (select a i) (select a (+ i 1))) :pattern ((select a i)) :qid ascending))) ; cause
(assert (valid k))
(assert (not (> (select a k) n)))
(check-sat)
