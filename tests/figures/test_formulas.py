"""One formula gives the same in Python and in a spreadsheet, and reads as it computes."""

import operator
import random

import numpy as np
import openpyxl
import pytest

from solvcli.figures import functions as f
from solvcli.figures.expr import Const, Modelled, Unit
from solvcli.figures.rows import Rows
from solvcli.figures.spelling import in_numbers, in_words, shown
from solvcli.outputs.workbook.addresses import Addresses, Spot, literal
from tests.helpers import needs_libreoffice, recalculate

A, B, C = (Modelled(name, value, "a test", Unit.NUMBER) for name, value in (("a", 7.0), ("b", -2.0), ("c", 0.5)))
PLACES = Addresses({leaf: Spot("Sheet", row, 0) for row, leaf in enumerate((A, B, C))})


@pytest.mark.parametrize(
    ("formula", "value", "words", "excel"),
    [
        (A - (B - C), 9.5, "a - (b - c)", "A1-(A2-A3)"),
        (A - B - C, 8.5, "a - b - c", "A1-A2-A3"),
        (A / (B * C), -7, "a / (b × c)", "A1/(A2*A3)"),
        (-(B**2), -4, "-(b ^ 2)", "-(A2^2)"),
        ((A + B) * -1, -5, "(a + b) × (-1)", "(A1+A2)*(-1)"),
        (f.at_least_nil(f.lower_of(A, B)), 0, "higher of (0, lower of (a, b))", "MAX(0,MIN(A1,A2))"),
        (f.when(A > B, C), 0.5, "(if a > b then c else 0)", "IF(A1>A2,A3,0)"),
        (A * 1 + 0 * B + f.when(Const(False), B, C), 7.5, "a + c", "A1+A3"),
    ],
)
def test_three_meanings(formula, value, words, excel):
    assert (formula.value, in_words(formula), PLACES.formula(formula, "Sheet").replace("$", "")) == (
        value,
        words,
        excel,
    )


def test_numbers_in_place_of_names():
    assert in_numbers(A * C + 1) == "7 × 0.5 + 1"


def test_a_formula_is_not_a_python_condition():
    with pytest.raises(TypeError):
        max(A, B)


def test_group_totals_and_rows_of_two_workings():
    rows, other = Rows("One", 4), Rows("Two", 4)
    amount = rows.modelled("Amount", np.array([1.0, 10, 100, 1000]), "a test")
    assert rows.group_total("Total", amount, np.array([5, 2, 5, 9])).value.tolist() == [101, 10, 101, 1000]
    with pytest.raises(ValueError, match="two workings"):
        amount + other.modelled("Amount", np.zeros(4), "a test")


def test_a_shortfall_is_never_rounded_to_full_cover():
    assert [shown(ratio, Unit.RATIO) for ratio in (0.99999, 1.0)] == ["99.9%", "100.0%"]


def random_formula(draw, depth):
    if not depth:
        return draw.choice([A, B, C, A, B, C, Const(draw.choice([-3, 0, 1, 2.5]))])
    x, y, z = (random_formula(draw, draw.randrange(depth)) for _ in range(3))
    return draw.choice(
        [
            lambda: draw.choice([operator.add, operator.sub, operator.mul])(x, y),
            lambda: x / (abs(y) + 1),
            lambda: -x,
            lambda: x**2,
            lambda: f.higher_of(x, y) - f.lower_of(y, z),
            lambda: f.when(f.any_of(f.reaches(x, y), f.not_(f.reaches(z, 0))), y, z),
            lambda: f.total([x, y, z] * 5),
            lambda: f.sqrt(abs(x)),
        ]
    )()


@needs_libreoffice
def test_random_formulas_agree_with_libreoffice(tmp_path):
    draw, book = random.Random(1), openpyxl.Workbook()
    formulas = [random_formula(draw, 3) for _ in range(300)]
    words = 'say "no" ' * 60
    for cell in (
        A.value,
        B.value,
        C.value,
        *(f"={PLACES.formula(each, 'Sheet')}" for each in formulas),
        f"={literal(words)}",
    ):
        book.active.append([cell])
    book.save(tmp_path / "in.xlsx")
    *computed, text = [
        row[0]
        for row in openpyxl.load_workbook(recalculate(tmp_path / "in.xlsx", tmp_path), data_only=True).active.values
    ][3:]
    assert computed == pytest.approx([formula.value for formula in formulas], rel=1e-12, abs=1e-9)
    assert text == words
