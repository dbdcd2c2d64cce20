from tests.support.mail import FOLDER, MAIN, UNKNOWN_USER

URL = "/api/v1/mail/test/"
OWNER = "owner@example.example"
BILLING = "billing@example.example"


def test_a_test_message_reports_the_servers_reply(mobius, server):
    owner = mobius.api("owner")
    response = owner.post(URL).json()
    assert (response["address"], response["outcome"]) == (OWNER, "accepted")
    assert response["reply"] == "250 Queued as 42"

    owner.patch("/api/v1/carrier/", {"billing_email": BILLING})
    server.replies = {BILLING: UNKNOWN_USER}
    assert owner.post(URL, {"to": BILLING}).json()["outcome"] == "refused"
    page = mobius.browser("owner").post(mobius.url("email/"), {"to": BILLING}, follow=True)
    assert UNKNOWN_USER in page.text
    assert server.delivered == [OWNER]


def test_a_test_message_says_when_no_server_is_set(mobius, settings):
    settings.EMAIL_BACKEND = FOLDER
    response = mobius.api("owner").post(URL).json()
    assert response["outcome"] == "no_server"
    assert response["message"].startswith("No mail server is set, so nothing was sent")


def test_a_test_message_goes_to_no_other_address(mobius, server):
    response = mobius.api("owner").post(URL, {"to": MAIN})
    assert response.json()["error"]["details"] == {
        "to": [f"A test message can only go to {OWNER}."]
    }
    page = mobius.browser("owner").post(mobius.url("email/"), {"to": MAIN})
    assert "Select a valid choice" in page.text
    assert server.asked == []


def test_ten_test_messages_can_be_sent_in_an_hour(mobius, server, time_machine):
    time_machine.move_to("2026-10-01")
    owner = mobius.api("owner")
    assert [owner.post(URL).status_code for _ in range(11)] == [200] * 10 + [400]
    assert len(server.delivered) == 10
    time_machine.shift(3601)
    assert owner.post(URL).status_code == 200
