"""A moment is shown as its date in the billing office, which can differ from its date in UTC."""

from django.utils import timezone

from carriers.users import people

# It is the evening of December 20 in Chicago.
EVENING = "2026-12-21T03:00:00+00:00"


def test_the_token_review_shows_the_carriers_dates(mobius, time_machine):
    time_machine.move_to(EVENING)
    mobius.api("clerk").get("/api/v1/invoices/")
    page = mobius.browser("clerk").get("/password/tokens/")
    assert "(created December 20, 2026, last used December 20, 2026)" in page.text


def test_an_invitation_gives_the_carriers_date_of_expiry(mobius, time_machine, mailoutbox):
    time_machine.move_to(EVENING)
    with mobius.acting():
        people.invite(email="new@example.example", role="clerk", now=timezone.now())
    assert "until December 27, 2026" in mailoutbox[0].body


def test_the_last_reminder_has_the_carriers_date(story, time_machine):
    mo = story("twtelecom-mo")
    mo.bill("2026-09-01", "1000")
    time_machine.move_to(EVENING)
    mo.collect("remind")
    url = mo.company.url(f"balances/{mo.company.account.pk}/give-notice/")
    assert "last reminded on December 20, 2026" in mo.company.browser("clerk").get(url).text
