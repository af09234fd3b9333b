; matching-loop
(declare-sort Tree 0)
(declare-fun left (Tree) Tree)
(declare-fun right (Tree) Tree)
(declare-fun level (Tree) Int)
(declare-fun label (Tree) Int)
(declare-const top Tree)
(assert (forall ((t Tree)) (>= (label t) 0)))
(assert (! (forall ((t Tree)) ; cause
  (! (and (= (level (left t)) (+ (level t) 1)) (= (level (right t)) (+ (level t) 2))) :pattern ((level t)))) :named levels))
(assert (= (level top) (label top)))
(check-sat)
