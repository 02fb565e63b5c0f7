"""Links to two files of `schemas`, under the path at which they were first released."""
