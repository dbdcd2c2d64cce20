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
from payments import forms as money_forms
from payments.services import loading

# In the order of loading.
KINDS = {
    "end_offices": Kind(
        "end office",
        Columns(
            required=("clli",),
            optional=(
                *("state", "time_zone", "v", "h", "tandem_clli", "tandem_v", "tandem_h"),
                *("tandem_owner", "billing_percent", "npa_nxx", "locality"),
            ),
            synonyms={"clli": ("end office",), "billing_percent": ("bp", "billing")},
        ),
        EndOfficeForm,
        save_end_office,
        {"clli": "clli"},
    ),
    "trunk_groups": Kind(
        "trunk group",
        Columns(
            required=("trunk_group",),
            optional=("end_office", "cic", "routing"),
            synonyms={
                "trunk_group": ("trunk", "trunk group name", "tgn"),
                "end_office": ("clli", "end office clli"),
                "routing": ("route",),
            },
            fallbacks={"trunk_group": ("name",)},
        ),
        LoadedTrunkGroupForm,
        save_trunk_group,
        {"name": "key"},
        renamed={"trunk_group": "name"},
    ),
    "accounts": Kind(
        "account",
        Columns(
            required=("ban",),
            optional=(
                *("name", "acna", "cics", "ocns", "state", "email", "address"),
                *("notice_email", "notice_address", "interconnection"),
                "invoice_copies",
            ),
            synonyms={"name": ("customer",), "cics": ("cic",), "ocns": ("ocn",)},
        ),
        AccountForm,
        save_account,
        {"ban": "ban"},
    ),
    "factors": Kind(
        "factor",
        Columns(
            required=("ban", "factor", "from_period", "percent"),
            optional=("direction", "call_type"),
        ),
        LoadedFactorForm,
        save_factor,
        {
            "ban": "account__ban",
            **{name: name for name in ("factor", "direction", "call_type", "from_period")},
        },
    ),
    "services": Kind(
        "service",
        Columns(
            required=("service_id",),
            optional=(
                *("ban", "element", "quantity", "miles", "piu", "monthly_price", "start_date"),
                *("end_date", "billed_through", "mileage_element", "mileage_price", "term_months"),
                *("construction_liability", "end_office", "trunk_group", "premises"),
            ),
            synonyms={"service_id": ("circuit id",), "quantity": ("qty",)},
        ),
        LoadedServiceForm,
        circuits.save_service,
        {"reference": "reference"},
        renamed={"service_id": "reference", "ban": "account"},
        blanks={"piu": "0, so the state's tariff prices all of it"},
    ),
    "outages": Kind(
        "outage",
        Columns(required=("service_id", "started_at"), optional=("ended_at", "cause")),
        LoadedOutageForm,
        outages.save_outage,
        {"service": "service", "started_at": "started_at"},
        renamed={"service_id": "service"},
    ),
    "charges": Kind(
        "charge",
        Columns(
            required=("reference", "ban", "element", "quantity", "date"),
            optional=("price", "description", "service_id"),
            synonyms={"quantity": ("qty", "count")},
        ),
        LoadedChargeForm,
        counted_charges.enter,
        {"reference": "reference"},
        renamed={"ban": "account", "date": "day", "service_id": "service"},
    ),
    "opening_balances": Kind(
        "opening balance",
        Columns(
            required=("reference", "ban", "amount", "bill_date"),
            optional=("due_date", "late_fees_from"),
            synonyms={"reference": ("invoice", "invoice number")},
        ),
        money_forms.OpeningBalanceForm,
        loading.load_opening_balance,
        {"reference": "reference"},
        renamed={"ban": "account"},
    ),
    "payments": Kind(
        "payment",
        Columns(
            required=("reference",),
            optional=(
                *("ban", "received_on", "amount", "period", "returned_on", "bank_fee", "invoice"),
                *("method", "payer"),
            ),
        ),
        money_forms.LoadedPaymentForm,
        loading.load_payment,
        {name: name for name in ("reference", "account", "invoice", "payer")},
        renamed={"ban": "account"},
        blanks={"ban": "unapplied cash, unless the row names an invoice"},
        in_order_of="received_on",
        past_dates=("received_on", "returned_on"),
        save_identifies=True,
        review=loading.lookalike_payments,
    ),
    "deposits": Kind(
        "deposit",
        Columns(
            required=("reference",),
            optional=("ban", "received_on", "amount", "interest_paid_through"),
        ),
        money_forms.LoadedDepositForm,
        loading.load_deposit,
        {"reference": "reference"},
        renamed={"ban": "account"},
        past_dates=("received_on",),
    ),
    "disputes": bulk.LOADED,
}
