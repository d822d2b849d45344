"""solvcli orsa"""

import sys

from solvcli.cli import common, papers
from solvcli.cli.calculate import Shared, calculating


@calculating
def orsa(
    shared: Shared,
    regime: papers.RegimeName = "pcr",
    scenarios: papers.Scenarios = None,
    target: papers.Target = None,
    write_inputs: papers.WriteInputs = False,
) -> None:
    """Roll the balance sheet forward over a business plan, and draft the ORSA or OSCA."""
    from solvcli.api.registry import regime_named
    from solvcli.workflow.orsa.paper import orsa_paper
    from solvcli.workflow.orsa.study import input_workbooks, opening_result, projections
    from solvcli.workflow.scenarios.apply import Engine
    from solvcli.workflow.whatif.study import target_ratio

    papers.refuse_own_workbook(shared)
    papers.need_output(shared.output, {"--format": shared.formats, "--write-inputs": write_inputs})
    ratio = target_ratio(target) if target else None
    engine = Engine(regime_named(regime), shared.ruleset)
    result = opening_result(engine, shared.inputs, common.read_options(shared.overrides, shared.mapping, shared.dates))
    paths, warnings = projections(engine, result, scenarios)
    paper = orsa_paper(result, paths, ratio or result.data.entity["target_ratio"], warnings, scenarios)
    beside = dict(input_workbooks(paths)) if write_inputs else {}
    papers.deliver_paper(paper, shared.json, shared.output, shared.formats, shared.templates, beside)
    if paper.breached and not shared.exit_zero:
        sys.exit(common.BREACHED)
