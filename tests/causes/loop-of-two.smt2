; matching-loop
(declare-sort Person 0)
(declare-fun father (Person) Person)
(declare-fun mother (Person) Person)
(declare-fun age (Person) Int)
(declare-fun born (Person) Int)
(declare-fun height (Person) Int)
(declare-const ann Person)
(assert (forall ((p Person)) (! (> (height p) 30) :pattern ((height p)) :qid tall-enough)))
(assert (forall ((p Person)) (! (< (born (father p)) (- 2000 (age p))) :pattern ((age p)) :qid father-first))) ; cause
(assert (forall ((p Person)) (! (> (age (mother p)) (- 2000 (born p))) :pattern ((born p)) :qid mother-older))) ; cause
(assert (= (age ann) 30))
(assert (< (height ann) 170))
(check-sat)
