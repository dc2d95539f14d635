"""The site under ``/public/``, and national statuses on their way to the public."""
