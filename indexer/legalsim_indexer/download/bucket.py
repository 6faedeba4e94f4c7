"""List the files of a public S3 bucket, without credentials."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import TYPE_CHECKING, NoReturn

from obstore.exceptions import BaseError
from obstore.store import S3Store

from legalsim.errors import DownloadError
from legalsim_indexer.download import site
from legalsim_indexer.download.site import RemoteFile, Site

if TYPE_CHECKING:
    from obstore import ObjectMeta


def _no_credentials() -> NoReturn:
    """Take the place of obstore's own search for credentials. Unsigned requests never call this."""
    raise DownloadError("A public bucket is read without credentials.")


def _stored(listed: "ObjectMeta") -> RemoteFile:
    return RemoteFile(listed["path"], listed["size"], (listed["e_tag"] or "").strip('"'))


class Bucket(Site):
    """A public bucket, or a mirror of one, at an HTTP address."""

    @contextmanager
    def _store(self) -> Iterator[S3Store]:
        """Yield a client for listings, and turn its errors into DownloadError."""
        backoff = timedelta(seconds=site.FIRST_PAUSE)
        try:
            yield S3Store(
                "unused",  # The address itself names the bucket.
                endpoint=self.url,
                aws_endpoint_url_s3=self.url,  # Otherwise the environment's would win.
                virtual_hosted_style_request=True,
                skip_signature=True,
                credential_provider=_no_credentials,
                client_options={"allow_http": True, "timeout": timedelta(seconds=site.TIMEOUT)},
                retry_config={"max_retries": site.TRIES - 1, "backoff": {"init_backoff": backoff}},
            )
        except (BaseError, OSError, ValueError) as error:
            cause = str(error).partition("\n")[0]
            raise DownloadError(f"{self.url} could not be read: {cause}. {site.ADVICE}") from error

    def folders(self, folder: str) -> list[str]:
        """Return the keys of the folders directly inside a folder, each ending in a slash."""
        with self._store() as store:
            return [f"{key}/" for key in store.list_with_delimiter(folder)["common_prefixes"]]

    def files(self, folder: str) -> list[RemoteFile]:
        """Return the files inside a folder, at any depth."""
        with self._store() as store:
            return [_stored(listed) for listed in store.list(folder).collect()]
