"""Maven, Gradle and sbt run any plugin's goal, among them publishing and wiping a database."""

from __future__ import annotations

from ... import effects as fx
from ..actions import LOOKS
from ..checks import Check, outward_paths, state_check
from ..options import EXACT, WORDS
from ..table import take_options
from ..verbs import DESTROYING, words_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..command import Command, Program

# A goal is known by the words in its name: `:app:testDebugUnitTest`, `spotless:check`.
_TESTS = frozenset("test tests verify check it".split())
_CHECKS = _TESTS | frozenset(
    """build assemble compile classes package jar war clean validate lint javadoc doc dokka spotless ktlint
    detekt checkstyle pmd spotbugs jacoco scalafmt scalafmtall fmt format tasks dependencies projects help
    tree analyze insight""".split()
)
_PUBLISHES = frozenset("deploy publish release upload push jib".split())
_NOT_CHECKS = frozenset("run exec install uninstall start migrate eval set".split())
_WIPES = ("flyway clean", "flyway undo", "liquibase rollback")
_RUNS_CODE = ("argLine", "exec.", "jvmargs", "javaagent", "maven.ext", "executable", "java.home", "jvm=")


class _Build:
    __slots__ = ("options", "style")

    def __init__(self, options: str, style: str = EXACT) -> None:
        self.options = options
        self.style = style

    def __call__(self, command: Command) -> None:
        properties = [word for word in command.args if word.startswith(("-D", "-P", "-J")) and word[2:]]
        command.args = [
            word for word in command.args if not (word.startswith(("-D", "-P", "-J")) and word[2:])
        ]
        arguments = take_options(command, "v|version|h|help D= P= " + self.options, self.style)
        if any(sign in setting for setting in properties + arguments.values("D") for sign in _RUNS_CODE):
            command.unrecognised("sets a property that can run other code")
        targets = [value for option, value in arguments.given if option.role == "list"]
        goals = [goal for word in arguments.operands for goal in word.split(";") if goal.strip()]
        for goal in goals:
            _state_goal(command, goal, targets + outward_paths(properties))
        if not goals and not arguments.has("help"):
            command.does(fx.RUN, command.name, "runs the build's default goal")


def _state_goal(command: Command, goal: str, targets: list[str]) -> None:
    name = goal.split()[0]
    is_gradle_path = "gradle" in command.name
    words = words_of(name.rpartition(":")[2] if is_gradle_path else name)
    phrase = " ".join(words)
    is_variant = words[-1:] == ["release"] or words[:1] in (["assemble"], ["test"], ["lint"], ["compile"])
    if any(wipe in phrase for wipe in _WIPES) or (DESTROYING - {"uninstall"}) & set(words):
        command.does(fx.DESTROY, name, "drops what a database or repository holds")
    elif (_PUBLISHES - {"release"} if is_variant and words[1:] else _PUBLISHES) & set(
        words
    ) and "local" not in words:
        command.does(fx.REMOTE, name, "publishes or deploys the project")
    elif _CHECKS & set(words) and _NOT_CHECKS.isdisjoint(words) and (is_gradle_path or name.count(":") < 2):
        state_check(command, test=not _TESTS.isdisjoint(words), targets=targets)
    else:
        command.does(fx.RUN, name, "runs a goal of the build")


def _java(command: Command) -> None:
    if command.args not in (["-version"], ["--version"], ["--help"], ["--list-modules"]):
        command.does(fx.RUN, command.name, "runs a program")


PROGRAMS: dict[str, Program] = {
    "mvn mvnw mvnd": _Build(
        "f|file=list s|settings=list pl|projects= rf|resume-from= T|threads= l|log-file=write", WORDS
    ),
    "gradle gradlew": _Build(
        """p|project-dir=list b|build-file=list I|init-script=opaque x|exclude-task= tests= console=
        configuration= dependency= warning-mode= max-workers= scan!unrecognised stop|status|help"""
    ),
    "sbt mill lein ant": _Build("f|buildfile=list", WORDS),
    "java kotlin scala groovy clojure": _java,
    "javac kotlinc scalac javadoc": Check(
        "d=write cp|classpath|class-path=list processor|processorpath=opaque", style=WORDS
    ),
    "javap jdeps jps": LOOKS,
    "ktlint google-java-format scalafmt detekt": Check("F|format|i|replace", rewrites="replace"),
}
