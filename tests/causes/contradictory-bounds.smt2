; contradictory-axioms
(declare-const low Int)
(declare-const high Int)
(declare-const step Int)
(declare-const i Int)
(assert (! (< low high) :named range-not-empty)) ; cause
(assert (! (> step 0) :named step-positive)) ; cause
(assert (! (<= low i high) :named i-in-range))
(assert (! (= low (+ high step)) :named wraps-around)) ; cause
(check-sat-assuming ((> i high)))
