"""Seeded incremental SMT-LIB scripts that reach the hard corners of arithmetic, functions and small fields.

A term is a name or a literal, an integer (for that real), or a tuple (operator, argument, ...). A script is a list of
commands: ("assert", name or None, term), ("push",), ("pop", count) and ("check", assumptions).
"""

import random

REALS = ("x", "y", "z", "w", "u", "v")
BOOLEANS = ("p", "q", "r")
RELATIONS = ("<", "<=", "=", ">=", ">", "distinct")
INTEGERS = ("i", "j", "k")
ELEMENTS = ("s", "t")
FIELDS = {f"(_ FiniteField {order})": order for order in (2, 3, 5, 7)}
RESIDUES = {sort: tuple(f"{name}{order}" for name in "bcd") for sort, order in FIELDS.items()}
CONSTANTS = {"Real": REALS, "Bool": BOOLEANS, "Int": INTEGERS, "U": ELEMENTS} | RESIDUES
# The sorts of each symbol's arguments, then that of its result.
SIGNATURES = {name: (sort,) for sort, names in CONSTANTS.items() for name in names} | {
    "f": ("Int", "Int"),
    "g": ("Real", "Bool", "Real"),
    "h": ("U", "Int", "U"),
    "size": ("U", "Int"),
    "good": ("U", "Bool"),
    "less": ("Int", "Int", "Bool"),
    "hash": ("(_ FiniteField 3)", "(_ FiniteField 3)"),
}
BOX = 2


def declarations(with_fields=True):
    return "(declare-sort U 0)" + "".join(
        f"(declare-fun {name} ({' '.join(domain)}) {sort})"
        for name, (*domain, sort) in SIGNATURES.items()
        if with_fields or sort not in FIELDS
    )


def whole(number):
    return str(number) if number >= 0 else ("-", str(-number))


def boxed(name):
    return ("<=", whole(-BOX), name, whole(BOX))


def spell(term):
    if isinstance(term, tuple):
        return "(" + " ".join(map(spell, term)) + ")"
    if isinstance(term, int):
        return f"{term}.0" if term >= 0 else f"(- {-term}.0)"
    return term


def spell_command(command):
    match command:
        case ("assert", None, term):
            return f"(assert {spell(term)})"
        case ("assert", name, term):
            return f"(assert (! {spell(term)} :named {name}))"
        case ("check", ()):
            return "(check-sat)"
        case ("check", assumptions):
            return f"(check-sat-assuming {spell(assumptions)})"
        case ("pop", count):
            return f"(pop {count})"
    return "(push 1)"


def checks_of(script):
    """For each check, the (name, term) pairs that are asserted then, and its assumptions."""
    levels, checks = [[]], []
    for command in script:
        if command[0] == "assert":
            levels[-1].append(command[1:])
        elif command[0] == "push":
            levels.append([])
        elif command[0] == "pop":
            del levels[-command[1] :]
        else:
            checks.append(([assertion for level in levels for assertion in level], command[1]))
    return checks


def square(term):
    return ("*", term, term)


class Generator:
    """Draws a script's atoms from a few related polynomials, since unrelated ones seldom share a root."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.is_linear = self.chance(0.1)
        self.is_conjunction = self.chance(0.35)
        self.divides = self.chance(0.2)
        self.is_sparse = self.is_linear or self.chance(0.15)
        self.reals = REALS[: self.random.randint(4, 6) if self.is_sparse else self.random.randint(2, 3)]
        self.equations = self.random.choice((0.1, 0.3, 0.7))
        self.pool = []
        for _ in range(self.random.randint(2, 4) + 2 * self.is_sparse):
            self.pool += self.family()

    def chance(self, probability):
        return self.random.random() < probability

    def variable(self):
        return self.random.choice(self.reals)

    def small(self):
        return self.random.choice((-3, -2, -1, -1, 0, 0, 1, 1, 2, 3))

    def number(self):
        if self.chance(0.03):
            return self.random.choice((2**63, -(2**63), 2**31 - 1, 10**20 + 1, ("/", 1, 10**18)))
        return ("/", self.small(), self.random.randint(2, 4)) if self.chance(0.15) else self.small()

    def linear(self):
        if self.chance(0.5):
            return ("-", self.variable(), self.variable() if self.chance(0.4) else self.number())
        return ("+", *(("*", self.number(), self.variable()) for _ in range(self.random.randint(2, 3))), self.number())

    def monomial(self, degree):
        return ("*", self.small() or 1, *(self.variable() for _ in range(self.random.randint(1, degree))))

    def family(self):
        if self.is_linear or self.chance(0.2):
            return [self.linear()]
        if self.is_sparse:
            return [("+", self.monomial(2), self.monomial(1), self.small())]
        corners = (self.plain, self.plain, self.irrational, self.tangent, self.degenerate, self.nullified, self.squares)
        return self.random.choice(corners)()

    def plain(self):
        return [("+", *(self.monomial(3 if self.chance(0.3) else 2) for _ in range(2)), self.number())]

    def irrational(self):
        x, y = self.random.sample(self.reals, 2)
        radicand = self.random.choice((2, 2, 3, 8))
        return self.random.choice(
            (
                [("-", square(x), radicand), ("-", square(y), 2), ("-", ("*", x, y), 2)],
                [("-", square(x), radicand), ("-", square(y), x)],
                [("-", ("*", x, x, x), x, 1), ("-", ("*", x, y), 1)],
                [("-", square(x), ("*", radicand, y, y)), ("-", square(square(y)), 4)],
            )
        )

    def tangent(self):
        x, y = self.random.sample(self.reals, 2)
        circle = ("+", square(x), square(y), -2)
        curve = self.plain()[0]
        return self.random.choice(
            (
                [circle, ("+", x, y, -2), ("-", ("*", x, y), 1)],
                [circle, ("+", square(("-", x, 2)), square(("-", y, 2)), -2)],
                [("+", square(x), square(y), -1), ("-", square(("+", x, y)), 2)],
                [("-", square(y), ("*", x, x, x)), y],
                [curve, ("+", curve, square(self.linear()))],
            )
        )

    def coefficient(self, others):
        x, y = self.random.choice(others), self.random.choice(others)
        return self.random.choice((x, ("-", x, self.small()), ("-", square(x), 2), ("+", x, y), ("-", ("*", x, y), 1)))

    def degenerate(self):
        """A leading coefficient that can vanish."""
        x, *others = self.random.sample(self.reals, len(self.reals))
        leading = self.coefficient(others)
        return [("+", ("*", leading, x, x), ("*", self.random.choice((1, *others)), x), self.small()), leading]

    def nullified(self):
        """A polynomial that vanishes for every value of one variable, over a point or a whole cell of the others."""
        x, *others = self.random.sample(self.reals, len(self.reals))
        first, second = self.coefficient(others), self.coefficient(others)
        return [("+", ("*", first, square(x) if self.chance(0.3) else x), second), first, second]

    def squares(self):
        first, second = self.linear(), self.linear() if self.chance(0.5) else self.monomial(2)
        return [("+", square(first), square(second), self.random.choice((0, 0, 1, -1))), first]

    def term(self, depth):
        known, roll = self.random.choice(self.pool), self.random.random()
        if self.divides and roll < 0.3:
            numerator = self.random.choice((self.variable(), self.variable(), self.small()))
            quotient = ("/", numerator, self.random.choice((self.variable(), self.variable(), self.linear(), 0)))
            return ("-", quotient, self.random.choice((self.variable(), self.small(), ("/", self.variable(), 0))))
        if roll < 0.7:
            return known
        if roll < 0.78:
            return self.linear()
        if roll < 0.86 and depth > 0 and not self.is_conjunction:
            return ("ite", self.formula(depth - 1), known, self.term(depth - 1))
        if roll < 0.93 or self.is_linear:
            return ("+", known, ("*", self.small(), self.random.choice(self.pool)))
        # A member of the ideal of two others, give or take a constant.
        return ("+", ("*", self.variable(), known), self.random.choice((0, self.random.choice(self.pool))))

    def atom(self, depth):
        relation = "=" if self.chance(self.equations) else self.random.choice(RELATIONS)
        if self.chance(0.03):
            return (relation, self.variable(), self.term(depth), self.number())
        return (relation, self.term(depth), 0 if self.chance(0.8) else self.number())

    def literal(self):
        name = self.random.choice(BOOLEANS)
        return ("not", name) if self.chance(0.4) else name

    def formula(self, depth):
        if self.is_conjunction or depth == 0 or self.chance(0.4):
            return self.literal() if not self.is_conjunction and self.chance(0.15) else self.atom(depth)
        operator = self.random.choice(("or", "or", "or", "and", "=>", "=>", "xor", "=", "not", "ite"))
        count = {"not": 1, "ite": 3}.get(operator, 3 if self.chance(0.2) else 2)
        return (operator, *(self.formula(depth - 1) for _ in range(count)))

    def assumptions(self, earlier):
        count = 0 if self.chance(0.5) else self.random.randint(1, 3)
        new = (self.formula(1) if self.is_conjunction or self.chance(0.4) else self.literal() for _ in range(count))
        return (*(formula for formula in earlier if self.chance(0.7)), *new)

    def script(self):
        script, depth = [], 0
        for _ in range(self.random.randint(2, 5)):
            if depth > 0 and self.chance(0.6):
                script.append(("pop", self.random.randint(1, depth)))
                depth -= script[-1][1]
            for _ in range(self.random.randint(1, 3 + self.is_sparse)):
                if self.chance(0.35):
                    script.append(("push",))
                    depth += 1
                formula = self.formula(2)
                if not self.is_conjunction and self.chance(0.15):
                    formula = ("=>", self.literal(), formula)
                script.append(("assert", f"a{len(script)}" if self.chance(0.7) else None, formula))
            script.append(("check", self.assumptions(())))
            while self.chance(0.25):
                script.append(("check", self.assumptions(script[-1][1])))
        return script


class Discrete(Generator):
    """Keeps the Boolean structure and the commands, for atoms of other sorts."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.is_conjunction = self.chance(0.3)
        self.is_sparse = False

    def choice(self, depth, make):
        return ("ite", self.formula(depth - 1), make(depth - 1), make(depth - 1))


class Integers(Discrete):
    """Most scripts keep their integers in a box, in which brute force decides them."""

    has_functions = False

    def __init__(self, seed):
        super().__init__(seed)
        self.is_linear = self.chance(0.4)
        self.is_mixed = self.chance(0.3)
        self.pool = []
        for _ in range(4):
            self.pool.append(self.integer(2))

    def integer(self, depth):
        roll = self.random.random()
        if depth <= 0 or roll < 0.15:
            return self.random.choice((*INTEGERS, *INTEGERS, whole(self.small())))
        if roll < 0.35 and self.pool:
            return self.random.choice(self.pool)
        first = self.integer(depth - 1)
        second = whole(self.small()) if self.is_linear or self.chance(0.4) else self.integer(depth - 1)
        if self.has_functions and self.chance(0.5):
            return ("f", first) if self.chance(0.7) else ("size", self.element(depth - 1))
        if roll < 0.6:
            return (self.random.choice("+-"), ("*", whole(self.random.randint(1, 4)), first), self.integer(depth - 1))
        if roll < 0.87:
            return (self.random.choice(("*", "*", "div", "mod", "mod", "rem")), first, second)
        if self.is_mixed and self.chance(0.6):
            return ("to_int", self.real(depth - 1))
        return ("abs", first) if self.is_conjunction or self.chance(0.3) else self.choice(depth, self.integer)

    def real(self, depth):
        if depth <= 0:
            return self.random.choice(REALS[:2])
        if self.has_functions and self.chance(0.4):
            return ("g", self.real(depth - 1), self.literal() if self.chance(0.6) else self.atom(0))
        integer = self.integer(depth - 1)
        divisor = self.random.choice((2, 3, 0) if self.is_linear else (2, self.integer(0)))
        return self.random.choice((("/", integer, divisor), ("+", self.real(0), integer), ("to_real", integer)))

    def element(self, depth):
        if depth <= 0 or self.chance(0.4):
            return self.random.choice(ELEMENTS)
        if not self.is_conjunction and self.chance(0.2):
            return self.choice(depth, self.element)
        return ("h", self.element(depth - 1), self.integer(depth - 1))

    def atom(self, depth):
        relation, roll = self.random.choice(("=", *RELATIONS)), self.random.random()
        if self.has_functions and roll < 0.2:
            return (self.random.choice(("=", "distinct")), self.element(depth + 1), self.element(depth + 1))
        if self.has_functions and roll < 0.4:
            atom = ("good", self.element(depth)) if roll < 0.3 else ("less", self.integer(depth), self.integer(0))
            return ("not", atom) if self.chance(0.5) else atom
        if self.is_mixed and self.chance(0.4):
            real = self.real(depth + 1)
            return ("is_int", real) if self.chance(0.2) else (relation, real, self.number())
        if roll > 0.93:
            return (("_", "divisible", whole(self.random.randint(1, 4))), self.integer(depth + 1))
        return (relation, self.integer(depth + 1), self.integer(depth))

    def script(self):
        box = [("assert", None, boxed(name)) for name in INTEGERS] if self.chance(0.8) else []
        return box + super().script()


class Functions(Integers):
    has_functions = True


class Fields(Discrete):
    def __init__(self, seed):
        super().__init__(seed)
        self.sorts = self.random.sample(list(FIELDS), 2 if self.chance(0.15) else 1)

    def residue(self, sort, depth):
        def smaller(depth=depth - 1):
            return self.residue(sort, depth)

        roll, order = self.random.random(), FIELDS[sort]
        if depth <= 0 or roll < 0.15:
            return self.random.choice((*RESIDUES[sort], f"#f{self.random.randint(0, 9)}m{order}"))
        if roll < 0.25 and not self.is_conjunction:
            return self.choice(depth, smaller)
        if roll < 0.4:
            return ("hash" if order == 3 else "ff.neg", smaller())
        operator = self.random.choice(("ff.add", "ff.add", "ff.mul", "ff.mul", "ff.bitsum"))
        return (operator, *(smaller() for _ in range(self.random.randint(2, 3))))

    def atom(self, depth):
        sort = self.random.choice(self.sorts)
        return ("=" if self.chance(0.6) else "distinct", self.residue(sort, depth + 1), self.residue(sort, 1))


THEORIES = {"reals": Generator, "integers": Integers, "functions": Functions, "fields": Fields}


def generate(seed, theory="reals"):
    return THEORIES[theory](seed).script()


def smaller_terms(term):
    """Terms that are one step simpler. Some are ill-sorted, and a solver's error then rules them out."""
    if isinstance(term, tuple):
        yield from term[1:]
        for index in range(1, len(term)):
            if len(term) > 3:
                yield term[:index] + term[index + 1 :]
            yield from ((*term[:index], smaller, *term[index + 1 :]) for smaller in smaller_terms(term[index]))


def is_balanced(script):
    depth = 0
    for command in script:
        depth += 1 if command[0] == "push" else -command[1] if command[0] == "pop" else 0
        if depth < 0:
            return False
    return True


def smaller_scripts(script):
    for index in reversed(range(len(script))):
        if is_balanced(shorter := script[:index] + script[index + 1 :]):
            yield shorter
    for index, command in enumerate(script):
        if command[0] == "assert":
            for term in smaller_terms(command[2]):
                yield [*script[:index], (*command[:2], term), *script[index + 1 :]]
