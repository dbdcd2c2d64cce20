from tests.support.outputs import pages_of

API = "/api/v1"


def test_from_a_draft_to_an_invoice_under_both_revisions(mobius):
    api = mobius.api("tariff_admin")

    def send(method, url, expected_status, **body):
        response = getattr(api, method)(url, body, format="json")
        assert response.status_code == expected_status, response.content
        return response.json()

    # Start a filing that revises page 4.
    tariffs = api.get(f"{API}/tariffs/").json()["results"]
    state_tariff = next(tariff for tariff in tariffs if tariff["state"])
    filing = send(
        "post",
        f"{API}/filings/",
        201,
        tariff=state_tariff["id"],
        description="New rates",
        officer="General Manager",
        issued_on="2026-08-01",
        effective_on="2026-09-16",
    )
    page = send(
        "post", f"{API}/filing-pages/", 201, filing=filing["id"], change="revised", number="4"
    )
    blended, _, query = page["rates"]
    assert page["label"] == "Page 4, Revision 1"
    assert blended["amount"] == "0.036"

    # Raise one rate, lower another, and reword the paragraph.
    raised = send("patch", blended["url"], 200, amount="0.04")
    assert raised["symbol"] == "I"
    assert raised["symbols"] == ["I", "CI"]
    refusal = send("patch", blended["url"], 400, amount="0.05", chosen_symbol="R")["error"]
    assert "The rate is higher" in refusal["details"]["chosen_symbol"][0]
    assert send("patch", query["url"], 200, amount=0.0002)["symbol"] == "R"
    text = "A single blended rate covers switching and transport, whichever way the call is routed."
    assert send("patch", page["paragraphs"][0]["url"], 200, text=text)["symbol"] == "T"

    # Add a new page with a rate, a scheduled change to that rate, and a term.
    new_page = send(
        "post",
        f"{API}/filing-pages/",
        201,
        filing=filing["id"],
        change="new",
        number="15.1",
        title="Orders",
    )
    rate_fields = {"name": "Order", "unit": "each", "amount": "40", "additional_amount": "15"}
    rate = send("post", f"{API}/tariff-rates/", 201, page=new_page["id"], **rate_fields)
    later_rate = send("post", f"{rate['url']}step/", 201, first_day="2027-07-01", amount="45")
    assert later_rate["element"] == "order"
    term_fields = {"page": new_page["id"], "key": "rate_must_stand", "position": 0}
    refusal = send("post", f"{API}/tariff-terms/", 400, value={}, **term_fields)["error"]
    assert "days" in refusal["details"]
    term = send("post", f"{API}/tariff-terms/", 201, value={"days": 30}, **term_fields)
    assert term["symbol"] == "N"
    assert term["position"] == 0

    # File the draft, which freezes it.
    checks = api.get(f"{filing['url']}checks/").json()
    assert checks["problems"] == []
    assert "47 CFR 51.907 and 51.909" in [warning["citation"] for warning in checks["warnings"]]
    filed = send("post", f"{filing['url']}file/", 200, reviewed=checks["review_mark"])
    assert filed["status"] == "effective"
    assert len(filed["pages"]) == 2
    send("patch", blended["url"], 400, amount="1")

    changes = api.get(f"{filing['url']}rate-changes/").json()["results"]
    assert [change["symbol"] for change in changes] == ["I", "R", "N", "N"]
    _, check_sheet, _, revised, added, *_ = pages_of(api.get(f"{filing['url']}package/").content)
    assert "4 Revision 1* 5 Revision 0" in check_sheet
    assert "12 Revision 0 15.1 Revision 0*" in check_sheet
    assert "(T)" in revised
    assert "$0.04 (I)" in revised
    assert "$0.0002 (R)" in revised
    assert "First $40.00 Additional $15.00 (N)" in added

    # Bill one call from before the effective date and one from after it.
    mobius.imports(*(mobius.call(6000, at=f"2026-09-{day} 12:00:00") for day in (15, 16)))
    lines = api.get(f"{API}/invoices/{mobius.bill().pk}/").json()["lines"]
    cited_pages = [
        api.get(f"{API}/tariff-pages/{line['tariff_page_id']}/").json() for line in lines
    ]
    assert [line["amount"] for line in lines] == ["3.60", "4.00"]
    assert [page["revision"] for page in cited_pages] == [0, 1]
    assert cited_pages[1]["paragraphs"] == [text]


def test_the_kinds_of_term_come_with_their_schemas(mobius):
    kinds = mobius.api("auditor").get(f"{API}/term-kinds/").json()["results"]
    schemas = {kind["key"]: kind["schema"] for kind in kinds}
    assert schemas["due_date"]["required"] == ["days"]
