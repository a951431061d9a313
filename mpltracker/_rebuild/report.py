"""Says in a few sentences which calls a rebuilt figure or a script lacks."""

from collections import Counter
from dataclasses import dataclass

from .._document.generated import stored
from .decode import Unavailable
from .guard import Refused

_TOLD_IN_FULL, _MOST_NAMES, _LONGEST_CAUSE = 2, 8, 160


@dataclass(frozen=True)
class LeftOut:
    position: int
    name: str
    error: Exception

    @property
    def cause(self) -> str:
        is_ours = isinstance(self.error, Refused | Unavailable)
        text = str(self.error) if is_ours else f"{type(self.error).__name__}: {self.error}"
        return text[:_LONGEST_CAUSE].rstrip(".")

    def sentence(self, verb: str = "was left out") -> str:
        return f"Call {self.position + 1} ({self.name}) {verb}: {self.cause}."


def summary(calls: list[LeftOut], refusal: str = "was refused") -> list[str]:
    """Tell of the first causes in full, refusals before all, and name the other calls."""
    ordered = sorted(calls, key=lambda call: not isinstance(call.error, Refused))
    first_by_cause = {call.cause: call for call in reversed(ordered)}
    told = [call for call in ordered if first_by_cause[call.cause] is call][:_TOLD_IN_FULL]
    lines = [
        call.sentence(refusal) if isinstance(call.error, Refused) else call.sentence()
        for call in told
    ]
    others = Counter(call.name for call in ordered if call not in told)
    if others:
        names = [*others][:_MOST_NAMES] + ["others"] * (len(others) > _MOST_NAMES)
        count = "1 more call was" if others.total() == 1 else f"{others.total()} more calls were"
        lines.append(f"{count} left out: {', '.join(names)}.")
    return lines


def is_harmless(call: stored.Call, error: BaseException) -> bool:
    """Another library's container cannot be stored, but it only groups artists that are drawn."""
    return call["func"] == "add_container" and isinstance(error, Unavailable)
