"""Steps that several of this folder's database tests share."""

MID_AUGUST = "2026-08-15 12:00:00"


def august_calls(carrier, count, **cells):
    """Return this many calls of 1,000 minutes each."""
    return [carrier.company.call(60_000, MID_AUGUST, **cells) for _ in range(count)]


def void_invoice(carrier, invoice, reason="The PIU was not entered"):
    return carrier.send(carrier.clerk, f"invoices/{invoice.pk}/void/", reason=reason)


def page_text(carrier, role, path=""):
    response = carrier.company.browser(role).get(carrier.company.url(path))
    assert response.status_code == 200
    return response.text


def to_do_text(carrier):
    return carrier.clerk.get("/api/v1/to-do/").text
