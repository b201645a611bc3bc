"""Rewrite the library's messages for the command line, so that `max_size=5` is `--max-size 5`."""

import re

_WORDS = "format|source|target|weight|header|delimiter|decimal|encoding|part|loops|objective"
_WORDS += "|resolution|directed|layer|alpha|every"
_COMPOUNDS = "two_mode|n_communities|m(?:in|ax)_size|vertex_sizes|initial_membership|n_iterations"
_COMPOUNDS += "|n_segments|merge_weak|split_above|layer_weights|max_gap"
_TERM = re.compile(
    r"""(?<![\w=])(?:'[^'\n]{0,200}'|"[^"\n]{0,200}")"""  # the user's text, which stays
    rf"|(?<![\w/.-])(?:(?P<word>{_WORDS})(?==)|(?P<compound>{_COMPOUNDS})(?![\w/-]|\.\w))"
    r"""(?:=(?P<value>'[^']{0,20}'|"[^"]{0,20}"|\[[-+\de., ]{0,200}\]|\w+)?"""
    r"""(?P<comma>,(?= \w+=))?)?"""
)


def with_flags(message: str) -> str:
    def as_flag(term: re.Match) -> str:
        name, value = (term["word"] or term["compound"] or "").replace("_", "-"), term["value"]
        if not name:
            return term[0]
        if value in (None, "True"):
            return f"--{name}"
        if value in ("False", "None"):
            return f"--no-{name}"
        if value.startswith("["):
            return f"--{name} {value[1:-1].replace(' ', '')}"
        return f"--{name} {value.strip(chr(34) + chr(39))}"

    return _TERM.sub(as_flag, message)
