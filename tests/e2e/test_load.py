"""Setting up a carrier from a folder of files."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from carriers.models import AuditEntry, Carrier, EndOffice, TrunkGroup, VoipShare
from common.errors import Refused
from common.files.writing import as_xlsx
from common.tenancy import tenant_transaction
from customers.models import Account, Factor
from meetpoint.loading.folder import load_folder

FILES = {
    "carrier.toml": 'slug = "new"\nname = "Café Telephone"\nocn = "9901"\nremit_to = "PO Box 1"\n'
    'tariffs = ["mosaic-ny"]\n[voip_share]\nNY = 40.5\n',
    "end_offices.csv": "clli,state,time_zone,v,h,billing_percent,npa_nxx\n"
    "EXMPNY01DS0,NY,America/New_York,4677,1618,77.5,518555 518556\n",
    "accounts.csv": 'ban,name,cics,state,address\nNY1,Señal LLC,0042 0701,NY,"1 Way,\nDallas"\n',
    "factors.csv": "ban,factor,direction,call_type,from_period,percent\n"
    "NY1,piu,originating,toll_free,2026-07,30\n",
}
EXPECTED_ROWS = [
    ("Café Telephone", Decimal("40.5")),
    ("EXMPNY01DS0", "America/New_York", 4677, Decimal("77.5"), ["518555", "518556"]),
    ("NY1", "Señal LLC", ["0042", "0701"], "1 Way,\nDallas"),
    ("piu", "originating", "toll_free", date(2026, 7, 1), 30),
]


@pytest.fixture
def load(db, tmp_path_factory):
    def load(files):
        """Load a folder of these files, leaving out any whose content is None."""
        folder = tmp_path_factory.mktemp("load")
        for name, content in files.items():
            if isinstance(content, str):
                (folder / name).write_bytes(content.encode())
            elif content is not None:
                (folder / name).write_bytes(content)
        _, result = load_folder(folder, actor="test")
        return result

    return load


def carrier_transaction():
    return tenant_transaction(Carrier.objects.get().scope("test"))


def loaded_rows():
    with carrier_transaction():
        return [
            (Carrier.objects.get().name, VoipShare.objects.get().percent),
            *EndOffice.objects.values_list("clli", "time_zone", "v", "billing_percent", "npa_nxx"),
            *Account.objects.values_list("ban", "name", "cics", "address"),
            *Factor.objects.values_list(
                "factor", "direction", "call_type", "from_period", "percent"
            ),
        ]


def test_loading_twice_changes_nothing(load):
    load(FILES)
    with carrier_transaction():
        audit_count = AuditEntry.objects.count()
    load(FILES)

    assert loaded_rows() == EXPECTED_ROWS
    with carrier_transaction():
        assert AuditEntry.objects.count() == audit_count


def test_a_later_load_changes_what_it_names_and_keeps_the_rest(load):
    load(FILES)
    load({"carrier.toml": 'slug = "new"', "accounts.csv": "ban,name\nNY1,Renamed"})
    carrier, end_office, _, factor = EXPECTED_ROWS
    renamed_account = ("NY1", "Renamed", ["0042", "0701"], "1 Way,\nDallas")
    assert loaded_rows() == [carrier, end_office, renamed_account, factor]


@pytest.mark.parametrize(
    "replacements",
    [
        {name: text.encode("utf-8-sig") for name, text in FILES.items()},
        {name: text.replace("\n", "\r\n").encode("utf-16") for name, text in FILES.items()},
        {name: text.encode("cp1252") for name, text in FILES.items()},
        {
            "end_offices.csv": "Our offices\n\nCLLI;State;Time Zone;V;H;Billing %;NPA-NXX\n"
            "exmpny01ds0;New York;america/new_york;4.677;1618;77,5 %;518-555, 518-556\n;;;;;;\n"
        },
        {
            "factors.csv": "Percent,BAN,Factor,Direction,Call type,From period\n"
            "30%,ny1,PIU,O,8YY,Jul-26"
        },
        {
            "factors.csv": None,
            "Factors.xlsx": as_xlsx(
                ["ban", "factor", "direction", "call_type", "from_period", "percent"],
                [["NY1", "piu", "originating", "toll_free", date(2026, 7, 1), 30]],
            ),
        },
        {"accounts.csv": FILES["accounts.csv"].replace("0042 0701", "701 42.0")},
        {"accounts.csv": FILES["accounts.csv"].encode().replace(b'Dallas"', b'Dallas",\xa0')},
    ],
    ids=[
        "byte order mark",
        "utf-16",
        "windows-1252",
        "semicolons",
        "typed",
        "workbook",
        "lost zeros",
        "mixed",
    ],
)
def test_files_load_however_they_were_saved(load, replacements):
    assert load({**FILES, **replacements}).warnings == []
    assert loaded_rows() == EXPECTED_ROWS


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("carrier.toml", '"new"', "new", r"carrier.toml: .*line 1"),
        ("carrier.toml", "remit_to", "remit", "remit is not a setting"),
        ("carrier.toml", "mosaic-ny", "mosaic", "no tariff template “mosaic”"),
        ("carrier.toml", "40.5", "140", "voip_share NY: percent"),
        ("end_offices.csv", "America/New_York", "Eastern", "line 2: time_zone"),
        ("end_offices.csv", "77.5", "0.775", "could mean 0.775% or 77.5%"),
        ("end_offices.csv", ",1618", ",", "both V and H"),
        ("accounts.csv", 'Dallas"', "Dallas", "Line 2 opens a quotation mark"),
        ("accounts.csv", "Señal LLC", "Señal, LLC", "Line 2 has more cells"),
        (
            "accounts.csv",
            'Dallas"\n',
            'Dallas"\nNY2,Other,0701,NY,',
            "line 4: cics: 0701 already belongs",
        ),
        ("factors.csv", ",30", ",", "line 2: percent: This field is required"),
        ("factors.csv", ",30", ",30.5", "line 2: percent: Enter a whole number"),
        ("factors.csv", "NY1", "NY9", "There is no account NY9"),
        ("factors.csv", "30\n", "30\nNY1,piu,O,8YY,2026-07,31", "Line 2 gives the same factor"),
    ],
)
def test_an_error_is_named_and_nothing_is_loaded(load, name, old, new, cause):
    with pytest.raises(Refused, match=cause):
        load({**FILES, name: FILES[name].replace(old, new)})
    assert not Carrier.objects.exists()


def test_nothing_is_skipped_without_a_warning(load):
    result = load(
        {**FILES, "acounts.csv": "ban", "accounts.csv": "ban,name,state,cisc\nNY1,A,NY,1"}
    )
    assert [warning.split(".csv")[0] for warning in result.warnings] == ["accounts", "acounts"]
    with pytest.raises(
        Refused, match=r"payments\.csv, line 2: received_on: This field is required"
    ):
        load({**FILES, "payments.csv": "reference,amount\nP1,5"})


def test_an_end_office_with_calls_keeps_its_state(mobius):
    mobius.imports(mobius.call())
    table = SimpleUploadedFile("offices.csv", b"clli,state\nEXMPXX01DS0,IA")
    page = mobius.browser("clerk").post(mobius.url("load/"), {"end_offices": table}).text
    assert "offices.csv, line 2: state: This cannot change, because EXMPXX01DS0 has calls." in page


def test_tables_load_over_the_api(mobius):
    table = SimpleUploadedFile("more.csv", b"ban,name,state\nBAN2,Another,NE")
    response = mobius.api("clerk").post("/api/v1/load/", {"accounts": table})
    assert response.json() == {"loaded": {"accounts": 1}, "warnings": []}


def test_trunk_groups_load_by_name_however_it_is_spelled(load):
    offices = 'clli,npa_nxx,v,h\n---,---\nEXMPNY01DS0,"518,555",4677,1618\nTotal,,4677,1618'
    trunks = "Trunk,CLLI,CIC,Route\n0012,exmpny01ds0,42,T\nixc-a,EXMPNY01DS0,701.0,Direct"
    load({**FILES, "trunk_groups.csv": trunks})
    load(
        {
            "carrier.toml": 'slug = "new"',
            "end_offices.csv": offices,
            "trunk_groups.csv": "trunk_group,cic\n12,43",
        }
    )
    with carrier_transaction():
        rows = TrunkGroup.objects.values_list("name", "cic", "routing", "end_office__npa_nxx")
        assert list(rows) == [
            ("12", "0043", "tandem", ["518555"]),
            ("ixc-a", "0701", "direct", ["518555"]),
        ]
    with pytest.raises(Refused, match="line 2: end_office: There is no end office NONE"):
        load(
            {"trunk_groups.csv": "trunk_group,end_office\n12,none", "carrier.toml": 'slug = "new"'}
        )
