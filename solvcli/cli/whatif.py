"""solvcli whatif"""

import sys
from typing import Annotated

import typer

from solvcli.cli import common, papers
from solvcli.cli.calculate import Shared, calculate, calculating


@calculating
def whatif(
    shared: Shared,
    regime: papers.RegimeName = "pcr",
    scenarios: papers.Scenarios = None,
    target: papers.Target = None,
    solve: Annotated[bool, typer.Option(help="Find the dividend, loss and market fall that reach the target.")] = True,
    write_inputs: papers.WriteInputs = False,
) -> None:
    """Run scenarios side by side, and find what takes the ratio to a target (100% unless given)."""
    from solvcli.api.registry import regime_named
    from solvcli.progress import working
    from solvcli.workflow.names import portable
    from solvcli.workflow.scenarios.apply import Engine
    from solvcli.workflow.scenarios.export import input_workbook
    from solvcli.workflow.summary import Summary
    from solvcli.workflow.whatif.paper import whatif_paper
    from solvcli.workflow.whatif.solve import Solver
    from solvcli.workflow.whatif.study import each_scenario, run_scenario, target_ratio

    papers.refuse_own_workbook(shared)
    papers.need_output(shared.output, {"--write-inputs": write_inputs})
    ratio = target_ratio(target or "100%")
    result = calculate(regime, shared)
    engine, base = Engine(regime_named(regime), result.ruleset), Summary.of(result)
    outcomes, warnings = each_scenario(engine, scenarios, lambda scenario: run_scenario(engine, result.data, scenario))
    solutions = []
    if solve and base.get("ratio") is not None:
        solver = Solver(engine, base, ratio)
        with working("Solving for the target"):
            solutions = list(solver.solutions())
        warnings += dict.fromkeys(solver.notes)
    elif solve and (target or not outcomes):
        warnings.append("This run has no ratio of resources to a requirement, so nothing is solved for.")
    edited = {f"scenarios/{portable(each.scenario.id)}": each.summary for each in outcomes}
    edited |= {f"solved/{each.id}": each.result for each in solutions if each.value and each.result}
    beside = {f"inputs/{name}.xlsx": input_workbook(run.data) for name, run in edited.items() if write_inputs}
    paper = whatif_paper(result, outcomes, solutions, ratio, warnings, scenarios)
    papers.deliver_paper(paper, shared.json, shared.output, shared.formats, shared.templates, beside)
    if result.breached and not shared.exit_zero:
        sys.exit(common.BREACHED)
