from .cli.main import main as main
from .web.app import create_app as create_app
