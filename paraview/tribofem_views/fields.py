"""Opens a folder's fields in ParaView."""

from typing import Any, List

import paraview.simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

from .output_folder import NothingToShow, OutputFolder
from .scene import updated


def open_fields(folder: OutputFolder) -> Any:
    return _checked(pv.PVDReader(FileName=str(folder.collection), registrationName=folder.path.name), folder)


def open_part(folder: OutputFolder, index: int) -> Any:
    """A body (0, 1) or the surface (2) of a half-space contact, or a frame of a history."""
    return _checked(pv.OpenDataFile(str(folder.field_files()[index])), folder)


def _checked(reader: Any, folder: OutputFolder) -> Any:
    if updated(reader).GetDataInformation().GetNumberOfPoints() == 0:
        raise NothingToShow(f"The files in {folder.path / 'fields'} cannot be read")
    return reader


def times_of(reader: Any) -> List[float]:
    times = reader.TimestepValues
    return [times] if isinstance(times, float) else list(times) or [0.0]


def place_of_peak(source: Any, field: str) -> List[float]:
    data = pv.servermanager.Fetch(source)
    return list(data.GetPoint(int(vtk_to_numpy(data.GetPointData().GetArray(field)).argmax())))
