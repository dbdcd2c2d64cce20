"""A carrier moves in with its own tariff, in Chromium."""

from urllib.parse import urljoin, urlsplit

from meetpoint.demo.tariff_document import build_document
from tests.e2e.test_browser import click, downloaded, fill, shows, visitors
from tests.support.company import HEADER, PASSWORD

FILES = {
    "carrier.toml": 'slug = "own"\nname = "Own Telephone"\nocn = "9901"\nremit_to = "PO Box 1"\n',
    "end_offices.csv": "clli,state,time_zone\nEXMPIA01DS0,IA,America/Chicago\n",
    "accounts.csv": "ban,name,state,cics\nA1,Example Longline,IA,9701\n",
    "factors.csv": "ban,factor,from_period,percent\nA1,piu,2026-01,0\n",
}
PASTE = """editor => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/html", "<p style='margin-left:.5in'><u>Pasted</u> from Word.</p>");
  editor.dispatchEvent(new ClipboardEvent("paste", {clipboardData, cancelable: true}));
}"""


def test_a_word_tariff_is_imported_revised_filed_and_cited(installed, tmp_path):
    folder = tmp_path / "carrier"
    folder.mkdir()
    for name, text in FILES.items():
        (folder / name).write_text(text)
    (tmp_path / "ours.docx").write_bytes(build_document("Own Telephone"))
    (tmp_path / "calls.csv").write_text(
        f"{HEADER}\n2026-09-15 12:00:00,60000,originating,9701,5155550100,5155550101,"
        "EXMPIA01DS0,direct\n"
    )
    installed.run("load", folder)
    with installed.serving() as server, visitors(server) as visitor:
        invitation = installed.run("invite", "own", "owner@own.example").split()[-1]
        page = visitor(urljoin(server.url, urlsplit(invitation).path))
        fill(page, password=PASSWORD)
        click(page, "Accept invitation", "Tariffs", "Import your tariff")
        page.set_input_files("[name=file]", tmp_path / "ours.docx")
        fill(page, state="IA", code="ours")
        click(page, "Read the document")
        shows(page, "$0.050000 per 100 minutes")
        click(page, "Confirm rates and terms", "View tariff", "Revise Page 14")
        fill(page, description="Raise switching", issued_on="2026-08-01", effective_on="2026-09-01")
        click(page, "Save")
        page.locator(".held").get_by_role("link", name="Edit Local Switching").first.click()
        fill(page, amount="0.04")
        click(page, "Save", "Open as a document")

        editor = page.get_by_role("textbox", name="Page text")
        editor.get_by_text("Nonrecurring Charges").click()
        click(page, "New paragraph")
        editor.evaluate(PASTE)
        page.locator("#preview u", has_text="Pasted").wait_for()
        click(page, "New table", "Undo")
        assert editor.locator("table").count() == 2
        click(page, "Save page", "Back to the filing", "File…", "File pages")
        _, check_sheet, revised, _ = downloaded(page, "Download package")
    assert "7th Revised Page 1" in check_sheet
    assert "4th Revised Page 14" in revised
    assert "$0.040000 $0.000000 (I)" in revised
    assert "Pasted from Word." in revised

    installed.run("import-usage", "own", tmp_path / "calls.csv")
    billed = installed.run("bill", "own", "--period", "2026-09", "--json")
    assert billed["invoices"][0]["total"] == "40.50"
    assert "4th Revised Page 14" in str(billed)
