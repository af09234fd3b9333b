; contradictory-axioms
(declare-sort Box 0)
(declare-fun box (Int) Box)
(declare-fun unbox (Box) Int)
(declare-fun size (Box) Int)
(declare-const b Box)
(assert (forall ((i Int)) (! (= (unbox (box i)) i) :qid unbox-box))) ; cause
(assert (forall ((c Box)) (! (> (size c) 0) :qid size-positive)))
(assert (forall ((c Box)) (! (>= (unbox c) 0) :qid unbox-natural))) ; cause
(push 1)
(assert (not (> (size b) (- 1))))
(check-sat)
