from legalsim.judgments.headers.reading import body_start
from legalsim.judgments.parts.judgment import Parts, Voice
from legalsim.text.numbering import paragraph_at
from legalsim_plugin.authorities.authority import authorities_of

REASONS = "The question is one of construction, and the statute must be read as a whole.\n" * 40
DISPOSAL = "For these reasons the appeal is allowed, and the decree is set aside.\n"


DIFFERS = "I have read the opinion of my learned Brother Oak. I regret that I am unable to agree with him.\n"


def test_whose_words_each_sentence_is():
    sentences = {
        "Learned counsel submits that no notice is due.\n": Voice.COUNSEL,
        "The section reads: “No notice shall be due to a person who has left the village.”\n": Voice.QUOTATION,
        "To sum up, we hold that a notice is always due.\n": Voice.COURT,
        f"ELM, J.\n{DIFFERS}{REASONS}": Voice.DISSENT,
    }
    text = f"OAK, J.\n{REASONS}" + "".join(sentences)
    parts = Parts(text)
    assert [parts.voice_at(text.index(one) + len(one) - 12) for one in sentences] == list(sentences.values())
    assert text.startswith("To sum up", parts.conclusions(parts.leading))


def test_a_stored_layout_is_what_would_be_read(library):
    snapshot = library.snapshot()
    assert len(snapshot.annotations.layouts) == len(snapshot.cases)
    for row in range(len(snapshot.cases)):
        text, layout = snapshot.store.text(row), authorities_of(snapshot).judgment(row).layout
        assert layout.body == body_start(text, snapshot.jurisdiction)
        offsets = range(0, len(text), 7)
        assert list(map(layout.paragraph_at, offsets)) == [paragraph_at(text, offset) for offset in offsets]
