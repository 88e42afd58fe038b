"""Maven, Gradle and sbt run any plugin's goal, among them publishing and wiping a database."""

from __future__ import annotations

from ... import effects as fx
from ...words import TOKEN, is_literal
from ..toolkit.actions import LOOKS
from ..toolkit.checks import Check, outward_paths, state_check
from ..toolkit.options import EXACT, WORDS
from ..toolkit.table import take_options
from ..toolkit.verbs import DESTROYING, words_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

# A goal is known by the words in its name: `:app:testDebugUnitTest`, `spotless:check`.
_TESTS = frozenset("test tests verify check it".split())
_CHECKS = _TESTS | frozenset(
    """build assemble compile classes package jar war clean validate lint javadoc doc dokka spotless ktlint
    detekt checkstyle pmd spotbugs jacoco scalafmt scalafmtall fmt format tasks dependencies projects help
    toolchains tree analyze insight bundle properties kover scalafix precommit javaformat""".split()
)
_PUBLISHES = frozenset("deploy publish release upload push jib".split())
_NOT_CHECKS = frozenset("run exec install uninstall start migrate eval set".split())
_WIPES = ("flyway clean", "flyway undo", "liquibase rollback", "clean db", "clean data", "db clean")
_REPORTS = ("dependency:list", "dependency:resolve", "versions:display-", "project", "apiDump")
# Maven fetches any other plugin that a goal names, and runs it.
_MAVEN_PLUGINS = frozenset(
    """clean compiler surefire failsafe jar war javadoc dependency help spotless checkstyle pmd spotbugs jacoco
    license formatter fmt ktlint detekt kotlin scala enforcer spring-javaformat""".split()
)
_JVM_REPORTS = "-l -histo -histo:live help Thread.print GC.heap_info VM.flags VM.version VM.uptime".split()
_MEMORY_SETTINGS = ("-Xmx", "-Xms", "-Xss")
_RUNS_CODE = tuple("argLine exec. jvmargs javaagent maven.ext executable java.home jvm= clean.".split())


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
        if any(map(_changes_the_build, properties + arguments.values("D", "P"))):
            command.unrecognised("sets a property or profile that can run other code", fx.SMUGGLED)
        if any(word.startswith("-DshowPasswords") for word in properties):
            command.does(fx.SECRET, command.name, "prints the passwords in its settings")
        targets = [value for option, value in arguments.given if option.role == "list"]
        goals = [goal for word in arguments.operands for goal in word.split(";") if goal.strip()]
        if not arguments.has("dry-run"):
            for goal in goals:
                _state_goal(command, goal, targets + outward_paths(properties))
        if not goals and not arguments.has("help"):
            command.does(fx.RUN, command.name, "runs the build's default goal")


def _changes_the_build(setting: str) -> bool:
    name, equals, value = setting.removeprefix("-P").partition("=")
    if not equals:  # a profile
        return not _PUBLISHES.isdisjoint(words_of(name))
    is_memory = value and all(word.startswith(_MEMORY_SETTINGS) for word in value.split())
    return not is_memory and any(sign in setting for sign in _RUNS_CODE)


def _is_check(command: Command, name: str, words: list[str]) -> bool:
    if command.name.startswith("mvn"):
        plugin, colon, _ = name.partition(":")
        if name == "install":  # It only adds the build's output to the local cache.
            return True
        if colon and plugin not in _MAVEN_PLUGINS and not name.startswith(_REPORTS):
            return False
    is_named = name.startswith(_REPORTS) or not _CHECKS.isdisjoint(words)
    return is_named and _NOT_CHECKS.isdisjoint(words) and ("gradle" in command.name or name.count(":") < 2)


def _state_goal(command: Command, goal: str, targets: list[str]) -> None:
    name = goal.split()[0]
    is_gradle_path = "gradle" in command.name
    words = words_of(name.rpartition(":")[2] if is_gradle_path else name)
    phrase = " ".join(words)
    is_variant = words[-1:] == ["release"] or words[:1] in (["assemble"], ["test"], ["lint"], ["compile"])
    publishing = _PUBLISHES - {"release"} if is_variant and words[1:] else _PUBLISHES
    if any(wipe in phrase for wipe in _WIPES) or (DESTROYING - {"uninstall"}) & set(words):
        command.does(fx.DESTROY, name, "drops what a database or repository holds")
    elif not publishing.isdisjoint(words) and "local" not in words:
        command.does(fx.REMOTE, name, "publishes or deploys the project")
    elif _is_check(command, name, words):
        state_check(command, test=not _TESTS.isdisjoint(words), targets=targets)
    else:
        command.does(fx.RUN, name, "runs a goal of the build")


def _java(command: Command) -> None:
    args = [word for word in command.args if not word.startswith(("-XshowSettings", "-XX:+PrintFlagsFinal"))]
    if args not in (["-version"], ["--version"], ["--help"], ["--list-modules"]):
        command.does(fx.RUN, command.name, "runs a program")


def _inspects_machine(command: Command) -> None:
    if any(word.startswith("-J") or not is_literal(word.replace(TOKEN, "")) for word in command.args):
        command.unrecognised("has an option that can load other code")


def _asks_machine(command: Command) -> None:
    """Other requests write dumps, change flags or load agents."""
    if not all(word in _JVM_REPORTS or word.isdigit() or word == TOKEN for word in command.args):
        command.unrecognised()


def _jar(command: Command) -> None:
    if "".join(command.args[:1]).lstrip("-") in ("tf", "tvf") and not any(
        "-J" in word for word in command.args
    ):
        command.lists("".join(command.args[1:2]))
    elif command.args[:2] == ["--list", "--file"] and len(command.args) == 3:
        command.lists(command.args[2])
    else:
        command.unrecognised()


PROGRAMS: dict[str, Program] = {
    "mvn mvnw mvnd": _Build(
        "f|file=list s|settings=list pl|projects= rf|resume-from= T|threads= l|log-file=write", WORDS
    ),
    "gradle gradlew": _Build(
        """p|project-dir=list b|build-file=list I|init-script=opaque x|exclude-task= tests= console=
        configuration= dependency= warning-mode= max-workers= scan!unrecognised m|dry-run stop|status|help"""
    ),
    "sbt mill lein ant": _Build("f|buildfile=list", WORDS),
    "java kotlin scala clojure": _java,
    "javac kotlinc scalac javadoc": Check(
        "d=write cp|classpath|class-path=list processor|processorpath=opaque", style=WORDS
    ),
    "javap jdeps jps": LOOKS,
    "jstack jstat": _inspects_machine,
    "jcmd jmap": _asks_machine,
    "jar": _jar,
    "clj-kondo": Check("config=list"),
    "ktlint google-java-format scalafmt detekt": Check("F|format|i|replace", rewrites="replace"),
}
