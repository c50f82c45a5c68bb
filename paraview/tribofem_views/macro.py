"""What the macro does in ParaView's window."""

from pathlib import Path
from typing import Any

import paraview.simple as pv

from .output_folder import NothingToShow, OutputFolder
from .pictures import pictures_of


def _opened_file(source: Any) -> Path:
    """The file at the head of the source's pipeline."""
    while source is not None and "FileName" not in source.ListProperties():
        source = source.Input if "Input" in source.ListProperties() else None
    if source is None:
        raise NothingToShow("Open fields.pvd or a CSV file of an output folder, select it, and run the macro again")
    name = source.FileName
    return Path(name if isinstance(name, str) else name[0])


def show_selected_folder() -> None:
    """Adds a tab for each picture of the folder that the selected source was read from."""
    try:
        folder = OutputFolder(_opened_file(pv.GetActiveSource()).parent)
        views = []
        for name, make_view in pictures_of(folder).items():
            views.append(make_view())
            pv.AssignViewToLayout(views[-1], pv.CreateLayout(name))
            pv.Render(views[-1])
    except NothingToShow as reason:
        print(f"tribofem: {reason}.")
        return
    time = views[0].ViewTime
    animation = pv.GetAnimationScene()
    animation.UpdateAnimationUsingDataTimeSteps()
    animation.AnimationTime = time
    pv.SetActiveView(views[0])
