import json
import os
import shlex
import shutil
from pathlib import Path

import pytest

from aport_tui.app.install import CLIENTS, apply_plan, detect_clients, plan_install, registrations, uninstall
from aport_tui.app.install import plan as plan_module
from aport_tui.hook.config_change import switches_guard_off
from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.passport import load_passport
from aport_tui.hook.world import World
from support.cli import cli
from support.shared import ROOT

pytestmark = pytest.mark.usefixtures("small_hook")

THEIRS = {
    "language": "français",
    "hooks": {"PreToolUse": [{"matcher": "Bash", "hooks": [{"type": "command", "command": "audit.sh"}]}]},
}


def install(home, **options):
    return apply_plan(plan_install(home, **options))


def files_in(folder):
    return {
        path: (path.read_bytes(), path.stat().st_mtime_ns) for path in folder.rglob("*") if path.is_file()
    }


def test_the_registration_is_absolute_quoted_and_fails_closed(user_home, settings):
    home = Home(user_home / "Zoë's $guard")
    install(home)
    hooks = json.loads(settings.read_text())["hooks"]
    assert list(hooks) == ["PreToolUse", "PostToolUse", "PostToolUseFailure", "SessionStart", "ConfigChange"]
    [group] = hooks["PreToolUse"]
    [handler] = group["hooks"]
    python, *arguments = shlex.split(handler["command"])
    assert arguments == ["-I", "-S", home.launcher, "--home", home.path]
    assert os.path.isabs(python) and not Path(python).parents[1].joinpath("pyvenv.cfg").exists()
    assert (group["matcher"], handler["timeout"], handler["onFailure"]) == ("*", 90, "block")


def test_a_plan_writes_nothing(new_home, user_home):
    assert '+    "PreToolUse": [' in plan_install(new_home).diff
    assert list(user_home.iterdir()) == []


@pytest.mark.parametrize("client", CLIENTS)
@pytest.mark.parametrize("scope", ["user", "project"])
def test_install_twice_then_uninstall(new_home, user_home, project, client, scope):
    options = {"clients": [client], "scope": scope, "project": project}
    install(new_home, **options)
    before = files_in(user_home)
    install(new_home, **options)
    assert files_in(user_home) == before
    [registration] = registrations(new_home, project)
    assert (registration.client, registration.scope, registration.problem) == (client, scope, None)
    uninstall(new_home)
    assert registrations(new_home, project) == [] and not os.path.exists(registration.path)
    assert load_passport(new_home.passport).status == "active"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_their_settings_link_mode_and_layout_survive(new_home, settings, user_home, encoding):
    text = json.dumps(THEIRS, indent="\t", ensure_ascii=False).replace("\n", "\r\n") + "\r\n"
    real = user_home / "dotfiles.json"
    real.write_bytes(text.encode(encoding))
    real.chmod(0o640)
    settings.symlink_to(real)
    [backup] = install(new_home)
    assert Path(backup).read_bytes() == text.encode(encoding)
    assert json.loads(real.read_text())["hooks"]["PreToolUse"][0] == THEIRS["hooks"]["PreToolUse"][0]
    uninstall(new_home)
    assert (real.read_bytes(), settings.is_symlink(), real.stat().st_mode & 0o777) == (
        text.encode(),
        True,
        0o640,
    )


@pytest.mark.parametrize(
    ("text", "named"),
    [('{\n"a": 1,\n}', "line [23]"), ("[]", "object"), ('{"hooks": []}', "`hooks`"),
     ('{"hooks": {"PreToolUse": {}}}', "`hooks.PreToolUse`")],
)  # fmt: skip
def test_a_file_that_cannot_be_merged_is_refused_untouched(new_home, settings, text, named):
    settings.write_text(text)
    with pytest.raises(GuardError, match=named):
        install(new_home)
    assert settings.read_text() == text and not os.path.exists(new_home.path)


def test_a_change_made_after_the_plan_was_shown_is_kept(new_home, settings):
    plan = plan_install(new_home)
    settings.write_text('{"model": "opus"}')
    apply_plan(plan)
    uninstall(new_home)
    assert json.loads(settings.read_text()) == {"model": "opus"}


@pytest.mark.parametrize("replace", [True, False])
def test_aports_shell_hook_is_replaced_on_request(new_home, settings, replace):
    theirs = [{"type": "command", "command": name} for name in ("/opt/aport-claude-code-hook.sh", "mine.sh")]
    settings.write_text(json.dumps({"hooks": {"PreToolUse": [{"matcher": "*", "hooks": theirs}]}}))
    assert plan_install(new_home).has_aport_hook
    install(new_home, replace_aport_hook=replace)
    assert json.loads(settings.read_text())["hooks"]["PreToolUse"][0]["hooks"] == theirs[replace:]


def test_an_existing_passport_is_kept_unless_a_preset_is_named(home):
    before = Path(home.passport).read_bytes()
    install(home)
    assert Path(home.passport).read_bytes() == before
    install(home, preset="strict")
    assert (load_passport(home.passport).name, load_passport(home.passport).settings.preset) == (
        "Test Agent",
        "strict",
    )


def test_without_a_terminal_init_asks_for_yes(user_home):
    result = cli("init")
    assert result.code == 1 and "--yes" in result.err and "PreToolUse" in result.out
    assert list(user_home.iterdir()) == []


@pytest.mark.parametrize("step", ["ensure_key", "create_passport", "install_runtime", "record_installs"])
def test_an_install_cut_short_registers_nothing_and_can_be_finished(new_home, settings, monkeypatch, step):
    def killed(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(plan_module, step, killed)
        install(new_home)
    assert not settings.exists()
    install(new_home)
    assert registrations(new_home)[0].active


def test_a_lost_record_is_found_again_in_the_settings(new_home):
    install(new_home)
    Path(new_home.installs).write_text("{")
    assert registrations(new_home)[0].active
    assert len(uninstall(new_home)) == 1


def test_the_frozen_record_opens_and_a_later_one_is_left_alone(home):
    shutil.copy(ROOT / "tests/formats/installs-v1.json", home.installs)
    assert [(each.client, each.active) for each in registrations(home)] == [("codex", False)]
    Path(home.installs).write_text('{"format": 2}')
    with pytest.raises(GuardError, match="Upgrade"):
        install(home)
    assert Path(home.installs).read_text() == '{"format": 2}'


def test_clients_are_detected_by_their_folders(home, user_home, monkeypatch):
    monkeypatch.setenv("PATH", str(user_home))
    (user_home / ".gemini/tmp").mkdir(parents=True)
    assert [client.name for client in detect_clients()] == ["gemini"]


def ours(document):
    return document["hooks"]["PreToolUse"][0]["hooks"][0]


@pytest.mark.parametrize(
    ("change", "refused"),
    [
        (lambda doc: doc.update(model="opus", permissions={"allow": ["Bash(ls)"]}), False),
        (lambda doc: doc["hooks"]["PreToolUse"].append(THEIRS["hooks"]["PreToolUse"][0]), False),
        (lambda doc: ours(doc).update(timeout=120, statusMessage="Checking"), False),
        (lambda doc: doc.update(disableAllHooks=False), False),
        (lambda doc: doc.update(disableAllHooks=True), True),
        (lambda doc: doc.clear(), True),
        (lambda doc: doc["hooks"].pop("ConfigChange"), True),
        (lambda doc: doc["hooks"]["PreToolUse"][0].update(matcher="Read"), True),
        (lambda doc: ours(doc).update(command=ours(doc)["command"] + " || true"), True),
        (lambda doc: ours(doc).update({"async": True}), True),
        (lambda doc: ours(doc).update({"if": "Bash(ls)"}), True),
        (lambda doc: ours(doc).update(timeout=0.001), True),
        (lambda doc: ours(doc).pop("onFailure"), True),
        (lambda doc: doc["hooks"]["PreToolUse"].append({"hooks": [{"type": "http", "timeout": "5"}]}), True),
        (lambda doc: doc["hooks"]["PreToolUse"].append({"type": "command", "command": "x"}), True),
        (lambda doc: doc.update(permissions={"allow": "Bash"}), True),
    ],
)
def test_the_hook_and_the_app_agree_on_what_switches_the_guard_off(new_home, settings, change, refused):
    install(new_home)
    document = json.loads(settings.read_text())
    change(document)
    settings.write_text(json.dumps(document))
    assert bool(switches_guard_off(new_home, str(settings), World())) is refused
    assert registrations(new_home)[0].active is not refused


def test_only_uninstall_may_break_or_remove_the_registered_file(new_home, settings, project):
    def refusal(path):
        return switches_guard_off(new_home, str(path), World())

    install(new_home)
    local = project / "settings.local.json"
    local.write_text("{")
    assert refusal(local) is None
    local.write_text('{"disableAllHooks": true}')
    assert "disableAllHooks" in refusal(local)
    settings.write_text("{")
    assert "line 1" in refusal(settings)
    settings.unlink()
    assert "missing" in refusal(settings)
    uninstall(new_home)
    assert refusal(settings) is None


@pytest.mark.parametrize(
    ("client", "name", "text"),
    [
        ("claude", "project/.claude/settings.json", '{"disableAllHooks": true}'),
        ("claude", "../root/etc/claude-code/managed-settings.d/a.json", '{"allowManagedHooksOnly": true}'),
        ("codex", ".codex/config.toml", "[features]\nhooks = false"),
        ("gemini", "project/.gemini/settings.json", '{"hooksConfig": {"enabled": false}}'),
        ("copilot", ".copilot/config.json", '{"disableAllHooks": true}'),
    ],
)
def test_an_off_switch_is_named_with_its_file(new_home, user_home, project, client, name, text):
    install(new_home, clients=[client])
    path = Path(os.path.normpath(user_home / name))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    assert str(path) in registrations(new_home, project)[0].problem


@pytest.mark.parametrize("variable", ["CLAUDE_CODE_SIMPLE", "CLAUDE_CODE_SAFE_MODE", "CLAUDE_CONFIG_DIR"])
def test_an_off_switch_in_the_environment_is_named(new_home, monkeypatch, variable):
    install(new_home)
    monkeypatch.setenv(variable, "1")
    assert variable in registrations(new_home)[0].problem
