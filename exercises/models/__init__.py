from exercises.models.communication_tests import CommunicationTest, ListedAddress, Participant

__all__ = ["CommunicationTest", "ListedAddress", "Participant"]
