"""The command `download model`, and the note that a server gives when it starts without the model."""

from pathlib import Path

from legalsim_ui.cli.common import print_json, say, warn


def download_support_model(folder: Path | None, dry_run: bool, as_json: bool) -> None:
    """Fetch whatever is missing of the support check's model, into a folder or else to where the check looks."""
    from legalsim_indexer.download.model import TERMS, download_model, plan_model_download
    from legalsim_plugin import is_model_turned_off

    downloaded, names = None, []
    if folder is None and is_model_turned_off():
        warn(["LEGALSIM_SUPPORT_MODEL is off, so no model is downloaded, and propositions are left unchecked."])
    else:
        plan = plan_model_download(folder)
        if plan.names:
            size = f"{plan.size / 1e6:,.0f} MB" if plan.size else "under 10 MB"
            purpose = "It checks, on this computer, whether a case says what a draft cites it for."
            warn([f"{TERMS} {purpose}", f"To download: {size}, into {plan.folder or 'the Hugging Face cache'}."])
        if not (dry_run and plan.names):
            downloaded, names = download_model(plan), plan.names
    if as_json:
        print_json({"folder": str(downloaded) if downloaded else None, "licence": TERMS, "new": names})
    elif downloaded:
        say(f"The model {'was downloaded and verified' if names else 'is here already'}: {downloaded}")
    if folder and downloaded:
        warn([f"To use it, set LEGALSIM_SUPPORT_MODEL to {folder.absolute()}"])


def warn_if_no_model() -> None:
    """Say on standard error why propositions will be unchecked, if the model is wanted and its files are not here."""
    from legalsim_plugin import ModelUnavailableError, find_model, is_model_turned_off

    try:
        if not is_model_turned_off():
            find_model(verify=False)
    except ModelUnavailableError as error:
        warn([f"A draft's propositions will be reported as unchecked. {error}"])
