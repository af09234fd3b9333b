"""A proof as lists of tokens, its mutations, and the problem that it assumes."""

from copy import deepcopy
from dataclasses import dataclass
from decimal import Decimal, localcontext
from random import Random

from .sexpr import Command, Script, Sexpr, items, parse, show, show_script

RULES = """resolution gate junction permutation congruence transitivity distinct evaluate definition polynomial farkas
wiring"""
SIMILAR_OPERATORS = [
    ["and", "or", "=>", "xor"],
    ["<", "<=", ">", ">=", "=", "distinct"],
    ["+", "-"],
    ["div", "mod"],
    ["bvand", "bvor", "bvxor", "bvadd", "bvmul"],
    ["bvudiv", "bvurem", "bvsdiv", "bvsrem", "bvsmod", "bvsub", "bvshl", "bvlshr", "bvashr"],
    ["bvult", "bvule", "bvugt", "bvslt", "bvsle", "bvsge"],
    ["bvnot", "bvneg"],
    ["zero_extend", "sign_extend"],
    ["rotate_left", "rotate_right"],
]
LEAVES = ("constant", "sort", "integer", "rational", "truth", "word", "index", "indices", "Bool", "Int", "Real")
UNSPELLABLE = ("defined", "skolem", "undefined", "element", "lambda", "instance", "datatype", "@bit", "@below")
SORTS = ("sort", "Bool", "Int", "Real", "BitVec", "Array", "->")


@dataclass
class Mutant:
    """An entry is its label, its word, and the rest. A step's rest is clause, premises and arguments."""

    terms: dict[str, Command]
    steps: list[Command]

    @staticmethod
    def of(text: str) -> "Mutant":
        entries = [items(entry) for entry in items(parse(text)[0])[2:]]
        return Mutant({str(e[0]): e for e in entries if e[0][0] == "t"}, [e for e in entries if e[0][0] == "s"])

    def copy(self) -> "Mutant":
        return deepcopy(self)

    def text(self) -> str:
        return f"(proof 1\n{show_script([*self.terms.values(), *self.steps])})\n"

    def assumptions(self) -> list[Command]:
        return [step for step in self.steps if step[1] == "assume"]

    def parts(self, roots: list[Sexpr]) -> list[Command]:
        """The entries that the roots need, in order."""
        needed = set(map(str, roots))
        for label, entry in reversed(self.terms.items()):
            if label in needed:
                needed.update(str(part) for part in entry[2:])
        return [entry for label, entry in self.terms.items() if label in needed]

    def spell(self, label: Sexpr) -> Sexpr:
        """In SMT-LIB, with compound terms by their labels."""
        _, word, *rest = self.terms[str(label)]
        if word in ("constant", "sort"):
            return "|" + str(rest[0])[1:-1] + "|"
        if word in ("word", "BitVec"):
            return ["_", f"bv{rest[1]}" if rest[1:] else word, rest[0]]
        if word in ("Array", "indices"):
            return [word, *map(self.spell, rest)]
        if word == "rational":
            with localcontext(prec=1000):
                digits = f"{Decimal(str(rest[0])) / Decimal(str(rest[1])):f}"
            return digits if "." in digits else digits + ".0"
        return (rest[0] if rest else word) if word in LEAVES else f"?{label}"

    def is_spellable(self) -> bool:
        """Whether `problem` can state all that it assumes."""
        return all(entry[1] not in UNSPELLABLE for entry in self.parts([step[-1] for step in self.assumptions()]))

    def formula(self, root: Sexpr) -> Sexpr:
        body = self.spell(root)
        for label, word, *operands in reversed(self.parts([root])):
            if word not in LEAVES + SORTS:
                body = ["let", [[f"?{label}", self.application(str(word), operands)]], body]
        return body

    def application(self, word: str, operands: list[Sexpr]) -> Sexpr:
        first, *rest = map(self.spell, operands)
        if word == "const":
            return [["as", word, first], *rest]
        if self.terms[str(operands[0])][1] in ("index", "indices"):
            indices = first[1:] if isinstance(first, list) else [first]
            return [["_", word.replace("int_to_bv", "int2bv"), *indices], *rest]
        return [*{"apply": [], "negate": ["-"], "ubv_to_int": ["bv2nat"]}.get(word, [word]), first, *rest]

    def problem(self, rng: Random) -> Script:
        roots = [step[-1] for step in self.assumptions()]
        rng.shuffle(roots)
        script: Script = []
        for label, word, *rest in self.parts(roots):
            if word == "sort":
                script.append(["declare-sort", self.spell(label), "0"])
            elif word == "constant":
                sort = self.terms[str(rest[-1])]
                *domain, result = map(self.spell, sort[2:] if sort[1] == "->" else sort[:1])
                script.append(["declare-fun", self.spell(label), list(domain), result])
        return [*script, *(["assert", self.formula(root)] for root in roots), ["check-sat"]]

    def weaken_problem(self, rng: Random) -> None:
        """Changes an assumed term wherever it occurs, or passes an assumption off as something else."""
        assumptions = self.assumptions()
        if not assumptions or not self.is_spellable():
            return
        step = rng.choice(assumptions)
        if rng.random() < 0.15:
            step[1] = rng.choice(RULES.split())
        else:
            self.mutate_term(rng, rng.choice(self.parts([step[-1]])))

    def mutate_term(self, rng: Random, entry: Command) -> None:
        word = entry[1]
        similar = [other for group in SIMILAR_OPERATORS if word in group for other in group if other != word]
        if word in ("integer", "rational"):
            entry[2] = str(abs(int(str(entry[2])) + rng.choice([-1, 1, 2])))
        elif word == "word":
            entry[3] = str(int(str(entry[3])) ^ 1 << rng.randrange(int(str(entry[2]))))
        elif word == "Int":
            for other in self.terms.values():  # Rounding is sound for integers only.
                if other[1] in ("Int", "integer"):
                    other[1:] = ["Real"] if other[1] == "Int" else ["rational", str(other[2]), "1"]
        elif word == "not":
            entry[1] = "and"
        elif similar and rng.random() < 0.6:
            entry[1] = rng.choice(similar)
        elif word not in LEAVES + SORTS:
            i = rng.randrange(2, len(entry))
            earlier = list(self.terms.values())[: int(str(entry[0])[1:])]
            entry[i] = rng.choice([other[0] for other in earlier if other[1] == self.terms[str(entry[i])][1]])

    def mutate_step(self, rng: Random, number: int) -> None:
        step = self.steps[number]
        start = 3 if step[1] in ("rewrite", "lemma") else 2
        clause, premises = items(step[start]), items(step[start + 1])
        arguments = range(start + 2, len(step))
        weights = [i for i in arguments if self.terms[str(step[i])][1] in ("integer", "rational")]
        move = rng.choice(["rule", "premises", "premises", "conclusion", "argument", "weight", "weight"])
        if move == "weight" and weights:
            label = f"t{len(self.terms)}"
            self.terms[label] = [label, "rational", str(rng.randint(-3, 6)), str(rng.randint(1, 3))]
            step[rng.choice(weights)] = label
        elif move == "argument" and arguments:
            step[rng.choice(arguments)] = rng.choice([*step[start + 2 :], rng.choice(list(self.terms))])
        elif move == "conclusion" and clause:
            literal = show(clause.pop(rng.randrange(len(clause))))
            clause += rng.choice([[], [literal[1:] if literal[0] == "~" else "~" + literal]])
        elif move == "rule" and step[1] != "assume":
            step[1:start] = [rng.choice(RULES.split())]
        else:
            premises.insert(rng.randint(0, len(premises)), f"s{rng.choice([number, rng.randint(0, number + 1)])}")
