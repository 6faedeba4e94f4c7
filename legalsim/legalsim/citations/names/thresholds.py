"""Every threshold of name matching, in the order in which a name meets them.

Three scales are used:

- A *similarity* runs from 0 to 1. The same party scores 1, and a party that is a part of another about 0.75.
  A *penalty* is subtracted from a similarity, and a *factor* multiplies it.
- A *coverage* is the weighted share, from 0 to 1, of one party's words that another party has.
- A *specificity* is the sum of the inverse document frequencies of a name's words. A rare word has about 6.

Most were set by reading wrong and missed matches. A change to one that linking uses changes the stored links.
"""

# ---- One word against the words of another party.

# The credit that a word gets for being found in each form. The very word gets 1.
RESPELLED_CREDIT = 0.95  # times the share of letters in common
RUN_TOGETHER_CREDIT = 0.9  # "Nath" in "Golaknath"
ROUGH_CREDIT = 0.8  # with the same consonants, or the same letters in another order
CONTRACTED_CREDIT = 0.7  # "Mnfg." for "Manufacturing"
INITIAL_CREDIT = 0.6  # "R." for "Rustom"
ONE_LETTER_OFF_CREDIT = 0.4

MIN_SPELLING_RATIO = 0.78  # The share of letters that two spellings of a word have in common.
MIN_EMBEDDED_PERCENT = 86  # The same, for a long word that is found inside the other party's words run together.
MIN_RESPELLED_LETTERS = 4  # A shorter word matches only as it is, or as a contraction.
MAX_ACRONYM_LETTERS = 6
MAX_ACRONYM_LETTERS_PER_WORD = 3  # In an acronym of syllables, such as BALCO.

# ---- One party against another.

MIN_WHOLE_PARTY_RATIO = 0.88  # Parties that share this many of all their letters score that share.
BETTER_COVERED_WEIGHT = 0.7  # Reporters shorten names, so the party that is better covered counts for more.
CONTAINED_COVERAGE = 0.85  # From this coverage on, one party is a part of the other.
MAX_WITH_OTHER_WORDS = 0.97  # The highest similarity of parties whose words are not the same.
INITIALS_LEFT_OUT_FACTOR = 0.97
OTHER_INITIALS_FACTOR = 0.7

# ---- One name against another.

PARTY_AGREES = 0.55  # Below this similarity a party is someone else.
WITHOUT_SIDES_FACTOR = 0.95  # For a comparison in which either name has no "v".
ONE_PARTY_WRONG_FACTOR = 0.5
MAX_PARTY_SPECIFICITY = 14.0  # Two rare words identify a party as well as any number do.
BASE_PARTY_SPECIFICITY = 4.0  # Added to each party's, so that even "State" counts for something.
NOT_CONTRADICTED = 0.42  # The similarity, ignoring sides, at which a name may belong with a citation of the case.
SAME_NAME = 0.8  # Two full names are of the same parties.
SHORT_FORM = 0.7  # A short form, such as "Maneka Gandhi", names one party of a full name.
SAME_PARTY_UNWEIGHTED = 0.8  # Two parties are the same, where no collection shows which words are rare.

# ---- Looking a name up in a table.

MAX_COMMON_WORD_WEIGHT = 3.0  # The specificity of a word such as "State", however small the collection is.
RARE_WORD_WEIGHT = 6.5  # A word with more specificity than this is rare.
SHORTLIST_SIZE = 8  # rows
MAX_POSTINGS_READ = 4000  # for one shortlist, the rarest keys first
MIN_SHORTLIST_SHARE = 0.45  # Of the weight of the keys that the best row shares with the name.
SHORTLIST_TIE_SHARE = 0.97  # A row with this share of that weight ties with the best.
MAX_TIES_FACTOR = 6  # Ties may make a shortlist this many times as long as was asked.

# ---- Linking a mention to a case with full text.

MIN_CANDIDATE = 0.42  # A case whose title is less similar is no candidate.
EVEN_CHANCE = 0.72  # A name this similar, in the right year, is as likely to mean the case as not.
SHORT_NAME_FACTOR = 0.86  # What a perfect match of one party counts as.
LINK_REVERSAL_PENALTY = 0.16  # For parties the other way round, as cross-appeals are reported.
UNIQUE_SPECIFICITY = 17.0  # A name with less is likelier to be shared with a case that the collection lacks.
ANTECEDENT_MARGIN = 0.06  # Two earlier mentions in a text whose similarities are this close cannot be told apart.
SHARED_CITATION_LEAD = 0.25  # The lead in similarity that chooses between cases which share a citation.
MIN_RELINK_SHARE = 0.45  # An old mention is looked at again if it has this share of a new title's specificity,
ENOUGH_RELINK_SPECIFICITY = 14.0  # or this much of it.

# ---- Matching the names of cited-only cases with each other.

SAME_NAME_WITHOUT_A_YEAR = 0.88
SAME_NAME_WITH_A_MISPRINT = 0.7  # Enough where the citations differ only by a misprint.
RIVAL_MARGIN = 0.08  # A case whose similarity is within this of the best is a rival.
CITED_ONLY_REVERSAL_PENALTY = 0.1
CITED_ONLY_SHORT_FORM_PENALTY = 0.12
IDENTIFYING_SPECIFICITY = 12.0  # About two rare words: another case is unlikely to have these parties.
CITED_ONLY_SHORTLIST_SIZE = 6  # rows

# ---- A name as a user types it.

MIN_TYPED_MATCH = 0.7  # A case that matches less well is not offered.
TYPED_REVERSAL_PENALTY = 0.12
TYPED_FRAGMENT_PENALTY = 0.12  # The share of a match that is lost by typing only a small part of a party.
TYPED_BOTH_SIDES_FACTOR = 0.97  # For words of both parties with no "v" between them.
TYPED_USED_ONCE_FACTOR = 0.94  # For a name that only one judgment gives the case.
TYPED_IN_FULL = 0.85  # From this match or coverage on, a party counts as typed in full.
TYPED_WITH_ONE_SLIP = 0.8  # The match that a name with one typing error keeps,
TYPED_WITH_NO_SLIP = 0.93  # that a name with none has,
TYPED_TO_THE_LETTER = 0.97  # and that a name has in which no initial stands for a word.
TYPED_SURE_MATCH = 0.9  # A typed name is taken to mean a case although others match it too,
TYPED_ONLY_MATCH = 0.8  # or if no other does.
MAX_SHORT_WORD_LETTERS = 3  # A typed word this short need not be in the name.
# Quick tests that spare most names the full comparison.
MAX_ALWAYS_COMPARED_WORDS = 2  # So few typed words may be an acronym, which no quick test would see.
MIN_TYPED_COVERAGE = 0.5  # Most of the names that a topic brings up have less of its words.
MUCH_ALIKE_PERCENT = 80  # of the letters
FAINTLY_ALIKE_PERCENT = 60  # of the letters

# ---- Cases that a text probably cites, although no mention is linked to them.

PROBABLY_CITED = 0.62  # For an unlinked mention in the right year.
PROBABLY_CITED_IN_ANOTHER_YEAR = 0.84
PROBABLY_CITED_NAMESAKE = 0.84  # For a mention that is linked to another case.
PROBABLY_CITED_BY_ONE_PARTY = 0.85  # For one identifying party, when the other differs.
ONE_RARE_WORD_SPECIFICITY = 6.0  # What a party needs to name a case by itself.
MIN_LOOSE_NAME_COVERAGE = 0.85  # Of capitalised words in running text, by the party that they are to name.
MIN_ONE_WORD_COVERAGE = 0.3  # Of that party, if the text has only one word.

# ---- The citator, where a wrong match gives a false warning.

TREATED_CASE_NAME = 0.72  # A statement of treatment names the case that it is linked to.
SAME_PARTIES_ON_APPEAL = 0.72
TREATING_CASE_PARTY = 0.75  # An unlinked short form names the case that gave a treatment.

# ---- Checking a draft.

DRAFT_PARTY_AGREES = 0.5  # A party in the draft is one of those of the case that its citation leads to.
ACRONYM_OTHER_PARTY = 0.6  # The party opposite an acronym is that of the case which spells it out.
DRAFT_EXACT_NAME = 0.9  # An ambiguous mention has the very name of one of its candidates.
DRAFT_CLOSE_NAME = 0.78  # A case may be the one that is meant by a mention with a wrong or unknown citation.
