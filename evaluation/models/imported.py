"""The rows of a test that was held before the portal, as its table gave them."""

from django.db import models

from contacts.channels import Channel
from contacts.models import Agency
from exercises.models import CommunicationTest


class ImportedAgency(models.Model):
    """Named as the table names it, since an agency of that time may be gone from the registry."""

    test = models.ForeignKey(CommunicationTest, models.CASCADE, related_name="imported_agencies")
    name = models.CharField(max_length=200)
    country_code = models.CharField(max_length=2, blank=True)
    country = models.CharField(max_length=100, blank=True)
    registered = models.ForeignKey(Agency, models.SET_NULL, null=True, related_name="+")
    is_twfp = models.BooleanField(null=True)
    is_tnc = models.BooleanField(null=True)
    answered = models.BooleanField()
    answered_at = models.DateTimeField(null=True)
    computers_synchronised = models.CharField(max_length=7, blank=True)
    fax_synchronised = models.CharField(max_length=7, blank=True)

    class Meta:
        ordering = ["pk"]
        verbose_name_plural = "imported agencies"

    def __str__(self) -> str:
        return self.name


class ImportedReceipt(models.Model):
    agency = models.ForeignKey(ImportedAgency, models.CASCADE, related_name="receipts")
    channel = models.CharField(max_length=10, choices=Channel)
    address = models.CharField(max_length=254, blank=True)
    delivered = models.BooleanField()
    attempts = models.PositiveSmallIntegerField(null=True)
    handed_over_at = models.DateTimeField(null=True)
    sent_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    received = models.BooleanField(null=True)
    received_at = models.DateTimeField(null=True)
    read_at = models.DateTimeField(null=True)
    doubt = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.get_channel_display()} to {self.agency}"
