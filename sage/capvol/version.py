r"""
The version of the package, which the ``capvol`` program must have too.
"""

VERSION = "0.1.0"
