from .build import rebuild as rebuild
from .change import add as add
from .change import remove as remove
from .evaluation.pairs import evaluate_pairs as evaluate_pairs
from .evaluation.retrieval import evaluate_retrieval as evaluate_retrieval
from .integrity import verify as verify
from .publishing.new_index import Destination as Destination
from .report import Report as Report
