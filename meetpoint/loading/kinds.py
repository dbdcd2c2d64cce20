"""The tables that can be loaded."""

from billing.inventory import circuits, outages
from carriers.forms import EndOfficeForm, LoadedTrunkGroupForm
from carriers.services.carriers import save_end_office, save_trunk_group
from common.files.reading import Columns
from common.loading.rows import Kind
from customers.forms import AccountForm, LoadedFactorForm
from customers.services.accounts import save_account, save_factor
from disputes.services import bulk
from orders.forms.services import LoadedChargeForm, LoadedOutageForm, LoadedServiceForm
from orders.services import counted as counted_charges
from payments import forms as payment_forms
from payments.services import loading

# Tables are loaded in this order, because later ones refer to earlier ones.
KINDS = {
    "end_offices": Kind(
        noun="end office",
        columns=Columns(
            required=("clli",),
            optional=(
                "state",
                "time_zone",
                "v",
                "h",
                "tandem_clli",
                "tandem_v",
                "tandem_h",
                "tandem_owner",
                "billing_percent",
                "npa_nxx",
                "locality",
            ),
            synonyms={"clli": ("end office",), "billing_percent": ("bp", "billing")},
        ),
        form_class=EndOfficeForm,
        save=save_end_office,
        key={"clli": "clli"},
    ),
    "trunk_groups": Kind(
        noun="trunk group",
        columns=Columns(
            required=("trunk_group",),
            optional=("end_office", "cic", "routing"),
            synonyms={
                "trunk_group": ("trunk", "trunk group name", "tgn"),
                "end_office": ("clli", "end office clli"),
                "routing": ("route",),
            },
            fallbacks={"trunk_group": ("name",)},
        ),
        form_class=LoadedTrunkGroupForm,
        save=save_trunk_group,
        key={"name": "key"},
        renamed={"trunk_group": "name"},
    ),
    "accounts": Kind(
        noun="account",
        columns=Columns(
            required=("ban",),
            optional=(
                "name",
                "acna",
                "cics",
                "ocns",
                "state",
                "email",
                "address",
                "notice_email",
                "notice_address",
                "interconnection",
                "invoice_copies",
            ),
            synonyms={"name": ("customer",), "cics": ("cic",), "ocns": ("ocn",)},
        ),
        form_class=AccountForm,
        save=save_account,
        key={"ban": "ban"},
    ),
    "factors": Kind(
        noun="factor",
        columns=Columns(
            required=("ban", "factor", "from_period", "percent"),
            optional=("direction", "call_type"),
        ),
        form_class=LoadedFactorForm,
        save=save_factor,
        key={
            "ban": "account__ban",
            "factor": "factor",
            "direction": "direction",
            "call_type": "call_type",
            "from_period": "from_period",
        },
    ),
    "services": Kind(
        noun="service",
        columns=Columns(
            required=("service_id",),
            optional=(
                "ban",
                "element",
                "quantity",
                "miles",
                "piu",
                "monthly_price",
                "start_date",
                "end_date",
                "billed_through",
                "mileage_element",
                "mileage_price",
                "term_months",
                "construction_liability",
                "end_office",
                "trunk_group",
                "premises",
            ),
            synonyms={"service_id": ("circuit id",), "quantity": ("qty",)},
        ),
        form_class=LoadedServiceForm,
        save=circuits.save_service,
        key={"reference": "reference"},
        renamed={"service_id": "reference", "ban": "account"},
        blanks={"piu": "0, so the state's tariff prices all of it"},
    ),
    "outages": Kind(
        noun="outage",
        columns=Columns(required=("service_id", "started_at"), optional=("ended_at", "cause")),
        form_class=LoadedOutageForm,
        save=outages.save_outage,
        key={"service": "service", "started_at": "started_at"},
        renamed={"service_id": "service"},
    ),
    "charges": Kind(
        noun="charge",
        columns=Columns(
            required=("reference", "ban", "element", "quantity", "date"),
            optional=("price", "description", "service_id"),
            synonyms={"quantity": ("qty", "count")},
        ),
        form_class=LoadedChargeForm,
        save=counted_charges.enter,
        key={"reference": "reference"},
        renamed={"ban": "account", "date": "day", "service_id": "service"},
    ),
    "opening_balances": Kind(
        noun="opening balance",
        columns=Columns(
            required=("reference", "ban", "amount", "bill_date"),
            optional=("due_date", "late_fees_from"),
            synonyms={"reference": ("invoice", "invoice number")},
        ),
        form_class=payment_forms.OpeningBalanceForm,
        save=loading.load_opening_balance,
        key={"reference": "reference"},
        renamed={"ban": "account"},
    ),
    "payments": Kind(
        noun="payment",
        columns=Columns(
            required=("reference",),
            optional=(
                "ban",
                "received_on",
                "amount",
                "period",
                "returned_on",
                "bank_fee",
                "invoice",
                "method",
                "payer",
            ),
        ),
        form_class=payment_forms.LoadedPaymentForm,
        save=loading.load_payment,
        key={
            "reference": "reference",
            "account": "account",
            "invoice": "invoice",
            "payer": "payer",
        },
        renamed={"ban": "account"},
        blanks={"ban": "unapplied cash, unless the row names an invoice"},
        in_order_of="received_on",
        past_dates=("received_on", "returned_on"),
        save_identifies=True,
        review=loading.lookalike_payments,
    ),
    "deposits": Kind(
        noun="deposit",
        columns=Columns(
            required=("reference",),
            optional=("ban", "received_on", "amount", "interest_paid_through"),
        ),
        form_class=payment_forms.LoadedDepositForm,
        save=loading.load_deposit,
        key={"reference": "reference"},
        renamed={"ban": "account"},
        past_dates=("received_on",),
    ),
    "disputes": bulk.LOADED,
}
