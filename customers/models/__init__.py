from customers.models.accounts import OWN_ACCOUNT, Account, Contact, Factor
from customers.models.contracts import ContractPrice
from customers.models.notices import Notice

__all__ = ["OWN_ACCOUNT", "Account", "Contact", "ContractPrice", "Factor", "Notice"]
