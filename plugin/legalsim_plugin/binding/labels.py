"""Adding to a search's results whether each binds the user's court."""

from dataclasses import replace

from legalsim.binding.force import Force
from legalsim.judgments.parts.judgment import Voice
from legalsim_plugin.authorities.by_reference import case_lookup_of
from legalsim_plugin.binding.assessor import assess, read_forum, with_a_dissent
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.results import Result, Results


def force_of(snapshot: Snapshot, case: str, typed_forum: str | None) -> Force | None:
    """Return the force of the case with this key, citation or title, or None if no forum is named."""
    forum = read_forum(typed_forum, snapshot.jurisdiction)
    return assess(citator_of(snapshot), case_lookup_of(snapshot).find(case), forum) if forum else None


def with_forces(snapshot: Snapshot, results: Results, typed_forum: str | None) -> Results:
    """Return the results, each with its force in a forum. They are unchanged if no forum is named."""
    forum = read_forum(typed_forum, snapshot.jurisdiction)
    if forum is None:
        return results
    citator, lookup = citator_of(snapshot), case_lookup_of(snapshot)

    def labelled(result: Result) -> Result:
        force = assess(citator, lookup.find(result.key), forum)
        if result.voice == Voice.DISSENT.value:
            force = with_a_dissent(force, is_only_the_dissent=False)
        return replace(result, force=force)

    return replace(
        results,
        results=list(map(labelled, results.results)),
        authorities=list(map(labelled, results.authorities)),
        forum=forum.name,
    )
