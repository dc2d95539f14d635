import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("bulletins", "0001_initial"),
        ("common", "0002_initial"),
        ("contacts", "0001_initial"),
        ("dissemination", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Application",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting for review"),
                            ("returned", "Returned for changes"),
                            ("accepted", "Accepted"),
                            ("declined", "Declined"),
                            ("withdrawn", "Withdrawn"),
                            ("superseded", "Replaced by an amendment"),
                        ],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                (
                    "notifies_public",
                    models.BooleanField(
                        default=False, verbose_name="The public will be alerted too"
                    ),
                ),
                (
                    "objectives",
                    models.TextField(
                        blank=True, max_length=2000, verbose_name="the country's own objectives"
                    ),
                ),
                ("submitted_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("reviewed_at", models.DateTimeField(null=True)),
                ("review_note", models.TextField(blank=True, max_length=2000)),
                (
                    "agency",
                    models.ForeignKey(
                        help_text="It applied.",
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
                    "reviewed_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "submitted_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["country__name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="AssistanceOffer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("offered", "Offered"),
                            ("accepted", "Accepted"),
                            ("declined", "Declined"),
                            ("withdrawn", "Withdrawn"),
                            ("lapsed", "Lapsed"),
                        ],
                        default="offered",
                        max_length=10,
                    ),
                ),
                (
                    "quantity",
                    models.PositiveIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(100000000),
                        ],
                        verbose_name="how many",
                    ),
                ),
                (
                    "details",
                    models.CharField(
                        blank=True,
                        help_text="Staff, transport, and what it needs on arrival.",
                        max_length=300,
                        verbose_name="details",
                    ),
                ),
                (
                    "ready_in_hours",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(720)],
                        verbose_name="hours until it can leave",
                    ),
                ),
                (
                    "is_pooled",
                    models.BooleanField(
                        default=False, verbose_name="It is registered in a voluntary pool"
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "changed_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, help_text="When it took its state."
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
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="AssistanceRequest",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("submitted", "With the coordination centre"),
                            ("returned", "Sent back for details"),
                            ("open", "Open for offers"),
                            ("closed", "Closed"),
                        ],
                        default="draft",
                        max_length=10,
                    ),
                ),
                (
                    "version",
                    models.PositiveIntegerField(default=0, help_text="Rises with each saving."),
                ),
                (
                    "authority",
                    models.CharField(
                        blank=True, max_length=200, verbose_name="Requesting authority"
                    ),
                ),
                (
                    "contact_details",
                    models.TextField(blank=True, max_length=3000, verbose_name="Contact details"),
                ),
                (
                    "problems",
                    models.TextField(
                        blank=True,
                        help_text="The people and the infrastructure affected.",
                        max_length=3000,
                        verbose_name="What are the problems?",
                    ),
                ),
                (
                    "ongoing_response",
                    models.TextField(
                        blank=True, max_length=3000, verbose_name="The response under way"
                    ),
                ),
                (
                    "teams_present",
                    models.TextField(
                        blank=True,
                        max_length=3000,
                        verbose_name="International teams already in the country",
                    ),
                ),
                (
                    "hazards",
                    models.TextField(blank=True, max_length=3000, verbose_name="Specific hazards"),
                ),
                (
                    "intended_use",
                    models.TextField(
                        blank=True, max_length=3000, verbose_name="Place and duration of deployment"
                    ),
                ),
                (
                    "focal_point",
                    models.TextField(
                        blank=True,
                        max_length=3000,
                        verbose_name="The national authorities that receive the assistance",
                    ),
                ),
                (
                    "entry_points",
                    models.TextField(
                        blank=True,
                        help_text="One to a line, as in Airport: 35.53 N, 24.15 E",
                        max_length=3000,
                        verbose_name="Entry points",
                    ),
                ),
                (
                    "base_of_operation",
                    models.TextField(
                        blank=True,
                        help_text="Written in the same way.",
                        max_length=3000,
                        verbose_name="Base of operation",
                    ),
                ),
                (
                    "host_support",
                    models.JSONField(default=dict, help_text="Answers by key: see phase_c.annex."),
                ),
                (
                    "support_remarks",
                    models.TextField(
                        blank=True, max_length=3000, verbose_name="Additional remarks"
                    ),
                ),
                (
                    "undertakings",
                    models.JSONField(default=dict, help_text="Answers by key: see phase_c.annex."),
                ),
                (
                    "professions",
                    models.CharField(
                        blank=True, max_length=300, verbose_name="Which regulated professions"
                    ),
                ),
                (
                    "signatory",
                    models.CharField(
                        blank=True,
                        max_length=200,
                        verbose_name="Name and position of the signatory",
                    ),
                ),
                (
                    "created_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, help_text="When the form was opened."
                    ),
                ),
                ("submitted_at", models.DateTimeField(help_text="The first time.", null=True)),
                ("passed_on_at", models.DateTimeField(null=True)),
                ("closed_at", models.DateTimeField(null=True)),
                (
                    "country",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.country",
                    ),
                ),
                (
                    "situation_map",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="common.attachment",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="AssistanceStep",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("submit", "Request sent"),
                            ("send_back", "Request sent back for details"),
                            ("pass_on", "Request passed on"),
                            ("update", "Request updated"),
                            ("remark", "Question or remark"),
                            ("close", "Request closed"),
                            ("offer", "Offer made"),
                            ("accept", "Offer accepted"),
                            ("decline", "Offer declined"),
                            ("withdraw", "Offer withdrawn"),
                        ],
                        max_length=10,
                    ),
                ),
                ("note", models.TextField(blank=True)),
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
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="assistance_step",
                        to="dissemination.message",
                    ),
                ),
                (
                    "offer",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="steps",
                        to="exercises.assistanceoffer",
                    ),
                ),
                (
                    "request",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="steps",
                        to="exercises.assistancerequest",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="CalendarFeed",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("created_at", models.DateTimeField()),
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="calendar_feed",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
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
                    "documents_url",
                    models.URLField(blank=True, help_text="Where the manual can be downloaded."),
                ),
                ("channels", models.JSONField(blank=True, default=list)),
                (
                    "repeat",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("weekly", "Every week"),
                            ("fortnightly", "Every two weeks"),
                            ("four_weekly", "Every four weeks"),
                            ("monthly", "Every month"),
                            ("two_monthly", "Every two months"),
                            ("quarterly", "Every three months"),
                        ],
                        max_length=12,
                    ),
                ),
                ("series_start", models.DateTimeField(null=True)),
                (
                    "turn",
                    models.PositiveIntegerField(
                        default=0, help_text="Intervals since the series began."
                    ),
                ),
                (
                    "dated_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, help_text="When the date was last set."
                    ),
                ),
                (
                    "revision",
                    models.PositiveIntegerField(
                        default=0, help_text="Tells calendars of a change."
                    ),
                ),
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
                    "agencies",
                    models.ManyToManyField(blank=True, related_name="+", to="contacts.agency"),
                ),
                (
                    "attachments",
                    models.ManyToManyField(blank=True, related_name="+", to="common.attachment"),
                ),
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
                    "follows",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="follow_ups",
                        to="exercises.communicationtest",
                    ),
                ),
                (
                    "launcher",
                    models.ForeignKey(
                        help_text="The operator in whose name it launches itself, if it does.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "previous",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="successor",
                        to="exercises.communicationtest",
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
            name="Contact",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("national_contact", "National contact for the exercise"),
                            ("director", "National exercise director"),
                            ("civil_protection", "Civil protection agency"),
                            ("observer", "Observer"),
                        ],
                        max_length=16,
                    ),
                ),
                ("institution", models.CharField(blank=True, max_length=200)),
                ("name", models.CharField(blank=True, max_length=120, verbose_name="name")),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="e-mail")),
                ("telephone", models.CharField(blank=True, max_length=30, verbose_name="landline")),
                ("mobile", models.CharField(blank=True, max_length=30)),
                ("fax", models.CharField(blank=True, max_length=30, verbose_name="fax")),
                (
                    "postal_address",
                    models.CharField(blank=True, max_length=400, verbose_name="postal address"),
                ),
                ("gts", models.CharField(blank=True, max_length=120, verbose_name="GTS details")),
                (
                    "agency",
                    models.ForeignKey(
                        blank=True,
                        help_text="If registered.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.agency",
                        verbose_name="agency",
                    ),
                ),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="contacts",
                        to="exercises.application",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ExtraPoint",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=60)),
                ("latitude", models.FloatField()),
                ("longitude", models.FloatField()),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="points",
                        to="exercises.application",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Letter",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("first_announcement", "Announcement"),
                            ("contact_list", "Contact list"),
                            ("second_announcement", "Second announcement"),
                            ("moved", "New date"),
                            ("cancelled", "Cancellation"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "message",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="letter",
                        to="dissemination.message",
                    ),
                ),
                (
                    "test",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="letters",
                        to="exercises.communicationtest",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Need",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "asset",
                    models.CharField(
                        choices=[
                            ("pumping", "High capacity pumping"),
                            ("purification", "Water purification"),
                            ("medium_usar", "Medium urban search and rescue"),
                            ("heavy_usar", "Heavy urban search and rescue"),
                            ("fire_helicopters", "Aerial forest firefighting with helicopters"),
                            ("fire_airplanes", "Aerial forest firefighting with airplanes"),
                            ("medical_post", "Advanced medical post"),
                            ("surgical_post", "Advanced medical post with surgery"),
                            ("field_hospital", "Field hospital"),
                            ("evacuation", "Medical aerial evacuation of disaster victims"),
                            ("shelter", "Emergency temporary shelter"),
                            (
                                "cbrn_detection",
                                "Chemical, biological, radiological and nuclear (CBRN) detection and sampling",
                            ),
                            ("cbrn_rescue", "Search and rescue in CBRN conditions"),
                            ("fire_ground", "Ground forest firefighting"),
                            ("fire_vehicles", "Ground forest firefighting with vehicles"),
                            ("flood_containment", "Flood containment"),
                            ("flood_boats", "Flood rescue with boats"),
                            ("support_team", "Technical assistance and support team"),
                            ("team", "Another team"),
                            ("items", "Items"),
                            ("mapping", "Mapping service"),
                        ],
                        max_length=20,
                        verbose_name="type",
                    ),
                ),
                (
                    "quantity",
                    models.PositiveIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(100000000),
                        ],
                        verbose_name="how many",
                    ),
                ),
                ("details", models.CharField(blank=True, max_length=300)),
                (
                    "request",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="needs",
                        to="exercises.assistancerequest",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.AddField(
            model_name="assistanceoffer",
            name="need",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="offers",
                to="exercises.need",
            ),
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
        migrations.CreateModel(
            name="Run",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("speed", models.PositiveSmallIntegerField(default=1)),
                ("is_automatic", models.BooleanField(default=True)),
                ("uses_gts", models.BooleanField(default=False)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("running", "Running"),
                            ("paused", "Paused"),
                            ("held", "Held"),
                            ("suspended", "Suspended"),
                            ("ended", "Ended"),
                        ],
                        default="running",
                        max_length=10,
                    ),
                ),
                (
                    "reason",
                    models.TextField(
                        blank=True, help_text="Why it stands still. For controllers only."
                    ),
                ),
                (
                    "announced",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("running", "Running"),
                            ("paused", "Paused"),
                            ("held", "Held"),
                            ("suspended", "Suspended"),
                            ("ended", "Ended"),
                        ],
                        help_text="The state that participants know of.",
                        max_length=10,
                    ),
                ),
                ("t0", models.DateTimeField(help_text="The origin time, as the messages give it.")),
                (
                    "clock",
                    models.DurationField(
                        help_text="The time after T0 in the story, at clock_set_at."
                    ),
                ),
                ("clock_set_at", models.DateTimeField()),
                (
                    "cleared_at",
                    models.DateTimeField(
                        help_text="A person has weighed every real event until then."
                    ),
                ),
                (
                    "assessing_until",
                    models.DateTimeField(help_text="A lease on the slow work.", null=True),
                ),
                ("started_at", models.DateTimeField()),
                ("ended_at", models.DateTimeField(null=True)),
                (
                    "event",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="run",
                        to="bulletins.event",
                    ),
                ),
                (
                    "operator",
                    models.ForeignKey(
                        help_text="In whose name it sends by itself.",
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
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
                ("recipients", models.ManyToManyField(related_name="+", to="contacts.agency")),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="LogLine",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("action", models.CharField(max_length=20)),
                ("text", models.TextField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "user",
                    models.ForeignKey(
                        help_text="Empty if the portal did it.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="log",
                        to="exercises.run",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Scenario",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("title", models.CharField(max_length=120, verbose_name="title")),
                (
                    "background",
                    models.TextField(
                        blank=True,
                        help_text="The history and the tectonics, in brief.",
                        max_length=4000,
                        verbose_name="background",
                    ),
                ),
                ("starts_at", models.DateTimeField()),
                ("t0", models.DateTimeField(help_text="When the earthquake is planned to happen.")),
                ("ends_at", models.DateTimeField()),
                (
                    "has_phase_b",
                    models.BooleanField(
                        default=True, verbose_name="Phase B: countries pass the alert on"
                    ),
                ),
                ("phase_c_starts_at", models.DateTimeField(blank=True, null=True)),
                ("phase_c_ends_at", models.DateTimeField(blank=True, null=True)),
                (
                    "includes_subscribers",
                    models.BooleanField(
                        default=True,
                        verbose_name="The provider's subscribers get the messages, whether or not they apply",
                    ),
                ),
                ("latitude", models.FloatField()),
                ("longitude", models.FloatField()),
                ("depth_km", models.FloatField()),
                ("magnitude", models.FloatField()),
                ("place", models.CharField(blank=True, max_length=60, verbose_name="place")),
                (
                    "revision",
                    models.PositiveIntegerField(
                        default=0, help_text="Tells calendars of a change."
                    ),
                ),
                (
                    "provider",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="scenarios",
                        to="contacts.provider",
                        verbose_name="provider",
                    ),
                ),
            ],
            options={
                "ordering": ["starts_at", "pk"],
            },
        ),
        migrations.AddField(
            model_name="run",
            name="scenario",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="runs",
                to="exercises.scenario",
            ),
        ),
        migrations.CreateModel(
            name="Rehearsal",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "cues_data",
                    models.JSONField(help_text="The schedule's bulletins, as they stood."),
                ),
                ("started_at", models.DateTimeField()),
                (
                    "event",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="rehearsal",
                        to="bulletins.event",
                    ),
                ),
                (
                    "operator",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "scenario",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rehearsals",
                        to="exercises.scenario",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Package",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        default="waiting",
                        max_length=10,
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
                ("percent", models.PositiveSmallIntegerField(default=0)),
                ("step", models.CharField(blank=True, max_length=60)),
                ("problem", models.TextField(blank=True)),
                (
                    "inputs",
                    models.JSONField(
                        default=dict, help_text="A digest of each thing that it rests on."
                    ),
                ),
                ("pdf", models.BinaryField(default=b"")),
                ("charts", models.JSONField(default=dict, help_text="By name, as SVG.")),
                ("finished_at", models.DateTimeField(null=True)),
                (
                    "scenario",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="packages",
                        to="exercises.scenario",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="NationalEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "minutes",
                    models.IntegerField(
                        help_text="T0 is the earthquake. Write -30 for half an hour before it.",
                        validators=[
                            django.core.validators.MinValueValidator(-1440),
                            django.core.validators.MaxValueValidator(2880),
                        ],
                        verbose_name="minutes after T0",
                    ),
                ),
                ("title", models.CharField(max_length=200, verbose_name="what happens")),
                (
                    "responsible",
                    models.CharField(blank=True, max_length=120, verbose_name="who acts"),
                ),
                (
                    "expected_action",
                    models.TextField(blank=True, max_length=1000, verbose_name="expected action"),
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
                    "scenario",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="national_entries",
                        to="exercises.scenario",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "national entries",
                "ordering": ["minutes", "pk"],
            },
        ),
        migrations.CreateModel(
            name="NationalAction",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("text", models.TextField(max_length=2000)),
                ("happened_at", models.DateTimeField()),
                (
                    "after",
                    models.DurationField(
                        help_text="After T0, by the run's clock, if known.", null=True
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
                    "entry",
                    models.ForeignKey(
                        help_text="It did this.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="actions",
                        to="exercises.nationalentry",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="exercises.run",
                    ),
                ),
                (
                    "scenario",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="national_actions",
                        to="exercises.scenario",
                    ),
                ),
            ],
            options={
                "ordering": ["happened_at", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Entry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "minutes",
                    models.IntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(-1440),
                            django.core.validators.MaxValueValidator(2880),
                        ],
                        verbose_name="minutes after T0",
                    ),
                ),
                (
                    "type",
                    models.CharField(
                        choices=[("bulletin", "Bulletin"), ("inject", "Inject"), ("note", "Note")],
                        max_length=10,
                    ),
                ),
                ("title", models.CharField(max_length=100, verbose_name="title")),
                ("text", models.TextField(blank=True, max_length=2000, verbose_name="text")),
                (
                    "expected_action",
                    models.TextField(blank=True, max_length=500, verbose_name="expected action"),
                ),
                (
                    "kind",
                    models.CharField(
                        blank=True,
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
                        help_text="Empty for the one the rules propose.",
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                (
                    "magnitude",
                    models.FloatField(blank=True, null=True, verbose_name="revised magnitude"),
                ),
                ("readings_data", models.JSONField(blank=True, default=list)),
                (
                    "addressees",
                    models.ManyToManyField(
                        blank=True,
                        help_text="Of an inject. Empty for all.",
                        related_name="+",
                        to="contacts.agency",
                    ),
                ),
                (
                    "scenario",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="entries",
                        to="exercises.scenario",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "entries",
                "ordering": ["minutes", "pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Choice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "phase_b",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("orientation", "Orientation seminar"),
                            ("drill", "Drill"),
                            ("table_top", "Table-top exercise"),
                            ("functional", "Functional exercise"),
                            ("full_scale", "Full-scale exercise"),
                        ],
                        max_length=12,
                    ),
                ),
                (
                    "phase_c",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("requesting", "Asks for assistance"),
                            ("offering", "Offers assistance"),
                        ],
                        max_length=12,
                    ),
                ),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="choices",
                        to="exercises.application",
                    ),
                ),
                (
                    "scenario",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="choices",
                        to="exercises.scenario",
                    ),
                ),
            ],
            options={
                "ordering": ["scenario__starts_at", "pk"],
            },
        ),
        migrations.AddField(
            model_name="assistancerequest",
            name="scenario",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="assistance_requests",
                to="exercises.scenario",
            ),
        ),
        migrations.CreateModel(
            name="Step",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "minutes",
                    models.IntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(-1440),
                            django.core.validators.MaxValueValidator(2880),
                        ],
                        verbose_name="minutes after T0",
                    ),
                ),
                (
                    "type",
                    models.CharField(
                        choices=[("bulletin", "Bulletin"), ("inject", "Inject"), ("note", "Note")],
                        max_length=10,
                    ),
                ),
                ("title", models.CharField(max_length=100, verbose_name="title")),
                ("text", models.TextField(blank=True, max_length=2000, verbose_name="text")),
                (
                    "expected_action",
                    models.TextField(blank=True, max_length=500, verbose_name="expected action"),
                ),
                (
                    "kind",
                    models.CharField(
                        blank=True,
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
                        help_text="Empty for the one the rules propose.",
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                (
                    "magnitude",
                    models.FloatField(blank=True, null=True, verbose_name="revised magnitude"),
                ),
                ("readings_data", models.JSONField(blank=True, default=list)),
                (
                    "planned_minutes",
                    models.IntegerField(help_text="Empty if added during the run.", null=True),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[("pending", "Pending"), ("done", "Done"), ("skipped", "Skipped")],
                        default="pending",
                        max_length=10,
                    ),
                ),
                (
                    "due_at",
                    models.DateTimeField(
                        help_text="When the run's clock called for it.", null=True
                    ),
                ),
                ("done_at", models.DateTimeField(null=True)),
                (
                    "done_after",
                    models.DurationField(help_text="After T0, by the run's clock.", null=True),
                ),
                (
                    "addressees",
                    models.ManyToManyField(
                        blank=True,
                        help_text="Of an inject. Empty for all.",
                        related_name="+",
                        to="contacts.agency",
                    ),
                ),
                (
                    "bulletin",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="step",
                        to="bulletins.bulletin",
                    ),
                ),
                (
                    "done_by",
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
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="step",
                        to="dissemination.message",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="steps",
                        to="exercises.run",
                    ),
                ),
            ],
            options={
                "ordering": ["minutes", "pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Tick",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(help_text="A timeline.StepKey.", max_length=30)),
                ("done_at", models.DateTimeField()),
                (
                    "agency",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="contacts.agency",
                    ),
                ),
                (
                    "test",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="ticks",
                        to="exercises.communicationtest",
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
            ],
        ),
        migrations.CreateModel(
            name="WaveExercise",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("title", models.CharField(max_length=120, verbose_name="title")),
                (
                    "region",
                    models.CharField(
                        choices=[
                            ("neamtws", "North-eastern Atlantic and Mediterranean (NEAMTWS)"),
                            ("iotwms", "Indian Ocean (IOTWMS)"),
                        ],
                        max_length=10,
                        verbose_name="region",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("announced", "Announced"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="draft",
                        max_length=10,
                    ),
                ),
                (
                    "description",
                    models.TextField(blank=True, max_length=4000, verbose_name="description"),
                ),
                ("starts_on", models.DateField(verbose_name="first day")),
                ("ends_on", models.DateField(verbose_name="last day")),
                ("apply_by", models.DateField(verbose_name="applications are due by")),
                (
                    "helpdesk_email",
                    models.EmailField(max_length=254, verbose_name="helpdesk e-mail"),
                ),
                (
                    "helpdesk_telephone",
                    models.CharField(blank=True, max_length=30, verbose_name="helpdesk telephone"),
                ),
                (
                    "website",
                    models.URLField(blank=True, help_text="Where the public can read more."),
                ),
                (
                    "revision",
                    models.PositiveIntegerField(
                        default=0, help_text="Tells calendars of a change."
                    ),
                ),
                ("announced_at", models.DateTimeField(null=True)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "coordination_centre",
                    models.ForeignKey(
                        blank=True,
                        help_text="It gets every message, and in phase C the requests for assistance.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.agency",
                        verbose_name="coordination centre",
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
                    "documents",
                    models.ManyToManyField(blank=True, related_name="+", to="common.attachment"),
                ),
                (
                    "team",
                    models.ManyToManyField(
                        blank=True,
                        help_text="With the secretariat, they plan, conduct and evaluate the exercise.",
                        related_name="wave_exercises",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="exercise team",
                    ),
                ),
            ],
            options={
                "ordering": ["starts_on", "pk"],
            },
        ),
        migrations.AddField(
            model_name="scenario",
            name="exercise",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="scenarios",
                to="exercises.waveexercise",
            ),
        ),
        migrations.CreateModel(
            name="Reminder",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=20)),
                ("due_on", models.DateField()),
                (
                    "exercise",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="reminders",
                        to="exercises.waveexercise",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PressRelease",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("text", models.TextField(max_length=20000)),
                (
                    "prepared",
                    models.TextField(
                        help_text="What the portal proposed when this was last saved."
                    ),
                ),
                ("edited_at", models.DateTimeField()),
                (
                    "country",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.country",
                    ),
                ),
                (
                    "edited_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "exercise",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="press_releases",
                        to="exercises.waveexercise",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Objective",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveSmallIntegerField()),
                ("text", models.CharField(max_length=500)),
                (
                    "exercise",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="objectives",
                        to="exercises.waveexercise",
                    ),
                ),
            ],
            options={
                "ordering": ["number", "pk"],
            },
        ),
        migrations.AddField(
            model_name="application",
            name="exercise",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="applications",
                to="exercises.waveexercise",
            ),
        ),
        migrations.AddConstraint(
            model_name="participant",
            constraint=models.UniqueConstraint(fields=("test", "agency"), name="listed_once"),
        ),
        migrations.AddConstraint(
            model_name="run",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "ended"), _negated=True),
                fields=("provider",),
                name="one_run_at_a_time",
            ),
        ),
        migrations.AddConstraint(
            model_name="package",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "running")),
                fields=("state",),
                name="one_package_is_built",
            ),
        ),
        migrations.AddConstraint(
            model_name="choice",
            constraint=models.UniqueConstraint(
                fields=("application", "scenario"), name="chosen_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="assistancerequest",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "closed"), _negated=True),
                fields=("scenario", "country"),
                name="one_request_for_assistance_at_a_time",
            ),
        ),
        migrations.AddConstraint(
            model_name="tick",
            constraint=models.UniqueConstraint(
                fields=("test", "key", "agency"), name="agency_ticks_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="tick",
            constraint=models.UniqueConstraint(
                condition=models.Q(("agency", None)), fields=("test", "key"), name="ticked_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="waveexercise",
            constraint=models.CheckConstraint(
                condition=models.Q(("ends_on__gte", models.F("starts_on"))),
                name="exercise_ends_after_it_starts",
                violation_error_message="The last day cannot come before the first.",
            ),
        ),
        migrations.AddConstraint(
            model_name="scenario",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("starts_at__lte", models.F("t0")), ("t0__lt", models.F("ends_at"))
                ),
                name="earthquake_is_in_its_slot",
            ),
        ),
        migrations.AddConstraint(
            model_name="scenario",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("phase_c_ends_at", None), ("phase_c_starts_at", None)),
                    models.Q(
                        ("phase_c_ends_at__isnull", False),
                        ("phase_c_starts_at__isnull", False),
                        ("phase_c_starts_at__lt", models.F("phase_c_ends_at")),
                    ),
                    _connector="OR",
                ),
                name="phase_c_has_a_whole_slot",
            ),
        ),
        migrations.AddConstraint(
            model_name="reminder",
            constraint=models.UniqueConstraint(
                fields=("exercise", "kind", "due_on"), name="reminded_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="pressrelease",
            constraint=models.UniqueConstraint(
                fields=("exercise", "country"), name="one_release_per_country"
            ),
        ),
        migrations.AddConstraint(
            model_name="application",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "accepted")),
                fields=("exercise", "country"),
                name="one_application_in_force",
            ),
        ),
        migrations.AddConstraint(
            model_name="application",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state__in", ["waiting", "returned"])),
                fields=("exercise", "country"),
                name="one_application_undecided",
            ),
        ),
    ]
