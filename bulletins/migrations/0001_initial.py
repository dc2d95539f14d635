import uuid

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import bulletins.models.forwarding


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("common", "0002_initial"),
        ("contacts", "0001_initial"),
        ("dissemination", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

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
                            ("earthquake", "Earthquake bulletin"),
                            ("no_threat", "No threat"),
                            ("potential_threat", "Potential threat"),
                            ("confirmed_threat", "Confirmed threat"),
                            ("final", "Final bulletin"),
                        ],
                        max_length=20,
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
                (
                    "exchange_text",
                    models.TextField(
                        blank=True,
                        help_text="The bulletin itself, where its message is only a notification.",
                    ),
                ),
                ("cap", models.TextField(blank=True, verbose_name="CAP document")),
                (
                    "failed_products",
                    models.JSONField(
                        default=list,
                        help_text="The names of those that should have gone with it, and did not.",
                    ),
                ),
                ("issued_at", models.DateTimeField(null=True)),
                (
                    "drafted_by",
                    models.ForeignKey(
                        help_text="Empty if the portal did it.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "endorsed_by",
                    models.ForeignKey(
                        help_text="The first of two people.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "issued_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "message",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="bulletin",
                        to="dissemination.message",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ReceivedOriginal",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("data", models.BinaryField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Solution",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("is_latest", models.BooleanField(default=True)),
                ("is_withdrawn", models.BooleanField(default=False)),
                ("time", models.DateTimeField(db_index=True)),
                ("latitude", models.FloatField()),
                ("longitude", models.FloatField()),
                ("depth_km", models.FloatField()),
                ("magnitude", models.FloatField()),
                ("magnitude_type", models.CharField(blank=True, max_length=20)),
                ("location", models.CharField(max_length=100)),
                ("notes", models.JSONField(default=list)),
                (
                    "level",
                    models.CharField(
                        choices=[
                            ("watch", "Watch"),
                            ("advisory", "Advisory"),
                            ("information", "Information"),
                            ("none", "No message"),
                        ],
                        max_length=12,
                    ),
                ),
                ("levels", models.JSONField(help_text="By the label of each area.")),
                (
                    "criterion",
                    models.CharField(
                        blank=True, help_text="Why it merits an alarm.", max_length=100
                    ),
                ),
                (
                    "change",
                    models.TextField(
                        blank=True, help_text="In level, since the solution before it."
                    ),
                ),
                ("received_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Station",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=48)),
                ("country_name", models.CharField(max_length=60, verbose_name="country")),
                ("latitude", models.FloatField()),
                ("longitude", models.FloatField()),
                (
                    "codes",
                    models.JSONField(help_text="Its gauges' codes at the IOC sea-level service."),
                ),
            ],
            options={
                "ordering": ["country_name", "name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Bathymetry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                ("extent", models.CharField(max_length=100)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("withdrawn_at", models.DateTimeField(null=True)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "depths",
                    models.OneToOneField(
                        help_text="A Raster, in metres of water.",
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="common.attachment",
                    ),
                ),
                (
                    "provider",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="bathymetries",
                        to="contacts.provider",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "bathymetries",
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
                        help_text="An audience.Scope, if it is not for the provider's subscribers.",
                        null=True,
                    ),
                ),
                (
                    "is_rehearsal",
                    models.BooleanField(
                        default=False,
                        help_text="Its bulletins go to nobody, and only its author sees them.",
                    ),
                ),
                (
                    "extra_points_data",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text="An exercise's forecast points, beside the registry's.",
                    ),
                ),
                ("version", models.PositiveIntegerField(default=0)),
                (
                    "ended_at",
                    models.DateTimeField(help_text="When an exercise was put aside.", null=True),
                ),
                (
                    "lapses_at",
                    models.DateTimeField(
                        help_text="When pages stop showing its threat, if no bulletin comes first.",
                        null=True,
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        help_text="Empty if the portal did it.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "latest_bulletin",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="bulletins.bulletin",
                    ),
                ),
                (
                    "participants",
                    models.ManyToManyField(
                        help_text="With a scope: those who stand in for the subscribers.",
                        related_name="events_joined",
                        to="contacts.agency",
                    ),
                ),
                (
                    "provider",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="contacts.provider",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.AddField(
            model_name="bulletin",
            name="event",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="bulletins",
                to="bulletins.event",
            ),
        ),
        migrations.CreateModel(
            name="Feed",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(help_text="The agency, as operators know it.", max_length=30),
                ),
                (
                    "url",
                    models.CharField(
                        blank=True,
                        help_text="Such as https://example.org/fdsnws/event/1/. Empty for a feed that pushes.",
                        max_length=500,
                        validators=[django.core.validators.URLValidator(schemes=["https", "http"])],
                        verbose_name="FDSN event service",
                    ),
                ),
                (
                    "mode",
                    models.CharField(
                        choices=[("live", "Live"), ("exercise", "Exercise")], max_length=10
                    ),
                ),
                ("is_on", models.BooleanField(default=False, verbose_name="on")),
                (
                    "poll_seconds",
                    models.PositiveSmallIntegerField(
                        default=30,
                        validators=[
                            django.core.validators.MinValueValidator(5),
                            django.core.validators.MaxValueValidator(600),
                        ],
                        verbose_name="Seconds between polls",
                    ),
                ),
                (
                    "least_magnitude",
                    models.FloatField(
                        default=4,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(9),
                        ],
                        verbose_name="Smallest magnitude to ask for",
                    ),
                ),
                (
                    "silent_minutes",
                    models.PositiveSmallIntegerField(
                        default=5,
                        help_text="A feed that pushes needs to send heartbeats more often than this.",
                        validators=[django.core.validators.MinValueValidator(1)],
                        verbose_name="Minutes until it counts as silent",
                    ),
                ),
                (
                    "switched_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
                ("heard_at", models.DateTimeField(editable=False, null=True)),
                ("due_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("failures", models.PositiveIntegerField(default=0, editable=False)),
                ("problem", models.TextField(blank=True, editable=False)),
                ("refusal", models.TextField(blank=True, editable=False)),
                ("refused_at", models.DateTimeField(editable=False, null=True)),
                ("service_time", models.DateTimeField(editable=False, null=True)),
                ("listed_at", models.DateTimeField(editable=False, null=True)),
                ("dialect", models.PositiveSmallIntegerField(default=0, editable=False)),
                (
                    "provider",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="feeds",
                        to="contacts.provider",
                    ),
                ),
            ],
            options={
                "verbose_name": "earthquake feed",
                "ordering": ["provider_id", "name"],
            },
        ),
        migrations.CreateModel(
            name="Forward",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "fingerprint",
                    models.CharField(help_text="Of the words and the addresses.", max_length=64),
                ),
                ("is_adapted", models.BooleanField()),
                (
                    "was_outdated",
                    models.BooleanField(help_text="A later bulletin was already out."),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="forwards",
                        to="contacts.agency",
                    ),
                ),
                (
                    "bulletin",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="forwards",
                        to="bulletins.bulletin",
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
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="forward",
                        to="dissemination.message",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ForwardedCopy",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                (
                    "token",
                    models.CharField(
                        default=bulletins.models.forwarding.new_token, max_length=14, unique=True
                    ),
                ),
                ("acknowledged_at", models.DateTimeField(null=True)),
                (
                    "acknowledged_how",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("link", "by its link"),
                            ("portal", "in the portal"),
                            ("telephone", "by telephone or radio"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "deliveries",
                    models.ManyToManyField(
                        related_name="forwarded_copies", to="dissemination.delivery"
                    ),
                ),
                (
                    "forward",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="copies",
                        to="bulletins.forward",
                    ),
                ),
                (
                    "member",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="forwarded_copies",
                        to="contacts.agency",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "forwarded copies",
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ForwardingList",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=80)),
                (
                    "is_usual",
                    models.BooleanField(
                        default=True, verbose_name="Ticked from the start when forwarding"
                    ),
                ),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="forwarding_lists",
                        to="contacts.agency",
                    ),
                ),
            ],
            options={
                "ordering": ["name"],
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
                ("gauge", models.CharField(max_length=60, verbose_name="gauge")),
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
                (
                    "is_tsunameter",
                    models.BooleanField(
                        default=False,
                        help_text="Public bulletins name a tsunameter, and never give its values.",
                        verbose_name="It is a deep-ocean tsunameter",
                    ),
                ),
                (
                    "after_number",
                    models.PositiveIntegerField(default=0, help_text="The last message before it."),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("withdrawn_at", models.DateTimeField(null=True)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "event",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="readings",
                        to="bulletins.event",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="HeldUpload",
            fields=[
                ("token", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                ("content", models.BinaryField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Joining",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "relation",
                    models.CharField(
                        choices=[
                            ("aftershock", "An aftershock"),
                            ("main_shock", "The main shock"),
                            ("new_event", "A new event"),
                        ],
                        max_length=12,
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "event",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="joining",
                        to="bulletins.event",
                    ),
                ),
                (
                    "series",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="further",
                        to="bulletins.event",
                    ),
                ),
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
                (
                    "matrix_level",
                    models.CharField(
                        choices=[
                            ("watch", "Watch"),
                            ("advisory", "Advisory"),
                            ("information", "Information"),
                            ("none", "No message"),
                        ],
                        help_text="What it answered.",
                        max_length=12,
                    ),
                ),
                (
                    "after_number",
                    models.PositiveIntegerField(default=0, help_text="The last message before it."),
                ),
                ("reason", models.CharField(max_length=300)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "event",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="overrides",
                        to="bulletins.event",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ListedContact",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                (
                    "addresses",
                    models.JSONField(default=dict, help_text="For each channel, a list."),
                ),
                (
                    "forwarding_list",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="contacts",
                        to="bulletins.forwardinglist",
                    ),
                ),
                (
                    "member",
                    models.ForeignKey(
                        help_text="An agency of the registry, reached at the addresses that it keeps there.",
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="contacts.agency",
                    ),
                ),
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
                        related_name="matrix_choices",
                        to="contacts.provider",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ObservedArrival",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("time", models.DateTimeField()),
                (
                    "reading",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="arrival",
                        to="bulletins.gaugereading",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="OverdueDuty",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "duty",
                    models.CharField(
                        choices=[
                            ("first_message", "First message"),
                            ("next_update", "Next update"),
                            ("earthquake_bulletin", "Earthquake bulletin"),
                            ("threat_assessment", "Threat assessment"),
                            ("changed_assessment", "Bulletin on the changed threat"),
                            ("hourly_update", "Hourly update"),
                            ("final_bulletin", "Final bulletin"),
                            ("clearing", "Clearing of all threats"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "after_number",
                    models.PositiveIntegerField(help_text="The last message before it."),
                ),
                ("noticed_at", models.DateTimeField()),
                ("paged_at", models.DateTimeField(null=True)),
                (
                    "event",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="overdue_duties",
                        to="bulletins.event",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Product",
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
                    "series",
                    models.CharField(
                        choices=[
                            ("public", "public bulletin"),
                            ("navarea", "NAVAREA bulletin"),
                            ("direct", "direct copy of bulletin"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "number",
                    models.PositiveIntegerField(help_text="A cancellation has none.", null=True),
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
                            ("earthquake", "Earthquake bulletin"),
                            ("no_threat", "No threat"),
                            ("potential_threat", "Potential threat"),
                            ("confirmed_threat", "Confirmed threat"),
                            ("final", "Final bulletin"),
                        ],
                        max_length=20,
                    ),
                ),
                ("headline", models.CharField(max_length=80)),
                ("text", models.TextField()),
                (
                    "content_data",
                    models.JSONField(
                        help_text="What a public bulletin was worded from.", null=True
                    ),
                ),
                ("cap", models.TextField(blank=True, verbose_name="CAP document")),
                ("cap_header", models.JSONField(help_text="A cap.document.Header.", null=True)),
                (
                    "is_alone",
                    models.BooleanField(
                        default=False, help_text="It was issued for a change of national status."
                    ),
                ),
                ("issued_at", models.DateTimeField()),
                (
                    "bulletin",
                    models.ForeignKey(
                        help_text="The exchange bulletin that it went with, or that stood at the time.",
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="products",
                        to="bulletins.bulletin",
                    ),
                ),
                (
                    "cancels",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="cancellation",
                        to="bulletins.product",
                    ),
                ),
                (
                    "event",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="products",
                        to="bulletins.event",
                    ),
                ),
                (
                    "issued_by",
                    models.ForeignKey(
                        help_text="Empty if the portal did it.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "message",
                    models.OneToOneField(
                        help_text="Empty if it is on the web site alone.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="product",
                        to="dissemination.message",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="PublishingProcedure",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "is_on_public_site",
                    models.BooleanField(
                        default=True,
                        help_text="With their public bulletins and national statuses. Never an exercise or test.",
                        verbose_name="Show live events on the public site",
                    ),
                ),
                (
                    "issues_on_status_change",
                    models.BooleanField(
                        default=False,
                        help_text="It repeats the last public bulletin with the new statuses, and nobody confirms it. Otherwise the operator is prompted.",
                        verbose_name="Issue a public bulletin automatically when a national status changes",
                    ),
                ),
                (
                    "provider",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="publishing",
                        to="contacts.provider",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ReceivedMessage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "text",
                    models.TextField(
                        blank=True, help_text="Without its envelope. Empty if it is no text."
                    ),
                ),
                (
                    "message_data",
                    models.JSONField(help_text="Null if it was not understood.", null=True),
                ),
                ("problem", models.TextField(blank=True, help_text="Why it was not understood.")),
                (
                    "mode",
                    models.CharField(
                        blank=True,
                        choices=[("live", "Live"), ("exercise", "Exercise"), ("test", "Test")],
                        max_length=10,
                    ),
                ),
                ("origin_time", models.DateTimeField(null=True)),
                (
                    "identity",
                    models.CharField(
                        help_text="Shared by a message's copies and parts.", max_length=64
                    ),
                ),
                (
                    "fingerprint",
                    models.CharField(help_text="Of all that this copy says.", max_length=64),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="received_messages",
                        to="contacts.agency",
                    ),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "original",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="messages",
                        to="bulletins.receivedoriginal",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="MessagePlacement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("attached", models.BooleanField()),
                (
                    "event",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="bulletins.event",
                    ),
                ),
                (
                    "message",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="placements",
                        to="bulletins.receivedmessage",
                    ),
                ),
            ],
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
                (
                    "created_by",
                    models.ForeignKey(
                        help_text="Empty if the portal did it.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "event",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="revisions",
                        to="bulletins.event",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.AddField(
            model_name="event",
            name="revision",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="bulletins.revision",
            ),
        ),
        migrations.AddField(
            model_name="bulletin",
            name="revision",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="bulletins.revision",
            ),
        ),
        migrations.CreateModel(
            name="SeaWatch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "due_at",
                    models.DateTimeField(
                        db_index=True, default=django.utils.timezone.now, null=True
                    ),
                ),
                (
                    "plan",
                    models.CharField(
                        help_text="A digest of what the gauges were chosen from.", max_length=64
                    ),
                ),
                (
                    "event",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="sea_watch",
                        to="bulletins.event",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ServiceProfile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "service_name",
                    models.CharField(
                        blank=True,
                        help_text="What follows IOTWMS-TSP. By default, your acronym.",
                        max_length=30,
                        verbose_name="service name",
                    ),
                ),
                (
                    "contact",
                    models.TextField(
                        blank=True,
                        help_text="Line by line, as bulletins print it. By default, your name, fax and mailbox.",
                        max_length=800,
                        verbose_name="contact block",
                    ),
                ),
                (
                    "exchange_url",
                    models.URLField(
                        blank=True,
                        help_text="By default, this portal.",
                        verbose_name="web address for national centres",
                    ),
                ),
                (
                    "public_url",
                    models.URLField(
                        blank=True,
                        help_text="By default, this portal's public site.",
                        verbose_name="public web address",
                    ),
                ),
                (
                    "status_url",
                    models.URLField(
                        blank=True,
                        help_text="By default, this portal's public site.",
                        verbose_name="web address of the national statuses",
                    ),
                ),
                (
                    "notification_heading",
                    models.CharField(
                        blank=True,
                        max_length=6,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^WE[A-Z]{2}\\d\\d\\Z",
                                "Write it like WEIO20: WE, two capitals, two digits.",
                            )
                        ],
                        verbose_name="GTS heading of notifications",
                    ),
                ),
                (
                    "public_heading",
                    models.CharField(
                        blank=True,
                        max_length=6,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^WE[A-Z]{2}\\d\\d\\Z",
                                "Write it like WEIO20: WE, two capitals, two digits.",
                            )
                        ],
                        verbose_name="GTS heading of public bulletins",
                    ),
                ),
                (
                    "public_list",
                    models.EmailField(
                        blank=True,
                        help_text="Only live messages go there, and only those that go on the GTS.",
                        max_length=254,
                        verbose_name="address of the IOC public list",
                    ),
                ),
                (
                    "others",
                    models.JSONField(default=list, help_text="Each a content.OtherProvider."),
                ),
                (
                    "other_systems",
                    models.TextField(
                        blank=True,
                        help_text="The last section of a public bulletin. By default, their names alone.",
                        max_length=1500,
                        verbose_name="warning systems outside the Indian Ocean",
                    ),
                ),
                (
                    "provider",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="contacts.provider",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Alarm",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("reason", models.TextField()),
                ("has_draft", models.BooleanField()),
                ("raised_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("pages", models.PositiveSmallIntegerField(default=0)),
                ("page_at", models.DateTimeField(default=django.utils.timezone.now, null=True)),
                (
                    "outcome",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("taken", "Taken"),
                            ("dismissed", "Dismissed"),
                            ("joined", "Joined to another event"),
                            ("replaced", "Replaced by a later alarm"),
                        ],
                        db_index=True,
                        max_length=10,
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=300)),
                ("closed_at", models.DateTimeField(null=True)),
                (
                    "event_version",
                    models.PositiveIntegerField(help_text="When it was closed.", null=True),
                ),
                (
                    "closed_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "event",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="alarms",
                        to="bulletins.event",
                    ),
                ),
                (
                    "solution",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="alarms",
                        to="bulletins.solution",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Sample",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("time", models.DateTimeField(db_index=True)),
                (
                    "sensor",
                    models.CharField(
                        help_text="The gauge's code and the sensor's name.", max_length=40
                    ),
                ),
                ("level_m", models.FloatField()),
                (
                    "station",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="samples",
                        to="bulletins.station",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="EventGauge",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("distance_km", models.FloatField()),
                ("expected_at", models.DateTimeField(null=True)),
                ("is_polled", models.BooleanField(default=False)),
                (
                    "fetched_until",
                    models.JSONField(default=dict, help_text="By code, in ISO 8601."),
                ),
                ("fetch_problem", models.CharField(blank=True, max_length=300)),
                ("finding_data", models.JSONField(null=True)),
                (
                    "event",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="gauges",
                        to="bulletins.event",
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="bulletins.station",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Threshold",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("metres", models.FloatField()),
                ("reason", models.CharField(blank=True, max_length=300)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "country",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.country",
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
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Track",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("source_id", models.CharField(max_length=200)),
                (
                    "first_seen_at",
                    models.DateTimeField(db_index=True, default=django.utils.timezone.now),
                ),
                (
                    "event",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="tracks",
                        to="bulletins.event",
                    ),
                ),
                (
                    "feed",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="tracks",
                        to="bulletins.feed",
                    ),
                ),
                (
                    "split_from",
                    models.ManyToManyField(related_name="split_tracks", to="bulletins.event"),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.AddField(
            model_name="solution",
            name="track",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="solutions",
                to="bulletins.track",
            ),
        ),
        migrations.CreateModel(
            name="Visit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "way",
                    models.CharField(
                        choices=[("page", "Web site"), ("rest", "REST")], max_length=4
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="visits",
                        to="contacts.agency",
                    ),
                ),
                (
                    "bulletin",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="visits",
                        to="bulletins.bulletin",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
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
                (
                    "stated_at",
                    models.DateTimeField(
                        help_text="The report's own time, as it was sent.", null=True
                    ),
                ),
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
                    "country",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.country",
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
                    "event",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="statuses",
                        to="bulletins.event",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "warning statuses",
                "ordering": ["as_of", "pk"],
            },
        ),
        migrations.CreateModel(
            name="StandingStatus",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "since",
                    models.DateTimeField(
                        help_text="When the country took it. A repeat leaves this."
                    ),
                ),
                (
                    "changed_at",
                    models.DateTimeField(help_text="When the portal learnt of the last change."),
                ),
                (
                    "waiting_since",
                    models.DateTimeField(
                        db_index=True,
                        help_text="The first change that no public bulletin has carried.",
                        null=True,
                    ),
                ),
                (
                    "country",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.country",
                    ),
                ),
                (
                    "event",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="standing_statuses",
                        to="bulletins.event",
                    ),
                ),
                (
                    "report",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="standing",
                        to="bulletins.warningstatus",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "standing statuses",
            },
        ),
        migrations.CreateModel(
            name="WatchProcedure",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "near_magnitude",
                    models.FloatField(
                        default=0.3,
                        help_text="An earthquake that calls for a message always raises the alarm.",
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(1),
                        ],
                        verbose_name="Alarm within this magnitude of a message",
                    ),
                ),
                (
                    "near_km",
                    models.PositiveSmallIntegerField(
                        default=30,
                        validators=[django.core.validators.MaxValueValidator(200)],
                        verbose_name="and within this many km in depth and distance inland",
                    ),
                ),
                (
                    "alarm_magnitude",
                    models.FloatField(
                        blank=True,
                        default=5,
                        help_text="Empty to go by the two criteria above alone.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(3),
                            django.core.validators.MaxValueValidator(10),
                        ],
                        verbose_name="Alarm from this magnitude in the service area",
                    ),
                ),
                (
                    "oldest_minutes",
                    models.PositiveSmallIntegerField(
                        default=60,
                        validators=[
                            django.core.validators.MinValueValidator(15),
                            django.core.validators.MaxValueValidator(1440),
                        ],
                        verbose_name="Minutes after which an earthquake is too old for an alarm",
                    ),
                ),
                (
                    "page_minutes",
                    models.PositiveSmallIntegerField(
                        default=3,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(30),
                        ],
                        verbose_name="Minutes until an unanswered alarm pages again",
                    ),
                ),
                (
                    "first_message_minutes",
                    models.PositiveSmallIntegerField(
                        default=15,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(120),
                        ],
                        verbose_name="Minutes from the earthquake to the first message",
                    ),
                ),
                (
                    "update_minutes",
                    models.PositiveSmallIntegerField(
                        default=60,
                        validators=[
                            django.core.validators.MinValueValidator(5),
                            django.core.validators.MaxValueValidator(720),
                        ],
                        verbose_name="Minutes between messages under an alert",
                    ),
                ),
                (
                    "preferred_feed",
                    models.ForeignKey(
                        blank=True,
                        help_text="The draft follows this feed until an operator touches the event.",
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="bulletins.feed",
                        verbose_name="preferred feed",
                    ),
                ),
                (
                    "provider",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="contacts.provider",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="WaveForecast",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "own_model",
                    models.CharField(
                        blank=True,
                        help_text="The centre's model. Empty for the built-in one.",
                        max_length=100,
                    ),
                ),
                (
                    "source",
                    models.TextField(blank=True, help_text="The rupture that was simulated."),
                ),
                ("depths", models.TextField(blank=True, help_text="The bathymetry and the grid.")),
                ("threshold_m", models.FloatField(help_text="What T2 and T4 refer to.")),
                ("rows_data", models.JSONField()),
                ("picture_bounds", models.JSONField(null=True)),
                (
                    "peaks",
                    models.OneToOneField(
                        help_text="A Raster, in metres.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="common.attachment",
                    ),
                ),
                (
                    "picture",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="common.attachment",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="WaveRun",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                (
                    "holder",
                    models.UUIDField(
                        help_text="Tells a worker whether it is still its own.", null=True
                    ),
                ),
                ("held_until", models.DateTimeField(null=True)),
                (
                    "mechanism_data",
                    models.JSONField(help_text="Empty for the worst case.", null=True),
                ),
                ("sites_data", models.JSONField(default=list)),
                (
                    "is_for_zones",
                    models.BooleanField(
                        default=False,
                        help_text="Its sites are the coasts of the Coastal Forecast Zones.",
                    ),
                ),
                ("requested_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                ("percent", models.PositiveSmallIntegerField(default=0)),
                ("problem", models.TextField(blank=True)),
                (
                    "forecast",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="bulletins.waveforecast",
                    ),
                ),
                (
                    "requested_by",
                    models.ForeignKey(
                        help_text="Empty if the portal did it.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="wave_runs",
                        to="bulletins.revision",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Wording",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        help_text="Say for which kind of message it is meant.",
                        max_length=80,
                        verbose_name="name",
                    ),
                ),
                ("subject", models.CharField(max_length=150, verbose_name="subject")),
                (
                    "text",
                    models.TextField(max_length=20000, verbose_name="Text for e-mail and fax"),
                ),
                ("sms", models.TextField(blank=True, max_length=600, verbose_name="Text for SMS")),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="wordings",
                        to="contacts.agency",
                    ),
                ),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="ZoneVersion",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "number",
                    models.PositiveIntegerField(
                        help_text="Empty for the approximate zones that are shipped.",
                        null=True,
                        unique=True,
                    ),
                ),
                (
                    "shipped_digest",
                    models.CharField(
                        blank=True,
                        help_text="Tells one release's zones from another's.",
                        max_length=64,
                    ),
                ),
                (
                    "note",
                    models.TextField(
                        blank=True, help_text="What changed, and why.", max_length=2000
                    ),
                ),
                (
                    "zones_data",
                    models.JSONField(help_text="In the order of the shapefile's records."),
                ),
                (
                    "id_column",
                    models.CharField(
                        blank=True,
                        help_text="Of the imported file. Providers' DBFs may use it too.",
                        max_length=20,
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "created_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "shapes",
                    models.OneToOneField(
                        help_text="Each zone's Outline, as JSON.",
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="common.attachment",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="ZoneForecast",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "figures_data",
                    models.JSONField(help_text="By zone id. A zone left out was not assessed."),
                ),
                (
                    "thresholds",
                    models.JSONField(
                        default=dict,
                        help_text="Those nominated at an import, to which its T2 and T4 refer.",
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("withdrawn_at", models.DateTimeField(null=True)),
                (
                    "own_model",
                    models.CharField(
                        blank=True,
                        help_text="The provider's model. Empty for the built-in one.",
                        max_length=100,
                    ),
                ),
                (
                    "notes",
                    models.JSONField(
                        default=list, help_text="What was doubtful in an imported file."
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        help_text="Empty if the portal did it.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="zone_forecasts",
                        to="bulletins.revision",
                    ),
                ),
                (
                    "run",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="zone_forecast",
                        to="bulletins.waverun",
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="bulletins.zoneversion",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="OutsideForecast",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "figures_data",
                    models.JSONField(help_text="By zone id. A zone left out was not assessed."),
                ),
                (
                    "thresholds",
                    models.JSONField(
                        default=dict,
                        help_text="Those nominated at an import, to which its T2 and T4 refer.",
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("withdrawn_at", models.DateTimeField(null=True)),
                ("provider_name", models.CharField(max_length=60)),
                (
                    "created_by",
                    models.ForeignKey(
                        help_text="Empty if the portal did it.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "event",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="outside_forecasts",
                        to="bulletins.event",
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="bulletins.zoneversion",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Arrangement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "series",
                    models.CharField(
                        choices=[
                            ("direct", "Bilateral agreement"),
                            ("navarea", "NAVAREA subscription"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "basis",
                    models.CharField(
                        help_text="The agreement or request that it rests on.", max_length=200
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("ended_at", models.DateTimeField(null=True)),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="arrangements",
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
                    "ended_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "provider",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="arrangements",
                        to="contacts.provider",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("ended_at", None)),
                        fields=("provider", "agency", "series"),
                        name="one_arrangement_in_force",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("basis", ""), _negated=True),
                        name="arrangement_has_basis",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="IssuedForecast",
            fields=[
                (
                    "bulletin",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="issued_forecast",
                        serialize=False,
                        to="bulletins.bulletin",
                    ),
                ),
                (
                    "thresholds",
                    models.JSONField(help_text="Metres, by the code of each country that chose."),
                ),
                (
                    "dbf",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="common.attachment",
                    ),
                ),
                (
                    "forecast",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="issues",
                        to="bulletins.zoneforecast",
                    ),
                ),
                (
                    "further",
                    models.ManyToManyField(
                        help_text="Those of the series' later earthquakes.",
                        related_name="+",
                        to="bulletins.zoneforecast",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="EventName",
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
                ("region", models.CharField(help_text="The Flinn-Engdahl region.", max_length=60)),
                ("year", models.PositiveSmallIntegerField()),
                ("sequence", models.PositiveIntegerField()),
                ("name", models.CharField(max_length=80)),
                (
                    "event",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="naming",
                        to="bulletins.event",
                    ),
                ),
                (
                    "provider",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.provider",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("provider", "mode", "region", "year", "sequence"),
                        name="number_given_once",
                    ),
                    models.UniqueConstraint(
                        fields=("provider", "mode", "name"), name="name_given_once"
                    ),
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="feed",
            constraint=models.UniqueConstraint(
                fields=("provider", "name"), name="one_feed_per_name"
            ),
        ),
        migrations.AddConstraint(
            model_name="forward",
            constraint=models.UniqueConstraint(
                fields=("agency", "bulletin", "fingerprint"), name="forwarded_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="forwardinglist",
            constraint=models.UniqueConstraint(
                fields=("agency", "name"), name="one_forwarding_list_per_name"
            ),
        ),
        migrations.AddConstraint(
            model_name="leveloverride",
            constraint=models.CheckConstraint(
                condition=models.Q(("reason", ""), _negated=True), name="override_has_reason"
            ),
        ),
        migrations.AddConstraint(
            model_name="listedcontact",
            constraint=models.UniqueConstraint(
                fields=("forwarding_list", "name"), name="contact_listed_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="overdueduty",
            constraint=models.UniqueConstraint(
                fields=("event", "duty", "after_number"), name="overdue_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="product",
            constraint=models.UniqueConstraint(
                fields=("event", "series", "number"), name="one_product_per_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="product",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("cancels", None), ("number__isnull", False)),
                    models.Q(("cancels__isnull", False), ("number", None)),
                    _connector="OR",
                ),
                name="numbered_or_cancellation",
            ),
        ),
        migrations.AddConstraint(
            model_name="messageplacement",
            constraint=models.UniqueConstraint(fields=("message", "event"), name="placed_once"),
        ),
        migrations.AddIndex(
            model_name="receivedmessage",
            index=models.Index(
                fields=["agency", "origin_time"], name="bulletins_r_agency__8b17b4_idx"
            ),
        ),
        migrations.AddConstraint(
            model_name="receivedmessage",
            constraint=models.UniqueConstraint(
                fields=("agency", "identity", "fingerprint"), name="received_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="event",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("mode", "live"), _negated=True),
                    models.Q(("is_rehearsal", False), ("scope__isnull", True)),
                    _connector="OR",
                ),
                name="live_means_everybody",
            ),
        ),
        migrations.AddConstraint(
            model_name="bulletin",
            constraint=models.UniqueConstraint(
                fields=("event", "number"), name="one_bulletin_per_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="bulletin",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("issued_at", None), ("message", None), ("number", None)),
                    models.Q(
                        ("issued_at__isnull", False),
                        ("message__isnull", False),
                        ("number__isnull", False),
                    ),
                    _connector="OR",
                ),
                name="issued_means_queued",
            ),
        ),
        migrations.AddConstraint(
            model_name="sample",
            constraint=models.UniqueConstraint(
                fields=("station", "time", "sensor"), name="sample_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="eventgauge",
            constraint=models.UniqueConstraint(fields=("event", "station"), name="gauge_once"),
        ),
        migrations.AddConstraint(
            model_name="threshold",
            constraint=models.CheckConstraint(
                condition=models.Q(("metres__gt", 0)), name="threshold_is_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="track",
            constraint=models.UniqueConstraint(
                fields=("feed", "source_id"), name="one_track_per_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="solution",
            constraint=models.UniqueConstraint(
                fields=("track", "number"), name="one_solution_per_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="visit",
            constraint=models.UniqueConstraint(
                fields=("bulletin", "agency"), name="first_visit_only"
            ),
        ),
        migrations.AddIndex(
            model_name="warningstatus",
            index=models.Index(fields=["event", "country", "as_of"], name="statuses_in_order"),
        ),
        migrations.AddIndex(
            model_name="warningstatus",
            index=models.Index(fields=["event", "stated_at"], name="statuses_by_own_time"),
        ),
        migrations.AddConstraint(
            model_name="standingstatus",
            constraint=models.UniqueConstraint(
                fields=("event", "country"), name="one_status_per_country"
            ),
        ),
        migrations.AddConstraint(
            model_name="waverun",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "running")),
                fields=("state",),
                name="one_wave_run_runs",
            ),
        ),
        migrations.AddConstraint(
            model_name="wording",
            constraint=models.UniqueConstraint(
                fields=("agency", "name"), name="one_wording_per_name"
            ),
        ),
        migrations.AddConstraint(
            model_name="zoneversion",
            constraint=models.UniqueConstraint(
                condition=models.Q(("number", None)),
                fields=("shipped_digest",),
                name="shipped_once",
            ),
        ),
    ]
