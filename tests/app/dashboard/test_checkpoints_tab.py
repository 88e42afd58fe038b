from pathlib import Path

from textual.app import App

from aport_tui.app.dashboard.checkpoints.tab import CheckpointsTab
from aport_tui.widgets.confirm import Confirm
from aport_tui.widgets.diff_view import DiffView
from aport_tui.widgets.empty_state import EmptyState
from support.dashboard import until
from support.shared import ROOT

STYLES = (
    "widgets/widgets.tcss",
    "app/dashboard/dashboard.tcss",
    "app/dashboard/checkpoints/checkpoints.tcss",
)


class Host(App):
    CSS_PATH = [ROOT / name for name in STYLES]

    def __init__(self, home):
        super().__init__()
        self.tab = CheckpointsTab(home)

    def compose(self):
        yield self.tab

    @property
    def diff(self):
        return list(self.tab.query_one(DiffView).lines)

    @property
    def notices(self):
        return " ".join(notice.message for notice in self._notifications)


async def answer(pilot, button):
    await until(lambda: isinstance(pilot.app.screen, Confirm))
    await pilot.pause()
    await pilot.click(button)
    await pilot.app.workers.wait_for_complete([w for w in pilot.app.workers if w.group == "restore"])


async def test_a_checkpoint_appears_and_is_restored_only_when_confirmed(shop, home):
    app = Host(home)
    async with app.run_test() as pilot:
        assert app.tab.query_one(EmptyState).display
        shop.agent("git reset --hard")
        app.tab.reload()
        await until(lambda: app.diff[1:] == ["-total = 0", "+total = 42"])
        assert not app.tab.query_one(EmptyState).display

        await pilot.press("u")
        await answer(pilot, "#no")
        assert shop.sh("cat src/cart.py") == "total = 0\n"
        await pilot.press("u")
        await answer(pilot, "#yes")
        assert shop.sh("cat src/cart.py") == "total = 42\n"
        await until(lambda: app.diff == [] and len(app.tab.query_one("#checkpoints").rows) == 2)


async def test_a_jump_from_the_log_and_restoring_one_path(shop, home):
    shop.sh("echo '[red]one[/]' > 'docs/[b]a.md'")
    shop.agent("rm -r docs")
    shop.agent("rm run.sh")
    app = Host(home)
    app.tab.show_checkpoint(shop.checkpoints[1].id)
    async with app.run_test() as pilot:
        await until(lambda: "+[red]one[/]" in app.diff)
        assert "+[red]one[/]" in app.tab.query_one(DiffView).render_line(1).text
        await pilot.press("tab", "down")
        await until(lambda: "+# Guide" in app.diff)
        await pilot.press("enter")
        await answer(pilot, "#yes")
        assert shop.sh("ls docs") == "guide.md\n"

        app.tab.show_checkpoint("0123456789")
        await until(lambda: "no longer kept" in app.notices)


async def test_a_damaged_checkpoint_is_explained(shop, home):
    shop.agent("rm run.sh")
    path = Path(shop.checkpoints[0].path)
    path.write_text(path.read_text()[:-20])
    app = Host(home)
    async with app.run_test() as pilot:
        await until(lambda: "is damaged" in str(app.tab.query_one("#checkpoint-note").content))
        await pilot.press("u")
        await until(lambda: "is damaged" in app.notices)


async def test_a_long_diff_scrolls_both_ways(home):
    class Viewer(App):
        CSS_PATH = ROOT / STYLES[0]

        def compose(self):
            yield DiffView()

    async with Viewer().run_test(size=(40, 10)) as pilot:
        view = pilot.app.query_one(DiffView)
        view.show([f"+{number} {'.' * 40}end" for number in range(1000)])
        await pilot.pause()
        await pilot.press("down", "pagedown")
        assert view.render_line(0).text.startswith(" +11 ")
        await pilot.press("right")
        assert view.render_line(0).text.rstrip().endswith("end")
