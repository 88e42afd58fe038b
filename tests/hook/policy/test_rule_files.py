import os
import shutil
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aport_tui.hook.analysis import analyse
from aport_tui.hook.call import Source
from aport_tui.hook.clients.claude import read_call
from aport_tui.hook.errors import GuardError
from aport_tui.hook.policy.rule_file import RuleFile
from aport_tui.hook.policy.rule_syntax import compile_policy
from aport_tui.hook.policy.rules import load_rules
from aport_tui.hook.policy.trust import read_pins
from aport_tui.hook.world import World
from support.rules import allow, deny, rule_block, write_policy

FORMATS = Path(__file__).parents[2] / "formats"
START = '# mine\n[[rule]]\nverdict = "allow"\n'


def rules_of(home):
    return load_rules(home, "").files[0].rules()


@pytest.mark.parametrize(
    ("text", "line", "hint"),
    [
        (START + 'comand = "ls"', 4, "Did you mean `command`?"),
        (START + 'effect = "wirte"', 4, "Did you mean `write`?"),
        (START + 'rule = "preset.psuh"', 4, "Did you mean `preset.push`?"),
        (START + 'rule = "floor.*"', 4, "no rule can lift"),
        (START + 'command = ["ls"]', 4, "one string"),
        (START + 'command = ""', 4, "empty"),
        (START + 'command = "a && b"', 4, "Write a rule for each"),
        (START + 'command = "echo \'a"', 4, "not closed"),
        (START + 'domain = "https://example.com/x"', 4, "`example.com`"),
        (START + 'tool = "Bash(ls:*)"', 4, "a name alone"),
        (START + 'command = "ls"\nexpires = "01/02/2030"', 5, "ISO date"),
        (START + "command = ls", 4, "not valid TOML"),
        (START, 2, "matches nothing"),
        ('[[rule]]\nverdict = "alow"\ncommand = "ls"', 2, "Did you mean `allow`?"),
        ('\n[[rules]]\nverdict = "allow"', 2, "Did you mean `rule`?"),
        ('\n[rule]\nverdict = "allow"', 2, "double brackets"),
        ('verdict = "allow"', 1, "outside any rule"),
        (START + 'tool = "A"\nreason = """\n[[rule]]\npth = 1\n"""\n[[rule]]\npth = "a"', 10, "`path`"),
    ],
)
def test_a_mistake_denies_with_its_line_and_a_hint(home, judge, text, line, hint):
    Path(home.policy).write_text(text)
    decision = judge("ls")
    assert decision.verdict == "deny"
    assert f"{home.policy}, line {line}: " in decision.reason
    assert hint in decision.reason


@pytest.mark.parametrize("make", [os.mkdir, os.mkfifo, lambda path: os.symlink("gone", path)])
def test_a_policy_that_cannot_be_read_denies(home, judge, make):
    make(home.policy)
    assert home.policy in judge("ls").reason


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_a_policy_reads_the_same_however_it_was_saved(home, encoding):
    write_policy(home.policy, allow("café", expires="2030-01-31T00:00:00Z"))
    clean = rules_of(home)[0]
    text = '[[rule]]\r\nverdict = " Allow"\r\nexpires = 2030-01-31\r\ncommand = "café"'
    Path(home.policy).write_bytes(text.encode(encoding))
    assert (rules_of(home)[0].id, rules_of(home)[0].fields) == (clean.id, clean.fields)


def test_the_frozen_samples_open(home):
    shutil.copy(FORMATS / "policy-1.toml", home.policy)
    shutil.copy(FORMATS / "trust-1.json", home.trust)
    assert [(rule.id, rule.line) for rule in rules_of(home)] == [
        ("rule.4ec8793f", 4),
        ("rule.7b77077f", 9),
        ("rule.0adca09c", 18),
    ]
    assert list(read_pins(home)) == ["/home/dev/shop"]


def test_later_formats_are_refused(home):
    Path(home.policy).write_text("format = 2\nnew = true\n")
    Path(home.trust).write_text('{"format": 2}')
    for read in (rules_of, read_pins):
        with pytest.raises(GuardError, match="Upgrade aport-tui"):
            read(home)


def test_an_id_survives_other_rules_and_a_new_reason(home):
    write_policy(home.policy, allow("frob"))
    before = rules_of(home)[0].id
    write_policy(home.policy, deny("frob"), allow("frob", reason="ours"))
    assert [rule.id == before for rule in rules_of(home)] == [False, True]


def test_the_cache_follows_a_change_that_keeps_the_size_and_the_time(home, judge):
    write_policy(home.policy, allow("frob"))
    assert judge("frob").verdict == "allow"
    before = os.stat(home.policy)
    write_policy(home.policy, allow("frab"))
    os.utime(home.policy, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert judge("frob").verdict == "pass"


@pytest.mark.parametrize(
    "damage", [lambda data: data[:40], lambda data: data.replace(b"\x04frob", b"\x04frab")]
)
def test_a_damaged_cache_is_made_again(home, judge, damage):
    write_policy(home.policy, deny("frob"))
    judge("frob")
    (cache,) = Path(home.cache, "rules").iterdir()
    whole = cache.read_bytes()
    assert damage(whole) != whole
    cache.write_bytes(damage(whole))
    assert judge("frob").rule.startswith("rule.")


def test_rules_hold_without_a_cache(home, judge):
    write_policy(home.policy, allow("frob"))
    load_rules(home, "", write_cache=False)
    assert not os.path.exists(home.cache)
    Path(home.cache).write_text("in the way")
    assert judge("frob").verdict == "allow"


WORDS = st.sampled_from(
    "git rm push -rf -r ./src src src/a.py docs * s* [s]rc ./ship.sh ship.sh sudo".split()
)
PATHS = st.sampled_from(
    ["src", "./src/**", "*.py", "**/a.py", "~/project/src", ".", "src/[a].py", "$HOME/project"]
)
MATCHERS = st.one_of(
    st.lists(WORDS, min_size=1, max_size=3).map(lambda words: {"command": " ".join(words)}),
    PATHS.map(lambda path: {"path": path}),
)


@given(
    st.lists(MATCHERS, min_size=20, max_size=20), st.lists(WORDS | st.just("$(x)"), min_size=1, max_size=4)
)
def test_the_index_misses_no_rule_that_applies(project, matchers, words):
    text = "".join(rule_block(make(**matcher)) for matcher in matchers for make in (allow, deny))
    file, world, folder = RuleFile("policy", compile_policy(text, "policy")), World(), str(project)
    call = read_call(Source("claude", folder), "Bash", {"command": " ".join(words)})
    for part in analyse(call, world):
        for effect in part.effects:
            applying = {rule for rule in file.rules() if rule.applies(call, part, effect, "", folder, world)}
            assert applying <= set(file.candidates(call, part, effect, "", folder))
