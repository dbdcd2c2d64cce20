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
    # Every role has this. Row-level security limits a customer to its own accounts.
    ENTER = "enter"
    # This opens the pages that only staff see.
    READ_BOOKS = "read_books"
    BILL = "bill"
    EDIT_TARIFFS = "edit_tariffs"
    ADMINISTER = "administer"
    # This covers what a customer does, such as reporting factors and editing contacts. Staff have
    # it so that they can act on a customer's letter.
    ACT_FOR_CUSTOMER = "act_for_customer"
    INVITE_COLLEAGUES = "invite_colleagues"
    # This covers managing webhooks.
    CONNECT = "connect"
    # Some obligations are a clerk's, and others are the tariff administrator's.
    CLOSE_OBLIGATIONS = "close_obligations"


RIGHTS: dict[str, frozenset[Right]] = {
    Role.OWNER: frozenset(Right) - {Right.INVITE_COLLEAGUES},
    Role.CLERK: frozenset(
        {Right.ENTER, Right.READ_BOOKS, Right.BILL, Right.ACT_FOR_CUSTOMER, Right.CLOSE_OBLIGATIONS}
    ),
    Role.TARIFF_ADMIN: frozenset(
        {Right.ENTER, Right.READ_BOOKS, Right.EDIT_TARIFFS, Right.CLOSE_OBLIGATIONS}
    ),
    Role.AUDITOR: frozenset({Right.ENTER, Right.READ_BOOKS}),
    Role.CUSTOMER: frozenset(
        {Right.ENTER, Right.ACT_FOR_CUSTOMER, Right.INVITE_COLLEAGUES, Right.CONNECT}
    ),
}
