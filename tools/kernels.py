"""Kernels that can start side by side. With `pytest -p tools.kernels`, nbval uses them too.

Jupyter picks free TCP ports and lets go of them before the kernel binds them. A second kernel
that starts in between can take one, and the first then dies. Socket files cannot collide.
"""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import nbval.kernel
import zmq
from jupyter_client import AsyncKernelManager, KernelManager


class OwnSockets(KernelManager):
    def __init__(self, **options: Any) -> None:
        self.sockets = TemporaryDirectory()
        if zmq.has("ipc"):
            options |= {"transport": "ipc", "ip": str(Path(self.sockets.name) / "kernel")}
        super().__init__(**options)


class AsyncOwnSockets(OwnSockets, AsyncKernelManager):
    """The same for nbclient."""


def pytest_configure() -> None:
    nbval.kernel.KernelManager = OwnSockets
