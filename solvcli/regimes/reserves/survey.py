"""The survey's four changes, section 2.1 and Appendix 1: what each does to reserves, available assets and margin."""

from solvcli.figures.calculation import Calculation
from solvcli.figures.expr import Expr, Modelled
from solvcli.regimes.reserves.aside import aside
from solvcli.regimes.reserves.business import Business, mathematical_reserves
from solvcli.regimes.reserves.expense_reserve import expense_reserve
from solvcli.regimes.reserves.margin import required_margin
from solvcli.regimes.reserves.office import Changes, Office
from solvcli.regimes.reserves.policies import Projection

RULE = "2.1, App. 1"
LABELS = {
    "lapses": "Prudent lapses",
    "clawback": "Commission clawback",
    "group_expenses": "Group expense reserves",
    "negative_reserves": "Negative reserves",
}
MEASURES = {"mathematical_reserves": "reserves", "available_assets": "available assets", "required_margin": "margin"}
CURRENT = Changes()
ALONE = {name: Changes(**{name: True}) for name in LABELS}
IN_ORDER = {name: Changes(*[True] * count) for count, name in enumerate(LABELS, start=1)}
SURVEYED = (CURRENT, *IN_ORDER.values(), *ALONE.values())


def survey(calc: Calculation, office: Office, projection: Projection, others: Expr) -> None:
    """A change whose inputs are absent has no figures."""
    calc.reading(11, 13)
    measures = ["mathematical_reserves", *["required_margin"] * ("required_margin.reserves" in calc)]
    results = {changes: _valued(calc, office, projection, changes, others) for changes in dict.fromkeys(SURVEYED)}

    def difference(label: str, measure: str, after: Calculation, before: Calculation) -> Expr:
        return Modelled(label, after[measure].value - before[measure].value, "the valuation, repeated")

    for measure in measures:
        label = f"Current basis: {MEASURES[measure]}"
        above = difference(f"{label} above those held", measure, results[CURRENT], calc)
        calc.figure(f"survey.current.{measure}", label, calc[measure] + above, rule=RULE)
    if "available_assets" in calc:
        released = calc["survey.current.mathematical_reserves"] - calc["mathematical_reserves"]
        available = calc["available_assets"] - released
        calc.figure("survey.current.available_assets", "Current basis: available assets", available, rule=RULE)

    absent = {
        "lapses": "" if office.lapses.any() else "No product has a lapse rate.",
        "clawback": ""
        if office.has_clawback.any()
        else "No product has lapses, initial commission and clawback_months.",
    }
    for (name, label), previous in zip(LABELS.items(), (CURRENT, *IN_ORDER.values()), strict=False):
        if absent.get(name):
            calc.not_run(f"survey.{name}", f"The effect of {label.lower()} is shown", absent[name], rule=RULE)
            continue
        for way, after, before in (("in_order", IN_ORDER[name], previous), ("alone", ALONE[name], CURRENT)):
            id, title = f"survey.{way}.{name}", f"{label}, {way.replace('_', ' ')}: change in"
            for measure in measures:
                effect = difference(f"{title} {MEASURES[measure]}", measure, results[after], results[before])
                calc.figure(f"{id}.{measure}", effect.label, effect, rule=RULE)
            released = -calc[f"{id}.mathematical_reserves"]
            calc.figure(f"{id}.available_assets", f"{title} available assets", released, rule=RULE)


def _valued(calc: Calculation, office: Office, projection: Projection, changes: Changes, others: Expr) -> Calculation:
    repeated = aside(calc, "Survey")
    business = Business(repeated, office, expense_reserve(repeated, office, projection, changes))
    mathematical_reserves(repeated, business, others)
    if "required_margin.reserves" in calc:
        required_margin(repeated, office, business, others)
    return repeated
