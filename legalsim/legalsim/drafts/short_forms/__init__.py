"""A draft's short forms, such as "Id.", "Rao (supra)" and "Birchall at 216", and the one case that each leads to.

`names` adds the short names that the reader of judgments leaves out. Once the mentions are linked, `antecedents` gives
every short form its antecedent or the reason why it has none. `ibid` does that for "Id." and "Ibid.".
"""

from legalsim.drafts.short_forms.form import ShortForm

__all__ = ["ShortForm"]
