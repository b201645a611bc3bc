"""Where the commands write. A file changes all at once, or not at all."""

import os
import secrets
import shutil
import sys
from pathlib import Path


def check_outputs(source: str | None, *paths: str | None) -> None:
    """Refuse now what would fail, or lose data, after a long run."""
    taken = {os.path.realpath(source)} if source not in (None, "-") else set()
    for path in paths:
        if path is None or path == "-" or _is_stream(path):
            continue
        target = os.path.realpath(path)
        if target in taken:
            raise ValueError(f"{path}: it is the input or another output, and would be lost")
        if any(Path(folder) in Path(target).parents for folder in taken):
            raise ValueError(f"{path}: it is in the input's folder, and would be read as a part")
        if os.path.isdir(target):
            raise ValueError(f"{path}: it is a folder")
        if not os.path.isdir(os.path.dirname(target)):
            raise ValueError(f"{path}: its folder does not exist")
        if not all(
            os.access(p, os.W_OK) for p in (target, Path(target).parent) if Path(p).exists()
        ):
            raise ValueError(f"{path}: no permission to write it")
        taken.add(target)


def extension(path: str | None) -> str:
    return Path(path or "").suffix.lower().removeprefix(".")


def write_all(contents: dict[str, bytes]) -> None:
    """Each path's content. `-` is stdout. No file is replaced until all are written."""
    drafts: dict[Path, Path] = {}
    streams = [path for path in contents if path == "-" or _is_stream(path)]
    try:
        for path in contents.keys() - streams:
            target = Path(os.path.realpath(path))
            draft = target.with_name(f".hgigraph-{secrets.token_hex(6)}")
            drafts[draft] = target
            with open(draft, "xb") as file:
                file.write(contents[path])
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
        for draft, target in drafts.items():
            draft.replace(target)
    finally:
        for draft in drafts:
            draft.unlink(missing_ok=True)
    for path in streams:
        if path == "-":
            sys.stdout.buffer.write(contents[path])
            sys.stdout.buffer.flush()
        else:
            Path(path).write_bytes(contents[path])


def _is_stream(path: str) -> bool:
    """A device or a pipe, which must not be replaced."""
    is_special = os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)
    return is_special or path.startswith(("/dev/std", "/dev/fd/"))
