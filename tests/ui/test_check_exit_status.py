"""The exit status of `check` tells a script whether the draft passed."""

import pytest

SOUND = "The parties met on a Monday."
UNCHECKED = "A witness said: “the lamp was never lit on that night or on any other night”."
FAILED = "See Nobody Traders v. State of Nowhere, (1999) 9 SCC 999."


@pytest.mark.parametrize(
    ("text", "options", "status"),
    [
        (SOUND, [], 0),
        (SOUND, ["--fail-unchecked"], 0),
        (UNCHECKED, [], 0),
        (UNCHECKED, ["--fail-unchecked"], 1),
        (FAILED, [], 1),
        (FAILED, ["--strict"], 1),
        (FAILED, ["--fail-unchecked"], 1),
        (FAILED, ["--no-strict"], 0),
    ],
)
def test_the_exit_status_follows_the_result_and_the_report_is_still_printed(
    run, recent_root, tmp_path, text, options, status
):
    (tmp_path / "draft.txt").write_text(text, "utf-8")
    result = run("check", tmp_path / "draft.txt", *options, "--json", "-c", recent_root)
    assert (result.code, result.json["text"].strip()) == (status, text)


def test_options_that_contradict_each_other_are_refused(run):
    result = run("check", "draft.txt", "--no-strict", "--fail-unchecked")
    assert result.code == 2 and "cannot be given with --no-strict" in result.err
