from datetime import datetime

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.postgres.fields import ArrayField
from django.db import models
from knox.models import AuthToken

from carriers.models.audit import audited
from carriers.roles import RIGHTS, Right, Role
from common.db.constraints import PERSON
from common.models import TenantModel, visible_with_parent
from common.tenancy import Scope


class User(AbstractBaseUser):
    """A person, who may have a role at several carriers."""

    class Kind(models.TextChoices):
        PERSON = "person"
        # A demo user can sign in only while the demo is being served.
        DEMO = "demo"
        # A program holds a token that was made on the command line, and cannot sign in.
        PROGRAM = "program"

    email = models.EmailField(unique=True)
    kind = models.TextField(choices=Kind, default=Kind.PERSON)
    is_active = models.BooleanField(default=True)
    # The operator is an installation's first person, who may add carriers without owning one.
    is_operator = models.BooleanField(default=False)
    # A new password sets this, and it is cleared once the person has reviewed their tokens.
    must_review_tokens = models.BooleanField(default=False, db_default=False)

    objects = BaseUserManager["User"]()
    USERNAME_FIELD = EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.email


class Membership(TenantModel):
    """A person's role at one carrier. A customer's role is limited to the accounts in `bans`."""

    customer_sees = person_sees = f"user_id = {PERSON}"

    user = models.ForeignKey(User, models.PROTECT)
    # This copies the user's email, so that the audit trail names the person.
    email = models.EmailField(editable=False)
    role = models.TextField(choices=Role)
    bans = ArrayField(models.TextField(), verbose_name="accounts", default=list, blank=True)

    class Meta:
        ordering = ("email",)
        constraints = (models.UniqueConstraint(fields=["carrier", "user"], name="one_role"),)
        triggers = (audited(),)

    def __str__(self) -> str:
        return self.email

    @property
    def is_customer(self) -> bool:
        return self.role == Role.CUSTOMER

    @property
    def needs_two_factor(self) -> bool:
        if self.carrier.two_factor == self.carrier.TwoFactor.STAFF:
            return not self.is_customer
        return self.carrier.two_factor == self.carrier.TwoFactor.EVERYONE

    def may(self, right: Right | None) -> bool:
        return right in RIGHTS[self.role]

    @property
    def rights(self) -> dict[str, bool]:
        """Return the rights as a dictionary, so that a template can test `member.rights.bill`."""
        return dict.fromkeys(RIGHTS[self.role], True)

    def scope(self, via: str = "") -> Scope:
        """Return this person's tenant scope. `via` names their token in the audit trail."""
        return Scope(
            carrier_id=self.carrier_id,
            slug=self.carrier.slug,
            actor=f"{self.email} ({via})" if via else self.email,
            person_id=self.user_id,
            bans=tuple(self.bans) if self.is_customer else None,
        )


class Invitation(TenantModel):
    email = models.EmailField()
    role = models.TextField(choices=Role)
    bans = ArrayField(models.TextField(), verbose_name="accounts", default=list, blank=True)
    secret_hash = models.TextField(editable=False)
    invited_by = models.TextField(editable=False)
    # This is null for an invitation from the command line.
    inviter = models.ForeignKey(
        Membership, models.CASCADE, null=True, blank=True, editable=False, related_name="+"
    )
    expires_at = models.DateTimeField("expires", editable=False)

    class Meta:
        ordering = ("email",)
        triggers = (audited(hide=("secret_hash",)),)

    def __str__(self) -> str:
        return f"the invitation to {self.email}"


class ApiToken(TenantModel):
    """Ties a token to the one role, at one carrier, that it acts with."""

    customer_sees = person_sees = visible_with_parent("carriers_membership", "membership_id")

    membership = models.ForeignKey(Membership, models.CASCADE, related_name="tokens")
    token = models.OneToOneField(AuthToken, models.CASCADE, related_name="+")
    name = models.CharField(max_length=80, help_text="The program or system that will use it.")
    created_at = models.DateTimeField("created", auto_now_add=True)
    # The expiry is not on knox's row, because knox would delete that row outside any tenant scope.
    expires_at = models.DateTimeField("expires", null=True, blank=True)
    read_only = models.BooleanField(default=False)

    class Meta:
        ordering = ("-id",)
        verbose_name = "API token"
        triggers = (audited(hide=("token_id",)),)

    def __str__(self) -> str:
        return f"the token “{self.name}”"

    @property
    def used_at(self) -> datetime | None:
        """Return the minute in which the token was last used."""
        use = getattr(self.token, "use", None)
        return use.minute if use else None
