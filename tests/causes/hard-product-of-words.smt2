; hard-assertion
(declare-const p (_ BitVec 64))
(declare-const q (_ BitVec 64))
(declare-const mask (_ BitVec 64))
(declare-const a (_ BitVec 128))
(declare-const b (_ BitVec 128))
(assert (= (bvand mask p) mask))
(assert (= (bvmul a b) (_ bv600 128)))
(assert (= (bvudiv a (_ bv7 128)) (_ bv3 128)))
(assert (= (bvmul ((_ zero_extend 64) p) ((_ zero_extend 64) q)) (_ bv56144800979458373118547334294631550349 128))) ; cause
(assert (bvult mask (bvadd p q)))
(check-sat)
