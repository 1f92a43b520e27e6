"""The Layout Interchange Format of the VDMA, version 1.0.0, which AGV fleet controllers read."""

import json
from datetime import UTC, datetime
from pathlib import Path

from spdp_gui.files import replacing
from spdp_gui.formats.document import Project
from spdp_gui.formats.names import made_unique
from spdp_gui.formats.roadmap import Location, Waypoint, roadmap_of
from spdp_gui.layout.wording import printable
from spdp_gui.results.verdict import verdict
from spdp_gui.version import __version__

VEHICLE_TYPE = "AGV"
_FLOOR = "floor"


def write(project: Project, path: Path) -> None:
    roadmap, title = roadmap_of(project), printable(path.stem)
    assert project.run
    ids = made_unique([station.name for station in roadmap.stations])
    document = {
        "metaInformation": {
            "projectIdentification": title,
            "creator": f"SPDP {__version__}",
            "exportTimestamp": f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%S}.00Z",
            "lifVersion": "1.0.0",
        },
        "layouts": [
            {
                "layoutId": _FLOOR,
                "layoutName": title,
                "layoutVersion": "1",
                "layoutDescription": verdict(project.run.result, project.layout.unit),
                "nodes": [_node(waypoint) for waypoint in roadmap.waypoints],
                "edges": [_edge(start, end) for start, end in roadmap.legs],
                "stations": list(map(_station, ids, roadmap.stations)),
            }
        ],
    }
    with replacing(path) as temporary:
        temporary.write_text(json.dumps(document, indent=2, ensure_ascii=False) + "\n", "utf-8")


def _node(waypoint: Waypoint) -> dict[str, object]:
    return {
        "nodeId": waypoint.name,
        "mapId": _FLOOR,
        "nodePosition": _position(waypoint),
        "vehicleTypeNodeProperties": [{"vehicleTypeId": VEHICLE_TYPE}],
    }


def _edge(start: Waypoint, end: Waypoint) -> dict[str, object]:
    """The vehicle drives forwards, and turns only at nodes."""
    driving = {
        "vehicleTypeId": VEHICLE_TYPE,
        "vehicleOrientation": 0.0,
        "orientationType": "TANGENTIAL",
        "rotationAllowed": False,
        "rotationAtStartNodeAllowed": "BOTH",
        "rotationAtEndNodeAllowed": "BOTH",
    }
    return {
        "edgeId": f"{start.name}_{end.name}",
        "startNodeId": start.name,
        "endNodeId": end.name,
        "vehicleTypeEdgeProperties": [driving],
    }


def _station(identifier: str, station: Location) -> dict[str, object]:
    return {
        "stationId": identifier,
        "stationName": station.name,
        "interactionNodeIds": [station.waypoint.name],
        "stationPosition": _position(station.waypoint),
    }


def _position(waypoint: Waypoint) -> dict[str, float]:
    return {"x": waypoint.point[0], "y": waypoint.point[1]}
