"""What the labs that step through a run say of the step that comes next."""

from ..core.steps import Infeasible, Optimal, Step, Unbounded
from ..methods.duality.dual_steps import EmptyRow

RULE_NAMES = {
    "lexicographic": "lexicographic",
    "dantzig": "Dantzig",
    "greatest": "greatest gain",
    "steepest": "steepest edge",
    "bland": "Bland",
    "random": "random",
}


def next_pivot(enter: str, leave: str) -> str:
    return f"Next, {enter} enters and {leave} leaves."


def conclusion(step: Step) -> str:
    """What a run's last step shows. Any other step has no text."""
    if isinstance(step, Optimal):
        return "This is optimal."
    if isinstance(step, Unbounded):
        return "The program is unbounded."
    return "No point is feasible." if isinstance(step, Infeasible | EmptyRow) else ""
