import uuid

import django.core.validators
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Bulletin",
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
                        default=uuid.uuid4, help_text="Its name outside.", unique=True
                    ),
                ),
                (
                    "event_version",
                    models.PositiveIntegerField(help_text="The event as this draft knew it."),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("information", "Information"),
                            ("initial", "Initial alert"),
                            ("ongoing", "Supplement"),
                            ("end", "End of alert"),
                            ("cancellation", "Cancellation"),
                            ("retraction", "Retraction"),
                            ("test", "Communication test"),
                        ],
                        max_length=14,
                    ),
                ),
                (
                    "level",
                    models.CharField(
                        choices=[
                            ("watch", "Watch"),
                            ("advisory", "Advisory"),
                            ("information", "Information"),
                            ("none", "No message"),
                        ],
                        help_text="In force once it is out.",
                        max_length=12,
                    ),
                ),
                ("headline", models.CharField(max_length=80)),
                ("content_data", models.JSONField()),
                ("drafted_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "alone_reason",
                    models.CharField(
                        blank=True,
                        help_text="Why it went out without the second person.",
                        max_length=300,
                    ),
                ),
                ("number", models.PositiveIntegerField(null=True)),
                ("cap", models.TextField(blank=True, verbose_name="CAP document")),
                ("issued_at", models.DateTimeField(null=True)),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Event",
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
                        choices=[("live", "Live"), ("exercise", "Exercise"), ("test", "Test")],
                        max_length=10,
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "scope",
                    models.JSONField(
                        help_text="For a test of some links only: an audience.Scope.", null=True
                    ),
                ),
                ("version", models.PositiveIntegerField(default=0)),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="GaugeReading",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("gauge", models.CharField(max_length=60)),
                ("country_name", models.CharField(max_length=60, verbose_name="country")),
                (
                    "latitude",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(-90),
                            django.core.validators.MaxValueValidator(90),
                        ]
                    ),
                ),
                (
                    "longitude",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(-180),
                            django.core.validators.MaxValueValidator(180),
                        ]
                    ),
                ),
                ("time", models.DateTimeField()),
                (
                    "amplitude_m",
                    models.FloatField(
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(50),
                        ],
                        verbose_name="amplitude (m)",
                    ),
                ),
                (
                    "period_min",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(240),
                        ],
                        verbose_name="period (minutes)",
                    ),
                ),
                (
                    "shows_tsunami",
                    models.BooleanField(default=True, verbose_name="This reading shows a tsunami"),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("withdrawn_at", models.DateTimeField(null=True)),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="LevelOverride",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("area", models.CharField(max_length=40)),
                ("area_label", models.CharField(max_length=100)),
                (
                    "level",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("watch", "Watch"),
                            ("advisory", "Advisory"),
                            ("information", "Information"),
                            ("none", "No message"),
                        ],
                        help_text="Empty to follow the matrix again.",
                        max_length=12,
                    ),
                ),
                ("reason", models.CharField(max_length=300)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="MatrixChoice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("data", models.JSONField()),
                ("reason", models.CharField(max_length=300)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("title", models.CharField(max_length=120)),
                ("origin_time", models.DateTimeField()),
                ("assessment_data", models.JSONField()),
                ("isochrones", models.JSONField()),
                ("matrix", models.JSONField(help_text="The whole decision matrix, as it stood.")),
                (
                    "notes",
                    models.JSONField(help_text="What the operator should know about the input."),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="WarningStatus",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("no_threat", "No threat"),
                            ("watch", "Watch"),
                            ("warning", "Warning"),
                            ("all_clear", "All clear"),
                        ],
                        max_length=10,
                    ),
                ),
                ("as_of", models.DateTimeField(help_text="When the country took this status.")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "verbose_name_plural": "warning statuses",
                "ordering": ["as_of", "pk"],
            },
        ),
    ]
