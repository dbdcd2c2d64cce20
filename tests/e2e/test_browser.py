"""These tests follow each user's path through the served product in Chromium."""

import os
import re
import shutil
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from common.dates import add_months, last_day, roll_to_business_day
from tests.support.company import PASSWORD
from tests.support.installed import EXAMPLE_CALLS, PATIENCE, eventually
from tests.support.outputs import pages_of

NAMES = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@contextmanager
def visitors(server):
    """Open pages with their own cookies. None may log an error or contact another host."""
    faults = []

    def visitor(path=server.url):
        page = browser.new_context().new_page()
        page.set_default_timeout(PATIENCE * 250)
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("pageerror", faults.append)
        page.on(
            "request", lambda r: r.url.startswith((server.url, "data:")) or faults.append(r.url)
        )
        page.goto(path)
        return page

    with sync_playwright() as playwright:
        chromium = next(filter(None, map(shutil.which, NAMES)))
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        expect.set_options(timeout=PATIENCE * 250)
        yield visitor
    assert faults == []


def click(page, *names):
    for name in names:
        either = page.get_by_role("link", name=name).or_(page.get_by_role("button", name=name))
        either.first.click()


def fill(page, **fields):
    for name, value in fields.items():
        field = page.locator(f"[name={name}]")
        is_list = field.evaluate("field => field.tagName") == "SELECT"
        (field.select_option if is_list else field.fill)(value)


def shows(page, text):
    expect(page.locator("main")).to_contain_text(text)


def downloaded(page, name="Download PDF"):
    with page.expect_download() as download:
        click(page, name)
    return pages_of(download.value.path().read_bytes())


def test_a_new_carrier_goes_from_nothing_to_a_customers_pdf(installed):
    with installed.serving() as server, visitors(server) as visitor:

        def join(email):
            (message,) = (each for each in installed.mail() if "invitation" in each["Subject"])
            next(installed.home.glob("mail/*.eml")).unlink()
            assert message["To"] == email
            page = visitor(re.search(r"http://\S+", message.get_content())[0])
            fill(page, password=PASSWORD)
            click(page, "Accept invitation", "Invoices")

        def sign_in(email):
            page = visitor()
            fill(page, login=email, password=PASSWORD)
            page.keyboard.press("Enter")
            return page

        owner = visitor(re.search(r"Begin at (\S+)", server.banner)[1])
        fill(owner, email="owner@carrier.example", password=PASSWORD)
        click(owner, "Continue")
        fill(owner, name="Example Telephone", slug="example", ocn="9901", remit_to="PO Box 1")
        click(owner, "Add carrier")
        for template in ("mobius-ne", "interstate-example"):
            click(owner, "Add tariff")
            owner.get_by_label(template).check()
            click(owner, "Add tariff", "Home")

        click(owner, "Add end office")
        fill(owner, clli="too short", state="NE", time_zone="America/Chicago")
        click(owner, "Save")
        expect(owner.locator("#div_id_clli")).to_contain_text("11 letters and digits")
        expect(owner.locator("[name=state]")).to_have_value("NE")
        fill(owner, clli="exmpne01ds0")
        click(owner, "Save", "Home", "Add account")
        fill(owner, ban="NE1001", name="Example Longline", state="NE", cics="9701")
        fill(owner, email="payables@longline.example")
        click(owner, "Save", "Add factor")
        fill(owner, factor="piu", from_period="2026-01", percent="50")
        click(owner, "Save", "NE1001", "Invite customer user")
        fill(owner, email="payables@longline.example")
        click(owner, "Send invitation")
        shows(owner, "The invitation to payables@longline.example was not emailed")
        join("payables@longline.example")
        click(owner, "Invite someone")
        fill(owner, email="clerk@carrier.example", role="clerk")
        click(owner, "Send invitation")
        shows(owner, "The invitation to clerk@carrier.example was not emailed")
        join("clerk@carrier.example")

        clerk = sign_in("clerk@carrier.example")
        click(clerk, "Call files", "Upload calls")
        clerk.get_by_label("Call files").set_input_files(EXAMPLE_CALLS)
        click(clerk, "Upload and import")
        shows(clerk, "Impossible or unreadable date")
        click(clerk, "Run the bill")
        expect(clerk.get_by_label("Period")).to_have_value("2026-09")
        click(clerk, "Draft invoices", "NE1001")
        clerk.get_by_text("Blended switched access").last.click()
        # With a PIU of 50: 1,200 x 0.0031 = 3.72, and 2,200 x 0.036 = 79.20.
        shows(clerk, "2,000 + (1 − 50%) × 400 = 2,200 minutes.")
        click(clerk, "Back to the run", "Issue invoices")
        shows(clerk, "$82.92")
        click(clerk, "Issue and send")
        shows(clerk, "9901-000001")

        eventually(installed.mail, "the invoice's mail")
        customer = sign_in("payables@longline.example")
        shows(customer, "$82.92")
        assert "$82.92" in downloaded(customer)[0]
        click(customer, "Invoice 9901")
        customer.get_by_text("Blended switched access").last.click()
        click(customer, "Page 4, Revision 0")
        shows(customer, "0.036")

        click(customer, "API reference")
        # A long list of routes is drawn only as it is scrolled to.
        expect(customer.locator("body")).to_contain_text("/api/v1/accounts/")


def release_a_trunk_and_build_a_mapping(clerk, folder):
    click(clerk, "Billing clerk", "Example Prairie", "Suspense", "Unknown trunk", "Add trunk group")
    expect(clerk.locator("[name=name]")).to_have_value("longline-2")
    fill(clerk, end_office="EXMPNE01DS0", cic="9701", routing="direct")
    click(clerk, "Save", "Suspense")
    shows(clerk, "Nothing is in suspense")

    (folder / "calls.txt").write_text("9/15/2026 8:15:02;945;3085550100;4155550199;longline-2\n")
    clerk.locator("summary", has_text="Network").click()
    click(clerk, "Sources", "Mappings", "Build a mapping")
    clerk.locator("[name=sample]").set_input_files(folder / "calls.txt")
    click(clerk, "Continue")
    fill(clerk, name="Gateway", start_time="1", duration="2", called_number="4", trunk_out="5")
    fill(clerk, duration_unit="tenths")
    expect(clerk.locator("#preview")).to_contain_text(
        re.compile(r"Interstate.*08:15:02.*94\.5", re.S)
    )
    fill(clerk, split="fixed")
    expect(clerk.locator("input[name=duration]")).to_have_value("2")
    fill(clerk, split="semicolons")
    expect(clerk.locator("select[name=duration]")).to_have_value("2")
    click(clerk, "Save mapping")
    shows(clerk, "Saved Gateway")


def report_a_piu_and_have_it_reviewed(customer, clerk, folder):
    """Use Longline's New Jersey account with Harbor, whose last month is not billed yet."""
    study = folder / "study.csv"
    study.write_text("direction,percent\noriginating,71\n")
    click(customer, "Reporting for NJ1001 with Example Harbor", "Report PIU")
    fill(customer, piu_originating="70.5")
    click(customer, "Send report")
    expect(customer.locator("#div_id_piu_originating")).to_contain_text("Enter a whole number")
    fill(customer, piu_originating="71", piu_terminating="71")
    expect(customer.locator("#estimate")).to_contain_text("lower usage charges by about $")
    click(customer, "Send report")
    assert "Originating PIU 62% 71%" in downloaded(customer, "Download receipt")[0]

    click(clerk, "Billing clerk", "Example Harbor", "Review reports")
    clerk.locator("tr", has_text="71%").get_by_role("link").click()
    shows(clerk, "moves 9 points")
    expect(clerk.get_by_role("img", name="Originating PIU, measured")).to_be_visible()
    click(clerk, "Request data…")
    fill(clerk, question="Your traffic study, please.")
    click(clerk, "Send request")
    shows(clerk, "Your traffic study")

    click(customer, "Menu", "Home", "Send data", "Send the data")
    customer.locator("[name=documents]").set_input_files(study)
    customer.get_by_role("button", name="Send data", exact=True).click()
    shows(customer, "Answered")
    click(clerk, "PIU report")
    shows(clerk, "study.csv")
    click(clerk, "Accept")
    shows(clerk, "It applies from")


def revise_a_tariff_for_the_middle_of_last_month(owner):
    """Raise one New Jersey rate, lower another, reword a paragraph and add a page."""
    mid_month = add_months(date.today().replace(day=16), -1)
    click(owner, "Owner", "Example Harbor", "Tariffs", "New Jersey", "Revise Page 4")
    fill(owner, description="Winter rates", officer="General Manager", docket="Docket EX-9")
    fill(owner, issued_on=str(add_months(mid_month, -1)), effective_on=str(mid_month))
    click(owner, "Save", "Edit Local switching")
    fill(owner, amount="0.003")
    expect(owner.locator("#preview")).to_contain_text(re.compile(r"\$0\.003\s*\(I\)"))
    click(owner, "Save", "Edit Common trunk port")
    fill(owner, amount="0.001")
    click(owner, "Save", "Edit")
    fill(owner, text=owner.locator("[name=text]").input_value().replace(".", " too.", 1))
    click(owner, "Save", "Back to the filing", "Add a new page")
    fill(owner, number="15.1", title="Surveys")
    click(owner, "Continue", "Add a paragraph")
    fill(owner, section="9.1", text="The carrier surveys a site on request.")
    click(owner, "Save", "Back to the filing")
    shows(owner, "47 CFR 51.907")
    expect(owner.locator("#revenue")).to_contain_text(re.compile(r"Local switching.*\+\$"))

    click(owner, "File…", "File pages")
    shows(owner, "Filed. Billing will use these pages")
    _, check_sheet, _, revised, added, *_ = downloaded(owner, "Download package")
    assert "1st Revised Page ii Cancels Original Page ii" in check_sheet
    assert ("4 1st Revised* 5 Original " in check_sheet, "15.1 Original*" in check_sheet) == (1, 1)
    assert "1st Revised Page 4 Cancels Original Page 4" in revised
    assert re.findall(r"(\S+) \(([A-Z])\)", revised)[1:] == [("$0.001", "R"), ("$0.003", "I")]
    assert ("(T)" in revised, "on request. (N)" in added) == (True, True)


def bill_under_both(owner):
    click(owner, "Home", "Import the sample", "Run the bill", "Draft invoices", "NJ1001")
    reported = owner.locator("details", has=owner.get_by_text("71%", exact=True)).last
    reported.locator("summary").click()
    expect(reported).to_contain_text("(PIU report")
    reported.locator("summary").click()
    for rate, revision in (("0.002406", "Original"), ("0.003", "1st Revised")):
        line = owner.locator("details", has=owner.get_by_text(rate, exact=True)).first
        line.locator("summary").click()
        expect(line).to_contain_text(f"{revision} Page 4")


def order_a_ds1_and_have_it_billed(customer, clerk):
    """Order from Turnpike, which has no standard interval: $225 a month, $600 to install."""
    today = datetime.now(ZoneInfo("America/New_York")).date()
    click(customer, "Orders", "Place an order")
    fill(customer, account="NJ1001")
    click(customer, "Continue")
    due = roll_to_business_day(today)
    fill(customer, pon="ds1-77", desired_due_on=str(due), element="entrance_facility_ds1")
    fill(customer, end_office="EXMPNJ11DS0", actl="EXMPNJPOP01", premises="1 Example Way")
    click(customer, "Show quote")
    expect(customer.locator("#div_id_piu")).to_contain_text("required")
    fill(customer, piu="0", contact_billing_name="Payables", contact_billing_phone="555-0100")
    click(customer, "Show quote")
    expect(customer.locator("#quote tfoot")).to_contain_text("$600.00$225.00")
    click(customer, "Submit order")
    shows(customer, "PON DS1-77 has been received")

    expect(customer.locator("main")).not_to_contain_text("Bill to")

    click(clerk, "Orders", "DS1-77", "Confirm", "Confirm")
    assert "Total $600.00 $225.00" in downloaded(clerk, "Download confirmation")[0]
    click(clerk, "Mark order ready", "Mark order ready", "Complete", "Complete")
    shows(clerk, "DS1-77-1 DS1 entrance facility is in service")
    click(clerk, "Bill runs", "Run the bill")
    fill(clerk, period=f"{today:%Y-%m}", bill_date=str(add_months(today.replace(day=1), 1)))
    click(clerk, "Draft invoices", "NJ1001")
    days = 30 if today.day == 1 else min(30, last_day(today.replace(day=1)).day - today.day + 1)
    clerk.get_by_text("DS1 entrance facility (DS1-77-1)").first.click()
    shows(clerk, f"{days}/30 × 1 × 100% × $225.00, which is ${7.5 * days:.2f}")
    shows(clerk, "installation (PON DS1-77)")


def short_pay_and_have_the_dispute_decided(customer, clerk, number, charges):
    """Use Turnpike's latest invoice to Longline, which the visitor has just issued."""
    paid = charges - 10
    click(clerk, "Invoices", number, "Enter a payment")
    fill(clerk, reference="5501", amount=f"${paid:,}")
    click(clerk, "Enter a payment")
    shows(clerk, f"Invoice {number}${paid:,}")

    click(customer, "Customer", "Example Turnpike", "Invoices", number)
    shows(customer, "$10.00 of this invoice's charges is unpaid")
    customer.get_by_role("link", name="Dispute", exact=True).click()
    shows(customer, "The last day to dispute it is")
    fill(customer, claim_id="q-9", amount="10", reason="The PIU should be 90.")
    fill(customer, factor="piu", percent="90")
    click(customer, "File a claim")
    shows(customer, "Withheld$10.00")

    click(clerk, "Home", "View claims", "Q-9")
    expect(clerk.locator("#rerating tfoot")).to_contain_text(re.compile(r"Total(-?\$[\d.]+){3}"))
    click(clerk, "Decide claim")
    fill(clerk, credited="4", decision="Only for toll-free calls.")
    click(clerk, "Decide claim")
    assert "$6.00 is denied" in downloaded(clerk, "Download the letter")[0]
    customer.reload()
    shows(customer, "Partly granted")


def serious_faults(page, *paths):
    """Check these pages of the current carrier against axe's accessibility rules."""
    home = re.match(r".*/c/\w+/", page.url)[0]
    found = []
    for path in paths:
        page.goto(home + path)
        faults = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
        found += [
            (path, each["id"]) for each in faults if each["impact"] in ("serious", "critical")
        ]
        assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
    return found


def search_and_look_for_lost_revenue(clerk, customer):
    for page in (clerk, customer):
        page.get_by_label("Search everything").fill("9903-000011")
        page.keyboard.press("Enter")
        expect(page.locator("h1")).to_contain_text("Invoice 9903-000011")
    invoice = clerk.url.partition("/turnpike/")[2]
    click(customer, "Menu", "Disputes")
    shows(customer, "Q-9")
    assert serious_faults(customer, "", invoice, "orders/") == []

    click(clerk, "What if")
    fill(clerk, step_down="100")
    click(clerk, "Show")
    shows(clerk, "That is -100.00%")
    staffs = ("", "invoices/", "payments/add/", "analysis/revenue/", "analysis/assurance/")
    assert serious_faults(clerk, *staffs) == []


def test_the_demo_leaves_its_latest_month_for_the_visitor(installed):
    with installed.serving("demo") as server, visitors(server) as visitor:
        assert "clerk@demo.example" in server.banner
        clerk = visitor()
        click(clerk, "Billing clerk", "Example Turnpike", "Invoices")
        shows(clerk, "1–10 of 10")
        click(clerk, "Home", "Import the sample", "Run the bill", "Draft invoices")
        click(clerk, "Issue invoices", "Issue and send")
        shows(clerk, "9903-000013")
        click(clerk, "NJ1001")
        shows(clerk, "Download PDF")
        amounts = clerk.locator("summary.line span:last-child").all_inner_texts()
        charges = sum(Decimal(amount.replace(",", "")) for amount in amounts)

        customer = visitor()
        customer.set_viewport_size({"width": 390, "height": 800})
        click(customer, "Customer")
        face = downloaded(customer, "Download PDF of Invoice 9903")[0]
        assert charges > 0
        assert ("9903-000011" in face, f"${charges:,}" in face) == (True, True)
        assert customer.evaluate("document.documentElement.scrollWidth") <= 390

        release_a_trunk_and_build_a_mapping(visitor(), installed.home.parent)
        report_a_piu_and_have_it_reviewed(customer, visitor(), installed.home.parent)
        longline = visitor()
        short_pay_and_have_the_dispute_decided(longline, clerk, "9903-000011", charges)
        order_a_ds1_and_have_it_billed(longline, clerk)
        shows(clerk, "Credit on claim Q-9, to Invoice 9903-000011-4.00")
        shows(clerk, "Adjustments-$4.00")
        customer.goto(longline.url)
        search_and_look_for_lost_revenue(clerk, customer)
        owner = visitor()
        revise_a_tariff_for_the_middle_of_last_month(owner)
        bill_under_both(owner)
        for slug in ("prairie", "harbor", "turnpike"):
            assert installed.run("verify", slug, "--json")["ok"]
    assert installed.processes() == []
