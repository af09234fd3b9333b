"""Random well-sorted terms, drawn from the solver's own operator table."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from random import Random

from .sexpr import Sexpr
from .signature import REGEX, Operator, Signature, Symbol, format_of, width_of

NUMERIC = ("Int", "Real")
BY_NUMBERS_ONLY = ("*", "/", "div", "mod")  # All arguments but the first, where terms must stay linear.
STANDARD_ON_NUMBERS = {*BY_NUMBERS_ONLY, *"+ - abs < <= > >= to_int to_real is_int".split()}


@dataclass
class Scope:
    """What may be used at one level of the assertion stack."""

    symbols: list[Symbol] = field(default_factory=list)
    pool: list[tuple[str, Sexpr]] = field(default_factory=list)  # Closed terms to reuse, with their sorts.

    def copy(self) -> "Scope":
        return Scope(list(self.symbols), list(self.pool))


class TermGenerator:
    def __init__(self, rng: Random, operators: list[Operator], signature: Signature) -> None:
        self.rng = rng
        self.operators = operators
        self.signature = signature
        self.sorts = signature.sorts
        self.scope = Scope()
        self.locals: list[Symbol] = []
        self.bound: list[Symbol] = []  # Those of the locals that a quantifier or a lambda binds.
        self.reuse = rng.choice([0.05, 0.3, 0.6])
        self.numeric = [sort for sort in self.sorts if sort in NUMERIC]
        self.magnitude = rng.choice([2, 2, 5, 5, 20, 300, 2**33, 10**30])
        if signature.is_quantified or signature.is_nonlinear or signature.texts:
            self.reuse, self.magnitude = 0.1, rng.choice([2, 2, 5, 20])
        may_be_differences = bool(self.numeric) and not signature.operators and not signature.is_nonlinear
        self.only_differences = may_be_differences and rng.random() < 0.2

    def term(self, sort: str, depth: int) -> Sexpr:
        rng = self.rng
        if sort == REGEX:
            return self.regex(depth + 1)
        if depth <= 0:
            return self.leaf(sort)
        known = [term for its_sort, term in self.scope.pool if its_sort == sort]
        if known and rng.random() < self.reuse:
            return rng.choice(known)
        if self.only_differences and sort in NUMERIC:
            return self.offset_term(sort)
        functions = [s for s in self.scope.symbols if s.result == sort and s.arguments]
        built_in = [s for s in self.signature.operators if s.result == sort]
        if sort in self.signature.functions and rng.random() < 0.25:
            argument, result = self.signature.functions[sort]
            with self.binding([Symbol(f"l{argument}", (), argument)]) as variables:
                return ["lambda", variables, self.below(result, depth)]
        if built_in and rng.random() < (0.35 if sort == "Bool" or self.signature.has_extensions else 0.75):
            term = self.application(rng.choice(built_in), depth)
        elif rng.random() < 0.04:
            term = self.let(sort, depth)
        elif functions and rng.random() < (0.2 if sort == "Bool" else 0.6):
            term = self.application(rng.choice(functions), depth)
        else:
            term = self.operation(sort, depth)
        if not self.locals and len(str(term)) < 300:
            self.scope.pool.append((sort, term))
        return term

    def application(self, symbol: Symbol, depth: int) -> Sexpr:
        return [symbol.name, *(self.below(s, depth) for s in symbol.arguments)] if symbol.arguments else symbol.name

    def below(self, sort: str, depth: int) -> Sexpr:
        return self.term(sort, depth - self.rng.choice([1, 1, 2]))

    def leaf(self, sort: str) -> Sexpr:
        if (variables := [v.name for v in self.bound if v.result == sort]) and self.rng.random() < 0.6:
            return self.rng.choice(variables)
        if sort == "Bool" and self.rng.random() < 0.05:
            return self.rng.choice(["true", "false"])
        if sort in NUMERIC and self.rng.random() < 0.25:
            return self.number(sort)
        if width_of(sort) and self.rng.random() < 0.3:
            return self.word(width_of(sort))
        if format_of(sort) and self.rng.random() < 0.25:
            return self.float_value(sort)
        if sort in self.signature.texts and self.rng.random() < 0.3:
            return self.text(sort)
        if sort == "RoundingMode" and self.rng.random() < 0.8:
            return self.rng.choice(["RNE", "RNE", "RNE", "RNA", "RTP", "RTN", "RTZ"])
        return self.rng.choice(self.constants(sort))

    def word(self, width: int) -> Sexpr:
        """Often one that some rewrite singles out."""
        rng = self.rng
        power, other = (1 << rng.randrange(width) for _ in range(2))
        special = [0, 1, -1, 1 << width - 1, power, -power, power - other, rng.randint(0, width + 1)]
        return f"#b{rng.choice([*special, *[rng.getrandbits(width)] * 3]) % (1 << width):0{width}b}"

    def float_value(self, sort: str) -> Sexpr:
        rng = self.rng
        exponent, significand = format_of(sort) or (0, 0)
        if rng.random() < 0.15:
            return f"(_ {rng.choice(['+zero', '-zero', '+oo', '-oo', 'NaN'])} {exponent} {significand})"
        moderate = f"#b{((1 << exponent - 1) + rng.randint(-2, 1)):0{exponent}b}"
        return ["fp", self.word(1), rng.choice([moderate, self.word(exponent)]), self.word(significand - 1)]

    def text(self, sort: str) -> Sexpr:
        rng, element = self.rng, self.signature.texts[sort]
        length = rng.choice([0, 1, 1, 1, 2, 2, 3, 5])
        if not element:
            return '"' + "".join(rng.choices(rng.choice(["ab", "ab", "abc", "01", "aA0b9"]), k=length)) + '"'
        units: list[Sexpr] = [["seq.unit", self.leaf(element)] for _ in range(min(length, 3))]
        return ["seq.++", *units] if length > 1 else units[0] if units else ["as", "seq.empty", ["Seq", element]]

    def regex(self, depth: int) -> Sexpr:
        rng = self.rng
        sort = next(text for text, element in self.signature.texts.items() if not element)
        if depth <= 0 or rng.random() < 0.15:
            word: Sexpr = ["str.to_re", self.leaf(sort) if rng.random() < 0.04 else self.text(sort)]
            ranges: list[Sexpr] = [["re.range", f'"{ends[0]}"', f'"{ends[1]}"'] for ends in ("ab", "bz", "09")]
            return rng.choice([*[word] * 8, *ranges, "re.allchar", "re.allchar", "re.all", "re.none"])
        if rng.random() < 0.55:
            symbol = rng.choices(["re.++", "re.union", "re.inter", "re.diff"], [6, 4, 1, 1])[0]
            return [symbol, self.regex(depth - 1), self.regex(depth - 1)]
        least = rng.randint(0, 2)
        loop = f"(_ re.loop {least} {least + rng.randint(1, 2)})"
        return [rng.choice(["re.*", "re.*", "re.*", "re.+", "re.opt", "re.comp", loop]), self.regex(depth - 1)]

    def number(self, sort: str, zero: float = 1) -> Sexpr:
        """`zero` scales the chance of zero."""
        rng = self.rng
        size = rng.randint(0, rng.choice([2, self.magnitude])) or int(rng.random() >= zero)
        text: Sexpr = str(size) if sort == "Int" else f"{size}.0"
        if sort == "Real" and not self.only_differences and rng.random() < 0.2:
            text = ["/", text, f"{rng.randint(2, 7)}.0"]
        return text if rng.random() < 0.6 else ["-", text]

    def offset_term(self, sort: str) -> Sexpr:
        return ["+", self.rng.choice(self.constants(sort)), self.number(sort)]

    def linear_sum(self, sort: str, unknowns: list[str]) -> Sexpr:
        def summand(name: str) -> Sexpr:
            is_converted = sort == "Real" and name not in self.constants("Real")
            return ["*", self.number(sort, zero=0), ["to_real", name] if is_converted else name]

        chosen = self.rng.sample(unknowns, min(len(unknowns), self.rng.randint(1, 4)))
        return ["+", self.number(sort), *map(summand, chosen)]

    def comparison(self, left: Sexpr, right: Sexpr) -> Sexpr:
        return [self.rng.choice(["<", "<=", "<=", ">", ">=", ">=", "="]), left, right]

    def fits(self, operator: Operator, sort: str) -> bool:
        needed = {*operator.arguments, operator.result} - {"T", "N"}
        if not needed <= set(self.sorts) or ("N" in operator.arguments and not self.numeric):
            return False
        if operator.result in ("N", *NUMERIC) and operator.symbol not in STANDARD_ON_NUMBERS:
            return False
        if operator.symbol in ("to_int", "is_int", "to_real") and (len(self.numeric) < 2 or self.only_differences):
            return False
        return operator.result in (sort, "T") or (operator.result == "N" and sort in NUMERIC)

    def constants(self, sort: str) -> list[str]:
        return [s.name for s in self.scope.symbols + self.locals if s.result == sort and not s.arguments]

    def operation(self, sort: str, depth: int) -> Sexpr:
        rng = self.rng
        operator = rng.choice([o for o in self.operators if self.fits(o, sort) and (o.symbol, sort) != ("abs", "Real")])
        chosen = (
            sort
            if operator.result in ("T", "N")
            else rng.choice(self.numeric if "N" in operator.arguments else self.sorts)
        )
        # The standard is stricter than the table.
        chosen = {"to_real": "Int", "to_int": "Real", "is_int": "Real", "/": "Real"}.get(operator.symbol, chosen)
        arity = min(operator.max_arity, max(operator.min_arity, rng.choice([2, 2, 2, 2, 3, 3, 4])))
        first, *rest = [
            chosen if s in ("T", "N") else s for s in (operator.arguments + operator.arguments[-1:] * arity)[:arity]
        ]
        if operator.symbol in BY_NUMBERS_ONLY and not (self.signature.is_nonlinear and rng.random() < 0.8):
            return [operator.symbol, self.below(first, depth), *(self.number(s, zero=0.1) for s in rest)]
        return [operator.symbol, *(self.below(s, depth) for s in [first, *rest])]

    def let(self, sort: str, depth: int) -> Sexpr:
        """The names tell their sorts, so shadowing is frequent and always well sorted."""
        sorts = self.rng.choices(self.sorts, k=2)
        variables = [Symbol(f"v{i}{its_sort}", (), its_sort) for i, its_sort in enumerate(sorts)]
        bindings: list[Sexpr] = [[v.name, self.below(v.result, depth)] for v in variables]
        return ["let", bindings, self.under(variables, sort, depth - 1)]

    def under(self, variables: list[Symbol], sort: str, depth: int) -> Sexpr:
        self.locals += variables
        body = self.term(sort, depth)
        del self.locals[len(self.locals) - len(variables) :]
        return body

    def variables(self, count: int) -> list[Symbol]:
        """Some shadow outer ones."""
        sorts = self.rng.choices(self.sorts, [1] + [8] * (len(self.sorts) - 1), k=count)
        first = self.rng.choice([0, len(self.bound), len(self.bound)])
        return [Symbol(f"q{first + i}{sort}", (), sort) for i, sort in enumerate(sorts)]

    @contextmanager
    def binding(self, variables: list[Symbol]) -> Iterator[Sexpr]:
        """Gives their list for a binder."""
        outer = self.locals, self.bound
        self.locals, self.bound = self.locals + variables, self.bound + variables
        yield [[v.name, v.result] for v in variables]
        self.locals, self.bound = outer

    def atom(self) -> Sexpr:
        sort = self.rng.choice(self.sorts)
        if sort == "Bool":
            return self.term(sort, self.rng.choice([0, 1, 2, 2] if self.signature.operators else [0, 0, 0, 1, 2]))
        left, right = self.term(sort, self.rng.choice([0, 1, 2])), self.term(sort, self.rng.choice([0, 1]))
        if format_of(sort) and self.rng.random() < 0.7:
            return [self.rng.choice(["fp.lt", "fp.leq", "fp.gt", "fp.geq", "fp.eq"]), left, right]
        if width_of(sort) and self.rng.random() < 0.4:
            return [self.rng.choice(["bvult", "bvule", "bvslt", "bvsge"]), left, right]
        return self.comparison(left, right) if sort in NUMERIC else ["=", left, right]

    def literal(self, atom: Sexpr) -> Sexpr:
        return atom if self.rng.random() < 0.5 else ["not", atom]
