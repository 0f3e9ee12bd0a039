"""The methods that auto tries. With too few data to compare them, it takes the first that suits."""

from ..fitting.wrappers import Levelled
from .hasm.method import Hasm
from .odetlap.method import Odetlap
from .spline.method import Spline

METHODS = (Odetlap(), Levelled(Odetlap()), Spline(), Hasm())
