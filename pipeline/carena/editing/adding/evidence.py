"""What a file shows of its own kind."""

from collections.abc import Callable
from functools import partial

from carena.editing.adding import bare, grids, lines, lists
from carena.editing.adding.draft import Draft
from carena.editing.adding.finding import MOST_LINES, Cells, Grid, find_grid, is_under_headings
from carena.editing.adding.programs import work_out_program
from carena.errors import BadInput
from carena.ingest.files.sheet import Block, Sheet
from carena.ingest.settings import OffsetsSettings, PlainSettings, spans
from carena.ingest.tables.margins import without_margins
from carena.ingest.vocabulary import HALF_BREADTH, OFFSETS, STATION, WATERLINE

# Keys that only a hull's table takes, so that they say what the file is.
_HULL_KEYS = OffsetsSettings.model_fields.keys() - PlainSettings.model_fields.keys()


def work_out(sheet: Sheet, draft: Draft) -> None:
    """Fill in the draft from the evidence, and ask for what that does not settle."""
    if sheet.program:
        work_out_program(sheet, draft)
        return
    whole = _chosen_block(sheet, draft)
    if len(without_margins(whole).lines) < 2:
        raise BadInput("The file has no table. It needs a row of headings, and one of values.")
    if reading := recognise(whole, draft):
        reading()
    elif "kind" in draft.unanswered:
        return
    elif _stated_kind(draft) == "offsets" and draft.has("layout"):
        draft.find("kind", "offsets", "it has a layout")
        draft.has_ship = True
    elif _stated_kind(draft) == "offsets" or (
        not draft.has("kind") and _is_of_a_hull(whole, draft)
    ):
        raise BadInput(
            "No table of offsets was found in the file. A grid needs the stations' positions down "
            "one side and the waterlines' heights along the other. Give its place with --set "
            "rows=... --set columns=..., or its form with --layout. If it is no hull, give its "
            "--kind, such as table."
        )
    else:
        draft.find("kind", "table", "its headings fit no other kind; it is stored as it stands")
        draft.has_ship = draft.table["kind"] not in ("table", "ships") and bool(draft.ship)


def _chosen_block(sheet: Sheet, draft: Draft) -> Block:
    try:
        part = [
            spans(draft.table[key]) if key in draft.table else None for key in ("rows", "columns")
        ]
    except ValueError as error:
        raise BadInput(f"For `rows` and `columns`, {error}.") from error
    return Block.of(sheet, *part)


def _stated_kind(draft: Draft) -> str | None:
    return draft.table.get("kind") or ("offsets" if draft.has(*_HULL_KEYS) else None)


def recognise(whole: Block, draft: Draft) -> Callable[[], None] | None:
    """What fills in the draft for this table; None if it is of no kind that is known."""
    kind, layout = _stated_kind(draft), draft.table.get("layout")
    hull, headed = kind in (None, "offsets"), draft.table.get("header") is not False
    matches = []
    if layout in (None, "points") and headed:
        matches = lists.best_matches(whole, kind, with_margins=draft.has("rows"))
    points = [match for match in matches if match.kind == "offsets" and not match.missing]
    block = lines.find_lines(whole) if hull and layout in (None, "lines") and not points else None
    if block or layout == "lines":
        return partial(lines.work_out_lines, whole, block or without_margins(whole), draft)
    matches = [match for match in matches if match.kind != "offsets" or points or layout]
    if (
        hull
        and not (points or any(match.is_evident for match in matches))
        and (reading := _figures(whole, draft))
    ):
        return reading
    if len(matches) > 1:
        names = ", ".join(sorted(match.kind for match in matches))
        chosen = draft.ask("kind", f"The headings fit several kinds: {names}, table. Which is it?")
        matches = [match for match in matches if match.kind == chosen]
    return partial(lists.work_out_list, whole, matches[0], draft) if matches else None


def _figures(whole: Block, draft: Draft) -> Callable[[], None] | None:
    """A hull that is known by the shape of its figures."""
    layout, headed = draft.table.get("layout"), draft.table.get("header") is not False
    plain = Cells.of(whole if draft.has("rows") else without_margins(whole))
    if layout != "grid" and (columns := bare.point_columns(plain)):
        return partial(bare.work_out_bare_points, plain, columns, draft)
    if layout == "points" or len(whole.lines) > MOST_LINES:
        return None
    grid = find_grid(Cells.of(whole)) if headed else None
    share = grid.body.size / max(plain.figures.sum(), 1) if grid else 0
    if not headed or (share < 0.5 and bare.is_bare_grid(plain)):
        return partial(bare.work_out_bare_grid, plain, draft)
    if grid and _is_a_hull(grid, share, stated=bool(_stated_kind(draft))):
        return partial(grids.work_out_grid, grid, draft)
    return None


def _is_a_hull(grid: Grid, share: float, *, stated: bool) -> bool:
    """It is all of its file, or has a hull's words or shape; and it is no part of a list."""
    ways = (grid, grid.turned())
    words = " ".join(" ".join(way.cells.texts[head]) for way in ways for head in way.heads)
    worded = WATERLINE.is_in(words) and STATION.is_in(words)
    if any(map(is_under_headings, ways)) and not worded:
        return False
    if worded or stated:
        return True
    if min(grid.body.shape) < 3:
        return share > 0.3 and not grid.cells.figures[grid.heads[0], grid.sides[0]]
    return share > 0.4 or abs(grids.swelling(grid.body)) > 0.3


def _is_of_a_hull(whole: Block, draft: Draft) -> bool:
    """Whether a file of no known form speaks of offsets, or is bare figures given a draft."""
    cells = Cells.of(Block(whole.sheet, whole.lines[:40], whole.fields[:40], False))
    words = " ".join(cells.texts[cells.words])
    planes = WATERLINE.is_in(words) and STATION.is_in(words)
    measured = OFFSETS.is_in(words) or (STATION.is_in(words) and HALF_BREADTH.is_in(words))
    return (
        planes
        or measured
        or "draft" in draft.ship
        or (not words and cells.figures.sum(axis=1).mean() > 2.5)
    )
