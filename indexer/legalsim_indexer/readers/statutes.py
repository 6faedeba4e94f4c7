"""Read Acts with their text from Akoma Ntoso, India Code Markdown, JSON and plain text."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from lxml import etree

from legalsim.citation_reader import CitationReader
from legalsim.errors import InputError
from legalsim.jurisdiction import Jurisdiction
from legalsim.statutes.catalogue import split_year
from legalsim.statutes.model import DIVISION_KINDS, Act, Division, provision_key, section_order
from legalsim.styles import ActStyle
from legalsim_indexer.readers.decoding import decode
from legalsim_indexer.readers.folders import find_files
from legalsim_indexer.readers.markup import parse_xml
from legalsim_indexer.readers.sources import Skipped, Source, read_sources

_DIVISION = re.compile(r"(PART|CHAPTER|Part|Chapter)\s+([IVXLC]+-?[A-Z]{0,2}|\d+[A-Z]?)\b[\s.:—–-]*(.*)")
_SECTION = re.compile(r"(?:\d?\[)?(?:Section |Article )?(\d{1,3})-?([A-Z]{0,3})\.\s*(\[?[A-Z“\"].*)")

Place = tuple[tuple[str, str], ...]
"""The kind and heading of each division above a section, outermost first."""


@dataclass
class _Section:
    number: str
    heading: str
    text: str
    place: Place


def read_acts(paths: Sequence[Path], reader: CitationReader) -> tuple[list[Act], list[Skipped]]:
    """Return the Acts under these paths, and the files that could not be read.

    Files that give one title, such as the parts of a long Act, become one Act.
    """
    found: dict[str, list[_Section]] = {}
    listed = find_files(paths)
    skipped = listed.skipped
    for source in read_sources(listed.files):
        try:
            if isinstance(source, Skipped):
                raise InputError(source.reason)
            title, sections = _read(source, reader.jurisdiction)
            if not sections:
                raise InputError("no numbered sections were found in it")
            found.setdefault(reader.catalogue.canonical(title), []).extend(sections)
        except InputError as error:
            skipped.append(Skipped(source.path, str(error)))
    return [_act(title, sections, reader) for title, sections in found.items()], skipped


def _read(source: Source, jurisdiction: Jurisdiction) -> tuple[str, list[_Section]]:
    """Return the title and the sections of the Act in one file."""
    path, style = PurePosixPath(source.path), jurisdiction.act_style
    if path.suffix.lower() in (".xml", ".akn"):
        root = parse_xml(source.data)
        sections = _akoma_ntoso(root)
        return _stated_title(root, style) or _short_title(sections) or path.stem, sections
    text = decode(source.data)
    if path.suffix.lower() == ".json":
        try:
            value = json.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"damaged JSON: {error}") from error
        sections = list(_json_sections(value))
        stated = value.get("title") if isinstance(value, dict) else None
        return str(stated or _short_title(sections) or path.stem), sections
    if re.search(r"^## Section ", text, re.M):
        stated = re.search(r"^# (.+)", text, re.M)
        return (stated[1] if stated else path.parent.name), list(_markdown_sections(text))
    sections = _plain_sections(text)
    heads = (line.strip("# ") for line in text[:600].split("\n") if _is_a_title(line.strip("# "), style))
    # A constitution is published a Part to a file, with no title in any.
    folder = (
        jurisdiction.constitution if "constitution" in source.path.lower() and text.lstrip().startswith("PART") else ""
    )
    return _short_title(sections) or next(heads, "") or folder or path.stem, sections


def _is_a_title(line: str, style: ActStyle) -> bool:
    kinds = "|".join(("act", "code", "ordinance", "rules", "regulations?", *style.kinds))
    enactment = rf"(?:[\w ,()'&.-]{{3,200}} )?(?:{kinds})(?: of [\w ]{{3,60}})?,? \d{{4}}"
    return bool(re.fullmatch(rf"(?:the )?(?:constitution of \w+|{enactment})", line, re.I))


def _stated_title(root: etree._Element, style: ActStyle) -> str | None:
    """Return the title that an Akoma Ntoso file states, or None.

    An alias may be the title, or any other name: a number, an abbreviation, an address.
    """
    titles = [
        _words(element)
        for name in ("shortTitle", "docTitle")
        for element in root.iterfind(f".//{{*}}{name}")
        if _is_own(element)
    ]
    aliases = list(root.iterfind("./*/{*}meta//{*}FRBRalias"))
    named = [element.get("value", "") for element in aliases if "title" in element.get("name", "").lower()]
    others = [element.get("value", "") for element in aliases]
    likely = [title for title in [*titles, *named, *others] if _is_a_title(title, style)]
    return next(filter(None, [*likely, *titles, *named]), None)


def _is_own(element: etree._Element) -> bool:
    """Return whether an element is the Act's own, and not in text that an amending Act quotes."""
    return next(element.iterancestors("{*}quotedStructure", "{*}embeddedStructure", "{*}mod"), None) is None


def _short_title(sections: list[_Section]) -> str | None:
    called = re.search(r"may be called\s+(the\s[^.]{3,150}?\d{4})", sections[0].text) if sections else None
    return called[1] if called else None


def _number(text: str) -> str:
    return re.sub(r"[^\dA-Z]", "", text.upper())


def _words(element: etree._Element | None) -> str:
    return "" if element is None else " ".join(" ".join(element.itertext()).split())


def _is_topic(line: str) -> bool:
    """Return whether a line is a cross-heading: short, starting with a capital, and not a sentence."""
    if not re.fullmatch(r"(?:[A-Z]\.\s?[—–-]\s?)?[A-Z][A-Za-z ,;'’-]{3,160}[a-zA-Z]", line):
        return False
    return not re.search(r"\b(?:shall|may|is|are|means|Illustrations?|Explanation|Provided|(?i:amendments?))\b", line)


def _akoma_ntoso(root: etree._Element) -> list[_Section]:
    sections: list[_Section] = []
    topic, holder = "", None
    for element in filter(_is_own, root.iterfind(".//{*}section")):
        number, heading = _number(_words(element.find("{*}num"))), _words(element.find("{*}heading"))
        # Some files close the body early. A schedule's own paragraphs, which count from 1 again, are left out.
        if sections and next(element.iterancestors("{*}body"), None) is None:
            order, reached = section_order(number), section_order(sections[-1].number)
            if not (order and reached and order > reached):
                continue
        if element.getparent() is not holder:
            holder, previous = element.getparent(), element.getprevious()
            opening = _words(previous) if previous is not None and previous.tag.endswith("paragraph") else ""
            topic = opening if _is_topic(opening) else ""
        place = [
            (kind, f"{kind.title()} {_words(parent.find('{*}num'))}: {_words(parent.find('{*}heading'))}".strip(": "))
            for parent in reversed(list(element.iterancestors()))
            if (kind := etree.QName(parent).localname) in DIVISION_KINDS
        ]
        place += [("topic", topic)] if topic else []
        body = [_words(child) for child in element if not str(child.tag).endswith(("}num", "}heading"))]
        # A cross-heading is stored as the last paragraph of the section before it.
        paragraphs = element.findall(".//{*}p")
        last = _words(paragraphs[-1]) if len(paragraphs) > 1 else ""
        if _is_topic(last) and (paragraphs[-1].getparent().tag.endswith("content") or last.startswith("Of ")):
            topic, body[-1] = last, body[-1].removesuffix(last).strip()
        sections.append(_Section(number, heading, "\n".join(body), tuple(place)))
    return sections


def _json_sections(value: Any) -> Iterator[_Section]:
    """Yield the sections in a list of section objects, or in chapters that map headings to sections."""
    if isinstance(value, dict) and isinstance(value.get("sections"), list):
        value = value["sections"]
    if isinstance(value, list):
        yield from _listed_sections(value)
    elif isinstance(value, dict):
        yield from _sections_by_chapter(value)


def _listed_sections(items: list[Any]) -> Iterator[_Section]:
    for item in items:
        if isinstance(item, dict) and (number := item.get("section") or item.get("number")):
            place = [
                (kind, f"{kind.title()} {item[kind]}: {item.get(f'{kind}_title') or ''}".strip(": "))
                for kind in ("part", "chapter")
                if item.get(kind)
            ]
            topic = str(item.get("topic") or item.get("chapter_subtype") or "")
            if topic and topic.lower() != str(item.get("chapter_title")).lower():
                place.append(("topic", topic))
            heading = str(item.get("title") or item.get("heading") or "")
            text = str(item.get("text") or item.get("description") or "")
            yield _Section(_number(str(number)), heading, text, tuple(place))


def _sections_by_chapter(chapters: dict[str, Any]) -> Iterator[_Section]:
    for chapter, members in chapters.items():
        for label, member in members.items() if isinstance(members, dict) else ():
            if match := re.match(r"Section\W*(\d+\w*)\s*:\s*(.*)", label):
                text = member.get("description", "") if isinstance(member, dict) else member
                heading = re.sub(r"(?i)^chapter (\S+) - ", r"Chapter \1: ", chapter)
                yield _Section(_number(match[1]), match[2], str(text), (("chapter", heading),))


def _markdown_sections(text: str) -> Iterator[_Section]:
    place: Place = ()
    for block in re.split(r"^## ", text, flags=re.M)[1:]:
        head, _, body = block.partition("\n")
        if division := _DIVISION.fullmatch(head):
            place = _enter(place, division[1].lower(), f"{division[1].title()} {division[2]}: {division[3]}")
        elif match := re.match(r"Section (\d+-?[A-Z]*)\W*(.*)", head):
            yield _Section(_number(match[1]), match[2], body.split("### Footnotes")[0].strip(), place)


def _enter(place: Place, kind: str, heading: str) -> Place:
    """Return the place that begins at a new division of this kind."""
    outer = DIVISION_KINDS[: DIVISION_KINDS.index(kind)]
    return (*(step for step in place if step[0] in outer), (kind, heading.strip(": ")))


def _division_opened(line: str, following: str) -> tuple[str, str] | None:
    """Return the kind and the heading, if the line opens a part or a chapter and does not just mention one."""
    division = _DIVISION.fullmatch(line)
    if not division or line.endswith(",") or (not division[1].isupper() and division[3][:1].islower()):
        return None
    heading = division[3].lstrip("”") or (following if following.isupper() else "")
    return division[1].lower(), f"{division[1].title()} {division[2]}: {heading.title()}"


def _plain_sections(text: str) -> list[_Section]:
    lines = [line.strip() for line in text.split("\n") if line.strip()]
    sections: list[_Section] = []
    place: Place = ()
    for previous, line, following in zip([".", *lines], lines, [*lines[1:], ""], strict=False):
        section = _SECTION.fullmatch(line)
        order = section and (int(section[1]), section[2])
        if division := _division_opened(line, following):
            place = _enter(place, *division)
        elif section and order and (not sections or order > (section_order(sections[-1].number) or order)):
            heading, *body = re.split(r"\.?\s?[—–]|\.-|\.\s", section[3], maxsplit=1)
            sections.append(_Section(section[1] + section[2], heading, "".join(body), place))
        elif _is_topic(line) and not line.isupper() and _SECTION.match(following) and not previous[-1].islower():
            place = _enter(place, "topic", line)
        elif sections and not (line.isupper() and _DIVISION.fullmatch(previous)):
            sections[-1].text += f"\n{line}"
    return sections


def _act(title: str, sections: list[_Section], reader: CitationReader) -> Act:
    """Return an Act with its divisions and cross-references. Of two sections with one number, the first is kept."""
    first: dict[str, _Section] = {}
    for section in sections:
        if section_order(section.number):
            first.setdefault(section.number, section)
    act = Act(title)
    spans: dict[Place, list[str]] = {}
    for number in sorted(first, key=lambda number: section_order(number) or (0, "")):
        section = first[number]
        act.sections[number] = (section.heading.strip(" .—–-"), section.text.strip())
        for depth in range(len(section.place)):
            spans.setdefault(section.place[: depth + 1], []).append(number)
    act.divisions = [Division(*place[-1], numbers[0], numbers[-1]) for place, numbers in spans.items()]
    for number, (_, text) in act.sections.items():
        if cited := _cross_references(act, number, text, reader):
            act.cites[number] = cited
    return act


def _cross_references(act: Act, number: str, text: str, reader: CitationReader) -> list[str]:
    """Return the keys of the provisions that a section cites. One that names no other Act is the Act's own."""
    keys = []
    for mention in reader.read(text, split_year(act.title)[1] * 10000 + 1231).statutes:
        written = text[mention.start : mention.end + 9]
        if mention.act and (not mention.provisions or re.search(r"\d{4}|Code|Constitution", written)):
            keys += mention.keys()
        elif not re.search(r"\bof (?:the|that)\b", written):
            keys += [provision_key(act.title, n) for n in mention.provisions if n in act.sections]
    return [key for key in dict.fromkeys(keys) if key not in (act.title, provision_key(act.title, number))]
