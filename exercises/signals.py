"""How ``evaluation``, which lies above this app, hears of a test's progress.

Each is sent with ``test``, inside the transaction that makes the change.
"""

from django.dispatch import Signal

list_frozen = Signal()  # Again, if the date moves and the list is fixed anew.
test_launched = Signal()
