import django.contrib.auth.models
import django.contrib.auth.validators
import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import common.languages


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
        ("common", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Agency",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("acronym", models.CharField(max_length=20)),
                ("name", models.CharField(max_length=200)),
                (
                    "is_ntwc",
                    models.BooleanField(
                        default=False, verbose_name="National Tsunami Warning Centre"
                    ),
                ),
                (
                    "is_twfp",
                    models.BooleanField(default=False, verbose_name="Tsunami Warning Focal Point"),
                ),
                (
                    "is_tnc",
                    models.BooleanField(default=False, verbose_name="Tsunami National Contact"),
                ),
                (
                    "is_civil_protection",
                    models.BooleanField(default=False, verbose_name="Civil protection"),
                ),
                ("is_observer", models.BooleanField(default=False, verbose_name="Observer")),
                (
                    "place",
                    models.CharField(
                        blank=True,
                        help_text="Only if the agency does not serve the whole coast: a remote island, say.",
                        max_length=100,
                        verbose_name="Place in the country",
                    ),
                ),
                (
                    "has_gts",
                    models.BooleanField(
                        default=False,
                        verbose_name="The agency is connected to the Global Telecommunication System (GTS)",
                    ),
                ),
                (
                    "shares_details",
                    models.BooleanField(
                        default=False, verbose_name="Other focal points may see these details"
                    ),
                ),
                ("comments", models.TextField(blank=True, max_length=2000)),
                (
                    "language",
                    models.CharField(
                        choices=common.languages.offered,
                        default="en",
                        help_text="Of the portal's own mails and SMS to duty addresses, to named contacts and to staff who have chosen none. Bulletins are always in English.",
                        max_length=10,
                        verbose_name="language",
                    ),
                ),
                (
                    "confirmed_at",
                    models.DateTimeField(
                        editable=False,
                        help_text="When it last said that its details are right.",
                        null=True,
                    ),
                ),
                ("asked_at", models.DateTimeField(editable=False, null=True)),
            ],
            options={
                "verbose_name_plural": "agencies",
                "ordering": ["country__name", "acronym"],
            },
        ),
        migrations.CreateModel(
            name="Country",
            fields=[
                (
                    "code",
                    models.CharField(
                        max_length=2,
                        primary_key=True,
                        serialize=False,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[A-Z]{2}\\Z", "Give the two capital letters of ISO 3166."
                            )
                        ],
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        help_text="As bulletins print it.", max_length=60, unique=True
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "countries",
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="User",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                (
                    "last_login",
                    models.DateTimeField(blank=True, null=True, verbose_name="last login"),
                ),
                (
                    "is_superuser",
                    models.BooleanField(
                        default=False,
                        help_text="Designates that this user has all permissions without explicitly assigning them.",
                        verbose_name="superuser status",
                    ),
                ),
                (
                    "username",
                    models.CharField(
                        error_messages={"unique": "A user with that username already exists."},
                        help_text="Required. 150 characters or fewer. Letters, digits and @/./+/-/_ only.",
                        max_length=150,
                        unique=True,
                        validators=[django.contrib.auth.validators.UnicodeUsernameValidator()],
                        verbose_name="username",
                    ),
                ),
                (
                    "first_name",
                    models.CharField(blank=True, max_length=150, verbose_name="first name"),
                ),
                (
                    "last_name",
                    models.CharField(blank=True, max_length=150, verbose_name="last name"),
                ),
                (
                    "email",
                    models.EmailField(blank=True, max_length=254, verbose_name="email address"),
                ),
                (
                    "is_staff",
                    models.BooleanField(
                        default=False,
                        help_text="Designates whether the user can log into this admin site.",
                        verbose_name="staff status",
                    ),
                ),
                (
                    "is_active",
                    models.BooleanField(
                        default=True,
                        help_text="Designates whether this user should be treated as active. Unselect this instead of deleting accounts.",
                        verbose_name="active",
                    ),
                ),
                (
                    "date_joined",
                    models.DateTimeField(
                        default=django.utils.timezone.now, verbose_name="date joined"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("operator", "Watch operator"),
                            ("focal_point", "Duty staff"),
                            ("secretariat", "Secretariat"),
                            ("viewer", "Viewer"),
                        ],
                        max_length=12,
                    ),
                ),
                (
                    "is_manager",
                    models.BooleanField(
                        default=False,
                        help_text="Looks after the agency's accounts and tokens.",
                        verbose_name="manager",
                    ),
                ),
                (
                    "language",
                    models.CharField(
                        blank=True,
                        choices=common.languages.offered,
                        help_text="Empty until the person chooses one.",
                        max_length=10,
                    ),
                ),
                (
                    "password_changed_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
                ("password_reminded_at", models.DateTimeField(editable=False, null=True)),
                ("session_epoch", models.PositiveIntegerField(default=0, editable=False)),
                (
                    "groups",
                    models.ManyToManyField(
                        blank=True,
                        help_text="The groups this user belongs to. A user will get all permissions granted to each of their groups.",
                        related_name="user_set",
                        related_query_name="user",
                        to="auth.group",
                        verbose_name="groups",
                    ),
                ),
                (
                    "user_permissions",
                    models.ManyToManyField(
                        blank=True,
                        help_text="Specific permissions for this user.",
                        related_name="user_set",
                        related_query_name="user",
                        to="auth.permission",
                        verbose_name="user permissions",
                    ),
                ),
                (
                    "agency",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="people",
                        to="contacts.agency",
                    ),
                ),
            ],
            managers=[
                ("objects", django.contrib.auth.models.UserManager()),
            ],
        ),
        migrations.CreateModel(
            name="ApiToken",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=80)),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                ("scopes", models.JSONField(default=list)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "expires_at",
                    models.DateTimeField(help_text="Empty only in the demo.", null=True),
                ),
                ("last_used_at", models.DateTimeField(null=True)),
                ("reminded_at", models.DateTimeField(null=True)),
                ("revoked_at", models.DateTimeField(null=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="tokens",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "API token",
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="ContactPerson",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "function",
                    models.CharField(
                        choices=[
                            ("twfp", "Tsunami Warning Focal Point"),
                            ("tnc", "Tsunami National Contact"),
                            ("provider", "Provider"),
                        ],
                        max_length=10,
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=120)),
                ("position", models.CharField(blank=True, max_length=120)),
                ("telephone", models.CharField(blank=True, max_length=30)),
                ("fax", models.CharField(blank=True, max_length=30)),
                ("mobile", models.CharField(blank=True, max_length=30)),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="e-mail")),
                ("postal_address", models.TextField(blank=True, max_length=400)),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="contact_people",
                        to="contacts.agency",
                    ),
                ),
            ],
            options={
                "ordering": ["agency_id", "-function"],
            },
        ),
        migrations.CreateModel(
            name="CoastAttribution",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("stretch", models.SlugField(max_length=80, unique=True)),
                ("changed_at", models.DateTimeField(auto_now=True)),
                (
                    "changed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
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
        ),
        migrations.CreateModel(
            name="ChangeRequest",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "form",
                    models.CharField(
                        choices=[
                            ("twfp", "Tsunami Warning Focal Point"),
                            ("tnc", "Tsunami National Contact"),
                            ("provider", "Provider"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "before",
                    models.JSONField(help_text="The form's fields as the proposer saw them."),
                ),
                ("after", models.JSONField(help_text="The form's fields as proposed.")),
                (
                    "version",
                    models.PositiveSmallIntegerField(
                        default=1, help_text="Rises with each correction."
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("submitted", "With the secretariat"),
                            ("validating", "Awaiting validation"),
                            ("returned", "Returned for correction"),
                            ("approved", "Approved"),
                            ("rejected", "Rejected"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="submitted",
                        max_length=10,
                    ),
                ),
                (
                    "came_through",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("foreign_minister", "Minister of Foreign Affairs"),
                            ("national_commission", "Head of the UNESCO National Commission"),
                            ("permanent_delegate", "Permanent Delegate to UNESCO"),
                            ("ioc_focal_point", "IOC focal point"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "validated_by",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("foreign_minister", "Minister of Foreign Affairs"),
                            ("national_commission", "Head of the UNESCO National Commission"),
                            ("permanent_delegate", "Permanent Delegate to UNESCO"),
                            ("ioc_focal_point", "IOC focal point"),
                        ],
                        max_length=20,
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "agency",
                    models.ForeignKey(
                        help_text="Empty for a new agency, until it is approved.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="change_requests",
                        to="contacts.agency",
                    ),
                ),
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
                    "scan",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="common.attachment",
                    ),
                ),
                (
                    "validation",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="common.attachment",
                    ),
                ),
                (
                    "country",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="contacts.country",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.AddField(
            model_name="agency",
            name="country",
            field=models.ForeignKey(
                blank=True,
                help_text="Empty for an international body.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="agencies",
                to="contacts.country",
            ),
        ),
        migrations.CreateModel(
            name="ForecastPoint",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=60)),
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
                (
                    "origin",
                    models.CharField(
                        choices=[
                            ("nominated", "Nominated by the country"),
                            ("town", "Coastal town, until the country nominates points"),
                        ],
                        default="nominated",
                        max_length=12,
                    ),
                ),
                (
                    "country",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="forecast_points",
                        to="contacts.country",
                    ),
                ),
            ],
            options={
                "ordering": ["country_id", "name"],
            },
        ),
        migrations.CreateModel(
            name="HistoricalAddress",
            fields=[
                (
                    "id",
                    models.BigIntegerField(
                        auto_created=True, blank=True, db_index=True, verbose_name="ID"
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
                ("value", models.CharField(max_length=254, verbose_name="address")),
                (
                    "rank",
                    models.PositiveSmallIntegerField(
                        default=1, help_text="1 is the channel's primary."
                    ),
                ),
                (
                    "preference",
                    models.PositiveSmallIntegerField(
                        default=100,
                        editable=False,
                        help_text="Its place on the form, among all channels.",
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.TextField(null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "agency",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="contacts.agency",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical address",
                "verbose_name_plural": "historical addresses",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalAgency",
            fields=[
                (
                    "id",
                    models.BigIntegerField(
                        auto_created=True, blank=True, db_index=True, verbose_name="ID"
                    ),
                ),
                ("acronym", models.CharField(max_length=20)),
                ("name", models.CharField(max_length=200)),
                (
                    "is_ntwc",
                    models.BooleanField(
                        default=False, verbose_name="National Tsunami Warning Centre"
                    ),
                ),
                (
                    "is_twfp",
                    models.BooleanField(default=False, verbose_name="Tsunami Warning Focal Point"),
                ),
                (
                    "is_tnc",
                    models.BooleanField(default=False, verbose_name="Tsunami National Contact"),
                ),
                (
                    "is_civil_protection",
                    models.BooleanField(default=False, verbose_name="Civil protection"),
                ),
                ("is_observer", models.BooleanField(default=False, verbose_name="Observer")),
                (
                    "place",
                    models.CharField(
                        blank=True,
                        help_text="Only if the agency does not serve the whole coast: a remote island, say.",
                        max_length=100,
                        verbose_name="Place in the country",
                    ),
                ),
                (
                    "has_gts",
                    models.BooleanField(
                        default=False,
                        verbose_name="The agency is connected to the Global Telecommunication System (GTS)",
                    ),
                ),
                (
                    "shares_details",
                    models.BooleanField(
                        default=False, verbose_name="Other focal points may see these details"
                    ),
                ),
                ("comments", models.TextField(blank=True, max_length=2000)),
                (
                    "language",
                    models.CharField(
                        choices=common.languages.offered,
                        default="en",
                        help_text="Of the portal's own mails and SMS to duty addresses, to named contacts and to staff who have chosen none. Bulletins are always in English.",
                        max_length=10,
                        verbose_name="language",
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.TextField(null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "country",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        help_text="Empty for an international body.",
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="contacts.country",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical agency",
                "verbose_name_plural": "historical agencies",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalContactPerson",
            fields=[
                (
                    "id",
                    models.BigIntegerField(
                        auto_created=True, blank=True, db_index=True, verbose_name="ID"
                    ),
                ),
                (
                    "function",
                    models.CharField(
                        choices=[
                            ("twfp", "Tsunami Warning Focal Point"),
                            ("tnc", "Tsunami National Contact"),
                            ("provider", "Provider"),
                        ],
                        max_length=10,
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=120)),
                ("position", models.CharField(blank=True, max_length=120)),
                ("telephone", models.CharField(blank=True, max_length=30)),
                ("fax", models.CharField(blank=True, max_length=30)),
                ("mobile", models.CharField(blank=True, max_length=30)),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="e-mail")),
                ("postal_address", models.TextField(blank=True, max_length=400)),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.TextField(null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "agency",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="contacts.agency",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical contact person",
                "verbose_name_plural": "historical contact persons",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalForecastPoint",
            fields=[
                (
                    "id",
                    models.BigIntegerField(
                        auto_created=True, blank=True, db_index=True, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=60)),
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
                (
                    "origin",
                    models.CharField(
                        choices=[
                            ("nominated", "Nominated by the country"),
                            ("town", "Coastal town, until the country nominates points"),
                        ],
                        default="nominated",
                        max_length=12,
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.TextField(null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "country",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="contacts.country",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical forecast point",
                "verbose_name_plural": "historical forecast points",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalProvider",
            fields=[
                (
                    "id",
                    models.BigIntegerField(
                        auto_created=True, blank=True, db_index=True, verbose_name="ID"
                    ),
                ),
                (
                    "region",
                    models.CharField(
                        choices=[
                            ("neamtws", "North-eastern Atlantic and Mediterranean (NEAMTWS)"),
                            ("iotwms", "Indian Ocean (IOTWMS)"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "bulletin_name",
                    models.CharField(
                        help_text="The second line of a bulletin: NEAM XXX TSUNAMI WATCH PROVIDER.",
                        max_length=69,
                    ),
                ),
                ("sender_email", models.EmailField(max_length=254, verbose_name="sending address")),
                ("reply_email", models.EmailField(max_length=254, verbose_name="reply address")),
                ("fax_number", models.CharField(blank=True, max_length=30)),
                (
                    "other_fax_numbers",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text="Every other line that its faxes may come from.",
                    ),
                ),
                ("fax_id", models.CharField(blank=True, max_length=60, verbose_name="fax ID code")),
                (
                    "gts_centre",
                    models.CharField(
                        blank=True,
                        help_text="CCCC in a heading.",
                        max_length=4,
                        verbose_name="GTS location indicator",
                    ),
                ),
                (
                    "wis2_centre",
                    models.CharField(
                        blank=True, max_length=60, verbose_name="WIS2 centre identifier"
                    ),
                ),
                (
                    "needs_second_person",
                    models.BooleanField(
                        default=False,
                        help_text="An operator who is alone can still issue, and must then give a reason.",
                        verbose_name="Live bulletins need a second person",
                    ),
                ),
                (
                    "acknowledge_within",
                    models.PositiveSmallIntegerField(
                        default=10,
                        help_text="After this, a silent country under alert rises to the top of the board.",
                        verbose_name="Minutes to acknowledge",
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.TextField(null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "agency",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="contacts.agency",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical provider",
                "verbose_name_plural": "historical providers",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="Invitation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("email", models.EmailField(max_length=254)),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("operator", "Watch operator"),
                            ("focal_point", "Duty staff"),
                            ("secretariat", "Secretariat"),
                            ("viewer", "Viewer"),
                        ],
                        max_length=12,
                    ),
                ),
                ("is_manager", models.BooleanField(default=False)),
                (
                    "language",
                    models.CharField(choices=common.languages.offered, default="en", max_length=10),
                ),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                ("expires_at", models.DateTimeField()),
                ("accepted_at", models.DateTimeField(null=True)),
                ("revoked_at", models.DateTimeField(null=True)),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="invitations",
                        to="contacts.agency",
                    ),
                ),
                (
                    "invited_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="invitations_sent",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Provider",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "region",
                    models.CharField(
                        choices=[
                            ("neamtws", "North-eastern Atlantic and Mediterranean (NEAMTWS)"),
                            ("iotwms", "Indian Ocean (IOTWMS)"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "bulletin_name",
                    models.CharField(
                        help_text="The second line of a bulletin: NEAM XXX TSUNAMI WATCH PROVIDER.",
                        max_length=69,
                    ),
                ),
                ("sender_email", models.EmailField(max_length=254, verbose_name="sending address")),
                ("reply_email", models.EmailField(max_length=254, verbose_name="reply address")),
                ("fax_number", models.CharField(blank=True, max_length=30)),
                (
                    "other_fax_numbers",
                    models.JSONField(
                        blank=True,
                        default=list,
                        help_text="Every other line that its faxes may come from.",
                    ),
                ),
                ("fax_id", models.CharField(blank=True, max_length=60, verbose_name="fax ID code")),
                (
                    "gts_centre",
                    models.CharField(
                        blank=True,
                        help_text="CCCC in a heading.",
                        max_length=4,
                        verbose_name="GTS location indicator",
                    ),
                ),
                (
                    "wis2_centre",
                    models.CharField(
                        blank=True, max_length=60, verbose_name="WIS2 centre identifier"
                    ),
                ),
                (
                    "needs_second_person",
                    models.BooleanField(
                        default=False,
                        help_text="An operator who is alone can still issue, and must then give a reason.",
                        verbose_name="Live bulletins need a second person",
                    ),
                ),
                (
                    "acknowledge_within",
                    models.PositiveSmallIntegerField(
                        default=10,
                        help_text="After this, a silent country under alert rises to the top of the board.",
                        verbose_name="Minutes to acknowledge",
                    ),
                ),
                (
                    "agency",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="provider",
                        to="contacts.agency",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="HistoricalSubscription",
            fields=[
                (
                    "id",
                    models.BigIntegerField(
                        auto_created=True, blank=True, db_index=True, verbose_name="ID"
                    ),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.TextField(null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "agency",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="contacts.agency",
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "provider",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="contacts.provider",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical subscription",
                "verbose_name_plural": "historical subscriptions",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="RequestStep",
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
                            ("submitted", "With the secretariat"),
                            ("validating", "Awaiting validation"),
                            ("returned", "Returned for correction"),
                            ("approved", "Approved"),
                            ("rejected", "Rejected"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        max_length=10,
                    ),
                ),
                ("note", models.TextField(blank=True)),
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
                    "request",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="steps",
                        to="contacts.changerequest",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Subscription",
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
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="subscriptions",
                        to="contacts.agency",
                    ),
                ),
                (
                    "provider",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="subscriptions",
                        to="contacts.provider",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Address",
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
                ("value", models.CharField(max_length=254, verbose_name="address")),
                (
                    "rank",
                    models.PositiveSmallIntegerField(
                        default=1, help_text="1 is the channel's primary."
                    ),
                ),
                (
                    "preference",
                    models.PositiveSmallIntegerField(
                        default=100,
                        editable=False,
                        help_text="Its place on the form, among all channels.",
                    ),
                ),
                (
                    "confirmed_at",
                    models.DateTimeField(
                        editable=False,
                        help_text="When someone showed that it reaches them.",
                        null=True,
                    ),
                ),
                ("asked_at", models.DateTimeField(editable=False, null=True)),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="addresses",
                        to="contacts.agency",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "addresses",
                "ordering": ["agency_id", "channel", "rank", "pk"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("agency", "channel", "value"), name="address_once"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("rank__gte", 1)), name="ranks_start_at_one"
                    ),
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("agency__isnull", True), ("role", "")),
                    models.Q(("agency__isnull", False), models.Q(("role", ""), _negated=True)),
                    _connector="OR",
                ),
                name="role_comes_with_agency",
                violation_error_message="Give both a role and an agency, or neither.",
            ),
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("is_manager", False), ("agency__isnull", False), _connector="OR"
                ),
                name="manager_has_agency",
                violation_error_message="A manager must belong to an agency.",
            ),
        ),
        migrations.AddConstraint(
            model_name="user",
            constraint=models.UniqueConstraint(
                condition=models.Q(("is_active", True), models.Q(("email", ""), _negated=True)),
                fields=("email",),
                name="one_open_account_per_mailbox",
                violation_error_message="Another open account has this e-mail address.",
            ),
        ),
        migrations.AddConstraint(
            model_name="contactperson",
            constraint=models.UniqueConstraint(
                fields=("agency", "function"), name="one_contact_per_function"
            ),
        ),
        migrations.AddConstraint(
            model_name="agency",
            constraint=models.UniqueConstraint(
                fields=("country", "acronym"), name="one_agency_per_acronym"
            ),
        ),
        migrations.AddConstraint(
            model_name="forecastpoint",
            constraint=models.UniqueConstraint(
                fields=("country", "name"), name="one_point_per_name"
            ),
        ),
        migrations.AddConstraint(
            model_name="forecastpoint",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("latitude__range", (-90, 90)), ("longitude__range", (-180, 180))
                ),
                name="point_is_on_earth",
            ),
        ),
        migrations.AddConstraint(
            model_name="subscription",
            constraint=models.UniqueConstraint(
                fields=("agency", "provider"), name="subscribed_once"
            ),
        ),
    ]
