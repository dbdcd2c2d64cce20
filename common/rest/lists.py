from rest_framework import serializers

ListedSerializer = serializers.ModelSerializer
