from django import forms
from django.contrib.auth.password_validation import validate_password


class TokenForm(forms.Form):
    name = forms.CharField(
        max_length=80, help_text="The system that will use it, such as Accounts payable."
    )
    days = forms.TypedChoiceField(
        label="Expires in",
        choices={7: "7 days", 30: "30 days", 90: "90 days", 365: "1 year", 730: "2 years"},
        coerce=int,
        initial=90,
    )
    read_only = forms.BooleanField(
        label="Read-only", required=False, help_text="It can read records, but not change them."
    )


class NewPasswordForm(forms.Form):
    password = forms.CharField(
        label="Choose a password",
        strip=False,
        max_length=200,
        validators=[validate_password],
        help_text="At least 10 characters.",
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
    )


class FirstPersonForm(NewPasswordForm):
    email = forms.EmailField(label="Your email address", max_length=254)
    field_order = ("email", "password")
