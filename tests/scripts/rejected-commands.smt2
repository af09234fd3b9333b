; In a file nobody sees an error in time, so an answer that it may have changed is withheld.
(declare-const p Bool)
(push 1)
(assert (and p missing))      ;> (error "rejected-commands.smt2:4:16: unknown symbol 'missing'")
(check-sat)                   ;> unknown
(get-info :reason-unknown)    ;> (:reason-unknown rejected-command)
(get-value (p))               ;> (error "rejected-commands.smt2:7:1: the last answer was unknown, since a command was rejected")
(check-sat-assuming (false))  ;> unsat
(pop 1)
(check-sat)                   ;> sat
(push 1)
(assert false)
(pop 2)                       ;> (error "rejected-commands.smt2:13:1: cannot pop 2 of 1 pushed levels")
(check-sat)                   ;> unknown
(reset-assertions)
(check-sat)                   ;> sat
(asert false)                 ;> (error "rejected-commands.smt2:17:2: unknown command 'asert'")
(check-sat)                   ;> unknown
