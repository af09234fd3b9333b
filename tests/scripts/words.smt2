(declare-const x (_ BitVec 8))
(declare-const n Int)
(assert (= (bvmul x #x03) (_ bv1 8)))
(assert (= n (sbv_to_int x)))
(check-sat)                                      ;> sat
(get-value (x n (bv2nat x) ((_ int_to_bv 3) n))) ;> ((x #xab) (n (- 85)) ((bv2nat x) 171) (((_ int_to_bv 3) n) #b011))
(get-value ((bvudiv x #x00) (bvsmod x #x07)))    ;> (((bvudiv x #x00) #xff) ((bvsmod x #x07) #x06))
(get-value ((bvsaddo x x) (bvnego x)))           ;> (((bvsaddo x x) true) ((bvnego x) false))
(get-value ((bvadd x #b1)))                      ;> (error "words.smt2:9:13: argument 2 of 'bvadd' must have sort (_ BitVec 8), but #b1 has sort (_ BitVec 1)")
(get-value (((_ extract 8 0) x)))                ;> (error "words.smt2:10:13: index 8 of 'extract' is outside a bit-vector of width 8")
(check-sat-assuming ((bvult x #x80)))            ;> unsat
