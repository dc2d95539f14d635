"""Who is admitted to each URL. ``test_access`` walks them all.

Each module here has ``ADMITTED``, from "METHOD path/{name}/" to the users let in, and a function
``objects(registry)`` that gives the names' values. The objects belong to the provider ALPHA and to
the Greek agency.
"""

OPERATOR = {"operator"}
OPERATORS = OPERATOR | {"other_operator"}
SECRETARIAT = {"secretariat"}
NATIONAL = {"greek", "french"}
ACTING = OPERATOR | NATIONAL | SECRETARIAT | {"contact"}
CONCERNED = ACTING | {"viewer"}
MEMBERS = CONCERNED | OPERATORS | {"outsider"}
ANYONE = MEMBERS | {"signed_out"}
