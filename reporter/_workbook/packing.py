"""Writing the zip of a workbook's parts, as a stream."""

import io
import re
import zipfile
from collections.abc import Iterable
from itertools import chain

from reporter._workbook.errors import UnreadableError
from reporter._workbook.package import LARGE, MAX_UNPACKED, Package, ahead

_TIMESTAMP = re.compile(rb"(<dcterms:(?:created|modified)\b[^>]*>)[^<]+")


def pack(parts: Iterable[tuple[str, Iterable[bytes]]]) -> bytes:
    """A zip that depends on nothing but its parts: no clock, no platform."""
    output, total = io.BytesIO(), 0
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts:
            chunks, start, size = iter(content), [], 0
            while size <= LARGE and (chunk := next(chunks, None)) is not None:
                start.append(chunk)
                size += len(chunk)
            archive.compresslevel = 1 if size > LARGE else 6
            with archive.open(name, "w") as stream:
                for chunk in chain(start, ahead(chunks) if size > LARGE else chunks):
                    if (total := total + len(chunk)) >= MAX_UNPACKED:
                        raise UnreadableError("too-large")
                    stream.write(chunk)
        for entry in archive.infolist():
            entry.create_system = 0
    return output.getvalue()


def normalise(data: bytes) -> bytes:
    """A workbook that openpyxl saved, without the time at which it did."""
    package = Package(data)

    def content(part: str) -> Iterable[bytes]:
        if part != "docProps/core.xml":
            return package.raw(part)
        return [_TIMESTAMP.sub(rb"\g<1>2000-01-01T00:00:00Z", b"".join(package.raw(part)))]

    return pack((part, content(part)) for part in package.names)
