"""What people touch: the command line, the pages and the JSON API."""

from typing import TYPE_CHECKING

from legalsim.exports import on_first_use

if TYPE_CHECKING:
    from legalsim_ui.cli.main import main
    from legalsim_ui.web.app import create_app

__all__ = ["create_app", "main"]
__getattr__ = on_first_use(__name__, {"legalsim_ui.web.app": ["create_app"], "legalsim_ui.cli.main": ["main"]})
