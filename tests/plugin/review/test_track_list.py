from qgis.core import QgsFeature, QgsVectorLayer
from qgis.PyQt.QtCore import Qt

from elsd.plugin.review.track_list import TrackList


def test_the_least_confident_come_first_and_a_choice_survives_sorting(qgis_app):
    names = ("track_id:int", "confidence:double", "first_frame:int", "last_frame:int")
    layer = QgsVectorLayer("LineString?" + "&".join(f"field={n}" for n in names), "", "memory")
    for values in ([1, 0.9, 1, 30], [2, 0.2, 1, 30], [3, 0.9, 5, 9], [4, None, 1, 30]):
        feature = QgsFeature(layer.fields())
        feature.setAttributes(values)
        layer.dataProvider().addFeature(feature)
    tracks = TrackList()
    tracks.fill(layer)
    assert [row.track for row in tracks.rows] == [4, 2, 3, 1]

    tracks.choose([2])
    tracks.horizontalHeader().setSortIndicator(0, Qt.SortOrder.DescendingOrder)
    assert [row.track for row in tracks.rows] == [4, 3, 2, 1]
    assert [row.track for row in tracks.chosen] == [2]
