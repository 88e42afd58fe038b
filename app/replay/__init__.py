"""Running past calls through a policy. It executes nothing and changes nothing."""

from .parallel import PROCESSES
from .past_call import Cancelled, PastCall, Progress
from .replayer import Replayer
from .report import Difference, Report, Stop, compare, replay
from .transcripts import find_transcripts, recent_calls, transcript_calls

__all__ = [
    "PROCESSES", "Cancelled", "Difference", "PastCall", "Progress", "Replayer", "Report", "Stop",
    "compare", "find_transcripts", "recent_calls", "replay", "transcript_calls",
]  # fmt: skip
