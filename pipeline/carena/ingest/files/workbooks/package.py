"""The parts of a zipped workbook, read as a stream so that a large one costs no memory."""

import posixpath
from collections.abc import Callable
from xml.parsers import expat
from zipfile import ZipFile

Attributes = dict[str, str]


class Package:
    """A part's name is matched in any case, and with either slash."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._names = {name.replace("\\", "/").lower(): name for name in archive.namelist()}

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._names

    def read(self, part: str) -> bytes:
        """Empty if there is no such part."""
        return self._archive.read(self._names[part.lower()]) if part in self else b""

    def parse(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        """Call these at each element of an XML part, if there is such a part."""
        if part not in self:
            return
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = start
        parser.EndElementHandler = end
        parser.CharacterDataHandler = text
        parser.EntityDeclHandler = _refuse_entity
        with self._archive.open(self._names[part.lower()]) as stream:
            parser.ParseFile(stream)

    def elements(self, part: str, *names: str) -> list[tuple[str, Attributes]]:
        """The elements of these names, in order. Names, of attributes too, lose their prefix."""
        found = []

        def start(tag: str, attributes: Attributes) -> None:
            if (name := local_name(tag)) in names:
                found.append((name, {local_name(key): text for key, text in attributes.items()}))

        self.parse(part, start)
        return found

    def links(self, part: str) -> list[Attributes]:
        """A part's links to others, each `Target` as a name from the top; "" is the top itself."""
        folder, name = posixpath.split(part)
        found = self.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
        return [link | {"Target": self._resolved(folder, link["Target"])} for _, link in found]

    def _resolved(self, folder: str, target: str) -> str:
        part = posixpath.normpath(posixpath.join(folder, target)).lstrip("/")
        return part if part in self else target


def local_name(tag: str) -> str:
    return tag.rpartition(":")[2]


def _refuse_entity(*_: object) -> None:
    """No spreadsheet declares one, and a few can stand for gigabytes of text."""
    raise ValueError("it declares an XML entity")
