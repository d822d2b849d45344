"""What `risk-transfer` reads."""

from dataclasses import replace

from solvcli.inputs.schema import Column, Kind, Schema, TableSpec, words
from solvcli.inputs.tables.common import ENTITY_ITEMS
from solvcli.inputs.tables.life import LIFE
from solvcli.inputs.tables.treaties import LONGEST_TERM, TREATIES

HIGHEST_LOSS_RATIO = 20  # so that 65 typed for 65% is refused
LIFE_FACTORS = ("mortality_factor", "morbidity_factor", "recovery_factor", "lapse_factor")

ITEMS = (
    Column("simulations", Kind.INTEGER, "Runs of each loss model.", default=1_000_000, minimum=1000, maximum=2e8),
    Column("seed", Kind.INTEGER, "The same seed gives the same figures.", default=1, minimum=0, maximum=2**53),
    Column(
        "premium_base",
        Kind.CHOICE,
        "Where premium varies with losses: measure a loss against the scenario's own premium, or the expected one.",
        default="scenario",
        choices={"scenario": ("own",), "expected": ("mean",)},
    ),
    Column("tail_level", Kind.RATE, "The level of VaR and TVaR; empty is 90%.", minimum=0.5, maximum=0.9999),
    Column("chief_executive", Kind.TEXT, "Name, for the attestation.", aliases=("CEO",)),
    Column("chief_financial_officer", Kind.TEXT, "Name, for the attestation.", aliases=("CFO",)),
    Column("no_side_agreements", Kind.FLAG, "Attestation: no separate agreement exists with any reinsurer."),
    Column("ssap_62_compliant", Kind.FLAG, "Attestation: the entity complies with SSAP 62."),
    Column("reinsurance_controls", Kind.FLAG, "Attestation: controls monitor the use of reinsurance."),
)

_MODEL = Column("model", Kind.TEXT, "The name by which treaties use it.", required=True, aliases=("loss model",))
_YEAR = Column("year", Kind.INTEGER, "The year of cover, from 1, where a scenario has several.", minimum=1, maximum=150)


def _amount(name: str, help: str, *aliases: str) -> Column:
    return Column(name, Kind.AMOUNT, help, minimum=0, aliases=aliases)


def _spread(name: str, help: str, maximum: float) -> Column:
    return Column(name, Kind.RATE, help, minimum=0, maximum=maximum)


def _time(help: str) -> Column:
    return Column("time", Kind.NUMBER, help, required=True, minimum=0, maximum=LONGEST_TERM)


SCENARIOS = TableSpec(
    "scenarios",
    "Outcomes with their probabilities, evaluated exactly.",
    (
        _MODEL,
        Column("scenario", Kind.TEXT, "Its name.", aliases=("event",)),
        _YEAR,
        Column("probability", Kind.RATE, "A model's add to 1.", minimum=0, maximum=1, aliases=("prob", "weight")),
        _amount("loss", "The loss from the ground up, for 100%: one event under an excess of loss.", "gross loss"),
        _spread("loss_ratio", "In place of loss: the undiscounted loss ratio.", HIGHEST_LOSS_RATIO),
        *(
            _spread(name, f"Life: project the treaty's policies with {name.removesuffix('_factor')} times this.", 20)
            for name in LIFE_FACTORS
        ),
        Column(
            "investment_result",
            Kind.AMOUNT,
            "Present value of this reinsurer's investment gain, negative for a loss. Only `finite` counts it.",
        ),
    ),
    aliases=("loss scenarios",),
)

SCENARIO_CASH_FLOWS = TableSpec(
    "scenario_cash_flows",
    "A life treaty's cash flows for 100%, by scenario and time. The probabilities are in scenarios.",
    (
        _MODEL,
        Column("scenario", Kind.TEXT, "Its row in scenarios.", required=True),
        _time("Years from inception."),
        replace(_YEAR, help="The year of account, from 1. Without it, yearly terms apply to the whole lifetime."),
        _amount("premium", "Paid to the reinsurer.", "premiums"),
        _amount("claims", "Paid by the reinsurer.", "benefits", "loss", "losses"),
        _amount("commission", "Allowances paid by the reinsurer.", "allowance", "allowances"),
    ),
    aliases=("treaty cash flows",),
)

LOSS_MODELS = TableSpec(
    "loss_models",
    "Models to simulate: frequency with severity, or a lognormal loss ratio. Also the length of a year loss table.",
    (
        replace(_MODEL, unique=True),
        Column(
            "frequency",
            Kind.CHOICE,
            "The distribution of the yearly number of claims.",
            choices={"poisson": (), "negative_binomial": ("negbin", "NB")},
        ),
        Column("frequency_mean", Kind.NUMBER, "Claims expected in a year.", minimum=0, maximum=1e6),
        Column("frequency_variance", Kind.NUMBER, "Negative binomial: the variance of that number.", minimum=0),
        Column(
            "severity",
            Kind.CHOICE,
            "The distribution of a claim. pareto starts at nil (Lomax), and single_pareto at a threshold.",
            choices=words("lognormal", "gamma") | {"pareto": ("lomax",), "single_pareto": ("single parameter pareto",)},
        ),
        _amount("severity_mean", "The mean claim, from the ground up."),
        _spread("severity_cv", "A claim's standard deviation over its mean.", 100),
        _spread("loss_ratio_mean", "The mean of a lognormal yearly loss ratio.", HIGHEST_LOSS_RATIO),
        _spread("loss_ratio_cv", "Its standard deviation over its mean.", 5),
        _spread("frequency_uncertainty", "Coefficient of variation of frequency_mean itself (gamma).", 2),
        _spread("severity_uncertainty", "Coefficient of variation of severity_mean itself (lognormal).", 2),
        _spread("loss_ratio_uncertainty", "Coefficient of variation of loss_ratio_mean itself (lognormal).", 2),
        Column(
            "table_years",
            Kind.INTEGER,
            "For a model in year_losses: the years that it covers, those without a loss included.",
            minimum=1,
            maximum=2e7,
        ),
    ),
)

YEAR_LOSSES = TableSpec(
    "year_losses",
    "A catastrophe model's year loss table, one row an event. A year without a row has no loss.",
    (
        _MODEL,
        Column("year", Kind.INTEGER, "The model's year.", required=True, minimum=0, aliases=("period", "trial")),
        Column("event", Kind.TEXT, "The model's event.", aliases=("event id",)),
        replace(_amount("loss", "The event's loss before this treaty, for 100%.", "gross loss"), required=True),
    ),
    aliases=("year loss table", "YLT", "YELT"),
    copied=False,
)

PATTERNS = TableSpec(
    "patterns",
    "When losses, or premium instalments, are paid.",
    (
        Column("pattern", Kind.TEXT, "The name by which treaties use it.", required=True),
        _time("Years from the start of the year of cover."),
        Column("share", Kind.RATE, "The share paid then. A pattern's add to 1.", required=True, minimum=0, maximum=1),
    ),
    aliases=("payment patterns", "payout patterns"),
)

SCHEMA = Schema(
    (*ENTITY_ITEMS, *ITEMS),
    (replace(TREATIES, required=True), SCENARIOS, LOSS_MODELS, PATTERNS, YEAR_LOSSES, SCENARIO_CASH_FLOWS),
).merged(LIFE)
