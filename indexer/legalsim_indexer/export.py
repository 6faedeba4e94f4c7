"""The `export` command: write a collection's links, network and vectors for other tools."""

import csv
import io
import re
from collections.abc import Iterable

import numpy as np

from legalsim.similarity.network.graph import Kind
from legalsim.statutes.model import provision_label
from legalsim.text.xml_characters import xml_identifier, xml_text
from legalsim_indexer.runtime.output import Output, write_output
from legalsim_plugin.cases.network import network_of
from legalsim_plugin.collection.snapshot import Snapshot


def spreadsheet_safe(cell: object) -> object:
    """Return a cell with a leading apostrophe if it is text that a spreadsheet would run as a formula."""
    return f"'{cell}" if isinstance(cell, str) and re.match(r"[\t\r]|\s*[=+@＝＋＠－-]", cell) else cell


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """Return rows as CSV that is safe to open in a spreadsheet."""
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(map(spreadsheet_safe, row) for row in rows)
    return buffer.getvalue()


def export_links(snapshot: Snapshot, output: Output) -> int:
    """Write each citation between cases as a CSV row, and return the number of rows."""
    cites, ids = snapshot.citations.cases.forward, list(snapshot.cases.ids)
    rows = [(ids[citing], ids[cited]) for citing, cited in zip(cites.owners(), cites.values, strict=True)]
    with write_output(output) as file:
        file.write(csv_text([("citing", "cited"), *rows]).encode())
    return len(rows)


def export_graphml(snapshot: Snapshot, output: Output) -> int:
    """Write Hier-SPCNet as GraphML, and return the number of nodes."""
    import networkx

    network, graph = network_of(snapshot), networkx.DiGraph()
    names = [*snapshot.cases.ids, *(f"outside:{n}" for n in range(network.first_statute - network.cases))]
    names += [f"statute:{name}" for name in network.statute_names]
    names = [xml_identifier(name) for name in names]
    for row in np.flatnonzero(snapshot.cases.present).tolist():
        case = snapshot.case(row)
        graph.add_node(names[row], kind="doc", label=xml_text(case.label), date=case.known_date or "", outside=False)
        graph.nodes[names[row]].update(unpublished=case.is_published is False, ocr=case.is_ocr)
    for node in np.unique(np.concatenate([network.citations, network.hierarchy])).tolist():
        if node >= network.first_statute:
            label = provision_label(network.statute_names[node - network.first_statute])
            graph.add_node(names[node], kind=Kind(network.kinds[node]).name.lower(), label=xml_text(label))
        elif node >= network.cases:
            label = snapshot.citations.outside_labels[network.outside[node - network.cases]]
            graph.add_node(names[node], kind="doc", label=xml_text(label), outside=True)
    for kind, edges in (("citation", network.citations), ("hierarchy", network.hierarchy)):
        graph.add_edges_from(((names[a], names[b]) for a, b in edges.tolist()), kind=kind)
    with write_output(output) as file:
        networkx.write_graphml(graph, file)
    return len(graph)


def export_vectors(snapshot: Snapshot, output: Output) -> int:
    """Write each case's vector, and return their number.

    The file is CSV if its name ends in .csv. Otherwise it is numpy's .npz, with the arrays `ids` and `vectors`.
    """
    rows = np.flatnonzero(snapshot.cases.present)
    ids = [snapshot.cases.ids[row] for row in rows.tolist()]
    with write_output(output) as file:
        if output.path.suffix.lower() != ".csv":
            np.savez(file, ids=np.array(ids), vectors=snapshot.models.vectors[rows])
            return len(rows)
        file.write(csv_text([["id", *(f"v{n}" for n in range(snapshot.models.vectors.shape[1]))]]).encode())
        for case_id, row in zip(ids, rows, strict=True):
            file.write(csv_text([[case_id, *snapshot.models.vectors[row].astype(float).round(6).tolist()]]).encode())
    return len(rows)


EXPORTS = {"links": export_links, "graphml": export_graphml, "vectors": export_vectors}
