"""The Layout Interchange Format of the VDMA, version 1.0.0, which AGV fleet controllers read."""

import json
import re
from collections import defaultdict
from datetime import UTC, datetime
from pathlib import Path

from spdp_gui.files import replacing
from spdp_gui.formats.document import Project
from spdp_gui.formats.names import made_unique
from spdp_gui.formats.one_way import Direction, directed_roadmap
from spdp_gui.formats.roadmap import Location, Waypoint
from spdp_gui.layout.model import Point
from spdp_gui.layout.wording import printable
from spdp_gui.results.verdict import verdict
from spdp_gui.version import __version__

VEHICLE_TYPE = "AGV"
_FLOOR = "floor"
_ACTIONS = [
    {"actionType": kind, "requirementType": "CONDITIONAL", "blockingType": "HARD"}
    for kind in ("pick", "drop")
]
"""VDA 5050's own actions. An order has one only where its load is to be picked up or put down."""


def write(project: Project, path: Path, one_way: Direction | None = None) -> None:
    roadmap, title = (
        directed_roadmap(project, one_way),
        printable(re.sub(r"(?i)\.lif(\.json)?$", "", path.name)),
    )
    assert project.run
    ids = made_unique([station.name for station in roadmap.stations])
    served = defaultdict(list)
    for station in roadmap.stations:
        served[station.waypoint].append(station.name)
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
                "nodes": [_node(waypoint, served[waypoint]) for waypoint in roadmap.waypoints],
                "edges": [_edge(start, end) for start, end in roadmap.legs],
                "stations": list(map(_station, ids, roadmap.stations)),
            }
        ],
    }
    with replacing(path) as temporary:
        temporary.write_text(json.dumps(document, indent=2, ensure_ascii=False) + "\n", "utf-8")


def _node(waypoint: Waypoint, served: list[str]) -> dict[str, object]:
    """A station's actions stand on its node, which bears the names of the cells served there."""
    handling = {"actions": _ACTIONS} if served else {}
    return {
        "nodeId": waypoint.name,
        "nodeName": " / ".join(served) or waypoint.name,
        "mapId": _FLOOR,
        "nodePosition": _position(waypoint.point),
        "vehicleTypeNodeProperties": [{"vehicleTypeId": VEHICLE_TYPE, **handling}],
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
        "stationPosition": _position(station.inside),
    }


def _position(point: Point) -> dict[str, float]:
    return {"x": point[0], "y": point[1]}
