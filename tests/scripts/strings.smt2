(declare-const x String)
(declare-const y String)
(declare-const n Int)
(check-sat) ;> sat
(get-value ((str.len "\u{48}\u0049é\u{30000}\x""") (str.++ (_ char #x5c) "\u{1F600}"""))) ;> (((str.len "\u{48}\u0049é\u{30000}\x""") 15) ((str.++ (_ char #x5c) "\u{1F600}""") "\u{5c}\u{1f600}"""))
(get-value ((str.substr "abc" 1 9) (str.indexof "abc" "" 3) (str.indexof "abc" "" 4) (str.update "abc" 2 "xy"))) ;> (((str.substr "abc" 1 9) "bc") ((str.indexof "abc" "" 3) 3) ((str.indexof "abc" "" 4) (- 1)) ((str.update "abc" 2 "xy") "abx"))
(get-value ((str.replace "ab" "" "c") (str.replace_all "aaa" "aa" "b") (str.to_upper "aé1"))) ;> (((str.replace "ab" "" "c") "cab") ((str.replace_all "aaa" "aa" "b") "ba") ((str.to_upper "aé1") "A\u{e9}1"))
(get-value ((str.replace_re "baab" (re.* (str.to.re "a")) "_") (str.replace_re_all "baab" (re.* (str.to_re "a")) "_"))) ;> (((str.replace_re "baab" (re.* (str.to.re "a")) "_") "_baab") ((str.replace_re_all "baab" (re.* (str.to_re "a")) "_") "b__b"))
(get-value ((str.to_int "007") (str.to_int "") (int.to.str (- 1)) (str.from_code 196608))) ;> (((str.to_int "007") 7) ((str.to_int "") (- 1)) ((int.to.str (- 1)) "") ((str.from_code 196608) ""))
(get-value ((= (re.* (re.opt re.allchar)) re.all) (str.in_re "aaa" (re.loop (str.to_re "a") 2)))) ;> (((= (re.* (re.opt re.allchar)) re.all) true) ((str.in_re "aaa" (re.loop (str.to_re "a") 2)) true))
(get-value ((str.len n))) ;> (error "strings.smt2:11:13: argument 1 of 'str.len' must be a string or a sequence, but n has sort Int")
(get-value ((seq.nth x 0))) ;> (error "strings.smt2:12:13: 'seq.nth' takes a sequence; for a string, use 'str.at'")
(get-value (seq.empty)) ;> (error "strings.smt2:13:13: 'seq.empty' needs its sort; give it with 'as'")
; Equations, with and without loops.
(check-sat-assuming ((= (str.++ x "a") (str.++ "b" x)))) ;> unsat
(check-sat-assuming ((= (str.++ "ab" x) (str.++ x "ba")) (= (str.len x) 5))) ;> sat
(get-value (x)) ;> ((x "ababa"))
(check-sat-assuming ((= (str.++ "ab" x) (str.++ x "ba")) (= (str.len x) (* 2 n)))) ;> unsat
; A text may differ from another by being the shorter, or the longer.
(check-sat-assuming ((distinct x y) (str.in_re (str.++ x y) (re.* (str.to_re "a"))) (<= (str.len x) (str.len y)))) ;> sat
(check-sat-assuming ((distinct x y) (str.in_re (str.++ x y) (re.* (str.to_re "a"))) (>= (str.len x) (str.len y)))) ;> sat
(check-sat-assuming ((distinct x y) (str.in_re (str.++ x y) (re.* (str.to_re "a"))) (= (str.len x) (str.len y)))) ;> unsat
; Languages and their lengths.
(check-sat-assuming ((str.in_re x (re.* ((_ re.^ 6) re.allchar))) (= (str.len x) (+ 1 (* 2 n))))) ;> unsat
(check-sat-assuming ((str.in_re x (re.+ (re.range "0" "9"))) (= (str.at x n) "-"))) ;> unsat
(check-sat-assuming ((str.in_re (str.++ x "-" y) (re.++ (re.* (str.to_re "ab")) (str.to_re "a-bb"))) (= (str.len x) 3))) ;> sat
(get-value (x y)) ;> ((x "aba") (y "bb"))
(check-sat-assuming ((= (str.to_int x) 42) (= (str.len x) 4) (= y (str.rev x)))) ;> sat
(get-value (y)) ;> ((y "2400"))
(check-sat-assuming ((str.< x y) (str.<= y x))) ;> unsat
(check-sat-assuming ((> (str.len x) 5000000000))) ;> unknown
; Sequences.
(declare-const s (Seq Int))
(declare-const b (Seq Bool))
(check-sat-assuming ((< (- 1) n (seq.len s)) (distinct (seq.nth (seq.update s n (seq.unit 3)) n) 3))) ;> unsat
(check-sat-assuming ((= (seq.len s) 2) (= (seq.nth s 1) 7) (= s (seq.rev s)) (= (seq.nth s 2) 9))) ;> sat
(get-value (s (seq.nth s 2) (seq.extract s 2 1))) ;> ((s (seq.++ (seq.unit 7) (seq.unit 7))) ((seq.nth s 2) 9) ((seq.extract s 2 1) (as seq.empty (Seq Int))))
(check-sat-assuming ((> (seq.len b) 0) (not (seq.contains b (seq.unit true))) (not (seq.contains b (seq.unit false))))) ;> unsat
