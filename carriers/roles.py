"""Who may do what. Every page and API action names the right that it needs."""

from enum import StrEnum

from django.db import models


class Role(models.TextChoices):
    OWNER = "owner"
    CLERK = "clerk", "Billing clerk"
    TARIFF_ADMIN = "tariff_admin", "Tariff administrator"
    AUDITOR = "auditor"
    CUSTOMER = "customer"


class Right(StrEnum):
    # What a customer sees too. Row-level security narrows it to the customer's own accounts.
    ENTER = "enter"
    READ_BOOKS = "read_books"
    BILL = "bill"
    EDIT_TARIFFS = "edit_tariffs"
    ADMINISTER = "administer"
    # Reporting factors, and keeping an account's contacts. Staff do it from a customer's letter.
    ACT_FOR_CUSTOMER = "act_for_customer"
    INVITE_COLLEAGUES = "invite_colleagues"
    # Keeping webhooks.
    CONNECT = "connect"


RIGHTS: dict[str, frozenset[Right]] = {
    Role.OWNER: frozenset(Right) - {Right.INVITE_COLLEAGUES},
    Role.CLERK: frozenset({Right.ENTER, Right.READ_BOOKS, Right.BILL, Right.ACT_FOR_CUSTOMER}),
    Role.TARIFF_ADMIN: frozenset({Right.ENTER, Right.READ_BOOKS, Right.EDIT_TARIFFS}),
    Role.AUDITOR: frozenset({Right.ENTER, Right.READ_BOOKS}),
    Role.CUSTOMER: frozenset(
        {Right.ENTER, Right.ACT_FOR_CUSTOMER, Right.INVITE_COLLEAGUES, Right.CONNECT}
    ),
}
