import json
import signal
import subprocess
import sys
import time
from hashlib import sha256
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

import solvcli
from solvcli.workflow.batch import pool
from solvcli.workflow.names import folder_names
from tests.helpers import cli, figures_in, write_folder
from tests.workflow.insurers import changed, contents, printed, refused, simple

RETURN = {"return.xlsx", "report.html", "result.json"}


def test_one_broken_file_stops_no_other(tmp_path):
    folder, out = tmp_path / "in", tmp_path / "out"
    write_folder(folder / "sound & <co>", simple())
    write_folder(folder / "short", changed(simple(), "assets", "G1", value=0))
    solvcli.run("pcr", simple(category=5)).write(tmp_path / "captive")
    (tmp_path / "captive" / "return.xlsx").rename(folder / "captive.xlsx")
    (folder / "broken.xlsx").write_bytes((folder / "captive.xlsx").read_bytes()[:2000])
    (folder / "~$captive.xlsx").write_bytes(b"lock")
    before = contents(folder)

    result = cli("batch", folder, "--regime", "pcr", "-o", out, "--jobs", "2")
    assert result.exit_code == 2 and "broken.xlsx" in result.stderr and contents(folder) == before
    for name, path in {"sound & <co>": "sound & <co>", "short": "short", "captive": "captive.xlsx"}.items():
        assert {file.name for file in (out / name).iterdir()} == RETURN
        assert figures_in(out / name) == solvcli.run("pcr", folder / path).figures
    assert not (out / "broken").exists()

    suite = ElementTree.parse(out / "junit.xml").find("testsuite")
    assert [suite.get(count) for count in ("tests", "failures", "errors")] == ["4", "1", "1"]
    assert {case.get("name"): case[0].tag for case in suite} == {
        "broken": "error",
        "captive": "system-out",
        "short": "failure",
        "sound & <co>": "system-out",
    }
    rows = [row for row in openpyxl.load_workbook(out / "league.xlsx")["League table"].values if row[0]]
    assert [row[0] for row in rows[-4:]] == ["broken", "short", "sound & <co>", "captive"]
    assert figures_in(out / "short")["ratio.pcr"] in rows[-3]
    assert "sound &amp; &lt;co&gt;" in (out / "league.html").read_text(encoding="utf-8")


def test_exit_codes_and_an_earlier_return(tmp_path):
    command = ("batch", tmp_path, "-o", tmp_path / "out", "--jobs", "1")
    write_folder(tmp_path / "one", simple())
    assert printed(*command)["verdict"] == "1 insurer: 1 met."
    write_folder(tmp_path / "one", changed(simple(), "assets", "G1", value=0))
    assert printed(*command, exit_code=3)["verdict"] == "1 insurer: 1 in breach."
    assert cli(*command, "--exit-zero").exit_code == 0
    (tmp_path / "one" / "assets.csv").unlink()
    assert "from an earlier run: one" in printed(*command, "--exit-zero", exit_code=2)["warnings"][0]


def test_a_bug_in_one_insurer_stops_no_other(tmp_path, monkeypatch):
    from solvcli.api import runner

    def run(regime, inputs, *others, real=runner.run):
        return 1 / 0 if inputs[0].name == "a" else real(regime, inputs, *others)

    monkeypatch.setattr(runner, "run", run)
    for name in "ab":
        write_folder(tmp_path / "in" / name, simple())
    found = printed("batch", tmp_path / "in", "-o", tmp_path / "out", "--jobs", "1", exit_code=1)
    assert [(each["name"], each["state"]) for each in found["insurers"]] == [("a", "error"), ("b", "met")]


def test_a_worker_that_dies_loses_only_its_own_insurer(tmp_path, monkeypatch):
    def give(worker, insurer, real=pool._Worker.give):
        real(worker, insurer)
        if insurer.name == "a":
            worker.process.kill()

    monkeypatch.setattr(pool._Worker, "give", give)
    for name in "ab":
        write_folder(tmp_path / "in" / name, simple())
    found = printed("batch", tmp_path / "in", "-o", tmp_path / "out", "--jobs", "2", exit_code=1)
    assert [(each["name"], each["state"]) for each in found["insurers"]] == [("a", "error"), ("b", "met")]


def test_faults_of_the_whole_batch_are_refused_before_any_work(tmp_path):
    assert "no workbook and no subfolder" in refused("batch", tmp_path, "-o", tmp_path / "out")
    write_folder(tmp_path / "one", simple())
    assert "among the inputs" in refused("batch", tmp_path, "-o", tmp_path)
    assert 'Did you mean "pcr"' in refused("batch", tmp_path, "-o", tmp_path / "out", "--regime", "prc")
    assert "no ruleset" in refused("batch", tmp_path, "-o", tmp_path / "out", "--ruleset", "none")
    assert not (tmp_path / "out").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a Unix signal")
def test_killed_half_way_it_leaves_no_partial_file_and_no_worker(tmp_path):
    out = tmp_path / "out"
    for number in range(40):
        write_folder(tmp_path / "in" / f"{number:02}", simple())
    command = [sys.executable, "-m", "solvcli", "batch", tmp_path / "in", "-o", out, "--jobs", "2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        while len(list(out.glob("*/result.json"))) < 2 and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(signal.SIGKILL)
        _, errors = process.communicate(timeout=120)  # the pipes close only when the workers have left too
    written = [folder for folder in out.iterdir() if any(folder.iterdir())]
    assert 2 <= len(written) < 40 and b"Traceback" not in errors
    for folder in written:
        assert {file.name for file in folder.iterdir()} == RETURN
        hashes = json.loads((folder / "result.json").read_text(encoding="utf-8"))["outputs"]
        assert hashes == {name: sha256((folder / name).read_bytes()).hexdigest() for name in hashes}


def test_folders_stay_apart_on_a_system_that_ignores_case_and_final_dots():
    names = {
        "Acme.xlsx": "Acme.xlsx",
        "acme.xlsx": "acme.xlsx (2)",
        "Bay Ltd..xlsx": "Bay Ltd",
        "aux.xlsx": "aux_",
        "league.html.xlsx": "league.html (2)",
        "Cove.xlsx": "Cove.xlsx (2)",
        "cove.ods": "cove.ods",
        "Cove.xlsx.xlsx": "Cove.xlsx",
    }
    assert folder_names([Path("nowhere", name) for name in names]) == list(names.values())
