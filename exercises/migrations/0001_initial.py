import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("bulletins", "0001_initial"),
        ("contacts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="CommunicationTest",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("title", models.CharField(max_length=120)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("enlarged", "Enlarged test"),
                            ("small", "Small-scale test"),
                            ("routine", "Routine test"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "origin",
                    models.CharField(
                        choices=[
                            ("portal", "Held in the portal"),
                            ("imported", "Imported from a table"),
                            ("simulated", "Simulated"),
                        ],
                        default="portal",
                        max_length=10,
                    ),
                ),
                ("scheduled_at", models.DateTimeField()),
                ("is_announced", models.BooleanField(default=True)),
                (
                    "frozen_at",
                    models.DateTimeField(help_text="When the recipient list was fixed.", null=True),
                ),
                (
                    "ts0",
                    models.DateTimeField(
                        help_text="When the operator set the test off.", null=True
                    ),
                ),
                ("cancelled_at", models.DateTimeField(null=True)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "bulletin",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="communication_test",
                        to="bulletins.bulletin",
                    ),
                ),
                (
                    "co_chairs",
                    models.ManyToManyField(
                        blank=True,
                        help_text="The task team's co-chairs, who comment on the report.",
                        related_name="chaired_tests",
                        to=settings.AUTH_USER_MODEL,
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
                    "provider",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="communication_tests",
                        to="contacts.provider",
                    ),
                ),
            ],
            options={
                "ordering": ["scheduled_at", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Participant",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="participations",
                        to="contacts.agency",
                    ),
                ),
                (
                    "test",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="participants",
                        to="exercises.communicationtest",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ListedAddress",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                ("value", models.CharField(blank=True, max_length=254)),
                ("rank", models.PositiveSmallIntegerField()),
                (
                    "participant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="addresses",
                        to="exercises.participant",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.AddConstraint(
            model_name="participant",
            constraint=models.UniqueConstraint(fields=("test", "agency"), name="listed_once"),
        ),
    ]
