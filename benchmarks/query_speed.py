"""Query latency beside bm25s, the cold start, and a server under load while builds switch.

usage: python benchmarks/query_speed.py COLLECTION QUERIES [--count N] [--topics QUERIES.tsv] [--load]

QUERIES is a folder of texts of about 600 words. Topics are the first column of --topics, or else four words
drawn from those texts. Each ratio is the median of three runs, since bm25s's time varies from run to run.
Each run opens the collection afresh and warms it with other queries. The runs time the same queries, so the later
ones find their words in the process's caches of stems and folded names.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
import threading
import time
import urllib.parse
import urllib.request
from collections import Counter
from dataclasses import replace
from functools import partial
from pathlib import Path

import bm25s
import numpy as np

from legalsim.analysis import terms
from legalsim_indexer.revisions.workspace import commit, link_files, new_id, new_revision
from legalsim_plugin.library import Library
from legalsim_plugin.options import Options
from measuring import LEGALSIM, RUNS, keywords_from, race, report, resident_megabytes

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.serving import serving

WARMING = 100


def bm25s_search(snapshot):
    """bm25s over the same terms, from a text to its top 10. It is given each distinct term once."""
    numbers = list(range(len(snapshot.term_counts.vocabulary.terms)))
    shared = np.array(numbers, object)
    corpus = [shared[tokens].tolist() for tokens in snapshot.store.tokens(len(snapshot.cases))]
    index = bm25s.BM25()
    index.index(
        bm25s.tokenization.Tokenized(
            corpus, dict(zip(snapshot.term_counts.vocabulary.terms.strings, numbers, strict=True))
        ),
        show_progress=False,
    )
    return lambda text: index.retrieve([list(dict.fromkeys(terms(text)))], k=10, show_progress=False)


def one_run(collection, peer, texts, keywords, cases):
    library, chance = Library(collection), random.Random(0)
    for text, case in zip(texts[:WARMING], cases, strict=False):
        library.recommend(text)
        library.similar(case)
        library.search(keywords_from(text, chance))
    texts, cases = texts[WARMING:], cases[WARMING:]
    bare = partial(library.recommend, options=Options(explain=False))
    races = {
        "facts": race(texts, ours=library.recommend, bm25s=peer),
        "more like this": race(cases, ours=library.similar, bm25s=lambda case: peer(library.text(case))),
        "facts with no reasons or snippets": race(texts, ours=bare, bm25s=peer),
        "a topic": race(keywords[: len(texts)], ours=library.search, bm25s=peer),
    }
    return {name: list(figures.values()) for name, figures in races.items()}


def latency(collection, texts, keywords, cases):
    peer = bm25s_search(Library(collection).snapshot())
    runs = [one_run(collection, peer, texts, keywords, cases) for _ in range(RUNS)]
    for name in runs[0]:
        report(name, [run[name] for run in runs])
    runners = {
        "ours": lambda query: subprocess.run(
            [*LEGALSIM, "search", query, "-c", collection], check=True, capture_output=True
        ),
        "import": lambda _: subprocess.run([sys.executable, "-c", "import numpy, flask"], check=True),
    }
    report("cold start, against importing numpy and flask", [list(race(keywords[:15], **runners).values())])


def under_load(collection, texts, keywords, cases):
    """16 clients for a minute. Every five seconds a writer does what ends a rebuild: it commits a new revision."""
    with tempfile.TemporaryDirectory(dir=collection.parent) as folder:
        root, live, outcomes, peak = Path(folder), Library(collection).snapshot(), Counter(), 0

        def switch():
            with new_revision(root) as revision:
                link_files(live.folder, revision)
                commit(root, revision, replace(live.manifest, build=new_id()))

        (root / "revisions").mkdir()
        switch()
        with serving(root) as (url, process, _):
            deadline = time.monotonic() + 60

            def client(chance):
                while time.monotonic() < deadline:
                    path, body = chance.choice(
                        [
                            ("search?" + urllib.parse.urlencode({"q": chance.choice(keywords)}), None),
                            (f"similar/{chance.choice(cases)}", None),
                            ("recommend", json.dumps({"text": chance.choice(texts)}).encode()),
                        ]
                    )
                    try:
                        with urllib.request.urlopen(
                            urllib.request.Request(f"{url}/api/v1/{path}", body, {"content-type": "application/json"})
                        ) as answer:
                            outcomes[answer.status if "results" in json.load(answer) else "no results"] += 1
                    except OSError as error:
                        outcomes[str(error)] += 1

            clients = [threading.Thread(target=client, args=(random.Random(seed),)) for seed in range(16)]
            for thread in clients:
                thread.start()
            for second in range(60):
                time.sleep(max(0, deadline - 59 + second - time.monotonic()))
                peak = max(peak, resident_megabytes(process.pid))
                if second % 5 == 4:
                    switch()
            for thread in clients:
                thread.join()
        print(f"under load: {dict(outcomes)}; the server's peak resident memory {peak:.0f} MB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("queries", type=Path)
    parser.add_argument("--count", type=int, default=150)
    parser.add_argument("--topics", type=Path)
    parser.add_argument("--load", action="store_true", help="Also put a server under load.")
    arguments, chance = parser.parse_args(), random.Random(0)
    drafts = [path.read_text() for path in sorted(arguments.queries.iterdir()) if path.stat().st_size > 500]
    drafts = chance.sample(drafts, arguments.count + WARMING)
    ids = chance.sample(list(Library(arguments.collection).snapshot().cases.ids), len(drafts))
    if arguments.topics:
        typed = [line.split("\t")[0] for line in arguments.topics.read_text().splitlines()[1:]]
    else:
        typed = [keywords_from(text, chance) for text in drafts]
    latency(arguments.collection, drafts, typed, ids)
    if arguments.load:
        under_load(arguments.collection, drafts, typed, ids)
