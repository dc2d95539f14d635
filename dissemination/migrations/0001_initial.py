import uuid

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("contacts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="GtsCircuit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "bulletins",
                    models.PositiveBigIntegerField(default=0, help_text="How many were numbered."),
                ),
                (
                    "files",
                    models.PositiveBigIntegerField(default=0, help_text="How many were named."),
                ),
            ],
            options={
                "verbose_name": "GTS circuit",
            },
        ),
        migrations.CreateModel(
            name="Heartbeat",
            fields=[
                ("name", models.CharField(max_length=30, primary_key=True, serialize=False)),
                ("seen_at", models.DateTimeField()),
                (
                    "seconds",
                    models.FloatField(help_text="How long the round trip took.", null=True),
                ),
                ("problem", models.TextField(blank=True)),
            ],
        ),
        migrations.CreateModel(
            name="Lane",
            fields=[
                (
                    "channel",
                    models.CharField(
                        choices=[
                            ("email", "E-mail"),
                            ("fax", "Fax"),
                            ("gts", "GTS"),
                            ("sms", "SMS"),
                            ("voice", "Voice"),
                            ("aftn", "AFTN"),
                            ("webhook", "Webhook"),
                            ("mqtt", "WIS2"),
                        ],
                        max_length=10,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("holder", models.UUIDField(null=True)),
                ("held_until", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="Delivery",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "reference",
                    models.UUIDField(
                        default=uuid.uuid4,
                        help_text="The same on every attempt, to tell a repeat.",
                        unique=True,
                    ),
                ),
                (
                    "channel",
                    models.CharField(
                        choices=[
                            ("email", "E-mail"),
                            ("fax", "Fax"),
                            ("gts", "GTS"),
                            ("sms", "SMS"),
                            ("voice", "Voice"),
                            ("aftn", "AFTN"),
                            ("webhook", "Webhook"),
                            ("mqtt", "WIS2"),
                        ],
                        max_length=10,
                    ),
                ),
                ("address", models.CharField(max_length=254)),
                (
                    "own_link",
                    models.CharField(
                        db_default="",
                        help_text="Where a recipient that is no agency acknowledges.",
                        max_length=300,
                    ),
                ),
                (
                    "language",
                    models.CharField(
                        db_default="",
                        help_text="Empty, unless it is sent a translation.",
                        max_length=10,
                    ),
                ),
                ("rank", models.PositiveSmallIntegerField(default=1)),
                (
                    "priority",
                    models.PositiveSmallIntegerField(help_text="Lower goes first; then by id."),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("sending", "Sending"),
                            ("sent", "Sent"),
                            ("delivered", "Delivered"),
                            ("failed", "Failed"),
                        ],
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("attempts", models.PositiveIntegerField(default=0)),
                ("queued_at", models.DateTimeField()),
                (
                    "due_at",
                    models.DateTimeField(
                        help_text="While queued, the time of the next attempt. While sending, the lease's end."
                    ),
                ),
                (
                    "holder",
                    models.UUIDField(help_text="The dispatcher that claimed it last.", null=True),
                ),
                ("claimed_at", models.DateTimeField(null=True)),
                ("sent_at", models.DateTimeField(null=True)),
                ("delivered_at", models.DateTimeField(null=True)),
                (
                    "problem",
                    models.TextField(blank=True, help_text="Why the last attempt did not succeed."),
                ),
                (
                    "agency",
                    models.ForeignKey(
                        db_index=False,
                        help_text="Empty for a network, and for a recipient on an agency's own list.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="deliveries",
                        to="contacts.agency",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "deliveries",
            },
        ),
        migrations.CreateModel(
            name="Attempt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("started_at", models.DateTimeField()),
                ("finished_at", models.DateTimeField()),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("sent", "Sent"),
                            ("delivered", "Delivered"),
                            ("temporary", "Failed for now"),
                            ("permanent", "Failed"),
                            ("lost", "Outcome unknown"),
                            ("resent", "Queued again"),
                        ],
                        max_length=10,
                    ),
                ),
                ("detail", models.TextField(blank=True)),
                (
                    "part",
                    models.PositiveSmallIntegerField(
                        help_text="The part that a report is about.", null=True
                    ),
                ),
                (
                    "delivery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="log",
                        to="dissemination.delivery",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="GtsHeading",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "minute",
                    models.DateTimeField(
                        help_text="In full, since YYGGgg comes round every month."
                    ),
                ),
                ("stem", models.CharField(help_text="TTAAii CCCC YYGGgg", max_length=18)),
                ("bbb", models.CharField(blank=True, max_length=3, verbose_name="BBB")),
            ],
            options={
                "verbose_name": "GTS heading",
                "indexes": [models.Index(fields=["minute"], name="gts_headings_by_minute")],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("bbb__in", ["RRX", "CCX"]), _negated=True),
                        fields=("minute", "stem", "bbb"),
                        name="gts_heading_once",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Message",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "mode",
                    models.CharField(
                        blank=True,
                        choices=[("live", "Live"), ("exercise", "Exercise"), ("test", "Test")],
                        help_text="Empty for a notice.",
                        max_length=10,
                    ),
                ),
                ("sender_details", models.JSONField(help_text="A channels.contract.Sender.")),
                (
                    "series",
                    models.CharField(
                        help_text="Messages of a series go out in order.", max_length=40
                    ),
                ),
                ("subject", models.CharField(max_length=200)),
                ("text", models.TextField(help_text="As pages show it.")),
                (
                    "renditions",
                    models.JSONField(help_text="For each channel, the list of parts to send."),
                ),
                (
                    "translations",
                    models.JSONField(
                        default=dict,
                        help_text="By language, a queueing.Translation. A bulletin has none.",
                    ),
                ),
                (
                    "enclosures",
                    models.JSONField(default=list, help_text="Of channels.contract.Enclosure."),
                ),
                (
                    "expires_at",
                    models.DateTimeField(help_text="After this it is no longer sent.", null=True),
                ),
                ("asks_acknowledgement", models.BooleanField(default=True)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "sender",
                    models.ForeignKey(
                        help_text="Empty for the portal itself.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="messages",
                        to="contacts.agency",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="delivery",
            name="message",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="deliveries",
                to="dissemination.message",
            ),
        ),
        migrations.CreateModel(
            name="Call",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.CharField(max_length=30)),
                ("reached", models.BooleanField()),
                ("note", models.CharField(blank=True, max_length=200)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.agency",
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "message",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="calls",
                        to="dissemination.message",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Acknowledgement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="acknowledgements",
                        to="contacts.agency",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "delivery",
                    models.ForeignKey(
                        help_text="Whose link was used.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="dissemination.delivery",
                    ),
                ),
                (
                    "message",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="acknowledgements",
                        to="dissemination.message",
                    ),
                ),
            ],
        ),
        migrations.AddIndex(
            model_name="delivery",
            index=models.Index(
                condition=models.Q(("state__in", ["queued", "sending"])),
                fields=["channel", "priority", "id"],
                name="open_deliveries",
            ),
        ),
        migrations.AddIndex(
            model_name="delivery",
            index=models.Index(fields=["agency", "message"], name="deliveries_by_agency"),
        ),
        migrations.AddConstraint(
            model_name="acknowledgement",
            constraint=models.UniqueConstraint(
                fields=("message", "agency"), name="acknowledged_once"
            ),
        ),
    ]
