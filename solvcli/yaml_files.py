"""Reads YAML strictly: a repeated key or a syntax error is refused with its line."""

from pathlib import Path
from typing import Any

import yaml

from solvcli.problems import Place, refusal

_Base: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class _StrictLoader(_Base):
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    raise yaml.MarkedYAMLError(problem=f'"{key.value}" is given twice', problem_mark=key.start_mark)
                seen.add(key.value)
        return super().construct_mapping(node, deep)


def read_yaml(path: Path, code: str) -> Any:
    try:
        return yaml.load(path.read_bytes(), _StrictLoader)
    except OSError as error:
        raise refusal(code, f"The file cannot be read: {error.strerror}.", Place(str(path))) from error
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise refusal(code, f"This is not valid YAML: {error.problem}.", Place(path.name, row=line)) from error
    except (yaml.YAMLError, ValueError) as error:
        raise refusal(code, f"This is not valid YAML in UTF-8: {error}.", Place(path.name)) from error
