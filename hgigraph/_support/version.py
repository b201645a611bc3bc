"""The release. It stands here so that any folder can import it."""

VERSION = "0.3.0"
