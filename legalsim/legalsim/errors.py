"""The errors that a user can put right. Each message names the cause."""


class LegalsimError(Exception):
    """Base of every error whose message is fit to show to a user."""


class InputError(LegalsimError):
    """A file, query or argument cannot be used."""


class NotFoundError(InputError):
    """A case or provision is not in the collection."""


class CollectionError(LegalsimError):
    """A collection is missing, damaged, locked or of a newer format."""


class EngineError(LegalsimError):
    """A cluster is unreachable or refused a request."""


class BuildMismatchError(EngineError):
    """The cluster's index does not come from the build that this process has open."""


class DownloadError(LegalsimError):
    """A data set could not be reached, or a file of it did not arrive whole."""


class WorkerError(LegalsimError):
    """A process that does part of a build could not be reached, or did not finish."""

    @classmethod
    def killed(cls) -> "WorkerError":
        """Return the error for a worker process that the system killed."""
        return cls(
            "A process of the build was killed, most likely for want of memory. "
            "The collection is as it was, and the same command goes on from this stage."
        )
