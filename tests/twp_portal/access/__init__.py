"""Who is admitted to each URL. ``test_access`` walks them all.

Each module here has ``ADMITTED``, from "METHOD path/{name}/" to the users let in, and a function
``objects(registry)`` that gives the names' values. The objects belong to the provider ALPHA and to
the Greek agency. The users "greek" and "french" manage their agencies.
"""

OPERATOR = {"operator"}
OPERATORS = OPERATOR | {"other_operator"}
SECRETARIAT = {"secretariat"}
ORGANISERS = OPERATOR | SECRETARIAT
OVERSEERS = OPERATORS | SECRETARIAT
GREEK_STAFF = {"greek", "viewer"}
MANAGERS = SECRETARIAT | {"greek"}  # Of the Greek agency and its country.
TAKING_PART = ORGANISERS | GREEK_STAFF | {"french"}  # In a communication test.
NATIONAL = {"greek", "french"}
ACTING = OPERATOR | NATIONAL | SECRETARIAT | {"contact"}
CONCERNED = ACTING | {"viewer"}
MEMBERS = CONCERNED | OPERATORS | {"outsider"}
ANYONE = MEMBERS | {"signed_out"}
