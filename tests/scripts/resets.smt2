(set-option :global-declarations true)
(set-option :rlimit 100000)
(push 1)
(declare-const p Bool)
(assert (! (and p (not p)) :named never))
(pop 1)
(check-sat-assuming (p))      ;> sat
(assert never)
(check-sat)                   ;> unsat
(reset-assertions)
(check-sat-assuming (p))      ;> sat
(reset)
(get-option :rlimit)          ;> 0
(declare-sort p 0)
(declare-const p p)
(reset-assertions)
(declare-const p Bool)
(set-option :rlimit 1)
(assert p)
(check-sat)                   ;> unknown
(get-info :reason-unknown)    ;> (:reason-unknown resourceout)
(set-option :rlimit 0)
(check-sat)                   ;> sat
