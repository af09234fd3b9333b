(set-option :print-success true)                 ;> success
(set-logic QF_UF)                                ;> success
(set-info :status unsat)                         ;> success
(set-option :no-such-option 1)                   ;> unsupported
(set-option :print-success false)
(get-option :timeout)                            ;> 0
(get-option :regular-output-channel)             ;> "stdout"
(get-info :name)                                 ;> (:name "Tollens")
(get-info :error-behavior)                       ;> (:error-behavior continued-execution)
(get-info :no-such-flag)                         ;> unsupported
(echo "say ""hi""")                              ;> "say ""hi"""
(declare-sort Box 1)
(define-sort Twice (X) (Box (Box X)))
(declare-const |a b| (Twice Bool))
(declare-fun open ((Twice Bool) Bool) Bool)
(declare-const p Bool)
(define-fun shut ((x (Twice Bool))) Bool (not (open x p)))
(assert (and p (! (open |a b| true) :named opened) (not (! (shut |a b|) :named closed))))
(push 2)
(get-info :assertion-stack-levels)               ;> (:assertion-stack-levels 2)
(assert (=> opened p))
(get-assertions)
;> ((and p (open |a b| true) (not (shut |a b|)))
;>  (=> (open |a b| true) p))
(check-sat)                                      ;> sat
(get-assignment)                                 ;> ((opened true) (closed false))
(get-value (p (shut |a b|) |a b|))
;> ((p true) ((shut |a b|) false) (|a b| (as @Box_0 (Box (Box Bool)))))
(get-value ((= |a b| (as @Box_0 (Twice Bool))))) ;> (((= |a b| (as @Box_0 (Twice Bool))) true))
(get-model)
;> (
;>   (define-fun |a b| () (Box (Box Bool)) (as @Box_0 (Box (Box Bool))))
;>   (define-fun open ((_arg_1 (Box (Box Bool))) (_arg_2 Bool)) Bool (ite (and (= _arg_1 (as @Box_0 (Box (Box Bool)))) (= _arg_2 true)) true false))
;>   (define-fun p () Bool true)
;> )
(check-sat-assuming (opened (not p)))            ;> unsat
(get-unsat-assumptions)                          ;> ((not p))
(exit)
(check-sat)
