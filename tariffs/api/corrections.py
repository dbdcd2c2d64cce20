"""The serializers for the corrections that a tariff's template offers."""

from typing import Any

from rest_framework import serializers

from common.validators import validate_year


class CorrectionEditSerializer(serializers.Serializer[Any]):
    before = serializers.CharField(help_text="Blank for an item that is added.")
    after = serializers.CharField(help_text="Blank for an item that is removed.")


class OfferedCorrectionSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(source="correction.key")
    section = serializers.CharField(source="correction.section")
    reason = serializers.CharField(source="correction.reason")
    edits = CorrectionEditSerializer(many=True)


class OfferedCorrectionsSerializer(serializers.Serializer[Any]):
    results = OfferedCorrectionSerializer(many=True)


class CorrectionKeysSerializer(serializers.Serializer[Any]):
    keys = serializers.ListField(child=serializers.CharField(), max_length=100)


class DraftCorrectionsSerializer(CorrectionKeysSerializer):
    issued_on = serializers.DateField(validators=[validate_year])
    effective_on = serializers.DateField(validators=[validate_year])
    officer = serializers.CharField(
        max_length=120, required=False, help_text="Default: that of the last filing."
    )
