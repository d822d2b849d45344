"""A risk that the insurer has is computed or supplied. Otherwise the run is refused: it is never taken as nil."""

import numpy as np

from solvcli.figures.calculation import Calculation
from solvcli.problems import Place
from solvcli.regimes.solvency2.charges import is_needed
from solvcli.regimes.solvency2.insurer import Insurer
from solvcli.regimes.solvency2.market.interest import exposed_currencies, needed_ways, stress_name
from solvcli.regimes.solvency2.nonlife import HEALTH_CATASTROPHES
from solvcli.regimes.solvency2.risk_margin import businesses, obstacle
from solvcli.regimes.solvency2.words import HEALTH_SEGMENTS, MARKET_RISKS, NONLIFE_SEGMENTS, STRESSES
from solvcli.valuation.columns import coded
from solvcli.valuation.curves import Curves

CODE = "E810"


def refuse_gaps(calc: Calculation, insurer: Insurer) -> None:
    gaps = _Gaps(calc, insurer)
    gaps.nonlife_and_health()
    gaps.life()
    gaps.market_and_default()
    gaps.others()


class _Gaps:
    def __init__(self, calc: Calculation, insurer: Insurer) -> None:
        self._calc, self._insurer, self._data = calc, insurer, insurer.data
        self._liabilities = insurer.liabilities.table

    def _refuse(self, id: str, reason: str, place: Place, otherwise: str = "") -> None:
        if is_needed(self._calc, id):
            advice = f"{otherwise}, or give" if otherwise else "Give"
            marked = ", with scr in its column regime" * (
                self._insurer.is_companion and id.startswith(("market", "default"))
            )
            message = f"{reason} {advice} the figure {id} in the table supplied{marked}, with 0 if it is truly nil."
            self._calc.problems.add(CODE, message, place)

    def _has_rows(self, name: str) -> bool:
        return self._insurer.stress_prefix + name in self._insurer.stresses_given or self._calc.is_supplied(
            f"stress.{name}"
        )

    def nonlife_and_health(self) -> None:
        lines, products, calc = self._data["lines"], self._insurer.products, self._calc
        wanted: list[tuple[str, str, Place]] = []
        if (rows := np.isin(self._insurer.segment, list(NONLIFE_SEGMENTS))).any():
            wanted += [
                (f"nonlife.{risk}", "non-life business", lines.place(int(rows.argmax())))
                for risk in ("catastrophe", "lapse")
            ]
        if (rows := np.isin(self._insurer.segment, list(HEALTH_SEGMENTS))).any():
            wanted += [
                (f"health.{risk}", "health business", lines.place(int(rows.argmax())))
                for risk in ("catastrophe", "nslt.lapse")
            ]
        if (rows := products.is_in("eu_module", "health")).any():
            place = products.place(int(rows.argmax()))
            wanted += [(f"health.{risk}", "health business similar to life", place) for risk in ("catastrophe", "slt")]
        in_parts = all(calc.is_supplied(f"health.catastrophe.{kind}") for kind in HEALTH_CATASTROPHES)
        for id, (business, place) in {id: (business, place) for id, business, place in wanted}.items():
            if not (id == "health.catastrophe" and in_parts):
                risk = id.rpartition(".")[2].replace("slt", "underwriting")
                self._refuse(id, f"There is {business}, and solvcli does not compute its {risk} risk.", place)
        if (provisions := self._insurer.nonlife_provisions).any() and not len(lines):
            place = self._liabilities.place(int(provisions.argmax()))
            ids = ["nonlife", "operational.premiums"]
            ids += ["mcr.nonlife"] * (not self._insurer.is_companion and not calc.is_supplied("mcr.linear"))
            for id in ids:
                self._refuse(id, f"Nothing measures {id} for this non-life provision.", place, "Give the table lines")

    def life(self) -> None:
        """Policies answer every stress for themselves, but not for cash flows or provisions that stand as booked."""
        insurer, flows = self._insurer, self._data["cash_flows"]
        unprojected = insurer.booked_provisions & (self._liabilities["value"] != 0)
        if len(flows):
            what, place = "cash_flows", flows.place(0)
        elif unprojected.any():
            row = int(unprojected.argmax())
            what, place = "this life provision", self._liabilities.place(row)
            why = "no policy is unit-linked" if insurer.unit_liabilities[row] else "it has a modified_duration"
            what += f", which stands apart from the policies because {why}" * insurer.is_modelled
        elif insurer.has_life_results and not insurer.is_modelled:
            what, place = "the life business", self._data["stress_results"].place(0)
        else:
            return
        for risk, stresses in STRESSES.items():
            if missing := [insurer.stress_prefix + name for name in stresses if not self._has_rows(name)]:
                advice = f"Add rows for {', '.join(missing)} to stress_results{' or cash_flows' * bool(len(flows))}"
                self._refuse(f"life.{risk}", f"Nothing measures the {risk} risk of {what}.", place, advice)

    def market_and_default(self) -> None:
        insurer, table, lines = self._insurer, self._liabilities, self._data["lines"]
        place = self._data.entity.place("name")
        if not insurer.figures_only and not insurer.has_balance_sheet:
            self._without_assets(Place(place.file))
            return
        provisions = (insurer.booked_provisions & ~insurer.unit_liabilities) | insurer.nonlife_provisions
        undated = provisions & ~table.given("modified_duration") & (table["value"] != 0)
        if ways := needed_ways(self._calc):
            for currency in dict.fromkeys(table["currency"][undated]):
                names = [stress_name(insurer, way, currency or insurer.currency) for way in ways]
                if not all(map(self._has_rows, names)):
                    wanted = " and ".join(insurer.stress_prefix + name for name in names)
                    self._refuse(
                        "market.interest",
                        "Nothing measures the interest rate risk of this provision.",
                        table.place(int((undated & table.is_in("currency", currency)).argmax())),
                        f"Give its modified_duration, or {wanted} in stress_results",
                    )
            reserves = np.nan_to_num(lines["gross_claim_reserves"] + lines["gross_premium_reserves"])
            if reserves.any() and not insurer.nonlife_provisions.any():
                advice = "Add them to liabilities as a technical_provision, with their currency and modified_duration"
                self._refuse("market", "The reserves of lines are not on the balance sheet.", lines.place(0), advice)
            curves = Curves(self._data)
            if lacking := [currency for currency in exposed_currencies(insurer) if not curves.serves(currency)]:
                reason = (
                    f"Interest shocks are relative to the risk-free curve, and there is none for {', '.join(lacking)}."
                )
                if not self._data.has("market_rates"):
                    self._refuse("market.interest", reason, Place(place.file), "Give curves or market_rates")
        has_reinsurer = insurer.assets.table.is_in("class", "reinsurance_recoverable")
        ceded = ("reinsurance_recoverable", "ceded_premium", "forecast_ceded_premium")
        lines_cede = any((lines[column] > 0).any() for column in ceded) or bool(
            np.any(lines["net_earned_premium"] < lines["gross_earned_premium"])
        )
        for cedes, rows, where in (
            (insurer.cedes, insurer.life_recoverables, insurer.products),
            (lines_cede, has_reinsurer & ~insurer.life_recoverables, lines),
        ):
            if cedes and not rows.any():
                advice = "Add a reinsurance_recoverable to assets for each reinsurer, even of no value"
                self._refuse(
                    "default.type1",
                    f"{where.name} cedes business, but no asset names the reinsurer.",
                    where.place(0),
                    advice,
                )

    def _without_assets(self, place: Place) -> None:
        for module, risks in (("market", MARKET_RISKS), ("default", ("type1", "type2"))):
            missing = [f"{module}.{risk}" for risk in risks if not self._is_given(module, risk)]
            for id in [module] if len(missing) == len(risks) else missing:
                self._refuse(id, f"Without assets, nothing measures {id}.", place, "Give the table assets")

    def _is_given(self, module: str, risk: str) -> bool:
        """Whether a risk is supplied, or has rows of stress_results."""
        calc, stem = self._calc, self._insurer.stress_prefix + (risk if module == "market" else f"{module}_{risk}")
        if risk == "interest":
            return all(self._has_rows(f"interest_{way}") for way in needed_ways(calc))
        return calc.is_supplied(f"{module}.{risk}") or any(n.startswith(stem) for n in self._insurer.stresses_given)

    def others(self) -> None:
        insurer, assets = self._insurer, self._insurer.assets.table
        if (
            len({cell.casefold() or "core" for cell in coded(assets, "cell")[1] if assets.is_in("cell", cell).any()})
            > 1
        ):
            self._refuse(
                "scr",
                "Cells are ring-fenced funds, whose notional SCRs solvcli does not compute.",
                assets.place(0, "cell"),
            )
        if insurer.has_life and not (insurer.is_modelled or insurer.life_provisions.any()):
            advice = "Add them to liabilities"
            place = self._data["stress_results"].place(0)
            self._refuse("best_estimate.life.gross", "There is life business, but no provisions.", place, advice)
        undescribed = {
            "life": not insurer.has_life,
            "nonlife": not insurer.has_nonlife,
            "health": not businesses(insurer),
        }
        if not insurer.figures_only and any(undescribed[module] for module in insurer.supplied_modules):
            reason = "An underwriting charge is supplied for business whose provisions and premiums are not given."
            self._refuse("operational", reason, self._calc.supplied.table.place(0), "Give them")
        is_wanted = insurer.has_balance_sheet and businesses(insurer) and not insurer.is_companion
        if is_wanted and not self._calc.is_supplied("risk_margin") and (needs := obstacle(self._calc, insurer)):
            message = f"The risk margin needs {needs}. Failing that, give the figure risk_margin in the table supplied."
            self._calc.problems.add(CODE, message, Place(self._data.entity.place("name").file))
