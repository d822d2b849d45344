"""The pages of the return that show the stress tests and their aggregation."""

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr
from solvcli.figures.functions import reaches, when
from solvcli.figures.layout import Block, Cell, Chart, Grid, Line, Listing, Note, Part, Statement, Statements
from solvcli.figures.rows import input_cell
from solvcli.regimes.finite.capital import READINGS_OF_H, TERMS
from solvcli.regimes.finite.correlations import Correlations, correlation_blocks
from solvcli.regimes.finite.names import STRESSES, TESTS, label_of, stresses_of
from solvcli.regimes.finite.stress_tests import Tested
from solvcli.regimes.finite.wording import in_words

MOST_UNITS_IN_REPORT = 12  # beyond this, their pages are in the workbook alone


def stress_parts(calc: Calculation, tested: Tested, used: Correlations) -> list[Part]:
    return [
        Part("Stress tests", [*_stress_blocks(calc, tested.has_balance_sheet), *_own_results(calc)]),
        Part("Aggregation", [*_aggregation(calc, tested), *correlation_blocks(calc, used)]),
        *_units(tested),
    ]


def waterfall(calc: Calculation) -> Chart:
    groups = {"Equity": "A", "Property": "B", "Yields": "C", "Spreads": "D", "Mortality": "EFGH", "Morbidity": "I"}
    bars: dict[str, Expr] = {}
    for name, letters in (groups | {"Lapse": "JK"}).items():
        first, *others = (calc[f"capital.{letter}"] for letter in letters)
        bars[name] = sum(others, first)
    bars |= {"Diversification": calc["capital"] - calc["capital.undiversified"], "S": calc["capital"]}
    return Chart("From the stress tests to S", "waterfall", list(bars), {"Capital": list(bars.values())}, totals=[8])


def _stress_blocks(calc: Calculation, has_balance_sheet: bool) -> list[Block]:
    before, rows = calc["net_assets"], list[list[Cell]]()
    for name in STRESSES:
        loss = calc[f"stress.{name}"]
        sides = [calc.figures.get(f"{loss.id}.{side}") for side in ("assets", "liabilities")]
        net: list[Cell] = [before, before - loss] if has_balance_sheet else []
        rows.append([label_of(name), *sides, *net, loss])
    header = ["Stress", "Change in assets", "Change in liabilities"]
    header += ["Net assets before", "Net assets after"] * has_balance_sheet
    grid = Grid("Each stress test (section 4.2.1)", [*header, "Fall in net assets"], rows)
    if not has_balance_sheet:
        return [grid, Note("Net assets before and after each stress cannot be shown without assets and liabilities.")]
    ids = ("assets", "liabilities", "net_assets", "provisions", "best_estimate")
    lines = [Line(calc[id], total=id == "net_assets") for id in ids if id in calc]
    return [Listing("Balance sheet of the business tested", lines), grid]


def _own_results(calc: Calculation) -> list[Block]:
    table = calc.data["stress_results"]
    named = ("stress", "treaty", "subset", "asset_change", "liability_change", "description")
    columns = [name for name in named if table.given(name).any()]

    def cell(row: int, name: str) -> Cell:
        if not name.endswith("_change"):
            return str(table[name][row])
        return input_cell(table, row, name) if table.given(name)[row] else None

    rows = [[cell(row, name) for name in columns] for row in range(len(table))]
    title = "Included above: effects from the undertaking's own model"
    return [Grid(title, [in_words(name) for name in columns], rows)] if rows else []


def _capital(calc: Calculation) -> Listing:
    lines = [Line(calc[f"capital.{test}"], 1) for test in TESTS]
    return Listing(
        "Capital for each test", [*lines, Line(calc["capital.undiversified"]), Line(calc["capital"], total=True)]
    )


def _aggregation(calc: Calculation, tested: Tested) -> list[Block]:
    ids = [f"capital.{id}" for id in TERMS]
    ids += [id for reading in READINGS_OF_H for id in (f"stress.H.{reading}", f"capital.h_{reading}") if id in calc]
    blocks: list[Block] = [_capital(calc), Listing("Both readings of the paper", [Line(calc[id]) for id in ids])]
    if not tested.is_split:
        blocks.insert(1, Statements("More onerous direction", [_direction(calc, test) for test in ("C", "J")]))
    if "stress.H.floor" not in calc:
        blocks.append(Note("H is shown one way only, since there are no policies to project both ways."))
    elif calc.data.has("cash_flows") or calc.data.has("stress_results"):
        blocks.append(Note("Only the policies are projected both ways. Results from another model for H serve both."))
    return blocks


def _direction(calc: Calculation, test: str) -> Statement:
    up, down = (calc[f"stress.{name}"] for name in stresses_of(test))
    subject = label_of(test) + ", and so K" * (test == "J")
    return Statement(subject, when(reaches(0, abs(up - down)), "neither", when(up > down, "up", "down")), up.rule)


def _units(tested: Tested) -> list[Part]:
    if not tested.is_split:
        return []
    by = str(tested.portions[0].by)
    ids = ("net_assets", "capital.undiversified", "capital", "add_on")
    rows: list[list[Cell]] = [
        [unit.name, *(unit.calc.figures.get(unit.calc.prefix + id) for id in ids)] for unit in tested.portions
    ]
    header = (by.capitalize(), "Net assets", "The tests added", "S", "Add-on")
    are_few = len(rows) <= MOST_UNITS_IN_REPORT
    overview = Part(f"Each {by}", [Grid(f"Results by {by} (footnote 8)", header, rows)])
    return [
        overview,
        *(
            Part(unit.name, [*_stress_blocks(unit.calc, tested.has_balance_sheet), _capital(unit.calc)], are_few)
            for unit in tested.portions
        ),
    ]
