"""Every reason to refuse a business plan, and the doubts about one that stands."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from solvcli.inputs.dataset import Dataset
from solvcli.problems import Problems
from solvcli.valuation.life import SOURCES
from solvcli.workflow.orsa.tables import OF_LINES
from solvcli.workflow.scenarios.tables import with_columns, with_tables, words_in
from solvcli.workflow.scenarios.underwriting import line_keys, rows_of_line

USUAL_YEARS, MOST_YEARS = range(3, 6), 10
NEAR = 0.005  # of a forecast premium


def checked_plan(data: Dataset, problems: Problems) -> Dataset:
    """The data with the plan's years as calendar years."""
    plan, day = data["plan"], data.entity["valuation_date"]
    if not len(plan) or day is None or not plan.given("year").all():
        return data
    years = plan["year"] + day.year * (plan["year"].max() <= MOST_YEARS)
    found = sorted(set(years.astype(int).tolist()))
    if found != list(range(day.year + 1, day.year + 1 + min(len(found), MOST_YEARS))):
        message = f"The plan's years must run from {day.year + 1}, or from 1, with no gap and for at most {MOST_YEARS}."
        problems.add("E931", f"{message} It has {', '.join(map(str, found))}.", plan.place(0, "year"))
        return data
    data = with_tables(data, with_columns(plan, {"year": years}))
    if data.has("cells"):
        plan.require(problems, "cell", "in a cell company, to say whose row this is")
    _check_lines(data, found, problems)
    _check_life(data, found, problems)
    return data


def plan_years(data: Dataset) -> list[int]:
    return sorted(set(data["plan"]["year"].astype(int).tolist()))


def _check_lines(data: Dataset, years: list[int], problems: Problems) -> None:
    plan = data["plan"]
    has_line = plan.given("line")
    for column in OF_LINES:
        if column.default is None:
            plan.require(problems, column.name, "for each line; write 0 where there is none", has_line)
        stray = ~has_line & (np.nan_to_num(plan[column.name]) != 0)
        plan.report(problems, stray, "line", "E932", f"{column.name} belongs to a line. Name it in this row.")
    if data.has("lines"):
        data["lines"].require(problems, "line", "to match this row with the plan")
    written = dict.fromkeys(line_keys(data["lines"])) if data.has("lines") else {}
    planned = list(zip(plan["year"].astype(int).tolist(), line_keys(plan), strict=True))
    counts = Counter(planned)
    unknown = np.array([key not in written for _, key in planned]) & has_line
    message = "This line is not in the table lines. Add it there, with 0 for what it has not yet written."
    plan.report(problems, unknown, "line", "E932", message)
    repeated = np.array([counts[each] > 1 for each in planned]) & has_line
    plan.report(problems, repeated, "line", "E932", "This line has several rows for this year. Add them up in one.")
    for cell, line in (key for key in written if key[1]):
        if missing := [str(year) for year in years if (year, (cell, line)) not in counts]:
            message = f"The plan has no row for {line}{f' of {cell}' * bool(cell)} in {', '.join(missing)}."
            problems.add("E932", f"{message} Add it, with 0 where nothing happens.", plan.place(0))


def life_cells(data: Dataset) -> list[str]:
    """Those that write life business; an insurer without cells is the cell ""."""
    tables = [data[name] for name in SOURCES if data.has(name)]
    if not data.has("cells"):
        return [""] * bool(tables)
    return list(dict.fromkeys(cell for table in tables for cell in words_in(table, "cell")))


def _check_life(data: Dataset, years: list[int], problems: Problems) -> None:
    plan, cells = data["plan"], life_cells(data)
    is_life = np.isin(plan["cell"], cells) if data.has("cells") else np.full(len(plan), bool(cells))
    stray = ~is_life & ((np.nan_to_num(plan["life_profit"]) != 0) | (plan["life_growth"] != 0))
    plan.report(problems, stray, "life_profit", "E933", "There is no life business for this row's life columns.")
    for cell in cells:
        given = plan["year"][plan.given("life_profit") & ((plan["cell"] == cell) | (not cell))]
        if missing := [str(year) for year in years if year not in given]:
            message = f"The plan has no life_profit{f' for {cell}' * bool(cell)} in {', '.join(missing)}."
            problems.add("E933", f"{message} Give it, as 0 if there is none.", plan.place(0))


def plan_doubts(data: Dataset) -> Iterator[str]:
    plan, years = data["plan"], plan_years(data)
    if years and len(years) not in USUAL_YEARS:
        yield f"The plan covers {len(years)} year{'s' * (len(years) > 1)}, where three to five are usual (para 205e)."
    for name in ("expenses", "investment_income") if years else ():
        if not plan.has(name) and not life_cells(data):
            yield f"The plan gives no {name}, which is taken as nil."
    for key in dict.fromkeys(line_keys(data["lines"])) if years and data.has("lines") else ():
        forecast = data["lines"]["forecast_gross_premium"][rows_of_line(data["lines"], key)].sum()
        planned = plan["gross_written_premium"][rows_of_line(plan, key) & (plan["year"] == years[0])].sum()
        if abs(forecast - planned) > NEAR * abs(forecast):
            name = " ".join(filter(None, key))
            yield f"For {name}, the plan writes {planned:,.0f} in {years[0]}, but the return forecasts {forecast:,.0f}."
