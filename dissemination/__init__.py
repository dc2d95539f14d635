"""The delivery ledger and its channels. It knows messages and recipients, not tsunamis."""
