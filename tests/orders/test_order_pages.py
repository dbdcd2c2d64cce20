"""Test the order forms as a browser submits them. Each test begins on October 5, 2026."""

from tests.support.stories.orders import DS1

CONTACT = {"contact_negotiation_name": "Provisioning", "contact_negotiation_phone": "555-0100"}


def current_values(form):
    """Return what a browser would send if nobody changed the form."""
    return {field.name: field.value() for field in form if field.value() not in (None, False)}


def quote_and_submit(browser, url, **entered):
    data = current_values(browser.get(url).context["form"]) | entered
    quoted = browser.post(url, data)
    assert quoted.context["form"].errors == {}
    assert "Submit order" in quoted.text
    submitted = browser.post(url, data | {"quoted": quoted.context["fingerprint"]})
    assert submitted.status_code == 302
    return browser.get(submitted.url)


def test_an_order_is_quoted_submitted_and_then_corrected_after_a_question(story):
    ny = story("mosaic-ny")
    browser = ny.company.browser("customer")
    url = ny.company.url(f"orders/add/{ny.company.account.pk}/?activity=new")
    form = browser.get(url).context["form"]
    assert not {"answer", "received_on", "service"} & form.fields.keys()

    page = quote_and_submit(
        browser,
        url,
        pon="web-1",
        ccna="EXL",
        acna="EXL",
        desired_due_on="2027-01-15",
        element=DS1,
        piu="0",
        end_office=ny.listed("end-offices/")[0]["id"],
        actl="EXMPXXPOP01",
        premises="1 Example Way",
        extra_0="ss7_conversion",
        count_0="3",
        **CONTACT,
    )
    assert "PON WEB-1 has been received" in page.text
    assert "Additional items" in page.text
    assert "Nonrecurring" in page.text

    (order,) = ny.listed("orders/")
    ny.staff(order, "clarify", question="How many?")
    answer_url = ny.company.url(f"orders/{order['id']}/answer/")
    quote_and_submit(browser, answer_url, answer="Two", quantity="2", piu="0")
    order = ny.fresh(order)
    assert (order["status"], order["version"], order["quantity"]) == ("received", 2, 2)
    assert order["extras"] == [{"element": "ss7_conversion", "quantity": 3}]


def test_staff_enter_icb_prices_and_the_customer_sees_what_it_is_accepting(story):
    nj = story("cavalier-nj")
    order = nj.asr("new", "2026-11-02", element="entrance_facility_ds3")
    url = nj.company.url(f"orders/{order['id']}/")
    prices = {"monthly.entrance_facility_ds3": "2000", "one_time.entrance_facility_ds3": "900"}

    assert nj.company.browser("clerk").post(f"{url}price/", prices).status_code == 302
    page = nj.company.browser("customer").get(f"{url}accept-price/")
    assert "$900.00 nonrecurring, $2,000.00 monthly" in page.text
