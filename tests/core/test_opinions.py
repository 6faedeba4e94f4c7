"""Finding a judgment's opinions, their authors and their sides. All the judges are invented."""

import random
from collections import Counter

import pytest

from legalsim.judgments.briefs.outcomes import read_ruling
from legalsim.judgments.opinions.assembly import BenchFacts
from legalsim.judgments.opinions.descriptions import Description, find_descriptions
from legalsim.judgments.opinions.judges import is_same_judge, names_in
from legalsim.judgments.opinions.outline import Outline
from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.opinions.split import describe_split
from legalsim.judgments.parts.judgment import Parts
from legalsim.judgments.parts.opinions import find_final_order

REASONS = "The question is one of construction, and the statute must be read as a whole.\n" * 40
WE_ALLOW = f"{REASONS}We think that the notice was bad. For these reasons the appeal is allowed with costs.\n"
I_ALLOW = f"{REASONS}I think that the notice was bad. In the result I allow the appeal with costs.\n"
I_DISMISS = f"{REASONS}I think that the notice was good. In the result I would dismiss the appeal with costs.\n"
DIFFERS = "I have read the opinion of my learned brother {}. I regret that I am unable to agree with him.\n"
AGREES = "I agree with my learned brother {}.\n"
ORDER = "ORDER\nIn accordance with the opinion of the majority, the appeal is {}.\n"
REFERRED = "ORDER\nIn view of the difference of opinion, let the papers be placed before the Chief Justice.\n"


def outline(text, author="Oak", **bench):
    found = Outline(text, 0, author)
    found.bench = BenchFacts(**bench)
    return found


def kinds(text, **bench):
    return [f"{opinion.author}: {opinion.kind}" for opinion in outline(text, **bench).opinions]


@pytest.mark.parametrize(
    ("heading", "label"),
    [
        ("\nELM, J.\n", "Elm, J."),
        ("\nK. R. Elm, C.J.\n41. ", "K. R. Elm, C.J."),
        ("\n41. VAN ELM J.-", "Van Elm, J."),
        (" Elm, J. ", "Elm, J."),
        ("\nJ U D G M E N T\nDr. Elm, J. (dissenting)\n", "Dr. Elm, J."),
        ("\nThe Judgment of Elm and Ash, JJ. was delivered by\nELM, J.\n", "Elm, J."),
        ("\n", "An unnamed judge"),
    ],
)
def test_the_ways_in_which_an_opinion_is_headed(heading, label):
    text = WE_ALLOW.rstrip() + heading + DIFFERS.format("Oak") + I_DISMISS
    first, second = outline(text).opinions
    assert (first.label, second.label) == ("Oak, J.", label)
    assert text[len(WE_ALLOW) : second.offset] in ("", "J U D G M E N T\n")


@pytest.mark.parametrize(
    "quoted",
    [
        "In the words of Elm, J.\n",
        "The opinions in that case ran thus:\nELM, J.\n",
        "Elm, J. (as he then was)\n",
        "Elm, J.\n“The power is plenary.”\n",
        "Elm, J.- It is plenary.\nAsh, J.- It is not.\n",
        "That appeal was dismissed.\nElm, J.\n12. Observed that the power is plenary.\n",
        f"The High Court said:\n“The appeal is dismissed.\nELM, J.\n{DIFFERS.format('Ash')}It must be allowed.”\n",
    ],
)
def test_a_judge_of_another_case_heads_no_opinion(quoted):
    found = outline(REASONS + quoted + WE_ALLOW)
    assert [opinion.kind for opinion in found.opinions] == [OpinionKind.MAJORITY]
    assert describe_split(found.division) is None


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{WE_ALLOW}ELM, J.\n{DIFFERS.format('Oak')}{I_DISMISS}", ["Oak: majority", "Elm: dissent"]),
        (f"{DIFFERS.format('Elm')}{I_DISMISS}ELM, J.\n{WE_ALLOW}", ["Oak: dissent", "Elm: majority"]),
        (f"{I_DISMISS}ELM, J.\n{I_ALLOW}{ORDER.format('allowed')}", ["Oak: dissent", "Elm: majority"]),
        (f"{I_DISMISS}ELM, J.\n{I_ALLOW}{ORDER.format('dismissed')}", ["Oak: majority", "Elm: dissent"]),
        (
            f"{I_DISMISS}ELM, J.\n{DIFFERS.format('Oak')}{I_ALLOW}ASH, J.\n{AGREES.format('Elm')}",
            ["Oak: dissent", "Elm: majority", "Ash: concurrence"],
        ),
        (
            f"{WE_ALLOW}ELM, J.\nI agree with the order proposed by my brother Oak, but I cannot share his reasons.\n",
            ["Oak: majority", "Elm: concurrence"],
        ),
        (
            f"{I_ALLOW}ELM, J.\n{DIFFERS.format('Oak')}{I_ALLOW.replace('allow', 'dismiss')}",
            ["Oak: unknown", "Elm: unknown"],
        ),
        (f"{WE_ALLOW}ELM, J.\n{DIFFERS.format('Oak')}{I_DISMISS}{REFERRED}", ["Oak: unknown", "Elm: unknown"]),
        (
            f"{WE_ALLOW}ELM, J.\nI agree with my brother Oak, except on the question of interest.\n{REASONS}",
            ["Oak: majority", "Elm: dissent"],
        ),
        (f"{WE_ALLOW}ELM, J.\n1. The facts are these.\n{REASONS}", ["Oak: majority", "Elm: unknown"]),
        (DIFFERS.format("Elm") + I_DISMISS, ["Oak: dissent"]),
        (I_DISMISS + ORDER.format("allowed"), ["Oak: unknown"]),
    ],
    ids=[
        "a dissent",
        "the dissent comes first",
        "the order follows the second",
        "the order follows the first",
        "a third judge decides",
        "other reasons",
        "one against one",
        "sent to another bench",
        "a dissent in part",
        "a separate opinion that takes no side",
        "a dissent in a file of its own",
        "the majority is missing",
    ],
)
def test_the_side_of_each_opinion(text, expected):
    assert kinds(text) == expected


def test_a_very_long_opinion_is_not_the_courts_if_a_heading_is_known_to_be_lost():
    last = "ASH, J.\nI have read the opinions of my learned brothers Justice Oak and Justice {}. I agree with Oak, J.\n"
    assert kinds(REASONS * 100 + WE_ALLOW + last.format("Elm"))[0] == "Oak: unknown"
    assert kinds(REASONS * 100 + WE_ALLOW + last.format("Oak"))[0] == "Oak: majority"


def test_an_opinion_with_no_heading_is_found_by_the_disposal_before_it_and_its_own_opening():
    second = f"41. This appeal arises out of a suit for the recovery of rent.\n{I_DISMISS}"
    found = outline(WE_ALLOW + second + ORDER.format("allowed")).opinions
    assert [(opinion.offset, opinion.author, opinion.kind) for opinion in found] == [
        (0, "Oak", OpinionKind.MAJORITY),
        (len(WE_ALLOW), None, OpinionKind.DISSENT),
    ]


def test_a_misprinted_heading_still_names_the_judge():
    assert kinds(f"{WE_ALLOW}41. ELM I.-{DIFFERS.format('Oak')}{I_DISMISS}") == ["Oak: majority", "Elm: dissent"]


def test_an_order_with_no_heading_is_not_the_last_opinions_result():
    order = (
        "The appeal is allowed, the notice of demand is quashed, and the respondent will refund the whole of the tax "
        "within six weeks, with interest from the day on which it was paid.\n"
    )
    assert kinds(f"{WE_ALLOW}{order}ELM, J.\n{REASONS}{I_DISMISS}{order}") == ["Oak: majority", "Elm: dissent"]


def test_the_reporters_last_line_is_not_evidence():
    text = f"{I_ALLOW}ELM, J.\n{I_ALLOW.replace('allow', 'dismiss')}"
    assert kinds(f"{text}Appeal allowed.") == kinds(f"{text}Appeal dismissed.") == kinds(text)


def test_later_courts_settle_what_the_text_leaves_open():
    text = f"{I_ALLOW}ELM, J.\n{I_ALLOW.replace('allow', 'dismiss')}"
    described = Counter({Description("K. Oak", OpinionKind.DISSENT): 2, Description("Yew", OpinionKind.DISSENT): 9})
    assert kinds(text, descriptions=described) == ["Oak: dissent", "Elm: majority"]


def test_two_judges_who_differ_have_no_majority():
    split = describe_split(outline(f"{WE_ALLOW}ELM, J.\n{DIFFERS.format('Oak')}{I_DISMISS}", size=2).division)
    assert (split.is_majority_known, split.author, split.dissenting) == (False, None, ())
    assert split.summary == "The judges are evenly divided, so there is no majority. Opinions by: Oak and Elm."


def test_signatures_give_those_who_joined_and_the_bench_gives_the_count():
    signatures = "".join(f"..........J.\n({name})\n" for name in ("A. OAK", "B. ASH", "C. YEW", "D. FIR"))
    text = f"{WE_ALLOW}{signatures}J U D G M E N T\nElm, J. (partly dissenting)\n{I_DISMISS}..........J.\n(E. ELM)\n"
    assert describe_split(outline(text, size=5).division).summary == (
        "Decided by 4:1. The majority's opinion is by Oak, joined by B. Ash, C. Yew and D. Fir. "
        "Dissenting in part: Elm."
    )
    assert describe_split(outline(text).division).votes_for is None


def test_a_reporters_note_names_the_sides():
    note = (
        "The Judgment of Oak, Ash and Yew, JJ. was delivered by Oak, J. Elm, J. delivered a dissenting opinion.\n"
        "OAK, J.-This appeal is about a notice.\n"
    )
    first, second = outline(f"{note}{WE_ALLOW}ELM, J.\n{REASONS}").opinions
    assert (first.with_its_role, second.kind) == ("Oak, J. (majority), joined by Ash and Yew", OpinionKind.DISSENT)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("the dissenting opinion of K. Elm, J. in", ("K. Elm", "dissent", ())),
        ("Oak, C.J., speaking for the majority, held", ("Oak", "majority", ())),
        ("at p. 12 (Elm, J., dissenting)", ("Elm", "dissent", ())),
        ("Elm, J. (as he then was), in his separate concurring opinion", ("Elm", "concurrence", ())),
        ("the minority view of Justice Elm", ("Elm", "dissent", ())),
        ("Oak, J., speaking for himself and Ash and Yew, JJ.", ("Oak", "unknown", ("Ash", "Yew"))),
    ],
)
def test_how_later_courts_describe_an_opinion(words, expected):
    assert [tuple(found) for _, found in find_descriptions(words, 0, len(words))] == [expected]


def test_a_reports_headnote_holds_no_opinion():
    headnote = f"The appeal is allowed.\nPer ELM, J. (dissenting)\n{REASONS}Mr. Yew for the respondent. "
    text = f"{headnote}The Judgment of the Court was delivered by OAK, J.\n1. {REASONS}{WE_ALLOW}"
    assert [(opinion.author, opinion.offset) for opinion in outline(text, None).opinions] == [("Oak", len(headnote))]


def test_judges_names():
    assert names_in("OAK, C.J., K. R. Elm and Van Ash, JJ.") == ["Oak", "K. R. Elm", "Van Ash"]
    assert is_same_judge("Hornbeam", "M. Hornbeem") and is_same_judge("Silverbirch", "K. Silver Birch")
    assert not is_same_judge("A. Oak", "B. Oak") and not is_same_judge("Ash", "Asp")


@pytest.mark.parametrize(
    ("text", "opening"),
    [
        (f"{WE_ALLOW}Appeal allowed.", "We think"),
        (f"{WE_ALLOW}ELM, J.\n{DIFFERS.format('Oak')}{I_DISMISS}", "We think"),
        (f"{DIFFERS.format('Elm')}{I_DISMISS}ELM, J.\n{WE_ALLOW}", "We think"),
        (f"{WE_ALLOW}ELM, J.\n{I_DISMISS}{ORDER.format('allowed')}", "ORDER"),
    ],
)
def test_the_final_order_is_never_the_dissents(text, opening):
    assert text.startswith(opening, find_final_order(text, Parts(text, 0, "Oak"), read_ruling).offset)


def test_any_text_gives_opinions_in_order_and_at_most_one_majority():
    chance = random.Random(0)
    pieces = ["ELM, J.", "\nASH, J.\n", "\nYEW, J. (dissenting)\n", "\n", ":", "“", "”", WE_ALLOW, I_DISMISS, REFERRED]
    pieces += [DIFFERS.format("Oak"), AGREES.format("Ash"), ORDER.format("allowed")]
    dissents = 0
    for _ in range(300):
        text = "".join(chance.choices(pieces, k=chance.randint(0, 10)))
        found = outline(text)
        offsets = [opinion.offset for opinion in found.opinions]
        counts = Counter(opinion.kind for opinion in found.opinions)
        assert offsets == sorted(set(offsets)) and offsets[-1] <= found.end <= len(text)
        assert counts[OpinionKind.MAJORITY] <= 1
        split = describe_split(found.division)
        assert split is None or split.is_majority_known == (found.leading.kind == OpinionKind.MAJORITY)
        dissents += counts[OpinionKind.DISSENT]
    assert dissents > 50
