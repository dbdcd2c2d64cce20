"""A draft filing that a test can edit, through the product's own services."""

from datetime import date, timedelta
from decimal import Decimal

from tariffs.models import Filing, Paragraph, Rate, Tariff, Term
from tariffs.printing import documents, lines
from tariffs.services import checks, filings, items, pages
from tariffs.services.marking import Marked
from tests.support.pdfs import pages_of

TODAY = date(2026, 8, 1)
BLENDED = {"element": "blended_access", "direction": "originating"}


class Draft:
    def __init__(self, company, on="2026-09-16", *, state=None, notice=40, **fields):
        self.company, day = company, date.fromisoformat(on)
        usual = {"description": "New rates", "officer": "General Manager"}
        usual |= {"issued_on": day - timedelta(days=notice), "effective_on": day}
        with company.acting():
            self.tariff = Tariff.objects.get(state=company.state if state is None else state)
            self.filing = Filing(tariff=self.tariff, **usual | fields)
            filings.save_filing(record=self.filing)

    def do(self, service, **arguments):
        with self.company.acting():
            return service(**arguments)

    def page(self, number, change="revised", **fields):
        return self.do(pages.add_page, filing=self.filing, change=change, number=number, **fields)

    def new_page(self, number, **fields):
        return self.page(number, "new", **{"title": "More", **fields})

    def item(self, model, **picks):
        with self.company.acting():
            return model.objects.get(page__filing=self.filing, **picks)

    def rate(self, **picks):
        return self.item(Rate, **picks)

    def save(self, item, position=None, **changes):
        """A refused change leaves `item` as it was."""
        with self.company.acting():
            item = type(item).objects.get(pk=item.pk)
            for name, value in changes.items():
                setattr(item, name, Decimal(value) if "amount" in name and value else value)
            items.save_item(record=item, position=position)
        return item

    def add(self, model, page, **fields):
        with self.company.acting():
            item = model(page=page, **fields)
            items.save_item(record=item)
        return item

    def add_rate(self, page, amount="1", **fields):
        usual = {"name": "Port", "unit": "minute", "amount": amount and Decimal(amount)}
        return self.add(Rate, page, **usual | fields)

    def add_paragraph(self, page, text, **fields):
        return self.add(Paragraph, page, text=text, **fields)

    def add_term(self, page, key, **value):
        return self.add(Term, page, key=key, value=value)

    def remove(self, item):
        self.do(items.delete_item, record=item)

    def _read(self, reader):
        with self.company.acting():
            return reader(Marked(Filing.objects.get(pk=self.filing.pk)))

    def margins(self):
        """For each page, the symbol of each line under its title."""
        return self._read(
            lambda marked: {
                page.number: [line.symbol for line in lines.lines_of(page)[1:]]
                for page in marked.pages
            }
        )

    def problems(self):
        return self._read(checks.problems)

    def warnings(self, code, today=TODAY):
        found = self._read(lambda marked: checks.warnings(marked, today))
        return [f"{each.text} {each.citation}".strip() for each in found if each.code == code]

    def package(self):
        return pages_of(self._read(lambda m: documents.package_download(m.filing)).content)

    def file(self, **options):
        self.filing = self.do(filings.file, filing=self.filing, **options)
        return self

    def withdraw(self, today=TODAY):
        self.filing = self.do(filings.withdraw, filing=self.filing, note="Not now", today=today)

    def reject(self, today=TODAY):
        self.filing = self.do(filings.reject, filing=self.filing, note="Too high", today=today)


def repricing(company, amount="0.04", on="2026-09-16", **fields):
    """Of mobius-ne's originating rate."""
    draft = Draft(company, on, **fields)
    draft.page("4")
    draft.save(draft.rate(**BLENDED), amount=amount)
    return draft
