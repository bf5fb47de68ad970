"""A cap on the memory of a run."""

import os
import resource


def memory_cap(size):
    """For Popen's preexec_fn. None under the address sanitizer, which reserves terabytes as it starts."""
    if "KILNFLOW_SANITIZED" in os.environ:
        return None
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (size, size))
