"""The sorts of one script, and the operators of bit-vectors, floats, texts, arrays and datatypes at those sorts.

Every sort has a plain name: B4 is the words of four bits, P3_5 a format of floats, T0 the strings or a sort of
sequences, A0 an array, F0 a function sort and D0 a datatype. An operator that the oracles lack is wrapped in a
definition, whose body `for_oracles` replaces by its meaning in the standard.
"""

import re
from dataclasses import dataclass, field
from random import Random

from .sexpr import Command, Script, Sexpr, items, parse, substitute

WIDTHS = [[1, 2, 3], [1, 4], [2, 4], [2, 3, 5], [1, 2, 6], [3]] * 4 + [
    [3, 5, 8],
    [4, 8, 16],
    [32],
    [1, 33, 34],
    [64, 70],
]
FORMATS = [(2, 3), (2, 4), (3, 2), (3, 3), (3, 4), (3, 5), (4, 3), (4, 4), (4, 6)] * 2 + [(5, 11), (8, 24), (11, 53)]
COSTLY = re.compile("mul|div|rem|mod|fma|sqrt")
REGEX = "RegLan"
WORD_RESULTS = {"B": None, "B1": "B1", "Bool": "Bool", "Int": "Int"}
WIDENED = "(distinct (bv{0} ((_ {1}_extend {{w}}) x) ((_ {1}_extend {{w}}) y)) ((_ {1}_extend {{w}}) (bv{0} x y)))"
LEAST = "(bvshl (_ bv1 {w}) (_ bv{top} {w}))"
MEANINGS = {
    **{
        f"bv{sign}{name}o": WIDENED.format(name, fill)
        for name in ("add", "sub", "mul")
        for sign, fill in (("u", "zero"), ("s", "sign"))
    },
    "bvnego": f"(= x {LEAST})",
    "bvsdivo": f"(and (= x {LEAST}) (= (bvnot y) (_ bv0 {{w}})))",
    "bvredor": "(bvnot (bvcomp x (_ bv0 {w})))",
    "bvredand": "(bvcomp (bvnot x) (_ bv0 {w}))",
    "ubv_to_int": "(bv2nat x)",
    "sbv_to_int": "(ite (bvslt x (_ bv0 {w})) (- (- 1) (bv2nat (bvnot x))) (bv2nat x))",
}


@dataclass(frozen=True)
class Operator:
    symbol: str
    arguments: tuple[str, ...]  # The last one repeats; T stands for any one sort, and N for Int or Real.
    result: str
    min_arity: int
    max_arity: int


@dataclass(frozen=True)
class Symbol:
    name: str
    arguments: tuple[str, ...]
    result: str


def width_of(sort: str) -> int:
    """Zero unless it is a sort of words."""
    return int(sort[1:]) if sort[0] == "B" and sort[1:].isdigit() else 0


def format_of(sort: str) -> tuple[int, int] | None:
    """The widths of the exponent and the significand."""
    exponent, _, significand = sort[1:].partition("_")
    return (int(exponent), int(significand)) if sort[0] == "P" else None


def constructor_with(sort: str, number: int, field_sorts: list[str]) -> Sexpr:
    selectors: list[Sexpr] = [[f"s{number}{j}{sort}", its_sort] for j, its_sort in enumerate(field_sorts)]
    return [f"k{number}{sort}", *selectors]


class Updater(list[Sexpr]):
    """The application of an updater, with an equal term that has none."""

    meaning: Sexpr


def as_arrays(expr: Sexpr) -> Sexpr:
    """Z3 has lambdas, but they are arrays."""
    if isinstance(expr, str):
        return {"@": "select", "->": "Array"}.get(expr, expr)
    if expr[:1] == ["->"] and len(expr) > 3:
        return as_arrays([*expr[:2], ["->", *expr[2:]]])
    if expr[:1] == ["lambda"] and len(variables := items(expr[1])) > 1:
        return as_arrays(["lambda", variables[:1], ["lambda", variables[1:], expr[2]]])
    return [as_arrays(part) for part in expr]


def is_beyond_z3(script: Script) -> bool:
    """Codatatypes, and the extensions of arithmetic."""
    return any(c[0] == "declare-codatatypes" or (c[0] == "define-fun" and "power." in c[1]) for c in script)


def in_older_names(expr: Sexpr) -> Sexpr:
    """Tollens prints the conversions as the standard has them, which the oracles predate."""
    return substitute(expr, {"ubv_to_int": "bv2nat", "int_to_bv": "int2bv"})


def has_weak_oracles(script: Script) -> bool:
    """Floats, strings or sequences."""
    definitions = (command[3] for command in script if command[0] == "define-sort")
    return any(sort == "String" or "Seq" in sort or "FloatingPoint" in sort for sort in definitions)


def is_higher_order(script: Script) -> bool:
    return any(command[0] == "define-sort" and command[3][:1] == ["->"] for command in script)


def for_oracles(command: Command) -> Command:
    body = command[-1]
    if command[0] == "define-fun" and isinstance(body, Updater):
        return [*command[:-1], body.meaning]
    if command[0] == "define-fun" and isinstance(body, list) and str(body[0]) in MEANINGS and "." in str(command[1]):
        width = int(str(command[1]).rpartition(".")[2])
        return [*command[:-1], *parse(MEANINGS[str(body[0])].format(w=width, top=width - 1))]
    return command


@dataclass
class Signature:
    rng: Random
    sorts: list[str] = field(default_factory=lambda: ["Bool"])
    commands: Script = field(default_factory=list)
    operators: list[Symbol] = field(default_factory=list)
    arrays: dict[str, tuple[str, str]] = field(default_factory=dict)
    functions: dict[str, tuple[str, str]] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)  # With the sort of the elements, unless they are strings.
    is_quantified: bool = False
    is_nonlinear: bool = False
    has_extensions: bool = False
    has_floats: bool = False

    @staticmethod
    def draw(rng: Random, mix: str, table: list[Operator]) -> "Signature":
        """Each word of `mix` is a sort; B, P, S, L, A, D, C or F for words, floats, strings, sequences of the sort
        before, an array, datatypes, codatatypes or functions; Q for quantifiers, N for nonlinear terms, or E for the
        operators on numbers that the standard lacks."""
        signature = Signature(rng)
        for word in mix.split():
            if word == "Q":
                signature.is_quantified = True
            elif word == "N":
                signature.is_nonlinear = True
            elif word == "E":
                signature.has_extensions = True
            elif word == "F":
                signature.add_functions(*rng.choices(signature.sorts, k=2))
            elif word == "B":
                signature.add_words(table)
            elif word == "P":
                signature.add_floats(table)
            elif word in ("S", "L"):
                signature.add_texts(table, signature.sorts[-1] if word == "L" else "")
            elif word == "A":
                signature.add_array(*rng.choices(signature.sorts, [1] + [6] * (len(signature.sorts) - 1), k=2))
            elif word in ("D", "C"):
                signature.add_datatypes(is_codata=word == "C")
            else:
                signature.sorts.append(word)
                signature.commands += [["declare-sort", word, "0"]] if word in "UV" else []
        if signature.has_extensions:
            signature.add_extensions()
        return signature

    def add(self, name: str, arguments: list[str], result: str) -> None:
        if {*arguments, result} <= set(self.sorts):
            self.operators.append(Symbol(name, tuple(arguments), result))

    def define(self, name: str, arguments: list[str], result: str, body: Sexpr) -> None:
        if result in self.sorts:
            parameters: Sexpr = [list(pair) for pair in zip("xy", arguments, strict=False)]
            self.commands.append(["define-fun", name, parameters, result, body])
            self.add(name, arguments, result)

    def add_extensions(self) -> None:
        """The functions with a limited domain get arguments inside it, as the oracles differ on all others."""
        rng = self.rng
        for name in rng.sample(["exp", "sin", "cos", "exp", "sin", "arctan", "tan"], 2):
            self.add(name, ["Real"], "Real")
        partial: dict[str, Sexpr] = {"sqrt": ["abs", "x"], "arcsin": ["sin", "x"], "arccos": ["cos", "x"]}
        name = rng.choice(list(partial))
        inside: Sexpr = [name, partial[name]]  # For cvc5 a square root may be negative.
        self.define(f"{name}.1", ["Real"], "Real", ["abs", inside] if name == "sqrt" else inside)
        self.add("real.pi", [], "Real")
        self.add(f"(_ iand {rng.randint(1, 5)})", ["Int", "Int"], "Int")
        self.add("int.pow2", ["Int"], "Int")
        if rng.random() < 0.2:  # No oracle takes a variable exponent, so only the self-checks judge these.
            self.add("^", ["Real", "Int"], "Real")
            self.add("^", ["Int", "Int"], "Int")
        for sort in ("Int", "Real"):
            self.define(f"power.{sort}", [sort], sort, ["^", "x", str(rng.randint(2, 5))])

    def add_words(self, table: list[Operator]) -> None:
        widths = self.rng.choice([*WIDTHS[:6], [8]] if self.is_quantified else WIDTHS)
        self.sorts += [f"B{width}" for width in widths]
        self.commands += [["define-sort", f"B{width}", [], ["_", "BitVec", str(width)]] for width in widths]
        uniform = [o for o in table if o.arguments == ("B",) and o.result in WORD_RESULTS]
        if widths[-1] > 8:  # No solver decides much else there.
            uniform = [
                o for o in uniform if o.result != "Int" and (not COSTLY.search(o.symbol) or self.rng.random() < 0.2)
            ]
        for operator in self.rng.sample(uniform, min(len(uniform), self.rng.choice([4, 8, 16, 99]))):
            for width in widths:
                self.add_uniform(operator, width)
        for width in widths:
            self.add_wiring(width, widths)

    def add_uniform(self, operator: Operator, width: int) -> None:
        sort = f"B{width}"
        result = WORD_RESULTS[operator.result] or sort
        arguments = [sort] * min(2, operator.max_arity)
        if operator.symbol in MEANINGS:
            self.define(f"{operator.symbol}.{width}", arguments, result, [operator.symbol, *"xy"[: len(arguments)]])
            return
        self.add(operator.symbol, arguments, result)
        if operator.symbol in ("bvadd", "bvmul", "bvand", "bvor", "bvxor"):
            self.add(operator.symbol, [sort] * 3, result)

    def add_wiring(self, width: int, widths: list[int]) -> None:
        rng, sort = self.rng, f"B{width}"
        self.add(f"(_ rotate_{rng.choice(['left', 'right'])} {rng.randint(0, width + 2)})", [sort], sort)
        self.add(f"(_ int2bv {width})", ["Int" if width <= 8 else "none"], sort)
        for other in widths:
            for low in {rng.randint(0, other - width) for _ in range(3)} if other > width else ():
                self.add(f"(_ extract {low + width - 1} {low})", [f"B{other}"], sort)
            if other < width:
                self.add(f"(_ {rng.choice(['zero', 'sign'])}_extend {width - other})", [f"B{other}"], sort)
                self.add("concat", [f"B{other}", f"B{width - other}"], sort)
            if width % other == 0 and other < width <= 8 * other:
                self.add(f"(_ repeat {width // other})", [f"B{other}"], sort)
                self.add("concat", [f"B{other}"] * (width // other), sort)

    def add_floats(self, table: list[Operator]) -> None:
        rng = self.rng
        self.has_floats = True
        formats = sorted(set(rng.choices(FORMATS[:4] if self.is_quantified else FORMATS, k=rng.choice([1, 1, 2]))))
        sorts = [f"P{exponent}_{significand}" for exponent, significand in formats]
        self.sorts += ["RoundingMode", *sorts]
        for sort, (exponent, significand) in zip(sorts, formats, strict=True):
            self.commands.append(["define-sort", sort, [], ["_", "FloatingPoint", str(exponent), str(significand)]])
            uniform = [o for o in table if o.arguments[-1:] == ("F",) and o.symbol.startswith("fp.")]
            uniform = [o for o in uniform if significand < 11 or not COSTLY.search(o.symbol) or rng.random() < 0.2]
            # Z3 is wrong about both. cvc5 is wrong if the exponent is narrow, and cannot read a fraction of one bit.
            suits_cvc5 = all(width > digits.bit_length() and digits > 2 for width, digits in formats)
            beyond_oracles = {"fp.roundToIntegral": exponent == 2, "fp.fma": not suits_cvc5}
            uniform = [o for o in uniform if not beyond_oracles.get(o.symbol)]
            for operator in rng.sample(uniform, min(len(uniform), rng.choice([6, 12, 99]))):
                arguments = [*operator.arguments[:-1], *[sort] * 3][: operator.min_arity]
                self.add(operator.symbol, arguments, sort if operator.result == "F" else operator.result)
            self.add_conversions(sort, exponent, significand)

    def add_conversions(self, sort: str, exponent: int, significand: int) -> None:
        to_float = f"(_ to_fp {exponent} {significand})"
        self.add(to_float, [f"B{exponent + significand}"], sort)
        self.add("fp", ["B1", f"B{exponent}", f"B{significand - 1}"], sort)
        for other in self.sorts:
            if other == "Real" or width_of(other) or (format_of(other) and other != sort):
                self.add(to_float, ["RoundingMode", other], sort)
            if width := width_of(other):
                self.add(f"(_ to_fp_unsigned {exponent} {significand})", ["RoundingMode", other], sort)
                self.add(f"(_ fp.to_{self.rng.choice('us')}bv {width})", ["RoundingMode", sort], other)

    def prefix_of(self, text: str) -> str:
        return "seq" if self.texts[text] else "str"

    def add_texts(self, table: list[Operator], element: str) -> None:
        rng, sort = self.rng, f"T{len(self.sorts)}"
        self.sorts += [sort] if "Int" in self.sorts else ["Int", sort]
        self.texts[sort] = element
        self.commands.append(["define-sort", sort, [], ["Seq", element] if element else "String"])
        own = [o for o in table if o.symbol.startswith(self.prefix_of(sort) + ".") and o.result != REGEX]
        basic = [o for o in own if o.symbol[4:] in ("++", "len", "unit")]
        meanings = {"S": sort, "String": sort, "E": element}
        for operator in basic + rng.sample(own, min(len(own), rng.choice([2, 4, 8, 99]))):
            arity = min(operator.max_arity, max(operator.min_arity, 2))
            arguments = (operator.arguments + operator.arguments[-1:] * arity)[:arity]
            *named, result = (meanings.get(word, word) for word in (*arguments, operator.result))
            self.operators.append(Symbol(operator.symbol, tuple(named), result))

    def add_array(self, index: str, element: str) -> str:
        sort = f"A{len(self.sorts)}"
        self.sorts.append(sort)
        self.arrays[sort] = index, element
        self.commands.append(["define-sort", sort, [], ["Array", index, element]])
        for _ in range(3):
            self.add("select", [sort, index], element)
            self.add("store", [sort, index, element], sort)
        if self.rng.random() < 0.3:
            self.add(f"(as const {sort})", [element], sort)
        return sort

    def add_functions(self, argument: str, result: str) -> None:
        sort = f"F{len(self.sorts)}"
        self.sorts.append(sort)
        self.functions[sort] = argument, result
        self.commands.append(["define-sort", sort, [], ["->", argument, result]])
        self.add("@", [sort, argument], result)

    def add_datatypes(self, is_codata: bool) -> None:
        """The first constructor of a datatype ends the recursion, which may pass through an array."""
        rng, earlier = self.rng, list(self.sorts)
        group = [f"D{len(earlier) + i}" for i in range(rng.choice([1, 1, 2]))]
        self.sorts += group
        later = earlier + group * rng.choice([0, 2, 2])
        nested = (rng.choice(earlier), group[0]) if not is_codata and rng.random() < 0.15 else None
        later += ["(Array {} {})".format(*nested)] * 3 if nested else []
        bodies: list[Sexpr] = []
        for sort in group:
            count = rng.randint(1, 3 if is_codata else 4)
            shapes = [rng.choices(later if i or is_codata else earlier, k=rng.randint(0, 2)) for i in range(count)]
            if is_codata and count == 1:  # cvc5 overlooks it when a codatatype has only one value.
                shapes[0].append("Bool")
            bodies.append([constructor_with(sort, i, shape) for i, shape in enumerate(shapes)])
        command = "declare-codatatypes" if is_codata else "declare-datatypes"
        self.commands.append([command, [[sort, "0"] for sort in group], bodies])
        aliases = {later[-1]: self.add_array(*nested)} if nested else {}
        for sort, body in zip(group, bodies, strict=True):
            for name, *fields in map(items, items(body)):
                self.add_members(sort, str(name), {str(f[0]): aliases.get(str(f[1]), str(f[1])) for f in fields})

    def add_members(self, sort: str, constructor: str, fields: dict[str, str]) -> None:
        tester = f"(_ is {constructor})"
        self.add(constructor, list(fields.values()), sort)
        self.add(tester, [sort], "Bool")
        for selector, its_sort in fields.items():
            self.add(selector, [sort], its_sort)
            if self.rng.random() < 0.3:
                body = Updater([f"(_ update {selector})", "x", "y"])
                kept: list[Sexpr] = [[other, "x"] for other in fields]
                kept[list(fields).index(selector)] = "y"
                body.meaning = ["ite", [tester, "x"], [constructor, *kept], "x"]
                self.define(f"set{selector}", [sort, its_sort], sort, body)
