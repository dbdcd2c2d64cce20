"""HTML to PDF, with nothing fetched."""

from pathlib import Path

from django.contrib.staticfiles import finders

from common.errors import Refused


def render_pdf(html: str, *, stylesheet: str) -> bytes:
    """`stylesheet` is the name of a static file."""
    try:
        import weasyprint  # takes half a second, which only a renderer should pay
    except OSError as error:
        raise Refused(
            "PDFs need the Pango library. On Debian or Ubuntu: "
            "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 "
            "fonts-liberation"
        ) from error

    fetch_nothing = weasyprint.URLFetcher(allowed_protocols=frozenset())
    css = Path(str(finders.find(stylesheet))).read_text(encoding="utf-8")
    document = weasyprint.HTML(string=html, url_fetcher=fetch_nothing)
    pdf: bytes = document.write_pdf(
        stylesheets=[weasyprint.CSS(string=css, url_fetcher=fetch_nothing)]
    )
    return pdf
