"""What a run keeps of its layers. It is taken on the main thread, and stays good if the layer is then removed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureRequest,
    QgsProcessingFeatureSourceDefinition,
    QgsProviderRegistry,
    QgsRasterDataProvider,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)


class Layer:
    def __init__(self, name: str, crs: QgsCoordinateReferenceSystem, provider: str, source: str) -> None:
        self.name, self.crs, self.provider, self.source = name, crs, provider, source
        self.public_source = QgsDataSourceUri.removePassword(source)
        self.vertical_crs = QgsCoordinateReferenceSystem()  # If one was set on the layer, beside its CRS.
        parts = QgsProviderRegistry.instance().decodeUri(provider, source)
        self.address = {key: value for key, value in parts.items() if value}


class RasterLayer(Layer):
    def __init__(
        self, name: str, crs: QgsCoordinateReferenceSystem, source: str, provider: QgsRasterDataProvider
    ) -> None:
        super().__init__(name, crs, provider.name(), source)
        self.user_nodata = {
            band: [(span.min(), span.max()) for span in provider.userNoDataValues(band)]
            for band in range(1, provider.bandCount() + 1)
        }


class VectorLayer(Layer):
    """With the filter, the unsaved edits and the selection that it had."""

    note = ""  # A warning on how it was chosen.

    def __init__(self, layer: QgsVectorLayer, definition: QgsProcessingFeatureSourceDefinition) -> None:
        super().__init__(layer.name(), layer.crs(), layer.providerType(), layer.source())
        if hasattr(layer, "verticalCrs"):  # From QGIS 3.38.
            self.vertical_crs = layer.verticalCrs()
        self.fields, self.geometry_type = layer.fields(), layer.wkbType()
        self._selected = set(layer.selectedFeatureIds()) if definition.selectedFeaturesOnly else None
        self._limit = None if definition.featureLimit < 0 else definition.featureLimit
        self._request = QgsFeatureRequest()
        expression = getattr(definition, "filterExpression", "")  # From QGIS 3.32.
        if expression:
            self._request.setFilterExpression(expression).setExpressionContext(layer.createExpressionContext())
        elif self._selected is not None:
            self._request.setFilterFids(list(self._selected))
        self.count = layer.featureCount() if self._selected is None else len(self._selected)  # At most.
        if self._limit is not None:
            self.count = min(self.count, self._limit)
        self.is_as_stored = not (
            expression
            or self._selected is not None
            or self._limit is not None
            or layer.isEditable()
            or layer.subsetString()
        )
        if self.provider == "virtual":  # Its features come from other layers, through a database that dies with it.
            layer, self._request, self._selected = self._copied(layer), QgsFeatureRequest(), None
        self._features = QgsVectorLayerFeatureSource(layer)

    def _copied(self, layer: QgsVectorLayer) -> QgsVectorLayer:
        wanted = [feature.id() for feature in self._among(layer.getFeatures(self._request))]
        return layer.materialize(QgsFeatureRequest().setFilterFids(wanted))

    def _among(self, features: Iterator[QgsFeature]) -> Iterator[QgsFeature]:
        """A request holds either an expression or a selection, never both."""
        selected = self._selected
        return islice(features if selected is None else (f for f in features if f.id() in selected), self._limit)

    def features(self, attributes: Sequence[int]) -> Iterator[QgsFeature]:
        """Invalid geometries too: real fault polygons often are, and they are repaired later."""
        request = QgsFeatureRequest(self._request).setSubsetOfAttributes(list(attributes))
        return self._among(self._features.getFeatures(request))
