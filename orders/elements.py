"""Element codes that an order charges by itself, in any tariff that lists them."""

ORDER = "access_order"
TRUNK_INSTALLATION = "installation"
DATE_CHANGE = "date_change"
DESIGN_CHANGE = "design_change"
EXPEDITE = "expedite"
CANCELLATION = "order_cancellation"
TSP = "tsp_priority"
AUTOMATIC = {ORDER, TRUNK_INSTALLATION, DATE_CHANGE, DESIGN_CHANGE, EXPEDITE, CANCELLATION, TSP}

PRESUBSCRIPTION = "presubscription_change"
CONSTRUCTION = "special_construction"
ENGINEERING = "additional_engineering"
# No tariff lists these.
OTHER_FEATURE = "other_feature"
TERMINATION = "termination_liability"
PASS_THROUGH = "pass_through"
