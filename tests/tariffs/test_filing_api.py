from tests.support.pdfs import pages_of


def test_from_a_draft_to_an_invoice_under_both_revisions(mobius):
    api = mobius.api("tariff_admin")

    def send(method, path, status, **body):
        answer = getattr(api, method)(path.replace("~", "/api/v1/"), body, format="json")
        assert answer.status_code == status, answer.content
        return answer.json()

    tariff = next(each for each in api.get("/api/v1/tariffs/").json()["results"] if each["state"])
    details = {"description": "New rates", "officer": "General Manager"}
    dates = {"issued_on": "2026-08-01", "effective_on": "2026-09-16"}
    filing = send("post", "~filings/", 201, tariff=tariff["id"], **details, **dates)
    adding = {"filing": filing["id"], "title": "Orders"}
    page = send("post", "~filing-pages/", 201, filing=filing["id"], change="revised", number="4")
    blended, _, query = page["rates"]

    assert (page["label"], blended["amount"]) == ("Page 4, Revision 1", "0.036")
    raised = send("patch", blended["url"], 200, amount="0.04")
    assert (raised["symbol"], raised["symbols"]) == ("I", ["I", "CI"])
    refusal = send("patch", blended["url"], 400, amount="0.05", chosen_symbol="R")["error"]
    assert "The rate is higher" in refusal["details"]["chosen_symbol"][0]
    assert send("patch", query["url"], 200, amount=0.0002)["symbol"] == "R"
    text = "A single blended rate covers switching and transport, whichever way the call is routed."
    assert send("patch", page["paragraphs"][0]["url"], 200, text=text)["symbol"] == "T"

    new = send("post", "~filing-pages/", 201, change="new", number="15.1", **adding)["id"]
    order = {"name": "Order", "unit": "each", "amount": "40", "additional_amount": "15"}
    rate = send("post", "~tariff-rates/", 201, page=new, **order)
    step = send("post", f"{rate['url']}step/", 201, first_day="2027-07-01", amount="45")
    term = {"page": new, "key": "rate_must_stand", "position": 0}
    assert "days" in send("post", "~tariff-terms/", 400, value={}, **term)["error"]["details"]
    term = send("post", "~tariff-terms/", 201, value={"days": 30}, **term)
    assert (term["symbol"], term["position"], step["element"]) == ("N", 0, "order")

    checks = api.get(f"{filing['url']}checks/").json()
    assert checks["problems"] == []
    assert "47 CFR 51.907 and 51.909" in [each["citation"] for each in checks["warnings"]]
    filed = send("post", f"{filing['url']}file/", 200, reviewed=checks["review_mark"])
    assert (filed["status"], len(filed["pages"])) == ("effective", 2)
    send("patch", blended["url"], 400, amount="1")
    changes = api.get(f"{filing['url']}rate-changes/").json()["results"]
    assert [each["symbol"] for each in changes] == ["I", "R", "N", "N"]
    _, check_sheet, _, revised, added, *_ = pages_of(api.get(f"{filing['url']}package/").content)
    assert "4 Revision 1* 5 Revision 0" in check_sheet
    assert "8 Revision 0 15.1 Revision 0*" in check_sheet
    assert [each in revised for each in ("(T)", "$0.04 (I)", "$0.0002 (R)")] == [True] * 3
    assert "First $40.00 Additional $15.00 (N)" in added

    mobius.imports(*(mobius.call(6000, at=f"2026-09-{day} 12:00:00") for day in (15, 16)))
    lines = api.get(f"/api/v1/invoices/{mobius.bill().pk}/").json()["lines"]
    cited = [api.get(f"/api/v1/tariff-pages/{line['tariff_page_id']}/").json() for line in lines]
    assert [
        (line["amount"], each["revision"]) for line, each in zip(lines, cited, strict=True)
    ] == [
        ("3.60", 0),
        ("4.00", 1),
    ]
    assert cited[1]["paragraphs"] == [text]


def test_the_kinds_of_term_come_with_their_schemas(mobius):
    kinds = mobius.api("auditor").get("/api/v1/term-kinds/").json()["results"]
    assert next(each for each in kinds if each["key"] == "due_date")["schema"]["required"] == [
        "days"
    ]
