"""`Unpack`, which shows editors and type checkers the options behind `**options`."""

import sys
from typing import TYPE_CHECKING

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack
else:
    Unpack = list  # anything that takes a subscript

__all__ = ["Unpack"]
