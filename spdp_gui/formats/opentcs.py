"""A plant model for the openTCS fleet controller, in its model format 7.0.0 (openTCS 6.7 on)."""

import math
from collections import defaultdict
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

from spdp_gui.errors import InputError
from spdp_gui.files import replacing
from spdp_gui.formats.document import Project
from spdp_gui.formats.names import made_unique
from spdp_gui.formats.one_way import Direction, directed_roadmap
from spdp_gui.formats.roadmap import Location, Roadmap, Waypoint
from spdp_gui.layout.model import Point
from spdp_gui.layout.wording import printable

_LOCATION_TYPE = "Transfer station"
_LAYOUT = "Guide path layout"
_OPERATIONS = ("Load cargo", "Unload cargo", "NOP")
_SPEED = 1000
"""In mm/s."""
_LONGEST_PATH = 2**31 - 1
_LABEL = {"labelOffsetX": -10, "labelOffsetY": -20, "layerId": 0}


def write(project: Project, path: Path, one_way: Direction | None = None) -> None:
    roadmap = directed_roadmap(project, one_way)
    model = Element("model", version="7.0.0", name=printable(path.stem))
    _add_points(model, roadmap)
    for start, end in roadmap.legs:
        _add_path(model, start, end)
    kind = _add(model, "locationType", name=_LOCATION_TYPE)
    for operation in _OPERATIONS:
        _add(kind, "allowedOperation", name=operation)
    _add(kind, "locationTypeLayout", locationRepresentation="LOAD_TRANSFER_GENERIC")
    # Points, paths and locations share one set of names in openTCS.
    reserved = [_LAYOUT, *(element.attrib["name"] for element in model)]
    names = made_unique([station.name for station in roadmap.stations], reserved)
    for name, station in zip(names, roadmap.stations, strict=True):
        _add_location(model, name, station)
    layout = _add(model, "visualLayout", name=_LAYOUT, scaleX=50.0, scaleY=50.0)
    _add(layout, "layer", id=0, ordinal=0, visible="true", name="Guide path", groupId=0)
    _add(layout, "layerGroup", id=0, name="Floor", visible="true")
    indent(model, "    ")
    with replacing(path) as temporary:
        ElementTree(model).write(temporary, encoding="UTF-8", xml_declaration=True)


def _add_points(model: Element, roadmap: Roadmap) -> None:
    leaving = defaultdict(list)
    for start, end in roadmap.legs:
        leaving[start].append(_path_name(start, end))
    for waypoint in roadmap.waypoints:
        point = _add(model, "point", name=waypoint.name, **_position(waypoint.point))
        point.attrib |= {"vehicleOrientationAngle": "NaN", "type": "HALT_POSITION"}
        sides = dict.fromkeys(("length", "width", "height"), 1000)
        _add(point, "maxVehicleBoundingBox", **sides, referenceOffsetX=0, referenceOffsetY=0)
        for name in leaving[waypoint]:
            _add(point, "outgoingPath", name=name)
        _add(point, "pointLayout", **_LABEL)


def _add_path(model: Element, start: Waypoint, end: Waypoint) -> None:
    length = max(1, round(math.dist(_millimetres(start.point), _millimetres(end.point))))
    if length > _LONGEST_PATH:
        raise InputError(
            "An edge is over 2,000 km long, which openTCS cannot hold. Check the unit."
        )
    path = _add(
        model,
        "path",
        name=_path_name(start, end),
        sourcePoint=start.name,
        destinationPoint=end.name,
        length=length,
        maxVelocity=_SPEED,
        maxReverseVelocity=0,  # or the router drives some stretches backwards
        locked="false",
    )
    _add(path, "pathLayout", connectionType="DIRECT", layerId=0)


def _add_location(model: Element, name: str, station: Location) -> None:
    place = _position(station.inside)
    location = _add(model, "location", name=name, **place, locked="false", type=_LOCATION_TYPE)
    _add(location, "link", point=station.waypoint.name)
    _add(location, "locationLayout", **_LABEL, locationRepresentation="DEFAULT")


def _add(parent: Element, tag: str, **attributes: object) -> Element:
    return SubElement(parent, tag, {name: str(value) for name, value in attributes.items()})


def _path_name(start: Waypoint, end: Waypoint) -> str:
    return f"{start.name} --- {end.name}"


def _position(point: Point) -> dict[str, int]:
    x, y = _millimetres(point)
    return {"positionX": x, "positionY": y, "positionZ": 0}


def _millimetres(point: Point) -> tuple[int, int]:
    return round(1000 * point[0]), round(1000 * point[1])
