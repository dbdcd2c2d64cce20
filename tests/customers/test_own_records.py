"""A customer manages its own addresses, contacts and colleagues."""

from django.utils import timezone

from carriers.models import Invitation
from carriers.users import people
from tests.support.drafting import repricing


def test_notices_go_to_the_notice_address_and_to_contacts_who_ask(mobius, mailoutbox):
    api = mobius.api("customer")
    url = f"/api/v1/accounts/{mobius.account.pk}/"
    api.patch(f"{url}addresses/", {"notice_email": "legal@customer.example", "cics": ["0999"]})
    contact = {"ban": "BAN1", "name": "Reports desk", "duty": "reports", "gets_notices": True}
    assert "email" in api.post("/api/v1/contacts/", contact).json()["error"]["details"]
    api.post("/api/v1/contacts/", contact | {"email": "desk@customer.example"})
    repricing(mobius).file()
    mobius.work()

    assert [(message.to, message.cc) for message in mailoutbox] == [
        (["legal@customer.example"], ["desk@customer.example"])
    ]
    account = api.get(url).json()
    assert (account["cics"], account["email"]) == (["0701"], "payables@customer.example")


def test_a_contact_cannot_be_put_on_another_customers_account(mobius):
    other = mobius.add_account("BAN2")
    contact = {"name": "Desk", "duty": "billing"}
    response = mobius.api("customer").post("/api/v1/contacts/", contact | {"ban": "BAN2"})
    assert response.status_code == 400
    page = mobius.browser("customer").post(
        mobius.url("contacts/add/"), contact | {"account": other.pk}
    )
    assert list(page.context["form"].errors) == ["account"]


def test_a_customer_shares_only_its_own_accounts(mobius):
    mobius.add_account("BAN2")
    wider = mobius.member("customer", email="wider@customer.example", bans=["BAN1", "BAN2"])
    staff = mobius.member("clerk")
    api = mobius.api("customer")
    with mobius.acting():
        people.invite(email="new@carrier.example", role="owner", now=timezone.now())

    def invite(email, *bans, **extra_fields):
        body = {"email": email, "bans": bans, **extra_fields}
        return api.post("/api/v1/colleague-invitations/", body, format="json").status_code

    assert invite("a@customer.example", "BAN1", role="owner") == 201
    assert invite("b@customer.example", "BAN1", "BAN2") == 400
    assert invite("New@carrier.example", "BAN1") == invite(staff.email, "BAN1") == 400
    with mobius.acting():
        assert dict(Invitation.objects.values_list("email", "role")) == {
            "a@customer.example": "customer",
            "new@carrier.example": "owner",
        }
    (own_membership,) = api.get("/api/v1/colleagues/").json()["results"]
    removals = [
        api.delete(f"/api/v1/colleagues/{pk}/") for pk in (wider.pk, staff.pk, own_membership["id"])
    ]
    assert [response.status_code for response in removals] == [404, 404, 400]


def test_a_removed_colleague_loses_its_tokens_and_the_invitations_that_it_sent(mobius):
    leaver = mobius.api("customer", email="leaver@customer.example")
    body = {"email": "private@home.example", "bans": ["BAN1"]}
    leaver.post("/api/v1/colleague-invitations/", body, format="json")
    member = mobius.member("customer", email="leaver@customer.example")
    mobius.browser("customer").post(mobius.url(f"colleagues/{member.pk}/remove/"))

    assert leaver.get("/api/v1/invoices/").status_code == 401
    assert mobius.api("customer").get("/api/v1/colleague-invitations/").json()["results"] == []
