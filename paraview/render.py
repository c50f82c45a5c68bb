"""Draws an output folder of tribofem as PNG files: pvbatch render.py OUTPUT_DIR [PICTURE...]"""

import argparse
import sys
from pathlib import Path
from typing import Any, List

import paraview.simple as pv

sys.path.insert(0, str(Path(__file__).resolve().parent))

from tribofem_views.output_folder import NothingToShow, OutputFolder  # noqa: E402
from tribofem_views.pictures import pictures_of  # noqa: E402
from tribofem_views.scene import SIZE  # noqa: E402

_PNG_END = b"IEND\xaeB`\x82"


def save(view: Any, file: Path) -> None:
    """Also deletes the view, since each takes memory and slows down the next."""
    file.write_bytes(b"")  # ParaView would not say why it cannot write
    view.ViewSize = list(SIZE)
    pv.SaveScreenshot(str(file), view, ImageResolution=list(SIZE), CompressionLevel="9")
    pv.Delete(view)
    if not file.is_file() or not file.read_bytes().endswith(_PNG_END):
        file.unlink(missing_ok=True)
        raise OSError(f"{file} could not be written in full")


def render(path: Path, names: List[str]) -> None:
    pictures = pictures_of(OutputFolder(path))
    for name in names:
        if name not in pictures:
            raise NothingToShow(f"{path} gives no picture '{name}', but these: {', '.join(pictures)}")

    (path / "pictures").mkdir(exist_ok=True)
    for name in names or pictures:
        file = path / "pictures" / f"{name}.png"
        save(pictures[name](), file)
        print(file, flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="render.py", description="Draws an output folder in OUTPUT_DIR/pictures.")
    parser.add_argument("folder", metavar="OUTPUT_DIR", type=Path)
    parser.add_argument("names", metavar="PICTURE", nargs="*", default=[], help="draw only these")
    arguments = parser.parse_args()
    try:
        render(arguments.folder, arguments.names)
    except (NothingToShow, OSError) as reason:
        print(f"render.py: {reason}.", file=sys.stderr)
        return 2 if isinstance(reason, NothingToShow) else 1
    return 0


if __name__ == "__main__":
    status = main()
    pv.Disconnect()  # closes the windows in good order; left to the exit, that can end in an X error
    sys.exit(status)
