"""Terms that give the carrier's staff something to do by a date.

Filed pages print these sentences, so never reword them.
"""

from common.money import counted
from tariffs.terms.base import PositiveCount, TermValue


class CarrierNotices(TermValue):
    """Lists the notices that the carrier owes its customers."""

    key = "carrier_notices"
    title = "Notices from the carrier"
    affects_call_prices = False

    planned_work: bool = False
    meet_point_days: PositiveCount | None = None
    recording_format_months: PositiveCount | None = None
    protective_equipment_days: PositiveCount | None = None

    def sentences(self) -> list[str]:
        sentences = ["The carrier gives its notices in writing."]
        if self.planned_work:
            sentences.append("It gives reasonable notice of work or tests that affect service.")
        if self.meet_point_days:
            sentences.append(
                "On a shared route, it tells the customer who bills what when the order is "
                f"confirmed, and {counted(self.meet_point_days, 'day')} before any change."
            )
        if self.recording_format_months:
            sentences.append(
                f"It gives notice {counted(self.recording_format_months, 'month')} before it "
                "changes the format of recorded messages."
            )
        if self.protective_equipment_days:
            sentences.append(
                "Before giving notice of disconnection for equipment, it allows "
                f"{counted(self.protective_equipment_days, 'day')} to install protection."
            )
        return sentences


class CustomerRequests(TermValue):
    """Lists what a customer may ask of the carrier, and how soon each side must act."""

    key = "customer_requests"
    title = "Requests and notices from the customer"
    affects_call_prices = False

    bna_manual_days: PositiveCount | None = None
    bna_mechanized_days: PositiveCount | None = None
    recording_lead_months: PositiveCount | None = None
    recording_copy_days: PositiveCount | None = None
    recording_audit_days: PositiveCount | None = None
    recording_audit_every_months: PositiveCount | None = None
    pvu_checks_per_year: PositiveCount | None = None
    pvu_audit: bool = False
    peak_traffic_days: PositiveCount | None = None

    def sentences(self) -> list[str]:
        sentences = ["The customer makes its requests in writing."]
        if self.bna_manual_days:
            sentences.append(
                "A manual request for billing names and addresses is answered within "
                f"{counted(self.bna_manual_days, 'business day')}."
            )
        if self.bna_mechanized_days:
            sentences.append(
                "A mechanized request for them is answered within "
                f"{counted(self.bna_mechanized_days, 'business day')}."
            )
        return sentences + self._recording_sentences() + self._other_sentences()

    def _recording_sentences(self) -> list[str]:
        sentences = []
        if self.recording_lead_months:
            sentences.append(
                f"Recording is ordered {counted(self.recording_lead_months, 'month')} ahead."
            )
        if self.recording_copy_days:
            sentences.append(
                "A second copy of recorded messages may be requested within "
                f"{counted(self.recording_copy_days, 'day')} of the first."
            )
        if self.recording_audit_days:
            sentences.append(
                f"The customer may audit recording {counted(self.recording_audit_days, 'day')} "
                "after it gives notice."
            )
        if self.recording_audit_every_months:
            sentences.append(
                f"It may do so once in {counted(self.recording_audit_every_months, 'month')}."
            )
        return sentences

    def _other_sentences(self) -> list[str]:
        sentences = []
        if self.pvu_checks_per_year:
            sentences.append(
                "The customer may ask for the records behind the state's VoIP share "
                f"{counted(self.pvu_checks_per_year, 'time')} a year."
            )
        if self.pvu_audit:
            sentences.append("It may have a disputed PVU audited at its own expense.")
        if self.peak_traffic_days:
            sentences.append(
                f"It gives notice {counted(self.peak_traffic_days, 'business day')} before an "
                "expected surge of calls."
            )
        return sentences


class FollowUps(TermValue):
    """Lists what must be done after an order, a contract or a bill."""

    key = "follow_ups"
    title = "Other deadlines"
    affects_call_prices = False

    icb_summary_days: PositiveCount | None = None
    equipment_return_days: PositiveCount | None = None
    voip_share_days: PositiveCount | None = None
    tsp_revalidation_months: PositiveCount | None = None
    transit_records: bool = False
    meet_point_trunks: bool = False

    def sentences(self) -> list[str]:
        sentences = []
        if self.icb_summary_days:
            sentences.append(
                "The carrier files a summary of each agreed price with the regulator within "
                f"{counted(self.icb_summary_days, 'day')} of its signing."
            )
        if self.equipment_return_days:
            sentences.append(
                "The customer returns the carrier's equipment within "
                f"{counted(self.equipment_return_days, 'day')} of a service's end."
            )
        if self.voip_share_days:
            sentences.append(
                "The carrier updates the state's VoIP share within "
                f"{counted(self.voip_share_days, 'day')} of each FCC report."
            )
        if self.tsp_revalidation_months:
            sentences.append(
                "An order with a Telecommunications Service Priority code goes first. The "
                f"customer revalidates it every {counted(self.tsp_revalidation_months, 'month')}."
            )
        if self.transit_records:
            sentences.append("The carrier sends records of transit calls to whoever ends them.")
        if self.meet_point_trunks:
            sentences.append(
                "Traffic on a shared route needs its own trunk groups, and the customer supplies "
                "its call detail."
            )
        return sentences or ["This tariff sets no other deadline."]
