"""Keeps each clip's outputs in a group of the Layers panel that is named after it."""

from __future__ import annotations

from qgis.core import QgsLayerTreeGroup, QgsLayerTreeNode, QgsMapLayer, QgsProject, QgsRasterLayer

from ..qgis_support.crs import is_real
from ..qgis_support.origin import CLIP_PROPERTY
from ..qgis_support.presentation import drawing_rank, kind_of

_VEHICLES = ("detections", "tracks")


def arrange(layers: list[QgsMapLayer], clip: str) -> QgsMapLayer:
    """Stack one run's layers, vectors over rasters, in the group of `clip`. Gives the top one.

    With "" for `clip`, they stay where QGIS put them.
    """
    root = QgsProject.instance().layerTreeRoot()
    ordered = sorted(layers, key=lambda layer: drawing_rank(layer) or 0)
    nodes = [root.findLayer(layer) for layer in ordered]
    if clip:
        group = _group_of(clip)
        place = _place_for(group, ordered)
        _put_away_earlier(group, ordered)
    else:
        group = nodes[0].parent()
        place = group.children().index(nodes[0])
    for node, layer in zip(nodes, ordered):
        if isinstance(layer, QgsRasterLayer):
            node.setExpanded(False)  # its legend would go on naming the first band
    # Fresh nodes also get the legend of a style that was applied after loading. They go in first,
    # since a layer whose last node is removed leaves the project.
    group.insertChildNodes(place, [node.clone() for node in nodes])
    for node in nodes:
        node.parent().removeChildNode(node)
    return ordered[0]


def show_only(clip: str) -> None:
    """Untick and fold the other clips' groups, which would play over or under this one."""
    for group in _clip_groups():
        is_this_clip = group.customProperty(CLIP_PROPERTY) == clip
        group.setItemVisibilityChecked(is_this_clip)
        group.setExpanded(is_this_clip)


def _clip_groups(parent: QgsLayerTreeNode | None = None) -> list[QgsLayerTreeGroup]:
    groups = []
    for node in (QgsProject.instance().layerTreeRoot() if parent is None else parent).children():
        if isinstance(node, QgsLayerTreeGroup):
            groups += [node] if node.customProperty(CLIP_PROPERTY) else _clip_groups(node)
    return groups


def _group_of(clip: str) -> QgsLayerTreeGroup:
    """Found by a mark and not by its name, so that the user may rename it."""
    for group in _clip_groups():
        if group.customProperty(CLIP_PROPERTY) == clip:
            return group
    group = QgsProject.instance().layerTreeRoot().insertGroup(0, clip)
    group.setCustomProperty(CLIP_PROPERTY, clip)
    return group


def _place_for(group: QgsLayerTreeGroup, new: list[QgsMapLayer]) -> int:
    """Counts go on top, vehicles over earlier vehicles, and pictures over earlier pictures."""
    is_picture = isinstance(new[0], QgsRasterLayer) or kind_of(new[0]) == "speedmap"
    if not is_picture and kind_of(new[0]) not in _VEHICLES:
        return 0
    for place, node in enumerate(group.children()):
        layer = None if isinstance(node, QgsLayerTreeGroup) else node.layer()
        is_covered = isinstance(layer, QgsRasterLayer) or (
            not is_picture and kind_of(layer) in _VEHICLES
        )
        if is_covered and layer not in new:
            return place
    return len(group.children())


def _put_away_earlier(group: QgsLayerTreeGroup, new: list[QgsMapLayer]) -> None:
    """Untick what the new layers replace: their like, and once they are placed, all that is not."""
    replaced = set(map(kind_of, new)) & {*_VEHICLES, "frames"}
    for node in group.findLayers():
        layer = node.layer()
        if layer in new or not kind_of(layer):
            continue
        is_left_behind = is_real(new[0].crs()) and not is_real(layer.crs())
        if kind_of(layer) in replaced or (replaced and is_left_behind):
            node.setItemVisibilityChecked(False)
            node.setExpanded(False)
