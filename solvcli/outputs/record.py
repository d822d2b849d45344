"""result.json: writing it, and reading it back."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from solvcli.figures.expr import Figure
from solvcli.figures.factors import Factors
from solvcli.figures.layout import Statements, value_of
from solvcli.figures.result import Result
from solvcli.figures.trace import plain_value, trace
from solvcli.problems import Place, refusal
from solvcli.version import __version__

FORMAT = 1
FILE = "result.json"


def record_of(result: Result) -> dict[str, Any]:
    data, ruleset, presentation = result.data, result.ruleset, result.presentation
    blocks = [block for part in presentation.parts for block in part.blocks]
    return {
        "format": FORMAT,
        "version": __version__,
        "regime": result.regime,
        "title": presentation.title,
        "entity": {item: plain_value(value) for item, value in data.entity.values.items()},
        "verdict": presentation.verdict,
        "breached": result.breached,
        "headline": vars(presentation.headline),
        "ruleset": {
            "name": ruleset.name,
            "title": ruleset.title,
            "status": ruleset.status,
            "path": ruleset.path,
            "changed": list(ruleset.changed),
            "sha256": ruleset.sha256,
            "extends": ruleset.extends,
            "values": {id: ruleset.entries[id].value for id in ruleset.changed},
        },
        "inputs": [vars(file) for file in data.files],
        "tables": {
            name: {"rows": len(table), "files": list(dict.fromkeys(source.file for source in table.sources))}
            for name, table in data.tables.items()
        },
        "map": data.options.mapping and _map_file(data.options.mapping),
        "dates": data.options.dates,
        "overrides": dict(data.entity.overrides),
        "figures": {id: _figure(figure) for id, figure in result.figures.items()},
        "allocation": result.allocation and result.allocation.as_data(),
        "checks": [
            {"code": c.code, "label": c.label, "status": c.status.value, "message": c.message, "rule": c.rule}
            for c in result.checks
        ],
        "statements": [
            {"topic": block.title, "subject": said.subject, "text": value_of(said.text), "rule": said.rule}
            for block in blocks
            if isinstance(block, Statements)
            for said in block.statements
        ],
        "readings": dict(result.readings),
        "defaults": list(result.defaults),
        "parameters": [_parameter(table) for table in result.factors],
        "input_decisions": [
            {"topic": d.topic, "message": d.message, "place": str(d.place), "warning": d.warning}
            for d in data.decisions
        ],
        "details": dict(presentation.details),
    }


def as_json(record: Mapping[str, Any]) -> str:
    """ASCII only, so that it passes through any console unchanged."""
    return json.dumps(record, indent=1, allow_nan=False, default=plain_value) + "\n"


def read_record(run: Path) -> dict[str, Any]:
    """RUN is an output folder or its result.json."""
    path = run / FILE if run.is_dir() else run
    try:
        record = json.loads(path.read_bytes())
    except OSError as error:
        message = f"No result can be read here: {error.strerror}. Give an output folder or its {FILE}."
        raise refusal("E230", message, Place(str(path))) from error
    except ValueError as error:
        raise refusal("E230", f"This is not a {FILE}: {error}.", Place(str(path))) from error
    if not isinstance(record, dict) or not isinstance(record.get("figures"), dict):
        raise refusal("E230", f"This is not a {FILE}: it has no figures.", Place(str(path)))
    if record.get("format") != FORMAT:
        message = f"This result has format {record.get('format')}, and this version reads {FORMAT}. Upgrade solvcli."
        raise refusal("E231", message, Place(str(path)))
    return record


def _map_file(path: Path) -> dict[str, str]:
    return {"name": path.name, "path": path.as_posix(), "sha256": hashlib.sha256(path.read_bytes()).hexdigest()}


def _figure(figure: Figure) -> dict[str, Any]:
    supplied = {} if figure.supplied is None else {"supplied": figure.supplied}
    own = {"value": figure.value, "label": figure.label, "rule": figure.rule, "unit": figure.unit.value}
    return own | supplied | trace(figure)


def _parameter(table: Factors) -> dict[str, Any]:
    entry = table.entry
    return {
        "id": entry.id,
        "label": entry.label,
        "rule": entry.rule,
        "status": entry.certainty,
        "unit": table.unit.value,
        "values": dict(zip(map(str, table.keys), table.values, strict=True)),
    }
