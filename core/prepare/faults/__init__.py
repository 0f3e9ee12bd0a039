"""Finding faults in data. docs/detectfaults.md describes the method."""

from .level_set import LevelSet
from .result import Detection
from .search import detect_faults, with_detected_faults

__all__ = ["Detection", "LevelSet", "detect_faults", "with_detected_faults"]
