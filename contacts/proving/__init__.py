"""Addresses prove that they reach someone, and agencies confirm their details."""
