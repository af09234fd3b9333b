; Does a pipelined processor compute what its instruction set says?
;
; Three instructions run back to back. Each result reaches the register file two cycles late, so the
; pipeline forwards it to the instructions that follow. The ALU and the registers' contents are
; uninterpreted: what is proved here holds for every word size and every operation.
(set-logic QF_UF)
(set-option :produce-unsat-cores true)
(declare-sort Register 0)
(declare-sort Word 0)
(declare-sort Opcode 0)
(declare-fun alu (Opcode Word Word) Word)
(declare-fun initial (Register) Word)

; Instruction i is "dest_i := op_i(left_i, right_i)".
(declare-const op1 Opcode) (declare-const dest1 Register) (declare-const left1 Register) (declare-const right1 Register)
(declare-const op2 Opcode) (declare-const dest2 Register) (declare-const left2 Register) (declare-const right2 Register)
(declare-const op3 Opcode) (declare-const dest3 Register) (declare-const left3 Register) (declare-const right3 Register)

; The specification: one instruction at a time.
(define-fun result1 () Word (alu op1 (initial left1) (initial right1)))
(define-fun after1 ((r Register)) Word (ite (= r dest1) result1 (initial r)))
(define-fun result2 () Word (alu op2 (after1 left2) (after1 right2)))
(define-fun after2 ((r Register)) Word (ite (= r dest2) result2 (after1 r)))
(define-fun result3 () Word (alu op3 (after2 left3) (after2 right3)))

; The implementation: the register file is stale, and two bypasses make up for it.
(declare-const near-bypass Bool)
(declare-const far-bypass Bool)
(declare-const near-has-priority Bool)
(declare-const latch1 Word)
(declare-const latch2 Word)
(declare-const latch3 Word)
(define-fun operand2 ((r Register)) Word (ite (and near-bypass (= r dest1)) latch1 (initial r)))
(define-fun operand3 ((r Register)) Word
  (let ((near (and near-bypass (= r dest2))) (far (and far-bypass (= r dest1))))
    (ite (and near (or near-has-priority (not far))) latch2 (ite far latch1 (initial r)))))
(assert (= latch1 (alu op1 (initial left1) (initial right1))))
(assert (= latch2 (alu op2 (operand2 left2) (operand2 right2))))
(assert (= latch3 (alu op3 (operand3 left3) (operand3 right3))))

; Look for a program on which the two differ.
(assert (distinct latch3 result3))
(assert (! near-bypass :named has-near-bypass))
(assert (! far-bypass :named has-far-bypass))

(echo "If the older result wins when both bypasses match, is there a bug?")
;> "If the older result wins when both bypasses match, is there a bug?"
(check-sat-assuming ((not near-has-priority)))
;> sat
(get-value ((= dest1 dest2) (or (= left3 dest2) (= right3 dest2))))
;> (((= dest1 dest2) true) ((or (= left3 dest2) (= right3 dest2)) true))

(echo "And if the newer one wins?")
;> "And if the newer one wins?"
(check-sat-assuming (near-has-priority))
;> unsat
(get-unsat-core)
;> (has-near-bypass has-far-bypass)
