import numpy as np
import pytest
from qgis.core import QgsProcessingException, QgsProcessingFeedback

from tools.layers import read_grid, write_points

EPSG = 32631
WEST, SOUTH, SIDE = 500_000.0, 4_000_000.0, 1000.0
EXTENT = f"{WEST},{WEST + SIDE},{SOUTH},{SOUTH + SIDE} [EPSG:{EPSG}]"


def hill(x, y):
    u, v = (x - WEST) / SIDE, (y - SOUTH) / SIDE
    return 100 + 40 * np.sin(3 * u) * np.cos(2 * v) + 20 * v


def scatter(count=300, seed=0):
    u, v = np.random.default_rng(seed).random((2, count))
    return WEST + SIDE * u, SOUTH + SIDE * v


def hill_layer(folder, name="hill.gpkg", count=300):
    x, y = scatter(count)
    return write_points(folder / name, x, y, EPSG, z=hill(x, y))


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.infos, self.warnings = [], []

    def pushInfo(self, text):
        self.infos.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)


class Runner:
    """Runs an algorithm, with OUTPUT in a new file unless it is given. The last run's messages are in log."""

    def __init__(self, folder):
        self.folder, self.log, self.runs = folder, Log(), 0

    def __call__(self, algorithm, log=None, context=None, on_finish=None, **parameters):
        import processing
        from qgis.core import QgsApplication

        self.log, self.runs = log or Log(), self.runs + 1
        output = (
            QgsApplication.processingRegistry().algorithmById(f"terrafit:{algorithm}").parameterDefinition("OUTPUT")
        )
        if output is not None:
            parameters.setdefault(
                "OUTPUT", self.folder / f"out{self.runs}.{'gpkg' if output.type() == 'sink' else 'tif'}"
            )
        plain = {name: str(value) if hasattr(value, "suffix") else value for name, value in parameters.items()}
        return processing.run(f"terrafit:{algorithm}", plain, on_finish, self.log, context)

    def surface(self, algorithm, **parameters):
        """The output's values and its grid."""
        return read_grid(self(algorithm, **parameters)["OUTPUT"])

    def error(self, algorithm, **parameters):
        """The message with which the run is refused."""
        with pytest.raises(QgsProcessingException) as refusal:
            self(algorithm, **parameters)
        assert "Traceback" not in str(refusal.value), str(refusal.value)
        return str(refusal.value)

    def warned(self, words):
        return any(words in warning for warning in self.log.warnings)


def contents(folder):
    """The bytes of every file in it, and None for a folder."""
    return {path: path.read_bytes() if path.is_file() else None for path in folder.rglob("*")}


def extra(*values):
    """A row of parameters that is left to make test-all."""
    return pytest.param(*values, marks=pytest.mark.extra)
