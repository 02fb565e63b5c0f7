"""What the answers of earlier versions offered. Only programs written against those use it."""

from typing import Any, Self


class OlderNames:
    """A base of `Coloring` and `Refusal`."""

    @property
    def accepted(self) -> Any:
        """Another name for `certificate`."""
        return vars(self)["certificate"]

    def with_attributes(self, **attributes: object) -> Self:
        """Set these attributes on the answer itself, and return it."""
        if "accepted" in attributes:
            attributes["certificate"] = attributes.pop("accepted")
        vars(self).update(attributes)
        return self
