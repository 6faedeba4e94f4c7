"""Fetching the support check's model from the Hugging Face hub, into the hub's cache or into a folder.

The hub's own client does the transfer, and shows its progress bar on a terminal. It obeys HF_ENDPOINT and HF_HOME.
No access token is sent, since the model is public.
"""

from dataclasses import dataclass
from pathlib import Path

from legalsim.errors import DownloadError, InputError
from legalsim_plugin.check.support import model_files
from legalsim_plugin.check.support.model_files import CHECKSUMS, MODEL_BYTES, MODEL_LICENCE, MODEL_NAME, REVISIONS

TERMS = f"The model is {MODEL_NAME}, under the {MODEL_LICENCE} licence."
_SECONDS_TO_WAIT = 15  # for the hub's first answer
_UNTIL_THEN = (
    "Until the model is here, a draft's propositions are reported as unchecked. Everything else works. "
    "To try again, run `legalsim download model`."
)


@dataclass(frozen=True)
class ModelPlan:
    """The files of the model that have to be fetched."""

    folder: Path | None
    """Where they go. None is the hub's cache."""
    names: list[str]

    @property
    def size(self) -> int:
        """About how many bytes they are. Nearly all are in the file of weights."""
        return MODEL_BYTES if "model.safetensors" in self.names else 0


def plan_model_download(folder: Path | None = None) -> ModelPlan:
    """Return what is missing from a folder, which by default is the one where the check looks. It uses no network.

    A damaged file in the hub's cache is fetched again. In the user's own folder a file that differs may belong to
    another model, so it is never replaced: InputError is raised.
    """
    model_files.require_packages()
    folder = folder or model_files.chosen_folder()
    if folder is None:
        cached = model_files.cached_folder()
        names = [*model_files.missing_files(cached), *model_files.different_files(cached)] if cached else [*CHECKSUMS]
        return ModelPlan(None, names)
    if folder.is_file():
        raise InputError(f"{folder} is a file, and the model needs a folder.")
    if different := model_files.different_files(folder):
        raise InputError(
            f"{folder / different[0]} is damaged, or belongs to another model. Only {MODEL_NAME} can be used. "
            "Nothing was changed. Delete that file or name an empty folder, and run `legalsim download model`."
        )
    return ModelPlan(folder, model_files.missing_files(folder))


def download_model(plan: ModelPlan) -> Path:
    """Fetch and verify the files of a plan, and return the model's folder. Raise DownloadError if that fails."""
    try:
        folder = _fetch(plan) if plan.names else plan.folder or model_files.cached_folder()
    except Exception as error:  # The client's errors have no common base: they are those of several transports.
        cause = next(iter(str(error).strip().splitlines()), type(error).__name__).rstrip(".")
        raise DownloadError(f"The model could not be downloaded: {cause}. {_UNTIL_THEN}") from error
    assert folder is not None
    if wrong := [*model_files.different_files(folder), *model_files.missing_files(folder)]:
        raise DownloadError(f"The hub did not give the {wrong[0]} that legalsim was tested with. {_UNTIL_THEN}")
    return folder


def _fetch(plan: ModelPlan) -> Path:
    """Fetch the files of a plan, and return the folder that they are in."""
    from huggingface_hub import hf_hub_download

    revision, commit = _find_revision()
    names = plan.names
    if plan.folder is None and (cached := model_files.cached_folder()):
        for name in names:
            (cached / name).unlink(missing_ok=True)  # The client would keep the cache's link to a wrong file.
        if cached.name != commit:  # The cache has a folder for each commit.
            names = list(CHECKSUMS)
    paths = [
        hf_hub_download(MODEL_NAME, name, revision=revision, local_dir=plan.folder, force_download=True, token=False)
        for name in names
    ]
    return Path(paths[0]).parent


def _find_revision() -> tuple[str, str | None]:
    """Return the pinned revision or, if the hub lacks it, the main branch; and the commit that it stands for.

    This asks only once, so that a computer without a network is told at once. A download would retry for minutes.
    """
    from huggingface_hub import get_hf_file_metadata, hf_hub_url
    from huggingface_hub.errors import HfHubHTTPError

    def ask_for(revision: str) -> tuple[str, str | None]:
        url = hf_hub_url(MODEL_NAME, "config.json", revision=revision)
        return revision, get_hf_file_metadata(url, token=False, timeout=_SECONDS_TO_WAIT).commit_hash

    pinned, main = REVISIONS
    try:
        return ask_for(pinned)
    except HfHubHTTPError:
        return ask_for(main)
