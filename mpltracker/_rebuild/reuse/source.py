"""A saved figure that is ready to be drawn somewhere else."""

from dataclasses import dataclass

from matplotlib.figure import Figure

from ..._document.generated import resolved
from ..._document.reader import Recording
from ..repair import Counterparts


@dataclass(frozen=True, eq=False)
class Source:
    name: str
    #: The figure as it was saved. It is only measured and read.
    model: Figure
    #: Ordinary calls that draw the model.
    calls: Recording
    #: What the recording says about the figure, and which parts of the model that is about.
    outputs: list[resolved.Output]
    counterparts: Counterparts

    @property
    def style(self) -> dict[str, object]:
        return getattr(self.model, "recorded_style", None) or {}

    @property
    def views(self) -> dict[int, resolved.AxesOutput]:
        return {each["id"]: each for each in self.outputs if each["type"] == "axes"}

    @property
    def series(self) -> list[resolved.SeriesOutput]:
        found = (each for each in self.outputs if each["type"] == "series")
        return sorted(found, key=lambda each: each["order"])
