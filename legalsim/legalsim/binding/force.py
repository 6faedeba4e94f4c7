"""The force that a decision has in one court."""

from dataclasses import dataclass
from enum import StrEnum


class Status(StrEnum):
    """Whether a decision binds a court."""

    BINDING = "binding"
    CONDITIONAL = "conditional"
    """It binds only if something holds that is not known, such as the question of law or the size of the bench."""
    PERSUASIVE = "persuasive"
    NOT_BINDING = "not binding"
    """It has been overruled or the like, or only its dissent is relied on."""
    UNKNOWN = "unknown"
    """Its court is not known, or is one for which there is no rule."""


@dataclass(frozen=True)
class Force:
    """Whether a decision binds a court, and why."""

    status: Status
    label: str
    """The status in a few words, with any condition: "Binding on federal law"."""
    reason: str

    @property
    def may_bind(self) -> bool:
        """Whether it binds, outright or on a condition."""
        return self.status in (Status.BINDING, Status.CONDITIONAL)

    @property
    def line(self) -> str:
        """The label and the reason together."""
        return f"{self.label}. {self.reason}"

    def limited(self, condition: str, reason: str) -> "Force":
        """Return this force with a further condition, such as "if published". One that cannot bind is unchanged."""
        if not self.may_bind:
            return self
        separator = " " if self.status is Status.BINDING and not condition.startswith("but") else ", "
        return Force(Status.CONDITIONAL, f"{self.label}{separator}{condition}", f"{self.reason} {reason}")


def binding(reason: str) -> Force:
    """Return the force of a decision that binds."""
    return Force(Status.BINDING, "Binding", reason)


def binding_if(condition: str, reason: str) -> Force:
    """Return the force of a decision that binds on a condition, such as "on federal law"."""
    return Force(Status.CONDITIONAL, f"Binding {condition}", reason)


def may_bind(reason: str) -> Force:
    """Return the force of a decision of which the law, or a missing fact, leaves it open whether it binds."""
    return Force(Status.CONDITIONAL, "May bind", reason)


def persuasive(reason: str) -> Force:
    """Return the force of a decision that the court is free not to follow."""
    return Force(Status.PERSUASIVE, "Persuasive", reason)


def not_binding(reason: str) -> Force:
    """Return the force of a decision, or of a dissent, that is no authority."""
    return Force(Status.NOT_BINDING, "Not binding", reason)


def unknown(reason: str) -> Force:
    """Return the force of a decision of which too little is known."""
    return Force(Status.UNKNOWN, "Not known whether it binds", reason)
