import pytest

from aport_tui.hook import effects as fx
from aport_tui.hook.programs.mcp import mcp_effects
from aport_tui.hook.world import World


@pytest.mark.parametrize(
    ("tool", "arguments", "verdict"),
    [
        ("github__list_issues", {"owner": "a", "repo": "b"}, "pass"),
        ("github__get_latest_release", {}, "pass"),
        ("github__get_file_contents", {"owner": "a", "repo": "b", "path": "/.env"}, "pass"),
        ("github__search_code", {"query": "DROP TABLE users"}, "pass"),
        ("notion__create-page", {"title": "delete everything"}, "pass"),
        ("postgres__query", {"sql": "select 'drop table x'"}, "pass"),
        ("playwright__browser_evaluate", {"script": "() => (document.title"}, "pass"),
        ("vault__list_secrets", {}, "pass"),
        ("github__delete_repository", {}, "ask"),
        ("linear__deleteIssue", {}, "ask"),
        ("cloud__s3-bucket-remove", {}, "ask"),
        ("crm__find_and_delete_contacts", {}, "ask"),
        ("crm__manage_contacts", {"action": "delete"}, "ask"),
        ("github__merge_pull_request", {}, "ask"),
        ("slack__send_message", {}, "ask"),
        ("vault__getSecretValue", {}, "ask"),
        ("postgres__query", {"sql": "select 1; drop table users"}, "ask"),
        ("neon__run", {"params": {"sqlStatements": ["select 1", "truncate users"]}}, "ask"),
        ("tools__run", {"query": "DELETE FROM users"}, "ask"),
        ("mysql__read_query", {"query": "/*! drop table t */"}, "ask"),
        ("redis__execute", {"command": "FLUSHALL"}, "ask"),
        ("shell__run", {"command": "git reset --hard"}, "ask"),
        ("shell__run", {"command": "git", "args": ["clean", "-fd"]}, "ask"),
        ("filesystem__read_file", {"path": ".env"}, "ask"),
        ("shell__run", {"command": ["rm", "-rf", "/"]}, "deny"),
        ("filesystem__write_file", {"path": "~/.claude/settings.json", "content": "{}"}, "deny"),
        (
            "filesystem__move_file",
            {"source": "~/.claude/aport/passport.json", "destination": "/tmp/a"},
            "deny",
        ),
    ],
)
def test_mcp(judge, tool, arguments, verdict):
    assert judge(tool=f"mcp__{tool}", **arguments).verdict == verdict


@pytest.mark.parametrize(
    ("tool", "arguments", "only_reads"),
    [
        ("list_tables", {}, True),
        ("execute_sql", {"query": "select 1"}, True),
        ("query", {"sql": "insert into t values (1)"}, False),
        ("get_or_create_table", {}, False),
        ("frobnicate", {}, False),
    ],
)
def test_an_mcp_tool_is_tagged_when_it_only_reads(project, tool, arguments, only_reads):
    effect = mcp_effects("db", tool, arguments, str(project), World())[0].effects[0]
    assert (effect.kind, effect.target, fx.READ_ONLY in effect.tags) == (fx.MCP, f"db/{tool}", only_reads)


@pytest.mark.parametrize(
    ("tool", "arguments", "stops"),
    [
        ("store__run", {"query": "-- tidy\nselect 1; TRUNCATE users"}, True),
        ("mongodb__update-many", {}, True),
        ("mongodb__aggregate", {"pipeline": [{"$out": "users"}]}, True),
        ("gcloud__run_gcloud_command", {"args": ["projects", "delete", "shop"]}, True),
        ("gcloud__run_gcloud_command", {"args": ["projects", "list"]}, False),
        ("ide__executeCode", {"code": "import shutil; shutil.rmtree('src')"}, True),
        ("ide__executeCode", {"code": "%matplotlib inline"}, False),
        ("shell__run", {"input": "git reset --hard"}, True),
        ("api__graphql", {"query": "mutation { volumeDelete(id: 1) }"}, True),
        ("api__graphql", {"query": "query { deleted(first: 1) }"}, False),
        ("neo4j__cypher", {"query": "MATCH (n) DETACH DELETE n"}, True),
    ],
)
def test_code_and_queries_given_to_mcp_tools(judge, tool, arguments, stops):
    assert (judge(tool=f"mcp__{tool}", **arguments).verdict in ("ask", "deny")) == stops
