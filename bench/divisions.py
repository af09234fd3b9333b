"""The 18 divisions of SMT-COMP 2021, and the logics that each specialist reads."""

import re

# The first pattern that matches the whole logic decides.
DIVISIONS = [
    (r"QF_(UF|AX|DT|UFDT)", "QF_Equality"),
    (r"QF_S.*", "QF_Strings"),
    (r"QF_.*FP.*", "QF_FPArith"),
    (r"QF_BV", "QF_Bitvec"),
    (r"QF_.*BV.*", "QF_Equality+Bitvec"),
    (r"QF_(LIA|LIRA|IDL)", "QF_LinearIntArith"),
    (r"QF_(LRA|RDL)", "QF_LinearRealArith"),
    (r"QF_(NIA|NIRA)", "QF_NonLinearIntArith"),
    (r"QF_NRA", "QF_NonLinearRealArith"),
    (r"QF_.*N(I|R|IR)A", "QF_Equality+NonLinearArith"),
    (r"QF_.*(L(I|R|IR)A|DL)", "QF_Equality+LinearArith"),
    (r"UF|UFDT", "Equality"),
    (r"BV", "Bitvec"),
    (r"(BV)?FP(LRA)?", "FPArith"),
    (r".*(BV|FP).*", "Equality+MachineArith"),
    (r"[LN][IR]A", "Arith"),
    (r".*N(I|R|IR)A", "Equality+NonLinearArith"),
    (r".*(L(I|R|IR)A|DL)", "Equality+LinearArith"),
]
SPECIALISTS = {
    "yices": r"QF_(?!.*(DT|FP|S)).*",
    "opensmt": r"QF_(AX|UF|A?(UF)?(LIA|LRA|IDL|RDL))",
    "bitwuzla": r"(QF_)?A?(UF)?(BV|(BV)?FP(LRA)?)",
}


def division_of(logic: str) -> str:
    return next((division for pattern, division in DIVISIONS if re.fullmatch(pattern, logic)), "other")


def reads(solver: str, logic: str) -> bool:
    return re.fullmatch(SPECIALISTS.get(solver, ".*"), logic) is not None
