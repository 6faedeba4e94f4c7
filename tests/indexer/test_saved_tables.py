"""Tables and text files as the csv module, Windows and spreadsheets save them."""

import csv
import io
import random
import statistics

import pytest

from legalsim.errors import InputError
from legalsim_indexer.readers.decoding import decode
from legalsim_indexer.readers.labels import read_pairs, read_qrels
from legalsim_indexer.readers.sources import Source
from legalsim_indexer.readers.tables import read_table

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
PIECES = ["appeal", "Rao", "12", "0,5", ",", ";", "|", "\t", "\n", "\n\n", '"', '""', "'", "\\", "§", "“so”", "é", "£"]
COLUMNS = {"id": "id", "title": "title", "text": "text"}
SCORES = [
    [0.9, 0.4, 0.3],
    [0.7, 0.9, 0.1],
    [0.1, 0.6, 0.8],
    [0.8, 0.7, 0.2],
    [0.0, 0.2, 0.1],
    [0.5, 0.1, 0.9],
    [0.3, 0.8, 0.6],
    [0.6, 0.2, 1.0],
    [0.4, 0.5, 0.0],
    [0.2, 1.0, 0.7],
    [1.0, 0.3, 0.5],
    [0.2, 0.4, 0.9],
    [0.9, 0.0, 0.4],
    [0.1, 0.3, 0.7],
    [0.8, 0.6, 0.9],
]


def written(rows, separator=",", **options):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator, **options).writerows(rows)
    return buffer.getvalue()


def random_text(chance):
    return " ".join(["Held", *chance.choices(PIECES, k=chance.choice([0, 1, 3, 10, 200])), "so."])


@pytest.mark.parametrize("separator", ",;\t|")
def test_what_the_csv_module_writes_is_read_back(separator):
    chance = random.Random(0)
    for _ in range(150):
        header = chance.choice([["id", "text"], ["text", "id"], ["id", "title", "text"]])
        rows = [[random_text(chance) for _ in header] for _ in range(chance.choice([1, 2, 5]))]
        above = chance.choice([[], [], [["Our cases"], []], [["Cases, 2020; a draft"]], [[""] * len(header)]])
        text = written([*above, header, *rows], separator, quoting=chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
        text = chance.choice(["", "", f"sep={separator}\r\n"]) + text
        table = read_table("t.csv", text.encode(chance.choice(ENCODINGS)), COLUMNS)
        assert [record.fields for record in table.records] == [dict(zip(header, row, strict=True)) for row in rows]


@pytest.mark.parametrize("separator", ",;\t|")
def test_a_cell_of_megabytes(separator):
    text = 'The Court said, "no; never".\nIt is so, and so, and so.\n' * 40_000 + "Dismissed."
    table = read_table("t.csv", written([["id", "text"], ["a", text], ["b", "Short."]], separator).encode(), COLUMNS)
    assert [record.fields["text"] for record in table.records] == [text, "Short."]


def test_an_unclosed_quotation_mark_does_not_take_in_the_rows_up_to_the_next_one():
    with pytest.raises(InputError, match="line 2: a quotation mark"):
        read_table("t.csv", b'id,text\na,"Theft\nb,Arson\nc,"Fraud, twice"\n', COLUMNS)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("text", ["See § 12.", "id,title\na,D’Souza v Das", "“No,” he said.", "Peña v Müller, ¶ 4"])
def test_short_files_in_each_encoding(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_binary_data_is_refused():
    with pytest.raises(InputError, match="not text"):
        decode(random.Random(0).randbytes(500))


def pairs_of(header, scores):
    rows = [[f"a{number}", f"b{number}", *row] for number, row in enumerate(scores)]
    return read_pairs(Source("p.csv", written([["doc1", "doc2", *header], *rows] if header else rows).encode()))


@pytest.mark.parametrize("header", [None, ["Asha", "Ravi", "Meena", "final"]])
@pytest.mark.parametrize("place", [0, 3])
@pytest.mark.parametrize("statistic", [statistics.mean, statistics.median, sum, statistics.stdev, statistics.pstdev])
def test_a_computed_column_is_known_by_its_values(statistic, place, header):
    pairs = pairs_of(header, [[*row[:place], round(statistic(row), 2), *row[place:]] for row in SCORES])
    assert [list(pair.scores) for pair in pairs] == SCORES
    assert len(pairs[0].notes) == 1 and "of the other scores" in pairs[0].notes[0]


@pytest.mark.parametrize("heading", ["Average", "mean_score", "avgScore", "Expert median", "TOTAL", "Std. Dev.", "SD"])
def test_a_computed_column_is_known_by_its_heading(heading):
    [pair] = pairs_of(["Asha", "Ravi", heading], [[0.2, 0.4, 0.9]])
    assert pair.scores == (0.2, 0.4) and heading in pair.notes[0]


def test_several_computed_columns_and_serial_numbers_without_headings():
    rows = [
        [number, f"a{number}", "b", *row, statistics.mean(row), statistics.stdev(row), number]
        for number, row in enumerate(SCORES, 1)
    ]
    pairs = read_pairs(Source("p.csv", written(rows).encode()))
    assert [list(pair.scores) for pair in pairs] == SCORES
    assert (pairs[0].first, len(pairs[0].notes)) == ("a1", 4)


def test_cases_whose_ids_are_rising_numbers_stay_cases():
    pairs = read_pairs(Source("p.csv", b"1,7,0.5,0.6\n2,8,0.1,0.2\n3,9,1,0.9\n"))
    assert (pairs[0].first, pairs[0].second, pairs[0].scores) == ("1", "7", (0.5, 0.6))


def test_an_average_alone_is_the_score():
    [pair] = pairs_of(["mean", "std"], [[0.4, 0.1]])
    assert pair.scores == (0.4,)


@pytest.mark.parametrize(
    ("header", "scores"),
    [
        (None, [[a, a, a] for a, _, _ in SCORES]),
        (None, [[a, b, a, a] for a, b, _ in SCORES]),
        (["Frank", "Max", "Sumati"], SCORES),
        (["expert 1", "expert 2", "expert 3"], [[a, b, (a + b) / 2] for a, b, _ in SCORES]),
    ],
)
def test_a_real_expert_is_kept(header, scores):
    pairs = pairs_of(header, scores)
    assert [list(pair.scores) for pair in pairs] == scores and not pairs[0].notes


def test_qrels_with_a_header_may_have_other_columns_in_any_order():
    table = b"Our judgements\nRelevance,Notes,Doc ID,Query\n2,good,a,q1\n0,,b,q1\n"
    assert read_qrels(Source("q.csv", table)) == {"q1": {"a": 2, "b": 0}}


@pytest.mark.parametrize(
    ("table", "line"),
    [("q1 0 a\nq1 0 b 1\nq2 0 c 1", 1), ("query,doc,rel\nq1,a,\nq2,b,1", 2), ("query,doc,rel\nq1,a,1\nTotal,,1", 3)],
)
def test_an_incomplete_row_of_qrels_is_refused_wherever_it_stands(table, line):
    with pytest.raises(InputError, match=f"line {line}:"):
        read_qrels(Source("q.txt", table.encode()))


@pytest.mark.parametrize("header", ["", "query iteration case relevance\n"])
def test_a_query_that_is_named_like_a_heading_keeps_its_rows(header):
    table = f"{header}q 0 a 1\ntopic 0 b 2\n"
    assert read_qrels(Source("q.txt", table.encode())) == {"q": {"a": 1}, "topic": {"b": 2}}
