"""A seeded random campaign over every public call and option. `.ci/campaign` runs it.

A case is a number. It seeds the draw of a graph, a call and its options, and the call's documented
guarantees are then checked. Only public names are used, so it also runs on earlier releases.
"""
