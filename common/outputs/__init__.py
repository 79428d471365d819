"""Writing files so that a failed or cancelled run leaves the earlier ones whole.

`places` knows which files a path occupies, `checks` refuses an output before the work, and
`drafts` writes outputs aside and puts them in place together.
"""

from .checks import check_distinct, check_room, check_writable, is_locked, unwritable
from .drafts import Draft, all_or_nothing, at_commit, atomic_path, drafting, protect_inputs
from .places import Place

__all__ = [
    "Draft",
    "Place",
    "all_or_nothing",
    "at_commit",
    "atomic_path",
    "check_distinct",
    "check_room",
    "check_writable",
    "drafting",
    "is_locked",
    "protect_inputs",
    "unwritable",
]
