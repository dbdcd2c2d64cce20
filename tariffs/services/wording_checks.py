"""Checks that a page's own words say what billing will do."""

from collections.abc import Iterator
from typing import NamedTuple

from tariffs.changes import ChangeNature
from tariffs.models import PageRevision, Paragraph, Rate, Rule, Term
from tariffs.services.marking import MarkedFiling
from tariffs.wording import agreement
from tariffs.wording.figures import Figure, find_dollars
from tariffs.wording.terms import describes_a_rule


class UnusedFigure(NamedTuple):
    paragraph: Paragraph
    figure: Figure

    @property
    def text(self) -> str:
        return f"${self.paragraph.text[self.figure.start : self.figure.end]}"

    @property
    def excerpt(self) -> str:
        text = self.paragraph.text[max(self.figure.start - 110, 0) : self.figure.end + 50]
        return " ".join(text.split())


def list_rules(page: PageRevision) -> list[Rule]:
    return [item for item in page.items if not isinstance(item, Paragraph)]


def holder_and_next(page: PageRevision, rule: Rule) -> list[Paragraph]:
    """Return the paragraph that holds the rule, and the next one, for an additional price."""
    holder = page.holder_of(rule)
    if holder is None:
        return []
    return [each for each in page.paragraphs.all() if each.position >= holder.position][:2]


def find_disagreements(page: PageRevision) -> Iterator[str]:
    for rule in list_rules(page):
        if not rule.is_held:
            continue
        paragraphs = holder_and_next(page, rule)
        if not paragraphs:
            difference = "no paragraph above it holds it"
        elif isinstance(rule, Rate):
            difference = agreement.compare_rate(rule, paragraphs)
        else:
            difference = agreement.compare_term(rule, paragraphs[0])
        if difference:
            yield f"“{rule}” on {page.name}: {difference}. Change the words or the {rule.kind}."


def find_unprinted_rules(page: PageRevision) -> Iterator[str]:
    for rule in list_rules(page):
        if rule.is_unprinted:
            yield f"Billing follows “{rule}” on {page.name}, although the page does not print it."


def find_reworded_rules(marked: MarkedFiling, page: PageRevision) -> Iterator[str]:
    """Yield a warning for each changed paragraph that seems to be a rule, but holds no value."""
    for paragraph, *rules in page.blocks:
        change = marked.change_of.get(paragraph)
        if not isinstance(paragraph, Paragraph) or change is None:
            continue
        old = change.old
        name = f"“{paragraph}” on {page.name}"
        if isinstance(old, Paragraph) and len(old.page.held_by(old)) > len(rules):
            yield f"{name} no longer holds a rate or term that it held, so billing drops that."
        elif not rules and change.nature != ChangeNature.SAME:
            old_text = old.text if isinstance(old, Paragraph) else ""
            if old_text != paragraph.text and describes_a_rule(f"{old_text} {paragraph.text}"):
                yield (
                    f"{name} seems to describe a rule, but holds no rate or term. "
                    "Changing its words changes no bill."
                )


def find_unused_figures(page: PageRevision) -> list[UnusedFigure]:
    """Return the page's dollar figures that are not the value of any rate or term."""
    unused = [
        UnusedFigure(paragraph, figure)
        for paragraph in page.paragraphs.all()
        for figure in find_dollars(paragraph.text)
    ]
    for rule in list_rules(page):
        paragraphs = holder_and_next(page, rule)
        if isinstance(rule, Term):
            values = [value for _, value in rule.rule]
        else:
            values = [rule.quoted_amount, rule.additional_amount]
        for value in values:
            matches = (
                each
                for each in unused
                if each.paragraph in paragraphs and each.figure.value == value
            )
            if used := next(matches, None):
                unused.remove(used)
    return unused
