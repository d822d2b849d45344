"""The stress tests of section 4.2.1, by the letters that the paper gives them."""

RULESET = "ireland-finite-2008"
ASSET_RULE, MORTALITY_RULE, MORBIDITY_RULE, LAPSE_RULE = (f"section 4.2.1.{n}" for n in range(1, 5))

TESTS = {
    "A": ("Equities fall", ASSET_RULE),
    "B": ("Property falls", ASSET_RULE),
    "C": ("Government yields", ASSET_RULE),
    "D1": ("Spreads, grade 1", ASSET_RULE),
    "D2": ("Spreads, grade 2", ASSET_RULE),
    "D3": ("Spreads, grade 3", ASSET_RULE),
    "D4": ("Spreads, grades 4 to 6", ASSET_RULE),
    "E": ("Mortality rises for a year", MORTALITY_RULE),
    "F": ("Mortality improves every year", MORTALITY_RULE),
    "G": ("Mortality rises for ever", MORTALITY_RULE),
    "H": ("Absolute mortality for a year", MORTALITY_RULE),
    "I": ("Morbidity rises for a year", MORBIDITY_RULE),
    "J": ("Lapses for a year", LAPSE_RULE),
    "K": ("Lapses for ever", LAPSE_RULE),
}
"""What is aggregated, with its description and its paragraph."""

TWO_WAYS = ("C", "J", "K")
DIRECTIONS = ("up", "down")
SPREAD_TESTS = ("D1", "D2", "D3", "D4")


def stresses_of(test: str) -> tuple[str, ...]:
    return tuple(f"{test}_{way}" for way in DIRECTIONS) if test in TWO_WAYS else (test,)


STRESSES = tuple(name for test in TESTS for name in stresses_of(test))
"""The names used in stress_results and cash_flows."""

ASSET_STRESSES = tuple(name for test, (_, rule) in TESTS.items() if rule == ASSET_RULE for name in stresses_of(test))


def label_of(name: str) -> str:
    """A test or a stress, as in "C: Government yields, up"."""
    test, _, way = name.partition("_")
    return f"{test}: {TESTS[test][0]}" + (f", {way}" if way else "")


def rule_of(name: str) -> str:
    return TESTS[name.partition("_")[0]][1]
