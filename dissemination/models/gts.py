"""What has been used on the GTS, where a heading and a sequence number serve once."""

from django.db import models

from common.records import Record


class GtsCircuit(models.Model):
    """The link to the message switch. An installation has one, which its providers share."""

    bulletins = models.PositiveBigIntegerField(default=0, help_text="How many were numbered.")
    files = models.PositiveBigIntegerField(default=0, help_text="How many were named.")

    class Meta:
        verbose_name = "GTS circuit"

    def __str__(self) -> str:
        return "GTS circuit"

    @classmethod
    def lock(cls) -> "GtsCircuit":
        """Wait for any other issue that is taking numbers. Needs a transaction."""
        return cls.objects.select_for_update().get_or_create(pk=1)[0]


class GtsHeading(Record):
    """The abbreviated heading of one bulletin."""

    minute = models.DateTimeField(help_text="In full, since YYGGgg comes round every month.")
    stem = models.CharField(max_length=18, help_text="TTAAii CCCC YYGGgg")
    bbb = models.CharField("BBB", max_length=3, blank=True)

    class Meta:
        verbose_name = "GTS heading"
        indexes = [models.Index(fields=["minute"], name="gts_headings_by_minute")]
        constraints = [
            models.UniqueConstraint(
                fields=["minute", "stem", "bbb"],
                condition=~models.Q(bbb__in=["RRX", "CCX"]),  # After X, the letter stays X.
                name="gts_heading_once",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.stem} {self.bbb}".rstrip()
