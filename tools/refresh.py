"""Run notebooks again and store them tidily: small outputs, no widget state, no timestamps.

python -m tools.refresh [NOTEBOOK...]
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from simplexkit.hosts.jupyter import WIDGET_MIME
from simplexkit.hosts.paths import notebooks
from tools.kernels import AsyncOwnSockets

METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def refresh(path: Path) -> Path:
    notebook = nbformat.read(path, as_version=4)
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        kernel_manager_class=AsyncOwnSockets,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
    )
    client.execute(cwd=path.parent)
    notebook.metadata, notebook.nbformat_minor = nbformat.from_dict(METADATA), 5
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        tags = cell.metadata.get("tags", [])
        cell.metadata = nbformat.from_dict({"tags": tags} if tags else {})
        # Checks are folded in JupyterLab, and so are questions, whose source holds the answer.
        if (
            "remove-cell" in tags and "assert" in cell.source
        ) or "practice.question(" in cell.source:
            cell.metadata["jupyter"] = {"source_hidden": True}
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_MIME, None)
    nbformat.write(notebook, path)
    return path


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as pool:
        for done in pool.map(refresh, [Path(name) for name in sys.argv[1:]] or notebooks()):
            print(f"refreshed {done.name}")
