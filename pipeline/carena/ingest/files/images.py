"""Scans, as shades of grey."""

import warnings
from functools import lru_cache
from pathlib import Path

import numpy as np

from carena.errors import BadInput
from carena.ingest.files import limits
from carena.methods.tracing.snapping import Grey

SUFFIXES = (".png", ".jpg", ".jpeg", ".tif", ".tiff")
_FORMATS = ("PNG", "JPEG", "TIFF")


def read_scan(path: Path) -> Grey:
    """Rows of pixels from the top, turned as a viewer would show them. Do not change them."""
    status = path.stat()
    limits.check_bytes(status.st_size, limits.MOST_FILE_BYTES, path.name)
    return _read(path, status.st_size, status.st_mtime_ns, status.st_ctime_ns)


@lru_cache(maxsize=1)
def _read(path: Path, *version: int) -> Grey:
    from PIL import Image, ImageOps

    too_large = BadInput(
        f"{path.name} has over {limits.MOST_PIXELS // 10**6} megapixels. Reduce it, or crop it."
    )
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path, formats=_FORMATS) as file:
            if file.width * file.height > limits.MOST_PIXELS:
                raise too_large
            ImageOps.exif_transpose(file, in_place=True)
            if file.mode.startswith(("I", "F")):
                deep = np.asarray(file)
                return (deep * np.float32(255 / max(deep.max(), 1e-9))).astype(np.uint8)
            if not file.has_transparency_data:
                return np.asarray(file.convert("L"))
            grey, opacity = file.convert("RGBA").convert("LA").split()
            return np.asarray(Image.composite(grey, Image.new("L", file.size, 255), opacity))
    except Image.DecompressionBombError as error:
        raise too_large from error
    except (OSError, ValueError, SyntaxError) as error:
        raise BadInput(
            f"{path.name} is no whole PNG, JPEG or TIFF image. Save it again."
        ) from error
