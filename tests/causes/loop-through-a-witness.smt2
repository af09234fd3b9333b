; matching-loop
(declare-sort Job 0)
(declare-fun waits (Job Job) Bool)
(declare-fun start (Job) Int)
(declare-fun urgent (Job) Bool)
(declare-const first Job)
(assert (forall ((j Job)) (=> (urgent j) (< (start j) 10))))
(assert (forall ((j Job)) (! (exists ((k Job)) (and (waits k j) (> (start k) (start j)))) :pattern ((start j))))) ; cause
(assert (forall ((j Job)) (! (not (waits j j)) :pattern ((waits j j)))))
(assert (urgent first))
(check-sat)
