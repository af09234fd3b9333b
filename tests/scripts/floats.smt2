(declare-const x Float32)
(declare-const y Float32)
(declare-const m RoundingMode)
(define-fun tenth () Float32 ((_ to_fp 8 24) RNE 0.1))
(push)
(assert (= x (fp.add RNE tenth tenth)))
(assert (fp.lt ((_ to_fp 8 24) m 0.1) tenth))
(assert (distinct m RTZ))
(check-sat) ;> sat
(get-value (x m)) ;> ((x (fp #b0 #b01111100 #b10011001100110011001101)) (m RTN))
(get-value ((fp.to_real x) ((_ fp.to_ubv 4) RTP x))) ;> (((fp.to_real x) (/ 13421773.0 67108864.0)) (((_ fp.to_ubv 4) RTP x) #x1))
(get-value ((fp.div RNE x (_ -zero 8 24)) (fp.sqrt RNE (fp.neg x)))) ;> (((fp.div RNE x (_ -zero 8 24)) (_ -oo 8 24)) ((fp.sqrt RNE (fp.neg x)) (_ NaN 8 24)))
(get-value (((_ to_fp 2 2) RNA #b0011) ((_ to_fp 2 2) #b1111))) ;> ((((_ to_fp 2 2) RNA #b0011) (fp #b0 #b10 #b1)) (((_ to_fp 2 2) #b1111) (_ NaN 2 2)))
(get-value ((fp.add x x))) ;> (error "floats.smt2:14:13: 'fp.add' takes 3 arguments, not 2")
(get-value ((fp.lt x (_ NaN 5 11)))) ;> (error "floats.smt2:15:13: argument 2 of 'fp.lt' must have sort (_ FloatingPoint 8 24), but (_ NaN 5 11) has sort (_ FloatingPoint 5 11)")
(declare-const z (_ FloatingPoint 1 8)) ;> (error "floats.smt2:16:21: the exponent of a float has from 2 to 4095 bits, not 1")
(pop)
; There are two zeros, and one NaN.
(check-sat-assuming ((fp.eq x y) (distinct x y))) ;> sat
(check-sat-assuming ((fp.isNaN x) (fp.isNaN y) (distinct x y))) ;> unsat
(check-sat-assuming ((distinct (_ NaN 8 24) ((_ to_fp 8 24) #xffc00001)))) ;> unsat
; An open result is a function of the operands.
(check-sat-assuming ((fp.isZero x) (= y (fp.neg x)) (distinct (fp.min x y) (fp.min y x)))) ;> sat
(check-sat-assuming ((= x y) (distinct (fp.min x (_ +zero 8 24)) (fp.min y (_ +zero 8 24))))) ;> unsat
(check-sat-assuming ((fp.isNaN x) (= ((_ fp.to_sbv 8) m x) #x2a) (= (fp.to_real x) 7.5))) ;> sat
(get-value (((_ fp.to_sbv 8) m (_ NaN 8 24)) (fp.to_real (fp.neg x)))) ;> ((((_ fp.to_sbv 8) m (_ NaN 8 24)) #x2a) ((fp.to_real (fp.neg x)) (/ 15.0 2.0)))
(check-sat-assuming ((fp.isNaN x) (fp.isNaN y) (< (fp.to_real x) (fp.to_real y)))) ;> unsat
; Reals.
(declare-const r Real)
(declare-const s Real)
(check-sat-assuming ((< r s) (fp.gt ((_ to_fp 8 24) m r) ((_ to_fp 8 24) m s)))) ;> unsat
(check-sat-assuming ((fp.isNormal x) (= (* 3 (fp.to_real x)) 1))) ;> unsat
(check-sat-assuming ((= (* r r) 2) (> r 0) (= x ((_ to_fp 8 24) RTZ r)))) ;> sat
(get-value (x)) ;> ((x (fp #b0 #b01111111 #b01101010000010011110011)))
; Other theories.
(declare-fun f (RoundingMode) Int)
(declare-const n RoundingMode)
(check-sat-assuming ((distinct (f RNE) (f RNA) (f RTP) (f RTN) (f RTZ) (f n)))) ;> unsat
(check-sat-assuming ((forall ((z Float32)) (not (fp.gt z x))) (not (fp.isNaN x)))) ;> sat
(get-value (x)) ;> ((x (_ +oo 8 24)))
