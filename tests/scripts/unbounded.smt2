; Branching on variables alone would never end on these.
(set-option :rlimit 5000000)
(declare-const x Int) (declare-const y Int) (declare-const z Int)
(declare-const r Real) (declare-const s Real)
(check-sat-assuming ((= (+ (* 6 x) (* 10 y)) (+ (* 4 z) 1))))                    ;> unsat
(check-sat-assuming ((= (+ x y) (* 2 z)) (= (- x y) 1)))                         ;> unsat
(check-sat-assuming ((= x (* 5 y)) (<= 1 (- x (* 5 z)) 4)))                      ;> unsat
(check-sat-assuming ((is_int r) (not (is_int (+ r 1)))))                         ;> unsat
(check-sat-assuming ((= (- x y) r) (< 0 r 1)))                                   ;> unsat
(check-sat-assuming ((= (- x y) (+ r s)) (< 0 r 0.5) (< 0 s 0.5)))               ;> unsat
(check-sat-assuming ((<= 1 (+ (* 1009 x) (* 1013 y) (* 1019 z)) 2) (> x 100)))   ;> sat
(check-sat-assuming ((<= 0 (- (* 1000000 x) (* 700001 y)) 99999)
                     (<= 1 (- (* 1000001 x) (* 700000 y)) 10)))                  ;> unsat
(declare-const w Int)
(check-sat-assuming ((= (+ (* 229 w) (* 144 x) (* (- 277) z)) (- 232))
                     (< (- 127) (+ (* 285 z) (* 300 y) (* (- 61) x) (* 125 w)) 13)
                     (<= (+ (* 195 z) (* (- 139) x) (* 190 w)) 96)))             ;> sat
