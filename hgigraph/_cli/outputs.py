"""Check and write the commands' output files. No file is ever left half written."""

import os
import secrets
import shutil
import sys
from contextlib import suppress
from pathlib import Path

# Windows refuses to replace or rename a file that another program, such as Excel, has open.
_LOCKS_OPEN_FILES = sys.platform == "win32"
_IN_USE = "it cannot be replaced, probably because another program has it open"


class _FileInUseError(ValueError):
    pass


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
        if _is_in_use(target):
            raise _FileInUseError(f"{path}: {_IN_USE}; close it there and try again")
        taken.add(target)


def extension(path: str | None) -> str:
    return Path(path or "").suffix.lower().removeprefix(".")


def write_all(contents: dict[str, bytes]) -> None:
    """Write each content to its path, where `-` is stdout.

    Files are first written under temporary names, and none is replaced until all are written.
    """
    streams = {path: contents[path] for path in contents if path == "-" or _is_stream(path)}
    targets: dict[Path, Path] = {}  # by temporary file
    try:
        for path, content in contents.items():
            if path in streams:
                continue
            target = Path(os.path.realpath(path))
            temporary = target.with_name(f".hgigraph-{secrets.token_hex(6)}")
            targets[temporary] = target
            with open(temporary, "xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, temporary)
        if _LOCKS_OPEN_FILES:
            _replace_all_or_none(targets)
        else:
            for temporary, target in targets.items():
                temporary.replace(target)
    except _FileInUseError as error:
        # The file was opened during the run, which may have been long, so keep its results.
        kept = [new.replace(_beside(target, "new")) for new, target in targets.items()]
        with suppress(BrokenPipeError):
            _write_streams(streams)
        raise _FileInUseError(
            f"{error}; no file was changed, and the new results are in {', '.join(map(str, kept))}"
        ) from None
    finally:
        for temporary in targets:
            temporary.unlink(missing_ok=True)
    _write_streams(streams)


def _replace_all_or_none(targets: dict[Path, Path]) -> None:
    """Move each temporary file to its target, and undo all moves if one of them fails.

    The old files are moved aside rather than overwritten, so that they can be put back.
    """
    backups = {target: _beside(target, "old") for target in targets.values() if target.exists()}
    done: list[tuple[Path, Path]] = []
    try:
        for origin, destination in [*backups.items(), *targets.items()]:
            try:
                origin.replace(destination)
            except PermissionError:
                raise _FileInUseError(f"{targets.get(origin, origin)}: {_IN_USE}") from None
            done.append((origin, destination))
    except BaseException:
        for origin, destination in reversed(done):
            destination.replace(origin)
        raise
    for backup in backups.values():
        with suppress(OSError):  # the results are in place, so this is no reason to fail
            backup.unlink()


def _beside(target: Path, word: str) -> Path:
    """A new name in the same folder, such as `out.new-3fa2b1c4.csv` for `out.csv`."""
    return target.with_name(f"{target.stem}.{word}-{secrets.token_hex(4)}{target.suffix}")


def _is_in_use(path: str) -> bool:
    """Rename the file to its own name. That changes nothing, but fails if the file is locked."""
    if not _LOCKS_OPEN_FILES:
        return False
    try:
        os.rename(path, path)
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


def _write_streams(contents: dict[str, bytes]) -> None:
    for path, content in contents.items():
        if path == "-":
            sys.stdout.buffer.write(content)
            sys.stdout.buffer.flush()
        else:
            Path(path).write_bytes(content)


def _is_stream(path: str) -> bool:
    """Whether the path is a device or a pipe, which must be written to and not replaced."""
    is_special = os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)
    return is_special or path.startswith(("/dev/std", "/dev/fd/"))
