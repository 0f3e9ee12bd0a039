"""Short ways to declare parameters. All are of standard types, so that the modeler can wire them."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from ..core.base.messages import tr

POINT = QgsProcessing.SourceType.TypeVectorPoint
LINE = QgsProcessing.SourceType.TypeVectorLine
POLYGON = QgsProcessing.SourceType.TypeVectorPolygon
TABLE = QgsProcessing.SourceType.TypeVector
Parameter = Any  # A QgsProcessingParameterDefinition.


def explained(parameter: Parameter, help_text: str) -> Parameter:
    parameter.setHelp(help_text)
    return parameter


def advanced(*parameters: Parameter) -> list[Parameter]:
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return list(parameters)


def ticked(*outputs: Parameter) -> list[Parameter]:
    """A dialog makes these outputs unless it is told not to. A script still has to ask for them."""
    for output in outputs:
        output.setCreateByDefault(True)
    return list(outputs)


def source(name: str, label: str, help_text: str, *kinds: Any, optional: bool = True) -> Parameter:
    return explained(QgsProcessingParameterFeatureSource(name, label, list(kinds), optional=optional), help_text)


def field(name: str, label: str, help_text: str, layer: str) -> Parameter:
    """Of any type, since numbers often come in a text field."""
    return explained(QgsProcessingParameterField(name, label, None, layer, optional=True), help_text)


def raster(name: str, label: str, help_text: str, optional: bool = True) -> Parameter:
    return explained(QgsProcessingParameterRasterLayer(name, label, optional=optional), help_text)


def band() -> Parameter:
    return explained(
        QgsProcessingParameterBand("BAND", tr("Raster band"), 1, "RASTER", optional=True),
        tr("The band that holds the values."),
    )


def number(
    name: str,
    label: str,
    help_text: str,
    default: float | None = None,
    within: tuple[float, float] | None = None,
    decimals: int = 6,
) -> Parameter:
    """A dialog shows that many decimals, and rounds to them."""
    parameter = QgsProcessingParameterNumber(name, label, QgsProcessingParameterNumber.Type.Double, default, True)
    parameter.setMetadata({"widget_wrapper": {"decimals": decimals}})
    if within:
        parameter.setMinimum(within[0])
        parameter.setMaximum(within[1])
    return explained(parameter, help_text)


def whole_number(name: str, label: str, help_text: str, default: int | None = None) -> Parameter:
    kind = QgsProcessingParameterNumber.Type.Integer
    return explained(QgsProcessingParameterNumber(name, label, kind, default, True), help_text)


def text(name: str, label: str, help_text: str) -> Parameter:
    return explained(QgsProcessingParameterString(name, label, optional=True), help_text)


def choice(name: str, label: str, help_text: str, options: list[str], optional: bool = False) -> Parameter:
    """One that is added to a released algorithm must be optional, or saved models that lack it are invalid."""
    return explained(QgsProcessingParameterEnum(name, label, options, defaultValue=0, optional=optional), help_text)


def switch(name: str, label: str, help_text: str, default: bool = False, optional: bool = False) -> Parameter:
    """Optional for the same reason as a choice."""
    return explained(QgsProcessingParameterBoolean(name, label, default, optional), help_text)


def extent(help_text: str) -> Parameter:
    return explained(QgsProcessingParameterExtent("EXTENT", tr("Extent"), optional=True), help_text)


def crs(name: str, label: str, help_text: str) -> Parameter:
    return explained(QgsProcessingParameterCrs(name, label, optional=True), help_text)


def raster_output(name: str, label: str, help_text: str) -> Parameter:
    """Only OUTPUT is made unless asked for."""
    main = name == "OUTPUT"
    return explained(QgsProcessingParameterRasterDestination(name, label, None, not main, main), help_text)


def vector_output(name: str, label: str, help_text: str, kind: Any) -> Parameter:
    main = name == "OUTPUT"
    return explained(QgsProcessingParameterFeatureSink(name, label, kind, None, not main, main), help_text)


def file_output(name: str, label: str, help_text: str, kinds: str) -> Parameter:
    return explained(QgsProcessingParameterFileDestination(name, label, kinds, None, True, False), help_text)


def report() -> Parameter:
    about = tr("One page with maps, errors and settings, to hand on.")
    return file_output("OUTPUT_REPORT", tr("Report"), about, "HTML (*.html)")


def figure(name: str, label: str) -> QgsProcessingOutputNumber:
    return QgsProcessingOutputNumber(name, label)


def counts() -> list[QgsProcessingOutputNumber]:
    return [figure("USED_COUNT", tr("Features used")), figure("SKIPPED_COUNT", tr("Features skipped"))]
