"""Terms on which price applies to a service, an order or a call.

Filed pages print these sentences, so never reword them.
"""

from tariffs.terms.base import ElementCodes, TermValue, name_elements


class MixedUse(TermValue):
    """Says how far the PIU divides the charges that are not for calls."""

    key = "mixed_use"
    title = "Services used in both jurisdictions"
    affects_call_prices = False

    splits_one_time_charges: bool = False
    report_reaches_services: bool = False

    def sentences(self) -> list[str]:
        sentences = [
            "The PIU of a service divides its monthly charge between this tariff and the federal "
            "one."
        ]
        if self.report_reaches_services:
            sentences.append(
                "A PIU report gives a new PIU to the switched access services that are already in "
                "place, from the first month not yet billed."
            )
        if self.splits_one_time_charges:
            sentences.append(
                "A one-time charge is divided by its service's PIU, or else by the customer's. "
                "Each share pays its own tariff's price. A fee is not divided."
            )
        else:
            sentences.append("It also divides a one-time charge that both tariffs price.")
        return sentences


class BothEnds(TermValue):
    """Names the rates that are charged at each end of a circuit or route, and so twice."""

    key = "both_ends"
    title = "Charges at each end"
    affects_call_prices = True

    elements: ElementCodes = ()

    def sentences(self) -> list[str]:
        if not self.elements:
            return ["A transport rate is charged once for a circuit or route, not at each end."]
        return [
            f"The rate for {name_elements(self.elements)} is charged at both ends of a circuit or "
            "route."
        ]


class ContractPolicy(TermValue):
    """Limits the prices that the carrier may agree with one customer."""

    key = "contract_policy"
    title = "Agreed prices"
    affects_call_prices = False

    special_access_only: bool = False
    ends_with_term: bool = False
    yields_to_new_rate: bool = False

    def sentences(self) -> list[str]:
        sentences = ["The carrier and a customer may agree on a price in writing."]
        if self.special_access_only:
            sentences.append("That price may replace a listed rate only for special access.")
        if self.ends_with_term:
            sentences.append(
                "Once a service's term is over, it runs from month to month at the listed rate."
            )
        if self.yields_to_new_rate:
            sentences.append(
                "A service that had no listed rate pays the listed rate from the day there is one."
            )
        return sentences


class TollFreeTransit(TermValue):
    """Prices the toll-free calls that the carrier takes from another provider to the customer."""

    key = "toll_free_transit"
    title = "Toll-free calls from other providers"
    affects_call_prices = True

    not_charged: ElementCodes = ()

    def sentences(self) -> list[str]:
        sentences = [
            "An originating transit call is another provider's toll-free call. It is divided by "
            "the PIU and priced as a toll-free call."
        ]
        if self.not_charged:
            sentences.append(f"It bears no charge for {name_elements(self.not_charged, 'or')}.")
        return sentences


class RecordChanges(TermValue):
    """Says what an order costs when it changes only the carrier's records."""

    key = "record_changes"
    title = "Changes to records"
    affects_call_prices = False

    is_charged: bool = False
    piu_is_a_record: bool = False

    def sentences(self) -> list[str]:
        if self.is_charged:
            sentences = [
                "An order that changes a customer's code, account number or circuit identifier "
                "pays the listed charge for that change. Any other change to records pays the "
                "service order charge."
            ]
        else:
            sentences = ["A change to records alone is free."]
        if self.piu_is_a_record:
            sentences.append("A change of PIU alone is a change to records.")
        return sentences


class Assignment(TermValue):
    """Says how a service may pass to another customer."""

    key = "assignment"
    title = "Passing a service to another customer"
    affects_call_prices = False

    needs_consent: bool = False
    starts_new_service: bool = False

    def sentences(self) -> list[str]:
        condition = " only with the carrier's written consent" if self.needs_consent else ""
        sentences = [f"A service may pass to another customer{condition}."]
        if self.starts_new_service:
            sentences.append(
                "That ends the service and starts a new one, with its own installation charges "
                "and minimum period."
            )
        return sentences


class ExclusiveCharges(TermValue):
    """Names counted charges of which a call pays only one."""

    key = "exclusive_charges"
    title = "Charges that do not combine"
    affects_call_prices = False

    elements: ElementCodes = ()

    def sentences(self) -> list[str]:
        if len(self.elements) < 2:
            return ["A call may bear several counted charges."]
        return [f"A call bears only one of the charges for {name_elements(self.elements)}."]
