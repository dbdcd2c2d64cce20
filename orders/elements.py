"""The rate element codes that the ordering code refers to by name."""

from billing.inventory import circuits

# An order charges these automatically, under any tariff that lists them.
ORDER = "access_order"
TRUNK_INSTALLATION = "installation"
DATE_CHANGE = "date_change"
DESIGN_CHANGE = "design_change"
EXPEDITE = "expedite"
CANCELLATION = "order_cancellation"
TSP = "tsp_priority"
AUTOMATIC = {ORDER, TRUNK_INSTALLATION, DATE_CHANGE, DESIGN_CHANGE, EXPEDITE, CANCELLATION, TSP}

# An order that changes records charges these, if the tariff's term says so.
RECORDS_CHANGE = "service_order_change"
ACNA_CHANGE = "acna_change"
BAN_CHANGE = "ban_change"
CIRCUIT_ID_CHANGE = "circuit_id_change"

# These are charged only when a customer orders them or staff enter them.
PRESUBSCRIPTION = "presubscription_change"
CONSTRUCTION = "special_construction"
ENGINEERING = "additional_engineering"

# These codes are Meetpoint's own. No tariff lists them.
OTHER_FEATURE = "other_feature"
TERMINATION = circuits.TERMINATION
PASS_THROUGH = "pass_through"
