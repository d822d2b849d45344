import pytest

import solvcli
from solvcli.rules.loader import load_ruleset, shipped_names
from tests.helpers import SAMPLES, cli, close


def own(tmp_path, parameters, head="extends: guernsey-2015"):
    (path := tmp_path / "own.yaml").write_text(f"{head}\nparameters:\n  {parameters}\n", encoding="utf-8")
    return path


def test_one_number_can_be_changed(tmp_path):
    path = own(tmp_path, "capital.floor: {rule: 2024 paper, values: {general: 5000000}}")
    assert load_ruleset(path).entries["capital.floor"].value == {"general": 5e6, "life": 250_000, "composite": 250_000}
    run = solvcli.run("pcr", SAMPLES / "captive", ruleset=path)
    assert run["mcr"] == 5_000_000
    assert any(check["code"] == "ruleset.own" and "capital.floor" in check["message"] for check in run.checks)
    assert run.to_dict()["ruleset"]["sha256"] != load_ruleset("guernsey-2015").sha256


MATRIX = "default.correlation: {rule: x, correlations: {receivables: %s, other: %s}}"


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ("capital.mcr_premiums: {value: 13%}", "has no `rule`"),
        ("capital.mcr_premiums: {rule: x, value: 13%, value: 14%}", '"value" is given twice'),
        ("capital.mcr_premiums: {rule: x, value: 13}", "no percent sign"),
        ("capital.mcr_premiums: {rule: x, value: high}", "same kind"),
        ("capital.mcr_premiums: {rule: x, value: .nan}", "empty or infinite"),
        ("capital.mcr_premium: {rule: x, value: 13%}", 'Did you mean "capital.mcr_premiums"'),
        ("capital.floor: {rule: x, values: {genral: 1}}", 'Did you mean "general"'),
        ("capital.floor: {rule: x, value: 1}", "needs values for some of general"),
        ("capital.floor: [", "not valid YAML"),
        (MATRIX % ([1, 0.5], [0.25, 1]), "not symmetric"),
        (MATRIX % ([1, 1.5], [1.5, 1]), "not positive semi-definite"),
        (MATRIX % ([0.9, 0], [0, 1]), "diagonal"),
        (MATRIX % ([1], [0, 1]), "must hold 2 numbers"),
    ],
)
def test_faults(tmp_path, parameters, words):
    with pytest.raises(solvcli.Refused, match="own.yaml") as refusal:
        load_ruleset(own(tmp_path, parameters))
    assert words in str(refusal.value)


def test_a_singular_matrix_is_valid(tmp_path):
    assert load_ruleset(own(tmp_path, MATRIX % ([1, -1], [-1, 1]))).changed == ("default.correlation",)


@pytest.mark.parametrize(
    ("head", "words"),
    [("extends: own.yaml", "extends itself"), ("extends: guernsey", "guernsey-2015"), ("format: 2", "format 1, not 2")],
)
def test_faults_of_the_whole(tmp_path, head, words):
    with pytest.raises(solvcli.Refused, match=words):
        load_ruleset(own(tmp_path, "{}", head))


def test_bands_must_rise(tmp_path):
    path = own(tmp_path, "general.duration_band: {rule: x, values: {medium: 6}}")
    with pytest.raises(solvcli.Refused, match="rising order"):
        solvcli.run("pcr", SAMPLES / "captive", ruleset=path)


@pytest.mark.parametrize("name", shipped_names())
def test_an_export_loads_to_the_same_parameters(name, tmp_path):
    assert cli("rules", "export", name, tmp_path / "copy.yaml").exit_code == 0
    copy = load_ruleset(tmp_path / "copy.yaml")
    assert (copy.entries, copy.changed) == (load_ruleset(name).entries, ())
    assert cli("rules", "export", name, tmp_path / "copy.yaml").exit_code == 2
    assert name in cli("rules", "list").stdout
    assert all(id in cli("rules", "show", name).stdout for id in list(copy.entries)[:2])


def test_an_edited_export_is_used(tmp_path):
    text = cli("rules", "export", "guernsey-2015").stdout.replace("value: 12%", "value: 24%")
    (tmp_path / "edited.yaml").write_text(text, encoding="utf-8")
    run = solvcli.run("pcr", SAMPLES / "captive", ruleset=tmp_path / "edited.yaml")
    assert run["mcr"] == close(0.24 * (2650_000 + 3480_000 + 820_000 + 390_000 - 640_000))


def test_a_ruleset_of_another_regime_is_refused():
    with pytest.raises(solvcli.Refused, match="is for `solvcli finite`"):
        solvcli.run("pcr", SAMPLES / "captive", ruleset="ireland-finite-2008")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("values: {A: {D4: 90%}}", "not positive semi-definite"),
        ("pairs: {B: {A: 101%}}", "not positive semi-definite"),
        ("replace: true, pairs: {B: {A: 10%}, A: {B: 20%}}", "B with A"),
        ("replace: true, pairs: {B: {B: 100%}}", "B with B"),
        ("replace: true, pairs: {B: {A: high}}", "must hold 2 numbers"),
        ("replace: true, value: 10%", "each pair of names once"),
    ],
)
def test_correlations_given_as_pairs_are_refused_on_loading(tmp_path, change, words):
    with pytest.raises(solvcli.Refused, match=words):
        load_ruleset(own(tmp_path, f"capital.correlations: {{rule: x, {change}}}", "extends: ireland-finite-2008"))
