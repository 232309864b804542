"""The workbench's guards, and that it loses nothing. Every request goes to our own server."""

import json
import tomllib
from http.client import HTTPConnection
from urllib.parse import quote, urlsplit

import pytest

import drawings
from carena.editing.manifests import changed_manifest
from carena.workbench.app import MOST_REQUEST_BYTES
from projects import REPOSITORY
from tables import entry


def send(bench, path, body=None, key=None, **headers):
    address = urlsplit(bench.address)
    connection = HTTPConnection(address.netloc, timeout=120)
    content = body if body is None or isinstance(body, bytes) else json.dumps(body)
    headers = {"Origin": f"http://{address.netloc}"} | headers
    given = {name: value for name, value in headers.items() if value}
    connection.request(
        "GET" if body is None else "POST", (key or address.path) + path, content, given
    )
    response = connection.getresponse()
    answer = response.read()
    connection.close()
    return response.status, json.loads(answer) if answer.startswith(b"{") else answer


def test_it_is_on_loopback_and_needs_its_key_its_host_and_its_origin(bench):
    assert urlsplit(bench.address).hostname == "127.0.0.1"
    assert send(bench, "api/overview")[0] == 200
    refused = [
        send(bench, "api/overview", key="/"),
        send(bench, "api/overview", key="/" + "x" * 24 + "/"),
        send(bench, "api/overview", Host="elsewhere.example"),
        send(bench, "api/overview", Origin="http://elsewhere.example"),
        send(bench, "api/run", {}, Origin="null"),
        send(bench, "api/run", {}, Origin=None),
    ]
    assert [status for status, _ in refused] == [403] * 6


def test_no_file_outside_the_project_is_read_or_written(bench, tmp_path):
    (outside := tmp_path / "scan.png").write_bytes(drawings.scan())
    bench.box("box")
    (bench.raw / "box" / "linked.png").symlink_to(outside)
    (bench.raw / "linked").symlink_to(tmp_path)

    for record, file in (
        ("box", outside),
        ("box", "linked.png"),
        ("linked", "scan.png"),
        ("..", "x"),
    ):
        assert send(bench, f"api/tile/1/0/0?record={record}&file={quote(str(file))}")[0] == 400
    assert send(bench, "reports/../../raw/box/record.toml")[0] == 404
    assert send(bench, "api/try-table", {"upload": "../.."})[0] == 400
    token = send(bench, "api/upload?name=../../../escaped.csv", b",0,1\n0,1,1\n9,1,1\n")[1]
    assert (
        send(bench, "api/save-table", token | {"record": "../escaped", "table": {"unit": "m"}})[0]
        == 400
    )
    assert [path.parent.name for path in bench.root.parent.rglob("*escaped*")] == [token["upload"]]


def test_a_request_that_is_too_long_or_malformed_gets_a_message(bench):
    assert "more than" in send(bench, "api/suspects", b" " * (MOST_REQUEST_BYTES + 1))[1]["error"]
    assert send(bench, "api/suspects", {"record": 5})[1]["error"].startswith("record: ")
    token = send(bench, "api/upload?name=a.png", b"no image")[1]
    refused = send(bench, "api/start-tracing", token | {"record": "a", "unit": "m"})
    assert "no whole PNG" in refused[1]["error"]
    assert not (bench.raw / "a").exists()


def test_a_file_that_has_changed_on_disk_is_never_overwritten(bench):
    table = entry(
        "tables",
        kind="offsets",
        file="d.csv",
        layout="lines",
        unit="ft",
        notation="feet-inches-eighths",
    )
    files = {"d.csv": (REPOSITORY / "docs/examples/dinghy.csv").read_text()}
    files |= {"plan.png": drawings.scan(), "tracing.csv": drawings.traced()}
    bench.record("dinghy", table, files).record("traced", drawings.TRACING, files)
    cell = {"file": "d.csv", "file_row": 11, "file_column": 6}
    for record, file, reading, writing, change in (
        ("dinghy", "record.toml", "try-table", "save-table", {"table": {"unit": "paris_foot"}}),
        ("dinghy", "corrections.csv", "suspects", "settle", cell),
        ("traced", "tracing.csv", "tracing", "tracing", {"traced": []}),
    ):
        seen = {
            "record": record,
            "version": send(bench, f"api/{reading}", {"record": record})[1]["version"],
        }
        with (path := bench.raw / record / file).open("a") as edited:
            edited.write("# Mine.\n")
        theirs = path.read_bytes()

        assert send(bench, f"api/{writing}", seen | change)[0] == 409
        assert path.read_bytes() == theirs


def test_a_tracing_keeps_its_comments_and_its_names_stay_text(bench):
    files = {"plan.png": drawings.scan(), "tracing.csv": drawings.traced() + "# From the museum.\n"}
    bench.record("named", drawings.TRACING, files)
    shown = send(bench, "api/tracing", {"record": "named"})[1]
    for each in shown["traced"]:
        each["name"] = each["name"].replace("3", "=1+1")

    saved = send(bench, "api/tracing", {"record": "named"} | shown)[1]

    text = (bench.raw / "named" / "tracing.csv").read_text("utf-8-sig")
    assert text.startswith("# From the museum.\n")
    assert ",'=1+1," in text
    assert "section =1+1" in saved["curves"]
    assert saved["hull"]["figures"] == shown["hull"]["figures"]


@pytest.mark.parametrize(
    "fields",
    ["", 'fields = { x = { unit = "in" } }\r\n', '[tables.fields]\r\nx.unit = "in" # sic\r\n'],
)
def test_a_key_is_added_to_a_manifest_in_any_of_its_forms(fields):
    text = (
        f'# Mine\r\n[[tables]]\r\nkind = "offsets"\r\n{fields}\r\n[[tables]]\r\nkind = "trials"\r\n'
    )

    changed = changed_manifest(
        text, 0, {"fields.keel_height.at": 3, "rows": "2-"}, {"kg": "1 m"}, "a"
    )

    content = tomllib.loads(changed)
    assert content["tables"][0]["fields"]["keel_height"] == {"at": 3}
    assert ("x" in content["tables"][0]["fields"]) == bool(fields)
    assert (content["tables"][0]["rows"], content["tables"][1]) == ("2-", {"kind": "trials"})
    assert content["ships"] == [{"id": "a", "kg": "1 m"}]
    assert changed.startswith("# Mine\r\n")
    assert ("# sic" in changed) == ("# sic" in text)


def test_cells_that_cannot_be_read_are_retyped_one_by_one(bench):
    bench.box("blotted", files={"offsets.csv": ",0,1,2\n0,1,l,1\n10,1,1,I.O\n"})
    record = {"record": "blotted"}

    for printed in ("l", "I.O"):
        found = send(bench, "api/suspects", record)[1]
        cell = record | found["suspects"][0] | {"version": found["version"], "reason": None}
        assert cell["printed"] == printed
        assert send(bench, "api/suspect", cell)[0] == 200
        assert (
            "Nothing was saved" in send(bench, "api/settle", cell | {"reading": "1x"})[1]["error"]
        )
        assert send(bench, "api/settle", cell | {"reading": "1"})[0] == 200

    assert ["Beam", "2 m"] in send(bench, "api/suspects", record)[1]["hull"]["figures"]
