(set-option :check-proofs true)
(declare-sort-parameter A)
(declare-datatype Seq1 (par (T) ((empty) (add (first T) (rest (Seq1 T))))))
(declare-fun pick (A A) A)
(declare-const any A)
(define-fun same ((x A) (y A)) Bool (= x y))

; Instances are independent.
(assert (same (pick 1 2) 7))
(assert (same (pick true false) (not (as any Bool))))
(assert (as any Bool))
(check-sat)                                       ;> sat
(get-value ((pick 1 2) (pick true false)))        ;> (((pick 1 2) 7) ((pick true false) false))
(get-value (any))                                 ;> (error "sort-parameters.smt2:14:1: any has a sort parameter, which only an assertion or a definition may have")
(get-value ((pick 1 true)))                       ;> (error "sort-parameters.smt2:15:13: argument 1 of 'pick' must have sort Bool, but 1 has sort Int")

; An assertion holds for all sorts, and goes with its scope.
(push 1)
(assert (! (forall ((x A) (y A)) (or (same (pick x y) x) (same (pick x y) y))) :named picks))
(check-sat)                                       ;> unsat
(get-unsat-core)                                  ;> (picks)
(pop 1)
(check-sat)                                       ;> sat

; Not all its instances can be checked.
(push 1)
(define-fun-rec size ((s (Seq1 A))) Int (ite ((_ is empty) s) 0 (+ 1 (size (rest s)))))
(check-sat-assuming ((= (size (add 0.5 (as empty (Seq1 Real)))) 2)))            ;> unsat
(check-sat-assuming ((= (size (add 0.5 (as empty (Seq1 Real)))) 1)))            ;> unknown
(pop 1)

; An instance may give a function.
(define-fun itself ((x A)) A x)
(check-sat-assuming ((distinct (@ (itself (lambda ((x Int)) x)) 1) 1)))         ;> unsat
