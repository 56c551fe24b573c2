"""Write a page of the manual as a notebook: python3 make_notebook.py ../docs/tutorial.md > tutorial.ipynb"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any


def code_cells(block: str) -> Iterator[str]:
    """A cell shows only its last value, so each one ends where the page has output."""
    for run in re.findall(r"(?:^(?:sage|\.\.\.\.): .*\n)+", block, flags=re.MULTILINE):
        yield re.sub(r"^.{6}", "", run, flags=re.MULTILINE)


def notebook(page: str) -> dict[str, Any]:
    cells: list[dict[str, Any]] = []
    for number, part in enumerate(re.split(r"^```.*\n", page, flags=re.MULTILINE)):
        is_code = number % 2 == 1
        for source in filter(None, map(str.strip, code_cells(part) if is_code else [part])):
            cells.append({"cell_type": "markdown", "metadata": {}, "source": source.splitlines(keepends=True)})
            if is_code:
                cells[-1].update(cell_type="code", execution_count=None, outputs=[])
    kernel = {"display_name": "SageMath", "language": "sage", "name": "sagemath"}
    return {"cells": cells, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 4}


if __name__ == "__main__":
    print(json.dumps(notebook(Path(sys.argv[1]).read_text(encoding="utf-8")), indent=1))
