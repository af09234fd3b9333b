"""Random well-sorted terms, drawn from the solver's own operator table."""

from dataclasses import dataclass, field
from random import Random

from .sexpr import Sexpr


@dataclass(frozen=True)
class Operator:
    symbol: str
    arguments: tuple[str, ...]  # The last one repeats; T stands for any one sort.
    result: str
    min_arity: int
    max_arity: int


@dataclass(frozen=True)
class Symbol:
    name: str
    arguments: tuple[str, ...]
    result: str


@dataclass
class Scope:
    """What may be used at one level of the assertion stack."""

    symbols: list[Symbol] = field(default_factory=list)
    pool: list[tuple[str, Sexpr]] = field(default_factory=list)  # Closed terms to reuse, with their sorts.

    def copy(self) -> "Scope":
        return Scope(list(self.symbols), list(self.pool))


class TermGenerator:
    def __init__(self, rng: Random, operators: list[Operator], sorts: list[str]) -> None:
        self.rng = rng
        self.operators = operators
        self.sorts = sorts
        self.scope = Scope()
        self.locals: list[Symbol] = []
        self.reuse = rng.choice([0.05, 0.3, 0.6])

    def term(self, sort: str, depth: int) -> Sexpr:
        rng = self.rng
        if depth <= 0:
            return self.leaf(sort)
        known = [term for its_sort, term in self.scope.pool if its_sort == sort]
        if known and rng.random() < self.reuse:
            return rng.choice(known)
        functions = [s for s in self.scope.symbols if s.result == sort and s.arguments]
        if rng.random() < 0.04:
            term = self.let(sort, depth)
        elif functions and rng.random() < (0.2 if sort == "Bool" else 0.6):
            function = rng.choice(functions)
            term = [function.name, *(self.below(argument, depth) for argument in function.arguments)]
        else:
            term = self.operation(sort, depth)
        if not self.locals and len(str(term)) < 300:
            self.scope.pool.append((sort, term))
        return term

    def below(self, sort: str, depth: int) -> Sexpr:
        return self.term(sort, depth - self.rng.choice([1, 1, 2]))

    def leaf(self, sort: str) -> Sexpr:
        if sort == "Bool" and self.rng.random() < 0.05:
            return self.rng.choice(["true", "false"])
        return self.rng.choice(self.constants(sort))

    def constants(self, sort: str) -> list[str]:
        return [s.name for s in self.scope.symbols + self.locals if s.result == sort and not s.arguments]

    def operation(self, sort: str, depth: int) -> Sexpr:
        rng = self.rng
        operator = rng.choice([o for o in self.operators if o.result in (sort, "T")])
        chosen = sort if operator.result == "T" else rng.choice(self.sorts)
        arity = min(operator.max_arity, max(operator.min_arity, rng.choice([2, 2, 2, 2, 3, 3, 4])))
        wanted = (operator.arguments + operator.arguments[-1:] * arity)[:arity]
        return [operator.symbol, *(self.below(chosen if s == "T" else s, depth) for s in wanted)]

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

    def atom(self) -> Sexpr:
        sort = self.rng.choice(self.sorts)
        if sort == "Bool":
            return self.term(sort, self.rng.choice([0, 0, 0, 1, 2]))
        return ["=", self.term(sort, self.rng.choice([0, 1, 2])), self.term(sort, self.rng.choice([0, 1]))]

    def literal(self, atom: Sexpr) -> Sexpr:
        return atom if self.rng.random() < 0.5 else ["not", atom]
