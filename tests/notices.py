from dissemination.models import Delivery


def notices_to(address):
    """The notices that were queued for an address, oldest first, as ledger messages."""
    deliveries = Delivery.objects.filter(address=address, message__mode="").order_by("pk")
    return [delivery.message for delivery in deliveries]
