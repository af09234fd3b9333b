; How soon can a workshop finish four orders?
;
; Each order passes a saw, a lathe and a paint booth in its own sequence, and a machine takes one order at a
; time. The unknowns are the minutes at which the steps start.
(set-logic QF_IDL)
(set-option :produce-unsat-cores true)
(set-option :minimal-unsat-cores true)
(declare-const chair-saw Int) (declare-const chair-lathe Int) (declare-const chair-paint Int)
(declare-const table-saw Int) (declare-const table-lathe Int) (declare-const table-paint Int)
(declare-const shelf-saw Int) (declare-const shelf-lathe Int) (declare-const shelf-paint Int)
(declare-const stool-saw Int) (declare-const stool-lathe Int) (declare-const stool-paint Int)
(declare-const finish Int)

(define-fun before ((start Int) (minutes Int) (next Int)) Bool (<= (+ start minutes) next))
(define-fun route ((a Int) (la Int) (b Int) (lb Int) (c Int) (lc Int)) Bool
  (and (<= 0 a) (before a la b) (before b lb c) (before c lc finish)))
(define-fun apart ((a Int) (la Int) (b Int) (lb Int)) Bool (or (before a la b) (before b lb a)))
(define-fun machine ((a Int) (la Int) (b Int) (lb Int) (c Int) (lc Int) (d Int) (ld Int)) Bool
  (and (apart a la b lb) (apart a la c lc) (apart a la d ld) (apart b lb c lc) (apart b lb d ld) (apart c lc d ld)))

(assert (route chair-saw 30 chair-lathe 45 chair-paint 20))
(assert (route table-saw 50 table-lathe 25 table-paint 40))
(assert (route shelf-paint 35 shelf-saw 20 shelf-lathe 15))
(assert (route stool-lathe 40 stool-saw 15 stool-paint 25))
(assert (! (machine chair-saw 30 table-saw 50 shelf-saw 20 stool-saw 15) :named one-saw))
(assert (! (machine chair-lathe 45 table-lathe 25 shelf-lathe 15 stool-lathe 40) :named one-lathe))
(assert (! (machine chair-paint 20 table-paint 40 shelf-paint 35 stool-paint 25) :named one-booth))

(echo "Is there a schedule of 160 minutes?")
;> "Is there a schedule of 160 minutes?"
(check-sat-assuming ((= finish 160)))
;> sat
(get-value (chair-saw table-saw shelf-saw stool-saw))
;> ...

(echo "Is there a shorter one? If not, which machines are in the way?")
;> "Is there a shorter one? If not, which machines are in the way?"
(check-sat-assuming ((< finish 160)))
;> unsat
(get-unsat-core)
;> (one-saw one-booth)
