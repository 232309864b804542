"""Writes docs/dictionary.md from the schemas. Run it with `make docs`."""

import tempfile
from contextlib import closing
from pathlib import Path

import carena
from carena.project import start_project
from carena.report.subjects import by_subject
from carena.report.text import markdown_table
from carena.store.database import column_comments, relations
from carena_schemas.base import Input, ShipInput
from carena_schemas.catalogue import columns, tables

PAGE = Path(__file__).with_suffix(".md")
INTRODUCTION = """# Data dictionary

Generated from the schemas by `make docs`. `carena tables TABLE` shows the same for one table.

A column's name ends in its unit. In a kind of table that records hold, the field of a column is its
name without that unit or `_id`, and a record must give those in **bold**. These columns are in many
tables, and are listed only here:
"""


def dictionary():
    with tempfile.TemporaryDirectory() as folder:
        start_project(Path(folder), empty=True)
        carena.run(folder, "publish")
        with closing(carena.connect(folder)) as connection:
            descriptions, comments = relations(connection), column_comments(connection)
    common = {name: column.description for name, column in columns(ShipInput).items()}
    groups = by_subject(descriptions)

    parts = [INTRODUCTION, markdown_table(["Column", "Meaning"], list(common.items()))]
    parts += [
        f"**{title}:** {', '.join(f'[{n}](#{n})' for n in names)}"
        for title, names in groups.items()
    ]
    for title, names in groups.items():
        parts.append(f"## {title}")
        for name in names:
            rows = [
                _row(tables().get(name), column, meaning)
                for column, meaning in comments[name].items()
                if common.get(column) != meaning
            ]
            parts += [f"### {name}", descriptions[name]]
            parts.append(markdown_table(["Column", "Meaning"], rows))
    return "\n\n".join(part.strip() for part in parts) + "\n"


def _row(model, name, meaning):
    column = model and columns(model)[name]
    if column and column.choices:
        meaning += f" One of {', '.join(column.choices)}."
    if column and column.default:
        meaning += f" By default, {column.default}."
    needed = column and issubclass(model, Input) and not column.nullable and column.default is None
    return f"**`{name}`**" if needed else f"`{name}`", meaning


if __name__ == "__main__":
    PAGE.write_text(dictionary(), encoding="utf-8")
